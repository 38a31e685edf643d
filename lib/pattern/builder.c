/* Building occurrence partitions. */
#include "pattern/builder.h"

#define BACKWARDS_CHUNK 4096

/* Moves the run, and `next` after it, into the finished rope. */
static void flush(struct partition_builder *builder, struct rope *next)
{
    builder->done =
        rope_join(builder->context->pool, builder->done, builder->run, builder->count, next);
    builder->count = 0;
}

/* Adds a piece that is known not to occur after the last one. */
static void push(struct partition_builder *builder, struct factor factor)
{
    if (builder->count == BUILDER_RUN)
        flush(builder, NULL);
    builder->run[builder->count++] = factor;
}

void builder_add_factor(struct partition_builder *builder, struct factor factor)
{
    if (builder->count > 0) {
        const struct lexicon *lexicon = builder->context->lexicon;
        builder->context->work->concatenations++;
        if (lexicon->concat(lexicon, &builder->run[builder->count - 1], &factor))
            return;
    }
    push(builder, factor);
}

size_t builder_add_prefix(struct partition_builder *builder, struct bytes text, size_t least)
{
    const struct partition_context *context = builder->context;
    size_t done = 0;
    while (done < least && !context->pool->failed) {
        const struct factor factor = context->lexicon->longest_prefix(
            context->lexicon, (struct bytes){text.data + done, text.length - done});
        context->work->searches++;
        if (done == 0)
            builder_add_factor(builder, factor);
        else
            push(builder, factor);
        done += factor.length;
    }
    return done;
}

void builder_add_backwards(struct partition_builder *builder, struct bytes text)
{
    uint8_t chunk[BACKWARDS_CHUNK];
    for (size_t left = text.length; left > 0;) {
        const size_t length = MIN(left, sizeof chunk);
        for (size_t filled = 0; filled < length; filled++)
            chunk[filled] = text.data[--left];
        builder_add_text(builder, (struct bytes){chunk, length});
    }
}

static position_t place_end(struct rope_place place)
{
    return place.start + place.factor.length;
}

/* The part of a piece that lies in `span`. */
static struct factor cut(const struct partition_builder *builder, struct rope_place place,
                         struct span span)
{
    const position_t from = MAX(span.start, place.start), to = MIN(span.end, place_end(place));
    if (to - from == place.factor.length)
        return place.factor;
    builder->context->work->splits++;
    return (struct factor){.start = place.factor.start + (offset_t)(from - place.start),
                           .length = (offset_t)(to - from)};
}

void builder_add_slice(struct partition_builder *builder, struct rope *rope, struct span span)
{
    if (!rope || span.start >= span.end)
        return;
    const struct rope_place head = rope_find(rope, span.start);
    builder_add_factor(builder, cut(builder, head, span));
    position_t from = place_end(head);

    /* A piece that lost its beginning may now occur before the next one. */
    if (from < span.end && head.start < span.start) {
        const struct rope_place second = rope_find(rope, from);
        builder_add_factor(builder, cut(builder, second, span));
        from = place_end(second);
    }
    if (from >= span.end)
        return;

    /* Whole pieces follow. The last of them stays in the run, as it may grow. */
    const struct rope_place tail = rope_find(rope, span.end - 1);
    const bool tail_is_cut = place_end(tail) > span.end;
    if (!tail_is_cut || tail.start > from) {
        const struct rope_place last = tail_is_cut ? rope_find(rope, tail.start - 1) : tail;
        if (last.start > from)
            flush(builder,
                  rope_slice(builder->context->pool, rope, (struct span){from, last.start}));
        push(builder, last.factor);
    }
    if (tail_is_cut)
        builder_add_factor(builder, cut(builder, tail, span));
}

struct rope *builder_end(struct partition_builder *builder)
{
    const struct lexicon *lexicon = builder->context->lexicon;
    if (!builder->done && builder->count == 1 && lexicon->locate)
        lexicon->locate(lexicon, &builder->run[0]);
    if (builder->count > 0)
        flush(builder, NULL);
    return builder->done;
}
