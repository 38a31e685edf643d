/* Searches that run beside the incremental search. */
#include "app/side_searches.h"

#include <stdlib.h>
#include <string.h>

#include "app/clock.h"
#include "search/hints/no_match.h"

/* Hints wait for a pause in typing, and are for patterns that someone might type. */
#define HINT_SECONDS 0.2
#define HINT_BYTES_MAX 256

struct pin_count_job {
    struct pins *pins;
    struct segments *segments;
};

struct no_match {
    const struct document *document;
    struct match_options options;
    struct buffer pattern, sentence;
};

sufex_status side_searches_open(struct side_searches *side_searches,
                                const struct document *document)
{
    *side_searches = (struct side_searches){.due = NEVER};
    return pins_create(document, &side_searches->pins);
}

static void drop_hints(struct side_searches *side_searches)
{
    for (struct hint *hint = side_searches->hints; hint < side_searches->hints + HINT_KINDS;
         hint++) {
        job_drop(&hint->job);
        if (hint->matches)
            matches_release(hint->matches);
        hint->matches = NULL;
    }
    job_drop(&side_searches->no_match_job);
}

void side_searches_stop(struct side_searches *side_searches)
{
    drop_hints(side_searches);
    job_drop(&side_searches->pin_job);
}

static void start_hint(struct hint *hint, const struct isearch *search, enum hint_kind kind)
{
    struct match_options options = search->options;
    const struct bytes text = isearch_pattern(search);
    bool *const wider[HINT_KINDS] = {&options.any_space, &options.ignore_case, &options.loose};
    bool *option = wider[kind];
    if (*option || options.loose || options.regex || options.mismatches || options.edits ||
        !text.length || text.length > HINT_BYTES_MAX ||
        document_info(search->reading->document).sequence ||
        (kind == HINT_ANY_SPACE && !memchr(text.data, ' ', text.length)))
        return;
    *option = true;
    if (searcher_matches(search->searcher, &options, &hint->matches, NULL) == SUFEX_OK)
        hint->job = isearch_run(search->reading->jobs, hint->matches);
    else
        hint->matches = NULL;
}

static sufex_status explain_no_match(void *data, struct task *task, struct failure *failure)
{
    (void)failure;
    struct no_match *asked = data;
    return no_match_hint(asked->document, buffer_bytes(&asked->pattern), &asked->options, "M-q",
                         task, &asked->sentence);
}

static void free_no_match(void *data)
{
    struct no_match *asked = data;
    buffer_free(&asked->pattern);
    buffer_free(&asked->sentence);
    free(asked);
}

static bool has_no_match(const struct isearch *search)
{
    return search->matches && isearch_caught_up(search) && !matches_count(search->matches);
}

static struct job *start_no_match(const struct isearch *search)
{
    const struct bytes text = isearch_pattern(search);
    struct no_match *asked =
        has_no_match(search) && text.length <= HINT_BYTES_MAX ? malloc(sizeof *asked) : NULL;
    if (!asked)
        return NULL;
    *asked = (struct no_match){.document = search->reading->document, .options = search->options};
    if (buffer_append(&asked->pattern, text.data, text.length))
        return job_start(search->reading->jobs, explain_no_match, asked, free_no_match);
    free_no_match(asked);
    return NULL;
}

const char *side_searches_no_match(const struct side_searches *side_searches,
                                   const struct isearch *search)
{
    const struct job *job = side_searches->no_match_job;
    if (!job || !job_done(job) || job_status(job) != SUFEX_OK ||
        side_searches->edits != search->revision.query || !has_no_match(search))
        return "";
    const struct no_match *asked = job_data(job);
    return buffer_string(&asked->sentence);
}

