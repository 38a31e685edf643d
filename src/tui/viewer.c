/* The viewer's state, and how a change of pattern moves the view. */
#include "tui/viewer.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "app/clock.h"
#include "app/history.h"
#include "draw/numbers.h"
#include "tui/prompt/prompt.h"
#include "tui/structures.h"

sufex_status viewer_open(struct viewer *viewer, const struct viewer_request *request,
                         struct failure *failure)
{
    *viewer = (struct viewer){.panels.focus = ID_DOCUMENT,
                              .pager.on = request->pager,
                              .bare = request->pager,
                              .places.destination = request->destination,
                              .pick = request->picking ? PICK_OPEN : PICK_OFF};
    sufex_status status = match_options_check(&request->options, failure);
    if (status == SUFEX_OK)
        status = reading_open(&viewer->reading, &request->reading, failure);
    if (status == SUFEX_OK)
        status = isearch_open(&viewer->search, &viewer->reading, request->options);
    if (status == SUFEX_OK)
        status = side_searches_open(&viewer->side_searches, viewer->reading.document);
    viewer->viewport = (struct viewport){
        {viewer->reading.document, 1, true, .prose = request->pager ? NULL : &viewer->prose},
        1,
        .at_end = !request->destination.focus.line && (request->at_end || request->reading.follow)};
    if (status == SUFEX_OK)
        status = line_view_open(viewer, &request->lines, failure);
    viewer->origin = viewer->base = viewer->viewport;
    viewer->words.corpus = viewer->reading.corpus;
    if (status == SUFEX_OK && request->comparing)
        viewer_has_memory(viewer, panel_set_toggle_zoomed(&viewer->panels, ID_COMPARE));
    return status;
}

static void recall(struct bytes entry)
{
    prompt_remember(entry);
}

void viewer_start(struct viewer *viewer, const char *pattern)
{
    history_load(recall);
    if (pattern)
        viewer_replace(viewer, (struct span){0, 0}, bytes_of(pattern));
}

void viewer_close(struct viewer *viewer)
{
    panel_set_close(&viewer->panels);
    contents_close(&viewer->contents);
    word_indexer_close(&viewer->words);
    side_searches_stop(&viewer->side_searches);
    line_view_close(&viewer->lines);
    first_piece_close(&viewer->first_piece);
    isearch_close(&viewer->search);
    reading_stop(&viewer->reading);
    if (viewer->side_searches.pins)
        pins_free(viewer->side_searches.pins);
    reading_close(&viewer->reading);
    buffer_free(&viewer->pager.before.pattern);
    free(viewer->rows);
}

void viewer_say(struct viewer *viewer, enum style style, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(viewer->message, sizeof viewer->message, format, arguments);
    va_end(arguments);
    viewer->message_style = style;
}

bool viewer_has_memory(struct viewer *viewer, bool allocated)
{
    if (!allocated)
        viewer_say(viewer, STYLE_BAD, "There is no memory for that");
    return allocated;
}

void viewer_reshape(struct viewer *viewer, struct viewport changed)
{
    struct viewport *viewport = &viewer->viewport;
    const struct match match = viewer->search.match;
    const bool shown =
        viewer->search.current != NO_MATCH && viewport_shows(viewport, match.position);
    *viewport = changed;
    if (viewport->at_end || viewport->top)
        viewport_jump(viewport, viewport->at_end ? UINT64_MAX : viewport->top);
    if (shown && !viewport->at_end)
        viewport_reveal(viewport, (struct span){match.position, match.position + match.length});
}

/* Goes back to a place, in the screen's present size and wrapping. */
static void return_to(struct viewer *viewer, const struct viewport *place)
{
    viewer->viewport.top = place->top;
    viewer->viewport.at_end = place->at_end;
    viewer->viewport.layout.left = place->layout.left;
    viewer->viewport.layout.left_in_bytes = place->layout.left_in_bytes;
    if (viewer->viewport.layout.lines)
        viewport_jump(&viewer->viewport, place->top);
}

static void seek_last_match(struct viewer *viewer)
{
    isearch_seek(&viewer->search, document_length(viewer->reading.document), -1);
}

