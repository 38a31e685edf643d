/* The text and the records of books, office files, pages and archives. The samples are those of the
 * fuzzer, and each expected text is what a reader of the sample would see. */
#include <stdlib.h>

#include "base/child.h"
#include "fuzz/zip_writer.h"
#include "support/starve.h"
#include "unit/text_documents.h"

#define AS_HTML ((struct document_options){.html = true})

void write_zip(const char *path, struct bytes description)
{
    struct buffer zip = {0};
    zip_write(description, &zip);
    write_file(path, buffer_bytes(&zip));
    buffer_free(&zip);
}

void write_sample(const char *path, const char *kind, const char *edit)
{
    const struct ran *ran =
        shell("sed '%s' \"$SUFEX_SOURCE/tests/fuzz/inputs/container/%s\"", edit, kind);
    EXPECT_EQUAL(ran->status, 0);
    (strcmp(kind, "html") == 0 ? write_file : write_zip)(path, buffer_bytes(&ran->output));
}

void write_pdf(const char *path, const char *const pages[2], const char *trailer)
{
    struct buffer pdf = {0}, table = {0};
    buffer_printf(&pdf, "%%PDF-1.4\n");
    for (int object = 1; object <= 6; object++) {
        buffer_printf(&table, "%010zu 00000 n \n", pdf.length);
        buffer_printf(&pdf, "%d 0 obj\n", object);
        if (object == 1)
            buffer_printf(&pdf, "<</Type/Catalog/Pages 2 0 R>>");
        else if (object == 2)
            buffer_printf(&pdf, "<</Type/Pages/Kids[3 0 R 4 0 R]/Count 2>>");
        else if (object <= 4)
            buffer_printf(
                &pdf,
                "<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Contents %d 0 R/Resources"
                "<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>>",
                object + 2);
        else
            buffer_printf(&pdf, "<</Length %zu>>stream\nBT/F 12 Tf 50 700 Td(%s)Tj ET\nendstream",
                          strlen("BT/F 12 Tf 50 700 Td()Tj ET") + strlen(pages[object - 5]),
                          pages[object - 5]);
        buffer_printf(&pdf, "\nendobj\n");
    }
    buffer_printf(&pdf,
                  "xref\n0 7\n0000000000 65535 f \n%strailer\n<</Size 7/Root 1 0 R%s>>\n"
                  "startxref\n%zu\n%%%%EOF\n",
                  buffer_string(&table), trailer, pdf.length);
    write_file(path, buffer_bytes(&pdf));
    buffer_free(&pdf);
    buffer_free(&table);
}

/* `outline` has each record's text, after its part in brackets if it has one. */
static void expect_outline(const struct document *document, const char *format, const char *outline)
{
    struct buffer found = {0};
    const struct document_info info = document_info(document);
    for (size_t i = 0; i < info.records; i++) {
        const struct record record = document_record(document, i);
        if (record.part)
            buffer_printf(&found, "[%s]", record.part);
        buffer_append(&found, document_bytes(document) + record.span.start,
                      span_length(record.span));
    }
    EXPECT(found.failed || strcmp(buffer_string(&found), outline) == 0, "the text is:\n%s",
           buffer_string(&found));
    EXPECT(strcmp(info.format, format) == 0, "the format is %s", info.format);
    buffer_free(&found);
}

static void expect_read(struct document_options options, const char *format, const char *outline)
{
    struct document *document = load_path("file", options);
    expect_outline(document, format, outline);
    document_close(document);
}

static const struct sample_text {
    const char *kind, *format, *outline;
} SAMPLES[] = {
    {"epub", "EPUB",
     "[Loomings]I\nCall me Ishmael.\nThe rest of it, which runs on for some time, and so is too "
     "long to be the lead of a heading.\n[Ahab & all]II\nCaptain Ahab in a café.\nA section\n"
     "a < b\n[Epilogue]III\nFinis\n[Notes]Notes\nNot well\nformed\n"},
    {"docx", "DOCX", "Captain Ahab\n\nOne line a\tb\nBeside\nBoxed\ncafé\nR&D\nA note\n"},
    {"odt", "ODT", "Captain Ahab's\na  b\tc d\nCell\nA note\n"},
    {"html", "HTML",
     "Captain Ahab\ncafé ☺ it’s\na < b\none\ntwo\nleft\nright\na  b\nc\n漢字 x y\nAfter\n"},
};

static sufex_status read_sample(void *context)
{
    const struct sample_text *sample = context;
    struct document *document;
    sufex_status status =
        document_open(&(struct source){.path = "file"}, 1, &AS_HTML, &document, NULL);
    if (status == SUFEX_OK)
        status = document_load(document, NULL, NULL);
    if (status == SUFEX_OK)
        expect_outline(document, sample->format, sample->outline);
    document_close(document);
    return status;
}

