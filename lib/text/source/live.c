/* Which of several files is the one that is being written. */
#include <stdlib.h>
#include <string.h>

#include "text/internal.h"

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
void sources_put_live_last(struct document *document)
{
    const size_t live = sources_live(document), last = document->file_count - 1;
    if (live == last)
        return;
    const struct file file = document->files[live];
    document->files[live] = document->files[last];
    document->files[last] = file;
    qsort(document->files, last, sizeof file, by_age);
}
