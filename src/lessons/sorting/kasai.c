/* The lesson on Kasai's algorithm: the array, and above it the same values in the text's order. */
#include "classic/sorting/kasai.h"
#include "classic/sorting/sa_is.h"
#include "lessons/parts/suffix_rows.h"
#include "lessons/sorting/chapter.h"

const struct guide KASAI_GUIDE = {
    .problem = "Given the suffix array, find the LCP array: LCP[r] is the length of the longest "
               "common prefix of the suffix at rank r and the one above it, at rank r-1.",
    .idea = "Take the suffixes in the order of the text, not of the array. The same numbers in "
            "that order are called PLCP, for permuted LCP: PLCP[i] = LCP[rank[i]]. If suffix i "
            "shares h letters with the one above it, drop the first letter of both. They stay in "
            "order and share h-1, so suffix i+1 shares at least h-1 with its own neighbour. Those "
            "letters need no comparing.",
    .invariant = "PLCP[i+1] ≥ PLCP[i] - 1.",
    .bound = "Each agreement raises i + h, which never falls and is at most n. Each suffix has at "
             "most one disagreement. So there are fewer than 2n comparisons.",
    .source = "Kasai and others, 2001.",
    .needs = "manber-myers",
    .code = "h = 0\n"
            "for i = 0 to n-1                               @start\n"
            "  if rank[i] = 0: LCP[0] = 0; go on to next i  @smallest\n"
            "  j = the suffix at rank[i] - 1\n"
            "  while T[i+h] = T[j+h]: h = h + 1             @measure\n"
            "  LCP[rank[i]] = h; this is PLCP[i]            @measure\n"
            "  h = max(h - 1, 0)                            @keep\n",
    .exercise =
        {"Sort the suffixes, and then give the PLCP value of each in the order of the text.", "ab",
         "........", NULL, .notable = 3},
};

#define TOP 4
#define WORD 17

/* The entries of the suffixes before `filled` are known. */
static void draw_tables(struct slide *slide, const struct kasai *state, size_t position,
                        size_t filled)
{
    const struct bytes text = slide->input->text;
    const struct strip strip = strip_on(slide, 5, 2);
    strip_label(strip, 0, "start");
    strip_label(strip, 1, "text");
    strip_label(strip, 2, "PLCP");
    strip_ruler(strip, 0, text.length);
    strip_word(strip, 1, 0, STYLE_PLAIN, text);
    canvas_print(slide->canvas, TOP - 1, 0, STYLE_DIM, "rank start LCP   suffix");
    for (rank_t rank = 0; rank < text.length; rank++) {
        const offset_t start = state->suffixes[rank];
        const int row = TOP + (int)rank;
        const enum style style = start == position ? STYLE_CURRENT : STYLE_STRONG;
        draw_number(slide, row, 4, STYLE_DIM, rank);
        draw_number(slide, row, 10, STYLE_PLAIN, start);
        draw_shaded(slide, row, WORD, suffix_at(text, start),
                    (struct shading){.after = STYLE_PLAIN});
        if (start < filled) {
            draw_number(slide, row, 14, style, state->lcp[rank]);
            strip_number(strip, 2, start, style, state->lcp[rank]);
        }
        if (start == position) {
            canvas_print(slide->canvas, row, WORD - 2, STYLE_LIT, "▶");
            strip_restyle(strip, 1, start, start + 1, STYLE_MATCH);
            slide_focus(slide, row, WORD);
        }
    }
}

/* Lights what the suffix at `rank` shares with the one above, and the letters that then differ. */
static void draw_pair(const struct slide *slide, const struct kasai *state, rank_t rank,
                      size_t known, bool measured)
{
    const size_t shared = measured ? state->lcp[rank] : known;
    for (rank_t which = rank - 1; which <= rank; which++) {
        struct bytes word = suffix_at(slide->input->text, state->suffixes[which]);
        word.length = MIN(word.length, shared + measured);
        draw_shaded(slide, TOP + (int)which, WORD, word,
                    (struct shading){known, shared, STYLE_MATCH, STYLE_GOOD, STYLE_BAD});
    }
}

static void say_measure(struct slide *slide, const struct kasai *state, size_t position,
                        size_t known)
{
    const struct bytes text = slide->input->text;
    const rank_t rank = state->ranks[position];
    const size_t above = state->suffixes[rank - 1], shared = state->lcp[rank];
    slide_number(slide, "j", (int64_t)above);
    slide_ask_number(
        slide, (int64_t)shared,
        "What is PLCP[%zu]: how many letters does suffix %zu share with the one above it?",
        position, position);
    if (known > 0)
        slide_notable(slide);
    slide_say(slide, "Compare suffix %zu with suffix %zu, above it, ", position, above);
    if (known > 0)
        slide_say(slide, "past the known %s: ",
                  spell_part(slide->input, text, position, position + known).text);
    else
        slide_say(slide, "from the first letter: ");
    if (shared > known)
        slide_say(slide, "they agree on %s, and then ",
                  spell_part(slide->input, text, position + known, position + shared).text);
    if (above + shared == text.length)
        slide_say(slide, "the upper one ends");
    else
        slide_say(slide, "%s differs from %s",
                  spell_letter(slide->input, text.data[position + shared]).text,
                  spell_letter(slide->input, text.data[above + shared]).text);
    slide_say(slide, ". So PLCP[%zu] = LCP[%u] = %zu.", position, rank, shared);
}

static void see(void *context, const struct step *step)
{
    struct slide *slide = context;
    const struct kasai *state = step->state;
    const struct bytes text = slide->input->text;
    const size_t position = (size_t)step->value[0], known = (size_t)step->value[1];
    const bool measured = step->kind == KASAI_MEASURE;
    if ((!measured && known == 0 && position > 0) || !slide_begin(slide))
        return;
    const rank_t rank = state->ranks[position];
    draw_tables(slide, state, position, position + measured);
    slide_line(slide, !measured ? position ? "keep" : "start" : rank ? "measure" : "smallest");
    slide_number(slide, "i", (int64_t)position);
    slide_number(slide, "h", measured ? state->lcp[rank] : (int64_t)known);
    if (rank > 0)
        draw_pair(slide, state, rank, known, measured);
    if (!measured && position == 0)
        slide_say(slide, "The column LCP will say how many letters each suffix shares with the one "
                         "above it. The row PLCP will have the same numbers in the order of the "
                         "text, which is the order in which they are found.");
    else if (!measured)
        slide_say(slide,
                  "Suffix %zu shared %s with the one above it. Without the first letter the two "
                  "keep their order, so suffix %zu shares at least %s with its own neighbour.",
                  position - 1, spell_part(slide->input, text, position - 1, position + known).text,
                  position, spell_part(slide->input, text, position, position + known).text);
    else if (rank == 0)
        slide_say(slide,
                  "Suffix %zu is the smallest and has none above it, so PLCP[%zu] = LCP[0] = 0.",
                  position, position);
    else
        say_measure(slide, state, position, known);
    if (measured && position + 1 == text.length)
        slide_say(slide, " The LCP array is complete.");
    slide_bound(slide, "comparisons", state->comparisons, "< 2n", 2 * text.length);
}

sufex_status kasai_lesson(struct slide *slide)
{
    offset_t suffixes[SUFFIXES_MAX], lcp[SUFFIXES_MAX];
    const sufex_status status = sa_is_sort(slide->input->text, suffixes, NULL, NULL);
    return status != SUFEX_OK
               ? status
               : kasai_lcp(slide->input->text, suffixes, lcp, &(struct observer){see, slide}, NULL);
}
