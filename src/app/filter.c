/* The viewer's filter of lines. */
#include "app/filter.h"

#include <stdlib.h>

#include "app/clock.h"

/* How long a key's frame waits for a screenful, and for a count. */
#define LOOK_MICROSECONDS 4000
#define COUNT_MICROSECONDS 500

/* The last filter's lines stay this long at most, so that the screen does not blink at each key. */
#define SHOWN_SECONDS 0.15

struct filter_job {
    struct line_set *lines;
    position_t position;
    uint64_t rows;
};

struct total_job {
    const struct document *document;
    position_t length;
    uint64_t total;
};

static void drop_lines(struct filter *filter)
{
    job_drop(&filter->look);
    job_drop(&filter->run);
    lines_release(filter->lines);
    filter->lines = NULL;
}

void filter_close(struct filter *filter)
{
    drop_lines(filter);
    job_drop(&filter->totalling);
    lines_release(filter->shown);
    filter->shown = NULL;
}

static size_t add_pins(struct pins *pins, struct line_term *terms)
{
    static const enum line_role ROLES[] = {
        [PIN_OR] = LINE_OR, [PIN_REQUIRE] = LINE_AND, [PIN_EXCLUDE] = LINE_NOT};
    size_t count = 0;
    for (size_t i = 0; i < pins_count(pins); i++) {
        const struct pin pin = pins_get(pins, i);
        if (pin.role != PIN_HIGHLIGHT && !pin.off)
            terms[count++] = (struct line_term){ROLES[pin.role], pin.text, pin.options};
    }
    return count;
}

static sufex_status make_lines(const struct filter *filter, const struct isearch *search,
                               struct pins *pins, struct line_set **lines, struct failure *failure)
{
    const struct document *document = search->reading->document;
    const struct line_filter typed = filter->typed;
    struct line_term *terms = calloc(typed.count + 1 + PINS_MAX, sizeof *terms);
    struct buffer *texts = calloc(typed.count + 1, sizeof *texts);
    sufex_status status = terms && texts ? SUFEX_OK : SUFEX_NO_MEMORY;
    size_t count = 0;
    for (; status == SUFEX_OK && count < typed.count; count++) {
        struct line_term *term = &terms[count];
        *term = typed.terms[count];
        status = document_prepare(document, term->text, term->options.regex, &texts[count]);
        term->text = buffer_bytes(&texts[count]);
    }
    if (status == SUFEX_OK) {
        terms[count++] = (struct line_term){LINE_OR, isearch_pattern(search), search->options};
        count += add_pins(pins, terms + count);
        status = lines_create(document, search->segments,
                              (struct line_filter){terms, count, filter->invert}, lines, failure);
    }
    for (size_t i = 0; texts && i < typed.count; i++)
        buffer_free(&texts[i]);
    free(texts);
    free(terms);
    return status;
}

/* A filter that is refused leaves the last good lines in place. */
void filter_renew(struct filter *filter, struct isearch *search, struct pins *pins)
{
    if (!filter->on) {
        if (search->within)
            isearch_confine(search, NULL);
        filter_close(filter);
        filter->revision = 0;
        filter->failed = false;
        return;
    }
    const uint64_t revision =
        1 + search->revision.query + search->revision.damage + pins_revision(pins);
    if (revision == filter->revision && filter->invert == filter->inverted &&
        (filter->failed || !lines_outdated(filter->lines)))
        return;
    filter->revision = revision;
    filter->inverted = filter->invert;
    struct line_set *lines = NULL;
    struct failure failure = {""};
    const sufex_status status = make_lines(filter, search, pins, &lines, &failure);
    filter->failed = status != SUFEX_OK;
    if (filter->failed) {
        failure_set(&filter->failure, "%s", failure_cause(&failure, status));
        return;
    }
    if (filter->shown == filter->lines)
        filter->shown_until = clock_now() + SHOWN_SECONDS;
    drop_lines(filter);
    filter->lines = lines;
    isearch_confine(search, lines);
}

/* Whether `rows` chosen lines are known on one side of `position`, or all that there are. */
static bool is_known(struct line_set *lines, position_t position, uint64_t rows, bool forward)
{
    const struct line_context none = {0, 0};
    enum line_answer answer = LINE_FOUND;
    for (struct shown_line line; rows > 0 && answer == LINE_FOUND; rows--) {
        answer = (forward ? lines_next : lines_previous)(lines, none, position, &line);
        if (answer == LINE_FOUND)
            position = line.start + forward;
    }
    return answer != LINE_UNKNOWN;
}

