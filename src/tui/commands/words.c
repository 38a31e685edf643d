/* Commands for the word panel and the word tree, which open their panel if need be. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "tui/commands/handlers.h"

static void bring_forward(struct viewer *viewer, enum panel_id id)
{
    struct panel_set *panels = &viewer->panels;
    if (panels->slots[id].state && panels->focus == ID_DOCUMENT)
        panels->slots[id].used = ++panels->clock;
    else if (panels->slots[id].state)
        panel_set_focus(panels, id);
    else
        toggle_panel(viewer, id);
}

static void send(struct viewer *viewer, enum panel_id id, enum panel_action action)
{
    bring_forward(viewer, id);
    if (viewer->panels.slots[id].state)
        viewer_act(viewer, id, (struct panel_event){.action = action});
}

void toggle_word_tree(struct viewer *viewer, int unused)
{
    (void)unused;
    send(viewer, ID_TREE, PANEL_WORD_TREE);
}

/* The repeats have a threshold and rows to hide too. */
void words_key(struct viewer *viewer, int action)
{
    const bool repeats = panel_set_target(&viewer->panels) == ID_REPEATS;
    send(viewer, repeats ? ID_REPEATS : ID_WORDS, (enum panel_action)action);
}

static void compare_with(struct viewer *viewer, const char *answer)
{
    const char *home = getenv("HOME");
    const bool at_home = home && strncmp(answer, "~/", 2) == 0;
    struct buffer path = {0};
    struct stat file;
    if (!*answer)
        return;

    /* Standard input, a device or a pipe could be the terminal, or never end. */
    buffer_printf(&path, "%s%s",
                  at_home               ? home
                  : strcmp(answer, "-") ? ""
                                        : "./",
                  answer + at_home);
    if (path.failed || stat(buffer_string(&path), &file) != 0) {
        viewer_say(viewer, STYLE_BAD, "%s: %s", answer, strerror(path.failed ? ENOMEM : errno));
    } else if (!S_ISREG(file.st_mode) && !S_ISDIR(file.st_mode)) {
        viewer_say(viewer, STYLE_BAD, "%s is not a file or a folder", answer);
    } else {
        word_indexer_compare(&viewer->words, buffer_string(&path));
        send(viewer, ID_WORDS, PANEL_COMPARE);
    }
    buffer_free(&path);
}

void ask_to_compare_words(struct viewer *viewer, int unused)
{
    static const struct question SECOND = {"Compare the words with those of the file: ",
                                           compare_with};
    (void)unused;
    viewer_ask(viewer, &SECOND);
}
