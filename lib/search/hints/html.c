/* Reads the pages of a document again, for their text, and searches that. */
#include "search/hints/html.h"

#include <stdlib.h>

#include "search/searcher.h"
#include "text/formats/other_reading.h"

/* One page may be cut short at the first limit. The others keep a miss in a large tree quick. */
#define HTML_BYTES_MAX ((size_t)16 << 20)
#define PAGES_MAX 200

static size_t list_pages(const struct document *document, struct source pages[static PAGES_MAX])
{
    const size_t records = document_info(document).records;
    size_t count = 0, room = HTML_BYTES_MAX;
    for (size_t i = 0; i < MIN(records, HTML_HINT_RECORDS_MAX) && count < PAGES_MAX && room; i++) {
        if (other_reading_of(document, i) != OTHER_VISIBLE_TEXT)
            continue;
        const struct span span = document_record(document, i).span;
        const size_t length = MIN(span_length(span), room);
        pages[count++] = (struct source){.text = {document_bytes(document) + span.start, length}};
        room -= length;
    }
    return count;
}

bool html_hint_has_pages(const struct document *document)
{
    struct source pages[PAGES_MAX];
    return list_pages(document, pages) > 0;
}

sufex_status html_hint(const struct document *document, struct bytes pattern,
                       const struct match_options *options, struct task *task,
                       struct buffer *sentence)
{
    struct source pages[PAGES_MAX];
    const size_t count = pattern.length ? list_pages(document, pages) : 0;
    if (!count)
        return SUFEX_OK;
    const struct document_options how = {.encoding = "UTF-8", .html = true, .keep_going = true};
    struct document *visible;
    struct matches *matches = NULL;
    sufex_status status = document_open(pages, count, &how, &visible, NULL);
    if (status == SUFEX_OK)
        status = document_load(visible, task, NULL);
    if (status == SUFEX_OK)
        status = search_once(visible, NULL, pattern, options, task, &matches, NULL);
    if (status == SUFEX_OK && matches_count(matches) &&
        !buffer_printf(sentence, "--input=html would find it"))
        status = SUFEX_NO_MEMORY;
    matches_release(matches);
    document_close(visible);
    return status == SUFEX_CANCELLED || status == SUFEX_NO_MEMORY ? status : SUFEX_OK;
}
