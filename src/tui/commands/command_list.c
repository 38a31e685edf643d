/* The help's list of commands: narrowing it, moving in it, and running the one chosen. */
#include "tui/commands/command_list.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "tui/commands/handlers.h"
#include "tui/commands/pager.h"
#include "tui/prompt/prompt.h"
#include "tui/screen/help.h"

/* Whether `word` starts a word of `text`, in any case. */
static bool has_word(const char *text, const char *word, size_t length)
{
    for (const char *at = text; *at; at++)
        if ((at == text || strchr(" -", at[-1])) && strncasecmp(at, word, length) == 0)
            return true;
    return false;
}

static bool has_words(const struct command *command, const char *words)
{
    while (*(words += strspn(words, " "))) {
        const size_t length = strcspn(words, " ");
        if (!has_word(command->help, words, length) && !has_word(command->name, words, length) &&
            !has_word(command->keys, words, length))
            return false;
        words += length;
    }
    return true;
}

/* 2 if the words are the command's name or its key, 1 if they start its name or its help. */
static int closeness(const struct command *command, const char *words)
{
    if (strcasecmp(command->name, words) == 0 || strcmp(command->keys, words) == 0)
        return 2;
    return strncasecmp(command->name, words, strlen(words)) == 0 ||
           strncasecmp(command->help, words, strlen(words)) == 0;
}

static void add_table(struct command_list *list, const struct command *table, size_t count,
                      const char *words, bool paging)
{
    const char *heading = NULL;
    for (const struct command *command = table; command < table + count; command++) {
        heading = command->heading ? command->heading : heading;
        if (!has_words(command, words) || list->count + 2 > LIST_LINES_MAX ||
            (paging && pager_hides(command)))
            continue;
        if (!list->count || list->lines[list->count - 1].heading != heading)
            list->lines[list->count++] = (struct list_line){heading, NULL};
        if (!list->cursor ||
            closeness(command, words) > closeness(list->lines[list->cursor].command, words))
            list->cursor = list->count;
        list->lines[list->count++] = (struct list_line){heading, command};
    }
}

static void make_list(const struct viewer *viewer, const char *words, struct command_list *list)
{
    list->count = list->cursor = 0;
    const bool paging = viewer->pager.on && !viewer->pager.typing;
    if (paging)
        add_table(list, PAGER_COMMANDS, PAGER_COMMAND_COUNT, words, paging);
    add_table(list, COMMANDS, COMMAND_COUNT, words, paging);
    for (int line = 0; line < list->count && viewer->help_choice; line++)
        if (list->lines[line].command == viewer->help_choice)
            list->cursor = line;
}

void command_list_make(const struct viewer *viewer, struct command_list *list)
{
    char words[128];
    const struct bytes typed = prompt_line().text;
    snprintf(words, sizeof words, "%.*s", (int)typed.length,
             typed.length ? (const char *)typed.data : "");
    make_list(viewer, words, list);
}

/* Moves by so many lines, and past a heading. */
static void move_cursor(struct viewer *viewer, int lines)
{
    struct command_list list;
    command_list_make(viewer, &list);
    if (!list.count)
        return;
    int cursor = MAX(MIN(list.cursor + lines, list.count - 1), 1);
    if (!list.lines[cursor].command)
        cursor += lines < 0 ? -1 : 1;
    viewer->help_choice = list.lines[cursor].command;
}

static void run_chosen(struct viewer *viewer, const char *words)
{
    struct command_list list;
    make_list(viewer, words, &list);
    if (!list.count)
        viewer_say(viewer, STYLE_STRONG, "No command has '%.40s'", words);
    else if (*words || viewer->help_choice)
        command_run(viewer, list.lines[list.cursor].command);
}

void open_help(struct viewer *viewer, int unused)
{
    static const struct question COMMAND = {.lead = "Command: ", .answer = run_chosen};
    static const struct question_list LIST = {help_draw, move_cursor, NULL,
                                              "↑↓ choose · Enter run · PgDn more · Esc closes"};
    (void)unused;
    viewer_ask(viewer, &COMMAND);
    viewer->help = true;
    viewer->help_choice = NULL;
    viewer->list = &LIST;
    viewer->list_page = viewer->panels.body.rows; /* until it has been drawn */
}
