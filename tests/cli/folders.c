/* Choosing files: globs against grep, and --gitignore against git's own list. */
#include <stdlib.h>
#include <string.h>

#include "unit/text_support.h"

/* The user's own settings for git play no part. */
#define GIT "export HOME=$PWD XDG_CONFIG_HOME=$PWD GIT_CONFIG_NOSYSTEM=1; "
#define NAMES " | sed 's/:[0-9]*$//'"

static void make_tree(void)
{
    run("mkdir -p t/src/gen t/doc t/build/deep 't/a b' && cd t && for f in a.c a.o .hidden src/b.c "
        "src/b.h src/gen/c.c src/gen/c.o doc/d.md doc/keep.o build/e.c build/deep/f.c 'a b/g.c'; "
        "do echo x >\"$f\"; done");
}

static void expect_same(const char *ours, const char *theirs)
{
    struct buffer wanted = {0};
    buffer_printf(&wanted, "%s", buffer_string(&shell("%s", theirs)->output));
    const char *got = buffer_string(&shell("%s", ours)->output);
    EXPECT(strcmp(got, buffer_string(&wanted)) == 0, "%s gave\n%sand %s\n%s", ours, got, theirs,
           buffer_string(&wanted));
    buffer_free(&wanted);
}

TEST(globs_choose_the_files_that_grep_chooses)
{
    static const char *const RULES[] = {
        "--include='*.c'", "--include='[ab].*'", "--exclude='*.o'",    "--exclude='b.?'",
        "--include=c.o",   "--exclude-dir=gen",  "--exclude-dir='d*'", "--exclude-dir=build/"};
    make_tree();
    struct buffer ours = {0}, theirs = {0};
    for (uint64_t trial = 0, seed = 3; trial < 30; trial++) {
        buffer_clear(&ours);
        buffer_clear(&theirs);
        buffer_printf(&ours, "sufex count --per-file");
        buffer_printf(&theirs, "grep -c");
        for (uint64_t i = 0; i <= trial % 3; i++) {
            const char *rule = RULES[random_below(&seed, COUNT_OF(RULES))];
            buffer_printf(&ours, " %s", rule);
            buffer_printf(&theirs, " %s", rule);
        }
        buffer_printf(&ours, " -r x t t/src/b.h | grep :1 | sort");
        buffer_printf(&theirs, " -r x t t/src/b.h | sort");
        expect_same(buffer_string(&ours), buffer_string(&theirs));
    }
    buffer_free(&ours);
    buffer_free(&theirs);
}

TEST(a_glob_with_a_slash_is_for_a_tail_of_the_path)
{
    make_tree();
    expect_output("sufex count --per-file -r --include='src/*.c' x t",
                  "t/src/b.c:1\nt/src/gen/c.c:1\n");
    expect_output("sufex count -r --include='*.c' --exclude-dir=src/gen x t", "5\n");
    expect_output("cd t; sufex count -r --exclude-dir='.*' x", "12\n");
}

TEST(leaving_out_every_file_is_said)
{
    make_tree();
    expect_run("sufex count -r --include='*.rs' --exclude-dir=src x t 2>&1", 1,
               "sufex: no file is read: 8 excluded files and 1 excluded folder left out\n0\n");
}

TEST(a_list_names_the_files)
{
    make_tree();
    expect_output("printf 't/a.c\\n\\nt/a b/g.c' | sufex count --per-file --files-from=- x t/a.o",
                  "t/a.c:1\nt/a b/g.c:1\nt/a.o:1\n");
    expect_output("echo x >'line\nbreak'; echo xx >./-; printf 'line\\nbreak\\0-\\0' >list;"
                  "sufex count --null --files-from=list x",
                  "3\n");
    expect_output("find t -type f >all; sufex count --files-from=all --include='*.o' x", "3\n");
    expect_output("echo t/src >one; sufex count -r --files-from=one x", "4\n");
    expect_output("sufex words --files-from=all | cut -f 1", "12\n");
    expect_run(": >none; echo x | sufex count --files-from=none x", 1, "0\n");
    expect_error("find t -type f -print0 | sufex count --files-from=- x", "--null");
    expect_error("sufex count --null x t/a.c", "--files-from");
    expect_error("sufex count --files-from=absent x", "absent: No such file");
    expect_error("sufex count --files-from=t x", "t: Is a directory");
    expect_error("sufex count --files-from=all", "needs a pattern");
    expect_error("sufex count --files-from=- -f -", "both come from standard input");
}

static void make_repository(void)
{
    make_tree();
    run(GIT "cd t && git init -q && printf '*.o\\n/build/\\n#x\\n' >.gitignore && "
            "printf '!keep.o\\n#x\\n' >doc/.gitignore && echo b.h >>.git/info/exclude && "
            "git add -f src/gen/c.o");
}

