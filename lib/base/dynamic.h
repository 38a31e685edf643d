/* Opens a library on first use, so that only those who need it wait for it. */
#ifndef BASE_DYNAMIC_H
#define BASE_DYNAMIC_H

#include "base/failure.h"

struct dynamic_symbol {
    const char *name;
    size_t offset; /* of its pointer in the caller's table */
};

/* A table is a struct of DYNAMIC_FUNCTION members, described by a DYNAMIC_SYMBOL for each. */
#define DYNAMIC_FUNCTION(function) __typeof__(function)(*(function))
#define DYNAMIC_SYMBOL(table, function)                                                            \
    ((struct dynamic_symbol){#function, offsetof(table, function)})

/* For a long list, written once as `#define FUNCTIONS(F) F(one) F(other)`: the members of a
 * `struct library`, and its symbols. */
#define DYNAMIC_MEMBER(function) DYNAMIC_FUNCTION(function);
#define DYNAMIC_ROW(function) DYNAMIC_SYMBOL(struct library, function),

/* Fills `table` from the library `soname`, which then stays loaded. */
sufex_status dynamic_load(const char *soname, const struct dynamic_symbol *symbols, size_t count,
                          void *table, struct failure *failure);

#endif
