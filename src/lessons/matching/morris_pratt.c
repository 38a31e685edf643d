/* The lessons on Morris-Pratt and KMP: the table of borders, the periods, then the search. */
#include <stdio.h>

#include "classic/matching/morris_pratt.h"
#include "lessons/matching/chapter.h"
#include "lessons/matching/window.h"

const struct guide MORRIS_PRATT_GUIDE = {
    .problem = "Find P in T without ever moving back in the text.",
    .idea = "A border of a word is a shorter word that both starts and ends it: aba is one of "
            "abacaba. Say that i letters agreed and then one did not. The next window that can "
            "match must put a prefix of P under the end of those i letters, and that prefix is a "
            "border of them. So move to the longest border, and do not compare it again.",
    .invariant =
        "The first i letters of the window at s agree with P, and no match before s was missed.",
    .bound = "Fewer than 2n comparisons. One that agrees moves s+i on, one that differs moves s "
             "on, and neither ever goes back. The table costs fewer than 2m for the same reason. "
             "One letter of T may still be compared m times.",
    .source = "Morris and Pratt, 1970.",
    .needs = "naive",
    .code = "border[0] = -1, border[1] = 0                @start\n"
            "for i = 1 to m-1\n"
            "  b = border[i]\n"
            "  while b ≥ 0 and P[b] ≠ P[i]: b = border[b] @fall @none\n"
            "  border[i+1] = b + 1                        @grow @none\n"
            "each border b of P gives a period m - b      @table\n"
            "s = 0, i = 0\n"
            "while s + m ≤ n\n"
            "  while i < m and T[s+i] = P[i]: i = i + 1   @compare\n"
            "  if i = m: report a match at s              @match\n"
            "  s = s + i - border[i]                      @shift\n"
            "  i = max(border[i], 0)                      @shift\n",
    .exercise =
        {"Compute the table of borders. Then search, giving each shift that follows an agreement.",
         "ab", "....*.....", "......", .notable = 2},
};

const struct guide KMP_GUIDE = {
    .problem = "Find P in T in linear time, and never dwell long on one letter of T.",
    .idea = "When P[i] fails against a letter, Morris-Pratt tries the border of the i letters "
            "before it. If that border is followed by the same letter as P[i], it must fail too. A "
            "border is strict if it is followed by a different letter. Keep only those; -1 means "
            "that there is none, not even the empty one.",
    .invariant =
        "The first i letters of the window at s agree with P, and no match before s was missed.",
    .bound = "Fewer than 2n comparisons, as before. Along a chain of strict borders each length is "
             "at least the sum of the next two, like Fibonacci numbers. So one letter is compared "
             "at most about 1.44 log₂(m+1) times.",
    .source = "Knuth, Morris and Pratt, 1977.",
    .needs = "morris-pratt",
    .code = "compute border[0..m] as Morris and Pratt do @table\n"
            "strict[0] = -1, strict[m] = border[m]\n"
            "for i = 1 to m-1\n"
            "  b = border[i]\n"
            "  if P[b] ≠ P[i]: strict[i] = b             @strict\n"
            "  else: strict[i] = strict[b]               @same\n"
            "s = 0, i = 0\n"
            "while s + m ≤ n\n"
            "  while i < m and T[s+i] = P[i]: i = i + 1  @compare\n"
            "  if i = m: report a match at s             @match\n"
            "  s = s + i - strict[i]                     @shift\n"
            "  i = max(strict[i], 0)                     @shift\n",
    .exercise = {"Compute the tables of borders and of strict borders. Then search, giving each "
                 "shift that follows an agreement.",
                 "ab", "....*.....", "......", .notable = 1},
};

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
    slide_line(slide, grows ? "grow" : settled ? "none" : "fall");
    slide_number(slide, "i", length);
    slide_number(slide, "b", border);
    if (settled)
        slide_ask_number(slide, view->border[length + 1],
                         "What is border[%d], the length of the longest border of %s?",
                         (int)length + 1, prefix(view, length + 1).text);
    else
        slide_notable(slide);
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
    slide_say(slide,
              "This table is also called the prefix function. border[m], the border of that, "
              "and so on are all of P's borders. Moved by m minus one of them, P agrees with "
              "itself. Such a shift is a period: ");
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
        slide_line(view->slide, "table");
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
    slide_line(slide, strict == border ? "strict" : "same");
    slide_number(slide, "i", length);
    slide_number(slide, "b", border);
    slide_ask_number(slide, strict, "What is strict[%d]? It is -1 if there is no strict border.",
                     (int)length);
    if (strict != border && border > 1)
        slide_notable(slide);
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
    slide_bound(view->slide, "most on one letter", delay,
                view->strict ? "≤ ⌊1.44 log₂(m+1)⌋" : "≤ m", view->strict ? kmp_delay_bound(m) : m);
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
        slide_line(view->slide, "shift");
        window_variables(&view->window, agreed);
        slide_ask_number(view->slide, shift,
                         "%s agreed in the window at %zu. By how much does the window move?",
                         prefix(view, agreed).text, view->window.start);
        if (kept < 0)
            slide_say(
                view->slide,
                "%s has no strict border, so the window moves by %d + 1 = %d, past the letter that "
                "failed.",
                prefix(view, agreed).text, (int)agreed, (int)shift);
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
    const bool compared = step->kind == MATCHING_COMPARED;
    slide_line(view->slide, compared ? "compare" : "match");
    window_variables(window, compared ? window->place : (int64_t)window->matching.pattern.length);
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
        slide_line(slide, "start");
        slide_say(slide,
                  "A border of a word is a shorter word that both starts and ends it. First find "
                  "border[i], the length of the longest border of P's first i letters: %s has only "
                  "the empty one, ε. The empty word has none: -1.",
                  prefix(&view, 1).text);
    }
    const sufex_status status =
        view.strict ? kmp_match(&view.window.matching) : morris_pratt_match(&view.window.matching);
    if (show_search(&view, NO_ENTRY))
        window_say_matches(&view.window);
    return status;
}
