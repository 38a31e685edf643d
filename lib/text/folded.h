/* A folded copy of a document: a second document with the same records, and a map between the
 * positions of the two. It never changes, so any number of threads may read it. */
#ifndef TEXT_FOLDED_H
#define TEXT_FOLDED_H

#include "text/document.h"
#include "text/fold.h"

struct folded_text;

/* The folding that makes a difference to a document: none to sequences. */
enum folding folding_for(const struct document *document, enum folding folding);

/* Folds each record of `real`, which must outlive the result, as far as it is loaded. O(n); the map
 * takes about a tenth of the text, and next to nothing where folding keeps the lengths. */
sufex_status folded_create(const struct document *real, enum folding folding, struct task *task,
                           struct folded_text **result);

/* Both ignore NULL. */
struct folded_text *folded_retain(struct folded_text *text);
void folded_release(struct folded_text *text);

struct document *folded_document(const struct folded_text *text);
enum folding folded_how(const struct folded_text *text);

/* How much of the real text it stands for. */
position_t folded_real_length(const struct folded_text *text);

/* These two take a binary search, and fold at most 256 bytes again. */

/* The least real text that folds to all of `span`. An empty span stays empty. */
struct span folded_to_real(const struct folded_text *text, struct span span);

/* Where the folded text of all that starts at or after a real position begins. */
position_t folded_from_real(const struct folded_text *text, position_t position);

/* False if every occurrence of a folded pattern, which is not empty, is sure to be a match in the
 * real text. One that starts or ends inside a character, as "s" does in ß, is not. */
bool folded_may_split(const struct folded_text *text, struct bytes pattern);

#endif
