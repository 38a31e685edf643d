/* The table of contents: the files, chapters, pages or sequences, narrowed by what is typed. It is
 * shown while a question asks where to go. */
#ifndef TUI_CONTENTS_H
#define TUI_CONTENTS_H

#include "tui/panels/job_cache.h"
#include "tui/panels/table_view.h"

struct viewer;

/* Starts as {0}. */
struct contents {
    enum contents_state {
        CONTENTS_CLOSED,
        CONTENTS_BROWSING, /* what is typed is a name, even a number */
        CONTENTS_ASKING,   /* a number is a place in the present record, and needs no list */
        CONTENTS_GOING,    /* the question is answered, but the list is not yet narrowed */
    } state;
    bool numbers_are_names;
    struct buffer typed;
    struct job_cache cache;
    struct table_view view;
    bool moved; /* the user has placed the cursor since `typed` changed */
};

/* Asks where to go: with the whole list in sight if `browsing`, and otherwise for a line first. */
void contents_ask(struct viewer *viewer, int browsing);

/* Follows the prompt, and goes to the answer once it is found. */
void contents_update(struct viewer *viewer);
void contents_close(struct contents *contents);

#endif
