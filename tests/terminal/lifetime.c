/* Starting and ending, signals, terminals of other kinds, and documents that change. */
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "terminal/user.h"

static void expect_refusal(const char *command, const char *cause)
{
    start(command);
    const int status = pty_wait(&pty, PATIENCE_SECONDS);
    EXPECT(WIFEXITED(status) && WEXITSTATUS(status) == 2, "%s: wait status %#x", command, status);
    const char *said = strstr(buffer_string(&pty.output), "sufex: ");
    EXPECT(said && strstr(said, cause) && strchr(said, '\n') == strrchr(said, '\n'), "%s said %s",
           command, said);
    ck_assert(terminal_is_restored());
    pty_close(&pty);
}

TEST(what_cannot_open_gets_one_line_and_exit_2)
{
    expect_refusal("exec sufex absent", "absent: No such file");
    expect_refusal("TERM=dumb exec sufex --text=x", "TERM=dumb");
    expect_refusal("TERM=unheard-of exec sufex --text=x", "TERM=unheard-of");
    expect_refusal("exec sufex -", "keyboard");
    expect_refusal("exec sufex --engine=kmp --text=x", "--engine");
    expect_error("sufex --text=x", "needs a terminal");
}

TEST(the_tour_and_the_help_open)
{
    open_viewer("exec sufex");
    SEE("Welcome to sufex");
    press(F1);
    SEE("previous match");
    press(PAGE_DOWN PAGE_DOWN PAGE_DOWN);
    SEE("~/.inputrc");
    press("\033");
    SEE("Welcome to sufex");
    quit_with(C_C);
}

TEST(an_empty_file_opens_with_every_panel)
{
    shell(": >empty");
    open_viewer("exec sufex empty");
    SEE_TITLE("indexed");
    press(F2 F3 F4 F5 F6 F9 PAGE_DOWN META ">"
                                           "a\t" DOWN);
    SEE_STATUS("no matches");
    quit_with(C_C);
}

TEST(an_idle_viewer_writes_nothing)
{
    open_viewer("exec sufex -e a --text=banana");
    SEE_TITLE("indexed");
    press(F3 DOWN);
    SEE_STATUS("2 of 3");
    EVENTUALLY(!pty_read(&pty, 0.4));
    press(DOWN);
    SEE_STATUS("3 of 3");
    quit_with(C_C);
}

TEST(a_slow_pipe_shows_what_has_come)
{
    shell("mkfifo gate");
    open_viewer("{ echo one two; cat gate; } | sufex");
    SEE("one two");
    press("two");
    SEE_STATUS("1 of 1+ matches");
    shell("echo two more >gate");
    SEE_STATUS("1 of 2 matches");
    SEE_TITLE("indexed");
    quit_with(C_C);
}

TEST(an_endless_pipe_can_be_quit)
{
    open_viewer("while echo again; do :; done 2>/dev/null | sufex");
    press("gain");
    SEE("+ matches");
    quit_with(C_C);
}

TEST(a_followed_file_keeps_pattern_and_place)
{
    shell("printf 'error one\\nerror two\\n' >log");
    open_viewer("exec sufex --follow log");
    press("error" F3 UP DOWN);
    SEE_STATUS("2 of 2 matches");
    shell("printf 'error \\303' >>log");
    SEE_STATUS("2 of 3 matches");
    shell("printf '\\251\\n' >>log");
    SEE("error é");
    shell("mv log old; echo error anew >log");
    SEE_STATUS("2 of 4 matches");
    SEE("log: ");
    press(C_X "f");
    SEE_NO("following");
    quit_with(C_C);
}

TEST(a_file_cut_short_under_the_viewer_is_noticed)
{
    shell("seq 3000000 >big");
    open_viewer("exec sufex --engine=scan -e 2999999 big");
    SEE_STATUS("1 of 1 match");
    shell(": >big");
    EVENTUALLY((press(BACKSPACE "9" PAGE_UP), strstr(pty_row(&pty, 0), "changed on disk")));
    quit_with(C_C);
}

TEST(a_guessed_encoding_shows_in_the_title)
{
    shell(
        "echo 'Съешь же ещё этих мягких французских булок, да выпей чаю.' | iconv -t KOI8-R >koi");
    open_viewer("exec sufex koi");
    SEE_TITLE("KOI8-R (guessed)");
    press("булок");
    SEE_STATUS("1 of 1 match");
    quit_with(C_C);
}

