/* The lesson on Kasai's algorithm: the array, and above it the same values in the text's order. */
#include "classic/sorting/kasai.h"
#include "classic/sorting/sa_is.h"
#include "lessons/parts/suffix_rows.h"
#include "lessons/sorting/chapter.h"

#define TOP 5
#define WORD 17

/* The entries of the suffixes before `filled` are known. */
static void draw_tables(struct slide *slide, const struct kasai *state, size_t position,
                        size_t filled)
{
    const struct bytes text = slide->input->text;
    const struct strip strip = strip_on(slide, 5, 2);
    strip_label(strip, 0, "start");
    strip_label(strip, 1, "text");
    strip_label(strip, 2, "lcp");
    strip_ruler(strip, 0, text.length);
    strip_word(strip, 1, 0, STYLE_PLAIN, text);
    canvas_print(slide->canvas, TOP - 1, 0, STYLE_DIM, "rank start lcp   suffix");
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
    slide_say(slide, "Compare suffix %zu with %zu, above it, ", position, above);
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
    slide_say(slide, ". So lcp[%u] = %zu.", rank, shared);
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
    if (rank > 0)
        draw_pair(slide, state, rank, known, measured);
    if (!measured && position == 0)
        slide_say(slide, "The LCP array says how many letters each suffix shares with the one "
                         "above it. Fill it in the order of the text, "
                         "not of the array: then each value is at least the last one less 1.");
    else if (!measured)
        slide_say(slide,
                  "Suffix %zu shared %s with the one above it. Without the first letter the two "
                  "keep their order, so suffix %zu shares at least %s with its own neighbour.",
                  position - 1, spell_part(slide->input, text, position - 1, position + known).text,
                  position, spell_part(slide->input, text, position, position + known).text);
    else if (rank == 0)
        slide_say(slide, "Suffix %zu is the smallest and has none above it, so lcp[0] = 0.",
                  position);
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
