/* The edits of a dynamic pattern. Each is a short list of slices and new text, which is followed
 * once for every partition that the pattern keeps, and yields a new version. */
#include <stdlib.h>

#include "pattern/internal.h"

enum part_kind {
    PART_SLICE,
    PART_REVERSED,
    PART_TEXT
};

struct splice_part {
    enum part_kind kind;
    struct span span;           /* of the pattern as it was */
    const struct version *from; /* or of this one */
    struct bytes text;
};

struct splice {
    size_t count;
    const struct splice_part *parts;
};

sufex_status pattern_create(const struct full_index *index, struct pattern **pattern)
{
    struct pattern *made = *pattern = calloc(1, sizeof *made);
    if (!made)
        return SUFEX_NO_MEMORY;
    made->lexicons[PARTITION_STATIC] = lexicon_of_index(index);
    made->array = index;
    made->text_length = index->length;
    return SUFEX_OK;
}

sufex_status pattern_create_over(const struct segments *segments, struct pattern **pattern)
{
    if (segments_suffix_array(segments))
        return pattern_create(segments_suffix_array(segments), pattern);
    struct pattern *made = *pattern = calloc(1, sizeof *made);
    if (!made)
        return SUFEX_NO_MEMORY;
    made->lexicons[PARTITION_STATIC] = lexicon_of_segments(segments);
    made->text_length = segments_covered(segments);
    return SUFEX_OK;
}

void pattern_free(struct pattern *pattern)
{
    if (!pattern)
        return;
    rope_pool_free(&pattern->pool);
    children_free(pattern->children);
    free(pattern);
}

void version_forget(struct rope_pool *pool, struct version *version, enum partition_kind over)
{
    for (enum direction direction = FORWARD; direction < DIRECTIONS; direction++) {
        if (version->ropes[over][direction])
            rope_release(pool, version->ropes[over][direction]);
        version->ropes[over][direction] = NULL;
    }
}

static void version_clear(struct rope_pool *pool, struct version *version)
{
    version_forget(pool, version, PARTITION_STATIC);
    version_forget(pool, version, PARTITION_ONLINE);
}

/* Starts an edit, and returns the version that it edits. */
static struct version *begin(struct pattern *pattern)
{
    pattern->work = (struct pattern_work){0};
    pattern->pool.failed = false;
    return &pattern->versions[pattern->current];
}

/* Makes `next` the pattern, unless memory ran out on the way. */
static sufex_status commit(struct pattern *pattern, struct version *next)
{
    if (pattern->pool.failed) {
        version_clear(&pattern->pool, next);
        return SUFEX_NO_MEMORY;
    }
    pattern->current = (pattern->current + 1) % VERSIONS;
    pattern->undoable = MIN(pattern->undoable + 1, PATTERN_UNDO_DEPTH);
    version_clear(&pattern->pool, &pattern->versions[pattern->current]);
    pattern->versions[pattern->current] = *next;
    return SUFEX_OK;
}

/* The mirror image follows the splice from its end, with every span reflected. */
static struct rope *follow(struct pattern *pattern, const struct splice *splice,
                           const struct version *version, enum partition_kind over,
                           enum direction direction)
{
    const struct partition_context context = pattern_context(pattern, over);
    const bool mirrored = direction == MIRRORED;
    struct partition_builder builder;
    builder_begin(&builder, &context);
    for (size_t step = 0; step < splice->count; step++) {
        const struct splice_part *part = &splice->parts[mirrored ? splice->count - 1 - step : step];
        struct rope *const *ropes = (part->from ? part->from : version)->ropes[over];
        const position_t length = rope_length(ropes[direction]);
        if (part->kind == PART_TEXT && over == PARTITION_STATIC && !mirrored)
            pattern_search_text(pattern, &builder, part->text);
        else if (part->kind == PART_TEXT)
            (mirrored ? builder_add_backwards : builder_add_text)(&builder, part->text);
        else if (mirrored == (part->kind == PART_REVERSED))
            builder_add_slice(&builder, ropes[FORWARD], part->span);
        else
            builder_add_slice(&builder, ropes[MIRRORED],
                              (struct span){length - part->span.end, length - part->span.start});
    }
    return builder_end(&builder);
}

