/* Word's files: WordprocessingML, as in ECMA-376, transitional or strict. */
#include <string.h>

#include "text/formats/documents.h"
#include "text/formats/paragraphs.h"

/* The search of a list of relationships for the part of one type. */
struct relationship {
    const struct package *package;
    const char *base, *type;
    size_t member;
};

static sufex_status relationship_start(void *context, const struct element *element)
{
    struct relationship *wanted = context;
    const char *type = element_attribute(element, "Type"), *last = type ? strrchr(type, '/') : NULL;
    const char *target =
        last && strcmp(last + 1, wanted->type) == 0 ? element_attribute(element, "Target") : NULL;
    return target ? package_follow(wanted->package, wanted->base, target, &wanted->member)
                  : SUFEX_OK;
}

/* The part of a type that the part `base` leads to, or else the one of the usual name. */
static sufex_status find_part(struct package *package, struct relationship wanted, size_t *member,
                              struct failure *failure)
{
    const char *slash = strrchr(wanted.base, '/'), *file = slash ? slash + 1 : wanted.base;
    struct buffer name = {0};
    if (!buffer_printf(&name, "%.*s_rels/%s.rels", (int)(file - wanted.base), wanted.base, file))
        return SUFEX_NO_MEMORY;
    const size_t list = package_find(package, buffer_string(&name));
    buffer_free(&name);
    const struct markup_handler handler = {relationship_start, .context = &wanted};
    const sufex_status status =
        list == NO_MEMBER ? SUFEX_OK : package_parse(package, list, handler, failure);
    *member = wanted.member;
    return status;
}

struct docx {
    struct paragraphs paragraphs;
    bool in_text, in_properties;
    uint64_t joined; /* a bit for each open paragraph: its end has been deleted */
    bool told_embedded;
};

static bool ends_with(const char *text, const char *end)
{
    const size_t length = strlen(text);
    return length >= strlen(end) && strcmp(text + length - strlen(end), end) == 0;
}

/* Drawings have elements of the same names. */
static bool is_word(const struct element *element)
{
    return ends_with(element->space, "wordprocessingml/2006/main") ||
           ends_with(element->space, "wordprocessingml/main");
}

/* The character that an empty element stands for, or NULL. */
static const char *character_of(const struct element *element)
{
    return element_is_among(element, " tab ptab ") ? "\t"
           : element_is_among(element, " br cr ")  ? " "
           : element_is(element, "noBreakHyphen")  ? "-"
                                                   : NULL;
}

static bool is_left_out(const struct element *element)
{
    if (!element_is_among(element, " footnote endnote "))
        return element_is_among(element, " del moveFrom rt pPrChange ");
    const char *type = element_attribute(element, "type");
    return type && strcmp(type, "normal") != 0;
}

static sufex_status on_start(void *context, const struct element *element)
{
    struct docx *docx = context;
    struct extraction *extraction = docx->paragraphs.extraction;
    if (!is_word(element)) {
        docx->in_text = element_is(element, "t") && ends_with(element->space, "/math");
        /* It repeats the choice before it, for older programs. */
        if (element_is(element, "Fallback"))
            element_skip(element);
    } else if (element_is(element, "t")) {
        docx->in_text = true;
    } else if (element_is(element, "p")) {
        paragraphs_open(&docx->paragraphs);
        docx->joined <<= 1;
    } else if (element_is(element, "pPr")) {
        docx->in_properties = true;
    } else if (is_left_out(element)) {
        docx->joined |= docx->in_properties && !element_is(element, "pPrChange");
        element_skip(element);
    } else if (character_of(element) && !docx->in_properties) {
        buffer_append(paragraphs_line(&docx->paragraphs), character_of(element), 1);
    } else if (element_is(element, "altChunk") && !docx->told_embedded) {
        docx->told_embedded = true;
        return extraction->tell(extraction, true,
                                "it embeds another document, which is not read (saving it again "
                                "in a word processor merges them)");
    }
    return SUFEX_OK;
}

static sufex_status on_end(void *context, const struct element *element)
{
    struct docx *docx = context;
    struct paragraphs *paragraphs = &docx->paragraphs;
    docx->in_text = false;
    docx->in_properties &= !element_is(element, "pPr");
    if (element_is(element, "p") && is_word(element)) {
        const bool joined = docx->joined & 1;
        docx->joined >>= 1;
        return paragraphs_close(paragraphs, joined);
    }
    /* No paragraph is joined to one of the next cell. */
    if (!element_is(element, "tc") || paragraphs->depth || !paragraphs_line(paragraphs)->length)
        return SUFEX_OK;
    paragraphs_open(paragraphs);
    return paragraphs_close(paragraphs, false);
}

static sufex_status on_text(void *context, struct bytes text)
{
    struct docx *docx = context;
    if (docx->in_text)
        line_append(paragraphs_line(&docx->paragraphs), text, SPACING_ONE_LINE);
    return SUFEX_OK;
}

sufex_status docx_read(struct package *package, struct extraction *extraction,
                       struct failure *failure)
{
    static const char *const NOTES[][2] = {{"footnotes", "word/footnotes.xml"},
                                           {"endnotes", "word/endnotes.xml"}};
    size_t body;
    sufex_status status =
        find_part(package,
                  (struct relationship){package, "", "officeDocument",
                                        package_find(package, "word/document.xml")},
                  &body, failure);
    if (status != SUFEX_OK)
        return status;
    if (body == NO_MEMBER)
        return FAIL(failure, SUFEX_INVALID, "damaged DOCX: its main part is missing");
    struct docx docx = {.paragraphs = {.extraction = extraction, .failure = failure}};
    const struct markup_handler handler = {on_start, on_end, on_text, &docx};
    status = extraction->begin(extraction, NULL, "UTF-8", false);
    if (status == SUFEX_OK)
        status = package_parse(package, body, handler, failure);
    for (size_t i = 0; status == SUFEX_OK && i < COUNT_OF(NOTES); i++) {
        const struct relationship wanted = {package, package_name(package, body), NOTES[i][0],
                                            package_find(package, NOTES[i][1])};
        size_t notes;
        status = find_part(package, wanted, &notes, failure);
        if (status == SUFEX_OK && notes != NO_MEMBER)
            status = package_parse(package, notes, handler, failure);
    }
    return paragraphs_finish(&docx.paragraphs, status);
}
