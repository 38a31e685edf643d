/* Grapheme clusters, against utf8proc reading the whole text. */
#include "draw/glyph.h"

#include "base/utf8.h"
#include "support/harness.h"
#include "support/oracle.h"

TEST(a_cluster_starts_where_a_reading_from_the_start_says)
{
    static const utf8proc_int32_t CODES[] = {'a',     0x301,  0x4E2D, 0x200D, 0x1F468, 0x1F1E9,
                                             0x1F3FB, 0x915,  0x94D,  0x93F,  0x1112,  0x1161,
                                             0xD55C,  0x11AB, 0x600,  0xFE0F};
    for (uint64_t trial = 0, seed = 1; trial < 3000; trial++) {
        uint8_t text[12 * UTF8_MAX];
        size_t wanted[sizeof text], length = 0;
        utf8proc_int32_t state = 0, before = 0;
        for (size_t start = 0; length + UTF8_MAX <= sizeof text;) {
            const utf8proc_int32_t code = CODES[random_below(&seed, COUNT_OF(CODES))];
            start = utf8proc_grapheme_break_stateful(before, code, &state) ? length : start;
            before = code;
            for (size_t left = utf8_encode((uint32_t)code, text + length); left > 0; left--)
                wanted[length++] = start;
        }
        for (size_t at = 0; at < length; at++)
            EXPECT_EQUAL(glyph_cluster_start((struct bytes){text, length}, at), wanted[at]);
    }
}
