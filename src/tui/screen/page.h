/* The document on the screen: line numbers, text with its highlights, and the scroll bar. */
#ifndef TUI_SCREEN_PAGE_H
#define TUI_SCREEN_PAGE_H

#include "tui/viewer.h"

/* Of the scroll bar: one for the density of matches, one for the thumb. */
static inline int page_bar_columns(const struct viewer *viewer)
{
    return viewer->bare ? 0 : 2;
}

/* Fits the viewport to the area that the panels leave, and the gutter to the lines in view. */
void page_measure(struct viewer *viewer);

void page_draw(struct viewer *viewer, struct canvas canvas);

/* The position that was last drawn at, or nearest to, a place on the screen. */
position_t page_position(const struct viewer *viewer, int row, int column);

/* Where on the screen a position was last drawn. False if it was not. */
bool page_locate(const struct viewer *viewer, position_t position, int *row, int *column);

#endif
