/* The magic numbers of compressed data, and the header of .lzma, which has none. */
#include "text/unpack/magic.h"

#include <string.h>

#define LZMA_USUAL_PROPERTIES 0x5D
#define LZMA_PROPERTIES_MAX 224
#define LZMA_HEADER 13

/* Each byte lies between those of `low` and `high`, or equals that of `low` if there is no other.
 */
static const struct {
    enum packing packing;
    size_t length;
    const char *low, *high;
} MAGICS[] = {
    {PACKING_GZIP, 2, "\x1F\x8B", NULL},
    {PACKING_BZIP2, 10,
     "BZh\0"
     "1AY&SY",
     "BZh\xFF"
     "1AY&SY"},
    /* A stream of nothing. */
    {PACKING_BZIP2, 10, "BZh\0\x17\x72\x45\x38\x50\x90", "BZh\xFF\x17\x72\x45\x38\x50\x90"},
    {PACKING_XZ, 6, "\xFD\x37zXZ\0", NULL},
    /* The first byte is the version. */
    {PACKING_ZSTD, 4, "\x22\xB5\x2F\xFD", "\x28\xB5\x2F\xFD"},
    /* A frame to skip. */
    {PACKING_ZSTD, 4, "\x50\x2A\x4D\x18", "\x5F\x2A\x4D\x18"},
    {PACKING_LZIP, 5, "LZIP\0", "LZIP\x01"},
    {PACKING_LZ4, 4, "\x04\x22\x4D\x18", NULL},
    {PACKING_COMPRESS, 2, "\x1F\x9D", NULL},
    {PACKING_OBSOLETE, 3, "\x1F\x1E\0", NULL},   /* pack, of less than 16 MiB */
    {PACKING_OBSOLETE, 3, "\x1F\x9E\x08", NULL}, /* gzip 0.5 */
    {PACKING_OBSOLETE, 2, "\x1F\xA0", NULL},     /* SCO compress -H */
};

static bool agrees(size_t row, struct bytes head)
{
    const uint8_t *low = (const uint8_t *)MAGICS[row].low;
    const uint8_t *high = MAGICS[row].high ? (const uint8_t *)MAGICS[row].high : low;
    for (size_t at = 0; at < MIN(head.length, MAGICS[row].length); at++)
        if (head.data[at] < low[at] || head.data[at] > high[at])
            return false;
    return true;
}

static uint64_t little_endian(const uint8_t *bytes, size_t count)
{
    uint64_t value = 0;
    while (count--)
        value = value << 8 | bytes[count];
    return value;
}

/* A byte of properties, the sizes of the dictionary and of the data, and a zero. Plain binary files
 * start much like that, so either the properties are the usual ones or the size is "unknown". */
static enum magic_verdict find_lzma(struct bytes head)
{
    const bool usual = head.data[0] == LZMA_USUAL_PROPERTIES;
    /* Nearly any letter could be the properties, and one that is alone in a pipe must not wait. */
    if (head.data[0] > LZMA_PROPERTIES_MAX || (head.length > 1 ? head.data[1] != 0 : !usual))
        return MAGIC_NONE;
    for (size_t at = 5; !usual && at < MIN(head.length, LZMA_HEADER); at++)
        if (head.data[at] != 0xFF)
            return MAGIC_NONE;
    if (head.length <= LZMA_HEADER)
        return MAGIC_PARTIAL;
    const uint64_t dictionary = little_endian(head.data + 1, 4);
    const uint64_t size = little_endian(head.data + 5, 8);
    /* As xz requires: two or three times a power of two, and less than 256 GiB of data. */
    const uint64_t odd_part = dictionary ? dictionary >> __builtin_ctzll(dictionary) : 0;
    return (odd_part == 1 || odd_part == 3) && (size == UINT64_MAX || !(size >> 38)) &&
                   !head.data[LZMA_HEADER]
               ? MAGIC_WHOLE
               : MAGIC_NONE;
}

enum magic_verdict magic_find(struct bytes head, enum packing *packing)
{
    for (size_t row = 0; row < COUNT_OF(MAGICS); row++)
        if (agrees(row, head)) {
            *packing = MAGICS[row].packing;
            return head.length < MAGICS[row].length ? MAGIC_PARTIAL : MAGIC_WHOLE;
        }
    const enum magic_verdict verdict = find_lzma(head);
    if (verdict != MAGIC_NONE)
        *packing = PACKING_LZMA;
    return verdict;
}

const char *magic_sealed(struct bytes head)
{
    static const char *const SEALED[][2] = {
        {"PK\x03\x04", "zip (or docx, odt, epub)"},
        {"%PDF-", "PDF"},
        {"\xD0\xCF\x11\xE0", "an old office file (doc, xls, ppt)"},
        {"7z\xBC\xAF", "7z"},
        {"Rar!\x1A", "RAR"},
        {"\x02\x21\x4C\x18", "legacy LZ4"},
    };
    for (size_t i = 0; i < COUNT_OF(SEALED); i++) {
        const size_t length = strlen(SEALED[i][0]);
        if (head.length >= length && memcmp(head.data, SEALED[i][0], length) == 0)
            return SEALED[i][1];
    }
    return NULL;
}
