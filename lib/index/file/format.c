/* Stamps and checksums, as both the writer and the reader compute them. */
#include "index/file/format.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <xxhash.h>

const char TABLE_TAGS[TABLES][8] = {"Text", "Lines", "Records", "Names", "escapes"};

bool stamps_equal(struct stamp a, struct stamp b)
{
    return memcmp(&a, &b, sizeof a) == 0;
}

struct saved_options saved_options_of(const struct document_options *options)
{
    struct saved_options saved = {options->raw, (uint8_t)options->input, ""};
    saved.input |= options->html ? SAVED_HTML : options->archives ? SAVED_ARCHIVES : 0;
    for (size_t at = 0; options->encoding && options->encoding[at]; at++)
        saved.encoding[at] = (char)toupper((unsigned char)options->encoding[at]);
    return saved;
}

uint64_t header_checksum(const struct header *header)
{
    return XXH3_64bits(header, offsetof(struct header, checksum));
}

struct section section_of(const char *tag, struct part part)
{
    struct section section = {.part = part};
    memcpy(section.tag, tag, strnlen(tag, sizeof section.tag));
    return section;
}

bool read_exactly(int descriptor, void *data, size_t length, uint64_t offset)
{
    for (size_t done = 0; done < length;) {
        const ssize_t got =
            pread(descriptor, (uint8_t *)data + done, length - done, (off_t)(offset + done));
        if (got == 0 || (got < 0 && errno != EINTR))
            return false;
        done += got > 0 ? (size_t)got : 0;
    }
    return true;
}

struct summing {
    struct bytes bytes; /* without data for a file */
    int descriptor;
    uint8_t *scratch[THREADS_MAX];
    _Atomic uint64_t sum;
};

static sufex_status add_chunk(void *context, size_t item, unsigned thread)
{
    struct summing *summing = context;
    const size_t start = item * CHECKSUM_CHUNK;
    const size_t length = MIN(CHECKSUM_CHUNK, summing->bytes.length - start);
    uint8_t **scratch = &summing->scratch[thread];
    if (!summing->bytes.data) {
        *scratch = *scratch ? *scratch : malloc(MIN(CHECKSUM_CHUNK, summing->bytes.length));
        if (!*scratch)
            return SUFEX_NO_MEMORY;
        if (!read_exactly(summing->descriptor, *scratch, length, start))
            return SUFEX_IO;
    }
    const uint8_t *chunk = summing->bytes.data ? summing->bytes.data + start : *scratch;
    atomic_fetch_add(&summing->sum, XXH3_64bits_withSeed(chunk, length, item));
    return SUFEX_OK;
}

static sufex_status sum_up(struct summing *summing, struct task *task, uint64_t *checksum)
{
    const size_t chunks = (summing->bytes.length + CHECKSUM_CHUNK - 1) / CHECKSUM_CHUNK;
    const sufex_status status = task_for_each(task, chunks, add_chunk, summing);
    for (size_t thread = 0; thread < THREADS_MAX; thread++)
        free(summing->scratch[thread]);
    *checksum = atomic_load(&summing->sum);
    return status;
}

sufex_status checksum_bytes(struct bytes bytes, struct task *task, uint64_t *checksum)
{
    return sum_up(&(struct summing){.bytes = bytes}, task, checksum);
}

sufex_status checksum_file(int descriptor, uint64_t size, struct task *task, uint64_t *checksum)
{
    return sum_up(&(struct summing){.bytes.length = size, .descriptor = descriptor}, task,
                  checksum);
}
