/* Compiles a line filter into clauses, the rarest first, and lets the index rule out text. */
#include "search/results/line_choice.h"

#include <stdlib.h>
#include <string.h>

#include "search/indexed/chunks.h"
#include "search/scan/probes.h"

/* How common a pattern is, is judged from this many stretches of this length. */
#define SAMPLES 16
#define SAMPLE_BYTES 1024

/* A slow pattern is tried after every quick one, and a negative clause after all others. */
#define COST_SLOW ((uint64_t)1 << 32)
#define COST_NEGATIVE UINT64_MAX

static sufex_status add_term(struct line_choice *choice, const struct line_term *term,
                             struct failure *failure)
{
    struct compiled_term *compiled = &choice->terms[choice->term_count++];
    compiled->candidates =
        calloc(segments_count(choice->segments) + 1, sizeof *compiled->candidates);
    if (!compiled->candidates ||
        !buffer_append(&compiled->text, term->text.data, term->text.length))
        return SUFEX_NO_MEMORY;
    compiled->term = (struct line_term){term->role, buffer_bytes(&compiled->text), term->options};
    if (term->role == LINE_AND || compiled == choice->terms || compiled[-1].term.role != term->role)
        choice->clauses[choice->clause_count++] =
            (struct clause){.terms = compiled, .negative = term->role == LINE_NOT};
    struct clause *clause = &choice->clauses[choice->clause_count - 1];
    clause->count++;
    sufex_status status = finder_compile(&compiled->finder, choice->document, compiled->term.text,
                                         &term->options, failure);
    if (status != SUFEX_OK || !compiled->finder.regex)
        return status;
    /* As in grep, an empty match is enough to choose a line. */
    compiled->finder.empty_matches = true;
    const struct scope empty_line = {bytes_of("\n").data, {0, 1}, .failure = failure};
    struct sink counter = {0};
    status = finder_scan(&compiled->finder, &empty_line, empty_line.bounds, &counter);
    clause->matches_empty_line |= counter.count > 0;
    return status;
}

/* Of two patterns that the samples lack, the longer is taken to be the rarer. */
static uint64_t cost_of(const struct compiled_term *term)
{
    const struct document *document = term->finder.document;
    const position_t length = document_length(document);
    const struct scope scope = {document_bytes(document), {0, length}, .task = NULL};
    if (!term->finder.quick)
        return COST_SLOW;
    struct sink counter = {0};
    for (position_t i = 0; i < SAMPLES; i++) {
        const position_t start = length / SAMPLES * i;
        finder_scan(&term->finder, &scope, (struct span){start, MIN(length, start + SAMPLE_BYTES)},
                    &counter);
    }
    return (counter.count + 1) * QUICK_LITERAL_MAX - MIN(term->text.length, QUICK_LITERAL_MAX);
}

static int compare_costs(const void *a, const void *b)
{
    const struct clause *first = a, *second = b;
    if (first->cost != second->cost)
        return first->cost < second->cost ? -1 : 1;
    return (first->terms > second->terms) - (first->terms < second->terms);
}

static void order_clauses(struct line_choice *choice)
{
    for (size_t i = 0; choice->clause_count > 1 && i < choice->clause_count; i++) {
        struct clause *clause = &choice->clauses[i];
        clause->cost = clause->negative ? COST_NEGATIVE : 0;
        for (size_t term = 0; !clause->negative && term < clause->count; term++)
            clause->cost += cost_of(&clause->terms[term]);
    }
    qsort(choice->clauses, choice->clause_count, sizeof *choice->clauses, compare_costs);
}

sufex_status line_choice_compile(struct line_choice *choice, const struct document *document,
                                 struct segments *segments, struct line_filter filter,
                                 struct failure *failure)
{
    *choice = (struct line_choice){
        .document = document,
        .terms = calloc(filter.count + 1, sizeof *choice->terms),
        .clauses = calloc(filter.count + 1, sizeof *choice->clauses),
        .invert = filter.invert,
        .segments = segments_retain(segments),
    };
    sufex_status status = choice->terms && choice->clauses ? SUFEX_OK : SUFEX_NO_MEMORY;
    for (enum line_role role = LINE_OR; role <= LINE_NOT; role++)
        for (size_t i = 0; status == SUFEX_OK && i < filter.count; i++)
            if (filter.terms[i].role == role && filter.terms[i].text.length)
                status = add_term(choice, &filter.terms[i], failure);
    if (status == SUFEX_OK)
        order_clauses(choice);
    return status;
}

