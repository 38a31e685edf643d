/* sufex edit, as a script and as a co-process. */
#include "support/shell.h"

#define ON_MISSISSIPPI(lines) "printf '%s\\n' " lines " | sufex edit --text=mississippi"

TEST(edit_prints_a_count_after_each_pattern_operation)
{
    /* ssi, ssissi, ississ, iss, ssi, ssissi, ssi, sxsi, nothing */
    expect_output(ON_MISSISSIPPI("'set ssi' 'copy 0 3 3' 'reverse 0 6' 'delete 0 3' 'move 0 1 2' "
                                 "'repeat 2' undo 'insert 1 x' set"),
                  "2\n1\n1\n2\n2\n1\n2\n0\n0\n");
}

TEST(edit_changes_the_text_at_both_ends)
{
    expect_output(ON_MISSISSIPPI("'set im' 'text-append m' 'text-prepend imi' 'text-drop-front 1' "
                                 "'text-drop-back 1' 'text-drop-back 13' 'text-append im'"),
                  "0\n1\n3\n2\n1\n0\n1\n");
}

TEST(edit_reads_escapes_and_keeps_spaces)
{
    write_file("text", (struct bytes){(const uint8_t *)"a\n\t\\\0\xff  b b", 11});
    expect_output(
        "printf '%s\\n' 'set \\n\\t\\\\\\x00\\xFf' 'set  ' 'insert 0  ' | sufex edit --raw text",
        "1\n3\n1\n");
}

TEST(edit_takes_an_empty_file_and_a_last_line_without_its_end)
{
    expect_output(": > empty; printf 'set a\\ntext-append aa' | sufex edit empty", "0\n2\n");
}

TEST(edit_answers_a_line_before_the_next_is_written)
{
    expect_output("mkfifo in out; sufex edit --text=banana <in >out & exec 3>in 4<out; "
                  "echo 'set ana' >&3; read a <&4; echo 'delete 0 2' >&3; read b <&4; "
                  "exec 3>&-; wait; echo $a $b",
                  "2 3\n");
}

TEST(edit_prints_the_counts_before_a_bad_line_and_none_after)
{
    const struct ran *ran = shell("%s 2>&1", ON_MISSISSIPPI("'set s' 'delete 1 1' 'set i'"));
    ck_assert_int_eq(ran->status, 2);
    ck_assert_str_eq(
        buffer_string(&ran->output),
        "4\nsufex: line 2: delete reaches past the end of the pattern, whose length is 1\n");
}

TEST(edit_names_what_is_wrong_with_a_line)
{
    expect_error(ON_MISSISSIPPI("'paste 1'"), "line 1: unknown operation 'paste'");
    expect_error(ON_MISSISSIPPI("''"), "line 1: the line is empty");
    expect_error(ON_MISSISSIPPI("'move 0 0'"), "move takes POS LEN TO");
    expect_error(ON_MISSISSIPPI("'undo 2'"), "undo takes nothing");
    expect_error(ON_MISSISSIPPI("undo"), "nothing to undo");
    expect_error(ON_MISSISSIPPI("'delete -1 1'"), "'-1' is not a number");
    expect_error(ON_MISSISSIPPI("'repeat 18446744073709551616'"), "64 bits");
    expect_error(ON_MISSISSIPPI("'set a\\q'"), "bad escape '\\q'");
    expect_error(ON_MISSISSIPPI("'set \\x4'"), "bad escape '\\x4'");
    expect_error(ON_MISSISSIPPI("'text-drop-back 12'"), "the text, whose length is 11");
    expect_error(ON_MISSISSIPPI("'set ab' 'repeat 140737488355329'"),
                 "limit of 281474976710656 bytes");
    expect_error("sufex edit", "needs one FILE");
    expect_error("sufex edit -", "needs a FILE");
    expect_error("sufex edit missing", "missing");
}

TEST(edit_stops_when_its_output_fails)
{
    expect_error("yes 'set a' 2>/dev/null | sufex edit --text=a >/dev/full", "write error");
}

TEST(edit_reads_bases_in_either_case_and_never_across_records)
{
    write_file("two.fa", bytes_of(">a\nGAAT\nTCga\n>b\nattc\n"));
    expect_output("echo 'set gaattc' | sufex edit two.fa", "1\n");
    expect_error("printf '%s\\n' 'set A\\nA' | sufex edit two.fa", "cannot hold a line end");
}

TEST(a_script_may_have_crlf_and_a_byte_order_mark)
{
    expect_output("printf '\\357\\273\\277set an\\r\\ninsert 0 b\\r\\nundo\\r\\n' | "
                  "sufex edit --text=banana",
                  "2\n1\n2\n");
    expect_output("printf 'set ana\\rinsert 0 b\\r' | sufex edit --text=banana", "2\n1\n");
    expect_output("printf 'set ana\\r\\r\\nset n\\rset b\\n' | sufex edit --text=banana",
                  "2\n2\n1\n");
    expect_error("echo 'set a' | iconv -t UTF-16 | sufex edit --text=banana", "UTF-16");
    expect_output("printf '%s\\n' 'set a\\x0d' | sufex edit --raw --text='a\ra'", "1\n");
}

TEST(accents_in_a_script_are_composed_as_the_documents_are)
{
    expect_output("printf 'set e\u0301\\ntext-append e\u0301\\n' | sufex edit --text='é e\u0301'",
                  "2\n3\n");
    expect_output("echo 'set e\u0301' | sufex edit --raw --text='é e\u0301'", "1\n");
}

TEST(several_files_are_refused_since_a_match_could_cross_them)
{
    expect_error("mkdir d; echo a >d/1; echo b >d/2; sufex edit -r d", "one FILE, not 2");
}
