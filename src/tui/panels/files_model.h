/* The job behind the files panel: the count in each record, as a sorted table. */
#ifndef TUI_PANELS_FILES_MODEL_H
#define TUI_PANELS_FILES_MODEL_H

#include "app/word_indexer.h"
#include "draw/table.h"
#include "tui/panels/panel.h"

/* Without a pattern the table has only the first two. */
enum files_column {
    FILES_NAME,
    FILES_SIZE,
    FILES_MATCHES,
    FILES_RATE,
};

struct files_model {
    /* What was asked. */
    const struct document *document;
    struct segments *segments;
    struct buffer pattern;
    struct match_options options;
    struct indexed_words *words; /* NULL for sequences, and until the words are counted */
    uint64_t edits;              /* the input's */
    size_t order;                /* a column; TABLE_COLUMNS_MAX for the document's order */
    position_t length;
    struct document_info info;
    bool by_file; /* a row is a file, and not a sequence or a part of the one file */

    /* The first record of each row with matches, in the document's order. Without a pattern the
     * table has all. */
    struct record_count {
        size_t record;
        uint64_t matches;
    } * counts;
    size_t capacity;
    struct table table;
};

/* A job whose data is a struct files_model; NULL on failure. */
struct job *files_model_start(const struct panel_input *input, struct indexed_words *words,
                              size_t order);

/* What a row is: a file, a sequence, a chapter and so on. */
const char *files_model_unit(const struct files_model *model);

struct record files_model_record(const struct files_model *model, size_t row);

#endif
