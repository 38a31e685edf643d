/* Reads the header and the directory of a saved index, and verifies its sections. */
#include "index/file/sections.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

static bool lies_within(struct part part, uint64_t start, uint64_t end)
{
    return part.offset % PART_ALIGNMENT == 0 && part.offset >= start && part.offset <= end &&
           part.length <= end - part.offset;
}

static bool has_tag(const struct section *section, const char *tag)
{
    return strncmp(section->tag, tag, sizeof section->tag) == 0;
}

static bool has_checksum(const void *copy, struct part part)
{
    uint64_t checksum;
    return checksum_bytes((struct bytes){copy, part.length}, NULL, &checksum) == SUFEX_OK &&
           checksum == part.checksum;
}

const struct section *directory_find(const struct directory *directory, const char *tag)
{
    for (size_t i = 0; i < directory->section_count; i++)
        if (has_tag(&directory->sections[i], tag))
            return &directory->sections[i];
    return NULL;
}

struct bytes directory_bytes(const struct directory *directory, const struct section *section)
{
    return (struct bytes){directory->mapping.data + section->part.offset, section->part.length};
}

bool directory_copy(const struct directory *directory, const char *tag, void *copy, size_t size)
{
    const struct section *section = directory_find(directory, tag);
    return section && section->part.length == size &&
           has_checksum(memcpy(copy, directory_bytes(directory, section).data, size),
                        section->part);
}

sufex_status directory_copy_list(const struct directory *directory, struct part part,
                                 size_t item_size, size_t most, void **items, size_t *count)
{
    if (!lies_within(part, 0, directory->mapping.length) || part.length % item_size ||
        part.length / item_size > most)
        return SUFEX_INVALID;
    /* With room for one more. */
    *items = malloc(part.length + item_size);
    if (!*items)
        return SUFEX_NO_MEMORY;
    *count = part.length / item_size;
    memcpy(*items, directory->mapping.data + part.offset, part.length);
    return has_checksum(*items, part) ? SUFEX_OK : SUFEX_INVALID;
}

sufex_status directory_check_size(const struct directory *directory, uint64_t size,
                                  struct failure *failure)
{
    const uint64_t found = directory->mapping.length;
    return found == size
               ? SUFEX_OK
               : FAIL(failure, SUFEX_INVALID, "%s: it has %" PRIu64 " bytes, not %" PRIu64,
                      found < size ? "truncated" : "damaged", found, size);
}

static bool is_known(const struct section *section)
{
    static const char *const TAGS[] = {TAG_OPTIONS, TAG_SOURCES, TAG_DECODING, TAG_EARLIER,
                                       TAG_NOTICES, TAG_ARRAY,   TAG_HASHES,   TAG_SEGMENTS};
    bool known = section->tag[0] >= 'a' && section->tag[0] <= 'z';
    for (size_t i = 0; i < COUNT_OF(TAGS); i++)
        known |= has_tag(section, TAGS[i]);
    for (size_t table = 0; table < TABLES; table++)
        known |= has_tag(section, TABLE_TAGS[table]);
    return known;
}

static sufex_status read_version2(struct directory *directory, struct failure *failure)
{
    struct header header;
    directory->header_size = sizeof header;
    if (directory->mapping.length < sizeof header)
        return FAIL(failure, SUFEX_INVALID, "truncated in its header");
    memcpy(&header, directory->mapping.data, sizeof header);
    if (header.checksum != header_checksum(&header))
        return FAIL(failure, SUFEX_INVALID, "damaged in its header");
    sufex_status status = directory_check_size(directory, header.size, failure);
    if (status == SUFEX_OK)
        status =
            directory_copy_list(directory, header.directory, sizeof(struct section), SECTIONS_MAX,
                                (void **)&directory->sections, &directory->section_count);
    if (status != SUFEX_OK)
        return status;
    for (size_t i = 0; i < directory->section_count; i++)
        if (!is_known(&directory->sections[i]))
            return FAIL(failure, SUFEX_INVALID, "made by a newer sufex: it has a section '%.8s'",
                        directory->sections[i].tag);
    directory->sections[directory->section_count++] = section_of("", header.directory);
    const struct section *segments = directory_find(directory, TAG_SEGMENTS);
    return segments ? directory_copy_list(directory, segments->part, sizeof(struct saved_segment),
                                          STORE_SEGMENTS_MAX, (void **)&directory->segments,
                                          &directory->segment_count)
                    : SUFEX_INVALID;
}

