/* The brute-force oracle for searches. */
#include "unit/search_oracle.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <locale.h>
#include <pcre2.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <uchar.h>
#include <wctype.h>

#include "base/utf8.h"

#define ANY UINT32_MAX
#define FAR 1000U

struct letters {
    uint32_t *codes;
    position_t *starts; /* one more than the codes */
    size_t count;
};

struct question {
    struct letters text, pattern;
    const struct match_options *options;
    enum alphabet alphabet;
};

static struct letters letters_of(struct bytes text, position_t start, bool as_bytes)
{
    struct letters letters = {calloc(text.length + 1, sizeof(uint32_t)),
                              calloc(text.length + 1, sizeof(position_t)), 0};
    for (size_t at = 0; at < text.length;) {
        const struct character character = as_bytes ? (struct character){text.data[at], 1}
                                                    : utf8_first(text.data + at, text.length - at);
        letters.starts[letters.count] = start + at;
        letters.codes[letters.count++] = character.code;
        at += character.length;
    }
    letters.starts[letters.count] = start + text.length;
    return letters;
}

static void letters_free(struct letters letters)
{
    free(letters.codes);
    free(letters.starts);
}

static bool is_space(uint32_t code)
{
    return code == 0xA0 || code == 0x85 || (code < UTF8_STRAY && iswspace(code));
}

/* What loose matching makes of the characters that the tests use, written out by hand. An accent
 * goes with the character before it. */
static const struct {
    const char32_t *real, *plain;
} LOOSE_FORMS[] = {
    {U"éÉ", U"e"},       {U"áÀÅＡ\u212B", U"a"},
    {U"ßẞ", U"ss"},      {U"ſ", U"s"},
    {U"\u212A", U"k"},   {U"İı", U"i"},
    {U"ﬁ", U"fi"},       {U"æÆ", U"ae"},
    {U"Вᲀ", U"в"},    {U"‘’ʼ", U"'"},
    {U"–—\u2011", U"-"}, {U"…", U"..."},
    {U"ｶ", U"カ"},       {U"\u00AD\u200B\u0301", U""},
};
#define ACCENT 0x301

static size_t loose_form(uint32_t code, uint32_t *plain)
{
    plain[0] = is_space(code) ? ' ' : code < 0x80 ? towlower(code) : code;
    for (size_t i = 0; i < COUNT_OF(LOOSE_FORMS); i++)
        for (const char32_t *real = LOOSE_FORMS[i].real; *real; real++) {
            if (*real != code)
                continue;
            size_t count = 0;
            for (; LOOSE_FORMS[i].plain[count]; count++)
                plain[count] = LOOSE_FORMS[i].plain[count];
            return count;
        }
    return 1;
}

static bool is_letter(const struct match_options *options, uint32_t code)
{
    return (code < UTF8_STRAY && iswalnum(code)) ||
           (options->word_chars && code && code < 0x80 && strchr(options->word_chars, (int)code));
}

static bool is_word_at(const struct question *question, size_t at)
{
    return at < question->text.count && is_letter(question->options, question->text.codes[at]);
}

/* Each row is a code and what it stands for. */
static bool stands_for(const char *const *rows, uint32_t wanted, uint32_t code)
{
    while (*rows && (uint32_t) * *rows != wanted)
        rows++;
    return *rows && strchr(*rows, (int)code);
}

static bool same(const struct question *question, uint32_t wanted, uint32_t code)
{
    static const char *const BASES[] = {"RAG",  "YCT",  "SGC",  "WAT",  "KGT", "MAC",
                                        "BCGT", "DAGT", "HACT", "VACG", NULL};
    static const char *const AMINO_ACIDS[] = {"BDN", "ZEQ", "JIL", NULL};
    const bool protein = question->alphabet == ALPHABET_PROTEIN;
    const bool bases = question->alphabet == ALPHABET_DNA || question->alphabet == ALPHABET_RNA;
    const bool codes = (protein || bases) && question->options->wildcard;
    wanted = bases && wanted == 'U' ? 'T' : wanted;
    code = bases && code == 'U' ? 'T' : code;
    if (wanted == ANY || (codes && wanted == (protein ? 'X' : 'N')))
        return code != '\n';
    if (codes && stands_for(protein ? AMINO_ACIDS : BASES, wanted, code))
        return true;
    if (question->options->ignore_case && wanted < UTF8_STRAY && code < UTF8_STRAY)
        return towlower(towupper(wanted)) == towlower(towupper(code));
    return wanted == code;
}

