/* Compiles a line filter into clauses, the rarest first, and lets the index rule out text. */
#include "search/results/line_choice.h"

#include <stdlib.h>
#include <string.h>

#include "search/searcher.h"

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
    if (!buffer_append(&compiled->text, term->text.data, term->text.length))
        return SUFEX_NO_MEMORY;
    compiled->term = (struct line_term){term->role, buffer_bytes(&compiled->text), term->options};
    if (term->role == LINE_AND || compiled == choice->terms || compiled[-1].term.role != term->role)
        choice->clauses[choice->clause_count++] =
            (struct clause){.terms = compiled, .negative = term->role == LINE_NOT};
    choice->clauses[choice->clause_count - 1].count++;
    return finder_compile(&compiled->finder, choice->document, compiled->term.text, &term->options,
                          failure);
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
    pthread_mutex_init(&choice->index_lock, NULL);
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
        matches_release(choice->terms[i].matches);
        finder_free(&choice->terms[i].finder);
        buffer_free(&choice->terms[i].text);
    }
    free(choice->terms);
    free(choice->clauses);
    segments_release(choice->segments);
    pthread_mutex_destroy(&choice->index_lock);
}

/* Running a match set scans all that the index cannot answer, and that text would be read twice. */
static bool is_worth_running(const struct line_choice *choice, const struct finder *finder)
{
    const position_t length = document_length(choice->document);
    const bool requires_text = finder->atoms || finder->literal.text.length;
    return !finder_exact(finder) && requires_text &&
           segments_covered(choice->segments) >= length - length / 8;
}

static sufex_status look_up(const struct line_choice *choice, struct compiled_term *term, bool run,
                            struct task *task, struct failure *failure)
{
    const position_t length = document_length(choice->document);
    struct searcher *searcher;
    sufex_status status = searcher_create(choice->document, &searcher);
    if (status == SUFEX_OK)
        status = searcher_use(searcher, choice->segments);
    if (status == SUFEX_OK)
        status = searcher_retype(searcher, term->term.text);
    if (status == SUFEX_OK && !term->matches)
        status = searcher_matches(searcher, &term->term.options, &term->matches, failure);
    searcher_free(searcher);
    if (status == SUFEX_OK && run && is_worth_running(choice, &term->finder))
        status = matches_run(term->matches, task, failure);
    if (status == SUFEX_OK)
        term->indexed =
            MIN(position_back(length, matches_pending(term->matches)),
                finder_settled(&term->finder, document_bytes(choice->document), length));
    return status;
}

sufex_status line_choice_use_index(struct line_choice *choice, struct task *task,
                                   struct failure *failure)
{
    sufex_status status = SUFEX_OK;
    pthread_mutex_lock(&choice->index_lock);
    if (segments_count(choice->segments)) {
        /* A slow pattern is better tried on the lines that an earlier clause leaves. */
        for (const struct clause *clause = choice->clauses;
             clause < choice->clauses + choice->clause_count && !clause->negative; clause++)
            for (size_t i = 0; status == SUFEX_OK && i < clause->count; i++)
                status = look_up(choice, &clause->terms[i],
                                 clause == choice->clauses || clause->terms[i].finder.quick, task,
                                 failure);
        if (status == SUFEX_OK) {
            segments_release(choice->segments);
            choice->segments = NULL;
            choice->indexed = true;
        }
    }
    pthread_mutex_unlock(&choice->index_lock);
    return status;
}

/* The term has no match from `position` up to the result. */
static position_t next_match(const struct compiled_term *term, position_t position)
{
    if (position >= term->indexed)
        return position;
    struct match match;
    const uint64_t ordinal = matches_rank(term->matches, position);
    if (ordinal >= matches_count(term->matches))
        return term->indexed;
    return matches_select(term->matches, ordinal, &match) ? MIN(match.position, term->indexed)
                                                          : position;
}

position_t line_choice_skip(const struct line_choice *choice, position_t position)
{
    if (!choice->indexed)
        return position;
    const uint8_t *text = document_bytes(choice->document);
    for (const struct clause *clause = choice->clauses;
         clause < choice->clauses + choice->clause_count && !clause->negative; clause++) {
        position_t nearest = UINT64_MAX;
        for (size_t i = 0; i < clause->count && nearest > position; i++) {
            const position_t next = next_match(&clause->terms[i], position);
            nearest = MIN(nearest, next);
        }
        const uint8_t *end =
            nearest > position ? memrchr(text + position, '\n', nearest - position) : NULL;
        if (end)
            position = (position_t)(end - text) + 1;
    }
    return position;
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
