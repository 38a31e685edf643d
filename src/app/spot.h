/* A place in a document by its line, so that it means the same once the file is read again. */
#ifndef APP_SPOT_H
#define APP_SPOT_H

#include "text/document.h"

struct spot {
    size_t record;
    uint64_t line;     /* from 1; 0 for no spot */
    position_t offset; /* bytes into the line */
    uint64_t file; /* spot_file() of its file's name, to find that if records have moved; or 0 */
};

struct spot spot_at(const struct document *document, position_t position);

uint64_t spot_file(const char *name);

/* Corrects the spot's record, if its file has moved. False if the text so far lacks that. */
bool spot_find(const struct document *document, struct spot *spot);

/* The nearest position that the document has. */
position_t spot_position(const struct document *document, struct spot spot);

#endif
