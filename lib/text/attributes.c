/* The table of a document's attributes, and the palette that its colours are from. */
#include <stdlib.h>

#include "text/internal.h"

/* An entry has its position above the three bytes of its attributes. */
#define ATTRIBUTE_BITS 24

#define CUBE_START 16
#define CUBE_SIDE 6
#define GREY_START 232
#define GREYS 24

static struct attributes attributes_of(uint64_t entry)
{
    return (struct attributes){(uint8_t)(entry >> 16), (uint8_t)(entry >> 8), (uint8_t)entry};
}

static const uint64_t *entries_of(const struct document *document)
{
    return (const void *)document->tables[TABLE_ATTRIBUTES].bytes;
}

struct attribute_run document_attributes(const struct document *document, position_t position)
{
    const uint64_t *entries = entries_of(document);
    const size_t count = atomic_load(&document->published[TABLE_ATTRIBUTES]) / sizeof *entries;
    size_t low = 0;
    for (size_t high = count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (entries[middle] >> ATTRIBUTE_BITS <= position)
            low = middle + 1;
        else
            high = middle;
    }
    const uint64_t last = low ? entries[low - 1] : 0;
    return (struct attribute_run){
        {last >> ATTRIBUTE_BITS, low < count ? entries[low] >> ATTRIBUTE_BITS : UINT64_MAX},
        attributes_of(last)};
}

struct attributes attributes_last(const struct document *document)
{
    const size_t count = document->tables[TABLE_ATTRIBUTES].used / sizeof(uint64_t);
    return attributes_of(count ? entries_of(document)[count - 1] : 0);
}

void attributes_append(struct document *document, position_t position, struct attributes attributes)
{
    struct arena *table = &document->tables[TABLE_ATTRIBUTES];
    if (attributes_equal(attributes, attributes_last(document)) ||
        position >> (64 - ATTRIBUTE_BITS))
        return;
    /* There is always room to return to plain text, so a full table only loses later colours. */
    const uint64_t entry = position << ATTRIBUTE_BITS;
    const bool room = arena_grow(table, 2 * sizeof entry) == SUFEX_OK;
    const uint64_t look = (uint64_t)attributes.flags << 16 | (uint64_t)attributes.foreground << 8 |
                          attributes.background;
    if (room || attributes_last(document).flags)
        arena_append(table, &(uint64_t){room ? entry | look : entry}, sizeof entry);
}

static uint32_t cube_level(unsigned step)
{
    return step ? 55 + 40 * step : 0;
}

uint32_t palette_colour(uint8_t number)
{
    static const uint32_t BASIC[CUBE_START] = {
        0x000000, 0xCD0000, 0x00CD00, 0xCDCD00, 0x0000EE, 0xCD00CD, 0x00CDCD, 0xE5E5E5,
        0x7F7F7F, 0xFF0000, 0x00FF00, 0xFFFF00, 0x5C5CFF, 0xFF00FF, 0x00FFFF, 0xFFFFFF};
    if (number < CUBE_START)
        return BASIC[number];
    if (number >= GREY_START)
        return (8 + 10 * (uint32_t)(number - GREY_START)) * 0x010101;
    const unsigned cell = (unsigned)number - CUBE_START;
    return cube_level(cell / CUBE_SIDE / CUBE_SIDE) << 16 |
           cube_level(cell / CUBE_SIDE % CUBE_SIDE) << 8 | cube_level(cell % CUBE_SIDE);
}

/* A tint stays a tint however dark it is: that of a diff's removed lines must not turn grey. */
uint8_t palette_nearest(uint32_t colour)
{
    const int levels[] = {(uint8_t)(colour >> 16), (uint8_t)(colour >> 8), (uint8_t)colour};
    const int sum = levels[0] + levels[1] + levels[2];
    const bool grey = abs(levels[0] - levels[1]) + abs(levels[1] - levels[2]) < 20;
    if (grey && sum / 3 >= 4 && sum / 3 < 243)
        return (uint8_t)(GREY_START + MIN((sum / 3 - 3) / 10, GREYS - 1));
    int cell = 0;
    for (size_t i = 0; i < COUNT_OF(levels); i++)
        cell = cell * CUBE_SIDE + (levels[i] < 32 ? 0 : MAX((levels[i] - 35) / 40, 1));
    return (uint8_t)(CUBE_START + cell);
}
