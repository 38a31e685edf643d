/* The lesson on the deque index: a text grows both ways from its seam, is searched, shrinks until
 * one half runs out, and is searched again. */
#include <string.h>

#include "lessons/dynamic/chapter.h"
#include "lessons/parts/strip.h"
#include "online/deque.h"

const struct guide DEQUE_INDEX_GUIDE = {
    .problem =
        "Count a pattern P of m letters in a text that gains and loses letters at both ends.",
    .idea = "An online suffix array changes at its front only. So cut the text at a seam, and keep "
            "one for the front half and one for the back half reversed. A match lies in one half, "
            "or else crosses the seam, and then it is within m-1 letters of it. When a letter must "
            "go from a half that is empty, cut the rest in the middle and index both halves anew.",
    .invariant = "The front half, followed by the back half, is the text.",
    .bound = "A count takes O(m + log n). Indexing k letters anew leaves halves of equal length, "
             "and it is next needed when they differ by all that is left. That takes as many "
             "changes, so a change costs O(log n) amortised.",
    .source = "Monteiro, 2024.",
    .needs = "online-suffix-array",
    .code = "to add a letter: put it in front of its half       @add\n"
            "to drop a letter:\n"
            "  if its half is not empty: remove it there        @drop\n"
            "  else cut the rest in the middle; index both      @rebuild\n"
            "to count P:\n"
            "  a = the count of P in the front half             @front\n"
            "  b = that of P reversed in the back half          @back\n"
            "  c = a scan of m-1 letters each side of the seam  @across\n"
            "  return a + b + c                                 @across\n",
    .exercise = {"The front half has ⌊n/2⌋ + 1 letters. Count P in each half and across the seam. "
                 "Then drop letters from the end until the index is rebuilt, and count again.",
                 "ab", "..*.*...*", "...", .notable = 1},
};

#define LIST_ROW 4
#define LIST_COLUMNS 38

/* What a step points at. */
struct deque_marks {
    bool added[TEXT_ENDS];   /* the longest suffix of a half */
    bool counted[TEXT_ENDS]; /* the matches in a half */
};

struct deque_index_view {
    struct slide *slide;
    struct deque deque;
    uint64_t changes;
    int64_t first_cell; /* of the text, which stays in place as it grows */
    uint8_t reversed[INPUT_LETTERS_MAX];
};

static struct strip text_strip(const struct deque_index_view *view)
{
    return strip_on(view->slide, 5, 1);
}

/* A cell of its own lies between the halves. */
static int64_t cell_of(const struct deque_index_view *view, size_t position)
{
    return view->first_cell + (int64_t)position +
           (position >= view->deque.halves[TEXT_FRONT].length);
}

static struct bytes pattern_for(const struct deque_index_view *view, enum text_end end)
{
    const struct bytes pattern = view->slide->input->pattern;
    return end == TEXT_FRONT ? pattern : (struct bytes){view->reversed, pattern.length};
}

static void draw_half(const struct deque_index_view *view, enum text_end end,
                      struct deque_marks marks)
{
    const struct slide *slide = view->slide;
    const struct online_array *half = &view->deque.halves[end];
    const struct bytes pattern = pattern_for(view, end);
    const size_t seam = view->deque.halves[TEXT_FRONT].length;
    const int column = end == TEXT_FRONT ? 0 : LIST_COLUMNS;
    canvas_print(slide->canvas, LIST_ROW - 1, column, STYLE_DIM,
                 end == TEXT_FRONT ? "front half: its suffixes"
                                   : "back half: suffixes of its reverse");
    if (!half->letters)
        return;
    suffix_t order[INPUT_LETTERS_MAX + 1];
    const size_t count = suffixes_in_order(half, half->root, order);
    for (size_t rank = 0; rank < count; rank++) {
        const struct bytes word = suffix_word(half, order[rank]);
        const int row = LIST_ROW + (int)rank;
        const int64_t cell =
            cell_of(view, end == TEXT_FRONT ? seam - word.length : seam + word.length - 1);
        const enum style style =
            marks.added[end] && word.length == half->length ? STYLE_CURRENT : STYLE_PLAIN;
        strip_letter(text_strip(view), 0, cell, style, half->nodes[order[rank]].letter);
        draw_word(slide, row, column + 2, style, word);
        if (marks.counted[end] && word.length >= pattern.length &&
            memcmp(word.data, pattern.data, pattern.length) == 0) {
            canvas_print(slide->canvas, row, column, STYLE_ACCENT, "▶");
            draw_word(slide, row, column + 2, STYLE_MATCH, pattern);
            strip_string(text_strip(view), 1, cell, STYLE_ACCENT, end == TEXT_FRONT ? "→" : "←");
        }
    }
}

static bool draw(const struct deque_index_view *view, struct deque_marks marks, const char *line)
{
    struct slide *slide = view->slide;
    if (!slide_begin(slide))
        return false;
    strip_label(text_strip(view), 0, "text");
    strip_string(text_strip(view), 0, cell_of(view, view->deque.halves[TEXT_FRONT].length) - 1,
                 STYLE_STRONG, "│");
    draw_half(view, TEXT_FRONT, marks);
    draw_half(view, TEXT_BACK, marks);
    slide_line(slide, line);
    slide_number(slide, "n", deque_length(&view->deque));
    slide_count(slide, "front", view->deque.halves[TEXT_FRONT].length);
    slide_count(slide, "back", view->deque.halves[TEXT_BACK].length);
    slide_bound(slide, "letters indexed anew",
                view->deque.rebuilds ? deque_length(&view->deque) : 0, "≤ changes", view->changes);
    return true;
}

