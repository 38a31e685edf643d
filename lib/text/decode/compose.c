/* Composition by utf8proc, asked only about the few clusters that the quick check of Unicode
 * Standard Annex 15 leaves in doubt. */
#include "text/decode/compose.h"

#include <string.h>

#include "text/decode/marks.h"

bool compose_joins(struct bytes text)
{
    return text.length && is_combining(utf8_first(text.data, text.length).code);
}

struct cluster {
    size_t start, end;
    unsigned marks;
};

/* So many marks in a row show that their cluster is left as it is. */
#define TOO_MANY_MARKS (CLUSTER_MARKS_MAX + 1)

/* Extends a cluster backwards, until it has its base or `most` marks. */
static void find_base(struct bytes text, struct cluster *cluster, unsigned most)
{
    while (cluster->start && cluster->marks < most) {
        const struct character before = utf8_last(text.data, cluster->start);
        cluster->start -= before.length;
        if (!is_combining(before.code))
            return;
        cluster->marks++;
    }
}

static struct cluster cluster_at(struct bytes text, size_t at, struct character character)
{
    struct cluster cluster = {at, at + character.length, is_combining(character.code)};
    if (cluster.marks)
        find_base(text, &cluster, TOO_MANY_MARKS);
    if (utf8_first(text.data + cluster.start, text.length - cluster.start).code >= UTF8_STRAY)
        cluster.start++;
    for (unsigned after = 0; cluster.end < text.length && after < TOO_MANY_MARKS; after++) {
        const struct character next =
            utf8_first(text.data + cluster.end, text.length - cluster.end);
        if (!is_combining(next.code))
            break;
        cluster.end += next.length;
        cluster.marks++;
    }
    return cluster;
}

struct change {
    size_t start, end; /* of the cluster */
    size_t length;     /* of its composed form, which is in `codes` as UTF-8 */
    utf8proc_int32_t codes[(CLUSTER_MARKS_MAX + 1) * DECOMPOSITION_MAX + 1];
};

static bool cluster_changes(struct bytes text, struct cluster cluster, struct change *change)
{
    if (cluster.marks > CLUSTER_MARKS_MAX)
        return false;
    const struct bytes before = {text.data + cluster.start, cluster.end - cluster.start};
    const utf8proc_ssize_t room = COUNT_OF(change->codes) - 1;
    utf8proc_ssize_t length = utf8proc_decompose(before.data, (utf8proc_ssize_t)before.length,
                                                 change->codes, room, COMPOSE_OPTIONS);
    if (length < 0 || length > room)
        return false;
    length = utf8proc_reencode(change->codes, length, COMPOSE_OPTIONS);
    change->start = cluster.start;
    change->end = cluster.end;
    change->length = (size_t)length;
    return length >= 0 &&
           !bytes_equal(before, (struct bytes){(const uint8_t *)change->codes, change->length});
}

/* A mark that composes with nothing and is in order, as most in Thai, Arabic and Hindi are. */
static bool is_settled_mark(struct bytes text, size_t at, uint32_t code)
{
    const utf8proc_property_t *mark = property_of(code);
    if (!mark->combining_class || mark->decomp_seqindex != UINT16_MAX || is_second_half(code))
        return false;
    return at == 0 ||
           property_of(utf8_last(text.data, at).code)->combining_class <= mark->combining_class;
}

static size_t find_change(struct bytes text, size_t at, size_t to, unsigned also,
                          struct stable_codes *stable, struct change *change)
{
    while ((at = scan_find(cpu_best(), text, at, to, SCAN_ACCENTS | also, stable)) < to) {
        if (text.data[at] < 0x80 || (also & SCAN_HIGH))
            return at;
        const struct character character = utf8_first(text.data + at, text.length - at);
        const bool plain = property_of(character.code)->decomp_seqindex == UINT16_MAX &&
                           !is_combining(character.code);
        struct cluster cluster = {at, at + character.length, 1};
        if (plain) {
            cluster.marks = 0;
        } else if (!is_settled_mark(text, at, character.code)) {
            cluster = cluster_at(text, at, character);
            if (cluster_changes(text, cluster, change))
                return at;
        }
        if (stable && !cluster.marks && character.code < COUNT_OF(stable->codes))
            atomic_store_explicit(&stable->codes[character.code], true, memory_order_relaxed);
        at = cluster.end;
    }
    return to;
}

size_t compose_find(struct bytes text, size_t from, size_t to, unsigned also,
                    struct stable_codes *stable)
{
    struct change change;
    return find_change(text, from, to, also, stable, &change);
}

struct span compose_append_next(struct bytes text, size_t from, struct stable_codes *stable,
                                struct buffer *composed)
{
    struct change change = {0};
    if (find_change(text, from, text.length, 0, stable, &change) == text.length) {
        buffer_append(composed, text.data + from, text.length - from);
        return (struct span){text.length, text.length};
    }
    buffer_append(composed, text.data + from, change.start - from);
    buffer_append(composed, change.codes, change.length);
    return (struct span){change.start, change.end};
}

void compose_append(struct bytes text, struct stable_codes *stable, struct buffer *composed)
{
    size_t done = 0;
    do
        done = compose_append_next(text, done, stable, composed).end;
    while (done < text.length);
}

size_t unfinished_length(struct bytes text)
{
    for (size_t length = 1; length < UTF8_MAX && length <= text.length; length++) {
        const uint8_t byte = text.data[text.length - length];
        if (!utf8_continues(byte))
            return byte >= 0xC2 && byte <= 0xF4 && length < 2U + (byte >= 0xE0) + (byte >= 0xF0)
                       ? length
                       : 0;
    }
    return 0;
}

static struct cluster last_cluster(struct bytes text, unsigned most)
{
    struct cluster cluster = {.start = text.length - unfinished_length(text)};
    find_base(text, &cluster, most);
    return cluster;
}

size_t compose_last_cluster(struct bytes text)
{
    const struct cluster cluster = last_cluster(text, TOO_MANY_MARKS);
    return cluster.marks < TOO_MANY_MARKS ? cluster.start : text.length;
}

size_t compose_boundary(struct bytes text)
{
    if (text.length && text.data[text.length - 1] == '\n')
        return text.length;
    /* A run of marks is cut only where each side has too many of them to be composed. */
    const struct cluster cluster = last_cluster(text, 2 * TOO_MANY_MARKS);
    return cluster.marks < 2 * TOO_MANY_MARKS ? cluster.start
                                              : last_cluster(text, TOO_MANY_MARKS).start;
}
