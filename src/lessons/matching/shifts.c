/* The lessons on the matchers that compare from right to left: Boyer-Moore and its three heirs. */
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
    [APOSTOLICO_GIANCARLO] = {"apostolico-giancarlo", apostolico_giancarlo_match,
                              "At each window's end, note how long a suffix of P agreed. Later "
                              "windows set a note against suffix[i], the longest suffix of P that "
                              "ends at P[i], and read nothing under it."},
};

struct show {
    struct window window;
    struct stage *stage;
    struct shift_tables tables; /* a copy, which outlives the search */
    uint32_t suffix[WINDOW_PATTERN_MAX], good_suffix[WINDOW_PATTERN_MAX];
    int notes[INPUT_LETTERS_MAX + 1]; /* one more than what agreed where a window ended */
    size_t memory;
    uint64_t plain_comparisons;
};

static struct spelling part(const struct show *show, size_t start, size_t end)
{
    return spell_part(show->stage->input, show->stage->input->pattern, start, end);
}

static bool has_bad_character_rule(const struct show *show)
{
    return show->stage->variant == BOYER_MOORE || show->stage->variant == GALIL;
}

static struct table_view plain_view(const struct show *show)
{
    const unsigned letters = has_bad_character_rule(show) ? show->stage->input->alphabet : 0;
    return (struct table_view){0, show->stage->variant == APOSTOLICO_GIANCARLO, letters, -1, -1,
                               -1};
}

static void draw_notes(const struct show *show, int64_t marked)
{
    const struct strip strip = window_strip(&show->window);
    strip_label(strip, ROW_MOVED_OTHERWISE, "notes");
    for (int64_t position = 0; position < (int64_t)show->stage->input->text.length; position++)
        if (show->notes[position] > 0)
            strip_number(strip, ROW_MOVED_OTHERWISE, position,
                         position == marked ? STYLE_CURRENT : STYLE_ACCENT,
                         show->notes[position] - 1);
}

/* Begins a step and draws it; false if it is not the one to be shown. */
static bool show_search(const struct show *show, struct table_view view, int64_t note)
{
    struct stage *stage = show->stage;
    if (!stage_step(stage))
        return false;
    window_draw(&show->window);
    shift_tables_draw(&show->window, &show->tables, view);
    if (stage->variant == APOSTOLICO_GIANCARLO)
        draw_notes(show, note);
    window_count(&show->window, VARIANTS[stage->variant].name);
    if (stage->variant != BOYER_MOORE)
        stage_count(stage, "Boyer-Moore needs", show->plain_comparisons);
    return true;
}

static void see_tables(struct show *show, const struct shift_tables *tables)
{
    const size_t m = show->stage->input->pattern.length;
    show->tables = *tables;
    show->tables.suffix = memcpy(show->suffix, tables->suffix, m * sizeof *show->suffix);
    show->tables.good_suffix =
        memcpy(show->good_suffix, tables->good_suffix, m * sizeof *show->good_suffix);
    struct table_view view = plain_view(show);
    if (show->stage->variant == BOYER_MOORE)
        view = (struct table_view){m, false, 0, -1, -1, -1};
    if (show_search(show, view, -1))
        stage_say(show->stage, "%s", VARIANTS[show->stage->variant].idea);
    if (show->stage->variant == BOYER_MOORE)
        shift_tables_explain(&show->window, tables);
}

static void see_jump(struct show *show, size_t first, size_t end)
{
    struct stage *stage = show->stage;
    struct table_view view = plain_view(show);
    view.suffix_place = (int64_t)end - 1;
    show->window.place = -1;
    window_know(&show->window, first, end);
    const size_t position = show->window.start + end - 1;
    if (!show_search(show, view, (int64_t)position))
        return;
    strip_restyle(window_strip(&show->window), ROW_PATTERN, (int64_t)(show->window.start + first),
                  (int64_t)position + 1, STYLE_CURRENT);
    if (stage->variant == APOSTOLICO_GIANCARLO)
        stage_say(stage,
                  "The note at T[%zu] equals suffix[%zu] = %zu, so the piece %s agrees unread.",
                  position, end - 1, end - first, part(show, first, end).text);
    else
        stage_say(stage, "The piece %s is remembered from the last window, so it agrees unread.",
                  part(show, first, end).text);
}

static void see_deduction(struct show *show, size_t place, size_t noted, size_t suffix)
{
    struct window *window = &show->window;
    const size_t common = MIN(noted, suffix), left = place + 1 - common;
    struct table_view view = plain_view(show);
    view.suffix_place = (int64_t)place;
    window->place = -1;
    window_know(window, left, place + 1);
    if (left > 0)
        window->marks[left - 1] = MARK_DIFFERS;
    if (!show_search(show, view, (int64_t)(window->start + place)))
        return;
    stage_say(show->stage, "The note at T[%zu] is %zu and suffix[%zu] is %zu, so without reading: ",
              window->start + place, noted, place, suffix);
    if (left == 0)
        stage_say(show->stage, "the rest of P, %s, agrees.", part(show, 0, common).text);
    else if (common == 0)
        stage_say(show->stage, "P[%zu] must differ.", place);
    else
        stage_say(show->stage, "the piece %s agrees, and P[%zu] before it must differ.",
                  part(show, left, place + 1).text, left - 1);
}

