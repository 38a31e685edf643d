/* Pipes that stay open, and files that are followed. */
#include <fcntl.h>
#include <unistd.h>

#include "unit/text_support.h"

static void append(const char *path, struct bytes bytes)
{
    const int file = open(path, O_WRONLY | O_APPEND | O_CREAT, 0600);
    EXPECT_EQUAL(write(file, bytes.data, bytes.length), bytes.length);
    close(file);
}

/* Long enough for the loader to see each write by itself, on a machine that is not busy. */
static void append_slowly(const char *path, struct bytes bytes)
{
    for (size_t at = 0; at < bytes.length; at++) {
        append(path, (struct bytes){bytes.data + at, 1});
        usleep(60000);
    }
}

TEST(a_slow_pipe_shows_what_has_come_and_can_be_left)
{
    run("mkfifo pipe");
    struct loader loader;
    loader_start(&loader, open_path("pipe", DEFAULTS), false);
    const int writer = open("pipe", O_WRONLY);
    append("pipe", bytes_of("one\r"));
    loader_await(&loader, "one");
    append_slowly("pipe", bytes_of("\n€\x1B[mt"));
    loader_await(&loader, "one\n€t");
    EXPECT(document_info(loader.document).stream && !document_info(loader.document).complete,
           "the pipe has ended");
    EXPECT_EQUAL(loader_stop(&loader), SUFEX_CANCELLED);
    append("pipe", bytes_of("wo"));
    close(writer);
    EXPECT_OK(document_load(loader.document, NULL, NULL));
    expect_text(loader.document, bytes_of("one\n€two"));
    document_close(loader.document);
}

TEST(a_pipe_without_a_writer_can_be_left)
{
    run("mkfifo pipe");
    struct loader loader;
    loader_start(&loader, open_path("pipe", DEFAULTS), false);
    while (!document_info(loader.document).waiting)
        usleep(1000);
    EXPECT_EQUAL(loader_stop(&loader), SUFEX_CANCELLED);
    document_close(loader.document);
}

TEST(a_character_split_across_writes_arrives_whole)
{
    const struct {
        struct bytes before, after;
        const char *text;
    } cases[] = {
        {LITERAL("a \xE2"), LITERAL("\x82\xAC\r\nb"), "a €\nb"},
        {LITERAL(""), LITERAL("né\n"), "né\n"},
        {LITERAL("\xFF\xFE"
                 "a\0\x3D"),
         LITERAL("\xD8\x00\xDE"), "a😀"},
        {LITERAL(">a\nacgt\n>b"), LITERAL("c\ngg"), "ACGT\nGG"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_file("log", cases[i].before);
        struct loader loader;
        loader_start(&loader, load_path("log", DEFAULTS), true);
        append_slowly("log", cases[i].after);
        loader_await(&loader, cases[i].text);
        EXPECT_EQUAL(loader_stop(&loader), SUFEX_CANCELLED);
        document_close(loader.document);
    }
}

TEST(truncation_and_rotation_are_said_and_lose_nothing)
{
    struct buffer text = {0};
    run("seq 100000 >log");
    read_file("log", &text);
    struct loader loader;
    loader_start(&loader, load_path("log", DEFAULTS), true);
    const char *const steps[][2] = {
        {"echo more >>log", "more\n"},
        {"echo one >log", "\none\n"},
        {"printf 'longer\\n' | dd of=log conv=notrunc", "\nlonger\n"},
        {"echo new >next; echo last >>log; mv next log", "last\n\nnew\n"},
    };
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        run(steps[i][0]);
        buffer_printf(&text, "%s", steps[i][1]);
        loader_await(&loader, buffer_string(&text));
    }
    EXPECT_EQUAL(loader_stop(&loader), SUFEX_CANCELLED);
    EXPECT_EQUAL(document_info(loader.document).notices, 3);
    EXPECT_EQUAL(document_info(loader.document).records, 4);
    ck_assert_ptr_nonnull(strstr(document_notice(loader.document, 0), "log: truncated"));
    ck_assert_ptr_nonnull(strstr(document_notice(loader.document, 2), "log: rotated"));
    EXPECT(!document_changed(loader.document), "the old text was lost");
    document_close(loader.document);
    buffer_free(&text);
}

TEST(an_archive_cannot_be_followed)
{
    run("echo a | gzip >packed");
    struct document *document = load_path("packed", DEFAULTS);
    struct failure failure = {""};
    EXPECT_EQUAL(document_follow(document, NULL, &failure), SUFEX_INVALID);
    ck_assert_str_eq(failure.cause, "packed: cannot be followed: it is compressed");
    document_close(document);
}

TEST(the_live_file_is_followed_wherever_it_is_named)
{
    const char *const cases[][4] = {
        {"app.log", "app.log.1", "app.log.2.gz", "app.log"},
        {"app.log.2.gz", "app.log", "app.log.1", "app.log"},
        {"app.log", "app.1.log", "old", "app.log"},
        {"old", "other", "older", "other"},
        {"old", "app.log", "other", "other"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        run("for name in app.log app.log.1 app.1.log old older other; do echo a >$name; done;"
            "echo a | gzip >app.log.2.gz; touch -d '-1 min' app.log; touch -d '-1 day' old*");
        const struct source sources[] = {
            {.path = cases[i][0]}, {.path = cases[i][1]}, {.path = cases[i][2]}};
        struct document *document;
        EXPECT_OK(document_open(sources, 3, &(struct document_options){.live_last = true},
                                &document, NULL));
        EXPECT_OK(document_load(document, NULL, NULL));
        struct loader loader;
        loader_start(&loader, document, true);
        shell("echo b >>%s", cases[i][3]);
        loader_await(&loader, "a\n\na\n\na\nb\n");
        EXPECT_EQUAL(loader_stop(&loader), SUFEX_CANCELLED);
        document_close(document);
    }
}
