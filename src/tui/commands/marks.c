/* Commands for marks, and for the way back from a jump. */
#include <string.h>

#include "tui/commands/handlers.h"

static const char LETTERS[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
_Static_assert(sizeof LETTERS == MARKS + 1, "each mark has a letter");

/* NULL, with a word of help, for anything but a letter. */
static struct spot *mark_named(struct viewer *viewer, const char *answer)
{
    const char *letter = strlen(answer) == 1 ? strchr(LETTERS, *answer) : NULL;
    if (!letter && *answer)
        viewer_say(viewer, STYLE_BAD, "A mark is a letter from a to z, small or capital");
    return letter ? &viewer->places.marks[letter - LETTERS] : NULL;
}

static void go_to_spot(struct viewer *viewer, struct spot spot)
{
    places_leave(viewer);
    viewport_jump(&viewer->viewport, spot_position(viewer->reading.document, spot));
    viewer_scrolled(viewer);
}

void go_back(struct viewer *viewer, int unused)
{
    (void)unused;
    if (viewer->places.back.line)
        go_to_spot(viewer, viewer->places.back);
    else
        viewer_say(viewer, STYLE_STRONG, "There has been no jump to go back from");
}

static void mark_place(struct viewer *viewer, const char *answer)
{
    struct spot *mark = mark_named(viewer, answer);
    if (mark)
        *mark = spot_at(viewer->reading.document, viewer->viewport.top);
}

static void go_to_mark(struct viewer *viewer, const char *answer)
{
    if (strcmp(answer, "'") == 0) {
        go_back(viewer, 0);
        return;
    }
    const struct spot *mark = mark_named(viewer, answer);
    if (mark && mark->line)
        go_to_spot(viewer, *mark);
    else if (mark)
        viewer_say(viewer, STYLE_STRONG, "No place is marked %s", answer);
}

void ask_for_mark(struct viewer *viewer, int to_go)
{
    static const struct question SET = {"Mark this place with the letter: ", mark_place};
    static const struct question GO = {"Go to mark, or ' for back: ", go_to_mark};
    viewer_ask(viewer, to_go ? &GO : &SET);
    viewer->one_key = true;
}
