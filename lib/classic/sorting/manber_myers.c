/* Prefix doubling. Suffixes that agree in h letters are ordered by what follows those letters,
 * which is another suffix, whose order by h letters is known. */
#include "classic/sorting/manber_myers.h"

#include <string.h>

#include "classic/scratch.h"

static void bucket_by_first_letter(struct manber_myers *sort, struct bytes text,
                                   const struct task *task)
{
    rank_t start[LETTERS_MAX + 1] = {0}, placed[LETTERS_MAX] = {0};
    for (offset_t position = 0; position < sort->length; position++)
        start[text.data[position] + 1]++;
    for (unsigned letter = 0; letter < LETTERS_MAX; letter++) {
        sort->bucket_count += start[letter + 1] > 0;
        start[letter + 1] += start[letter];
    }
    for (offset_t position = 0; position < sort->length && !task_cancelled(task); position++) {
        const uint8_t letter = text.data[position];
        sort->bucket[position] = start[letter];
        sort->suffixes[start[letter] + placed[letter]++] = position;
    }
}

/* Gives a suffix the first free place in its bucket. */
static rank_t place(struct manber_myers *sort, offset_t position)
{
    const rank_t start = sort->bucket[position], rank = start + sort->placed[start]++;
    sort->refined[rank] = position;
    return rank;
}

/* Second halves are met in rising order, so each bucket fills in the order of 2h letters. */
static void order_by_second_half(struct manber_myers *sort, const struct observer *observer,
                                 const struct task *task)
{
    const offset_t half = sort->sorted_by;
    memset(sort->placed, 0, sort->length * sizeof *sort->placed);
    for (offset_t position = sort->length - half; position < sort->length && !task_cancelled(task);
         position++)
        place(sort, position);
    OBSERVE(observer, MANBER_MYERS_SHORT, sort);
    for (rank_t rank = 0; rank < sort->length && !task_cancelled(task); rank++) {
        if (sort->suffixes[rank] < half)
            continue;
        const offset_t position = sort->suffixes[rank] - half;
        const rank_t new_rank = place(sort, position);
        OBSERVE(observer, MANBER_MYERS_PLACE, sort, rank, position, new_rank);
    }
}

/* The bucket of what follows a suffix's first h letters; 0 if nothing does. */
static rank_t second_half(const struct manber_myers *sort, offset_t position)
{
    const offset_t later = position + sort->sorted_by;
    return later < sort->length ? sort->bucket[later] + 1 : 0;
}

/* Cuts each bucket wherever neighbours differ in their second halves. */
static void split_buckets(struct manber_myers *sort, const struct task *task)
{
    rank_t *const new_start = sort->placed; /* by rank; a bucket's size is read first */
    sort->bucket_count = 0;
    for (rank_t rank = 0, end = 0; rank < sort->length && !task_cancelled(task); rank++) {
        const bool first = rank == end;
        end += first ? sort->placed[rank] : 0;
        const bool cut = first || second_half(sort, sort->refined[rank]) !=
                                      second_half(sort, sort->refined[rank - 1]);
        new_start[rank] = cut ? rank : new_start[rank - 1];
        sort->bucket_count += cut;
    }
    for (rank_t rank = 0; rank < sort->length && !task_cancelled(task); rank++) {
        sort->suffixes[rank] = sort->refined[rank];
        sort->bucket[sort->refined[rank]] = new_start[rank];
    }
    sort->sorted_by *= 2;
}

sufex_status manber_myers_sort(struct bytes text, offset_t *suffixes,
                               const struct observer *observer, struct task *task)
{
    struct scratch scratch = {0};
    struct manber_myers sort = {.length = (offset_t)text.length, .sorted_by = 1};
    sort.suffixes = suffixes;
    sort.bucket = scratch_numbers(&scratch, text.length);
    sort.refined = scratch_numbers(&scratch, text.length);
    sort.placed = scratch_numbers(&scratch, text.length);
    if (scratch.failed) {
        scratch_free(&scratch);
        return SUFEX_NO_MEMORY;
    }
    bucket_by_first_letter(&sort, text, task);
    OBSERVE(observer, MANBER_MYERS_BUCKETS, &sort);
    while (sort.bucket_count < sort.length && !task_cancelled(task)) {
        order_by_second_half(&sort, observer, task);
        split_buckets(&sort, task);
        OBSERVE(observer, MANBER_MYERS_BUCKETS, &sort);
    }
    scratch_free(&scratch);
    return status_after(task);
}
