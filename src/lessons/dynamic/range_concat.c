/* The lesson on range concatenation: the suffix array, with the ranges of A and B beside it and an
 * arrow from each probed suffix to what is left of it without A. */
#include "lessons/dynamic/chapter.h"
#include "lessons/parts/strip.h"
#include "pattern/textbook_concat.h"

const struct guide RANGE_CONCAT_GUIDE = {
    .problem = "The suffixes that start with a word A form a range of the suffix array. Given the "
               "ranges of A and of B, find that of AB without reading a letter.",
    .idea = "A suffix starts with AB if it is in A's range and its rest, what is left without A, "
            "is in B's range. The rest of suffix i is suffix i + |A|, and the inverse of the "
            "suffix array gives its rank at once. So two binary searches in A's range find where "
            "the rests enter B's range, and where they leave it.",
    .invariant =
        "Within A's range the ranks of the rests rise, because all those suffixes start alike.",
    .bound = "Each probe is two look-ups, and halves the open ranks: O(log n), however long A and "
             "B are.",
    .source = "Monteiro, 2024.",
    .needs = "binary-search",
    .code = "for bound = first of B's range, then its end  @start\n"
            "  open = A's range                            @start\n"
            "  while open is not empty\n"
            "    mid = the middle of open\n"
            "    rest = rank[SA[mid] + |A|]                @below @reached\n"
            "    if rest < bound: keep what is after mid   @below\n"
            "    else keep what is before mid              @reached\n"
            "  that is where AB's range starts, or ends    @found\n",
    .exercise = {"The pattern is A,B. Sort the suffixes, and find the range of AB from the ranges "
                 "of A and B. Give the rank of the rest at each probe.",
                 "ab", "...*...*..", ".,..", .notable = 3},
};

#define SUFFIX_COLUMN 23
#define UNPROBED (-2)

struct range_concat_view {
    struct slide *slide;
    const struct full_index *index;
    struct bytes words[2];
    struct range ranges[2], answer, open;
    unsigned bounds_found, probes;
    int64_t rests[INPUT_LETTERS_MAX + 1]; /* by rank, as CONCAT_PROBED gives them */
};

static bool inside(struct range range, rank_t rank)
{
    return rank >= range.first && rank < range.end;
}

static struct bytes suffix_at(const struct full_index *index, rank_t rank)
{
    const offset_t start = full_suffix(index, rank);
    return (struct bytes){index->text + start, index->length - start};
}

static int rest_column(const struct range_concat_view *view)
{
    return SUFFIX_COLUMN + 2 + MAX(6, (int)view->index->length * view->slide->input->letter_width);
}

static void draw_row(const struct range_concat_view *view, rank_t rank)
{
    const struct canvas canvas = view->slide->canvas;
    const int row = 1 + (int)rank;
    const bool in_a = inside(view->ranges[0], rank), in_b = inside(view->ranges[1], rank);
    const bool in_answer = inside(view->answer, rank);
    canvas_print(canvas, row, 1, STYLE_PIECE_A, in_a ? "A" : "");
    canvas_print(canvas, row, 3, STYLE_PIECE_B, in_b ? "B" : "");
    canvas_print(canvas, row, 6, STYLE_ACCENT,
                 in_answer                  ? "●"
                 : inside(view->open, rank) ? "?"
                                            : "");
    canvas_print(canvas, row, 9, STYLE_DIM, "%4u  %5u", rank, full_suffix(view->index, rank));

    const struct bytes suffix = suffix_at(view->index, rank);
    const size_t head = in_a ? view->words[0].length : 0;
    const size_t tail = in_answer || (in_b && !in_a) ? view->words[1].length : 0;
    int column = SUFFIX_COLUMN;
    for (size_t place = 0; place < suffix.length; place++) {
        const enum style rest = in_a || in_b ? STYLE_PLAIN : STYLE_DIM;
        column = draw_word(view->slide, row, column,
                           place < head          ? STYLE_PIECE_A
                           : place < head + tail ? STYLE_PIECE_B
                                                 : rest,
                           (struct bytes){suffix.data + place, 1});
    }
    if (view->rests[rank] >= 0)
        canvas_print(canvas, row, rest_column(view), STYLE_PLAIN, "%9d", (int)view->rests[rank]);
    else if (view->rests[rank] != UNPROBED)
        canvas_print(canvas, row, rest_column(view), STYLE_PLAIN, "     none");
}

static bool draw(const struct range_concat_view *view, const char *line)
{
    struct slide *slide = view->slide;
    if (!slide_begin(slide))
        return false;
    canvas_print(slide->canvas, 0, 0, STYLE_DIM, " A B AB  rank  start   suffix");
    canvas_print(slide->canvas, 0, rest_column(view), STYLE_DIM, "rest's rank");
    for (rank_t rank = 0; rank < view->index->length; rank++)
        draw_row(view, rank);
    slide_line(slide, line);
    uint64_t halvings = 0;
    while (range_size(view->ranges[0]) >> halvings)
        halvings++;
    slide_bound(slide, "probes", view->probes, "≤ 2⌈log₂(A's count + 1)⌉", 2 * halvings);
    return true;
}

static void draw_arrow(const struct range_concat_view *view, int from, int to)
{
    const struct canvas canvas = view->slide->canvas;
    const int column = rest_column(view) + 10;
    canvas_print(canvas, from, column, STYLE_ACCENT, from < to ? "──┐" : "──┘");
    for (int row = MIN(from, to) + 1; row < MAX(from, to); row++)
        canvas_print(canvas, row, column + 2, STYLE_ACCENT, "│");
    canvas_print(canvas, to, column, STYLE_ACCENT, from < to ? "◀─┘" : "◀─┐");
    canvas_restyle(canvas, (struct rectangle){to, 11, 1, 2}, STYLE_STRONG);
}

