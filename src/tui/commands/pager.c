/* The keys of --pager. */
#include "tui/commands/pager.h"

#include <string.h>

#include "tui/commands/handlers.h"
#include "tui/prompt/prompt.h"
#include "tui/terminal/keynames.h"

/* No document has more lines. */
#define NUMBER_MAX ((uint64_t)1 << 40)

/* A number before a key scrolls at most this many rows, as each has to be laid out. */
#define SCROLLED_MAX 10000

static void scroll_by(struct viewer *viewer, int direction, int usual)
{
    const uint64_t number = viewer->pager.number;
    if (number > SCROLLED_MAX)
        viewer_say(viewer, STYLE_BAD, "A key scrolls at most 10,000 rows; g goes to any line");
    else
        scroll_rows(viewer, direction * (number ? (int)number : MAX(usual, 1)));
}

static void by_line(struct viewer *viewer, int direction)
{
    scroll_by(viewer, direction, 1);
}

static void by_half(struct viewer *viewer, int direction)
{
    scroll_by(viewer, direction, viewer->viewport.rows / 2);
}

static void by_page(struct viewer *viewer, int direction)
{
    scroll_by(viewer, direction, viewer->viewport.rows);
}

static void to_edge_or_line(struct viewer *viewer, int direction)
{
    if (viewer->pager.number)
        places_go_to_number(viewer,
                            document_record_at(viewer->reading.document, viewer->viewport.top),
                            viewer->pager.number);
    else
        go_to_edge(viewer, direction);
}

static void to_percent(struct viewer *viewer, int unused)
{
    (void)unused;
    places_leave(viewer);
    viewport_jump(&viewer->viewport,
                  document_length(viewer->reading.document) * MIN(viewer->pager.number, 100) / 100);
    viewer_scrolled(viewer);
}

static void search_again(struct viewer *viewer, int direction)
{
    if (!isearch_pattern(&viewer->search).length) {
        viewer_say(viewer, STYLE_STRONG, "There is no pattern: / starts one");
        return;
    }
    direction = viewer->pager.prompt == PAGER_BACKWARD ? -direction : direction;
    step_match(viewer, direction);
    if (viewer->pager.number > 1)
        isearch_step(&viewer->search, direction * (int64_t)(viewer->pager.number - 1));
}

/* A pipe is read for as long as it is open, so it is enough to be at its end. */
static void follow_end(struct viewer *viewer, int unused)
{
    (void)unused;
    if (!document_info(viewer->reading.document).stream)
        reading_follow(&viewer->reading, true);
    go_to_edge(viewer, 1);
}

static void interrupt(struct viewer *viewer, int unused)
{
    (void)unused;
    if (!viewer->reading.following && !(viewer->viewport.at_end && viewer->reading.load)) {
        viewer->loop_request = LOOP_QUIT;
        return;
    }
    reading_follow(&viewer->reading, false);
    viewer_scrolled(viewer);
    viewer->viewport.at_end = viewer->base.at_end = false;
}

static void switch_option(struct viewer *viewer, const char *letter)
{
    if (strcmp(letter, "i") == 0 || strcmp(letter, "I") == 0)
        switch_mode(viewer, MODE_CASE);
    else if (strcmp(letter, "S") == 0)
        toggle_wrap(viewer, 0);
    else if (strcmp(letter, "N") == 0)
        viewer->bare = !viewer->bare;
    else if (*letter)
        viewer_say(viewer, STYLE_BAD, "There is no option -%s: h lists the commands", letter);
}

static void ask_for_option(struct viewer *viewer, int unused)
{
    static const struct question OPTION = {"i ignore case, S wrap, N numbers: -", switch_option};
    (void)unused;
    viewer_ask(viewer, &OPTION);
    viewer->one_key = true;
}

