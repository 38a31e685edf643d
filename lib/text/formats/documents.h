/* The readers of books, office files and web pages. Each gives its text to the extraction. */
#ifndef TEXT_FORMATS_DOCUMENTS_H
#define TEXT_FORMATS_DOCUMENTS_H

#include "text/formats/package.h"

/* A record for each chapter, in reading order. */
sufex_status epub_read(struct package *package, struct extraction *extraction,
                       struct failure *failure);

/* One record, with a line for each paragraph. The notes come last. */
sufex_status docx_read(struct package *package, struct extraction *extraction,
                       struct failure *failure);
sufex_status odt_read(struct package *package, struct extraction *extraction,
                      struct failure *failure);

/* One record, with a line for each block. */
sufex_status html_read(struct stream *source, struct extraction *extraction,
                       struct failure *failure);

/* A record for each page. If there is no pdftotext it sets `*unavailable`, and reads nothing. */
sufex_status pdf_read(struct stream *source, struct extraction *extraction, bool *unavailable,
                      struct failure *failure);

#endif
