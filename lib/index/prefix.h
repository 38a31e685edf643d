/* What every kind of index answers with. */
#ifndef INDEX_PREFIX_H
#define INDEX_PREFIX_H

#include "base/types.h"

#define INDEX_LENGTH_MAX ((offset_t)INT32_MAX)

/* The occurrences of a string of `length` bytes in one index. The size of the range is their
 * number, unless the string is empty. What its ranks stand for is the index's own affair. */
struct prefix {
    struct range range;
    offset_t length;
};

/* The occurrences of a string that go on with `byte`. */
struct continuation {
    struct range range;
    uint8_t byte;
};

#endif
