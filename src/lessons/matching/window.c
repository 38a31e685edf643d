/* The text, with the pattern under its window. */
#include "lessons/matching/window.h"

#include <string.h>

#include "lessons/matching/bounds.h"

#define LISTED_MAX 12

void window_open(struct match_window *window, struct slide *slide,
                 void (*see)(void *context, const struct step *step), void *context)
{
    *window = (struct match_window){
        .slide = slide,
        .matching = {.text = slide->input->text,
                     .pattern = slide->input->pattern,
                     .mismatches = slide->input->errors,
                     .observer = &window->observer,
                     .failure = slide->failure},
        .observer = {see, context},
        .place = -1,
    };
}

void window_follow(struct match_window *window, const struct step *step)
{
    const size_t start = (size_t)step->value[0];
    if (step->kind == MATCHING_COMPARED) {
        window->place = step->value[1];
        window->marks[window->place] = step->value[2] ? MARK_AGREES : MARK_DIFFERS;
        window->costs[start + (size_t)window->place]++;
    } else if (step->kind == MATCHING_FOUND) {
        window->found[start] = true;
        window->place = -1;
    } else if (step->kind == MATCHING_SHIFTED) {
        window->start = start + (size_t)step->value[1];
        window->place = -1;
        memset(window->marks, 0, sizeof window->marks);
    }
}

void window_know(struct match_window *window, size_t first, size_t end)
{
    for (size_t place = first; place < end; place++)
        window->marks[place] = MARK_KNOWN;
}

struct strip window_strip(const struct match_window *window)
{
    const struct slide *slide = window->slide;
    const size_t letters = MAX(slide->input->text.length, slide->input->pattern.length);
    const bool roomy = LABEL_COLUMNS + 3 * (int)letters <= slide->columns;
    return strip_on(slide, LABEL_COLUMNS, MAX(window->digits, roomy ? 2 : 1));
}

void window_draw_text(const struct match_window *window, int found_row)
{
    const struct strip strip = window_strip(window);
    const struct bytes text = window->matching.text;
    strip_ruler(strip, ROW_RULER, text.length);
    strip_label(strip, ROW_TEXT, "text T");
    strip_word(strip, ROW_TEXT, 0, STYLE_PLAIN, text);
    strip_label(strip, found_row, "matches");
    slide_band(window->slide, found_row + 1, LABEL_COLUMNS);
    for (int64_t position = 0; position < (int64_t)text.length; position++)
        if (window->found[position])
            strip_string(strip, found_row, position, STYLE_GOOD, "▲");
}

void window_draw(const struct match_window *window)
{
    static const char *const SIGNS[] = {"", "=", "≠", "·"};
    static const enum style STYLES[] = {STYLE_PLAIN, STYLE_GOOD, STYLE_BAD, STYLE_LIT};
    const struct strip strip = window_strip(window);
    const struct bytes text = window->matching.text, pattern = window->matching.pattern;
    const int64_t start = (int64_t)window->start, m = (int64_t)pattern.length;
    window_draw_text(window, ROW_FOUND);
    const bool gone = start > 0 && start + m > (int64_t)text.length; /* off the text's end */
    strip_label(strip, ROW_PATTERN, gone ? "" : "pattern P");
    for (int64_t place = 0; place < m && !gone; place++) {
        const enum mark mark = window->marks[place];
        const enum style style = place == window->place ? STYLE_CURRENT : STYLES[mark];
        strip_letter(strip, ROW_PATTERN, start + place, style, pattern.data[place]);
        strip_string(strip, ROW_MARKS, start + place, STYLES[mark], SIGNS[mark]);
        if (mark != MARK_NONE && start + place < (int64_t)text.length)
            strip_letter(strip, ROW_TEXT, start + place, style, text.data[start + place]);
    }
    if (window->start < text.length && window->found[start])
        strip_restyle(strip, ROW_TEXT, start, start + m, STYLE_MATCH);
    strip_label(strip, ROW_COSTS, "compared");
    for (int64_t position = 0; position < (int64_t)text.length; position++) {
        const unsigned cost = window->costs[position];
        if (cost > 9 && strip.pitch < 3)
            strip_string(strip, ROW_COSTS, position, STYLE_DIM, "+");
        else if (cost > 0)
            strip_number(strip, ROW_COSTS, position, STYLE_DIM, cost);
    }
    slide_focus(window->slide, ROW_PATTERN,
                strip_column(strip, start + (window->place >= 0 ? window->place : m / 2)));
}

