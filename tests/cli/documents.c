/* Books, office files, pages and archives on the command line. */
#include "unit/text_documents.h"

static const char *const PAGES[] = {"Call me Ishmael", "Captain Ahab"};

static void expect_told(const char *command, int status, const char *output, const char *notice)
{
    const struct ran *ran = shell("%s", command);
    EXPECT(ran->status == status && strcmp(buffer_string(&ran->output), output) == 0 &&
               strstr(buffer_string(&ran->errors), notice),
           "%s gave %d:\n%s%s", command, ran->status, buffer_string(&ran->output),
           buffer_string(&ran->errors));
}

TEST(a_place_names_the_chapter_the_page_or_the_member)
{
    write_sample("book", "epub", "");
    write_sample("letter", "docx", "");
    write_pdf("paper", PAGES, "");
    run("echo Ahab >a; zip -q all.zip a book");
    expect_output("sufex find 'Captain Ahab' book letter paper",
                  "book:Ahab & all:2:1:Captain Ahab in a café.\nletter:1:1:Captain Ahab\n"
                  "paper:page 2:1:1:Captain Ahab\n");
    expect_output("sufex find --lines Ahab all.zip",
                  "all.zip:a:1:Ahab\nall.zip:book:Ahab & all:2:Captain Ahab in a café.\n");
    expect_output("sufex count --per-file Ahab all.zip book",
                  "all.zip:a:1\nall.zip:book:1\nbook:1\n");
    expect_output("sufex find --json Ahab paper | jq -c '[.file, .part, .line]'",
                  "[\"paper\",\"page 2\",1]\n");
    expect_output("sufex find --csv Ishmael book | grep -c 'book:Loomings:2:9'", "1\n");
    expect_output(
        "sufex find --kwic ll book | awk '{ print index($0, \"[\") }' | uniq | wc -l | tr -d ' '",
        "1\n");
    expect_output("printf '>s\\nGAATTC\\n' >g; zip -q g.zip g; sufex find aatt g.zip",
                  "g.zip:g:s:2:AATT\n");
}

TEST(a_book_is_known_when_it_is_compressed_or_piped)
{
    write_sample("book", "epub", "");
    write_pdf("paper", PAGES, "");
    expect_output("for f in book paper; do xz -0k $f; sufex count 'Captain Ahab' $f.xz;"
                  "cat $f | sufex count 'Captain Ahab'; sufex count 'Captain Ahab' <$f; done",
                  "1\n1\n1\n1\n1\n1\n");
    expect_output("sufex count --raw '<i>Ahab' book", "1\n");
    expect_told("sufex count --text '%PDF-1.4 x' x", 0, "1\n", "PDF");
}

#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
TEST(small_pages_stored_backwards_are_read_under_a_limit_on_memory)
{
    enum {
        PAGE_COUNT = 2000
    };
    struct buffer book = {0};
    for (int i = PAGE_COUNT - 1; i >= 0; i--)
        buffer_printf(&book, "%d.html\n<p>needle</p>\f", i);
    buffer_printf(&book, "META-INF/container.xml\n<rootfile full-path='opf'/>\fopf\n<package>");
    for (int i = 0; i < PAGE_COUNT; i++)
        buffer_printf(&book, "<item id='c%d' href='%d.html'/>", i, i);
    for (int i = 0; i < PAGE_COUNT; i++)
        buffer_printf(&book, "<itemref idref='c%d'/>", i);
    buffer_printf(&book, "</package>");
    write_zip("book", buffer_bytes(&book));
    buffer_free(&book);
    expect_output("ulimit -d 80000; sufex count --threads=1 needle book", "2000\n");
}
#endif

TEST(recursion_opens_documents_only_on_request)
{
    run("mkdir d; echo Ahab >a; zip -q d/z.zip a; echo 'a <b>Captain</b> Ahab' >d/code");
    write_sample("d/book", "epub", "");
    write_sample("d/page", "html", "");
    expect_told("sufex count -r 'Captain Ahab' d/ --exclude=page", 1, "0\n",
                "--documents reads it");
    expect_output("sufex count -r --documents --per-file Ahab d",
                  "d/book:1\nd/code:1\nd/page:1\nd/z.zip:a:1\n");
    expect_told("sufex count -r --input=html --per-file 'Captain Ahab' d", 0,
                "d/book:0\nd/code:0\nd/page:1\nd/z.zip:0\n", "not unpacked");
}

