/* Sorted lists of words. */
#include "lessons/parts/words.h"

#include <stdlib.h>

static uint32_t shared_letters(struct bytes a, struct bytes b)
{
    uint32_t shared = 0;
    while (shared < MIN(a.length, b.length) && a.data[shared] == b.data[shared])
        shared++;
    return shared;
}

static int compare_words(const void *first, const void *second)
{
    const struct bytes *a = first, *b = second;
    const uint32_t shared = shared_letters(*a, *b);
    return (shared < a->length ? a->data[shared] : -1) -
           (shared < b->length ? b->data[shared] : -1);
}

sufex_status words_read(const struct slide *slide, struct words *words)
{
    words->count = input_words(slide->input, slide->input->text, words->items, WORDS_MAX);
    if (words->count == 0)
        return FAIL(slide->failure, SUFEX_INVALID,
                    "the text holds no word, only commas and spaces");
    qsort(words->items, words->count, sizeof *words->items, compare_words);
    for (size_t i = 0; i < words->count; i++)
        words->shared[i] = i ? shared_letters(words->items[i - 1], words->items[i]) : 0;
    return SUFEX_OK;
}
