/* The two texts as they are compared, and where in them a match may start and end. */
#ifndef ANALYSIS_PASSAGES_COMPARISON_H
#define ANALYSIS_PASSAGES_COMPARISON_H

#include "analysis/passages/passages.h"
#include "text/folded.h"

struct compared_side {
    struct folded_text *folded;      /* or NULL */
    const struct document *document; /* the folded one, if there is one */
    struct bytes text;               /* all of that document */
    struct span span;
    const struct segments *segments; /* NULL unless they index exactly the span */
};

struct comparison {
    atomic_size_t references;
    struct compared_side sides[2];
    struct match_options match;
    enum compared_letters letters;
    bool self;
    bool ascii_in_word[128];
};

bool comparison_may_start(const struct comparison *comparison, struct bytes text, position_t at);
bool comparison_may_end(const struct comparison *comparison, struct bytes text, position_t at);

/* Shortens a match until it may start and end as it does on both sides. Nothing may be left. */
void comparison_trim(const struct comparison *comparison, struct exact_match *match);

/* The span of the record at `position`. `last` holds the previous answer, and starts as {0}. */
static inline struct span side_record(const struct compared_side *side, position_t position,
                                      struct span *last)
{
    if (position < last->start || position >= last->end)
        *last = document_record(side->document, document_record_at(side->document, position)).span;
    return *last;
}

struct span side_real(const struct compared_side *side, struct span span);

/* A copy of a side has its span and a barrier and then, if `both`, the reverse complement and
 * another. Barriers also stand between records, and for all that is no base among bases. */
struct side_copy {
    const struct compared_side *side;
    bool both;
    uint8_t barrier;
    bool uracil; /* write U for T */
};

static inline position_t side_copy_length(struct side_copy copy)
{
    return (span_length(copy.side->span) + 1) * (copy.both ? 2 : 1);
}

void side_copy_write(const struct comparison *comparison, struct side_copy copy, uint8_t *bytes);

/* Where a string of the copy starts along the + strand. */
static inline position_t side_copy_position(const struct compared_side *side, position_t offset,
                                            position_t length, bool *reverse)
{
    const position_t forward = span_length(side->span) + 1;
    *reverse = offset >= forward;
    return *reverse ? side->span.end - (offset - forward) - length : side->span.start + offset;
}

#endif
