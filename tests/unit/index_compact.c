/* The compact index against brute force and the full index; and over damaged arrays. */
#include <stdlib.h>
#include <string.h>

#include "analysis/walk.h"
#include "index/compact/layout.h"
#include "index/occurrences.h"
#include "pattern/pattern.h"
#include "support/oracle.h"
#include "support/starve.h"

static struct task alone = {.threads = 1};

static struct segment *segment_over(struct bytes text, enum index_kind kind)
{
    struct segment *segment;
    EXPECT_OK(segment_build(text.data, (struct span){0, text.length}, kind, true, NULL, &segment));
    return segment;
}

/* A piece of the text, now and then with one byte changed. */
static struct bytes random_string(struct bytes text, uint8_t *room, size_t most, uint64_t *seed)
{
    const size_t longest = random_below(seed, 3) ? MIN(most, 12) : most;
    const size_t length = 1 + random_below(seed, MIN(longest, text.length));
    memcpy(room, text.data + random_below(seed, text.length - length + 1), length);
    if (!random_below(seed, 3))
        room[random_below(seed, length)] = text.data[random_below(seed, text.length)];
    return (struct bytes){room, length};
}

static void expect_offsets(const struct segment *segment, struct prefix found, struct bytes string)
{
    const size_t length = span_length(segment->span), count = range_size(found.range);
    offset_t *offsets = calloc(count + 1, sizeof *offsets);
    bool *seen = calloc(length, sizeof *seen);
    EXPECT(offsets && seen, "no memory");
    segment_offsets(segment, found, offsets);
    for (size_t i = 0; i < count; i++) {
        EXPECT(!seen[offsets[i]] && !memcmp(segment->text + offsets[i], string.data, string.length),
               "offset %u", offsets[i]);
        seen[offsets[i]] = true;
    }
    free(offsets);
    free(seen);
}

static void expect_continuations(const struct segment *compact, const struct segment *full,
                                 struct bytes string)
{
    struct continuation ours[256], theirs[256];
    const size_t count =
        segment_continuations(compact, segment_find(compact, string), 0, 255, ours);
    EXPECT_EQUAL(count, segment_continuations(full, segment_find(full, string), 0, 255, theirs));
    for (size_t i = 0; i < count; i++) {
        EXPECT_EQUAL(ours[i].byte, theirs[i].byte);
        EXPECT_EQUAL(range_size(ours[i].range), range_size(theirs[i].range));
    }
}

TEST(counts_positions_and_continuations_equal_brute_force_and_the_full_index)
{
    static const size_t LENGTHS[] = {1, 2, 15, 223, 224, 1000, 65534, 65535, 65536, 140000};
    static uint8_t bytes[140000];
    uint64_t seed = 1;
    for (size_t round = 0; round < COUNT_OF(LENGTHS) * TEXT_KINDS; round++) {
        const struct bytes text = {bytes, LENGTHS[round / TEXT_KINDS]};
        make_text(bytes, text.length, round % TEXT_KINDS, &seed);
        struct segment *compact = segment_over(text, INDEX_COMPACT);
        struct segment *full = segment_over(text, INDEX_FULL);
        expect_continuations(compact, full, bytes_of(""));
        for (int trial = 0; trial < 12; trial++) {
            uint8_t room[200];
            const struct bytes string = random_string(text, room, sizeof room, &seed);
            compact->compact->cpu = trial % 2 ? cpu_best() : CPU_PLAIN;
            const struct prefix found = segment_find(compact, string);
            EXPECT_EQUAL(range_size(found.range), naive_count(text, string));
            EXPECT_EQUAL(segment_extend(compact, segment_root(compact), string).length,
                         segment_extend(full, segment_root(full), string).length);
            if (range_size(found.range) < 3000)
                expect_offsets(compact, found, string);
            expect_continuations(compact, full, string);
        }
        segment_release(compact);
        segment_release(full);
    }
}

TEST(the_plain_builder_writes_the_same_bytes_as_the_vector_one)
{
    static uint8_t bytes[70000];
    uint64_t seed = 2;
    for (enum text_kind kind = 0; kind < TEXT_KINDS; kind++) {
        make_text(bytes, sizeof bytes, kind, &seed);
        struct compact_index *plain, *best;
        EXPECT_OK(compact_build((struct bytes){bytes, sizeof bytes}, CPU_PLAIN, NULL, &plain));
        EXPECT_OK(compact_build((struct bytes){bytes, sizeof bytes}, cpu_best(), NULL, &best));
        for (size_t array = 0; array < COMPACT_ARRAYS; array++)
            ck_assert(bytes_equal(plain->arrays[array], best->arrays[array]));
        compact_free(plain);
        compact_free(best);
    }
}

TEST(damaged_arrays_keep_every_answer_in_bounds)
{
    static uint8_t bytes[3000];
    uint64_t seed = 3;
    make_text(bytes, sizeof bytes, TEXT_PROSE, &seed);
    const struct bytes text = {bytes, sizeof bytes};
    struct segment *sound = segment_over(text, INDEX_COMPACT);
    for (int round = 0; round < 600; round++) {
        struct bytes arrays[SEGMENT_ARRAYS_MAX];
        segment_arrays(sound, arrays);
        struct bytes *array = &arrays[round % COMPACT_ARRAYS];
        uint8_t *copy = aligned_alloc(64, (array->length + 63) / 64 * 64);
        EXPECT(copy, "no memory");
        array->data = memcpy(copy, array->data, array->length);
        for (int changes = round / 30; changes >= 0; changes--)
            copy[random_below(&seed, array->length)] = (uint8_t)random_below(&seed, 256);
        struct segment *segment;
        if (segment_adopt(bytes, sound->span, INDEX_COMPACT, arrays, NULL, &segment) == SUFEX_OK) {
            uint8_t room[100];
            const struct prefix found =
                segment_find(segment, random_string(text, room, sizeof room, &seed));
            struct continuation next[256];
            segment_continuations(segment, found, 0, 255, next);
            EXPECT(found.range.end <= text.length + 1, "a range");
            for (rank_t rank = found.range.first; rank < found.range.end; rank += 7)
                EXPECT(segment_position(segment, found, rank) + found.length <= text.length,
                       "a position");
            segment_release(segment);
        }
        free(copy);
    }
    segment_release(sound);
}

