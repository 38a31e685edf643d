/* Byte-order marks, UTF-16 and UTF-32 without one, binary files, stray bytes and code pages. */
#include "text/encoding/detect.h"

#include <stdio.h>
#include <string.h>

#include "base/utf8.h"
#include "text/decode/compose.h"
#include "text/encoding/code_pages.h"

/* This many stray bytes are few. */
#define STRAYS_MAX 8

/* A large file is not copied for the sake of stray letters that come about one in STRAY_SPACING
 * bytes or less often. */
#define LARGE_FILE ((uint64_t)16 << 20)
#define STRAY_SPACING ((size_t)1 << 20)

/* Below this length a stray byte is taken for a character only if it looks like part of a word. */
#define SHORT_TEXT 512

/* With fewer stray bytes than this in a sample, Windows-1252 holds for that sample alone. */
#define LATIN_EVIDENCE 24

/* A run of this many NULs is a hole, and no separator. */
#define HOLE_MIN 16

static void settle(struct decoding *decoding, enum charset charset, const char *name, bool guessed)
{
    decoding->charset = (uint8_t)charset;
    decoding->guessed = guessed;
    snprintf(decoding->encoding, sizeof decoding->encoding, "%s", name);
}

static bool is_odd_control(uint32_t code)
{
    return code < ' ' && !(code >= '\a' && code <= '\r') && code != 0x1A && code != 0x1B;
}

static bool is_printable(uint32_t byte)
{
    return (byte >= ' ' && byte < 0x7F) || byte == '\n';
}

static const struct wide_form {
    const char *name, *mark;
    size_t width;
    bool big_endian;
} WIDE_FORMS[] = {
    {"UTF-32LE", "\xFF\xFE\0\0", 4, false},
    {"UTF-32BE", "\0\0\xFE\xFF", 4, true},
    {"UTF-16LE", "\xFF\xFE", 2, false},
    {"UTF-16BE", "\xFE\xFF", 2, true},
};

/* How many characters of a sample are in the Latin-1 range when read in a wide form; 0 if it makes
 * no sense as text in that form. */
static size_t wide_score(struct bytes sample, const struct wide_form *form)
{
    const size_t units = sample.length / form->width;
    size_t latin = 0, spaces = 0, doubles = 0, unknown = 0;
    bool paired = false;
    for (size_t unit = 0; unit < units; unit++) {
        uint32_t code = 0;
        for (size_t i = 0; i < form->width; i++)
            code = code << 8 |
                   sample.data[unit * form->width + (form->big_endian ? i : form->width - 1 - i)];
        const bool surrogate = code >> 11 == 0xD800 >> 11;
        if (code >= UTF8_STRAY || is_odd_control(code))
            return 0;
        unknown += paired != (surrogate && code >= 0xDC00);
        paired = surrogate && code < 0xDC00;
        const utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)code);
        unknown += category == UTF8PROC_CATEGORY_CN || category == UTF8PROC_CATEGORY_CO;
        latin += code < 0x100;
        spaces += code == ' ' || code == '\n' || code == '\r';
        doubles += is_printable(code >> 8) && is_printable(code & 0xFF);
    }
    if (units < 4 || unknown > units / 50)
        return 0;
    if (latin * 10 >= units * 8)
        return latin;
    /* ASCII words between NULs also read as Han, two letters to a character. */
    return units >= 6 && spaces && doubles * 10 <= (units - latin) * 9 ? latin : 0;
}

static void detect_wide(struct decoding *decoding, struct bytes sample, bool whole)
{
    settle(decoding, CHARSET_BYTES, "binary", false);
    size_t best = 0;
    for (size_t i = 0; i < COUNT_OF(WIDE_FORMS); i++) {
        const bool ragged = whole && sample.length % WIDE_FORMS[i].width && sample.length < 64;
        const size_t score = ragged ? 0 : wide_score(sample, &WIDE_FORMS[i]);
        if (score > best)
            settle(decoding, CHARSET_CONVERTED, WIDE_FORMS[i].name, true);
        best = MAX(best, score);
    }
}

size_t leading_nuls(struct bytes text)
{
    static const uint8_t ZEROS[256];
    size_t at = 0;
    while (text.length - at >= sizeof ZEROS && memcmp(text.data + at, ZEROS, sizeof ZEROS) == 0)
        at += sizeof ZEROS;
    while (at < text.length && !text.data[at])
        at++;
    return at;
}

/* Whether a sample is lines of text with runs of NULs among them, as rotation or a crash leaves in
 * a log. In binary formats NULs end fields, so some come with no line end between them. `cut` says
 * that the text goes on outside the sample. */
