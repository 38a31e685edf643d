/* The incremental search. */
#include "app/isearch.h"

#include "app/clock.h"

/* An exact scan of this much is quicker than getting a thread's answer on a busy machine. */
#define INLINE_BYTES ((position_t)4 << 20)

/* How long a key's frame waits for its count, rather than show a half-made one. */
#define WAIT_MICROSECONDS 500

/* With less than this left to scan, new segments are not worth starting over for. */
#define HAND_OVER_BYTES ((position_t)8 << 20)

/* A goal is given up after so many chosen lines without a match, as those of an inverted filter. */
#define LINES_TRIED_MAX 32

sufex_status isearch_open(struct isearch *search, struct reading *reading,
                          struct match_options options)
{
    *search = (struct isearch){.reading = reading, .options = options, .current = NO_MATCH};
    return searcher_create(reading->document, &search->searcher);
}

static void forget_matches(struct isearch *search)
{
    job_drop(&search->job);
    if (search->matches)
        matches_release(search->matches);
    search->matches = NULL;
    search->current = NO_MATCH;
}

void isearch_close(struct isearch *search)
{
    forget_matches(search);
    if (search->searcher)
        searcher_free(search->searcher);
    segments_release(search->segments);
    lines_release(search->within);
    folded_search_close(&search->folded);
    folded_index_close(&search->folded_index);
    preparer_free(&search->preparer);
}

static void fail(struct isearch *search, sufex_status status, const struct failure *failure)
{
    failure_set(&search->failure, "%s", failure_cause(failure, status));
    search->state = ISEARCH_FAILED;
    job_drop(&search->job);
}

/* Names the current match by its place, which outlasts the match set. */
static void seek_current(struct isearch *search)
{
    if (search->goal.reason != GOAL_NONE || search->current == NO_MATCH)
        return;
    const uint64_t first = matches_rank(search->matches, search->match.position);
    search->goal = (struct goal){GOAL_UNSHOWN, search->match.position,
                                 (int64_t)(search->current - first), false};
}

static void change_query(struct isearch *search)
{
    search->revision.query++;
    search->state = ISEARCH_OUTDATED;
}

bool isearch_edit(struct isearch *search, struct bytes typed, struct edit edit)
{
    const bool by_user = !edit_is_empty(edit);
    sufex_status status =
        preparer_edit(&search->preparer, search->reading->document, search->options.regex, typed,
                      isearch_pattern(search), &edit);
    if (status == SUFEX_OK && edit_is_empty(edit) && !search->preparer.renewed)
        return false;
    if (!by_user)
        seek_current(search);
    change_query(search);
    /* An exact pattern is never refused, so its last matches can go, and it is edited in place. */
    if (match_options_exact(&search->options))
        forget_matches(search);
    const double start = clock_now();
    if (status == SUFEX_OK)
        status = searcher_edit(search->searcher, edit);
    if (search->folded.searcher)
        search->folded_behind |=
            folded_search_follow(&search->folded, isearch_pattern(search), edit.origin) != SUFEX_OK;
    if (!edit_is_empty(edit))
        search->edit_seconds = clock_now() - start;
    if (status != SUFEX_OK) {
        preparer_forget(&search->preparer);
        fail(search, status, &(struct failure){""});
    }
    return by_user;
}

void isearch_set_options(struct isearch *search, struct match_options options)
{
    search->options = options;
    change_query(search);
}

void isearch_seek(struct isearch *search, position_t from, int64_t steps)
{
    search->goal = (struct goal){GOAL_EDIT, from, steps, false};
}

void isearch_step(struct isearch *search, int64_t steps)
{
    seek_current(search);
    if (search->goal.reason != GOAL_NONE)
        search->goal =
            (struct goal){GOAL_STEP, search->goal.from, search->goal.steps + steps, false};
}

