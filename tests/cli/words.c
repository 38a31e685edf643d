/* sufex words, and find --csv. */
#include "support/oracle.h"
#include "support/shell.h"

#define MARK "\xEF\xBB\xBF"

TEST(words_are_folded_and_ties_are_in_byte_order)
{
    expect_output("sufex words --text='b A, É a é Z'", "2\ta\n2\té\n1\tb\n1\tz\n");
    expect_output("sufex words --loose --word-chars=\"'\" --text='Don’t dön‘t Straße STRASSE'",
                  "2\tdon't\n2\tstrasse\n");
    expect_output("seq 30 | sufex words | wc -l; seq 30 | sufex words --all | wc -l", "20\n30\n");
    expect_output("sufex words --text=", "");
}

TEST(words_in_chinese_are_characters)
{
    expect_output("sufex words --length=2 --text='中国，中国人 国'", "2\t中国\n1\t国人\n");
}

TEST(words_can_leave_out_the_common_and_the_rare)
{
    expect_output("sufex words --skip-common=1 --min-count=2 --text='a a a b b c c d'",
                  "2\tb\n2\tc\n");
    expect_output("sufex words --skip-common=2 --length=2 --text='a a a b b c c d'",
                  "1\tb c\n1\tc c\n1\tc d\n");
}

/* Worked from the four cells: G² is 2 Σ O ln(O/E). */
TEST(words_have_the_scores_of_their_formulas)
{
    /* Cells 2 2 0 4 for x, and 2 2 1 3 for y; logDice 14 + log2(4/4) and 14 + log2(4/5). */
    expect_output("sufex words --near=p --window=1 --text='x p y z x p y y'",
                  "2\tx\t2\t3.45\t14.00\n2\ty\t3\t0.54\t13.68\n");
    /* Cells 3 1 1 3. */
    expect_output("echo a b b b >other; sufex words --against=other --text='a a a b'",
                  "3\ta\t1\t2.09\t1.58\n1\tb\t3\t-2.09\t-1.58\n");
    expect_output(
        "sufex words --against=other --length=2 --order=count --text='a b a b' | cut -f -3",
        "2\ta b\t1\n1\tb a\t0\n");
}

TEST(words_print_as_csv_and_json)
{
    expect_output("sufex words --format=csv --word-chars== --text='=a b' --text=b",
                  MARK "count,word,files\r\n2,\"b\",2\r\n1,\"'=a\",1\r\n");
    expect_output("sufex words --format=json --text='a a' | jq -c .",
                  "[{\"count\":2,\"word\":\"a\"}]\n");
}

TEST(words_refuses_what_has_no_meaning)
{
    expect_error("sufex words --text=a --after=a --near=a", "choose one");
    expect_error("sufex words --text=a --all --top=1", "choose one");
    expect_error("sufex words --text=a --window=2", "needs --near");
    expect_error("sufex words --text=a --near=a --length=2", "single words");
    expect_error("sufex words --text=a --after=,", "no word");
    expect_error("sufex words --text=a --order=strength", "scores");
    expect_error("sufex words --text=a --both-strands", "DNA");
    expect_error("sufex words --text=a --format=dot", "tsv|csv|json");
    expect_error("sufex dump tree --text=a --format=csv", "text|dot|json");
    expect_error("sufex words --text=a --against=absent", "absent");
    expect_error("sufex words --text=a --against=/dev/null", "nothing to compare");
    expect_error("printf '>a\\nACGT\\n' | sufex words --text=a --against=-", "sequences");
}

TEST(words_says_when_a_pattern_would_occur_loosely)
{
    expect_output("sufex words --text='I don’t go' --after=\"don't\" 2>&1",
                  "sufex: 'don't' does not occur as whole words; --loose would find 1\n");
    expect_output("sufex words --text='I don’t go' --after=\"don't\" --loose", "1\tgo\n");
}

TEST(the_help_of_words_cuts_no_choice_short)
{
    expect_output("sufex words --help | grep -c -e '|archive$' -e '|count$'", "2\n");
}

TEST(words_alone_means_the_file_of_that_name)
{
    expect_output("echo a | sufex words", "1\ta\n");
    expect_output("echo b >words; sufex words words", "1\tb\n");
    expect_output("sufex view words >viewed 2>&1; sufex words 2>&1 | cmp - viewed", "");
}

/* Short k-mers are their own keys, and long ones have fingerprints. The text has repeats,
 * palindromes, both strands of one stretch, and an N. */
TEST(words_in_sequences_are_kmers_with_the_counts_of_a_search)
{
    uint8_t bases[150];
    uint64_t seed = 21;
    make_text(bases, sizeof bases, TEXT_DNA, &seed);
    write_file("bases", (struct bytes){bases, sizeof bases});
    shell("b=$(tr a-z A-Z <bases); r=$(echo $b | tr ACGT TGCA | sed 's/./&\\n/g' | tac | tr -d "
          "'\\n');"
          "printf '>one\\n%%s\\n>two\\n%%s\\n' $b$r ${b}N$r >a.fa");
    static const int LENGTHS[] = {1, 2, 21, 32, 33, 40};
    for (size_t i = 0; i < 2 * COUNT_OF(LENGTHS); i++) {
        const int length = LENGTHS[i / 2];
        const char *strands = i % 2 ? "--both-strands" : "";
        shell("sufex words --all --length=%d %s a.fa >rows", length, strands);
        shell("cut -f 2 rows | sufex count %s -f - a.fa >counts", strands);
        expect_output("test -s rows && cut -f 1 rows | cmp - counts", "");
        expect_output("LC_ALL=C sort -c -k 1,1nr -k 2 rows", "");
        /* Palindromes would count twice. */
        if (i % 2 && length % 2 == 0)
            continue;
        const struct ran *ran =
            shell("test $(awk '{ n += $1 } END { print n }' rows) = %d", 600 - 3 * (length - 1));
        EXPECT(ran->status == 0, "%d-mers are missing", length);
    }
    expect_output("printf '>a\\nTTUU\\n' | sufex words --length=3 --both-strands", "2\tAAA\n");
}

TEST(words_agree_with_count_on_real_prose)
{
    static const char *const OPTIONS[] = {"", "--loose", "--word-chars=_-"};
    for (size_t i = 0; i < COUNT_OF(OPTIONS); i++) {
        shell(
            "cat \"$SUFEX_SOURCE/COPYING\" >text; sufex words --top=300 --length=%zu %s text >rows;"
            "cut -f 2 rows | sufex count -i -s -w %s -f - text >counts",
            i + 1, OPTIONS[i], OPTIONS[i]);
        expect_output("wc -l <rows; cut -f 1 rows | cmp - counts", "300\n");
    }
}

TEST(a_concordance_of_words_is_safe_in_a_spreadsheet)
{
    expect_output("printf '=1+\\n\"x\" @y' >-a; sufex find --csv '\"x\"' -- -a",
                  MARK "place,left,match,right\r\n"
                       "\"'-a:2:1\",\"'=1+ \",\"\"\"x\"\"\",\"' @y\"\r\n");
    expect_error("sufex find --csv --json a --text=a", "choose one");
}
