/* The lexicon of a full index. A range is worked out only when a question needs it: most are
 * settled by looking at the text around an occurrence that is already known. */
#include "pattern/lexicon.h"

#include <string.h>

/* Strings up to this long are compared in the text, which costs a cache line or two. */
#define COMPARED_MAX 64

/* So few occurrences are tried one by one: their cache misses overlap, unlike a binary search's. */
#define TRIED_MAX 16

static offset_t offset_of(const struct factor *factor)
{
    return (offset_t)factor->start;
}

/* Names the string by its middle occurrence, which is the likeliest to go on as the next edit does.
 * False if the range is empty, or if a damaged index names a suffix that is too short. */
static bool factor_in_range(const struct full_index *index, struct range range, offset_t length,
                            struct factor *factor)
{
    if (range.first >= range.end || length == 0)
        return false;
    const offset_t start = full_suffix(index, range.first + range_size(range) / 2);
    if (length > index->length - start)
        return false;
    *factor = (struct factor){start, length, range};
    return true;
}

static struct factor longest_prefix(const struct lexicon *lexicon, struct bytes string)
{
    const struct full_index *index = lexicon->index;
    struct prefix prefix = {full_range_of_byte(index, string.data[0]), 1};
    const bool may_go_on = string.length > 1 && range_size(prefix.range) > 0;
    if (may_go_on && lexicon->children) {
        prefix = children_search(lexicon->children, string);
    } else if (may_go_on) {
        prefix =
            full_search(index, prefix.range, 1, (struct bytes){string.data + 1, string.length - 1});
        prefix.length++;
    }
    struct factor factor = factor_of_absent(string.data[0]);
    factor_in_range(index, prefix.range, prefix.length, &factor);
    return factor;
}

static void locate(const struct lexicon *lexicon, struct factor *factor)
{
    const struct full_index *index = lexicon->index;
    if (range_size(factor->range) == 0 && !factor_absent(*factor))
        factor->range =
            full_range_around(index, full_rank(index, offset_of(factor)), factor->length);
}

/* Whether `factor` occurs at `start`, where it fits. A long one must know its range. */
static bool occurs_at(const struct full_index *index, const struct factor *factor, offset_t start)
{
    if (factor->length <= COMPARED_MAX)
        return index->text[start] == index->text[factor->start] &&
               memcmp(index->text + start, index->text + factor->start, factor->length) == 0;
    return full_rank(index, start) - factor->range.first < range_size(factor->range);
}

/* Tries each occurrence of one side, the rare one, for the other side next to it. */
static bool concat_by_trying(const struct lexicon *lexicon, struct factor *left,
                             struct factor *right, const struct factor *rare)
{
    const struct full_index *index = lexicon->index;
    struct factor *other = rare == left ? right : left;
    if (other->length > COMPARED_MAX)
        locate(lexicon, other);
    const offset_t length = left->length + right->length;
    const offset_t rare_shift = rare == left ? 0 : left->length, shift = left->length - rare_shift;
    offset_t starts[TRIED_MAX];
    size_t count = 0;
    for (rank_t rank = rare->range.first; rank < rare->range.end; rank++) {
        const offset_t start = full_suffix(index, rank) - rare_shift;
        if (start <= index->length - length) {
            __builtin_prefetch(index->text + start + shift);
            starts[count++] = start;
        }
    }
    for (size_t tried = 0; tried < count; tried++) {
        if (occurs_at(index, other, starts[tried] + shift)) {
            *left = (struct factor){.start = starts[tried], .length = length};
            return true;
        }
    }
    return false;
}

/* The concatenation that typing asks for. It reads the text, which is smaller than the inverse. */
static bool concat_byte(const struct full_index *index, struct factor *left, uint8_t byte)
{
    for (struct range open = left->range; open.first < open.end;) {
        const rank_t middle = open.first + range_size(open) / 2;
        const offset_t start = full_suffix(index, middle), seam = start + left->length;
        if (seam >= index->length || index->text[seam] < byte) {
            open.first = middle + 1;
        } else if (index->text[seam] > byte) {
            open.end = middle;
        } else {
            full_prefetch_rank(index, start);
            *left = (struct factor){start, left->length + 1,
                                    full_range_around(index, middle, left->length + 1)};
            return true;
        }
    }
    return false;
}

static bool concat(const struct lexicon *lexicon, struct factor *left, struct factor *right)
{
    const struct full_index *index = lexicon->index;
    if (factor_absent(*left) || factor_absent(*right) ||
        right->length > index->length - left->length)
        return false;
    const offset_t length = left->length + right->length, seam = offset_of(left) + left->length;

    if (seam != right->start && right->length > COMPARED_MAX)
        locate(lexicon, right);
    if (right->length <= index->length - seam &&
        (seam == right->start || occurs_at(index, right, seam))) {
        left->length = length;
        if (range_size(left->range) > 1)
            left->range = (struct range){0};
        return true;
    }

    /* The longer side is likelier to be rare, and then the other needs no range. */
    full_prefetch_rank(index, offset_of(left));
    full_prefetch_rank(index, offset_of(right));
    struct factor *longer = left->length >= right->length ? left : right;
    locate(lexicon, longer);
    if (range_size(left->range) == 1)
        return false;
    if (right->length == 1)
        return concat_byte(index, left, index->text[right->start]);
    if (range_size(longer->range) <= TRIED_MAX)
        return concat_by_trying(lexicon, left, right, longer);
    locate(lexicon, longer == left ? right : left);
    return factor_in_range(
        index, full_range_concat(index, left->range, left->length, right->range, right->length),
        length, left);
}

static const uint8_t *letters(const struct lexicon *lexicon, position_t start)
{
    const struct full_index *index = lexicon->index;
    return index->text + start;
}

struct lexicon lexicon_of_index(const struct full_index *index)
{
    return (struct lexicon){longest_prefix, concat, locate, letters, index, NULL, NULL};
}
