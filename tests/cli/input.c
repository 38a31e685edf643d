/* The same words give the same count on the command line, however the file was saved. */
#include "unit/text_support.h"

TEST(every_form_of_a_text_counts_the_same_from_a_file_and_a_pipe)
{
    const char *const forms[] = {"cat",
                                 "sed 's/$/\\r/'",
                                 "tr '\\n' '\\r'",
                                 "iconv -f UTF-8 -t UTF-16",
                                 "gzip",
                                 "bzip2",
                                 "xz",
                                 "zstd",
                                 "sed 's/é/e\u0301/g'",
                                 "sed 's/caf/\\x1B[1m&\\x1B[m/g'",
                                 "sed 's/[ca]/&\\x08&/g'"};
    run("for i in 1 2 3; do echo 'un café'; echo 'noir'; done >text");
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        shell("%s <text >file", forms[i]);
        expect_output("sufex count 'café\nnoir' file; cat file | sufex count 'cafe\u0301'",
                      "3\n3\n");
    }
}

TEST(a_guess_is_said_on_standard_error)
{
    const struct ran *ran = shell("printf 'caf\\351\\n' >file; sufex count café file");
    ck_assert_str_eq(buffer_string(&ran->output), "1\n");
    ck_assert_ptr_nonnull(
        strstr(buffer_string(&ran->errors), "sufex: file: guessed the encoding WINDOWS-1252"));
    expect_output("sufex count --encoding=latin1 café file", "1\n");
    expect_run("sufex count --raw café file", 1, "0\n");
    expect_error("sufex count --raw --encoding=latin1 a file", "--raw");
}

TEST(a_miss_says_which_encoding_would_find_it)
{
    const struct ran *ran = shell("printf 'Paul Erd\\365s\\n' >file; sufex count Erdős file");
    ck_assert_str_eq(buffer_string(&ran->output), "0\n");
    ck_assert_ptr_nonnull(
        strstr(buffer_string(&ran->errors), "sufex: file: --encoding=WINDOWS-1250 would find it"));
    expect_output("sufex count --encoding=WINDOWS-1250 Erdős file", "1\n");
}

TEST(a_truncated_archive_gives_no_count)
{
    expect_error("seq 9999 | gzip | head -c 999 >cut; sufex count 1 cut", "cut: truncated gzip");
    ck_assert_str_eq(buffer_string(&shell("sufex count 1 cut")->output), "");
}

TEST(no_match_crosses_a_file_or_a_record)
{
    run("printf ab >one; printf cd >two; printf '>a\\nGAA\\nttc\\nGAA\\n>b\\nTTC\\n' >bases");
    expect_run("sufex count bc one two; sufex count 'b\nc' one two", 1, "0\n0\n");
    expect_output("sufex count gaattc bases", "1\n");
}

TEST(standard_input_is_read_from_where_it_stands)
{
    expect_output("seq 99999 >file; { read -r line; sufex count 1; } <file", "49999\n");
}

#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
TEST(a_limit_on_addresses_is_enough_or_is_named)
{
    expect_output(
        "seq 999999 >file; ulimit -v 150000; sufex count 7 file; cat file | sufex count 7",
        "600000\n600000\n");
    expect_error("ulimit -v 150000; yes | sufex count y", "too large");
}

/* libxml2 allocates for itself. */
TEST(a_page_is_counted_whole_or_refused_under_any_limit_on_memory)
{
    run("yes '<p>a needle in a long line of hay, which is all that this page has' | head -n 30000 "
        ">page");
    size_t refused = 0, counted = 0;
    for (unsigned megabytes = 4; megabytes < 60 && counted < 2; megabytes += 2) {
        const struct ran *ran =
            shell("ulimit -d %u; sufex count --input=html needle page", megabytes << 10);
        counted += ran->status == 0 && strcmp(buffer_string(&ran->output), "30000\n") == 0;
        refused += ran->status == 2;
        EXPECT(counted + refused == megabytes / 2 - 1, "with %u MiB: %s%s", megabytes,
               buffer_string(&ran->output), buffer_string(&ran->errors));
    }
    EXPECT(refused && counted, "%zu were refused and %zu counted", refused, counted);
}
#endif

static void expect_warned(const char *command, const char *warning)
{
    const struct ran *ran = shell("%s", command);
    EXPECT_EQUAL(ran->status, 1);
    EXPECT(strstr(buffer_string(&ran->errors), warning), "%s does not warn", command);
}

TEST(a_miss_in_sequences_gets_their_hint)
{
    run("printf '>chr1 kinase\\nGAATTCGAATTC\\n' >bases");
    expect_warned("sufex count kinase bases", "header");
    expect_warned("sufex find GARTTC bases", "--wildcard");
}

TEST(a_miss_in_text_that_stayed_undecoded_is_not_silent)
{
    expect_warned("printf '5 \\200\\n' | sufex count €", "--encoding=WINDOWS-1252");
    expect_warned("printf 東京都 | iconv -f UTF-8 -t UTF-32BE | sufex find 東", "--encoding=NAME");
    expect_run("printf '5 \\200\\n' | sufex count x", 1, "0\n");
    expect_run("echo é | sufex count €", 1, "0\n");
}

TEST(a_container_that_is_not_unpacked_is_named)
{
    expect_warned("printf 'Rar!\\32\\7\\0' | sufex count word", "RAR");
    expect_warned("echo %PDF-1.4 >file; sufex count -r word", "PDF");
    expect_run("echo %PDF-1.4 | sufex count --raw word", 1, "0\n");
}

TEST(a_pattern_or_list_in_the_documents_code_page_is_converted_too)
{
    expect_output("echo 'да да' | iconv -f UTF-8 -t KOI8-R >file; head -c 2 file >list;"
                  "sufex count --encoding=KOI8-R \"$(cat list)\" file",
                  "2\n");
    expect_output("sufex count --encoding=KOI8-R -f list file", "2\n");
    expect_output("echo да >list; sufex count --encoding=KOI8-R -f list file", "2\n");
}

TEST(recursion_without_a_name_reads_the_working_directory)
{
    expect_output("mkdir -p d/e; echo ab >d/e/f; cd d; sufex find -r b", "./e/f:1:2:ab\n");
}
