/* Circular sequences against the oracle, which searches five turns of each and keeps the middle;
 * and the errors of a match against a plain table of distances. */
#include <stdlib.h>
#include <string.h>

#include "support/shell.h"
#include "unit/search_oracle.h"

static struct document *sequences_of(const struct buffer *fasta)
{
    struct document *document;
    EXPECT_OK(document_open(&(struct source){.text = buffer_bytes(fasta)}, 1,
                            &(struct document_options){.input = INPUT_DNA}, &document, NULL));
    EXPECT_OK(document_load(document, NULL, NULL));
    return document;
}

static void add_match(struct expected *expected, struct match match)
{
    EXPECT(ARRAY_RESERVE(expected->items, expected->capacity, expected->count + 1), "no memory");
    expected->items[expected->count++] = match;
}

/* The matches that start in the middle one of so many turns of a record. */
static struct expected in_middle_turn(const struct document *document, struct span record,
                                      size_t turns, struct bytes pattern,
                                      const struct match_options *options)
{
    struct buffer fasta = {0};
    buffer_printf(&fasta, ">turns\n");
    for (size_t turn = 0; turn < turns; turn++)
        buffer_append(&fasta, document_bytes(document) + record.start, span_length(record));
    struct document *unrolled = sequences_of(&fasta);
    struct expected all = oracle_matches(unrolled, pattern, options), middle = {0};
    for (size_t i = 0; i < all.count; i++) {
        struct match match = all.items[i];
        if (match.position / span_length(record) != turns / 2)
            continue;
        match.position = record.start + match.position % span_length(record);
        add_match(&middle, match);
    }
    free(all.items);
    document_close(unrolled);
    buffer_free(&fasta);
    return middle;
}

static int by_place(const void *first, const void *second)
{
    const struct match *a = first, *b = second;
    return a->position != b->position ? (a->position < b->position ? -1 : 1)
                                      : a->reverse - b->reverse;
}

static void add_circle(struct expected *expected, const struct document *document,
                       struct span record, struct bytes pattern,
                       const struct match_options *options)
{
    const bool joined = span_length(record) >= pattern.length + options->edits;
    struct expected round = in_middle_turn(document, record, joined ? 5 : 1, pattern, options);
    struct expected cut = in_middle_turn(document, record, 1, pattern, options);
    bool found[2] = {false, false};
    for (size_t i = 0; i < round.count; i++) {
        add_match(expected, round.items[i]);
        found[round.items[i].reverse] = true;
    }
    for (size_t i = 0; i < cut.count; i++)
        if (!found[cut.items[i].reverse] && cut.items[i].position < record.start + options->edits)
            add_match(expected, cut.items[i]);
    free(round.items);
    free(cut.items);
}

static unsigned distance(const char *a, size_t a_length, const char *b, size_t b_length, bool edits)
{
    unsigned table[16][16];
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            table[i][j] = i && j ? table[i - 1][j - 1] + (a[i - 1] != b[j - 1]) : (unsigned)(i + j);
            if (i && j && edits)
                table[i][j] = MIN(table[i][j], MIN(table[i - 1][j], table[i][j - 1]) + 1);
        }
    }
    return table[a_length][b_length];
}

static void expect_errors(const struct matches *matches, const struct document *document,
                          struct match match, struct bytes pattern, bool edits)
{
    const struct span record =
        document_record(document, document_record_at(document, match.position)).span;
    char text[16], wanted[16];
    for (size_t i = 0; i < match.length; i++)
        text[i] = (char)document_bytes(
            document)[record.start + (match.position - record.start + i) % span_length(record)];
    for (size_t i = 0; i < pattern.length; i++)
        wanted[i] = (char)(match.reverse ? 'A' + 'T' - pattern.data[pattern.length - 1 - i]
                                         : pattern.data[i]);
    EXPECT_EQUAL(
        matches_errors(matches, (struct bytes){(uint8_t *)text, match.length}, match.reverse),
        distance(text, match.length, wanted, pattern.length, edits));
}

static void append_bases(struct buffer *text, size_t count, uint64_t *seed)
{
    const uint64_t bias = 2 + 6 * random_below(seed, 2);
    while (count--)
        buffer_append(text, random_below(seed, bias) ? "A" : "T", 1);
}

