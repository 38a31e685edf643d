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
    SEE("Left out 1 binary file, 1 git-ignored folder and 1 version-control folder");
    press("lock");
    SEE_STATUS("1 of 2 matches");
    press(META "w");
    SEE_STATUS("1 of 1 match");
    press(C_G C_X "n" C_X "n");
    SEE_TITLE("gzip FASTA · UTF-8");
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
