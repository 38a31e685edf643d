/* Small books, office files and PDFs for tests. */
#ifndef UNIT_TEXT_DOCUMENTS_H
#define UNIT_TEXT_DOCUMENTS_H

#include "unit/text_support.h"

/* `description` is as in fuzz/zip_writer.h. */
void write_zip(const char *path, struct bytes description);

/* The fuzzer's "epub", "docx", "odt" or "html", after a script of sed. */
void write_sample(const char *path, const char *kind, const char *edit);

/* Two pages of one line each. `trailer` is added to its trailer's entries. */
void write_pdf(const char *path, const char *const pages[2], const char *trailer);

#endif
