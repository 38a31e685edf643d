/* Every mode and combination: scan, index and brute force agree, over any segments and records. */
#include <stdlib.h>
#include <string.h>

#include "search/scan/textbook.h"
#include "support/shell.h"
#include "text/characters.h"
#include "unit/search_oracle.h"

/* The first few are ASCII, the next are valid, and the last are pieces of characters. */
static const char *const LETTERS[] = {
    "a",  "b",      " ",      "A",      "\n",   "k",    "s",        "\t",   "?",
    "\\", "_",      "1",      "é",      "É",    "в",    "В",        "ᲀ",  "ſ",
    "中", "\u212A", "\u00A0", "\u3000", "\x80", "\xC3", "\xE4\xB8", "\xFF",
};
#define ASCII_LETTERS 12
#define VALID_LETTERS 22

static void append_letters(struct buffer *text, size_t count, size_t alphabet, uint64_t *seed)
{
    for (size_t i = 0; i < count; i++) {
        const char *letter = LETTERS[random_below(seed, random_below(seed, 2) ? 3 : alphabet)];
        buffer_append(text, letter, strlen(letter));
    }
}

static struct document *random_document(size_t letters, size_t alphabet, uint64_t *seed)
{
    struct buffer buffers[3] = {0};
    struct bytes texts[3];
    const size_t count = 1 + random_below(seed, 2) * 2;
    for (size_t i = 0; i < count; i++) {
        append_letters(&buffers[i], random_below(seed, letters), alphabet, seed);
        texts[i] = buffer_bytes(&buffers[i]);
    }
    struct document *document = document_of(texts, count);
    for (size_t i = 0; i < count; i++)
        buffer_free(&buffers[i]);
    return document;
}

/* One segment, or tiny ones, with or without a tail. */
static struct segments *random_segments(const struct document *document, uint64_t *seed)
{
    const position_t length = document_length(document);
    const position_t covered = random_below(seed, 3) ? length : random_below(seed, length + 1);
    const position_t most = random_below(seed, 2) ? length : length / (1 + random_below(seed, 12));
    return segments_of(document, covered, (offset_t)most + 1);
}

/* Mostly cut from the text, at any byte, so that it occurs. */
static void random_pattern(struct buffer *pattern, const struct document *document, size_t most,
                           size_t alphabet, uint64_t *seed)
{
    const position_t length = document_length(document), start = random_below(seed, length + 1);
    const size_t wanted = random_below(seed, most);
    buffer_clear(pattern);
    buffer_append(pattern, document_bytes(document) + start, MIN(wanted, length - start));
    if (pattern->length && random_below(seed, 3) == 0)
        pattern->data[random_below(seed, pattern->length)] = '?';
    append_letters(pattern, pattern->length ? random_below(seed, 3) / 2 : 1, alphabet, seed);
}

static struct match_options random_options(struct bytes pattern, uint64_t *seed)
{
    const uint64_t shape = random_below(seed, 4);
    const uint32_t errors = 1 + (uint32_t)random_below(seed, random_below(seed, 4) ? 2 : 5);
    size_t characters = 0;
    for (size_t i = 0; i < pattern.length; i++)
        characters += !utf8_continues(pattern.data[i]) && pattern.data[i] != '\\';
    return (struct match_options){
        .ignore_case = random_below(seed, 2),
        .whole_words = random_below(seed, 4) == 0,
        .word_chars = characters % 2 ? "_?" : NULL,
        .wildcard = random_below(seed, 3) == 0,
        .any_space = shape == 1,
        .mismatches = shape == 2 ? errors : 0,
        .edits = shape == 3 && errors < characters ? errors : 0,
    };
}

static void try_documents(uint64_t seed, int documents, size_t letters, size_t longest)
{
    static const size_t ALPHABETS[] = {ASCII_LETTERS, VALID_LETTERS, COUNT_OF(LETTERS)};
    struct buffer pattern = {0};
    for (int i = 0; i < documents; i++) {
        const size_t alphabet = ALPHABETS[i % 3];
        struct document *document = random_document(letters, alphabet, &seed);
        struct segments *segments = random_segments(document, &seed);
        for (int trial = 0; trial < 16; trial++) {
            random_pattern(&pattern, document, longest, alphabet, &seed);
            const struct match_options options = random_options(buffer_bytes(&pattern), &seed);
            expect_search(document, segments, buffer_bytes(&pattern), &options, &seed);
        }
        segments_release(segments);
        document_close(document);
    }
    buffer_free(&pattern);
}

TEST(modes_agree_on_short_texts)
{
    try_documents(1, 300, 300, 9);
}

TEST(modes_agree_where_matches_are_too_many_to_list)
{
    try_documents(2, 9, 30000, 4);
}

TEST(modes_agree_on_patterns_longer_than_a_word)
{
    try_documents(3, 12, 900, 400);
}

