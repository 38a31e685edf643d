/* Reading the document again. */
#include "tui/reopen.h"

#include "tui/prompt/prompt.h"
#include "tui/terminal/terminal.h"

/* What outlasts the document. */
struct kept_view {
    struct places places;
    struct pager pager;
    struct layout layout;
    bool following, bare, panels[ID_COUNT];
    struct buffer pattern, pin_texts[PINS_MAX];
    struct pin pins[PINS_MAX];
    size_t pin_count;
};

static struct stamp stamp_now(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 ? stamp_of(&status) : (struct stamp){0};
}

static bool same_stamp(struct stamp a, struct stamp b)
{
    return a.size == b.size && a.inode == b.inode && a.modified == b.modified &&
           a.changed == b.changed;
}

struct before_editing reopen_prepare(const struct viewer *viewer, position_t position)
{
    const struct document *document = viewer->reading.document;
    const struct spot focus = spot_at(document, position);
    const char *path = document_record(document, focus.record).file_name;
    return (struct before_editing){
        path, stamp_now(path), {focus, spot_at(document, viewer->viewport.top)}};
}

/* A log's growth is no reason, nor a rotation from before: reading again would lose the old log. */
static bool has_changed(const struct viewer *viewer, const char *path, struct stamp before)
{
    const struct stamp after = stamp_now(path);
    const bool grown = after.inode == before.inode && after.size > before.size;
    return viewer->reading.changed ||
           (!same_stamp(before, after) && !(grown && viewer->reading.following));
}

/* False if there was no memory for it all. */
static bool keep_view(struct viewer *viewer, struct kept_view *kept)
{
    const struct bytes pattern = prompt_line().text;
    *kept = (struct kept_view){viewer->places, viewer->pager, viewer->viewport.layout,
                               .bare = viewer->bare};
    kept->pager.before.pattern = (struct buffer){0};
    kept->following = viewer->reading.following;
    kept->places.rest = 0;
    for (size_t id = 0; id < ID_COUNT; id++)
        kept->panels[id] = viewer->panels.slots[id].state != NULL;
    bool whole = buffer_append(&kept->pattern, pattern.data, pattern.length);
    kept->pin_count = pins_count(viewer->side_searches.pins);
    for (size_t i = 0; i < kept->pin_count; i++) {
        const struct pin pin = kept->pins[i] = pins_get(viewer->side_searches.pins, i);
        whole &= buffer_append(&kept->pin_texts[i], pin.text.data, pin.text.length);
    }
    return whole;
}

static void restore_view(struct viewer *viewer, const struct kept_view *kept)
{
    struct layout *layout = &viewer->viewport.layout;
    struct pins *pins = viewer->side_searches.pins;
    viewer->places = kept->places;
    viewer->pager = kept->pager;
    viewer->bare = kept->bare;
    reading_follow(&viewer->reading, kept->following);
    layout->wrap = kept->layout.wrap;
    layout->prose = kept->layout.prose;
    layout->left = kept->layout.left;
    layout->left_in_bytes = kept->layout.left_in_bytes;
    for (size_t id = 0; id < ID_COUNT; id++)
        if (kept->panels[id])
            viewer_has_memory(viewer, panel_set_toggle(&viewer->panels, (enum panel_id)id));
    for (size_t i = 0; i < kept->pin_count; i++) {
        const struct pin *pin = &kept->pins[i];
        if (pins_add(pins, buffer_bytes(&kept->pin_texts[i]), &pin->options, NULL) == SUFEX_OK)
            pins_set(pins, pins_count(pins) - 1, pin->role, pin->off);
        else
            viewer_say(viewer, STYLE_BAD, "A pin could not be kept");
    }
    /* The new search has to see the pattern typed. */
    prompt_replace((struct span){0, kept->pattern.length}, bytes_of(""));
    prompt_take_edit();
    prompt_replace((struct span){0, 0}, buffer_bytes(&kept->pattern));
    viewer_follow_prompt(viewer);
}

static sufex_status check_sources(const struct reading_request *request, struct failure *failure)
{
    struct corpus_options options = request->options;
    options.document.list_late = true;
    struct corpus *corpus = NULL;
    const sufex_status status =
        corpus_open(request->sources, request->source_count, &options, &corpus, failure);
    corpus_close(corpus);
    return status;
}

sufex_status reopen_as(struct viewer *viewer, const struct viewer_request *request, bool same_lines,
                       bool *reopened, struct failure *failure)
{
    const struct filter *filter = &viewer->lines.filter;
    struct viewer_request again = *request;
    again.options = viewer->search.options;
    again.lines =
        (struct line_view_request){filter->on,
                                   {filter->typed.terms, filter->typed.count, filter->invert},
                                   viewer->viewport.layout.context};
    struct kept_view kept;
    struct failure cause = {""};
    sufex_status status =
        keep_view(viewer, &kept) ? check_sources(&again.reading, &cause) : SUFEX_NO_MEMORY;
    *reopened = false;
    if (status != SUFEX_OK) {
        viewer_say(viewer, STYLE_BAD, "%s; this is still the text from before%s",
                   failure_cause(&cause, status), same_lines ? " the edit" : "");
        status = SUFEX_OK;
    } else {
        kept.places = same_lines ? kept.places : (struct places){0};
        kept.places.destination = again.destination;
        viewer_close(viewer);
        terminal_guard(NULL);
        status = viewer_open(viewer, &again, failure);
        terminal_guard(viewer->reading.document);
        reading_await_start(&viewer->reading);
        *reopened = status == SUFEX_OK;
        if (*reopened)
            restore_view(viewer, &kept);
    }
    buffer_free(&kept.pattern);
    for (size_t i = 0; i < kept.pin_count; i++)
        buffer_free(&kept.pin_texts[i]);
    return status;
}

sufex_status reopen_if_changed(struct viewer *viewer, const struct viewer_request *request,
                               const struct before_editing *before, struct failure *failure)
{
    if (!has_changed(viewer, before->path, before->stamp))
        return SUFEX_OK;
    if (!document_regular_files(viewer->reading.document)) {
        viewer_say(
            viewer, STYLE_BAD,
            "Some of the text is not from a file; this is still the text from before the edit");
        return SUFEX_OK;
    }
    struct viewer_request again = *request;
    again.destination = before->view;
    bool reopened;
    return reopen_as(viewer, &again, true, &reopened, failure);
}
