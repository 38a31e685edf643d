/* The lessons on shift-and and agrep: a matrix of bits, filled in a column at a time. */
#include "classic/matching/shift_and.h"
#include "lessons/matching/chapter.h"
#include "lessons/matching/window.h"

#define MATRIX_ROW (ROW_TEXT + 1)
#define PREFIXES_SPELLED 4

/* The pattern fits one word, so a column is a number. */
struct show {
    struct window window;
    struct stage *stage;
    int m;
    unsigned errors;
    uint64_t masks[LETTERS_MAX];
    uint64_t columns[INPUT_LETTERS_MAX + 1][BITS_ERRORS_MAX + 1];
    int64_t read; /* how many letters */
};

/* Draws a column of bits downwards. Those in `marked` stand out. */
static void draw_bits(const struct show *show, int row, int column, uint64_t bits, uint64_t marked)
{
    for (int place = 0; place < show->m; place++) {
        const bool set = bit_at(&bits, (size_t)place);
        const enum style style = bit_at(&marked, (size_t)place) ? STYLE_CURRENT
                                 : set                          ? STYLE_STRONG
                                                                : STYLE_DIM;
        canvas_print(show->stage->canvas, row + place, column, style, "%s", set ? "1" : "·");
    }
}

static void draw_pattern_down(const struct show *show, int row)
{
    const struct strip strip = strip_on(show->stage, LABEL_COLUMNS, 1);
    for (int place = 0; place < show->m; place++)
        strip_letter(strip, row + place, -1, STYLE_PLAIN, show->stage->input->pattern.data[place]);
}

/* The masks of the pattern's letters, to the right of the matrix. */
static void draw_masks(const struct show *show, int current)
{
    struct strip strip = window_strip(&show->window);
    strip.label = strip_column(strip, (int64_t)show->stage->input->text.length - 1) + 4;
    strip.left = strip.label - 1;
    strip.pitch = 1 + show->stage->input->letter_width;
    strip_label(strip, ROW_RULER, "masks U");
    int64_t index = 0;
    for (unsigned letter = 0; letter < show->stage->input->alphabet; letter++) {
        if (show->masks[letter] == 0)
            continue;
        const bool used = (int)letter == current;
        strip_letter(strip, ROW_TEXT, index, used ? STYLE_CURRENT : STYLE_PLAIN, letter);
        draw_bits(show, MATRIX_ROW, strip_column(strip, index++), show->masks[letter], 0);
    }
}

/* Begins a step and draws it; false if it is not the one to be shown. */
static bool show_matrices(const struct show *show, bool reading)
{
    struct stage *stage = show->stage;
    if (!stage_step(stage))
        return false;
    const struct strip strip = window_strip(&show->window);
    const int64_t last = reading ? show->read - 1 : -1;
    int row = MATRIX_ROW;
    for (unsigned level = 0; level <= show->errors; level++, row += show->m + 1) {
        if (stage->variant == AGREP)
            canvas_print(stage->canvas, row, 0, STYLE_DIM, "%u error%s", level, plural(level));
        draw_pattern_down(show, row);
        for (int64_t position = 0; position < show->read; position++) {
            const uint64_t bits = show->columns[position][level];
            draw_bits(show, row, strip_column(strip, position), bits, position == last ? bits : 0);
        }
    }
    window_draw_text(&show->window, row - 1);
    draw_masks(show, reading ? stage->input->text.data[last] : NO_LETTER);
    if (reading) {
        strip_restyle(strip, ROW_TEXT, last, last + 1, STYLE_CURRENT);
        stage_focus(stage, ROW_TEXT, strip_column(strip, last));
    }
    window_count(&show->window, stage->variant == AGREP ? "agrep" : "shift-and");
    return true;
}

/* How shift-and came by its latest column. */
static void draw_working(const struct show *show, uint8_t letter)
{
    const uint64_t before = show->read > 1 ? show->columns[show->read - 2][0] : 0;
    const uint64_t now = show->columns[show->read - 1][0];
    const uint64_t columns[] = {before, before << 1 | 1, show->masks[letter], now};
    static const char *const HEADINGS[] = {"before", "→ shifted", "& mask", "= now"};
    const int row = MATRIX_ROW + show->m + 2;
    draw_pattern_down(show, row + 1);
    for (int i = 0; i < (int)COUNT_OF(columns); i++) {
        const int column = LABEL_COLUMNS + 6 + 11 * i;
        canvas_right(show->stage->canvas, row, column + 2, STYLE_DIM, HEADINGS[i]);
        draw_bits(show, row + 1, column, columns[i], i == 3 ? now : 0);
    }
}

