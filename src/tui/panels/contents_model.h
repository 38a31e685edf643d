/* The job behind the table of contents: the records whose names have every typed word. */
#ifndef TUI_PANELS_CONTENTS_MODEL_H
#define TUI_PANELS_CONTENTS_MODEL_H

#include "app/address.h"
#include "app/job.h"
#include "draw/table.h"
#include "text/document.h"

struct contents_model {
    /* What was asked. */
    const struct document *document;
    struct document_info info;
    struct buffer typed;
    struct address address; /* of `typed`; without numbers if a record has all of it for a name */

    size_t *records; /* in the document's order; NULL if the table has them all */
    size_t capacity;
    size_t best; /* the row whose name is nearest to what was typed */
    struct table table;
    bool file_column;
    struct buffer title; /* of the row that was last read */
};

/* A job whose data is a struct contents_model; NULL on failure. `address` points into `typed`. */
struct job *contents_model_start(struct jobs *jobs, const struct document *document,
                                 struct bytes typed, struct address address);

static inline size_t contents_model_record(const struct contents_model *model, size_t row)
{
    return model->records ? model->records[row] : row;
}

#endif