TEST(modes_agree_on_a_file_that_is_mapped)
{
    uint64_t seed = 8;
    struct buffer text = {0};
    append_letters(&text, 300000, COUNT_OF(LETTERS), &seed);
    buffer_printf(&text, "a%*sb", 100000, "");
    append_letters(&text, 1000, COUNT_OF(LETTERS), &seed);
    write_file("file", buffer_bytes(&text));
    struct document *document;
    EXPECT_OK(document_open(&(struct source){.path = "file"}, 1,
                            &(struct document_options){.raw = true}, &document, NULL));
    EXPECT_OK(document_load(document, NULL, NULL));
    static const struct match_options MODES[] = {
        {0}, {.any_space = true, .whole_words = true}, {.edits = 2}, {.regex = true}};
    for (size_t i = 0; i < COUNT_OF(MODES); i++)
        expect_search(document, NULL, bytes_of("a b"), &MODES[i], &seed);
    document_close(document);
    buffer_free(&text);
}

TEST(modes_agree_where_a_long_pattern_overlaps_itself)
{
    uint64_t seed = 9;
    for (int i = 0; i < 24; i++) {
        struct buffer unit = {0}, text = {0};
        append_letters(&unit, 1 + random_below(&seed, 3), COUNT_OF(LETTERS), &seed);
        while (text.length < 9000) {
            buffer_append(&text, unit.data, unit.length);
            append_letters(&text, random_below(&seed, 60) == 0, COUNT_OF(LETTERS), &seed);
        }
        const struct bytes whole = buffer_bytes(&text);
        struct document *document = document_of(&whole, 1);
        const struct match_options options = {
            .ignore_case = true, .any_space = i % 2, .whole_words = i % 3 == 0};
        expect_search(document, NULL, (struct bytes){text.data + i, 90}, &options, &seed);
        document_close(document);
        buffer_free(&unit);
        buffer_free(&text);
    }
}

TEST(many_errors_use_several_words)
{
    uint64_t seed = 4;
    uint8_t text[900], pattern[300];
    make_text(text, sizeof text, TEXT_DNA, &seed);
    struct document *document = document_of(&(struct bytes){text, sizeof text}, 1);
    for (uint32_t errors = 16; errors <= ERRORS_MAX; errors += 16) {
        memcpy(pattern, text + 200, sizeof pattern);
        for (uint32_t i = 0; i < errors; i++)
            pattern[random_below(&seed, sizeof pattern)] = 'x';
        const struct bytes whole = {pattern, sizeof pattern};
        expect_search(document, NULL, whole, &(struct match_options){.mismatches = errors}, &seed);
        memmove(pattern + 70, pattern + 73, sizeof pattern - 73);
        expect_search(document, NULL, (struct bytes){pattern, 2 * errors + 60},
                      &(struct match_options){.edits = errors}, &seed);
    }
    document_close(document);
}

TEST(strands_and_codes_agree_in_sequences)
{
    uint64_t seed = 5;
    for (int i = 0; i < 40; i++) {
        struct buffer fasta = {0};
        for (int record = 0; record <= i % 3; record++) {
            buffer_printf(&fasta, "%s>r%d\n", record ? "\n" : "", record);
            for (size_t left = i < 3 ? 12000 : 1 + random_below(&seed, 400); left; left--)
                buffer_append(&fasta, &"ACGTATATNR"[random_below(&seed, 10)], 1);
        }
        struct document *document;
        EXPECT_OK(document_open(&(struct source){.text = buffer_bytes(&fasta)}, 1,
                                &(struct document_options){.input = INPUT_FASTA}, &document, NULL));
        EXPECT_OK(document_load(document, NULL, NULL));
        struct segments *segments = random_segments(document, &seed);
        for (int trial = 0; trial < 20; trial++) {
            uint8_t bases[8];
            const struct bytes pattern = {bases, 1 + random_below(&seed, sizeof bases)};
            struct match_options options = random_options((struct bytes){0}, &seed);
            for (size_t at = 0; at < pattern.length; at++)
                bases[at] = (uint8_t) "ATATACGRYN?"[random_below(&seed, 10 + options.wildcard)];
            options.edits = !options.mismatches && pattern.length > 3 && trial % 2;
            options.any_space = false;
            options.both_strands = trial % 5;
            expect_search(document, segments, pattern, &options, &seed);
        }
        segments_release(segments);
        document_close(document);
        buffer_free(&fasta);
    }
}