void viewer_pattern_changed(struct viewer *viewer, bool was_empty)
{
    if (was_empty) {
        /* The top of a filtered view may lie past lines that the new pattern will show. */
        viewer->anchor = viewer->lines.filter.on ? viewer->base.top : viewer->viewport.top;
        viewer->base = viewer->viewport;
        viewer->base.top = viewer->anchor;
        viewer->origin = viewer->base;
    }
    const bool backward = viewer->pager.prompt == PAGER_BACKWARD;
    if (was_empty && backward)
        viewer->anchor = viewport_end(&viewer->viewport);
    if (viewer->pick == PICK_WANTED)
        viewer->pick = PICK_OPEN;
    viewer->marking = viewer->strayed = viewer->at_last_match = false;
    viewer->unshown = GOAL_NONE;
    if (viewer->base.at_end)
        seek_last_match(viewer);
    else
        isearch_seek(&viewer->search, viewer->anchor, backward ? -1 : 0);
    line_view_land(viewer, viewer->base.top);
    if (!isearch_pattern(&viewer->search).length)
        return_to(viewer, &viewer->base);
}

static void seek_from_view(struct viewer *viewer)
{
    viewer->base = viewer->viewport;
    viewer->anchor = viewer->places.rest = viewer->viewport.top;
    viewer->strayed = true;
}

void viewer_scrolled(struct viewer *viewer)
{
    const struct reading *reading = &viewer->reading;
    viewer->viewport.at_end = reading_grows(reading) && !viewer->selection.active &&
                              viewport_end(&viewer->viewport) == document_length(reading->document);
    viewer->at_last_match = false;
    viewer->unshown = GOAL_NONE;
    viewer->places.destination.focus.line = 0;
    seek_from_view(viewer);
    line_view_land(viewer, viewer->viewport.top);
    viewer->lines.landing.due &= viewer->lines.filter.shown != viewer->lines.filter.lines;
    isearch_keep_view(&viewer->search);
}

/* A file that opens at its end stays there while it loads, whatever the pattern finds. */
static void keep_at_end(struct viewer *viewer)
{
    const struct reading *reading = &viewer->reading;
    struct viewport *viewport = &viewer->viewport;
    const position_t top = viewport->top;
    if (!viewport->at_end || viewer->selection.active)
        return;
    viewport_jump(viewport, UINT64_MAX);
    viewport->at_end = reading_grows(reading);
    if (viewport_waits(viewport)) {
        viewport->top = top;
        viewport->at_end = true;
    }
    if (viewport->top == top)
        return;
    seek_from_view(viewer);
    if (reading->load && !document_info(reading->document).stream)
        isearch_keep_view(&viewer->search);
}

static void follow_edit(struct viewer *viewer, struct edit edit)
{
    const bool was_empty = !isearch_pattern(&viewer->search).length;
    if (isearch_edit(&viewer->search, prompt_line().text, edit))
        viewer_pattern_changed(viewer, was_empty);
}

void viewer_follow_prompt(struct viewer *viewer)
{
    if (!viewer->question)
        follow_edit(viewer, prompt_take_edit());
}

/* The view scrolls to a new pattern's match from `base`, so that the same pattern gives the
 * same screen whether it was typed or pasted. */
static void show_current_match(struct viewer *viewer, bool stepped)
{
    const struct match match = viewer->search.match;
    viewer->strayed = viewer->at_last_match = false;
    if (!stepped) {
        return_to(viewer, &viewer->base);
        keep_at_end(viewer);
        if (viewer->viewport.at_end &&
            (viewer->lines.filter.on || viewport_shows(&viewer->viewport, match.position)))
            return;
        viewer->at_last_match = viewer->base.at_end;
    }
    viewer->viewport.at_end = false;
    viewport_reveal(&viewer->viewport,
                    (struct span){match.position, match.position + match.length});
    if (viewer->viewport.top != viewer->places.rest)
        viewer->places.back = spot_at(viewer->reading.document, viewer->places.rest);
    if (stepped) {
        viewer->base = viewer->viewport;
        viewer->anchor = match.position;
    }
}

static bool has_later_match(const struct viewer *viewer)
{
    const struct isearch *search = &viewer->search;
    return viewer->at_last_match && !search->within && search->goal.reason == GOAL_NONE &&
           search->current != NO_MATCH && matches_count(search->matches) > search->current + 1;
}

/* A match is shown only once the lines around it are. */
static void catch_up(struct viewer *viewer, double *deadline)
{
    struct isearch *search = &viewer->search;
    viewer_follow_prompt(viewer);
    line_view_update(viewer, deadline);
    if (has_later_match(viewer))
        seek_last_match(viewer);
    const uint64_t text = search->revision.text;
    const enum goal_reason reached = isearch_update(search);
    if (search->revision.text != text) {
        panel_set_forget(&viewer->panels);
        viewer->completion.count = 0;
    }
    if (reached == GOAL_EDIT || reached == GOAL_STEP)
        viewer->unshown = reached;
    if (viewer->unshown == GOAL_NONE || viewer->lines.filter.shown != viewer->lines.filter.lines)
        return;
    show_current_match(viewer, viewer->unshown == GOAL_STEP);
    viewer->unshown = GOAL_NONE;
    line_view_update(viewer, deadline);
}

