/* The .Z files of compress, which hold LZW codes of growing width and have no library of their
 * own. They have no checksum and no end mark either: the codes run to the end of the input. */
#include "text/unpack/codec.h"

#define HEADER_BITS 24
#define WIDEST_MASK 0x1F
#define MAY_CLEAR 0x80

#define WIDTH_MIN 9u
#define WIDTH_MAX 16u
#define LETTERS 256u
#define CLEAR LETTERS
#define NO_CODE UINT32_MAX

/* Codes are written eight at a time. A change of width skips the rest of the eight. */
#define GROUP 8

struct lzw {
    uint32_t bits, bit_count; /* read and not yet used */
    uint32_t width, widest;   /* `widest` is 0 until the header is read */
    uint32_t in_group, skipped_bits;
    bool may_clear;
    uint32_t next_code, previous;
    uint8_t first_letter; /* of the previous code's string */

    /* A code stands for the string of its prefix and one more letter. */
    uint16_t prefixes[1 << WIDTH_MAX];
    uint8_t letters[1 << WIDTH_MAX];

    uint8_t pending[1 << WIDTH_MAX]; /* the output of the last code, in reverse */
    size_t pending_count;
};

/* False if the input runs out first. */
static bool read_bits(struct lzw *lzw, struct transfer *transfer, uint32_t count, uint32_t *value)
{
    for (; lzw->bit_count < count; lzw->bit_count += 8) {
        if (!transfer->input.length)
            return false;
        lzw->bits |= (uint32_t)transfer->input.data[0] << lzw->bit_count;
        transfer_advance(transfer, 1, 0);
    }
    *value = lzw->bits & ((UINT32_C(1) << count) - 1);
    lzw->bits >>= count;
    lzw->bit_count -= count;
    return true;
}

static bool read_code(struct lzw *lzw, struct transfer *transfer, uint32_t *code)
{
    for (; lzw->skipped_bits; lzw->skipped_bits--)
        if (!read_bits(lzw, transfer, 1, code))
            return false;
    if (!read_bits(lzw, transfer, lzw->width, code))
        return false;
    lzw->in_group = (lzw->in_group + 1) % GROUP;
    return true;
}

static void set_width(struct lzw *lzw, uint32_t width)
{
    lzw->skipped_bits = (GROUP - lzw->in_group) % GROUP * lzw->width;
    lzw->in_group = 0;
    lzw->width = width;
}

static void clear_table(struct lzw *lzw)
{
    set_width(lzw, WIDTH_MIN);
    lzw->next_code = LETTERS + lzw->may_clear;
    lzw->previous = NO_CODE;
}

/* Spells a code into `pending`, and enters the previous string with this one's first letter.
 * False for a code that is not in the table. */
static bool expand(struct lzw *lzw, uint32_t code)
{
    const bool enters = lzw->previous != NO_CODE && lzw->next_code < UINT32_C(1) << lzw->widest;
    if (code >= lzw->next_code + enters)
        return false;
    uint32_t rest = code;
    /* The entry that is about to be made ends with its own first letter. */
    if (code == lzw->next_code) {
        lzw->pending[lzw->pending_count++] = lzw->first_letter;
        rest = lzw->previous;
    }
    for (; rest >= LETTERS; rest = lzw->prefixes[rest])
        lzw->pending[lzw->pending_count++] = lzw->letters[rest];
    lzw->pending[lzw->pending_count++] = lzw->first_letter = (uint8_t)rest;
    if (enters) {
        lzw->prefixes[lzw->next_code] = (uint16_t)lzw->previous;
        lzw->letters[lzw->next_code++] = lzw->first_letter;
    }
    lzw->previous = code;
    /* compress widens its first codes even when they are meant to be the widest. */
    if (lzw->next_code >> lzw->width && lzw->width < MAX(lzw->widest, WIDTH_MIN + 1))
        set_width(lzw, lzw->width + 1);
    return true;
}

static sufex_status lzw_decode(void *state, struct transfer *transfer, struct failure *failure)
{
    (void)failure;
    struct lzw *lzw = state;
    uint32_t code;
    if (!lzw->widest) {
        if (!read_bits(lzw, transfer, HEADER_BITS, &code))
            return SUFEX_OK;
        lzw->widest = code >> 16 & WIDEST_MASK;
        lzw->may_clear = code >> 16 & MAY_CLEAR;
        if (lzw->widest < WIDTH_MIN || lzw->widest > WIDTH_MAX)
            return transfer_damaged(transfer, "its header is wrong");
        clear_table(lzw);
    }
    while (transfer->room) {
        if (lzw->pending_count) {
            *transfer->output = lzw->pending[--lzw->pending_count];
            transfer_advance(transfer, 0, 1);
        } else if (!read_code(lzw, transfer, &code)) {
            /* A whole byte left over is part of a code that was cut. */
            transfer->member_ended = transfer->last_input && lzw->bit_count < 8;
            break;
        } else if (code == CLEAR && lzw->may_clear) {
            clear_table(lzw);
        } else if (!expand(lzw, code)) {
            return transfer_damaged(transfer, "a code is not in the table");
        }
    }
    return SUFEX_OK;
}

const struct codec LZW_CODEC = {.state_size = sizeof(struct lzw), .decode = lzw_decode};