void isearch_confine(struct isearch *search, struct line_set *lines)
{
    lines_release(search->within);
    search->within = lines_retain(lines);
    seek_current(search);
    if (lines)
        search->current = NO_MATCH;
}

void isearch_keep_view(struct isearch *search)
{
    if (search->goal.reason != GOAL_NONE)
        search->goal.reason = GOAL_UNSHOWN;
}

bool isearch_caught_up(const struct isearch *search)
{
    return reading_rests(search->reading) && search->state == ISEARCH_CURRENT &&
           (!search->matches || !matches_pending(search->matches));
}

static sufex_status run(void *matches, struct task *task, struct failure *failure)
{
    return matches_run(matches, task, failure);
}

static void release(void *matches)
{
    matches_release(matches);
}

struct job *isearch_run(struct jobs *jobs, struct matches *matches)
{
    return job_start(jobs, run, matches_retain(matches), release);
}

static void use_new_segments(struct isearch *search)
{
    struct segments *segments = search->reading->indexer.segments;
    if (segments == search->segments)
        return;
    const bool damaged = search->revision.damage != search->reading->resets;
    const sufex_status status = searcher_use(search->searcher, segments);
    if (status != SUFEX_OK) {
        /* The old segments still give true counts, unless they were damaged. */
        if (damaged)
            fail(search, status, &(struct failure){""});
        return;
    }
    segments_release(search->segments);
    search->segments = segments_retain(segments);
    search->revision.damage = search->reading->resets;
    search->revision.segments++;
    if (!search->matches || isearch_failed(search) ||
        (!damaged && matches_pending(search->matches) < HAND_OVER_BYTES))
        return;
    seek_current(search);
    search->state = ISEARCH_OUTDATED;
}

static void use_folded_index(struct isearch *search)
{
    const struct bytes pattern = isearch_pattern(search);
    struct segments *segments =
        pattern.length > INEXACT_LENGTH_MAX
            ? NULL
            : folded_index_get(&search->folded_index, search->reading, isearch_folding(search));
    if (segments == search->folded.segments && !search->folded_behind)
        return;
    folded_search_close(&search->folded);
    search->folded_behind = false;
    /* Without memory for it, the structures stay literal. */
    if (segments)
        folded_search_open(&search->folded, segments, pattern);
    search->revision.text++;
    search->revision.segments++;
    if (!search->matches || search->state == ISEARCH_OUTDATED || isearch_failed(search))
        return;
    seek_current(search);
    search->state = ISEARCH_OUTDATED;
}

/* A pattern that is refused leaves the last good matches in place. */
static void make_matches(struct isearch *search)
{
    struct matches *matches = NULL;
    struct failure failure = {""};
    sufex_status status = SUFEX_OK;
    if (isearch_pattern(search).length)
        status = searcher_matches(search->searcher, &search->options, &matches, &failure);
    if (status != SUFEX_OK) {
        fail(search, status, &failure);
        return;
    }
    if (matches && search->folded.searcher)
        folded_search_answer(&search->folded, &search->options, matches);
    forget_matches(search);
    search->matches = matches;
    search->state = ISEARCH_CURRENT;
}

static void collect_job(struct isearch *search)
{
    if (!search->job || !job_done(search->job))
        return;
    if (job_status(search->job) != SUFEX_OK) {
        failure_set(&search->failure, "%s", job_cause(search->job));
        search->state = ISEARCH_FAILED;
    }
    job_drop(&search->job);
}

static void run_pending(struct isearch *search, bool fresh)
{
    const position_t pending = matches_pending(search->matches);
    uint64_t total;
    const bool deferred = fresh && pending >= HAND_OVER_BYTES &&
                          (!search->segments || matches_total(search->matches, &total));
    search->state = deferred ? ISEARCH_DEFERRED : ISEARCH_CURRENT;
    if (!pending || deferred)
        return;
    struct failure failure = {""};
    sufex_status status = SUFEX_NO_MEMORY;
    if (pending <= INLINE_BYTES && match_options_exact(&search->options)) {
        status = matches_run(search->matches, &(struct task){.threads = 1}, &failure);
    } else if ((search->job = isearch_run(search->reading->jobs, search->matches))) {
        status = SUFEX_OK;
        if (fresh)
            job_wait(search->job, WAIT_MICROSECONDS);
    }
    if (status != SUFEX_OK)
        fail(search, status, &failure);
}