void viewer_catch_up(struct viewer *viewer)
{
    catch_up(viewer, &(double){NEVER});
}

/* A pattern that does not occur is shown as far as it does, unless the view is wanted elsewhere. */
static void show_first_piece(struct viewer *viewer)
{
    if (!first_piece_update(&viewer->first_piece, &viewer->search) || viewer->base.at_end ||
        viewer->lines.filter.on)
        return;
    return_to(viewer, &viewer->base);
    viewport_reveal(&viewer->viewport, viewer->first_piece.span);
}

void viewer_pick(struct viewer *viewer)
{
    const struct isearch *search = &viewer->search;
    const struct document *document = viewer->reading.document;
    const struct filter *filter = &viewer->lines.filter;
    /* A line may be chosen without a match of the pattern: by an --or, or by an empty match. */
    const bool unmatched = search->current == NO_MATCH && isearch_caught_up(search);
    const bool by_line =
        !isearch_pattern(search).length || (filter->on && (filter->invert || unmatched));
    const position_t position = places_current(viewer);
    const bool found = by_line ? viewport_row_of(&viewer->viewport, position) >= 0 &&
                                     filter->shown == filter->lines
                               : search->current != NO_MATCH && search->goal.reason == GOAL_NONE;
    viewer->pick = PICK_WANTED;
    if (viewer->places.destination.focus.line)
        return;
    if (found && !isearch_failed(search) && !filter->failed) {
        viewer->picked =
            by_line ? (struct match){.position = document_place(document, position).span.start}
                    : search->match;
        viewer->pick = PICK_MADE;
        viewer->loop_request = LOOP_QUIT;
    } else if (isearch_failed(search) || filter->failed) {
        viewer->pick = PICK_OPEN;
    } else if (!viewer->reading.load && isearch_caught_up(search) &&
               (!filter->lines || (lines_final(filter->lines) && filter->shown == filter->lines))) {
        viewer->pick = PICK_OPEN;
        viewer_say(viewer, STYLE_STRONG, "There is nothing to pick; C-c gives up");
    }
}

double viewer_update(struct viewer *viewer)
{
    struct reading *reading = &viewer->reading;
    double deadline = NEVER;
    reading_update(reading, &deadline);
    viewer->state = reading_state(reading);
    if (reading->news.length) {
        viewer_say(viewer, reading->bad_news ? STYLE_BAD : STYLE_STRONG, "%s",
                   buffer_string(&reading->news));
        buffer_clear(&reading->news);
        reading->bad_news = false;
    }
    if (viewer->escape_until > clock_now()) {
        deadline = fmin(deadline, viewer->escape_until);
    } else if (viewer->escape_until > 0) {
        prompt_interrupt();
        viewer->escape_until = 0;
    }
    viewer_follow_prompt(viewer);
    contents_update(viewer);
    places_update(viewer);
    keep_at_end(viewer);
    catch_up(viewer, &deadline);
    if (viewer->pick == PICK_WANTED)
        viewer_pick(viewer);
    structures_update(viewer);
    keep_at_end(viewer); /* the pattern may have led back to it */
    if (has_later_match(viewer))
        deadline = 0;
    show_first_piece(viewer);
    struct failure failure = {""};
    if (side_searches_update(&viewer->side_searches, &viewer->search, &deadline, &failure) !=
        SUFEX_OK)
        viewer_say(viewer, STYLE_BAD, "%s", failure.cause);
    return viewer->search.state == ISEARCH_DEFERRED ? 0 : deadline;
}

bool viewer_replace(struct viewer *viewer, struct span span, struct bytes text)
{
    if (prompt_line().text.length - span_length(span) + text.length <= PROMPT_BYTES_MAX)
        return viewer_has_memory(viewer, prompt_replace(span, text));
    viewer_say(viewer, STYLE_BAD, "The prompt holds at most %s bytes",
               number_grouped(PROMPT_BYTES_MAX).text);
    return false;
}

bool viewer_rearrange(struct viewer *viewer, struct span span, struct bytes text)
{
    if (!viewer_replace(viewer, span, text))
        return false;
    struct edit edit = prompt_take_edit();
    edit.origin = EDIT_RECALLED;
    follow_edit(viewer, edit);
    return true;
}

static void take_from(struct viewer *viewer, const struct document *document, struct span span)
{
    const struct bytes text = {document_bytes(document) + span.start, span_length(span)};
    prompt_leave_history();
    if (!viewer_replace(viewer, (struct span){0, prompt_line().text.length}, text))
        return;
    struct match_options options = viewer->search.options;
    options.regex = options.wildcard = false;
    isearch_set_options(&viewer->search, options);
    struct edit edit = prompt_take_edit();
    edit.origin = EDIT_TAKEN;
    edit.taken_from = span.start;
    follow_edit(viewer, edit);
    viewer_pattern_changed(viewer, false);
}