void line_choice_free(struct line_choice *choice)
{
    for (size_t i = 0; i < choice->term_count; i++) {
        uint64_t *_Atomic *candidates = choice->terms[i].candidates;
        for (size_t k = 0; candidates && k < segments_count(choice->segments); k++)
            free(candidates[k]);
        free((void *)candidates);
        finder_free(&choice->terms[i].finder);
        buffer_free(&choice->terms[i].text);
    }
    free(choice->terms);
    free(choice->clauses);
    segments_release(choice->segments);
}

/* Threads that come to a segment together both ask it, and so neither waits for the other. */
static sufex_status candidates_of(const struct compiled_term *term, const struct segments *segments,
                                  size_t number, const struct task *task, const uint64_t **bits)
{
    sufex_status status = SUFEX_OK;
    if (!term->candidates[number]) {
        uint64_t *made, *none = NULL;
        status = candidate_chunks(&term->finder, segments->items[number], task, &made);
        if (status != SUFEX_OK ||
            !atomic_compare_exchange_strong(&term->candidates[number], &none, made))
            free(made);
    }
    *bits = term->candidates[number];
    return status;
}

/* Cuts `span` short where the term may first have a match. */
static sufex_status end_at_candidate(const struct compiled_term *term,
                                     const struct segments *segments, const struct task *task,
                                     struct span *span)
{
    position_t position = span->start;
    for (size_t number = 0; position < span->end && number < segments->count; number++) {
        const struct span own = segments->items[number]->span;
        if (position >= own.end)
            continue;
        const uint64_t *bits;
        const sufex_status status = candidates_of(term, segments, number, task, &bits);
        if (status != SUFEX_OK)
            return status;
        const size_t end = (MIN(own.end, span->end) - own.start - 1) / CANDIDATE_CHUNK + 1;
        const size_t chunk = marks_next(bits, (position - own.start) / CANDIDATE_CHUNK, end);
        if (chunk < end) {
            position = MAX(position, own.start + chunk * CANDIDATE_CHUNK);
            break;
        }
        position = own.end;
    }
    span->end = MIN(span->end, position);
    return SUFEX_OK;
}

/* A slow pattern is better tried on the lines that an earlier clause leaves than looked up. */
static bool is_looked_up(const struct line_choice *choice, const struct clause *clause)
{
    return !clause->negative && (clause == choice->clauses || clause->cost < COST_SLOW);
}

sufex_status line_choice_skip(const struct line_choice *choice, struct span *span,
                              const struct task *task)
{
    const uint8_t *text = document_bytes(choice->document);
    const struct clause *clause = choice->clauses, *end = clause + choice->clause_count;
    /* Within a very long line, each chunk would look for its end again. */
    if (!segments_count(choice->segments) ||
        !memchr(text + span->start, '\n', MIN(span_length(*span), LINE_CHUNK)))
        return SUFEX_OK;
    while (clause < end && is_looked_up(choice, clause)) {
        struct span empty = *span;
        for (size_t i = 0; i < clause->count; i++) {
            const sufex_status status =
                end_at_candidate(&clause->terms[i], choice->segments, task, &empty);
            if (status != SUFEX_OK)
                return status;
        }
        const uint8_t *line_end = memrchr(text + empty.start, '\n', span_length(empty));
        if (line_end)
            span->start = (position_t)(line_end - text) + 1;
        if (empty.end == span->end)
            break;
        /* After a move, the earlier clauses may rule out more. */
        clause = line_end && clause > choice->clauses ? choice->clauses : clause + 1;
    }
    return SUFEX_OK;
}

position_t line_choice_settled(const struct line_choice *choice, position_t length)
{
    position_t settled = length;
    for (size_t i = 0; i < choice->term_count; i++) {
        const position_t own =
            finder_settled(&choice->terms[i].finder, document_bytes(choice->document), length);
        settled = MIN(settled, own);
    }
    return settled;
}
