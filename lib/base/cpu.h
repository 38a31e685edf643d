/* Choosing vector code at run time: AVX2 on x86-64, NEON on AArch64. A kernel is compiled under
 * `#if HAS_VECTORS` with TARGET_VECTOR, has a plain twin, and is chosen by an `enum cpu_level` that
 * a test can lower. */
#ifndef BASE_CPU_H
#define BASE_CPU_H

#include "base/types.h"

#if defined(__x86_64__)
#define CPU_X86 1
#define TARGET_VECTOR __attribute__((target("avx2,bmi,bmi2,popcnt")))
#else
#define CPU_X86 0
#define TARGET_VECTOR
#endif

#if defined(__aarch64__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
#define CPU_ARM 1
#else
#define CPU_ARM 0
#endif

#define HAS_VECTORS (CPU_X86 || CPU_ARM)

#define ALWAYS_INLINE inline __attribute__((always_inline))

enum cpu_level {
    CPU_PLAIN,
    CPU_VECTOR,
};

/* The best that this processor runs. It reads one word, so it need not be cached. */
static inline enum cpu_level cpu_best(void)
{
#if CPU_X86
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") ? CPU_VECTOR
                                                                            : CPU_PLAIN;
#else
    return CPU_ARM ? CPU_VECTOR : CPU_PLAIN;
#endif
}

#endif
