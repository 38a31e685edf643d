/* What the word panel and the word tree have in common. */
#ifndef TUI_PANELS_WORD_PARTS_H
#define TUI_PANELS_WORD_PARTS_H

#include "app/word_indexer.h"
#include "tui/panels/job_cache.h"

/* The word index, which this starts to build if need be; NULL until there is one. */
struct indexed_words *words_of(const struct panel_input *input);

/* Says what the word index is waiting for, or why it failed. */
void words_explain(const struct panel_input *input, struct canvas canvas);

/* Notes what is still to come, and where the panel and the count can differ. */
void words_note_scope(struct panel_caption *caption, const struct panel_input *input,
                      const struct job_cache *cache);

/* Asks for `phrase`, in the modes that count it as the word index does. */
void words_choose(const struct panel_input *input, const struct buffer *phrase, bool whole_words,
                  struct panel_request *request);

#endif
