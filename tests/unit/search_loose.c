/* Loose matching: what folds to what, and that scan, index and brute force agree. */
#include <string.h>

#include "support/shell.h"
#include "text/fold.h"
#include "unit/search_oracle.h"

/* The first few are ASCII, and the last are pieces of characters. */
static const char *const LETTERS[] = {
    "s",      "a",      " ",  "S",  "\n", "e", "f",    "i",    "'",        "-",      ".",
    "_",      "ß",      "ẞ",  "ſ",  "é",  "É", "á",    "Ａ",   "æ",        "ﬁ",      "İ",
    "ı",      "’",      "ʼ",  "—",  "…",  "в", "В",    "中",   "\u00AD",   "\u200B", "\u0301",
    "\u00A0", "\u3000", "カ", "ガ", "ｶ",  "ﾞ", "\x80", "\xFF", "\xE4\xB8",
};
#define ASCII_LETTERS 12
#define BEFORE_KANA 35

/* One letter in `rarity` is from the whole of the first `alphabet`. */
static void append_letters(struct buffer *text, size_t count, size_t alphabet, size_t rarity,
                           uint64_t *seed)
{
    for (size_t i = 0; i < count; i++) {
        const size_t common = random_below(seed, 2) ? 3 : ASCII_LETTERS;
        const char *letter =
            LETTERS[random_below(seed, random_below(seed, rarity) ? common : alphabet)];
        /* Two pieces must not make a character that the oracle does not know. */
        buffer_printf(text, "%s%s", letter, letter[0] == '\xE4' && !letter[2] ? "a" : "");
    }
}

static void try_documents(uint64_t seed, int documents, size_t letters, size_t longest)
{
    for (int i = 0; i < documents; i++) {
        const size_t alphabet = i % 2 ? BEFORE_KANA : COUNT_OF(LETTERS);
        const size_t rarity = (size_t[]){1, 3, 40}[i % 3], count = 1 + random_below(&seed, 2);
        struct buffer texts[2] = {0}, pattern = {0};
        for (size_t record = 0; record < count; record++)
            append_letters(&texts[record], 1 + random_below(&seed, letters), alphabet, rarity,
                           &seed);
        struct document *document =
            document_of((struct bytes[]){buffer_bytes(&texts[0]), buffer_bytes(&texts[1])}, count);
        const position_t length = document_length(document);
        struct segments *segments =
            segments_of(document, length, (offset_t)(length / (1 + random_below(&seed, 3)) + 1));
        for (int trial = 0; trial < 12; trial++) {
            const size_t start = random_below(&seed, length), most = random_below(&seed, longest);
            buffer_clear(&pattern);
            buffer_append(&pattern, document_bytes(document) + start,
                          trial % 3 ? MIN(most, length - start) : 0);
            append_letters(&pattern, pattern.length ? 0 : 1 + most % 3, alphabet, 2, &seed);
            const struct match_options options = {.loose = true,
                                                  .whole_words = trial % 4 == 0,
                                                  .word_chars = trial % 8 ? NULL : "'_"};
            expect_search(document, segments, buffer_bytes(&pattern), &options, &seed);
        }
        segments_release(segments);
        document_close(document);
        buffer_free(&texts[0]);
        buffer_free(&texts[1]);
        buffer_free(&pattern);
    }
}

TEST(loose_matches_agree_on_short_texts)
{
    try_documents(1, 300, 300, 12);
}

TEST(loose_matches_agree_where_they_are_too_many_to_list)
{
    try_documents(2, 12, 40000, 5);
}

TEST(loose_matches_agree_on_long_patterns)
{
    try_documents(3, 12, 6000, 900);
}

TEST(loose_folding_keeps_what_makes_another_letter)
{
    static const char *const PAIRS[][2] = {
        {"Straße STRASSE", "strasse strasse"},
        {"İIıi", "iiii"},
        {"“Don’t” «ça» – Łódź", "\"don't\" \"ca\" - lodz"},
        {"oﬃce Œuvre ＡＢ１", "office oeuvre ab1"},
        {"co\u00ADop \u200B\n\tx", "coop x"},
        {"Ἀθῆναι Ёж", "αθηναι еж"},
        {"שָׁלוֹם كَتَبَ", "שלום كتب"},
        {"Йї ｶﾞが 한글 किताब ทำ", "йї ガが 한글 किताब ทำ"},
        {"≠ ™ ½ x²", "≠ ™ ½ x²"},
    };
    struct buffer folded = {0};
    for (size_t i = 0; i < COUNT_OF(PAIRS); i++) {
        buffer_clear(&folded);
        fold_append(FOLD_LOOSE, bytes_of(PAIRS[i][0]), &folded);
        ck_assert_str_eq(buffer_string(&folded), PAIRS[i][1]);
    }
    buffer_free(&folded);
}

TEST(loose_folding_is_stable_includes_case_and_keeps_words_whole)
{
    for (uint32_t code = 0; code < UTF8_STRAY; code++) {
        uint32_t folded[FOLDED_MAX], again[FOLDED_MAX];
        const size_t count = fold_character(FOLD_LOOSE, code, folded);
        /* The iota below a letter is an accent, though its upper case is a letter. */
        EXPECT(code == 0x345 || (fold_character(FOLD_LOOSE, character_fold(code), again) == count &&
                                 memcmp(folded, again, count * sizeof *folded) == 0),
               "U+%X folds apart from its other case", code);
        for (size_t i = 0; i < count; i++)
            EXPECT(fold_character(FOLD_LOOSE, folded[i], again) == 1 && again[0] == folded[i] &&
                       character_in_word(folded[i]) == character_in_word(folded[0]),
                   "U+%X folds badly", code);
    }
}

TEST(loose_search_from_the_command_line)
{
    write_file("book", bytes_of("“Don’t,” said the Straße-\nkeeper’s cat_flap\n"));
    expect_output("sufex count --loose \"don't\" book", "1\n");
    expect_output("sufex find --offsets --loose 'STRASSE- keeper' book", "24\n");
    expect_run("sufex count --loose stras book", 1, "0\n");
    expect_output("sufex count --loose -w keeper book", "1\n");
    expect_run("sufex count --loose -w --word-chars=\\' keeper book", 1, "0\n");
    expect_run("sufex count -w --word-chars=_ cat book", 1, "0\n");
    expect_run("sufex count \"don't\" book 2>&1 >/dev/null", 1,
               "sufex: book: --loose would find 1\n");
    expect_run("sufex find -e '- keeper' book 2>&1", 1, "sufex: book: -s would find 1\n");
    expect_output("printf '>a\\nACGU\\n>b\\nACGT\\n' | sufex count --loose acgt", "2\n");
    expect_error("sufex count --loose --edits=1 cat book",
                 "--loose cannot be combined with --edits");
    expect_error("sufex count -w --word-chars='a b' cat book", "without white space");
    expect_error("sufex count -wE --word-chars=_ cat book", "cannot be combined with --regex");
}
