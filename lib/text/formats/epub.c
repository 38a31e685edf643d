/* Cuts the pages of an EPUB into chapters. A page may hold many, and one may take many pages. */
#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"
#include "text/formats/documents.h"
#include "text/formats/epub_contents.h"
#include "text/formats/epub_spine.h"
#include "text/formats/html.h"
#include "text/formats/paragraphs.h"

#define TITLE_MAX 200

/* This much text before a chapter's anchor, on its line or at the top of its page, is its own: a
 * number, or the name of the book. */
#define LEAD_MAX 80

/* So many pages are fetched one by one, for the first screen. Others are kept as they are passed.
 */
#define PAGES_FETCHED 4

struct book {
    struct package *package;
    struct extraction *extraction;
    struct failure *failure;
    struct epub_contents contents;
    struct html_page page;
    struct buffer title;      /* of the chapter that is being read */
    struct buffer page_title; /* of the page before */
    size_t handed;            /* how much of the page's text */
};

static sufex_status begin_chapter(struct book *book, struct bytes title)
{
    buffer_clear(&book->title);
    title.length = utf8_start(title.data, title.length, TITLE_MAX);
    line_append(&book->title, title, SPACING_COLLAPSED);
    line_trim(&book->title);
    return book->title.failed
               ? SUFEX_NO_MEMORY
               : book->extraction->begin(book->extraction, buffer_string(&book->title),
                                         book->page.encoding, book->page.guessed);
}

/* Text at the top of a page that the table of contents does not lead to. Without a heading or a
 * title of its own it is the rest of the chapter before. */
static sufex_status begin_unlisted(struct book *book, size_t member, size_t end)
{
    const struct html_page *page = &book->page;
    const bool listed = epub_contents_title(&book->contents, member, NULL);
    const bool may_continue = book->title.length && book->contents.count;
    if (span_length(page->heading) && page->heading.start < MIN(end, may_continue ? LEAD_MAX : end))
        return begin_chapter(book, (struct bytes){page->text.data + page->heading.start,
                                                  span_length(page->heading)});
    if (may_continue && (listed || !page->title.length ||
                         bytes_equal(buffer_bytes(&page->title), buffer_bytes(&book->page_title))))
        return SUFEX_OK;
    return begin_chapter(book, page->title.length ? buffer_bytes(&page->title)
                                                  : bytes_of(package_name(book->package, member)));
}

/* Hands over the page's text up to `end`, as a new chapter if there is a title. */
static sufex_status hand_over(struct book *book, size_t member, const char *title, size_t end)
{
    const struct bytes text = {buffer_bytes(&book->page.text).data + book->handed,
                               end - book->handed};
    book->handed = end;
    if (!text.length)
        return SUFEX_OK;
    const sufex_status status =
        title ? begin_chapter(book, bytes_of(title)) : begin_unlisted(book, member, end);
    return status == SUFEX_OK ? book->extraction->put(book->extraction, text, book->failure)
                              : status;
}

/* A chapter starts with a line. */
static size_t start_near(const struct buffer *text, size_t position)
{
    position = MIN(position, text->length);
    for (size_t at = position; position - at <= LEAD_MAX; at--)
        if (!at || text->data[at - 1] == '\n')
            return at;
    const uint8_t *end = memchr(text->data + position, '\n', text->length - position);
    return end ? (size_t)(end - text->data) + 1 : text->length;
}

static sufex_status cut_page(struct book *book, size_t member)
{
    const struct html_page *page = &book->page;
    const char *title = epub_contents_title(&book->contents, member, "");
    sufex_status status = SUFEX_OK;
    book->handed = 0;
    for (size_t i = 0; status == SUFEX_OK && i < page->anchor_count; i++) {
        const char *id = (const char *)page->ids.data + page->anchors[i].id;
        const char *next = *id ? epub_contents_title(&book->contents, member, id) : NULL;
        if (!next)
            continue;
        const size_t start = start_near(&page->text, page->anchors[i].position);
        if (title || start > LEAD_MAX)
            status = hand_over(book, member, title, MAX(start, book->handed));
        title = next;
    }
    /* An entry may name an anchor that its page lacks. */
    title = title ? title : epub_contents_title(&book->contents, member, NULL);
    return status == SUFEX_OK ? hand_over(book, member, title, page->text.length) : status;
}

static sufex_status read_page(struct book *book, size_t member)
{
    struct stream *source;
    struct failure cause = {""};
    sufex_status status = package_read(book->package, member, &source, &cause);
    if (status == SUFEX_OK)
        status = html_load(&book->page, source, true, book->extraction, &cause);
    if (status != SUFEX_OK)
        return package_fail(book->package, member, status, &cause, book->failure);
    status = cut_page(book, member);
    const struct buffer title = book->page.title;
    book->page.title = book->page_title;
    book->page_title = title;
    return status;
}

sufex_status epub_read(struct package *package, struct extraction *extraction,
                       struct failure *failure)
{
    struct book book = {package, extraction, .failure = failure};
    struct epub_spine spine;
    sufex_status status = epub_spine_read(&spine, package, failure);
    if (status == SUFEX_OK && spine.missing)
        status =
            extraction->tell(extraction, true, "some of its chapters are missing from the file");
    if (status == SUFEX_OK && spine.navigation != NO_MEMBER)
        status = epub_contents_read(&book.contents, package, spine.navigation, failure);
    if (status == SUFEX_OK && spine.ncx != NO_MEMBER && !book.contents.count)
        status = epub_contents_read(&book.contents, package, spine.ncx, failure);
    for (size_t i = 0; status == SUFEX_OK && i < spine.count; i++) {
        for (size_t later = i; i == PAGES_FETCHED && later < spine.count; later++)
            package_expect(package, spine.members[later]);
        status = read_page(&book, spine.members[i]);
    }
    if (status == SUFEX_OK && !book.title.length)
        status = extraction->tell(extraction, true, "it has no text: its pages may be pictures");
    free(spine.members);
    epub_contents_free(&book.contents);
    html_free(&book.page);
    buffer_free(&book.title);
    buffer_free(&book.page_title);
    return status;
}
