/* Searches again with -s, with --loose, with -E and without -w. */
#include "search/hints/wider.h"

#include <inttypes.h>
#include <string.h>

#include "search/searcher.h"

#define BOOK_BYTES_MAX ((position_t)16 << 20)

/* The scripts that put no spaces between words, as Chinese and Thai, are among those from here on.
 */
#define THREE_BYTE_LEAD 0xE0

/* The count is 0 also where the options do not combine, or the pattern is too long for them. */
static sufex_status count_with(const struct document *document, struct bytes pattern,
                               const struct match_options *options, struct task *task,
                               uint64_t *count)
{
    struct matches *matches = NULL;
    const sufex_status status = search_once(document, NULL, pattern, options, task, &matches, NULL);
    *count = status == SUFEX_OK ? matches_count(matches) : 0;
    matches_release(matches);
    return status == SUFEX_NO_MEMORY ? status : SUFEX_OK;
}

/* Signs that plain text seldom has. A lone dot, plus or bracket is too common to tell. */
static bool looks_like_expression(struct bytes pattern)
{
    static const char *const SIGNS[] = {"|",  ".*",  ".+",  "]*",  "]+",
                                        "]{", "\\b", "\\d", "\\s", "\\w"};
    for (size_t i = 0; i < COUNT_OF(SIGNS); i++)
        if (memmem(pattern.data, pattern.length, SIGNS[i], strlen(SIGNS[i])))
            return true;
    return pattern.data[0] == '^' || pattern.data[pattern.length - 1] == '$';
}

sufex_status wider_hint(const struct document *document, struct bytes pattern,
                        const struct match_options *options, struct task *task,
                        struct buffer *sentence)
{
    if (options->loose || !pattern.length || document_length(document) > BOOK_BYTES_MAX ||
        document_info(document).sequence || !document_is_decoded(document))
        return SUFEX_OK;
    struct match_options spaced = *options, loose = *options, regex = *options,
                         unbounded = *options;
    spaced.any_space = loose.loose = regex.regex = true;
    unbounded.whole_words = false;
    const struct {
        const char *option;
        const struct match_options *options;
        bool likely;
    } modes[] = {
        {"-s", &spaced, !options->any_space && memchr(pattern.data, ' ', pattern.length)},
        {"--loose", &loose, true},
        {"-E", &regex, !options->regex && looks_like_expression(pattern)},
        {"leaving out -w", &unbounded, options->whole_words && pattern.data[0] >= THREE_BYTE_LEAD},
    };
    for (size_t i = 0; i < COUNT_OF(modes) && !sentence->length; i++) {
        uint64_t count = 0;
        const sufex_status status =
            modes[i].likely ? count_with(document, pattern, modes[i].options, task, &count)
                            : SUFEX_OK;
        if (status != SUFEX_OK)
            return status;
        if (count)
            buffer_printf(sentence, "%s would find %" PRIu64, modes[i].option, count);
    }
    return sentence->failed ? SUFEX_NO_MEMORY : SUFEX_OK;
}
