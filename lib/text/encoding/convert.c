/* iconv, made to go on past bad bytes. */
#include "text/encoding/convert.h"

#include <errno.h>
#include <string.h>

#include "base/utf8.h"

/* Also, the C library's SHIFT_JIS has no backslash and no tilde. */
static const struct {
    const char *name, *superset;
} SUPERSETS[] = {
    {"ISO-8859-1", "WINDOWS-1252"}, {"ISO-8859-9", "WINDOWS-1254"},
    {"SHIFT_JIS", "CP932"},         {"EUC-KR", "CP949"},
    {"TIS-620", "CP874"},
};

static const char *superset_of(const char *encoding)
{
    for (size_t i = 0; i < COUNT_OF(SUPERSETS); i++)
        if (strcmp(encoding, SUPERSETS[i].name) == 0)
            return SUPERSETS[i].superset;
    return encoding;
}

/* How many bytes iconv writes for a short text; for NULL, to return to its first state. */
static size_t written_for(iconv_t handle, const char *text, char bytes[static 32])
{
    char *input = (char *)text;
    size_t left = text ? strlen(text) : 0, room = 32;
    iconv(handle, text ? &input : NULL, &left, &bytes, &room);
    return 32 - room;
}

/* An encoding has many names, so its form is learnt from what iconv writes in it. */
static void learn_form(struct converter *converter, const char *encoding)
{
    iconv_t handle = iconv_open(encoding, "UTF-8");
    if ((intptr_t)handle == -1)
        return;
    char bytes[32];
    const size_t first = written_for(handle, "A", bytes), next = written_for(handle, "A", bytes);
    converter->width = MAX(next, 1);
    converter->stateful = first != next;
    const size_t han = written_for(handle, "中", bytes);
    converter->utf8 = han == 3 && memcmp(bytes, "中", 3) == 0;
    converter->multi_byte = han > converter->width;
    converter->stateful |= han && written_for(handle, NULL, bytes);
    iconv_close(handle);
}

sufex_status converter_open(struct converter *converter, const char *encoding, bool guessed)
{
    if (guessed)
        encoding = superset_of(encoding);
    /* To iconv an empty name is the locale's encoding, and a second slash starts options. */
    const char *slash = strchr(encoding, '/'), *second = slash ? strchr(slash + 1, '/') : NULL;
    if (!*encoding || slash == encoding || (second && second[1]))
        return SUFEX_INVALID;
    iconv_t handle = iconv_open("UTF-8", encoding);
    if ((intptr_t)handle == -1)
        return errno == ENOMEM ? SUFEX_NO_MEMORY : SUFEX_INVALID;
    *converter = (struct converter){.handle = handle, .width = 1};
    learn_form(converter, encoding);
    return SUFEX_OK;
}

void converter_close(struct converter *converter)
{
    if (converter->width)
        iconv_close(converter->handle);
    *converter = (struct converter){0};
}

/* Converts until the input ends or is wrong; returns 0 or iconv's error. */
static int convert_run(iconv_t handle, char **input, size_t *left, struct buffer *converted)
{
    int error;
    do {
        char chunk[1 << 15], *output = chunk;
        size_t room = sizeof chunk;
        /* The C library converts all the input that it is given, and discards what does not fit. */
        size_t part = left ? MIN(*left, sizeof chunk / 4) : 0;
        const size_t beyond = left ? *left - part : 0;
        error = iconv(handle, input, &part, &output, &room) == (size_t)-1 ? errno : 0;
        buffer_append(converted, chunk, sizeof chunk - room);
        if (left)
            *left = part + beyond;
        if (beyond && error != EILSEQ)
            error = E2BIG;
    } while (error == E2BIG);
    return error;
}

static bool can_trail(const struct converter *converter, uint8_t lead, uint8_t byte)
{
    if (converter->utf8)
        return utf8_continues(byte);
    /* Where ASCII can be a second byte too, it is more likely to be itself. */
    return converter->stateful ? lead > ' ' && byte > ' ' : byte >= 0x80;
}

