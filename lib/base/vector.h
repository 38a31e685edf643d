/* What the kernels need of a vector unit, for AVX2 and for NEON. C's own operators work on these
 * types lane by lane, and a comparison sets all bits of the lanes where it holds. */
#ifndef BASE_VECTOR_H
#define BASE_VECTOR_H

#include "base/cpu.h"

#if CPU_X86
#include <immintrin.h>
#define VECTOR_BYTES ((size_t)32)
#elif CPU_ARM
#include <arm_neon.h>
#define VECTOR_BYTES ((size_t)16)
#endif

#if HAS_VECTORS
#define VECTOR_INLINE TARGET_VECTOR static ALWAYS_INLINE

/* Most kernels take 64 bytes at a time, and make one word of bits from them. */
#define VECTORS (64 / VECTOR_BYTES)
#define EACH_VECTOR(v) _Pragma("GCC unroll 4") for (size_t v = 0; (v) < VECTORS; (v)++)

typedef uint8_t vector8 __attribute__((vector_size(VECTOR_BYTES)));
typedef uint16_t vector16 __attribute__((vector_size(VECTOR_BYTES)));
typedef uint32_t vector32 __attribute__((vector_size(VECTOR_BYTES)));

VECTOR_INLINE vector8 vector_load(const void *bytes)
{
    vector8 vector;
    __builtin_memcpy(&vector, bytes, sizeof vector);
    return vector;
}

VECTOR_INLINE void vector_store(void *bytes, vector8 vector)
{
    __builtin_memcpy(bytes, &vector, sizeof vector);
}

VECTOR_INLINE vector8 vector_of(uint8_t byte)
{
    return (vector8){0} + byte;
}
#endif

#if CPU_X86
/* The top bit of each byte. */
VECTOR_INLINE uint32_t vector_bits(vector8 vector)
{
    return (uint32_t)_mm256_movemask_epi8((__m256i)vector);
}

VECTOR_INLINE uint64_t vector_word(const vector8 vectors[VECTORS])
{
    return vector_bits(vectors[0]) | (uint64_t)vector_bits(vectors[1]) << 32;
}

VECTOR_INLINE bool vector_any(vector8 vector)
{
    return vector_bits(vector) != 0;
}

/* The top bit of each 32-bit lane. */
VECTOR_INLINE uint32_t vector32_bits(vector32 vector)
{
    return (uint32_t)_mm256_movemask_ps((__m256)vector);
}

/* The results of two comparisons, in bytes. */
VECTOR_INLINE vector8 vector16_narrow(vector16 first, vector16 second)
{
    return (vector8)_mm256_permute4x64_epi64(_mm256_packs_epi16((__m256i)first, (__m256i)second),
                                             _MM_SHUFFLE(3, 1, 2, 0));
}

/* table[place] for each place, which is below 16. */
VECTOR_INLINE vector8 vector_look_up(const uint8_t table[16], vector8 places)
{
    return (vector8)_mm256_shuffle_epi8(
        _mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i_u *)table)), (__m256i)places);
}

VECTOR_INLINE vector8 vector_max(vector8 a, vector8 b)
{
    return (vector8)_mm256_max_epu8((__m256i)a, (__m256i)b);
}
#elif CPU_ARM
/* NEON cannot gather top bits. Each lane is given the weight of its bit, and the lanes are added.
 */
VECTOR_INLINE uint8x16_t vector_weights(vector8 vector)
{
    const uint8x16_t weights = vreinterpretq_u8_u64(vdupq_n_u64(UINT64_C(0x8040201008040201)));
    return vandq_u8(vcltzq_s8((int8x16_t)vector), weights);
}

VECTOR_INLINE uint32_t vector_bits(vector8 vector)
{
    const uint8x16_t weights = vector_weights(vector);
    return vaddv_u8(vget_low_u8(weights)) | (uint32_t)vaddv_u8(vget_high_u8(weights)) << 8;
}

VECTOR_INLINE uint64_t vector_word(const vector8 vectors[VECTORS])
{
    const uint8x16_t sums =
        vpaddq_u8(vpaddq_u8(vector_weights(vectors[0]), vector_weights(vectors[1])),
                  vpaddq_u8(vector_weights(vectors[2]), vector_weights(vectors[3])));
    return vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(sums, sums)), 0);
}

VECTOR_INLINE bool vector_any(vector8 vector)
{
    return vmaxvq_u8((uint8x16_t)vector) >= 0x80;
}

VECTOR_INLINE uint32_t vector32_bits(vector32 vector)
{
    return vaddvq_u32(vandq_u32(vcltzq_s32((int32x4_t)vector), (uint32x4_t){1, 2, 4, 8}));
}

VECTOR_INLINE vector8 vector16_narrow(vector16 first, vector16 second)
{
    return (vector8)vuzp1q_u8((uint8x16_t)first, (uint8x16_t)second);
}

VECTOR_INLINE vector8 vector_look_up(const uint8_t table[16], vector8 places)
{
    return (vector8)vqtbl1q_u8(vld1q_u8(table), (uint8x16_t)places);
}

VECTOR_INLINE vector8 vector_max(vector8 a, vector8 b)
{
    return (vector8)vmaxq_u8((uint8x16_t)a, (uint8x16_t)b);
}
#endif

#endif