TEST(gitignore_reads_what_git_tracks_or_would_add)
{
    make_repository();
    static const char *const FOLDERS[] = {"t", "t/src", "t/src/gen", "t/doc"};
    struct buffer ours = {0}, theirs = {0};
    for (size_t i = 0; i < COUNT_OF(FOLDERS); i++) {
        buffer_clear(&ours);
        buffer_clear(&theirs);
        buffer_printf(&ours, GIT "cd %s; sufex count -r --gitignore --per-file x" NAMES " | sort",
                      FOLDERS[i]);
        buffer_printf(&theirs,
                      GIT "cd %s; git ls-files -co --exclude-standard | sed 's|^|./|' | sort",
                      FOLDERS[i]);
        expect_same(buffer_string(&ours), buffer_string(&theirs));
    }
    buffer_free(&ours);
    buffer_free(&theirs);
    expect_output(GIT "GIT_DIR=/absent sufex count -r --gitignore x t/", "10\n");
    expect_output("sufex count -r --per-file x t | grep -c -e a.o: -e .git/HEAD:", "2\n");
}

TEST(what_is_named_is_read_though_git_ignores_it)
{
    make_repository();
    expect_output(GIT "sufex count -r --gitignore --per-file x t/a.o t/build t/build/deep" NAMES,
                  "t/a.o\nt/build/deep/f.c\nt/build/e.c\nt/build/deep/f.c\n");
}

TEST(each_repository_has_its_own_rules)
{
    make_repository();
    run(GIT "mkdir -p t/src/in t/.hg && cd t/src/in && git init -q && echo '*.c' >.gitignore && "
            "echo y >y.c && echo y >y.o && echo y >../../.hg/y && echo y >../y.o");
    expect_output(GIT "sufex find -r --gitignore y .", "./t/src/in/y.o:1:1:y\n");
}

TEST(without_git_everything_is_read_with_a_notice)
{
    make_repository();
    expect_output(
        "program=$(command -v sufex); PATH=/absent $program count -r --gitignore x t 2>&1",
        "sufex: t/: what git ignores is read too (cannot run git: No such file or "
        "directory)\n14\n");
    const struct ran *ran = shell(GIT "echo '[' >t/.git/config; sufex count -r --gitignore x t");
    ck_assert_str_eq(buffer_string(&ran->output), "14\n");
    ck_assert(strstr(buffer_string(&ran->errors), "what git ignores is read too (git: "));
}

/* Each trap is first shown to work on git as it is usually run. */
TEST(a_repository_cannot_have_its_monitor_run)
{
    make_repository();
    run(GIT "git -C t config core.fsmonitor \"touch '$PWD/ran'; false\"");
    run(GIT "git -C t ls-files -oi --exclude-standard >/dev/null; rm ran");
    expect_output(GIT "sufex count -r --gitignore x t t/src; ls", "13\nt\n");
}

TEST(a_partial_clone_cannot_have_its_transport_run)
{
    make_repository();
    run(GIT "cd t && git add .gitignore && git update-index --skip-worktree .gitignore && "
            "rm -rf .gitignore .git/objects/?? && git config remote.origin.url \"$PWD\" && "
            "git config remote.origin.promisor true && "
            "git config remote.origin.uploadpack \"touch '$HOME/ran'; false\"");
    run(GIT "GIT_NO_LAZY_FETCH=0 git -C t ls-files -oi --exclude-standard >/dev/null 2>&1; rm ran");
    expect_output(GIT "sufex count -r --gitignore x t >/dev/null 2>&1; ls", "t\n");
}

/* 36 MB in links to one file, among small files of every kind. */
static void make_large_tree(void)
{
    run("mkdir -p t/a t/b t/c; seq 200000 | sed 's/$/ Lock lock/' >t/b/0; "
        "for n in 1 2 3 4 5 6 7 8 9 10; do ln t/b/0 t/b/$n; done; "
        "for d in a c; do (cd t/$d; : >empty; printf 'lo' >lo; printf 'ck\\nlock' >lo2; "
        "printf 'lock\\r\\n' >crlf; printf 'caf\\351 au lock\\n' >latin; echo lock | gzip >z; "
        "printf 'lock\\0\\1\\0' >binary; echo 'é lock' >zz); done");
}

/* A pattern from a list is searched for in the whole text. */
TEST(counting_in_batches_says_what_counting_the_whole_says)
{
    make_large_tree();
    expect_output("sufex count -r lock t 2>/dev/null", "2200012\n");
    expect_same("sufex count -r -i -w lock t 2>&1", "echo lock | sufex count -r -i -w -f - t 2>&1");
    expect_same("sufex count -r absent t 2>&1; echo $?",
                "echo absent | sufex count -r -f - t 2>&1; echo $?");
    expect_same("sufex count -r --per-file --lines --not=7 lock t 2>/dev/null | grep -v z:",
                "for f in t/*/*; do echo $f:$(grep -a lock $f | grep -avc 7); done | grep -v z: | "
                "LC_ALL=C sort -t: -k1,1");
}

TEST(batches_give_way_to_the_whole_for_errors_hints_and_sequences)
{
    make_large_tree();
    expect_error("sufex count -r -E '(' t/b", "parenthesis");
    run("echo '<html><p>Captain <b>Ahab</b>' >t/b/page");
    expect_output("sufex count -r 'Captain Ahab' t/b 2>&1 | grep -c input=html", "1\n");
    run("printf '>s\\nacgt\\n' | tee t/b/2.fa >t/b/5.fa");
    expect_output("sufex count -r ACGT t/b 2>&1 | cut -c 1-45",
                  "sufex: t/b/2.fa: text and sequences are mixed\n2\n");
}
