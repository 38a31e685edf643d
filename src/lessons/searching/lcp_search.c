/* The lesson on LCP search. */
#include "lessons/parts/suffix_rows.h"
#include "lessons/searching/chapter.h"
#include "lessons/searching/sorted_list.h"

static void say_case(const struct sorted_list *sorted, const struct bisection *search,
                     const struct step *step)
{
    struct slide *slide = sorted->slide;
    const struct bisection_probe probe = probe_of(step);
    const bool by_left = search->left >= search->right;
    const size_t known = by_left ? search->left : search->right, entry = probe.skipped;
    const char *column = by_left ? "left" : "right";
    const char name = by_left ? 'l' : 'r';
    if (step->kind == BISECTION_COMPARE) {
        slide_say(slide, "Case 3, %s = %c = %zu: only letters can tell. ", column, name, known);
        return;
    }
    if (entry > known)
        slide_say(slide,
                  "Case 1, %s = %zu > %c = %zu: the middle agrees with row %c for longer than the "
                  "pattern does. It is on the same side, and no letter is read",
                  column, entry, name, known, name);
    else
        slide_say(slide,
                  "Case 2, %s = %zu < %c = %zu: the middle departs from row %c while the pattern "
                  "still agrees with it. It is on the other side, and no letter is read",
                  column, entry, name, known, name);
    sorted_list_say_side(sorted, probe);
}

static void see(void *context, const struct step *step)
{
    const struct sorted_list *sorted = context;
    struct slide *slide = sorted->slide;
    const struct bisection *search = step->state;
    if (!slide_begin(slide))
        return;
    if (step->kind == BISECTION_COMPARE || step->kind == BISECTION_DEDUCE)
        say_case(sorted, search, step);
    else if (step->kind == BISECTION_START && search->bound == BOUND_END)
        slide_say(slide,
                  "Now find the end of the range of %s, with the same table: after a match this "
                  "search goes on down.",
                  spell(slide->input, search->pattern).text);
    else if (step->kind == BISECTION_START)
        slide_say(slide,
                  "Each row is the middle of just one range. A table holds what it shares with the "
                  "rows just outside that range, left (above) and right (below). "
                  "The pattern shares l and r letters with those rows, and the larger decides.");
    sorted_list_show(sorted, step);
    if (step->kind == BISECTION_FOUND && search->bound == BOUND_END && !sorted->list.ends)
        slide_say(slide, " Any sorted list can be searched so: type words with commas between them "
                         "as the text.");
    slide_bound(slide, "comparisons in this search", search->comparisons, "≤ m + ⌈log₂(n+1)⌉",
                search->pattern.length + log2_up(search->list->count + 1));
}

sufex_status lcp_search_lesson(struct slide *slide)
{
    struct sorted_list sorted;
    const sufex_status status = sorted_list_open(&sorted, slide);
    if (status != SUFEX_OK)
        return status;
    struct lcp_pair pairs[SUFFIXES_MAX];
    lcp_search_prepare(sorted.lcp, sorted.list.count, pairs);
    sorted.pairs = pairs;
    const struct observer observer = {see, &sorted};
    sorted.first = lcp_search(&sorted.list, pairs, slide->input->pattern, BOUND_FIRST, &observer);
    lcp_search(&sorted.list, pairs, slide->input->pattern, BOUND_END, &observer);
    return SUFEX_OK;
}
