/* The terminal loop: draw, wait, handle every key that has come, draw again. */
#include "tui/loop.h"

#include "app/clock.h"
#include "base/os/os.h"
#include "tui/commands/table.h"
#include "tui/lesson_screen.h"
#include "tui/prompt/prompt.h"
#include "tui/screen/frame.h"
#include "tui/terminal/terminal.h"

/* The background gets at most one frame in this time, but more just after a key, whose count it may
 * bring. A key always gets its own. */
#define BACKGROUND_SECONDS 0.03

/* While keys flood in, as in a paste without brackets, a frame is drawn only this often. */
#define FLOOD_SECONDS 0.05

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

/* Returns how many bytes the events had. */
static size_t handle_events(struct viewer *viewer)
{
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
    }
    return bytes;
}

static void run(struct viewer *viewer)
{
    struct jobs *jobs = viewer->reading.jobs;
    double quiet_until = 0, key_at = clock_now();
    while (viewer->loop_request != LOOP_QUIT) {
        const struct frame_result frame = screen_draw(viewer, terminal_canvas());
        if (reading_misled(&viewer->reading))
            continue;
        terminal_show(frame.cursor_row, frame.cursor_column);

        enum arrival arrival = ARRIVAL_NOTHING;
        if (clock_now() < quiet_until)
            arrival = terminal_wait(-1, quiet_until);
        if (arrival == ARRIVAL_NOTHING)
            arrival = terminal_wait(jobs_descriptor(jobs), frame.deadline);
        key_at = arrival == ARRIVAL_INPUT ? clock_now() : key_at;
        quiet_until = clock_now() + fmin(BACKGROUND_SECONDS, (clock_now() - key_at) / 4);
        if (arrival == ARRIVAL_WAKEUP)
            jobs_drain(jobs);

        const double frame_due = clock_now() + FLOOD_SECONDS;
        while (arrival == ARRIVAL_INPUT && handle_events(viewer) != 1 &&
               viewer->loop_request != LOOP_QUIT && clock_now() < frame_due)
            arrival = terminal_wait(-1, 0);
        if (arrival == ARRIVAL_HANG_UP)
            viewer->loop_request = LOOP_QUIT;
    }
}

sufex_status loop_run(const struct viewer_request *request, bool colour, struct failure *failure)
{
    struct viewer viewer;
    sufex_status status = viewer_open(&viewer, request, failure);
    terminal_guard(viewer.reading.document);
    if (status == SUFEX_OK)
        status = terminal_open(colour, failure);
    if (status == SUFEX_OK) {
        commands_open_prompt(terminal_key);
        viewer_start(&viewer, request->pattern);
        os_set_priority(OS_INTERACTIVE);
        run(&viewer);
        terminal_close();
        prompt_interrupt();
        if (viewer.question)
            viewer_end_question(&viewer, false);
        viewer_remember(&viewer);
    }
    viewer_close(&viewer);
    terminal_guard(NULL);
    return status;
}
