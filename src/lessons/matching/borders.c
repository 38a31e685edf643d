/* The lessons on Morris-Pratt and KMP: the table of borders, the periods, then the search. */
#include <stdio.h>

#include "classic/matching/morris_pratt.h"
#include "lessons/matching/chapter.h"
#include "lessons/matching/window.h"

#define NO_ENTRY (-1)

struct show {
    struct window window;
    struct stage *stage;
    bool strict;
    int32_t border[WINDOW_PATTERN_MAX + 1], strict_border[WINDOW_PATTERN_MAX + 1];
    size_t filled, strict_filled;
    unsigned table_comparisons;
};

static struct spelling prefix(const struct show *show, int64_t length)
{
    return spell_part(show->stage->input, show->stage->input->pattern, 0, (size_t)length);
}

static struct spelling letter_at(const struct show *show, int64_t place)
{
    return spell_letter(show->stage->input, show->stage->input->pattern.data[place]);
}

/* `current` is marked in the lowest row that has entries, and `used` beside it. */
static void draw_table(const struct show *show, int row, int64_t current, int64_t used)
{
    const struct strip strip = strip_on(show->stage, LABEL_COLUMNS, 2);
    const struct bytes pattern = show->stage->input->pattern;
    strip_label(strip, row, "length i");
    strip_ruler(strip, row, pattern.length + 1);
    strip_label(strip, row + 1, "next P[i]");
    strip_word(strip, row + 1, 0, STYLE_PLAIN, pattern);
    strip_label(strip, row + 2, "border[i]");
    for (size_t i = 0; i < show->filled; i++)
        strip_number(strip, row + 2, (int64_t)i, STYLE_PLAIN, show->border[i]);
    if (show->strict_filled > 0)
        strip_label(strip, row + 3, "strict[i]");
    for (size_t i = 0; i < show->strict_filled; i++)
        strip_number(strip, row + 3, (int64_t)i, STYLE_PLAIN, show->strict_border[i]);
    row += show->strict_filled > 0 ? 3 : 2;
    if (used != NO_ENTRY)
        strip_restyle(strip, row, used, used + 1, STYLE_LIT);
    if (current != NO_ENTRY) {
        strip_restyle(strip, row, current, current + 1, STYLE_CURRENT);
        strip_brace(strip, row + 1, current, current + 1, STYLE_ACCENT);
    }
}