TEST(a_circle_has_the_matches_of_the_middle_turn_in_every_mode)
{
    size_t crossing = 0;
    for (uint64_t trial = 0, seed = 7; trial < 400; trial++) {
        struct buffer fasta = {0}, typed = {0};
        for (size_t record = 0; record < 3; record++) {
            buffer_printf(&fasta, "\n>r\n");
            append_bases(&fasta, random_below(&seed, trial % 50 ? 30 : 3000), &seed);
        }
        append_bases(&typed, 4 + random_below(&seed, 6), &seed);
        struct match_options options = {
            .both_strands = trial % 2,
            .wildcard = trial % 7 == 0,
            .mismatches = trial % 3 == 1 ? 1 + (uint32_t)random_below(&seed, 2) : 0,
            .edits = trial % 3 == 2 ? 1 + (uint32_t)random_below(&seed, 3) : 0};
        if (options.wildcard)
            buffer_splice(&typed, 1, 1, bytes_of("N"));
        const struct bytes pattern = buffer_bytes(&typed);
        struct document *document = sequences_of(&fasta);
        struct expected expected = {0};
        for (size_t record = 0; record < 3; record++)
            add_circle(&expected, document, document_record(document, record).span, pattern,
                       &options);
        if (expected.count)
            qsort(expected.items, expected.count, sizeof *expected.items, by_place);

        options.circular = true;
        struct segments *segments = segments_of(document, document_length(document), 4000);
        struct matches *matches;
        EXPECT_OK(search_once(document, segments, pattern, &options, NULL, &matches, NULL));
        EXPECT(matches_count(matches) == expected.count, "trial %d", (int)trial);
        for (size_t i = 0; i < expected.count; i++) {
            struct match got;
            EXPECT(matches_select(matches, i, &got) && by_place(&got, &expected.items[i]) == 0 &&
                       got.length == expected.items[i].length,
                   "trial %d, match %zu", (int)trial, i);
            if (!options.wildcard)
                expect_errors(matches, document, got, pattern, options.edits > 0);
            crossing += document_record_at(document, got.position) !=
                        document_record_at(document, got.position + got.length);
        }
        matches_release(matches);
        segments_release(segments);
        free(expected.items);
        document_close(document);
        buffer_free(&fasta);
        buffer_free(&typed);
    }
    ck_assert_uint_gt(crossing, 200);
}

TEST(every_format_prints_a_match_across_the_origin_whole)
{
    shell("printf '>p\\nTTCAAAAGAA\\n>q\\nGGGGGGG\\n' >r.fa");
    expect_output("sufex find --circular GAATTC r.fa", "r.fa:p:8:GAATTC\n");
    expect_output("sufex find --circular --bed GAATTC r.fa", "p\t7\t13\tGAATTC\t0\t+\n");
    expect_output("sufex find --circular --kwic GAATTC r.fa | tr -d ' '",
                  "p:8:TTCAAAA[GAATTC]AAAAGAA\n");
    expect_output("sufex find --circular --csv GAATTC r.fa | tail -n 1 | tr -d '\"'",
                  "r.fa:p:8,TTCAAAA,GAATTC,AAAAGAA\r\n");
    expect_output("sufex find --circular --json --mismatches=1 GAATTG r.fa | jq -c "
                  "'[.base, .length, .text, .errors]'",
                  "[8,6,\"GAATTC\",1]\n");
    expect_output("printf 'GGGG\\nAAT\\n' | sufex count --circular -f - r.fa", "7\n1\n");
    expect_error("sufex count --circular --lines GAATTC r.fa", "--lines");
    expect_output("sufex count --circular --edits=1 GGGT r.fa", "1\n");
    expect_error("sufex count --circular a --text=banana", "needs FASTA");
    expect_error("sufex count --circular -E A r.fa", "cannot be combined with --regex");
    expect_error("sufex count --circular --engine=naive A r.fa", "--circular");
}

TEST(json_gives_the_errors_of_a_match_in_a_sequence)
{
    shell("printf '>s\\nCCGATTACACCCGATACACCCTGTAGTCCC\\n' >s.fa");
    expect_output("sufex find --json --edits=1 --both-strands GATTACA s.fa | jq -c "
                  "'[.text, .strand, .errors]'",
                  "[\"GATTACA\",\"+\",0]\n[\"GATACA\",\"+\",1]\n[\"TGTAGTC\",\"-\",1]\n");
    expect_output("sufex find --json GATTACA s.fa | jq .errors", "0\n");
    expect_output(
        "sufex find --json --mismatches=1 --engine=fft-mismatches GATTACC s.fa | jq .errors",
        "1\n");
    expect_output("sufex find --json a --text=a | jq .errors", "null\n");
}
