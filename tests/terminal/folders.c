/* Opening a folder, its table of contents, and going to a place by its name. */
#include "terminal/user.h"

static void make_project(void)
{
    shell("export HOME=$PWD; mkdir -p p/out p/src; cd p; git init -q; echo out >.git/info/exclude;"
          "echo lock >out/a; printf 'lock\\0\\1\\0' >b; echo 'spin_lock(); lock();' >a.c; "
          "(echo '>one Vibrio'; echo ACGT; echo '>two'; echo GG) | gzip >src/genes.gz; "
          "seq 100 >src/a.c; seq 200 | sed 's/^/row /' >src/rows.txt");
}

TEST(a_folder_opens_as_its_text)
{
    make_project();
    open_viewer("sufex p");
    SEE_TITLE("p/a.c · 4 files, 3 left out · ");
    SEE_TITLE(" · UTF-8 · ");
    SEE("Left out 1");
    press("lock");
    SEE_STATUS("1 of 2 matches");
    press(META "w");
    SEE_STATUS("1 of 1 match");
    press(C_G C_X "n" C_X "n");
    SEE_TITLE("gzip FASTA · ");
    pty_resize(&pty, 24, 65);
    SEE_NO("gzip");
    SEE_TITLE(" · indexed");
    quit_with(C_C);

    open_viewer("sufex -r --exclude-dir=.git -w -e lock p");
    SEE_STATUS("1 of 4 matches");
    quit_with(C_C);
}

TEST(a_folder_without_text_says_so)
{
    shell("mkdir p; printf 'a\\0\\1\\0' >p/b");
    open_viewer("sufex p");
    SEE("no file is read: 1 binary file left out");
    quit_with(C_C);
}

TEST(the_contents_narrow_by_typing_and_lead_to_a_file)
{
    make_project();
    open_viewer("sufex p");
    press(C_X "T");
    SEE("Contents · 5 parts · 4 files");
    SEE("one Vibrio");
    press("A.C");
    SEE("2 of 5 parts");
    SEE_NO("rows.txt");
    press(DOWN "\r");
    SEE_TITLE("p/src/a.c · ");
    press(C_X "Trows");
    SEE("1 of 5 parts");
    click(0, 3, 12, false);
    SEE_TITLE("p/src/rows.txt · ");
    press(C_X "l");
    SEE("Files · 4 ");
    quit_with(C_C);
}

TEST(going_to_a_name_takes_a_line_or_a_range)
{
    make_project();
    open_viewer("sufex p");
    press(META "grows:150\r");
    EVENTUALLY(strstr(pty_row(&pty, 1), "row 150"));
    press(META "gsrc/a.c:41-42\r");
    EVENTUALLY(strstr(lit_text(1), "41") && strstr(lit_text(2), "42") && !*lit_text(3));
    press(META "gabsent:3\r");
    SEE("Nothing is named 'absent'");
    press(META "g9-2\r");
    SEE("The range ends before it starts");
    quit_with(C_C);
}

TEST(sequences_are_found_by_their_whole_headers)
{
    shell("printf '>12 Vibrio cholerae\\nAAAA\\n>2 Escherichia coli\\nACGTTGCA\\n"
          ">2:7 Vibrio fischeri\\nGGGC\\n' >a.fa");
    open_viewer("sufex a.fa");
    press(C_X "Tvibrio");
    SEE("2 of 3 sequences");
    SEE("2:7 Vibrio fischeri");
    SEE_NO("coli");
    press(C_G META "g2:3-6\r");
    SEE("Enter searches");
    press("\r");
    SEE_PROMPT("> GTTG");
    press(C_G META "g2:7:3-4\r");
    SEE("Enter searches");
    press("\r");
    SEE_PROMPT("> GC");
    /* A name that looks like a place is that name. */
    press(C_G META "g2:7\r");
    SEE_PROMPT(">");
    press(META "g1-3\r\r");
    SEE_PROMPT("> GGG");
    quit_with(C_C);
}

TEST(with_r_and_no_file_the_viewer_opens_the_working_directory)
{
    shell("mkdir here; echo one_two >here/a; echo one >here/b; echo two >here/c");
    open_viewer("cd here; exec sufex -r");
    SEE_TITLE("3 files");
    EVENTUALLY(strstr(pty_row(&pty, -2), "F1 help"));
    press("one" META "w");
    SEE_STATUS("1 of 2 matches · whole words · ");
    quit_with(C_C);
    open_viewer("exec sufex -w -e one here");
    SEE_STATUS("1 of 1 match · whole words with _ · ");
    quit_with(C_C);
}