TEST(each_format_gives_the_text_that_a_reader_sees_or_says_that_memory_ran_out)
{
    for (size_t i = 0; i < COUNT_OF(SAMPLES); i++) {
        write_sample("file", SAMPLES[i].kind, "");
        expect_read(AS_HTML, SAMPLES[i].format, SAMPLES[i].outline);
        starve(read_sample, (void *)&SAMPLES[i]);
    }
}

TEST(chapters_come_in_the_order_of_the_spine_however_they_lie)
{
    enum {
        CHAPTERS = 40,
        STEP = 17
    };
    struct buffer book = {0}, items = {0}, spine = {0}, points = {0}, outline = {0};
    for (int i = 0; i < CHAPTERS; i++) {
        buffer_printf(&book, "%d.html\n<p>text %d</p>\f", i * STEP % CHAPTERS, i * STEP % CHAPTERS);
        buffer_printf(&items, "<item id='c%d' href='%d.html'/>", i, i);
        buffer_printf(&spine, "<itemref idref='c%d'/>", i);
        buffer_printf(&points,
                      "<navPoint><navLabel><text>No. %d</text></navLabel>"
                      "<content src='%d.html'/></navPoint>",
                      i, i);
        buffer_printf(&outline, "[No. %d]text %d\n", i, i);
    }
    buffer_printf(
        &book,
        "META-INF/container.xml\n<rootfile full-path='opf'/>\fncx\n<navMap>%s</navMap>\f"
        "opf\n<package><item href='ncx' media-type='application/x-dtbncx+xml'/>%s%s</package>",
        buffer_string(&points), buffer_string(&items), buffer_string(&spine));
    write_zip("file", buffer_bytes(&book));
    expect_read(DEFAULTS, "EPUB", buffer_string(&outline));
    struct buffer *const buffers[] = {&book, &items, &spine, &points, &outline};
    for (size_t i = 0; i < COUNT_OF(buffers); i++)
        buffer_free(buffers[i]);
}

static void stop_at_first_text(void *context)
{
    struct loader *loader = context;
    if (document_length(loader->document))
        atomic_store(&loader->task.cancelled, true);
}

static position_t length_when_first_shown(void)
{
    struct loader loader = {.document = open_path("file", DEFAULTS)};
    loader.task = (struct task){.notify = stop_at_first_text, .context = &loader};
    EXPECT_EQUAL(document_load(loader.document, &loader.task, NULL), SUFEX_CANCELLED);
    const position_t length = document_length(loader.document);
    document_close(loader.document);
    return length;
}

TEST(the_start_of_a_book_is_shown_before_the_rest_is_read)
{
    write_sample("file", "epub", "");
    EXPECT(length_when_first_shown() <= strlen("I\nCall me Ishmael.\n"), "more than a page");
    /* One paragraph becomes 4,096, of some 130 KB. */
    write_sample(
        "file", "docx",
        "/^<w:p.>$/{s,.*,<w:p><w:r><w:t>thirty-one letters and a newline</w:t></w:r></w:p>,;"
        "s/.*/&&&&&&&&/;s/.*/&&&&&&&&/;s/.*/&&&&&&&&/;s/.*/&&&&&&&&/;}");
    EXPECT(length_when_first_shown() < 32 << 10, "more than a few screens");
}

TEST(a_page_is_read_in_the_encoding_that_it_declares)
{
    static const char *const PAGES[][2] = {
        {"<meta charset=koi8-r><p>да", "KOI8-R"},
        {"<meta http-equiv=Content-Type content=\"text/html; charset=windows-1251\"><p>да",
         "CP1251"},
        {"<?xml version=\"1.0\" encoding=\"ISO-8859-5\"?><p>да</p>", "ISO-8859-5"},
        {"<meta charset=Shift_JIS><p>да", "CP932"},
        {"<meta charset=koi8-r><p>да", "UTF-16"},
        {"<?xml version=\"1.0\" encoding=\"UTF-16\"?><p>да</p>", "UTF-16"},
        {"\xEF\xBB\xBF<meta charset=koi8-r><p>да", "UTF-8"},
        {"<meta charset=nonsense><!-- <meta charset=koi8-r> --><p>да", "UTF-8"},
        {"да", "UTF-8"},
    };
    for (size_t i = 0; i < COUNT_OF(PAGES); i++) {
        shell("printf %%s '%s' | iconv -f UTF-8 -t %s >file", PAGES[i][0], PAGES[i][1]);
        expect_read(AS_HTML, "HTML", "да\n");
    }
    run("echo '<meta charset=utf-8>да' | iconv -f UTF-8 -t KOI8-R >file");
    expect_read((struct document_options){.html = true, .encoding = "KOI8-R"}, "HTML", "да\n");
}