static void update_hints(struct side_searches *side_searches, const struct isearch *search,
                         double *deadline)
{
    if (side_searches->edits != search->revision.query) {
        drop_hints(side_searches);
        side_searches->edits = search->revision.query;
        side_searches->due = clock_now() + HINT_SECONDS;
    }
    if (!isearch_caught_up(search))
        return;
    if (clock_now() >= side_searches->due) {
        side_searches->due = NEVER;
        for (enum hint_kind kind = 0; kind < HINT_KINDS; kind++)
            start_hint(&side_searches->hints[kind], search, kind);
        side_searches->no_match_job = start_no_match(search);
    }
    *deadline = fmin(*deadline, side_searches->due);
}

uint64_t side_searches_hint(const struct side_searches *side_searches, const struct isearch *search,
                            enum hint_kind kind)
{
    struct matches *wider = side_searches->hints[kind].matches;
    if (!wider || !search->matches || !isearch_caught_up(search) || matches_pending(wider))
        return 0;
    const uint64_t count = matches_count(wider);
    return count > matches_count(search->matches) ? count : 0;
}

static sufex_status count_pins(void *data, struct task *task, struct failure *failure)
{
    const struct pin_count_job *counting = data;
    return pins_run(counting->pins, counting->segments, task, failure);
}

static void free_counting(void *data)
{
    struct pin_count_job *counting = data;
    segments_release(counting->segments);
    free(counting);
}

/* The newest pin whose count is not final, or PINS_MAX. */
static size_t unfinished_pin(struct pins *pins)
{
    for (size_t i = pins_count(pins); i-- > 0;)
        if (!pins_get(pins, i).final)
            return i;
    return PINS_MAX;
}

/* Forgets all that was counted by an index that has turned out to be damaged. */
static sufex_status count_again(struct side_searches *side_searches, struct failure *failure)
{
    drop_hints(side_searches);
    side_searches->due = clock_now();
    if (side_searches->pin_job)
        job_cancel(side_searches->pin_job);
    struct buffer text = {0};
    bool lost = false;
    for (size_t left = pins_count(side_searches->pins); left > 0; left--) {
        const struct pin pin = pins_get(side_searches->pins, 0);
        buffer_clear(&text);
        const bool copied = buffer_append(&text, pin.text.data, pin.text.length);
        pins_remove(side_searches->pins, 0);
        if (copied &&
            pins_add(side_searches->pins, buffer_bytes(&text), &pin.options, NULL) == SUFEX_OK)
            pins_set(side_searches->pins, pins_count(side_searches->pins) - 1, pin.role, pin.off);
        else
            lost = true;
    }
    buffer_free(&text);
    return lost ? FAIL(failure, SUFEX_NO_MEMORY, "A pin was removed for lack of memory") : SUFEX_OK;
}

sufex_status side_searches_update(struct side_searches *side_searches, const struct isearch *search,
                                  double *deadline, struct failure *failure)
{
    if (side_searches->resets != search->revision.damage) {
        side_searches->resets = search->revision.damage;
        *deadline = 0;
        return count_again(side_searches, failure);
    }
    update_hints(side_searches, search, deadline);
    if (side_searches->pin_job && !job_done(side_searches->pin_job))
        return SUFEX_OK;
    const sufex_status status =
        side_searches->pin_job ? job_status(side_searches->pin_job) : SUFEX_OK;
    const size_t unfinished = unfinished_pin(side_searches->pins);
    if (status != SUFEX_OK && status != SUFEX_CANCELLED && unfinished != PINS_MAX) {
        failure_set(failure, "A pin was removed: %s", job_cause(side_searches->pin_job));
        pins_remove(side_searches->pins, unfinished);
        job_drop(&side_searches->pin_job);
        *deadline = 0;
        return status;
    }
    job_drop(&side_searches->pin_job);
    struct pin_count_job *counting = unfinished == PINS_MAX ? NULL : malloc(sizeof *counting);
    if (counting) {
        *counting = (struct pin_count_job){side_searches->pins, segments_retain(search->segments)};
        side_searches->pin_job =
            job_start(search->reading->jobs, count_pins, counting, free_counting);
    }
    return SUFEX_OK;
}
