/* Turns sources into a list of files that can be read. The sources are checked at once. The files
 * below a folder may be listed later, by the thread that loads, while others read the list. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "text/folder/walk.h"
#include "text/internal.h"

#define READABLE_BY_ALL (S_IRUSR | S_IRGRP | S_IROTH)

struct lister {
    struct file *named; /* the sources, folders among them; those before `next` have been taken */
    size_t named_count, named_capacity, next;
    struct folder_walk *walk; /* of the folder that is next */
    size_t omitted[OMISSIONS];
    bool many; /* more than one source was given, or a list */
    bool ended;

    size_t listed, capacity;
    struct file stand_in;      /* the document's one file while none is listed */
    struct file *outgrown[64]; /* earlier lists, which a reader may still be looking at */
    size_t outgrown_count;
};

static sufex_status refuse(const char *path, int error, struct failure *failure)
{
    return FAIL(failure, error == ENOMEM ? SUFEX_NO_MEMORY : SUFEX_IO, "%s: %s", path,
                strerror(error));
}

static void free_file(struct file *file)
{
    free(file->name);
    buffer_free(&file->string);
    *file = (struct file){0};
}

/* Its name is NULL if there is no memory. */
static struct file file_of(enum origin origin, const char *name, const struct stat *status)
{
    const bool regular = S_ISREG(status->st_mode);
    return (struct file){.origin = origin,
                         .regular = regular,
                         .name = strdup(name),
                         .size = regular ? (uint64_t)status->st_size : 0,
                         .modified = status->st_mtime,
                         .stamp = stamp_of(status)};
}

/* Takes over the file, even if it fails. */
static sufex_status add_named(struct lister *lister, struct file file)
{
    if (!file.name || file.string.failed ||
        !ARRAY_RESERVE(lister->named, lister->named_capacity, lister->named_count + 1)) {
        free_file(&file);
        return SUFEX_NO_MEMORY;
    }
    lister->named[lister->named_count++] = file;
    return SUFEX_OK;
}

/* The document is named after its first source for as long as it has no file. */
static sufex_status name_stand_in(struct lister *lister, const char *name)
{
    if (!lister->stand_in.name)
        lister->stand_in = (struct file){ORIGIN_STRING, .name = strdup(name)};
    return lister->stand_in.name ? SUFEX_OK : SUFEX_NO_MEMORY;
}

static sufex_status take_path(struct document *document, const char *path, struct failure *failure)
{
    const struct file_choice *choice = &document->options.choice;
    struct stat status;
    if (stat(path, &status) != 0)
        return refuse(path, errno, failure);
    const bool folder = S_ISDIR(status.st_mode);
    if (folder && !document->options.recursive)
        return FAIL(failure, SUFEX_INVALID, "%s: Is a directory (-r reads the files below it)",
                    path);
    if (!(folder ? choice_takes_folder : choice_takes_file)(choice, path)) {
        document->lister->omitted[folder ? OMITTED_EXCLUDED_FOLDER : OMITTED_EXCLUDED_FILE]++;
        return SUFEX_OK;
    }
    if (faccessat(AT_FDCWD, path, R_OK, AT_EACCESS) != 0)
        return refuse(path, errno, failure);
    document->info.stream |= !folder && !S_ISREG(status.st_mode);
    return add_named(document->lister,
                     file_of(folder ? ORIGIN_FOLDER : ORIGIN_PATH, path, &status));
}

/* The viewer, which lists late, refuses a wrong name while the user is still at the shell. */
static sufex_status check_path(struct document *document, const char *path, struct failure *failure)
{
    struct failure cause = {""};
    const sufex_status status = take_path(document, path, &cause);
    if (status == SUFEX_OK || status == SUFEX_NO_MEMORY)
        return status;
    return document->lister->many && document->options.keep_going && !document->options.list_late
               ? document_skip(document, NULL, cause.cause)
               : FAIL(failure, status, "%s", cause.cause);
}

