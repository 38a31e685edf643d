/* The records of a document. The table may come from a forged saved index, and may run ahead of
 * the published text, so whatever is read from it is clamped. */
#include <string.h>

#include "text/internal.h"

static struct record_entry *entries_of(const struct document *document)
{
    return (struct record_entry *)document->tables[TABLE_RECORDS].bytes;
}

static size_t published_records(const struct document *document)
{
    return atomic_load(&document->published[TABLE_RECORDS]) / sizeof(struct record_entry);
}

static struct record_entry *last_entry(const struct document *document)
{
    return &entries_of(
        document)[document->tables[TABLE_RECORDS].used / sizeof(struct record_entry) - 1];
}

sufex_status records_begin(struct document *document, size_t file)
{
    struct arena *text = &document->tables[TABLE_TEXT], *records = &document->tables[TABLE_RECORDS];
    sufex_status status = arena_grow(records, sizeof(struct record_entry));
    if (status == SUFEX_OK && records->used)
        status = arena_append(text, "\n", 1);
    const uint64_t previous = records->used ? atomic_load(&last_entry(document)->file) : 0;
    const struct record_entry entry = {text->used, (uint32_t)previous == file ? previous : file, 0};
    return status == SUFEX_OK ? arena_append(records, &entry, sizeof entry) : status;
}

sufex_status records_name(struct document *document, struct bytes name, struct bytes description)
{
    struct arena *names = &document->tables[TABLE_NAMES];
    const size_t offset = names->used;
    const uint64_t distance = description.length ? name.length + 1 : 0;
    const size_t size = name.length + 1 + description.length + (distance > 0);
    const sufex_status status = arena_grow(names, size);
    if (status != SUFEX_OK)
        return status;
    uint8_t *strings = names->bytes + offset;
    memcpy(strings, name.data, name.length);
    memcpy(strings + distance, description.data, description.length);
    strings[name.length] = strings[size - 1] = '\0';
    names->used += size;
    atomic_store_explicit(&last_entry(document)->name, distance << NAME_BITS | (offset + 1),
                          memory_order_release);
    return SUFEX_OK;
}

sufex_status records_place(struct document *document, const char *member, const char *part)
{
    struct arena *names = &document->tables[TABLE_NAMES];
    const uint64_t offset = names->used;
    sufex_status status =
        offset < UINT32_MAX ? arena_append(names, member, strlen(member) + 1) : SUFEX_TOO_LARGE;
    if (status == SUFEX_OK)
        status = arena_append(names, part, strlen(part) + 1);
    _Atomic uint64_t *file = &last_entry(document)->file;
    if (status == SUFEX_OK)
        atomic_store(file, (offset + 1) << FILE_BITS | (uint32_t)atomic_load(file));
    return status;
}

/* The name at `offset`, or NULL if that is empty or not published. */
static const char *name_at(const struct document *document, uint64_t offset)
{
    const struct bytes names = document_headers(document);
    return offset < names.length && names.data[offset] ? (const char *)names.data + offset : NULL;
}

struct record document_record(const struct document *document, size_t number)
{
    const position_t length = document_length(document);
    const size_t count = published_records(document);
    number = MIN(number, count - 1);
    const struct record_entry *entry = &entries_of(document)[number];
    const position_t start = number ? MIN(entry->start, length) : 0;
    const position_t end = number + 1 < count ? MIN(entry[1].start - 1, length) : length;
    const uint64_t where = atomic_load(&entry->file), place = where >> FILE_BITS;
    const size_t file = MIN((uint32_t)where, document->file_count - 1);
    const char *member = place ? name_at(document, place - 1) : NULL;
    const uint64_t both = atomic_load(&entry->name), distance = both >> NAME_BITS;
    const uint64_t name = both - (distance << NAME_BITS);
    const bool named = name && name + distance <= atomic_load(&document->published[TABLE_NAMES]);
    const char *names = (const char *)document->tables[TABLE_NAMES].bytes;
    return (struct record){
        .span = {start, MAX(start, end)},
        .file = file,
        .file_name = document_file(document, file)->name,
        .name = named ? names + name - 1 : NULL,
        .description = named && distance ? names + name - 1 + distance : "",
        .part = place ? name_at(document, place + (member ? strlen(member) : 0)) : NULL,
        .member = member,
    };
}

struct bytes document_headers(const struct document *document)
{
    return (struct bytes){document->tables[TABLE_NAMES].bytes,
                          atomic_load(&document->published[TABLE_NAMES])};
}

size_t document_record_at(const struct document *document, position_t position)
{
    const struct record_entry *entries = entries_of(document);
    size_t low = 0, high = published_records(document);
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        if (entries[middle].start <= position)
            low = middle;
        else
            high = middle;
    }
    return low;
}
