/* dump, stats, repeats and common, as a user runs them. */
#include <string.h>

#include "classic/sorting/sorters.h"
#include <stdio.h>

#include "support/shell.h"

#define FLAT " | tr '\\n' ' '"

TEST(dump_prints_the_arrays_of_the_worked_examples)
{
    static const char *const EXAMPLES[][3] = {
        {"bccaababa$", "9 8 3 6 4 7 5 0 2 1 ", "0 0 1 1 3 0 2 1 0 1 "},
        {"mississippi", "10 7 4 1 0 9 8 6 3 5 2 ", "0 1 1 4 0 0 1 0 2 1 3 "},
        {"aabaabaabba", "10 0 3 6 1 4 7 9 2 5 8 ", "0 1 6 3 1 5 2 0 2 4 1 "},
        {"abacabababaaca", "13 10 8 6 4 0 11 2 9 7 5 1 12 3 ", "0 1 1 3 5 3 1 3 0 2 4 2 0 2 "},
        {"baabac", "1 2 4 0 3 5 ", "0 1 1 0 2 0 "},
        {"bbaabac", "2 3 5 1 4 0 6 ", "0 1 1 0 2 1 0 "},
        {"", "", ""},
    };
    for (size_t i = 0; i < COUNT_OF(EXAMPLES); i++) {
        ck_assert_str_eq(
            buffer_string(&shell("sufex dump sa --text='%s'" FLAT, EXAMPLES[i][0])->output),
            EXAMPLES[i][1]);
        ck_assert_str_eq(
            buffer_string(&shell("sufex dump lcp --text='%s'" FLAT, EXAMPLES[i][0])->output),
            EXAMPLES[i][2]);
    }
    expect_output("printf baabac | sufex dump isa" FLAT, "3 0 1 4 2 5 ");
}

TEST(every_sorter_dumps_what_the_index_does)
{
    expect_output("seq 2000 > text; for a in sa isa lcp; do sufex dump $a text > $a; done; "
                  "wc -l < lcp",
                  "8893\n");
    for (size_t i = 0; sorter_at(i); i++)
        EXPECT_EQUAL(shell("for a in sa isa lcp; do sufex dump $a --algorithm=%s text | cmp - $a "
                           "|| exit; done",
                           sorter_at(i)->name)
                         ->status,
                     0);
}

TEST(dump_writes_a_tree_as_text_and_json)
{
    expect_output("sufex dump tree --text=aab", "0  count 3  terminal\n"
                                                "  \"a\" -> 1  count 2  link 0\n"
                                                "    \"ab\" -> 3  count 1  link 4  terminal\n"
                                                "    \"b\" -> 4  count 1  link 2  terminal\n"
                                                "  \"b\" -> 2  count 1  link 0  terminal\n");
    expect_output(
        "sufex dump cdawg --format=json --text=é",
        "{\"nodes\": [\n"
        "  {\"id\": 0, \"terminal\": true, \"link\": null, \"count\": 2, \"length\": 0},\n"
        "  {\"id\": 1, \"terminal\": true, \"link\": 0, \"count\": 1, \"length\": 2}\n"
        "], \"edges\": [\n"
        "  {\"from\": 0, \"to\": 1, \"label\": \"é\"}\n"
        "]}\n");
    expect_output("sufex dump automaton --text=aab | grep -c -e '->'", "5\n");
}

TEST(the_textbook_builders_give_graphs_of_the_same_size)
{
    expect_output("for a in trie:suffix-trie tree:mccreight tree:ukkonen "
                  "automaton:suffix-automaton cdawg:cdawg; do sufex dump ${a%:*} --format=json "
                  "--algorithm=${a#*:} --text=mississippi | grep -c '\"id\"'; done" FLAT,
                  "54 17 17 18 6 ");
    expect_output("sufex dump tree --algorithm=ukkonen --text=mississippi | wc -l", "17\n");
}

TEST(awkward_bytes_stay_text_in_json_and_dot)
{
    write_file("text", (struct bytes){(const uint8_t *)"\"\\N&lt;\033\0\n\377", 11});
    const char *json = buffer_string(&shell("sufex dump tree --raw --format=json text")->output);
    ck_assert_ptr_nonnull(strstr(json, "\"\\\"\\\\N&lt;\\u001b\\u0000\\n\\u00ff\""));
    const char *dot = buffer_string(&shell("sufex dump tree --raw --format=dot text")->output);
    ck_assert_ptr_nonnull(strstr(dot, "[label=\"\\\"\\\\N&amp;lt;^[^@↵\\\\xFF\"]"));
    if (shell("command -v dot")->status != 0)
        return;
    expect_output("for s in trie tree automaton cdawg; do sufex dump $s --raw --format=dot text "
                  "| dot -Tsvg | grep -c '</svg>'; done; head -c 300 /dev/zero | sufex dump tree "
                  "--raw --format=dot -e '' --text=a - | dot -Tsvg | grep -c '</svg>'" FLAT,
                  "1\n1\n1\n1\n1 ");
}