static sufex_status read_signature(struct directory *directory, int saved, struct failure *failure)
{
    struct signature signature = {0};
    struct stat status;
    if (fstat(saved, &status) != 0 || !S_ISREG(status.st_mode))
        return FAIL(failure, SUFEX_INVALID, "not a saved index");
    const size_t size = (size_t)status.st_size;
    if (!read_exactly(saved, &signature, MIN(size, sizeof signature), 0) ||
        memcmp(signature.magic, STORE_MAGIC, MIN(size, sizeof signature.magic)) != 0)
        return FAIL(failure, SUFEX_INVALID, "not a saved index");
    if (size < sizeof signature)
        return FAIL(failure, SUFEX_INVALID, "truncated in its header");
    if (signature.byte_order == __builtin_bswap32(STORE_BYTE_ORDER))
        return FAIL(failure, SUFEX_INVALID, "made on a machine with the other byte order");
    if (signature.version > STORE_VERSION)
        return FAIL(failure, SUFEX_INVALID,
                    "made by a newer sufex: its format is version %" PRIu32
                    ", and this one reads up to %u",
                    signature.version, STORE_VERSION);
    const void *data = mmap(NULL, size, PROT_READ, MAP_PRIVATE, saved, 0);
    if (data == MAP_FAILED)
        return FAIL(failure, SUFEX_NO_MEMORY, "cannot map it: %s", strerror(errno));
    directory->mapping = (struct bytes){data, size};
    directory->version = signature.version;
    return SUFEX_OK;
}

sufex_status directory_read(struct directory *directory, int saved, struct failure *failure)
{
    *directory = (struct directory){0};
    struct failure cause = {""};
    sufex_status status = read_signature(directory, saved, &cause);
    if (status == SUFEX_OK)
        status = directory->version == 1 ? directory_read_version1(directory, &cause)
                                         : read_version2(directory, &cause);
    uint64_t end = directory->header_size;
    for (size_t i = 0; status == SUFEX_OK && i < directory->section_count; i++) {
        const struct part part = directory->sections[i].part;
        status = lies_within(part, end, directory->mapping.length) ? SUFEX_OK : SUFEX_INVALID;
        end = part.offset + part.length;
    }
    if (status != SUFEX_OK && (status == SUFEX_INVALID || cause.cause[0]))
        failure_set(failure, "%s", cause.cause[0] ? cause.cause : "damaged in its directory");
    return status;
}

void directory_close(struct directory *directory)
{
    if (directory->mapping.data)
        munmap((void *)directory->mapping.data, directory->mapping.length);
    free(directory->sections);
    free(directory->segments);
}

static sufex_status refuse_damage(const struct directory *directory, const struct section *section,
                                  struct failure *failure)
{
    if (!section->tag[0])
        return FAIL(failure, SUFEX_INVALID, "damaged in its directory");
    if (!has_tag(section, TAG_ARRAY))
        return FAIL(failure, SUFEX_INVALID, "damaged in its %c%.7s",
                    tolower((unsigned char)section->tag[0]), section->tag + 1);
    size_t array = (size_t)(section - directory_find(directory, TAG_ARRAY)), segment = 0;
    for (; segment < directory->segment_count; segment++) {
        const size_t count = segment_array_count(directory->segments[segment].kind);
        if (array < count)
            break;
        array -= count;
    }
    return FAIL(failure, SUFEX_INVALID, "damaged in array %zu of segment %zu", array + 1,
                segment + 1);
}

sufex_status directory_verify_section(const struct directory *directory,
                                      const struct section *section, struct task *task,
                                      struct failure *failure)
{
    uint64_t checksum;
    const sufex_status status =
        checksum_bytes(directory_bytes(directory, section), task, &checksum);
    return status != SUFEX_OK || checksum == section->part.checksum
               ? status
               : refuse_damage(directory, section, failure);
}

sufex_status directory_verify(const struct directory *directory, struct task *task,
                              struct failure *failure)
{
    uint64_t end = directory->header_size;
    for (size_t i = 0; i < directory->section_count; i++) {
        const struct section *section = &directory->sections[i];
        const sufex_status status = directory_verify_section(directory, section, task, failure);
        if (status != SUFEX_OK)
            return status;
        while (end < section->part.offset && !directory->mapping.data[end])
            end++;
        if (end < section->part.offset)
            return refuse_damage(directory, section, failure);
        end += section->part.length;
        task_report(task, (unsigned)(end * PROGRESS_DONE / directory->mapping.length));
    }
    return SUFEX_OK;
}
