/* PCRE2 cannot be interrupted, so each expression is compiled twice. The fast form gets short lines
 * and a low limit on backtracking, which together bound a call. Any other line goes to the watched
 * form, which calls back at every step: there the work is counted and cancellation is seen. */
#include "search/regex/regex.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "search/regex/expression.h"
#include "search/regex/required.h"
#include "text/characters.h"

#define FAST_LINE_MAX 512
#define FAST_BACKTRACKS_MAX 2000

/* Each step on a line adds one to `debt`, and each byte of progress takes a fixed number off. The
 * search is refused as a runaway when `debt` passes a limit, which grows with the bytes reached so
 * as to allow a few passes over them. */
#define DEBT_MAX (UINT64_C(1) << 26)
#define DEBT_MAX_PER_BYTE 2
#define STEPS_PAID_PER_BYTE 256
#define BYTES_PER_STEP 4
#define STEPS_PER_REVIEW 4096

/* An expression with few callouts does not report its steps, so they are estimated from processor
 * time. */
#define COARSE_BACKTRACKS_MAX (UINT32_C(1) << 25)
#define NANOSECONDS_PER_STEP 8

#define REGEX_STACK_MIN ((size_t)32 << 10)
#define REGEX_STACK_MAX ((size_t)256 << 20)

/* A single byte would let too many lines through to pay for finding it. */
#define REQUIRED_MIN 2

struct regex {
    struct expression expression;
    __typeof__(pcre2_match) *match_fast;
    struct buffer required;
};

/* The work on one line. */
struct work {
    uint64_t debt, next_review;
    size_t start, position, furthest; /* of the match being tried */
    uint64_t tick, processor_time;    /* when last read, for a coarse expression; or 0 */
};

struct regex_scratch {
    pcre2_match_data *data;
    pcre2_match_context *fast, *watched;
    pcre2_jit_stack *stack;
    const struct task *task;
    struct work work;
};

sufex_status regex_compile(struct bytes text, const struct match_options *options,
                           struct regex **regex, struct failure *failure)
{
    if (text.length > REGEX_LENGTH_MAX)
        return FAIL(failure, SUFEX_TOO_LARGE, "a regular expression is at most %d bytes",
                    REGEX_LENGTH_MAX);
    struct regex *made = *regex = calloc(1, sizeof **regex);
    if (!made)
        return SUFEX_NO_MEMORY;
    const sufex_status status = expression_compile(text, options, &made->expression, failure);
    if (status != SUFEX_OK)
        return status;
    if (made->expression.unicode)
        regex_required(text, options->ignore_case, &made->required);
    size_t compiled = 0;
    pcre2_pattern_info(made->expression.fast, PCRE2_INFO_JITSIZE, &compiled);
    made->match_fast = compiled && made->expression.unicode ? pcre2_jit_match : pcre2_match;
    return SUFEX_OK;
}

void regex_free(struct regex *regex)
{
    if (!regex)
        return;
    expression_free(&regex->expression);
    buffer_free(&regex->required);
    free(regex);
}

struct bytes regex_literal(const struct regex *regex)
{
    return regex->required.length >= REQUIRED_MIN ? buffer_bytes(&regex->required) : bytes_of("");
}

/* Pays for the progress since the last review, and stops a runaway or a cancelled search. */
static int review(const pcre2_callout_block *block, struct regex_scratch *scratch)
{
    struct work *work = &scratch->work;
    const size_t progress = position_back(block->current_position, work->furthest) +
                            position_back(block->start_match, work->start);
    work->debt -= MIN(work->debt, STEPS_PAID_PER_BYTE * progress);
    work->furthest = MAX(work->furthest, block->current_position);
    work->start = MAX(work->start, block->start_match);
    work->next_review = work->debt + STEPS_PER_REVIEW;
    const bool runaway = work->debt > DEBT_MAX + DEBT_MAX_PER_BYTE * work->furthest;
    return runaway || task_cancelled(scratch->task) ? PCRE2_ERROR_CALLOUT : 0;
}

static int watch(pcre2_callout_block *block, void *context)
{
    struct regex_scratch *scratch = context;
    struct work *work = &scratch->work;
    work->debt += 1 + position_back(block->current_position, work->position) / BYTES_PER_STEP;
    work->position = block->current_position;
    return work->debt < work->next_review ? 0 : review(block, scratch);
}

