/* The lesson on edit distance: the table, entry by entry, and then one alignment. */
#include "classic/matching/edit_distance.h"
#include "lessons/matching/chapter.h"
#include "lessons/parts/strip.h"

const struct guide EDIT_DISTANCE_GUIDE = {
    .problem = "Turn P into T with the fewest edits. An edit changes, adds or drops one letter. "
               "That number is the edit distance, and the edits line the two words up.",
    .idea = "Let D[i][j] be the distance from P's first i letters to T's first j. The last move "
            "either pairs their last letters, drops P's, or adds T's. So an entry follows from "
            "three neighbours: diagonal, above and left. Walking back along the moves that won "
            "gives the edits.",
    .invariant = "Entries are filled row by row, so the three neighbours are final when read.",
    .bound = "mn entries at constant cost each, then at most m + n moves back. To search for P "
             "inside T instead, fill row 0 with zeros: the last row then scores each end.",
    .source = "Levenshtein, 1965; Wagner and Fischer, 1974; Sellers, 1980.",
    .code = "D[i][0] = i and D[0][j] = j, for all i and j  @start\n"
            "for i = 1 to m, for j = 1 to n\n"
            "  c = 0 if P[i-1] = T[j-1], else 1\n"
            "  D[i][j] = the least of                      @fill\n"
            "    D[i-1][j-1] + c    keep or change         @fill\n"
            "    D[i-1][j] + 1      drop P[i-1]            @fill\n"
            "    D[i][j-1] + 1      add T[j-1]             @fill\n"
            "i = m, j = n\n"
            "while i > 0 or j > 0\n"
            "  go to the first neighbour that gives D[i][j] @trace\n",
    .exercise = {"Fill the table of edit distances from the pattern to the text, and trace one "
                 "cheapest alignment back.",
                 "abc", ".....", ".....", .notable = 2},
};

#define TABLE_TOP 2
#define TABLE_LEFT 8

static const char *const MOVE_SIGNS[] = {"=", "≠", "-", "+"};

struct traced_move {
    size_t row, column;
    enum edit_move move;
};

struct edit_view {
    struct slide *slide;
    size_t m, n;
    uint32_t entries[EDIT_WORD_MAX + 1][EDIT_WORD_MAX + 2];
    size_t filled; /* of the entries off the edges */
    struct traced_move way[2 * EDIT_WORD_MAX + 1];
    size_t moves;
};

static struct strip table_strip(const struct edit_view *view)
{
    return strip_on(view->slide, TABLE_LEFT + view->slide->input->letter_width, 2);
}

static void mark(const struct edit_view *view, size_t row, size_t column, enum style style)
{
    strip_restyle(table_strip(view), TABLE_TOP + (int)row, (int64_t)column, (int64_t)column + 1,
                  style);
}

static void draw_table(const struct edit_view *view)
{
    const struct lesson_input *input = view->slide->input;
    const struct strip strip = table_strip(view);
    strip_label(strip, 0, "      j");
    strip_ruler(strip, 0, view->n + 1);
    strip_label(strip, 1, " i   P");
    strip_string(strip, 1, 0, STYLE_DIM, "T");
    for (size_t i = 0; i < view->n; i++)
        strip_string(strip, 1, (int64_t)i + 1, STYLE_STRONG,
                     spell_letter(input, input->text.data[i]).text);
    for (size_t row = 0; row <= view->m; row++) {
        canvas_print(strip.canvas, TABLE_TOP + (int)row, 0, STYLE_DIM, "%2zu", row);
        if (row > 0)
            draw_word(view->slide, TABLE_TOP + (int)row, 5, STYLE_STRONG,
                      (struct bytes){input->pattern.data + row - 1, 1});
        for (size_t column = 0; column <= view->n; column++)
            if (row == 0 || column == 0 || (row - 1) * view->n + column <= view->filled)
                strip_number(strip, TABLE_TOP + (int)row, (int64_t)column, STYLE_PLAIN,
                             view->entries[row][column]);
    }
}

/* The moves traced so far, in the table and as an alignment under it. */
static void draw_way(const struct edit_view *view)
{
    const struct lesson_input *input = view->slide->input;
    const struct strip strip = table_strip(view);
    const int top = TABLE_TOP + (int)view->m + 2;
    strip_label(strip, top, "P");
    strip_label(strip, top + 2, "T");
    for (size_t i = 0; i < view->moves; i++) {
        const struct traced_move at = view->way[i];
        const int64_t index = (int64_t)(view->moves - 1 - i);
        const enum style style = at.move == EDIT_KEEP ? STYLE_GOOD : STYLE_BAD;
        mark(view, at.row, at.column, STYLE_MATCH);
        strip_string(strip, top + 1, index, style, MOVE_SIGNS[at.move]);
        if (at.move != EDIT_ADD)
            strip_letter(strip, top, index, style, input->pattern.data[at.row - 1]);
        if (at.move != EDIT_DROP)
            strip_letter(strip, top + 2, index, style, input->text.data[at.column - 1]);
    }
}

