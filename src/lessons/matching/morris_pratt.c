/* The lessons on Morris-Pratt and KMP: the table of borders, the periods, then the search. */
#include <stdio.h>

#include "classic/matching/morris_pratt.h"
#include "lessons/matching/chapter.h"
#include "lessons/matching/window.h"

#define NO_ENTRY (-1)

struct morris_pratt_view {
    struct match_window window;
    struct slide *slide;
    bool strict;
    int32_t border[WINDOW_PATTERN_MAX + 1], strict_border[WINDOW_PATTERN_MAX + 1];
    size_t filled, strict_filled;
    unsigned table_comparisons;
};

static struct spelling prefix(const struct morris_pratt_view *view, int64_t length)
{
    return spell_part(view->slide->input, view->slide->input->pattern, 0, (size_t)length);
}

static struct spelling letter_at(const struct morris_pratt_view *view, int64_t place)
{
    return spell_letter(view->slide->input, view->slide->input->pattern.data[place]);
}

/* `current` is marked in the lowest row that has entries, and `used` beside it. */
static void draw_table(const struct morris_pratt_view *view, int row, int64_t current, int64_t used)
{
    const struct strip strip = strip_on(view->slide, LABEL_COLUMNS, 2);
    const struct bytes pattern = view->slide->input->pattern;
    strip_label(strip, row, "length i");
    strip_ruler(strip, row, pattern.length + 1);
    strip_label(strip, row + 1, "next P[i]");
    strip_word(strip, row + 1, 0, STYLE_PLAIN, pattern);
    strip_label(strip, row + 2, "border[i]");
    for (size_t i = 0; i < view->filled; i++)
        strip_number(strip, row + 2, (int64_t)i, STYLE_PLAIN, view->border[i]);
    if (view->strict_filled > 0)
        strip_label(strip, row + 3, "strict[i]");
    for (size_t i = 0; i < view->strict_filled; i++)
        strip_number(strip, row + 3, (int64_t)i, STYLE_PLAIN, view->strict_border[i]);
    row += view->strict_filled > 0 ? 3 : 2;
    if (used != NO_ENTRY)
        strip_restyle(strip, row, used, used + 1, STYLE_LIT);
    if (current != NO_ENTRY) {
        strip_restyle(strip, row, current, current + 1, STYLE_CURRENT);
        strip_brace(strip, row + 1, current, current + 1, STYLE_ACCENT);
    }
}

/* The pattern over a copy of itself, with `border` letters under the end of its first `length`. */
static void draw_overlap(const struct morris_pratt_view *view, int64_t length, int64_t border)
{
    const struct strip strip = window_strip(&view->window);
    const struct bytes pattern = view->slide->input->pattern;
    const int64_t start = length - border;
    window_draw_pattern_alone(&view->window);
    strip_label(strip, ROW_PATTERN, "P again");
    strip_word(strip, ROW_PATTERN, start, STYLE_GOOD, (struct bytes){pattern.data, (size_t)border});
    for (int64_t place = start; place < length; place++)
        strip_string(strip, ROW_MARKS, place, STYLE_GOOD, "·");
    strip_restyle(strip, ROW_TEXT, start, length, STYLE_GOOD);
    const bool same = pattern.data[length] == pattern.data[border];
    strip_string(strip, ROW_MARKS, length, same ? STYLE_GOOD : STYLE_BAD, same ? "=" : "≠");
    strip_letter(strip, ROW_TEXT, length, STYLE_CURRENT, pattern.data[length]);
    strip_letter(strip, ROW_PATTERN, length, STYLE_CURRENT, pattern.data[border]);
}

static void count_table(const struct morris_pratt_view *view)
{
    slide_bound(view->slide, "comparisons for the table", view->table_comparisons, "< 2m",
                2 * view->slide->input->pattern.length);
}

