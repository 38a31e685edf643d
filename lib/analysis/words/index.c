/* The life of a word index, and its simplest facts. */
#include "analysis/words/index.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/memory.h"

struct word_index *word_index_retain(struct word_index *index)
{
    atomic_fetch_add(&index->references, 1);
    return index;
}

void word_index_release(struct word_index *index)
{
    if (!index || atomic_fetch_sub(&index->references, 1) > 1)
        return;
    vocabulary_free(&index->vocabulary);
    pages_free(index->tokens, ((size_t)index->both_lengths + 1) * sizeof *index->tokens);
    pages_free(index->postings, ((size_t)index->length + 1) * sizeof *index->postings);
    free(index->posting_starts);
    free(index->file_ends);
    free(index->marks);
    free(index);
}

struct word_totals word_index_totals(const struct word_index *index)
{
    return index->totals;
}

uint64_t word_index_file_words(const struct word_index *index, size_t file)
{
    if (file >= index->totals.files)
        return 0;
    return index->file_ends[file] - (file ? index->file_ends[file - 1] : 0);
}

word_position_t word_index_file_end(const struct word_index *index, word_position_t position)
{
    size_t low = 0;
    for (size_t high = index->totals.files - 1; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (index->file_ends[middle] <= position)
            low = middle + 1;
        else
            high = middle;
    }
    return index->file_ends[low];
}

sufex_status word_memory_check(uint64_t needed, struct failure *failure)
{
    /* Asking the system costs more than a small table. */
    const uint64_t available = needed > 16 * HUGE_PAGE ? memory_available() : UINT64_MAX;
    if (needed <= available)
        return SUFEX_OK;
    return FAIL(failure, SUFEX_NO_MEMORY,
                "too many words for the memory: they need at least %" PRIu64
                " MiB more, and %" PRIu64 " MiB are available",
                needed >> 20, available >> 20);
}
