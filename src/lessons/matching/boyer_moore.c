/* The lessons on Boyer-Moore and its variants: Galil, Turbo-BM and Apostolico-Giancarlo. */
#include <inttypes.h>
#include <string.h>

#include "classic/matching/boyer_moore.h"
#include "lessons/matching/chapter.h"
#include "lessons/matching/shift_tables.h"

static const struct {
    const char *name;
    sufex_status (*match)(struct matching *matching);
    const char *idea;
} VARIANTS[] = {
    [BOYER_MOORE] = {"boyer-moore", boyer_moore_match,
                     "Compare each window from right to left, then move by the larger of two safe "
                     "shifts: the good suffix's and the bad character's. Their tables come first."},
    [GALIL] = {"galil", galil_match,
               "After a match Boyer-Moore moves by P's period and compares all of P again. Galil's "
               "rule compares only the letters that are new, and that makes the search linear."},
    [TURBO_BM] = {"turbo-bm", turbo_bm_match,
                  "Turbo-BM remembers the letters that agreed in the last window, marked ·. It "
                  "jumps over them, and if fewer agree this time it may move further."},
    [APOSTOLICO_GIANCARLO] =
        {"apostolico-giancarlo", apostolico_giancarlo_match,
         "At each window's end, note how many letters agreed. A later window that meets a note at "
         "place i compares it with suffix[i], the length of the longest suffix of P that ends at "
         "P[i], and reads no letter there."},
};

struct boyer_moore_view {
    struct match_window window;
    struct slide *slide;
    struct shift_tables tables; /* a copy, which outlives the search */
    uint32_t suffix[WINDOW_PATTERN_MAX], good_suffix[WINDOW_PATTERN_MAX];
    int notes[INPUT_LETTERS_MAX + 1]; /* one more than what agreed where a window ended */
    size_t memory;
    uint64_t both_shifts, good_suffix_alone; /* the comparisons of whole searches without memory */
};

static struct spelling part(const struct boyer_moore_view *view, size_t start, size_t end)
{
    return spell_part(view->slide->input, view->slide->input->pattern, start, end);
}

static bool has_bad_character_rule(const struct boyer_moore_view *view)
{
    return view->slide->variant == BOYER_MOORE || view->slide->variant == GALIL;
}

static struct table_marks plain_marks(const struct boyer_moore_view *view)
{
    const unsigned letters = has_bad_character_rule(view) ? view->slide->input->alphabet : 0;
    return (struct table_marks){0, view->slide->variant == APOSTOLICO_GIANCARLO, letters, -1, -1,
                                -1};
}

static void draw_notes(const struct boyer_moore_view *view, int64_t marked)
{
    const struct strip strip = window_strip(&view->window);
    strip_label(strip, ROW_MOVED_OTHERWISE, "notes");
    for (int64_t position = 0; position < (int64_t)view->slide->input->text.length; position++)
        if (view->notes[position] > 0)
            strip_number(strip, ROW_MOVED_OTHERWISE, position,
                         position == marked ? STYLE_CURRENT : STYLE_ACCENT,
                         view->notes[position] - 1);
}

/* Says why the count is not set beside Boyer-Moore's. */
static void draw_caveat(const struct boyer_moore_view *view)
{
    const struct canvas canvas = view->slide->canvas;
    const int row = WINDOW_ROWS + 5;
    canvas_print(canvas, row, 0, STYLE_DIM,
                 "No bad-character shift: the bound is proved without it.");
    canvas_print(canvas, row + 1, 0, STYLE_DIM,
                 "With it, and no memory, the whole search takes %" PRIu64 ".", view->both_shifts);
}

/* Begins a slide and draws it. Returns false if the slide is skipped. */
static bool show_search(const struct boyer_moore_view *view, struct table_marks marks, int64_t note,
                        const char *line)
{
    struct slide *slide = view->slide;
    if (!slide_begin(slide))
        return false;
    window_draw(&view->window);
    shift_tables_draw(&view->window, &view->tables, marks);
    if (slide->variant == APOSTOLICO_GIANCARLO)
        draw_notes(view, note);
    window_count(&view->window, VARIANTS[slide->variant].name);
    if (!has_bad_character_rule(view))
        draw_caveat(view);
    if (slide->variant != BOYER_MOORE)
        slide_count(slide, "the same shifts without memory end at",
                    has_bad_character_rule(view) ? view->both_shifts : view->good_suffix_alone);
    slide_line(slide, line);
    return true;
}

