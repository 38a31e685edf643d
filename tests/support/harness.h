/* TEST(name) { ... } defines a Check test and enrols it. Each runs in a process of its own, in an
 * empty scratch folder. A test program's arguments pick the tests whose file or name holds one,
 * and -WORD leaves such tests out. */
#ifndef SUPPORT_HARNESS_H
#define SUPPORT_HARNESS_H

#include <check.h>

#include "base/buffer.h"

void harness_enrol(const TTest *test);

#define TEST(name)                                                                                 \
    static void name(int);                                                                         \
    __attribute__((constructor)) static void enrol_##name(void)                                    \
    {                                                                                              \
        static const TTest test = {#name, name, __FILE__, __LINE__};                               \
        harness_enrol(&test);                                                                      \
    }                                                                                              \
    static void name(int round __attribute__((unused)))

/* Check's own assertions write to a file each time they pass. These are for loops. */
#define EXPECT(condition, ...)                                                                     \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            ck_abort_msg(__VA_ARGS__);                                                             \
            __builtin_trap();                                                                      \
        }                                                                                          \
    } while (0)

#define EXPECT_EQUAL(got, wanted)                                                                  \
    do {                                                                                           \
        const unsigned long long got_ = (got), wanted_ = (wanted);                                 \
        EXPECT(got_ == wanted_, "%s is %llu, not %llu", #got, got_, wanted_);                      \
    } while (0)

#define EXPECT_OK(call) EXPECT_EQUAL(call, SUFEX_OK)

#endif
