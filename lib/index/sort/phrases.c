/* Looks up phrases in batches. Each step is a loop over those that need it, so the common case, a
 * short phrase in its home slot, meets no branch, and the memory for each step is fetched ahead. */
#include "index/sort/phrases.h"

#include "index/compare.h"

#define PROBES_MAX 128   /* keeps the time linear whatever collides */
#define HASHED_MAX 4096U /* bytes from the start of a phrase; its size and its end count too */
#define NO_SLOT UINT32_MAX

/* A slot holds 0 or a key. A short phrase's key is its bytes with their count on top. A long one's
 * is LONG_KEY, 32 bits of hash, and the offset of its example in the low 31. */
#define SHORT_BYTES 7U
#define LONG_KEY (UINT64_C(1) << 63)
#define EXAMPLE_MASK ((uint64_t)MARK - 1)
#define MIXER UINT64_C(0x9E3779B97F4A7C15) /* 2^64 over the golden ratio */

static inline uint64_t short_key(uint64_t word, size_t size)
{
    return (word & ((UINT64_C(1) << 8 * size) - 1)) | (uint64_t)size << 8 * SHORT_BYTES;
}

static uint64_t key_of(const struct level *level, offset_t lms, offset_t next)
{
    const uint8_t *bytes = level_address(level, lms);
    const size_t size = (size_t)(next - lms + 1) * level->width;
    uint64_t key = 0;
    if (size <= SHORT_BYTES) {
        for (size_t byte = 0; byte < size; byte++)
            key |= (uint64_t)bytes[byte] << 8 * byte;
        return short_key(key, size);
    }
    for (size_t byte = 0; byte + sizeof key < MIN(size, HASHED_MAX); byte += sizeof key) {
        key = (key ^ load_word(bytes + byte)) * MIXER;
        key ^= key >> 32;
    }
    key = ((key + size) ^ load_word(bytes + size - sizeof key)) * MIXER;
    return LONG_KEY | (key >> 1 & ~EXAMPLE_MASK);
}

static inline offset_t home_slot(const struct phrase_table *table, uint64_t key)
{
    return (offset_t)((key ^ key >> 29) * MIXER >> (64 - table->slot_bits));
}

static inline uint64_t key_in(const struct phrase_table *table, offset_t slot)
{
    return atomic_load_explicit(&table->slots[slot], memory_order_relaxed);
}

/* Equal symbols that end at an LMS suffix have equal types, so they are the same phrase. */
static bool is_example_of(const struct phrase_table *table, size_t example, offset_t lms,
                          offset_t next)
{
    const struct level *level = table->level;
    const size_t span = next - lms, last = example + span;
    if (example == lms)
        return true;
    if (last >= level->length || !(level->lms_set[last / WORD_BITS] >> last % WORD_BITS & 1))
        return false;
    for (size_t done = 0; done <= span && !task_cancelled(table->task); done += SLICE)
        if (memcmp(level_address(level, example + done), level_address(level, lms + done),
                   MIN(span + 1 - done, SLICE) * level->width) != 0)
            return false;
    return true;
}

static void add_example(const struct phrase_table *table, offset_t lms)
{
    const uint64_t bit = UINT64_C(1) << lms % WORD_BITS;
    if (!(table->examples[lms / WORD_BITS] & bit))
        table->examples[lms / WORD_BITS] |= bit;
}

static offset_t probe(const struct phrase_table *table, uint64_t key, offset_t lms, offset_t next)
{
    if (next == table->level->length) {
        add_example(table, lms);
        return slot_count(table);
    }
    const bool is_long = key & LONG_KEY;
    offset_t slot = home_slot(table, key);
    for (unsigned probes = 0; probes < PROBES_MAX; probes++) {
        uint64_t held = key_in(table, slot);
        if (!held &&
            atomic_compare_exchange_strong(&table->slots[slot], &held, key | (is_long ? lms : 0))) {
            add_example(table, lms);
            return slot;
        }
        if (!is_long ? held == key
                     : (held & ~EXAMPLE_MASK) == key &&
                           is_example_of(table, held & EXAMPLE_MASK, lms, next))
            return slot;
        slot = (slot + 1) & (slot_count(table) - 1);
    }
    return NO_SLOT;
}

/* The phrase that is cut off gets LONG_KEY alone, which no slot holds as offset 0 is no LMS suffix.
 */
static void make_keys(struct phrase_table table, const offset_t *lms_list, const offset_t *nexts,
                      size_t count, uint64_t *keys)
{
    const struct level level = *table.level;
    uint16_t others[PHRASE_BATCH];
    size_t other_count = 0;
    for (size_t item = 0; item < count; item++) {
        others[other_count] = (uint16_t)item;
        if (level.width > 1 || lms_list[item] + sizeof(uint64_t) > level.length) {
            other_count++;
            continue;
        }
        const size_t size = nexts[item] - lms_list[item] + 1;
        keys[item] =
            short_key(load_word(level_address(&level, lms_list[item])), size & SHORT_BYTES);
        __builtin_prefetch(&table.slots[home_slot(&table, keys[item])]);
        other_count += size > SHORT_BYTES;
    }
    for (size_t other = 0; other < other_count; other++) {
        const size_t item = others[other];
        keys[item] =
            nexts[item] < level.length ? key_of(&level, lms_list[item], nexts[item]) : LONG_KEY;
        __builtin_prefetch(&table.slots[home_slot(&table, keys[item])]);
    }
}

bool find_slots(const struct phrase_table *table, offset_t *lms_list, const offset_t *nexts,
                size_t count)
{
    const struct phrase_table own = *table; /* a copy can stay in registers */
    uint64_t keys[PHRASE_BATCH];
    make_keys(own, lms_list, nexts, count, keys);
    struct {
        offset_t item, lms;
    } away[PHRASE_BATCH] = {{0}};
    size_t away_count = 0;
    for (size_t item = 0; item < count; item++) {
        away[away_count].item = (offset_t)item;
        away[away_count].lms = lms_list[item];
        lms_list[item] = home_slot(&own, keys[item]);
        away_count += key_in(&own, lms_list[item]) != keys[item];
    }
    for (size_t entry = 0; entry < away_count; entry++) {
        const uint64_t held = key_in(&own, lms_list[away[entry].item]);
        const size_t example = held & EXAMPLE_MASK & -(held >> 63);
        __builtin_prefetch(level_address(own.level, example));
        __builtin_prefetch(&own.level->lms_set[example / WORD_BITS]);
    }
    for (size_t entry = 0; entry < away_count; entry++) {
        const size_t item = away[entry].item;
        lms_list[item] = probe(&own, keys[item], away[entry].lms, nexts[item]);
        if (lms_list[item] == NO_SLOT)
            return false;
    }
    return true;
}
