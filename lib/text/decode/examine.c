/* Settles a decoder's encoding, from the options or by detection, and says what was guessed. */
#include <stdio.h>
#include <string.h>

#include "text/decode/decoder.h"
#include "text/formats/container.h"
#include "text/formats/extraction.h"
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
    if (options->raw && options->documents)
        return FAIL(failure, SUFEX_INVALID,
                    "--raw decodes nothing, so it cannot go with --documents");
    if (options->html && options->encoding && charset_named(options->encoding) == CHARSET_BYTES)
        return FAIL(failure, SUFEX_INVALID, "--input=html cannot go with --encoding=binary");
    if (options->raw &&
        (options->encoding || options->input > INPUT_TEXT || options->html || options->archives))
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
    const char *name = decoder->sequences.name;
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
        status = document_tell(decoder->document,
                               "%s: guessed the encoding %s (--encoding=NAME overrides it)",
                               decoder->sequences.name, decoding->encoding);
    }
    return status == SUFEX_OK ? decoder_tell_strays(decoder) : status;
}

sufex_status decoder_resume(struct decoder *decoder, const struct decoding *decoding,
                            struct failure *failure)
{
    decoder->decoding = *decoding;
    return follow_verdict(decoder, failure);
}

/* Word keeps an encrypted DOCX in a file of its old format, under this name in UTF-16. */
static bool is_encrypted_office_file(struct bytes head)
{
    static const char NAME[] = "E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k\0a\0g\0e";
    return head.data[0] == 0xD0 && memmem(head.data, head.length, NAME, sizeof NAME);
}

static sufex_status tell_if_sealed(struct decoder *decoder, struct bytes head,
                                   struct failure *failure)
{
    const char *format = magic_sealed(head);
    if (!format)
        return SUFEX_OK;
    const bool opened = file_is_opened(decoder->document, decoder->sequences.file);
    if (opened && is_encrypted_office_file(head))
        return FAIL(failure, SUFEX_INVALID, ENCRYPTED);
    const char *remedy = !container_detect(head) ? ""
                         : opened                ? " (it needs poppler's pdftotext)"
                                                 : " (--documents reads it)";
    document_warn(decoder->document, "a file was not unpacked");
    return document_tell(decoder->document,
                         "%s: %s is not unpacked, so words in it may be missed%s",
                         decoder->sequences.name, format, remedy);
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
            status = tell_if_sealed(decoder, head.rest, failure);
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
