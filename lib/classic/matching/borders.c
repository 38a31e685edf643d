/* Borders, strict borders and periods. */
#include "classic/matching/borders.h"

void borders_compute(struct bytes word, int32_t *border, const struct observer *observer)
{
    border[0] = -1;
    for (size_t length = 0; length < word.length; length++) {
        /* A prefix's borders are its longest one, the longest border of that, and so on. */
        int32_t candidate = border[length];
        for (; candidate >= 0; candidate = border[candidate]) {
            const bool grows = word.data[candidate] == word.data[length];
            OBSERVE(observer, BORDER_TRIED, border, length, candidate, grows);
            if (grows)
                break;
        }
        border[length + 1] = candidate + 1;
    }
    OBSERVE(observer, BORDER_TABLE_DONE, border);
}

void borders_make_strict(struct bytes word, int32_t *border, const struct observer *observer)
{
    for (size_t length = 1; length < word.length; length++) {
        const int32_t longest = border[length];
        if (word.data[longest] == word.data[length])
            border[length] = border[longest];
        OBSERVE(observer, BORDER_STRICT, border, length, longest);
    }
}

size_t borders_periods(const int32_t *border, size_t length, size_t *periods)
{
    size_t count = 0;
    for (int32_t kept = border[length]; kept >= 0; kept = border[kept])
        periods[count++] = length - (size_t)kept;
    return count;
}
