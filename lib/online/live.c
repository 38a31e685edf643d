/* Keeps a pattern's second partition, the one over the online suffix array, true to the text. Edits
 * carry that partition along; here it is made, joined up after the text grows, and forgotten when
 * the text loses what it points to. */
#include "online/live.h"

#include <stdlib.h>

#include "pattern/state.h"

/* Removing the seam costs about as much as counting this many pattern bytes for each of the text.
 * It is removed once counts have cost that much, so that neither cost can dwarf the other. */
#define SEAM_RENT 32

struct live {
    const struct suffix_index *index;
    struct pattern *pattern;
    struct deque deque;    /* unused until its first rebuild */
    enum text_end changed; /* the end that changed last */
    enum text_end half;    /* the one that the online partitions are over */
    bool partitioned;      /* whether any version may keep one */
    uint64_t rent;         /* pattern bytes counted over the seam since it was last removed */
};

sufex_status live_create(const struct suffix_index *index, struct live **live)
{
    struct live *made = *live = calloc(1, sizeof *made);
    if (made && pattern_create(index, &made->pattern) == SUFEX_OK) {
        made->index = index;
        return SUFEX_OK;
    }
    free(made);
    *live = NULL;
    return SUFEX_NO_MEMORY;
}

void live_free(struct live *live)
{
    if (!live)
        return;
    pattern_free(live->pattern);
    deque_free(&live->deque);
    free(live);
}

struct pattern *live_pattern(struct live *live)
{
    return live->pattern;
}

position_t live_text_length(const struct live *live)
{
    return live->deque.rebuilds ? deque_length(&live->deque) : live->index->length;
}

static bool has_seam(const struct live *live)
{
    return live->deque.halves[TEXT_FRONT].length > 0 && live->deque.halves[TEXT_BACK].length > 0;
}

/* Forgets, in every version, an online partition that has a factor before `start`. */
static void forget_before(struct live *live, offset_t start)
{
    struct pattern *pattern = live->pattern;
    for (size_t age = 0; live->partitioned && age < VERSIONS; age++) {
        struct version *version = &pattern->versions[age];
        for (enum direction direction = FORWARD; direction < DIRECTIONS; direction++) {
            const struct rope *rope = version->ropes[HOME_ONLINE][direction];
            if (rope && rope->earliest < start)
                version_forget(&pattern->pool, version, HOME_ONLINE);
        }
    }
}

static void forget_all(struct live *live)
{
    forget_before(live, UINT32_MAX);
    live->partitioned = false;
}

/* The first change moves the whole text into the half that grows at that end. */
static sufex_status begin_change(struct live *live, enum text_end end)
{
    live->changed = end;
    if (live->deque.rebuilds)
        return SUFEX_OK;
    const struct bytes text = {live->index->text, live->index->length};
    return deque_set(&live->deque, text, end == TEXT_FRONT ? text.length : 0);
}

sufex_status live_add(struct live *live, enum text_end end, struct bytes text)
{
    if (text.length == 0)
        return SUFEX_OK;
    sufex_status status = begin_change(live, end);
    if (status == SUFEX_OK)
        status = deque_add(&live->deque, end, text);
    if (end != live->half)
        forget_all(live);
    return status;
}

sufex_status live_drop(struct live *live, enum text_end end, uint64_t count)
{
    if (count == 0 || count > live_text_length(live))
        return count == 0 ? SUFEX_OK : SUFEX_INVALID;
    sufex_status status = begin_change(live, end);
    const uint64_t rebuilds = live->deque.rebuilds;
    if (status == SUFEX_OK)
        status = deque_drop(&live->deque, end, count);
    if (live->deque.rebuilds != rebuilds)
        forget_all(live);
    else
        forget_before(live, online_first_start(&live->deque.halves[live->half]));
    return status;
}

