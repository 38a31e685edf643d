/* Line ends, accents, colours and overstrikes, in text and in patterns. */
#include "base/utf8.h"
#include "text/decode/compose.h"
#include "unit/text_support.h"

int fuzz_decode(const uint8_t *data, size_t size);
int fuzz_sequence(const uint8_t *data, size_t size);

/* What a file may hold, and what that shows before it is composed. */
static const char *const TOKENS[][2] = {
    {"word ", "word "},
    {"e", "e"},
    {".\n", ".\n"},
    {".\r\n", ".\n"},
    {"\r.", "\r."},
    {"\r\r\n", "\r\n"},
    {"\x1B[m\x0F", ""},
    {"\x1B]104\a", ""},
    {"\x1B]0;title\a", "\x1B]0;title\a"},
    {"\r\x1B[K\n", "\n"},
    {"\x1B[1;31m", ""},
    {"\x1B[38:5:9m\x1B[K", ""},
    {"\x1B(B\x1B[m", ""},
    {"\x1B]8;;file:a\x1B\\", ""},
    {"\x1B]8;;\a", ""},
    {"\x1B[2J", "\x1B[2J"},
    {"N\bN", "N"},
    {"_\bж", "ж"},
    {"x\b_", "x"},
    {"ac\b\u0323", "ac\u0323"},
    {"é\bé", "é"},
    {"50\b\b6", "50\b\b6"},
    {"é", "é"},
    {"\u0301", "\u0301"},
    {"\u0323", "\u0323"},
    {"\u212B", "\u212B"},
    {"\u1112", "\u1112"},
    {"\u1161", "\u1161"},
    {"\u11AB", "\u11AB"},
    {"か", "か"},
    {"\u3099", "\u3099"},
    {"\u0E48", "\u0E48"},
    {"\u0E38", "\u0E38"},
    {"\u0958", "\u0958"},
    {"\u0F73", "\u0F73"},
    {"“中”", "“中”"},
    {"😀", "😀"},
    {"\U0001D15E", "\U0001D15E"},
};

static void add_tokens(struct buffer *content, struct buffer *shown, size_t count, uint64_t *seed)
{
    for (size_t i = 0; i < count; i++) {
        const char *const *token = TOKENS[random_below(seed, COUNT_OF(TOKENS))];
        buffer_printf(content, "%s", token[0]);
        buffer_printf(shown, "%s", token[1]);
    }
}

static void expect_composed(const struct document *document, const struct buffer *shown)
{
    uint8_t *composed = utf8proc_NFC((const uint8_t *)buffer_string(shown));
    expect_text(document, bytes_of((const char *)composed));
    free(composed);
}

TEST(cleaning_does_not_depend_on_where_the_input_is_cut)
{
    struct buffer content = {0}, shown = {0};
    for (uint64_t trial = 0, seed = 1; trial < 1500; trial++) {
        buffer_clear(&content);
        buffer_clear(&shown);
        buffer_printf(&content, "\n");
        buffer_printf(&shown, "\n");
        add_tokens(&content, &shown, 1 + trial % 60, &seed);
        const struct document_options options = {.encoding = "UTF-8", .input = INPUT_TEXT};
        struct document *document = decode_in_pieces(buffer_bytes(&content), options,
                                                     trial % 3 ? 1 + trial % 7 : 999, seed);
        expect_composed(document, &shown);
        document_close(document);
    }
    buffer_free(&content);
    buffer_free(&shown);
}