static sufex_status add(struct deque_index_view *view, enum text_end end, const uint8_t *letter)
{
    const sufex_status status = deque_add(&view->deque, end, (struct bytes){letter, 1});
    if (status != SUFEX_OK)
        return status;
    view->changes++;
    view->first_cell -= end == TEXT_FRONT;
    const struct online_array *half = &view->deque.halves[end];
    if (draw(view, (struct deque_marks){.added = {end == TEXT_FRONT, end == TEXT_BACK}}, "add"))
        slide_say(view->slide, "Put %s %s gains one suffix, %s.",
                  spell_letter(view->slide->input, *letter).text,
                  end == TEXT_FRONT
                      ? "before the text: the front half"
                      : "after the text: the back half, which reads from right to left,",
                  spell(view->slide->input, suffix_word(half, half->length)).text);
    return SUFEX_OK;
}

static sufex_status search(struct deque_index_view *view)
{
    struct slide *slide = view->slide;
    const struct bytes pattern = slide->input->pattern;
    const struct spelling word = spell(slide->input, pattern);
    struct deque_count count;
    const sufex_status status = deque_count(&view->deque, pattern, &count);
    if (status != SUFEX_OK)
        return status;
    const unsigned front = (unsigned)count.inside[TEXT_FRONT],
                   back = (unsigned)count.inside[TEXT_BACK];
    if (draw(view, (struct deque_marks){.counted[TEXT_FRONT] = true}, "front")) {
        slide_number(slide, "a", front);
        slide_ask_number(slide, front, "How often does %s occur in the front half?", word.text);
        slide_say(slide, "Count %s in three parts. In the front half it starts %u suffix%s.",
                  word.text, front, front == 1 ? "" : "es");
    }
    if (draw(view, (struct deque_marks){.counted[TEXT_BACK] = true}, "back")) {
        slide_number(slide, "a", front);
        slide_number(slide, "b", back);
        slide_ask_number(slide, back, "How often does %s occur in the back half?", word.text);
        slide_say(slide,
                  "The back half is reversed, so look there for the pattern reversed, %s. It "
                  "starts %u suffix%s.",
                  spell(slide->input, pattern_for(view, TEXT_BACK)).text, back,
                  back == 1 ? "" : "es");
    }
    if (!draw(view, (struct deque_marks){0}, "across"))
        return SUFEX_OK;
    slide_number(slide, "a", front);
    slide_number(slide, "b", back);
    slide_number(slide, "c", (int64_t)count.across);
    slide_ask_number(slide, (int64_t)count.across, "How often does %s occur across the seam?",
                     word.text);
    if (count.across > 0)
        slide_notable(slide);
    const size_t seam = view->deque.halves[TEXT_FRONT].length, reach = pattern.length - 1;
    const size_t start = seam - MIN(seam, reach),
                 end = MIN(seam + reach, deque_length(&view->deque));
    if (start < end) {
        strip_restyle(text_strip(view), 0, cell_of(view, start), cell_of(view, end - 1) + 1,
                      STYLE_MATCH);
        strip_brace(text_strip(view), 1, cell_of(view, start), cell_of(view, end - 1) + 1,
                    STYLE_ACCENT);
    }
    slide_say(slide,
              "A match across the seam lies within m-1 = %zu letters of it, and a scan of those "
              "finds %u. "
              "In all, %s has %u + %u + %u = %u occurrence%s.",
              reach, (unsigned)count.across, word.text, front, back, (unsigned)count.across,
              (unsigned)deque_total(count), plural(deque_total(count)));
    return SUFEX_OK;
}

/* Drops letters from the back, up to the first that the back half does not have. */
static sufex_status shrink(struct deque_index_view *view)
{
    while (view->deque.rebuilds == 0) {
        const sufex_status status = deque_drop(&view->deque, TEXT_BACK, 1);
        if (status != SUFEX_OK)
            return status;
        view->changes++;
        if (!draw(view, (struct deque_marks){0}, view->deque.rebuilds ? "rebuild" : "drop"))
            continue;
        if (view->deque.rebuilds == 0)
            slide_say(view->slide,
                      "Drop the last letter: the back half loses its longest suffix%s.",
                      view->deque.halves[TEXT_BACK].length ? "" : ", and is empty");
        else
            slide_say(
                view->slide,
                "The next letter to drop was in the front half, which cannot lose its end. So the "
                "rest is split in "
                "the middle and indexed anew; half of it must go before that can happen again.");
    }
    return SUFEX_OK;
}

sufex_status deque_index_lesson(struct slide *slide)
{
    const struct bytes text = slide->input->text, pattern = slide->input->pattern;
    const size_t seam = text.length / 2 + 1;
    struct deque_index_view view = {.slide = slide, .first_cell = (int64_t)seam};
    for (size_t place = 0; place < pattern.length; place++)
        view.reversed[place] = pattern.data[pattern.length - 1 - place];
    if (draw(&view, (struct deque_marks){0}, NULL))
        slide_say(slide,
                  "An online suffix array changes at its front only. Two of them, back to back at "
                  "a seam, "
                  "let %s grow at both ends.",
                  spell(slide->input, text).text);
    sufex_status status = SUFEX_OK;
    for (size_t grown = 0; grown < seam && status == SUFEX_OK; grown++) {
        status = add(&view, TEXT_FRONT, text.data + seam - 1 - grown);
        if (status == SUFEX_OK && seam + grown < text.length)
            status = add(&view, TEXT_BACK, text.data + seam + grown);
    }
    if (status == SUFEX_OK)
        status = search(&view);
    if (status == SUFEX_OK)
        status = shrink(&view);
    if (status == SUFEX_OK)
        status = search(&view);
    deque_free(&view.deque);
    return status;
}
