/* The panels: which are open, which has the arrow keys, and where each goes on the screen. */
#ifndef TUI_SCREEN_PANEL_SET_H
#define TUI_SCREEN_PANEL_SET_H

#include "tui/panels/panel.h"

enum panel_id {
    ID_CONTEXT,
    ID_TREE,
    ID_AUTOMATON,
    ID_ARRAY,
    ID_REPEATS,
    ID_ENGINE,
    ID_FILES,
    ID_WORDS,
    ID_COMPARE,
    ID_COUNT,
    ID_DOCUMENT = ID_COUNT,
};

struct panel_set {
    struct panel_slot {
        void *state;           /* NULL while it is closed */
        uint64_t used;         /* when it was last opened or given the focus */
        struct rectangle area; /* with its heading; empty when there is no room */
    } slots[ID_COUNT];
    uint64_t clock;
    enum panel_id focus;
    bool zoomed;
    struct rectangle body, page; /* the area to share out, and the document's part */
    int page_rows_most;          /* all that a short document can use */
    const char *keys;            /* of the focused panel, if it had no room to show them */
};

extern const struct panel *const PANELS[ID_COUNT];

/* Opens or closes a panel. One that was open but crowded out comes forward. False without
 * memory. */
bool panel_set_toggle(struct panel_set *panels, enum panel_id id);

/* The same, but a panel that opens gets the focus and the whole screen. */
bool panel_set_toggle_zoomed(struct panel_set *panels, enum panel_id id);
void panel_set_close(struct panel_set *panels);

/* The panel that a panel's key is for: the focused one, or else the one last used. */
enum panel_id panel_set_target(const struct panel_set *panels);
void panel_set_focus(struct panel_set *panels, enum panel_id id);
void panel_set_focus_next(struct panel_set *panels);

void panel_set_arrange(struct panel_set *panels, struct rectangle body);

/* The panel at a place on the screen, or ID_DOCUMENT. */
enum panel_id panel_set_at(const struct panel_set *panels, int row, int column);

/* A panel that follows the match mode gets `by_mode`, and any other `real`. */
void panel_set_draw(struct panel_set *panels, const struct panel_input *real,
                    const struct panel_input *by_mode, struct canvas screen);

/* Whether an open panel, or any that is on the screen, shows a structure that follows the mode. */
bool panel_follows_mode(const struct panel_set *panels, enum panel_id id);
bool panel_set_follows_mode(const struct panel_set *panels);

/* Such panels are going to be given another text. */
void panel_set_forget(struct panel_set *panels);

void panel_draw_heading(struct canvas area, const char *title, const char *detail, bool focused);

bool rectangle_holds(struct rectangle area, int row, int column);

#endif
