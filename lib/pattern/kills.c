/* Readline does not say which kill it yanks or what it undoes, and preparing may change the text on
 * the way. So text that comes back is known by its bytes: it is parsed greedily into the longest
 * parts that are at hand, as in Ziv and Lempel (1977). */
#include "pattern/kills.h"

#include <string.h>

/* Past this, the oldest kills are forgotten. */
#define KILLED_BYTES_MAX ((size_t)64 << 20)

/* Two spans, and what lies between them. */
#define TRANSPOSITION_PARTS 3

void kills_free(struct kills *kills)
{
    for (size_t number = 0; number < PATTERN_KEPT_MAX; number++)
        buffer_free(&kills->items[number].text);
    kills->open = false;
}

/* The shortest of the older kills is dropped, as it is the quickest to search for again. */
static size_t make_room(struct kills *kills, size_t needed)
{
    const uint64_t now = kills->items[kills->newest].time;
    for (;;) {
        size_t shortest = PART_NEW, oldest = PART_NEW, held = 0;
        for (size_t number = 0; number < PATTERN_KEPT_MAX; number++) {
            const struct kill *kill = &kills->items[number];
            held += kill->text.length;
            if ((!kill->text.length || now - kill->time >= PATTERN_KEPT_MAX / 2) &&
                (shortest == PART_NEW || kill->text.length < kills->items[shortest].text.length))
                shortest = number;
            if (kill->text.length && (oldest == PART_NEW || kill->time < kills->items[oldest].time))
                oldest = number;
        }
        if (!held || held + needed <= KILLED_BYTES_MAX)
            return shortest;
        buffer_free(&kills->items[oldest].text);
    }
}

size_t kills_note(struct kills *kills, struct bytes pattern, struct edit edit)
{
    const struct bytes removed = {pattern.data + edit.position, edit.removed};
    struct kill *newest = &kills->items[kills->newest];
    const bool after = edit.position == newest->start;
    const bool joins = kills->open && !edit.inserted.length &&
                       (after || edit.position + edit.removed == newest->start);
    kills->open = false;
    if (!removed.length)
        return PART_NEW;
    /* Kills that follow one another are one span of the pattern as it was before the first. */
    if (joins && buffer_splice(&newest->text, after ? newest->text.length : 0, 0, removed)) {
        newest->start = edit.position;
        kills->open = true;
        return PART_NEW;
    }
    const uint64_t time = newest->time + 1;
    kills->newest = make_room(kills, removed.length);
    newest = &kills->items[kills->newest];
    buffer_free(&newest->text);
    *newest = (struct kill){.start = edit.position, .time = time};
    kills->open =
        buffer_append(&newest->text, removed.data, removed.length) && !edit.inserted.length;
    return kills->newest;
}

/* Makes `best` a longer prefix of `text`, if `source` holds one. */
static void lengthen(struct pattern_part *best, struct bytes text, struct pattern_part source)
{
    const uint8_t *at = source.text.data, *end = at + source.text.length;
    while (best->text.length < text.length &&
           (at = memmem(at, (size_t)(end - at), text.data, best->text.length + 1))) {
        const struct bytes rest = {at, (size_t)(end - at)};
        *best = (struct pattern_part){source.kept,
                                      source.start + (size_t)(at++ - source.text.data),
                                      {text.data, edit_between(rest, text, SIZE_MAX, 0).position}};
    }
}

static struct pattern_part whole_kill(const struct kills *kills, size_t number)
{
    const struct kill *kill = &kills->items[number];
    return (struct pattern_part){number, kill->start, buffer_bytes(&kill->text)};
}

static size_t spell(const struct pattern_part *sources, size_t source_count, struct bytes text,
                    size_t most, struct pattern_part *parts)
{
    for (size_t count = 0;;) {
        struct pattern_part best = {0};
        for (size_t source = 0; source < source_count && count < most; source++)
            lengthen(&best, text, sources[source]);
        parts[count++] = best.text.length ? best : (struct pattern_part){PART_NEW, 0, text};
        if (!best.text.length || best.text.length == text.length)
            return count;
        text = (struct bytes){text.data + best.text.length, text.length - best.text.length};
    }
}

size_t kills_spell_transposed(const struct kills *kills, struct bytes text,
                              struct pattern_part parts[PATTERN_PARTS_MAX])
{
    const struct pattern_part newest = whole_kill(kills, kills->newest);
    return spell(&newest, 1, text, TRANSPOSITION_PARTS, parts);
}

size_t kills_spell(const struct kills *kills, struct bytes pattern, struct bytes text,
                   struct pattern_part parts[PATTERN_PARTS_MAX])
{
    struct pattern_part sources[PATTERN_KEPT_MAX + 1];
    for (size_t i = 0; i < PATTERN_KEPT_MAX; i++)
        sources[i] = whole_kill(kills, (kills->newest + i) % PATTERN_KEPT_MAX);
    sources[PATTERN_KEPT_MAX] = (struct pattern_part){PART_PRESENT, 0, pattern};
    return spell(sources, COUNT_OF(sources), text, PATTERN_PARTS_MAX - 1, parts);
}
