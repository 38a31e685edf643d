/* Books, pages and archives in the viewer. */
#include "fuzz/zip_writer.h"
#include "terminal/user.h"

#define PAGE "echo '<html><p>Captain <b>Ahab</b></p>'"

TEST(a_folder_opens_its_books_with_their_chapters_and_leaves_other_archives_out)
{
    struct buffer book = {0};
    zip_write(buffer_bytes(&shell("mkdir d; echo Ahab >d/a; zip -q d/z.zip d/a;"
                                  "cat \"$SUFEX_SOURCE/tests/fuzz/inputs/container/epub\"")
                                ->output),
              &book);
    write_file("d/book", buffer_bytes(&book));
    buffer_free(&book);
    open_viewer("sufex d");
    SEE_TITLE("2 files, 1 left out");
    SEE("d/book · Loomings");
    press("Finis");
    SEE_STATUS("1 of 1 match · line 2 of Epilogue");
    quit_with(C_C);

    open_viewer("sufex d/book");
    press(C_X "Tepi");
    SEE(" chapters ");
    SEE("Contents · 1 of ");
    SEE("Epilogue");
    SEE_NO("Loomings");
    quit_with(C_C);
}

static void switch_page(const char *command)
{
    open_viewer(command);
    SEE("C-x o visible text");
    press("Captain Ahab");
    SEE("--input=html would find it");
    press(C_X "o");
    SEE_STATUS("1 of 1 match");
    SEE_TITLE("HTML");
    press(C_X "o");
    SEE("<b>Ahab</b>");
    SEE_STATUS("no matches");
    quit_with(C_C);
}

TEST(a_key_switches_between_the_source_of_a_page_and_its_text)
{
    switch_page(PAGE " >page; sufex page");
}

TEST(a_piped_page_can_be_switched_too)
{
    switch_page(PAGE " | sufex");
}

TEST(a_key_opens_a_tar)
{
    open_viewer("echo one >a; echo two >b; tar cf t a b; sufex t");
    press(C_X "otwo");
    SEE_STATUS("1 of 1 match · line 1 of b");
    quit_with(C_C);
}
