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
}

TEST(a_message_cannot_command_the_terminal)
{
    expect_error("sufex count \"$(printf -- '--\\033[2J')\"", "--^[[2J");
}

TEST(a_full_disk_is_an_error)
{
    expect_error("sufex --help >/dev/full", "write error: No space left");
}
