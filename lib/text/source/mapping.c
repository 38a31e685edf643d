/* Text that is a view of its file: making it, leaving it, and outliving a change to the file. */
#include <fcntl.h>
#include <unistd.h>
#include <xxhash.h>

#include "base/memory.h"
#include "base/os/os.h"
#include "text/internal.h"

#define FINGERPRINT_BYTES ((size_t)4096)
#define PIN_STEP (4 * HUGE_PAGE)

uint64_t file_fingerprint(int descriptor, uint64_t size)
{
    uint8_t ends[2 * FINGERPRINT_BYTES];
    const size_t part = MIN(size, FINGERPRINT_BYTES);
    if (pread(descriptor, ends, part, 0) != (ssize_t)part ||
        pread(descriptor, ends + part, part, (off_t)(size - part)) != (ssize_t)part)
        return 0;
    return XXH3_64bits(ends, 2 * part);
}

bool view_open(struct document *document, int descriptor, const struct stat *status)
{
    struct view *view = &document->view;
    const size_t size = (size_t)status->st_size;
    const int own = fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    if (own < 0)
        return false;
    if (!arena_map(&document->tables[TABLE_TEXT], own, 0, size)) {
        close(own);
        return false;
    }
    view->descriptor = own;
    view->status = *status;
    view->fingerprint = file_fingerprint(own, size);
    atomic_store(&view->end, page_ceiling(size));
    return true;
}

sufex_status view_cut(struct document *document, size_t length)
{
    pthread_mutex_lock(&document->view_lock);
    const bool cut = arena_cut(&document->tables[TABLE_TEXT], length);
    if (cut)
        atomic_store(&document->view.end, page_floor(length));
    pthread_mutex_unlock(&document->view_lock);
    return cut ? SUFEX_OK : SUFEX_NO_MEMORY;
}

static bool view_is_stale(const struct view *view)
{
    struct stat now;
    if (fstat(view->descriptor, &now) != 0 || now.st_size < view->status.st_size)
        return true;
    if (now.st_size > view->status.st_size)
        return file_fingerprint(view->descriptor, (uint64_t)view->status.st_size) !=
               view->fingerprint;
    return now.st_mtim.tv_sec != view->status.st_mtim.tv_sec ||
           now.st_mtim.tv_nsec != view->status.st_mtim.tv_nsec;
}

bool document_changed(const struct document *document)
{
    const struct view *view = &document->view;
    return (atomic_load(&view->start) < atomic_load(&view->end) && view_is_stale(view)) ||
           atomic_load(&document->changed);
}

/* Indexes cover the text from its start, so the pinned part is kept as one prefix. */
sufex_status document_pin(struct document *document, struct span span, struct task *task)
{
    struct view *view = &document->view;
    for (bool more = true; more;) {
        if (task_cancelled(task))
            return SUFEX_CANCELLED;
        pthread_mutex_lock(&document->view_lock);
        const size_t start = atomic_load(&view->start), end = atomic_load(&view->end);
        more = start < MIN(span.end, end);
        const size_t step = more ? MIN(PIN_STEP, end - start) : 0;
        const bool failed = more && !arena_detach(&document->tables[TABLE_TEXT], start, step);
        if (more && !failed) {
            if (view_is_stale(view))
                atomic_store(&document->changed, true);
            atomic_store(&view->start, start + step);
        }
        pthread_mutex_unlock(&document->view_lock);
        if (failed)
            return SUFEX_NO_MEMORY;
    }
    return SUFEX_OK;
}

static bool holds(struct bytes range, const void *address)
{
    return (uintptr_t)address - (uintptr_t)range.data < range.length;
}

/* Maps zeros from the page of `address` on, if it lies in `range`. All that follows in a file that
 * was cut short is gone too, and a fault for each page would take seconds. */
static bool zero_from(struct bytes range, const void *address)
{
    if (!holds(range, address))
        return false;
    const size_t start = page_floor((uintptr_t)address - (uintptr_t)range.data);
    return os_map_zeros(range.data + start, range.length - start);
}

void document_guard(struct document *document, struct bytes mapping, atomic_bool *lost)
{
    document->view.saved_lost = lost;
    document->view.saved = mapping;
}

bool document_survive_fault(struct document *document, const void *address)
{
    const struct view *view = &document->view;
    bool survived =
        zero_from((struct bytes){document_bytes(document), atomic_load(&view->end)}, address);
    for (size_t table = 0; !survived && table < TABLES; table++)
        survived = zero_from(
            (struct bytes){document->tables[table].bytes, view->saved_tables[table]}, address);
    if (survived)
        atomic_store(&document->changed, true);
    else if (holds(view->saved, address))
        atomic_store(view->saved_lost, true); /* before any other thread can read the zeros */
    return survived || zero_from(view->saved, address);
}
