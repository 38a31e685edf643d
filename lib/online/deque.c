/* A text that changes at both ends. */
#include "online/deque.h"

#include <stdlib.h>
#include <string.h>

#include "classic/matching/borders.h"

void deque_free(struct deque *deque)
{
    online_free(&deque->halves[TEXT_FRONT]);
    online_free(&deque->halves[TEXT_BACK]);
}

static void copy_reversed(uint8_t *to, const uint8_t *from, size_t length)
{
    for (size_t done = 0; done < length; done++)
        to[done] = from[length - 1 - done];
}

sufex_status deque_set(struct deque *deque, struct bytes text, size_t seam)
{
    if (text.length > ONLINE_LENGTH_MAX)
        return SUFEX_TOO_LARGE;
    const size_t back = text.length - seam;
    uint8_t *reversed = malloc(back + 1);
    if (!reversed)
        return SUFEX_NO_MEMORY;
    if (back > 0)
        copy_reversed(reversed, text.data + seam, back);
    struct deque made = {.rebuilds = deque->rebuilds + 1};
    sufex_status status = online_build(&made.halves[TEXT_FRONT], (struct bytes){text.data, seam});
    if (status == SUFEX_OK)
        status = online_build(&made.halves[TEXT_BACK], (struct bytes){reversed, back});
    free(reversed);
    deque_free(status == SUFEX_OK ? deque : &made);
    if (status == SUFEX_OK)
        *deque = made;
    return status;
}

void deque_read(const struct deque *deque, struct span span, uint8_t *bytes)
{
    const struct online_array *front = &deque->halves[TEXT_FRONT],
                              *back = &deque->halves[TEXT_BACK];
    const position_t seam = MIN(MAX(front->length, span.start), span.end);
    if (span.start < seam)
        memcpy(bytes, online_letters(front, (suffix_t)(front->length - span.start)),
               seam - span.start);
    if (seam < span.end)
        copy_reversed(bytes + (seam - span.start),
                      online_letters(back, (suffix_t)(span.end - front->length)), span.end - seam);
}

sufex_status deque_rebuild(struct deque *deque, struct span span, size_t seam)
{
    uint8_t *text = malloc(span_length(span) + 1);
    if (!text)
        return SUFEX_NO_MEMORY;
    deque_read(deque, span, text);
    const sufex_status status = deque_set(deque, (struct bytes){text, span_length(span)}, seam);
    free(text);
    return status;
}

sufex_status deque_add(struct deque *deque, enum text_end end, struct bytes text)
{
    if (text.length > ONLINE_LENGTH_MAX - deque_length(deque))
        return SUFEX_TOO_LARGE;
    struct online_array *half = &deque->halves[end];
    const sufex_status status = online_reserve(half, text.length);
    for (size_t done = 0; status == SUFEX_OK && done < text.length; done++)
        online_push(half, text.data[end == TEXT_BACK ? done : text.length - 1 - done]);
    return status;
}

sufex_status deque_drop(struct deque *deque, enum text_end end, uint64_t count)
{
    if (count > deque_length(deque))
        return SUFEX_INVALID;
    if (count > deque->halves[end].length) {
        const position_t start = end == TEXT_FRONT ? count : 0, kept = deque_length(deque) - count;
        return deque_rebuild(deque, (struct span){start, start + kept}, kept / 2);
    }
    for (; count > 0; count--)
        online_pop(&deque->halves[end]);
    return SUFEX_OK;
}

/* Morris and Pratt's scan, for a pattern of any length. `border` has room for its table. */
static uint64_t count_in(struct bytes text, struct bytes pattern, int32_t *border)
{
    borders_compute(pattern, border, NULL);
    const int32_t whole = (int32_t)pattern.length;
    uint64_t count = 0;
    int32_t matched = 0;
    for (size_t position = 0; position < text.length; position++) {
        while (matched == whole || (matched >= 0 && text.data[position] != pattern.data[matched]))
            matched = border[matched];
        count += ++matched == whole;
    }
    return count;
}

sufex_status deque_count(const struct deque *deque, struct bytes pattern, struct deque_count *count)
{
    *count = (struct deque_count){0};
    if (pattern.length == 0 || pattern.length > deque_length(deque))
        return SUFEX_OK;
    int32_t *borders = calloc(pattern.length + 1, sizeof *borders + 2);
    if (!borders)
        return SUFEX_NO_MEMORY;
    uint8_t *scratch = (uint8_t *)(borders + pattern.length + 1);
    const struct online_array *front = &deque->halves[TEXT_FRONT],
                              *back = &deque->halves[TEXT_BACK];

    count->inside[TEXT_FRONT] = online_count(front, pattern);
    copy_reversed(scratch, pattern.data, pattern.length);
    count->inside[TEXT_BACK] = online_count(back, (struct bytes){scratch, pattern.length});

    /* Neither side of this window is long enough to hold a match alone. */
    const struct span window = {front->length - MIN(front->length, pattern.length - 1),
                                front->length + MIN(back->length, pattern.length - 1)};
    deque_read(deque, window, scratch);
    count->across = count_in((struct bytes){scratch, span_length(window)}, pattern, borders);
    free(borders);
    return SUFEX_OK;
}