static void see_tables(struct boyer_moore_view *view, const struct shift_tables *tables)
{
    const size_t m = view->slide->input->pattern.length;
    view->tables = *tables;
    view->tables.suffix = memcpy(view->suffix, tables->suffix, m * sizeof *view->suffix);
    view->tables.good_suffix =
        memcpy(view->good_suffix, tables->good_suffix, m * sizeof *view->good_suffix);
    struct table_marks marks = plain_marks(view);
    if (view->slide->variant == BOYER_MOORE)
        marks = (struct table_marks){m, false, 0, -1, -1, -1};
    if (show_search(view, marks, -1, "start"))
        slide_say(view->slide, "%s", VARIANTS[view->slide->variant].idea);
    if (view->slide->variant == BOYER_MOORE)
        shift_tables_explain(&view->window, tables);
}

static void see_jump(struct boyer_moore_view *view, size_t first, size_t end)
{
    struct slide *slide = view->slide;
    struct table_marks marks = plain_marks(view);
    marks.suffix_place = (int64_t)end - 1;
    view->window.place = -1;
    window_know(&view->window, first, end);
    const size_t position = view->window.start + end - 1;
    if (!show_search(view, marks, (int64_t)position, "jump"))
        return;
    window_variables(&view->window, (int64_t)first - 1);
    if (slide->variant != TURBO_BM)
        slide_notable(slide);
    strip_restyle(window_strip(&view->window), ROW_PATTERN, (int64_t)(view->window.start + first),
                  (int64_t)position + 1, STYLE_CURRENT);
    if (slide->variant == APOSTOLICO_GIANCARLO)
        slide_say(slide,
                  "The note at T[%zu] equals suffix[%zu] = %zu, so the piece %s agrees unread.",
                  position, end - 1, end - first, part(view, first, end).text);
    else
        slide_say(slide, "The piece %s is remembered from the last window, so it agrees unread.",
                  part(view, first, end).text);
}

static void see_deduction(struct boyer_moore_view *view, size_t place, size_t noted, size_t suffix)
{
    struct match_window *window = &view->window;
    const size_t common = MIN(noted, suffix), left = place + 1 - common;
    struct table_marks marks = plain_marks(view);
    marks.suffix_place = (int64_t)place;
    window->place = -1;
    window_know(window, left, place + 1);
    if (left > 0)
        window->marks[left - 1] = MARK_DIFFERS;
    if (!show_search(view, marks, (int64_t)(window->start + place), "deduce"))
        return;
    window_variables(window, (int64_t)place);
    slide_number(view->slide, "k", (int64_t)noted);
    slide_notable(view->slide);
    slide_say(view->slide, "The note at T[%zu] is %zu and suffix[%zu] is %zu, so without reading: ",
              window->start + place, noted, place, suffix);
    if (left == 0)
        slide_say(view->slide, "the rest of P, %s, agrees.", part(view, 0, common).text);
    else if (common == 0)
        slide_say(view->slide, "P[%zu] must differ.", place);
    else
        slide_say(view->slide, "the piece %s agrees, and P[%zu] before it must differ.",
                  part(view, left, place + 1).text, left - 1);
}

static void explain_shift_after_mismatch(const struct boyer_moore_view *view, size_t shift,
                                         size_t agreed, int64_t other)
{
    struct slide *slide = view->slide;
    const struct match_window *window = &view->window;
    const size_t m = slide->input->pattern.length, place = m - 1 - agreed;
    const uint32_t good = view->good_suffix[place];
    window_draw_shift(window, ROW_MOVED, window->start,
                      (struct pattern_shift){"good suffix", good, place + 1, m, good == shift});
    slide_say(slide, "The good suffix %s allows a shift of %u", part(view, place + 1, m).text,
              good);
    if (has_bad_character_rule(view)) {
        const uint8_t letter = slide->input->text.data[window->start + place];
        window_draw_shift(
            window, ROW_MOVED_OTHERWISE, window->start,
            (struct pattern_shift){"bad char", other, place, place + 1, good != shift});
        slide_say(slide,
                  ". The bad character %s allows %u - %zu = %d, as %zu agreed. The window moves by "
                  "the larger, %zu",
                  spell_letter(slide->input, letter).text, view->tables.distance[letter], agreed,
                  (int)other, agreed, shift);
        if (slide->variant == BOYER_MOORE && agreed > 0 && good > other)
            slide_notable(slide);
    } else if (good != shift) {
        window_draw_shift(window, ROW_MOVED_OTHERWISE, window->start,
                          (struct pattern_shift){"turbo", (int64_t)shift, 0, 0, true});
        slide_say(slide,
                  ", but %zu letters were remembered and only %zu agreed now, which rules out any "
                  "shift below %zu: a turbo-shift",
                  view->memory, agreed, shift);
        slide_line(slide, "turbo");
        slide_notable(slide);
    }
}

