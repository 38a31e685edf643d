/* One search by a textbook matcher: its text and pattern, where the matches go, and what it
 * cost. */
#ifndef CLASSIC_MATCHING_MATCHING_H
#define CLASSIC_MATCHING_MATCHING_H

#include "base/failure.h"
#include "base/task.h"
#include "classic/observer.h"

/* The longest pattern, in letters. It bounds the work on the pattern's tables, which cannot be
 * cancelled. */
#define MATCHER_PATTERN_MAX (1 << 20)

/* A matcher checks for cancellation after about this many comparisons. */
#define MATCHING_STRIDE (1 << 16)

/* The caller sets the text, the pattern and any options, and leaves the rest zero. A matcher
 * that is called directly, and not through matcher_run(), needs a pattern of 1 to
 * MATCHER_PATTERN_MAX letters. */
struct matching {
    struct bytes text, pattern;
    uint32_t mismatches; /* for agrep and fft-mismatches */
    bool has_wildcard;   /* for fft-wildcards: `wildcard` is any letter, in pattern and text */
    uint8_t wildcard;

    /* Optional. Gets the start of each match in rising order, and returns false to stop. */
    bool (*found)(void *context, size_t position);
    void *context;
    const struct observer *observer;
    struct task *task;
    struct failure *failure;

    uint64_t matches;
    uint64_t comparisons; /* of a text letter with the pattern, or look-ups of one in a table */
    uint64_t next_check;
};

/* The kinds of step that all matchers share. A matcher numbers its own from MATCHING_KINDS. */
enum {
    MATCHING_COMPARED, /* the window's start, the place in the pattern, whether the letters agree */
    MATCHING_READ,     /* the position that was looked up; an automaton's states before and after */
    MATCHING_FOUND,    /* the match's start */
    MATCHING_SHIFTED,  /* the window's old start, the distance, two values of the matcher's own */
    MATCHING_KINDS,
};

/* Compares pattern[place] with text[window + place], and counts and reports the comparison. */
static inline bool matching_compare(struct matching *matching, const void *state, size_t window,
                                    size_t place)
{
    const bool agree = matching->text.data[window + place] == matching->pattern.data[place];
    matching->comparisons++;
    OBSERVE(matching->observer, MATCHING_COMPARED, state, window, place, agree);
    return agree;
}

/* Reports a match. False if the search is to stop. */
static inline bool matching_report(struct matching *matching, const void *state, size_t position)
{
    matching->matches++;
    OBSERVE(matching->observer, MATCHING_FOUND, state, position);
    return !matching->found || matching->found(matching->context, position);
}

/* Whether the task was cancelled; cheap enough to ask at each window. */
static inline bool matching_cancelled(struct matching *matching)
{
    if (matching->comparisons < matching->next_check)
        return false;
    matching->next_check = matching->comparisons + MATCHING_STRIDE;
    return task_cancelled(matching->task);
}

/* What a matcher returns once its loop has ended. */
static inline sufex_status matching_status(const struct matching *matching)
{
    return task_cancelled(matching->task) ? SUFEX_CANCELLED : SUFEX_OK;
}

#endif
