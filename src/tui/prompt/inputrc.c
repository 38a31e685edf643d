/* Reads the user's inputrc. Readline parses every line and decides every condition; this file only
 * follows the nesting of the conditions, and opens included files. */
#include "tui/prompt/inputrc.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include <readline/readline.h>

#define BLANKS " \t"

/* The most files that are read in all, which ends a file that includes itself. */
#define FILES_MAX 100

struct inputrc {
    void (*enter)(void), (*leave)(void);
    size_t files;
    size_t depth;     /* of the open conditions */
    size_t own_depth; /* that of the open `$if sufex`, or 0 */
};

/* What follows `word` at the start of `text`, or NULL if it starts with another. */
static const char *after_word(const char *text, const char *word)
{
    text += strspn(text, BLANKS);
    const size_t length = strcspn(text, BLANKS);
    if (length != strlen(word) || strncasecmp(text, word, length) != 0)
        return NULL;
    return text + length + strspn(text + length, BLANKS);
}

static void follow_condition(struct inputrc *inputrc, const char *directive)
{
    const char *condition = after_word(directive, "if");
    const bool ends = after_word(directive, "endif");
    if (condition) {
        inputrc->depth++;
        if (!inputrc->own_depth && after_word(condition, rl_readline_name)) {
            inputrc->own_depth = inputrc->depth;
            inputrc->enter();
        }
    } else if (inputrc->depth && (ends || after_word(directive, "else"))) {
        if (inputrc->own_depth == inputrc->depth) {
            inputrc->own_depth = 0;
            inputrc->leave();
        }
        inputrc->depth -= ends;
    }
}

static bool read_file(struct inputrc *inputrc, const char *name)
{
    char *path = tilde_expand(name);
    FILE *file = inputrc->files++ < FILES_MAX ? fopen(path, "re") : NULL;
    free(path);
    if (!file)
        return false;
    char *whole = NULL;
    for (size_t capacity = 0; getline(&whole, &capacity, file) > 0;) {
        char *line = whole + strspn(whole, BLANKS);
        line[strcspn(line, "\n")] = '\0';
        const char *included = *line == '$' ? after_word(line + 1, "include") : NULL;
        if (*line == '$')
            follow_condition(inputrc, line + 1);
        /* Under a false condition, readline passes over the included lines too. */
        if (included)
            read_file(inputrc, included);
        else if (*line && *line != '#')
            rl_parse_and_bind(line);
    }
    free(whole);
    fclose(file);
    return true;
}

void inputrc_read(void (*enter)(void), void (*leave)(void))
{
    struct inputrc inputrc = {.enter = enter, .leave = leave};
    const char *named = getenv("INPUTRC");
    if (named && *named)
        read_file(&inputrc, named);
    else if (!read_file(&inputrc, "~/.inputrc"))
        read_file(&inputrc, "/etc/inputrc");
    /* A condition that is left open ends with the file. */
    while (inputrc.depth) {
        follow_condition(&inputrc, "endif");
        rl_parse_and_bind((char[]){"$endif"});
    }
}
