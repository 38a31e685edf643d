/* sufex lesson --list and --print. */
#include "support/shell.h"

TEST(the_list_has_a_name_and_a_title_on_each_line)
{
    expect_output("sufex lesson --list | awk -F '\\t' 'NF != 2 || seen[$1]++'", "");
    expect_output("sufex lesson --list | cut -f 1 | head -n 3", "naive\nmorris-pratt\nkmp\n");
}

TEST(every_lesson_prints_its_steps)
{
    expect_output("for name in $(sufex lesson --list | cut -f 1); do "
                  "sufex lesson $name --print >out && "
                  "grep -q '^Step \\([0-9]*\\) of \\1$' out || echo $name; done",
                  "");
}

TEST(a_handout_counts_letters_and_not_bytes)
{
    expect_output("sufex lesson kmp --print --text=αβααβ --pattern=αβ --sentinel | "
                  "grep -e '^text:' -e ^Done",
                  "text: αβααβ$ (6 letters)\nDone: αβ occurs at 0 and 3.\n");
}

TEST(a_handout_shows_control_characters_as_text)
{
    expect_output("sufex lesson naive --print --text=\"$(printf 'a\\033b')\" -e b | sed -n 2p",
                  "text: a^[b (3 letters)\n");
}

TEST(the_lessons_tell_the_papers_examples)
{
    expect_output("sufex lesson morris-pratt --print -e abacabacaba | tr '\\n' ' ' | "
                  "grep -o 'period: [^.]*'",
                  "period: 4, 8, 10 and 11\n");
    expect_output("sufex lesson aho-corasick --print --text=abcaab -e a,ab,bca,caa | grep ^Done",
                  "Done, in one pass: a occurs 3 times, ab 2 times, bca 1 time and caa 1 time.\n");
    expect_output("sufex lesson agrep --print --text=xacx -e abc --edits=1 | grep ^Done",
                  "Done: abc ends at 2, with up to 1 error.\n");
    expect_output("sufex lesson fft-wildcards --print --text='ab?ba' -e 'b?b' | grep ^Done",
                  "Done: b?b occurs at 1.\n");
}

TEST(a_worksheet_depends_on_its_seed_alone_and_its_answers_are_true)
{
    shell(
        "sufex lesson naive --exercises=6 >plain; sufex lesson naive --exercises=6 --answers >key;"
        "sufex lesson naive --exercises=6 --seed=1 >other; for f in plain key other; do "
        "grep -e ^text: -e ^pattern: $f | cut -d ' ' -f 2 | paste - - >$f.inputs; done");
    expect_output("cmp plain.inputs key.inputs; sort -u plain.inputs other.inputs | grep -c .; "
                  "grep -c ^Done plain key",
                  "12\nplain:0\nkey:6\n");
    shell("awk '{ for (i = 1; i <= length($1); i++) if (substr($1, i, length($2)) == $2) "
          "printf \" %%d\", i - 1; print \"\" }' key.inputs >true");
    expect_output("sed -n 's/^Done.* at//p' key | sed 's/[,.]//g; s/ and//' | diff true -", "");
}

TEST(the_course_has_a_page_for_each_lesson_and_no_broken_link)
{
    expect_output("sufex lesson --all --format=html -o course && cd course && "
                  "{ echo index; sufex lesson --list | cut -f 1; } | sort >../names && "
                  "ls | sed 's/.html$//' | sort | diff ../names - && "
                  "grep -ohE '(href|src)=\"[^\"]*' * | sed 's/.*\"//; s/.html$//' | sort -u | "
                  "diff ../names -",
                  "");
}

TEST(a_drawing_has_round_nodes_dashed_links_and_no_terminal_lines)
{
    shell("sufex lesson aho-corasick --format=svg --text=abc -e ab,bc --step=1 -o first.svg;"
          "sufex lesson aho-corasick --format=svg --text=abc -e ab,bc --step=4 -o link.svg");
    expect_output("grep -o '<circle' first.svg | grep -c .", "7\n"); /* two of five have a ring */
    expect_output("grep -c -e '\"arc link' -e ─ -e ╌ -e ▶ first.svg link.svg",
                  "first.svg:0\nlink.svg:1\n");
}

