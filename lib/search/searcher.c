/* Keeps the pattern as plain bytes and as a dynamic pattern, and what was cut from it. */
#include "search/searcher.h"

#include <stdlib.h>
#include <string.h>

#include "pattern/kills.h"
#include "search/results/set.h"

struct searcher {
    const struct document *document;
    struct segments *segments;
    struct shared_buffer *text; /* match sets hold it too */
    struct kills kills;
    /* If it fails to follow an edit it is dropped, and made again from the text when it is needed.
     */
    struct pattern *engine;
};

sufex_status searcher_create(const struct document *document, struct searcher **searcher)
{
    *searcher = calloc(1, sizeof **searcher);
    if (!*searcher)
        return SUFEX_NO_MEMORY;
    (*searcher)->document = document;
    return SUFEX_OK;
}

static void drop_engine(struct searcher *searcher)
{
    pattern_free(searcher->engine);
    searcher->engine = NULL;
}

void searcher_free(struct searcher *searcher)
{
    if (!searcher)
        return;
    drop_engine(searcher);
    segments_release(searcher->segments);
    shared_buffer_release(searcher->text);
    kills_free(&searcher->kills);
    free(searcher);
}

static sufex_status make_engine(struct searcher *searcher)
{
    if (searcher->engine || !segments_count(searcher->segments))
        return SUFEX_OK;
    sufex_status status = pattern_create_over(searcher->segments, &searcher->engine);
    if (status == SUFEX_OK)
        status = pattern_replace(searcher->engine, 0, 0, searcher_text(searcher));
    if (status != SUFEX_OK)
        drop_engine(searcher);
    return status;
}

sufex_status searcher_use(struct searcher *searcher, struct segments *segments)
{
    if (segments != searcher->segments) {
        drop_engine(searcher);
        segments_release(searcher->segments);
        searcher->segments = segments_retain(segments);
    }
    return make_engine(searcher);
}

/* The cheapest way for a dynamic pattern to follow an edit. */
struct edit_plan {
    enum {
        PLAN_SPLICE,
        PLAN_REVERSE,
        PLAN_TAKE
    } kind;
    size_t count;
    struct pattern_part parts[PATTERN_PARTS_MAX];
};

static bool is_reversal(struct bytes old, struct edit edit)
{
    const uint8_t *last = old.data + edit.position + edit.removed - 1;
    size_t same = 0;
    while (same < edit.removed && edit.inserted.data[same] == *(last - same))
        same++;
    return same == edit.removed;
}

static bool is_taken_whole(const struct searcher *searcher, struct edit edit)
{
    const position_t length = segments_covered(searcher->segments);
    return edit.inserted.length <= INDEX_LENGTH_MAX &&
           edit.removed == searcher_text(searcher).length && edit.taken_from <= length &&
           edit.inserted.length <= length - edit.taken_from &&
           memcmp(document_bytes(searcher->document) + edit.taken_from, edit.inserted.data,
                  edit.inserted.length) == 0;
}

/* The kills have noted the edit, but the text is as it was before. */
static void make_plan(const struct searcher *searcher, struct edit edit, struct edit_plan *plan)
{
    const struct bytes old = searcher_text(searcher);
    plan->kind = PLAN_SPLICE;
    plan->parts[0] = (struct pattern_part){PART_NEW, 0, edit.inserted};
    plan->count = 1;
    if (!edit.inserted.length || edit.origin == EDIT_TYPED || !segments_count(searcher->segments))
        return;
    if (edit.origin == EDIT_TAKEN) {
        plan->kind = is_taken_whole(searcher, edit) ? PLAN_TAKE : PLAN_SPLICE;
        return;
    }
    if (edit.removed == edit.inserted.length) {
        plan->count = kills_spell_transposed(&searcher->kills, edit.inserted, plan->parts);
        if (plan->parts[plan->count - 1].kept != PART_NEW)
            return;
        plan->kind = is_reversal(old, edit) ? PLAN_REVERSE : PLAN_SPLICE;
    }
    if (plan->kind == PLAN_SPLICE)
        plan->count = kills_spell(&searcher->kills, old, edit.inserted, plan->parts);
}

