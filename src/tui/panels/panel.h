/* What a panel is: a struct of operations that draws on a canvas, and so knows no curses.
 * All of them run on the terminal thread; work that grows with the document goes into a job. */
#ifndef TUI_PANELS_PANEL_H
#define TUI_PANELS_PANEL_H

#include <stdio.h>

#include "app/job.h"
#include "draw/canvas.h"
#include "index/segments.h"
#include "pattern/pattern.h"
#include "search/matches.h"
#include "search/query/options.h"
#include "text/document.h"

struct word_indexer;

/* All that a panel may look at. It is valid for one call: a job retains what it needs.
 * For a panel that follows the match mode, the document, segments, pattern and engine may be those
 * of the folded text. There are then no matches, and `segments->folded` owns the document. */
struct panel_input {
    const struct document *document;
    struct segments *segments; /* NULL until there is an index; a growing text runs ahead of it */
    const char *index_status;  /* while there is none, why: "indexing 42%" */
    unsigned index_progress;   /* and how far along it is */
    struct bytes pattern;      /* as document_prepare() gives it */
    struct match_options options;
    char folding[48]; /* how the text stands to -i, -s and --loose, in words; or "" */
    uint64_t version; /* changes whenever the pattern, its options or the segments do */
    uint64_t edits;   /* the same, but for the segments only if they were damaged */
    struct matches *matches;
    uint64_t current;             /* the ordinal of the current match, or UINT64_MAX */
    bool settled;                 /* the matches are all found, and are of this pattern */
    const struct pattern *engine; /* NULL without an index */
    double edit_seconds;          /* what its last edit took */
    struct word_indexer *words;   /* builds nothing until a panel asks */
    const struct source *sources; /* the operands */
    size_t source_count;
    struct jobs *jobs;
    uint64_t memory; /* what --memory leaves for a panel; 0 for no limit */
    bool focused;    /* the arrow keys come here: show the cursor */
};

/* Printable keys always go to the prompt, so these are the only events that a panel gets. */
enum panel_action {
    PANEL_UP,
    PANEL_DOWN,
    PANEL_LEFT,
    PANEL_RIGHT,
    PANEL_PAGE_UP,
    PANEL_PAGE_DOWN,
    PANEL_FIRST,     /* Home */
    PANEL_LAST,      /* End */
    PANEL_CHOOSE,    /* Enter */
    PANEL_CLICK,     /* at `row` and `column` of the canvas that was last drawn */
    PANEL_CYCLE,     /* M-o: the next order or kind */
    PANEL_LINK,      /* M-j: follow the suffix link */
    PANEL_LINKS,     /* M-k: show or hide suffix links */
    PANEL_LABELS,    /* M-(: label edges by letters, or by (position, length) */
    PANEL_DRAWING,   /* M-v: the next view, such as the whole drawing or the outline */
    PANEL_HIDE,      /* M-/: hide the rows that say least */
    PANEL_COMPARE,   /* a second text has been named */
    PANEL_WORD_TREE, /* C-x W: the word tree or the suffix tree */
};

struct panel_event {
    enum panel_action action;
    int row, column;
    bool wheel; /* made this PANEL_UP or PANEL_DOWN, at `row` and `column` */
};

/* What a panel wants of the viewer. It starts as {0}. */
struct panel_request {
    enum {
        REQUEST_NOTHING,
        REQUEST_PATTERN, /* make `span` of the document the pattern */
        REQUEST_PLACE,   /* show span.start, and make the match there the current one */
        REQUEST_REVERSE, /* the same, for a match on the other strand */
        REQUEST_SEARCH,  /* search for `pattern` with `options` */
    } kind;
    struct span span;
    const char *message;  /* a constant, for the status line */
    struct bytes pattern; /* the panel's own */
    struct match_options options;
    bool unzoom; /* the document is to be seen */
};

/* The viewer draws these into the panel's border. */
struct panel_caption {
    char detail[96];   /* after the title: "by count · depth 13" */
    const char *keys;  /* the main ones first, as few may fit: "M-o order · Enter choose" */
    const char *title; /* starts as the panel's own */
};

/* What a panel can be saved as. */
enum panel_forms {
    FORMS_GRAPH, /* "text", "dot" or "json" */
    FORMS_TABLE, /* "text", "csv" or "json" */
    FORMS_PLOT,  /* "svg", "csv" or "json" */
};

struct panel {
    const char *name; /* one word, for commands and saved files */
    const char *title;
    bool wide;         /* it needs columns more than rows, so it goes under the document */
    size_t state_size; /* the state starts as that many zero bytes */

    /* Called for every frame, on a blank canvas of any size: cache slow work by `version`. */
    void (*draw)(void *state, const struct panel_input *input, struct canvas canvas,
                 struct panel_caption *caption);
    void (*act)(void *state, const struct panel_input *input, struct panel_event event,
                struct panel_request *request);

    /* Writes what the panel shows, in one of its forms. SUFEX_INVALID,
     * with the cause, for a form that it does not have. A cause without a failure says what was
     * left out. May be NULL. */
    sufex_status (*save)(void *state, const struct panel_input *input, const char *format,
                         FILE *file, struct failure *failure);

    /* Drops its jobs and frees what the state points to. May be NULL. */
    void (*close)(void *state);

    /* Drops all that it knows of the text, and keeps the user's settings. A panel that has this
     * follows the match mode, but for as long as `wants_real`, which may be NULL, says otherwise.
     */
    void (*forget)(void *state);
    bool (*wants_real)(const void *state);

    enum panel_forms forms;
};

extern const struct panel CONTEXT_PANEL;
extern const struct panel TREE_PANEL;
extern const struct panel AUTOMATON_PANEL;
extern const struct panel ARRAY_PANEL;
extern const struct panel REPEATS_PANEL;
extern const struct panel ENGINE_PANEL;
extern const struct panel FILES_PANEL;
extern const struct panel WORDS_PANEL;
extern const struct panel COMPARE_PANEL;

#endif