TEST(dump_refuses_what_it_cannot_do_and_says_why)
{
    expect_error("sufex dump", "sa, isa, lcp, trie");
    expect_error("sufex dump forest --text=a", "not 'forest'");
    expect_error("sufex dump sa --format=dot --text=a", "--format does not apply");
    expect_error("sufex dump sa --algorithm=bogo --text=a", "bogo");
    expect_error("sufex dump tree --algorithm=cdawg --text=a", "mccreight or ukkonen");
    expect_error("sufex dump tree --algorithm=ukkonen --text=a --text=b", "one text");
    expect_error("sufex dump tree missing", "missing");
    expect_error("seq 1000 | sufex dump trie", "limit: 1000 bytes");
    expect_error("seq 10000 | sufex dump tree", "-e PATTERN");
    expect_error("sufex dump tree --text=a -e \"$(seq 5000)\"", "limit: 10000 bytes");
    expect_error("sufex common --text=a", "two files");
}

TEST(stats_repeats_and_common_answer_for_small_texts)
{
    expect_output("sufex stats --text=mississippi",
                  "length\t11\nrecords\t1\nalphabet\t4\ndistinct-substrings\t53\n"
                  "longest-repeat-length\t4\nlongest-repeat-offset\t1\n"
                  "shortest-unique-length\t1\nshortest-unique-offset\t0\n");
    expect_output("sufex stats --text= | cut -f2" FLAT, "0 1 0 0 0 0 ");
    expect_output("sufex repeats --text=mississippi", "4\t2\tissi\n1\t4\ti\n1\t4\ts\n1\t2\tp\n");
    expect_output("sufex repeats --text=mississippi --min-count=3 --top=1", "1\t4\ti\n");
    expect_output("sufex repeats --text=mississippi --order=count --min-length=2", "4\t2\tissi\n");
    expect_output("printf 'a\\t\\\\\\n\\033ba\\t\\\\\\n\\033' | sufex repeats --raw",
                  "5\t2\ta\\t\\\\\\n\\x1B\n");
    expect_output("sufex repeats --text=中丰中", "3\t2\t中\n");
    expect_output("sufex common --text=xabcay --text=bcabcz", "3\t1\t2\tabc\n");
    expect_output("sufex common --text=abc --text=xyz", "0\t0\t0\t\n");
    expect_output("printf 'a\\nb' > one; printf 'b\\na' > two; sufex common one two",
                  "1\t0\t2\ta\n");
}

TEST(every_command_works_on_ten_million_equal_letters)
{
    expect_output("head -c 10000000 /dev/zero | tr '\\0' a > a; sufex index a; sufex stats a | "
                  "grep -v offset | cut -f2" FLAT,
                  "10000000 1 1 10000000 9999999 10000000 ");
    expect_output("sufex repeats a --top=1 --min-count=9999998", "3\t9999998\taaa\n");
    expect_output("sufex common a --text=baab", "2\t0\t1\taa\n");
    expect_output("sufex dump lcp a | tail -1", "9999999\n");
    expect_output("for s in trie tree automaton cdawg; do sufex dump $s -e aaa a | grep -c "
                  "'count 9999998 '; done" FLAT,
                  "1 1 1 1 ");
}

TEST(the_analyses_follow_the_mode_and_give_real_places)
{
    write_file("a", bytes_of("The  cat’s hat,\n  the CAT's   Hat"));
    write_file("b", bytes_of("É\n\n\tcat's hat!"));
    shell("tr A-Z a-z <a | tr -s ' \\n' ' ' >plain");
    static const char *const COMMANDS[] = {"repeats", "dump sa", "dump lcp --algorithm=dc3",
                                           "dump cdawg", "dump tree -e 'the '"};
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++) {
        char command[160];
        snprintf(command, sizeof command, "sufex %s plain >want && sufex %s -i -s a | cmp - want",
                 COMMANDS[i], COMMANDS[i]);
        expect_output(command, "");
    }
    expect_output(
        "sufex dump tree -e 'the c' plain >want; sufex dump tree -is -e 'THE  c' a | cmp - want",
        "");
    expect_output("sufex repeats --loose --top=1 a", "13\t2\tthe cat's hat\n");
    expect_output("sufex common --loose a b", "11\t2\t0\te cat's hat\n");
    expect_output("sufex common -is a b", "10\t23\t2\t cat's hat\n");
    expect_output("sufex stats --loose --text='“  abAB' | grep -e ^length -e repeat",
                  "length\t6\nlongest-repeat-length\t2\nlongest-repeat-offset\t5\n");
    expect_output("printf '>a\\nACGACG\\n' | sufex repeats -i", "3\t2\tACG\n");
}

/* Each part is cut out of the file, and must get the same answer by itself. */
TEST(where_one_suffix_array_does_not_fit_each_part_is_answered_and_named)
{
    shell("seq 50000 >file");
    const char *const commands[] = {"repeats --top=3", "dump sa", "dump lcp"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const struct ran *ran = shell(
            "sufex %s --memory=3M file >got && grep '^# part' got | while read -r line; do "
            "set -- $(echo \"$line\" | tr -c 0-9 ' '); echo \"$line\"; "
            "head -c $4 file | tail -c +$(($3 + 1)) | tee -a joined | sufex %s -; done | cmp - got "
            "&& cmp joined file && rm joined && grep -c '^# part . of 2 only: bytes' got",
            commands[i], commands[i]);
        ck_assert_str_eq(buffer_string(&ran->output), "2\n");
        ck_assert_ptr_nonnull(strstr(buffer_string(&ran->errors), "each of 2 parts by itself"));
    }
    expect_output("sufex stats --memory=3M file 2>said | awk '$1 == \"length\" { n++; sum += $2 } "
                  "END { print n, sum }'",
                  "2 288894\n");
    expect_output("sufex stats --memory=20M file >got; sufex stats file | cmp - got", "");
    expect_error("sufex stats --memory=100K file", "too little memory");
}
