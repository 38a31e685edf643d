/* The lesson on LCP search. */
#include "lessons/parts/suffix_rows.h"
#include "lessons/searching/chapter.h"
#include "lessons/searching/sorted_list.h"

const struct guide LCP_SEARCH_GUIDE = {
    .problem = "Find a pattern P of m letters in a suffix array without comparing any of its "
               "letters twice with success.",
    .idea = "As in binary search, the open ranks lie between rows lo and hi, with which P shares l "
            "and r letters. Each row is the middle of just one such range, so a table made from "
            "the LCP array can hold what it shares with that range's lo and hi. Say l ≥ r. If the "
            "middle stays with row lo for longer than P does, it is on lo's side of P. If it "
            "leaves sooner, it is on the other side. Only if it leaves at the same letter must "
            "letters be compared, and then from l on.",
    .invariant = "max(l, r) never falls, and each letter that agrees raises it.",
    .bound = "At most m letters agree, and each probe has at most one that differs: m + "
             "⌈log₂(n+1)⌉ comparisons.",
    .source = "Manber and Myers, 1993.",
    .needs = "kasai binary-search",
    .code = "lo = -1; hi = n; l = r = 0                       @start\n"
            "while hi - lo > 1\n"
            "  mid = ⌈(lo + hi) / 2⌉\n"
            "  if l ≥ r: known = l; entry = to-lo[mid]\n"
            "  else known = r; entry = to-hi[mid]\n"
            "  if entry > known                               @same\n"
            "    mid replaces that row; l and r stay          @same\n"
            "  else if entry < known                          @other\n"
            "    mid replaces the other; r or l = entry       @other\n"
            "  else compare P with mid from letter known on   @letters\n"
            "    mid replaces lo or hi, as in binary search   @letters\n"
            "return hi                                        @found\n",
    .exercise = {"Sort the suffixes, fill in the table, and find both ends of P's range. Say which "
                 "case decides each probe.",
                 "ab", "..*..*...", "....", .notable = 2},
};

static void say_case(const struct sorted_list *sorted, const struct bisection *search,
                     const struct step *step)
{
    struct slide *slide = sorted->slide;
    const struct bisection_probe probe = probe_of(step);
    const bool by_left = search->left >= search->right;
    const size_t known = by_left ? search->left : search->right, entry = probe.skipped;
    const char *row = by_left ? "lo" : "hi";
    const char length = by_left ? 'l' : 'r';
    const unsigned kind = step->kind == BISECTION_COMPARE ? 2 : entry < known;
    static const char *const LINES[] = {"same", "other", "letters"};
    slide_line(slide, LINES[kind]);
    if (range_size(search->open) < search->list->count)
        slide_ask_choice(slide, "on the same side|on the other side|letters must tell", kind,
                         "Rank %u is probed, with l = %zu and r = %zu. Which case holds?",
                         probe.rank, search->left, search->right);
    if (step->kind == BISECTION_COMPARE) {
        slide_say(slide, "Case 3, to-%s = %c = %zu: only letters can tell. ", row, length, known);
        return;
    }
    slide_notable(slide);
    if (entry > known)
        slide_say(slide,
                  "Case 1, to-%s = %zu > %c = %zu: the middle agrees with row %s for longer than "
                  "the pattern does. It is on the same side of the pattern, and no letter is read",
                  row, entry, length, known, row);
    else
        slide_say(
            slide,
            "Case 2, to-%s = %zu < %c = %zu: the middle departs from row %s while the pattern "
            "still agrees with it. It is on the other side of the pattern, and no letter is read",
            row, entry, length, known, row);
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
                  "search goes on to higher ranks.",
                  spell(slide->input, search->pattern).text);
    else if (step->kind == BISECTION_START)
        slide_say(slide, "Rows lo and hi lie just outside the open range, and the pattern shares l "
                         "and r letters with them. The columns to-lo and to-hi say how many a row "
                         "shares with the lo and the hi that hold when it is the middle.");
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
