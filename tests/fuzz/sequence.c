/* Any bytes are refused as FASTA and FASTQ, or give records of capitals that tile the text. */
#include "fuzz/pieces.h"

int fuzz_sequence(const uint8_t *data, size_t size);

static void check_records(const struct document *document)
{
    const struct bytes text = text_of(document);
    position_t start = 0;
    for (size_t number = 0; number < document_info(document).records; number++) {
        const struct span span = document_record(document, number).span;
        if (span.start != start || document_record_at(document, span.end) != number)
            abort();
        for (position_t at = span.start; at < span.end; at++)
            if (text.data[at] <= ' ' || (text.data[at] >= 'a' && text.data[at] <= 'z'))
                abort();
        start = span.end + 1;
    }
    if (start != text.length + 1)
        abort();
}

int fuzz_sequence(const uint8_t *data, size_t size)
{
    for (enum input_kind kind = INPUT_AUTO; kind <= INPUT_DNA; kind++) {
        const struct document_options options = {.encoding = "UTF-8", .input = kind};
        struct document *document = decode_both_ways((struct bytes){data, size}, options);
        if (document && kind > INPUT_TEXT)
            check_records(document);
        document_close(document);
    }
    return 0;
}
