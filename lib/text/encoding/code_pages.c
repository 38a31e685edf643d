/* Chooses a legacy encoding: a single-byte one by how its words read, and a multi-byte one by its
 * common characters or by uchardet. */
#include "text/encoding/code_pages.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <uchardet.h>

#include "base/shared_library.h"
#include "base/utf8.h"
#include "text/encoding/convert.h"
#include "text/encoding/spelling.h"

enum {
    USUAL = 6,
    REGIONAL = 9,
    RARE = 14
};

static const char JAPANESE[] =
    "のにはをたがでてとしれさいるかなもすまっらりこんうくきあだン。、ースル";
static const char SIMPLIFIED[] =
    "的一是不了在人有我他这个们中来上大为和国地到以说时要就出会可也，。";
static const char TRADITIONAL[] =
    "的一是不了在人有我他這個們中來上大為和國地到以說時要就出會可也，。";
static const char KOREAN[] = "이다는의에을를하고가한지서로기사은도니리자시수있어대인나그해일면습합";

const struct code_page CODE_PAGES[] = {
    {WESTERN, 0, NULL},
    {"WINDOWS-1250", USUAL, NULL},
    {"ISO-8859-2", USUAL, NULL},
    {"WINDOWS-1251", USUAL, NULL},
    {"KOI8-R", USUAL, NULL},
    {"ISO-8859-15", USUAL, NULL},
    {"WINDOWS-1254", REGIONAL, NULL},
    {"WINDOWS-1257", REGIONAL, NULL},
    {"ISO-8859-7", REGIONAL, NULL},
    {"WINDOWS-1253", REGIONAL, NULL},
    {"WINDOWS-1255", REGIONAL, NULL},
    {"WINDOWS-1256", REGIONAL, NULL},
    {"CP874", REGIONAL, NULL},
    {"IBM866", REGIONAL, NULL},
    {"KOI8-U", REGIONAL, NULL},
    {"ISO-8859-13", REGIONAL, NULL},
    {"IBM850", RARE, NULL},
    {"IBM437", RARE, NULL},
    {"IBM852", RARE, NULL},
    {"MACINTOSH", RARE, NULL},
    {"ISO-8859-3", RARE, NULL},
    {"ISO-8859-4", RARE, NULL},
    {"ISO-8859-5", RARE, NULL},
    {"ISO-8859-6", RARE, NULL},
    {"ISO-8859-10", RARE, NULL},
    {"ISO-8859-16", RARE, NULL},
    {"MAC-CENTRALEUROPE", RARE, NULL},
    {"MAC-CYRILLIC", RARE, NULL},
    {"IBM855", RARE, NULL},
    {"WINDOWS-1258", RARE, NULL},
    {"VISCII", RARE, NULL},
    {"GB18030", USUAL, SIMPLIFIED},
    {"SHIFT_JIS", USUAL, JAPANESE},
    {"EUC-JP", USUAL, JAPANESE},
    {"BIG5", USUAL, TRADITIONAL},
    {"UHC", USUAL, KOREAN},
    {"EUC-TW", RARE, TRADITIONAL},
    {"JOHAB", RARE, KOREAN},
};
const size_t CODE_PAGE_COUNT = COUNT_OF(CODE_PAGES);

/* A text that costs less than this for each of its contexts reads as words. */
#define PLAUSIBLE_BITS 6.0

/* A multi-byte reading is sure with this many of its common characters, if they are one in
 * COMMON_SHARE of all that are not ASCII. Chance gives about one in a hundred. */
#define COMMON_KINDS_MIN 6
#define COMMON_SHARE 8
#define COMMON_SAMPLE ((size_t)16 << 10)

/* uchardet names a Chinese, Japanese or Korean encoding only after several common characters, so a
 * short text is shown to it many times over. */
#define SHORT_SAMPLE 1024
#define SHORT_SAMPLE_COPIES 20

/* Fills in what each byte stands for. False if iconv lacks the code page. */
static bool read_table(const char *name, uint32_t codes[static 256])
{
    iconv_t handle = iconv_open("UTF-8", name);
    if ((intptr_t)handle == -1)
        return false;
    for (uint32_t byte = 0; byte < 256; byte++) {
        char source = (char)byte, *input = &source;
        uint8_t converted[4 * UTF8_MAX];
        char *output = (char *)converted;
        size_t left = 1, room = sizeof converted;
        codes[byte] = byte < 0x80 ? byte : UNASSIGNED;
        if (byte >= 0x80 && iconv(handle, &input, &left, &output, &room) != (size_t)-1 &&
            iconv(handle, NULL, NULL, &output, &room) != (size_t)-1 && room < sizeof converted)
            codes[byte] = utf8_first(converted, sizeof converted - room).code;
    }
    iconv_close(handle);
    return true;
}

static const char *best_single_byte(const struct contexts *contexts, double *least)
{
    const char *best = WESTERN;
    *least = INFINITY;
    for (const struct code_page *page = CODE_PAGES; page < CODE_PAGES + CODE_PAGE_COUNT; page++) {
        uint32_t codes[256];
        if (page->common || page->rarity >= *least || !read_table(page->name, codes))
            continue;
        const double bits = page->rarity + spelling_cost(contexts, codes);
        if (bits < *least) {
            *least = bits;
            best = page->name;
        }
    }
    return best;
}

