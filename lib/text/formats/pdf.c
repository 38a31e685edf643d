/* PDF, through poppler's pdftotext, which ends each page with a form feed. */
#include <stdio.h>
#include <string.h>

#include "base/child.h"
#include "text/formats/documents.h"

#define SILENT_SECONDS_MAX 20
#define TOTAL_SECONDS_MAX 300

struct pages {
    struct stream *source;
    struct extraction *extraction;
    size_t count;
    bool in_page, has_text;
};

static sufex_status give_source(void *context, uint8_t *data, size_t room, size_t *got,
                                struct failure *failure)
{
    return stream_read(((struct pages *)context)->source, data, room, got, failure);
}

static sufex_status take_text(void *context, struct bytes text, struct failure *failure)
{
    struct pages *pages = context;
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
static sufex_status judge(const struct pages *pages, const struct child_result *result,
                          struct failure *failure)
{
    struct extraction *extraction = pages->extraction;
    const char *errors = result->errors, *error = strstr(errors, "Error");
    const char *colon = error ? strstr(error, ": ") : NULL, *cause = colon ? colon + 2 : errors;
    const int length = (int)MIN(strcspn(cause, "\n"), 200);
    if (result->exit_status && strstr(errors, "password"))
        return FAIL(failure, SUFEX_INVALID, ENCRYPTED);
    if (result->exit_status)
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
    const struct child_request request = {COMMAND, NULL, TOTAL_SECONDS_MAX, EXTRACTION_HELD_MAX,
                                          SILENT_SECONDS_MAX};
    struct pages pages = {.source = source, .extraction = extraction};
    struct child_result result;
    struct failure cause = {""};
    const sufex_status status =
        child_stream(&request, (struct child_streams){give_source, take_text, &pages},
                     extraction->file->task, &result, &cause);
    *unavailable = result.missing;
    if (result.missing)
        return SUFEX_OK;
    if (status != SUFEX_OK)
        return FAIL(failure, status, "%s", cause.cause);
    return judge(&pages, &result, failure);
}
