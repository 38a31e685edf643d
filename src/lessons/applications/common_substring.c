/* The lesson on the longest common substring. The pattern is the second text. */
#include <string.h>

#include "lessons/applications/chapter.h"
#include "lessons/applications/suffix_table.h"

const struct guide COMMON_SUBSTRING_GUIDE = {
    .problem = "Find a longest word that is a substring of two texts, T of n letters and P of m.",
    .idea = "Sort the suffixes of both together. A common substring starts a suffix of T and a "
            "suffix of P, and also every suffix between those two. Somewhere on the way from one "
            "to the other, a suffix of T is next to one of P. So it is enough to look at "
            "neighbours that come from different texts.",
    .invariant = "The best is the longest word that any two suffixes from different texts share, "
                 "among the ranks passed.",
    .bound = "The suffix array, the LCP array and the scan each take O(n + m). A table of all "
             "pairs of positions would take O(nm).",
    .source = "Weiner, 1973, solved it with a tree; the LCP array is from Kasai and others, 2001.",
    .needs = "kasai",
    .code = "find the suffix array and LCP of T■P           @join\n"
            "best = ε                                       @join\n"
            "for r = 1 to n+m\n"
            "  if ranks r-1 and r start in the same text    @same\n"
            "    go on to the next r                        @same\n"
            "  if LCP[r] > the length of best               @common @better\n"
            "    best = the LCP[r] letters that they share  @better\n"
            "return best                                    @done\n",
    .exercise = {"Sort the suffixes of T■P, with ■ as the last letter. Say which neighbours "
                 "improve on the best, and give a longest common substring.",
                 "ab", ".....", ".....", .notable = 1},
};

struct common_substring_view {
    struct suffix_table table;
    struct span best;
    offset_t in_pattern; /* where the best starts there */
};

static const char *side_of(const struct suffix_table *table, rank_t rank)
{
    const offset_t start = table->suffixes[rank];
    return start < table->seam ? "T" : start > table->seam ? "P" : "-";
}

static struct spelling best_word(const struct common_substring_view *view)
{
    return spell_part(view->table.slide->input, view->table.sorted.text, view->best.start,
                      view->best.end);
}

/* Begins a slide and draws it. Returns false if the slide is skipped. */
static bool draw(const struct common_substring_view *view, rank_t rank, const char *line)
{
    struct slide *slide = view->table.slide;
    if (!slide_begin(slide))
        return false;
    suffix_table_draw(&view->table, rank);
    const int column = suffix_table_end(&view->table);
    const size_t length = span_length(view->best);
    canvas_print(slide->canvas, 1, column, STYLE_DIM, "T");
    draw_shaded(
        slide, 1, column + 3, slide->input->text,
        (struct shading){view->best.start, view->best.end, STYLE_PLAIN, STYLE_MATCH, STYLE_PLAIN});
    canvas_print(slide->canvas, 2, column, STYLE_DIM, "P");
    draw_shaded(slide, 2, column + 3, slide->input->pattern,
                (struct shading){view->in_pattern, view->in_pattern + length, STYLE_PLAIN,
                                 STYLE_MATCH, STYLE_PLAIN});
    canvas_print(slide->canvas, 4, column, STYLE_DIM, "best");
    canvas_print(slide->canvas, 4, column + 5, STYLE_STRONG, "%s", best_word(view).text);
    slide_line(slide, line);
    if (rank < view->table.sorted.text.length)
        slide_number(slide, "r", rank);
    slide_variable(slide, "best", "%s", best_word(view).text);
    return true;
}

static void see(void *context, const struct step *step)
{
    struct common_substring_view *view = context;
    const struct suffix_table *table = &view->table;
    struct slide *slide = table->slide;
    const rank_t rank = (rank_t)step->value[0];
    const offset_t start = table->suffixes[rank], shared = table->lcp[rank];
    const bool better = step->value[2],
               same = strcmp(side_of(table, rank - 1), side_of(table, rank)) == 0;
    view->best = *(const struct span *)step->state;
    if (better)
        view->in_pattern = MAX(start, table->suffixes[rank - 1]) - table->seam - 1;
    if (start == table->seam || !draw(view, rank, same ? "same" : better ? "better" : "common"))
        return;
    const struct spelling word =
        spell_part(slide->input, table->sorted.text, start, start + shared);
    for (rank_t which = rank - 1; which <= rank; which++)
        suffix_table_light(table, which, 0, shared, same ? STYLE_FADED : STYLE_MATCH);
    if (shared == 0) {
        slide_say(slide, "Ranks %u and %u share no letter.", rank - 1, rank);
        return;
    }
    slide_ask_choice(slide, "yes|no", !better,
                     "Do ranks %u and %u give a longer common substring than the best so far?",
                     rank - 1, rank);
    if (same)
        slide_say(slide,
                  "Ranks %u and %u share %s, but both start in %s. That is a repeat within one "
                  "text, and does not count.",
                  rank - 1, rank, word.text, side_of(table, rank));
    else
        slide_say(slide,
                  "Ranks %u and %u start in different texts, so what they share, %s, occurs in "
                  "both. It is %s.",
                  rank - 1, rank, word.text,
                  better ? "the longest so far" : "no longer than the best");
    if (same && shared > span_length(view->best))
        slide_notable(slide);
}

sufex_status common_substring_lesson(struct slide *slide)
{
    const struct bytes text = slide->input->text, pattern = slide->input->pattern;
    uint8_t joined[INPUT_LETTERS_MAX + 1];
    memcpy(joined, text.data, text.length);
    joined[text.length] = (uint8_t)slide->input->alphabet;
    memcpy(joined + text.length + 1, pattern.data, pattern.length);
    struct common_substring_view view = {.in_pattern = 0};
    struct suffix_table *table = &view.table;
    const sufex_status status =
        suffix_table_open(table, slide, (struct bytes){joined, text.length + 1 + pattern.length});
    if (status != SUFEX_OK)
        return status;
    table->seam = (offset_t)text.length;
    suffix_table_restart(table, "from");
    for (rank_t rank = 0; rank < table->sorted.text.length; rank++)
        table->values[rank].text[0] = side_of(table, rank)[0];
    if (draw(&view, UINT32_MAX, "join"))
        slide_say(
            slide,
            "Join the text T and the pattern P with ■, a letter that neither has, and sort the "
            "suffixes of the whole. As ■ occurs once, what two suffixes share never runs past it.");
    scan_common_substring(table->sorted, table->seam, &(struct observer){see, &view});
    if (!draw(&view, UINT32_MAX, "done"))
        return SUFEX_OK;
    if (span_length(view.best) == 0)
        slide_say(slide, "The two texts have no letter in common.");
    else
        slide_say(slide,
                  "No common substring is longer than %s, which starts at %u in T and at %u in P.",
                  best_word(&view).text, (unsigned)view.best.start, view.in_pattern);
    return SUFEX_OK;
}
