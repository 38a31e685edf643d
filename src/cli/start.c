/* The viewer's operands that say where to start. */
#include "cli/start.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define DIGITS "0123456789"

static bool exists(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0;
}

/* Reads digits that end at a colon or at the end, and moves past both. 0 if there are none. */
static uint64_t take_number(const char **text)
{
    const size_t digits = strspn(*text, DIGITS);
    const char next = (*text)[digits];
    if (!digits || (next && next != ':'))
        return 0;
    const uint64_t number = strtoull(*text, NULL, 10);
    *text += digits + (next == ':');
    return MAX(number, 1);
}

/* What follows a +. False if it means nothing. */
static bool take_command(const char *command, struct viewer_request *request)
{
    if (command[0] == '/' && !request->pattern) {
        request->pattern = command + 1;
    } else if (strcmp(command, "G") == 0 || strcmp(command, "F") == 0) {
        request->at_end = true;
        request->reading.follow |= command[0] == 'F';
    } else if (*command && !command[strspn(command, DIGITS)]) {
        request->destination = (struct destination){.focus.line = take_number(&command)};
    } else {
        return false;
    }
    return true;
}

/* FILE:LINE, then perhaps :COLUMN, then perhaps the text, as compilers and find print them. */
static void take_place(struct source *operand, struct viewer_request *request, char **names)
{
    const char *word = operand->path;
    for (const char *colon = strchr(word, ':'); colon; colon = strchr(colon + 1, ':')) {
        const char *rest = colon + 1;
        const uint64_t line = take_number(&rest), column = take_number(&rest);
        char *name = *names;
        snprintf(name, (size_t)(colon - word) + 1, "%s", word);
        if (!line || !exists(name))
            continue;
        *names += strlen(name) + 1;
        operand->path = name;
        if (!request->destination.focus.line)
            request->destination =
                (struct destination){.focus = {0, line, MAX(column, 1) - 1, spot_file(name)}};
        return;
    }
}

enum outcome start_take(struct options *options, struct viewer_request *request, char **names)
{
    size_t room = 1, kept = 0;
    for (size_t i = 0; i < options->operand_count; i++)
        room += options->operands[i].path ? strlen(options->operands[i].path) + 1 : 0;
    char *unused = *names = malloc(room);
    if (!unused)
        return report_status(SUFEX_NO_MEMORY, NULL);
    for (size_t i = 0; i < options->operand_count; i++) {
        struct source operand = options->operands[i];
        if (operand.path && !operand.list && !exists(operand.path)) {
            if (operand.path[0] == '+' && take_command(operand.path + 1, request))
                continue;
            if (strncmp(operand.path, "+/", 2) == 0)
                return COMPLAIN("the pattern is given twice");
            take_place(&operand, request, &unused);
        }
        options->operands[kept++] = operand;
    }
    options->operand_count = kept;
    return OUTCOME_SUCCESS;
}