static unsigned in_step(const struct question *question, size_t at, size_t *end)
{
    const struct letters *text = &question->text, *pattern = &question->pattern;
    unsigned errors = 0;
    for (size_t i = 0; i < pattern->count; i++) {
        if (at == text->count)
            return FAR;
        if (question->options->any_space && is_space(pattern->codes[i])) {
            if (!is_space(text->codes[at]) || (at && is_space(text->codes[at - 1])))
                return FAR;
            while (at < text->count && is_space(text->codes[at]))
                at++;
            while (i + 1 < pattern->count && is_space(pattern->codes[i + 1]))
                i++;
            continue;
        }
        if (!same(question, pattern->codes[i], text->codes[at]))
            errors++;
        if (errors > question->options->mismatches)
            return FAR;
        at++;
    }
    *end = at;
    return question->options->whole_words && is_word_at(question, at) ? FAR : errors;
}

static unsigned with_edits(const struct question *question, size_t at, size_t *end)
{
    const struct letters *text = &question->text, *pattern = &question->pattern;
    unsigned row[pattern->count + 1], best = FAR;
    for (size_t i = 0; i <= pattern->count; i++)
        row[i] = (unsigned)i;
    for (size_t j = at; j < MIN(text->count, at + pattern->count + question->options->edits); j++) {
        const unsigned cost = text->codes[j] == '\n' ? FAR : 1;
        unsigned diagonal = row[0];
        row[0] += cost;
        for (size_t i = 1; i <= pattern->count; i++) {
            const unsigned paired =
                diagonal + (same(question, pattern->codes[i - 1], text->codes[j]) ? 0 : cost);
            diagonal = row[i];
            row[i] = MIN(paired, MIN(row[i] + cost, row[i - 1] + 1));
        }
        if (row[pattern->count] <= best &&
            !(question->options->whole_words && is_word_at(question, j + 1))) {
            best = row[pattern->count];
            *end = j + 1;
        }
    }
    return best;
}

static unsigned errors_at(const struct question *question, size_t at, size_t *end)
{
    if (question->options->whole_words && at && is_word_at(question, at - 1))
        return FAR;
    return question->options->edits ? with_edits(question, at, end) : in_step(question, at, end);
}

static bool matches_at(const struct question *question, size_t at, size_t *end)
{
    const size_t edits = question->options->edits;
    const unsigned errors = errors_at(question, at, end);
    if (errors > edits + question->options->mismatches)
        return false;
    for (size_t rival = at - MIN(at, edits); errors && rival <= at + edits; rival++) {
        bool near = rival != at && rival < question->text.count;
        for (size_t between = MIN(at, rival); near && between < MAX(at, rival); between++)
            near = question->text.codes[between] != '\n';
        size_t unused;
        if (near && errors_at(question, rival, &unused) < errors + (rival < at))
            return false;
    }
    return true;
}

static struct letters pattern_of(struct bytes text, const struct match_options *options,
                                 bool reverse)
{
    struct letters pattern = letters_of(text, 0, match_options_exact(options));
    size_t kept = 0;
    for (size_t i = 0; i < pattern.count; i++) {
        const uint32_t code = pattern.codes[i], next = pattern.codes[i + 1];
        if (options->wildcard && code == '\\' && (next == '?' || next == '\\'))
            pattern.codes[kept++] = pattern.codes[++i];
        else
            pattern.codes[kept++] = options->wildcard && code == '?' ? ANY : code;
    }
    pattern.count = kept;
    static const char BASES[] = "ACGTURYSWKMBDHVN?", COMPLEMENTS[] = "TGCAAYRSWMKVHDBN";
    for (size_t i = 0; reverse && i < kept; i++) {
        const uint8_t base = text.data[kept - 1 - i];
        pattern.codes[i] = base == '?' ? ANY : (uint32_t)COMPLEMENTS[strchr(BASES, base) - BASES];
    }
    return pattern;
}

