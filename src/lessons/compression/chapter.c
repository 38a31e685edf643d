/* The lessons of the chapter "Compression", and what those on the transform share. */
#include "lessons/compression/chapter.h"

#include <string.h>

#include "classic/sorting/sa_is.h"
#include "lessons/parts/strip.h"

static const struct lesson LESSONS[] = {
    {"bwt", "The Burrows-Wheeler transform, there and back", "abracadabra", .sentinel = true,
     .text_max = TRANSFORM_TEXT_MAX, .run = bwt_lesson, .guide = &BWT_GUIDE},
    {"fm-index", "FM-index: search the transform backwards", "mississippi", "issi",
     .sentinel = true, .text_max = TRANSFORM_TEXT_MAX, .pattern_max = 12, .run = fm_index_lesson,
     .guide = &FM_INDEX_GUIDE},
    {"lz77", "LZ77: a text as copies of itself", "abracadabrabrabcad", .text_max = LZ77_TEXT_MAX,
     .run = lz77_lesson, .guide = &LZ77_GUIDE},
    {0},
};

const struct chapter COMPRESSION_CHAPTER = {"Compression", LESSONS};

sufex_status sort_with_sentinel(const struct slide *slide, offset_t *suffixes)
{
    const struct bytes text = slide->input->text;
    if (input_letter(slide->input, '$') != 0 ||
        memchr(text.data, 0, text.length) != text.data + text.length - 1)
        return FAIL(slide->failure, SUFEX_INVALID,
                    "the transform needs a text that ends in a $ and has no other");
    return sa_is_sort(text, suffixes, NULL, NULL);
}

void draw_smaller(const struct slide *slide, int row, int column, const rank_t *smaller, int marked)
{
    struct strip strip = strip_on(slide, column, 2);
    strip_string(strip, row, 0, STYLE_DIM, "c");
    strip_string(strip, row, 1, STYLE_DIM, "C");
    for (unsigned letter = 0; letter < slide->input->alphabet; letter++) {
        const enum style style = (int)letter == marked ? STYLE_LIT : STYLE_PLAIN;
        strip_letter(strip, ++row, 0, style, letter);
        strip_number(strip, row, 1, style, smaller[letter]);
    }
}
