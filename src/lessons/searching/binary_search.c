/* The lesson on binary search: both bounds plainly, and then both again with skipping. */
#include "classic/searching/binary_search.h"
#include "lessons/parts/suffix_rows.h"
#include "lessons/searching/chapter.h"
#include "lessons/searching/sorted_list.h"

struct binary_search_view {
    struct sorted_list sorted;
    bool skip;
    uint64_t comparisons[2]; /* of the finished searches, without skipping and with it */
};

static void say_start(const struct binary_search_view *view, const struct bisection *search)
{
    struct slide *slide = view->sorted.slide;
    const struct spelling pattern = spell(slide->input, search->pattern);
    if (search->bound == BOUND_END)
        slide_say(slide,
                  "Now find the end of the range of %s. The search is the same, but after a match "
                  "it goes on down.",
                  pattern.text);
    else if (view->skip)
        slide_say(slide,
                  "Once more, with a saving. The rows just outside the open range share l and r "
                  "letters with %s, so every row between them shares "
                  "min(l, r), and those need not be compared.",
                  pattern.text);
    else
        slide_say(slide,
                  "The %s that start with %s are neighbours. Halve the open range until their "
                  "first is found, comparing from the first letter each time.",
                  view->sorted.list.ends ? "words" : "suffixes", pattern.text);
}

static void see(void *context, const struct step *step)
{
    struct binary_search_view *view = context;
    struct slide *slide = view->sorted.slide;
    const struct bisection *search = step->state;
    const uint64_t comparisons = view->comparisons[view->skip] + search->comparisons;
    if (step->kind == BISECTION_FOUND)
        view->comparisons[view->skip] = comparisons;
    if (!slide_begin(slide))
        return;
    sorted_list_show(&view->sorted, step);
    if (step->kind == BISECTION_START)
        say_start(view, search);
    if (step->kind == BISECTION_FOUND && search->bound == BOUND_END && view->skip)
        slide_say(slide,
                  " Skipping saved %u of %u comparisons. But if l or r stays small it saves "
                  "nothing: the bound is the same.",
                  (unsigned)(view->comparisons[false] - comparisons),
                  (unsigned)view->comparisons[false]);
    slide_bound(slide, "comparisons", comparisons, "≤ 2m⌈log₂(n+1)⌉",
                2 * search->pattern.length * log2_up(search->list->count + 1));
    if (view->skip)
        slide_count(slide, "without skipping", view->comparisons[false]);
}

sufex_status binary_search_lesson(struct slide *slide)
{
    struct binary_search_view view = {.skip = false};
    struct sorted_list *sorted = &view.sorted;
    const struct observer observer = {see, &view};
    const sufex_status status = sorted_list_open(sorted, slide);
    for (int round = 0; status == SUFEX_OK && round < 2; round++) {
        view.skip = round == 1;
        sorted->first =
            binary_search(&sorted->list, slide->input->pattern, BOUND_FIRST, view.skip, &observer);
        binary_search(&sorted->list, slide->input->pattern, BOUND_END, view.skip, &observer);
    }
    return status;
}
