/* The table of commands, and the way from an event to one of them. */
#include "tui/commands/table.h"

#include "app/clock.h"
#include "tui/commands/handlers.h"
#include "tui/commands/pager.h"
#include "tui/prompt/prompt.h"

/* Esc and then a key is Alt with that key, but only for this long, so that a stray Esc does not
 * take the next letter typed. */
#define ESCAPE_SECONDS 1.0

void ask_loop(struct viewer *viewer, int which)
{
    viewer->loop_request = (enum loop_request)which;
}

/* clang-format off */
const struct command COMMANDS[] = {
    {"next-match", "Down", arrow, PANEL_DOWN, .help = "next match", .heading = "Moving"},
    {"choose", "Enter", arrow, PANEL_CHOOSE, .help = "next match, or choose"},
    {"previous-match", "Up", arrow, PANEL_UP, .help = "previous match"},
    {"page-down", "PgDn", scroll_page, 1, .help = "scroll down"},
    {"page-up", "PgUp", scroll_page, -1, .help = "scroll up"},
    {"scroll-down", "Shift-Down", scroll_rows, 1, .help = "scroll down one line"},
    {"scroll-up", "Shift-Up", scroll_rows, -1, .help = "scroll up one line"},
    {"document-start", "C-Home, M-<", go_to_edge, -1, .help = "go to the start"},
    {"document-end", "C-End, M->", go_to_edge, 1, .help = "go to the end"},
    {"go-to-line", "M-g", contents_ask, false, .help = "go to a line, base or name"},
    {"contents", "C-x T", contents_ask, true, .help = "list chapters or files"},
    {"go-back", "C-o", go_back, 0, .help = "go back from a jump"},
    {"mark-place", "C-x m", ask_for_mark, false, .help = "bookmark this place"},
    {"go-to-mark", "C-x '", ask_for_mark, true, .help = "go to a marked place"},
    {"next-file", "C-x n", step_record, 1, .help = "next file or sequence"},
    {"previous-file", "C-x N", step_record, -1, .help = "previous file or sequence"},
    {"toggle-wrap", "C-x t", toggle_wrap, 0, .help = "wrap long lines, or not"},
    {"toggle-flow", "C-x p", toggle_flow, 0, .help = "flow paragraphs, or not"},
    {"pan-left", "Shift-Left", pan_view, -1, .help = "pan unwrapped lines left"},
    {"pan-right", "Shift-Right", pan_view, 1, .help = "pan unwrapped lines right"},

    {"ignore-case", "M-i", switch_mode, MODE_CASE, .help = "ignore case", .heading = "Matching"},
    {"any-space", "M-s", switch_mode, MODE_SPACE, .help = "space is any white space"},
    {"loose", "M-h", switch_mode, MODE_LOOSE, .help = "loose: any accent or quote"},
    {"whole-words", "M-w", switch_mode, MODE_WORDS, .help = "whole words only"},
    {"wildcard", "M-q", switch_mode, MODE_WILDCARD, .help = "? for any; IUPAC codes"},
    {"mismatches", "M-m", switch_mode, MODE_MISMATCHES, .help = "mismatches: 1, 2, 3, none"},
    {"edits", "M-e", switch_mode, MODE_EDITS, .help = "fuzzy: 1, 2, 3 or no edits"},
    {"regex", "M-x", switch_mode, MODE_REGEX, .help = "regular expression"},
    {"both-strands", "M-a", switch_mode, MODE_STRANDS, .help = "both strands of DNA"},
    {"pin", "F8, M-8", toggle_pin, PIN_HIGHLIGHT, .help = "pin or unpin the pattern"},
    {"remove-pins", "C-x u", remove_pins, 0, .help = "remove all pins"},

    {"matching-lines", "M-&", toggle_lines, 0, .help = "only matching lines, or all", .heading = "Lines"},
    {"require", "M-*", toggle_pin, PIN_REQUIRE, .help = "pin it: lines must have it"},
    {"exclude", "M-!", toggle_pin, PIN_EXCLUDE, .help = "pin it: lines must lack it"},
    {"alternative", "M-|", toggle_pin, PIN_OR, .help = "pin it: its lines match too"},
    {"switch-pin", "C-x #", ask_to_switch_pin, 0, .help = "switch a pin off or on"},
    {"invert-lines", "M-~", invert_lines, 0, .help = "show the other lines"},
    {"more-context", "M-}", change_context, 1, .help = "more lines of context"},
    {"less-context", "M-{", change_context, -1, .help = "fewer lines of context"},
    {"save-lines", "C-x s", ask_to_save_lines, 0, .help = "save the lines to a file"},

    {"help", "F1, M-1", open_help, 0, .help = "find and run a command", .heading = "Panels"},
    {"context", "F2, M-2", toggle_panel, ID_CONTEXT, .help = "matches in context"},
    {"tree", "F3, M-3", toggle_panel, ID_TREE, .help = "suffix tree"},
    {"automaton", "F4, M-4", toggle_panel, ID_AUTOMATON, .help = "automata"},
    {"suffix-array", "F5, M-5", toggle_panel, ID_ARRAY, .help = "suffix array"},
    {"repeats", "F6, M-6", toggle_panel, ID_REPEATS, .help = "repeats"},
    {"lessons", "F7, M-7", ask_loop, LOOP_LESSONS, .help = "lessons"},
    {"engine", "F9, M-9", toggle_panel, ID_ENGINE, .help = "what the engine did"},
    {"files", "C-x l", toggle_panel, ID_FILES, .help = "count in each file"},
    {"compare", "C-x C", toggle_comparison, 0, .help = "shared passages, dot plot"},
    {"focus-next", "Shift-Tab", focus_next, 0, .help = "move the arrows' focus"},
    {"zoom", "M-z", zoom_panel, 0, .help = "give a panel the screen"},
    {"panel-cycle", "M-o", panel_key, PANEL_CYCLE, .help = "next order, or kind"},
    {"panel-link", "M-j", panel_key, PANEL_LINK, .help = "follow the suffix link"},
    {"panel-links", "M-k", panel_key, PANEL_LINKS, .help = "show suffix links"},
    {"panel-labels", "M-(", panel_key, PANEL_LABELS, .help = "edges as (position, length)"},
    {"panel-drawing", "M-v", panel_key, PANEL_DRAWING, .help = "next view: drawing, table"},
    {"save-panel", "C-x C-w", ask_to_save_panel, 0, .help = "save the panel to a file"},

    {"words", "F12, M-0", toggle_panel, ID_WORDS, .help = "tables of words", .heading = "Words"},
    {"longer-phrases", "M-+, M-=", words_key, PANEL_RIGHT, .help = "longer phrases"},
    {"shorter-phrases", "M-_", words_key, PANEL_LEFT, .help = "shorter phrases"},
    {"hide-common-words", "M-/", words_key, PANEL_HIDE, .help = "hide the commonest words"},
    {"compare-words", "C-x A", ask_to_compare_words, 0, .help = "words against another file"},
    {"word-tree", "C-x W", toggle_word_tree, 0, .help = "word tree"},

    {"complete-pattern", "Tab", complete, 0, .help = "add what must follow", .heading = "The pattern"},
    {"clear-pattern", "C-g", clear_pattern, 0, .help = "clear it and go back"},
    {"left", "Left", arrow, PANEL_LEFT, .help = "back, or collapse", .in_field = "backward-char"},
    {"right", "Right", arrow, PANEL_RIGHT, .help = "forward, or expand", .in_field = "forward-char"},
    {"first", "Home", arrow, PANEL_FIRST, .help = "its start, or a panel's", .in_field = "beginning-of-line"},
    {"last", "End", arrow, PANEL_LAST, .help = "its end, or a panel's", .in_field = "end-of-line"},
    {"insert-line-break", "M-Enter", insert_line_break, 0, .help = "insert a line break"},
    {"insert-byte", "C-x b", ask_for_byte, 0, .help = "insert bytes, given in hex"},
    {"select-text", "C-x h", start_selection, 0, .help = "take it from the document"},
    {"mark", "C-Space", set_mark, 0, .help = "start a region"},
    {"cut-region", "C-x C-k", kill_region, true, .help = "cut it; C-y pastes"},
    {"copy-region", "C-x c", kill_region, false, .help = "copy it; C-y pastes"},
    {"duplicate-region", "C-x d", duplicate_region, 0, .help = "duplicate it"},
    {"move-region-left", "C-x [", shift_region, -1, .help = "move it left"},
    {"move-region-right", "C-x ]", shift_region, 1, .help = "move it right"},
    {"reverse-region", "C-x r", reverse_region, 0, .help = "reverse it, or everything"},

    {"follow", "C-x f", toggle_follow, 0, .help = "follow a growing file", .heading = "The rest"},
    {"edit-file", "C-x C-e", open_editor, 0, .help = "open the editor here"},
    {"copy-line", "C-x y", copy_text, 0, .help = "copy line or selection"},
    {"other-reading", "C-x o", ask_loop, LOOP_OTHER_READING, .help = "open HTML or tar, or not"},
    {"save-index", "C-x C-s", save_index, 0, .help = "save the index"},
    {"repaint", "C-l", ask_loop, LOOP_REPAINT, .help = "repaint"},
    {"suspend", "C-z", ask_loop, LOOP_SUSPEND, .help = "suspend"},
    {"quit", "C-c, F10", ask_loop, LOOP_QUIT, .help = "quit; C-d too, if empty"},
};
/* clang-format on */

