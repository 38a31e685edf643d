/* Finds the matches of L bytes or more by extending seeds: equal strings of s bytes.
 *
 * If seeds start at every j-th place of one text and every k-th of the other, with j and k coprime,
 * then along any match a pair comes once in jk bytes (Grabowski and Bieniecki, 2019). So
 * jk <= L - s + 1 misses nothing, and a match is reported from its first pair. The seeds of the
 * shorter text go into a hash table or, if the longer has an index, are looked up there. */
#include <stdlib.h>

#include "analysis/passages/collector.h"
#include "base/memory.h"
#include "index/compare.h"
#include "index/occurrences.h"

/* A seed has this many bytes and half of the rest of L. Longer ones meet less often by chance. */
#define SEED_BASE 12
#define SEED_MAX 128

/* A look-up in an index costs as much as scanning some tens of bytes. */
#define INDEX_ADVANTAGE 32

#define BYTES_A_STEP 128
#define STEPS_A_MATCH 8
#define BATCH 64
#define TABLE_SEEDS_MAX ((size_t)1 << 30)
#define TABLE_SEEDS_MIN 16

/* No sequence has these. */
#define SHORTER_BARRIER 0
#define LONGER_BARRIER 1

struct seeded_text {
    const struct compared_side *side;
    size_t number; /* of the side */
    struct bytes bytes;
    uint8_t *copy; /* what `bytes` points to, unless that is the side's own span */
    position_t step;
    struct span record;
};

struct seed_search {
    struct match_collector *collector;
    struct seeded_text shorter, longer;
    bool bases;
    position_t seed_length;
    uint64_t steps, budget;
};

static sufex_status spend(struct seed_search *search, uint64_t steps)
{
    search->steps += steps;
    if (task_cancelled(search->collector->task))
        return SUFEX_CANCELLED;
    return search->steps > search->budget + STEPS_A_MATCH * search->collector->count
               ? SUFEX_TOO_LARGE
               : SUFEX_OK;
}

/* How far a match through `offset` may reach. Among bases the barriers stop it. */
static struct span bounds_at(const struct seed_search *search, struct seeded_text *text,
                             position_t offset)
{
    if (search->bases)
        return (struct span){0, text->bytes.length};
    const struct span span = text->side->span;
    const struct span record = side_record(text->side, span.start + offset, &text->record);
    return (struct span){MAX(record.start, span.start) - span.start,
                         MIN(record.end, span.end) - span.start};
}

static position_t agreement_before(const uint8_t *a, const uint8_t *b, position_t most)
{
    const position_t near = MIN(most, sizeof(uint64_t));
    for (position_t length = 0; length < near; length++)
        if (*(a - length - 1) != *(b - length - 1))
            return length;
    return common_suffix(a, b, most);
}

/* The seeds at these offsets are likely to be equal. */
static sufex_status extend(struct seed_search *search, position_t in_shorter, position_t in_longer)
{
    struct seeded_text *shorter = &search->shorter, *longer = &search->longer;
    const struct span ours = bounds_at(search, shorter, in_shorter);
    const struct span theirs = bounds_at(search, longer, in_longer);
    if (in_shorter + search->seed_length > ours.end || in_longer + search->seed_length > theirs.end)
        return spend(search, 1);
    const uint8_t *a = shorter->bytes.data + in_shorter, *b = longer->bytes.data + in_longer;
    const position_t period = shorter->step * longer->step;
    const position_t before =
        agreement_before(a, b, MIN(period, MIN(in_shorter - ours.start, in_longer - theirs.start)));
    const position_t after =
        before == period ? 0
                         : common_prefix(a, b, MIN(ours.end - in_shorter, theirs.end - in_longer));
    struct exact_match match = {.length = before + after};
    const sufex_status status = spend(search, 1 + match.length / BYTES_A_STEP);
    if (status != SUFEX_OK || after < search->seed_length ||
        !collector_wants(search->collector, match.length, 0))
        return status;
    match.starts[shorter->number] =
        side_copy_position(shorter->side, in_shorter - before, match.length, &match.reverse);
    match.starts[longer->number] = longer->side->span.start + in_longer - before;
    comparison_trim(search->collector->comparison, &match);
    return collector_add(search->collector, match);
}

/* How many seeds a text has; it is at least as long as one. */
static position_t seed_count(const struct seed_search *search, const struct seeded_text *text)
{
    return (text->bytes.length - search->seed_length) / text->step + 1;
}

static bool has_barrier(const struct seed_search *search, const uint8_t *seed)
{
    return search->bases && memchr(seed, SHORTER_BARRIER, search->seed_length);
}

