/* Any pattern in any mode: the index, cut into segments, gives what a scan gives.
 * An input is a byte of modes, a byte for errors, segments and more modes, a pattern, a NUL and a
 * text. That is taken raw, unless it starts as FASTA does. */
#include <stdlib.h>
#include <string.h>

#include "fuzz/require.h"
#include "search/searcher.h"

#define PATTERN_MAX 80
#define TEXT_MAX 600

int fuzz_query(const uint8_t *data, size_t size);

static void compare(struct matches *scanned, struct matches *indexed, position_t length,
                    bool circular)
{
    require(matches_count(scanned) == matches_count(indexed));
    for (uint64_t ordinal = 0; ordinal < matches_count(scanned); ordinal++) {
        struct match a, b;
        require(matches_select(scanned, ordinal, &a) && matches_select(indexed, ordinal, &b));
        require(a.position == b.position && a.length == b.length && a.reverse == b.reverse);
        require(a.length && a.position + (circular ? 1 : a.length) <= length);
    }
    uint8_t covered[TEXT_MAX] = {0}, differs[TEXT_MAX] = {0};
    matches_cover(indexed, (struct span){0, length}, covered);
    matches_differences(indexed, (struct span){0, length}, differs);
    for (size_t at = 0; at < length; at++)
        require(covered[at] || !differs[at]);
}

int fuzz_query(const uint8_t *data, size_t size)
{
    const uint8_t *end = size > 2 ? memchr(data + 2, 0, MIN(size - 2, PATTERN_MAX)) : NULL;
    if (!end)
        return 0;
    const uint32_t errors = 1 + data[1] % 4U;
    const struct match_options options = {
        .ignore_case = data[0] & 1,
        .any_space = data[0] & 2,
        .loose = (data[1] & 48) == 48,
        .circular = (data[1] & 12) == 4,
        .whole_words = data[0] & 4,
        .wildcard = data[0] & 8,
        .regex = data[0] & 16,
        .both_strands = data[0] & 32,
        .mismatches = data[0] & 64 ? errors : 0,
        .edits = data[0] & 128 ? errors : 0,
    };
    const struct bytes text = {data + 2, (size_t)(end - data - 2)};
    const struct source source = {
        .text = {end + 1, MIN((size_t)(data + size - end - 1), TEXT_MAX)}};

    struct document *document;
    struct segments *segments = NULL;
    struct matches *scanned, *indexed;
    struct task task = {.threads = 1};
    const bool fasta = source.text.length && source.text.data[0] == '>';
    require(!document_open(&source, 1, &(struct document_options){.raw = !fasta}, &document, NULL));
    require(!document_load(document, &task, NULL) || fasta);
    const position_t length = document_length(document);
    require(!segments_extend(&segments, document_bytes(document), length, INDEX_FULL,
                             16 + data[1] * 3U, &task));
    const sufex_status status = search_once(document, NULL, text, &options, &task, &scanned, NULL);
    require(search_once(document, segments, text, &options, &task, &indexed, NULL) == status);
    if (status == SUFEX_OK && length <= TEXT_MAX)
        compare(scanned, indexed, length, options.circular);
    matches_release(scanned);
    matches_release(indexed);
    segments_release(segments);
    document_close(document);
    return 0;
}
