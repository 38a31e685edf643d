/* The lesson on the FM-index: its tables, the backward search, and the walk to a sample. */
#include <string.h>

#include "classic/compression/fm_index.h"
#include "lessons/compression/chapter.h"
#include "lessons/matching/window.h"
#include "lessons/parts/suffix_rows.h"

#define SPACING 4

const struct guide FM_INDEX_GUIDE = {
    .problem = "Count and find P in T, with an index that keeps neither T nor its suffix array.",
    .idea = "The sorted suffixes that start with a word fill a range of rows [low, high), which "
            "leaves out high. L holds the letter before each. To put c in front of the word, keep "
            "the rows of the range that have c in L. With c in front they stay in order, among the "
            "rows that start with c. Those begin at C[c], and the c's above the range come first.",
    .invariant = "After the letter P[k], [low, high) holds the suffixes that start with P[k..].",
    .bound = "Counting takes two look-ups a letter, whatever n is. Each match is then located in "
             "fewer steps than the samples are apart. A real index stores occ only for some rows, "
             "or in a wavelet tree, and can be smaller than T.",
    .source = "Ferragina and Manzini, 2000.",
    .needs = "bwt binary-search",
    .code = "L[r] = the letter before the r-th suffix        @last\n"
            "C[c] = how many letters of T are smaller than c @smaller\n"
            "occ(c, r) = how many c's L has above row r      @occ\n"
            "low = 0, high = n                               @start\n"
            "for k = m-1 down to 0, while low < high\n"
            "  c = P[k]                                      @letter\n"
            "  low = C[c] + occ(c, low)                      @narrow\n"
            "  high = C[c] + occ(c, high)                    @narrow\n"
            "P occurs high - low times\n"
            "sample[r] = row r's start, if a multiple of 4   @sample\n"
            "for each row r from low to high-1: steps = 0\n"
            "  while r has no sample\n"
            "    r = C[L[r]] + occ(L[r], r), steps = steps + 1 @walk\n"
            "  report a match at sample[r] + steps           @locate\n",
    .exercise =
        {"Sort the suffixes, and write down L, C and occ. Search backwards, giving the range "
         "after each letter. Locate the matches from samples at the multiples of 4.",
         "abc", "..*...", "...", .notable = 1},
};

#define ROWS_TOP 2
#define SUFFIX_COLUMN 6

/* How much of the index has been introduced. */
enum fm_stage {
    STAGE_LAST,
    STAGE_SMALLER,
    STAGE_OCCURRENCES,
    STAGE_SEARCH,
    STAGE_LOCATE
};

struct fm_view {
    struct slide *slide;
    struct fm_index index;
    offset_t suffixes[TRANSFORM_TEXT_MAX + 1];
    enum fm_stage stage;
    rank_t low, high, origin; /* `origin` is the row being located */
    size_t place;             /* the pattern is matched from here on */
};

/* Cell 0 is L, then comes a cell of occ for each letter after a gap, and after another the sample.
 */
static struct strip table_strip(const struct fm_view *view)
{
    const struct lesson_input *input = view->slide->input;
    return strip_on(view->slide,
                    SUFFIX_COLUMN + MAX((int)input->text.length * input->letter_width, 6), 2);
}

static int64_t sample_cell(const struct fm_view *view)
{
    return (int64_t)view->slide->input->alphabet + 3;
}

static void mark(const struct fm_view *view, rank_t row, int64_t cell, enum style style)
{
    strip_restyle(table_strip(view), ROWS_TOP + (int)row, cell, cell + 1, style);
}

