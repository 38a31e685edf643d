/* The lexicon of several segments, or of a compact one. They have no inverse suffix array in which
 * to join two ranges, so a concatenation is looked for in the text and then searched for anew. */
#include <stdlib.h>
#include <string.h>

#include "index/occurrences.h"
#include "pattern/lexicon.h"

/* So many bytes on each side of a seam nearly always show that a concatenation does not occur. */
#define SEAM_BYTES 32

static const uint8_t *letters(const struct lexicon *lexicon, position_t start)
{
    return segments_text(lexicon->index) + start;
}

static struct factor longest_prefix(const struct lexicon *lexicon, struct bytes string)
{
    string.length = MIN(string.length, INDEX_LENGTH_MAX);
    const struct span found = occurrences_longest_prefix(lexicon->index, string);
    return span_length(found)
               ? (struct factor){.start = found.start, .length = (offset_t)span_length(found)}
               : factor_of_absent(string.data[0]);
}

/* Searches for the last `before` bytes of `left` followed by the first `after` of `right`. Without
 * memory it finds nothing, which costs only a piece, as counts do not rest on these. */
static bool find_joined(const struct lexicon *lexicon, struct factor left, size_t before,
                        struct factor right, size_t after, position_t *start)
{
    uint8_t seam[2 * SEAM_BYTES];
    uint8_t *joined = before + after <= sizeof seam ? seam : malloc(before + after);
    if (!joined)
        return false;
    memcpy(joined, letters(lexicon, left.start + left.length - before), before);
    memcpy(joined + before, letters(lexicon, right.start), after);
    const bool found =
        occurrences_any(lexicon->index, (struct bytes){joined, before + after}, start);
    if (joined != seam)
        free(joined);
    return found;
}

static bool concat(const struct lexicon *lexicon, struct factor *left, struct factor *right)
{
    if (factor_absent(*left) || factor_absent(*right) ||
        right->length > INDEX_LENGTH_MAX - left->length)
        return false;
    position_t start = left->start;
    const position_t seam = start + left->length;
    const bool goes_on =
        seam == right->start ||
        (seam + right->length <= segments_covered(lexicon->index) &&
         memcmp(letters(lexicon, seam), letters(lexicon, right->start), right->length) == 0);
    const bool long_join = left->length + right->length > 2 * SEAM_BYTES;
    if (!goes_on && ((long_join && !find_joined(lexicon, *left, MIN(left->length, SEAM_BYTES),
                                                *right, MIN(right->length, SEAM_BYTES), &start)) ||
                     !find_joined(lexicon, *left, left->length, *right, right->length, &start)))
        return false;
    *left = (struct factor){.start = start, .length = left->length + right->length};
    return true;
}

struct lexicon lexicon_of_segments(const struct segments *segments)
{
    return (struct lexicon){longest_prefix, concat, NULL, letters, segments, NULL, NULL};
}
