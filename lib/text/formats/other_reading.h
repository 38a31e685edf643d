/* HTML and tar can be read in two ways: as they are, and for the text or the members in them. */
#ifndef TEXT_FORMATS_OTHER_READING_H
#define TEXT_FORMATS_OTHER_READING_H

#include "text/document.h"

enum other_reading {
    OTHER_NONE,
    OTHER_VISIBLE_TEXT,
    OTHER_SOURCE,
    OTHER_MEMBERS,
    OTHER_BYTES,
};

/* The way in which a record's file is not being read. It looks at the record's first kilobyte. */
enum other_reading other_reading_of(const struct document *document, size_t record);

#endif
