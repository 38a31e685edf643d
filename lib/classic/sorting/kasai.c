/* Kasai's algorithm takes the suffixes in the text's order. If one shares h letters with its
 * predecessor in the suffix array, then the next shares at least h - 1 with its own. */
#include "classic/sorting/kasai.h"

#include "classic/scratch.h"

sufex_status kasai_lcp(struct bytes text, const offset_t *suffixes, offset_t *lcp,
                       const struct observer *observer, struct task *task)
{
    struct scratch scratch = {0};
    rank_t *ranks = scratch_numbers(&scratch, text.length);
    if (!ranks)
        return SUFEX_NO_MEMORY;
    for (rank_t rank = 0; rank < text.length && !task_cancelled(task); rank++)
        ranks[suffixes[rank]] = rank;

    struct kasai state = {suffixes, ranks, lcp, 0};
    offset_t known = 0;
    for (offset_t position = 0; position < text.length && !task_cancelled(task); position++) {
        const rank_t rank = ranks[position];
        OBSERVE(observer, KASAI_START, &state, position, known);
        const size_t above = rank > 0 ? suffixes[rank - 1] : text.length;
        offset_t shared = known;
        for (; MAX(position, above) + shared < text.length; shared++) {
            state.comparisons++;
            if (text.data[position + shared] != text.data[above + shared])
                break;
        }
        lcp[rank] = shared;
        OBSERVE(observer, KASAI_MEASURE, &state, position, known);
        known = shared > 0 ? shared - 1 : 0;
    }
    scratch_free(&scratch);
    return status_after(task);
}