static sufex_status check_standard_input(struct document *document, const char *name,
                                         struct failure *failure)
{
    struct stat status;
    /* The viewer may put the terminal in its place. */
    if (document->standard_input < 0)
        document->standard_input = fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    if (document->standard_input < 0 || fstat(document->standard_input, &status) != 0)
        return refuse(name, errno, failure);
    if (S_ISDIR(status.st_mode))
        return refuse(name, EISDIR, failure);
    document->info.stream |= !S_ISREG(status.st_mode);
    return add_named(document->lister, file_of(ORIGIN_STANDARD_INPUT, name, &status));
}

/* Every name in a list is a path, even "-". Empty ones are skipped. */
static sufex_status check_list(struct document *document, FILE *list, const char *name,
                               struct failure *failure)
{
    const int end = document->options.null_lists ? '\0' : '\n';
    char *path = NULL;
    size_t capacity = 0;
    sufex_status status = SUFEX_OK;
    for (ssize_t got; status == SUFEX_OK && (got = getdelim(&path, &capacity, end, list)) > 0;) {
        const size_t length = (size_t)got - (path[got - 1] == end);
        path[length] = '\0';
        if (strlen(path) < length)
            status = FAIL(failure, SUFEX_INVALID,
                          "%s: a name holds a NUL (--null reads names that end in one)", name);
        else if (length)
            status = check_path(document, path, failure);
    }
    if (status == SUFEX_OK && !feof(list))
        status = refuse(name, errno, failure);
    free(path);
    return status;
}

static sufex_status check_source(struct document *document, const struct source *source,
                                 struct failure *failure)
{
    const bool piped = source->path && strcmp(source->path, "-") == 0;
    const char *name = piped ? "(standard input)" : source->path ? source->path : "(text)";
    if (name_stand_in(document->lister, name) != SUFEX_OK)
        return SUFEX_NO_MEMORY;
    if (!source->path) {
        struct file file = {ORIGIN_STRING, .name = strdup(name), .size = source->text.length};
        buffer_append(&file.string, source->text.data, source->text.length);
        return add_named(document->lister, file);
    }
    if (!source->list)
        return (piped ? check_standard_input : check_path)(document, name, failure);
    FILE *list = piped ? stdin : fopen(name, "re");
    if (!list)
        return refuse(name, errno, failure);
    const sufex_status status = check_list(document, list, name, failure);
    if (!piped)
        fclose(list);
    return status;
}

/* Takes over the file, even if it fails. The list is published before its length. */
static sufex_status add_listed(struct document *document, struct file file)
{
    struct lister *lister = document->lister;
    const size_t count = lister->listed;
    const bool full = count == lister->capacity;
    struct file *files = full ? calloc(2 * count + 1, sizeof *files) : document->files;
    if (!files || !file.name) {
        free(full ? files : NULL);
        free_file(&file);
        return SUFEX_NO_MEMORY;
    }
    if (full && count) {
        memcpy(files, document->files, count * sizeof *files);
        lister->outgrown[lister->outgrown_count++] = document->files;
    }
    lister->capacity = full ? 2 * count + 1 : lister->capacity;
    file.place = count;
    files[count] = file;
    document->listed_size += file.size + (count > 0);
    document->files = files;
    document->file_count = ++lister->listed;
    return SUFEX_OK;
}

static sufex_status meet_unreadable(struct document *document, const struct failure *cause,
                                    struct failure *failure)
{
    if (!document->options.keep_going && !document->options.list_late)
        return FAIL(failure, SUFEX_IO, "%s", cause->cause);
    return document_skip(document, NULL, cause->cause);
}

static sufex_status add_found(struct document *document, const struct walk_step *step)
{
    struct file file = file_of(ORIGIN_PATH, step->path, step->status);
    file.found = true;
    return add_listed(document, file);
}

static sufex_status take_step(struct document *document, struct task *task, struct failure *failure)
{
    struct lister *lister = document->lister;
    struct walk_step step;
    struct failure cause;
    const sufex_status status = walk_next(lister->walk, task, &step, &cause);
    if (status != SUFEX_OK)
        return status;
    switch (step.kind) {
    case WALK_FILE:
        if ((step.status->st_mode & READABLE_BY_ALL) == READABLE_BY_ALL ||
            faccessat(AT_FDCWD, step.path, R_OK, AT_EACCESS) == 0)
            return add_found(document, &step);
        refuse(step.path, errno, &cause);
        return meet_unreadable(document, &cause, failure);
    case WALK_UNREADABLE:
        return meet_unreadable(document, &cause, failure);
    case WALK_NOTICE:
        return document_tell(document, "%s", cause.cause);
    case WALK_OMITTED:
        lister->omitted[step.omission]++;
        break;
    case WALK_ENDED:
        walk_close(lister->walk);
        lister->walk = NULL;
        free_file(&lister->named[lister->next++]);
        break;
    }
    return SUFEX_OK;
}