TEST(a_lone_return_ends_a_line_only_where_the_first_sample_has_no_other_end)
{
    expect_decoded(LITERAL("a\rb\r"), LITERAL("a\nb\n"), "UTF-8", "");
    expect_decoded(LITERAL("10%\r50%\rdone\n"), LITERAL("10%\r50%\rdone\n"), "UTF-8", "");
    expect_decoded(LITERAL("a\r\r\nb\r"), LITERAL("a\r\nb\r"), "UTF-8", "");
    expect_decoded(LITERAL("\xFF\xFE"
                           "a\0\r\0"
                           "b\0"),
                   LITERAL("a\nb"), "UTF-16LE", "");
    /* A CR and an LF on either side of the sample's end, in a file long enough to be mapped. */
    for (unsigned trial = 0; trial < 8; trial++) {
        const size_t cr = trial & 1 ? SAMPLE + 5 : 9, lf = trial & 2 ? SAMPLE : SAMPLE - 1;
        struct buffer content = {0};
        while (content.length < 2 * WINDOW)
            buffer_printf(&content, "word ");
        content.data[cr] = '\r';
        content.data[lf] = '\n';
        write_file("content", buffer_bytes(&content));
        const struct document_options options = {.input = trial & 4 ? INPUT_TEXT : INPUT_AUTO};
        struct document *mapped = load_path("content", options);
        struct document *cut = decode_in_pieces(buffer_bytes(&content), options, 9000, trial);
        content.data[cr] = cr < SAMPLE && lf >= SAMPLE ? '\n' : '\r';
        expect_text(mapped, buffer_bytes(&content));
        expect_text(cut, buffer_bytes(&content));
        document_close(mapped);
        document_close(cut);
        buffer_free(&content);
    }
}

TEST(line_numbers_are_those_of_grep)
{
    run("printf 'start\\n1%%\\r9%%\\r\\033[Kdone\\none\\r\\r\\nERROR a\\r\\nx\\rERROR b\\n' >log");
    run("test \"$(sufex find ERROR log | cut -d: -f2)\" = \"$(grep -n ERROR log | cut -d: -f1)\"");
    expect_output("sufex count -s 'x ERROR' log", "1\n");
}

TEST(no_attribute_that_tput_sends_splits_a_phrase)
{
    run("for term in xterm xterm-256color screen tmux linux vt100 vt220 rxvt-unicode ansi cons25; "
        "do"
        " for what in sgr0 bold dim rev blink smul rmul smso rmso sitm ritm op oc el smacs rmacs"
        " enacs 'setaf 1' 'setab 200' 'sgr 1 1 0 0 0 1 0 0 1'; do"
        " printf 'ERROR'; tput -T $term $what; echo ' tank'; done; done >log 2>/dev/null;"
        " tr -cd '\\017' <log | grep -q .");
    expect_output("sufex count 'ERROR tank' log", "200\n");
}

TEST(broken_pieces_of_everything_decode_the_same_however_they_are_cut)
{
    static const char *const PIECES[] = {"\x1B",   "[",      "]8;",    "m",    "\b",       "_",
                                         "\r",     "\n",     "\n>",    "\n@",  "\n+",      " ",
                                         "e",      "AC",     "\xCC",   "\x81", "\xE1\x84", "\u0323",
                                         "\u0301", "\u1112", "\u1161", "\xFF"};
    struct buffer content = {0};
    for (uint64_t trial = 0, seed = 4; trial < 400; trial++) {
        buffer_clear(&content);
        buffer_printf(&content, "%s", trial % 2 ? ">" : "@");
        for (uint64_t count = random_below(&seed, 20); count > 0; count--)
            buffer_printf(&content, "%s", PIECES[random_below(&seed, COUNT_OF(PIECES))]);
        EXPECT_EQUAL(fuzz_decode(content.data, content.length), 0);
        EXPECT_EQUAL(fuzz_sequence(content.data, content.length), 0);
    }
    buffer_free(&content);
}

TEST(a_mapped_file_is_cleaned_from_its_first_change_on)
{
    struct buffer content = {0}, shown = {0};
    for (uint64_t trial = 0, seed = 2; trial < 120; trial++) {
        buffer_clear(&content);
        buffer_clear(&shown);
        /* Around the ends of the first two steps, which are also ends of pages. */
        const size_t plain = (trial % 2 ? WINDOW : 5 * WINDOW) - 8 + trial / 2 % 12;
        while (content.length + 32 < plain)
            buffer_printf(&content, "%s",
                          trial % 3 ? "nothing to change\n" : "rien à “中” changer\n");
        while (content.length < plain)
            buffer_printf(&content, "e");
        buffer_append(&shown, content.data, content.length);
        add_tokens(&content, &shown, 40, &seed);
        write_file("content", buffer_bytes(&content));
        struct document *document = load_path("content", DEFAULTS);
        EXPECT(document->view.descriptor >= 0, "the file was not mapped");
        /* Composing a megabyte in each trial would be slow. */
        uint8_t *composed = utf8proc_NFC(shown.data + plain - 1);
        buffer_splice(&shown, plain - 1, shown.length - plain + 1, bytes_of((char *)composed));
        expect_text(document, buffer_bytes(&shown));
        free(composed);
        document_close(document);
    }
    buffer_free(&content);
    buffer_free(&shown);
}

