/* The lessons on shift-and and agrep: a matrix of bits, filled in a column at a time. */
#include "classic/matching/shift_and.h"
#include "lessons/matching/chapter.h"
#include "lessons/matching/window.h"

const struct guide SHIFT_AND_GUIDE = {
    .problem = "Find a short P in T with a few machine instructions a letter, and no comparisons.",
    .idea = "Follow all windows at once. Keep a column R with a bit for each prefix of P, set if "
            "that prefix ends at the latest letter. A prefix ends here if the one before it ended "
            "a letter ago, and its last letter is this one. The first is a shift of the column, "
            "and the second a mask made beforehand.",
    .invariant = "After T[j], bit i of R is set just when P's first i+1 letters end at T[j].",
    .bound = "One shift and one AND for each letter while P fits a machine word, usually 64 "
             "letters. A longer P takes a word for each 64.",
    .source = "Dömölki, 1964; Baeza-Yates and Gonnet, 1992.",
    .needs = "naive",
    .code = "U[c] = bits, set wherever P has the letter c @start\n"
            "R = no bits set                              @start\n"
            "for j = 0 to n-1\n"
            "  R = R shifted down, with a 1 coming in     @read\n"
            "  R = R and U[T[j]]                          @read\n"
            "  if R's last bit is set                     @match\n"
            "    report a match at j-m+1                  @match\n",
    .exercise = {"Write down the masks, and the column of bits after each letter of the text.",
                 "ab", "..*...", "....", .notable = 2},
};

const struct guide AGREP_GUIDE = {
    .problem = "Find where P occurs with at most k errors: mismatches, or edits, which may also "
               "add or drop a letter.",
    .idea = "Keep a shift-and column R[h] for each number of errors h up to k. A prefix ends here "
            "with h errors if it goes on exactly from one with h, or by an error from one with "
            "h-1. Each kind of error is one more shift or OR. As in shift-and, a shift moves the "
            "bits down and brings in a 1.",
    .invariant = "After T[j], bit i of R[h] is set just when P's first i+1 letters end at T[j] "
                 "with at most h errors.",
    .bound = "k+1 columns a letter, each a few instructions while P fits a machine word. With "
             "edits a match has no single start, so its end is reported.",
    .source = "Wu and Manber, 1992.",
    .needs = "shift-and edit-distance",
    .code = "U[c] = bits, set wherever P has the letter c @start\n"
            "R[h] = no bits; with edits, its first h bits @start\n"
            "for j = 0 to n-1, with old = R\n"
            "  for h = 0 to k\n"
            "    R[h] = shift(old[h]) and U[T[j]]         @read\n"
            "    if h > 0, also set the bits of\n"
            "      shift(old[h-1])   a letter changed     @read\n"
            "      and with edits, those of\n"
            "      old[h-1]          a letter added       @read\n"
            "      shift(R[h-1])     a letter dropped     @read\n"
            "  if R[k]'s last bit is set: report a match  @match\n",
    .exercise = {"Write down the columns for each number of errors, and find the matches.", "abc",
                 "..*.....", "....", .notable = 1},
};

#define MATRIX_ROW (ROW_TEXT + 1)
#define PREFIXES_SPELLED 4

/* The pattern fits one word, so a column is a number. */
struct shift_and_view {
    struct match_window window;
    struct slide *slide;
    int m;
    unsigned errors;
    uint64_t masks[LETTERS_MAX];
    uint64_t columns[INPUT_LETTERS_MAX + 1][BITS_ERRORS_MAX + 1];
    int64_t read; /* how many letters */
};

/* Draws a column of bits downwards. Those in `marked` stand out. */
static void draw_bits(const struct shift_and_view *view, struct strip strip, int row, int64_t index,
                      uint64_t bits, uint64_t marked)
{
    for (int place = 0; place < view->m; place++) {
        const bool set = bit_at(&bits, (size_t)place);
        const enum style style = bit_at(&marked, (size_t)place) ? STYLE_CURRENT
                                 : set                          ? STYLE_STRONG
                                                                : STYLE_DIM;
        strip_entry(strip, row + place, index, style, set ? "1" : "·");
    }
}

static void draw_pattern_down(const struct shift_and_view *view, int row)
{
    struct strip strip = strip_on(view->slide, LABEL_COLUMNS, 1);
    strip.scene = NULL;
    for (int place = 0; place < view->m; place++)
        strip_letter(strip, row + place, -1, STYLE_PLAIN, view->slide->input->pattern.data[place]);
}