/* What an option has left out needs no word, unless it was everything. */
static void end_list(struct document *document)
{
    struct lister *lister = document->lister;
    lister->ended = true;
    if (lister->listed && !document->options.choice.text_only)
        return;
    pthread_mutex_lock(&document->lock);
    for (size_t i = 0; i < OMISSIONS; i++)
        document->info.left_out += lister->omitted[i];
    pthread_mutex_unlock(&document->lock);
}

sufex_status sources_tell_omissions(struct document *document)
{
    const struct lister *lister = document->lister;
    if (!document->info.left_out)
        return SUFEX_OK;
    struct buffer words = {0};
    omissions_describe(lister->omitted, &words);
    sufex_status status = words.failed ? SUFEX_NO_MEMORY : SUFEX_OK;
    if (status == SUFEX_OK)
        status =
            document_tell(document, "%s %s%s",
                          lister->listed ? "Left out" : "no file is read:", buffer_string(&words),
                          lister->listed ? " (-r reads every file)" : " left out");
    buffer_free(&words);
    return status;
}

sufex_status sources_list(struct document *document, size_t wanted, struct task *task,
                          struct failure *failure)
{
    struct lister *lister = document->lister;
    sufex_status status = SUFEX_OK;
    while (status == SUFEX_OK && !lister->ended && lister->listed < wanted) {
        if (lister->next == lister->named_count) {
            end_list(document);
            break;
        }
        struct file *next = &lister->named[lister->next];
        if (next->origin != ORIGIN_FOLDER) {
            lister->next++;
            status = add_listed(document, *next);
            continue;
        }
        if (!lister->walk)
            lister->walk = walk_open(next->name, &document->options.choice);
        status = lister->walk ? take_step(document, task, failure) : SUFEX_NO_MEMORY;
    }
    return status;
}

sufex_status document_list(struct document *document, struct task *task, struct failure *failure)
{
    return sources_list(document, SIZE_MAX, task, failure);
}

/* Under `ulimit -v`, the room for the text has to be known beforehand. */
static bool lists_late(const struct document *document)
{
    bool folders = false;
    for (size_t i = 0; i < document->lister->named_count; i++)
        folders |= document->lister->named[i].origin == ORIGIN_FOLDER;
    const struct document_options *options = &document->options;
    return folders && (options->list_late || options->in_batches) && !options->live_last &&
           !address_limit();
}

sufex_status sources_open(struct document *document, const struct source *sources, size_t count,
                          struct failure *failure)
{
    if (count == 0)
        return FAIL(failure, SUFEX_INVALID, "there is nothing to read");
    if (!(document->lister = calloc(1, sizeof *document->lister)))
        return SUFEX_NO_MEMORY;
    document->files = &document->lister->stand_in;
    document->file_count = 1;
    document->lister->many = count > 1 || sources[0].list;
    sufex_status status = SUFEX_OK;
    for (size_t i = 0; status == SUFEX_OK && i < count; i++)
        status = check_source(document, &sources[i], failure);
    if (status == SUFEX_OK && !lists_late(document))
        status = document_list(document, NULL, failure);
    if (status == SUFEX_OK && document->options.live_last)
        sources_put_live_last(document);
    document->info.expected = document->listed_size;
    return status;
}

void sources_close(struct document *document)
{
    struct lister *lister = document->lister;
    for (size_t i = 0; i < document->file_count; i++)
        free_file(&document->files[i]);
    if (!lister || lister->listed)
        free(document->files);
    if (!lister)
        return;
    free_file(&lister->stand_in);
    for (size_t i = lister->next; i < lister->named_count; i++)
        free_file(&lister->named[i]);
    for (size_t i = 0; i < lister->outgrown_count; i++)
        free(lister->outgrown[i]);
    walk_close(lister->walk);
    free(lister->named);
    free(lister);
}