static void add(struct expected *expected, struct match match)
{
    EXPECT(ARRAY_RESERVE(expected->items, expected->capacity, expected->count + 1), "no memory");
    expected->items[expected->count++] = match;
}

/* A folded character, and the real text that it comes from. */
struct folded {
    uint32_t code;
    struct span real;
};

static size_t fold_by_hand(struct bytes text, position_t start, struct folded *folded)
{
    const struct letters letters = letters_of(text, start, false);
    size_t count = 0;
    for (size_t at = 0; at < letters.count; at++) {
        const struct span real = {letters.starts[at], letters.starts[at + 1]};
        const uint32_t code = letters.codes[at], last = count ? folded[count - 1].code : 0;
        const bool touches = count && last != ' ' && folded[count - 1].real.end == real.start;
        const bool voices = touches && code == U'ﾞ' && last == U'カ';
        uint32_t plain[3];
        const size_t length = loose_form(code, plain);
        if (voices || (touches && code == ACCENT) || (last == ' ' && is_space(code))) {
            folded[count - 1].code = voices ? U'ガ' : last;
            for (size_t i = count;
                 i > 0 && folded[i - 1].real.start == folded[count - 1].real.start; i--)
                folded[i - 1].real.end = real.end;
            continue;
        }
        for (size_t i = 0; i < length; i++)
            folded[count++] = (struct folded){plain[i], real};
    }
    letters_free(letters);
    return count;
}

static void match_loosely(struct expected *expected, struct bytes record, position_t start,
                          struct bytes typed, const struct match_options *options)
{
    struct folded *text = calloc(3 * (record.length + typed.length) + 1, sizeof *text);
    const size_t length = fold_by_hand(record, start, text);
    struct folded *pattern = text + length;
    const size_t count = fold_by_hand(typed, 0, pattern);
    for (size_t at = 0, end = count; count && end <= length; at++, end++) {
        bool found = !(at && text[at - 1].real.start == text[at].real.start) &&
                     !(end < length && text[end].real.start == text[end - 1].real.start);
        for (size_t i = 0; found && i < count; i++)
            found = text[at + i].code == pattern[i].code;
        if (options->whole_words && ((at && is_letter(options, text[at - 1].code)) ||
                                     (end < length && is_letter(options, text[end].code))))
            continue;
        if (found)
            add(expected, (struct match){text[at].real.start,
                                         text[end - 1].real.end - text[at].real.start, false});
    }
    free(text);
}

/* PCRE2's interpreter on every line, with no filter in front of it. */
static void match_lines(struct expected *expected, struct bytes text, struct bytes pattern,
                        const struct match_options *options)
{
    struct buffer source = {0};
    buffer_printf(&source, options->whole_words ? "(?<![^\\W_])(?:%.*s)(?![^\\W_])" : "%.*s",
                  (int)pattern.length, pattern.data);
    int error;
    size_t offset;
    pcre2_code *code = pcre2_compile(source.data, source.length,
                                     PCRE2_UTF | PCRE2_UCP | PCRE2_MATCH_INVALID_UTF |
                                         (options->ignore_case ? PCRE2_CASELESS : 0),
                                     &error, &offset, NULL);
    EXPECT(code, "%s does not compile", buffer_string(&source));
    pcre2_match_data *data = pcre2_match_data_create(1, NULL);
    const size_t *found = pcre2_get_ovector_pointer(data);
    for (size_t start = 0, end = 0; end <= text.length; end++) {
        if (end < text.length && text.data[end] != '\n')
            continue;
        const uint8_t *line = text.data + start;
        for (size_t at = 0, length = end - start;
             at < length && pcre2_match(code, line, length, at, 0, data, NULL) >= 0;) {
            /* (*ACCEPT) passes over the lookahead. */
            if (options->whole_words && found[1] < length &&
                iswalnum(utf8_first(line + found[1], length - found[1]).code)) {
                at = pcre2_get_startchar(data);
                at += utf8_first(line + at, length - at).length;
                continue;
            }
            if (found[0] < found[1])
                add(expected, (struct match){start + found[0], found[1] - found[0], false});
            at = found[1] > at ? found[1] : at + utf8_first(line + at, length - at).length;
        }
        start = end + 1;
    }
    pcre2_match_data_free(data);
    pcre2_code_free(code);
    buffer_free(&source);
}