TEST(no_file_that_a_document_names_is_read_and_no_entity_grows)
{
    run("echo secret >other; echo '<!ENTITY c \"secret\">' >dtd");
    write_file("file", bytes_of("<?xml version='1.0'?><!DOCTYPE p SYSTEM 'dtd' [<!ENTITY a SYSTEM "
                                "'other'><!ENTITY b '&a;&a;'>]><p>&a; &b; &c;</p>"));
    expect_read(AS_HTML, "HTML", "&a; &b; &c;\n");
    write_sample("file", "epub", "s,href=\"notes.xhtml\"/>,href=\"../../other\"/>,");
    struct document *document = load_path("file", DEFAULTS);
    EXPECT(!memmem(document_bytes(document), document_length(document), "secret", 6),
           "it was read");
    EXPECT(strstr(document_notice(document, 0), "chapters are missing"), "no notice");
    document_close(document);
}

TEST(each_member_is_decoded_by_itself)
{
    write_sample("b.odt", "odt", "");
    run("mkdir d; printf 'caf\\303\\251\\r\\n' | gzip >d/é.gz; echo été | iconv -f UTF-8 -t UTF-16 "
        ">a;"
        "echo '<html><p>x' >c; ln -s a link; tar cf t c; zip -qy z.zip a d d/é.gz link b.odt;"
        "tar czf file z.zip t");
    expect_read((struct document_options){.archives = true}, "gzip tar",
                "[z.zip:a]été\n[z.zip:d/é.gz]café\n[z.zip:b.odt]Captain Ahab's\na  b\tc d\nCell\n"
                "A note\n[t:c]<html><p>x\n");
    write_zip("file", bytes_of(""));
    expect_read(DEFAULTS, "", "");
    run("zip -q - c >file");
    expect_read(AS_HTML, "zip", "[c]x\n");
}

TEST(a_damaged_or_encrypted_file_is_refused_with_the_cause)
{
    static const char *const CASES[][3] = {
        {"docx", "s,</w:body>,,", "word/document.xml: damaged XML"},
        {"odt", "s,^</*table>.*,,", "content.xml: damaged XML"},
        {"odt", "$s,$,\fMETA-INF/manifest.xml\\\n<encryption-data/>,", "encrypted"},
        {"epub", "s,full-path=\"book,full-path=\"gone,", "package document is missing"},
        {"epub", "$s,$,\fMETA-INF/encryption.xml\\\n<CipherReference URI=\"book/text/a.xhtml\"/>,",
         "DRM"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        write_sample("file", CASES[i][0], CASES[i][1]);
        expect_refusal("file", DEFAULTS, CASES[i][2]);
    }
    write_sample("whole", "docx", "");
    run("head -c 500 whole >file");
    expect_refusal("file", DEFAULTS, "truncated or damaged zip");
    run("LC_ALL=C sed s/Ahab/Ahac/ whole >file");
    expect_refusal("file", DEFAULTS, "damaged zip");
    run("zip -qP word locked.zip whole; tar cf - whole | head -c 900 >cut");
    expect_refusal("locked.zip", DEFAULTS, "encrypted");
    expect_refusal("cut", (struct document_options){.archives = true}, "damaged tar");
    run("{ printf '\\320\\317\\21\\340\\0\\0'; printf EncryptedPackage | iconv -t UTF-16LE; } "
        ">file");
    expect_refusal("file", DEFAULTS, "encrypted");
}

TEST(a_file_past_a_limit_is_refused)
{
    run("dd if=/dev/null of=large bs=1 seek=1073741824 2>/dev/null; tar cSf file large");
    expect_refusal("file", (struct document_options){.archives = true}, "expands past the limit");
    run("echo x >0; for i in 0 1 2 3 4; do zip -q - $i >$((i + 1)); done");
    document_close(load_path("4", DEFAULTS));
    expect_refusal("5", DEFAULTS, "nested more than 4 deep");
    run("yes '<b>' | head -n 9000 >file");
    expect_refusal("file", AS_HTML, "nested more than 8192 deep");
}

static sufex_status drop_output(void *context, struct bytes output, struct failure *failure)
{
    (void)context;
    (void)output;
    (void)failure;
    return SUFEX_OK;
}

TEST(a_program_that_is_silent_or_endless_is_stopped)
{
    const struct child_streams streams = {.take = drop_output};
    struct child_result result;
    struct failure failure;
    struct child_request request = {(const char *[]){"sleep", "600", NULL}, NULL, 600, 1 << 20, 1};
    EXPECT_EQUAL(child_stream(&request, streams, NULL, &result, &failure), SUFEX_TOO_LARGE);
    ck_assert_str_eq(failure.cause, "sleep gave nothing for 1 s");
    request.seconds_max = 0;
    EXPECT_EQUAL(child_stream(&request, streams, NULL, &result, &failure), SUFEX_TOO_LARGE);
    ck_assert_str_eq(failure.cause, "sleep took more than 0 s");
    request = (struct child_request){(const char *[]){"yes", NULL}, NULL, 600, 1 << 20, 0};
    EXPECT_EQUAL(child_stream(&request, streams, NULL, &result, &failure), SUFEX_TOO_LARGE);
    ck_assert_str_eq(failure.cause, "yes wrote more than 1 MiB");
}
