/* The suffix trees of a document's segments, read as one tree that is never built.
 *
 * A string is named by one of its occurrences. Its count takes in the occurrences that cross from
 * one segment into the next, and leaves out those that leave their record. On one segment of one
 * record each question costs a few cache lines whatever the string's length; otherwise it costs a
 * search a segment and, if the string holds a line break, a look at each file's end. */
#ifndef INDEX_FOREST_H
#define INDEX_FOREST_H

#include "index/segments.h"
#include "text/document.h"

/* How far a string is extended where that takes comparing text, unless the caller says more. */
#define FOREST_REACH 1024

/* So few occurrences are listed and compared in the text. Their string reaches so much further. */
#define FOREST_FEW 32
#define FOREST_FEW_REACH 1024

/* Reading this many bytes in a row costs one step of the budget. */
#define FOREST_BYTES_A_STEP 64

/* A string of the document. The empty one is the root, and counts every position. */
struct locus {
    position_t start, length;
    uint64_t count;
    bool cut; /* it was extended as far as the reach allows, and may go on */
};

/* One thread's view of the indexed part. It owns nothing. */
struct forest {
    const struct document *document;
    const struct segments *segments;
    const uint8_t *text;
    position_t length;
    size_t separators; /* between records */
    bool sequence;     /* every '\n' is a separator */

    /* The caller may change these. */
    bool characters; /* letters are UTF-8 characters, not bytes */
    position_t reach;
    uint64_t budget; /* in steps of about one cache miss */
    const struct task *task;

    /* The budget ran out or the task was cancelled: answers now come at once, and are wrong. */
    bool stopped;
};

/* Without a budget or a task; by characters unless the document is raw or binary. */
struct forest forest_of(const struct document *document, const struct segments *segments);

/* Takes `steps` from the budget. False once stopped. */
bool forest_spend(struct forest *forest, uint64_t steps);

/* The indexed part of the record that holds `position`. */
struct span forest_record(const struct forest *forest, position_t position);

/* The same count as forest_find() gives, without the cost of a position. */
uint64_t forest_count(struct forest *forest, struct bytes string);

/* Counts a string, which in a sequence must hold no '\n'. Equal strings get the same start.
 * Quickest for bytes that lie in the document itself. */
struct locus forest_find(struct forest *forest, struct bytes string);

/* The strings one byte longer than `parent`, in order. Returns how many there are. */
size_t forest_split(struct forest *forest, struct locus parent, struct locus children[256]);

/* Sets `length` to that up to which all occurrences of `locus` in the text agree, separators being
 * taken for line breaks; at most its old value, which is within the record of locus.start. False
 * if only counting longer strings can tell. */
bool forest_agreement(struct forest *forest, struct locus locus, position_t *length);

/* Whether an occurrence of `string` could take a separator between files for a line break. */
bool forest_may_leave(struct forest *forest, struct bytes string);

static inline struct bytes forest_bytes(const struct forest *forest, struct locus locus)
{
    return (struct bytes){forest->text + locus.start, locus.length};
}

static inline struct span locus_span(struct locus locus)
{
    return (struct span){locus.start, locus.start + locus.length};
}

#endif
