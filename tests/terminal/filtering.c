/* The view of matching lines. What it shows is compared with what grep prints. */
#include <stdio.h>
#include <stdlib.h>

#include "terminal/user.h"

#define LINES META "&"
#define REQUIRE META "*"
#define EXCLUDE META "!"

/* It is long enough to be searched in several parts. */
static void write_log(void)
{
    shell("seq 20000 | awk '{ print ($1 %% 7 ? \"info\" : \"ERROR\"), \"db-\" $1 %% 5, "
          "($1 %% 3 ? \"query\" : \"healthcheck\"), \"id=\" $1 }' >log");
}

/* The first `rows` rows as grep -n prints them, but with a space after each number. */
static const char *shown(int rows)
{
    static struct buffer text;
    buffer_clear(&text);
    for (int row = 1; row <= rows; row++) {
        const char *words = pty_row(&pty, row);
        words += strspn(words, " ");
        size_t length = 0;
        while (words[length] > 0 && (uint8_t)words[length] < 0x80)
            length++;
        while (length && words[length - 1] == ' ')
            length--;
        if (strstr(words, "┄"))
            buffer_printf(&text, "--\n");
        else if (length)
            buffer_printf(&text, "%.*s\n", (int)length, words);
    }
    return buffer_string(&text);
}

/* `end` is head or tail. */
static void see_lines(const char *grep, const char *end, int rows)
{
    const struct ran *ran =
        shell("%s | %s -n %d | sed 's/^\\([0-9][0-9]*\\)[:-]/\\1 /'", grep, end, rows);
    EVENTUALLY(strcmp(shown(rows), buffer_string(&ran->output)) == 0);
}

TEST(three_steps_keep_the_errors_of_one_host_without_health_checks)
{
    write_log();
    open_viewer("exec sufex log");
    press("ERROR" REQUIRE);
    SEE_STATUS("2,857 of 20,000 lines");
    press("healthcheck");
    see_lines("grep -n 'ERROR.*health' log", "head", 20);
    press(EXCLUDE "db-2");
    SEE("pinned  with ERROR 2,857  without healthcheck 6,666");
    see_lines("grep -n 'ERROR db-2 query' log", "head", 20);
    SEE_STATUS("381 of 20,000 lines · line 7 ");
    press(DOWN);
    SEE_STATUS("381 of 20,000 lines · line 77 ");
    press(UP UP);
    SEE_STATUS("381 of 20,000 lines · line 19,957 ");
    see_lines("grep -n 'ERROR db-2 query' log", "tail", 20);
    press(META "<" PAGE_DOWN PAGE_DOWN PAGE_UP);
    see_lines("grep -n 'ERROR db-2 query' log | sed 1,19d", "head", 20);
    quit_with(C_C);
}

TEST(pins_keep_their_modes_and_are_switched_off_and_on)
{
    write_log();
    open_viewer("exec sufex log");
    press(META "i"
               "error" REQUIRE META "i"
               "QUERY" EXCLUDE "query" EXCLUDE);
    SEE("with error -i 2,857");
    SEE_STATUS("952 of 20,000 lines");
    press(C_X "#");
    SEE("3:without query");
    press("3\r");
    SEE("without query off");
    SEE_STATUS("2,857 of 20,000 lines");
    press(C_X "#\r");
    SEE_STATUS("20,000 of 20,000 lines");
    press(C_X "#\r");
    SEE_STATUS("952 of 20,000 lines");
    press(META "~");
    SEE_STATUS("19,048 of 20,000 lines · inverted");
    quit_with(C_C);
}

TEST(switching_the_view_keeps_the_current_line_on_its_row)
{
    write_log();
    open_viewer("exec sufex --lines -e ERROR log");
    SEE_STATUS("2,857 of 20,000 lines · line 7 ");
    press(DOWN DOWN DOWN DOWN DOWN);
    SEE_STATUS("2,857 of 20,000 lines · line 42 ");
    press(LINES);
    see_lines("grep -n '' log | sed 1,36d", "head", 21);
    press(LINES);
    see_lines("grep -n ERROR log", "head", 21);
    quit_with(C_C);
}