static sufex_status build_small(void *context)
{
    struct segment *segment;
    const sufex_status status =
        segment_build(context, (struct span){0, 11}, INDEX_COMPACT, true, &alone, &segment);
    if (status == SUFEX_OK)
        EXPECT_EQUAL(range_size(segment_find(segment, bytes_of("ssi")).range), 2);
    segment_release(segment);
    return status;
}

TEST(a_compact_build_survives_each_failed_allocation)
{
    starve(build_small, "mississippi");
}

static struct segments *random_segments(struct bytes text, uint64_t *seed)
{
    struct segments *segments = NULL;
    const size_t most = random_below(seed, 2) ? 1 + text.length / 20 : text.length;
    while (segments_covered(segments) < text.length) {
        const position_t end = segments_covered(segments) + 1 + random_below(seed, most);
        EXPECT_OK(segments_extend(&segments, text.data, MIN(end, text.length),
                                  random_below(seed, 8) ? INDEX_COMPACT : INDEX_FULL,
                                  INDEX_LENGTH_MAX, &alone));
    }
    return segments;
}

TEST(the_pieces_of_a_pattern_are_those_of_the_whole_text)
{
    uint8_t bytes[600];
    uint64_t seed = 4;
    for (int round = 0; round < 70; round++) {
        const struct bytes text = {bytes, 20 + random_below(&seed, sizeof bytes - 20)};
        make_text(bytes, text.length, round % TEXT_KINDS, &seed);
        struct segments *segments = random_segments(text, &seed);
        struct pattern *pattern;
        struct buffer plain = {0};
        EXPECT_OK(pattern_create_over(segments, &pattern));
        for (int edit = 0; edit < 12; edit++) {
            uint8_t room[300];
            const struct bytes added = random_string(text, room, sizeof room, &seed);
            const struct span longest = occurrences_longest_prefix(segments, added);
            const size_t found = span_length(longest);
            ck_assert(!memcmp(bytes + longest.start, room, found));
            ck_assert(found == added.length || !naive_count(text, (struct bytes){room, found + 1}));

            const size_t position = random_below(&seed, plain.length + 1);
            const size_t removed = random_below(&seed, plain.length - position + 1);
            EXPECT_OK(pattern_replace(pattern, position, removed, added));
            buffer_splice(&plain, position, removed, added);
            for (struct span span = {0}; span.end < plain.length;) {
                const struct piece piece = pattern_piece_at(pattern, span.end);
                ck_assert(piece.occurs &&
                          !memcmp(bytes + piece.start, plain.data + piece.span.start,
                                  span_length(piece.span)));
                const struct bytes both = {plain.data + span.start, piece.span.end - span.start};
                ck_assert(!span.end || !naive_count(text, both));
                span = piece.span;
            }
        }
        pattern_free(pattern);
        buffer_free(&plain);
        segments_release(segments);
    }
}

TEST(long_repeats_have_the_same_nodes_and_states_as_in_the_full_index)
{
    uint8_t bytes[6000];
    uint64_t seed = 5;
    for (int round = 0; round < 8; round++) {
        make_text(bytes, sizeof bytes, TEXT_DNA, &seed);
        for (int copy = 0; copy < 3; copy++)
            memmove(bytes + random_below(&seed, 4000), bytes + random_below(&seed, 4000), 1500);
        const struct bytes text = {bytes, sizeof bytes};
        struct document *document;
        EXPECT_OK(document_open(&(struct source){.text = text}, 1,
                                &(struct document_options){.raw = true}, &document, NULL));
        EXPECT_OK(document_load(document, NULL, NULL));
        struct segments *whole = NULL,
                        *parts = random_segments(
                            (struct bytes){document_bytes(document), sizeof bytes}, &seed);
        EXPECT_OK(segments_extend(&whole, document_bytes(document), sizeof bytes, INDEX_FULL,
                                  INDEX_LENGTH_MAX, &alone));
        struct forest forests[2] = {forest_of(document, whole), forest_of(document, parts)};
        for (int trial = 0; trial < 40; trial++) {
            uint8_t room[700];
            const struct bytes string = random_string(text, room, sizeof room, &seed);
            struct locus nodes[2], children[2][256];
            size_t branches[2];
            for (size_t i = 0; i < 2; i++) {
                nodes[i] = walk_longest(&forests[i],
                                        walk_node(&forests[i], walk_locate(&forests[i], string)));
                branches[i] = forest_split(&forests[i], nodes[i], children[i]);
            }
            ck_assert(bytes_equal(forest_bytes(&forests[0], nodes[0]),
                                  forest_bytes(&forests[1], nodes[1])));
            EXPECT_EQUAL(nodes[1].count, naive_count(text, forest_bytes(&forests[1], nodes[1])));
            EXPECT_EQUAL(branches[1], branches[0]);
            for (size_t i = 0; i < branches[0]; i++)
                EXPECT_EQUAL(children[1][i].count, children[0][i].count);
        }
        segments_release(whole);
        segments_release(parts);
        document_close(document);
    }
}
