/* The viewer and the lesson player without a terminal, with each of their allocations failing in
 * turn. They must then end on their usual screen, or have said that memory ran out. */
#include <limits.h>
#include <locale.h>
#include <poll.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "app/clock.h"
#include "lessons/player/player.h"
#include "support/shell.h"
#include "support/starve.h"
#include "tui/commands/table.h"
#include "tui/prompt/prompt.h"
#include "tui/screen/frame.h"

/* The exit status of a run in which an allocation failed, and that of line_require(). */
#define STARVED 2

static const struct source SOURCES[] = {{.path = "a"}, {.path = "b"}};

static struct bytes no_key(void)
{
    return bytes_of("");
}

static nlink_t count_threads(void)
{
    struct stat status;
    EXPECT(stat("/proc/self/task", &status) == 0, "the threads cannot be counted");
    return status.st_nlink;
}

struct trial {
    struct viewer viewer;
    struct canvas canvas;
    nlink_t threads; /* while no job runs */
    bool blamed;     /* a frame has named memory */
};

static bool shows(struct canvas canvas, const char *word)
{
    const size_t length = strlen(word), cells = (size_t)canvas.rows * (size_t)canvas.columns;
    for (size_t at = 0, same = 0; at < cells; at++) {
        same = canvas.cells[at].text[0] == word[same] ? same + 1 : 0;
        if (same == length)
            return true;
    }
    return false;
}

/* Draws until no job runs, and none has news. */
static void settle(struct trial *trial)
{
    struct jobs *jobs = trial->viewer.reading.jobs;
    for (bool busy = true; busy;) {
        jobs_drain(jobs);
        canvas_clear(trial->canvas);
        busy = screen_draw(&trial->viewer, trial->canvas).deadline <= clock_now();
        trial->blamed |= shows(trial->canvas, "memory") || shows(trial->canvas, "no room");
        while (count_threads() > trial->threads)
            sched_yield();
        busy |= poll(&(struct pollfd){jobs_descriptor(jobs), POLLIN, 0}, 1, 0) > 0;
    }
}

/* Writes the last screen to the file `screen`, unless memory was blamed. Returns whether the
 * allocation was reached. */
static bool press(const char *keys, long allocation)
{
    static struct trial trial;
    trial = (struct trial){.canvas = canvas_create(24, 80), .threads = count_threads()};
    struct events events = {0};
    buffer_printf(&events.bytes, "%s", keys);
    const struct viewer_request request = {.reading = {SOURCES, COUNT_OF(SOURCES), .threads = 1}};
    starve_start(allocation);
    const sufex_status status = viewer_open(&trial.viewer, &request, NULL);
    trial.blamed = status == SUFEX_NO_MEMORY;
    if (status == SUFEX_OK) {
        commands_open_prompt(no_key);
        settle(&trial);
        for (struct event event; events_next(&events, true, &event); settle(&trial))
            commands_handle(&trial.viewer, &event);
    }
    const bool starved = starve_stop();
    if (status == SUFEX_OK)
        settle(&trial);
    struct buffer screen = {0};
    /* The title is left out, as it tells how long indexing took. */
    canvas_export(canvas_window(trial.canvas, (struct rectangle){1, 0, 23, 80}), &screen);
    if (!trial.blamed)
        write_file("screen", buffer_bytes(&screen));
    viewer_close(&trial.viewer);
    buffer_free(&screen);
    buffer_free(&events.bytes);
    canvas_free(&trial.canvas);
    return starved;
}

/* Readline's state is global, so each run has a process of its own. The prompt may end that. */
static bool press_in_child(const char *keys, long allocation)
{
    unlink("screen");
    unlink("saved.json");
    fflush(NULL);
    const pid_t child = fork();
    if (child == 0)
        _exit(press(keys, allocation) ? STARVED : 0);
    int status;
    EXPECT(child > 0 && waitpid(child, &status, 0) == child, "no process");
    EXPECT(WIFEXITED(status) && (!status || WEXITSTATUS(status) == STARVED),
           "wait status %#x without allocation %ld", status, allocation);
    return status;
}

