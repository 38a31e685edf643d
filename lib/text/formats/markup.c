/* libxml2's two SAX interfaces, made one. */
#include "text/formats/markup.h"

#include <libxml/HTMLparser.h>
#include <libxml/parser.h>
#include <pthread.h>
#include <string.h>

#include "base/shared_library.h"
#include "base/utf8.h"

/* clang-format off */
#define LIBRARY_FUNCTIONS(F) \
    F(xmlInitParser) F(xmlSetGenericErrorFunc) F(xmlNewParserCtxt) F(xmlFreeParserCtxt) \
    F(xmlCtxtReadIO) F(xmlCtxtGetLastError) F(xmlFreeDoc) F(xmlStopParser) F(htmlNewParserCtxt) \
    F(htmlCtxtReadMemory) F(htmlEntityLookup) F(xmlSetStructuredErrorFunc)
/* clang-format on */

#define ENTITY_NAME_MAX 64

#if LIBXML_VERSION >= 21200
#define ERROR_CONST const
#else
#define ERROR_CONST
#endif

/* What libxml2 gives for each attribute of XML. */
enum {
    ATTRIBUTE_NAME = 0,
    ATTRIBUTE_VALUE = 3,
    ATTRIBUTE_END = 4,
    ATTRIBUTE_FIELDS = 5
};

#define LIBRARY_TABLE struct xml_library
static struct xml_library {
    LIBRARY_FUNCTIONS(LIBRARY_MEMBER)
} library;

struct markup_parser {
    struct markup_handler handler;
    xmlParserCtxt *context;
    struct stream *source; /* NULL for HTML */
    sufex_status status;
    struct failure *failure;
    size_t depth;
    size_t skipped; /* the depth of the element that is being skipped, or 0 */

    const xmlChar **attributes;
    size_t attribute_count;
    struct buffer value;

    xmlEntity entity;
    xmlChar replacement[ENTITY_NAME_MAX + sizeof "&;"];
};

/* A buffer that cannot grow ends the input early, and only this is told of it. */
static void on_error(void *context, ERROR_CONST xmlError *error)
{
    struct markup_parser *parser = context;
    if (parser->status == SUFEX_OK && error->code == XML_ERR_NO_MEMORY)
        parser->status = SUFEX_NO_MEMORY;
}

static void stay_silent(void *context, const char *format, ...)
{
    (void)context;
    (void)format;
}

static sufex_status load(struct failure *failure)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    static bool loaded;
    const struct library_symbol symbols[] = {LIBRARY_FUNCTIONS(LIBRARY_ROW)};
    pthread_mutex_lock(&lock);
    const sufex_status status =
        loaded ? SUFEX_OK : library_load(XML_SONAME, symbols, COUNT_OF(symbols), &library, failure);
    if (!loaded && status == SUFEX_OK)
        library.xmlInitParser();
    loaded = status == SUFEX_OK;
    pthread_mutex_unlock(&lock);
    /* For this thread. An error of encoding would go to standard error, whatever the options. */
    if (status == SUFEX_OK)
        library.xmlSetGenericErrorFunc(NULL, stay_silent);
    return status;
}

bool element_is(const struct element *element, const char *name)
{
    return strcmp(element->name, name) == 0;
}

bool element_is_among(const struct element *element, const char *names)
{
    const size_t length = strlen(element->name);
    for (const char *at = names; length && (at = strstr(at + 1, element->name));)
        if (at[-1] == ' ' && at[length] == ' ')
            return true;
    return false;
}

/* libxml2 leaves each ampersand of a value as a reference. */
static const char *xml_value(struct markup_parser *parser, const xmlChar *at, const xmlChar *end)
{
    const bool failed = parser->value.failed;
    buffer_clear(&parser->value);
    parser->value.failed = failed;
    while (at < end) {
        const xmlChar *ampersand = memchr(at, '&', (size_t)(end - at));
        const xmlChar *next = ampersand ? ampersand + 1 : end;
        buffer_append(&parser->value, at, (size_t)(next - at));
        at = next + (end - next >= 4 && memcmp(next, "#38;", 4) == 0 ? 4 : 0);
    }
    return buffer_string(&parser->value);
}

