/* Asks each part that may know why a pattern has no match. */
#include "search/hints/no_match.h"

#include <string.h>

#include "search/hints/html.h"
#include "search/hints/sequence.h"
#include "text/encoding/hint.h"

sufex_status no_match_hint(const struct document *document, struct bytes pattern,
                           const struct match_options *options, const char *wildcard_name,
                           struct task *task, struct buffer *sentence)
{
    if (options->regex && (memmem(pattern.data, pattern.length, "\\<", 2) ||
                           memmem(pattern.data, pattern.length, "\\>", 2)))
        return buffer_printf(sentence, "\\< and \\> are plain signs; \\b is a word's edge")
                   ? SUFEX_OK
                   : SUFEX_NO_MEMORY;
    sufex_status status = sequence_hint(document, pattern, options, wildcard_name, task, sentence);
    if (status == SUFEX_OK && !sentence->length)
        status = html_hint(document, pattern, options, task, sentence);
    if (status != SUFEX_OK || sentence->length)
        return status;
    return encoding_hint(document, pattern, options->ignore_case, task, sentence);
}