/* The letters that will be known to agree in the next window. */
static size_t next_memory(const struct boyer_moore_view *view, size_t shift, size_t agreed)
{
    const size_t m = view->slide->input->pattern.length;
    if (view->slide->variant == GALIL)
        return agreed == m ? m - shift : 0;
    if (view->slide->variant == TURBO_BM &&
        (agreed == m || shift == view->good_suffix[m - 1 - agreed]))
        return MIN(m - shift, agreed);
    return 0;
}

static void see_shift(struct boyer_moore_view *view, const struct step *step)
{
    struct slide *slide = view->slide;
    struct match_window *window = &view->window;
    const size_t m = slide->input->pattern.length, last = window->start + m - 1;
    const size_t shift = (size_t)step->value[1], agreed = (size_t)step->value[2];
    const size_t memory = next_memory(view, shift, agreed);
    struct table_marks marks = plain_marks(view);
    if (agreed < m) {
        marks.place = (int64_t)(m - 1 - agreed);
        marks.letter = slide->input->text.data[last - agreed];
    }
    window->place = -1;
    view->notes[last] = (int)agreed + 1;
    if (show_search(view, marks, (int64_t)last, agreed < m ? "shift" : "period")) {
        window_variables(window, (int64_t)m - 1 - (int64_t)agreed);
        slide_number(slide, "agreed", (int64_t)agreed);
        if (slide->variant == GALIL || slide->variant == TURBO_BM)
            slide_number(slide, slide->variant == GALIL ? "known" : "memory", (int64_t)memory);
        slide_ask_number(slide, (int64_t)shift,
                         "In the window at %zu, %zu letter%s agreed. By how much does it move?",
                         window->start, agreed, plural(agreed));
        if (agreed < m) {
            explain_shift_after_mismatch(view, shift, agreed, step->value[3]);
        } else {
            window_draw_shift(window, ROW_MOVED, window->start,
                              (struct pattern_shift){"period", (int64_t)shift, 0, m, true});
            slide_say(slide, "After a match the window moves by P's period, %zu", shift);
        }
        if (memory > 0)
            slide_say(slide, ". The piece %s is remembered", part(view, m - memory, m).text);
        if (slide->variant == APOSTOLICO_GIANCARLO)
            slide_say(slide, ". T[%zu] gets the note %zu", last, agreed);
        slide_say(slide, ".");
    }
    window_follow(window, step);
    view->memory = memory;
    if (memory > 0)
        window_know(window, m - shift - memory, m - shift);
}

static void see_comparison_or_match(struct boyer_moore_view *view, const struct step *step)
{
    struct match_window *window = &view->window;
    const size_t m = window->matching.pattern.length;
    window_follow(window, step);
    if (!show_search(view, plain_marks(view), -1,
                     step->kind == MATCHING_FOUND ? "match" : "compare"))
        return;
    window_variables(window, window->place);
    if (view->slide->variant == TURBO_BM)
        slide_number(view->slide, "memory", (int64_t)view->memory);
    if (!window_say_step(window))
        return;
    if (step->value[2])
        slide_say(view->slide, ", so the suffix that agrees is now %s.",
                  part(view, (size_t)window->place, m).text);
    else
        slide_say(view->slide, ", which ends this attempt.");
}

static void see(void *context, const struct step *step)
{
    struct boyer_moore_view *view = context;
    const int64_t *value = step->value;
    if (step->kind == SHIFT_TABLES_DONE)
        see_tables(view, step->state);
    else if (step->kind == SHIFT_JUMPED)
        see_jump(view, (size_t)value[1], (size_t)value[2]);
    else if (step->kind == SHIFT_DEDUCED)
        see_deduction(view, (size_t)value[1], (size_t)value[2], (size_t)value[3]);
    else if (step->kind == MATCHING_SHIFTED)
        see_shift(view, step);
    else
        see_comparison_or_match(view, step);
}

sufex_status boyer_moore_lesson(struct slide *slide)
{
    struct matching plain = {.text = slide->input->text, .pattern = slide->input->pattern};
    struct matching alone = plain;
    sufex_status status = boyer_moore_match(&plain);
    if (status == SUFEX_OK)
        status = good_suffix_match(&alone);
    struct boyer_moore_view view = {
        .slide = slide, .both_shifts = plain.comparisons, .good_suffix_alone = alone.comparisons};
    window_open(&view.window, slide, see, &view);
    if (status == SUFEX_OK)
        status = VARIANTS[slide->variant].match(&view.window.matching);
    if (status == SUFEX_OK && show_search(&view, plain_marks(&view), -1, NULL))
        window_say_matches(&view.window);
    return status;
}
