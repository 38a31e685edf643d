/* XML and HTML as a series of events, through libxml2. No tree is built, and nothing that a
 * document names is read: no DTD, and no entity but those of HTML 4. Any other stays as it is
 * written. */
#ifndef TEXT_FORMATS_MARKUP_H
#define TEXT_FORMATS_MARKUP_H

#include "base/buffer.h"
#include "text/source/stream.h"

/* The parser of HTML looks through all the open elements at each end tag. */
#define MARKUP_DEPTH_MAX 8192

struct markup_parser;

struct element {
    const char *name;  /* without its prefix; in HTML, in lower case */
    const char *space; /* its namespace, or "" */
    size_t depth;      /* 1 for the root */
    struct markup_parser *parser;
};

bool element_is(const struct element *element, const char *name);

/* Whether its name is one of `names`, each of which has a space before and after it. */
bool element_is_among(const struct element *element, const char *names);

/* At an element's start: the value of the attribute that has this name after any prefix, or NULL.
 * It holds until the next call. */
const char *element_attribute(const struct element *element, const char *name);

/* Inside start(): nothing more is reported of this element, not even its end. */
void element_skip(const struct element *element);

/* Any function may be NULL. One that fails ends the parsing with its status. */
struct markup_handler {
    sufex_status (*start)(void *context, const struct element *element);
    sufex_status (*end)(void *context, const struct element *element);
    sufex_status (*text)(void *context, struct bytes text); /* whole characters of UTF-8 */
    void *context;
};

/* SUFEX_INVALID if it is not well-formed. With `utf8`, the encoding that it declares is ignored. */
sufex_status markup_parse_xml(struct stream *source, bool utf8, struct markup_handler handler,
                              struct failure *failure);

/* `source` is valid UTF-8 without NULs. Errors in it are passed over, as a browser does. */
sufex_status markup_parse_html(struct bytes source, struct markup_handler handler,
                               struct failure *failure);

/* After any parsing: whether `&name;` is resolved. */
bool markup_knows_entity(const char *name);

#endif
