/* OpenDocument text. */
#include <stdlib.h>
#include <string.h>

#include "text/formats/documents.h"
#include "text/formats/paragraphs.h"

/* One element may stand for any number of spaces. */
#define SPACES_MAX 1000

/* Deletions, comments, labels, and what describes a picture. */
#define LEFT_OUT                                                                                   \
    " tracked-changes annotation note-citation number ruby-text title desc binary-data "

static bool is_paragraph(const struct element *element)
{
    return element_is_among(element, " p h ");
}

static sufex_status put_spaces(struct paragraphs *paragraphs, const struct element *element)
{
    const char *stated = element_attribute(element, "c");
    const size_t count = stated ? MIN(strtoul(stated, NULL, 10), SPACES_MAX) : 1;
    buffer_printf(paragraphs_line(paragraphs), "%*s", (int)count, "");
    return extraction_count(paragraphs->extraction, count, paragraphs->failure);
}

static sufex_status on_start(void *context, const struct element *element)
{
    struct paragraphs *paragraphs = context;
    /* text:title is a field, which is shown. */
    const bool field = element_is(element, "title") && strstr(element->space, ":text:");
    if (is_paragraph(element))
        paragraphs_open(paragraphs);
    else if (element_is_among(element, LEFT_OUT) && !field)
        element_skip(element);
    else if (element_is(element, "note-body"))
        paragraphs->in_notes++;
    else if (paragraphs->depth && element_is(element, "s"))
        return put_spaces(paragraphs, element);
    else if (paragraphs->depth && element_is_among(element, " tab line-break "))
        buffer_append(paragraphs_line(paragraphs), element_is(element, "tab") ? "\t" : " ", 1);
    return SUFEX_OK;
}

static sufex_status on_end(void *context, const struct element *element)
{
    struct paragraphs *paragraphs = context;
    paragraphs->in_notes -= element_is(element, "note-body");
    return is_paragraph(element) ? paragraphs_close(paragraphs, false) : SUFEX_OK;
}

static sufex_status on_text(void *context, struct bytes text)
{
    struct paragraphs *paragraphs = context;
    if (paragraphs->depth)
        line_append(paragraphs_line(paragraphs), text, SPACING_COLLAPSED);
    return SUFEX_OK;
}

static sufex_status manifest_start(void *encrypted, const struct element *element)
{
    *(bool *)encrypted |= element_is(element, "encryption-data");
    return SUFEX_OK;
}

sufex_status odt_read(struct package *package, struct extraction *extraction,
                      struct failure *failure)
{
    const size_t manifest = package_find(package, "META-INF/manifest.xml");
    const size_t content = package_find(package, "content.xml");
    bool encrypted = false;
    const struct markup_handler checker = {manifest_start, .context = &encrypted};
    sufex_status status =
        manifest == NO_MEMBER ? SUFEX_OK : package_parse(package, manifest, checker, failure);
    if (status != SUFEX_OK)
        return status;
    if (encrypted)
        return FAIL(failure, SUFEX_INVALID, ENCRYPTED);
    if (content == NO_MEMBER)
        return FAIL(failure, SUFEX_INVALID, "damaged ODT: content.xml is missing");
    struct paragraphs paragraphs = {.extraction = extraction, .failure = failure};
    const struct markup_handler handler = {on_start, on_end, on_text, &paragraphs};
    status = extraction->begin(extraction, NULL, "UTF-8", false);
    if (status == SUFEX_OK)
        status = package_parse(package, content, handler, failure);
    return paragraphs_finish(&paragraphs, status);
}
