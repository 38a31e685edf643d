/* Decodes bytes in pieces of seeded lengths, and compares that with decoding them at once. */
#ifndef FUZZ_PIECES_H
#define FUZZ_PIECES_H

#include <stdlib.h>
#include <string.h>

#include "text/source/reader.h"

/* Pieces have from 1 to `longest` bytes. The document is NULL if the input was refused. */
static inline struct document *decode_in_pieces(struct bytes input, struct document_options options,
                                                size_t longest, uint64_t seed)
{
    struct document *document;
    if (document_open(&(struct source){0}, 1, &options, &document, NULL) != SUFEX_OK)
        abort();
    struct decoder *decoder = &document->reader->decoder;
    decoder_start(decoder, document, 0);
    sufex_status status = SUFEX_OK;
    for (size_t end = 0, ended = false; status == SUFEX_OK && !ended;) {
        seed = seed * 6364136223846793005U + 1442695040888963407U;
        ended = end == input.length;
        end += MIN(1 + (seed >> 33) % longest, input.length - end);
        const size_t taken = decoder->decoding.taken;
        status = decoder_take(decoder, (struct bytes){input.data + taken, end - taken},
                              ended ? STREAM_ENDED : STREAM_MORE, NULL);
    }
    if (status == SUFEX_OK && document_publish(document, NULL) == SUFEX_OK)
        return document;
    document_close(document);
    return NULL;
}

static inline struct bytes text_of(const struct document *document)
{
    return (struct bytes){document_bytes(document), document_length(document)};
}

/* The same text in the same records, or both NULL. */
static inline bool same_document(const struct document *a, const struct document *b)
{
    if (!a || !b)
        return a == b;
    const size_t records = document_info(a).records;
    bool same = bytes_equal(text_of(a), text_of(b)) && records == document_info(b).records;
    for (size_t number = 0; same && number < records; number++) {
        const struct record one = document_record(a, number), other = document_record(b, number);
        same = one.span.start == other.span.start && one.span.end == other.span.end &&
               strcmp(one.name ? one.name : "", other.name ? other.name : "") == 0;
    }
    return same;
}

/* Returns the document, or NULL for refused input; aborts if the pieces make a difference. */
static inline struct document *decode_both_ways(struct bytes input, struct document_options options)
{
    struct document *whole = decode_in_pieces(input, options, SIZE_MAX, 1);
    struct document *pieces = decode_in_pieces(input, options, 1 + input.length / 16, input.length);
    if (!same_document(whole, pieces))
        abort();
    document_close(pieces);
    return whole;
}

#endif