static sufex_status look_up(struct seed_search *search, position_t offset)
{
    const struct segments *segments = search->longer.side->segments;
    const struct bytes seed = {search->shorter.bytes.data + offset, search->seed_length};
    struct segment_search found = {.segments = segments, .string = seed};
    sufex_status status = spend(search, 0);
    while (status == SUFEX_OK && segment_search_next(&found)) {
        const struct range range = found.found.range;
        const unsigned cost = segment_position_cost(found.segment);
        for (rank_t rank = range.first; rank < range.end && status == SUFEX_OK; rank++) {
            search->steps += cost;
            status = extend(search, offset, segment_position(found.segment, found.found, rank));
        }
        for (struct progression more = occurrences_crossing(segments, found.segment, seed);
             more.next <= more.last && status == SUFEX_OK; more.next += more.step)
            status = extend(search, offset, more.next);
    }
    return status;
}

static sufex_status search_index(struct seed_search *search)
{
    const struct seeded_text *shorter = &search->shorter;
    sufex_status status = SUFEX_OK;
    for (position_t seed = 0; seed < seed_count(search, shorter) && status == SUFEX_OK; seed++)
        if (!has_barrier(search, shorter->bytes.data + seed * shorter->step))
            status = look_up(search, seed * shorter->step);
    return status;
}

/* Some consecutive seeds of the shorter text, chained by hash. They are numbered from 1. */
struct seed_table {
    position_t first;
    size_t count, buckets;
    uint32_t *heads;
    struct seed_link {
        uint32_t next, check;
    } * links;
};

static uint64_t hash_seed(const uint8_t *seed, size_t length)
{
    const uint64_t odd = UINT64_C(0x9E3779B97F4A7C15);
    uint64_t hash = 0, last = 0;
    for (size_t at = 0; at + sizeof hash < length; at += sizeof hash) {
        hash = (hash ^ load_word(seed + at)) * odd;
        hash ^= hash >> 29;
    }
    if (length >= sizeof last)
        last = load_word(seed + length - sizeof last);
    else
        memcpy(&last, seed, length);
    hash = (hash ^ last) * odd;
    return (hash ^ hash >> 32) * odd;
}

static uint32_t *head_of(const struct seed_table *table, uint64_t hash)
{
    return &table->heads[(hash >> 32) * table->buckets >> 32];
}

/* Hashes a batch of seeds, and fetches their buckets so that the cache misses overlap. */
static void hash_batch(const struct seed_search *search, const struct seeded_text *text,
                       const struct seed_table *table, position_t first, size_t count,
                       uint64_t hashes[BATCH])
{
    for (size_t i = 0; i < count; i++) {
        hashes[i] = hash_seed(text->bytes.data + (first + i) * text->step, search->seed_length);
        __builtin_prefetch(head_of(table, hashes[i]));
    }
}

static void fill_table(const struct seed_search *search, const struct seed_table *table)
{
    const struct seeded_text *text = &search->shorter;
    for (size_t done = 0; done < table->count && !task_cancelled(search->collector->task);
         done += BATCH) {
        uint64_t hashes[BATCH];
        const size_t count = MIN(BATCH, table->count - done);
        hash_batch(search, text, table, table->first + done, count, hashes);
        for (size_t i = 0; i < count; i++) {
            if (has_barrier(search, text->bytes.data + (table->first + done + i) * text->step))
                continue;
            uint32_t *head = head_of(table, hashes[i]);
            table->links[done + i + 1] = (struct seed_link){*head, (uint32_t)hashes[i]};
            *head = (uint32_t)(done + i + 1);
        }
    }
}

static sufex_status scan_longer(struct seed_search *search, const struct seed_table *table)
{
    const struct seeded_text *text = &search->longer;
    const position_t total = seed_count(search, text);
    sufex_status status = SUFEX_OK;
    for (position_t done = 0; done < total && status == SUFEX_OK; done += BATCH) {
        uint64_t hashes[BATCH];
        const size_t count = MIN(BATCH, total - done);
        hash_batch(search, text, table, done, count, hashes);
        for (size_t i = 0; i < count; i++)
            __builtin_prefetch(&table->links[*head_of(table, hashes[i])]);
        status = spend(search, 0);
        for (size_t i = 0; i < count; i++)
            for (uint32_t seed = *head_of(table, hashes[i]); seed && status == SUFEX_OK;
                 seed = table->links[seed].next)
                if (table->links[seed].check == (uint32_t)hashes[i])
                    status = extend(search, (table->first + seed - 1) * search->shorter.step,
                                    (done + i) * text->step);
    }
    return status;
}

