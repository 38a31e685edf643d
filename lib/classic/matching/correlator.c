/* Sliding sums of products, by FFTW. */
#include "classic/matching/correlator.h"

#include <fftw3.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/shared_library.h"

#define BLOCK_MIN 2048
#define BLOCK_PATTERNS 4
#define SPECTRUM_PADDING 4 /* keeps every spectrum aligned as the planned one is */

struct fftw {
    LIBRARY_FUNCTION(fftw_plan_dft_r2c_1d);
    LIBRARY_FUNCTION(fftw_plan_dft_c2r_1d);
    LIBRARY_FUNCTION(fftw_execute_dft_r2c);
    LIBRARY_FUNCTION(fftw_execute);
    LIBRARY_FUNCTION(fftw_destroy_plan);
};

struct correlator {
    struct fftw fftw;
    fftw_plan forward, backward;
    const struct matching *matching;
    const struct channel *channels;
    size_t size, bins, bytes;
    double *samples;
    fftw_complex *spectra; /* the block's, then the pattern's in each channel */
};

/* FFTW's planner keeps state for the whole process, and only one thread may be in it. */
static pthread_mutex_t planner_lock = PTHREAD_MUTEX_INITIALIZER;

static sufex_status plan(struct correlator *correlator)
{
    const struct library_symbol symbols[] = {
        LIBRARY_SYMBOL(struct fftw, fftw_plan_dft_r2c_1d),
        LIBRARY_SYMBOL(struct fftw, fftw_plan_dft_c2r_1d),
        LIBRARY_SYMBOL(struct fftw, fftw_execute_dft_r2c),
        LIBRARY_SYMBOL(struct fftw, fftw_execute),
        LIBRARY_SYMBOL(struct fftw, fftw_destroy_plan),
    };
    const sufex_status status = library_load(FFTW_SONAME, symbols, COUNT_OF(symbols),
                                             &correlator->fftw, correlator->matching->failure);
    if (status != SUFEX_OK)
        return status;
    const int size = (int)correlator->size;
    pthread_mutex_lock(&planner_lock);
    correlator->forward = correlator->fftw.fftw_plan_dft_r2c_1d(size, correlator->samples,
                                                                correlator->spectra, FFTW_ESTIMATE);
    correlator->backward = correlator->fftw.fftw_plan_dft_c2r_1d(
        size, correlator->spectra, correlator->samples, FFTW_ESTIMATE);
    pthread_mutex_unlock(&planner_lock);
    if (!correlator->forward || !correlator->backward)
        return FAIL(correlator->matching->failure, SUFEX_IO,
                    "FFTW cannot plan a transform of size %d", size);
    return SUFEX_OK;
}

static void transform(struct correlator *correlator, struct bytes word, const int32_t *weights,
                      fftw_complex *spectrum)
{
    for (size_t i = 0; i < correlator->size; i++)
        correlator->samples[i] = i < word.length ? weights[word.data[i]] : 0;
    correlator->fftw.fftw_execute_dft_r2c(correlator->forward, correlator->samples, spectrum);
}

sufex_status correlator_create(const struct matching *matching, const struct channel *channels,
                               size_t count, struct correlator **correlator)
{
    const size_t n = matching->text.length, m = matching->pattern.length;
    *correlator = NULL;
    if (m > FFT_PATTERN_MAX)
        return FAIL(matching->failure, SUFEX_TOO_LARGE,
                    "the pattern has %zu bytes, and the limit for the FFT matchers is %d", m,
                    FFT_PATTERN_MAX);
    struct correlator *made = calloc(1, sizeof *made);
    if (!made)
        return SUFEX_NO_MEMORY;
    size_t size = 16;
    while (size < MAX(m, MIN(n, MAX(BLOCK_PATTERNS * m, BLOCK_MIN))))
        size *= 2;
    const size_t bins = size / 2 + SPECTRUM_PADDING;
    const size_t bytes = size * sizeof(double) + (count + 1) * bins * sizeof(fftw_complex);
    *made = (struct correlator){.matching = matching,
                                .channels = channels,
                                .size = size,
                                .bins = bins,
                                .bytes = bytes,
                                .samples = pages_allocate(bytes)};
    sufex_status status = SUFEX_NO_MEMORY;
    if (made->samples) {
        made->spectra = (fftw_complex *)(made->samples + size);
        status = count > 0 ? plan(made) : SUFEX_OK;
    }
    for (size_t channel = 0; channel < count && status == SUFEX_OK; channel++) {
        transform(made, matching->pattern, channels[channel].pattern,
                  made->spectra + (channel + 1) * bins);
        status = matching_status(matching);
    }
    if (status == SUFEX_OK)
        *correlator = made;
    else
        correlator_free(made);
    return status;
}

void correlator_free(struct correlator *correlator)
{
    if (!correlator)
        return;
    pthread_mutex_lock(&planner_lock);
    if (correlator->forward)
        correlator->fftw.fftw_destroy_plan(correlator->forward);
    if (correlator->backward)
        correlator->fftw.fftw_destroy_plan(correlator->backward);
    pthread_mutex_unlock(&planner_lock);
    pages_free(correlator->samples, correlator->bytes);
    free(correlator);
}

size_t correlator_windows(const struct correlator *correlator)
{
    return correlator->size - correlator->matching->pattern.length + 1;
}

void correlator_add(struct correlator *correlator, size_t channel, size_t first, size_t windows,
                    int64_t *sums)
{
    const struct matching *matching = correlator->matching;
    const struct bytes letters = {matching->text.data + first,
                                  windows + matching->pattern.length - 1};
    fftw_complex *block = correlator->spectra, *pattern = block + (channel + 1) * correlator->bins;
    transform(correlator, letters, correlator->channels[channel].text, block);
    /* Multiplying by the conjugate is what reversing the pattern would do. */
    for (size_t bin = 0; bin <= correlator->size / 2; bin++) {
        const double real = block[bin][0], imaginary = block[bin][1];
        block[bin][0] = real * pattern[bin][0] + imaginary * pattern[bin][1];
        block[bin][1] = imaginary * pattern[bin][0] - real * pattern[bin][1];
    }
    correlator->fftw.fftw_execute(correlator->backward);
    const double scale = 1.0 / (double)correlator->size; /* FFTW does not normalise */
    for (size_t i = 0; i < windows; i++)
        sums[i] += llrint(correlator->samples[i] * scale);
}
