/* Puts the tests of -w around an expression, and steers PCRE2 past faults of its own that change
 * what matches. The tests for those faults read the expression loosely, as a false alarm costs
 * only speed. */
#include "search/regex/expression.h"

#include <string.h>

#include "base/utf8.h"
#include "search/regex/required.h"

#define WORD_CLASS "[\\p{L}\\p{M}\\p{Nd}]"
#define WORD_START "(?<!" WORD_CLASS ")"
#define WORD_END "(?!" WORD_CLASS ")"
#define UNLESS_RECURSING(test) "(?(R0)|" test ")"

/* What goes on each side of the whole expression. */
struct regex_frame {
    const char *before, *after;
};

static bool holds(struct bytes text, const char *word)
{
    return memmem(text.data, text.length, word, strlen(word));
}

/* `words` ends with NULL. */
static bool holds_any(struct bytes text, const char *const *words)
{
    while (*words && !holds(text, *words))
        words++;
    return *words;
}

#define HOLDS_ANY(text, ...) holds_any(text, (const char *const[]){__VA_ARGS__, NULL})

/* What follows the first `byte`, or nothing. */
static struct bytes after_first(struct bytes text, uint8_t byte)
{
    const uint8_t *at = memchr(text.data, byte, text.length);
    const size_t skipped = at ? (size_t)(at - text.data) + 1 : text.length;
    return (struct bytes){text.data + skipped, text.length - skipped};
}

static uint32_t info(const pcre2_code *code, uint32_t what)
{
    uint32_t answer = 0;
    pcre2_pattern_info(code, what, &answer);
    return answer;
}

/* The length of the settings, such as (*UCP), that must stay at the very start. */
static size_t settings_length(struct bytes text)
{
    size_t length = 0;
    while (text.length - length > 2 && memcmp(text.data + length, "(*", 2) == 0) {
        size_t end = length + 2;
        while (end < text.length && text.data[end] &&
               strchr("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_=", text.data[end]))
            end++;
        if (end == text.length || text.data[end] != ')' ||
            HOLDS_ANY(((struct bytes){text.data + length, end - length}), "*ACCEPT", "*COMMIT",
                      "*F", "*PRUNE", "*SKIP", "*THEN"))
            break;
        length = end + 1;
    }
    return length;
}

static void append_framed(struct buffer *source, struct bytes text, struct regex_frame frame)
{
    /* Ends an open \Q, and an open # comment under any newline setting. Else it is a comment. */
    static const char CLOSING[] = "\\E(?#\0\r\n(?#))";
    const size_t settings = settings_length(text);
    buffer_append(source, text.data, settings);
    buffer_printf(source, "%s(?:", frame.before);
    buffer_append(source, text.data + settings, text.length - settings);
    buffer_append(source, CLOSING, sizeof CLOSING - 1);
    buffer_printf(source, "%s", frame.after);
}

/* Replaces `*code`, unless it fails. */
static sufex_status compile(struct bytes text, struct regex_frame frame, uint32_t flags,
                            pcre2_code **code, struct failure *failure)
{
    struct buffer source = {0};
    pcre2_compile_context *context = pcre2_compile_context_create(NULL);
    if (context && frame.before[0]) {
        uint32_t depth;
        pcre2_config(PCRE2_CONFIG_PARENSLIMIT, &depth);
        pcre2_set_parens_nest_limit(context, depth + 1);
        append_framed(&source, text, frame);
        text = buffer_bytes(&source);
    }
    int error = PCRE2_ERROR_HEAP_FAILED;
    size_t offset = 0;
    pcre2_code *made = context && !source.failed
                           ? pcre2_compile(text.data, text.length, flags, &error, &offset, context)
                           : NULL;
    pcre2_compile_context_free(context);
    buffer_free(&source);
    if (made) {
        pcre2_code_free(*code);
        *code = made;
        return SUFEX_OK;
    }
    if (error == PCRE2_ERROR_HEAP_FAILED)
        return SUFEX_NO_MEMORY;
    if (error == PCRE2_ERROR_PATTERN_TOO_LARGE)
        return FAIL(failure, SUFEX_TOO_LARGE,
                    "the expression is too large for PCRE2 once its repeats are written out");
    PCRE2_UCHAR message[256];
    pcre2_get_error_message(error, message, sizeof message);
    return FAIL(failure, SUFEX_INVALID, "bad expression at byte %zu: %s", offset, message);
}

/* A group with a possessive count is compiled as an atomic one. */
static bool has_atomic_group(struct bytes text)
{
    return HOLDS_ANY(text, "(?>", "(*atomic:") || HOLDS_ANY(after_first(text, ')'), "?+", "}+");
}

/* PCRE2 makes a repeat possessive if what follows cannot match the same character. It misjudges
 * that in `.+\R` and `\D+\P{Ll}`, and before an atomic group that may be empty. */
static bool possesses_wrongly(struct bytes text)
{
    return HOLDS_ANY(text, "\\R", "\\P", "\\p{^") || has_atomic_group(text);
}

/* Before 10.45, PCRE2 can take the first byte of a match from a lookahead and then demand the same
 * byte again after it, so that `(?=a)b?a` misses `a`. */
static bool counts_first_byte_twice(struct bytes text, const pcre2_code *code)
{
    const uint32_t first = info(code, PCRE2_INFO_FIRSTCODEUNIT);
    const uint32_t last = info(code, PCRE2_INFO_LASTCODEUNIT);
    return info(code, PCRE2_INFO_FIRSTCODETYPE) == 1 && info(code, PCRE2_INFO_LASTCODETYPE) &&
           (first | ('a' - 'A')) == (last | ('a' - 'A')) &&
           HOLDS_ANY(text, "(?=", "(?*", "pla:", "positive_lookahead:");
}

