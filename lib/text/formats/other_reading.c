/* What is not opened is in the text as it came, so it can be known there. */
#include "text/formats/other_reading.h"

#include "text/formats/container.h"
#include "text/image.h"

enum other_reading other_reading_of(const struct document *document, size_t record)
{
    const struct document_options *options = document_options(document);
    if (options->html || options->archives)
        return options->html ? OTHER_SOURCE : OTHER_BYTES;
    if (options->raw || options->input != INPUT_AUTO ||
        (options->encoding && !document_is_decoded(document)))
        return OTHER_NONE;
    const struct span span = document_record(document, record).span;
    const enum container container = container_detect(
        (struct bytes){document_bytes(document) + span.start, MIN(span_length(span), PEEK_MAX)});
    return container == CONTAINER_HTML  ? OTHER_VISIBLE_TEXT
           : container == CONTAINER_TAR ? OTHER_MEMBERS
                                        : OTHER_NONE;
}
