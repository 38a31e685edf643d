/* The terminal loop: draw, wait, handle every key that has come, draw again. */
#include "tui/loop.h"

#include "app/clock.h"
#include "app/editor.h"
#include "base/os/os.h"
#include "tui/commands/table.h"
#include "tui/lesson_screen.h"
#include "tui/other_reading.h"
#include "tui/prompt/prompt.h"
#include "tui/reopen.h"
#include "tui/screen/frame.h"
#include "tui/short_text.h"
#include "tui/terminal/terminal.h"

/* The background gets at most one frame in this time, but more just after a key, whose count it may
 * bring. A key always gets its own. */
#define BACKGROUND_SECONDS 0.03

/* While keys flood in, as in a paste without brackets, a frame is drawn only this often. */
#define FLOOD_SECONDS 0.05

struct loop {
    struct viewer viewer;
    struct rereading reading;
    sufex_status status; /* of opening the document, at first or again */
    struct failure *failure;
};

static void open_lessons(struct viewer *viewer)
{
    struct failure failure = {""};
    bool quit = false;
    prompt_interrupt();
    const sufex_status status = lesson_screen_run_from_viewer(viewer, &quit, &failure);
    if (status != SUFEX_OK)
        viewer_say(viewer, STYLE_BAD, "%s", failure_cause(&failure, status));
    viewer->loop_request = quit ? LOOP_QUIT : LOOP_CONTINUE;
}

struct editing {
    const struct viewer *viewer;
    sufex_status status;
    struct failure failure;
};

static void run_editor(void *context)
{
    struct editing *editing = context;
    editing->status =
        editor_run(editing->viewer->reading.document, editing->viewer->loop_span.start,
                   terminal_input(), &editing->failure);
}

/* The place is noted first, as the editor may write over the text that it is found in. */
static void edit_file(struct loop *loop)
{
    struct viewer *viewer = &loop->viewer;
    struct editing editing = {viewer, SUFEX_OK, {""}};
    const struct before_editing before = reopen_prepare(viewer, viewer->loop_span.start);
    prompt_interrupt();
    terminal_lend(run_editor, &editing);
    loop->status = reopen_if_changed(viewer, &loop->reading.request, &before, loop->failure);
    viewer->loop_request = loop->status == SUFEX_OK ? LOOP_CONTINUE : LOOP_QUIT;
    if (loop->status != SUFEX_OK)
        return;
    if (editing.status != SUFEX_OK)
        viewer_say(viewer, STYLE_BAD, "%s", failure_cause(&editing.failure, editing.status));
    screen_draw(viewer, terminal_canvas()); /* keys that are waiting need the view's size */
}

static void switch_reading(struct loop *loop)
{
    prompt_interrupt();
    loop->status = other_reading_switch(&loop->viewer, &loop->reading, loop->failure);
    loop->viewer.loop_request = loop->status == SUFEX_OK ? LOOP_CONTINUE : LOOP_QUIT;
    if (loop->status == SUFEX_OK)
        screen_draw(&loop->viewer, terminal_canvas());
}

/* Returns how many bytes the events had. */
static size_t handle_events(struct loop *loop)
{
    struct viewer *viewer = &loop->viewer;
    size_t bytes = 0;
    for (struct event event; viewer->loop_request != LOOP_QUIT && terminal_event(&event);) {
        bytes += event.bytes.length;
        viewer->loop_request = LOOP_CONTINUE;
        commands_handle(viewer, &event);
        if (viewer->loop_request == LOOP_SUSPEND && !terminal_suspend())
            viewer_say(viewer, STYLE_STRONG,
                       "Cannot suspend: sufex was started without job control");
        else if (viewer->loop_request == LOOP_REPAINT)
            terminal_repaint();
        else if (viewer->loop_request == LOOP_LESSONS)
            open_lessons(viewer);
        else if (viewer->loop_request == LOOP_OTHER_READING)
            switch_reading(loop);
        else if (viewer->loop_request == LOOP_EDIT)
            edit_file(loop);
        else if (viewer->loop_request == LOOP_COPY)
            terminal_copy(
                (struct bytes){document_bytes(viewer->reading.document) + viewer->loop_span.start,
                               span_length(viewer->loop_span)});
    }
    return bytes;
}

static void run(struct loop *loop)
{
    struct viewer *viewer = &loop->viewer;
    double quiet_until = 0, key_at = clock_now();
    while (viewer->loop_request != LOOP_QUIT) {
        const struct frame_result frame = screen_draw(viewer, terminal_canvas());
        if (reading_misled(&viewer->reading) || viewer->loop_request == LOOP_QUIT)
            continue;
        terminal_show(frame.cursor_row, frame.cursor_column);

        enum arrival arrival = ARRIVAL_NOTHING;
        if (clock_now() < quiet_until)
            arrival = terminal_wait(-1, quiet_until);
        if (arrival == ARRIVAL_NOTHING)
            arrival = terminal_wait(jobs_descriptor(viewer->reading.jobs), frame.deadline);
        key_at = arrival == ARRIVAL_INPUT ? clock_now() : key_at;
        quiet_until = clock_now() + fmin(BACKGROUND_SECONDS, (clock_now() - key_at) / 4);
        if (arrival == ARRIVAL_WAKEUP)
            jobs_drain(viewer->reading.jobs);

        const double frame_due = clock_now() + FLOOD_SECONDS;
        while (arrival == ARRIVAL_INPUT && handle_events(loop) != 1 &&
               viewer->loop_request != LOOP_QUIT && clock_now() < frame_due)
            arrival = terminal_wait(-1, 0);
        if (arrival == ARRIVAL_HANG_UP)
            viewer->loop_request = LOOP_QUIT;
    }
}

static void show_frame(struct viewer *viewer)
{
    const struct frame_result frame = screen_draw(viewer, terminal_canvas());
    if (!reading_misled(&viewer->reading))
        terminal_show(frame.cursor_row, frame.cursor_column);
}

static void run_on_terminal(struct loop *loop, const struct loop_options *options)
{
    struct viewer *viewer = &loop->viewer;
    loop->status = terminal_open(options->colour, loop->failure);
    if (loop->status != SUFEX_OK)
        return;
    reading_await_start(&viewer->reading);
    /* The text does not wait for readline to start. */
    if (!loop->reading.request.pattern && !viewer->lines.filter.on)
        show_frame(viewer);
    commands_open_prompt(terminal_key);
    viewer_start(viewer, loop->reading.request.pattern);
    os_set_priority(OS_INTERACTIVE);
    run(loop);
    terminal_close();
    prompt_interrupt();
    if (viewer->question)
        viewer_end_question(viewer, false);
    viewer_remember(viewer);
    if (viewer->pick == PICK_MADE)
        options->take_pick(options->context, viewer->reading.document, viewer->picked);
}

sufex_status loop_run(const struct viewer_request *request, const struct loop_options *options,
                      struct failure *failure)
{
    struct loop loop = {.reading.request = *request, .failure = failure};
    loop.status = viewer_open(&loop.viewer, request, failure);
    terminal_guard(loop.viewer.reading.document);
    if (loop.status == SUFEX_OK &&
        !(options->quit_if_one_screen && short_text_print(&loop.viewer.reading, options->colour)))
        run_on_terminal(&loop, options);
    viewer_close(&loop.viewer);
    buffer_free(&loop.reading.piped);
    terminal_guard(NULL);
    return loop.status;
}
