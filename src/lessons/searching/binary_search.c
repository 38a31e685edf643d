/* The lesson on binary search: both bounds plainly, and then both again with skipping. */
#include "classic/searching/binary_search.h"
#include "lessons/parts/suffix_rows.h"
#include "lessons/searching/chapter.h"
#include "lessons/searching/sorted_list.h"

const struct guide BINARY_SEARCH_GUIDE = {
    .problem = "Find a pattern P of m letters in a text of n letters, given its suffix array.",
    .idea = "P occurs at i just if suffix i starts with P, and such suffixes are neighbours in the "
            "array: P's range. One binary search finds its first rank, and another the rank after "
            "its last. The ranks still open lie between two rows, lo and hi. If P shares l letters "
            "with row lo and r with row hi, then every row between them shares min(l, r) with P, "
            "and those letters can be skipped.",
    .invariant = "The rank that is sought is after lo, and at most hi.",
    .bound =
        "Each search halves the open ranks at most ⌈log₂(n+1)⌉ times, and compares up to m letters "
        "each time: O(m log n). Skipping helps in practice, but not in the worst case.",
    .source = "Manber and Myers, 1993.",
    .needs = "manber-myers",
    .code = "lo = -1; hi = n; l = r = 0                    @start\n"
            "while hi - lo > 1\n"
            "  mid = ⌈(lo + hi) / 2⌉\n"
            "  compare P with row mid, starting            @before @after\n"
            "    at 0, or when skipping at min(l, r)       @before @after\n"
            "  if the row is smaller, or it is a match     @after\n"
            "    and the end of the range is sought        @after\n"
            "    lo = mid; l = the letters that agreed     @after\n"
            "  else hi = mid; r = the letters that agreed  @before\n"
            "return hi                                     @found\n",
    .exercise = {"Sort the suffixes, and find both ends of P's range. Say which way each probe "
                 "sends the search, and with skipping how many letters it skips.",
                 "ab", "..*..*..", "...", .notable = 2},
};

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
                  "it goes on to higher ranks.",
                  pattern.text);
    else if (view->skip)
        slide_say(slide,
                  "Once more, with a saving. Rows lo and hi, just outside the open range, share l "
                  "and r letters with %s, so every row between them shares "
                  "min(l, r), and those need not be compared.",
                  pattern.text);
    else
        slide_say(slide,
                  "The %s that start with %s are neighbours. Halve the open range until their "
                  "first is found, comparing from the first letter each time.",
                  view->sorted.list.ends ? "words" : "suffixes", pattern.text);
}

static void ask_about_probe(const struct binary_search_view *view, const struct bisection *search,
                            struct bisection_probe probe)
{
    struct slide *slide = view->sorted.slide;
    slide_line(slide, probe.before ? "after" : "before");
    if (!view->skip)
        slide_ask_choice(slide, "before it|after it", probe.before,
                         "The search for the range's %s probes rank %u. Where does it go on?",
                         search->bound == BOUND_FIRST ? "first rank" : "end", probe.rank);
    else if (range_size(search->open) < search->list->count)
        slide_ask_number(slide, (int64_t)probe.skipped,
                         "Now lo = %d and hi = %u. How many letters of rank %u can be skipped?",
                         (int)search->open.first - 1, search->open.end, probe.rank);
    if (probe.skipped > 0)
        slide_notable(slide);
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
    if (step->kind == BISECTION_COMPARE)
        ask_about_probe(view, search, probe_of(step));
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