static uint64_t nanoseconds(clockid_t clock)
{
    struct timespec now = {0};
    clock_gettime(clock, &now);
    return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}

/* Reading the processor time is a system call, so it is done about once a millisecond. */
static int watch_coarsely(pcre2_callout_block *block, void *context)
{
    struct work *work = &((struct regex_scratch *)context)->work;
    const uint64_t tick = nanoseconds(CLOCK_MONOTONIC) >> 20;
    if (work->tick && tick != work->tick) {
        const uint64_t now = nanoseconds(CLOCK_THREAD_CPUTIME_ID);
        if (work->processor_time)
            work->debt += (now - work->processor_time) / NANOSECONDS_PER_STEP;
        work->processor_time = now;
    }
    work->tick = tick;
    return review(block, context);
}

static sufex_status make_scratch(struct regex_pass *pass)
{
    struct regex_scratch *scratch = pass->scratch = calloc(1, sizeof *scratch);
    if (!scratch)
        return SUFEX_NO_MEMORY;
    scratch->task = pass->scope->task;
    scratch->data = pcre2_match_data_create(1, NULL);
    scratch->fast = pcre2_match_context_create(NULL);
    scratch->watched = pcre2_match_context_create(NULL);
    if (!scratch->data || !scratch->fast || !scratch->watched)
        return SUFEX_NO_MEMORY;
    pcre2_set_match_limit(scratch->fast, FAST_BACKTRACKS_MAX);
    const bool coarse = pass->regex->expression.coarse;
    pcre2_set_match_limit(scratch->watched, coarse ? COARSE_BACKTRACKS_MAX : UINT32_MAX);
    pcre2_set_heap_limit(scratch->watched, REGEX_STACK_MAX >> 10);
    pcre2_set_callout(scratch->watched, coarse ? watch_coarsely : watch, scratch);
    return SUFEX_OK;
}

static int match_watched(struct regex_pass *pass, struct bytes line, size_t from)
{
    struct regex_scratch *scratch = pass->scratch;
    if (!scratch->stack) {
        scratch->stack = pcre2_jit_stack_create(REGEX_STACK_MIN, REGEX_STACK_MAX, NULL);
        pcre2_jit_stack_assign(scratch->watched, NULL, scratch->stack);
    }
    scratch->work.position = from;
    return pcre2_match(pass->regex->expression.watched, line.data, line.length, from, 0,
                       scratch->data, scratch->watched);
}

static sufex_status give_up(const struct regex_pass *pass, int error, position_t line)
{
    struct failure *failure = pass->scope->failure;
    if (error == PCRE2_ERROR_NOMEMORY)
        return SUFEX_NO_MEMORY;
    if (error == PCRE2_ERROR_CALLOUT || error == PCRE2_ERROR_MATCHLIMIT)
        return FAIL(failure, SUFEX_TOO_LARGE,
                    "runaway expression: it passes the limit on backtracking on the line at byte "
                    "%" PRIu64,
                    line);
    if (error == PCRE2_ERROR_JIT_STACKLIMIT || error == PCRE2_ERROR_HEAPLIMIT)
        return FAIL(failure, SUFEX_TOO_LARGE,
                    "runaway expression: more than %zu MiB of stack on the line at byte %" PRIu64,
                    REGEX_STACK_MAX >> 20, line);
    PCRE2_UCHAR message[256];
    pcre2_get_error_message(error, message, sizeof message);
    return FAIL(failure, SUFEX_TOO_LARGE,
                "the expression fails on the line at byte %" PRIu64 ": %s", line, message);
}

/* PCRE2 makes this test only on short lines, and without it `a+b` is quadratic on a run of a. */
static bool lacks_needed_byte(const struct expression *expression, struct bytes line)
{
    return expression->needed && !memchr(line.data, expression->needed, line.length) &&
           !memchr(line.data, expression->needed ^ ('a' - 'A'), line.length);
}

static struct character character_in(const struct expression *expression, struct bytes line,
                                     size_t at)
{
    return expression->unicode ? utf8_first(line.data + at, line.length - at)
                               : (struct character){line.data[at], 1};
}

