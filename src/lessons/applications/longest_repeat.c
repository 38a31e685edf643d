/* The lesson on what the LCP array tells about repeats: four scans of one table. */
#include "lessons/applications/chapter.h"
#include "lessons/applications/suffix_table.h"

const struct guide LONGEST_REPEAT_GUIDE = {
    .problem = "Find the longest substring of T that occurs at least twice, or at least k times; "
               "the shortest that occurs just once; and the number of different substrings. "
               "Occurrences may overlap.",
    .idea = "A substring occurs once for each suffix that starts with it, and those suffixes are "
            "neighbours in the suffix array. So all four answers can be read off the LCP array, "
            "which says what neighbours share. In the suffix tree the same answers are the deepest "
            "node with k suffixes below it, the shallowest start of a leaf's edge, and the total "
            "length of the edges.",
    .invariant = "Each scan holds the answer for the ranks that it has passed.",
    .bound =
        "Each scan takes O(1) a rank, with a range minimum for the k-1 values: O(n) for any k.",
    .source = "Crochemore and Lecroq, 2006, who call the shortest unique substring a marker.",
    .needs = "kasai range-minimum",
    .code = "for r = k-1 to n-1\n"
            "  shared = the least of LCP[r-k+2 .. r]         @repeat\n"
            "  keep the longest such prefix of suffix SA[r]  @repeat\n"
            "for r = 0 to n-1\n"
            "  length = max(LCP[r], LCP[r+1]) + 1            @unique\n"
            "  if suffix SA[r] has that many letters         @unique\n"
            "    keep the shortest such prefix               @unique\n"
            "for r = 0 to n-1\n"
            "  count = count + (n - SA[r]) - LCP[r]          @distinct\n",
    .exercise =
        {"Write down the suffix array and the LCP array. Find the longest substrings that occur at "
         "least 2 and 3 times, the shortest unique one, and the number of different ones.",
         "ab", "........", NULL, .notable = 1},
};

enum repeat_scan {
    SCAN_TWICE,
    SCAN_THRICE,
    SCAN_UNIQUE,
    SCAN_DISTINCT,
    SCANS
};

static const struct {
    const char *result, *heading, *line, *plan;
} SCAN_TEXTS[SCANS] = {
    {"longest repeat", "shared", "repeat",
     "First, the longest substring that occurs at least twice. It starts two suffixes, and no "
     "suffix shares more with any other than with a neighbour. So it is the largest LCP value."},
    {"longest with k = 3", "shared", "repeat",
     "Next, the longest that occurs at least k = 3 times. It starts k neighbouring suffixes, and "
     "those share the least of the k-1 LCP values between them."},
    {"shortest unique", "length", "unique",
     "Next, the shortest substring that occurs just once. A suffix's prefix is unique when it is "
     "one letter longer than the most that the suffix shares with a neighbour."},
    {"distinct substrings", "new", "distinct",
     "Last, count the different substrings. Each is a prefix of a suffix. A suffix's prefixes are "
     "all new, but for those that it shares with the suffix above."},
};

struct longest_repeat_view {
    struct suffix_table table;
    enum repeat_scan scan;
    struct span best[SCAN_DISTINCT];
    uint64_t distinct;
};

static struct spelling best_of(const struct longest_repeat_view *view, enum repeat_scan scan)
{
    const struct lesson_input *input = view->table.slide->input;
    const struct span best = view->best[scan];
    return span_length(best) ? spell_part(input, input->text, best.start, best.end)
                             : (struct spelling){"none"};
}

/* Begins a slide and draws it. Returns false if the slide is skipped. */
static bool draw(const struct longest_repeat_view *view, rank_t rank)
{
    struct slide *slide = view->table.slide;
    if (!slide_begin(slide))
        return false;
    suffix_table_draw(&view->table, rank);
    const int column = suffix_table_end(&view->table);
    for (enum repeat_scan scan = 0; scan < SCANS && scan <= view->scan; scan++) {
        const int row = 1 + 3 * (int)scan;
        const enum style style = scan == view->scan ? STYLE_LIT : STYLE_STRONG;
        canvas_print(slide->canvas, row, column, STYLE_DIM, "%s%s", SCAN_TEXTS[scan].result,
                     scan == view->scan ? ", so far" : "");
        if (scan == SCAN_DISTINCT)
            canvas_print(slide->canvas, row + 1, column, style, "%u", (unsigned)view->distinct);
        else
            canvas_print(slide->canvas, row + 1, column, style, "%s", best_of(view, scan).text);
    }
    if (view->scan < SCANS)
        slide_line(slide, SCAN_TEXTS[view->scan].line);
    if (view->scan <= SCAN_THRICE)
        slide_number(slide, "k", 2 + view->scan);
    if (rank < slide->input->text.length)
        slide_number(slide, "r", rank);
    return true;
}

static struct spelling prefix_at(const struct suffix_table *table, rank_t rank, size_t length)
{
    return spell_part(table->slide->input, table->sorted.text, table->suffixes[rank],
                      table->suffixes[rank] + length);
}

