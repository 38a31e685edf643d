/* The fuzz targets. Each has a file here, and a folder of inputs, of its name. */
#ifndef FUZZ_TARGETS_H
#define FUZZ_TARGETS_H

#include "base/types.h"

/* It aborts on a wrong result, and otherwise returns 0. */
typedef int fuzz_target(const uint8_t *data, size_t size);

fuzz_target fuzz_arguments, fuzz_container, fuzz_decode, fuzz_keys, fuzz_lesson, fuzz_listing,
    fuzz_query, fuzz_script, fuzz_sequence, fuzz_settings, fuzz_store, fuzz_version1;

#endif