struct expected oracle_matches(const struct document *document, struct bytes pattern,
                               const struct match_options *options)
{
    EXPECT(setlocale(LC_CTYPE, "C.UTF-8"), "no C.UTF-8 locale");
    struct expected expected = {0};
    const uint8_t *bytes = document_bytes(document);
    if (options->regex)
        match_lines(&expected, (struct bytes){bytes, document_length(document)}, pattern, options);
    if (options->regex || !pattern.length)
        return expected;
    const struct letters strands[] = {pattern_of(pattern, options, false),
                                      pattern_of(pattern, options, options->both_strands)};
    for (size_t record = 0; record < document_info(document).records; record++) {
        const struct span span = document_record(document, record).span;
        if (options->loose) {
            match_loosely(&expected, (struct bytes){bytes + span.start, span_length(span)},
                          span.start, pattern, options);
            continue;
        }
        const struct letters text =
            letters_of((struct bytes){bytes + span.start, span_length(span)}, span.start,
                       match_options_exact(options));
        struct question question = {text, strands[0], options, document_info(document).alphabet};
        for (size_t at = 0; at < text.count; at++)
            for (size_t strand = 0, end = 0; strand <= options->both_strands; strand++) {
                question.pattern = strands[strand];
                if (matches_at(&question, at, &end))
                    add(&expected, (struct match){text.starts[at],
                                                  text.starts[end] - text.starts[at], strand});
            }
        letters_free(text);
    }
    letters_free(strands[0]);
    letters_free(strands[1]);
    return expected;
}

static uint64_t expected_rank(const struct expected *expected, position_t position)
{
    uint64_t rank = 0;
    while (rank < expected->count && expected->items[rank].position < position)
        rank++;
    return rank;
}

static void expect_selected(struct matches *matches, const struct expected *expected,
                            size_t ordinal, const char *what)
{
    struct match got = {0};
    const struct match wanted = expected->items[ordinal];
    EXPECT(matches_select(matches, ordinal, &got) && got.position == wanted.position &&
               got.length == wanted.length && got.reverse == wanted.reverse,
           "%s: match %zu is %lu+%lu, not %lu+%lu", what, ordinal, got.position, got.length,
           wanted.position, wanted.length);
}

static void expect_covered(struct matches *matches, const struct expected *expected,
                           struct span span, const char *what)
{
    uint8_t got[64] = {0}, wanted[64] = {0};
    matches_cover(matches, span, got);
    for (size_t i = 0; i < expected->count; i++) {
        const struct match match = expected->items[i];
        for (position_t at = MAX(match.position, span.start);
             at < MIN(match.position + match.length, span.end); at++)
            wanted[at - span.start] = 1;
    }
    EXPECT(memcmp(got, wanted, sizeof got) == 0, "%s: wrong cover from %lu", what, span.start);
}

static void expect_density(struct matches *matches, const struct expected *expected,
                           position_t length, const char *what)
{
    uint64_t parts[16], sum = 0;
    matches_density(matches, length, parts, COUNT_OF(parts));
    const position_t part = length / COUNT_OF(parts) + 1;
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        const position_t end = length * (i + 1) / COUNT_OF(parts);
        sum += parts[i];
        EXPECT(sum >= expected_rank(expected, end - MIN(end, part)) &&
                   sum <= expected_rank(expected, end + part),
               "%s: wrong density in part %zu", what, i);
    }
    EXPECT_EQUAL(sum, expected->count);
}