static sufex_status search_line(struct regex_pass *pass, struct span span)
{
    struct regex_scratch *scratch = pass->scratch;
    const struct expression *expression = &pass->regex->expression;
    const struct bytes line = {pass->scope->text + span.start, span_length(span)};
    const size_t *found = pcre2_get_ovector_pointer(scratch->data);
    bool watched = line.length > FAST_LINE_MAX;
    if (watched && lacks_needed_byte(expression, line))
        return SUFEX_OK;
    scratch->work = (struct work){0};
    for (size_t from = 0; from < line.length + pass->empty_matches;) {
        const int result = watched
                               ? match_watched(pass, line, from)
                               : pass->regex->match_fast(expression->fast, line.data, line.length,
                                                         from, 0, scratch->data, scratch->fast);
        if (task_cancelled(scratch->task))
            return SUFEX_CANCELLED;
        if (result == PCRE2_ERROR_NOMATCH)
            break;
        if (result < 0 && watched)
            return give_up(pass, result, span.start);
        if (result < 0) {
            watched = true;
            continue;
        }
        if (expression->ends_unchecked && found[1] < line.length &&
            character_in_word(character_in(expression, line, found[1]).code)) {
            from = pcre2_get_startchar(scratch->data);
            from += character_in(expression, line, from).length;
            continue;
        }
        if (found[0] >= from && found[0] < found[1])
            sink_put(pass->sink, (struct match){span.start + found[0], found[1] - found[0], false});
        else if (pass->empty_matches)
            sink_put(pass->sink, (struct match){span.start, 0, false});
        if (found[1] >= line.length)
            break;
        /* After an empty match, the search goes on from the next character. */
        from = found[1] > from ? found[1] : from + character_in(expression, line, from).length;
    }
    return SUFEX_OK;
}

/* Where the line that holds `position` ends, but no further than `limit`. */
static position_t line_end(const uint8_t *text, position_t position, position_t limit)
{
    const uint8_t *end = memchr(text + position, '\n', limit - position);
    return end ? (position_t)(end - text) : limit;
}

static void search_line_around(struct sink *hints, struct match hint)
{
    struct regex_pass *pass = (struct regex_pass *)hints;
    if (pass->status != SUFEX_OK || hint.position < pass->lines.start ||
        hint.position >= pass->lines.end)
        return;
    const uint8_t *text = pass->scope->text;
    const uint8_t *before =
        memrchr(text + pass->lines.start, '\n', hint.position - pass->lines.start);
    const struct span line = {before ? (position_t)(before - text) + 1 : pass->lines.start,
                              line_end(text, hint.position, pass->lines.end)};
    pass->status = pass->scratch ? SUFEX_OK : make_scratch(pass);
    if (pass->status == SUFEX_OK)
        pass->status = search_line(pass, line);
    pass->lines.start = line.end + 1;
}

struct regex_pass regex_begin(const struct regex *regex, const struct scope *scope,
                              struct span starts, struct sink *sink)
{
    struct span lines = starts;
    if (starts.start && starts.start < starts.end)
        lines.start = line_end(scope->text, starts.start - 1, starts.end) + 1;
    if (lines.start < starts.end)
        lines.end = line_end(scope->text, starts.end - 1, scope->bounds.end - 1) + 1;
    else
        lines.start = lines.end;
    return (struct regex_pass){.hints = {search_line_around, 0},
                               .lines = lines,
                               .regex = regex,
                               .scope = scope,
                               .sink = sink};
}

void regex_search_all(struct regex_pass *pass)
{
    while (pass->status == SUFEX_OK && pass->lines.start < pass->lines.end)
        search_line_around(&pass->hints, (struct match){.position = pass->lines.start});
}

sufex_status regex_end(struct regex_pass *pass)
{
    if (pass->scratch) {
        pcre2_match_data_free(pass->scratch->data);
        pcre2_match_context_free(pass->scratch->fast);
        pcre2_match_context_free(pass->scratch->watched);
        pcre2_jit_stack_free(pass->scratch->stack);
        free(pass->scratch);
    }
    return pass->status == SUFEX_OK && task_cancelled(pass->scope->task) ? SUFEX_CANCELLED
                                                                         : pass->status;
}