static void explain_shift_after_mismatch(const struct show *show, size_t shift, size_t agreed,
                                         int64_t other)
{
    struct stage *stage = show->stage;
    const struct window *window = &show->window;
    const size_t m = stage->input->pattern.length, place = m - 1 - agreed;
    const uint32_t good = show->good_suffix[place];
    window_draw_move(window, ROW_MOVED, window->start,
                     (struct move){"good suffix", good, place + 1, m, good == shift});
    stage_say(stage, "The good suffix %s allows a shift of %u", part(show, place + 1, m).text,
              good);
    if (has_bad_character_rule(show)) {
        const uint8_t letter = stage->input->text.data[window->start + place];
        window_draw_move(window, ROW_MOVED_OTHERWISE, window->start,
                         (struct move){"bad char", other, place, place + 1, good != shift});
        stage_say(stage, ", and the bad character %s one of %u - %zu = %d: the window moves by %zu",
                  spell_letter(stage->input, letter).text, show->tables.distance[letter], agreed,
                  (int)other, shift);
    } else if (good != shift) {
        window_draw_move(window, ROW_MOVED_OTHERWISE, window->start,
                         (struct move){"turbo", (int64_t)shift, 0, 0, true});
        stage_say(stage,
                  ", but %zu letters were remembered and only %zu agreed now, which rules out any "
                  "shift below %zu: a turbo-shift",
                  show->memory, agreed, shift);
    }
}

/* The letters that will be known to agree in the next window. */
static size_t next_memory(const struct show *show, size_t shift, size_t agreed)
{
    const size_t m = show->stage->input->pattern.length;
    if (show->stage->variant == GALIL)
        return agreed == m ? m - shift : 0;
    if (show->stage->variant == TURBO_BM &&
        (agreed == m || shift == show->good_suffix[m - 1 - agreed]))
        return MIN(m - shift, agreed);
    return 0;
}

static void see_shift(struct show *show, const struct step *step)
{
    struct stage *stage = show->stage;
    struct window *window = &show->window;
    const size_t m = stage->input->pattern.length, last = window->start + m - 1;
    const size_t shift = (size_t)step->value[1], agreed = (size_t)step->value[2];
    const size_t memory = next_memory(show, shift, agreed);
    struct table_view view = plain_view(show);
    if (agreed < m) {
        view.place = (int64_t)(m - 1 - agreed);
        view.letter = stage->input->text.data[last - agreed];
    }
    window->place = -1;
    show->notes[last] = (int)agreed + 1;
    if (show_search(show, view, (int64_t)last)) {
        if (agreed < m) {
            explain_shift_after_mismatch(show, shift, agreed, step->value[3]);
        } else {
            window_draw_move(window, ROW_MOVED, window->start,
                             (struct move){"period", (int64_t)shift, 0, m, true});
            stage_say(stage, "After a match the window moves by P's period, %zu", shift);
        }
        if (memory > 0)
            stage_say(stage, ", and remembers the piece %s", part(show, m - memory, m).text);
        if (stage->variant == APOSTOLICO_GIANCARLO)
            stage_say(stage, ", and T[%zu] gets the note %zu", last, agreed);
        stage_say(stage, ".");
    }
    window_follow(window, step);
    show->memory = memory;
    if (memory > 0)
        window_know(window, m - shift - memory, m - shift);
}

static void see_comparison_or_match(struct show *show, const struct step *step)
{
    struct window *window = &show->window;
    const size_t m = window->matching.pattern.length;
    window_follow(window, step);
    if (!show_search(show, plain_view(show), -1))
        return;
    if (!window_say_step(window))
        return;
    if (step->value[2])
        stage_say(show->stage, ", so the suffix that agrees is now %s.",
                  part(show, (size_t)window->place, m).text);
    else
        stage_say(show->stage, ", which ends this attempt.");
}

static void see(void *context, const struct step *step)
{
    struct show *show = context;
    const int64_t *value = step->value;
    if (step->kind == SHIFT_TABLES_DONE)
        see_tables(show, step->state);
    else if (step->kind == SHIFT_JUMPED)
        see_jump(show, (size_t)value[1], (size_t)value[2]);
    else if (step->kind == SHIFT_DEDUCED)
        see_deduction(show, (size_t)value[1], (size_t)value[2], (size_t)value[3]);
    else if (step->kind == MATCHING_SHIFTED)
        see_shift(show, step);
    else
        see_comparison_or_match(show, step);
}

sufex_status shifts_lesson(struct stage *stage)
{
    struct matching plain = {.text = stage->input->text, .pattern = stage->input->pattern};
    sufex_status status = boyer_moore_match(&plain);
    struct show show = {.stage = stage, .plain_comparisons = plain.comparisons};
    window_open(&show.window, stage, see, &show);
    if (status == SUFEX_OK)
        status = VARIANTS[stage->variant].match(&show.window.matching);
    if (status == SUFEX_OK && show_search(&show, plain_view(&show), -1))
        window_say_matches(&show.window);
    return status;
}
