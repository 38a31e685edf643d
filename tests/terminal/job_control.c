/* Job control under bash, and signals that were inherited as ignored. */
#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>

#include "terminal/user.h"

#define VIEWER "sufex -e an --text=banana"

static void start_bash(void)
{
    start("PS1='shell$ ' exec bash --norc --noprofile +o history -b");
    SEE("shell$");
}

static void open_in_bash(void)
{
    start_bash();
    press(VIEWER "\n");
    SEE_STATUS("1 of 2 matches");
}

static void suspend(void)
{
    press(C_Z);
    SEE("Stopped");
}

/* Runs a command that prints `done` last, on a clear screen. */
static void run(const char *command)
{
    press("printf '\\033[H\\033[J'; ");
    press(command);
    press("; echo do''ne\n");
    SEE("done\n");
}

static void expect_no_job_left(void)
{
    run("while kill -0 $job 2>&-; do sleep 0.05; jobs >/dev/null; done");
    quit_with("exit 0\n");
}

static void expect_fg_to_resume(void)
{
    ck_assert(!pty.alternate && !pty.mouse);
    press("fg\n");
    SEE_STATUS("1 of 2 matches");
    press(DOWN);
    SEE_STATUS("2 of 2 matches");
    ck_assert(pty.alternate && pty.mouse);
    press(C_C);
    EVENTUALLY(!pty.alternate);
}

#define AWAIT_TTOU "until jobs -l | grep -q 'tty output'; do sleep 0.05; done"

TEST(a_suspended_viewer_can_be_killed)
{
    static const char *const KILLS[] = {"kill %1", "kill -HUP %1", "kill -INT %1; kill -CONT %1",
                                        "bg; " AWAIT_TTOU "; kill %1"};
    for (size_t i = 0; i < COUNT_OF(KILLS); i++) {
        open_in_bash();
        suspend();
        press("job=$(jobs -p)\n");
        run(KILLS[i]);
        expect_no_job_left();
    }
}

TEST(bg_stops_again_and_fg_resumes)
{
    open_in_bash();
    suspend();
    run("bg; " AWAIT_TTOU);
    expect_fg_to_resume();
    quit_with("exit 0\n");
}

TEST(started_in_the_background_it_waits_for_fg)
{
    static const char *const STARTS[] = {VIEWER " &\n", "(trap '' TTOU TTIN; exec " VIEWER ") &\n"};
    for (size_t i = 0; i < COUNT_OF(STARTS); i++) {
        start_bash();
        press(STARTS[i]);
        SEE("Stopped");
        ck_assert(!strstr(buffer_string(&pty.output), "\033[?1049h"));
        expect_fg_to_resume();
        quit_with("exit 0\n");
    }
}

TEST(after_sigstop_bg_gives_the_screen_back)
{
    open_in_bash();
    kill(tcgetpgrp(pty.master), SIGSTOP);
    SEE("Stopped");
    press("bg\n");
    EVENTUALLY(!pty.alternate && !pty.mouse);
    run(AWAIT_TTOU);
    expect_fg_to_resume();
    quit_with("exit 0\n");
}

TEST(after_sigstop_kill_gives_the_screen_back)
{
    open_in_bash();
    kill(tcgetpgrp(pty.master), SIGSTOP);
    SEE("Stopped");
    press("stty tostop; job=$(jobs -p); kill %1\n");
    EVENTUALLY(!pty.alternate && !pty.mouse);
    run("stty -tostop");
    expect_no_job_left();
}

TEST(modes_set_while_it_is_suspended_are_kept)
{
    start("PS1='shell$ ' exec sh -i");
    SEE("shell$");
    press(VIEWER "\n");
    SEE_STATUS("1 of 2 matches");
    suspend();
    run("stty erase '#'");
    expect_fg_to_resume();
    run("stty -a");
    SEE("erase = #");
    quit_with("exit 0\n");
}

TEST(in_an_orphaned_background_job_it_says_why_it_cannot_run)
{
    shell("mkfifo gate");
    start_bash();
    run("( (read <gate; " VIEWER " </dev/tty; echo status $?) & )");
    press("echo >gate\n");
    SEE("in the background of no shell");
    SEE("status 2");
    quit_with("exit 0\n");
}

TEST(with_no_shell_to_return_to_c_z_carries_on)
{
    open_viewer("exec " VIEWER);
    press(C_Z DOWN);
    SEE_STATUS("2 of 2 matches");
    quit_with(C_C);
}

TEST(ignored_signals_stay_ignored)
{
    static const int SIGNALS[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE, SIGUSR1, SIGTSTP};
    start_bash();
    press("(trap '' HUP INT QUIT TERM PIPE USR1 TSTP; exec " VIEWER ")\n");
    SEE_STATUS("1 of 2 matches");
    for (size_t i = 0; i < COUNT_OF(SIGNALS); i++)
        kill(tcgetpgrp(pty.master), SIGNALS[i]);
    press(C_Z);
    SEE("Cannot suspend");
    press(DOWN);
    SEE_STATUS("2 of 2 matches");
    press(C_C);
    EVENTUALLY(!pty.alternate);
    quit_with("exit 0\n");
}
