/* Gives the structures the text as the match mode sees it. */
#include "tui/structures.h"

#include <stdio.h>

#include "draw/numbers.h"
#include "tui/prompt/prompt.h"
#include "tui/viewer.h"

static struct folded_absence absence_of(const struct isearch *search)
{
    return folded_index_absence(&search->folded_index, search->reading, isearch_folding(search));
}

/* The occurrences in the folded text that are no matches, such as "s" in ß. */
static uint64_t split_occurrences(const struct isearch *search)
{
    const uint64_t occurrences = search->folded.occurrences;
    if (occurrences == COUNT_UNKNOWN || !search->matches || !isearch_caught_up(search))
        return 0;
    return occurrences - MIN(occurrences, matches_count(search->matches));
}

void structures_input(const struct isearch *search, struct panel_input *input)
{
    const struct folded_search *folded = &search->folded;
    const uint64_t split = folded->searcher ? split_occurrences(search) : 0;
    if (split)
        snprintf(input->folding, sizeof input->folding, "%s inside a letter",
                 number_grouped(split).text);
    else if (folded->searcher)
        snprintf(input->folding, sizeof input->folding, "folded");
    else if (isearch_folding(search) != FOLD_NONE)
        snprintf(input->folding, sizeof input->folding, "literal: %s", absence_of(search).words);
    if (!folded->searcher)
        return;
    input->document = folded_document(folded->segments->folded);
    input->segments = folded->segments;
    input->pattern = searcher_text(folded->searcher);
    input->engine = searcher_engine(folded->searcher);
    input->matches = NULL;
    input->current = NO_MATCH;
}

void structures_update(struct viewer *viewer)
{
    struct isearch *search = &viewer->search;
    const bool wanted = viewer->completion_waits || panel_set_follows_mode(&viewer->panels);
    const struct segments *before = search->folded_index.segments;
    struct failure failure = {""};
    const sufex_status status =
        folded_index_update(&search->folded_index, &viewer->reading,
                            wanted ? isearch_folding(search) : FOLD_NONE, &failure);
    if (search->folded_index.segments != before)
        viewer_catch_up(viewer);
    if (viewer->completion_waits)
        structures_complete(viewer);
    if (status != SUFEX_OK)
        viewer_say(viewer, STYLE_STRONG,
                   "The panels and Tab stay literal, as the folded text cannot be indexed: %s",
                   failure.cause);
}

void structures_complete(struct viewer *viewer)
{
    const struct isearch *search = &viewer->search;
    struct completion *completion = &viewer->completion;
    struct panel_input input = viewer_panel_input(viewer);
    structures_input(search, &input);
    if (viewer->completion_waits)
        viewer->message[0] = '\0';
    viewer->completion_waits = isearch_folding(search) != FOLD_NONE && !search->folded.searcher &&
                               !absence_of(search).lasting;
    if (viewer->completion_waits) {
        viewer_say(viewer, STYLE_STRONG, "Tab waits for this mode's index: %s",
                   absence_of(search).words);
    } else if (!input.segments) {
        viewer_say(viewer, STYLE_STRONG, "Tab needs the index: %s", input.index_status);
    } else if (complete_pattern(input.document, input.segments, input.pattern, completion) !=
               SUFEX_OK) {
        viewer_say(viewer, STYLE_BAD, "There is no memory to complete the pattern");
    } else if (span_length(completion->forced)) {
        const size_t end = prompt_line().text.length;
        const struct bytes forced = {document_bytes(input.document) + completion->forced.start,
                                     span_length(completion->forced)};
        if (!viewer_replace(viewer, (struct span){end, end}, forced))
            completion->count = 0; /* the offers would hide the refusal */
        viewer_catch_up(viewer);
    } else if (!completion->count) {
        viewer_say(viewer, STYLE_STRONG, "Nothing follows exactly this in the document");
    }
    viewer->completed_in = input.document;
}