static void see_border_tried(struct morris_pratt_view *view, int64_t length, int64_t border,
                             bool grows)
{
    struct slide *slide = view->slide;
    const bool settled = grows || border == 0;
    view->table_comparisons++;
    if (settled)
        view->border[view->filled++] = grows ? (int32_t)border + 1 : 0;
    if (view->strict || !slide_begin(slide))
        return;
    draw_overlap(view, length, border);
    draw_table(view, WINDOW_ROWS + 1, settled ? length + 1 : border, NO_ENTRY);
    count_table(view);
    slide_say(slide, "The border %s of %s is followed by %s", prefix(view, border).text,
              prefix(view, length).text, letter_at(view, border).text);
    if (grows)
        slide_say(slide, ", the next letter, so it grows: %s has the border %s.",
                  prefix(view, length + 1).text, prefix(view, border + 1).text);
    else if (settled)
        slide_say(slide, ", not %s, and there is no shorter one: %s has only the empty border.",
                  letter_at(view, length).text, prefix(view, length + 1).text);
    else
        slide_say(slide, ", not %s, so the border of that border is tried: border[%d] = %d.",
                  letter_at(view, length).text, (int)border, view->border[border]);
}

static void show_periods(const struct morris_pratt_view *view)
{
    struct slide *slide = view->slide;
    const struct bytes pattern = slide->input->pattern;
    const struct strip strip = window_strip(&view->window);
    size_t periods[WINDOW_PATTERN_MAX];
    const size_t count = borders_periods(view->border, pattern.length, periods);
    window_draw_pattern_alone(&view->window);
    slide_say(slide, "The row border[1..m] is the prefix function. Following it down from m gives "
                     "every border of P, and m less each is a period: ");
    for (size_t i = 0; i < count; i++) {
        char label[32];
        snprintf(label, sizeof label, "period %zu", periods[i]);
        window_draw_shift(
            &view->window, ROW_MARKS + (int)i, 0,
            (struct pattern_shift){label, (int64_t)periods[i], 0, pattern.length, false});
        slide_say(slide, "%s%zu", list_joint(i, count), periods[i]);
    }
    slide_say(slide, ".");
    slide_focus(slide, ROW_TEXT, strip.left);
    draw_table(view, MAX(WINDOW_ROWS, ROW_MARKS + (int)count) + 1, (int64_t)pattern.length,
               NO_ENTRY);
}

static void see_table_done(struct morris_pratt_view *view)
{
    const size_t m = view->slide->input->pattern.length;
    if (slide_begin(view->slide)) {
        count_table(view);
        if (view->strict) {
            window_draw_pattern_alone(&view->window);
            draw_table(view, WINDOW_ROWS + 1, NO_ENTRY, NO_ENTRY);
            slide_say(view->slide,
                      "Start from Morris and Pratt's table of longest borders. After P[i] has "
                      "failed, a border that is followed by that same letter must fail too, so "
                      "only the others, the strict ones, are worth trying.");
        } else {
            show_periods(view);
        }
    }
    view->strict_border[0] = -1;
    view->strict_border[m] = view->border[m];
    view->strict_filled = !view->strict ? 0 : m == 1 ? 2 : 1;
}

static void see_strict(struct morris_pratt_view *view, int64_t length, int64_t border,
                       int32_t strict)
{
    struct slide *slide = view->slide;
    view->strict_border[view->strict_filled++] = strict;
    view->strict_filled += view->strict_filled == slide->input->pattern.length;
    if (!slide_begin(slide))
        return;
    draw_overlap(view, length, border);
    draw_table(view, WINDOW_ROWS + 1, length, strict == border ? NO_ENTRY : border);
    slide_bound(slide, "further comparisons", (uint64_t)length, "< m",
                slide->input->pattern.length);
    if (strict == border)
        slide_say(slide, "%s is followed by %s and its border %s by %s, so that border is strict.",
                  prefix(view, length).text, letter_at(view, length).text,
                  prefix(view, border).text, letter_at(view, border).text);
    else
        slide_say(slide,
                  "%s and its border %s are both followed by %s, so that border is no use: "
                  "strict[%d] = strict[%d] = %d%s.",
                  prefix(view, length).text, prefix(view, border).text,
                  letter_at(view, length).text, (int)length, (int)border, strict,
                  strict < 0 ? ", which means none" : "");
    if (view->strict_filled > slide->input->pattern.length)
        slide_say(slide, " Nothing follows all of P, so it keeps its border.");
}

