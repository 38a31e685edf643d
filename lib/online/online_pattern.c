/* Keeps a pattern's second partition, the one over the online suffix array, true to the text. Edits
 * carry that partition along; here it is made, joined up after the text grows, and forgotten when
 * the text loses what it points to. */
#include "online/online_pattern.h"

#include <stdlib.h>

#include "pattern/internal.h"

/* A count across the seam costs O(m), and a rebuild without the seam costs about this much for each
 * byte of the text. The rebuild is done once such counts have cost as much as it will, which keeps
 * the total within twice the least possible. */
#define REBUILD_COST 32

struct online_pattern {
    const struct full_index *index;
    struct pattern *pattern;
    struct deque deque;    /* unused until its first rebuild */
    enum text_end changed; /* the end that changed last */
    enum text_end half;    /* the one that the online partitions are over */
    bool partitioned;      /* whether any version may keep one */
    uint64_t seam_cost;    /* pattern bytes counted over the seam since it was last removed */
};

sufex_status online_pattern_create(const struct full_index *index, struct online_pattern **online)
{
    struct online_pattern *made = *online = calloc(1, sizeof *made);
    if (made && pattern_create(index, &made->pattern) == SUFEX_OK) {
        made->index = index;
        return SUFEX_OK;
    }
    free(made);
    *online = NULL;
    return SUFEX_NO_MEMORY;
}

void online_pattern_free(struct online_pattern *online)
{
    if (!online)
        return;
    pattern_free(online->pattern);
    deque_free(&online->deque);
    free(online);
}

struct pattern *online_pattern_engine(struct online_pattern *online)
{
    return online->pattern;
}

position_t online_pattern_text_length(const struct online_pattern *online)
{
    return online->deque.rebuilds ? deque_length(&online->deque) : online->index->length;
}

static bool has_seam(const struct online_pattern *online)
{
    return online->deque.halves[TEXT_FRONT].length > 0 &&
           online->deque.halves[TEXT_BACK].length > 0;
}

/* Forgets, in every version, an online partition that has a factor before `start`. */
static void forget_before(struct online_pattern *online, offset_t start)
{
    struct pattern *pattern = online->pattern;
    for (size_t age = 0; online->partitioned && age < VERSIONS; age++) {
        struct version *version = &pattern->versions[age];
        for (enum direction direction = FORWARD; direction < DIRECTIONS; direction++) {
            const struct rope *rope = version->ropes[PARTITION_ONLINE][direction];
            if (rope && rope->earliest < start)
                version_forget(&pattern->pool, version, PARTITION_ONLINE);
        }
    }
}

static void forget_all(struct online_pattern *online)
{
    forget_before(online, UINT32_MAX);
    online->partitioned = false;
}

/* The first change moves the whole text into the half that grows at that end. */
static sufex_status begin_change(struct online_pattern *online, enum text_end end)
{
    online->changed = end;
    if (online->deque.rebuilds)
        return SUFEX_OK;
    const struct bytes text = {online->index->text, online->index->length};
    return deque_set(&online->deque, text, end == TEXT_FRONT ? text.length : 0);
}

sufex_status online_pattern_add(struct online_pattern *online, enum text_end end, struct bytes text)
{
    if (text.length == 0)
        return SUFEX_OK;
    sufex_status status = begin_change(online, end);
    if (status == SUFEX_OK)
        status = deque_add(&online->deque, end, text);
    if (end != online->half)
        forget_all(online);
    return status;
}

sufex_status online_pattern_drop(struct online_pattern *online, enum text_end end, uint64_t count)
{
    if (count == 0 || count > online_pattern_text_length(online))
        return count == 0 ? SUFEX_OK : SUFEX_INVALID;
    sufex_status status = begin_change(online, end);
    const uint64_t rebuilds = online->deque.rebuilds;
    if (status == SUFEX_OK)
        status = deque_drop(&online->deque, end, count);
    if (online->deque.rebuilds != rebuilds)
        forget_all(online);
    else
        forget_before(online, online_first_start(&online->deque.halves[online->half]));
    return status;
}