static bool is_text_with_holes(struct bytes sample, bool cut_before, bool cut_after)
{
    size_t controls = 0, length = 0;
    bool lines = false;
    for (size_t at = 0, hole_before = 0; at < sample.length;) {
        const uint8_t *start = sample.data + at, *nul = memchr(start, 0, sample.length - at);
        const size_t stretch = nul ? (size_t)(nul - start) : sample.length - at;
        const size_t hole =
            leading_nuls((struct bytes){start + stretch, sample.length - at - stretch});
        const bool line = memchr(start, '\n', stretch);
        const bool opening = !at && (cut_before || !stretch || hole >= HOLE_MIN);
        const bool closing = !nul && (cut_after || hole_before >= HOLE_MIN);
        if (!line && !opening && !closing)
            return false;
        /* Terminals are sent shift-in and shift-out along with colours. */
        for (size_t i = 0; i < stretch; i++)
            controls += is_odd_control(start[i]) && start[i] != 0x0E && start[i] != 0x0F;
        lines |= line;
        length += stretch;
        hole_before = hole;
        at += stretch + hole;
    }
    return (lines || cut_before) && controls <= length / 500;
}

/* A sample, read as UTF-8. */
struct byte_counts {
    size_t valid;    /* characters of several bytes */
    size_t doubtful; /* those of them that read as well as the end of a Western word */
    size_t stray;    /* bytes in no character */
    size_t letters;  /* stray bytes that stand where a code page's letter or mark would */
    size_t crowded;  /* stray bytes after two more that are not ASCII */
    size_t controls; /* that text does not use, NUL aside */
};

static bool is_letter(uint8_t byte)
{
    return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
}

static bool is_wordy(uint8_t byte)
{
    return byte >= 0x80 || (byte >= '0' && byte <= '9') || is_letter(byte);
}

static bool looks_like_text(uint8_t before, uint8_t byte, uint8_t after, bool short_text)
{
    const bool in_word = is_wordy(before) || is_wordy(after);
    if (byte >= 0xFE)
        return !short_text && (is_letter(before) || is_letter(after));
    if (!short_text || (is_letter(before) && is_letter(after)))
        return true;
    if (byte >= 0xC0)
        return in_word || (before == ' ' && after == ' ');
    if (strchr("\x93\x94\xAB\xBB", byte)) /* double quotation marks */
        return true;
    return in_word && strchr("\x82\x83\x91\x92\xA3\xB0", byte);
}

/* In Windows-1252, a letter and closing punctuation may happen to be UTF-8, as in "Gruß«". */
static bool ends_western_word(uint8_t before, struct bytes character)
{
    bool ends = is_letter(before) && character.data[0] > 0xC5 && character.data[0] != 0xE2;
    for (size_t at = 1; at < character.length; at++)
        ends &= !!strchr("\x85\x92\x93\x94\x96\x97\xA0\xAB\xAE\xBB", character.data[at]);
    return ends;
}

static struct byte_counts count_byte_kinds(const struct sample *sample)
{
    const uint8_t *data = sample->rest.data;
    const struct bytes seen = {data, MIN(sample->rest.length, sample->length)};
    const bool short_text = sample->offset + seen.length < SHORT_TEXT;
    struct byte_counts counts = {0};
    /* The rest of a last character may be yet to come; but "caf\xE9" is no such case. */
    const size_t unfinished = unfinished_length(seen);
    const bool word_end = sample->ended && sample->rest.length < sample->length &&
                          unfinished == 1 && data[seen.length - 1] > 0xE2;
    const size_t length = seen.length - (word_end ? 0 : unfinished);
    uint8_t previous = sample->previous;
    for (size_t at = 0, run = 0; at < length; previous = data[at - 1]) {
        const uint8_t byte = data[at];
        const struct character character = utf8_first(data + at, length - at);
        if (character.length > 1) {
            counts.valid++;
            counts.doubtful +=
                ends_western_word(previous, (struct bytes){data + at, character.length});
        }
        at += character.length;
        counts.controls += byte && is_odd_control(byte);
        if (character.code >= UTF8_STRAY) {
            counts.stray++;
            counts.crowded += run >= 2;
            counts.letters +=
                looks_like_text(previous, byte, at < length ? data[at] : 0, short_text);
        }
        run = byte < 0x80 ? 0 : run + character.length;
    }
    return counts;
}

/* Whether a sample's stray letters are too few to be worth a copy of the file. One with CRs is
 * copied anyway. */
static bool are_negligible(const struct decoding *decoding, const struct sample *sample,
                           size_t letters)
{
    const struct bytes ahead = {sample->rest.data, MIN(sample->rest.length, STRAY_SPACING)};
    if (!sample->mapped || sample->offset + sample->rest.length <= LARGE_FILE ||
        memchr(ahead.data, '\r', MIN(ahead.length, SAMPLE)) ||
        decoding->strays + letters > STRAYS_MAX + sample->offset / STRAY_SPACING)
        return false;
    /* Looking ahead helps only if no stray letter has been passed yet. */
    if (decoding->strays)
        return true;
    size_t at = 0;
    for (size_t found = 0; found < STRAYS_MAX / 2 && at <= ahead.length; found++)
        at = scan_find(cpu_best(), ahead, at, ahead.length, SCAN_HIGH, NULL) + 1;
    return at > ahead.length;
}