static void draw_row(const struct fm_view *view, rank_t row)
{
    const struct slide *slide = view->slide;
    const struct lesson_input *input = slide->input;
    const struct strip strip = table_strip(view);
    const int line = ROWS_TOP + (int)row;
    const bool inside = view->stage >= STAGE_SEARCH && row >= view->low && row < view->high;
    canvas_print(slide->canvas, line, 0, inside ? STYLE_STRONG : STYLE_DIM, "%3u", row);
    if (inside)
        canvas_print(slide->canvas, line, 4, STYLE_ACCENT, "▸");
    for (unsigned letter = 0; view->stage >= STAGE_OCCURRENCES && letter < input->alphabet;
         letter++)
        strip_number(strip, line, letter + 2, STYLE_PLAIN,
                     fm_occurrences(&view->index, (uint8_t)letter, row));
    if (row == input->text.length)
        return;
    draw_shaded(slide, line, SUFFIX_COLUMN, suffix_at(input->text, view->suffixes[row]),
                (struct shading){0, inside ? input->pattern.length - view->place : 0, STYLE_PLAIN,
                                 STYLE_MATCH,
                                 view->stage < STAGE_SEARCH ? STYLE_PLAIN : STYLE_DIM});
    strip_letter(strip, line, 0, STYLE_STRONG, view->index.transform.data[row]);
    if (view->stage == STAGE_LOCATE && view->index.samples[row] != FM_NOT_SAMPLED)
        strip_number(strip, line, sample_cell(view), STYLE_ACCENT, view->index.samples[row]);
}

/* Begins a slide and draws it, with `letter` as c. Returns false if the slide is skipped. */
static bool show(const struct fm_view *view, const char *line, int letter)
{
    struct slide *slide = view->slide;
    if (!slide_begin(slide))
        return false;
    const struct lesson_input *input = slide->input;
    const struct strip strip = table_strip(view);
    const size_t m = input->pattern.length;
    strip_label(strip, 0, "P");
    draw_shaded(slide, 0, SUFFIX_COLUMN, input->pattern,
                (struct shading){view->place, m, STYLE_PLAIN, STYLE_MATCH, STYLE_PLAIN});
    strip_label(strip, 1, "row   suffix");
    strip_string(strip, 1, 0, STYLE_DIM, "L");
    for (unsigned other = 0; view->stage >= STAGE_OCCURRENCES && other < input->alphabet; other++)
        strip_string(strip, 1, other + 2, (int)other == letter ? STYLE_LIT : STYLE_DIM,
                     spell_letter(input, other).text);
    if (view->stage >= STAGE_OCCURRENCES &&
        m * (size_t)input->letter_width + SUFFIX_COLUMN < (size_t)strip_column(strip, 2))
        canvas_print(slide->canvas, 0, strip_column(strip, 2), STYLE_DIM, "occ(c, row)");
    if (view->stage == STAGE_LOCATE)
        canvas_print(slide->canvas, 1, strip_column(strip, sample_cell(view)) - 3, STYLE_DIM,
                     "sample");
    for (rank_t row = 0; row < input->text.length + (view->stage >= STAGE_OCCURRENCES); row++)
        draw_row(view, row);
    if (view->stage >= STAGE_SMALLER)
        draw_smaller(slide, 1, strip_column(strip, sample_cell(view)) + 4, view->index.smaller,
                     letter);
    slide_line(slide, line);
    if (view->stage == STAGE_SEARCH) {
        slide_number(slide, "low", view->low);
        slide_number(slide, "high", view->high);
        slide_focus(slide, ROWS_TOP + (int)view->low, 0);
    }
    slide_count(slide, "n =", input->text.length);
    slide_bound(slide, "look-ups to count", 2 * (m - view->place), "≤ 2m", 2 * m);
    return true;
}

