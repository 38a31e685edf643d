/* Joins the stages of decoding. Unless the input pauses, the text is the same however the input was
 * cut into pieces, and whether it went through decoder_take() or decoder_pass(). */
#include "text/decode/decoder.h"

#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"
#include "text/decode/compose.h"
#include "text/decode/strip.h"
#include "text/internal.h"

void decoder_start(struct decoder *decoder, struct document *document, size_t file)
{
    decoder->document = decoder->sequences.document = document;
    decoder->sequences.file = file;
    decoder->sequences.name = document->files[file].name;
    decoder->sequences.told = 0;
    decoder->sequences.decoding = &decoder->decoding;
    decoder->decoding = (struct decoding){.kind = (uint8_t)document->options.input};
    decoder->told_guess[0] = '\0';
    decoder->told_strays = false;
    converter_close(&decoder->converter);
    buffer_clear(&decoder->converted);
    buffer_clear(&decoder->stripped);
    buffer_clear(&decoder->composed);
    /* A colour that one file leaves on does not reach into the next. */
    decoder->rendition.wanted = document->options.lines;
    rendition_reset(&decoder->rendition, (struct attributes){0});
    attributes_append(document, document->tables[TABLE_TEXT].used, (struct attributes){0});
}

void decoder_free(struct decoder *decoder)
{
    converter_close(&decoder->converter);
    buffer_free(&decoder->converted);
    buffer_free(&decoder->stripped);
    buffer_free(&decoder->composed);
    free(decoder->rendition.changes);
    buffer_free(&decoder->sequences.header);
}

bool decoder_is_empty(const struct decoder *decoder)
{
    return !decoder->decoding.returned && !decoder->converted.length && !decoder->stripped.length &&
           !decoder->composed.length;
}

static void drop_front(struct buffer *buffer, size_t length)
{
    if (length)
        buffer_splice(buffer, 0, length, (struct bytes){0});
}

void decoder_sample_line_ends(struct decoding *decoding, struct bytes text)
{
    if (decoding->line_end || !text.length)
        return;
    const size_t length = MIN(text.length, SAMPLE - decoding->sampled);
    decoding->sampled += (uint32_t)length;
    if (decoding->sampled == SAMPLE || memchr(text.data, '\n', length))
        decoding->line_end = '\n';
}

/* A lone CR ends a line only in a file whose first sample has CRs and no LF. False while more text
 * is needed to tell. A pipe that pauses among CRs is drawing a progress bar. */
static bool settle_line_end(struct decoding *decoding, struct bytes text,
                            enum input_state input_state)
{
    const size_t wanted = SAMPLE - decoding->sampled, length = MIN(text.length, wanted);
    if (decoding->line_end || !memchr(text.data, '\r', length) || memchr(text.data, '\n', length))
        return true;
    if (length < wanted && input_state == STREAM_MORE)
        return false;
    decoding->line_end = length < wanted && input_state == STREAM_PAUSED ? '\n' : '\r';
    decoding->torn |= length < wanted;
    return true;
}

static void end_lines_at_returns(struct buffer *text)
{
    for (size_t at = 0; at < text->length; at++)
        text->data[at] = text->data[at] == '\r' ? '\n' : text->data[at];
}

static sufex_status emit(struct decoder *decoder, struct bytes text, struct failure *failure)
{
    decoder_sample_line_ends(&decoder->decoding, text);
    const bool sequence = decoder->decoding.kind > INPUT_TEXT;
    rendition_commit(&decoder->rendition, sequence ? NULL : decoder->document);
    if (sequence)
        return sequence_append(&decoder->sequences, text, failure);
    return arena_append(&decoder->document->tables[TABLE_TEXT], text.data, text.length);
}

/* Attributes stay with their characters. */
static void compose(struct bytes ready, struct stable_codes *stable, struct rendition *rendition,
                    struct buffer *composed)
{
    for (size_t done = 0; done < ready.length;) {
        const size_t start = composed->length;
        const struct span cluster = compose_append_next(ready, done, stable, composed);
        const size_t middle = start + (cluster.start - done);
        rendition_move(rendition, (struct span){done, cluster.start}, (struct span){start, middle},
                       true);
        rendition_move(rendition, cluster, (struct span){middle, composed->length}, false);
        done = cluster.end;
    }
}

bool decoder_is_settled(const struct decoder *decoder)
{
    const struct decoding *decoding = &decoder->decoding;
    return (decoding->charset == CHARSET_ASCII || decoding->charset == CHARSET_UTF8) &&
           decoding->kind == INPUT_TEXT && decoding->line_end == '\n';
}

