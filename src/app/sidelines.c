/* Searches that run beside the live one. */
#include "app/sidelines.h"

#include <stdlib.h>
#include <string.h>

#include "app/clock.h"
#include "search/no_match.h"

/* Hints wait for a pause in typing, and are for patterns that someone might type. */
#define HINT_SECONDS 0.2
#define HINT_BYTES_MAX 256

struct counting {
    struct pins *pins;
    struct segments *segments;
};

struct no_match {
    const struct document *document;
    struct match_options options;
    struct buffer pattern, sentence;
};

sufex_status sidelines_open(struct sidelines *sidelines, const struct document *document)
{
    *sidelines = (struct sidelines){.due = NEVER};
    return pins_create(document, &sidelines->pins);
}

static void drop_hints(struct sidelines *sidelines)
{
    for (struct hint *hint = sidelines->hints; hint < sidelines->hints + HINT_KINDS; hint++) {
        job_drop(&hint->job);
        if (hint->matches)
            matches_release(hint->matches);
        hint->matches = NULL;
    }
    job_drop(&sidelines->no_match_job);
}

void sidelines_stop(struct sidelines *sidelines)
{
    drop_hints(sidelines);
    job_drop(&sidelines->pin_job);
}

static void start_hint(struct hint *hint, const struct isearch *search, enum hint_kind kind)
{
    struct match_options options = search->options;
    const struct bytes text = isearch_pattern(search);
    bool *option = kind == HINT_ANY_SPACE ? &options.any_space : &options.ignore_case;
    if (*option || options.regex || options.mismatches || options.edits || !text.length ||
        text.length > HINT_BYTES_MAX || document_info(search->reading->document).sequence ||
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
    return no_match_hint(asked->document, buffer_bytes(&asked->pattern), &asked->options, task,
                         &asked->sentence);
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

const char *sidelines_no_match(const struct sidelines *sidelines, const struct isearch *search)
{
    const struct job *job = sidelines->no_match_job;
    if (!job || !job_done(job) || job_status(job) != SUFEX_OK ||
        sidelines->edits != search->revision.query || !has_no_match(search))
        return "";
    const struct no_match *asked = job_data(job);
    return buffer_string(&asked->sentence);
}

static void update_hints(struct sidelines *sidelines, const struct isearch *search,
                         double *deadline)
{
    if (sidelines->edits != search->revision.query) {
        drop_hints(sidelines);
        sidelines->edits = search->revision.query;
        sidelines->due = clock_now() + HINT_SECONDS;
    }
    if (!isearch_caught_up(search))
        return;
    if (clock_now() >= sidelines->due) {
        sidelines->due = NEVER;
        for (enum hint_kind kind = 0; kind < HINT_KINDS; kind++)
            start_hint(&sidelines->hints[kind], search, kind);
        sidelines->no_match_job = start_no_match(search);
    }
    *deadline = fmin(*deadline, sidelines->due);
}

uint64_t sidelines_hint(const struct sidelines *sidelines, const struct isearch *search,
                        enum hint_kind kind)
{
    struct matches *wider = sidelines->hints[kind].matches;
    if (!wider || !search->matches || !isearch_caught_up(search) || matches_pending(wider))
        return 0;
    const uint64_t count = matches_count(wider);
    return count > matches_count(search->matches) ? count : 0;
}

static sufex_status count_pins(void *data, struct task *task, struct failure *failure)
{
    const struct counting *counting = data;
    return pins_run(counting->pins, counting->segments, task, failure);
}

static void free_counting(void *data)
{
    struct counting *counting = data;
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
static sufex_status count_again(struct sidelines *sidelines, struct failure *failure)
{
    drop_hints(sidelines);
    sidelines->due = clock_now();
    if (sidelines->pin_job)
        job_cancel(sidelines->pin_job);
    struct buffer text = {0};
    bool lost = false;
    for (size_t left = pins_count(sidelines->pins); left > 0; left--) {
        const struct pin pin = pins_get(sidelines->pins, 0);
        buffer_clear(&text);
        const bool copied = buffer_append(&text, pin.text.data, pin.text.length);
        pins_remove(sidelines->pins, 0);
        lost |= !copied ||
                pins_add(sidelines->pins, buffer_bytes(&text), &pin.options, NULL) != SUFEX_OK;
    }
    buffer_free(&text);
    return lost ? FAIL(failure, SUFEX_NO_MEMORY, "A pin was removed for lack of memory") : SUFEX_OK;
}

sufex_status sidelines_update(struct sidelines *sidelines, const struct isearch *search,
                              double *deadline, struct failure *failure)
{
    if (sidelines->resets != search->revision.damage) {
        sidelines->resets = search->revision.damage;
        *deadline = 0;
        return count_again(sidelines, failure);
    }
    update_hints(sidelines, search, deadline);
    if (sidelines->pin_job && !job_done(sidelines->pin_job))
        return SUFEX_OK;
    const sufex_status status = sidelines->pin_job ? job_status(sidelines->pin_job) : SUFEX_OK;
    const size_t unfinished = unfinished_pin(sidelines->pins);
    if (status != SUFEX_OK && status != SUFEX_CANCELLED && unfinished != PINS_MAX) {
        failure_set(failure, "A pin was removed: %s", job_cause(sidelines->pin_job));
        pins_remove(sidelines->pins, unfinished);
        job_drop(&sidelines->pin_job);
        *deadline = 0;
        return status;
    }
    job_drop(&sidelines->pin_job);
    struct counting *counting = unfinished == PINS_MAX ? NULL : malloc(sizeof *counting);
    if (counting) {
        *counting = (struct counting){sidelines->pins, segments_retain(search->segments)};
        sidelines->pin_job = job_start(search->reading->jobs, count_pins, counting, free_counting);
    }
    return SUFEX_OK;
}
