/* The lesson on the Burrows-Wheeler transform: sort the rotations, keep their last letters, and get
 * the text back from those alone. */
#include "classic/compression/bwt.h"
#include "lessons/compression/chapter.h"
#include "lessons/parts/strip.h"

const struct guide BWT_GUIDE = {
    .problem = "Reorder a text's letters so that it compresses well, and can be restored.",
    .idea =
        "Sort the rotations of the text, which ends in $. Keep their last letters, L. Each comes "
        "just before its row's start, so like contexts bring like letters together. The first "
        "letters, F, are L sorted. Equal letters keep their order from L to F, because in both "
        "they are ordered by what follows them. So the row that starts with a row's last "
        "letter can be counted out, and that walks the text backwards.",
    .invariant = "While restoring T[i], row r is the rotation that starts at i+1.",
    .bound = "O(n) each way: with the $, rotations sort as suffixes do, and a step back is two "
             "look-ups. L is no shorter than T, but its runs are cheap to encode.",
    .source = "Burrows and Wheeler, 1994.",
    .needs = "manber-myers",
    .code = "list the rotations of T                        @rotate\n"
            "sort them; start[r] is where row r starts      @sort\n"
            "for each row r: L[r] = T[start[r] - 1], or $   @write\n"
            "to restore T from L:\n"
            "  C[c] = how many letters are smaller than c   @count\n"
            "  above[r] = how often L[r] occurs above r     @count\n"
            "  T[n-1] = $, r = 0                            @count\n"
            "  for i = n-2 down to 0\n"
            "    T[i] = L[r]                                @restore\n"
            "    r = C[L[r]] + above[r]                     @restore\n",
    .exercise =
        {"Compute the transform L. Then restore the text from L alone, listing the rows that "
         "you visit.",
         "abn", "......", .notable = 2},
};

#define ROWS_TOP 3
#define MATRIX_LEFT 11

struct bwt_view {
    struct slide *slide;
    size_t n;
    offset_t suffixes[TRANSFORM_TEXT_MAX + 1];
    uint8_t transform[TRANSFORM_TEXT_MAX + 1], restored[TRANSFORM_TEXT_MAX + 1];
    bool sorted;
    size_t written;
    const struct bwt_inverse *inverse; /* while the text is being restored */
    size_t known;                      /* the text is known from here on */
};

static struct strip matrix_strip(const struct bwt_view *view)
{
    return strip_on(view->slide, MATRIX_LEFT, 1);
}

static void mark(const struct bwt_view *view, int row, size_t place, enum style style)
{
    strip_restyle(matrix_strip(view), row, (int64_t)place, (int64_t)place + 1, style);
}

static void draw_rotation(const struct bwt_view *view, size_t row)
{
    const struct strip strip = matrix_strip(view);
    const size_t n = view->n, start = view->sorted ? view->suffixes[row] : row;
    const int line = ROWS_TOP + (int)row;
    canvas_print(strip.canvas, line, 0, STYLE_DIM, "%3zu", row);
    if (!view->inverse)
        canvas_print(strip.canvas, line, 4, STYLE_PLAIN, "%5zu", start);
    for (size_t place = 0; place < n; place++) {
        const bool last = place + 1 == n;
        const enum style style = last && row < view->written ? STYLE_STRONG
                                 : start + place < n         ? STYLE_PLAIN
                                                             : STYLE_DIM;
        if (view->inverse && place > 0 && !last)
            strip_string(strip, line, (int64_t)place, STYLE_DIM, "·");
        else
            strip_letter(strip, line, (int64_t)place, style,
                         view->slide->input->text.data[(start + place) % n]);
    }
}

/* Begins a slide and draws it. Returns false if the slide is skipped. */
static bool show(const struct bwt_view *view, const char *line, int letter)
{
    struct slide *slide = view->slide;
    if (!slide_begin(slide))
        return false;
    const struct strip strip = matrix_strip(view);
    const size_t n = view->n, from = view->inverse ? view->known : 0;
    const uint8_t *text = view->known < n - 1 ? view->restored : slide->input->text.data;
    strip_label(strip, 0, "text T");
    for (size_t position = 0; position < n; position++)
        if (position >= from)
            strip_letter(strip, 0, (int64_t)position, STYLE_PLAIN,
                         position + 1 < n ? text[position] : 0);
    strip_label(strip, 1, "L");
    strip_word(strip, 1, 0, STYLE_STRONG, (struct bytes){view->transform, view->written});
    strip_label(strip, 2, view->inverse ? "row" : "row start");
    if (view->sorted) {
        strip_string(strip, 2, 0, STYLE_DIM, "F");
        strip_string(strip, 2, (int64_t)n - 1, STYLE_DIM, "L");
    }
    const struct strip side = strip_on(slide, strip_column(strip, (int64_t)n - 1) + 2, 5);
    size_t runs = 0;
    for (size_t row = 0; row < n; row++) {
        draw_rotation(view, row);
        runs +=
            row < view->written && (row == 0 || view->transform[row] != view->transform[row - 1]);
        if (view->inverse)
            strip_number(side, ROWS_TOP + (int)row, 0, STYLE_PLAIN, view->inverse->above[row]);
    }
    if (view->inverse) {
        strip_string(side, 2, 0, STYLE_DIM, "above");
        draw_smaller(slide, 2, strip_column(side, 0) + 4, view->inverse->smaller, letter);
    }
    slide_line(slide, line);
    slide_bound(slide, "runs in L", runs, "≤ n", n);
    return true;
}