TEST(doubts_about_the_encoding_stay_on_the_screen)
{
    shell("{ printf 'Paul Erd\\365s\\n'; seq 20000; printf 'a bad \\201 byte\\n'; } >file");
    open_viewer("exec sufex file");
    press("Erdős");
    SEE_STATUS("no matches · --encoding=WINDOWS-1250 would find it");
    press("x");
    SEE_STATUS("no matches · some bytes were not decoded");
    SEE_TITLE("counts may be short");
    quit_with(C_C);
}

TEST(a_damaged_archive_never_shows_a_final_count)
{
    shell("seq 300000 | gzip | head -c 300000 >cut.gz");
    open_viewer("exec sufex -e 1234 cut.gz");
    SEE_TITLE("incomplete");
    SEE("+ matches");
    quit_with(C_C);
}

TEST(a_key_saves_the_index_and_the_next_run_uses_it)
{
    shell("seq 20000 >numbers");
    open_viewer("exec sufex numbers");
    SEE_TITLE("indexed");
    press(C_X C_S);
    SEE("The index is saved");
    quit_with(C_C);
    open_viewer("exec sufex -e 1999 numbers");
    SEE_TITLE("indexed on disk");
    SEE_STATUS("1 of 12 matches");
    quit_with(C_C);
    shell("head -c 800000 /dev/zero | dd of=numbers.sufex bs=1000 seek=20 conv=notrunc");
    open_viewer("exec sufex -e 1999 numbers");
    SEE("going on without it");
    SEE_STATUS("1 of 12 matches");
    quit_with(C_C);
}

TEST(a_pin_counted_by_a_damaged_index_is_counted_again)
{
    shell("seq 2000000 >numbers; sufex index --index-kind=full numbers");
    shell("dd if=/dev/zero of=numbers.sufex bs=1M seek=20 count=40 conv=notrunc");
    start("exec sufex -e 1999999 numbers");
    press(F8);
    SEE_TITLE("indexed in");
    SEE("pinned  1999999 1\n");
    quit_with(C_C);
}

TEST(without_memory_for_an_index_a_scan_answers)
{
    shell("seq 1500000 >big");
    open_viewer("exec sufex --memory=1M -e 1499999 big");
    SEE_TITLE("scan only");
    SEE("indexes it to disk");
    SEE_STATUS("1 of 1 match");
    press(F3);
    SEE("│  there is too little memory");
    quit_with(C_C);
    open_viewer("exec sufex --memory=24M -e 1499999 big");
    SEE("to index the last");
    SEE_TITLE("% · compact");
    SEE_STATUS("1 of 1 match");
    quit_with(C_C);
}

/* The sanitizers need more address space than any limit leaves them. */
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
TEST(under_a_limit_on_addresses_the_index_is_compact)
{
    shell("seq 3000000 >big");
    open_viewer("ulimit -v 600000; exec sufex -e 2999999 big");
    SEE_TITLE("compact");
    SEE_STATUS("1 of 1 match");
    quit_with(C_C);
}

static void open_with_no_more_memory(void)
{
    open_viewer("exec sufex --text=x");
    SEE_TITLE("indexed");
    ck_assert(prlimit(pty.child, RLIMIT_DATA, &(struct rlimit){1, 1}, NULL) == 0);
}

static void expect_out_of_memory(void)
{
    const int status = pty_wait(&pty, PATIENCE_SECONDS);
    EXPECT(WIFEXITED(status) && WEXITSTATUS(status) == 2, "status %#x", status);
    ck_assert(terminal_is_restored());
    SEE("sufex: out of memory");
    pty_close(&pty);
}

TEST(if_a_limit_on_memory_ends_readline_the_terminal_is_restored)
{
    open_with_no_more_memory();
    press("x");
    for (int doubling = 0; doubling < 22; doubling++)
        press(C_U C_Y C_Y);
    expect_out_of_memory();
}