static void tell_probe(const struct range_concat_view *view, rank_t rank, int64_t rest, bool below,
                       bool fresh)
{
    struct slide *slide = view->slide;
    const struct range wanted = view->ranges[1];
    const struct spelling a = spell(slide->input, view->words[0]);
    canvas_restyle(slide->canvas, (struct rectangle){1 + (int)rank, 11, 1, 2}, STYLE_CURRENT);
    slide_line(slide, below ? "below" : "reached");
    slide_number(slide, "bound", view->bounds_found ? wanted.end : wanted.first);
    slide_number(slide, "mid", rank);
    slide_variable(slide, "rest", rest < 0 ? "none" : "%d", (int)rest);
    if (rest >= 0 && fresh) {
        slide_ask_number(slide, rest,
                         "Rank %u is probed. What is the rank of its rest, without %s?", rank,
                         a.text);
        slide_notable(slide);
    }
    if (rest < 0) {
        slide_say(slide, "Rank %u is %s alone. Its rest is empty, which is before B's range", rank,
                  a.text);
    } else {
        draw_arrow(view, 1 + (int)rank, 1 + (int)rest);
        slide_say(
            slide, "The suffix at rank %u, without %s, is %s, of rank %d: %s B's range [%u, %u)",
            rank, a.text, spell(slide->input, suffix_at(view->index, (rank_t)rest)).text, (int)rest,
            rest < wanted.first ? "before"
            : rest < wanted.end ? "inside"
                                : "after",
            wanted.first, wanted.end);
    }
    slide_say(slide, ", so the range of AB %s %s rank %u.", view->bounds_found ? "ends" : "starts",
              below                ? "after"
              : view->bounds_found ? "before"
                                   : "at or before",
              rank);
}

static void see(void *context, const struct step *step)
{
    struct range_concat_view *view = context;
    const rank_t rank = (rank_t)step->value[0];
    if (step->kind == CONCAT_PROBED) {
        view->open = *(const struct range *)step->state;
        const bool fresh = view->rests[rank] == UNPROBED;
        view->rests[rank] = step->value[1];
        view->probes++;
        if (draw(view, NULL))
            tell_probe(view, rank, step->value[1], step->value[2], fresh);
    } else if (view->bounds_found++ == 0) {
        view->open = view->ranges[0];
        if (draw(view, "found"))
            slide_say(
                view->slide,
                "No rank is left open: the range of AB starts at %u. A second search finds its "
                "end, the first suffix whose rest is past B's range.",
                rank);
    }
}

static void show_concatenation(struct range_concat_view *view)
{
    struct slide *slide = view->slide;
    const struct spelling a = spell(slide->input, view->words[0]),
                          b = spell(slide->input, view->words[1]);
    const struct range left = view->ranges[0], right = view->ranges[1];
    if (range_size(left) == 0 || range_size(right) == 0) {
        if (draw(view, NULL))
            slide_say(slide,
                      "%s does not occur, so neither does %s%s, and there is nothing to search.",
                      range_size(left) ? b.text : a.text, a.text, b.text);
        return;
    }
    if (draw(view, NULL))
        slide_say(slide,
                  "The suffixes that start with A = %s have the ranks [%u, %u), and those that "
                  "start with B = %s have [%u, %u). Which start with AB?",
                  a.text, left.first, left.end, b.text, right.first, right.end);
    view->open = left;
    if (draw(view, "start"))
        slide_say(slide,
                  "They lie in A's range. Take %s off each suffix there and the rests are still "
                  "in order, so a binary search finds the first rest that reaches B's range.",
                  a.text);
    const struct range answer = textbook_concat(view->index, left, (offset_t)view->words[0].length,
                                                right, &(struct observer){see, view});
    view->answer = answer;
    view->open = (struct range){0};
    if (draw(view, "found"))
        slide_say(slide,
                  "The range of AB = %s%s is [%u, %u): %u occurrence%s, counted from ranks alone, "
                  "however long A and B are.",
                  a.text, b.text, answer.first, answer.end, range_size(answer),
                  plural(range_size(answer)));
}

sufex_status range_concat_lesson(struct slide *slide)
{
    const struct lesson_input *input = slide->input;
    struct range_concat_view view = {.slide = slide};
    const size_t words = input_words(input, input->pattern, view.words, 2);
    if (words != 2) {
        const struct bytes whole = words == 1 ? view.words[0] : input->pattern;
        if (whole.length < 2)
            return FAIL(slide->failure, SUFEX_INVALID, "the pattern needs two parts, as in aba,ba");
        view.words[0] = (struct bytes){whole.data, (whole.length + 1) / 2};
        view.words[1] = (struct bytes){whole.data + view.words[0].length, whole.length / 2};
    }
    struct full_index *index;
    const sufex_status status = full_build(input->text.data, input->text.length, NULL, &index);
    if (status != SUFEX_OK)
        return status;
    view.index = index;
    for (size_t word = 0; word < 2; word++)
        view.ranges[word] = range_of_word(index, view.words[word]);
    for (size_t rank = 0; rank < COUNT_OF(view.rests); rank++)
        view.rests[rank] = UNPROBED;
    show_concatenation(&view);
    full_free(index);
    return SUFEX_OK;
}