/* The pattern over a copy of itself, with `border` letters under the end of its first `length`. */
static void draw_overlap(const struct show *show, int64_t length, int64_t border)
{
    const struct strip strip = window_strip(&show->window);
    const struct bytes pattern = show->stage->input->pattern;
    const int64_t start = length - border;
    window_draw_pattern_alone(&show->window);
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

static void count_table(const struct show *show)
{
    stage_bound(show->stage, "comparisons for the table", show->table_comparisons, "< 2m",
                2 * show->stage->input->pattern.length);
}

static void see_border_tried(struct show *show, int64_t length, int64_t border, bool grows)
{
    struct stage *stage = show->stage;
    const bool settled = grows || border == 0;
    show->table_comparisons++;
    if (settled)
        show->border[show->filled++] = grows ? (int32_t)border + 1 : 0;
    if (show->strict || !stage_step(stage))
        return;
    draw_overlap(show, length, border);
    draw_table(show, WINDOW_ROWS + 1, settled ? length + 1 : border, NO_ENTRY);
    count_table(show);
    stage_say(stage, "The border %s of %s is followed by %s", prefix(show, border).text,
              prefix(show, length).text, letter_at(show, border).text);
    if (grows)
        stage_say(stage, ", the next letter, so it grows: %s has the border %s.",
                  prefix(show, length + 1).text, prefix(show, border + 1).text);
    else if (settled)
        stage_say(stage, ", not %s, and there is no shorter one: %s has only the empty border.",
                  letter_at(show, length).text, prefix(show, length + 1).text);
    else
        stage_say(stage, ", not %s, so the border of that border is tried: border[%d] = %d.",
                  letter_at(show, length).text, (int)border, show->border[border]);
}

static void show_periods(const struct show *show)
{
    struct stage *stage = show->stage;
    const struct bytes pattern = stage->input->pattern;
    const struct strip strip = window_strip(&show->window);
    size_t periods[WINDOW_PATTERN_MAX];
    const size_t count = borders_periods(show->border, pattern.length, periods);
    window_draw_pattern_alone(&show->window);
    stage_say(stage, "The row border[1..m] is the prefix function. Following it down from m gives "
                     "every border of P, and m less each is a period: ");
    for (size_t i = 0; i < count; i++) {
        char label[32];
        snprintf(label, sizeof label, "period %zu", periods[i]);
        window_draw_move(&show->window, ROW_MARKS + (int)i, 0,
                         (struct move){label, (int64_t)periods[i], 0, pattern.length, false});
        stage_say(stage, "%s%zu", list_joint(i, count), periods[i]);
    }
    stage_say(stage, ".");
    stage_focus(stage, ROW_TEXT, strip.left);
    draw_table(show, MAX(WINDOW_ROWS, ROW_MARKS + (int)count) + 1, (int64_t)pattern.length,
               NO_ENTRY);
}

static void see_table_done(struct show *show)
{
    const size_t m = show->stage->input->pattern.length;
    if (stage_step(show->stage)) {
        count_table(show);
        if (show->strict) {
            window_draw_pattern_alone(&show->window);
            draw_table(show, WINDOW_ROWS + 1, NO_ENTRY, NO_ENTRY);
            stage_say(show->stage,
                      "Start from Morris and Pratt's table of longest borders. After P[i] has "
                      "failed, a border that is followed by that same letter must fail too, so "
                      "only the others, the strict ones, are worth trying.");
        } else {
            show_periods(show);
        }
    }
    show->strict_border[0] = -1;
    show->strict_border[m] = show->border[m];
    show->strict_filled = !show->strict ? 0 : m == 1 ? 2 : 1;
}

static void see_strict(struct show *show, int64_t length, int64_t border, int32_t strict)
{
    struct stage *stage = show->stage;
    show->strict_border[show->strict_filled++] = strict;
    show->strict_filled += show->strict_filled == stage->input->pattern.length;
    if (!stage_step(stage))
        return;
    draw_overlap(show, length, border);
    draw_table(show, WINDOW_ROWS + 1, length, strict == border ? NO_ENTRY : border);
    stage_bound(stage, "further comparisons", (uint64_t)length, "< m",
                stage->input->pattern.length);
    if (strict == border)
        stage_say(stage, "%s is followed by %s and its border %s by %s, so that border is strict.",
                  prefix(show, length).text, letter_at(show, length).text,
                  prefix(show, border).text, letter_at(show, border).text);
    else
        stage_say(stage,
                  "%s and its border %s are both followed by %s, so that border is no use: "
                  "strict[%d] = strict[%d] = %d%s.",
                  prefix(show, length).text, prefix(show, border).text,
                  letter_at(show, length).text, (int)length, (int)border, strict,
                  strict < 0 ? ", which means none" : "");
    if (show->strict_filled > stage->input->pattern.length)
        stage_say(stage, " Nothing follows all of P, so it keeps its border.");
}

/* Begins a step of the search and draws it; false if it is not the one to be shown. */
static bool show_search(const struct show *show, int64_t entry)
{
    if (!stage_step(show->stage))
        return false;
    const struct window *window = &show->window;
    const size_t m = window->matching.pattern.length;
    unsigned delay = 0;
    for (size_t position = 0; position < window->matching.text.length; position++)
        delay = MAX(delay, window->costs[position]);
    window_draw(window);
    draw_table(show, WINDOW_ROWS + 1, entry, NO_ENTRY);
    window_count(window, show->strict ? "kmp" : "morris-pratt");
    stage_bound(show->stage, "most on one letter", delay, show->strict ? "≤ 1.44 log₂(m+1)" : "≤ m",
                show->strict ? kmp_delay_bound(m) : m);
    return true;
}

static void see_shift(struct show *show, const struct step *step)
{
    const int64_t shift = step->value[1], agreed = step->value[2], kept = step->value[3];
    const bool whole = (size_t)agreed == show->stage->input->pattern.length;
    show->window.place = -1;
    if (agreed > 0 && show_search(show, agreed)) {
        window_draw_move(&show->window, ROW_MOVED, show->window.start,
                         (struct move){"shift", shift, 0, (size_t)agreed, true});
        if (kept < 0)
            stage_say(show->stage,
                      "%s has no strict border, so the window moves by %d, past the letter that "
                      "failed.",
                      prefix(show, agreed).text, (int)shift);
        else
            stage_say(show->stage,
                      "The longest %sborder of %s is %s, so the window moves by %d - %d = %d%s.",
                      show->strict && !whole ? "strict " : "", prefix(show, agreed).text,
                      prefix(show, kept).text, (int)agreed, (int)kept, (int)shift,
                      kept > 0 ? ", and that border is not compared again" : "");
    }
    window_follow(&show->window, step);
    window_know(&show->window, 0, (size_t)MAX(kept, 0));
}

static void see_search(struct show *show, const struct step *step)
{
    struct window *window = &show->window;
    window_follow(window, step);
    if (!show_search(show, NO_ENTRY))
        return;
    if (!window_say_step(window))
        return;
    if (step->value[2])
        stage_say(show->stage, ", so the prefix that agrees is now %s.",
                  prefix(show, window->place + 1).text);
    else if (window->place == 0)
        stage_say(show->stage, "; nothing had agreed, so the window moves on by one.");
    else
        stage_say(show->stage, ", after %s had agreed.", prefix(show, window->place).text);
}

static void see(void *context, const struct step *step)
{
    struct show *show = context;
    const int32_t *table = step->state;
    if (step->kind == BORDER_TRIED)
        see_border_tried(show, step->value[0], step->value[1], step->value[2]);
    else if (step->kind == BORDER_TABLE_DONE)
        see_table_done(show);
    else if (step->kind == BORDER_STRICT)
        see_strict(show, step->value[0], step->value[1], table[step->value[0]]);
    else if (step->kind == MATCHING_SHIFTED)
        see_shift(show, step);
    else
        see_search(show, step);
}

sufex_status borders_lesson(struct stage *stage)
{
    struct show show = {
        .stage = stage, .strict = stage->variant == STRICT_BORDERS, .border = {-1, 0}, .filled = 2};
    window_open(&show.window, stage, see, &show);
    if (!show.strict && stage_step(stage)) {
        window_draw_pattern_alone(&show.window);
        draw_table(&show, WINDOW_ROWS + 1, 1, NO_ENTRY);
        count_table(&show);
        stage_say(stage,
                  "A border of a word is a shorter word that both starts and ends it. First find "
                  "border[i], the length of the longest border of P's first i letters: %s has only "
                  "the empty one, ε.",
                  prefix(&show, 1).text);
    }
    const sufex_status status =
        show.strict ? kmp_match(&show.window.matching) : morris_pratt_match(&show.window.matching);
    if (show_search(&show, NO_ENTRY))
        window_say_matches(&show.window);
    return status;
}