TEST(a_paste_that_finds_no_memory_reaches_neither_the_prompt_nor_the_shell)
{
    static char part[4096];
    memset(part, 'x', sizeof part - 1);
    open_with_no_more_memory();
    press("\033[200~");
    for (int parts = 0; parts < 1000; parts++)
        press(part);
    press("\033[201~");
    expect_out_of_memory();
}
#endif

TEST(fatal_signals_restore_the_terminal)
{
    static const int SIGNALS[] = {SIGTERM, SIGINT, SIGHUP, SIGQUIT, SIGSEGV, SIGABRT, SIGBUS};
    for (size_t i = 0; i < COUNT_OF(SIGNALS); i++) {
        open_viewer("ulimit -c 0; exec sufex --text=x");
        ck_assert(!terminal_is_restored());
        kill(pty.child, SIGNALS[i]);
        const int status = pty_wait(&pty, PATIENCE_SECONDS);
        EXPECT(WIFSIGNALED(status) && WTERMSIG(status) == SIGNALS[i], "signal %d: %#x", SIGNALS[i],
               status);
        EXPECT(terminal_is_restored(), "signal %d left the terminal changed", SIGNALS[i]);
        pty_close(&pty);
    }
}

TEST(a_hang_up_ends_the_process)
{
    open_viewer("trap '' HUP; exec sufex --text=x");
    close(pty.master);
    pty.master = -1;
    ck_assert_int_ne(pty_wait(&pty, PATIENCE_SECONDS), -1);
    pty_close(&pty);
}

TEST(c_z_gives_the_shell_back_and_fg_resumes)
{
    start("PS1='shell$ ' exec sh -i");
    SEE("shell$");
    press("sufex -e an --text=banana\n");
    SEE_STATUS("1 of 2 matches");
    press(C_Z);
    SEE("Stopped");
    EVENTUALLY(terminal_is_restored());
    press("fg\n");
    SEE_STATUS("1 of 2 matches");
    press(DOWN);
    SEE_STATUS("2 of 2 matches");
    ck_assert(pty.mouse);
    press(C_C);
    EVENTUALLY(terminal_is_restored());
    quit_with("exit\n");
}

TEST(a_resize_keeps_the_match_in_view)
{
    shell("seq 1000 >numbers");
    open_viewer("LINES=24 COLUMNS=80 exec sufex -e 777 numbers");
    SEE(" 777 777");
    pty_resize(&pty, 6, 40);
    SEE_STATUS("1 of 1 match");
    SEE(" 777 777");
    pty_resize(&pty, 1, 1);
    press(F2 F3);
    pty_resize(&pty, 50, 150);
    SEE_PROMPT("> 777");
    SEE("Context");
    quit_with(C_C);
}

TEST(other_terminals_and_locales_lose_only_looks)
{
    static const char *const SETTINGS[] = {"TERM=tmux-256color", "TERM=screen", "TERM=linux",
                                           "TERM=vt100",         "NO_COLOR=1",  "LC_ALL=C"};
    for (size_t i = 0; i < COUNT_OF(SETTINGS); i++) {
        char command[128];
        snprintf(command, sizeof command, "%s exec sufex --text='naïve naïf na'", SETTINGS[i]);
        open_viewer(command);
        press("naï" DOWN META "3");
        SEE_STATUS("2 of 2 matches");
        SEE("Suffix tree");
        press(BACKSPACE);
        SEE("of 3 matches");
        EVENTUALLY(strncmp(lit_text(1), "na|na|na", 8) == 0);
        for (size_t at = 0; at < pty.output.length && strstr(command, "LC_ALL"); at++)
            EXPECT(pty.output.data[at] < 0x80, "a byte that is not ASCII");
        ck_assert(!strstr(command, "NO_COLOR") || !strstr(buffer_string(&pty.output), "\033[43m"));
        quit_with(C_C);
    }
}

TEST(a_legacy_locale_types_and_shows_its_own_letters)
{
    expect_output("localedef -i de_DE -f ISO-8859-1 ./latin", "");
    write_file("text", bytes_of("größer 語\n"));
    open_viewer("LOCPATH=$PWD LC_ALL=latin exec sufex text");
    press("\366\337");
    SEE_STATUS("1 of 1 match");
    SEE("<U+8A9E>");
    ck_assert(strstr(buffer_string(&pty.output), "\366\337"));
    quit_with(C_C);
}
