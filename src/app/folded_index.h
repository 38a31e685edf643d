/* The index of the folded text, for the structures to follow -i, -s and --loose. There is at most
 * one. It is built in the background when it is first wanted, and is kept until another is. */
#ifndef APP_FOLDED_INDEX_H
#define APP_FOLDED_INDEX_H

#include "app/reading.h"

/* Starts as {0}. */
struct folded_index {
    /* Of the last attempt. */
    enum folding folding;
    position_t length;
    uint64_t resets;

    struct job *job;
    struct segments *segments;
    bool refused;
};

/* The index for this folding of all the text that there is now, or NULL. */
struct segments *folded_index_get(const struct folded_index *index, const struct reading *reading,
                                  enum folding folding);

/* Why there is none, in a few words. */
struct folded_absence {
    char words[32];
    bool lasting; /* waiting would not help */
};

struct folded_absence folded_index_absence(const struct folded_index *index,
                                           const struct reading *reading, enum folding folding);

/* Collects finished work, and starts on `wanted` unless that is FOLD_NONE. Fails once if that does
 * not fit. */
sufex_status folded_index_update(struct folded_index *index, const struct reading *reading,
                                 enum folding wanted, struct failure *failure);
void folded_index_close(struct folded_index *index);

#endif
