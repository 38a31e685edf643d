/* Opens a library on first use, so that only those who need it wait for it. */
#ifndef BASE_SHARED_LIBRARY_H
#define BASE_SHARED_LIBRARY_H

#include "base/failure.h"

struct library_symbol {
    const char *name;
    size_t offset; /* of its pointer in the caller's table */
};

/* A table is a struct of LIBRARY_FUNCTION members, described by a LIBRARY_SYMBOL for each. */
#define LIBRARY_FUNCTION(function) __typeof__(function)(*(function))
#define LIBRARY_SYMBOL(table, function)                                                            \
    ((struct library_symbol){#function, offsetof(table, function)})

/* For a long list, written once as `#define FUNCTIONS(F) F(one) F(other)`: the members of
 * the struct that the file names by LIBRARY_TABLE, and its symbols. */
#define LIBRARY_MEMBER(function) LIBRARY_FUNCTION(function);
#define LIBRARY_ROW(function) LIBRARY_SYMBOL(LIBRARY_TABLE, function),

/* Fills `table` from the library `soname`, which then stays loaded. */
sufex_status library_load(const char *soname, const struct library_symbol *symbols, size_t count,
                          void *table, struct failure *failure);

#endif
