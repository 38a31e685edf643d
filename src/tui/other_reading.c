/* Changes the options of reading, and opens the document again. */
#include "tui/other_reading.h"

#include "text/formats/other_reading.h"
#include "tui/reopen.h"

/* It is copied on the terminal's thread. */
#define PIPED_MAX ((position_t)16 << 20)

static const struct {
    const char *offer, *done;
} WORDS[] = {
    [OTHER_NONE] = {NULL, NULL},
    [OTHER_VISIBLE_TEXT] = {"C-x o visible text", "The visible text; C-x o shows the source"},
    [OTHER_SOURCE] = {"C-x o source", "The source; C-x o shows the visible text"},
    [OTHER_MEMBERS] = {"C-x o members", "The archive's members; C-x o shows its bytes"},
    [OTHER_BYTES] = {"C-x o bytes", "The archive's bytes; C-x o shows its members"},
};

static size_t record_in_view(const struct viewer *viewer)
{
    return document_record_at(viewer->reading.document, viewer->viewport.top);
}

const char *other_reading_offer(const struct viewer *viewer)
{
    return WORDS[other_reading_of(viewer->reading.document, record_in_view(viewer))].offer;
}

/* A pipe cannot be read twice, but a text that was not opened is still all that it gave. */
static bool keep_piped(const struct viewer *viewer, enum other_reading other,
                       struct rereading *rereading)
{
    const struct document *document = viewer->reading.document;
    const struct document_info info = document_info(document);
    struct reading_request *reading = &rereading->request.reading;
    if (!info.complete || info.records > 1 || document_length(document) > PIPED_MAX ||
        other == OTHER_SOURCE || other == OTHER_BYTES ||
        !buffer_append(&rereading->piped, document_bytes(document), document_length(document)))
        return false;
    rereading->source = (struct source){.text = buffer_bytes(&rereading->piped)};
    if (!reading->title && reading->sources[0].path)
        reading->title =
            reading->sources[0].path[1] ? reading->sources[0].path : "(standard input)";
    reading->sources = &rereading->source;
    reading->source_count = 1;
    if (other == OTHER_VISIBLE_TEXT)
        reading->options.document.encoding = "UTF-8";
    return true;
}

sufex_status other_reading_switch(struct viewer *viewer, struct rereading *rereading,
                                  struct failure *failure)
{
    const struct document *document = viewer->reading.document;
    const enum other_reading other = other_reading_of(document, record_in_view(viewer));
    if (other == OTHER_NONE) {
        viewer_say(viewer, STYLE_STRONG, "Only HTML and tar can be read in another way");
        return SUFEX_OK;
    }
    if (!document_regular_files(document) && !rereading->piped.length &&
        !keep_piped(viewer, other, rereading)) {
        viewer_say(viewer, STYLE_BAD, "A pipe cannot be read again: start sufex %s --input=%s",
                   other == OTHER_SOURCE || other == OTHER_BYTES ? "without" : "with",
                   other <= OTHER_SOURCE ? "html" : "archive");
        return SUFEX_OK;
    }
    struct viewer_request again = rereading->request;
    again.reading.options.document.html = other == OTHER_VISIBLE_TEXT;
    again.reading.options.document.archives = other == OTHER_MEMBERS;
    again.reading.options.ignore_saved = true;
    again.reading.follow = again.at_end = false;
    again.destination = (struct destination){0};
    /* A page is one record in both readings, so the one in view can stay there. */
    if (other <= OTHER_SOURCE && record_in_view(viewer))
        again.destination.focus = (struct spot){.record = record_in_view(viewer), .line = 1};
    bool reopened;
    const sufex_status status = reopen_as(viewer, &again, false, &reopened, failure);
    if (reopened) {
        rereading->request = again;
        viewer_say(viewer, STYLE_STRONG, "%s", WORDS[other].done);
    }
    return status;
}
