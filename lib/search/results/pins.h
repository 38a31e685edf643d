/* Pinned patterns: searches that stay highlighted and counted while another is typed.
 * One worker may be in pins_run() while one other thread calls the rest. */
#ifndef SEARCH_RESULTS_PINS_H
#define SEARCH_RESULTS_PINS_H

#include "index/segments.h"
#include "search/query/options.h"
#include "text/document.h"

#define PINS_MAX 16

struct pins;

/* What a pin does to a filter of lines. Any pin is also highlighted. */
enum pin_role {
    PIN_HIGHLIGHT,
    PIN_OR,
    PIN_REQUIRE,
    PIN_EXCLUDE,
};

struct pin {
    struct bytes text; /* valid until the pin is removed */
    struct match_options options;
    unsigned colour; /* the least below PINS_MAX that was free when it was added */
    uint64_t count;
    bool final; /* for the document's present length */
    enum pin_role role;
    bool off; /* it is only counted */
};

sufex_status pins_create(const struct document *document, struct pins **pins);
void pins_free(struct pins *pins);

/* `text` is as given by document_prepare(). */
sufex_status pins_add(struct pins *pins, struct bytes text, const struct match_options *options,
                      struct failure *failure);
void pins_remove(struct pins *pins, size_t number);

/* A new pin highlights, and is on. */
void pins_set(struct pins *pins, size_t number, enum pin_role role, bool off);

/* How often a pin has been set or removed. */
uint64_t pins_revision(const struct pins *pins);

size_t pins_count(struct pins *pins);
struct pin pins_get(struct pins *pins, size_t number);

/* Brings every count up to date, by `segments` where it can. */
sufex_status pins_run(struct pins *pins, struct segments *segments, struct task *task,
                      struct failure *failure);

/* Sets colours[i] to colour + 1 for each byte span.start + i in a match of a pin that is on. */
void pins_cover(struct pins *pins, struct span span, uint8_t *colours);

#endif
