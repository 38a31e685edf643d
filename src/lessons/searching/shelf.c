/* Draws a sorted list under the pattern, with the part that is still open bracketed. */
#include "lessons/searching/shelf.h"

#include "classic/sorting/kasai.h"
#include "classic/sorting/sa_is.h"
#include "lessons/sorting/listing.h"
#include "lessons/sorting/words.h"

#define TOP 2

sufex_status shelf_open(struct shelf *shelf, struct stage *stage)
{
    const struct bytes text = stage->input->text;
    *shelf = (struct shelf){stage, .list = {text, shelf->starts, NULL, (rank_t)text.length}};
    bool listed = false;
    for (size_t i = 0; i < text.length; i++)
        listed |= stage->input->codes[text.data[i]] == ',';
    if (!listed) {
        const sufex_status status = sa_is_sort(text, shelf->starts, NULL, NULL);
        return status != SUFEX_OK ? status : kasai_lcp(text, shelf->starts, shelf->lcp, NULL, NULL);
    }
    struct words words;
    const sufex_status status = words_read(stage, &words);
    shelf->list = (struct word_list){text, shelf->starts, shelf->ends, (rank_t)words.count};
    for (size_t rank = 0; rank < words.count; rank++) {
        shelf->starts[rank] = (offset_t)(words.items[rank].data - text.data);
        shelf->ends[rank] = shelf->starts[rank] + (offset_t)words.items[rank].length;
        shelf->lcp[rank] = words.shared[rank];
    }
    return status;
}

struct probe probe_of(const struct step *step)
{
    return (struct probe){(rank_t)step->value[0], (size_t)step->value[1], (size_t)step->value[2],
                          step->value[3]};
}

static int word_column(const struct shelf *shelf)
{
    return shelf->pairs ? 30 : 19;
}

static void draw_list(const struct shelf *shelf, const struct bisection *search,
                      struct range bracketed)
{
    const struct stage *stage = shelf->stage;
    const int column = word_column(shelf);
    canvas_right(stage->canvas, 0, column - 1, STYLE_DIM, "pattern");
    draw_shaded(stage, 0, column, search->pattern, (struct shading){.after = STYLE_STRONG});
    canvas_print(stage->canvas, 1, 0, STYLE_DIM,
                 shelf->pairs ? "rank start left right" : "rank start");
    canvas_print(stage->canvas, 1, column, STYLE_DIM, shelf->list.ends ? "word" : "suffix");
    for (rank_t rank = 0; rank < shelf->list.count; rank++) {
        const int row = TOP + (int)rank;
        const bool open = rank >= bracketed.first && rank < bracketed.end;
        const enum style style = open ? STYLE_PLAIN : STYLE_DIM;
        draw_number(stage, row, 4, STYLE_DIM, rank);
        draw_number(stage, row, 10, style, shelf->starts[rank]);
        if (shelf->pairs) {
            draw_number(stage, row, 15, style, shelf->pairs[rank].left);
            draw_number(stage, row, 21, style, shelf->pairs[rank].right);
        }
        draw_shaded(stage, row, column, word_at(&shelf->list, rank),
                    (struct shading){.after = style});
        if (open)
            canvas_print(stage->canvas, row, column - 2, STYLE_ACCENT,
                         range_size(bracketed) == 1  ? "─"
                         : rank == bracketed.first   ? "╭"
                         : rank + 1 == bracketed.end ? "╰"
                                                     : "│");
    }
}

/* Lights the first letters of a word. */
static void draw_prefix(const struct shelf *shelf, rank_t rank, size_t letters, enum style style)
{
    draw_shaded(shelf->stage, TOP + (int)rank, word_column(shelf),
                (struct bytes){word_at(&shelf->list, rank).data, letters},
                (struct shading){.after = style});
}

static void draw_neighbour(const struct shelf *shelf, rank_t rank, char name, size_t shared)
{
    if (rank >= shelf->list.count)
        return;
    draw_prefix(shelf, rank, shared, STYLE_LIT);
    canvas_print(shelf->stage->canvas, TOP + (int)rank, word_column(shelf) - 7, STYLE_LIT,
                 "%c = %zu", name, shared);
}