/* The share of a reading's characters that are common ones; 0 if it is not convincing. */
static double common_share(struct bytes text, const char *common, uint64_t errors)
{
    size_t all = 0, found = 0, kinds = 0;
    bool seen[256] = {false};
    const size_t common_length = strlen(common);
    for (size_t at = 0, length; at < text.length; at += length) {
        length = utf8_first(text.data + at, text.length - at).length;
        const char *place =
            length > 1 ? memmem(common, common_length, text.data + at, length) : NULL;
        all += length > 1;
        if (place) {
            found++;
            kinds += !seen[place - common];
            seen[place - common] = true;
        }
    }
    const bool sure = kinds >= COMMON_KINDS_MIN && found * COMMON_SHARE >= all && errors < found;
    return sure ? (double)found / (double)(all + errors) : 0;
}

/* Unlike uchardet, this is not put off by a bad character. NULL if no reading convinces. */
static const char *best_multi_byte(struct bytes sample)
{
    size_t start = 0;
    while (start < sample.length && sample.data[start] < 0x80)
        start++;
    sample = (struct bytes){sample.data + start, MIN(sample.length - start, COMMON_SAMPLE)};
    const char *best = NULL;
    double most = 0;
    struct buffer text = {0};
    for (const struct code_page *page = CODE_PAGES; page < CODE_PAGES + CODE_PAGE_COUNT; page++) {
        struct converter converter;
        if (!page->common || converter_open(&converter, page->name, true) != SUFEX_OK)
            continue;
        buffer_clear(&text);
        converter_append(&converter, sample, true, &text);
        const double share = common_share(buffer_bytes(&text), page->common, converter.errors);
        converter_close(&converter);
        if (share > most) {
            most = share;
            best = page->name;
        }
    }
    buffer_free(&text);
    return best;
}

struct uchardet_library {
    LIBRARY_FUNCTION(uchardet_new);
    LIBRARY_FUNCTION(uchardet_delete);
    LIBRARY_FUNCTION(uchardet_handle_data);
    LIBRARY_FUNCTION(uchardet_data_end);
    LIBRARY_FUNCTION(uchardet_get_charset);
};

/* Sets `*name` if uchardet takes the sample for a multi-byte encoding. */
static sufex_status consult_uchardet(struct bytes sample, const char **name,
                                     struct failure *failure)
{
    const struct library_symbol symbols[] = {
        LIBRARY_SYMBOL(struct uchardet_library, uchardet_new),
        LIBRARY_SYMBOL(struct uchardet_library, uchardet_delete),
        LIBRARY_SYMBOL(struct uchardet_library, uchardet_handle_data),
        LIBRARY_SYMBOL(struct uchardet_library, uchardet_data_end),
        LIBRARY_SYMBOL(struct uchardet_library, uchardet_get_charset),
    };
    struct uchardet_library library;
    const sufex_status status =
        library_load(UCHARDET_SONAME, symbols, COUNT_OF(symbols), &library, failure);
    if (status != SUFEX_OK)
        return status;
    uchardet_t detector = library.uchardet_new();
    bool fed = true;
    for (size_t copies = sample.length < SHORT_SAMPLE ? SHORT_SAMPLE_COPIES : 1; fed && copies;
         copies--)
        fed = library.uchardet_handle_data(detector, (const char *)sample.data, sample.length) == 0;
    library.uchardet_data_end(detector);
    const char *verdict = library.uchardet_get_charset(detector);
    if (strcmp(verdict, "EUC-KR") == 0)
        verdict = "UHC";
    for (const struct code_page *page = CODE_PAGES; page < CODE_PAGES + CODE_PAGE_COUNT; page++)
        if (page->common && strcmp(verdict, page->name) == 0)
            *name = page->name;
    library.uchardet_delete(detector);
    return fed ? SUFEX_OK : SUFEX_NO_MEMORY;
}

/* In a multi-byte encoding, many of the bytes that are not ASCII follow another such. */
static bool has_adjacent_high_bytes(struct bytes sample)
{
    size_t high = 0, adjacent = 0;
    for (size_t at = 1; at < sample.length; at++) {
        high += sample.data[at] >> 7;
        adjacent += (sample.data[at - 1] & sample.data[at]) >> 7;
    }
    return adjacent && adjacent * 5 >= high;
}

sufex_status code_page_guess(struct bytes sample, char *name, size_t size, struct failure *failure)
{
    struct contexts *contexts = malloc(sizeof *contexts);
    if (!contexts)
        return SUFEX_NO_MEMORY;
    contexts_collect(contexts, sample);
    const bool paired = has_adjacent_high_bytes(sample);
    const char *best = paired ? best_multi_byte(sample) : NULL;
    sufex_status status = SUFEX_OK;
    if (!best) {
        double bits;
        best = best_single_byte(contexts, &bits);
        if (paired && bits > PLAUSIBLE_BITS * (double)contexts->count)
            status = consult_uchardet(sample, &best, failure);
    }
    snprintf(name, size, "%s", best);
    free(contexts);
    return status;
}
