/* A saved index of any version, mapped, as a list of sections. */
#ifndef INDEX_FILE_SECTIONS_H
#define INDEX_FILE_SECTIONS_H

#include "index/file/format.h"

/* The lists are copies, so that what was checked is what is used. */
struct directory {
    struct bytes mapping;
    uint32_t version;
    uint64_t header_size;
    struct section *sections; /* in the order in which they lie; the directory's own is last */
    size_t section_count;
    struct saved_segment *segments;
    size_t segment_count;
};

/* Reads and verifies the header and the directory of the file `saved`, and maps it. Close the
 * directory whatever this returns. */
sufex_status directory_read(struct directory *directory, int saved, struct failure *failure);
void directory_close(struct directory *directory);

/* The first section with that tag, or NULL. */
const struct section *directory_find(const struct directory *directory, const char *tag);

struct bytes directory_bytes(const struct directory *directory, const struct section *section);

/* Copies a section. False unless it is there, has that size and has its checksum. */
bool directory_copy(const struct directory *directory, const char *tag, void *copy, size_t size);

/* Read one section, or every byte, against the checksums. SUFEX_INVALID names what is damaged. */
sufex_status directory_verify_section(const struct directory *directory,
                                      const struct section *section, struct task *task,
                                      struct failure *failure);
sufex_status directory_verify(const struct directory *directory, struct task *task,
                              struct failure *failure);

/* version1.c: fills in the lists from the fixed header of version 1. */
sufex_status directory_read_version1(struct directory *directory, struct failure *failure);

/* For both versions: whether the file has the size that its header gives. */
sufex_status directory_check_size(const struct directory *directory, uint64_t size,
                                  struct failure *failure);

/* For both versions: a copy of a list that has its checksum, to be freed. */
sufex_status directory_copy_list(const struct directory *directory, struct part part,
                                 size_t item_size, size_t most, void **items, size_t *count);

#endif
