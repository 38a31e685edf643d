/* Compressed files, made by the programs themselves. */
#include <string.h>

#include "unit/text_support.h"

static const char *const PROGRAMS[] = {"gzip", "bzip2", "xz", "zstd", "lz4"};

/* The file `packed` holds the file `plain`. */
static void expect_unpacked(const char *format)
{
    struct buffer packed = {0}, plain = {0};
    read_file("packed", &packed);
    read_file("plain", &plain);
    expect_decoded(buffer_bytes(&packed), buffer_bytes(&plain), "UTF-8", format);
    buffer_free(&packed);
    buffer_free(&plain);
}

TEST(archives_are_known_by_content_and_read_to_their_last_member)
{
    struct buffer packed = {0}, plain = {0};
    run("seq 60000 >numbers; cat numbers numbers >twice");
    read_file("twice", &plain);
    for (size_t i = 0; i < COUNT_OF(PROGRAMS); i++) {
        shell("%s -1 <numbers >one; %s </dev/null >none; cat one none one >packed", PROGRAMS[i],
              PROGRAMS[i]);
        read_file("packed", &packed);
        expect_decoded(buffer_bytes(&packed), buffer_bytes(&plain), "UTF-8", PROGRAMS[i]);
        read_file("none", &packed);
        expect_decoded(buffer_bytes(&packed), bytes_of(""), "UTF-8", "");
    }
    run("printf '>a\\r\\nac\\r\\ngt\\r\\n' | iconv -t UTF-16BE | gzip | xz >packed");
    read_file("packed", &packed);
    expect_decoded(buffer_bytes(&packed), bytes_of("ACGT"), "UTF-16BE", "xz FASTA");
    expect_decoded(bytes_of("BZh9 is a word"), bytes_of("BZh9 is a word"), "UTF-8", "");
    buffer_free(&packed);
    buffer_free(&plain);
}

static bool loads(struct bytes packed, struct bytes text)
{
    struct document *document;
    EXPECT_OK(document_open(&(struct source){.text = packed}, 1, &DEFAULTS, &document, NULL));
    const bool loaded = document_load(document, NULL, NULL) == SUFEX_OK;
    if (loaded)
        expect_text(document, text);
    document_close(document);
    return loaded;
}

TEST(no_cut_and_no_flipped_bit_gives_a_wrong_text)
{
    struct buffer packed = {0}, plain = {0};
    run("seq 100 >numbers; cat numbers numbers >twice");
    read_file("twice", &plain);
    for (size_t i = 0; i < COUNT_OF(PROGRAMS); i++) {
        shell("%s -1 <numbers >one; cat one one >packed", PROGRAMS[i]);
        read_file("packed", &packed);
        for (size_t length = 5; length < packed.length; length++)
            EXPECT(length == packed.length / 2 ||
                       !loads((struct bytes){packed.data, length}, buffer_bytes(&plain)),
                   "%s cut to %zu", PROGRAMS[i], length);
        for (size_t at = MAGIC_MAX; at < packed.length; at++) {
            packed.data[at] ^= 1 << at % 8;
            loads(buffer_bytes(&packed), buffer_bytes(&plain));
            packed.data[at] ^= 1 << at % 8;
        }
        shell("seq 99999 | %s -1 | head -c -9 >cut", PROGRAMS[i]);
        expect_refusal("cut", DEFAULTS, "truncated");
    }
    buffer_free(&packed);
    buffer_free(&plain);
}

TEST(expansion_past_the_limit_is_refused)
{
    run("head -c 16M /dev/zero | zstd >one; for i in $(seq 200); do cat one; done >bomb");
    expect_refusal("bomb", (struct document_options){0}, "limit of 1000 times");
    /* The zeros are padding of the inner layer, so no text comes of them. */
    run("echo a | gzip | zstd | cat - bomb >padded");
    expect_refusal("padded", DEFAULTS, "limit of 1000 times");
}

TEST(three_layers_are_unpacked_and_a_fourth_is_refused)
{
    for (size_t i = 0; i < COUNT_OF(PROGRAMS); i++) {
        shell("p=%s; seq 9 | tee plain | $p | $p | $p | tee packed | $p >deep", PROGRAMS[i]);
        expect_unpacked(PROGRAMS[i]);
        expect_refusal("deep", DEFAULTS, "more than 3 times");
    }
}

