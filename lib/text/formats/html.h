/* The visible text of a page of HTML or XHTML. */
#ifndef TEXT_FORMATS_HTML_H
#define TEXT_FORMATS_HTML_H

#include "text/formats/extraction.h"
#include "text/image.h"

/* An element that a link can lead to. */
struct html_anchor {
    size_t id;       /* its offset in `ids` */
    size_t position; /* in the text */
};

/* Starts as {0}, and may be used for one page after another. */
struct html_page {
    struct buffer source; /* as it came, and then as UTF-8 */
    char encoding[ENCODING_NAME_SIZE];
    bool guessed;

    struct buffer text; /* a line for each block */
    struct buffer title;
    struct span heading; /* the first, in the text; empty if there is none */

    struct html_anchor *anchors;
    size_t anchor_count, anchor_capacity;
    struct buffer ids; /* each with a NUL after it */

    bool told_guess, told_strays, told_entity;
};

/* Reads a whole page. With `xhtml` it is tried as XML even if it does not say that it is. */
sufex_status html_load(struct html_page *page, struct stream *source, bool xhtml,
                       struct extraction *extraction, struct failure *failure);
void html_free(struct html_page *page);

/* html_encoding.c: makes the source valid UTF-8. Its encoding is the one that the user names, or
 * else that of its byte-order mark, or else the one that it declares, or else a guess. */
sufex_status html_convert(struct html_page *page, struct extraction *extraction,
                          struct failure *failure);

#endif