bool decoder_decode_apart(struct decoder *decoder, struct bytes lines, struct buffer *stripped,
                          struct decoded_lines *decoded)
{
    if (decoder->decoding.charset == CHARSET_ASCII &&
        scan_find(cpu_best(), lines, 0, lines.length, SCAN_HIGH, NULL) < lines.length)
        return false;
    buffer_clear(stripped);
    buffer_clear(&decoded->text);
    decoded->rendition.wanted = decoder->rendition.wanted;
    rendition_reset(&decoded->rendition, (struct attributes){0});
    decoded->taken = lines.length;
    if (scan_find(cpu_best(), lines, 0, lines.length, SCAN_CONTROLS, NULL) < lines.length) {
        strip_append(lines, true, &(uint8_t){false}, stripped, &decoded->rendition);
        lines = buffer_bytes(stripped);
    }
    compose(lines, &decoder->stable, &decoded->rendition, &decoded->text);
    return !stripped->failed && !decoded->text.failed;
}

uint8_t *decoder_take_apart(struct decoder *decoder, struct decoded_lines *decoded)
{
    struct arena *text = &decoder->document->tables[TABLE_TEXT];
    if (decoder->decoding.previous != '\n' || !decoder_is_settled(decoder) ||
        !decoder_is_empty(decoder) ||
        !attributes_equal(decoder->rendition.current, (struct attributes){0}) ||
        arena_grow(text, decoded->text.length) != SUFEX_OK)
        return NULL;
    rendition_commit(&decoded->rendition, decoder->document);
    rendition_reset(&decoder->rendition, decoded->rendition.current);
    decoder->decoding.taken += decoded->taken;
    text->used += decoded->text.length;
    return text->bytes + text->used - decoded->text.length;
}

/* Composes the stripped text and hands it on, once it is known how its lines end and whether it is
 * sequences. */
static sufex_status drain(struct decoder *decoder, enum input_state input_state,
                          struct failure *failure)
{
    struct decoding *decoding = &decoder->decoding;
    struct buffer *composed = &decoder->composed;
    struct bytes ready = buffer_bytes(&decoder->stripped);
    if (input_state == STREAM_MORE || (input_state == STREAM_PAUSED && unfinished_length(ready)))
        ready.length = compose_boundary(ready);
    const bool direct = decoding->kind != INPUT_AUTO && decoding->kind <= INPUT_FASTQ &&
                        decoding->line_end == '\n' &&
                        compose_find(ready, 0, ready.length, 0, &decoder->stable) == ready.length;
    const struct span whole = {0, ready.length};
    if (direct)
        rendition_move(&decoder->rendition, whole, whole, true);
    else
        compose(ready, &decoder->stable, &decoder->rendition, composed);
    rendition_drop(&decoder->rendition, ready.length,
                   input_state != STREAM_MORE && ready.length == decoder->stripped.length,
                   direct ? ready.length : composed->length);
    sufex_status status = direct ? emit(decoder, ready, failure) : SUFEX_OK;
    drop_front(&decoder->stripped, ready.length);
    if (decoder->converted.failed || decoder->stripped.failed || composed->failed)
        return SUFEX_NO_MEMORY;
    if (!settle_line_end(decoding, buffer_bytes(composed), input_state))
        return SUFEX_OK;
    if (decoding->line_end == '\r')
        end_lines_at_returns(composed);
    if (decoding->kind > INPUT_FASTQ && input_state == STREAM_MORE && composed->length < SAMPLE)
        return SUFEX_OK;
    if (decoding->kind == INPUT_AUTO) {
        const struct bytes sample = {composed->data, MIN(composed->length, SAMPLE)};
        if (!sample.length || (input_state == STREAM_MORE && sample.length < SAMPLE))
            return SUFEX_OK;
        decoding->kind = (uint8_t)sequence_detect(sample);
        if (decoding->kind == INPUT_AUTO && input_state == STREAM_PAUSED && sample.length < SAMPLE)
            return SUFEX_OK;
        if (decoding->kind == INPUT_AUTO) {
            decoding->kind = INPUT_TEXT;
            decoding->torn = true;
        }
        if (decoding->kind == INPUT_TEXT && sequence_nearly(sample))
            decoding->marks |= MARK_NEARLY;
    }
    if (!direct)
        status = emit(decoder, buffer_bytes(composed), failure);
    buffer_clear(composed);
    return status;
}

/* Strips UTF-8. The start of an escape sequence waits in `converted` for its end. */
static void strip(struct decoder *decoder, struct bytes text, bool last)
{
    struct buffer *waiting = &decoder->converted;
    uint8_t *returned = &decoder->decoding.returned;
    if (waiting->length) {
        buffer_append(waiting, text.data, text.length);
        drop_front(waiting, strip_append(buffer_bytes(waiting), last, returned, &decoder->stripped,
                                         &decoder->rendition));
        return;
    }
    const size_t taken =
        strip_append(text, last, returned, &decoder->stripped, &decoder->rendition);
    if (taken < text.length)
        buffer_append(waiting, text.data + taken, text.length - taken);
}

static sufex_status flush(struct decoder *decoder, struct failure *failure)
{
    decoder->decoding.torn |= decoder->decoding.returned || decoder->converted.length ||
                              unfinished_length(buffer_bytes(&decoder->stripped));
    strip(decoder, bytes_of(""), true);
    return drain(decoder, STREAM_ENDED, failure);
}

static void advance(struct decoder *decoder, struct bytes *input, size_t length)
{
    if (length)
        decoder->decoding.previous = input->data[length - 1];
    decoder->decoding.taken += length;
    *input = (struct bytes){input->data + length, input->length - length};
}