TEST(markup_in_the_input_stays_text)
{
    expect_output("for format in html svg; do sufex lesson aho-corasick --format=$format "
                  "--text=\"<x>&x;$(printf '\\033\\377')\" -e '<x>,&x;' >out; "
                  "LC_ALL=C grep -c -e '<x>' -e '&x;' -e \"$(printf '[\\033\\377]')\" out; "
                  "grep -q '&#60;x&#62; occurs' out && echo shown; done",
                  "0\nshown\n0\nshown\n");
}

TEST(options_that_make_no_sense_together_are_refused)
{
    expect_error("sufex lesson naive --step=2", "--step needs --format=svg");
    expect_error("sufex lesson naive --format=svg --step=999", "no step 999");
    expect_error("sufex lesson naive --answers", "need --exercises");
    expect_error("sufex lesson naive --exercises=51", "limit is 50");
    expect_error("sufex lesson naive --exercises=2 --text=a", "its own texts");
    expect_error("sufex lesson --all --format=html", "-o DIR");
    expect_error("sufex lesson naive --all --format=html -o all", "no name");
    expect_error("sufex lesson naive --print -o missing/out", "missing/out: No such file");
    expect_error("sufex lesson naive --format=html -o /dev/full", "No space");
}

TEST(a_lesson_refuses_what_it_cannot_show)
{
    expect_error("sufex lesson quicksort --print", "no lesson 'quicksort'");
    expect_error("sufex lesson --print", "needs the name");
    expect_error("sufex lesson kmp naive --print", "'naive'");
    expect_error("sufex lesson kmp --print --text=a --text=b", "one --text");
    expect_error("sufex lesson kmp --print --text=", "at least one letter");
    expect_error("sufex lesson kmp --print --text=$(printf %081d 0)", "limit in kmp is 80");
    expect_error("sufex lesson kmp --print --mismatches=1", "no mismatches");
    expect_error("sufex lesson agrep --print --mismatches=4", "limit in agrep is 3");
    expect_error("sufex lesson fft-mismatches --print --edits=1", "no edits");
    expect_error("sufex lesson agrep --print --edits=1 --mismatches=1", "combined");
    expect_error("sufex lesson kmp --print >/dev/full", "No space");
}

TEST(lessons_end_on_the_textbooks_answers)
{
    expect_output("sufex lesson bwt --print --text=mississippi | grep ^Done",
                  "Done: the transform is ipssm$pissii, and it alone gave back mississippi$.\n");
    expect_output("sufex lesson fm-index --print | grep ^Done", "Done: issi occurs at 1 and 4.\n");
    expect_output("sufex lesson edit-distance --print | grep -o 'kitten to sitting is .'",
                  "kitten to sitting is 3\n");
    expect_error("sufex lesson bwt --print --text='a$b'", "has no other");
    expect_error("sufex lesson fm-index --print -e 'i$'", "cannot hold the $");
    expect_error("sufex lesson pattern-set --print -e 'a,-a,-a'", "not in the set");
}

TEST(memory_is_compared_with_the_same_shifts_and_the_missing_shift_is_named)
{
    expect_output("for name in turbo-bm apostolico-giancarlo; do sufex lesson $name --print -e "
                  "'lazy dog' --text='the quick brown fox jumps over the lazy dog' | tail -n 6 | "
                  "grep -oE 'No bad-character|takes [0-9]+|end at [0-9]+' | xargs; done",
                  "No bad-character takes 14 end at 43\nNo bad-character takes 14 end at 43\n");
    expect_output("sufex lesson turbo-bm --print -e accbcacc --text=cccbcaccaccbcacc | grep ^Done",
                  "Done: accbcacc occurs at 8.\n");
}
