/* What the panels of structures have in common: strings, notes, scrolling and choosing. */
#ifndef TUI_PANELS_PARTS_H
#define TUI_PANELS_PARTS_H

#include "tui/panels/model.h"

/* The most bytes that choosing a string puts into the prompt, or that a saved row holds. */
#define CHOICE_BYTES_MAX 4096

static inline struct bytes part_bytes(const struct panel_input *input, struct span span)
{
    return (struct bytes){document_bytes(input->document) + span.start, span_length(span)};
}

/* canvas_label(), with ␣ for the spaces at either end, which could not be seen. */
int part_string(struct canvas canvas, int row, int column, enum style style, struct bytes text,
                int columns);

/* The same, but a text that is too long loses its beginning. */
int part_ending(struct canvas canvas, int row, int column, enum style style, struct bytes text,
                int columns);

/* Gives the last `length` bytes of a text that was drawn from `start` to `end` another style. */
void part_restyle_ending(struct canvas canvas, int row, int start, int end, struct bytes text,
                         size_t length, enum style style);

/* Says what the panel is waiting for, with a bar if `progress` is not 0. */
void part_progress(struct canvas canvas, const char *status, unsigned progress);

/* If there is no index to read, says why and returns true. */
bool part_awaits_index(const struct panel_input *input, struct canvas canvas);

/* Says why a cache has no model: it is being built, or that failed. */
void part_no_model(const struct model_cache *cache, struct canvas canvas);

/* Adds a clause to the caption's detail. */
void part_note(struct panel_caption *caption, const char *format, ...) PRINTF_LIKE(2);

/* Notes where the panel and the count can differ: an inexact search, or text not yet indexed. */
void part_note_scope(struct panel_caption *caption, const struct panel_input *input);

/* The beginning of what is left of a pattern that does not occur. */
struct remainder {
    uint8_t bytes[128];
    size_t length;
};

struct remainder part_remainder(struct bytes pattern, struct locus found);

/* Draws "✗ ipt falls off here". */
void part_draw_remainder(struct canvas canvas, int row, int column, const struct remainder *rest);

/* Asks for `span`, or its first CHOICE_BYTES_MAX bytes, as the pattern. */
void part_choose(const struct panel_input *input, struct span span, struct panel_request *request);

/* The first CHOICE_BYTES_MAX bytes of a span, in whole characters. */
struct span part_clip(const struct panel_input *input, struct span span);

/* A cursor in a list that scrolls. */
struct scroll {
    int64_t cursor, top;
    int rows;
};

/* Keeps the cursor in a list of `count` rows, and in sight among `rows`. */
void scroll_fit(struct scroll *scroll, int64_t count, int rows);

/* Obeys the keys that move through a list, and returns whether `action` is one. */
bool scroll_move(struct scroll *scroll, int64_t count, enum panel_action action);

/* What the records of a document are: "sequence", "chapter", "page", "file" or "part". */
const char *part_record_unit(const struct document_info *info);

/* Marks the cursor's row. */
void part_highlight(struct canvas canvas, int row);

#endif