void window_draw_shift(const struct match_window *window, int row, size_t start,
                       struct pattern_shift move)
{
    const struct strip strip = window_strip(window);
    const struct bytes pattern = window->matching.pattern;
    const int64_t origin = (int64_t)start + move.shift;
    const int from = strip_column(strip, (int64_t)start);
    const enum style arrow = move.taken ? STYLE_ACCENT : STYLE_DIM;
    strip_label(strip, row, move.label);
    if (move.shift <= 0) {
        canvas_print(strip.canvas, row, from, arrow, "no help");
        return;
    }
    const int tip = strip_column(strip, origin - 1);
    canvas_repeat(strip.canvas, row, from, arrow, "─", tip - from);
    canvas_print(strip.canvas, row, tip, arrow, "→");
    const int64_t end = (int64_t)MAX(window->matching.text.length, 2 * pattern.length);
    for (int64_t place = 0; place < (int64_t)pattern.length && origin + place < end; place++) {
        const size_t under = (size_t)(place + move.shift);
        const bool lit = under >= move.first && under < move.end;
        const enum style style =
            move.taken ? (lit ? STYLE_CURRENT : STYLE_PLAIN) : (lit ? STYLE_LIT : STYLE_DIM);
        strip_letter(strip, row, origin + place, style, pattern.data[place]);
    }
}

void window_draw_pattern_alone(const struct match_window *window)
{
    const struct strip strip = window_strip(window);
    strip_ruler(strip, ROW_RULER, window->matching.pattern.length);
    strip_label(strip, ROW_TEXT, "pattern P");
    strip_word(strip, ROW_TEXT, 0, STYLE_PLAIN, window->matching.pattern);
}

void window_draw_states(const struct match_window *window, const uint32_t *states, size_t read,
                        int64_t current)
{
    const struct strip strip = window_strip(window);
    window_draw_text(window, ROW_TEXT + 2);
    strip_label(strip, ROW_TEXT + 1, "state");
    for (int64_t position = 0; position < (int64_t)read; position++) {
        /* Where numbers would run together, only the latest is kept whole. */
        if (states[position] > 9 && strip.pitch < 3 && position != current)
            strip_string(strip, ROW_TEXT + 1, position, STYLE_DIM, "+");
        else
            strip_number(strip, ROW_TEXT + 1, position,
                         position == current ? STYLE_CURRENT : STYLE_ACCENT, states[position]);
    }
    if (current >= 0)
        strip_restyle(strip, ROW_TEXT, current, current + 1, STYLE_CURRENT);
}

struct rectangle window_figure_room(const struct match_window *window, int column)
{
    const struct slide *slide = window->slide;
    return (struct rectangle){ROW_AUTOMATON, column,
                              MIN(slide->rows, 2 * PAGE_ROWS) - ROW_AUTOMATON,
                              slide->columns - column};
}

void window_count(const struct match_window *window, const char *matcher)
{
    const struct counter counter = bound_of(matcher, &window->matching);
    slide_bound(window->slide, counter.name, counter.value, counter.bound, counter.limit);
}

void window_variables(const struct match_window *window, int64_t place)
{
    slide_number(window->slide, "s", (int64_t)window->start);
    slide_number(window->slide, "i", place);
}

const char *list_joint(size_t number, size_t count)
{
    return number == 0 ? "" : number + 1 == count ? " and " : ", ";
}

bool window_say_step(const struct match_window *window)
{
    if (window->place < 0) {
        slide_say(window->slide, "All of P agrees: a match at %zu.", window->start);
        return false;
    }
    const struct lesson_input *input = window->slide->input;
    const size_t place = (size_t)window->place, position = window->start + place;
    slide_say(window->slide, "T[%zu] = %s %s P[%zu] = %s", position,
              spell_letter(input, input->text.data[position]).text,
              window->marks[place] == MARK_AGREES ? "agrees with" : "differs from", place,
              spell_letter(input, input->pattern.data[place]).text);
    return true;
}

void window_say_matches(const struct match_window *window)
{
    struct slide *slide = window->slide;
    size_t count = 0, listed = 0;
    for (size_t position = 0; position < slide->input->text.length; position++)
        count += window->found[position];
    slide_say(slide, "Done: %s %s", spell(slide->input, slide->input->pattern).text,
              count == 0            ? "does not occur"
              : slide->input->edits ? "ends at "
                                    : "occurs at ");
    const size_t items = MIN(count, LISTED_MAX + 1);
    for (size_t position = 0; listed < MIN(count, LISTED_MAX); position++)
        if (window->found[position])
            slide_say(slide, "%s%zu", list_joint(listed++, items), position);
    if (listed < count)
        slide_say(slide, " and %zu more", count - listed);
    if (slide->input->errors > 0)
        slide_say(slide, ", with up to %u error%s", slide->input->errors,
                  plural(slide->input->errors));
    slide_say(slide, ".");
}
