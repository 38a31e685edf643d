/* The folded copy of a document, and its map, against folding each record unit by unit. */
#include <string.h>

#include "support/starve.h"
#include "text/folded.h"
#include "unit/search_oracle.h"

static const char *const PIECES[] = {
    "a", "B", " ", "\n",     "s",      "ß",      "É",    "\u212A",
    "Ⱥ", "’", "…", "\u00AD", "\u0301", "\u3000", "\xFF",
};

static struct document *random_document(uint64_t *seed)
{
    struct buffer texts[3] = {0};
    struct bytes records[COUNT_OF(texts)];
    const size_t count = 1 + random_below(seed, COUNT_OF(texts));
    for (size_t record = 0; record < count; record++) {
        const size_t rarity = 1 + random_below(seed, 2) * 300;
        for (size_t left = random_below(seed, 4) * random_below(seed, 500); left > 0; left--) {
            const size_t choice = random_below(seed, rarity) ? 2 : COUNT_OF(PIECES);
            const char *piece = PIECES[random_below(seed, choice)];
            for (size_t copies = random_below(seed, 100) ? 1 : 300; copies > 0; copies--)
                buffer_printf(&texts[record], "%s", piece);
        }
        records[record] = buffer_bytes(&texts[record]);
    }
    struct document *document = document_of(records, count);
    for (size_t record = 0; record < count; record++)
        buffer_free(&texts[record]);
    return document;
}

static void expect_record(const struct document *document, const struct folded_text *text,
                          size_t number)
{
    const struct span real = document_record(document, number).span;
    const struct span copy = document_record(folded_document(text), number).span;
    struct buffer expected = {0};
    for (position_t at = real.start; at < real.end;) {
        const uint8_t *bytes = document_bytes(document) + at;
        const size_t length = fold_first(folded_how(text), bytes, real.end - at).length;
        const position_t start = copy.start + expected.length;
        fold_append(folded_how(text), (struct bytes){bytes, length}, &expected);
        const struct span unit = {start, copy.start + expected.length};
        const struct span back = folded_to_real(text, unit);
        EXPECT(folded_from_real(text, at) == start &&
                   (length == 1 || !span_length(unit) || folded_from_real(text, at + 1) > start),
               "the real position %zu maps wrongly", (size_t)at);
        EXPECT(!span_length(unit) || (back.start == at && back.end == at + length),
               "the unit at %zu maps back wrongly", (size_t)at);
        at += length;
    }
    ck_assert_uint_eq(folded_from_real(text, real.end), copy.end);
    ck_assert(bytes_equal(
        buffer_bytes(&expected),
        (struct bytes){document_bytes(folded_document(text)) + copy.start, span_length(copy)}));
    buffer_free(&expected);
}

TEST(folded_text_maps_every_unit_both_ways)
{
    static const enum folding FOLDINGS[] = {FOLD_CASE, FOLD_SPACE, FOLD_CASE_AND_SPACE, FOLD_LOOSE};
    uint64_t seed = 1;
    for (size_t trial = 0; trial < 200; trial++) {
        struct document *document = random_document(&seed);
        struct folded_text *text;
        ck_assert_int_eq(folded_create(document, FOLDINGS[trial % 4], NULL, &text), SUFEX_OK);
        const size_t records = document_info(document).records;
        ck_assert_uint_eq(document_info(folded_document(text)).records, records);
        ck_assert_uint_eq(folded_real_length(text), document_length(document));
        for (size_t number = 0; number < records; number++)
            expect_record(document, text, number);
        folded_release(text);
        document_close(document);
    }
}

static sufex_status fold_when_starved(void *document)
{
    struct folded_text *text;
    const sufex_status status = folded_create(document, FOLD_LOOSE, NULL, &text);
    if (status == SUFEX_OK)
        EXPECT(folded_to_real(text, (struct span){5, 6}).start == strlen("A\nß  "), "É has moved");
    folded_release(text);
    return status;
}

TEST(folded_text_survives_failed_allocations)
{
    struct document *document = document_of((struct bytes[]){bytes_of("A"), bytes_of("ß  É")}, 2);
    starve(fold_when_starved, document);
    document_close(document);
}
