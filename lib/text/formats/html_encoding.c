/* Finds the encoding of a page, and converts it. */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "base/utf8.h"
#include "text/decode/scan.h"
#include "text/encoding/convert.h"
#include "text/encoding/detect.h"
#include "text/formats/html.h"
#include "text/formats/markup.h"

/* A declaration belongs in the first 1,024 bytes, but browsers take a later one. */
#define DECLARATION_REACH ((size_t)16 << 10)

/* Takes the name from `... key="NAME" ...`. */
static void take_name(const char *text, const char *key, char name[static ENCODING_NAME_SIZE])
{
    const char *at = text ? strcasestr(text, key) : NULL;
    if (!at || *name)
        return;
    at += strlen(key);
    at += strspn(at, " =\"'");
    size_t length = 0;
    for (; length + 1 < ENCODING_NAME_SIZE && *at && (isalnum((uint8_t)*at) || strchr("-_", *at));
         at++)
        name[length++] = (char)toupper((uint8_t)*at);
    name[length] = '\0';
}

static sufex_status on_start(void *name, const struct element *element)
{
    if (!element_is(element, "meta"))
        return SUFEX_OK;
    take_name(element_attribute(element, "charset"), "", name);
    if (element_attribute(element, "http-equiv"))
        take_name(element_attribute(element, "content"), "charset", name);
    return SUFEX_OK;
}

static sufex_status find_declaration(struct bytes source, char name[static ENCODING_NAME_SIZE],
                                     struct failure *failure)
{
    char head[DECLARATION_REACH + 1];
    const size_t length = MIN(source.length, DECLARATION_REACH);
    for (size_t at = 0; at < length; at++)
        head[at] = (char)(source.data[at] && source.data[at] < 0x80 ? source.data[at] : '?');
    head[length] = '\0';
    char *end = strchr(head, '>');
    if (end && strncmp(head, "<?xml", strlen("<?xml")) == 0) {
        *end = '\0';
        take_name(head, "encoding", name);
        *end = '>';
    }
    const struct markup_handler handler = {on_start, .context = name};
    return *name
               ? SUFEX_OK
               : markup_parse_html((struct bytes){(const uint8_t *)head, length}, handler, failure);
}

/* What a label means on the web, where that is not what iconv takes it for (WHATWG Encoding). A
 * declaration that could be read as ASCII cannot be right in naming a wide form. */
static const char *meaning_of(const char *label)
{
    static const char *const MEANINGS[][2] = {
        {"UTF8", "UTF-8"},           {"UTF-16", "UTF-8"},
        {"UTF-16LE", "UTF-8"},       {"UTF-16BE", "UTF-8"},
        {"UNICODE", "UTF-8"},        {"ASCII", "ISO-8859-1"},
        {"US-ASCII", "ISO-8859-1"},  {"LATIN1", "ISO-8859-1"},
        {"ISO8859-1", "ISO-8859-1"}, {"GB2312", "GB18030"},
        {"GBK", "GB18030"},          {"KS_C_5601-1987", "EUC-KR"},
        {"SHIFT-JIS", "SHIFT_JIS"},  {"X-SJIS", "SHIFT_JIS"},
        {"SJIS", "SHIFT_JIS"},       {"ISO-8859-8-I", "ISO-8859-8"},
    };
    for (size_t i = 0; i < COUNT_OF(MEANINGS); i++)
        if (strcmp(label, MEANINGS[i][0]) == 0)
            return MEANINGS[i][1];
    return label;
}

static void settle(struct html_page *page, const char *encoding, bool guessed)
{
    snprintf(page->encoding, sizeof page->encoding, "%s", encoding);
    page->guessed = guessed;
}

static sufex_status guess(struct html_page *page, struct failure *failure)
{
    const struct bytes source = buffer_bytes(&page->source);
    const size_t high = scan_find(cpu_best(), source, 0, source.length, SCAN_HIGH, NULL);
    struct decoding decoding = {.charset = CHARSET_ASCII, .encoding = "UTF-8"};
    const struct sample sample = {{source.data + high, source.length - high},
                                  SAMPLE,
                                  high,
                                  high ? source.data[high - 1] : 0,
                                  .ended = true};
    const sufex_status status =
        high < source.length ? detect_later(&decoding, &sample, failure) : SUFEX_OK;
    /* A page is text, so bytes that fit no encoding well are the web's default. */
    const bool utf8 = high == source.length || decoding.charset == CHARSET_UTF8;
    settle(page, utf8 ? "UTF-8" : decoding.guessed ? decoding.encoding : "WINDOWS-1252", !utf8);
    return status;
}