static struct sample sample_of(const struct decoder *decoder, struct bytes input,
                               enum input_state input_state)
{
    return (struct sample){.rest = input,
                           .offset = decoder->decoding.taken,
                           .previous = decoder->decoding.previous,
                           .ended = input_state == STREAM_ENDED};
}

static sufex_status convert(struct decoder *decoder, struct bytes *input, bool last)
{
    const bool first = decoder->decoding.taken == 0;
    const uint64_t errors = decoder->converter.errors;
    advance(decoder, input,
            converter_append(&decoder->converter, *input, last, &decoder->converted));
    if (first && starts_with_mark(buffer_bytes(&decoder->converted)))
        drop_front(&decoder->converted, 3);
    strip(decoder, bytes_of(""), false);
    /* The input may end inside a character. */
    const bool cut = last && input->length && !decoder->told_strays;
    decoder->converter.errors += cut;
    decoder->decoding.strays += decoder->converter.errors - errors;
    return decoder_tell_strays(decoder);
}

/* Takes input for as long as it is ASCII or stray bytes, and examines what comes next. */
static sufex_status take_ascii(struct decoder *decoder, struct bytes *input,
                               enum input_state input_state, struct failure *failure)
{
    struct decoding *decoding = &decoder->decoding;
    sufex_status status = SUFEX_OK;
    while (status == SUFEX_OK && decoding->charset == CHARSET_ASCII) {
        const size_t judged = decoding->judged - MIN(decoding->judged, decoding->taken);
        const size_t high = scan_find(cpu_best(), *input, decoding->guessed ? 0 : judged,
                                      input->length, SCAN_HIGH, NULL);
        strip(decoder, (struct bytes){input->data, high}, false);
        advance(decoder, input, high);
        if (input->length && high < judged) {
            status = convert(decoder, &(struct bytes){input->data, 1}, false);
            *input = (struct bytes){input->data + 1, input->length - 1};
            continue;
        }
        if (!input->length || (input_state == STREAM_MORE && input->length < SAMPLE) ||
            (input_state == STREAM_PAUSED && input->length == unfinished_length(*input)))
            break;
        status = decoder_examine_later(decoder, sample_of(decoder, *input, input_state), failure);
    }
    return status == SUFEX_OK && decoding->charset == CHARSET_BYTES ? flush(decoder, failure)
                                                                    : status;
}

static bool can_examine(const struct document_options *options, struct bytes head,
                        enum input_state input_state)
{
    if (input_state == STREAM_MORE && !options->raw && !options->encoding)
        return head.length >= 2 * SAMPLE;
    /* A few bytes may be part of a byte-order mark. */
    return head.length >= 4 ||
           (head.length && (input_state == STREAM_ENDED || (head.data[0] && head.data[0] < 0xEF)));
}

sufex_status decoder_take(struct decoder *decoder, struct bytes input, enum input_state input_state,
                          struct failure *failure)
{
    struct decoding *decoding = &decoder->decoding;
    const bool last = input_state == STREAM_ENDED;
    sufex_status status = SUFEX_OK;
    if (decoding->charset == CHARSET_UNSEEN) {
        const size_t hole = decoder_leading_hole(decoder, input);
        if (hole) {
            decoding->kind = INPUT_TEXT;
            status = emit(decoder, (struct bytes){input.data, hole}, failure);
            advance(decoder, &input, hole);
        }
        if (status != SUFEX_OK || !((last && decoding->taken) ||
                                    can_examine(&decoder->document->options, input, input_state)))
            return status;
        status = decoder_examine_head(decoder, sample_of(decoder, input, input_state), failure);
    }
    /* The file had ended inside its first multi-byte character, and has now grown by the rest of
     * it. */
    if (decoding->torn && input.length && decoding->charset == CHARSET_ASCII &&
        decoding->previous >= 0x80 && utf8_continues(input.data[0]))
        decoding->charset = CHARSET_UTF8;
    decoding->torn &= !input.length;
    if (status == SUFEX_OK && decoding->charset == CHARSET_ASCII)
        status = take_ascii(decoder, &input, input_state, failure);
    if (status != SUFEX_OK)
        return status;
    if (decoding->charset == CHARSET_CONVERTED) {
        status = convert(decoder, &input, last);
    } else if (decoding->charset == CHARSET_UTF8) {
        advance(decoder, &input, !decoding->taken && starts_with_mark(input) ? 3 : 0);
        strip(decoder, input, false);
        advance(decoder, &input, input.length);
    } else if (decoding->charset == CHARSET_BYTES) {
        decoding->kind = MAX(decoding->kind, INPUT_TEXT);
        status = emit(decoder, input, failure);
        advance(decoder, &input, input.length);
    }
    if (status == SUFEX_OK)
        status = last ? flush(decoder, failure) : drain(decoder, input_state, failure);
    if (status == SUFEX_OK && last && decoding->kind > INPUT_TEXT)
        status = sequence_finish(&decoder->sequences, failure);
    return status;
}