/* Begins a step of the search and draws it; false if it is not the one to be shown. */
static bool show_search(const struct morris_pratt_view *view, int64_t entry)
{
    if (!slide_begin(view->slide))
        return false;
    const struct match_window *window = &view->window;
    const size_t m = window->matching.pattern.length;
    unsigned delay = 0;
    for (size_t position = 0; position < window->matching.text.length; position++)
        delay = MAX(delay, window->costs[position]);
    window_draw(window);
    draw_table(view, WINDOW_ROWS + 1, entry, NO_ENTRY);
    window_count(window, view->strict ? "kmp" : "morris-pratt");
    slide_bound(view->slide, "most on one letter", delay, view->strict ? "≤ 1.44 log₂(m+1)" : "≤ m",
                view->strict ? kmp_delay_bound(m) : m);
    return true;
}

static void see_shift(struct morris_pratt_view *view, const struct step *step)
{
    const int64_t shift = step->value[1], agreed = step->value[2], kept = step->value[3];
    const bool whole = (size_t)agreed == view->slide->input->pattern.length;
    view->window.place = -1;
    if (agreed > 0 && show_search(view, agreed)) {
        window_draw_shift(&view->window, ROW_MOVED, view->window.start,
                          (struct pattern_shift){"shift", shift, 0, (size_t)agreed, true});
        if (kept < 0)
            slide_say(view->slide,
                      "%s has no strict border, so the window moves by %d, past the letter that "
                      "failed.",
                      prefix(view, agreed).text, (int)shift);
        else
            slide_say(view->slide,
                      "The longest %sborder of %s is %s, so the window moves by %d - %d = %d%s.",
                      view->strict && !whole ? "strict " : "", prefix(view, agreed).text,
                      prefix(view, kept).text, (int)agreed, (int)kept, (int)shift,
                      kept > 0 ? ", and that border is not compared again" : "");
    }
    window_follow(&view->window, step);
    window_know(&view->window, 0, (size_t)MAX(kept, 0));
}

static void see_search(struct morris_pratt_view *view, const struct step *step)
{
    struct match_window *window = &view->window;
    window_follow(window, step);
    if (!show_search(view, NO_ENTRY))
        return;
    if (!window_say_step(window))
        return;
    if (step->value[2])
        slide_say(view->slide, ", so the prefix that agrees is now %s.",
                  prefix(view, window->place + 1).text);
    else if (window->place == 0)
        slide_say(view->slide, "; nothing had agreed, so the window moves on by one.");
    else
        slide_say(view->slide, ", after %s had agreed.", prefix(view, window->place).text);
}

static void see(void *context, const struct step *step)
{
    struct morris_pratt_view *view = context;
    const int32_t *table = step->state;
    if (step->kind == BORDER_TRIED)
        see_border_tried(view, step->value[0], step->value[1], step->value[2]);
    else if (step->kind == BORDER_TABLE_DONE)
        see_table_done(view);
    else if (step->kind == BORDER_STRICT)
        see_strict(view, step->value[0], step->value[1], table[step->value[0]]);
    else if (step->kind == MATCHING_SHIFTED)
        see_shift(view, step);
    else
        see_search(view, step);
}

sufex_status morris_pratt_lesson(struct slide *slide)
{
    struct morris_pratt_view view = {
        .slide = slide, .strict = slide->variant == STRICT_BORDERS, .border = {-1, 0}, .filled = 2};
    window_open(&view.window, slide, see, &view);
    if (!view.strict && slide_begin(slide)) {
        window_draw_pattern_alone(&view.window);
        draw_table(&view, WINDOW_ROWS + 1, 1, NO_ENTRY);
        count_table(&view);
        slide_say(slide,
                  "A border of a word is a shorter word that both starts and ends it. First find "
                  "border[i], the length of the longest border of P's first i letters: %s has only "
                  "the empty one, ε.",
                  prefix(&view, 1).text);
    }
    const sufex_status status =
        view.strict ? kmp_match(&view.window.matching) : morris_pratt_match(&view.window.matching);
    if (show_search(&view, NO_ENTRY))
        window_say_matches(&view.window);
    return status;
}