static sufex_status find_encoding(struct html_page *page, struct failure *failure)
{
    const struct bytes source = buffer_bytes(&page->source);
    settle(page, "UTF-8", false);
    if (starts_with_mark(source))
        return SUFEX_OK;
    /* UTF-16 and UTF-32 have a NUL within the first tag. */
    if (memchr(source.data, 0, MIN(source.length, 8))) {
        struct decoding decoding = {0};
        const sufex_status status =
            detect_head(&decoding, (struct sample){source, .ended = true}, failure);
        settle(page, decoding.encoding, decoding.guessed);
        if (status != SUFEX_OK || decoding.charset == CHARSET_CONVERTED)
            return status;
    }
    char label[ENCODING_NAME_SIZE] = "";
    sufex_status status = find_declaration(source, label, failure);
    if (status != SUFEX_OK)
        return status;
    settle(page, meaning_of(label), false);
    struct converter converter = {0};
    status = converter_open(&converter, page->encoding, true);
    converter_close(&converter);
    return status == SUFEX_INVALID ? guess(page, failure) : status;
}

/* Appends `text` without NULs and with '\n' for line ends, and with U+FFFD for each stray byte.
 * False if there was one. */
static bool append_valid(struct bytes text, struct buffer *valid)
{
    bool whole = true;
    size_t kept = starts_with_mark(text) ? 3 : 0;
    for (size_t at = kept; at < text.length;) {
        const struct character character = utf8_first(text.data + at, text.length - at);
        const uint32_t code = character.code;
        at += character.length;
        if (code && code != '\r' && code != '\f' && code < UTF8_STRAY)
            continue;
        buffer_append(valid, text.data + kept, at - 1 - kept);
        kept = at;
        whole &= code < UTF8_STRAY;
        if (code >= UTF8_STRAY)
            buffer_append(valid, "\xEF\xBF\xBD", 3);
        else if (code && (at == text.length || text.data[at] != '\n'))
            buffer_append(valid, "\n", 1);
    }
    buffer_append(valid, text.data + kept, text.length - kept);
    return whole;
}

static sufex_status tell(struct html_page *page, bool whole, struct extraction *extraction)
{
    char notice[128 + ENCODING_NAME_SIZE];
    sufex_status status = SUFEX_OK;
    if (page->guessed && !page->told_guess) {
        page->told_guess = true;
        snprintf(notice, sizeof notice, "guessed the encoding %s (--encoding=NAME overrides it)",
                 page->encoding);
        status = extraction->tell(extraction, false, notice);
    }
    if (status != SUFEX_OK || whole || page->told_strays)
        return status;
    page->told_strays = true;
    snprintf(notice, sizeof notice, "some bytes are not valid %s (--encoding=NAME names another)",
             page->encoding);
    return extraction->tell(extraction, true, notice);
}

sufex_status html_convert(struct html_page *page, struct extraction *extraction,
                          struct failure *failure)
{
    sufex_status status = SUFEX_OK;
    if (extraction->encoding)
        settle(page, extraction->encoding, false);
    else
        status = find_encoding(page, failure);
    struct converter converter = {0};
    struct buffer converted = {0}, valid = {0};
    struct bytes text = buffer_bytes(&page->source);
    if (status == SUFEX_OK && strcasecmp(page->encoding, "UTF-8") != 0) {
        status = converter_open(&converter, page->encoding, !extraction->encoding);
        if (status == SUFEX_INVALID)
            failure_set(failure, "looks like %s, which iconv does not know (try --encoding=NAME)",
                        page->encoding);
        if (status == SUFEX_OK)
            converter.errors += converter_append(&converter, text, true, &converted) < text.length;
        text = buffer_bytes(&converted);
    }
    const bool whole = append_valid(text, &valid) && !converter.errors;
    if (converted.failed || valid.failed)
        status = SUFEX_NO_MEMORY;
    converter_close(&converter);
    buffer_free(&converted);
    buffer_free(&page->source);
    page->source = valid;
    return status == SUFEX_OK ? tell(page, whole, extraction) : status;
}
