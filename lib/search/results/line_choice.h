/* A line filter, compiled: which of the lines that start in one chunk of a document it chooses.
 * Any number of threads may use it. */
#ifndef SEARCH_RESULTS_LINE_CHOICE_H
#define SEARCH_RESULTS_LINE_CHOICE_H

#include "search/query/finder.h"
#include "search/results/lines.h"

#define LINE_CHUNK ((position_t)1 << 16)
#define LINE_CHUNK_WORDS (LINE_CHUNK / 64)

struct compiled_term {
    struct line_term term;
    struct buffer text;
    struct finder finder;
    /* For each segment, its candidate_chunks(); NULL until a search first comes there. */
    uint64_t *_Atomic *candidates;
};

/* A line passes if it has a match of one of the terms or, if `negative`, of none. */
struct clause {
    struct compiled_term *terms;
    size_t count;
    bool negative;
    bool matches_empty_line;
    uint64_t cost; /* clauses are tried from the lowest */
};

struct line_choice {
    const struct document *document;
    struct compiled_term *terms;
    size_t term_count;
    struct clause *clauses;
    size_t clause_count;
    bool invert;
    struct segments *segments;
};

/* Free it even after a failure. */
sufex_status line_choice_compile(struct line_choice *choice, const struct document *document,
                                 struct segments *segments, struct line_filter filter,
                                 struct failure *failure);
void line_choice_free(struct line_choice *choice);

/* Moves `span->start` on, within the span, past lines that the index shows to lack a required
 * pattern. It asks only the segments on its way, and each only once. */
sufex_status line_choice_skip(const struct line_choice *choice, struct span *span,
                              const struct task *task);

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