static sufex_status follow(struct pattern *engine, struct edit edit, const struct edit_plan *plan)
{
    if (plan->kind == PLAN_REVERSE)
        return pattern_reverse(engine, edit.position, edit.removed);
    if (plan->kind == PLAN_TAKE)
        return pattern_set_span(engine, edit.taken_from, (offset_t)edit.inserted.length);
    return pattern_splice(engine, edit.position, edit.removed, plan->parts, plan->count);
}

sufex_status searcher_edit(struct searcher *searcher, struct edit edit)
{
    const struct bytes old = searcher_text(searcher);
    if (edit.position > old.length || edit.removed > old.length - edit.position)
        return SUFEX_INVALID;
    if (edit_is_empty(edit))
        return SUFEX_OK;
    const size_t kill = kills_note(&searcher->kills, old, edit);
    struct edit_plan plan;
    make_plan(searcher, edit, &plan);
    const bool edited =
        shared_buffer_splice(&searcher->text, edit.position, edit.removed, edit.inserted);
    if (!edited)
        kills_free(&searcher->kills);
    if (edited && searcher->engine && kill != PART_NEW)
        pattern_keep(searcher->engine, kill);
    if (edited && searcher->engine && follow(searcher->engine, edit, &plan) != SUFEX_OK)
        drop_engine(searcher);
    return edited ? make_engine(searcher) : SUFEX_NO_MEMORY;
}

sufex_status searcher_retype(struct searcher *searcher, struct bytes text)
{
    return searcher_edit(searcher, edit_between(searcher_text(searcher), text, SIZE_MAX, SIZE_MAX));
}

struct bytes searcher_text(const struct searcher *searcher)
{
    return shared_buffer_bytes(searcher->text);
}

const struct pattern *searcher_engine(const struct searcher *searcher)
{
    return searcher->engine;
}

sufex_status searcher_matches(struct searcher *searcher, const struct match_options *options,
                              struct matches **matches, struct failure *failure)
{
    *matches = NULL;
    sufex_status status = make_engine(searcher);
    if (status != SUFEX_OK)
        return status;
    status = matches_create(searcher->document, searcher->segments, searcher_text(searcher), true,
                            options, matches, failure);
    if (status != SUFEX_OK)
        return status;
    (*matches)->shared = shared_buffer_retain(searcher->text);
    /* Without one suffix array the dynamic pattern has no range, and each segment is asked. */
    if (segments_suffix_array(searcher->segments))
        (*matches)->ranges[0] = pattern_range(searcher->engine);
    else
        matches_find_ranges(*matches);
    status = matches_start(*matches);
    if (status != SUFEX_OK) {
        matches_release(*matches);
        *matches = NULL;
    }
    return status;
}

sufex_status search_begin(const struct document *document, struct segments *segments,
                          struct bytes text, const struct match_options *options,
                          struct matches **matches, struct failure *failure)
{
    const sufex_status status =
        matches_create(document, segments, text, false, options, matches, failure);
    if (status == SUFEX_OK)
        matches_find_ranges(*matches);
    return status;
}

sufex_status search_once(const struct document *document, struct segments *segments,
                         struct bytes text, const struct match_options *options, struct task *task,
                         struct matches **matches, struct failure *failure)
{
    const sufex_status status = search_begin(document, segments, text, options, matches, failure);
    return status == SUFEX_OK ? matches_run(*matches, task, failure) : status;
}

sufex_status search_total(const struct document *document, struct segments *segments,
                          struct bytes text, const struct match_options *options, struct task *task,
                          struct matches **matches, struct failure *failure)
{
    const sufex_status status = search_begin(document, segments, text, options, matches, failure);
    return status == SUFEX_OK ? matches_run_total(*matches, task, failure) : status;
}
