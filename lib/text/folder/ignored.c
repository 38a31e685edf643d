/* Runs git ls-files, and looks paths up in its answer. */
#include "text/folder/ignored.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/child.h"

/* A folder may come from a stranger, with its .git/config. Of the programs that this can name, the
 * two commands below would run the file system monitor, and, to fetch a .gitignore that a partial
 * clone lacks, a transport. Hooks and the pager are shut off as well. */
#define GUARDED_GIT                                                                                \
    "git", "--no-pager", "-c", "core.fsmonitor=", "-c", "core.hooksPath=/dev/null", "-c",          \
        "core.untrackedCache=false"

static const char *const ENVIRONMENT[] = {
    "GIT_ALLOW_PROTOCOL=",
    "GIT_NO_LAZY_FETCH=1",
    "GIT_OPTIONAL_LOCKS=0",
    "GIT_TERMINAL_PROMPT=0",
    /* In a hook, these speak of another repository. */
    "GIT_DIR",
    "GIT_WORK_TREE",
    "GIT_INDEX_FILE",
    "GIT_COMMON_DIR",
    NULL,
};

bool in_repository(const char *folder)
{
    char path[PATH_MAX + sizeof "/.git"];
    if (!realpath(folder, path))
        return false;
    for (char *end = path + strlen(path); end; end = strrchr(path, '/')) {
        memcpy(end, "/.git", sizeof "/.git");
        if (access(path, F_OK) == 0)
            return true;
        *end = '\0';
    }
    return false;
}

static sufex_status run_git(const char *const *arguments, int exit_max, struct buffer *output,
                            const struct task *task, struct failure *failure)
{
    const struct child_request request = {arguments, ENVIRONMENT, GIT_SECONDS_MAX, GIT_OUTPUT_MAX,
                                          0};
    return child_run(&request, exit_max, output, task, failure);
}

static int by_path(const void *first, const void *second)
{
    return strcmp(*(const char *const *)first, *(const char *const *)second);
}

/* Each path ends in a NUL, and a folder has a slash before that. */
static bool split_paths(struct ignored *ignored)
{
    char *output = (char *)ignored->output.data;
    for (size_t at = 0, length; at < ignored->output.length; at += length + 1) {
        length = strlen(output + at);
        if (length && output[at + length - 1] == '/')
            output[at + length - 1] = '\0';
        if (!ARRAY_RESERVE(ignored->paths, ignored->capacity, ignored->count + 1))
            return false;
        ignored->paths[ignored->count++] = output + at;
    }
    if (ignored->count)
        qsort(ignored->paths, ignored->count, sizeof *ignored->paths, by_path);
    return true;
}

sufex_status ignored_ask(struct ignored *ignored, const char *folder, bool top,
                         const struct task *task, struct failure *failure)
{
    /* clang-format off */
    const char *const check[] = {GUARDED_GIT, "-C", folder, "check-ignore", ".", NULL};
    const char *const list[] = {GUARDED_GIT, "-C", folder, "ls-files", "-z", "--others",
                                "--ignored", "--exclude-standard", "--directory", NULL};
    /* clang-format on */
    sufex_status status = top ? SUFEX_OK : run_git(check, 1, &ignored->output, task, failure);
    if (status != SUFEX_OK || ignored->output.length)
        return status;
    status = run_git(list, 0, &ignored->output, task, failure);
    return status != SUFEX_OK || split_paths(ignored) ? status : SUFEX_NO_MEMORY;
}

void ignored_free(struct ignored *ignored)
{
    buffer_free(&ignored->output);
    free(ignored->paths);
    *ignored = (struct ignored){0};
}

bool ignored_has(const struct ignored *ignored, const char *path)
{
    return ignored->count &&
           bsearch(&path, ignored->paths, ignored->count, sizeof *ignored->paths, by_path);
}