TEST(every_character_composes_as_utf8proc_says)
{
    static struct stable_codes stable;
    struct buffer composed = {0};
    for (uint32_t code = 0x80; code < 0x30000; code++) {
        uint8_t text[16] = {0};
        if (!utf8proc_codepoint_valid((int32_t)code))
            continue;
        const size_t length = utf8_encode(code, text);
        text[length] = 'a';
        utf8_encode(code, text + length + 1);
        uint8_t *decomposed = utf8proc_NFD(text);
        uint8_t *wanted = utf8proc_NFC(text);
        for (int form = 0; form < 2; form++) {
            buffer_clear(&composed);
            compose_append(bytes_of((char *)(form ? decomposed : text)), &stable, &composed);
            EXPECT(strcmp(buffer_string(&composed), (char *)wanted) == 0, "U+%04X", code);
        }
        free(decomposed);
        free(wanted);
    }
    buffer_free(&composed);
}

TEST(no_character_that_composition_may_touch_is_passed_over)
{
    for (uint32_t code = 0x80; code < UTF8_STRAY; code++) {
        uint8_t bytes[UTF8_MAX + 1] = {0};
        const struct bytes text = {bytes, utf8_encode(code, bytes)};
        if (!utf8proc_codepoint_valid((int32_t)code) ||
            scan_find(CPU_PLAIN, text, 0, text.length, SCAN_ACCENTS, NULL) == 0)
            continue;
        uint8_t *composed = utf8proc_NFC(bytes);
        EXPECT(!compose_joins(text) && bytes_equal(bytes_of((char *)composed), text), "U+%04X",
               code);
        free(composed);
    }
}

/* Every pair of characters of each script that has tables, with a third now and then. */
TEST(indic_and_thai_text_is_composed_as_utf8proc_does)
{
    uint64_t seed = 8;
    struct buffer text = {0}, composed = {0};
    for (uint32_t first = 0x800; first < 0x1000; first++) {
        const uint32_t script = first & ~127U;
        buffer_clear(&text);
        for (uint32_t second = script; second < script + 128; second++) {
            const uint32_t codes[] = {first, second, script + (uint32_t)random_below(&seed, 128)};
            for (size_t i = 0, count = random_below(&seed, 2) ? 2 : 3; i < count; i++) {
                uint8_t bytes[UTF8_MAX];
                buffer_append(&text, bytes, utf8_encode(codes[i], bytes));
            }
            buffer_append(&text, " ", 1);
        }
        buffer_clear(&composed);
        compose_append(buffer_bytes(&text), NULL, &composed);
        uint8_t *wanted = utf8proc_NFC((const uint8_t *)buffer_string(&text));
        EXPECT(strcmp(buffer_string(&composed), (char *)wanted) == 0, "U+%04X", first);
        free(wanted);
    }
    buffer_free(&text);
    buffer_free(&composed);
}