static void show_tables(struct fm_view *view)
{
    struct slide *slide = view->slide;
    const struct lesson_input *input = slide->input;
    const uint8_t letter = input->pattern.data[input->pattern.length - 1];
    const struct spelling name = spell_letter(input, letter);
    const rank_t n = (rank_t)input->text.length, half = n / 2;
    if (show(view, "last", NO_LETTER))
        slide_say(
            slide,
            "End T with a $, the smallest letter; n counts it. Sort the suffixes. Beside each "
            "write L, the letter before "
            "it in the text; before the whole text comes the $. This column is the "
            "Burrows-Wheeler transform.");
    view->stage = STAGE_SMALLER;
    if (show(view, "smaller", letter)) {
        slide_ask_number(
            slide, view->index.smaller[letter],
            "What is C[%s], the number of letters in the text that are smaller than %s? "
            "Count the $ too.",
            name.text, name.text);
        slide_say(slide,
                  "C[c] counts the text's letters that are smaller than c, so the rows that start "
                  "with c begin at row C[c]. For example, C[%s] = %u.",
                  name.text, view->index.smaller[letter]);
    }
    view->stage = STAGE_OCCURRENCES;
    if (show(view, "occ", letter)) {
        const rank_t count = fm_occurrences(&view->index, letter, half);
        mark(view, half, letter + 2, STYLE_CURRENT);
        slide_ask_number(slide, count, "What is occ(%s, %u), the number of %s's in L above row %u?",
                         name.text, half, name.text, half);
        slide_say(slide,
                  "occ(c, r) counts the c's in L above row r, not r itself: occ(%s, %u) = %u. An "
                  "extra row %u has the totals.",
                  name.text, half, count, n);
    }
    view->stage = STAGE_SEARCH;
    if (show(view, "start", NO_LETTER))
        slide_say(slide,
                  "The search uses only C and occ; the suffixes are shown for you, and not stored. "
                  "It reads P from its end. With nothing read, all rows fit: [0, %u).",
                  n);
}

static void show_letter(const struct fm_view *view, size_t place, rank_t kept)
{
    struct slide *slide = view->slide;
    const uint8_t letter = slide->input->pattern.data[place];
    const struct spelling name = spell_letter(slide->input, letter);
    for (rank_t row = view->low; row < view->high; row++)
        if (view->index.transform.data[row] == letter)
            mark(view, row, 0, STYLE_CURRENT);
    mark(view, view->low, letter + 2, STYLE_CURRENT);
    mark(view, view->high, letter + 2, STYLE_CURRENT);
    draw_word(slide, 0, SUFFIX_COLUMN + (int)place * slide->input->letter_width, STYLE_CURRENT,
              (struct bytes){&letter, 1});
    slide_variable(slide, "c", "%s", name.text);
    slide_say(
        slide,
        "Put P[%zu] = %s in front. L has occ(%s, %u) = %u of them above the range [%u, %u), and "
        "occ(%s, %u) = %u above row %u. So %u of its rows %s %s before %s.",
        place, name.text, name.text, view->low, fm_occurrences(&view->index, letter, view->low),
        view->low, view->high, name.text, view->high,
        fm_occurrences(&view->index, letter, view->high), view->high, kept,
        kept == 1 ? "has" : "have", name.text, kept == 1 ? "it" : "them");
}

static void see_narrowing(struct fm_view *view, size_t place, rank_t low, rank_t high)
{
    struct slide *slide = view->slide;
    const struct bytes pattern = slide->input->pattern;
    const uint8_t letter = pattern.data[place];
    const rank_t first = view->index.smaller[letter];
    const struct spelling word = spell_part(slide->input, pattern, place, pattern.length);
    if (show(view, "letter", letter))
        show_letter(view, place, high - low);
    view->low = low;
    view->high = high;
    view->place = place;
    if (!show(view, "narrow", letter))
        return;
    slide_ask_numbers(slide, (const uint32_t[]){low, high}, 2,
                      "With c = %s, what are the new low and high: the range of %s?",
                      spell_letter(slide->input, letter).text, word.text);
    slide_say(slide, "Add C[%s] = %u to both counts: low = %u + %u = %u and high = %u + %u = %u. ",
              spell_letter(slide->input, letter).text, first, first, low - first, low, first,
              high - first, high);
    if (low == high)
        slide_say(slide, "The range is empty, so %s does not occur, and the search stops.",
                  word.text);
    else
        slide_say(slide, "The rows [%u, %u) start with %s, so it occurs %u time%s.", low, high,
                  word.text, high - low, plural(high - low));
    if (place == 0 && high - low >= 2)
        slide_notable(slide);
}