/* How many bytes iconv wants before it has a character or refuses it. */
static size_t wanted_length(const struct converter *converter, struct bytes text)
{
    size_t length = 1;
    for (; length < MIN(text.length, UTF8_MAX); length++) {
        char *input = (char *)text.data, none, *output = &none;
        size_t left = length, room = 0;
        if (iconv(converter->handle, &input, &left, &output, &room) != (size_t)-1 ||
            errno != EINVAL)
            break;
    }
    return length;
}

/* The length of the bad character at the start of `text`: that of others with its first byte, less
 * what cannot belong to it. 0 if that depends on bytes yet to come. */
static size_t bad_length(const struct converter *converter, struct bytes text, bool last)
{
    if (converter->width > 1 || !converter->multi_byte)
        return MIN(converter->width, text.length);
    /* iconv stops early in a row that is unassigned, so a row that all encodings use is tried too.
     */
    const uint8_t lead = text.data[0], sibling[UTF8_MAX] = {lead, 0xB0, 0xB0, 0xB0};
    const size_t own = wanted_length(converter, text);
    const size_t usual = wanted_length(converter, (struct bytes){sibling, sizeof sibling});
    const bool row = converter->stateful ? lead > ' ' && lead < 0x7F : lead > 0x80 && lead < 0xFF;
    const size_t least = row && !converter->utf8 ? 2 : 1, longer = MAX(own, usual);
    const size_t wanted = MAX(longer, least);
    size_t length = 1;
    while (length < MIN(wanted, text.length) && can_trail(converter, lead, text.data[length]))
        length++;
    return length == text.length && length < wanted && !last ? 0 : length;
}

/* Whether iconv refuses the very start of `text`. Some of its modules step past a bad character
 * before they report it. */
static bool refuses_start(const struct converter *converter, struct bytes text)
{
    if (!text.length || !converter->multi_byte || converter->stateful)
        return text.length;
    char *input = (char *)text.data, bytes[32], *output = bytes;
    size_t left = MIN(text.length, UTF8_MAX), room = sizeof bytes;
    const bool refused = iconv(converter->handle, &input, &left, &output, &room) == (size_t)-1 &&
                         errno == EILSEQ && input == (char *)text.data;
    iconv(converter->handle, NULL, NULL, NULL, NULL);
    return refused;
}

size_t converter_append(struct converter *converter, struct bytes text, bool last,
                        struct buffer *converted)
{
    char *input = (char *)text.data;
    size_t left = text.length;
    while (left && convert_run(converter->handle, &input, &left, converted) == EILSEQ) {
        const struct bytes rest = {(const uint8_t *)input, left};
        size_t skipped = 0;
        if (converter->width == 1 && !converter->stateful)
            convert_run(converter->handle, NULL, NULL, converted);
        if (refuses_start(converter, rest)) {
            skipped = bad_length(converter, rest, last);
            if (!skipped)
                break;
        }
        if (skipped == 1 && converter->width == 1)
            buffer_append(converted, input, 1);
        else
            buffer_append(converted, "\uFFFD", 3);
        input += skipped;
        left -= skipped;
        converter->errors++;
    }
    if (last && converter->width == 1)
        convert_run(converter->handle, NULL, NULL, converted);
    return text.length - left;
}

bool encode_text(const char *encoding, struct bytes text, struct buffer *encoded)
{
    iconv_t handle = iconv_open(superset_of(encoding), "UTF-8");
    if ((intptr_t)handle == -1)
        return false;
    char *input = (char *)text.data;
    const bool whole = convert_run(handle, &input, &text.length, encoded) == 0 &&
                       convert_run(handle, NULL, NULL, encoded) == 0;
    iconv_close(handle);
    return whole && !encoded->failed;
}
