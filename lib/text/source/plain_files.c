/* Reads a run of files to where their listed sizes say that they will stand. */
#include "text/source/plain_files.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/utf8.h"
#include "text/decode/compose.h"
#include "text/encoding/detect.h"
#include "text/formats/sequence.h"
#include "text/unpack/magic.h"

/* The text is shown, and its lines counted, after at most this much. */
#define RUN_BYTES_MAX ((uint64_t)128 << 20)
#define RUN_FILES_MAX ((size_t)16384)

/* A thread takes the files that start in this much text, so that two seldom clear the same page. */
#define SHARE_BYTES (2 * HUGE_PAGE)

/* This much is still in the processor's cache when it is checked. */
#define PIECE_BYTES (4 * SAMPLE)

struct plain_run {
    const struct file *files;
    size_t count;
    size_t *starts; /* of each file, from `text`; and where one more would start */
    uint8_t *text;
    struct stable_codes *stable;
    const struct task *task;
    atomic_size_t plain; /* the first file that is known not to be */
};

static bool starts_plainly(struct bytes file)
{
    const struct bytes sample = {file.data, MIN(file.length, SAMPLE)};
    enum packing packing;
    return !memchr(sample.data, 0, sample.length) && magic_find(sample, &packing) == MAGIC_NONE &&
           !magic_sealed(sample) && !starts_with_mark(sample) &&
           sequence_detect(sample) == INPUT_TEXT && !sequence_nearly(sample);
}

static bool is_composed_utf8(struct bytes file, size_t from, struct stable_codes *stable)
{
    if (compose_find(file, from, file.length, SCAN_CONTROLS, stable) < file.length)
        return false;
    for (size_t at = from;;) {
        at = scan_find(cpu_best(), file, at, file.length, SCAN_HIGH, NULL);
        const size_t length =
            utf8_start(file.data + at, file.length - at, MIN(file.length - at, 64));
        if (at == file.length || !length || !utf8_valid(file.data + at, length))
            return at == file.length;
        at += length;
    }
}

/* The byte after the file is its own too, and reading into it shows that the file has grown. */
static bool read_plain(const struct plain_run *run, int descriptor, uint8_t *place, size_t size)
{
    size_t ascii = 0;
    for (size_t length = 0; !length || length < size;) {
        const size_t piece = MIN(size - length, PIECE_BYTES), end = length + piece;
        if (task_cancelled(run->task) ||
            read(descriptor, place + length, piece + (end == size)) != (ssize_t)piece)
            return false;
        const struct bytes so_far = {place, end};
        if (!size || (!length && !starts_plainly(so_far)))
            return !size;
        if (ascii == length)
            ascii = scan_find(cpu_best(), so_far, length, end, SCAN_CONTROLS | SCAN_HIGH, NULL);
        if (ascii < end && place[ascii] < 0x80)
            return false;
        length = end;
    }
    return ascii == size || is_composed_utf8((struct bytes){place, size}, ascii, run->stable);
}

/* The folder of the file that was last opened. Looking up one name costs less than a whole path. */
struct open_folder {
    int descriptor;
    struct bytes path;
};

static int open_in_folder(struct open_folder *folder, const char *path)
{
    const int flags = O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY;
    const char *slash = strrchr(path, '/');
    const struct bytes above = {(const uint8_t *)path, slash ? (size_t)(slash - path) + 1 : 0};
    if (!bytes_equal(above, folder->path)) {
        if (folder->descriptor >= 0)
            close(folder->descriptor);
        char *name = strndup(path, above.length);
        *folder = (struct open_folder){name ? open(name, flags | O_DIRECTORY) : -1, above};
        free(name);
    }
    return folder->descriptor < 0 ? open(path, flags)
                                  : openat(folder->descriptor, path + above.length, flags);
}

static size_t first_from(const struct plain_run *run, size_t start)
{
    size_t low = 0, high = run->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (run->starts[middle] < start)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static sufex_status read_share(void *context, size_t share, unsigned thread)
{
    (void)thread;
    struct plain_run *run = context;
    struct open_folder folder = {-1, bytes_of("")};
    const size_t end = first_from(run, (share + 1) * SHARE_BYTES);
    for (size_t i = first_from(run, share * SHARE_BYTES); i < MIN(end, run->plain); i++) {
        const int descriptor = open_in_folder(&folder, run->files[i].name);
        const bool plain =
            descriptor >= 0 &&
            read_plain(run, descriptor, run->text + run->starts[i], run->files[i].size);
        if (descriptor >= 0)
            close(descriptor);
        size_t known = atomic_load(&run->plain);
        while (!plain && i < known && !atomic_compare_exchange_weak(&run->plain, &known, i))
            continue;
    }
    if (folder.descriptor >= 0)
        close(folder.descriptor);
    return SUFEX_OK;
}

size_t plain_files_read(struct document *document, size_t first, size_t end, uint64_t budget,
                        struct stable_codes *stable, struct task *task)
{
    const struct document_options *options = &document->options;
    if (options->raw || options->encoding || options->input > INPUT_TEXT)
        return 0;
    struct plain_run run = {.files = document->files + first, .stable = stable, .task = task};
    size_t length = 0;
    while (run.count < MIN(end - first, RUN_FILES_MAX) && length <= budget &&
           run.files[run.count].regular && run.files[run.count].origin == ORIGIN_PATH &&
           run.files[run.count].size < RUN_BYTES_MAX - length)
        length += run.files[run.count++].size + 1;
    struct arena *text = &document->tables[TABLE_TEXT];
    if (!run.count || arena_grow(text, length) != SUFEX_OK ||
        !(run.starts = calloc(run.count + 1, sizeof *run.starts)))
        return 0;
    for (size_t i = 0; i < run.count; i++)
        run.starts[i + 1] = run.starts[i] + run.files[i].size + 1;
    run.text = text->bytes + text->used;
    run.plain = run.count;
    const size_t shares = run.starts[run.count - 1] / SHARE_BYTES + 1;
    const sufex_status status = task_for_each(task, shares, read_share, &run);
    free(run.starts);
    return status == SUFEX_OK ? run.plain : 0;
}
