/* Colours, bold and underline stay with their characters. */
#include "text/attributes.h"
#include "unit/text_support.h"

#define FOREGROUND(number)                                                                         \
    {                                                                                              \
        ATTRIBUTE_FOREGROUND, (number), 0                                                          \
    }

/* What a file may hold, its text, and how that looks: by ECMA-48, xterm's ctlseqs and less(1). */
static const struct token {
    const char *content, *text;
    struct attributes look;
} TOKENS[] = {
    {"plain ", "plain ", {0}},
    {".\r\n", ".\n", {0}},
    {"e\u0301", "é", {0}},
    {"\033[31mre\u0301d\033[m", "réd", FOREGROUND(1)},
    {"\033[32me\033[0m\u0301", "é", FOREGROUND(2)},
    {"\033[94m\033[Kb\r\n\033[39m", "b\n", FOREGROUND(12)},
    {"\033[38;5;208m中\033[;m", "中", FOREGROUND(208)},
    {"\033[38:2::255:0:135mx\033[m", "x", FOREGROUND(198)},
    {"\033[48;2;0;95;0;1mx\033[49;22m", "x", {ATTRIBUTE_BACKGROUND | ATTRIBUTE_BOLD, 0, 22}},
    {"\033[4:3;58;5;1mu\033[4:0m", "u", {ATTRIBUTE_UNDERLINE, 0, 0}},
    {"\033[>4;1m\033[8mx", "x", {0}},
    {"N\bNé\bé", "Né", {ATTRIBUTE_BOLD, 0, 0}},
    {"_\bж_\b_x\b_", "ж_x", {ATTRIBUTE_UNDERLINE, 0, 0}},
    {"_\bB\bB", "B", {ATTRIBUTE_BOLD | ATTRIBUTE_UNDERLINE, 0, 0}},
};

struct sample_text {
    struct buffer content, text, looks;
};

static void add_tokens(struct sample_text *sample, size_t count, uint64_t *seed)
{
    for (size_t i = 0; i < count; i++) {
        const struct token *token = &TOKENS[random_below(seed, COUNT_OF(TOKENS))];
        buffer_printf(&sample->content, "%s", token->content);
        buffer_printf(&sample->text, "%s", token->text);
        for (size_t at = 0; token->text[at]; at++)
            buffer_append(&sample->looks, &token->look, sizeof token->look);
    }
}

static void expect_looks(struct document *document, struct sample_text *sample)
{
    const struct attributes *looks = (const void *)sample->looks.data;
    struct attribute_run run = {0};
    expect_text(document, buffer_bytes(&sample->text));
    for (size_t at = 0; at < sample->text.length; at++)
        EXPECT(attributes_equal(attributes_at(document, &run, at), looks[at]), "at %zu: %.40s", at,
               (const char *)sample->text.data + at);
    document_close(document);
    buffer_free(&sample->content);
    buffer_free(&sample->text);
    buffer_free(&sample->looks);
}

TEST(attributes_do_not_depend_on_where_the_input_is_cut)
{
    for (uint64_t trial = 0, seed = 1; trial < 600; trial++) {
        struct sample_text sample = {0};
        add_tokens(&sample, 1 + trial % 40, &seed);
        const struct document_options options = {
            .encoding = "UTF-8", .input = trial % 2 ? INPUT_TEXT : INPUT_AUTO, .lines = true};
        expect_looks(decode_in_pieces(buffer_bytes(&sample.content), options,
                                      trial % 3 ? 1 + trial % 7 : 999, seed),
                     &sample);
    }
}

TEST(attributes_follow_a_long_plain_start)
{
    struct sample_text sample = {0};
    while (sample.text.length < 600000) {
        buffer_printf(&sample.content, "a line\n");
        buffer_printf(&sample.text, "a line\n");
        buffer_append(&sample.looks, (struct attributes[7]){{0}}, sizeof(struct attributes[7]));
    }
    add_tokens(&sample, 60000, &(uint64_t){7});
    write_file("content", buffer_bytes(&sample.content));
    expect_looks(load_path("content", DEFAULTS), &sample);
}

static void add_run(struct sample_text *sample, const char *text, size_t count,
                    struct attributes look)
{
    for (size_t i = 0; i < count * strlen(text); i++) {
        buffer_append(&sample->content, text + i % strlen(text), 1);
        buffer_append(&sample->text, text + i % strlen(text), 1);
        buffer_append(&sample->looks, &look, sizeof look);
    }
}

/* Each file has, after a start that can be sliced, something that cannot: a colour that stays on,
 * a very long line, or the first letter beyond ASCII. */
TEST(a_large_file_decodes_alike_in_slices)
{
    for (uint64_t trial = 0, seed = 3; trial < 3; trial++) {
        struct sample_text sample = {0};
        buffer_printf(&sample.content, "\033[m");
        if (trial < 2)
            add_tokens(&sample, 100000, &seed);
        else
            add_run(&sample, "a line\n", 150000, (struct attributes){0});
        buffer_printf(&sample.content, "%s", trial == 0 ? "\033[31m" : "");
        add_run(&sample, trial == 0 ? "red\n" : "long", 100000,
                trial == 0 ? (struct attributes)FOREGROUND(1) : (struct attributes){0});
        buffer_printf(&sample.content, "\033[m");
        add_tokens(&sample, 100000, &seed);
        write_file("content", buffer_bytes(&sample.content));
        struct document *document = open_path("content", DEFAULTS);
        EXPECT_OK(document_load(document, &(struct task){.threads = 2}, NULL));
        EXPECT(document->reader->sliced_from, "no slice was tried");
        EXPECT(strcmp(document_info(document).encoding, "UTF-8") == 0, "not UTF-8");
        expect_looks(document, &sample);
    }
}