static void starve_keys(const char *keys)
{
    static struct buffer fed, starved;
    setlocale(LC_CTYPE, "C.UTF-8");
    setenv("XDG_STATE_HOME", "/dev/null", 1);
    write_file("a", bytes_of("the cat sat on the mat\nthe Cat ate the rat\n\na cafe by the mat\n"));
    write_file("b", bytes_of("so the cat sat on the mat\nthe Cat ate the rat\n"));
    press_in_child(keys, LONG_MAX);
    read_file("screen", &fed);
    long allocation = 1;
    for (; press_in_child(keys, allocation); allocation++) {
        if (access("screen", F_OK) != 0)
            continue;
        read_file("screen", &starved);
        EXPECT(bytes_equal(buffer_bytes(&starved), buffer_bytes(&fed)),
               "without allocation %ld:\n%.1900s\nand not:\n%.1900s", allocation,
               buffer_string(&starved), buffer_string(&fed));
    }
    EXPECT(allocation > 1, "the viewer allocates nothing");
}

TEST(the_search_without_memory)
{
    starve_keys("at\033[B\033i\001c");
    starve_keys("c\t\033xt");
    starve_keys("ca\0338\025ma\033&\033}");
    starve_keys("at\033!th\030ssaved.json\r");
    starve_keys("at\001\030r\031\030b74\r");
    starve_keys("CAF");
    starve_keys("a\377b\002\177\025\031\n");
    starve_keys("\033g2\r\030T");
    starve_keys("\0331tree");
}

TEST(the_panels_without_memory)
{
    starve_keys("t\0332\030\027\025saved.json\r");
    starve_keys("t\0333\033[Z\033[B\r");
    starve_keys("\033it\0333");
    starve_keys("t\0334\033v");
    starve_keys("t\0335");
    starve_keys("t\0336");
    starve_keys("t\030l");
    starve_keys("\0330\033+\033o");
    starve_keys("a\0330\030W");
    starve_keys("\030Ab\r");
    starve_keys("\030C");
}

/* Steps, edits both fields and meets a question. Writes each screen to `screens`, or empties that
 * if one blames memory. Returns whether the allocation was reached. */
static bool visit_lesson(const char *name, long allocation, struct buffer *screens)
{
    static const int KEYS[] = {PRESS_RIGHT,  PRESS_END,  't', PRESS_ENTER, 'p',
                               PRESS_ESCAPE, PRESS_HOME, 'a', PRESS_RIGHT, PRESS_RIGHT};
    struct canvas canvases[COUNT_OF(KEYS)];
    for (size_t i = 0; i < COUNT_OF(KEYS); i++)
        canvases[i] = canvas_create(24, 130);
    struct player *player;
    const struct lesson_request request = {.name = name, .text = "aba", .pattern = "ab"};
    EXPECT_OK(player_create(&request, &player, NULL));
    bool blamed = false;
    starve_start(allocation);
    for (size_t i = 0; i < COUNT_OF(KEYS) && !blamed; i++) {
        player_press(player, KEYS[i]);
        player_retype(player, bytes_of("abb"), 0);
        player_draw(player, canvases[i], &(int){0}, &(int){0});
        blamed = shows(canvases[i], "out of memory");
    }
    const bool starved = starve_stop();
    player_free(player);
    buffer_clear(screens);
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) {
        if (!blamed)
            canvas_export(canvases[i], screens);
        canvas_free(&canvases[i]);
    }
    return starved;
}

TEST(the_lesson_player_without_memory)
{
    static const char *const NAMES[] = {"kmp", "sa-is", "lz77"};
    static struct buffer fed, starved;
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        visit_lesson(NAMES[i], LONG_MAX, &fed);
        EXPECT(fed.length, "%s blames memory unasked", NAMES[i]);
        long allocation = 1;
        for (; visit_lesson(NAMES[i], allocation, &starved); allocation++)
            EXPECT(!starved.length || bytes_equal(buffer_bytes(&starved), buffer_bytes(&fed)),
                   "%s looks different without allocation %ld", NAMES[i], allocation);
        EXPECT(allocation > 1, "%s allocates nothing", NAMES[i]);
    }
}
