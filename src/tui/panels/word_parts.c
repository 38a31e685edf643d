/* What the word panel and the word tree have in common. */
#include "tui/panels/word_parts.h"

#include "tui/panels/parts.h"

struct indexed_words *words_of(const struct panel_input *input)
{
    return word_indexer_update(input->words, input->jobs, &input->options);
}

void words_explain(const struct panel_input *input, struct canvas canvas)
{
    const struct word_indexer *indexer = input->words;
    if (indexer->job)
        part_progress(canvas, "counting words", MAX(job_progress(indexer->job), 1));
    else
        part_progress(canvas, *indexer->failure.cause ? indexer->failure.cause : "reading", 0);
}

void words_note_scope(struct panel_caption *caption, const struct panel_input *input,
                      const struct job_cache *cache)
{
    const struct match_options *options = &input->options;
    if (cache->running)
        part_note(caption, "working…");
    if (word_index_totals(input->words->words->index).length < document_length(input->document) ||
        !document_info(input->document).complete)
        part_note(caption, "so far");
    if (input->pattern.length > 0 &&
        (options->regex || options->wildcard || options->mismatches || options->edits))
        part_note(caption, "literal");
    else if (input->pattern.length > 0 && !options->ignore_case && !options->loose &&
             !document_info(input->document).sequence)
        part_note(caption, "any case");
}

void words_choose(const struct panel_input *input, const struct buffer *phrase, bool whole_words,
                  struct panel_request *request)
{
    if (phrase->failed) {
        request->message = failure_cause(NULL, SUFEX_NO_MEMORY);
        return;
    }
    const bool text = !document_info(input->document).sequence;
    request->kind = REQUEST_SEARCH;
    request->pattern = buffer_bytes(phrase);
    request->options = (struct match_options){.ignore_case = text,
                                              .any_space = text,
                                              .loose = input->options.loose,
                                              .whole_words = whole_words,
                                              .word_chars = input->options.word_chars};
}