static sufex_status look(void *data, struct task *task, struct failure *failure)
{
    const struct filter_job *job = data;
    return lines_look(job->lines, job->position, job->rows, job->rows, task, failure);
}

static sufex_status run(void *data, struct task *task, struct failure *failure)
{
    const struct filter_job *job = data;
    return lines_run(job->lines, task, failure);
}

static void free_job(void *data)
{
    struct filter_job *job = data;
    lines_release(job->lines);
    free(job);
}

static struct job *start(struct filter *filter, struct jobs *jobs, job_work *work,
                         struct filter_job wanted)
{
    struct filter_job *data = malloc(sizeof *data);
    struct job *job = NULL;
    if (data) {
        *data = wanted;
        lines_retain(data->lines);
        job = (work == look ? job_start_urgent : job_start)(jobs, work, data, free_job);
    }
    if (!job) {
        filter->failed = true;
        failure_set(&filter->failure, "There is no memory to filter the lines");
    }
    return job;
}

/* Drops a job if it ends within the time. True if it did. */
static bool collect(struct filter *filter, struct job **job, unsigned microseconds)
{
    if (!*job || !(microseconds ? job_wait(*job, microseconds) : job_done(*job)))
        return false;
    if (job_status(*job) != SUFEX_OK) {
        filter->failed = true;
        failure_set(&filter->failure, "%s", job_cause(*job));
    }
    job_drop(job);
    return true;
}

/* True when a look has ended. */
static bool update_look(struct filter *filter, struct jobs *jobs, struct filter_job wanted)
{
    const bool ended = collect(filter, &filter->look, 0);
    const struct filter_job *running = filter->look ? job_data(filter->look) : NULL;
    if (filter->failed || (running && running->position == wanted.position) ||
        (ended && wanted.position == UINT64_MAX))
        return ended;
    job_drop(&filter->look);
    if (lines_final(wanted.lines) || (is_known(wanted.lines, wanted.position, wanted.rows, false) &&
                                      is_known(wanted.lines, wanted.position, wanted.rows, true)))
        return ended || running;
    filter->look = start(filter, jobs, look, wanted);
    return collect(filter, &filter->look, LOOK_MICROSECONDS) || ended;
}

static sufex_status count_all(void *data, struct task *task, struct failure *failure)
{
    (void)task;
    (void)failure;
    struct total_job *job = data;
    job->total = lines_total(job->document);
    return SUFEX_OK;
}

static void update_total(struct filter *filter, const struct reading *reading)
{
    const position_t length = document_length(reading->document);
    struct total_job *data = NULL;
    if (!filter->totalling && filter->totalled != length && (data = malloc(sizeof *data))) {
        *data = (struct total_job){reading->document, length, 0};
        if ((filter->totalling = job_start(reading->jobs, count_all, data, free)))
            job_wait(filter->totalling, COUNT_MICROSECONDS);
    }
    if (!filter->totalling || !job_done(filter->totalling))
        return;
    const struct total_job *done = job_data(filter->totalling);
    filter->total = done->total;
    filter->totalled = done->length;
    job_drop(&filter->totalling);
}

bool filter_update(struct filter *filter, const struct reading *reading, position_t position,
                   int rows, double *deadline)
{
    if (!filter->lines)
        return false;
    const struct filter_job wanted = {filter->lines, position, (uint64_t)rows};
    const bool changed = update_look(filter, reading->jobs, wanted);
    collect(filter, &filter->run, 0);
    if (!filter->look && !filter->run && !filter->failed && !lines_final(filter->lines)) {
        filter->run = start(filter, reading->jobs, run, wanted);
        collect(filter, &filter->run, COUNT_MICROSECONDS);
    }
    update_total(filter, reading);
    if (!filter->totalling && filter->totalled != document_length(reading->document))
        *deadline = fmin(*deadline, clock_now() + SHOWN_SECONDS);
    if (filter->shown == filter->lines)
        return changed;
    if (filter->look && clock_now() < filter->shown_until) {
        *deadline = fmin(*deadline, filter->shown_until);
        return false;
    }
    lines_release(filter->shown);
    filter->shown = lines_retain(filter->lines);
    return true;
}
