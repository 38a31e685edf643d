/* Whether a pattern is missed only because of how the document was decoded. */
#ifndef TEXT_ENCODING_HINT_H
#define TEXT_ENCODING_HINT_H

#include "text/document.h"

/* For a prepared pattern that has no match: appends a sentence that names another encoding in which
 * the document would hold it, or says that part of it is not text; otherwise nothing. It reads the
 * text once for each way to write the pattern, and only if the encoding is in doubt. */
sufex_status encoding_hint(const struct document *document, struct bytes pattern, bool ignore_case,
                           struct task *task, struct buffer *sentence);

#endif
