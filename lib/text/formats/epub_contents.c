/* Reads a table of contents into a sorted list. */
#include "text/formats/epub_contents.h"

#include <stdlib.h>
#include <string.h>

#include "text/formats/paragraphs.h"

struct table_reader {
    struct epub_contents *contents;
    const struct package *package;
    const char *base;
    struct buffer title, link;
    bool in_table, in_title;
};

static sufex_status add_chapter(struct table_reader *reader, size_t depth)
{
    struct epub_contents *contents = reader->contents;
    const char *link = buffer_string(&reader->link), *hash = strchr(link, '#');
    struct epub_chapter chapter = {.depth = depth, .order = contents->count};
    line_trim(&reader->title);
    if (reader->title.failed || reader->link.failed ||
        package_follow(reader->package, reader->base, link, &chapter.member) != SUFEX_OK ||
        !ARRAY_RESERVE(contents->chapters, contents->capacity, contents->count + 1))
        return SUFEX_NO_MEMORY;
    if (chapter.member == NO_MEMBER || !reader->title.length)
        return SUFEX_OK;
    chapter.anchor = strdup(hash ? hash + 1 : "");
    chapter.title = strdup(buffer_string(&reader->title));
    contents->chapters[contents->count++] = chapter;
    return chapter.anchor && chapter.title ? SUFEX_OK : SUFEX_NO_MEMORY;
}

static void take_link(struct table_reader *reader, const char *link)
{
    buffer_clear(&reader->link);
    buffer_printf(&reader->link, "%s", link ? link : "");
}

/* An entry is <a href=LINK>TITLE</a>, or <navLabel>TITLE</navLabel><content src=LINK/>. */
static sufex_status on_start(void *context, const struct element *element)
{
    struct table_reader *reader = context;
    if (element_is_among(element, " nav navMap ")) {
        const char *type = element_attribute(element, "type");
        reader->in_table = !type || strstr(type, "toc");
    } else if (reader->in_table && element_is_among(element, " a navLabel ")) {
        buffer_clear(&reader->title);
        take_link(reader, element_attribute(element, "href"));
        reader->in_title = true;
    } else if (reader->in_table && element_is(element, "content")) {
        take_link(reader, element_attribute(element, "src"));
    } else if (reader->in_title && element_is(element, "br")) {
        line_append(&reader->title, bytes_of(" "), SPACING_COLLAPSED);
    }
    return SUFEX_OK;
}

static sufex_status on_end(void *context, const struct element *element)
{
    struct table_reader *reader = context;
    reader->in_table &= !element_is_among(element, " nav navMap ");
    reader->in_title &= !element_is_among(element, " a navLabel ");
    return reader->in_table && element_is_among(element, " a content ")
               ? add_chapter(reader, element->depth)
               : SUFEX_OK;
}

static sufex_status on_text(void *context, struct bytes text)
{
    struct table_reader *reader = context;
    if (reader->in_title)
        line_append(&reader->title, text, SPACING_COLLAPSED);
    return SUFEX_OK;
}

static int compare_sizes(size_t a, size_t b)
{
    return (a > b) - (a < b);
}

static int compare_entries(const void *first, const void *second)
{
    const struct epub_chapter *a = first, *b = second;
    if (a->member != b->member || a->depth != b->depth)
        return a->member != b->member ? compare_sizes(a->member, b->member)
                                      : compare_sizes(a->depth, b->depth);
    const int order = strcmp(a->anchor, b->anchor);
    return order ? order : compare_sizes(a->order, b->order);
}

static void keep_outermost(struct epub_contents *contents)
{
    if (contents->count)
        qsort(contents->chapters, contents->count, sizeof(struct epub_chapter), compare_entries);
    size_t kept = 0;
    for (size_t i = 0; i < contents->count; i++) {
        const struct epub_chapter chapter = contents->chapters[i];
        const struct epub_chapter *last = kept ? &contents->chapters[kept - 1] : NULL;
        if (last && last->member == chapter.member &&
            (last->depth < chapter.depth || strcmp(last->anchor, chapter.anchor) == 0)) {
            free(chapter.anchor);
            free(chapter.title);
        } else {
            contents->chapters[kept++] = chapter;
        }
    }
    contents->count = kept;
}

sufex_status epub_contents_read(struct epub_contents *contents, struct package *package,
                                size_t table, struct failure *failure)
{
    struct table_reader reader = {contents, package, .base = package_name(package, table)};
    struct failure cause = {""};
    const sufex_status status = package_parse(
        package, table, (struct markup_handler){on_start, on_end, on_text, &reader}, &cause);
    buffer_free(&reader.title);
    buffer_free(&reader.link);
    if (status != SUFEX_OK && status != SUFEX_INVALID)
        return FAIL(failure, status, "%s", cause.cause);
    keep_outermost(contents);
    return SUFEX_OK;
}

void epub_contents_free(struct epub_contents *contents)
{
    for (size_t i = 0; i < contents->count; i++) {
        free(contents->chapters[i].anchor);
        free(contents->chapters[i].title);
    }
    free(contents->chapters);
}

static int compare_place(const void *key, const void *item)
{
    const struct epub_chapter *a = key, *b = item;
    if (a->member != b->member)
        return compare_sizes(a->member, b->member);
    return a->anchor ? strcmp(a->anchor, b->anchor) : 0;
}

const char *epub_contents_title(const struct epub_contents *contents, size_t member,
                                const char *anchor)
{
    const struct epub_chapter key = {.member = member, .anchor = (char *)anchor};
    const struct epub_chapter *found =
        contents->count
            ? bsearch(&key, contents->chapters, contents->count, sizeof key, compare_place)
            : NULL;
    return found ? found->title : NULL;
}
