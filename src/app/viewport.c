/* Which rows of the document are on the screen. */
#include "app/viewport.h"

/* What is revealed keeps off the last rows, which a message may cover. */
#define MARGIN_ROWS 2

const char *place_unit(const struct document *document)
{
    if (document_info(document).sequence)
        return "base";
    const position_t length = document_length(document);
    return length > SHORT_LINE && document_place(document, 0).span.end + 1 >= length ? "byte"
                                                                                     : NULL;
}

int viewport_rows(const struct viewport *viewport, struct row *rows)
{
    struct row_walk walk = rows_from(&viewport->layout, viewport->top);
    int count = 0;
    while (count < viewport->rows && rows_next(&walk, &rows[count]))
        count++;
    return count;
}

/* Counts rows from the top until one passes `position` or the screen ends. True if one did. */
static bool find_row(const struct viewport *viewport, position_t position, struct row *row,
                     int *count)
{
    struct row_walk walk = rows_from(&viewport->layout, viewport->top);
    for (*count = 0; *count < viewport->rows && rows_next(&walk, row); ++*count)
        if (row->next > position)
            return true;
    return false;
}

bool viewport_waits(const struct viewport *viewport)
{
    if (!viewport->layout.lines)
        return false;
    struct row_walk walk = rows_from(&viewport->layout, viewport->top);
    struct row row;
    for (int count = 0; count < viewport->rows; count++)
        if (!rows_next(&walk, &row))
            return walk.waiting;
    return false;
}

/* Scrolls back over blank rows below the end of the text. */
static void fill_screen(struct viewport *viewport)
{
    struct row last = {0}, row;
    int count;
    find_row(viewport, UINT64_MAX, &last, &count);
    if (count == viewport->rows || viewport_waits(viewport))
        return;
    const position_t end = count ? last.next : document_length(viewport->layout.document);
    struct viewport filled = *viewport;
    for (int blank = viewport->rows - count; blank > 0 && viewport->top; blank--) {
        filled.top = rows_back(&viewport->layout, viewport->top, blank);
        if (filled.top == viewport->top || find_row(&filled, end - 1, &row, &count)) {
            *viewport = filled;
            return;
        }
    }
}

void viewport_scroll(struct viewport *viewport, int rows)
{
    if (rows < 0) {
        viewport->top = rows_back(&viewport->layout, viewport->top, -rows);
        return;
    }
    const position_t before = viewport->top;
    struct row_walk walk = rows_from(&viewport->layout, viewport->top);
    for (struct row row; (rows > 0 || viewport->top == before) && rows_next(&walk, &row); rows--)
        viewport->top = row.next < walk.length ? row.next : viewport->top;
    fill_screen(viewport);
    viewport->top = MAX(viewport->top, before);
}

void viewport_pan(struct viewport *viewport, int columns)
{
    struct layout *layout = &viewport->layout;
    layout->left = (position_t)MAX((int64_t)layout->left + columns, 0);
    layout->left_in_bytes = layout->left > SHORT_LINE || (layout->left_in_bytes && layout->left);
}

void viewport_jump(struct viewport *viewport, position_t position)
{
    viewport->top = rows_start(&viewport->layout, position);
    fill_screen(viewport);
}

void viewport_place(struct viewport *viewport, position_t position, int row)
{
    const position_t start = rows_start(&viewport->layout, position);
    struct row first;
    struct row_walk walk = rows_from(&viewport->layout, start);
    row -= rows_next(&walk, &first) && first.kind != ROW_TEXT;
    viewport->top = row > 0 ? rows_back(&viewport->layout, start, row) : start;
}

position_t viewport_beside(const struct viewport *viewport, position_t position, bool below)
{
    const struct layout *layout = &viewport->layout;
    struct viewport near = *viewport;
    struct row here, there;
    int count;
    near.rows = 2; /* a heading may come first */
    near.top = rows_start(layout, position);
    if (!find_row(&near, near.top, &here, &count))
        return position;
    near.top = below ? here.next : rows_back(layout, near.top, 1);
    if (!find_row(&near, near.top, &there, &count))
        return position;
    return row_position(layout, &there, row_column(layout, &here, position));
}

position_t viewport_end(const struct viewport *viewport)
{
    struct row row = {.next = viewport->top};
    int count;
    find_row(viewport, UINT64_MAX, &row, &count);
    return MIN(row.next, document_length(viewport->layout.document));
}

int viewport_row_of(const struct viewport *viewport, position_t position)
{
    struct row row;
    int count;
    const bool shown = position >= viewport->top && find_row(viewport, position, &row, &count) &&
                       position >= row.span.start && position < row.span.end;
    return shown ? count : -1;
}

bool viewport_shows(const struct viewport *viewport, position_t position)
{
    return viewport_row_of(viewport, position) >= 0;
}

void viewport_reveal(struct viewport *viewport, struct span span)
{
    struct layout *layout = &viewport->layout;
    /* Of a long span, a row's worth is enough. */
    span.end = span.start + MIN(MAX(span_length(span), 1), (unsigned)layout->columns);
    if (!layout->wrap)
        layout_pan_to(layout, span);
    struct viewport upper = *viewport;
    upper.rows -= viewport->rows > 4 * MARGIN_ROWS ? MARGIN_ROWS : 0;
    if (viewport_shows(&upper, span.start) && viewport_shows(viewport, span.end - 1))
        return;
    const position_t start = rows_start(layout, span.start);
    viewport->top = rows_back(layout, start, (viewport->rows - 1) / 3);
    fill_screen(viewport);
    if (!viewport_shows(viewport, span.start))
        viewport->top = start;
}
