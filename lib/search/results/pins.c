/* Pinned patterns. Each has a match set, which a worker keeps up with the document. */
#include "search/results/pins.h"

#include <stdlib.h>
#include <string.h>

#include "search/results/set.h"

/* A pin that lags the index by no more than this scans the rest, and does not start again. */
#define SCANNED_AT_MOST ((position_t)8 << 20)
#define COVERED_AT_ONCE 4096

struct entry {
    struct pin pin;
    struct matches *first;   /* made when it was added; holds the text */
    struct matches *current; /* the one that is run and shown */
    position_t counted;      /* the length of the document that the pin's count is for */
};

struct pins {
    const struct document *document;
    pthread_mutex_t lock;
    struct entry entries[PINS_MAX];
    size_t count;
    uint64_t revision;
};

sufex_status pins_create(const struct document *document, struct pins **pins)
{
    *pins = calloc(1, sizeof **pins);
    if (!*pins)
        return SUFEX_NO_MEMORY;
    (*pins)->document = document;
    pthread_mutex_init(&(*pins)->lock, NULL);
    return SUFEX_OK;
}

void pins_free(struct pins *pins)
{
    if (!pins)
        return;
    while (pins->count)
        pins_remove(pins, 0);
    pthread_mutex_destroy(&pins->lock);
    free(pins);
}

sufex_status pins_add(struct pins *pins, struct bytes text, const struct match_options *options,
                      struct failure *failure)
{
    if (pins->count == PINS_MAX)
        return FAIL(failure, SUFEX_TOO_LARGE, "at most %d patterns can be pinned", PINS_MAX);
    if (!text.length)
        return FAIL(failure, SUFEX_INVALID, "an empty pattern cannot be pinned");
    struct matches *matches;
    const sufex_status status =
        matches_create(pins->document, NULL, text, false, options, &matches, failure);
    if (status != SUFEX_OK)
        return status;
    pthread_mutex_lock(&pins->lock);
    unsigned used = 0;
    for (size_t i = 0; i < pins->count; i++)
        used |= 1U << pins->entries[i].pin.colour;
    const struct pin pin = {buffer_bytes(&matches->copy), *options,
                            .colour = (unsigned)__builtin_ctz(~used)};
    pins->entries[pins->count++] = (struct entry){pin, matches, matches_retain(matches), 0};
    pthread_mutex_unlock(&pins->lock);
    return SUFEX_OK;
}

void pins_remove(struct pins *pins, size_t number)
{
    pthread_mutex_lock(&pins->lock);
    struct entry *entry = &pins->entries[number];
    matches_release(entry->first);
    matches_release(entry->current);
    memmove(entry, entry + 1, (--pins->count - number) * sizeof *entry);
    pins->revision++;
    pthread_mutex_unlock(&pins->lock);
}

void pins_set(struct pins *pins, size_t number, enum pin_role role, bool off)
{
    pthread_mutex_lock(&pins->lock);
    pins->entries[number].pin.role = role;
    pins->entries[number].pin.off = off;
    pins->revision++;
    pthread_mutex_unlock(&pins->lock);
}

uint64_t pins_revision(const struct pins *pins)
{
    return pins->revision;
}

size_t pins_count(struct pins *pins)
{
    return pins->count;
}

struct pin pins_get(struct pins *pins, size_t number)
{
    pthread_mutex_lock(&pins->lock);
    const struct entry *entry = &pins->entries[number];
    struct pin pin = entry->pin;
    pin.final = entry->counted == document_length(pins->document) &&
                !finder_outdated(&entry->current->finder);
    pin.count = MAX(pin.count, pin.final ? 0 : matches_count(entry->current));
    pthread_mutex_unlock(&pins->lock);
    return pin;
}

/* Stores the worker's copy of an entry, unless the pin has been removed meanwhile. */
static void publish(struct pins *pins, const struct entry *copy)
{
    pthread_mutex_lock(&pins->lock);
    for (size_t i = 0; i < pins->count; i++) {
        struct entry *entry = &pins->entries[i];
        if (entry->first != copy->first)
            continue;
        matches_retain(copy->current);
        matches_release(entry->current);
        entry->current = copy->current;
        entry->counted = copy->counted;
        entry->pin.count = copy->pin.count;
    }
    pthread_mutex_unlock(&pins->lock);
}

/* Gives a pin a new match set, over `segments`. */
static sufex_status restart(struct pins *pins, struct entry *copy, struct segments *segments,
                            struct failure *failure)
{
    struct matches *fresh;
    const sufex_status status = matches_create(pins->document, segments, copy->pin.text, false,
                                               &copy->pin.options, &fresh, failure);
    if (status != SUFEX_OK)
        return status;
    matches_find_ranges(fresh);
    matches_release(copy->current);
    copy->current = fresh;
    publish(pins, copy);
    return SUFEX_OK;
}

static sufex_status update(struct pins *pins, struct entry *copy, struct segments *segments,
                           struct task *task, struct failure *failure)
{
    /* The document has turned out to have other letters than the pattern was compiled for. */
    const bool outdated = finder_outdated(&copy->current->finder);
    if (outdated)
        copy->counted = copy->pin.count = 0;
    else if (copy->counted >= document_length(pins->document))
        return SUFEX_OK;

    const position_t searched = copy->current->searched;
    const bool index_is_ahead =
        segments != copy->current->segments &&
        segments_covered(segments) > (searched ? searched + SCANNED_AT_MOST : 0);
    sufex_status status =
        outdated || index_is_ahead ? restart(pins, copy, segments, failure) : SUFEX_OK;
    if (status == SUFEX_OK)
        status = matches_run(copy->current, task, failure);
    if (status != SUFEX_OK)
        return status;
    matches_forget_segments(copy->current);
    copy->pin.count = matches_count(copy->current);
    copy->counted = copy->current->searched;
    publish(pins, copy);
    task_notify(task);
    return SUFEX_OK;
}

sufex_status pins_run(struct pins *pins, struct segments *segments, struct task *task,
                      struct failure *failure)
{
    struct entry copies[PINS_MAX];
    pthread_mutex_lock(&pins->lock);
    const size_t count = pins->count;
    for (size_t i = 0; i < count; i++) {
        copies[i] = pins->entries[i];
        matches_retain(copies[i].first);
        matches_retain(copies[i].current);
    }
    pthread_mutex_unlock(&pins->lock);

    sufex_status status = SUFEX_OK;
    for (size_t i = 0; i < count; i++) {
        if (status == SUFEX_OK)
            status = update(pins, &copies[i], segments, task, failure);
        matches_release(copies[i].first);
        matches_release(copies[i].current);
    }
    return status;
}

static void cover_pin(struct matches *matches, unsigned colour, struct span span, uint8_t *colours)
{
    for (position_t start = span.start; start < span.end; start += COVERED_AT_ONCE) {
        uint8_t covered[COVERED_AT_ONCE] = {0};
        const struct span part = {start, MIN(span.end, start + COVERED_AT_ONCE)};
        matches_cover(matches, part, covered);
        for (size_t at = 0; at < span_length(part); at++)
            if (covered[at])
                colours[start - span.start + at] = (uint8_t)(colour + 1);
    }
}

void pins_cover(struct pins *pins, struct span span, uint8_t *colours)
{
    pthread_mutex_lock(&pins->lock);
    for (size_t i = 0; i < pins->count; i++)
        if (!pins->entries[i].pin.off)
            cover_pin(pins->entries[i].current, pins->entries[i].pin.colour, span, colours);
    pthread_mutex_unlock(&pins->lock);
}