const char *element_attribute(const struct element *element, const char *name)
{
    struct markup_parser *parser = element->parser;
    const xmlChar **fields = parser->attributes;
    for (size_t i = 0; i < parser->attribute_count; i++, fields += ATTRIBUTE_FIELDS)
        if (strcmp((const char *)fields[ATTRIBUTE_NAME], name) == 0)
            return xml_value(parser, fields[ATTRIBUTE_VALUE], fields[ATTRIBUTE_END]);
    for (; !parser->source && fields && fields[0]; fields += 2)
        if (strcmp((const char *)fields[0], name) == 0)
            return fields[1] ? (const char *)fields[1] : "";
    return NULL;
}

void element_skip(const struct element *element)
{
    element->parser->skipped = element->depth;
}

static bool is_reporting(const struct markup_parser *parser)
{
    return parser->status == SUFEX_OK && !parser->skipped;
}

static struct element element_of(struct markup_parser *parser, const xmlChar *name,
                                 const xmlChar *space)
{
    return (struct element){(const char *)name, space ? (const char *)space : "", parser->depth,
                            parser};
}

static void on_start(struct markup_parser *parser, const xmlChar *name, const xmlChar *space)
{
    if (++parser->depth > MARKUP_DEPTH_MAX && parser->status == SUFEX_OK)
        parser->status = FAIL(parser->failure, SUFEX_TOO_LARGE,
                              "its elements are nested more than %d deep", MARKUP_DEPTH_MAX);
    const struct element element = element_of(parser, name, space);
    if (is_reporting(parser) && parser->handler.start)
        parser->status = parser->handler.start(parser->handler.context, &element);
    if (parser->value.failed)
        parser->status = SUFEX_NO_MEMORY;
}

static void on_end(struct markup_parser *parser, const xmlChar *name, const xmlChar *space)
{
    const struct element element = element_of(parser, name, space);
    if (is_reporting(parser) && parser->handler.end)
        parser->status = parser->handler.end(parser->handler.context, &element);
    if (parser->skipped == parser->depth)
        parser->skipped = 0;
    parser->depth -= parser->depth > 0;
}

static void on_text(void *context, const xmlChar *text, int length)
{
    struct markup_parser *parser = context;
    if (is_reporting(parser) && parser->handler.text)
        parser->status =
            parser->handler.text(parser->handler.context, (struct bytes){text, (size_t)length});
}

/* The signature is libxml2's. */
/* NOLINTNEXTLINE(readability-function-size) */
static void on_xml_start(void *context, const xmlChar *name, const xmlChar *prefix,
                         const xmlChar *space, int space_count, const xmlChar **spaces,
                         int attribute_count, int defaulted, const xmlChar **attributes)
{
    (void)prefix;
    (void)space_count;
    (void)spaces;
    (void)defaulted;
    struct markup_parser *parser = context;
    parser->attributes = attributes;
    parser->attribute_count = (size_t)attribute_count;
    on_start(parser, name, space);
}

static void on_xml_end(void *context, const xmlChar *name, const xmlChar *prefix,
                       const xmlChar *space)
{
    (void)prefix;
    on_end(context, name, space);
}

static void on_html_start(void *context, const xmlChar *name, const xmlChar **attributes)
{
    struct markup_parser *parser = context;
    parser->attributes = attributes;
    on_start(parser, name, NULL);
    if (parser->status != SUFEX_OK)
        library.xmlStopParser(parser->context);
}

static void on_html_end(void *context, const xmlChar *name)
{
    on_end(context, name, NULL);
}

/* Every entity is passed off as predefined, so its replacement is text and is never parsed. */
static xmlEntity *on_entity(void *context, const xmlChar *name)
{
    struct markup_parser *parser = context;
    const htmlEntityDesc *known = library.htmlEntityLookup(name);
    xmlChar *replacement = parser->replacement;
    if (known)
        replacement[utf8_encode(known->value, replacement)] = '\0';
    else
        snprintf((char *)replacement, sizeof parser->replacement, "&%.*s;", ENTITY_NAME_MAX, name);
    parser->entity = (xmlEntity){.type = XML_ENTITY_DECL,
                                 .name = name,
                                 .orig = replacement,
                                 .content = replacement,
                                 .length = (int)strlen((const char *)replacement),
                                 .etype = XML_INTERNAL_PREDEFINED_ENTITY};
    return &parser->entity;
}

