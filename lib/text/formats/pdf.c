/* PDF, through poppler's pdftotext, which ends each page with a form feed. */
#include <stdio.h>
#include <string.h>

#include "text/formats/documents.h"
#include "text/source/subprocess.h"

#define SILENT_SECONDS_MAX 20
#define TOTAL_SECONDS_MAX 300

struct pages {
    struct extraction *extraction;
    size_t count;
    bool in_page, has_text;
};

static sufex_status take_text(struct pages *pages, struct bytes text, struct failure *failure)
{
    struct extraction *extraction = pages->extraction;
    sufex_status status = extraction_count(extraction, text.length, failure);
    for (size_t at = 0; status == SUFEX_OK && at < text.length;) {
        if (!pages->in_page) {
            char title[32];
            snprintf(title, sizeof title, "page %zu", ++pages->count);
            status = extraction->begin(extraction, title, "UTF-8", false);
        }
        const uint8_t *feed = memchr(text.data + at, '\f', text.length - at);
        const size_t end = feed ? (size_t)(feed - text.data) : text.length;
        for (size_t i = at; i < end && !pages->has_text; i++)
            pages->has_text = text.data[i] > ' ';
        if (status == SUFEX_OK)
            status = extraction->put(extraction, (struct bytes){text.data + at, end - at}, failure);
        pages->in_page = !feed;
        at = end + 1;
    }
    return status;
}

/* pdftotext says "Syntax Warning" of what does no harm, and goes on after most errors too. */
static sufex_status judge(const struct pages *pages, const struct subprocess *subprocess,
                          struct failure *failure)
{
    struct extraction *extraction = pages->extraction;
    const char *errors = subprocess_errors(subprocess), *error = strstr(errors, "Error");
    const char *colon = error ? strstr(error, ": ") : NULL, *cause = colon ? colon + 2 : errors;
    const int length = (int)MIN(strcspn(cause, "\n"), 200);
    if (!subprocess_succeeded(subprocess) && strstr(errors, "password"))
        return FAIL(failure, SUFEX_INVALID, ENCRYPTED);
    if (!subprocess_succeeded(subprocess))
        return FAIL(failure, SUFEX_INVALID, "damaged PDF: pdftotext failed%s%.*s",
                    length ? ": " : "", length, cause);
    char notice[320];
    snprintf(notice, sizeof notice, "pdftotext met an error, so text may be missing: %.*s", length,
             cause);
    const sufex_status status = error ? extraction->tell(extraction, true, notice) : SUFEX_OK;
    return status == SUFEX_OK && !pages->has_text
               ? extraction->tell(extraction, true,
                                  "this PDF has no text: its pages may be pictures, which need OCR")
               : status;
}

sufex_status pdf_read(struct stream *source, struct extraction *extraction, bool *unavailable,
                      struct failure *failure)
{
    static const char *const COMMAND[] = {"pdftotext", "-enc", "UTF-8", "-eol",
                                          "unix",      "-",    "-",     NULL};
    const struct subprocess_request request = {
        COMMAND, source, {SILENT_SECONDS_MAX, TOTAL_SECONDS_MAX}, extraction->file->task};
    struct subprocess *subprocess;
    sufex_status status = subprocess_open(request, &subprocess, failure);
    *unavailable = status == SUFEX_OK && !subprocess;
    if (!subprocess)
        return status;
    struct pages pages = {.extraction = extraction};
    uint8_t block[16 << 10];
    for (size_t got = 1; status == SUFEX_OK && got;) {
        status = stream_read(subprocess_output(subprocess), block, sizeof block, &got, failure);
        if (status == SUFEX_OK)
            status = take_text(&pages, (struct bytes){block, got}, failure);
    }
    if (status == SUFEX_OK)
        status = judge(&pages, subprocess, failure);
    subprocess_close(subprocess);
    return status;
}
