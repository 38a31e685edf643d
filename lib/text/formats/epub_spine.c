/* container.xml names the package document, whose spine lists items of its manifest by their ids.
 */
#include "text/formats/epub_spine.h"

#include <stdlib.h>
#include <string.h>

struct manifest_item {
    char *id;
    size_t member;
    bool picture;
};

struct spine_reader {
    struct epub_spine *spine;
    const struct package *package;
    size_t root; /* the package document */
    struct manifest_item *items;
    size_t count, capacity;
    struct buffer order; /* the ids of the spine, each with a NUL after it */
    bool *listed;        /* for each member: it is in the spine */
    bool encrypted;
};

static sufex_status container_start(void *context, const struct element *element)
{
    struct spine_reader *reader = context;
    const char *path = element_is(element, "rootfile") && reader->root == NO_MEMBER
                           ? element_attribute(element, "full-path")
                           : NULL;
    return path ? package_follow(reader->package, "", path, &reader->root) : SUFEX_OK;
}

static bool attribute_has(const struct element *element, const char *name, const char *part)
{
    const char *value = element_attribute(element, name);
    return value && strstr(value, part);
}

static sufex_status add_item(struct spine_reader *reader, const struct element *element)
{
    struct manifest_item item = {.member = NO_MEMBER,
                                 .picture = attribute_has(element, "media-type", "image/") &&
                                            !attribute_has(element, "media-type", "svg")};
    const char *link = element_attribute(element, "href");
    if ((link && package_follow(reader->package, package_name(reader->package, reader->root), link,
                                &item.member) != SUFEX_OK) ||
        !ARRAY_RESERVE(reader->items, reader->capacity, reader->count + 1))
        return SUFEX_NO_MEMORY;
    if (attribute_has(element, "properties", "nav"))
        reader->spine->navigation = item.member;
    if (attribute_has(element, "media-type", "dtbncx"))
        reader->spine->ncx = item.member;
    const char *id = element_attribute(element, "id");
    if (!(item.id = strdup(id ? id : "")))
        return SUFEX_NO_MEMORY;
    reader->items[reader->count++] = item;
    return SUFEX_OK;
}

static sufex_status root_start(void *context, const struct element *element)
{
    struct spine_reader *reader = context;
    if (element_is(element, "item"))
        return add_item(reader, element);
    const char *id = element_is(element, "itemref") ? element_attribute(element, "idref") : NULL;
    return !id || buffer_append(&reader->order, id, strlen(id) + 1) ? SUFEX_OK : SUFEX_NO_MEMORY;
}

static sufex_status encryption_start(void *context, const struct element *element)
{
    struct spine_reader *reader = context;
    const char *link = element_attribute(element, "URI");
    size_t member = NO_MEMBER;
    const sufex_status status = link && element_is(element, "CipherReference")
                                    ? package_follow(reader->package, "", link, &member)
                                    : SUFEX_OK;
    reader->encrypted |= member != NO_MEMBER && reader->listed[member];
    return status;
}

static int compare_ids(const void *first, const void *second)
{
    const struct manifest_item *a = first, *b = second;
    return strcmp(a->id, b->id);
}

static sufex_status list_spine(struct spine_reader *reader)
{
    struct epub_spine *spine = reader->spine;
    if (!reader->count)
        return SUFEX_OK;
    qsort(reader->items, reader->count, sizeof *reader->items, compare_ids);
    for (size_t at = 0; at < reader->order.length;) {
        const struct manifest_item key = {.id = (char *)reader->order.data + at};
        const struct manifest_item *item =
            bsearch(&key, reader->items, reader->count, sizeof key, compare_ids);
        at += strlen(key.id) + 1;
        spine->missing += !item || item->member == NO_MEMBER;
        if (!item || item->member == NO_MEMBER || item->picture || reader->listed[item->member])
            continue;
        if (!ARRAY_RESERVE(spine->members, spine->capacity, spine->count + 1))
            return SUFEX_NO_MEMORY;
        reader->listed[item->member] = true;
        spine->members[spine->count++] = item->member;
    }
    return SUFEX_OK;
}

static sufex_status read_lists(struct spine_reader *reader, struct package *package,
                               struct failure *failure)
{
    sufex_status status =
        package_parse(package, package_find(package, "META-INF/container.xml"),
                      (struct markup_handler){container_start, .context = reader}, failure);
    if (status == SUFEX_OK && reader->root == NO_MEMBER)
        return FAIL(failure, SUFEX_INVALID, "damaged EPUB: its package document is missing");
    if (status == SUFEX_OK)
        status = package_parse(package, reader->root,
                               (struct markup_handler){root_start, .context = reader}, failure);
    if (status == SUFEX_OK)
        status = list_spine(reader);
    if (status == SUFEX_OK && !reader->spine->count)
        return FAIL(failure, SUFEX_INVALID, "damaged EPUB: it has none of its chapters");
    const size_t keys = package_find(package, "META-INF/encryption.xml");
    if (status == SUFEX_OK && keys != NO_MEMBER)
        status = package_parse(
            package, keys, (struct markup_handler){encryption_start, .context = reader}, failure);
    if (reader->encrypted)
        return FAIL(failure, SUFEX_INVALID, "encrypted: its chapters are under DRM");
    return status;
}

sufex_status epub_spine_read(struct epub_spine *spine, struct package *package,
                             struct failure *failure)
{
    *spine = (struct epub_spine){.navigation = NO_MEMBER, .ncx = NO_MEMBER};
    struct spine_reader reader = {spine, package, NO_MEMBER,
                                  .listed = calloc(package_count(package), sizeof(bool))};
    const sufex_status status =
        reader.listed ? read_lists(&reader, package, failure) : SUFEX_NO_MEMORY;
    for (size_t i = 0; i < reader.count; i++)
        free(reader.items[i].id);
    free(reader.items);
    free(reader.listed);
    buffer_free(&reader.order);
    return status;
}