TEST(html_and_tar_are_opened_only_on_request)
{
    write_sample("page", "html", "");
    expect_output("sufex count '<b>' page", "1\n");
    expect_told("sufex count 'Captain Ahab' page", 1, "0\n", "--input=html would find it");
    expect_told("cat page | sufex find café", 1, "", "--input=html would find it");
    expect_run("sufex count Queequeg page", 1, "0\n");
    expect_output("sufex find --input=html café page", "page:2:1:café ☺ it’s\n");
    expect_told("echo '&check;' | sufex count --input=html ✓", 1, "0\n",
                "&check; is not an entity");
    expect_told("printf '<meta charset=utf-8>\\351 a' | sufex count --input=html a", 0, "1\n",
                "not valid UTF-8");
    run("echo page >a; tar cf t page a");
    expect_output("sufex count page t; sufex find --input=archive page t", "2\nt:a:1:1:page\n");
    expect_told("sufex count --input=archive page a", 0, "1\n", "not a tar or a zip");
    expect_error("sufex count --raw --input=html a page", "--raw");
}

TEST(a_pdf_says_why_it_gives_no_text)
{
    write_pdf("blank", (const char *[]){"", ""}, "");
    expect_told("sufex count a blank", 1, "0\n", "this PDF has no text");
    write_pdf(
        "locked", PAGES,
        "/ID[(a)(a)]/Encrypt<</Filter/Standard/V 1/R 2/P -4/O(0123456789abcdef0123456789abcdef)"
        "/U(0123456789abcdef0123456789abcdef)>>");
    expect_error("sufex count a locked", "encrypted");
    expect_error("echo %PDF-1.4 | sufex count a", "damaged PDF");
    write_pdf("paper", PAGES, "");
    expect_told("s=$(command -v sufex); PATH=/nowhere $s count Helvetica paper", 0, "2\n",
                "pdftotext");
    expect_told("s=$(command -v sufex); PATH=/nowhere $s index paper", 2, "",
                "pdftotext is not installed");
}

TEST(a_file_that_cannot_be_read_is_named_and_the_others_are_searched)
{
    run("echo Ahab >a; mkdir d; cp a d; printf 'PK\\3\\4cut' >d/cut; seq 9999 | gzip | head -c 99 "
        ">cut.gz");
    expect_told("sufex count Ahab a gone a", 2, "2\n", "sufex: gone: No such file");
    expect_told("sufex find Ahab d/cut a d cut.gz", 2, "a:1:1:Ahab\n", "cut.gz: truncated");
    expect_told("sufex count -r --documents Ahab d", 2, "1\n", "d/cut: truncated");
    expect_told("sufex count Ahab gone d/cut", 2, "", "d/cut");
    expect_told("sufex count Ahab d/cut", 2, "", "d/cut");
    run("zip -qP word z.zip d/a; zip -q z.zip a");
    expect_told("sufex count Ahab z.zip", 2, "1\n", "z.zip:d/a: encrypted");
    expect_error("sufex index z.zip", "d/a: encrypted");
}

TEST(a_saved_index_keeps_the_parts_and_the_reading)
{
    run("mkdir d");
    write_sample("d/book", "epub", "");
    write_sample("page", "html", "");
    run("cp d/book book; sufex index book && sufex index --input=html page && sufex index -r d -o "
        "d.index");
    expect_output(
        "sufex find --engine=index --index=book.sufex Ishmael book; sufex find Finis book",
        "book:Loomings:2:9:Call me Ishmael.\nbook:Epilogue:2:1:Finis\n");
    write_pdf("blank", (const char *[]){"", ""}, "");
    expect_told("sufex index blank 2>/dev/null; sufex count a blank", 1, "0\n", "has no text");
    expect_output("sufex count --input=html café page", "1\n");
    expect_told("sufex count '<b>' page", 0, "1\n", "other decoding options");
    expect_told("sufex count -r --documents --index=d.index 'Captain Ahab' d", 0, "1\n",
                "other decoding options");
}
