/* Regular expressions, against PCRE2's interpreter with its optimisations turned off. */
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"
#include "search/regex/regex.h"
#include "support/oracle.h"
#include "support/shell.h"

#define PICK(seed, ...)                                                                            \
    ((const char *const[]){__VA_ARGS__}[random_below(                                              \
        seed, sizeof((const char *const[]){__VA_ARGS__}) / sizeof(const char *))])

/* A line this long is searched by the form that counts its work. */
#define LONG_LINE 600

static void append_alternatives(struct buffer *out, uint64_t *seed, int depth)
{
    do {
        for (uint64_t items = random_below(seed, 4) + !depth; items; items--) {
            if (!random_below(seed, 12)) {
                buffer_printf(out, "%s", PICK(seed, "^", "$", "\\b", "\\B", "(?<=a)", "(?<!b)"));
                continue;
            }
            if (depth < 2 && !random_below(seed, 3)) {
                buffer_printf(out, "%s", PICK(seed, "(", "(", "(?:", "(?:", "(?>", "(?=", "(?!"));
                append_alternatives(out, seed, depth + 1);
                buffer_printf(out, ")");
            } else {
                buffer_printf(out, "%s",
                              PICK(seed, "a", "a", "a", "b", "b", "ab", "B", " ", "é", ".", "\\w",
                                   "\\s", "\\W", "\\D", "[ab]", "[^a]", "[bé]", "\\P{Ll}", "\\R"));
            }
            if (!random_below(seed, 2))
                buffer_printf(out, "%s%s", PICK(seed, "*", "*", "+", "?", "{2}", "{0,2}", "{2,}"),
                              PICK(seed, "", "", "", "", "?", "+"));
        }
    } while (!random_below(seed, 3) && buffer_printf(out, "|"));
}

struct listing {
    struct sink sink;
    struct buffer text;
};

static void list_match(struct sink *sink, struct match match)
{
    buffer_printf(&((struct listing *)sink)->text, " %zu+%zu", (size_t)match.position,
                  (size_t)match.length);
}

/* False if the interpreter gives up. */
static bool interpret(const pcre2_code *code, struct bytes line, struct listing *listing)
{
    pcre2_match_data *data = pcre2_match_data_create(1, NULL);
    pcre2_match_context *context = pcre2_match_context_create(NULL);
    pcre2_set_match_limit(context, 5000);
    const size_t *found = pcre2_get_ovector_pointer(data);
    int result = 0;
    for (size_t at = 0; at < line.length;) {
        result = pcre2_match(code, line.data, line.length, at, 0, data, context);
        if (result < 0)
            break;
        if (found[0] < found[1])
            list_match(&listing->sink, (struct match){found[0], found[1] - found[0], false});
        at = found[1] > at ? found[1] : at + utf8_first(line.data + at, line.length - at).length;
    }
    pcre2_match_context_free(context);
    pcre2_match_data_free(data);
    return result >= PCRE2_ERROR_NOMATCH;
}

static void compare_on_line(const struct regex *regex, const pcre2_code *code, const char *name,
                            struct bytes line)
{
    struct listing wanted = {0}, got = {.sink.take = list_match};
    if (interpret(code, line, &wanted)) {
        const struct scope scope = {.text = line.data, .bounds = {0, line.length}};
        struct regex_pass pass = regex_begin(regex, &scope, scope.bounds, &got.sink);
        regex_search_all(&pass);
        const sufex_status status = regex_end(&pass);
        EXPECT(status == SUFEX_OK &&
                   bytes_equal(buffer_bytes(&got.text), buffer_bytes(&wanted.text)),
               "%s in '%.*s' of %zu bytes:%.99s, not%.99s", name, (int)MIN(line.length, 24),
               line.data, line.length, buffer_string(&got.text), buffer_string(&wanted.text));
    }
    buffer_free(&wanted.text);
    buffer_free(&got.text);
}

static void compare_on_lines(const char *expression, struct match_options options, uint64_t *seed)
{
    struct buffer source = {0}, line = {0};
    buffer_printf(&source, "%s%s%s%s", options.ignore_case ? "(?i)" : "",
                  options.whole_words ? "(?<![^\\W_])(?:" : "", expression,
                  options.whole_words ? ")(?![^\\W_])" : "");
    int error;
    size_t offset;
    pcre2_code *code = pcre2_compile(source.data, source.length,
                                     PCRE2_UTF | PCRE2_UCP | PCRE2_NO_START_OPTIMIZE |
                                         PCRE2_NO_AUTO_POSSESS | PCRE2_NO_DOTSTAR_ANCHOR,
                                     &error, &offset, NULL);
    EXPECT(code, "%s does not compile", expression);
    struct regex *regex;
    EXPECT_OK(regex_compile(bytes_of(expression), &options, &regex, NULL));
    for (int lines = 24; lines >= 0; lines--) {
        buffer_clear(&line);
        for (uint64_t letters = 1 + random_below(seed, 10); letters; letters--)
            buffer_printf(&line, "%s", PICK(seed, "a", "a", "a", "b", "b", "B", " ", "é", "\r"));
        while (!lines && line.length < LONG_LINE)
            buffer_printf(&line, "#");
        compare_on_line(regex, code, buffer_string(&source), buffer_bytes(&line));
    }
    regex_free(regex);
    pcre2_code_free(code);
    buffer_free(&source);
    buffer_free(&line);
}

