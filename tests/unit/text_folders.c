/* Many files: the fast path against reading each alone, and folders that are listed late. */
#include <stdio.h>
#include <string.h>

#include "support/starve.h"
#include "unit/text_support.h"

#define PROJECT                                                                                    \
    ((struct document_options){.recursive = true,                                                  \
                               .list_late = true,                                                  \
                               .lines = true,                                                      \
                               .choice = {.gitignore = true, .text_only = true}})

/* Mostly plain text, with one thing at its start, middle or end that decoding may change. */
static void make_content(struct buffer *content, uint64_t *seed)
{
    static const char *const ODD[] = {
        "café",     "cafe\xCC\x81", "caf\xE9 au lait", "\r\n", "\r",          "\033[1m",     "_\bx",
        "Rar!\x1A", "\xEF\xBB\xBF", ">one\nACGT\n",    "\xC3", "日本語 한글", "\xED\xA0\x80"};
    static const size_t LENGTHS[] = {0, 1, 90, 90, 4000, 4000, 65535, 262143, 262144, 600000};
    const size_t length = LENGTHS[random_below(seed, COUNT_OF(LENGTHS))];
    buffer_clear(content);
    while (content->length < length)
        buffer_printf(content, "a line of words, number %zu, and some more of them\n",
                      content->length);
    content->length = length;
    const size_t at = (size_t[]){0, length / 2, length}[random_below(seed, 3)];
    const size_t odd = random_below(seed, 2 * COUNT_OF(ODD));
    if (odd <= COUNT_OF(ODD))
        buffer_splice(content, at, 0, odd < COUNT_OF(ODD) ? bytes_of(ODD[odd]) : LITERAL("\0"));
}

TEST(each_file_of_a_folder_is_what_it_is_alone)
{
    enum {
        FILES = 200
    };
    struct buffer content = {0};
    char path[32];
    run("mkdir -p d/0 d/1 d/2");
    for (uint64_t i = 0, seed = 5; i < FILES; i++) {
        make_content(&content, &seed);
        snprintf(path, sizeof path, "d/%d/%d", (int)i % 3, (int)i);
        if (content.length && content.data[0] == '>')
            content.length = MIN(content.length, 10);
        write_file(path, buffer_bytes(&content));
    }
    /* A run of plain files that is long enough for several threads. */
    run("mkdir d/3; yes 'plain café' | head -c 1100000 >d/3/a; for n in b c d e f g h i j k l m n "
        "o "
        "p; do ln d/3/a d/3/$n; done; echo text | gzip >d/3/m.gz");
    for (int late = 0; late < 2; late++) {
        struct document *folder = load_path(
            "d", (struct document_options){.recursive = true, .list_late = late, .lines = true});
        size_t notices = 1; /* of text and sequences together */
        EXPECT_EQUAL(document_info(folder).records, FILES + 17);
        for (size_t i = 0; i < FILES + 17; i++) {
            const struct record record = document_record(folder, i);
            struct document *alone = load_path(record.file_name, DEFAULTS);
            const struct document_info info = document_info(alone);
            const struct file_form form = document_file_form(folder, i);
            expect_text(alone, (struct bytes){document_bytes(folder) + record.span.start,
                                              span_length(record.span)});
            EXPECT(!document_length(alone) || (strcmp(form.encoding, info.encoding) == 0 &&
                                               strcmp(form.format, info.format) == 0),
                   "%s is %s %s", record.file_name, form.format, form.encoding);
            EXPECT_EQUAL(document_place(folder, record.span.end).line,
                         document_place(alone, document_length(alone)).line);
            notices += info.notices;
            document_close(alone);
        }
        EXPECT_EQUAL(document_info(folder).notices, notices);
        document_close(folder);
    }
    buffer_free(&content);
}

TEST(a_file_that_changes_after_it_was_listed_is_read_as_it_is)
{
    run("mkdir d; for n in a b c d e f g; do echo $n$n >d/$n; done; : >d/e");
    struct document *document = open_path("d", (struct document_options){.recursive = true});
    run("echo more >>d/c; echo >d/d; echo new >d/e");
    EXPECT_OK(document_load(document, NULL, NULL));
    expect_text(document, bytes_of("aa\n\nbb\n\ncc\nmore\n\n\n\nnew\n\nff\n\ngg\n"));
    document_close(document);
}

static void make_project(void)
{
    run("export HOME=$PWD; mkdir -p p/out p/src; cd p; git init -q; printf 'out\\n*.log\\n' "
        ">.gitignore; echo no >out/a; echo no >a.log; printf '\\177ELF\\2\\1\\0\\0x\\0\\1' >.a; "
        "gzip <.a >b.gz; echo one >src/c; echo two | gzip >src/d.gz; tar -czf e.tgz src; "
        "zip -qr f.zip src; printf '\\377\\376t\\0' >src/wide");
}

TEST(a_project_is_its_text_and_says_what_is_left_out)
{
    make_project();
    run("printf 'caf\\351 au lait' >p/z");
    struct document *document = open_path("p", PROJECT);
    ck_assert_str_eq(document_record(document, 0).file_name, "p");
    EXPECT_OK(document_load(document, NULL, NULL));
    expect_text(document, bytes_of("out\n*.log\n\none\n\ntwo\n\nt\ncafé au lait"));
    ck_assert_str_eq(document_record(document, 0).file_name, "p/.gitignore");
    EXPECT_EQUAL(document_info(document).left_out, 7);
    EXPECT_EQUAL(document_info(document).notices, 2);
    ck_assert_str_eq(document_notice(document, 1),
                     "Left out 2 binary files, 2 archives, 1 git-ignored file, 1 git-ignored "
                     "folder and 1 version-control folder (-r reads every file)");
    document_close(document);
}

static void cancel(void *task)
{
    atomic_store(&((struct task *)task)->cancelled, true);
}

TEST(listing_goes_on_after_a_cancel)
{
    run("mkdir -p d/a d/b; for n in 1 2 3 4 5; do echo $n >d/a/$n; echo $n >d/b/$n; done");
    struct document *document = open_path("d", PROJECT);
    size_t rounds = 0;
    for (sufex_status status = SUFEX_CANCELLED; status == SUFEX_CANCELLED; rounds++) {
        struct task task = {.notify = cancel, .context = &task};
        status = document_load(document, &task, NULL);
    }
    ck_assert_uint_gt(rounds, 2);
    expect_text(document, bytes_of("1\n\n2\n\n3\n\n4\n\n5\n\n1\n\n2\n\n3\n\n4\n\n5\n"));
    document_close(document);
}

static sufex_status load_project(void *context)
{
    (void)context;
    struct document *document;
    const struct source sources[] = {{.path = "p"}, {.path = "list", .list = true}};
    sufex_status status = document_open(sources, 2, &PROJECT, &document, NULL);
    if (status == SUFEX_OK)
        status = document_load(document, NULL, NULL);
    if (status == SUFEX_OK)
        expect_text(document, bytes_of("out\n*.log\n\none\n\ntwo\n\nt\nno\n"));
    document_close(document);
    return status;
}

TEST(a_project_survives_each_failed_allocation)
{
    make_project();
    run("echo p/a.log >list");
    starve(load_project, NULL);
}
