/* Searches of DNA, RNA and protein against the oracle, and the hints for those that find nothing.
 */
#include <stdlib.h>
#include <string.h>

#include "classic/matching/matchers.h"
#include "search/hints/sequence.h"
#include "search/results/pins.h"
#include "search/scan/textbook.h"
#include "support/shell.h"
#include "unit/search_oracle.h"

static struct document *sequences_of(struct bytes fasta, enum input_kind kind)
{
    struct document *document;
    EXPECT_OK(document_open(&(struct source){.text = fasta}, 1,
                            &(struct document_options){.input = kind}, &document, NULL));
    EXPECT_OK(document_load(document, NULL, NULL));
    return document;
}

static void append_random(struct buffer *text, const char *letters, size_t count, uint64_t *seed)
{
    while (count--)
        buffer_append(text, &letters[random_below(seed, strlen(letters))], 1);
}

static void expect_textbook(const struct document *document, struct bytes pattern,
                            const struct match_options *options, uint64_t *seed)
{
    const struct matcher *matcher = &MATCHERS[random_below(seed, MATCHER_COUNT)];
    if (textbook_check(matcher, options, NULL) != SUFEX_OK)
        return;
    struct expected expected = oracle_matches(document, pattern, options);
    struct matches *matches;
    EXPECT_OK(textbook_search(matcher, document, pattern, options, NULL, &matches, NULL));
    expect_matches(matches, document, &expected, seed, matcher->name);
    matches_release(matches);
    free(expected.items);
}

TEST(every_mode_agrees_with_the_oracle_in_every_alphabet)
{
    static const char *const TEXTS[] = {"ACGTTTAN", "ACGUUUAB", "ACGTUTUY", "TUTUTUTA", "NDELTUXQ"};
    static const char *const PATTERNS[] = {"ATUTUCGTUAN", "ATURYSWKMBDHVN?", "NDTUXBZJ?"};
    uint64_t seed = 13;
    for (size_t i = 0; i < 50; i++) {
        const bool protein = i % COUNT_OF(TEXTS) == COUNT_OF(TEXTS) - 1;
        struct buffer fasta = {0}, typed = {0}, prepared = {0};
        for (size_t record = 0; record <= i % 3; record++) {
            buffer_printf(&fasta, "\n>r\n");
            append_random(&fasta, TEXTS[i % COUNT_OF(TEXTS)], i < 5 ? 6000 : 300, &seed);
        }
        struct document *document =
            sequences_of(buffer_bytes(&fasta), protein ? INPUT_PROTEIN : INPUT_RNA);
        struct segments *segments =
            segments_of(document, document_length(document) - i % 2 * 50, i < 5 ? 8000 : 250);
        for (size_t trial = 0; trial < 16; trial++) {
            const struct match_options options = {
                .ignore_case = trial % 7 == 6,
                .wildcard = trial % 4 == 1,
                .both_strands = !protein && trial % 3 == 2,
                .mismatches = trial % 8 == 3 || trial == 13,
                .edits = trial % 8 == 7 || trial == 9,
            };
            buffer_clear(&typed);
            append_random(&typed, PATTERNS[protein ? 2 : options.wildcard],
                          2 + random_below(&seed, 5), &seed);
            if (trial == 4) { /* long enough for the search by borders */
                buffer_clear(&typed);
                append_random(&typed, "TU", 12, &seed);
            }
            EXPECT_OK(document_prepare(document, buffer_bytes(&typed), false, &prepared));
            const struct bytes pattern = buffer_bytes(random_below(&seed, 2) ? &typed : &prepared);
            expect_search(document, segments, pattern, &options, &seed);
            expect_textbook(document, pattern, &options, &seed);
        }
        segments_release(segments);
        document_close(document);
        buffer_free(&fasta);
        buffer_free(&typed);
        buffer_free(&prepared);
    }
}

TEST(a_pin_is_counted_again_when_the_letters_turn_out_otherwise)
{
    struct document *document;
    struct pins *pins;
    EXPECT_OK(document_open(&(struct source){.text = bytes_of(">a\nGATTACA\n>b\nGAUUACA\n")}, 1,
                            &(struct document_options){0}, &document, NULL));
    EXPECT_OK(pins_create(document, &pins));
    EXPECT_OK(pins_add(pins, bytes_of("ATTA"), &(struct match_options){0}, NULL));
    EXPECT_OK(pins_run(pins, NULL, NULL, NULL));
    EXPECT_OK(document_load(document, NULL, NULL));
    EXPECT_OK(pins_run(pins, NULL, NULL, NULL));
    EXPECT(pins_get(pins, 0).final, "the count is not final");
    EXPECT_EQUAL(pins_get(pins, 0).count, 2);
    pins_free(pins);
    document_close(document);
}

static void expect_hint(const struct document *document, const char *pattern,
                        struct match_options options, const char *words)
{
    struct buffer hint = {0};
    EXPECT_OK(sequence_hint(document, bytes_of(pattern), &options, "--wildcard", NULL, &hint));
    EXPECT(words ? strstr(buffer_string(&hint), words) != NULL : !hint.length, "%s: '%s'", pattern,
           buffer_string(&hint));
    buffer_free(&hint);
}

TEST(hints_name_the_header_or_the_code)
{
    const struct match_options exact = {0};
    struct buffer fasta = {0};
    for (int record = 0; record < 3000; record++)
        buffer_printf(&fasta, ">contig%d %s\nACGT\n", record,
                      record == 2500 ? "harbour plasmid" : "");
    struct document *document = sequences_of(buffer_bytes(&fasta), INPUT_AUTO);
    expect_hint(document, ">contig7", exact, "header of 'contig7'");
    expect_hint(document, "2500 Harbour", exact, "header of 'contig2500'");
    expect_hint(document, "HARBOTRPLASMID", exact, "header of 'contig2500'");
    expect_hint(document, "plas+mid$", (struct match_options){.regex = true}, "'contig2500'");
    expect_hint(document, "1contig2", exact, NULL);
    expect_hint(document, "ggryc", exact, "R is an IUPAC code");
    expect_hint(document, "GGRYC", (struct match_options){.wildcard = true}, NULL);
    expect_hint(document, "GGUUC", exact, NULL);
    expect_hint(document, "REFUSE", exact, NULL);
    document_close(document);
    document = sequences_of(bytes_of(">p\nMKVLEEQPLF\n"), INPUT_AUTO);
    expect_hint(document, "NXS", exact, "X is an IUPAC code");
    expect_hint(document, "NRS", exact, NULL);
    document_close(document);
    buffer_free(&fasta);
}
