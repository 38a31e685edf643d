/* The vector filter of every scan: a few bytes that a match must have at fixed offsets. */
#ifndef SEARCH_SCAN_PROBES_H
#define SEARCH_SCAN_PROBES_H

#include "base/cpu.h"

#define PROBES_MAX 6

/* A scan marks the possible starts in one chunk of text at a time, a bit for each. */
#define CHUNK 4096
#define CHUNK_WORDS (CHUNK / 64)

/* Passes at a start p when (text[p + offset] | ignored) == value. */
struct probe {
    size_t offset;
    uint8_t value, ignored;
};

struct probes {
    struct probe items[PROBES_MAX];
    size_t count;
};

/* Picks those of the `offered` that are rarest in a sample of `text`, until few starts pass; all
 * of them if they are few. It reorders `offered`. */
struct probes probes_choose(struct probe *offered, size_t count, struct bytes text);

/* Sets bit p of `marks` for each p below `starts` that passes, clears the rest of the last word,
 * and returns how many passed. There is a probe at least, and every probed byte can be read. */
size_t probes_mark(const struct probes *probes, const uint8_t *text, size_t starts, uint64_t *marks,
                   enum cpu_level level);

/* Clears most marks p for which an ASCII letter is at p - 1 or at p + width. Both can be read. */
void marks_keep_words(const uint8_t *text, size_t starts, size_t width, uint64_t *marks,
                      enum cpu_level level);

uint8_t highest_byte(struct bytes text, enum cpu_level level);

/* The first mark at or after `from`; `starts` if there is none. */
static inline size_t marks_next(const uint64_t *marks, size_t from, size_t starts)
{
    for (; from < starts; from = (from | 63) + 1) {
        const uint64_t word = marks[from / 64] >> (from % 64);
        if (word)
            return from + (size_t)__builtin_ctzll(word);
    }
    return starts;
}

#endif