/* Whether every version that a recipe takes from keeps this partition. */
static bool can_follow(const struct splice *splice, const struct version *version,
                       enum partition_kind over, enum direction direction)
{
    if (!version->ropes[over][direction])
        return over == PARTITION_STATIC && direction == FORWARD;
    for (size_t step = 0; step < splice->count; step++)
        if (splice->parts[step].from && !splice->parts[step].from->ropes[over][direction])
            return false;
    return true;
}

static sufex_status apply(struct pattern *pattern, const struct version *version,
                          const struct splice *splice)
{
    struct version next = {0};
    for (enum partition_kind over = PARTITION_STATIC; over < PARTITION_KINDS; over++)
        for (enum direction direction = FORWARD; direction < DIRECTIONS; direction++)
            if (can_follow(splice, version, over, direction))
                next.ropes[over][direction] = follow(pattern, splice, version, over, direction);
    return commit(pattern, &next);
}

static bool holds(const struct pattern *pattern, position_t position, position_t length)
{
    return position <= pattern_length(pattern) && length <= pattern_length(pattern) - position;
}

static struct splice_part slice(position_t start, position_t end)
{
    return (struct splice_part){PART_SLICE, .span = {start, end}};
}

void pattern_keep(struct pattern *pattern, size_t number)
{
    version_clear(&pattern->pool, &pattern->kept[number]);
    for (enum direction direction = FORWARD; direction < DIRECTIONS; direction++)
        pattern->kept[number].ropes[PARTITION_STATIC][direction] =
            rope_retain(pattern->versions[pattern->current].ropes[PARTITION_STATIC][direction]);
}

static struct splice_part part_of(const struct pattern *pattern, const struct pattern_part *given)
{
    const struct version *from = given->kept < PATTERN_KEPT_MAX
                                     ? &pattern->kept[given->kept]
                                     : &pattern->versions[pattern->current];
    const struct span span = {given->start, given->start + given->text.length};
    if (given->kept == PART_NEW || !given->text.length ||
        span.end > rope_length(from->ropes[PARTITION_STATIC][FORWARD]))
        return (struct splice_part){PART_TEXT, .text = given->text};
    return (struct splice_part){PART_SLICE, span, .from = from};
}

sufex_status pattern_splice(struct pattern *pattern, position_t position, position_t length,
                            const struct pattern_part *parts, size_t count)
{
    const position_t whole = pattern_length(pattern);
    if (!holds(pattern, position, length) || count > PATTERN_PARTS_MAX)
        return SUFEX_INVALID;
    struct splice_part steps[PATTERN_PARTS_MAX + 2];
    position_t room = PATTERN_LENGTH_MAX - (whole - length), reused = 0;
    steps[0] = slice(0, position);
    for (size_t i = 0; i < count; i++) {
        if (parts[i].text.length > room)
            return SUFEX_TOO_LARGE;
        room -= parts[i].text.length;
        steps[i + 1] = part_of(pattern, &parts[i]);
        reused += span_length(steps[i + 1].span);
    }
    steps[count + 1] = slice(position + length, whole);
    const struct version *version = begin(pattern);
    pattern->work.reused = reused;
    /* A pattern that starts afresh stops paying for a mirror image. */
    static const struct version nothing;
    return apply(pattern, length == whole ? &nothing : version, &(struct splice){count + 2, steps});
}

sufex_status pattern_replace(struct pattern *pattern, position_t position, position_t length,
                             struct bytes text)
{
    return pattern_splice(pattern, position, length, &(struct pattern_part){PART_NEW, 0, text}, 1);
}

sufex_status pattern_set_span(struct pattern *pattern, position_t start, offset_t length)
{
    if (start > pattern->text_length || length > pattern->text_length - start)
        return SUFEX_INVALID;
    begin(pattern);
    const struct partition_context context = pattern_context(pattern, PARTITION_STATIC);
    struct partition_builder builder;
    builder_begin(&builder, &context);
    if (length > 0)
        builder_add_factor(&builder, (struct factor){.start = start, .length = length});
    return commit(pattern,
                  &(struct version){.ropes[PARTITION_STATIC][FORWARD] = builder_end(&builder)});
}

sufex_status pattern_move(struct pattern *pattern, position_t position, position_t length,
                          position_t to)
{
    if (!holds(pattern, position, length) || !holds(pattern, to, length))
        return SUFEX_INVALID;
    /* A move swaps two neighbouring spans. */
    const position_t start = MIN(position, to), end = MAX(position, to) + length;
    const position_t middle = to < position ? position : position + length;
    const struct splice splice = {
        .count = 4,
        .parts = (struct splice_part[]){slice(0, start), slice(middle, end), slice(start, middle),
                                        slice(end, pattern_length(pattern))}};
    return apply(pattern, begin(pattern), &splice);
}