/* After a failure the input simply ends. */
static int on_read(void *context, char *data, int room)
{
    struct markup_parser *parser = context;
    size_t total = 0;
    for (size_t got = 1; got && total < (size_t)room && parser->status == SUFEX_OK; total += got)
        parser->status = stream_read(parser->source, (uint8_t *)data + total, (size_t)room - total,
                                     &got, parser->failure);
    return (int)total;
}

static sufex_status finish(struct markup_parser *parser, xmlDoc *unused_tree)
{
    library.xmlSetStructuredErrorFunc(NULL, NULL);
    const xmlError *error = library.xmlCtxtGetLastError(parser->context);
    sufex_status status = parser->status;
    if (status == SUFEX_OK && error && error->code == XML_ERR_NO_MEMORY)
        status = SUFEX_NO_MEMORY;
    if (status == SUFEX_OK && parser->source && (!parser->context->wellFormed || parser->depth)) {
        const char *cause = error && error->message ? error->message : "it ends too soon";
        status = FAIL(parser->failure, SUFEX_INVALID, "damaged XML: %.*s",
                      (int)strcspn(cause, "\n"), cause);
    }
    if (unused_tree)
        library.xmlFreeDoc(unused_tree);
    library.xmlFreeParserCtxt(parser->context);
    buffer_free(&parser->value);
    return status;
}

sufex_status markup_parse_xml(struct stream *source, bool utf8, struct markup_handler handler,
                              struct failure *failure)
{
    const sufex_status status = load(failure);
    if (status != SUFEX_OK)
        return status;
    struct markup_parser parser = {handler, library.xmlNewParserCtxt(), source, .failure = failure};
    if (!parser.context)
        return SUFEX_NO_MEMORY;
    library.xmlSetStructuredErrorFunc(&parser, on_error);
    parser.context->userData = &parser;
    *parser.context->sax = (xmlSAXHandler){.initialized = XML_SAX2_MAGIC,
                                           .startElementNs = on_xml_start,
                                           .endElementNs = on_xml_end,
                                           .characters = on_text,
                                           .ignorableWhitespace = on_text,
                                           .cdataBlock = on_text,
                                           .getEntity = on_entity};
    const int options = XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING |
                        (utf8 ? XML_PARSE_IGNORE_ENC : 0);
    return finish(&parser, library.xmlCtxtReadIO(parser.context, on_read, NULL, &parser, NULL, NULL,
                                                 options));
}

sufex_status markup_parse_html(struct bytes source, struct markup_handler handler,
                               struct failure *failure)
{
    const sufex_status status = load(failure);
    if (status != SUFEX_OK || !source.length)
        return status;
    if (source.length > INT32_MAX)
        return FAIL(failure, SUFEX_TOO_LARGE, "too large: HTML is read up to 2 GiB of UTF-8");
    struct markup_parser parser = {handler, library.htmlNewParserCtxt(), .failure = failure};
    if (!parser.context)
        return SUFEX_NO_MEMORY;
    library.xmlSetStructuredErrorFunc(&parser, on_error);
    parser.context->userData = &parser;
    *parser.context->sax = (xmlSAXHandler){.startElement = on_html_start,
                                           .endElement = on_html_end,
                                           .characters = on_text,
                                           .ignorableWhitespace = on_text,
                                           .cdataBlock = on_text};
    const int options = HTML_PARSE_NONET | HTML_PARSE_NOERROR | HTML_PARSE_NOWARNING |
                        HTML_PARSE_RECOVER | HTML_PARSE_IGNORE_ENC | XML_PARSE_HUGE;
    return finish(&parser, library.htmlCtxtReadMemory(parser.context, (const char *)source.data,
                                                      (int)source.length, NULL, "UTF-8", options));
}

bool markup_knows_entity(const char *name)
{
    return library.htmlEntityLookup((const xmlChar *)name) != NULL;
}
