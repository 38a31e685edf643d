/* Draws a sorted list under the pattern, with the part that is still open bracketed. */
#include "lessons/searching/sorted_list.h"

#include "classic/sorting/kasai.h"
#include "classic/sorting/sa_is.h"
#include "lessons/parts/suffix_rows.h"
#include "lessons/parts/words.h"

#define TOP 1

sufex_status sorted_list_open(struct sorted_list *sorted, struct slide *slide)
{
    const struct bytes text = slide->input->text;
    *sorted =
        (struct sorted_list){slide, .list = {text, sorted->starts, NULL, (rank_t)text.length}};
    bool listed = false;
    for (size_t i = 0; i < text.length; i++)
        listed |= slide->input->codes[text.data[i]] == ',';
    if (!listed) {
        const sufex_status status = sa_is_sort(text, sorted->starts, NULL, NULL);
        return status != SUFEX_OK ? status
                                  : kasai_lcp(text, sorted->starts, sorted->lcp, NULL, NULL);
    }
    struct words words;
    const sufex_status status = words_read(slide, &words);
    sorted->list = (struct word_list){text, sorted->starts, sorted->ends, (rank_t)words.count};
    for (size_t rank = 0; rank < words.count; rank++) {
        sorted->starts[rank] = (offset_t)(words.items[rank].data - text.data);
        sorted->ends[rank] = sorted->starts[rank] + (offset_t)words.items[rank].length;
        sorted->lcp[rank] = words.shared[rank];
    }
    return status;
}

struct bisection_probe probe_of(const struct step *step)
{
    return (struct bisection_probe){(rank_t)step->value[0], (size_t)step->value[1],
                                    (size_t)step->value[2], step->value[3]};
}

static int word_column(const struct sorted_list *sorted)
{
    return sorted->pairs ? 37 : 25;
}

static void draw_list(const struct sorted_list *sorted, const struct bisection *search,
                      struct range bracketed)
{
    const struct slide *slide = sorted->slide;
    const int column = word_column(sorted);
    canvas_right(slide->canvas, 0, column - 1, STYLE_DIM, "pattern");
    draw_shaded(slide, 0, column, search->pattern, (struct shading){.after = STYLE_STRONG});
    canvas_print(slide->canvas, 0, 0, STYLE_DIM,
                 sorted->pairs ? "rank start to-lo to-hi" : "rank start");
    for (rank_t rank = 0; rank < sorted->list.count; rank++) {
        const int row = TOP + (int)rank;
        const bool open = rank >= bracketed.first && rank < bracketed.end;
        const enum style style = open ? STYLE_PLAIN : STYLE_DIM;
        draw_number(slide, row, 4, STYLE_DIM, rank);
        draw_number(slide, row, 10, style, sorted->starts[rank]);
        if (sorted->pairs) {
            draw_number(slide, row, 16, style, sorted->pairs[rank].left);
            draw_number(slide, row, 22, style, sorted->pairs[rank].right);
        }
        draw_shaded(slide, row, column, word_at(&sorted->list, rank),
                    (struct shading){.after = style});
        if (open)
            canvas_print(slide->canvas, row, column - 2, STYLE_ACCENT,
                         range_size(bracketed) == 1  ? "─"
                         : rank == bracketed.first   ? "╭"
                         : rank + 1 == bracketed.end ? "╰"
                                                     : "│");
    }
}

/* Lights the first letters of a word. */
static void draw_prefix(const struct sorted_list *sorted, rank_t rank, size_t letters,
                        enum style style)
{
    draw_shaded(sorted->slide, TOP + (int)rank, word_column(sorted),
                (struct bytes){word_at(&sorted->list, rank).data, letters},
                (struct shading){.after = style});
}

static void draw_neighbour(const struct sorted_list *sorted, rank_t rank, const char *name,
                           size_t shared)
{
    if (rank >= sorted->list.count)
        return;
    draw_prefix(sorted, rank, shared, STYLE_LIT);
    canvas_print(sorted->slide->canvas, TOP + (int)rank, word_column(sorted) - 13, STYLE_LIT,
                 "%s = %zu", name, shared);
}