/* The masks of the pattern's letters, to the right of the matrix. */
static void draw_masks(const struct shift_and_view *view, int current)
{
    struct strip strip = window_strip(&view->window);
    strip.label = strip_column(strip, (int64_t)view->slide->input->text.length - 1) + 4;
    strip.left = strip.label - 1;
    strip.pitch = 1 + view->slide->input->letter_width;
    strip_label(strip, ROW_RULER, "masks U");
    int64_t index = 0;
    for (unsigned letter = 0; letter < view->slide->input->alphabet; letter++) {
        if (view->masks[letter] == 0)
            continue;
        const bool used = (int)letter == current;
        strip_letter(strip, ROW_TEXT, index, used ? STYLE_CURRENT : STYLE_PLAIN, letter);
        draw_bits(view, strip, MATRIX_ROW, index++, view->masks[letter], 0);
    }
}

/* Begins a slide and draws it. Returns false if the slide is skipped. */
static bool show_matrices(const struct shift_and_view *view, bool reading)
{
    struct slide *slide = view->slide;
    if (!slide_begin(slide))
        return false;
    const struct strip strip = window_strip(&view->window);
    const int64_t last = reading ? view->read - 1 : -1;
    int row = MATRIX_ROW;
    for (unsigned level = 0; level <= view->errors; level++, row += view->m + 1) {
        if (slide->variant == AGREP)
            canvas_print(slide->canvas, row, 0, STYLE_DIM, "%u error%s", level, plural(level));
        draw_pattern_down(view, row);
        for (int64_t position = 0; position < view->read; position++) {
            const uint64_t bits = view->columns[position][level];
            draw_bits(view, strip, row, position, bits, position == last ? bits : 0);
        }
    }
    window_draw_text(&view->window, row - 1);
    draw_masks(view, reading ? slide->input->text.data[last] : NO_LETTER);
    if (reading) {
        strip_restyle(strip, ROW_TEXT, last, last + 1, STYLE_CURRENT);
        slide_focus(slide, ROW_TEXT, strip_column(strip, last));
        slide_number(slide, "j", last);
    }
    window_count(&view->window, slide->variant == AGREP ? "agrep" : "shift-and");
    return true;
}

/* How shift-and came by its latest column. */
static void draw_working(const struct shift_and_view *view, uint8_t letter)
{
    const uint64_t before = view->read > 1 ? view->columns[view->read - 2][0] : 0;
    const uint64_t now = view->columns[view->read - 1][0];
    const uint64_t columns[] = {before, before << 1 | 1, view->masks[letter], now};
    static const char *const HEADINGS[] = {"before", "→ shifted", "& mask", "= now"};
    const int row = MATRIX_ROW + view->m + 2;
    draw_pattern_down(view, row + 1);
    for (int i = 0; i < (int)COUNT_OF(columns); i++) {
        const int column = LABEL_COLUMNS + 6 + 11 * i;
        canvas_right(view->slide->canvas, row, column + 2, STYLE_DIM, HEADINGS[i]);
        draw_bits(view, strip_on(view->slide, column - 1, 1), row + 1, 0, columns[i],
                  i == 3 ? now : 0);
    }
}

static void say_prefixes(const struct shift_and_view *view, uint64_t bits)
{
    const struct lesson_input *input = view->slide->input;
    const size_t count = (size_t)__builtin_popcountll(bits);
    if (count == 0)
        slide_say(view->slide, "none");
    else if (count > PREFIXES_SPELLED)
        slide_say(view->slide, "%zu of them", count);
    for (size_t place = 0, listed = 0; listed < count && count <= PREFIXES_SPELLED; place++)
        if (bit_at(&bits, place))
            slide_say(view->slide, "%s%s", list_joint(listed++, count),
                      spell_part(input, input->pattern, 0, place + 1).text);
}

