/* Any bytes as a string that another program will read as text and nothing else. The result, with
 * its double quotes, is valid UTF-8 and holds no control character. */
#ifndef DRAW_QUOTE_H
#define DRAW_QUOTE_H

#include "base/buffer.h"

/* A JSON string. A byte outside any UTF-8 character is written as the code point of its value,
 * \u0080 to \u00ff. */
void quote_json(struct buffer *buffer, struct bytes text);

/* A DOT string that Graphviz shows as the viewer would: ↵, ^[, \xFF. */
void quote_dot(struct buffer *buffer, struct bytes text);

/* Text for HTML or SVG, in an element or a quoted attribute, as the viewer would show it. It adds
 * no quotes. */
void quote_markup(struct buffer *buffer, struct bytes text);

/* A field of a line, without quotes, in the escapes that `sufex edit` reads: \n, \t, \\, \xFF. */
void quote_field(struct buffer *buffer, struct bytes text);

/* A CSV file starts with a byte order mark, without which Excel does not read UTF-8. */
#define CSV_START "\xEF\xBB\xBF"
#define CSV_LINE_END "\r\n"

/* A CSV field, which keeps its line breaks and tabs; other unsafe bytes are written as \xFF. An
 * apostrophe goes before text that a spreadsheet would take for a formula. */
void quote_csv(struct buffer *buffer, struct bytes text);

#endif