/* Shows the next match before its ordinal is known. The goal then stays, for the ordinal alone. */
static enum goal_reason peek_at_goal(struct isearch *search)
{
    const struct goal goal = search->goal;
    if (goal.reason != GOAL_EDIT || goal.steps || goal.peeked || search->within)
        return GOAL_NONE;
    search->goal.peeked = true;
    if (!matches_peek(search->matches, goal.from, &search->match))
        return GOAL_NONE;
    search->goal = (struct goal){.reason = GOAL_UNSHOWN, .from = search->match.position};
    return GOAL_EDIT;
}

/* The match that the goal names, if it has been found. */
static bool select_goal(const struct isearch *search, uint64_t *ordinal, struct match *match)
{
    const bool final = isearch_caught_up(search) || isearch_failed(search);
    const int64_t count = (int64_t)matches_count(search->matches);
    const int64_t first = (int64_t)matches_rank(search->matches, search->goal.from);
    const int64_t wanted = first + search->goal.steps;
    if (!count || (!final && (first >= count || wanted < 0 || wanted >= count)))
        return false;
    *ordinal = (uint64_t)((wanted % count + count) % count);
    return matches_select(search->matches, *ordinal, match);
}

/* The nearest chosen line from the one at `start`, going round either end. */
static bool nearest_chosen(struct line_set *lines, position_t start, bool backward,
                           struct shown_line *line)
{
    const struct line_context none = {0, 0};
    const enum line_answer answer = backward ? lines_previous(lines, none, start + 1, line)
                                             : lines_next(lines, none, start, line);
    if (answer != LINE_NONE)
        return answer == LINE_FOUND;
    return (backward ? lines_previous(lines, none, UINT64_MAX, line)
                     : lines_next(lines, none, 0, line)) == LINE_FOUND;
}

static enum goal_reason reach_goal(struct isearch *search)
{
    const struct document *document = search->reading->document;
    struct goal *goal = &search->goal;
    for (int tried = 0; tried < LINES_TRIED_MAX; tried++) {
        uint64_t ordinal;
        struct match match;
        if (!select_goal(search, &ordinal, &match))
            return isearch_caught_up(search) || isearch_failed(search) ? GOAL_NONE
                                                                       : peek_at_goal(search);
        const position_t start =
            search->within ? document_place(document, match.position).span.start : 0;
        struct shown_line line = {start, true};
        if (search->within && !nearest_chosen(search->within, start, goal->steps < 0, &line))
            return GOAL_NONE;
        if (line.start == start) {
            const enum goal_reason reason = goal->reason;
            search->match = match;
            search->current = ordinal;
            *goal = (struct goal){.reason = GOAL_NONE};
            return reason;
        }
        goal->steps = goal->steps < 0 ? -1 : 0;
        goal->from = goal->steps ? document_place(document, line.start).span.end + 1 : line.start;
    }
    search->current = NO_MATCH;
    *goal = (struct goal){.reason = GOAL_NONE};
    return GOAL_NONE;
}

enum goal_reason isearch_update(struct isearch *search)
{
    use_new_segments(search);
    use_folded_index(search);
    const bool fresh = search->state == ISEARCH_OUTDATED;
    if (fresh)
        make_matches(search);
    collect_job(search);
    if (search->matches && !search->job && !isearch_failed(search))
        run_pending(search, fresh);
    return search->matches && search->goal.reason != GOAL_NONE ? reach_goal(search) : GOAL_NONE;
}