void expect_matches(struct matches *matches, const struct document *document,
                    const struct expected *expected, uint64_t *seed, const char *what)
{
    const position_t length = document_length(document);
    for (size_t i = 0; i < expected->count; i++)
        expect_selected(matches, expected, i, what);
    EXPECT(matches_count(matches) == expected->count && !matches_pending(matches),
           "%s: %lu matches, not %zu", what, matches_count(matches), expected->count);
    EXPECT(!matches_select(matches, expected->count, &(struct match){0}), "%s: one too many", what);
    for (int trial = 0; trial < 8; trial++) {
        const position_t position = random_below(seed, length + 1);
        const uint64_t rank = expected_rank(expected, position);
        EXPECT(matches_rank(matches, position) == rank, "%s: wrong rank of %lu", what, position);
        const uint64_t ordinal = trial % 2 ? rank - 1 : random_below(seed, expected->count + 1);
        if (ordinal < expected->count)
            expect_selected(matches, expected, ordinal, what);
        expect_covered(matches, expected, (struct span){position, MIN(position + 64, length)},
                       what);
    }
    expect_density(matches, expected, length, what);
}

struct document *document_of(const struct bytes *texts, size_t count)
{
    struct source sources[count];
    for (size_t i = 0; i < count; i++)
        sources[i] = (struct source){.text = texts[i]};
    struct document *document;
    EXPECT_OK(
        document_open(sources, count, &(struct document_options){.raw = true}, &document, NULL));
    EXPECT_OK(document_load(document, NULL, NULL));
    return document;
}

struct segments *segments_of(const struct document *document, position_t covered, offset_t most)
{
    struct segments *segments = NULL;
    EXPECT_OK(segments_extend(&segments, document_bytes(document), covered, INDEX_FULL, most,
                              &(struct task){.threads = 1}));
    return segments;
}

/* The same spans, all or most of them compact. The last result is kept. */
static struct segments *compact_twin(struct segments *segments)
{
    static struct segments *original, *twin;
    if (segments == original)
        return twin;
    segments_release(original);
    segments_release(twin);
    original = segments_retain(segments);
    twin = NULL;
    for (size_t i = 0; i < segments->count; i++)
        EXPECT_OK(segments_extend(&twin, segments_text(segments), segments->items[i]->span.end,
                                  i == 2 ? INDEX_FULL : INDEX_COMPACT, INDEX_LENGTH_MAX,
                                  &(struct task){.threads = 1}));
    return twin;
}

void expect_search(const struct document *document, struct segments *segments, struct bytes pattern,
                   const struct match_options *options, uint64_t *seed)
{
    char what[200];
    snprintf(what, sizeof what, "'%.*s' i%d s%d l%d w%d ?%d E%d b%d m%u e%u, %zu segments",
             (int)MIN(pattern.length, 60), pattern.data, options->ignore_case, options->any_space,
             options->loose, options->whole_words, options->wildcard, options->regex,
             options->both_strands, options->mismatches, options->edits, segments_count(segments));
    struct expected expected = oracle_matches(document, pattern, options);
    for (int indexed = 0; indexed <= (segments ? 2 : 0); indexed++) {
        struct searcher *searcher;
        struct matches *matches;
        EXPECT_OK(searcher_create(document, &searcher));
        EXPECT_OK(searcher_use(searcher, indexed == 2 ? compact_twin(segments)
                                         : indexed    ? segments
                                                      : NULL));
        EXPECT_OK(searcher_retype(searcher, pattern));
        EXPECT_OK(searcher_matches(searcher, options, &matches, NULL));
        searcher_free(searcher);
        const size_t end = strlen(what);
        snprintf(what + end, sizeof what - end, "%s",
                 (const char *[]){", by scan", ", then index", ", then compact"}[indexed]);
        uint64_t total;
        EXPECT_OK(matches_run_total(matches, NULL, NULL));
        EXPECT(matches_total(matches, &total) && total == expected.count, "%s: total", what);
        EXPECT_OK(matches_run(matches, NULL, NULL));
        expect_matches(matches, document, &expected, seed, what);
        matches_release(matches);
    }
    free(expected.items);
}
