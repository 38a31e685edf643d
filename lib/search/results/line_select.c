/* Rank, select and neighbours among the chosen lines that have been found. */
#include "search/results/line_set.h"

/* How many of chunk `number`'s lines start before `position`. */
static uint32_t rank_in(const struct line_set *lines, size_t number, position_t position)
{
    const struct line_chunk *chunk = &lines->chunks[number];
    uint32_t low = 0, high = chunk->count;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (number * LINE_CHUNK + chunk->offsets[middle] < position)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static uint64_t ranked_count(const struct line_set *lines)
{
    if (!lines->ranked)
        return 0;
    return lines->chunks[lines->ranked - 1].before + lines->chunks[lines->ranked - 1].count;
}

/* The chunk of an ordinal below ranked_count(). */
static size_t chunk_of(const struct line_set *lines, uint64_t ordinal)
{
    size_t number = 0;
    for (size_t left = lines->ranked; left > 1; left -= left / 2)
        if (lines->chunks[number + left / 2].before <= ordinal)
            number += left / 2;
    return number;
}

uint64_t lines_count(struct line_set *lines)
{
    pthread_mutex_lock(&lines->lock);
    const uint64_t count = lines->total;
    pthread_mutex_unlock(&lines->lock);
    return count;
}

uint64_t lines_count_in(struct line_set *lines, struct span span)
{
    uint64_t count = 0;
    pthread_mutex_lock(&lines->lock);
    const size_t end = MIN(lines->count, (span.end - 1) / LINE_CHUNK + 1);
    for (size_t number = span.start / LINE_CHUNK; number < end; number++)
        count += rank_in(lines, number, span.end) - rank_in(lines, number, span.start);
    pthread_mutex_unlock(&lines->lock);
    return count;
}

bool lines_rank(struct line_set *lines, position_t position, uint64_t *rank)
{
    const size_t number = MIN(position, document_length(lines->choice.document)) / LINE_CHUNK;
    pthread_mutex_lock(&lines->lock);
    const bool known = number < lines->ranked;
    *rank = known ? lines->chunks[number].before + rank_in(lines, number, position)
                  : ranked_count(lines);
    pthread_mutex_unlock(&lines->lock);
    return known || !position;
}

bool lines_select(struct line_set *lines, uint64_t ordinal, position_t *start)
{
    pthread_mutex_lock(&lines->lock);
    const bool found = ordinal < ranked_count(lines);
    if (found) {
        const size_t number = chunk_of(lines, ordinal);
        const struct line_chunk *chunk = &lines->chunks[number];
        *start = number * LINE_CHUNK + chunk->offsets[ordinal - chunk->before];
    }
    pthread_mutex_unlock(&lines->lock);
    return found;
}

/* Where the next chunk with lines may be. Among the ranked ones, empty chunks are passed over. */
static size_t chunk_after(const struct line_set *lines, size_t number)
{
    if (number >= lines->ranked)
        return number + 1;
    const uint64_t ordinal = lines->chunks[number].before + lines->chunks[number].count;
    return ordinal < ranked_count(lines) ? chunk_of(lines, ordinal) : lines->ranked;
}

/* The same backwards; SIZE_MAX for none. */
static size_t chunk_before(const struct line_set *lines, size_t number)
{
    if (number >= lines->ranked)
        return number - 1;
    const uint64_t ordinal = lines->chunks[number].before;
    return ordinal ? chunk_of(lines, ordinal - 1) : SIZE_MAX;
}

static enum line_answer find(const struct line_set *lines, struct span span, bool first,
                             position_t *start)
{
    const size_t lowest = span.start / LINE_CHUNK, highest = (span.end - 1) / LINE_CHUNK;
    for (size_t number = first ? lowest : highest; number >= lowest && number <= highest;
         number = first ? chunk_after(lines, number) : chunk_before(lines, number)) {
        if (number >= lines->count || !lines->chunks[number].known)
            return LINE_UNKNOWN;
        const uint32_t low = rank_in(lines, number, span.start);
        const uint32_t high = rank_in(lines, number, span.end);
        if (low < high) {
            *start = number * LINE_CHUNK + lines->chunks[number].offsets[first ? low : high - 1];
            return LINE_FOUND;
        }
    }
    return LINE_NONE;
}

enum line_answer lines_find(struct line_set *lines, struct span span, bool first, position_t *start)
{
    const position_t length = document_length(lines->choice.document);
    span.end = MIN(span.end, length + 1);
    if (span.start >= span.end)
        return LINE_NONE;
    pthread_mutex_lock(&lines->lock);
    const enum line_answer answer = find(lines, span, first, start);
    pthread_mutex_unlock(&lines->lock);
    return answer;
}
