/* Settles a decoder's encoding, from the options or by detection, and says what was guessed. */
#include <stdio.h>
#include <string.h>

#include "text/decoder.h"
#include "text/state.h"

/* Stray bytes that look like letters are worth a notice unless they are rarer than this. */
#define QUIET_STRAY_SPACING ((uint64_t)1 << 20)

static enum charset charset_named(const char *name)
{
    if (strcasecmp(name, "UTF-8") == 0 || strcasecmp(name, "UTF8") == 0)
        return CHARSET_UTF8;
    return strcasecmp(name, "binary") == 0 ? CHARSET_BYTES : CHARSET_CONVERTED;
}

sufex_status decoder_check_options(const struct document_options *options, struct failure *failure)
{
    if (options->raw && (options->encoding || options->input > INPUT_TEXT))
        return FAIL(failure, SUFEX_INVALID, "--raw decodes nothing, so it cannot go with --%s",
                    options->encoding ? "encoding" : "input");
    if (!options->encoding || charset_named(options->encoding) != CHARSET_CONVERTED)
        return SUFEX_OK;
    struct converter converter = {0};
    const sufex_status status = strlen(options->encoding) < ENCODING_NAME_SIZE
                                    ? converter_open(&converter, options->encoding, false)
                                    : SUFEX_INVALID;
    converter_close(&converter);
    if (status == SUFEX_INVALID)
        failure_set(failure, "unknown encoding '%s' ('iconv -l' lists them)", options->encoding);
    return status;
}

/* Acts on what detection has found: opens the converter, and says what was guessed. */
static sufex_status follow_verdict(struct decoder *decoder, struct failure *failure)
{
    struct decoding *decoding = &decoder->decoding;
    const char *name = decoder->document->files[decoder->sequences.file].name;
    if (decoding->charset == CHARSET_CONVERTED && !decoder->converter.width) {
        const sufex_status status =
            converter_open(&decoder->converter, decoding->encoding, decoding->guessed);
        if (status == SUFEX_INVALID)
            failure_set(failure, "looks like %s, which iconv does not know (try --encoding=NAME)",
                        decoding->encoding);
        if (status != SUFEX_OK)
            return status;
    }
    if (decoding->guessed && !decoder->told_guess) {
        decoder->told_guess = true;
        return document_tell(
            decoder->document, "%s: guessed the encoding %s%s (--encoding=NAME overrides it)", name,
            decoding->encoding, decoding->strays ? ", too late for the first few letters" : "");
    }
    if (!decoder->told_strays && !decoding->guessed &&
        decoding->strays * QUIET_STRAY_SPACING > decoding->judged) {
        decoder->told_strays = true;
        return document_tell(decoder->document,
                             "%s: a few bytes are not UTF-8 and were left as they are "
                             "(--encoding=NAME converts them)",
                             name);
    }
    return SUFEX_OK;
}

sufex_status decoder_resume(struct decoder *decoder, const struct decoding *decoding,
                            struct failure *failure)
{
    decoder->decoding = *decoding;
    return follow_verdict(decoder, failure);
}

/* Formats that hide their words, and that sufex does not open. */
static sufex_status tell_if_sealed(struct decoder *decoder, struct bytes head)
{
    static const char *const SEALED[][2] = {
        {"PK\x03\x04", "zip (or docx, odt, epub)"},
        {"%PDF-", "PDF"},
        {"7z\xBC\xAF", "7z"},
        {"Rar!\x1A", "RAR"},
        {"\x02\x21\x4C\x18", "legacy LZ4"},
    };
    for (size_t i = 0; i < COUNT_OF(SEALED); i++) {
        const struct bytes magic = bytes_of(SEALED[i][0]);
        if (bytes_equal((struct bytes){head.data, MIN(head.length, magic.length)}, magic))
            return document_tell(
                decoder->document, "%s: %s is not unpacked, so words in it may be missed",
                decoder->document->files[decoder->sequences.file].name, SEALED[i][1]);
    }
    return SUFEX_OK;
}

sufex_status decoder_examine_head(struct decoder *decoder, struct bytes head, bool ended,
                                  struct failure *failure)
{
    struct decoding *decoding = &decoder->decoding;
    const struct document_options *options = &decoder->document->options;
    sufex_status status = SUFEX_OK;
    if (options->raw || options->encoding) {
        decoding->charset =
            (uint8_t)(options->raw ? CHARSET_BYTES : charset_named(options->encoding));
        snprintf(decoding->encoding, sizeof decoding->encoding, "%s",
                 options->raw ? "raw" : options->encoding);
    } else {
        status = detect_head(decoding, (struct bytes){head.data, MIN(head.length, 2 * SAMPLE)},
                             ended && head.length < 2 * SAMPLE, failure);
        if (status == SUFEX_OK)
            status = tell_if_sealed(decoder, head);
    }
    if (decoding->charset == CHARSET_BYTES && decoding->kind == INPUT_AUTO)
        decoding->kind = INPUT_TEXT;
    return status == SUFEX_OK ? follow_verdict(decoder, failure) : status;
}

sufex_status decoder_examine_later(struct decoder *decoder, struct bytes rest, uint64_t offset,
                                   uint8_t previous, bool ended, struct failure *failure)
{
    const sufex_status status =
        detect_later(&decoder->decoding, (struct bytes){rest.data, MIN(rest.length, SAMPLE)},
                     offset, previous, ended && rest.length < SAMPLE, failure);
    return status == SUFEX_OK ? follow_verdict(decoder, failure) : status;
}
