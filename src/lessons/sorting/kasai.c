/* The lesson on Kasai's algorithm: the array, and above it the same values in the text's order. */
#include "classic/sorting/kasai.h"
#include "classic/sorting/sa_is.h"
#include "lessons/sorting/chapter.h"
#include "lessons/sorting/listing.h"

#define TOP 5
#define WORD 17

/* The entries of the suffixes before `filled` are known. */
static void draw_tables(struct stage *stage, const struct kasai *state, size_t position,
                        size_t filled)
{
    const struct bytes text = stage->input->text;
    const struct strip strip = strip_on(stage, 5, 2);
    strip_label(strip, 0, "start");
    strip_label(strip, 1, "text");
    strip_label(strip, 2, "lcp");
    strip_ruler(strip, 0, text.length);
    strip_word(strip, 1, 0, STYLE_PLAIN, text);
    canvas_print(stage->canvas, TOP - 1, 0, STYLE_DIM, "rank start lcp   suffix");
    for (rank_t rank = 0; rank < text.length; rank++) {
        const offset_t start = state->suffixes[rank];
        const int row = TOP + (int)rank;
        const enum style style = start == position ? STYLE_CURRENT : STYLE_STRONG;
        draw_number(stage, row, 4, STYLE_DIM, rank);
        draw_number(stage, row, 10, STYLE_PLAIN, start);
        draw_shaded(stage, row, WORD, suffix_at(text, start),
                    (struct shading){.after = STYLE_PLAIN});
        if (start < filled) {
            draw_number(stage, row, 14, style, state->lcp[rank]);
            strip_number(strip, 2, start, style, state->lcp[rank]);
        }
        if (start == position) {
            canvas_print(stage->canvas, row, WORD - 2, STYLE_LIT, "▶");
            strip_restyle(strip, 1, start, start + 1, STYLE_MATCH);
            stage_focus(stage, row, WORD);
        }
    }
}

/* Lights what the suffix at `rank` shares with the one above, and the letters that then differ. */
static void draw_pair(const struct stage *stage, const struct kasai *state, rank_t rank,
                      size_t known, bool measured)
{
    const size_t shared = measured ? state->lcp[rank] : known;
    for (rank_t which = rank - 1; which <= rank; which++) {
        struct bytes word = suffix_at(stage->input->text, state->suffixes[which]);
        word.length = MIN(word.length, shared + measured);
        draw_shaded(stage, TOP + (int)which, WORD, word,
                    (struct shading){known, shared, STYLE_MATCH, STYLE_GOOD, STYLE_BAD});
    }
}

static void say_measure(struct stage *stage, const struct kasai *state, size_t position,
                        size_t known)
{
    const struct bytes text = stage->input->text;
    const rank_t rank = state->ranks[position];
    const size_t above = state->suffixes[rank - 1], shared = state->lcp[rank];
    stage_say(stage, "Compare suffix %zu with %zu, above it, ", position, above);
    if (known > 0)
        stage_say(stage, "past the known %s: ",
                  spell_part(stage->input, text, position, position + known).text);
    else
        stage_say(stage, "from the first letter: ");
    if (shared > known)
        stage_say(stage, "they agree on %s, and then ",
                  spell_part(stage->input, text, position + known, position + shared).text);
    if (above + shared == text.length)
        stage_say(stage, "the upper one ends");
    else
        stage_say(stage, "%s differs from %s",
                  spell_letter(stage->input, text.data[position + shared]).text,
                  spell_letter(stage->input, text.data[above + shared]).text);
    stage_say(stage, ". So lcp[%u] = %zu.", rank, shared);
}

static void see(void *context, const struct step *step)
{
    struct stage *stage = context;
    const struct kasai *state = step->state;
    const struct bytes text = stage->input->text;
    const size_t position = (size_t)step->value[0], known = (size_t)step->value[1];
    const bool measured = step->kind == KASAI_MEASURE;
    if ((!measured && known == 0 && position > 0) || !stage_step(stage))
        return;
    const rank_t rank = state->ranks[position];
    draw_tables(stage, state, position, position + measured);
    if (rank > 0)
        draw_pair(stage, state, rank, known, measured);
    if (!measured && position == 0)
        stage_say(stage, "The LCP array says how many letters each suffix shares with the one "
                         "above it. Fill it in the order of the text, "
                         "not of the array: then each value is at least the last one less 1.");
    else if (!measured)
        stage_say(stage,
                  "Suffix %zu shared %s with the one above it. Without the first letter the two "
                  "keep their order, so suffix %zu shares at least %s with its own neighbour.",
                  position - 1, spell_part(stage->input, text, position - 1, position + known).text,
                  position, spell_part(stage->input, text, position, position + known).text);
    else if (rank == 0)
        stage_say(stage, "Suffix %zu is the smallest and has none above it, so lcp[0] = 0.",
                  position);
    else
        say_measure(stage, state, position, known);
    if (measured && position + 1 == text.length)
        stage_say(stage, " The LCP array is complete.");
    stage_bound(stage, "comparisons", state->comparisons, "< 2n", 2 * text.length);
}

sufex_status kasai_lesson(struct stage *stage)
{
    offset_t suffixes[SUFFIXES_MAX], lcp[SUFFIXES_MAX];
    const sufex_status status = sa_is_sort(stage->input->text, suffixes, NULL, NULL);
    return status != SUFEX_OK
               ? status
               : kasai_lcp(stage->input->text, suffixes, lcp, &(struct observer){see, stage}, NULL);
}