static void draw_probe(const struct shelf *shelf, const struct bisection *search,
                       struct probe probe, bool compared)
{
    struct stage *stage = shelf->stage;
    const int row = TOP + (int)probe.rank, column = word_column(shelf);
    canvas_print(stage->canvas, row, column - 7, STYLE_CURRENT, "mid");
    canvas_print(stage->canvas, row, column - 1, STYLE_LIT, "▶");
    stage_focus(stage, row, column);
    if (shelf->pairs)
        canvas_restyle(stage->canvas,
                       (struct rectangle){row, search->left >= search->right ? 13 : 19, 1, 2},
                       STYLE_CURRENT);
    if (!compared) {
        draw_prefix(shelf, probe.rank, probe.shared, STYLE_MATCH);
        return;
    }
    const struct bytes word = word_at(&shelf->list, probe.rank);
    const size_t read = MIN(probe.shared + 1, MIN(word.length, search->pattern.length));
    const struct shading shading = {probe.skipped, probe.shared, STYLE_MATCH, STYLE_GOOD,
                                    STYLE_BAD};
    draw_shaded(stage, row, column, (struct bytes){word.data, read}, shading);
    draw_shaded(stage, 0, column, (struct bytes){search->pattern.data, read}, shading);
}

void shelf_say_side(const struct shelf *shelf, struct probe probe)
{
    stage_say(shelf->stage, ", so go on %s rank %u.", probe.before ? "after" : "before",
              probe.rank);
}

static void say_comparison(const struct shelf *shelf, const struct bisection *search,
                           struct probe probe)
{
    struct stage *stage = shelf->stage;
    const struct bytes word = word_at(&shelf->list, probe.rank), pattern = search->pattern;
    if (probe.skipped > 0)
        stage_say(stage, "Past the known %s, ",
                  spell_part(stage->input, pattern, 0, probe.skipped).text);
    stage_say(stage, "%she middle %s ", probe.skipped ? "t" : "T",
              shelf->list.ends ? "word" : "suffix");
    if (probe.shared > probe.skipped)
        stage_say(stage, "agrees on %s%s",
                  spell_part(stage->input, pattern, probe.skipped, probe.shared).text,
                  probe.shared < pattern.length ? " and then " : ", so it ");
    if (probe.shared == pattern.length)
        stage_say(stage, "is a match. It may not be the %s",
                  search->bound == BOUND_FIRST ? "first" : "last");
    else if (probe.shared == word.length)
        stage_say(stage, "ends: it is smaller");
    else
        stage_say(stage, "has %s where the pattern has %s: it is %s",
                  spell_letter(stage->input, word.data[probe.shared]).text,
                  spell_letter(stage->input, pattern.data[probe.shared]).text,
                  probe.before ? "smaller" : "larger");
    shelf_say_side(shelf, probe);
}

static void show_found(const struct shelf *shelf, const struct bisection *search)
{
    struct stage *stage = shelf->stage;
    const rank_t bound = search->open.first;
    const struct spelling pattern = spell(stage->input, search->pattern);
    stage_focus(stage, TOP + (int)MIN(bound, shelf->list.count - 1), word_column(shelf));
    if (search->bound == BOUND_FIRST) {
        draw_list(shelf, search, (struct range){bound, bound + 1});
        stage_say(stage,
                  "Nothing is left open. Whatever starts with %s begins at rank %u; a second "
                  "search finds where it ends.",
                  pattern.text, bound);
        return;
    }
    const struct range found = {shelf->first, bound};
    draw_list(shelf, search, found);
    for (rank_t rank = found.first; rank < found.end; rank++)
        draw_prefix(shelf, rank, search->pattern.length, STYLE_CURRENT);
    if (range_size(found) == 0)
        stage_say(stage, "Both searches end at rank %u: nothing starts with %s.", bound,
                  pattern.text);
    else
        stage_say(stage, "The range of %s is [%u, %u): %u match%s.", pattern.text, found.first,
                  found.end, range_size(found), range_size(found) == 1 ? "" : "es");
}

void shelf_show(const struct shelf *shelf, const struct step *step)
{
    const struct bisection *search = step->state;
    if (step->kind == BISECTION_FOUND) {
        show_found(shelf, search);
        return;
    }
    draw_list(shelf, search, search->open);
    if (step->kind == BISECTION_START)
        return;
    draw_neighbour(shelf, search->open.first - 1, 'l', search->left);
    draw_neighbour(shelf, search->open.end, 'r', search->right);
    draw_probe(shelf, search, probe_of(step), step->kind == BISECTION_COMPARE);
    if (step->kind == BISECTION_COMPARE)
        say_comparison(shelf, search, probe_of(step));
}
