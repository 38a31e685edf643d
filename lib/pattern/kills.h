/* The text that edits have removed from a pattern, and the way to find it again when it comes
 * back. Only bytes are held here. A dynamic pattern keeps the pieces, under the same numbers. */
#ifndef PATTERN_KILLS_H
#define PATTERN_KILLS_H

#include "base/edit.h"
#include "pattern/pattern.h"

struct kill {
    struct buffer text;
    position_t start; /* in the pattern as it was */
    uint64_t time;    /* counted in kills */
};

/* Starts as {0}. */
struct kills {
    struct kill items[PATTERN_KEPT_MAX];
    size_t newest;
    bool open; /* the last edit only removed text, which the next may add to */
};

void kills_free(struct kills *kills);

/* Notes an edit that is about to be made to `pattern`. Returns the number to give pattern_keep(),
 * or PART_NEW if there is nothing new to keep. Without memory a kill is just forgotten. */
size_t kills_note(struct kills *kills, struct bytes pattern, struct edit edit);

/* Spells `text` with the fewest parts of the newest kill. Returns their number; the last is
 * PART_NEW if more would be needed than a transposition has. O(text + kill). */
size_t kills_spell_transposed(const struct kills *kills, struct bytes text,
                              struct pattern_part parts[PATTERN_PARTS_MAX]);

/* The same, with parts of any kill and of `pattern`, as many as there is room for. */
size_t kills_spell(const struct kills *kills, struct bytes pattern, struct bytes text,
                   struct pattern_part parts[PATTERN_PARTS_MAX]);

#endif
