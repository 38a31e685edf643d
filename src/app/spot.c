/* Places by their lines. */
#include "app/spot.h"

#include <string.h>
#include <xxhash.h>

uint64_t spot_file(const char *name)
{
    return XXH3_64bits(name, strlen(name));
}

static uint64_t file_of(const struct document *document, size_t record)
{
    return spot_file(document_record(document, record).file_name);
}

bool spot_find(const struct document *document, struct spot *spot)
{
    const struct document_info info = document_info(document);
    if (spot->record < info.records ? !spot->file || file_of(document, spot->record) == spot->file
                                    : !info.complete)
        return spot->record < info.records;
    for (size_t record = 0; record < info.records; record++) {
        if (file_of(document, record) == spot->file) {
            spot->record = record;
            return true;
        }
    }
    return false;
}

struct spot spot_at(const struct document *document, position_t position)
{
    const struct place place = document_place(document, position);
    return (struct spot){place.record, place.line, position - place.span.start,
                         file_of(document, place.record)};
}

position_t spot_position(const struct document *document, struct spot spot)
{
    spot_find(document, &spot);
    const size_t record = MIN(spot.record, document_info(document).records - 1);
    const struct span line =
        document_place(document, document_line(document, record, spot.line)).span;
    return line.start + MIN(spot.offset, span_length(line));
}