/* If the table cannot hold every seed, the longer text is scanned once for each tableful. */
static sufex_status search_tables(struct seed_search *search, uint64_t memory)
{
    const size_t buckets_a_seed = 2;
    const size_t seed_size = sizeof(struct seed_link) + buckets_a_seed * sizeof(uint32_t);
    const size_t most = MAX(MIN(memory / seed_size, TABLE_SEEDS_MAX), TABLE_SEEDS_MIN);
    const position_t total = seed_count(search, &search->shorter);
    sufex_status status = SUFEX_OK;
    for (position_t first = 0; first < total && status == SUFEX_OK; first += most) {
        struct seed_table table = {.first = first, .count = MIN(most, total - first)};
        const size_t size = (table.count + 1) * seed_size;
        table.buckets = table.count * buckets_a_seed;
        table.links = pages_allocate(size);
        if (!table.links)
            return SUFEX_NO_MEMORY;
        table.heads = (uint32_t *)(table.links + table.count + 1);
        fill_table(search, &table);
        status = scan_longer(search, &table);
        pages_free(table.links, size);
    }
    return status;
}

static bool coprime(position_t a, position_t b)
{
    while (b) {
        const position_t rest = a % b;
        a = b;
        b = rest;
    }
    return a == 1;
}

static void choose_steps(struct seed_search *search, bool indexed)
{
    const position_t least = search->collector->min_length;
    search->seed_length =
        least <= SEED_BASE ? least : MIN(SEED_BASE + (least - SEED_BASE) / 2, SEED_MAX);
    const position_t period = least - search->seed_length + 1;
    position_t step = 1;
    while (!indexed && (step + 1) * (step + 2) <= period)
        step++;
    search->longer.step = step;
    for (search->shorter.step = period / step; !coprime(search->shorter.step, step);)
        search->shorter.step--;
}

static struct seeded_text in_place(const struct comparison *comparison, size_t number)
{
    const struct compared_side *side = &comparison->sides[number];
    return (struct seeded_text){
        .side = side,
        .number = number,
        .bytes = {side->text.data + side->span.start, span_length(side->span)},
    };
}

static bool use_copy(const struct comparison *comparison, struct seeded_text *text,
                     struct side_copy copy)
{
    text->copy = malloc(side_copy_length(copy));
    text->bytes = (struct bytes){text->copy, side_copy_length(copy)};
    if (text->copy)
        side_copy_write(comparison, copy, text->copy);
    return text->copy != NULL;
}

/* The shorter text is spelled as the longer, which is read in place if it has one spelling. */
static bool copy_bases(const struct comparison *comparison, struct seed_search *search)
{
    const struct document_info info = document_info(search->longer.side->document);
    const bool even = info.sequence && (info.spelling == SPELLED_T || info.spelling == SPELLED_U);
    return use_copy(comparison, &search->shorter,
                    (struct side_copy){search->shorter.side, comparison->match.both_strands,
                                       SHORTER_BARRIER, even && info.spelling == SPELLED_U}) &&
           (even ||
            use_copy(comparison, &search->longer,
                     (struct side_copy){search->longer.side, false, LONGER_BARRIER, false}));
}

sufex_status collect_by_seeds(struct match_collector *collector, const struct passage_query *query,
                              uint64_t budget)
{
    const struct comparison *comparison = collector->comparison;
    const size_t shorter =
        span_length(comparison->sides[1].span) <= span_length(comparison->sides[0].span);
    struct seed_search search = {
        .collector = collector,
        .shorter = in_place(comparison, shorter),
        .longer = in_place(comparison, !shorter),
        .bases = comparison->letters == COMPARE_BASES,
        .budget = budget,
    };
    if (search.shorter.bytes.length < collector->min_length)
        return SUFEX_OK;
    sufex_status status = SUFEX_NO_MEMORY;
    if (!search.bases || copy_bases(comparison, &search)) {
        const bool worth =
            query->method == PASSAGES_AUTO
                ? search.shorter.bytes.length <= search.longer.bytes.length / INDEX_ADVANTAGE
                : query->method == PASSAGES_BY_INDEX;
        const bool indexed = worth && search.longer.side->segments && !search.longer.copy;
        choose_steps(&search, indexed);
        status = indexed ? search_index(&search) : search_tables(&search, query->memory);
    }
    free(search.shorter.copy);
    free(search.longer.copy);
    return status;
}
