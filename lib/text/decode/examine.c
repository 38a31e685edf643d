/* Settles a decoder's encoding, from the options or by detection, and says what was guessed. */
#include <stdio.h>
#include <string.h>

#include "text/decode/decoder.h"
#include "text/internal.h"
#include "text/unpack/magic.h"

/* Stray bytes that look like letters are worth a notice unless they are rarer than this. */
#define QUIET_STRAY_SPACING ((uint64_t)1 << 20)

/* Fewer NULs than this at the start of a file leave enough of the first sample to judge by. */
#define LEADING_HOLE_MIN 4096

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

sufex_status decoder_tell_strays(struct decoder *decoder)
{
    const struct decoding *decoding = &decoder->decoding;
    if (!decoding->strays || decoder->told_strays || decoding->charset == CHARSET_BYTES)
        return SUFEX_OK;
    document_warn(decoder->document, "some bytes were not decoded");
    const bool converted = decoding->guessed || decoding->charset == CHARSET_CONVERTED;
    if (!converted && decoding->strays * QUIET_STRAY_SPACING <= decoding->judged)
        return SUFEX_OK;
    decoder->told_strays = true;
    const char *name = decoder->document->files[decoder->sequences.file].name;
    if (converted && !decoder->converter.errors)
        return document_tell(decoder->document, "%s: some bytes were not read as %s", name,
                             decoding->encoding);
    if (converted)
        return document_tell(decoder->document, "%s: some bytes are not valid %s", name,
                             decoding->encoding);
    return document_tell(decoder->document,
                         "%s: a few bytes are not UTF-8 and were left as they are "
                         "(--encoding=NAME converts them)",
                         name);
}

/* Acts on what detection has found: opens the converter, and says what was guessed. */
static sufex_status follow_verdict(struct decoder *decoder, struct failure *failure)
{
    struct decoding *decoding = &decoder->decoding;
    const bool new_guess =
        decoding->guessed && strcmp(decoder->told_guess, decoding->encoding) != 0;
    sufex_status status = SUFEX_OK;
    if (new_guess || (decoding->charset == CHARSET_CONVERTED && !decoder->converter.width)) {
        converter_close(&decoder->converter);
        status = converter_open(&decoder->converter, decoding->encoding, decoding->guessed);
    }
    if (status == SUFEX_INVALID)
        failure_set(failure, "looks like %s, which iconv does not know (try --encoding=NAME)",
                    decoding->encoding);
    if (status == SUFEX_OK && new_guess) {
        memcpy(decoder->told_guess, decoding->encoding, sizeof decoder->told_guess);
        status = document_tell(
            decoder->document, "%s: guessed the encoding %s (--encoding=NAME overrides it)",
            decoder->document->files[decoder->sequences.file].name, decoding->encoding);
    }
    return status == SUFEX_OK ? decoder_tell_strays(decoder) : status;
}

sufex_status decoder_resume(struct decoder *decoder, const struct decoding *decoding,
                            struct failure *failure)
{
    decoder->decoding = *decoding;
    return follow_verdict(decoder, failure);
}

static sufex_status tell_if_sealed(struct decoder *decoder, struct bytes head)
{
    const char *format = magic_sealed(head);
    if (!format)
        return SUFEX_OK;
    document_warn(decoder->document, "a file was not unpacked");
    return document_tell(decoder->document, "%s: %s is not unpacked, so words in it may be missed",
                         decoder->document->files[decoder->sequences.file].name, format);
}

size_t decoder_leading_hole(const struct decoder *decoder, struct bytes input)
{
    const struct decoding *decoding = &decoder->decoding;
    const struct document_options *options = &decoder->document->options;
    if (decoding->charset != CHARSET_UNSEEN || decoding->kind > INPUT_TEXT || options->raw ||
        options->encoding)
        return 0;
    const size_t length = leading_nuls(input);
    return decoding->taken || length >= LEADING_HOLE_MIN ? length : 0;
}

sufex_status decoder_examine_head(struct decoder *decoder, struct sample head,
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
        status = detect_head(decoding, head, failure);
        if (status == SUFEX_OK && !head.offset)
            status = tell_if_sealed(decoder, head.rest);
    }
    if (decoding->charset == CHARSET_BYTES && decoding->kind == INPUT_AUTO)
        decoding->kind = INPUT_TEXT;
    return status == SUFEX_OK ? follow_verdict(decoder, failure) : status;
}

sufex_status decoder_examine_later(struct decoder *decoder, struct sample later,
                                   struct failure *failure)
{
    later.length = SAMPLE;
    const sufex_status status = detect_later(&decoder->decoding, &later, failure);
    return status == SUFEX_OK ? follow_verdict(decoder, failure) : status;
}