static void draw_probe(const struct sorted_list *sorted, const struct bisection *search,
                       struct bisection_probe probe, bool compared)
{
    struct slide *slide = sorted->slide;
    const int row = TOP + (int)probe.rank, column = word_column(sorted);
    canvas_print(slide->canvas, row, column - 13, STYLE_CURRENT, "mid");
    canvas_print(slide->canvas, row, column - 1, STYLE_LIT, "▶");
    slide_focus(slide, row, column);
    if (sorted->pairs)
        canvas_restyle(slide->canvas,
                       (struct rectangle){row, search->left >= search->right ? 14 : 20, 1, 2},
                       STYLE_CURRENT);
    if (!compared) {
        draw_prefix(sorted, probe.rank, probe.shared, STYLE_MATCH);
        return;
    }
    const struct bytes word = word_at(&sorted->list, probe.rank);
    const size_t read = MIN(probe.shared + 1, MIN(word.length, search->pattern.length));
    const struct shading shading = {probe.skipped, probe.shared, STYLE_MATCH, STYLE_GOOD,
                                    STYLE_BAD};
    draw_shaded(slide, row, column, (struct bytes){word.data, read}, shading);
    draw_shaded(slide, 0, column, (struct bytes){search->pattern.data, read}, shading);
}

void sorted_list_say_side(const struct sorted_list *sorted, struct bisection_probe probe)
{
    slide_say(sorted->slide, ", so go on %s rank %u.", probe.before ? "after" : "before",
              probe.rank);
}

static void say_comparison(const struct sorted_list *sorted, const struct bisection *search,
                           struct bisection_probe probe)
{
    struct slide *slide = sorted->slide;
    const struct bytes word = word_at(&sorted->list, probe.rank), pattern = search->pattern;
    if (probe.skipped > 0)
        slide_say(slide, "Past the known %s, ",
                  spell_part(slide->input, pattern, 0, probe.skipped).text);
    slide_say(slide, "%she middle %s ", probe.skipped ? "t" : "T",
              sorted->list.ends ? "word" : "suffix");
    if (probe.shared > probe.skipped)
        slide_say(slide, "agrees on %s%s",
                  spell_part(slide->input, pattern, probe.skipped, probe.shared).text,
                  probe.shared < pattern.length ? " and then " : ", so it ");
    if (probe.shared == pattern.length)
        slide_say(slide, "is a match. It may not be the %s",
                  search->bound == BOUND_FIRST ? "first" : "last");
    else if (probe.shared == word.length)
        slide_say(slide, "ends: it is smaller");
    else
        slide_say(slide, "has %s where the pattern has %s: it is %s",
                  spell_letter(slide->input, word.data[probe.shared]).text,
                  spell_letter(slide->input, pattern.data[probe.shared]).text,
                  probe.before ? "smaller" : "larger");
    sorted_list_say_side(sorted, probe);
}

static void show_found(const struct sorted_list *sorted, const struct bisection *search)
{
    struct slide *slide = sorted->slide;
    const rank_t bound = search->open.first;
    const struct spelling pattern = spell(slide->input, search->pattern);
    slide_focus(slide, TOP + (int)MIN(bound, sorted->list.count - 1), word_column(sorted));
    if (search->bound == BOUND_FIRST) {
        draw_list(sorted, search, (struct range){bound, bound + 1});
        slide_say(slide,
                  "Nothing is left open. The range of %s, if it occurs, begins at rank %u. A "
                  "second search finds where it ends.",
                  pattern.text, bound);
        return;
    }
    const struct range found = {sorted->first, bound};
    draw_list(sorted, search, found);
    for (rank_t rank = found.first; rank < found.end; rank++)
        draw_prefix(sorted, rank, search->pattern.length, STYLE_CURRENT);
    if (range_size(found) == 0)
        slide_say(slide, "Both searches end at rank %u: nothing starts with %s.", bound,
                  pattern.text);
    else
        slide_say(slide, "The range of %s is [%u, %u): %u match%s.", pattern.text, found.first,
                  found.end, range_size(found), range_size(found) == 1 ? "" : "es");
}

void sorted_list_show(const struct sorted_list *sorted, const struct step *step)
{
    const struct bisection *search = step->state;
    slide_number(sorted->slide, "lo", (int64_t)search->open.first - 1);
    slide_number(sorted->slide, "hi", search->open.end);
    if (step->kind == BISECTION_COMPARE || step->kind == BISECTION_DEDUCE)
        slide_number(sorted->slide, "mid", step->value[0]);
    slide_number(sorted->slide, "l", (int64_t)search->left);
    slide_number(sorted->slide, "r", (int64_t)search->right);
    if (step->kind == BISECTION_START || step->kind == BISECTION_FOUND)
        slide_line(sorted->slide, step->kind == BISECTION_START ? "start" : "found");
    if (step->kind == BISECTION_FOUND) {
        show_found(sorted, search);
        return;
    }
    draw_list(sorted, search, search->open);
    if (step->kind == BISECTION_START)
        return;
    draw_neighbour(sorted, search->open.first - 1, "lo  l", search->left);
    draw_neighbour(sorted, search->open.end, "hi  r", search->right);
    draw_probe(sorted, search, probe_of(step), step->kind == BISECTION_COMPARE);
    if (step->kind == BISECTION_COMPARE)
        say_comparison(sorted, search, probe_of(step));
}
