/* The dot plot's limits on what one screen looks at and draws. */
#include "draw/dot_plot.h"

#include <string.h>

#include "unit/structure_support.h"

/* Draws `before` copies of a passage, and then the only one that lies in the lower right quarter.
 * That one must show exactly when the plot says that it is whole. */
static bool is_drawn_whole(size_t before, bool in_view)
{
    static struct passage passages[PLOT_SCANNED_MAX + 1];
    const struct span other = in_view ? (struct span){0, 2} : (struct span){8, 10};
    for (size_t i = 0; i < before; i++)
        passages[i] = (struct passage){.spans = {other, other}, .length = 2};
    passages[before] = (struct passage){.spans = {{5, 7}, {5, 7}}, .length = 2};
    struct sample sample = sample_of_string("abcdefghij", 0);
    const struct dot_plot plot = {.document = sample.document,
                                  .names = {"a", "b"},
                                  .passages = passages,
                                  .count = before + 1,
                                  .view = {{0, 8}, {0, 8}}};
    struct canvas canvas = canvas_create(24, 80);
    const bool whole = dot_plot_draw(&plot, canvas);
    const struct rectangle field = dot_plot_field(&plot, canvas);
    const struct rectangle quarter = {field.row + field.rows / 2, field.column + field.columns / 2,
                                      field.rows / 2, field.columns / 2};
    struct buffer shown = {0};
    canvas_export(canvas_window(canvas, quarter), &shown);
    EXPECT_EQUAL(strspn(buffer_string(&shown), " \n") < shown.length, whole);
    buffer_free(&shown);
    canvas_free(&canvas);
    sample_free(&sample);
    return whole;
}

TEST(a_dot_plot_says_when_it_leaves_a_passage_out)
{
    ck_assert(is_drawn_whole(PLOT_DRAWN_MAX - 1, true));
    ck_assert(!is_drawn_whole(PLOT_DRAWN_MAX, true));
    ck_assert(is_drawn_whole(PLOT_SCANNED_MAX - 1, false));
    ck_assert(!is_drawn_whole(PLOT_SCANNED_MAX, false));
}