static void see_letter(struct bwt_view *view, size_t row)
{
    struct slide *slide = view->slide;
    const size_t n = view->n, start = view->suffixes[row];
    const struct spelling letter = spell_letter(slide->input, view->transform[row]);
    view->written = row + 1;
    if (!show(view, "write", NO_LETTER))
        return;
    mark(view, ROWS_TOP + (int)row, n - 1, STYLE_CURRENT);
    mark(view, 1, row, STYLE_CURRENT);
    mark(view, 0, (start + n - 1) % n, STYLE_LIT);
    slide_focus(slide, ROWS_TOP + (int)row, MATRIX_LEFT);
    slide_number(slide, "r", (int64_t)row);
    if (start == 0)
        slide_say(slide, "Row %zu is the text itself, so it ends in the $.", row);
    else
        slide_say(slide,
                  "Row %zu starts at %zu, so it ends in the letter before that: T[%zu] = %s.", row,
                  start, start - 1, letter.text);
    if (row > 0 && view->transform[row] == view->transform[row - 1]) {
        slide_say(slide, " The row above ends in %s too, so a run grows.", letter.text);
        slide_notable(slide);
    }
}

static void see_restored(struct bwt_view *view, size_t row, size_t position, size_t next)
{
    struct slide *slide = view->slide;
    const uint8_t letter = view->transform[row];
    const struct spelling name = spell_letter(slide->input, letter);
    const rank_t above = view->inverse->above[row];
    view->known = position;
    if (!show(view, "restore", letter))
        return;
    mark(view, ROWS_TOP + (int)row, view->n - 1, STYLE_LIT);
    mark(view, ROWS_TOP + (int)next, 0, STYLE_CURRENT);
    mark(view, 0, position, STYLE_CURRENT);
    slide_focus(slide, ROWS_TOP + (int)next, MATRIX_LEFT);
    slide_number(slide, "i", (int64_t)position);
    slide_number(slide, "r", (int64_t)next);
    slide_ask_number(slide, (int64_t)next,
                     "Row %zu ends in %s. Which row starts with that same %s?", row, name.text,
                     name.text);
    slide_say(
        slide,
        "Row %zu ends in %s, so T[%zu] = %s. It has %u other%s above it in L, and so also in F, "
        "where the %s's begin at row %u. Go to row %u + %u = %zu.",
        row, name.text, position, name.text, above, plural(above), name.text,
        view->inverse->smaller[letter], view->inverse->smaller[letter], above, next);
}

static void see(void *context, const struct step *step)
{
    struct bwt_view *view = context;
    const int64_t *value = step->value;
    view->inverse = step->state;
    if (step->kind == BWT_WRITTEN) {
        see_letter(view, (size_t)value[0]);
    } else if (step->kind == BWT_RESTORED) {
        see_restored(view, (size_t)value[0], (size_t)value[1], (size_t)value[2]);
    } else if (show(view, "count", NO_LETTER)) {
        mark(view, ROWS_TOP, 0, STYLE_CURRENT);
        slide_number(view->slide, "r", 0);
        slide_say(
            view->slide,
            "Now forget all but L. Sorting it gives F, where the letter c begins at row C[c]. "
            "Row 0 starts with $, so it ends in the letter before the $.");
    }
}

sufex_status bwt_lesson(struct slide *slide)
{
    const struct bytes text = slide->input->text;
    struct bwt_view view = {.slide = slide, .n = text.length, .known = text.length - 1};
    const struct observer observer = {see, &view};
    const struct bytes transform = {view.transform, text.length};
    sufex_status status = sort_with_sentinel(slide, view.suffixes);
    if (status != SUFEX_OK)
        return status;
    if (show(&view, "rotate", NO_LETTER))
        slide_say(slide,
                  "A rotation starts somewhere in the text and wraps around; the part that "
                  "wraps is dim. Here are all %zu.",
                  text.length);
    view.sorted = true;
    if (show(&view, "sort", NO_LETTER)) {
        slide_ask_numbers(slide, view.suffixes, MIN(text.length, 4U),
                          "Sort the rotations, with $ smallest. Where do the first %zu start?",
                          MIN(text.length, 4U));
        slide_say(slide, "Sort them, with $ smallest. No comparison gets past a $, so this is the "
                         "order of the suffixes, and the starts are the suffix array.");
    }
    bwt_transform(text, view.suffixes, view.transform, &observer);
    status = bwt_invert(transform, view.restored, &observer);
    view.inverse = NULL;
    if (status == SUFEX_OK && show(&view, NULL, NO_LETTER))
        slide_say(slide, "Done: the transform is %s, and it alone gave back %s.",
                  spell(slide->input, transform).text,
                  spell(slide->input, (struct bytes){view.restored, text.length}).text);
    return status;
}
