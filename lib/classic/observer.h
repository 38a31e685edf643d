/* How a textbook algorithm reports its steps, so that a lesson or a test can follow it. Each
 * algorithm takes an observer, which may be NULL.
 *
 * The algorithms read `struct bytes`, one byte a letter. A document is passed as it is. A lesson
 * first numbers the letters of its input in their order, so that any alphabet will do. */
#ifndef CLASSIC_OBSERVER_H
#define CLASSIC_OBSERVER_H

#include "base/types.h"

#define LETTERS_MAX 256
#define STEP_VALUES 4

/* An algorithm's header has an enum of its kinds of step. The comment above the enum says what
 * `state` points to, and the comment beside each kind lists its values in order. */
struct step {
    int kind;
    const void *state; /* the algorithm's own tables, as they are now; valid during the call */
    int64_t value[STEP_VALUES];
};

struct observer {
    void (*see)(void *context, const struct step *step);
    void *context;
};

/* OBSERVE(observer, KIND, state, value...), with up to STEP_VALUES integers of any type. Without
 * an observer nothing is evaluated. */
#define OBSERVE(observer, ...) OBSERVE_PADDED(observer, __VA_ARGS__, 0, 0, 0, 0, 0)
#define OBSERVE_PADDED(observer, kind, state, a, b, c, d, ...)                                     \
    (__builtin_expect((observer) != NULL, 0)                                                       \
         ? observer_tell(observer, kind, state, (int64_t)(a), (int64_t)(b), (int64_t)(c),          \
                         (int64_t)(d))                                                             \
         : (void)0)

static inline void observer_tell(const struct observer *observer, int kind, const void *state,
                                 int64_t a, int64_t b, int64_t c, int64_t d)
{
    observer->see(observer->context, &(struct step){kind, state, {a, b, c, d}});
}

#endif
