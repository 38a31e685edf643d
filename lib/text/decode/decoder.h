/* Turns the bytes of one file into text: detect, convert, strip, compose, parse sequences. */
#ifndef TEXT_DECODE_DECODER_H
#define TEXT_DECODE_DECODER_H

#include "text/decode/rendition.h"
#include "text/decode/scan.h"
#include "text/encoding/convert.h"
#include "text/encoding/detect.h"
#include "text/formats/sequence.h"

/* What follows the bytes at hand. */
enum input_state {
    STREAM_MORE,   /* wait for more wherever that gives a better answer */
    STREAM_PAUSED, /* nothing for now: show all that can be shown */
    STREAM_ENDED,  /* nothing, unless the file is followed later */
};

struct decoder {
    struct document *document;
    struct decoding decoding;
    struct converter converter;
    struct sequence_parser sequences;
    /* What each stage has made and the next has not yet taken. */
    struct buffer converted, stripped, composed;
    struct rendition rendition;
    char told_guess[ENCODING_NAME_SIZE];
    bool told_strays;
    struct stable_codes stable;
};

sufex_status decoder_check_options(const struct document_options *options, struct failure *failure);

/* Makes a zeroed or used decoder ready for the start of a file. */
void decoder_start(struct decoder *decoder, struct document *document, size_t file);
void decoder_free(struct decoder *decoder);

/* Goes on from a state that an earlier decoder ended in. */
sufex_status decoder_resume(struct decoder *decoder, const struct decoding *decoding,
                            struct failure *failure);

/* Decodes as much of `input` as it can into the document. `input` is the file from byte
 * decoding.taken on, and that count is advanced. Less than 2 * SAMPLE bytes are left over; at the
 * end of the file, only an unfinished character is. */
sufex_status decoder_take(struct decoder *decoder, struct bytes input, enum input_state input_state,
                          struct failure *failure);

/* Passes over the bytes of a whole file that decoding would not change, from decoding.taken to
 * about `to`. Sets `*blocked` when decoder_take() has to go on from there. */
sufex_status decoder_pass(struct decoder *decoder, struct bytes file, size_t to, struct task *task,
                          bool *blocked, struct failure *failure);

/* Whole lines that were decoded ahead of their turn. Starts as {0}. */
struct decoded_lines {
    size_t taken; /* of the input */
    struct buffer text;
    struct rendition rendition;
};

/* Whether the file is known to be UTF-8 text, in which a line decodes alike whatever precedes it.
 */
bool decoder_is_settled(const struct decoder *decoder);

/* For a settled decoder, on any number of threads. `stripped` is the thread's own, for scratch.
 * False if the lines have to go through decoder_take(). */
bool decoder_decode_apart(struct decoder *decoder, struct bytes lines, struct buffer *stripped,
                          struct decoded_lines *decoded);

/* Takes the lines, which are next in the file, and returns where their text is to be copied before
 * the document is published. NULL if they have to go through decoder_take(), as when an earlier
 * line has left a colour on. */
uint8_t *decoder_take_apart(struct decoder *decoder, struct decoded_lines *decoded);

/* For decoder_take() and decoder_pass(): settle the encoding from the start of a file, or from a
 * later sample, which starts with the first byte that is not ASCII. */
sufex_status decoder_examine_head(struct decoder *decoder, struct sample head,
                                  struct failure *failure);
sufex_status decoder_examine_later(struct decoder *decoder, struct sample later,
                                   struct failure *failure);

/* How much of `input` is a long run of NULs at the start of the file. Those are the same in text
 * and in a binary file, so they are taken before the encoding is settled. */
size_t decoder_leading_hole(const struct decoder *decoder, struct bytes input);

/* Sets the warning about stray bytes, and gives a notice of them once. */
sufex_status decoder_tell_strays(struct decoder *decoder);

/* Notes the line ends of text without a lone CR, as it reaches the document. */
void decoder_sample_line_ends(struct decoding *decoding, struct bytes text);

/* Whether all that was taken has reached the document. */
bool decoder_is_empty(const struct decoder *decoder);

#endif