/* clang-format off */
const struct command PAGER_COMMANDS[] = {
    {"line-down", "j, Down", by_line, 1, .help = "down a line, or N lines", .heading = "The pager"},
    {"line-up", "k, Up", by_line, -1, .help = "up a line"},
    {"screen-down", "Space, f", by_page, 1, .help = "down a screen"},
    {"screen-up", "b", by_page, -1, .help = "up a screen"},
    {"half-down", "d", by_half, 1, .help = "down half a screen"},
    {"half-up", "u", by_half, -1, .help = "up half a screen"},
    {"pan-left", "Left", pan_view, -1, .help = "pan left"},
    {"pan-right", "Right", pan_view, 1, .help = "pan right"},
    {"start", "g, Home", to_edge_or_line, -1, .help = "the start, or line N"},
    {"end", "G, End", to_edge_or_line, 1, .help = "go to the end"},
    {"percent", "p, %", to_percent, 0, .help = "go to N per cent"},
    {"search", "/", open_pager_prompt, PAGER_FORWARD, .help = "search"},
    {"search-back", "?", open_pager_prompt, PAGER_BACKWARD, .help = "search backwards"},
    {"filter", "&", open_pager_prompt, PAGER_FILTER, .help = "filter lines; &! excludes"},
    {"next-match", "n", search_again, 1, .help = "next match"},
    {"previous-match", "N", search_again, -1, .help = "previous match"},
    {"forget-pattern", "M-u", forget_pattern, 0, .help = "clear the pattern"},
    {"mark-place", "m", ask_for_mark, false, .help = "bookmark this place"},
    {"go-to-mark", "'", ask_for_mark, true, .help = "go to a mark; '' is back"},
    {"follow-end", "F", follow_end, 0, .help = "follow the end"},
    {"interrupt", "C-c", interrupt, 0, .help = "stop following, or quit"},
    {"edit", "v", open_editor, 0, .help = "edit the file here"},
    {"copy", "c", copy_text, 0, .help = "copy line or selection"},
    {"option", "-", ask_for_option, 0, .help = "switch -i, -S or -N"},
    {"help", "h", open_help, 0, .help = "find and run a command"},
    {"quit", "q", ask_loop, LOOP_QUIT, .help = "quit"},
};

/* Less's other keys for these commands, each before the one that it stands for. */
static const char *const SYNONYMS[][2] = {
    {"e", "j"}, {"Enter", "j"}, {"C-e", "j"}, {"C-n", "j"}, {"y", "k"}, {"C-y", "k"}, {"C-k", "k"},
    {"C-p", "k"}, {"z", "f"}, {"C-f", "f"}, {"C-v", "f"}, {"w", "b"}, {"C-b", "b"}, {"C-d", "d"},
    {"C-u", "u"}, {"<", "g"}, {">", "G"}, {"H", "h"}, {"Q", "q"},
};
/* clang-format on */

const size_t PAGER_COMMAND_COUNT = COUNT_OF(PAGER_COMMANDS);

static const struct command *command_for(struct bytes key)
{
    for (size_t i = 0; i < COUNT_OF(SYNONYMS); i++)
        if (key_is(key, SYNONYMS[i][0]))
            key = bytes_of(SYNONYMS[i][1]);
    for (size_t i = 0; i < COUNT_OF(PAGER_COMMANDS); i++)
        if (key_is(key, PAGER_COMMANDS[i].keys))
            return &PAGER_COMMANDS[i];
    return NULL;
}

bool pager_hides(const struct command *command)
{
    struct key_form forms[KEY_FORMS_MAX];
    key_forms((struct bytes){(const uint8_t *)command->keys, strcspn(command->keys, ",")}, forms);
    const struct command *own = command_for((struct bytes){forms[0].bytes, forms[0].length});
    return own && own != command;
}

static bool handle_key(struct viewer *viewer, struct bytes key)
{
    struct pager *pager = &viewer->pager;
    const uint8_t first = key.data[0];
    if (first >= '0' && first <= '9') {
        pager->number = MIN(pager->number * 10 + (uint64_t)(first - '0'), NUMBER_MAX);
        return true;
    }
    if (key_is(key, "Backspace")) {
        pager->number /= 10;
        return true;
    }
    const struct command *command = command_for(key);
    if (command)
        command_run(viewer, command);
    else if (first >= ' ' && first != ':')
        viewer_say(viewer, STYLE_STRONG,
                   "That key does nothing here: / searches, h lists the keys");
    pager->number = 0;
    /* A lone Esc is not to make Alt of the next key: it is pressed to be sure of the pager's keys.
     */
    return command || first >= ' ' || (key_is(key, "Esc") && viewer->pick == PICK_OFF);
}

bool pager_handle(struct viewer *viewer, const struct event *event)
{
    const struct bytes key = event->bytes;
    if (!viewer->pager.on)
        return false;
    if (viewer->help && event_is_key(event, "q") && !prompt_line().text.length) {
        viewer_end_question(viewer, false);
        return true;
    }
    if (viewer->question)
        return false;
    if (event->kind == EVENT_PASTE && !viewer->pager.typing)
        open_pager_prompt(viewer, PAGER_FORWARD);
    if (event->kind != EVENT_KEY || prompt_is_busy())
        return false;
    const bool lent = viewer->selection.active || viewer->panels.focus != ID_DOCUMENT;
    if ((lent && (event_is_sequence(key) || key_is(key, "Enter, Esc"))) ||
        (viewer->pick != PICK_OFF && key_is(key, "Enter") && !viewer->pager.typing))
        return false;
    return viewer->pager.typing ? pager_prompt_key(viewer, key) : handle_key(viewer, key);
}
