/* Pinned patterns. The exact ones share a dynamic pattern set (Monteiro, 2024, section 2.3.2),
 * which reads a short document, or what a long one has gained, once for all. Over a long stretch
 * the index or a vector scan for each pin is faster, and each has a match set for that. */
#include "search/results/pins.h"

#include <stdlib.h>
#include <string.h>

#include "classic/matching/pattern_set.h"
#include "search/results/set.h"

#define SHORT_STRETCH ((position_t)8 << 20)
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

    /* The worker's alone. */
    struct pattern_set *set;
    struct matches *in_set[PINS_MAX]; /* the `first` of the pin under each key */
};

sufex_status pins_create(const struct document *document, struct pins **pins)
{
    *pins = calloc(1, sizeof **pins);
    if (!*pins)
        return SUFEX_NO_MEMORY;
    (*pins)->document = document;
    pthread_mutex_init(&(*pins)->lock, NULL);
    const sufex_status status = pattern_set_create(&(*pins)->set);
    if (status != SUFEX_OK) {
        free(*pins);
        *pins = NULL;
    }
    return status;
}

void pins_free(struct pins *pins)
{
    if (!pins)
        return;
    while (pins->count)
        pins_remove(pins, 0);
    for (size_t key = 0; key < PINS_MAX; key++)
        matches_release(pins->in_set[key]);
    pattern_set_free(pins->set);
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
    pthread_mutex_unlock(&pins->lock);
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

static bool fits_set(const struct entry *entry)
{
    const struct finder *finder = &entry->current->finder;
    return finder_exact(finder) && finder->quick && !finder->spans_lines;
}

/* Makes the pattern set hold the pins that fit it, each under its colour. */
static sufex_status update_set(struct pins *pins, const struct entry *copies, size_t count,
                               struct task *task, struct failure *failure)
{
    const struct entry *wanted[PINS_MAX] = {0};
    for (size_t i = 0; i < count; i++)
        if (fits_set(&copies[i]))
            wanted[copies[i].pin.colour] = &copies[i];
    for (size_t key = 0; key < PINS_MAX; key++) {
        if (pins->in_set[key] == (wanted[key] ? wanted[key]->first : NULL))
            continue;
        pattern_set_remove(pins->set, key);
        matches_release(pins->in_set[key]);
        pins->in_set[key] = NULL;
        if (!wanted[key])
            continue;
        const sufex_status status =
            pattern_set_add(pins->set, key, wanted[key]->pin.text, task, failure);
        if (status != SUFEX_OK)
            return status;
        pins->in_set[key] = matches_retain(wanted[key]->first);
    }
    return SUFEX_OK;
}

/* Reads `span` once for all the pins in the set that are counted up to its start. */
static sufex_status count_together(struct pins *pins, struct entry *copies, size_t count,
                                   struct span span, struct task *task)
{
    const size_t skip = MIN(span.start, QUICK_LITERAL_MAX);
    const struct bytes text = {document_bytes(pins->document) + span.start - skip,
                               skip + span_length(span)};
    uint64_t counts[PINS_MAX] = {0};
    const sufex_status status = pattern_set_count(pins->set, text, skip, counts, task);
    for (struct entry *copy = copies; status == SUFEX_OK && copy < copies + count; copy++)
        if (fits_set(copy) && copy->counted == span.start) {
            copy->pin.count += counts[copy->pin.colour];
            copy->counted = span.end;
            publish(pins, copy);
        }
    return status;
}

static sufex_status count_alone(struct pins *pins, struct entry *copy, struct segments *segments,
                                struct task *task, struct failure *failure)
{
    const position_t searched = copy->current->searched;
    if (segments != copy->current->segments &&
        segments_covered(segments) > (searched ? searched + SHORT_STRETCH : 0)) {
        struct matches *indexed;
        const sufex_status status = matches_create(pins->document, segments, copy->pin.text, false,
                                                   &copy->pin.options, &indexed, failure);
        if (status != SUFEX_OK)
            return status;
        matches_find_ranges(indexed);
        matches_release(copy->current);
        copy->current = indexed;
        publish(pins, copy);
    }
    const sufex_status status = matches_run(copy->current, task, failure);
    if (status != SUFEX_OK)
        return status;
    matches_forget_segments(copy->current);
    copy->pin.count = matches_count(copy->current);
    copy->counted = copy->current->searched;
    publish(pins, copy);
    return SUFEX_OK;
}

/* Starts a pin's count again if the document has turned out to have other letters. */
static sufex_status renew(struct pins *pins, struct entry *copy, struct failure *failure)
{
    if (!finder_outdated(&copy->current->finder))
        return SUFEX_OK;
    struct matches *fresh;
    const sufex_status status = matches_create(pins->document, NULL, copy->pin.text, false,
                                               &copy->pin.options, &fresh, failure);
    if (status != SUFEX_OK)
        return status;
    matches_release(copy->current);
    copy->current = fresh;
    copy->counted = copy->pin.count = 0;
    publish(pins, copy);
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

    const position_t length = document_length(pins->document);
    sufex_status status = SUFEX_OK;
    for (size_t i = 0; status == SUFEX_OK && i < count; i++)
        status = renew(pins, &copies[i], failure);
    if (status == SUFEX_OK)
        status = update_set(pins, copies, count, task, failure);
    for (struct entry *copy = copies; status == SUFEX_OK && copy < copies + count; copy++) {
        if (copy->counted >= length)
            continue;
        const bool indexed = !copy->counted && segments_count(segments);
        status =
            fits_set(copy) && !indexed && length - copy->counted <= SHORT_STRETCH
                ? count_together(pins, copies, count, (struct span){copy->counted, length}, task)
                : count_alone(pins, copy, segments, task, failure);
        task_notify(task);
    }
    for (size_t i = 0; i < count; i++) {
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
        cover_pin(pins->entries[i].current, pins->entries[i].pin.colour, span, colours);
    pthread_mutex_unlock(&pins->lock);
}
