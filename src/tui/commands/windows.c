/* Commands for the panels, and those that write files. */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "tui/commands/handlers.h"

#define SAVED_PANELS_MAX 1000

void toggle_panel(struct viewer *viewer, int id)
{
    viewer_has_memory(viewer, panel_set_toggle(&viewer->panels, (enum panel_id)id));
}

void toggle_comparison(struct viewer *viewer, int unused)
{
    (void)unused;
    viewer_has_memory(viewer, panel_set_toggle_zoomed(&viewer->panels, ID_COMPARE));
}

/* The panel that a key is for, or ID_DOCUMENT and a word of help. */
static enum panel_id target(struct viewer *viewer)
{
    const enum panel_id id = panel_set_target(&viewer->panels);
    if (id == ID_DOCUMENT)
        viewer_say(viewer, STYLE_STRONG, "That key is for a panel: F2 to F6 open them");
    return id;
}

void focus_next(struct viewer *viewer, int unused)
{
    (void)unused;
    if (target(viewer) != ID_DOCUMENT)
        panel_set_focus_next(&viewer->panels);
}

void zoom_panel(struct viewer *viewer, int unused)
{
    (void)unused;
    const enum panel_id id = target(viewer);
    if (id == ID_DOCUMENT)
        return;
    panel_set_focus(&viewer->panels, id);
    viewer->panels.zoomed = !viewer->panels.zoomed;
}

void panel_key(struct viewer *viewer, int action)
{
    const enum panel_id id = target(viewer);
    if (id != ID_DOCUMENT)
        viewer_act(viewer, id, (struct panel_event){.action = (enum panel_action)action});
}

/* Never overwrites: sufex-tree.dot, then sufex-tree-2.dot. */
static FILE *create_file(const char *stem, const char *extension, char *name, size_t size)
{
    FILE *file = NULL;
    errno = EEXIST;
    for (int number = 1; !file && errno == EEXIST && number <= SAVED_PANELS_MAX; number++) {
        if (number == 1)
            snprintf(name, size, "sufex-%s.%s", stem, extension);
        else
            snprintf(name, size, "sufex-%s-%d.%s", stem, number, extension);
        file = fopen(name, "wxe");
    }
    return file;
}

static void save_panel(struct viewer *viewer, const char *answer)
{
    static const struct form {
        const char *name, *extension;
    } FORMS[][3] = {{{"text", "txt"}, {"dot", "dot"}, {"json", "json"}},
                    {{"text", "txt"}, {"csv", "csv"}, {"json", "json"}},
                    {{"svg", "svg"}, {"csv", "csv"}, {"json", "json"}}};
    const enum panel_id id = panel_set_target(&viewer->panels);
    const struct form *forms = FORMS[PANELS[id]->forms];
    size_t form = 0;
    while (form < COUNT_OF(*FORMS) && strncasecmp(answer, forms[form].name, strlen(answer)) != 0)
        form++;
    if (form == COUNT_OF(*FORMS)) {
        viewer_say(viewer, STYLE_BAD, "'%s' is not %s, %s or json", answer, forms[0].name,
                   forms[1].name);
        return;
    }
    char name[64];
    FILE *file = create_file(PANELS[id]->name, forms[form].extension, name, sizeof name);
    if (!file) {
        viewer_say(viewer, STYLE_BAD, "%s: %s", name, strerror(errno));
        return;
    }
    const struct panel_input input = viewer_input_of(viewer, id);
    struct failure failure = {""};
    sufex_status status =
        PANELS[id]->save(viewer->panels.slots[id].state, &input, forms[form].name, file, &failure);
    const bool lost = ferror(file);
    if ((fclose(file) != 0 || lost) && status == SUFEX_OK)
        status = FAIL(&failure, SUFEX_IO, "%s: %s", name, strerror(errno));
    if (status == SUFEX_OK) {
        viewer_say(viewer, STYLE_STRONG, "Saved as %s%s%s", name, *failure.cause ? ": " : "",
                   failure.cause);
    } else {
        viewer_say(viewer, STYLE_BAD, "%s", failure_cause(&failure, status));
        unlink(name);
    }
}

void ask_to_save_panel(struct viewer *viewer, int unused)
{
    static const struct question FORM[] = {
        {"Save the panel as text, dot or json: ", save_panel},
        {"Save the table as text, csv or json: ", save_panel},
        {"Save the plot as svg, or the table as csv or json: ", save_panel}};
    (void)unused;
    const enum panel_id id = target(viewer);
    if (id != ID_DOCUMENT && PANELS[id]->save)
        viewer_ask(viewer, &FORM[PANELS[id]->forms]);
    else if (id != ID_DOCUMENT)
        viewer_say(viewer, STYLE_STRONG, "This panel cannot be saved");
}

void save_index(struct viewer *viewer, int unused)
{
    (void)unused;
    reading_save(&viewer->reading);
}
