/* The child ranges of every suffix range (Monteiro, section 5.5.2): a pattern search then takes
 * O(log σ) a letter, whatever the length of the text. */
#ifndef PATTERN_CHILDREN_H
#define PATTERN_CHILDREN_H

#include "index/full/full.h"

struct children;

/* O(n) time, and up to 32 bytes a byte. `index` must outlive the table. */
sufex_status children_build(const struct full_index *index, struct children **children);
void children_free(struct children *children);

/* The longest prefix of `string` that occurs, as full_search() finds it. */
struct prefix children_search(const struct children *children, struct bytes string);

#endif