const size_t COMMAND_COUNT = COUNT_OF(COMMANDS);
_Static_assert(COUNT_OF(COMMANDS) <= PROMPT_COMMANDS_MAX, "readline needs a function for each");

void commands_open_prompt(struct bytes (*wait_for_key)(void))
{
    struct prompt_command commands[COUNT_OF(COMMANDS)];
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++)
        commands[i] = (struct prompt_command){COMMANDS[i].name, COMMANDS[i].keys};
    prompt_open(commands, COUNT_OF(commands), wait_for_key);
}

/* Closes the innermost thing that is open. False if there is none. */
static bool back_out(struct viewer *viewer, bool panels_too)
{
    if (viewer->question)
        viewer_end_question(viewer, false);
    else if (viewer->selection.active)
        viewer->selection.active = false;
    else if (viewer->marking)
        viewer->marking = false;
    else if (panels_too && viewer->panels.focus != ID_DOCUMENT)
        panel_set_focus(&viewer->panels, ID_DOCUMENT);
    else if (panels_too && viewer->pick != PICK_OFF)
        viewer->loop_request = LOOP_QUIT;
    else
        return false;
    return true;
}

void command_run(struct viewer *viewer, const struct command *command)
{
    if (command->run != ask_loop)
        viewer_catch_up(viewer);
    command->run(viewer, command->argument);
}

