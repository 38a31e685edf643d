/* Reads the fixed header of version 1 as a list of sections. */
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

#include "index/file/sections.h"

#define VERSION1_TABLES 4
#define VERSION1_ARRAYS 6

/* What it says of its document is not used: the text's own checksum shows whether it still fits. */
struct version1_header {
    struct signature signature;
    uint64_t size;
    uint8_t document[208];
    struct part tables[VERSION1_TABLES];
    struct part directory;
    uint64_t checksum;
};

struct version1_segment {
    uint64_t length;
    struct part arrays[VERSION1_ARRAYS];
};

_Static_assert(sizeof(struct version1_header) == 360 && sizeof(struct version1_segment) == 152,
               "the layout of version 1");

static sufex_status list_sections(struct directory *directory, const struct version1_header *header,
                                  const struct version1_segment *segments, size_t count)
{
    struct section *next = directory->sections =
        calloc(VERSION1_TABLES + count * VERSION1_ARRAYS + 1, sizeof *next);
    directory->segments = calloc(count + 1, sizeof *directory->segments);
    if (!directory->sections || !directory->segments)
        return SUFEX_NO_MEMORY;
    for (size_t table = 0; table < VERSION1_TABLES; table++)
        *next++ = section_of(TABLE_TAGS[table], header->tables[table]);
    for (size_t i = 0; i < count; i++) {
        directory->segments[i] = (struct saved_segment){segments[i].length, INDEX_FULL};
        for (size_t array = 0; array < VERSION1_ARRAYS; array++)
            *next++ = section_of(TAG_ARRAY, segments[i].arrays[array]);
    }
    *next++ = section_of("", header->directory);
    directory->section_count = (size_t)(next - directory->sections);
    directory->segment_count = count;
    return SUFEX_OK;
}

sufex_status directory_read_version1(struct directory *directory, struct failure *failure)
{
    struct version1_header header;
    directory->header_size = sizeof header;
    if (directory->mapping.length < sizeof header)
        return FAIL(failure, SUFEX_INVALID, "truncated in its header");
    memcpy(&header, directory->mapping.data, sizeof header);
    if (header.checksum != XXH3_64bits(&header, offsetof(struct version1_header, checksum)))
        return FAIL(failure, SUFEX_INVALID, "damaged in its header");
    void *segments = NULL;
    size_t count = 0;
    sufex_status status = directory_check_size(directory, header.size, failure);
    if (status == SUFEX_OK)
        status = directory_copy_list(directory, header.directory, sizeof(struct version1_segment),
                                     STORE_SEGMENTS_MAX, &segments, &count);
    if (status == SUFEX_OK)
        status = list_sections(directory, &header, segments, count);
    free(segments);
    return status;
}
