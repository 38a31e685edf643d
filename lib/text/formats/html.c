/* Lays a page out as a browser without style sheets would, one block to a line. */
#include "text/formats/html.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "text/encoding/convert.h"
#include "text/formats/documents.h"
#include "text/formats/paragraphs.h"

#define BLOCKS                                                                                     \
    " p div li td th tr br h1 h2 h3 h4 h5 h6 dd dt dl ol ul pre address article aside blockquote " \
    "body caption center details dialog dir fieldset figcaption figure footer form header hgroup " \
    "hr legend listing main menu nav option section summary table text textarea xmp "
#define HEADINGS " h1 h2 h3 h4 h5 h6 "
#define PREFORMATTED " pre listing textarea xmp "

/* The readings in ruby would split the words that they stand over. */
#define NOT_SHOWN                                                                                  \
    " script style template iframe noembed rp rt annotation annotation-xml desc metadata "

#define ENTITY_NAME_MAX 32
#define ENTITIES_CHECKED_MAX 16

struct html_layout {
    struct html_page *page;
    const struct task *task;
    size_t preformatted;  /* how many such elements are open */
    size_t heading_depth; /* of the first heading, while it is open */
    bool in_title;
};

static void end_line(struct buffer *text)
{
    line_trim(text);
    if (text->length && text->data[text->length - 1] != '\n')
        buffer_append(text, "\n", 1);
}

static sufex_status add_anchor(struct html_page *page, const char *id)
{
    if (!id)
        return SUFEX_OK;
    if (!ARRAY_RESERVE(page->anchors, page->anchor_capacity, page->anchor_count + 1))
        return SUFEX_NO_MEMORY;
    page->anchors[page->anchor_count++] = (struct html_anchor){page->ids.length, page->text.length};
    return buffer_append(&page->ids, id, strlen(id) + 1) ? SUFEX_OK : SUFEX_NO_MEMORY;
}

static bool is_shown(const struct element *element)
{
    const char *hidden = element_attribute(element, "hidden");
    return !element_is_among(element, NOT_SHOWN) && (!hidden || strcmp(hidden, "until-found") == 0);
}

static sufex_status on_start(void *context, const struct element *element)
{
    struct html_layout *layout = context;
    struct html_page *page = layout->page;
    if (task_cancelled(layout->task))
        return SUFEX_CANCELLED;
    if (!is_shown(element) || (element_is(element, "title") && page->title.length)) {
        element_skip(element);
        return SUFEX_OK;
    }
    layout->in_title |= element_is(element, "title");
    if (element_is_among(element, BLOCKS)) {
        end_line(&page->text);
        layout->preformatted += element_is_among(element, PREFORMATTED);
        if (!span_length(page->heading) && element_is_among(element, HEADINGS)) {
            layout->heading_depth = element->depth;
            page->heading = (struct span){page->text.length, page->text.length};
        }
    }
    const sufex_status status = add_anchor(page, element_attribute(element, "id"));
    return status == SUFEX_OK && element_is(element, "a")
               ? add_anchor(page, element_attribute(element, "name"))
               : status;
}

static sufex_status on_end(void *context, const struct element *element)
{
    struct html_layout *layout = context;
    struct html_page *page = layout->page;
    layout->in_title &= !element_is(element, "title");
    if (!element_is_among(element, BLOCKS))
        return SUFEX_OK;
    end_line(&page->text);
    layout->preformatted -= layout->preformatted && element_is_among(element, PREFORMATTED);
    if (layout->heading_depth == element->depth) {
        layout->heading_depth = 0;
        page->heading.end = MAX(page->text.length, page->heading.start);
    }
    return SUFEX_OK;
}

/* Old pages write &#146; for a quotation mark: from 128 to 159 the numbers are Windows-1252's. */
static bool append_numbered(struct buffer *line, struct bytes text)
{
    if (text.length != 2 || text.data[0] != 0xC2 || text.data[1] >= 0xA0)
        return false;
    struct converter converter = {0};
    const size_t length = line->length;
    if (converter_open(&converter, "WINDOWS-1252", false) == SUFEX_OK)
        converter_append(&converter, (struct bytes){text.data + 1, 1}, true, line);
    if (converter.errors)
        buffer_splice(line, length, line->length - length, (struct bytes){0});
    converter_close(&converter);
    return line->length > length;
}