/* The arrows move in a question's list. Any other command closes it and runs. */
static void run_in_list(struct viewer *viewer, const struct command *command)
{
    if (command->run == arrow) {
        viewer->list->move(viewer, command->argument == PANEL_UP ? -1 : 1);
    } else if (command->run == scroll_page) {
        viewer->list->move(viewer, command->argument * viewer->list_page);
    } else {
        const bool closes = viewer->help ? command->run == open_help : command->run == contents_ask;
        viewer_end_question(viewer, false);
        if (!closes)
            command_run(viewer, command);
    }
}

static void run_command(void *context, size_t number)
{
    struct viewer *viewer = context;
    if (number == PROMPT_END_OF_INPUT) {
        viewer->loop_request = viewer->question ? LOOP_CONTINUE : LOOP_QUIT;
        return;
    }
    const struct command *command = &COMMANDS[number];
    if (command->run == clear_pattern && back_out(viewer, false))
        return;
    contents_update(viewer); /* keys that came with this one may have brought up its list */
    if (!viewer->question || (command->run == ask_loop && command->argument != LOOP_LESSONS &&
                              command->argument != LOOP_OTHER_READING))
        command_run(viewer, command);
    else if (command->in_field)
        prompt_call(command->in_field);
    else if (command->run == arrow && command->argument == PANEL_CHOOSE)
        viewer_end_question(viewer, true);
    else if (viewer->list)
        run_in_list(viewer, command);
}

static void handle_event(struct viewer *viewer, const struct event *event)
{
    if (event->kind == EVENT_PASTE) {
        prompt_interrupt();
        const size_t point = prompt_line().point;
        viewer_replace(viewer, (struct span){point, point}, event->bytes);
    } else if (event->kind == EVENT_TIMEOUT) {
        prompt_time_out();
    } else if (event->kind != EVENT_KEY) {
        handle_mouse(viewer, event);
    } else if (!event_is_key(event, "\033") || prompt_is_busy() || !back_out(viewer, true)) {
        if (event->bytes.data[0] >= ' ' && !prompt_is_busy()) {
            viewer->selection.active &= viewer->help;
            viewer->help_choice = NULL;
        }
        prompt_feed(event->bytes, run_command, viewer);
        const bool escaped = event_is_key(event, "\033") && prompt_has_prefix();
        viewer->escape_until = escaped ? clock_now() + ESCAPE_SECONDS : 0;
    }
}

void commands_handle(struct viewer *viewer, const struct event *event)
{
    if (event->kind != EVENT_RELEASE && event->kind != EVENT_IGNORED) {
        viewer->message[0] = '\0';
        viewer->completion.count = 0;
        viewer->completion_waits = false;
    }
    if (!pager_handle(viewer, event))
        handle_event(viewer, event);
    if (viewer->one_key && prompt_line().text.length)
        viewer_end_question(viewer, true);
    viewer_follow_prompt(viewer);
}
