/* Prints matches, one a line, in each of find's formats. */
#ifndef CLI_LISTING_H
#define CLI_LISTING_H

#include "cli/places.h"
#include "cli/query.h"

#define COLOUR_FILE "\033[35m"
#define COLOUR_PLACE "\033[32m"
#define COLOUR_MATCH "\033[1;31m"
#define COLOUR_NONE "\033[m"

struct listing {
    const struct query *query;
    void (*format)(struct listing *listing);
    bool terminal, colour, many_files;
    struct buffer output, field;

    /* The match being printed. */
    struct match match;
    size_t pattern;
    const struct matches *matches; /* that it is from; may be NULL for an exact match */
    position_t end;                /* where the text after it starts */
    struct buffer joined;          /* its text, if it crosses an origin */
    struct locator at;
};

/* Refuses two formats at once, and says whether the one chosen needs line numbers. */
enum outcome listing_check(struct options *options);

enum outcome listing_open(struct listing *listing, const struct query *query);

/* Matches come in document order. False when no more can be printed. */
bool listing_print(struct listing *listing, struct match match, size_t pattern);

/* Writes the output if enough has gathered. False when no more can be printed. */
bool listing_drain(struct listing *listing);

/* Writes what is held back and frees the listing. */
enum outcome listing_close(struct listing *listing);

#endif
