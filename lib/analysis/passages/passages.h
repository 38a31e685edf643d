/* What two texts share, or one text with itself.
 *
 * A maximal exact match is a pair of places whose common text cannot be extended on either side.
 * It stays within its records, and is of whole characters or, if asked, whole words. A passage is
 * one such match or a chain of them. Lengths are in bytes of the text as it is compared, which may
 * be folded; spans are of the real documents, along the + strand. */
#ifndef ANALYSIS_PASSAGES_PASSAGES_H
#define ANALYSIS_PASSAGES_PASSAGES_H

#include "index/segments.h"
#include "search/query/options.h"
#include "text/document.h"

/* The most exact matches that are held at once. */
#define EXACT_MATCHES_MAX 4000000

/* The least length of a match when all are wanted, unless the user gives one. */
#define PASSAGE_LENGTH_DEFAULT 20

struct compared_text {
    const struct document *document;
    struct span span;                /* whole records */
    const struct segments *segments; /* the document's index, or NULL */
};

/* What is taken for a letter. */
enum compared_letters {
    COMPARE_BYTES,
    COMPARE_CHARACTERS,
    COMPARE_BASES, /* A, C, G and T or U, of either case; nothing else matches, not even itself */
};

/* A base in upper case, with T for U, or its complement; 0 for any other byte. */
uint8_t base_of(uint8_t letter, bool complement);

/* Two texts made ready. It never changes, so any number of threads may use it. */
struct comparison;

/* Bases if either text is nucleotides or both strands are wanted, and bytes if either is raw. */
enum compared_letters comparison_letters(const struct compared_text texts[2],
                                         const struct match_options *match);

/* Of `match` it reads the folding, the whole words and the strands. The texts must outlive the
 * result. If they are the same, each pair of places is found once. O(1) unless it must fold. */
sufex_status comparison_open(const struct compared_text texts[2], const struct match_options *match,
                             enum compared_letters letters, struct task *task,
                             struct comparison **result, struct failure *failure);
struct comparison *comparison_retain(struct comparison *comparison);
void comparison_release(struct comparison *comparison);

enum passage_method {
    PASSAGES_AUTO, /* seeds, and the array if those take too long */
    PASSAGES_BY_SEEDS,
    PASSAGES_BY_INDEX, /* seeds, looked up in the longer text's index if it has one */
    PASSAGES_BY_ARRAY,
};

struct passage_query {
    position_t min_length; /* of an exact match; at least 1 */
    size_t top;            /* 0 for all */
    bool unique;           /* only matches whose text occurs once in each, on the strands in use */
    bool joined;
    position_t gap;  /* the most letters between two matches that are joined, or in their overlap */
    uint64_t memory; /* the most for a table or an array; 0 for what is available */
    enum passage_method method;
    bool frugal; /* for a quick answer: hold fewer matches, and build no large array */
};

/* In the texts as they are compared. */
struct exact_match {
    position_t starts[2];
    position_t length;
    bool reverse;
    bool marked; /* for whoever is working on a list */
};

struct passage {
    struct span spans[2];
    position_t length; /* of the longer side */
    position_t identical;
    uint32_t first, count; /* its matches in the list, in the order of the first text */
    bool reverse;
};

/* Longest first, then by the place in the first text, in the second, and the + strand first. */
struct passage_list {
    struct passage *items;
    size_t count;
    struct exact_match *matches;
};

/* SUFEX_TOO_LARGE if that takes more than EXACT_MATCHES_MAX matches, which without `joined` a
 * smaller `top` never does. Free the list whatever this returns. */
sufex_status passages_find(const struct comparison *comparison, const struct passage_query *query,
                           struct task *task, struct passage_list *list, struct failure *failure);
void passage_list_free(struct passage_list *list);

/* The first side of a passage, as it was compared. */
struct bytes passage_text(const struct comparison *comparison, const struct passage_list *list,
                          const struct passage *passage);

/* The share of identical letters, in hundredths of a percent, rounded down. */
static inline unsigned passage_identity(const struct passage *passage)
{
    return (unsigned)(passage->identical * 10000 / passage->length);
}

/* Spans in rising order, with room between them. Starts as {0}; free `spans`. */
struct coverage {
    struct span *spans;
    size_t count;
    position_t total;
};

/* What the passages cover of one side. */
sufex_status passages_cover(const struct passage_list *list, size_t side, const struct task *task,
                            struct coverage *coverage);

/* What their exact matches cover of both sides, which are in one document. */
sufex_status passages_cover_exactly(const struct comparison *comparison,
                                    const struct passage_list *list, const struct task *task,
                                    struct coverage *coverage);

/* Where the two sides of a passage agree, in the order of the first. Starts as {0}; free `runs`. */
struct alignment {
    struct identical_run {
        struct span spans[2];
    } * runs;
    size_t count, capacity;
};

/* Between two matches it takes an alignment of fewest edits. A gap of more than ALIGNED_CELLS_MAX
 * pairs of letters is taken to have nothing in common. */
#define ALIGNED_CELLS_MAX ((size_t)1 << 20)
sufex_status passage_align(const struct comparison *comparison, const struct passage_list *list,
                           const struct passage *passage, const struct task *task,
                           struct alignment *alignment);

/* The place on the other side that goes with one in a run, if both sides rise. */
position_t run_counterpart(const struct comparison *comparison, const struct identical_run *run,
                           size_t side, position_t position);

#endif
