/* A line filter, compiled: which of the lines that start in one chunk of a document it chooses.
 * Any number of threads may use it. */
#ifndef SEARCH_RESULTS_LINE_CHOICE_H
#define SEARCH_RESULTS_LINE_CHOICE_H

#include <pthread.h>

#include "search/query/finder.h"
#include "search/results/lines.h"

#define LINE_CHUNK ((position_t)1 << 16)
#define LINE_CHUNK_WORDS (LINE_CHUNK / 64)

struct compiled_term {
    struct line_term term;
    struct buffer text;
    struct finder finder;
    struct matches *matches; /* from the index, or NULL */
    position_t indexed;      /* `matches` has all that start before this */
};

/* A line passes if it has a match of one of the terms or, if `negative`, of none. */
struct clause {
    struct compiled_term *terms;
    size_t count;
    bool negative;
    uint64_t cost; /* clauses are tried from the lowest */
};

struct line_choice {
    const struct document *document;
    struct compiled_term *terms;
    size_t term_count;
    struct clause *clauses;
    size_t clause_count;
    bool invert;

    pthread_mutex_t index_lock;
    struct segments *segments; /* until the index has been asked */
    atomic_bool indexed;       /* it has, and the terms' match sets no longer change */
};

/* Free it even after a failure. */
sufex_status line_choice_compile(struct line_choice *choice, const struct document *document,
                                 struct segments *segments, struct line_filter filter,
                                 struct failure *failure);
void line_choice_free(struct line_choice *choice);

/* Asks the index, once, where the required patterns are. */
sufex_status line_choice_use_index(struct line_choice *choice, struct task *task,
                                   struct failure *failure);

/* No line that starts from `position` up to the result has all the required patterns, as far as
 * the index tells. */
position_t line_choice_skip(const struct line_choice *choice, position_t position);

/* More text after the first `length` bytes cannot change the choice of a line that ends before the
 * result. */
position_t line_choice_settled(const struct line_choice *choice, position_t length);

/* The choice in one chunk. */
struct chosen_lines {
    uint64_t starts[LINE_CHUNK_WORDS]; /* a bit for each byte */
    position_t end; /* of the last line that starts in the chunk, or else of the chunk */
    bool hopeless;  /* no line passed even the first clause */
};

/* Chooses among the lines that start in the chunk at `origin`. The scope is the whole document,
 * and `from` is `origin` or what line_choice_skip() made of it. */
sufex_status line_choice_apply(const struct line_choice *choice, const struct scope *scope,
                               position_t origin, position_t from, struct chosen_lines *chosen);

#endif