TEST(expressions_agree_with_the_interpreter_on_every_line)
{
    static const char *const PARTS[] = {
        "a",      "b",     "ab",     " ",           "a?",       "b*",     "a+",
        "b{0,2}", "(a|b)", "(ab)?",  "[ab]",        "[]a]",     "[^a]",   "[|(]?",
        ".",      "\\w",   "\\s",    "\\b",         "\\?",      "é",      "é?",
        "ks",     "|",     "^",      "$",           "(?!ab)",   "(?i)",   "\\x61b",
        "\\W\\D", "a*?",   "(?<=a)", "[[:alpha:]]", "\\Qa|\\E", "(?x) a", "ab(*ACCEPT)",
    };
    uint64_t seed = 6;
    for (int i = 0; i < 100; i++) {
        struct document *document = random_document(1500, i % 2 ? VALID_LETTERS : 4, &seed);
        struct segments *segments = random_segments(document, &seed);
        for (int trial = 0; trial < 12; trial++) {
            struct buffer pattern = {0};
            for (size_t left = 1 + random_below(&seed, 5); left; left--)
                buffer_printf(&pattern, "%s",
                              PARTS[random_below(&seed, left % 2 ? COUNT_OF(PARTS) : 4)]);
            const struct match_options options = {
                .regex = true, .ignore_case = trial % 3 == 0, .whole_words = trial % 4 == 0};
            expect_search(document, segments, buffer_bytes(&pattern), &options, &seed);
            buffer_free(&pattern);
        }
        segments_release(segments);
        document_close(document);
    }
}

TEST(the_lessons_matchers_give_the_same_matches)
{
    uint64_t seed = 7;
    struct buffer pattern = {0};
    for (size_t i = 0; i < (size_t)20 * MATCHER_COUNT; i++) {
        const struct matcher *matcher = &MATCHERS[i % MATCHER_COUNT];
        struct document *document = random_document(200, COUNT_OF(LETTERS), &seed);
        random_pattern(&pattern, document, 6, COUNT_OF(LETTERS), &seed);
        const struct match_options options = {
            .ignore_case = random_below(&seed, 3) == 0,
            .whole_words = random_below(&seed, 4) == 0,
            .wildcard = matcher->takes_wildcard,
            .mismatches = matcher->takes_mismatches ? (uint32_t)random_below(&seed, 3) : 0,
        };
        struct matches *matches;
        struct expected expected = oracle_matches(document, buffer_bytes(&pattern), &options);
        EXPECT_OK(textbook_search(matcher, document, buffer_bytes(&pattern), &options, NULL,
                                  &matches, NULL));
        expect_matches(matches, document, &expected, &seed, matcher->name);
        free(expected.items);
        matches_release(matches);
        document_close(document);
    }
    buffer_free(&pattern);
}

TEST(every_character_is_among_the_cases_of_its_folding)
{
    for (uint32_t code = 0; code < 0x20000; code++) {
        uint32_t cases[CASES_MAX];
        size_t count = character_cases(character_fold(code), cases);
        while (count && cases[count - 1] != code)
            count--;
        EXPECT(count, "U+%04X is not found by its folding", code);
    }
    /* From Unicode's CaseFolding.txt: statuses C and S apply, F and T do not. */
    static const uint32_t FOLDINGS[][2] = {{0x1E9E, 0xDF}, {0xDF, 0xDF},     {0x130, 0x130},
                                           {0x131, 0x131}, {0x3C2, 0x3C3},   {0x1F88, 0x1F80},
                                           {0x1C5, 0x1C6}, {0xAB70, 0x13A0}, {0x10400, 0x10428}};
    for (size_t i = 0; i < COUNT_OF(FOLDINGS); i++)
        EXPECT_EQUAL(character_fold(FOLDINGS[i][0]), FOLDINGS[i][1]);
}

/* `marked` has a ^ under each byte that differs. */
static void expect_differences(const char *pattern, struct match_options options, const char *text,
                               const char *marked)
{
    const struct bytes bytes = bytes_of(text);
    struct document *document = document_of(&bytes, 1);
    struct matches *matches;
    EXPECT_OK(search_once(document, NULL, bytes_of(pattern), &options, NULL, &matches, NULL));
    EXPECT_EQUAL(matches_count(matches), 1);
    uint8_t differs[32] = {0};
    matches_differences(matches, (struct span){0, bytes.length}, differs);
    for (size_t i = 0; i < bytes.length; i++)
        EXPECT(differs[i] == (i < strlen(marked) && marked[i] == '^'), "%s: byte %zu", text, i);
    matches_release(matches);
    document_close(document);
}

TEST(a_misspelt_word_is_one_match_with_its_difference_marked)
{
    const struct match_options two = {.edits = 2};
    expect_differences("desert", two, "the desert is", "");
    expect_differences("desert", two, "the dezert is", "      ^");
    expect_differences("desert", two, "the deslert is", "       ^");
    expect_differences("desert", two, "the dsert is", "     ^");
    expect_differences("desert", two, "the deser", "        ^");
    expect_differences("desert", two, "the xeserx is", "    ^    ^");
    expect_differences("abc", (struct match_options){.mismatches = 1}, "xaxc", "  ^");
    expect_differences("cafe", (struct match_options){.mismatches = 1}, "café", "   ^^");
    expect_differences("AAAC", (struct match_options){.mismatches = 1, .both_strands = true},
                       "GTCT", "  ^");
}
