/* A zip whose members can be read in any order, as those of a book or an office file must be. */
#ifndef TEXT_FORMATS_PACKAGE_H
#define TEXT_FORMATS_PACKAGE_H

#include "text/formats/container.h"
#include "text/formats/extraction.h"
#include "text/formats/markup.h"

#define NO_MEMBER SIZE_MAX

struct package;

/* Lists the members of the zip that `stream` holds, of which nothing has been read yet. Close the
 * result whatever this returns. */
sufex_status package_open(struct stream *stream, struct extraction *extraction,
                          struct package **result, struct failure *failure);
void package_close(struct package *package);

/* CONTAINER_EPUB, CONTAINER_DOCX, CONTAINER_ODT, or else CONTAINER_ZIP. */
enum container package_kind(const struct package *package);

/* Whether it is a spreadsheet, a presentation or the like, which are zips of XML too. */
bool package_is_office_file(const struct package *package);

/* Members are numbered in the order in which they lie. */
size_t package_count(const struct package *package);
const char *package_name(const struct package *package, size_t member);

/* The member of that name, if need be in another case; or NO_MEMBER. */
size_t package_find(const struct package *package, const char *name);

/* The member that `reference`, a relative URL in the member `base`, leads to; or NO_MEMBER. Nothing
 * outside the package is ever looked for. */
sufex_status package_follow(const struct package *package, const char *base, const char *reference,
                            size_t *member);

/* Says that a member will be read. If it is passed on the way to another it is kept in memory, so
 * that reading all of them, in any order, takes one pass. */
void package_expect(struct package *package, size_t member);

/* The contents of a member, as a stream that holds until the next is asked for. */
sufex_status package_read(struct package *package, size_t member, struct stream **contents,
                          struct failure *failure);

/* Parses a member as XML. A failure names the member. */
sufex_status package_parse(struct package *package, size_t member, struct markup_handler handler,
                           struct failure *failure);

/* Writes `cause`, if there is one, after the name of a member. Returns `status`. */
sufex_status package_fail(const struct package *package, size_t member, sufex_status status,
                          const struct failure *cause, struct failure *failure);

#endif
