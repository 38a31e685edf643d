/* The conventions that every subcommand shares. */
#include "support/shell.h"

TEST(help_lists_every_subcommand)
{
    expect_output("sufex --help | grep -cE '^  (view|count|find|edit|dump|stats|repeats|common|"
                  "index|lesson) '",
                  "10\n");
}

TEST(a_bad_option_is_named)
{
    expect_error("sufex count --colour a", "--colour");
    expect_error("sufex count -q a", "'-q'");
    expect_error("sufex count a --edits", "--edits needs a value");
    expect_error("sufex count a --edits=-1", "whole number");
    expect_error("sufex count a --input=fast", "text|fasta|fastq");
    expect_error("sufex count a --bed", "--bed does not apply");
    expect_error("sufex count -e a -e b", "-e is given twice");
    expect_error("sufex index a --memory=4X", "such as 512M");
    expect_error("sufex index a --memory=99999999999T", "such as 512M");
}

TEST(a_new_option_takes_no_abbreviation_from_an_old_one)
{
    expect_output("sufex dump tree --for=dot --text=a | head -c 7", "digraph");
    expect_error("sufex index --forc file", "unknown");
    expect_error("sufex find -in a file", "always prints the line's number");
}

TEST(a_message_cannot_command_the_terminal)
{
    expect_error("sufex count \"$(printf -- '--\\033[2J')\"", "--^[[2J");
}

TEST(a_full_disk_is_an_error)
{
    expect_error("sufex --help >/dev/full", "write error: No space left");
}

TEST(a_habit_from_another_program_gets_a_hint)
{
    shell("echo cat dog >pets");
    expect_error("sufex cat pets", "a pattern goes after -e");
    expect_error("sufex help", "lists the subcommands");
    expect_output("sufex cat.txt 2>&1 | sed -n /pattern/p", "");
    expect_error("sufex -f pets", "--follow");
    expect_error("sufex lesson suffix-tree --print", "mccreight, ukkonen");
    expect_error("sufex lesson KMP --print", "try kmp");
    expect_run("sufex count 'cat|dog' pets 2>&1", 1, "0\nsufex: pets: -E would find 2\n");
    expect_run("sufex count 'cat|dog' -s pets", 1, "0\n");
    expect_run("sufex count 'c++' pets", 1, "0\n");
    expect_output("sufex words --after='cat|dog' pets 2>&1 | sed -n /-E/p", "");
}

TEST(habits_from_grep_get_advice)
{
    expect_error("sufex find -o a --text=a", "-o does not apply here; count and find take each");
    expect_error("sufex lesson kmp", "--print and --list work without one");
    expect_output("sufex count -E '\\<a\\>' --text=a 2>&1 | grep -c 'b is a word'", "1\n");
    expect_output(
        "sufex count -w 中国 --text=在中国的 2>&1 | grep -c 'leaving out -w would find 1'", "1\n");
}

TEST(a_primer_with_codes_gets_a_notice_though_others_of_its_list_match)
{
    expect_output("printf '>s\\nGGATCCAAGCTT\\n' >s.fa; printf 'GGATCC\\nAAGMTT\\n' >list", "");
    expect_output("sufex count -f list s.fa 2>&1 >/dev/null",
                  "sufex: s.fa: pattern 2: M is an IUPAC code, which matches only itself without "
                  "--wildcard\n");
    expect_output("sufex find -f list s.fa 2>&1 | grep -c 'pattern 2: M is'", "1\n");
    expect_output("sufex count --wildcard -f list s.fa", "1\n1\n");
}
