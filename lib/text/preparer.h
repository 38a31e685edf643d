/* document_prepare() for typed text that is being edited: it turns an edit of the typed text into
 * one of the prepared text, and reads only what lies near it. */
#ifndef TEXT_PREPARER_H
#define TEXT_PREPARER_H

#include "base/edit.h"
#include "text/document.h"

/* The same place in both texts. Those on either side of it are prepared independently. */
struct checkpoint {
    size_t typed, prepared;
};

/* Starts as {0}. */
struct preparer {
    struct checkpoint *checkpoints; /* in order, from the start to the end; none if not known */
    size_t count, capacity;
    bool regex, kind_known; /* these four are the rules that it was prepared by */
    enum alphabet alphabet;
    enum spelling_of_t spelling;
    bool renewed; /* the last call found other rules, and prepared everything */
    struct buffer part, inserted;
};

void preparer_free(struct preparer *preparer);

/* `edit` has made the text `typed`; `prepared` is its prepared form from before. Makes `edit` the
 * one that brings that up to date, valid until the next call. An empty edit may become a real one,
 * when `regex` has changed or the document has shown more of its kind. */
sufex_status preparer_edit(struct preparer *preparer, const struct document *document, bool regex,
                           struct bytes typed, struct bytes prepared, struct edit *edit);

/* The last edit could not be made, so the next call prepares everything. */
static inline void preparer_forget(struct preparer *preparer)
{
    preparer->count = 0;
}

#endif
