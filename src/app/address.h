/* A typed place: NAME, NAME:FROM, NAME:FROM-TO, or the numbers alone. */
#ifndef APP_ADDRESS_H
#define APP_ADDRESS_H

#include "base/types.h"

struct address {
    struct bytes name; /* part of the text; may be empty */
    uint64_t from, to; /* from 1, both included; 0 if not given */
};

/* Numbers may have commas. What does not end in numbers is all a name. */
struct address address_parse(struct bytes text);

#endif