/* Begins a slide and draws it. Returns false if the slide is skipped. */
static bool show(const struct edit_view *view, const char *line)
{
    if (!slide_begin(view->slide))
        return false;
    draw_table(view);
    if (view->moves > 0)
        draw_way(view);
    slide_line(view->slide, line);
    slide_bound(view->slide, "entries", view->filled, "≤ mn", view->m * view->n);
    return true;
}

static void see_entry(struct edit_view *view, size_t row, size_t column)
{
    struct slide *slide = view->slide;
    const struct lesson_input *input = slide->input;
    view->filled++;
    if (!show(view, "fill"))
        return;
    const uint8_t from = input->pattern.data[row - 1], to = input->text.data[column - 1];
    const uint32_t entry = view->entries[row][column];
    mark(view, row - 1, column - 1, STYLE_LIT);
    mark(view, row - 1, column, STYLE_LIT);
    mark(view, row, column - 1, STYLE_LIT);
    mark(view, row, column, STYLE_CURRENT);
    slide_number(slide, "i", (int64_t)row);
    slide_number(slide, "j", (int64_t)column);
    slide_number(slide, "c", from != to);
    const struct spelling prefixes[] = {spell_part(input, input->pattern, 0, row),
                                        spell_part(input, input->text, 0, column)};
    if (row == column || column == view->n)
        slide_ask_number(slide, entry, "What is D[%zu][%zu], the distance from %s to %s?", row,
                         column, prefixes[0].text, prefixes[1].text);
    slide_say(slide, "From %s to %s: ", prefixes[0].text, prefixes[1].text);
    if (from == to)
        slide_say(slide, "keeping %s", spell_letter(input, from).text);
    else
        slide_say(slide, "changing %s to %s", spell_letter(input, from).text,
                  spell_letter(input, to).text);
    slide_say(slide,
              " costs %u + %d (diagonal), dropping %s costs %u + 1 (above), and adding %s costs "
              "%u + 1 (left). The least is %u.",
              view->entries[row - 1][column - 1], from != to, spell_letter(input, from).text,
              view->entries[row - 1][column], spell_letter(input, to).text,
              view->entries[row][column - 1], entry);
}

static void see_move(struct edit_view *view, struct traced_move at)
{
    struct slide *slide = view->slide;
    const struct lesson_input *input = slide->input;
    view->way[view->moves++] = at;
    if (!show(view, "trace"))
        return;
    const size_t row = at.row - (at.move != EDIT_ADD), column = at.column - (at.move != EDIT_DROP);
    mark(view, row, column, STYLE_CURRENT);
    slide_number(slide, "i", (int64_t)row);
    slide_number(slide, "j", (int64_t)column);
    slide_ask_choice(slide, "keep|change|drop|add", at.move,
                     "Going back, which move gives D[%zu][%zu]? If several do, take the first.",
                     at.row, at.column);
    slide_say(slide, "Going back: D[%zu][%zu] = %u came from the %u ", at.row, at.column,
              view->entries[at.row][at.column], view->entries[row][column]);
    if (at.move == EDIT_KEEP)
        slide_say(slide, "on its diagonal, by keeping %s.",
                  spell_letter(input, input->pattern.data[row]).text);
    else if (at.move == EDIT_CHANGE)
        slide_say(slide, "on its diagonal, by changing %s to %s.",
                  spell_letter(input, input->pattern.data[row]).text,
                  spell_letter(input, input->text.data[column]).text);
    else if (at.move == EDIT_DROP)
        slide_say(slide, "above it, by dropping %s.",
                  spell_letter(input, input->pattern.data[row]).text);
    else
        slide_say(slide, "on its left, by adding %s.",
                  spell_letter(input, input->text.data[column]).text);
    if (at.move >= EDIT_DROP)
        slide_notable(slide);
}

static void see(void *context, const struct step *step)
{
    struct edit_view *view = context;
    const size_t row = (size_t)step->value[0], column = (size_t)step->value[1];
    if (step->kind == EDIT_FILLED) {
        view->entries[row][column] = *edit_entry(step->state, row, column);
        see_entry(view, row, column);
    } else if (step->kind == EDIT_TRACED) {
        see_move(view, (struct traced_move){row, column, (enum edit_move)step->value[2]});
    } else {
        for (size_t i = 0; i <= view->m; i++)
            view->entries[i][0] = *edit_entry(step->state, i, 0);
        for (size_t j = 0; j <= view->n; j++)
            view->entries[0][j] = *edit_entry(step->state, 0, j);
        if (show(view, "start"))
            slide_say(view->slide,
                      "Row i and column j will hold the distance from P's first i letters to T's "
                      "first j. The edges are easy: from no letters to j takes j additions, and "
                      "from i letters to none takes i drops.");
    }
}

sufex_status edit_distance_lesson(struct slide *slide)
{
    const struct lesson_input *input = slide->input;
    struct edit_view view = {.slide = slide, .m = input->pattern.length, .n = input->text.length};
    uint32_t distance;
    const sufex_status status =
        edit_distance(input->pattern, input->text, &distance, &(struct observer){see, &view});
    if (status == SUFEX_OK && show(&view, NULL))
        slide_say(
            slide,
            "Done: the edit distance from %s to %s is %u. In the alignment, = keeps a letter, "
            "≠ changes it, - drops it and + adds one.",
            spell(input, input->pattern).text, spell(input, input->text).text, distance);
    return status;
}