/* The pattern's bytes, which the caller frees. */
static uint8_t *spell(const struct pattern *pattern)
{
    uint8_t *bytes = malloc(pattern_length(pattern));
    if (bytes)
        rope_read(pattern_rope(pattern), &pattern->lexicons[PARTITION_STATIC], bytes);
    return bytes;
}

static sufex_status count_over_seam(struct online_pattern *online, uint64_t *count)
{
    const size_t length = pattern_length(online->pattern);
    uint8_t *bytes = spell(online->pattern);
    if (!bytes)
        return SUFEX_NO_MEMORY;
    struct deque_count parts;
    const sufex_status status = deque_count(&online->deque, (struct bytes){bytes, length}, &parts);
    free(bytes);
    *count = deque_total(parts);

    const offset_t whole = deque_length(&online->deque);
    online->seam_cost += length;
    if (online->seam_cost >= (uint64_t)REBUILD_COST * whole) {
        /* Without memory for this the seam stays, and counts are as right as before. */
        deque_rebuild(&online->deque, (struct span){0, whole},
                      online->changed == TEXT_FRONT ? whole : 0);
        online->seam_cost = 0;
    }
    return status;
}

static struct rope *search_afresh(const struct pattern *pattern,
                                  const struct partition_context *context, enum direction direction)
{
    uint8_t *bytes = spell(pattern);
    if (!bytes) {
        context->pool->failed = true;
        return NULL;
    }
    struct partition_builder builder;
    builder_begin(&builder, context);
    (direction == FORWARD ? builder_add_text : builder_add_backwards)(
        &builder, (struct bytes){bytes, pattern_length(pattern)});
    free(bytes);
    return builder_end(&builder);
}

/* A text that has grown may hold neighbouring pieces together. Joining from the first piece until
 * one join fails is enough to tell whether the pattern occurs, and earlier splits pay for it. */
static struct rope *join_leading(const struct partition_context *context, struct rope *rope)
{
    const struct factor first = rope_find(rope, 0).factor;
    struct factor joined = first;
    while (joined.length < rope->length) {
        struct factor next = rope_find(rope, joined.length).factor;
        if (!context->lexicon->concat(context->lexicon, &joined, &next))
            break;
    }
    if (joined.length == first.length)
        return rope_retain(rope);
    return rope_join(context->pool, NULL, &joined, 1,
                     rope_slice(context->pool, rope, (struct span){joined.length, rope->length}));
}

static sufex_status count_in_half(struct online_pattern *online, uint64_t *count)
{
    struct pattern *pattern = online->pattern;
    online->half = online->deque.halves[TEXT_FRONT].length > 0 ? TEXT_FRONT : TEXT_BACK;
    online->partitioned = true;
    const struct online_array *half = &online->deque.halves[online->half];
    pattern->lexicons[PARTITION_ONLINE] = online_lexicon(half);
    pattern->pool.failed = false;
    const struct partition_context context = pattern_context(pattern, PARTITION_ONLINE);

    /* The back half is reversed, so it is the pattern's mirror image that occurs there. */
    const enum direction direction = online->half == TEXT_FRONT ? FORWARD : MIRRORED;
    struct rope **kept = &pattern->versions[pattern->current].ropes[PARTITION_ONLINE][direction];
    struct rope *rope =
        *kept ? join_leading(&context, *kept) : search_afresh(pattern, &context, direction);
    if (pattern->pool.failed) {
        rope_release(&pattern->pool, rope);
        return SUFEX_NO_MEMORY;
    }
    rope_release(&pattern->pool, *kept);
    *kept = rope;
    *count = rope_pieces(rope) == 1 ? online_count_factor(half, rope->factor) : 0;
    return SUFEX_OK;
}

sufex_status online_pattern_count(struct online_pattern *online, uint64_t *count)
{
    const position_t length = pattern_length(online->pattern);
    *count = online->deque.rebuilds ? 0 : range_size(pattern_range(online->pattern));
    if (!online->deque.rebuilds || length == 0 || length > deque_length(&online->deque))
        return SUFEX_OK;
    return has_seam(online) ? count_over_seam(online, count) : count_in_half(online, count);
}