static void show_repeat(const struct suffix_table *table, rank_t rank, rank_t times, size_t shared,
                        bool better)
{
    struct slide *slide = table->slide;
    for (rank_t other = rank + 1 - times; other <= rank; other++)
        suffix_table_light(table, other, 0, shared, STYLE_MATCH);
    if (times == 2) {
        slide_say(slide, "Ranks %u and %u share LCP[%u] = %zu letter%s", rank - 1, rank, rank,
                  shared, plural(shared));
    } else {
        slide_ask_number(slide, (int64_t)shared,
                         "How many letters do the suffixes at ranks %u, %u and %u all share?",
                         rank - 2, rank - 1, rank);
        slide_say(slide, "Ranks %u to %u share min(%u, %u) = %zu letter%s", rank - 2, rank,
                  table->lcp[rank - 1], table->lcp[rank], shared, plural(shared));
    }
    if (shared > 0)
        slide_say(slide, ", so %s occurs at least %s", prefix_at(table, rank, shared).text,
                  times == 2 ? "twice" : "3 times");
    slide_say(slide, better   ? ". That is the longest so far."
                     : shared ? ". That is no longer than the best."
                              : ".");
    if (better && times > 2 && shared > 1)
        slide_notable(slide);
}

static void show_unique(const struct suffix_table *table, rank_t rank, size_t length, bool better)
{
    struct slide *slide = table->slide;
    const size_t n = table->sorted.text.length;
    const offset_t above = table->lcp[rank], below = rank + 1 < n ? table->lcp[rank + 1] : 0;
    if (rank > 0)
        suffix_table_light(table, rank - 1, 0, above, STYLE_MATCH);
    if (rank + 1 < n)
        suffix_table_light(table, rank + 1, 0, below, STYLE_MATCH);
    suffix_table_light(table, rank, 0, MAX(above, below), STYLE_MATCH);
    slide_ask_number(
        slide, (int64_t)length,
        "How long is the shortest unique prefix of the suffix at rank %u? Give 0 if it has none.",
        rank);
    slide_say(slide, "Rank %u shares %u above and %u below, so a unique prefix needs %u letter%s. ",
              rank, above, below, MAX(above, below) + 1, plural(MAX(above, below) + 1));
    if (length == 0) {
        slide_say(slide, "The suffix is too short: all of it occurs again.");
        return;
    }
    suffix_table_light(table, rank, length - 1, length, STYLE_CURRENT);
    slide_say(slide, "%s occurs just once%s.", prefix_at(table, rank, length).text,
              better ? ", and is the shortest so far" : "");
}

static void show_distinct(const struct suffix_table *table, rank_t rank, size_t added)
{
    const size_t shared = table->lcp[rank];
    suffix_table_light(table, rank, 0, shared, STYLE_DIM);
    suffix_table_light(table, rank, shared, shared + added, STYLE_CURRENT);
    slide_ask_number(table->slide, (int64_t)added,
                     "How many new substrings does the suffix at rank %u bring?", rank);
    slide_say(table->slide,
              "The suffix at rank %u has %zu prefix%s, and shares %zu with the suffix above. That "
              "leaves %zu new: one for each marked letter, where it ends.",
              rank, shared + added, shared + added == 1 ? "" : "es", shared, added);
}

static void see(void *context, const struct step *step)
{
    struct longest_repeat_view *view = context;
    const rank_t rank = (rank_t)step->value[0];
    const size_t length = (size_t)step->value[1];
    suffix_table_set(&view->table, rank,
                     view->scan == SCAN_UNIQUE && length == 0 ? -1 : (int64_t)length);
    if (view->scan == SCAN_DISTINCT)
        view->distinct = (uint64_t)step->value[2];
    else
        view->best[view->scan] = *(const struct span *)step->state;
    if (!draw(view, rank))
        return;
    if (view->scan == SCAN_DISTINCT)
        show_distinct(&view->table, rank, length);
    else if (view->scan == SCAN_UNIQUE)
        show_unique(&view->table, rank, length, step->value[2]);
    else
        show_repeat(&view->table, rank, 2 + view->scan, length, step->value[2]);
}

sufex_status longest_repeat_lesson(struct slide *slide)
{
    struct longest_repeat_view view = {.scan = SCAN_TWICE};
    sufex_status status = suffix_table_open(&view.table, slide, slide->input->text);
    const struct sorted_text sorted = view.table.sorted;
    const struct observer observer = {see, &view};
    for (; view.scan < SCANS && status == SUFEX_OK; view.scan++) {
        suffix_table_restart(&view.table, SCAN_TEXTS[view.scan].heading);
        if (draw(&view, UINT32_MAX))
            slide_say(slide, "%s", SCAN_TEXTS[view.scan].plan);
        if (view.scan == SCAN_DISTINCT)
            scan_distinct_substrings(sorted, &observer);
        else if (view.scan == SCAN_UNIQUE)
            scan_shortest_unique(sorted, &observer);
        else
            status = scan_longest_repeat(sorted, 2 + view.scan, &view.best[view.scan], &observer);
    }
    if (status == SUFEX_OK && draw(&view, UINT32_MAX))
        slide_say(slide,
                  "Longest repeat: %s. Longest that occurs at least 3 times: %s. Shortest unique "
                  "substring: %s. Distinct substrings: %u.",
                  best_of(&view, SCAN_TWICE).text, best_of(&view, SCAN_THRICE).text,
                  best_of(&view, SCAN_UNIQUE).text, (unsigned)view.distinct);
    return status;
}
