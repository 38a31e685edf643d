/* The lists of common, and the places of repeats, as a user runs them. */
#include <string.h>

#include "support/shell.h"

#define ONE_STRAND "sufex: only one strand was compared; --both-strands adds the other\n"

static void expect_with_notice(const char *command, const char *output, const char *notice)
{
    const struct ran *ran = shell("%s", command);
    ck_assert_str_eq(buffer_string(&ran->output), output);
    ck_assert_str_eq(buffer_string(&ran->errors), notice);
    EXPECT_EQUAL(ran->status, 0);
}

TEST(common_lists_matches_longest_first)
{
    expect_output("sufex common --top=3 --text=xabcay --text=bcabcz",
                  "3\t1\t2\tabc\n3\t2\t0\tbca\n");
    expect_output("sufex common --min-length=2 --text=ab.cd.ab --text=cdab",
                  "2\t0\t2\tab\n2\t3\t0\tcd\n2\t6\t2\tab\n");
    expect_output("sufex common --min-length=2 --unique --text=ab.cd.ab --text=cdab",
                  "2\t3\t0\tcd\n");
    expect_output("sufex common -wi --text='the Cats sat' --text='bathe cats sat.'",
                  "8\t4\t6\tcats sat\n");
    expect_output("sufex common --top=1 --text=abc --text=xyz", "");
    expect_error("echo abc | sufex common - -", "both come from standard input");
    expect_with_notice("sufex common --all --min-length=3 --text=abcdef --text=abc",
                       "3\t0\t0\tabc\n",
                       "sufex: 1 match covers 50.0% of the first text (3 of 6 bytes) and 100.0% of "
                       "the second text (3 of 3 bytes)\n");
}

TEST(plain_common_keeps_to_characters_only_in_valid_text)
{
    expect_output("sufex common --text=中a --text=丰a", "1\t3\t3\ta\n");
    expect_output("sufex common --raw --text=中a --text=丰a", "2\t0\t0\t\\xE4\\xB8\n");
}

TEST(common_gives_places_json_and_csv_for_files_and_folders)
{
    shell("mkdir d; printf 'x\\né one  TWO' >d/a; printf 'three' >d/b; echo 'One two three' >c");
    expect_output("sufex common -isw --top=2 --places d c",
                  "7\td/a:2:3\tc:1:1\tone two\n5\td/b:1:1\tc:1:9\tthree\n");
    expect_output("sufex common -isw --json d c",
                  "{\"length\":7,\"strand\":\"+\",\"a\":{\"file\":\"d/a\",\"line\":2,\"column\":3,"
                  "\"offset\":5,\"length\":8},\"b\":{\"file\":\"c\",\"line\":1,\"column\":1,"
                  "\"offset\":0,\"length\":7},\"text\":\"one two\"}\n");
    expect_output("sufex common --format=csv --text='=1+2' --text='x=1+2'",
                  "\xEF\xBB\xBFlength,a,b,text\r\n4,0,1,\"'=1+2\"\r\n");
}

TEST(columns_far_along_a_line_are_those_of_find)
{
    shell("seq 3000 | tr '\\n' , | sed 's/,/é/g' >a");
    const struct ran *ran = shell("for p in 2999é3000 1500é1501é 2000é2001é2; do sufex find $p a; "
                                  "done | cut -d: -f1-3 | tac");
    struct buffer wanted = {0};
    buffer_append(&wanted, ran->output.data, ran->output.length);
    expect_output("sufex common --top=3 --places a --text='2999é3000 1500é1501é 2000é2001é2' | "
                  "cut -f2",
                  buffer_string(&wanted));
    buffer_free(&wanted);
}

TEST(common_compares_both_strands_and_says_when_it_does_not)
{
    shell(
        "printf '>p\\nGG\\n>q x\\nCAACGGTNNNNNNNNN\\n' >a; printf '>r\\nNNNNNNNNNGGACCGUU\\n' >b");
    expect_with_notice("sufex common a b", "9\t10\t0\tNNNNNNNNN\n", ONE_STRAND);
    expect_output("sufex common --both-strands --places a b", "6\ta:q:2\tb:r:12\t-\tAACGGT\n");
    expect_output("sufex common --both-strands --paf a b",
                  "r\t17\t11\t17\t-\tq\t16\t1\t7\t6\t6\t255\n");
    expect_error("sufex common --paf a --text=ACGT", "--paf needs FASTA");
    expect_error("sufex common -w a b", "no words");
    expect_error("printf '>p\\nMKLLEQ\\n' >p; sufex common --both-strands --input=protein p p",
                 "protein");
}

TEST(common_joins_matches_across_small_changes)
{
    const char *texts =
        "--text='and the king rent his clothes' --text='and the lord rent his coat'";
    ck_assert_str_eq(
        buffer_string(&shell("sufex common --join=4 --min-length=5 %s", texts)->output),
        "23\t0\t0\t82.60\tand the king rent his c\n");
    ck_assert_str_eq(
        buffer_string(&shell("sufex common --join=3 --min-length=5 %s", texts)->output),
        "11\t12\t12\t100.00\t rent his c\n8\t0\t0\t100.00\tand the \n");
}

TEST(quadratically_many_pairs_are_refused_unless_only_the_best_are_wanted)
{
    shell("yes 'xthe same old words againp' | head -3000 | tr -d '\\n' >a; tr xp yq <a >b");
    expect_output("sufex common --top=2 a b",
                  "24\t1\t1\tthe same old words again\n24\t1\t27\tthe same old words again\n");
    expect_output("sufex common --top=2 --unique --min-length=9 a b", "");
    expect_error("sufex common --all a b", "more than 4000000 matches");
}

TEST(common_uses_a_saved_index_and_is_exact_in_little_memory)
{
    shell("seq 40000 >a; seq 20000 20002 >b; seq 30000 50000 >c");
    const char *wanted = "18\t108888\t0\t20000\\n20001\\n20002\\n\n";
    expect_output("sufex index a; sufex common a b", wanted);
    expect_output("rm a.sufex; sufex index --index-kind=compact a; sufex common a b", wanted);
    expect_output("sufex common --memory=4K a c | cut -f1-3", "60006\t168888\t0\n");
}

TEST(repeats_say_where_they_are)
{
    shell("printf 'One  two\\nx one two' >a; printf '>p\\nTTGACCA\\n>q\\nAGGTCC\\n' >b");
    expect_output("sufex repeats -is --top=1 --places a",
                  "7\t2\ta:1:1\tone two\n7\t2\ta:2:3\tone two\n");
    expect_output("sufex repeats -is --top=1 --json a",
                  "{\"length\":7,\"count\":2,\"text\":\"one two\",\"places\":[{\"file\":\"a\","
                  "\"line\":1,\"column\":1,\"offset\":0,\"length\":8},{\"file\":\"a\",\"line\":2,"
                  "\"column\":3,\"offset\":11,\"length\":7}]}\n");
    expect_output("sufex repeats --both-strands --min-length=4 b", "4\t2\tGACC\n");
    expect_output("sufex repeats --both-strands --min-length=4 --bed b",
                  "p\t2\t6\trepeat1\t0\t+\nq\t1\t5\trepeat1\t0\t-\n");
    expect_error("sufex repeats --bed a", "--bed needs FASTA");
    expect_output("sufex repeats --outermost --text=mississippi", "4\t2\tissi\n1\t4\ti\n1\t2\tp\n");
}