static void ask_column(const struct shift_and_view *view, uint64_t bits)
{
    struct slide *slide = view->slide;
    uint32_t lengths[BITS_PATTERN_MAX] = {0};
    size_t count = 0;
    for (int place = 0; place < view->m; place++)
        if (bit_at(&bits, (size_t)place))
            lengths[count++] = (uint32_t)place + 1;
    slide_ask_numbers(slide, lengths, MAX(count, 1U),
                      "Which prefixes of P end at T[%d] = %s%s? Give their lengths, the shortest "
                      "first, or 0 for none.",
                      (int)view->read - 1,
                      spell_letter(slide->input, slide->input->text.data[view->read - 1]).text,
                      view->errors > 0 ? ", with up to k errors" : "");
    if (slide->variant == SHIFT_AND && count > 1)
        slide_notable(slide);
}

static void see_read(struct shift_and_view *view, const struct bit_columns *bits)
{
    struct slide *slide = view->slide;
    uint64_t *columns = view->columns[view->read++];
    for (unsigned level = 0; level <= view->errors; level++)
        columns[level] = bits->columns[level] & ((UINT64_C(1) << view->m) - 1);
    if (!show_matrices(view, true))
        return;
    const uint8_t letter = slide->input->text.data[view->read - 1];
    slide_line(slide, "read");
    ask_column(view, columns[view->errors]);
    if (slide->variant == SHIFT_AND)
        draw_working(view, letter);
    slide_say(
        slide,
        "Shift the last column down and keep the bits that U[%s] has. The prefixes that end at "
        "T[%d]: ",
        spell_letter(slide->input, letter).text, (int)view->read - 1);
    say_prefixes(view, columns[0]);
    for (unsigned level = 1; level <= view->errors; level++) {
        if (columns[level] == columns[level - 1])
            continue;
        slide_say(slide, "; with %u error%s, also ", level, plural(level));
        say_prefixes(view, columns[level] & ~columns[level - 1]);
    }
    slide_say(slide, ".");
}

static void see_match(struct shift_and_view *view, const struct step *step)
{
    struct slide *slide = view->slide;
    window_follow(&view->window, step);
    if (!show_matrices(view, true))
        return;
    unsigned least = 0;
    while (!bit_at(&view->columns[view->read - 1][least], (size_t)view->m - 1))
        least++;
    slide_line(slide, "match");
    if (least == view->errors && slide->variant == AGREP)
        slide_notable(slide);
    slide_say(slide, "The bit of P's last letter is set, so a match ");
    if (slide->input->edits) {
        slide_say(slide, "ends at %d", (int)step->value[0]);
    } else {
        const size_t start = (size_t)step->value[0];
        strip_restyle(window_strip(&view->window), ROW_TEXT, step->value[0], view->read,
                      STYLE_MATCH);
        slide_say(slide, "starts at %zu: %s", start,
                  spell_part(slide->input, slide->input->text, start, (size_t)view->read).text);
    }
    if (slide->variant == AGREP)
        slide_say(slide, ", with %u error%s", least, plural(least));
    slide_say(slide, ".");
}

static void see_masks(struct shift_and_view *view, const struct bit_columns *bits)
{
    struct slide *slide = view->slide;
    for (unsigned letter = 0; letter < slide->input->alphabet; letter++)
        view->masks[letter] = bits->masks[letter];
    if (!show_matrices(view, false))
        return;
    slide_line(slide, "start");
    if (slide->variant == SHIFT_AND)
        slide_say(slide, "A column has a bit for each prefix of P, set if that prefix ends at this "
                         "letter of the text. The mask U[c] has a bit wherever P has c. A whole "
                         "column is one machine word.");
    else
        slide_say(slide,
                  "Keep a shift-and matrix for each number of errors. A new column also takes bits "
                  "from the matrix above: its previous "
                  "column shifted, for a changed letter%s.",
                  slide->input->edits
                      ? "; the same unshifted, for an added one; its new column shifted, for a drop"
                      : ". No mask applies there, because any letter will do");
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

sufex_status shift_and_lesson(struct slide *slide)
{
    const struct lesson_input *input = slide->input;
    struct shift_and_view view = {.slide = slide,
                                  .m = (int)input->pattern.length,
                                  .errors = MIN(input->errors, (unsigned)input->pattern.length)};
    window_open(&view.window, slide, see, &view);
    struct matching *matching = &view.window.matching;
    const sufex_status status = slide->variant == SHIFT_AND ? shift_and_match(matching)
                                : input->edits              ? agrep_edits_match(matching)
                                                            : agrep_match(matching);
    if (show_matrices(&view, false))
        window_say_matches(&view.window);
    return status;
}