static void see_walk(const struct fm_view *view, rank_t row, rank_t before, int64_t steps)
{
    struct slide *slide = view->slide;
    const uint8_t letter = view->index.transform.data[row];
    const struct spelling name = spell_letter(slide->input, letter);
    if (!show(view, "walk", letter))
        return;
    mark(view, row, 0, STYLE_LIT);
    mark(view, row, letter + 2, STYLE_LIT);
    canvas_restyle(slide->canvas, (struct rectangle){ROWS_TOP + (int)before, 0, 1, 3},
                   STYLE_CURRENT);
    slide_number(slide, "r", before);
    slide_number(slide, "steps", steps);
    slide_ask_number(
        slide, before,
        "Row %u has no sample. Which row holds the suffix that starts one letter earlier?", row);
    slide_say(slide,
              "Row %u has no sample. Its letter in L is %s, so the suffix that starts one letter "
              "earlier is in row C[%s] + occ(%s, %u) = %u + %u = %u.",
              row, name.text, name.text, name.text, row, view->index.smaller[letter],
              before - view->index.smaller[letter], before);
}

static void see_sample(const struct fm_view *view, rank_t row, offset_t steps)
{
    struct slide *slide = view->slide;
    const offset_t sample = view->index.samples[row];
    if (!show(view, "locate", NO_LETTER))
        return;
    mark(view, row, sample_cell(view), STYLE_CURRENT);
    slide_number(slide, "r", row);
    slide_number(slide, "steps", steps);
    slide_ask_number(slide, sample + steps, "So where in the text does the match of row %u start?",
                     view->origin);
    if (steps == 0)
        slide_say(slide, "Row %u has a sample itself, so its match starts at %u.", row, sample);
    else
        slide_say(
            slide,
            "Row %u has the sample %u, and it took %u step%s back to get here. So the match of "
            "row %u starts at %u + %u = %u.",
            row, sample, steps, plural(steps), view->origin, sample, steps, sample + steps);
}

static void see(void *context, const struct step *step)
{
    const int64_t *value = step->value;
    if (step->kind == FM_NARROWED)
        see_narrowing(context, (size_t)value[0], (rank_t)value[1], (rank_t)value[2]);
    else if (step->kind == FM_WALKED)
        see_walk(context, (rank_t)value[0], (rank_t)value[1], value[2]);
    else
        see_sample(context, (rank_t)value[0], (offset_t)value[1]);
}

static void search(struct fm_view *view)
{
    struct slide *slide = view->slide;
    const struct observer observer = {see, view};
    show_tables(view);
    fm_search(&view->index, slide->input->pattern, &observer);
    if (view->low < view->high) {
        view->stage = STAGE_LOCATE;
        if (show(view, "sample", NO_LETTER))
            slide_say(slide,
                      "That counts the matches. To say where they are, the index keeps a sample of "
                      "the suffix array: the start of each suffix that starts at a multiple of %d.",
                      SPACING);
    }
    struct match_window matches = {.slide = slide};
    for (view->origin = view->low; view->origin < view->high; view->origin++)
        matches.found[fm_locate(&view->index, view->origin, &observer)] = true;
    if (show(view, NULL, NO_LETTER))
        window_say_matches(&matches);
}

sufex_status fm_index_lesson(struct slide *slide)
{
    const struct lesson_input *input = slide->input;
    struct fm_view view = {
        .slide = slide, .high = (rank_t)input->text.length, .place = input->pattern.length};
    sufex_status status = sort_with_sentinel(slide, view.suffixes);
    if (status == SUFEX_OK && memchr(input->pattern.data, 0, input->pattern.length))
        return FAIL(slide->failure, SUFEX_INVALID,
                    "the pattern cannot hold the $ that ends the text");
    if (status == SUFEX_OK)
        status = fm_index_create(&view.index, input->text, view.suffixes, input->alphabet, SPACING);
    if (status == SUFEX_OK)
        search(&view);
    fm_index_free(&view.index);
    return status;
}
