/* Bytes from a terminal into the viewer's state. The first two are the screen's size. However they
 * leave it, the count must be the naive one. Saved panels go to the working folder. */
#include <locale.h>
#include <sched.h>
#include <stdlib.h>

#include "fuzz/targets.h"
#include "support/oracle.h"
#include "tui/commands/table.h"
#include "tui/prompt/prompt.h"
#include "tui/screen/frame.h"

#define EVENTS_MAX 200
#define PATTERN_BYTES_MAX 4096

static const struct source SOURCES[] = {
    {.text = {(const uint8_t *)"banana bandana\n\tna\xC3\xAFve \xE8\xAA\x9E\n\nabab\xFF", 33}},
    {.text = {(const uint8_t *)"a cabana", 8}},
};

static struct bytes no_key(void)
{
    return bytes_of("");
}

static void check_pattern(const struct viewer *viewer)
{
    struct buffer prepared = {0};
    if (!viewer->question &&
        (document_prepare(viewer->reading.document, prompt_line().text,
                          viewer->search.options.regex, &prepared) != SUFEX_OK ||
         !bytes_equal(buffer_bytes(&prepared), isearch_pattern(&viewer->search))))
        abort();
    buffer_free(&prepared);
}

static void check_count(struct viewer *viewer, struct canvas canvas)
{
    const struct isearch *search = &viewer->search;
    if (!match_options_exact(&search->options))
        return;
    do {
        sched_yield();
        screen_draw(viewer, canvas);
    } while (!isearch_caught_up(search) || viewer->reading.load);
    const struct document *document = viewer->reading.document;
    uint64_t count = 0;
    for (size_t i = 0; i < COUNT_OF(SOURCES); i++) {
        const struct span span = document_record(document, i).span;
        count +=
            naive_count((struct bytes){document_bytes(document) + span.start, span_length(span)},
                        isearch_pattern(search));
    }
    if (count != (search->matches ? matches_count(search->matches) : 0))
        abort();
}

int fuzz_keys(const uint8_t *data, size_t size)
{
    if (size < 2)
        return 0;
    setlocale(LC_CTYPE, "C.UTF-8");
    setenv("XDG_STATE_HOME", "/dev/null", 1);
    setenv("INPUTRC", "/dev/null", 1);
    struct canvas canvas = canvas_create(1 + data[0] % 32, 1 + data[1] % 100);
    const struct viewer_request request = {.reading = {SOURCES, COUNT_OF(SOURCES), .threads = 1}};
    struct viewer viewer;
    if (viewer_open(&viewer, &request, NULL) != SUFEX_OK)
        abort();
    commands_open_prompt(no_key);
    do
        screen_draw(&viewer, canvas);
    while (!viewer.search.segments);

    struct events events = {0};
    buffer_append(&events.bytes, data + 2, size - 2);
    struct event event;
    for (int count = 0; count < EVENTS_MAX && events_next(&events, true, &event) &&
                        prompt_line().text.length < PATTERN_BYTES_MAX;
         count++) {
        commands_handle(&viewer, &event);
        canvas_clear(canvas);
        screen_draw(&viewer, canvas);
        check_pattern(&viewer);
    }
    check_count(&viewer, canvas);
    prompt_interrupt();
    if (viewer.question)
        viewer_end_question(&viewer, false);
    prompt_leave_history();
    viewer_close(&viewer);
    buffer_free(&events.bytes);
    canvas_free(&canvas);
    return 0;
}