TEST(what_the_programs_accept_is_read)
{
    static const char *const CASES[][2] = {
        {"zstd --long=28 <plain", "zstd"},
        {"printf '\\137*M\\30\\2\\0\\0\\0ab' | tee skip; zstd <plain; cat skip", "zstd"},
        {"xz --check=none --x86 --lzma2=preset=0 <plain; head -c 8 /dev/zero; xz </dev/null", "xz"},
        {"bzip2 <plain; head -c 999 /dev/zero", "bzip2"},
        {"head -n 9 plain | gzip; tail -n +10 plain | zstd", "gzip"},
        {"xz -0 --format=lzma <plain", "lzma"},
        {"xz --format=lzma --lzma1=preset=0,lc=0,lp=0,pb=0,dict=12KiB <plain", "lzma"},
        {"compress <plain", "compress"},
        {"compress -b 10 <plain", "compress"},
        {"bgzip <plain", "gzip"},
    };
    run("seq 60000 >plain; yes | head -n 9999 >>plain");
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        EXPECT(!shell("{ %s; } >packed", CASES[i][0])->status, "%s fails", CASES[i][0]);
        expect_unpacked(CASES[i][1]);
    }
    /* liblzma reads lzip from 5.4 on. */
    if (shell("lzip -0 <plain >packed; xz -t packed")->status == 0)
        expect_unpacked("lzip");
    else
        expect_refusal("packed", DEFAULTS, "does not know");
    expect_output("printf ']\\0\\0\\1\\1\\0\\0\\0\\0\\0\\0\\0\\0\\0a' | sufex count a", "1\n");
}

TEST(a_refusal_gives_the_true_cause)
{
    for (size_t i = 0; i < COUNT_OF(PROGRAMS); i++) {
        shell("{ seq 9 | %s; echo signature; } >packed", PROGRAMS[i]);
        expect_refusal("packed", DEFAULTS, "trailing garbage");
    }
    run("seq 30000 | split -l 200 - part; zstd -q --train --maxdict=2000 part* -o dictionary;"
        "zstd -D dictionary <partaa >packed");
    expect_refusal("packed", DEFAULTS, "needs a dictionary");
    run("printf '\\37\\36\\0\\0\\0\\1' >packed");
    expect_refusal("packed", DEFAULTS, "forerunner");
}

TEST(bgzf_without_its_end_marker_is_reported_even_by_a_saved_index)
{
    static const char *const COMMANDS[] = {"sufex count 777 cut", "xz <cut | sufex count 777",
                                           "sufex index cut >out 2>&1 && sufex count 777 cut"};
    expect_output("seq 999 | bgzip >whole; cat whole whole | sufex count 777", "2\n");
    run("head -c -28 whole >cut");
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++) {
        const struct ran *ran = shell("%s", COMMANDS[i]);
        ck_assert_str_eq(buffer_string(&ran->output), "1\n");
        EXPECT(strstr(buffer_string(&ran->errors), "end marker"), "%s is silent", COMMANDS[i]);
    }
}

TEST(a_cut_file_shows_all_that_its_program_recovers)
{
    static const char *const PACKERS[] = {"gzip", "bzip2 -1", "xz -0", "zstd", "xz -0 -F lzma"};
    struct buffer recovered = {0}, whole = {0};
    run("seq 70000 >whole");
    read_file("whole", &whole);
    for (size_t i = 0; i < COUNT_OF(PACKERS); i++)
        for (int lost = 1; lost < 9000; lost *= 20) {
            shell("%s <whole | head -c -%d >cut; %s -d <cut >recovered", PACKERS[i], lost,
                  PACKERS[i]);
            read_file("recovered", &recovered);
            struct document *document = open_path("cut", DEFAULTS);
            EXPECT_EQUAL(document_load(document, NULL, NULL), SUFEX_INVALID);
            const size_t length = document_length(document);
            EXPECT(recovered.length && recovered.length <= length && length <= whole.length,
                   "%s less %d: %zu bytes of %zu", PACKERS[i], lost, length, recovered.length);
            expect_text(document, (struct bytes){whole.data, length});
            document_close(document);
        }
    buffer_free(&recovered);
    buffer_free(&whole);
}
