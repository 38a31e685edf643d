/* The LZ77 parse, and its decoding. */
#include "classic/compression/lz77.h"

#include "classic/scratch.h"

/* By position: the nearest smaller entries of the suffix array on the left and on the right. The
 * left ones link up a stack of the entries that still wait for a right one. */
static void find_neighbours(const offset_t *suffixes, size_t length, offset_t *left,
                            offset_t *right)
{
    offset_t top = LZ77_NONE;
    for (size_t rank = 0; rank < length; rank++) {
        const offset_t position = suffixes[rank];
        for (; top != LZ77_NONE && top > position; top = left[top])
            right[top] = position;
        left[position] = top;
        right[position] = LZ77_NONE;
        top = position;
    }
}

static offset_t shared_length(struct bytes text, offset_t source, offset_t position)
{
    offset_t length = 0;
    while (source != LZ77_NONE && position + length < text.length &&
           text.data[source + length] == text.data[position + length])
        length++;
    return length;
}

sufex_status lz77_parse(struct bytes text, const offset_t *suffixes, struct lz77_phrase *phrases,
                        size_t *count, const struct observer *observer)
{
    struct scratch scratch = {0};
    offset_t *left = scratch_numbers(&scratch, text.length);
    offset_t *right = scratch_numbers(&scratch, text.length);
    const bool failed = scratch.failed;
    if (!failed)
        find_neighbours(suffixes, text.length, left, right);
    *count = 0;
    for (offset_t position = 0; !failed && position < text.length; ++*count) {
        const struct lz77_choice choice = {{left[position], right[position]},
                                           {shared_length(text, left[position], position),
                                            shared_length(text, right[position], position)}};
        const bool side = choice.lengths[0] != choice.lengths[1]
                              ? choice.lengths[1] > choice.lengths[0]
                              : choice.starts[1] > choice.starts[0];
        phrases[*count] =
            choice.lengths[side] == 0
                ? (struct lz77_phrase){0, 1, text.data[position]}
                : (struct lz77_phrase){position - choice.starts[side], choice.lengths[side], 0};
        OBSERVE(observer, LZ77_PARSED, &choice, *count, position);
        position += phrases[*count].length;
    }
    scratch_free(&scratch);
    return failed ? SUFEX_NO_MEMORY : SUFEX_OK;
}

void lz77_decode(const struct lz77_phrase *phrases, size_t count, uint8_t *text,
                 const struct observer *observer)
{
    for (size_t number = 0, position = 0; number < count; position += phrases[number++].length) {
        const struct lz77_phrase phrase = phrases[number];
        for (size_t at = position; at < position + phrase.length; at++)
            text[at] = phrase.distance > 0 ? text[at - phrase.distance] : phrase.letter;
        OBSERVE(observer, LZ77_DECODED, NULL, number, position);
    }
}
