/* A hash table in which a word of up to eight bytes is its own key. */
#include "analysis/words/vocabulary.h"

#include <xxhash.h>

#include "base/memory.h"
#include "base/merge_sort.h"

#define FIRST_BITS 8
#define GOLDEN_RATIO UINT64_C(0x9E3779B97F4A7C15)

/* A longer word's key is a hash that ends in a zero byte. An empty slot's is 0. */
struct word_slot {
    uint64_t key;
    word_t word;
};

struct sorted_word {
    uint64_t head; /* the first eight bytes, the first one highest */
    word_t word;
};

static int compare_bytes(struct bytes a, struct bytes b)
{
    const int order = memcmp(a.data, b.data, MIN(a.length, b.length));
    return order ? order : (a.length > b.length) - (a.length < b.length);
}

/* How many words, cut to the length of `prefix`, compare to it below `limit`. */
static word_t count_below(const struct vocabulary *vocabulary, struct bytes prefix, int limit)
{
    word_t low = 0;
    for (word_t high = vocabulary->size; low < high;) {
        const word_t middle = low + (high - low) / 2;
        struct bytes word = vocabulary_word(vocabulary, middle);
        word.length = MIN(word.length, prefix.length);
        if (compare_bytes(word, prefix) < limit)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

struct range vocabulary_range(const struct vocabulary *vocabulary, struct bytes prefix)
{
    return (struct range){count_below(vocabulary, prefix, 0), count_below(vocabulary, prefix, 1)};
}

word_t vocabulary_find(const struct vocabulary *vocabulary, struct bytes word)
{
    const word_t found = count_below(vocabulary, word, 0);
    return found < vocabulary->size && bytes_equal(vocabulary_word(vocabulary, found), word)
               ? found
               : NO_WORD;
}

void vocabulary_free(struct vocabulary *vocabulary)
{
    buffer_free(&vocabulary->text);
    free(vocabulary->starts);
    free(vocabulary->counts);
}

/* There must be room in the two arrays. */
static bool append_word(struct vocabulary *vocabulary, struct bytes word)
{
    vocabulary->starts[vocabulary->size] = vocabulary->text.length;
    if (!buffer_append(&vocabulary->text, word.data, word.length))
        return false;
    vocabulary->counts[vocabulary->size++] = (struct word_counts){0};
    vocabulary->starts[vocabulary->size] = vocabulary->text.length;
    return true;
}

static size_t home_of(uint64_t key, unsigned bits)
{
    return (size_t)((key ^ key >> 29) * GOLDEN_RATIO >> (64 - bits));
}

static void free_slots(struct word_set *set)
{
    pages_free(set->slots, sizeof *set->slots << set->bits);
    set->slots = NULL;
}

static bool grow(struct word_set *set)
{
    const unsigned bits = set->slots ? set->bits + 1 : FIRST_BITS;
    struct word_slot *slots = pages_allocate(sizeof *slots << bits);
    if (!slots)
        return false;
    for (size_t old = 0; set->slots && old < (size_t)1 << set->bits; old++) {
        if (!set->slots[old].key)
            continue;
        size_t at = home_of(set->slots[old].key, bits);
        while (slots[at].key)
            at = (at + 1) & (((size_t)1 << bits) - 1);
        slots[at] = set->slots[old];
    }
    free_slots(set);
    set->slots = slots;
    set->bits = bits;
    return true;
}

word_t word_set_add(struct word_set *set, struct bytes word, uint64_t tail)
{
    struct vocabulary *words = &set->words;
    if (2 * ((size_t)words->size + 1) > (size_t)1 << set->bits && !grow(set))
        return NO_WORD;
    const bool whole = word.length <= sizeof tail;
    const uint64_t key = whole ? tail : (XXH3_64bits(word.data, word.length) | 1) << 8;
    size_t at = home_of(key, set->bits);
    for (; set->slots[at].key; at = (at + 1) & (((size_t)1 << set->bits) - 1))
        if (set->slots[at].key == key &&
            (whole || bytes_equal(vocabulary_word(words, set->slots[at].word), word)))
            return set->slots[at].word;
    const size_t needed = (size_t)words->size + 2;
    if (words->size == VOCABULARY_MAX ||
        !ARRAY_RESERVE(words->starts, set->starts_capacity, needed) ||
        !ARRAY_RESERVE(words->counts, set->counts_capacity, needed) || !append_word(words, word))
        return NO_WORD;
    set->slots[at] = (struct word_slot){key, words->size - 1};
    return words->size - 1;
}

void word_set_free(struct word_set *set)
{
    free_slots(set);
    vocabulary_free(&set->words);
    free(set->sorted);
    free(set->renumbered);
}

static inline bool comes_before(const struct word_set *set, const struct sorted_word *word,
                                const struct word_set *other_set, const struct sorted_word *other)
{
    if (word->head != other->head)
        return word->head < other->head;
    return compare_bytes(vocabulary_word(&set->words, word->word),
                         vocabulary_word(&other_set->words, other->word)) < 0;
}

static inline bool before_in_set(const void *set, const void *first, const void *second)
{
    return comes_before(set, first, set, second);
}

struct set_sorting {
    struct word_set *sets;
    const struct task *task;
};

static sufex_status sort_set(void *context, size_t item, unsigned thread)
{
    (void)thread;
    const struct set_sorting *sorting = context;
    struct word_set *set = &sorting->sets[item];
    free_slots(set);
    set->sorted = calloc((size_t)set->words.size + 1, sizeof *set->sorted);
    set->renumbered = calloc((size_t)set->words.size + 1, sizeof *set->renumbered);
    if (!set->sorted || !set->renumbered)
        return SUFEX_NO_MEMORY;
    for (word_t word = 0; word < set->words.size; word++) {
        const struct bytes text = vocabulary_word(&set->words, word);
        set->sorted[word].word = word;
        for (size_t i = 0; i < MIN(text.length, sizeof(uint64_t)); i++)
            set->sorted[word].head |= (uint64_t)text.data[i] << (56 - 8 * i);
    }
    return merge_sort(set->sorted, set->words.size, sizeof *set->sorted, before_in_set, set,
                      sorting->task);
}

/* The set whose next word is the least; `count` if none has any left. */
static size_t least_set(const struct word_set *sets, size_t count, const word_t *taken)
{
    size_t least = count;
    for (size_t i = 0; i < count; i++)
        if (taken[i] < sets[i].words.size &&
            (least == count || comes_before(&sets[i], &sets[i].sorted[taken[i]], &sets[least],
                                            &sets[least].sorted[taken[least]])))
            least = i;
    return least;
}

sufex_status vocabulary_merge(struct word_set *sets, size_t count, struct task *task,
                              struct vocabulary *vocabulary)
{
    const sufex_status status =
        task_for_each(task, count, sort_set, &(struct set_sorting){sets, task});
    if (status != SUFEX_OK)
        return status;
    size_t most = 1;
    for (size_t i = 0; i < count; i++)
        most += sets[i].words.size;
    vocabulary->starts = calloc(most, sizeof *vocabulary->starts);
    vocabulary->counts = calloc(most, sizeof *vocabulary->counts);
    if (!vocabulary->starts || !vocabulary->counts)
        return SUFEX_NO_MEMORY;
    word_t taken[THREADS_MAX] = {0};
    for (size_t least; (least = least_set(sets, count, taken)) < count;) {
        struct word_set *set = &sets[least];
        const word_t word = set->sorted[taken[least]++].word;
        const struct bytes text = vocabulary_word(&set->words, word);
        if (!vocabulary->size ||
            !bytes_equal(text, vocabulary_word(vocabulary, vocabulary->size - 1))) {
            if (vocabulary->size == VOCABULARY_MAX)
                return SUFEX_TOO_LARGE;
            if (!append_word(vocabulary, text))
                return SUFEX_NO_MEMORY;
        }
        set->renumbered[word] = vocabulary->size - 1;
        vocabulary->counts[vocabulary->size - 1].count += set->words.counts[word].count;
        vocabulary->counts[vocabulary->size - 1].other += set->words.counts[word].other;
        if (task_cancelled(task))
            return SUFEX_CANCELLED;
    }
    return SUFEX_OK;
}
