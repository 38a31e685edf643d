/* Writes a pattern in each other encoding, misreads that as the document was read, and looks for
 * the result. */
#include "text/encoding/hint.h"

#include <string.h>

#include "base/utf8.h"
#include "text/decode/compose.h"
#include "text/encoding/code_pages.h"
#include "text/encoding/convert.h"
#include "text/image.h"

/* If the encoding was not in doubt, the document is searched only when this much of its start
 * raises a doubt. */
#define DOUBTED_BYTES ((size_t)64 << 10)

/* Bytes searched between two looks at the task. */
#define STEP ((size_t)4 << 20)

enum casing {
    AS_TYPED,
    SMALL,
    CAPITALISED,
    CAPITALS,
    CASINGS
};

struct encoding_trial {
    struct bytes text;
    struct task *task;
    bool latin_start, latin_end; /* the pattern may have an ASCII letter beside it there */
    struct buffer encoded, misread, composed;
    struct buffer tried; /* what has been looked for, each with a NUL on both sides */
};

static bool is_ascii_letter(uint8_t byte)
{
    return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
}

static bool may_touch_ascii(uint32_t code)
{
    /* In a Latin word, an accented letter is no letter of another script. */
    return code < 0x370 || (code >= 0x1E00 && code < 0x1F00);
}

static bool is_credible(const struct encoding_trial *trial, struct span span)
{
    const struct bytes text = trial->text;
    if (utf8_start(text.data, text.length, span.start) != span.start ||
        utf8_start(text.data, text.length, span.end) != span.end)
        return false;
    return (trial->latin_start || !span.start || !is_ascii_letter(text.data[span.start - 1])) &&
           (trial->latin_end || span.end == text.length || !is_ascii_letter(text.data[span.end]));
}

static bool holds(struct encoding_trial *trial, struct bytes wanted)
{
    struct buffer *tried = &trial->tried;
    const size_t before = tried->length;
    buffer_append(tried, "", 1);
    buffer_append(tried, wanted.data, wanted.length);
    buffer_append(tried, "", 1);
    if (tried->failed || !wanted.length ||
        memmem(tried->data, before, tried->data + before, wanted.length + 2))
        return false;
    const struct bytes text = trial->text;
    for (size_t at = 0; at < text.length && !task_cancelled(trial->task);) {
        const size_t length = MIN(text.length - at, STEP + wanted.length);
        const uint8_t *found = memmem(text.data + at, length, wanted.data, wanted.length);
        at = found ? (size_t)(found - text.data) : at + STEP;
        if (found && is_credible(trial, (struct span){at, at + wanted.length}))
            return true;
        at += found != NULL;
    }
    return false;
}

/* Whether the text has `pattern`, written in `encoding` and then left as it was or taken for
 * `taken_for`, which may be NULL. */
static bool holds_misread(struct encoding_trial *trial, struct bytes pattern, const char *encoding,
                          const char *taken_for)
{
    buffer_clear(&trial->encoded);
    if (!encode_text(encoding, pattern, &trial->encoded))
        return false;
    const struct bytes encoded = buffer_bytes(&trial->encoded);
    if (!utf8_valid(encoded.data, encoded.length) && holds(trial, encoded))
        return true;
    struct converter converter;
    if (!taken_for || converter_open(&converter, taken_for, true) != SUFEX_OK)
        return false;
    buffer_clear(&trial->misread);
    buffer_clear(&trial->composed);
    const bool whole =
        converter_append(&converter, encoded, true, &trial->misread) == encoded.length;
    converter_close(&converter);
    compose_append(buffer_bytes(&trial->misread), NULL, &trial->composed);
    const struct bytes misread = buffer_bytes(&trial->composed);
    return whole && !bytes_equal(misread, pattern) &&
           !strstr(buffer_string(&trial->composed), "\uFFFD") && holds(trial, misread);
}

static void recase(struct bytes pattern, enum casing casing, struct buffer *recased)
{
    buffer_clear(recased);
    for (size_t at = 0; at < pattern.length;) {
        const struct character character = utf8_first(pattern.data + at, pattern.length - at);
        utf8proc_int32_t code = (utf8proc_int32_t)character.code;
        if (casing == CAPITALS || (casing == CAPITALISED && !at))
            code = utf8proc_toupper(code);
        else if (casing != AS_TYPED)
            code = utf8proc_tolower(code);
        uint8_t bytes[UTF8_MAX];
        buffer_append(recased, bytes, utf8_encode((uint32_t)code, bytes));
        at += character.length;
    }
}

/* Sets `*name` to the most usual encoding that would hold the pattern, if one would. */
static sufex_status find_encoding(struct bytes text, struct bytes pattern, bool ignore_case,
                                  const char *taken_for, struct task *task, const char **name)
{
    struct encoding_trial trial = {
        .text = text,
        .task = task,
        .latin_start = may_touch_ascii(utf8_first(pattern.data, pattern.length).code),
        .latin_end = may_touch_ascii(utf8_last(pattern.data, pattern.length).code),
    };
    struct buffer recased = {0};
    for (size_t i = 0; !*name && i <= CODE_PAGE_COUNT; i++) {
        const char *encoding = i ? CODE_PAGES[i - 1].name : "UTF-8";
        for (enum casing casing = AS_TYPED; casing < (ignore_case ? CASINGS : SMALL); casing++) {
            recase(pattern, casing, &recased);
            if (!*name && holds_misread(&trial, buffer_bytes(&recased), encoding, taken_for))
                *name = encoding;
        }
    }
    struct buffer *const used[] = {&recased, &trial.encoded, &trial.misread, &trial.composed,
                                   &trial.tried};
    sufex_status status = task_cancelled(task) ? SUFEX_CANCELLED : SUFEX_OK;
    for (size_t i = 0; i < COUNT_OF(used); i++) {
        if (used[i]->failed)
            status = SUFEX_NO_MEMORY;
        buffer_free(used[i]);
    }
    return status;
}

sufex_status encoding_hint(const struct document *document, struct bytes pattern, bool ignore_case,
                           struct task *task, struct buffer *sentence)
{
    const struct document_options *options = document_options(document);
    const struct document_info info = document_info(document);
    if (options->raw || options->encoding || info.sequence ||
        scan_find(cpu_best(), pattern, 0, pattern.length, SCAN_HIGH, NULL) == pattern.length ||
        !utf8_valid(pattern.data, pattern.length))
        return SUFEX_OK;
    const struct bytes text = {document_bytes(document), document_length(document)};
    const struct bytes start = {text.data, utf8_start(text.data, text.length, DOUBTED_BYTES)};
    const bool decoded = document_is_decoded(document);
    const bool odd = !decoded || !utf8_valid(start.data, start.length);
    if (!odd && !info.guessed && !info.warning)
        return SUFEX_OK;
    /* Of files in several encodings, those that were guessed wrong are most likely Western. */
    const char *taken_for = strcmp(info.encoding, "mixed") == 0 ? WESTERN : info.encoding;
    const char *name = NULL;
    const sufex_status status = find_encoding(decoded ? text : start, pattern, ignore_case,
                                              info.guessed ? taken_for : NULL, task, &name);
    if (status != SUFEX_OK)
        return status;
    if (name)
        buffer_printf(sentence, "--encoding=%s would find it", name);
    else if (odd && !info.notices && info.files == 1)
        buffer_printf(sentence, "not all of it is UTF-8 text (if it is in another encoding, give "
                                "--encoding=NAME)");
    return sentence->failed ? SUFEX_NO_MEMORY : SUFEX_OK;
}