TEST(random_expressions_match_as_the_interpreter_does)
{
    uint64_t seed = 1;
    struct buffer expression = {0};
    for (int i = 0; i < 3000; i++) {
        buffer_clear(&expression);
        append_alternatives(&expression, &seed, 0);
        const struct match_options options = {.ignore_case = i % 5 == 0, .whole_words = i % 7 == 0};
        compare_on_lines(buffer_string(&expression), options, &seed);
    }
    buffer_free(&expression);
}

/* Counts on a short line, and on a long one. */
static void expect_count(const char *flags, const char *expression, const char *text, int count)
{
    write_file("expression", bytes_of(expression));
    for (int padding = 0; padding <= LONG_LINE; padding += LONG_LINE) {
        const struct ran *ran = shell("printf '%%s%%%ds' '%s' '' | sufex count %s -E -f expression",
                                      padding, text, flags);
        EXPECT(ran->status == !count && strtol(buffer_string(&ran->output), NULL, 10) == count,
               "%s %s in '%s': %s%s", flags, expression, text, buffer_string(&ran->output),
               buffer_string(&ran->errors));
    }
}

TEST(shortcuts_in_pcre2_change_no_count)
{
    expect_count("", "(Mrs|Mr)\\s*s\\w+", "Mrsmith", 1);
    expect_count("", "(\"|)\\w*\"", "say \"", 1);
    expect_count("", "(x+|(foo|fo)\\s*o)", "foo", 1);
    expect_count("", "x+y|(foo|fo)\\s*o", "foo", 1);
    expect_count("", "(?m)^(foo|fo)\\s*o", "foo", 1);
    expect_count("", "(*UCP)(?x) (foo|fo) \\s* o # a comment", "foo", 1);
    expect_count("", "(?>a*|)a", "aaa", 0);
    expect_count("", "(?=a)b?a", "a", 1);
    expect_count("", "a.+\\R", "ab\vc", 1);
    expect_count("", "é+(?:ab)?+é", "éé", 1);
    expect_count("", "\\D+\\P{Ll}", "aB", 1);
    expect_count("", "[^[:print:]я]", "я", 0);
}

TEST(whole_words_keep_the_meaning_of_an_expression)
{
    expect_count("-w", "(*UCP)(*LIMIT_MATCH=99999)cat", "a cat cats", 1);
    expect_count("-w", "(*F)|cat", "a cat scat", 1);
    expect_count("-w", "(?x) cat # the animal", "a cat cats", 1);
    expect_count("-w", "(*CR)(?x) cat # the animal", "a cat cats", 1);
    expect_count("-w", "(*NUL)(?x) cat # the animal", "a cat cats", 1);
    expect_count("-w", "\\Qc.t", "c.t cat c.ts", 1);
    expect_count("-w", "a(?R)?b", "aabb aab ab", 2);
    expect_count("-w", "(?<R>a)\\g<0>?b", "aabb aab ab", 2);
    expect_count("-w", "cat(*ACCEPT)s", "cats cat scat", 1);
    expect_count("-w", "cat|cats", "cats", 1);
    expect_output("sufex count -w -E \"$(printf '(%.0s' $(seq 250))a$(printf ')%.0s' $(seq 250))\" "
                  "--text='a aa'",
                  "1\n");
}

TEST(an_expression_too_large_for_callouts_still_matches_and_is_still_limited)
{
    expect_output("printf 'abcd%.0s' $(seq 1501) | sufex count -E '(?:ab|cd){1500}'", "2\n");
    expect_output("printf 'abcd%.0s' $(seq 750) | sufex count -w -E '(?:ab|cd){1500}'", "1\n");
    expect_error("printf '%060d!b' 0 | sufex count -E '(?:ab|cd){1500}|(0+)+[b-z]'", "runaway");
    expect_error("printf '%0300000d!b' 0 | sufex count -E '(?:ab|cd){1500}|0*[0b-z]b'", "runaway");
    expect_error("sufex count -E '(?:ab|cd){60000}' --text=ab", "too large");
}

TEST(a_long_line_may_take_a_few_passes_but_not_one_for_each_byte)
{
    shell("printf 'xy%%04000000d!b' 0 >line");
    expect_output("sufex count -E '^.*y' line", "1\n");
    expect_output("sufex count -E '0{1,40}!' line", "1\n");
    expect_error("sufex count -E '\\d+[a-z]' line", "runaway");
}
