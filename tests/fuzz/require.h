/* How a fuzz target fails, and how it writes a file in the working folder. */
#ifndef FUZZ_REQUIRE_H
#define FUZZ_REQUIRE_H

#include <stdio.h>
#include <stdlib.h>

#include "base/types.h"

static inline void require(bool condition)
{
    if (!condition)
        abort();
}

static inline void put_file(const char *path, struct bytes content)
{
    FILE *file = fopen(path, "we");
    require(file && fwrite(content.data, 1, content.length, file) == content.length);
    require(fclose(file) == 0);
}

#endif
