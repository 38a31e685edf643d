/* Turns sources into a list of files that can be read. */
#include <errno.h>
#include <fcntl.h>
#include <fts.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "text/internal.h"

static sufex_status refuse(const char *path, int error, struct failure *failure)
{
    return FAIL(failure, error == ENOMEM ? SUFEX_NO_MEMORY : SUFEX_IO, "%s: %s", path,
                strerror(error));
}

static sufex_status add(struct document *document, enum origin origin, const char *name,
                        uint64_t size)
{
    if (!ARRAY_RESERVE(document->files, document->file_capacity, document->file_count + 1))
        return SUFEX_NO_MEMORY;
    char *copy = strdup(name);
    if (!copy)
        return SUFEX_NO_MEMORY;
    document->info.expected += size + (document->file_count > 0);
    document->files[document->file_count] =
        (struct file){.origin = origin, .name = copy, .size = size, .place = document->file_count};
    document->file_count++;
    return SUFEX_OK;
}

static sufex_status add_file(struct document *document, enum origin origin, const char *name,
                             const struct stat *status, struct failure *failure)
{
    if (S_ISDIR(status->st_mode))
        return FAIL(failure, SUFEX_INVALID, "%s: Is a directory (-r reads the files below it)",
                    name);
    if (origin == ORIGIN_PATH && faccessat(AT_FDCWD, name, R_OK, AT_EACCESS) != 0)
        return refuse(name, errno, failure);
    const bool regular = S_ISREG(status->st_mode);
    document->info.stream |= !regular;
    const sufex_status added = add(document, origin, name, regular ? (uint64_t)status->st_size : 0);
    if (added == SUFEX_OK) {
        document->files[document->file_count - 1].modified = status->st_mtime;
        document->files[document->file_count - 1].stamp = stamp_of(status);
    }
    return added;
}

static int by_name(const FTSENT **a, const FTSENT **b)
{
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

static bool is_saved_index(const char *name)
{
    const char *dot = strrchr(name, '.');
    return dot && strcmp(dot, ".sufex") == 0;
}

/* Like grep -r, it follows no symbolic link below the top and reads no device. */
static sufex_status add_directory(struct document *document, const char *path,
                                  struct failure *failure)
{
    char *const roots[] = {(char *)path, NULL};
    FTS *walk = fts_open(roots, FTS_PHYSICAL | FTS_COMFOLLOW | FTS_NOCHDIR, by_name);
    if (!walk)
        return refuse(path, errno, failure);
    sufex_status status = SUFEX_OK;
    while (status == SUFEX_OK) {
        errno = 0;
        const FTSENT *entry = fts_read(walk);
        if (!entry) {
            status = errno ? refuse(path, errno, failure) : SUFEX_OK;
            break;
        }
        if (entry->fts_info == FTS_DNR || entry->fts_info == FTS_ERR || entry->fts_info == FTS_NS)
            status = refuse(entry->fts_path, entry->fts_errno, failure);
        else if (entry->fts_info == FTS_F && !is_saved_index(entry->fts_name))
            status = add_file(document, ORIGIN_PATH, entry->fts_path, entry->fts_statp, failure);
    }
    fts_close(walk);
    return status;
}

static sufex_status add_source(struct document *document, const struct source *source,
                               struct failure *failure)
{
    struct stat status;
    if (!source->path) {
        if (add(document, ORIGIN_STRING, "(text)", source->text.length) != SUFEX_OK ||
            !buffer_append(&document->files[document->file_count - 1].string, source->text.data,
                           source->text.length))
            return SUFEX_NO_MEMORY;
        return SUFEX_OK;
    }
    if (strcmp(source->path, "-") == 0) {
        /* The viewer may put the terminal in its place. */
        if (document->standard_input < 0)
            document->standard_input = fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
        if (document->standard_input < 0 || fstat(document->standard_input, &status) != 0)
            return refuse("(standard input)", errno, failure);
        return add_file(document, ORIGIN_STANDARD_INPUT, "(standard input)", &status, failure);
    }
    if (stat(source->path, &status) != 0)
        return refuse(source->path, errno, failure);
    if (S_ISDIR(status.st_mode) && document->options.recursive)
        return add_directory(document, source->path, failure);
    return add_file(document, ORIGIN_PATH, source->path, &status, failure);
}

/* app.log becomes app.log.1, app.log-20240101.gz or app.1.log. */
static bool is_rotated_from(const char *name, const char *live)
{
    size_t same = 0;
    while (live[same] && live[same] == name[same])
        same++;
    if (!live[same])
        return name[same] && strchr(".-_", name[same]);
    const char *dot = strrchr(live, '.');
    const size_t stem = dot && !strchr(dot, '/') ? (size_t)(dot - live) : SIZE_MAX;
    return same >= stem && name[stem] && strchr(".-_", name[stem]) && name[stem + 1] >= '0' &&
           name[stem + 1] <= '9';
}

/* Names are surer than times: a log is compressed after its successor has been started. */
size_t sources_live(const struct document *document)
{
    const struct file *files = document->files;
    const size_t last = document->file_count - 1;
    size_t live = last;
    for (size_t i = 0; i < last && !document->info.stream; i++)
        if (files[i].modified > files[live].modified + 1 &&
            !is_rotated_from(files[i].name, files[live].name))
            live = i;
    for (size_t i = 0; i <= last && !document->info.stream; i++)
        if (is_rotated_from(files[live].name, files[i].name))
            live = i;
    return live;
}

static int by_age(const void *first, const void *second)
{
    const struct file *a = first, *b = second;
    if (a->modified != b->modified)
        return a->modified < b->modified ? -1 : 1;
    return a->place < b->place ? -1 : 1;
}

/* Only the last file can grow. The others go before it, oldest first. */
static void put_live_last(struct document *document)
{
    const size_t live = sources_live(document), last = document->file_count - 1;
    if (live == last)
        return;
    const struct file file = document->files[live];
    document->files[live] = document->files[last];
    document->files[last] = file;
    qsort(document->files, last, sizeof file, by_age);
}

sufex_status sources_list(struct document *document, const struct source *sources, size_t count,
                          struct failure *failure)
{
    if (count == 0)
        return FAIL(failure, SUFEX_INVALID, "there is nothing to read");
    for (size_t i = 0; i < count; i++) {
        const sufex_status status = add_source(document, &sources[i], failure);
        if (status != SUFEX_OK)
            return status;
    }
    if (document->options.live_last && document->file_count)
        put_live_last(document);
    /* Only empty directories: an empty document, named after the first. */
    return document->file_count ? SUFEX_OK : add(document, ORIGIN_STRING, sources[0].path, 0);
}