static void say_prefixes(const struct show *show, uint64_t bits)
{
    const struct input *input = show->stage->input;
    const size_t count = (size_t)__builtin_popcountll(bits);
    if (count == 0)
        stage_say(show->stage, "none");
    else if (count > PREFIXES_SPELLED)
        stage_say(show->stage, "%zu of them", count);
    for (size_t place = 0, listed = 0; listed < count && count <= PREFIXES_SPELLED; place++)
        if (bit_at(&bits, place))
            stage_say(show->stage, "%s%s", list_joint(listed++, count),
                      spell_part(input, input->pattern, 0, place + 1).text);
}

static void see_read(struct show *show, const struct bit_columns *bits)
{
    struct stage *stage = show->stage;
    uint64_t *columns = show->columns[show->read++];
    for (unsigned level = 0; level <= show->errors; level++)
        columns[level] = bits->columns[level] & ((UINT64_C(1) << show->m) - 1);
    if (!show_matrices(show, true))
        return;
    const uint8_t letter = stage->input->text.data[show->read - 1];
    if (stage->variant == SHIFT_AND)
        draw_working(show, letter);
    stage_say(stage,
              "Shift the last column down and keep what U(%s) has. The prefixes that end at "
              "T[%d]: ",
              spell_letter(stage->input, letter).text, (int)show->read - 1);
    say_prefixes(show, columns[0]);
    for (unsigned level = 1; level <= show->errors; level++) {
        if (columns[level] == columns[level - 1])
            continue;
        stage_say(stage, "; with %u error%s, also ", level, plural(level));
        say_prefixes(show, columns[level] & ~columns[level - 1]);
    }
    stage_say(stage, ".");
}

static void see_match(struct show *show, const struct step *step)
{
    struct stage *stage = show->stage;
    window_follow(&show->window, step);
    if (!show_matrices(show, true))
        return;
    unsigned least = 0;
    while (!bit_at(&show->columns[show->read - 1][least], (size_t)show->m - 1))
        least++;
    stage_say(stage, "The bit of P's last letter is set, so a match ");
    if (stage->input->edits) {
        stage_say(stage, "ends at %d", (int)step->value[0]);
    } else {
        const size_t start = (size_t)step->value[0];
        strip_restyle(window_strip(&show->window), ROW_TEXT, step->value[0], show->read,
                      STYLE_MATCH);
        stage_say(stage, "starts at %zu: %s", start,
                  spell_part(stage->input, stage->input->text, start, (size_t)show->read).text);
    }
    if (stage->variant == AGREP)
        stage_say(stage, ", with %u error%s", least, plural(least));
    stage_say(stage, ".");
}

static void see_masks(struct show *show, const struct bit_columns *bits)
{
    struct stage *stage = show->stage;
    for (unsigned letter = 0; letter < stage->input->alphabet; letter++)
        show->masks[letter] = bits->masks[letter];
    if (!show_matrices(show, false))
        return;
    if (stage->variant == SHIFT_AND)
        stage_say(stage, "A column has a bit for each prefix of P, set if that prefix ends at this "
                         "letter of the text. The mask U(x) has a bit wherever P has x. A whole "
                         "column is one machine word.");
    else
        stage_say(stage,
                  "Keep a shift-and matrix for each number of errors. A column also takes the last "
                  "column of the matrix above, shifted: one more letter changed%s.",
                  stage->input->edits ? "; that column as it is: one added; and the new column "
                                        "above, shifted: one left out"
                                      : ", whatever the text has");
}

static void see(void *context, const struct step *step)
{
    if (step->kind == BITS_MASKS_DONE)
        see_masks(context, step->state);
    else if (step->kind == MATCHING_READ)
        see_read(context, step->state);
    else
        see_match(context, step);
}

sufex_status bits_lesson(struct stage *stage)
{
    const struct input *input = stage->input;
    struct show show = {.stage = stage,
                        .m = (int)input->pattern.length,
                        .errors = MIN(input->errors, (unsigned)input->pattern.length)};
    window_open(&show.window, stage, see, &show);
    struct matching *matching = &show.window.matching;
    const sufex_status status = stage->variant == SHIFT_AND ? shift_and_match(matching)
                                : input->edits              ? agrep_edits_match(matching)
                                                            : agrep_match(matching);
    if (show_matrices(&show, false))
        window_say_matches(&show.window);
    return status;
}
