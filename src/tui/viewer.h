/* The viewer's whole state, and the changes to it that several commands share. It knows the prompt
 * but not the terminal, so it also runs without one. */
#ifndef TUI_VIEWER_H
#define TUI_VIEWER_H

#include "analysis/complete.h"
#include "app/first_piece.h"
#include "app/side_searches.h"
#include "app/viewport.h"
#include "app/word_indexer.h"
#include "tui/contents.h"
#include "tui/line_view.h"
#include "tui/places.h"
#include "tui/screen/panel_set.h"

struct viewer_request {
    struct reading_request reading;
    struct match_options options;
    const char *pattern; /* may be NULL */
    struct line_view_request lines;
    struct destination destination;
    bool at_end, pager, picking, comparing;
};

struct command;
struct viewer;

/* A question borrows the prompt until Enter answers it. */
struct question {
    const char *lead;
    void (*answer)(struct viewer *viewer, const char *text);
};

/* A list that a question shows in place of the document, and that narrows as it is answered. */
struct question_list {
    int (*draw)(struct viewer *viewer, struct canvas canvas); /* returns its lines to a screen */
    void (*move)(struct viewer *viewer, int lines);
    void (*click)(struct viewer *viewer, int row); /* of the canvas; may be NULL */
    const char *keys;
};

/* Text that is being selected in the document. */
struct selection {
    bool active, by_mouse;
    position_t mark, cursor;
    position_t pressed; /* the character that the mouse button went down on */
};

enum pager_prompt {
    PAGER_FORWARD,
    PAGER_BACKWARD,
    PAGER_FILTER,
    PAGER_EXCLUDE,
};

/* With --pager, letters are commands until one of them opens the prompt. */
struct pager {
    bool on, typing;
    enum pager_prompt prompt; /* the last that was opened */
    uint64_t number;          /* typed before a command; or 0 */
    struct {
        struct buffer pattern;
        position_t position;
        bool filtered;
    } before; /* the prompt was opened */
};

enum pick {
    PICK_OFF,
    PICK_OPEN,
    PICK_WANTED, /* Enter has been pressed, and the match is still being sought */
    PICK_MADE,
};

/* What a command asks of the terminal loop, which alone can do it. */
enum loop_request {
    LOOP_CONTINUE,
    LOOP_QUIT,
    LOOP_SUSPEND,
    LOOP_REPAINT,
    LOOP_LESSONS,
    LOOP_OTHER_READING,
    LOOP_EDIT, /* the file at `loop_span` */
    LOOP_COPY, /* the text of `loop_span` */
};

struct viewer {
    struct reading reading;
    struct isearch search;
    struct side_searches side_searches;
    struct first_piece first_piece;
    struct word_indexer words;
    struct line_view lines;
    struct panel_set panels;
    struct reading_state state;
    enum loop_request loop_request;
    enum pick pick;
    struct span loop_span;
    struct pager pager;
    struct places places;
    struct match picked;

    struct viewport viewport;
    struct viewport origin;   /* the view when the pattern was last empty */
    struct viewport base;     /* the view that a changed pattern starts from */
    position_t anchor;        /* and the place that it looks for a match from */
    enum goal_reason unshown; /* why the view has yet to go to the current match */
    bool strayed;             /* scrolled since the current match was shown */
    bool at_last_match;       /* it goes to each new match of a growing text */
    bool on_scroll_bar;       /* the mouse button went down there */
    bool gutter_given_up;     /* to let lines fit */
    bool bare;                /* it has neither gutter nor scroll bar */
    struct row *rows;         /* as last drawn */
    size_t row_capacity;
    int row_count, gutter;
    struct prose prose;
    struct selection selection;

    size_t prompt_scroll;
    const struct question *question;
    const struct question_list *list; /* that it shows, or NULL */
    int list_page;                    /* its lines to a screen */
    bool one_key;                     /* answers it, without Enter */
    bool marking;                     /* the prompt's region is shown */
    struct contents contents;
    double escape_until; /* a lone Esc is Alt for a key that comes before then; otherwise 0 */

    /* These last until the next key. */
    char message[1024];
    enum style message_style;
    bool completion_waits; /* for the folded index */
    struct completion completion;
    const struct document *completed_in; /* the real text or the folded one */

    bool help;                         /* the question is for a command of the list */
    const struct command *help_choice; /* where the user has moved its cursor, or NULL */
};

/* The prompt is opened next, and then viewer_start(). Close the viewer whatever this returns. */
sufex_status viewer_open(struct viewer *viewer, const struct viewer_request *request,
                         struct failure *failure);
void viewer_start(struct viewer *viewer, const char *pattern);
void viewer_close(struct viewer *viewer);

/* Collects the background's work and follows the prompt. Returns when to call it again at the
 * latest, by clock_now(). */
double viewer_update(struct viewer *viewer);

/* Gives the search the prompt's edit, if there has been one. */
void viewer_follow_prompt(struct viewer *viewer);

/* The same; then makes the matches, and shows the current one. */
void viewer_catch_up(struct viewer *viewer);

/* The search has been given a new pattern, which the prompt holds. */
void viewer_pattern_changed(struct viewer *viewer, bool was_empty);

/* The user has moved the view: later patterns are sought from here. */
void viewer_scrolled(struct viewer *viewer);

/* Gives the view another size or layout. The current match stays in view if it was. */
void viewer_reshape(struct viewer *viewer, struct viewport changed);

/* Makes a span of the document the pattern. */
void viewer_take(struct viewer *viewer, struct span span);

/* With --pick: chooses the current match once it is known, or without a pattern the current line,
 * and quits. */
void viewer_pick(struct viewer *viewer);

/* prompt_replace(), with the refusal told. */
bool viewer_replace(struct viewer *viewer, struct span span, struct bytes text);

/* The same, for text that is made of what the prompt holds. */
bool viewer_rearrange(struct viewer *viewer, struct span span, struct bytes text);

/* Puts the pattern into the history. */
void viewer_remember(struct viewer *viewer);

void viewer_say(struct viewer *viewer, enum style style, const char *format, ...) PRINTF_LIKE(3);

/* Says so if an allocation has failed. Returns `allocated`. */
bool viewer_has_memory(struct viewer *viewer, bool allocated);

void viewer_ask(struct viewer *viewer, const struct question *question);

/* Ends the question, with the prompt's text as its answer or with none. */
void viewer_end_question(struct viewer *viewer, bool answered);

struct panel_input viewer_panel_input(struct viewer *viewer);

/* The input of one panel, which may be of the folded text. */
struct panel_input viewer_input_of(struct viewer *viewer, enum panel_id id);

/* Sends a panel an event, and does what it asks. */
void viewer_act(struct viewer *viewer, enum panel_id id, struct panel_event event);

#endif
