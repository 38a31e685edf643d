/* What the comparison panel shows, worked out in jobs. */
#ifndef TUI_PANELS_COMPARE_MODEL_H
#define TUI_PANELS_COMPARE_MODEL_H

#include "analysis/passages/passages.h"
#include "draw/table.h"
#include "tui/panels/job_cache.h"

/* The passages of a document's two halves, or of the document with itself. */
struct shared_passages {
    atomic_size_t references;
    const struct document *document;
    struct compared_text texts[2];
    const char *names[2];
    bool self;
    struct match_options match;
    position_t length;       /* of the document */
    position_t asked_length; /* the least of an exact match, as it was asked for */

    /* What the job writes. */
    position_t match_length; /* higher if there were too many matches, lower if there were none */
    struct comparison *comparison;
    struct passage_list list;
};

struct shared_passages *shared_passages_retain(struct shared_passages *shared);
void shared_passages_release(struct shared_passages *shared);

enum passage_column {
    PASSAGE_LENGTH,
    PASSAGE_IDENTITY,
    PASSAGE_FIRST,
    PASSAGE_SECOND,
    PASSAGE_STRAND,
    PASSAGE_TEXT,
};

struct compare_settings {
    position_t threshold; /* the least length of a passage; 0 for one that leaves a clear picture */
    size_t order;         /* a column */
};

struct compare_model {
    struct shared_passages *shared;
    struct compare_settings asked;
    bool finds; /* the passages; otherwise they are an earlier model's */
    uint64_t memory;

    /* What the job writes. */
    position_t threshold;
    struct passage_list shown; /* the start of the shared list */
    struct coverage coverage;
    struct table table;
    size_t *ranks;         /* of each passage in the table; NULL while that has the list's order */
    struct buffer *places; /* two, for the row being read */
};

/* The model for these settings or, while that is made, the last one. NULL if there is none. */
const struct compare_model *compare_model_update(struct job_cache *cache,
                                                 const struct panel_input *input,
                                                 struct compare_settings settings);

/* The next round number above a threshold, or below it. */
position_t threshold_step(position_t threshold, bool up);

/* Appends a line or a base, after its file or sequence if that side has several. */
void compare_place(const struct shared_passages *shared, size_t side, position_t position,
                   struct buffer *place);

/* The table with whole texts and full places, for a file. */
sufex_status compare_model_save(const struct compare_model *model, const char *format, FILE *file);

#endif