void viewer_take(struct viewer *viewer, struct span span)
{
    take_from(viewer, viewer->reading.document, span);
}

void viewer_remember(struct viewer *viewer)
{
    if (viewer->question)
        return;
    prompt_leave_history();
    const struct bytes text = prompt_line().text;
    if (text.length && text.length <= HISTORY_ENTRY_BYTES_MAX && prompt_remember(text))
        history_store(text);
}

void viewer_ask(struct viewer *viewer, const struct question *question)
{
    viewer->question = question;
    prompt_borrow(bytes_of(""));
}

void viewer_end_question(struct viewer *viewer, bool answered)
{
    const struct question *question = viewer->question;
    const struct bytes text = prompt_line().text;
    struct buffer answer = {0};
    buffer_append(&answer, text.data, text.length);
    prompt_give_back();
    viewer->question = NULL;
    viewer->list = NULL;
    viewer->help = viewer->one_key = false;
    if (answered && viewer_has_memory(viewer, !answer.failed))
        question->answer(viewer, buffer_string(&answer));
    buffer_free(&answer);
}

struct panel_input viewer_panel_input(struct viewer *viewer)
{
    const struct isearch *search = &viewer->search;
    const struct document *document = viewer->reading.document;
    const bool empty = !viewer->reading.load && !document_length(document);
    const char *why = reading_why_unindexed(&viewer->reading);
    return (struct panel_input){
        .document = document,
        .segments = search->segments,
        .index_status = empty ? "the document is empty"
                        : why ? why
                              : viewer->state.words,
        .index_progress = viewer->state.progress,
        .pattern = isearch_pattern(search),
        .options = search->options,
        .version = search->revision.query + search->revision.segments,
        .edits = search->revision.query + search->revision.damage,
        .matches = search->matches,
        .current = search->current,
        .settled = isearch_caught_up(search),
        .engine = searcher_engine(search->searcher),
        .edit_seconds = search->edit_seconds,
        .words = &viewer->words,
        .sources = viewer->reading.request.sources,
        .source_count = viewer->reading.request.source_count,
        .jobs = viewer->reading.jobs,
        .memory = viewer->reading.request.options.memory,
    };
}

struct panel_input viewer_input_of(struct viewer *viewer, enum panel_id id)
{
    struct panel_input input = viewer_panel_input(viewer);
    input.focused = viewer->panels.focus == id;
    if (panel_follows_mode(&viewer->panels, id))
        structures_input(&viewer->search, &input);
    return input;
}

/* A place that starts a match makes that the current one. Any other is just shown. */
static void go_to_place(struct viewer *viewer, struct span span, bool reverse)
{
    struct matches *matches = viewer->search.matches;
    const uint64_t here =
        matches ? matches_rank(matches, span.start + 1) - matches_rank(matches, span.start) : 0;
    if (here) {
        isearch_seek(&viewer->search, span.start, reverse && here > 1);
        isearch_step(&viewer->search, 0);
    } else {
        places_leave(viewer);
        viewport_reveal(&viewer->viewport, span);
        viewer_scrolled(viewer);
    }
}

static void search_for(struct viewer *viewer, struct bytes pattern, struct match_options options)
{
    const bool was_empty = !isearch_pattern(&viewer->search).length;
    prompt_leave_history();
    if (!viewer_replace(viewer, (struct span){0, prompt_line().text.length}, pattern))
        return;
    isearch_set_options(&viewer->search, options);
    viewer_follow_prompt(viewer);
    viewer_pattern_changed(viewer, was_empty);
}

void viewer_act(struct viewer *viewer, enum panel_id id, struct panel_event event)
{
    const struct panel_input input = viewer_input_of(viewer, id);
    const struct folded_text *folded = input.segments ? input.segments->folded : NULL;
    struct panel_request request = {0};
    PANELS[id]->act(viewer->panels.slots[id].state, &input, event, &request);
    viewer->panels.zoomed &= !request.unzoom;
    if (request.message)
        viewer_say(viewer, STYLE_STRONG, "%s", request.message);
    if (request.kind == REQUEST_PATTERN)
        take_from(viewer, input.document, request.span);
    else if (request.kind == REQUEST_SEARCH)
        search_for(viewer, request.pattern, request.options);
    else if (request.kind != REQUEST_NOTHING)
        go_to_place(viewer, folded ? folded_to_real(folded, request.span) : request.span,
                    request.kind == REQUEST_REVERSE);
}