static sufex_status on_text(void *context, struct bytes text)
{
    struct html_layout *layout = context;
    struct buffer *line = layout->in_title ? &layout->page->title : &layout->page->text;
    if (!append_numbered(line, text))
        line_append(line, text, layout->preformatted ? SPACING_KEPT : SPACING_COLLAPSED);
    return line->failed ? SUFEX_NO_MEMORY : SUFEX_OK;
}

static sufex_status lay_out(struct html_page *page, bool as_xml, struct task *task,
                            struct failure *failure)
{
    buffer_clear(&page->text);
    buffer_clear(&page->title);
    buffer_clear(&page->ids);
    page->heading = (struct span){0};
    page->anchor_count = 0;
    struct html_layout layout = {.page = page, .task = task};
    const struct markup_handler handler = {on_start, on_end, on_text, &layout};
    struct raw_stream source = {
        .stream.read = raw_stream_read, .descriptor = -1, .string = buffer_bytes(&page->source)};
    const sufex_status status = as_xml ? markup_parse_xml(&source.stream, true, handler, failure)
                                       : markup_parse_html(source.string, handler, failure);
    end_line(&page->text);
    line_trim(&page->title);
    return status == SUFEX_OK && page->text.failed ? SUFEX_NO_MEMORY : status;
}

/* An entity that was not resolved is written in the text as it is in the source. */
static sufex_status tell_unknown_entity(struct html_page *page, struct extraction *extraction)
{
    const char *at = buffer_string(&page->text);
    for (int checked = 0; checked < ENTITIES_CHECKED_MAX && (at = strchr(at, '&')); at++) {
        size_t length = 0;
        while (length < ENTITY_NAME_MAX && isalnum((uint8_t)at[length + 1]))
            length++;
        if (length < 2 || at[length + 1] != ';')
            continue;
        char name[ENTITY_NAME_MAX + 1], notice[128];
        snprintf(name, sizeof name, "%.*s", (int)length, at + 1);
        if (markup_knows_entity(name))
            continue;
        checked++;
        if (!memmem(page->source.data, page->source.length, at, length + 2))
            continue;
        page->told_entity = true;
        snprintf(notice, sizeof notice, "&%s; is not an entity of HTML 4, so it stays as written",
                 name);
        return extraction->tell(extraction, false, notice);
    }
    return SUFEX_OK;
}

sufex_status html_load(struct html_page *page, struct stream *source, bool xhtml,
                       struct extraction *extraction, struct failure *failure)
{
    sufex_status status = extraction_hold(source, &page->source, failure);
    if (status == SUFEX_OK)
        status = html_convert(page, extraction, failure);
    if (status != SUFEX_OK)
        return status;
    /* Only the parser of XML knows CDATA and prefixes, but much XHTML is not well-formed. */
    xhtml |= strncmp(buffer_string(&page->source), "<?xml", strlen("<?xml")) == 0;
    struct failure ignored;
    status = xhtml ? lay_out(page, true, extraction->file->task, &ignored) : SUFEX_INVALID;
    if (status != SUFEX_OK && status != SUFEX_CANCELLED && status != SUFEX_NO_MEMORY)
        status = lay_out(page, false, extraction->file->task, failure);
    return status == SUFEX_OK && !page->told_entity ? tell_unknown_entity(page, extraction)
                                                    : status;
}

void html_free(struct html_page *page)
{
    buffer_free(&page->source);
    buffer_free(&page->text);
    buffer_free(&page->title);
    buffer_free(&page->ids);
    free(page->anchors);
}

sufex_status html_read(struct stream *source, struct extraction *extraction,
                       struct failure *failure)
{
    struct html_page page = {0};
    sufex_status status = html_load(&page, source, false, extraction, failure);
    if (status == SUFEX_OK)
        status = extraction->begin(extraction, NULL, page.encoding, page.guessed);
    if (status == SUFEX_OK)
        status = extraction->put(extraction, buffer_bytes(&page.text), failure);
    html_free(&page);
    return status;
}