sufex_status detect_later(struct decoding *decoding, const struct sample *sample,
                          struct failure *failure)
{
    const struct bytes seen = {sample->rest.data, MIN(sample->rest.length, sample->length)};
    const bool ended = sample->ended && sample->rest.length < sample->length;
    const struct byte_counts counts = count_byte_kinds(sample);
    const bool few = counts.stray <= STRAYS_MAX;
    const size_t valid = counts.valid - (counts.stray || decoding->guessed ? counts.doubtful : 0);
    if (valid && (valid >= 2 * counts.stray || (few && !counts.crowded))) {
        settle(decoding, CHARSET_UTF8, "UTF-8", false);
        decoding->strays += counts.letters;
        return SUFEX_OK;
    }
    if (counts.stray && (counts.controls > seen.length / 50 + few ||
                         (memchr(seen.data, 0, seen.length) &&
                          !is_text_with_holes(seen, sample->offset, !ended)))) {
        settle(decoding, CHARSET_BYTES, "binary", false);
        return SUFEX_OK;
    }
    /* An unfinished character is looked at again with its other bytes. */
    decoding->judged = sample->offset + seen.length - (ended ? 0 : unfinished_length(seen));
    const bool sparse = counts.stray < LATIN_EVIDENCE && counts.crowded <= STRAYS_MAX;
    if ((decoding->guessed && sparse) || (!counts.letters && counts.crowded <= STRAYS_MAX))
        return SUFEX_OK;
    if (sparse && are_negligible(decoding, sample, counts.letters)) {
        decoding->strays += counts.letters;
        return SUFEX_OK;
    }
    char name[ENCODING_NAME_SIZE];
    const sufex_status status = code_page_guess(seen, name, sizeof name, failure);
    if (status == SUFEX_OK)
        settle(decoding, sparse && strcmp(name, WESTERN) == 0 ? CHARSET_ASCII : CHARSET_CONVERTED,
               name, true);
    return status;
}

bool starts_with_mark(struct bytes text)
{
    return text.length >= 3 && memcmp(text.data, "\xEF\xBB\xBF", 3) == 0;
}

/* The seven-bit encodings name their character sets in escape sequences. */
static void detect_shifts(struct decoding *decoding, struct bytes sample)
{
    static const char *const DESIGNATIONS[][2] = {
        {"\x1B$B", "ISO-2022-JP"},  {"\x1B$@", "ISO-2022-JP"},  {"\x1B$)C", "ISO-2022-KR"},
        {"\x1B$)A", "ISO-2022-CN"}, {"\x1B$)G", "ISO-2022-CN"},
    };
    const uint8_t *escape = memchr(sample.data, 0x1B, sample.length);
    for (size_t i = 0; escape && i < COUNT_OF(DESIGNATIONS) && !decoding->guessed; i++)
        if (memmem(escape, sample.length - (size_t)(escape - sample.data), DESIGNATIONS[i][0],
                   strlen(DESIGNATIONS[i][0])))
            settle(decoding, CHARSET_CONVERTED, DESIGNATIONS[i][1], true);
}

sufex_status detect_head(struct decoding *decoding, struct sample head, struct failure *failure)
{
    const struct bytes start = {head.rest.data, MIN(head.rest.length, SAMPLE)};
    for (size_t i = 0; !head.offset && i < COUNT_OF(WIDE_FORMS); i++) {
        const struct wide_form *form = &WIDE_FORMS[i];
        if (start.length >= form->width && memcmp(start.data, form->mark, form->width) == 0) {
            settle(decoding, CHARSET_CONVERTED, form->name, false);
            return SUFEX_OK;
        }
    }
    const bool marked = !head.offset && starts_with_mark(start);
    settle(decoding, marked ? CHARSET_UTF8 : CHARSET_ASCII, "UTF-8", false);
    if (marked)
        return SUFEX_OK;
    if (head.offset || memchr(start.data, 0, start.length)) {
        const bool whole = head.ended && head.rest.length < 2 * SAMPLE;
        detect_wide(decoding, head.offset ? bytes_of("") : start, whole);
        if (decoding->charset != CHARSET_BYTES ||
            !is_text_with_holes(start, false, start.length == SAMPLE))
            return SUFEX_OK;
        settle(decoding, CHARSET_ASCII, "UTF-8", false);
    }
    const size_t high = scan_find(cpu_best(), start, 0, start.length, SCAN_HIGH, NULL);
    if (high < start.length) {
        head.length = high + SAMPLE;
        return detect_later(decoding, &head, failure);
    }
    detect_shifts(decoding, start);
    return SUFEX_OK;
}
