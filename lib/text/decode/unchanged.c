/* The fast path for text that decoding would not change: it is checked on every core, and not
 * copied. */
#include "text/decode/compose.h"
#include "text/decode/decoder.h"

#define PASS_ITEM ((size_t)1 << 20)

/* The search for the first byte that cannot be passed over, a piece to a thread. */
struct change_search {
    struct bytes file;
    size_t from, to;
    unsigned wanted;
    struct stable_codes *stable;
    atomic_size_t found;
};

static sufex_status search_piece(void *context, size_t item, unsigned thread)
{
    (void)thread;
    struct change_search *search = context;
    const size_t from = search->from + item * PASS_ITEM, to = MIN(from + PASS_ITEM, search->to);
    size_t first = atomic_load(&search->found);
    if (first < from)
        return SUFEX_OK;
    const size_t found = compose_find(search->file, from, to, search->wanted, search->stable);
    while (found < MIN(to, first) && !atomic_compare_exchange_weak(&search->found, &first, found))
        continue;
    return SUFEX_OK;
}

static struct sample sample_at(struct bytes file, size_t offset)
{
    return (struct sample){.rest = {file.data + offset, file.length - offset},
                           .offset = offset,
                           .previous = offset ? file.data[offset - 1] : 0,
                           .ended = true,
                           .mapped = true};
}

/* Raises `*at` to `to`, or to the first byte that has to change. */
static sufex_status find_change(struct decoder *decoder, struct bytes file, size_t *at, size_t to,
                                struct task *task, struct failure *failure)
{
    struct decoding *decoding = &decoder->decoding;
    sufex_status status = SUFEX_OK;
    while (status == SUFEX_OK && *at < to && decoding->charset <= CHARSET_UTF8 &&
           !decoding->guessed) {
        const bool ascii = decoding->charset == CHARSET_ASCII, judged = *at < decoding->judged;
        const size_t end = ascii && judged ? MIN(decoding->judged, to) : to;
        struct change_search search = {
            file, *at, end, SCAN_CONTROLS | (ascii && !judged ? SCAN_HIGH : 0), &decoder->stable,
            end};
        status =
            task_for_each(task, (end - *at + PASS_ITEM - 1) / PASS_ITEM, search_piece, &search);
        *at = atomic_load(&search.found);
        if (status != SUFEX_OK || *at == end)
            continue;
        if (!(search.wanted & SCAN_HIGH) || file.data[*at] < 0x80)
            break;
        status = decoder_examine_later(decoder, sample_at(file, *at), failure);
    }
    return status;
}

sufex_status decoder_pass(struct decoder *decoder, struct bytes file, size_t to, struct task *task,
                          bool *blocked, struct failure *failure)
{
    struct decoding *decoding = &decoder->decoding;
    sufex_status status = SUFEX_OK;
    const struct bytes step = {file.data + decoding->taken, to - decoding->taken};
    const size_t hole = decoder_leading_hole(decoder, step);
    if (hole) {
        decoder_sample_line_ends(decoding, (struct bytes){step.data, hole});
        decoding->kind = INPUT_TEXT;
        decoding->taken += hole;
        *blocked = decoding->taken == file.length;
        return SUFEX_OK;
    }
    if (decoding->charset == CHARSET_UNSEEN)
        status = decoder_examine_head(decoder, sample_at(file, decoding->taken), failure);
    /* Whether a file is sequences is decided once it is stripped and composed. */
    *blocked =
        decoding->kind > INPUT_TEXT || decoding->charset == CHARSET_CONVERTED || decoding->guessed;
    if (!*blocked && decoding->kind == INPUT_AUTO) {
        const struct bytes sample = {file.data, MIN(file.length, SAMPLE)};
        *blocked =
            compose_find(file, 0, sample.length, SCAN_CONTROLS, &decoder->stable) < sample.length ||
            sequence_detect(sample) != INPUT_TEXT;
        if (!*blocked && sequence_nearly(sample))
            decoding->marks |= MARK_NEARLY;
    }
    *blocked |= !decoding->taken && decoding->charset != CHARSET_BYTES && starts_with_mark(file);
    if (status != SUFEX_OK || *blocked)
        return status;
    decoding->kind = INPUT_TEXT;
    size_t at = decoding->taken;
    status = find_change(decoder, file, &at, to, task, failure);
    if (status != SUFEX_OK)
        return status;
    if (decoding->charset == CHARSET_BYTES)
        at = to;
    *blocked = at < to || to == file.length;
    if (decoding->charset == CHARSET_CONVERTED)
        at -= at > decoding->taken && file.data[at - 1] < 0x80;
    else if (decoding->charset != CHARSET_BYTES)
        at = MAX(compose_boundary((struct bytes){file.data, at}), decoding->taken);
    decoder_sample_line_ends(decoding,
                             (struct bytes){file.data + decoding->taken, at - decoding->taken});
    decoding->taken = at;
    decoding->previous = at ? file.data[at - 1] : 0;
    return SUFEX_OK;
}