/* The pattern's bytes, which the caller frees. */
static uint8_t *spell(const struct pattern *pattern)
{
    uint8_t *bytes = malloc(pattern_length(pattern));
    if (bytes)
        rope_read(pattern_rope(pattern), &pattern->lexicons[HOME_STATIC], bytes);
    return bytes;
}

static sufex_status count_over_seam(struct live *live, uint64_t *count)
{
    const size_t length = pattern_length(live->pattern);
    uint8_t *bytes = spell(live->pattern);
    if (!bytes)
        return SUFEX_NO_MEMORY;
    struct deque_count parts;
    const sufex_status status = deque_count(&live->deque, (struct bytes){bytes, length}, &parts);
    free(bytes);
    *count = deque_total(parts);

    const offset_t whole = deque_length(&live->deque);
    live->rent += length;
    if (live->rent >= (uint64_t)SEAM_RENT * whole) {
        /* Without memory for this the seam stays, and counts are as right as before. */
        deque_rebuild(&live->deque, (struct span){0, whole},
                      live->changed == TEXT_FRONT ? whole : 0);
        live->rent = 0;
    }
    return status;
}

static struct rope *search_afresh(const struct pattern *pattern, const struct workshop *shop,
                                  enum direction direction)
{
    uint8_t *bytes = spell(pattern);
    if (!bytes) {
        shop->pool->failed = true;
        return NULL;
    }
    struct stitch stitch;
    stitch_begin(&stitch, shop);
    (direction == FORWARD ? stitch_text : stitch_backwards)(
        &stitch, (struct bytes){bytes, pattern_length(pattern)});
    free(bytes);
    return stitch_end(&stitch);
}

/* A text that has grown may hold neighbouring pieces together. Joining from the first piece until
 * one join fails is enough to tell whether the pattern occurs, and earlier splits pay for it. */
static struct rope *join_leading(const struct workshop *shop, struct rope *rope)
{
    const struct factor first = rope_find(rope, 0).factor;
    struct factor joined = first;
    while (joined.length < rope->length) {
        struct factor next = rope_find(rope, joined.length).factor;
        if (!shop->lexicon->concat(shop->lexicon, &joined, &next))
            break;
    }
    if (joined.length == first.length)
        return rope_retain(rope);
    return rope_join(shop->pool, NULL, &joined, 1,
                     rope_slice(shop->pool, rope, (struct span){joined.length, rope->length}));
}

static sufex_status count_in_half(struct live *live, uint64_t *count)
{
    struct pattern *pattern = live->pattern;
    live->half = live->deque.halves[TEXT_FRONT].length > 0 ? TEXT_FRONT : TEXT_BACK;
    live->partitioned = true;
    const struct online_array *half = &live->deque.halves[live->half];
    pattern->lexicons[HOME_ONLINE] = online_lexicon(half);
    pattern->pool.failed = false;
    const struct workshop shop = pattern_workshop(pattern, HOME_ONLINE);

    /* The back half is reversed, so it is the pattern's mirror image that occurs there. */
    const enum direction direction = live->half == TEXT_FRONT ? FORWARD : MIRRORED;
    struct rope **kept = &pattern->versions[pattern->current].ropes[HOME_ONLINE][direction];
    struct rope *rope =
        *kept ? join_leading(&shop, *kept) : search_afresh(pattern, &shop, direction);
    if (pattern->pool.failed) {
        rope_release(&pattern->pool, rope);
        return SUFEX_NO_MEMORY;
    }
    rope_release(&pattern->pool, *kept);
    *kept = rope;
    *count = rope_pieces(rope) == 1 ? online_count_factor(half, rope->factor) : 0;
    return SUFEX_OK;
}

sufex_status live_count(struct live *live, uint64_t *count)
{
    const position_t length = pattern_length(live->pattern);
    *count = live->deque.rebuilds ? 0 : range_size(pattern_range(live->pattern));
    if (!live->deque.rebuilds || length == 0 || length > deque_length(&live->deque))
        return SUFEX_OK;
    return has_seam(live) ? count_over_seam(live, count) : count_in_half(live, count);
}
