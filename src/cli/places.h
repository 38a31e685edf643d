/* Places in a document as the subcommands print them: in a line, in JSON and in BED. */
#ifndef CLI_PLACES_H
#define CLI_PLACES_H

#include "text/document.h"

/* One place at a time, in a document that was loaded with its lines unless it is sequences. */
struct locator {
    const struct document *document;
    bool sequence;
    struct record record;
    struct place place; /* not for sequences */
    uint64_t column;    /* or base, from 1; 0 before the first move */

    position_t counted; /* the start of the character at `column` */
    uint64_t *columns;  /* those known at the borders of blocks, for long lines */
    bool told_cut;
};

struct locator locator_of(const struct document *document);
void locator_free(struct locator *locator);

/* Places may come in any order: no long line is counted twice. */
void locator_move(struct locator *locator, position_t position);

/* The name of its sequence, which may be empty. */
const char *locator_name(const struct locator *locator);

/* FILE:LINE:COLUMN or FILE:RECORD:BASE, unescaped. */
void locator_append(const struct locator *locator, struct buffer *output);

/* Moves to `span` and appends the members of a JSON object, from "file" to "length". */
void locator_append_json(struct locator *locator, struct span span, struct buffer *output);

/* Moves to `span` and appends the six fields of BED. */
void locator_append_bed(struct locator *locator, struct span span, struct bytes name, bool reverse,
                        struct buffer *output);

/* Faster than printf. Returns the number of digits. */
int append_number(struct buffer *output, uint64_t number);

#endif
