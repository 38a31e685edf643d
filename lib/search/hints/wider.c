/* Searches again with -s and with --loose. */
#include "search/hints/wider.h"

#include <inttypes.h>
#include <string.h>

#include "search/searcher.h"

#define BOOK_BYTES_MAX ((position_t)16 << 20)

/* 0 also where the options do not combine, or the pattern is too long for them. */
static uint64_t count_with(const struct document *document, struct bytes pattern,
                           const struct match_options *options, struct task *task)
{
    struct matches *matches = NULL;
    const bool found =
        search_once(document, NULL, pattern, options, task, &matches, NULL) == SUFEX_OK;
    const uint64_t count = found ? matches_count(matches) : 0;
    matches_release(matches);
    return count;
}

sufex_status wider_hint(const struct document *document, struct bytes pattern,
                        const struct match_options *options, struct task *task,
                        struct buffer *sentence)
{
    if (options->loose || !pattern.length || document_length(document) > BOOK_BYTES_MAX ||
        document_info(document).sequence || !document_is_decoded(document))
        return SUFEX_OK;
    struct match_options spaced = *options, loose = *options;
    spaced.any_space = loose.loose = true;
    const uint64_t with_spaces = !options->any_space && memchr(pattern.data, ' ', pattern.length)
                                     ? count_with(document, pattern, &spaced, task)
                                     : 0;
    const uint64_t count = with_spaces ? with_spaces : count_with(document, pattern, &loose, task);
    if (count)
        buffer_printf(sentence, "%s would find %" PRIu64, with_spaces ? "-s" : "--loose", count);
    return sentence->failed ? SUFEX_NO_MEMORY : SUFEX_OK;
}