sufex_status pattern_copy(struct pattern *pattern, position_t position, position_t length,
                          position_t to)
{
    const position_t whole = pattern_length(pattern);
    if (!holds(pattern, position, length) || to > whole)
        return SUFEX_INVALID;
    if (length > PATTERN_LENGTH_MAX - whole)
        return SUFEX_TOO_LARGE;
    const struct splice splice = {
        .count = 3,
        .parts = (struct splice_part[]){slice(0, to), slice(position, position + length),
                                        slice(to, whole)}};
    return apply(pattern, begin(pattern), &splice);
}

sufex_status pattern_reverse(struct pattern *pattern, position_t position, position_t length)
{
    if (!holds(pattern, position, length))
        return SUFEX_INVALID;
    struct version *version = begin(pattern);
    for (enum partition_kind over = PARTITION_STATIC; over < PARTITION_KINDS; over++) {
        struct rope **ropes = version->ropes[over];
        if (ropes[FORWARD] && ropes[MIRRORED])
            continue;
        const struct partition_context context = pattern_context(pattern, over);
        struct rope *image =
            partition_mirror(&context, ropes[FORWARD] ? ropes[FORWARD] : ropes[MIRRORED]);
        if (pattern->pool.failed) {
            rope_release(&pattern->pool, image);
            return SUFEX_NO_MEMORY;
        }
        ropes[ropes[FORWARD] ? MIRRORED : FORWARD] = image;
    }
    const struct splice splice = {
        .count = 3,
        .parts = (struct splice_part[]){slice(0, position),
                                        {PART_REVERSED, .span = {position, position + length}},
                                        slice(position + length, pattern_length(pattern))}};
    return apply(pattern, version, &splice);
}

/* Binary exponentiation (section 5.5.3). */
static struct rope *power(const struct partition_context *context, struct rope *rope,
                          uint64_t times)
{
    if (!rope || times == 0)
        return NULL;
    struct rope *half = power(context, rope, times / 2);
    struct partition_builder builder;
    builder_begin(&builder, context);
    builder_add_rope(&builder, half);
    builder_add_rope(&builder, half);
    if (times % 2)
        builder_add_rope(&builder, rope);
    rope_release(context->pool, half);
    return builder_end(&builder);
}

sufex_status pattern_repeat(struct pattern *pattern, uint64_t times)
{
    if (times > 0 && pattern_length(pattern) > PATTERN_LENGTH_MAX / times)
        return SUFEX_TOO_LARGE;
    const struct version *version = begin(pattern);
    struct version next = {0};
    for (enum partition_kind over = PARTITION_STATIC; over < PARTITION_KINDS; over++) {
        const struct partition_context context = pattern_context(pattern, over);
        for (enum direction direction = FORWARD; direction < DIRECTIONS; direction++)
            next.ropes[over][direction] = power(&context, version->ropes[over][direction], times);
    }
    return commit(pattern, &next);
}

sufex_status pattern_undo(struct pattern *pattern)
{
    if (pattern->undoable == 0)
        return SUFEX_INVALID;
    version_clear(&pattern->pool, begin(pattern));
    pattern->current = (pattern->current + VERSIONS - 1) % VERSIONS;
    pattern->undoable--;
    return SUFEX_OK;
}

position_t pattern_length(const struct pattern *pattern)
{
    return rope_length(pattern_rope(pattern));
}

struct range pattern_range(const struct pattern *pattern)
{
    const struct rope *rope = pattern_rope(pattern);
    return rope_pieces(rope) == 1 ? rope->factor.range : (struct range){0};
}

uint64_t pattern_piece_count(const struct pattern *pattern)
{
    return rope_pieces(pattern_rope(pattern));
}

struct piece pattern_piece_at(const struct pattern *pattern, position_t position)
{
    const struct lexicon *lexicon = &pattern->lexicons[PARTITION_STATIC];
    struct rope_place place = rope_find(pattern_rope(pattern), position);
    if (lexicon->locate)
        lexicon->locate(lexicon, &place.factor);
    return (struct piece){place.number,
                          {place.start, place.start + place.factor.length},
                          place.factor.range,
                          !factor_absent(place.factor),
                          place.factor.start};
}

struct pattern_work pattern_last_work(const struct pattern *pattern)
{
    return pattern->work;
}
