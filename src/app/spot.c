/* Places by their lines. */
#include "app/spot.h"

struct spot spot_at(const struct document *document, position_t position)
{
    const struct place place = document_place(document, position);
    return (struct spot){place.record, place.line, position - place.span.start};
}

position_t spot_position(const struct document *document, struct spot spot)
{
    const size_t record = MIN(spot.record, document_info(document).records - 1);
    const struct span line =
        document_place(document, document_line(document, record, spot.line)).span;
    return line.start + MIN(spot.offset, span_length(line));
}
