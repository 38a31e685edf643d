/* The live search. */
#include "app/live.h"

#include "app/clock.h"

/* An exact scan of this much is quicker than getting a thread's answer on a busy machine. */
#define INLINE_BYTES ((position_t)4 << 20)

/* How long a key's frame waits for its count, rather than show a half-made one. */
#define WAIT_MICROSECONDS 500

/* With less than this left to scan, new segments are not worth starting over for. */
#define HAND_OVER_BYTES ((position_t)8 << 20)

sufex_status live_open(struct live *search, struct reading *reading, struct match_options options)
{
    *search = (struct live){.reading = reading, .options = options, .current = NO_MATCH};
    return searcher_create(reading->document, &search->searcher);
}

static void forget_matches(struct live *search)
{
    job_drop(&search->job);
    if (search->matches)
        matches_release(search->matches);
    search->matches = NULL;
    search->current = NO_MATCH;
}

void live_close(struct live *search)
{
    forget_matches(search);
    if (search->searcher)
        searcher_free(search->searcher);
    segments_release(search->segments);
    buffer_free(&search->prepared);
}

static void fail(struct live *search, sufex_status status, const struct failure *failure)
{
    failure_set(&search->failure, "%s", failure_cause(failure, status));
    search->failed = true;
    search->outdated = false;
    job_drop(&search->job);
}

static bool edited(struct live *search, sufex_status status, double start)
{
    search->edit_seconds = clock_now() - start;
    search->version++;
    search->edits++;
    search->outdated = true;
    if (status != SUFEX_OK)
        fail(search, status, &(struct failure){""});
    return true;
}

bool live_retype(struct live *search, struct bytes typed)
{
    const sufex_status status = document_prepare(search->reading->document, typed,
                                                 search->options.regex, &search->prepared);
    const struct bytes text = buffer_bytes(&search->prepared);
    if (status == SUFEX_OK && bytes_equal(text, searcher_text(search->searcher)))
        return false;
    const double start = clock_now();
    return edited(search, status ? status : searcher_retype(search->searcher, text), start);
}

bool live_rearrange(struct live *search, enum rearrangement how, struct span span, position_t to)
{
    const double start = clock_now();
    return edited(search, searcher_rearrange(search->searcher, how, span, to), start);
}

bool live_take(struct live *search, struct span span)
{
    const double start = clock_now();
    return edited(search, searcher_take(search->searcher, span), start);
}

void live_set_options(struct live *search, struct match_options options)
{
    search->options = options;
    search->version++;
    search->edits++;
    search->outdated = true;
}

void live_seek(struct live *search, position_t from, int64_t steps)
{
    search->goal = (struct goal){true, true, from, steps};
    search->stepped = false;
}

/* Names the current match by its place, which outlasts the match set. */
static struct goal goal_of_current(const struct live *search)
{
    const uint64_t first = matches_rank(search->matches, search->match.position);
    return (struct goal){true, false, search->match.position, (int64_t)(search->current - first)};
}

void live_step(struct live *search, int64_t steps)
{
    if (!search->goal.wanted && search->current != NO_MATCH)
        search->goal = goal_of_current(search);
    search->goal.steps += steps;
    search->goal.shown = search->stepped = true;
}

bool live_caught_up(const struct live *search)
{
    return reading_rests(search->reading) && !search->outdated && !search->failed &&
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

struct job *live_run(struct jobs *jobs, struct matches *matches)
{
    return job_start(jobs, run, matches_retain(matches), release);
}

static void use_new_segments(struct live *search)
{
    struct segments *segments = search->reading->indexer.segments;
    if (segments == search->segments)
        return;
    const bool damaged = search->resets != search->reading->resets;
    const sufex_status status = searcher_use(search->searcher, segments);
    if (status != SUFEX_OK) {
        /* The old segments still give true counts, unless they were damaged. */
        if (damaged)
            fail(search, status, &(struct failure){""});
        return;
    }
    segments_release(search->segments);
    search->segments = segments_retain(segments);
    search->resets = search->reading->resets;
    search->version++;
    if (!search->matches || search->failed ||
        (!damaged && matches_pending(search->matches) < HAND_OVER_BYTES))
        return;
    if (!search->goal.wanted && search->current != NO_MATCH)
        search->goal = goal_of_current(search);
    search->outdated = true;
}

/* A pattern that is refused leaves the last good matches in place. */
static void make_matches(struct live *search)
{
    struct matches *matches = NULL;
    struct failure failure = {""};
    sufex_status status = SUFEX_OK;
    if (searcher_text(search->searcher).length)
        status = searcher_matches(search->searcher, &search->options, &matches, &failure);
    if (status != SUFEX_OK) {
        fail(search, status, &failure);
        return;
    }
    forget_matches(search);
    search->matches = matches;
    search->outdated = search->failed = false;
}

static void collect_job(struct live *search)
{
    if (!search->job || !job_done(search->job))
        return;
    if (job_status(search->job) != SUFEX_OK) {
        failure_set(&search->failure, "%s", job_cause(search->job));
        search->failed = true;
    }
    job_drop(&search->job);
}

static void run_pending(struct live *search, bool fresh)
{
    const position_t pending = matches_pending(search->matches);
    search->deferred = fresh && !search->segments && pending >= HAND_OVER_BYTES;
    if (!pending || search->deferred)
        return;
    struct failure failure = {""};
    sufex_status status = SUFEX_NO_MEMORY;
    if (pending <= INLINE_BYTES && match_options_exact(&search->options)) {
        status = matches_run(search->matches, &(struct task){.threads = 1}, &failure);
    } else if ((search->job = live_run(search->reading->jobs, search->matches))) {
        status = SUFEX_OK;
        if (fresh)
            job_wait(search->job, WAIT_MICROSECONDS);
    }
    if (status != SUFEX_OK)
        fail(search, status, &failure);
}

static void reach_goal(struct live *search)
{
    const bool final = live_caught_up(search) || search->failed;
    const int64_t count = (int64_t)matches_count(search->matches);
    const int64_t first = (int64_t)matches_rank(search->matches, search->goal.from);
    int64_t ordinal = first + search->goal.steps;
    if (!count || (!final && (first >= count || ordinal < 0 || ordinal >= count)))
        return;
    ordinal = (ordinal % count + count) % count;
    if (!matches_select(search->matches, (uint64_t)ordinal, &search->match))
        return;
    search->current = (uint64_t)ordinal;
    search->moved |= search->goal.shown;
    search->goal = (struct goal){0};
}

/* A document that is still arriving may turn out to be sequences, or to hold U as well as T. */
static void follow_alphabet(struct live *search)
{
    const struct document_info info = document_info(search->reading->document);
    if (info.alphabet == search->alphabet && info.spelling == search->spelling)
        return;
    search->alphabet = info.alphabet;
    search->spelling = info.spelling;
    if (!search->goal.wanted && search->current != NO_MATCH)
        search->goal = goal_of_current(search);
    if (searcher_text(search->searcher).length &&
        !live_retype(search, searcher_text(search->searcher)))
        live_set_options(search, search->options);
}

void live_update(struct live *search)
{
    search->deferred = false;
    follow_alphabet(search);
    use_new_segments(search);
    const bool fresh = search->outdated;
    if (fresh)
        make_matches(search);
    collect_job(search);
    if (search->matches && !search->job && !search->failed)
        run_pending(search, fresh);
    if (search->matches && search->goal.wanted)
        reach_goal(search);
}
