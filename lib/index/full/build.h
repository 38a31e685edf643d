/* The phases that build an index, in their order. */
#ifndef INDEX_FULL_BUILD_H
#define INDEX_FULL_BUILD_H

#include "index/full/layout.h"
#include "index/stage.h"

/* The arrays of layout.h while they can still be written. All start as zeros. */
struct full_draft {
    const uint8_t *text;
    offset_t length;
    enum cpu_level cpu;
    struct full_shape shape;
    offset_t *suffixes;
    rank_t *ranks;
    offset_t *minima;
    uint32_t *places;
    uint8_t *differences;
    uint32_t *counts;
};

/* build_ranks.c: fills `ranks` and `counts` from `suffixes`. `differences` is its working space. */
sufex_status build_ranks(const struct full_draft *draft, struct stage stage);

/* build_lcp.c: fills `minima`, `places` and `differences` from `suffixes` and `ranks`. */
sufex_status build_lcp(const struct full_draft *draft, struct stage stage);

/* The most memory that build_lcp() takes for itself. */
size_t build_lcp_memory(offset_t length);

/* pack_lcp.c: stores the LCP values of the blocks from `first` to `end` in their turn. */
sufex_status pack_blocks(const struct full_draft *draft, size_t first, size_t end,
                         const offset_t *values, struct turn *turn, const struct task *task);

/* pack_lcp.c: fills the levels of `minima` above the blocks' own. */
sufex_status pack_minima(const struct full_draft *draft, struct stage stage);

/* full_build() with a choice of vector code. */
sufex_status full_build_with(struct bytes text, enum cpu_level cpu, struct task *task,
                             struct full_index **index);

#endif
