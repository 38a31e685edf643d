/* Decodes a large file on every core. In each round the next bytes are cut into slices of whole
 * lines, which are decoded apart and then taken in order. Where a slice cannot be taken, the reader
 * goes on by itself. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "text/source/reader.h"

#define SLICE_BYTES ((size_t)128 << 10)
#define SLICES_PER_THREAD 16
#define SLICES_MAX 128

/* A slice ends at the first line end after its last byte, if that is this near. */
#define OVERHANG ((size_t)8 << 10)

struct slice {
    struct span span; /* of its lines in the file; empty if they were not decoded */
    struct decoded_lines decoded;
    uint8_t *place; /* in the document */
};

struct slicer {
    struct reader *reader;
    uint64_t offset; /* of this round */
    size_t count, taken;
    struct slice slices[SLICES_MAX];
    struct scratch_space {
        uint8_t *input;
        struct buffer stripped;
    } scratch[THREADS_MAX];
    uint8_t head[OVERHANG]; /* the end of the line in which the round starts */
};

/* The place after the first line end from `from` on; 0 if none is near. */
static size_t after_line_end(struct bytes input, size_t from)
{
    const uint8_t *end = from < input.length
                             ? memchr(input.data + from, '\n', MIN(input.length - from, OVERHANG))
                             : NULL;
    return end ? (size_t)(end + 1 - input.data) : 0;
}

static sufex_status decode_slice(void *context, size_t number, unsigned thread)
{
    struct slicer *slicer = context;
    struct slice *slice = &slicer->slices[number];
    struct scratch_space *scratch = &slicer->scratch[thread];
    const uint64_t offset = slicer->offset + number * SLICE_BYTES;
    slice->span = (struct span){0, 0};
    if (!scratch->input)
        scratch->input = malloc(SLICE_BYTES + OVERHANG);
    const ssize_t got = scratch->input ? pread(slicer->reader->raw.descriptor, scratch->input,
                                               SLICE_BYTES + OVERHANG, (off_t)offset)
                                       : 0;
    const struct bytes input = {scratch->input, (size_t)MAX(got, 0)};
    const size_t start = after_line_end(input, 0), end = after_line_end(input, SLICE_BYTES);
    if (!start || !end ||
        !decoder_decode_apart(&slicer->reader->decoder,
                              (struct bytes){input.data + start, end - start}, &scratch->stripped,
                              &slice->decoded))
        return SUFEX_OK;
    slice->span = (struct span){offset + start, offset + end};
    if (number == 0)
        memcpy(slicer->head, input.data, start);
    return SUFEX_OK;
}

/* Neighbours go to one thread, so that two seldom wait for the same new page. */
static sufex_status copy_slices(void *context, size_t item, unsigned thread)
{
    (void)thread;
    const struct slicer *slicer = context;
    for (size_t i = item * SLICES_PER_THREAD;
         i < MIN((item + 1) * SLICES_PER_THREAD, slicer->taken); i++)
        memcpy(slicer->slices[i].place, slicer->slices[i].decoded.text.data,
               slicer->slices[i].decoded.text.length);
    return SUFEX_OK;
}

/* Advances the slicer's offset by what the decoder has taken. */
static sufex_status run_round(struct slicer *slicer, struct task *task, struct failure *failure)
{
    struct decoder *decoder = &slicer->reader->decoder;
    slicer->taken = 0;
    sufex_status status = task_for_each(task, slicer->count, decode_slice, slicer);
    if (status != SUFEX_OK || !span_length(slicer->slices[0].span))
        return status;
    const uint64_t before = decoder->decoding.taken;
    const struct bytes head = {slicer->head, slicer->slices[0].span.start - slicer->offset};
    status = decoder_take(decoder, head, STREAM_MORE, failure);
    slicer->offset += decoder->decoding.taken - before;
    for (; status == SUFEX_OK && slicer->taken < slicer->count; slicer->taken++) {
        struct slice *slice = &slicer->slices[slicer->taken];
        if (slice->span.start != slicer->offset ||
            !(slice->place = decoder_take_apart(decoder, &slice->decoded)))
            break;
        slicer->offset = slice->span.end;
    }
    /* What has been taken is copied, even if the task is cancelled. */
    task_for_each(&(struct task){.threads = task_threads(task)},
                  (slicer->taken + SLICES_PER_THREAD - 1) / SLICES_PER_THREAD, copy_slices, slicer);
    return status;
}

static void slicer_free(struct slicer *slicer)
{
    for (struct slice *slice = slicer->slices; slice < slicer->slices + SLICES_MAX; slice++) {
        buffer_free(&slice->decoded.text);
        free(slice->decoded.rendition.changes);
    }
    for (size_t thread = 0; thread < THREADS_MAX; thread++) {
        free(slicer->scratch[thread].input);
        buffer_free(&slicer->scratch[thread].stripped);
    }
    free(slicer);
}

/* Under `ulimit -v`, the threads and their slices would take room that the text needs. */
static bool is_worth_slicing(const struct reader *reader)
{
    const struct stream *raw = &reader->raw.stream;
    return reader->stream == raw && !raw->peeked_length && S_ISREG(reader->status.st_mode) &&
           raw->delivered >= reader->sliced_from &&
           raw->delivered + 8 * SLICE_BYTES < (uint64_t)reader->status.st_size &&
           decoder_is_settled(&reader->decoder) && task_threads(reader->raw.task) > 1 &&
           !address_limit();
}

sufex_status slices_read(struct reader *reader, struct failure *failure)
{
    struct slicer *slicer = is_worth_slicing(reader) ? calloc(1, sizeof *slicer) : NULL;
    if (!slicer)
        return SUFEX_OK;
    struct stream *raw = &reader->raw.stream;
    const uint64_t origin = (uint64_t)lseek(reader->raw.descriptor, 0, SEEK_CUR) - raw->delivered;
    slicer->reader = reader;
    slicer->offset = origin + raw->delivered - (reader->end - reader->start);
    slicer->count = MIN((size_t)task_threads(reader->raw.task) * SLICES_PER_THREAD, SLICES_MAX);
    reader->start = reader->end = 0;
    sufex_status status;
    do {
        status = run_round(slicer, reader->raw.task, failure);
        raw->delivered = slicer->offset - origin;
        if (status == SUFEX_OK)
            status = reader_publish(reader);
    } while (status == SUFEX_OK && slicer->taken == slicer->count &&
             decoder_is_settled(&reader->decoder));
    /* A file that is not suited wastes at most one round in five. */
    reader->sliced_from = raw->delivered + 4 * slicer->count * SLICE_BYTES;
    lseek(reader->raw.descriptor, (off_t)slicer->offset, SEEK_SET);
    slicer_free(slicer);
    return status;
}
