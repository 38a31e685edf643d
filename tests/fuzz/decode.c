/* Any bytes decode, in any encoding, to the same text wherever they are cut. */
#include "fuzz/pieces.h"

int fuzz_decode(const uint8_t *data, size_t size);

int fuzz_decode(const uint8_t *data, size_t size)
{
    static const char *const ENCODINGS[] = {NULL, "UTF-8", "UTF-16LE", "GB18030"};
    for (size_t i = 0; i < COUNT_OF(ENCODINGS); i++) {
        const struct document_options options = {.encoding = ENCODINGS[i], .input = INPUT_TEXT};
        struct document *document = decode_both_ways((struct bytes){data, size}, options);
        if (ENCODINGS[i] && !document)
            abort();
        document_close(document);
    }
    /* The whole way in, through the test for compression. */
    struct document *document;
    if (document_open(&(struct source){.text = {data, size}}, 1, &(struct document_options){0},
                      &document, NULL) != SUFEX_OK)
        abort();
    const sufex_status status = document_load(document, NULL, NULL);
    if (document_info(document).complete != (status == SUFEX_OK))
        abort();
    document_close(document);
    return 0;
}
