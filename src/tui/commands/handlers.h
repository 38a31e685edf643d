/* What the commands do. Each takes the argument in its row of the table. */
#ifndef TUI_COMMANDS_HANDLERS_H
#define TUI_COMMANDS_HANDLERS_H

#include "tui/terminal/events.h"
#include "tui/viewer.h"

typedef void handler(struct viewer *viewer, int argument);

/* moving.c. An arrow's argument is an enum panel_action; the others' is a direction, 1 or -1. */
handler arrow, step_match, scroll_page, pan_view, go_to_edge, step_record;
handler toggle_wrap, toggle_flow, toggle_follow, start_selection;

/* Its argument is a number of rows, down or up. */
handler scroll_rows;

/* Makes the selected text the pattern. */
void take_selection(struct viewer *viewer);

/* editing.c */
handler clear_pattern, complete, set_mark, kill_region, duplicate_region, shift_region;
handler reverse_region, insert_line_break, ask_for_byte;

/* modes.c */
enum search_mode {
    MODE_CASE,
    MODE_SPACE,
    MODE_LOOSE,
    MODE_WORDS,
    MODE_WILDCARD,
    MODE_REGEX,
    MODE_STRANDS,
    MODE_MISMATCHES,
    MODE_EDITS,
};

/* toggle_pin's argument is an enum pin_role. */
handler switch_mode, toggle_pin, remove_pins, ask_to_switch_pin;

/* Gives the pattern a pin with the role, and starts another. */
void pin_pattern(struct viewer *viewer, enum pin_role role);
void remove_pin(struct viewer *viewer, size_t number);

/* marks.c. ask_for_mark's argument says whether to go to it, or to set it. */
handler ask_for_mark, go_back;

/* results.c */
handler open_editor, copy_text;

/* pager_prompt.c. open_pager_prompt's argument is an enum pager_prompt. */
handler open_pager_prompt, forget_pattern;

/* Takes a key that closes the pager's prompt, or changes its kind. False for any other. */
bool pager_prompt_key(struct viewer *viewer, struct bytes key);

/* table.c. Its argument is an enum loop_request. */
handler ask_loop;

/* lines.c */
handler toggle_lines, invert_lines, change_context, ask_to_save_lines;

/* command_list.c */
handler open_help;

/* windows.c */
handler toggle_panel, toggle_comparison, focus_next, zoom_panel, panel_key, ask_to_save_panel,
    save_index;

/* mouse.c */
void handle_mouse(struct viewer *viewer, const struct event *event);

void toggle_word_tree(struct viewer *viewer, int unused);
void words_key(struct viewer *viewer, int action);
void ask_to_compare_words(struct viewer *viewer, int unused);

#endif