TEST(the_vector_scans_agree_with_the_plain_ones)
{
    static struct stable_codes stable;
    uint64_t seed = 3;
    for (size_t code = 0; code < COUNT_OF(stable.codes); code++)
        stable.codes[code] = random_below(&seed, 2);
    uint8_t bytes[400];
    const struct bytes text = {bytes, sizeof bytes};
    for (unsigned trial = 0; trial < 20000; trial++) {
        for (size_t at = 0; at < sizeof bytes; at++)
            bytes[at] =
                random_below(&seed, 20) ? "ab\n"[at % 3] : (uint8_t)random_below(&seed, 256);
        for (int i = 0; i < 9; i++)
            utf8_encode((uint32_t[]){0x2000, 0x2480, 0x3000, 0xFE80, 0x900, 0xE00}[trial / 8 % 6] +
                            (uint32_t)random_below(&seed, 0x140),
                        bytes + random_below(&seed, sizeof bytes - UTF8_MAX));
        const size_t from = random_below(&seed, 100), to = 100 + random_below(&seed, 301);
        EXPECT_EQUAL(scan_find(cpu_best(), text, from, to, trial % 8, &stable),
                     scan_find(CPU_PLAIN, text, from, to, trial % 8, &stable));
        const size_t plain = scan_find(CPU_PLAIN, text, from, to, SCAN_CONTROLS, NULL) - from;
        for (int best = 0; best < 2; best++) {
            uint8_t copy[sizeof bytes] = {0};
            EXPECT_EQUAL(scan_copy(best ? cpu_best() : CPU_PLAIN,
                                   (struct bytes){bytes + from, to - from}, copy),
                         plain);
            EXPECT(memcmp(copy, bytes + from, plain) == 0, "trial %u", trial);
        }
        EXPECT_EQUAL(scan_count_lines(cpu_best(), bytes + from, to - from),
                     scan_count_lines(CPU_PLAIN, bytes + from, to - from));
    }
}

TEST(an_endless_run_of_marks_is_left_alone)
{
    struct buffer text = {0};
    buffer_printf(&text, "e");
    for (int i = 0; i < 200000; i++)
        buffer_printf(&text, "%s", i % 2 ? "\u0323" : "\u0301");
    expect_decoded(buffer_bytes(&text), buffer_bytes(&text), "UTF-8", "");
    buffer_free(&text);
}

TEST(runs_of_marks_around_the_limit_decode_the_same_however_they_are_cut)
{
    static const char *const ENDS[] = {"", "x\n", "\bx\n", "\b_\n", "\x1B[m\u0301\n"};
    const struct document_options options = {.encoding = "UTF-8", .input = INPUT_TEXT};
    struct buffer content = {0};
    for (unsigned trial = 0; trial < COUNT_OF(ENDS) * 5 * CLUSTER_MARKS_MAX; trial++) {
        const unsigned marks = trial / COUNT_OF(ENDS);
        buffer_clear(&content);
        buffer_printf(&content, "\ne");
        for (unsigned i = 0; i < marks; i++)
            buffer_printf(&content, "%s", i % 2 ? "\u0323" : "\u0301");
        buffer_printf(&content, "%s", ENDS[trial % COUNT_OF(ENDS)]);
        struct document *whole = decode_in_pieces(buffer_bytes(&content), options, SIZE_MAX, 1);
        if (marks > CLUSTER_MARKS_MAX && !strchr(buffer_string(&content), 0x1B))
            expect_text(whole, buffer_bytes(&content));
        for (size_t longest = 1; longest < 100; longest *= 3) {
            struct document *cut =
                decode_in_pieces(buffer_bytes(&content), options, longest, trial);
            EXPECT(same_document(whole, cut), "%u marks in pieces of %zu", marks, longest);
            document_close(cut);
        }
        document_close(whole);
    }
    buffer_free(&content);
}

static void expect_prepared(const char *content, bool raw, bool regex, const char *typed,
                            const char *wanted)
{
    write_file("content", bytes_of(content));
    struct document *document = load_path("content", (struct document_options){.raw = raw});
    struct buffer prepared = {0};
    EXPECT_OK(document_prepare(document, bytes_of(typed), regex, &prepared));
    ck_assert_str_eq(buffer_string(&prepared), wanted);
    buffer_free(&prepared);
    document_close(document);
}

TEST(a_pattern_takes_the_form_of_the_text)
{
    expect_prepared("text", false, false, "cafe\u0301\r\na\rb\xFF", "café\na\rb\xFF");
    expect_prepared("only\rreturns\r", false, false, "a\rb", "a\nb");
    expect_prepared("text", false, false, "", "");
    expect_prepared("text", true, false, "e\u0301\r\n", "e\u0301\r\n");
    expect_prepared(">a\nACGT\n", false, false, "gaa\nttc", "GAATTC");
    expect_prepared(">a\nACGT\n", false, false, "GAA TTC\t", "GAATTC");
    expect_prepared(">a\nACGT\n", false, true, "A\\w", "A\\w");
}
