/* The viewer's default options. */
#include "cli/defaults.h"

#include <stdlib.h>
#include <string.h>

#define VARIABLE "SUFEX_DEFAULT_OPTS"
#define BLANKS " \t\n"

/* Cuts `text` into words, each ended by a NUL, with a shell's quotes and backslashes but none of
 * its expansions. Returns how many there are, or -1 if a quote is left open. */
static int split_words(const char *text, struct buffer *words)
{
    int count = 0;
    for (; *(text += strspn(text, BLANKS)); count++) {
        char quote = '\0';
        for (; *text && (quote || !strchr(BLANKS, *text)); text++) {
            if (quote ? *text == quote : *text == '"' || *text == '\'') {
                quote = (char)(quote ? '\0' : *text);
                continue;
            }
            if (*text == '\\' && text[1] && (!quote || (quote == '"' && strchr("\"\\", text[1]))))
                text++;
            buffer_append(words, text, 1);
        }
        if (quote)
            return -1;
        buffer_append(words, "", 1);
    }
    return count;
}

/* The defaults must make sense alone, or they would change what the arguments mean. */
static sufex_status check_alone(int count, char **defaults, struct failure *failure)
{
    struct options alone;
    struct failure cause = {""};
    sufex_status status = options_parse(&alone, FOR_VIEW, count, defaults, &cause);
    if (status == SUFEX_OK && (alone.operand_count || alone.pattern || alone.help ||
                               alone.version || strcmp(defaults[count - 1], "--") == 0))
        status = FAIL(&cause, SUFEX_INVALID, "it may hold settings, but no file or pattern");
    options_free(&alone);
    return status == SUFEX_OK
               ? status
               : FAIL(failure, status, VARIABLE ": %s", failure_cause(&cause, status));
}

sufex_status defaults_apply(struct options *options, int count, char **arguments,
                            struct buffer *words, struct failure *failure)
{
    const char *text = getenv(VARIABLE);
    const int added = text ? split_words(text, words) : 0;
    if (added <= 0)
        return added ? FAIL(failure, SUFEX_INVALID, VARIABLE ": a quote is not closed") : SUFEX_OK;
    char **all = words->failed ? NULL : calloc((size_t)count + (size_t)added + 1, sizeof *all);
    if (!all)
        return SUFEX_NO_MEMORY;
    all[0] = arguments[0];
    char *word = (char *)words->data;
    for (int i = 1; i <= added; i++, word += strlen(word) + 1)
        all[i] = word;
    sufex_status status = check_alone(added + 1, all, failure);
    if (status == SUFEX_OK) {
        memcpy(all + added + 1, arguments + 1, (size_t)(count - 1) * sizeof *all);
        options_free(options);
        status = options_parse(options, FOR_VIEW, count + added, all, failure);
    }
    free(all);
    return status;
}
