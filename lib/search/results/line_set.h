/* The inside of a line set. The document is cut into chunks, and each lists the chosen lines that
 * start in it, at two bytes a line. */
#ifndef SEARCH_RESULTS_LINE_SET_H
#define SEARCH_RESULTS_LINE_SET_H

#include <pthread.h>

#include "search/results/line_choice.h"

struct line_chunk {
    uint16_t *offsets; /* rising, from the chunk's start */
    uint32_t count;
    bool known;
    position_t good_for; /* the longest document for which this is the answer */
    uint64_t before;     /* the chosen lines in earlier chunks, once those are all known */
};

struct line_set {
    atomic_size_t references;
    struct line_choice choice;
    _Atomic position_t finished; /* 1 + the length for which lines_run() last ended, or 0 */

    pthread_mutex_t lock; /* for what follows; never held for long */
    struct line_chunk *chunks;
    size_t count, capacity;
    size_t ranked; /* the chunks before this one are all known */
    uint64_t total;
};

/* The chosen lines found so far that start in `span`, which is not empty. Costs a step a chunk. */
uint64_t lines_count_in(struct line_set *lines, struct span span);

/* The first or the last chosen line that starts in `span`, which may reach past the document. */
enum line_answer lines_find(struct line_set *lines, struct span span, bool first,
                            position_t *start);

#endif
