/* The layout of a saved index; doc/index-format.md describes it. */
#ifndef INDEX_FILE_FORMAT_H
#define INDEX_FILE_FORMAT_H

#include "index/segment.h"
#include "text/image.h"

#define STORE_MAGIC "\x89SUFEX\r\n"
#define STORE_VERSION 2U
#define STORE_BYTE_ORDER 0x01020304U
#define STORE_SEGMENTS_MAX 4096U
#define SECTIONS_MAX ((size_t)16 * STORE_SEGMENTS_MAX)
#define PART_ALIGNMENT 64U
#define CHECKSUM_CHUNK ((size_t)1 << 20)

/* The start of a file of any version. */
struct signature {
    char magic[8];
    uint32_t version, byte_order;
};

struct part {
    uint64_t offset, length, checksum;
};

struct header {
    struct signature signature;
    uint64_t size;         /* of the saved index */
    struct part directory; /* of struct section, in the order in which they lie */
    uint64_t checksum;     /* of all before it */
};

/* A reader passes over a section that it does not know if its tag starts with a small letter, and
 * otherwise refuses the file. */
struct section {
    char tag[8];
    struct part part;
};

#define TAG_OPTIONS "Options"  /* struct saved_options */
#define TAG_SOURCES "Sources"  /* struct saved_source, for each file */
#define TAG_DECODING "Decoder" /* struct decoding */
#define TAG_EARLIER "Earlier"  /* struct earlier_files */
#define TAG_NOTICES "Notices"  /* strings, each with its NUL */
#define TAG_ARRAY "Array"      /* one for each array of each segment, in the order of the text */
#define TAG_HASHES "Hashes"    /* uint64_t, for each CHECKED_PAGE from the first array to here */
#define TAG_SEGMENTS "Segment" /* struct saved_segment */
extern const char TABLE_TAGS[TABLES][8];

/* Beside the enum input_kind in `input`. */
#define SAVED_HTML 0x40
#define SAVED_ARCHIVES 0x80

struct saved_options {
    uint8_t raw, input;
    char encoding[ENCODING_NAME_SIZE + 6];
};

struct saved_source {
    uint64_t size, checksum, fingerprint; /* of the part that was read */
    struct stamp stamp;                   /* zeros if it cannot be relied on */
};

struct saved_segment {
    uint64_t length;
    uint64_t kind; /* enum index_kind */
};

bool stamps_equal(struct stamp a, struct stamp b);
struct saved_options saved_options_of(const struct document_options *options);
uint64_t header_checksum(const struct header *header);
struct section section_of(const char *tag, struct part part);

/* The sum of the hashes of each CHECKSUM_CHUNK: of bytes, or of the start of a file. */
sufex_status checksum_bytes(struct bytes bytes, struct task *task, uint64_t *checksum);
sufex_status checksum_file(int descriptor, uint64_t size, struct task *task, uint64_t *checksum);

/* Reads exactly `length` bytes. */
bool read_exactly(int descriptor, void *data, size_t length, uint64_t offset);

#endif