TEST(keys_add_and_remove_context)
{
    write_log();
    open_viewer("exec sufex --lines -e 'ERROR db-1' log");
    SEE_STATUS("571 of 20,000 lines · line 21 ");
    press(META "}" META "}" META "<");
    see_lines("grep -n -C2 'ERROR db-1' log", "head", 21);
    press(META "{" META "<");
    see_lines("grep -n -C1 'ERROR db-1' log", "head", 21);
    quit_with(C_C);
}

TEST(the_options_of_find_filter_the_viewer)
{
    write_log();
    open_viewer("exec sufex -i -e db-1 --or=DB-2 --and=error --not=health -A1 log");
    see_lines("grep -n -A1 'ERROR db-[12] query' log", "head", 20);
    quit_with(C_C);
    open_viewer("exec sufex -v -e info log");
    see_lines("grep -nv info log", "head", 21);
    quit_with(C_C);
    open_viewer("exec sufex $(seq -f --not=id=%g0 11 40) --and=ERROR log");
    SEE("(and 15 more)");
    see_lines("grep -n ERROR log | grep -vE 'id=(1[1-9]|[23][0-9]|40)0'", "head", 20);
    quit_with(C_C);
    expect_error("sufex -E --and='(' log", "parenthesis");
}

TEST(each_file_is_named_above_its_lines)
{
    shell("seq 30 >a; seq 5 >b; seq 10 30 >c");
    open_viewer("exec sufex --lines -e 17 a b c");
    SEE_STATUS("2 of 56 lines");
    SEE("   8 17");
    ck_assert(strstr(pty_row(&pty, 1), "─ a ─") && strstr(pty_row(&pty, 2), " 17 17"));
    ck_assert(strstr(pty_row(&pty, 3), "─ c ─"));
    press(C_X "ssaved\r");
    SEE("Saved 2 lines as saved");
    expect_output("cat saved", "a:17\nc:17\n");
    quit_with(C_C);
}

TEST(saved_lines_are_those_of_grep_and_overwrite_nothing)
{
    write_log();
    open_viewer("exec sufex -C1 -e ERROR log");
    SEE_STATUS("2,857 of 20,000 lines");
    press(C_X "slog\r");
    SEE("log: File exists");
    press(C_X "ssaved\r");
    SEE("Saved 8,571 lines as saved");
    expect_output("grep -C1 ERROR log | cmp - saved", "");
    quit_with(C_C);
}

TEST(sequences_are_filtered_and_saved_whole)
{
    shell("printf '>a one\\nACGT\\nTTGA\\n>b\\nCCCC\\n>c\\nGGTTGG\\n' >dna.fa");
    open_viewer("exec sufex --and=gtt --not=ggt dna.fa");
    SEE_STATUS("1 of 3 sequences");
    press(C_X "ssaved\r");
    SEE("Saved 1 sequence as saved");
    expect_output("cat saved", ">a one\nACGTTTGA\n");
    quit_with(C_C);
}

TEST(a_filter_follows_a_growing_log)
{
    write_log();
    open_viewer("exec sufex --follow --lines log");
    SEE("id=20000");
    press("ERROR");
    see_lines("grep -n ERROR log", "tail", 21);
    shell("sed s/id=/new=/ log >more; cat more >>log");
    SEE_STATUS("5,714 of 40,000 lines");
    see_lines("grep -n ERROR log", "tail", 21);
    quit_with(C_C);
}

TEST(a_pattern_typed_at_a_growing_end_shows_each_latest_match)
{
    shell("{ echo error old; seq 100; echo error late; seq 100; } >log");
    open_viewer("exec sufex --follow log");
    SEE(" 202 100");
    press("error");
    SEE("error late");
    shell("{ echo error new; seq 100; } >>log");
    SEE("error new");
    SEE_STATUS("3 of 3 matches");
    quit_with(C_C);
}
