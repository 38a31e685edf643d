/* Runs the user's editor at a place in a document. */
#include "app/editor.h"

#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/utf8.h"
#include "text/formats/container.h"
#include "text/image.h"

/* Further into a line than this, characters are not counted and no column is given. */
#define COLUMN_BYTES_MAX ((position_t)1 << 20)

/* A shell's exit status for a command that it could not run, and above it, could not find. */
#define SHELL_CANNOT_RUN 126

extern char **environ; /* NOLINT(readability-redundant-declaration): only glibc declares it */

/* The arguments that open "$1" at line $2 and character $3, which is byte $4. */
static const struct {
    const char *names, *arguments;
} EDITORS[] = {
    {" vim nvim ", "\"+call cursor($2,$4)\" \"$1\""},
    {" nano ", "\"+$2,$3\" \"$1\""},
    {" emacs emacsclient micro ", "\"+$2:$3\" \"$1\""},
    {" code codium ", "--goto \"$1:$2:$3\""},
    {" hx subl zed ", "\"$1:$2:$3\""},
};

static const char *editor_command(void)
{
    const char *visual = getenv("VISUAL"), *editor = getenv("EDITOR");
    return visual && *visual ? visual : editor && *editor ? editor : "vi";
}

static const char *arguments_for(const char *command)
{
    const size_t end = strcspn(command, " \t");
    size_t start = end;
    while (start && command[start - 1] != '/')
        start--;
    char name[32];
    snprintf(name, sizeof name, " %.*s ", (int)(end - start), command + start);
    for (size_t i = 0; i < COUNT_OF(EDITORS); i++)
        if (strstr(EDITORS[i].names, name))
            return EDITORS[i].arguments;
    return "\"+$2\" \"$1\"";
}

/* An editor would show its markup or its packed bytes, with other lines. */
static bool is_extracted(const struct document *document, struct record record)
{
    const struct file_form form = document_file_form(document, record.file);
    const char *space = strrchr(form.format, ' '), *inner = space ? space + 1 : form.format;
    for (enum container kind = CONTAINER_NONE + 1; kind < CONTAINERS; kind++)
        if (strcmp(inner, container_name(kind)) == 0)
            return true;
    return false;
}

sufex_status editor_check(const struct document *document, position_t position,
                          struct failure *failure)
{
    const size_t number = document_record_at(document, position);
    const struct record record = document_record(document, number);
    struct stat status;
    if (strcmp(record.file_name, "(standard input)") == 0 ||
        strcmp(record.file_name, "(text)") == 0)
        return FAIL(failure, SUFEX_INVALID, "This text is not in a file that could be edited");
    if (stat(record.file_name, &status) != 0)
        return FAIL(failure, SUFEX_IO, "%s: %s", record.file_name, strerror(errno));
    if (!S_ISREG(status.st_mode) || record.part || is_extracted(document, record))
        return FAIL(failure, SUFEX_INVALID, "%s is not a plain file that could be edited",
                    record.file_name);
    if (!record.name && number + 1 < document_info(document).records &&
        document_record(document, number + 1).file == record.file)
        return FAIL(failure, SUFEX_INVALID, "This line is no longer in %s", record.file_name);
    return SUFEX_OK;
}

static sufex_status spawn(char *const *arguments, int terminal, int *status)
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    if (posix_spawn_file_actions_init(&actions) != 0)
        return SUFEX_NO_MEMORY;
    int error = posix_spawnattr_init(&attributes);
    pid_t child = 0;
    if (!error) {
        sigset_t signals;
        sigemptyset(&signals);
        posix_spawnattr_setsigmask(&attributes, &signals);
        sigaddset(&signals, SIGXFSZ);
        posix_spawnattr_setsigdefault(&attributes, &signals);
        posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
        error = posix_spawn_file_actions_adddup2(&actions, terminal, STDIN_FILENO);
        if (!error)
            error = posix_spawn(&child, "/bin/sh", &actions, &attributes, arguments, environ);
        posix_spawnattr_destroy(&attributes);
    }
    posix_spawn_file_actions_destroy(&actions);
    while (!error && waitpid(child, status, 0) < 0 && errno == EINTR)
        continue;
    errno = error;
    return error ? SUFEX_IO : SUFEX_OK;
}

static uint64_t count_characters(const uint8_t *text, struct span span)
{
    uint64_t count = 0;
    for (position_t at = span.start; at < span.end; count++)
        at += utf8_first(text + at, span.end - at).length;
    return count;
}

sufex_status editor_run(const struct document *document, position_t position, int terminal,
                        struct failure *failure)
{
    const struct place place = document_place(document, position);
    const struct record record = document_record(document, place.record);
    const char *command = editor_command();
    if (position - place.span.start > COLUMN_BYTES_MAX)
        position = place.span.start;
    const struct span before = {place.span.start, position};
    char line[24], column[24], byte[24];
    snprintf(line, sizeof line, "%" PRIu64, place.line);
    snprintf(column, sizeof column, "%" PRIu64,
             count_characters(document_bytes(document), before) + 1);
    snprintf(byte, sizeof byte, "%" PRIu64, span_length(before) + 1);

    /* A sequence's lines are not kept. A name must not look like an option. */
    struct buffer script = {0}, path = {0};
    buffer_printf(&script, "%s %s", command, record.name ? "\"$1\"" : arguments_for(command));
    buffer_printf(&path, "%s%s", strchr("-+", record.file_name[0]) ? "./" : "", record.file_name);
    char *const arguments[] = {(char *)"sh",
                               (char *)"-c",
                               (char *)script.data,
                               (char *)"sh",
                               (char *)path.data,
                               line,
                               column,
                               byte,
                               NULL};
    int ending = 0;
    sufex_status status =
        script.failed || path.failed ? SUFEX_NO_MEMORY : spawn(arguments, terminal, &ending);
    if (status == SUFEX_IO)
        status = FAIL(failure, status, "The editor could not be started: %s", strerror(errno));
    else if (WIFSIGNALED(ending))
        status = FAIL(failure, SUFEX_IO, "%s: %s", command, strsignal(WTERMSIG(ending)));
    else if (WEXITSTATUS(ending) == SHELL_CANNOT_RUN || WEXITSTATUS(ending) == SHELL_CANNOT_RUN + 1)
        status = FAIL(failure, SUFEX_IO, "'%s' could not be run: set VISUAL or EDITOR", command);
    else if (WEXITSTATUS(ending))
        status = FAIL(failure, SUFEX_IO, "%s ended with status %d", command, WEXITSTATUS(ending));
    buffer_free(&script);
    buffer_free(&path);
    return status;
}
