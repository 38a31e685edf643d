/* The compact index of one text: an FM-index (Ferragina and Manzini, 2000) of the text reversed.
 *
 * A row stands for a prefix of the text, and the rows are sorted by what their prefixes end with.
 * The transform holds, for each row, the byte that comes next in the text. So the occurrences of a
 * string are a range of rows, one more letter on the right is one step, and the continuations of a
 * string are the different bytes of its range. layout.h says how the transform is stored.
 *
 * The arrays may be mapped from a damaged file. Whatever they hold, these functions end, stay in
 * bounds and return values in bounds. */
#ifndef INDEX_COMPACT_COMPACT_H
#define INDEX_COMPACT_COMPACT_H

#include "base/cpu.h"
#include "base/task.h"
#include "index/page_checks.h"
#include "index/prefix.h"

/* Longer segments would make a key ask fewer of them, but sort more slowly and take more memory to
 * build; and a key may have to scan one. */
#define COMPACT_LENGTH_MAX ((offset_t)64 << 20)

/* What one position costs when many are asked for, in cache misses. */
#define COMPACT_POSITION_COST 8

struct compact_index;

/* Indexes `text`, which it reads once, and which must outlive the index. O(n). */
sufex_status compact_build(struct bytes text, enum cpu_level cpu, struct task *task,
                           struct compact_index **index);
void compact_free(struct compact_index *index);

/* The most memory that compact_build() takes for any text of this length. */
uint64_t compact_peak_memory(size_t length);

#define COMPACT_ARRAYS 6
void compact_arrays(const struct compact_index *index, struct bytes arrays[COMPACT_ARRAYS]);
sufex_status compact_adopt(struct bytes text, const struct bytes arrays[COMPACT_ARRAYS],
                           struct page_checks *checks, struct compact_index **index);

/* The range of `string` in each of up to COMPACT_BATCH indexes; {0, 0} where it does not occur. A
 * step for each of its last few bytes, and a binary search that compares the rest in the text. */
#define COMPACT_BATCH 32
void compact_find_all(const struct compact_index *const *indexes, size_t count, struct bytes string,
                      struct range *ranges);

/* The longest prefix of `string` in any of those indexes, and `which` has it: a step a byte. */
struct prefix compact_longest_prefix(const struct compact_index *const *indexes, size_t count,
                                     struct bytes string, size_t *which);

/* `prefix` followed by as much of `more` as occurs after it: a step a byte. */
struct prefix compact_extend(const struct compact_index *index, struct prefix prefix,
                             struct bytes more);

/* The bytes from `first` to `last` that follow the rows of `range`, each with its own range. */
size_t compact_continuations(const struct compact_index *index, struct range range, uint8_t first,
                             uint8_t last, struct continuation continuations[256]);

/* Where each occurrence starts. It takes about SAMPLE_SPACING steps to reach a sampled row. */
void compact_offsets(const struct compact_index *index, struct prefix prefix, offset_t *offsets);

#endif