/* The JIT notes how far each of the first repeats ran, to fail early when it comes there again.
 * Before 10.43 it does so wrongly in an atomic group, and after alternatives of unequal length
 * unless another repeat comes first. It looks no further than an assertion. */
static bool fails_too_early(struct bytes text, const pcre2_code *code)
{
    if (info(code, PCRE2_INFO_ALLOPTIONS) & (PCRE2_ANCHORED | PCRE2_NO_START_OPTIMIZE))
        return false;
    if (has_atomic_group(text))
        return true;
    const struct bytes grouped = after_first(text, '(');
    const bool starts_with_dots = info(code, PCRE2_INFO_FIRSTCODETYPE) == 2 && !holds(text, "^");
    return HOLDS_ANY(after_first(after_first(grouped, '|'), ')'), "*", "+", ",}") &&
           !starts_with_dots && !regex_repeats_first(text);
}

/* Before 10.43, the JIT misreads what follows [:print:] or [:graph:] in a class, unless that is
 * plain ASCII. */
static bool misreads_class(struct bytes text)
{
    bool after_name = false;
    for (size_t at = 0; at < text.length; at++) {
        const struct bytes rest = {text.data + at, MIN(text.length - at, strlen("[:print:]"))};
        const bool escape = rest.data[0] == '\\' && rest.length > 1;
        if (after_name && (rest.data[0] >= 0x80 || rest.data[0] == '[' ||
                           (escape && !strchr("nrt", rest.data[1]))))
            return true;
        after_name &= rest.data[0] != ']';
        if (HOLDS_ANY(rest, "[:print:]", "[:graph:]", ":^print:]", ":^graph:]")) {
            after_name = true;
            at += rest.length - 1;
        }
    }
    return false;
}

static struct regex_frame word_frame(struct bytes text)
{
    if (HOLDS_ANY(text, "(?R", "(?0", "\\g<0", "\\g'0"))
        return (struct regex_frame){UNLESS_RECURSING(WORD_START), UNLESS_RECURSING(WORD_END)};
    return (struct regex_frame){WORD_START, WORD_END};
}

/* Callouts make the code larger, and PCRE2 limits its size. This keeps as many as fit. */
static sufex_status compile_watched(struct bytes text, struct regex_frame frame, uint32_t flags,
                                    struct expression *expression)
{
    pcre2_code **code = &expression->watched;
    sufex_status status = compile(text, frame, flags | PCRE2_AUTO_CALLOUT, code, NULL);
    if (status == SUFEX_OK || status == SUFEX_NO_MEMORY)
        return status;
    expression->coarse = true;
    char before[sizeof "(?C)" UNLESS_RECURSING(WORD_START)] = "(?C)";
    memcpy(before + strlen(before), frame.before, strlen(frame.before) + 1);
    status = compile(text, (struct regex_frame){before, frame.after}, flags, code, NULL);
    if (status == SUFEX_OK || status == SUFEX_NO_MEMORY)
        return status;
    *code = pcre2_code_copy(expression->fast);
    return *code ? SUFEX_OK : SUFEX_NO_MEMORY;
}

sufex_status expression_compile(struct bytes text, const struct match_options *options,
                                struct expression *expression, struct failure *failure)
{
    /* An expression that is not UTF-8 itself can only mean bytes. */
    *expression = (struct expression){
        .unicode = utf8_valid(text.data, text.length),
        .ends_unchecked = options->whole_words && holds(text, "(*ACCEPT"),
    };
    uint32_t flags = PCRE2_NEVER_BACKSLASH_C | (options->ignore_case ? PCRE2_CASELESS : 0) |
                     (expression->unicode ? PCRE2_UTF | PCRE2_UCP | PCRE2_MATCH_INVALID_UTF : 0);
    if (possesses_wrongly(text))
        flags |= PCRE2_NO_AUTO_POSSESS;
    pcre2_code **fast = &expression->fast;
    struct regex_frame frame = {"", ""};
    sufex_status status = compile(text, frame, flags, fast, failure);
    if (status != SUFEX_OK)
        return status;
    const uint32_t last = info(*fast, PCRE2_INFO_LASTCODEUNIT);
    expression->needed = last < 0x80 ? (uint8_t)last : 0;

    if (options->whole_words) {
        frame = word_frame(text);
        status = compile(text, frame, flags, fast, failure);
    }
    if (status == SUFEX_OK && counts_first_byte_twice(text, *fast)) {
        flags |= PCRE2_NO_START_OPTIMIZE;
        status = compile(text, frame, flags, fast, failure);
    }
    bool interpreted = misreads_class(text);
    if (status == SUFEX_OK && !options->whole_words && fails_too_early(text, *fast))
        interpreted |=
            compile(text, (struct regex_frame){"(?<=)", ""}, flags, fast, NULL) != SUFEX_OK;
    if (status == SUFEX_OK)
        status = compile_watched(text, frame, flags, expression);
    /* Where the JIT fails, pcre2_match() interprets. */
    if (status == SUFEX_OK && !interpreted) {
        pcre2_jit_compile(expression->fast, PCRE2_JIT_COMPLETE);
        pcre2_jit_compile(expression->watched, PCRE2_JIT_COMPLETE);
    }
    return status;
}

void expression_free(struct expression *expression)
{
    pcre2_code_free(expression->fast);
    pcre2_code_free(expression->watched);
}
