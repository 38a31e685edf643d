/* count and find with --lines, beside grep. */
#include "support/oracle.h"
#include "support/shell.h"
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#define LOG "printf 'ERROR db-1\\nok\\nERROR db-2\\nERROR db-2 ping\\nwarn db-2' >log; "

TEST(a_line_needs_an_alternative_every_and_and_no_not)
{
    expect_output(LOG "sufex find ERROR --and=db-2 --not=ping log", "log:3:ERROR db-2\n");
    expect_output("sufex count ERROR --or=warn --and=db-2 log", "3\n");
    expect_output("sufex count -v ERROR --or=warn --and=db-2 log", "2\n");
    expect_output("sufex count --lines R log", "3\n");
    expect_output("sufex count --lines '' log", "5\n");
    expect_output("sufex count '' --or=ok log", "1\n");
    expect_output("sufex count -i '' --not=error --not=OK log", "1\n");
    expect_output("sufex count --per-file --not=ping db log --text= log",
                  "log:3\n(text):0\nlog:3\n");
    expect_run("sufex count ERROR --not=db log", 1, "0\n");
    expect_run("sufex find -v '' log", 1, "");
}

TEST(lines_and_context_are_printed_as_grep_prints_them)
{
    static const char *const OPTIONS[] = {"-C0", "-A2", "-B3", "-A1 -C4", "-v -C1", "-iw -B1"};
    static uint8_t text[90000];
    uint64_t seed = 1;
    make_text(text, sizeof text, TEXT_PROSE, &seed);
    write_file("a", (struct bytes){text, sizeof text});
    write_file("b", (struct bytes){text + 500, 3000});
    for (size_t i = 0; i < COUNT_OF(OPTIONS); i++) {
        const struct ran *ran =
            shell("p=$(awk 'NF > 3 {print $2, $3; exit}' b); grep -Hn %s \"$p\" b a b >wanted && "
                  "sufex find %s \"$p\" b a b | cmp - wanted",
                  OPTIONS[i], OPTIONS[i]);
        EXPECT(ran->status == 0, "%s: %s", OPTIONS[i], buffer_string(&ran->output));
    }
}

TEST(a_match_belongs_to_the_line_on_which_it_starts)
{
    expect_output("printf 'one\\ntwo\\n' | sufex find --lines -s 'one two'",
                  "(standard input):1:one\n");
}

TEST(in_sequences_the_unit_is_the_record)
{
    expect_output(
        "printf '>a x\\nAAC\\nGG\\n>b\\n>c\\nTTT\\n' >s.fa; sufex find cg --and=aa -A1 s.fa",
        "s.fa:a:AACGG\ns.fa-b-\n");
    expect_output("sufex count --lines --both-strands AA s.fa", "2\n");
    expect_output(
        "sufex find -v --json A s.fa | tail -n 1",
        "{\"file\":\"s.fa\",\"record\":\"c\",\"offset\":7,\"length\":3,\"text\":\"TTT\"}\n");
}

TEST(lines_have_offsets_json_and_colour)
{
    expect_output(LOG "sufex find --lines --offsets db-2 log | xargs", "14 25 41\n");
    expect_output("sufex find --json -B1 ok log | head -n 1",
                  "{\"file\":\"log\",\"line\":1,\"offset\":0,\"length\":10,\"context\":true,"
                  "\"text\":\"ERROR db-1\"}\n");
    expect_output("sufex find --color=always warn --and=2 log | tr '\\033' E",
                  "E[35mlogE[m:E[32m5E[m:E[1;31mwarnE[m db-E[1;31m2E[m\n");
    expect_error("sufex find --lines --kwic a log", "--kwic shows matches");
    expect_error("sufex find --offsets -C1 a log", "--offsets cannot be combined");
    expect_error("sufex count --lines --engine=kmp a log", "--lines needs the engine");
    expect_error("sufex count -E a --not='(' log", "--not=(: ");
    expect_error("sufex find -Ax a log", "takes a whole number");
}

TEST(a_list_is_counted_pattern_by_pattern_and_found_together)
{
    expect_output(LOG "printf 'R\\n\\nok\\n' >list; sufex count --with-pattern -f list log",
                  "9\tR\n0\t\n1\tok\n");
    expect_output("sufex count --with-pattern --engine=aho-corasick -f list log",
                  "9\tR\n0\t\n1\tok\n");
    expect_output("sufex count --with-pattern --not=ping -f list log", "2\tR\n0\t\n1\tok\n");
    expect_output("sufex find --not=db-2 -f list log", "log:1:ERROR db-1\nlog:2:ok\n");
    expect_run("sufex find --lines -f /dev/null log", 1, "");
    expect_error("sufex count --with-pattern --per-file a log", "cannot be combined");
}

TEST(a_file_in_place_of_the_pattern_is_named_instead_of_waiting)
{
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    EXPECT(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0, "no terminal");
    EXPECT_OK(setenv("KEYBOARD", ptsname(terminal), 1));
    expect_error(LOG "sufex count --and=ok log <$KEYBOARD",
                 "log is a file, but the pattern comes first: give '' for an empty one");
    expect_error("sufex find log <$KEYBOARD", "log is a file");
    expect_output("echo log | sufex count --lines log", "1\n");
    close(terminal);
}

/* The counts are those of grep -cP. */
TEST(an_empty_match_of_an_expression_chooses_its_line)
{
    expect_output("printf 'a\\n\\n  \\n# c\\nb\\n\\n' >e; printf '\\nz' >f; : >g;"
                  "for p in '^$' '^\\s*$' '^(#|$)' '^(?!a)' '$' 'x*'; do "
                  "sufex count --lines -E \"$p\" e g f; done",
                  "3\n4\n4\n7\n8\n8\n");
    expect_output("sufex find -v -E '^ *$' e f", "e:1:a\ne:4:# c\ne:5:b\nf:2:z\n");
    expect_output("sufex count -E '' --not='^$' --and='^(?!#)' e f", "4\n");
    expect_output("sufex find --lines -E '\\b' f", "f:2:z\n");
    expect_run("sufex count -E '^$' e", 1, "0\n");
    expect_output("printf '>a\\n>b\\nAC\\n>c\\n' >s.fa; sufex find --lines -E '^$' s.fa",
                  "s.fa:a:\ns.fa:c:\n");
}
