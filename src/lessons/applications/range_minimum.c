/* The lesson on range minima: a sparse table over the LCP array, and some questions put to it. */
#include "classic/searching/sparse_table.h"
#include "lessons/applications/chapter.h"
#include "lessons/applications/suffix_table.h"

const struct guide RANGE_MINIMUM_GUIDE = {
    .problem = "Tell in O(1) how many letters any two suffixes share. This is what lets an "
               "algorithm jump over a stretch where two places of a text agree.",
    .idea = "The suffixes at ranks a < b share the least of LCP[a+1 .. b], so the task is the "
            "minimum of a range. Keep the minimum of every range whose length is a power of 2: a "
            "sparse table. Any range is covered by two of those, one from each end.",
    .invariant = "M[k][r] is the least of the 2^k values from rank r on.",
    .bound = "There are ⌊log₂ n⌋ rows to fill, and each entry is the lesser of two above it: O(n "
             "log n). A question reads two entries. With a table of only the minima of blocks of "
             "about log n values, and a bit mask for each rank within its block, O(n) is enough.",
    .source = "Bender and Farach-Colton, 2000.",
    .needs = "kasai",
    .code = "M[0] = LCP                                         @first\n"
            "for k = 1 to ⌊log₂ n⌋\n"
            "  for each r with r + 2^k ≤ n\n"
            "    M[k][r] = min(M[k-1][r], M[k-1][r + 2^(k-1)])  @fill\n"
            "to ask about two suffixes:\n"
            "  a, b = their ranks, the lesser first             @ask\n"
            "  k = ⌊log₂(b - a)⌋                                @answer\n"
            "  return min(M[k][a+1], M[k][b+1 - 2^k])           @answer\n",
    .exercise = {"Write down the suffix array, the LCP array and its sparse table. Then say which "
                 "entries answer a range of 3, of 2 and of 6 values, taking each time the last "
                 "such range with the largest minimum.",
                 "ab", ".........", NULL, .notable = 1},
};

enum range_minimum_row {
    ROW_RANK,
    ROW_START,
    ROW_LEVELS = 3
};

struct range_minimum_view {
    struct suffix_table table;
    struct strip strip;
    struct sparse_table minima;
    unsigned level; /* of the last entry filled */
    size_t place, entries;
};

static int level_row(unsigned level)
{
    return ROW_LEVELS + (int)level;
}

/* Begins a slide and draws it. Returns false if the slide is skipped. */
static bool draw(struct range_minimum_view *view, const char *line)
{
    struct slide *slide = view->table.slide;
    if (!slide_begin(slide))
        return false;
    const size_t n = slide->input->text.length;
    const struct strip strip = view->strip = strip_on(slide, 13, 2);
    strip_label(strip, ROW_RANK, "rank");
    strip_ruler(strip, ROW_RANK, n);
    draw_numbers(strip, ROW_START, "suffix", view->table.suffixes, n, -1);
    draw_numbers(strip, ROW_LEVELS, "k = 0: LCP", view->table.lcp, n, -1);
    for (unsigned level = 1; level <= view->level; level++) {
        canvas_print(slide->canvas, level_row(level), 0, STYLE_DIM, "k = %u: of %u", level,
                     1U << level);
        const size_t last = level == view->level ? view->place : n - ((size_t)1 << level);
        for (size_t place = 0; place <= last; place++)
            strip_number(strip, level_row(level), (int64_t)place, STYLE_PLAIN,
                         sparse_table_entry(&view->minima, level, place));
    }
    slide_line(slide, line);
    slide_bound(slide, "entries", view->entries, "≤ n⌊log₂ n⌋", n * highest_bit(n));
    return true;
}

/* The first row below the whole table. */
static int notes_row(const struct range_minimum_view *view)
{
    return level_row(highest_bit(view->table.sorted.text.length) + 1);
}

/* Lights two entries of a level, and below the table the ranks that each covers. */
static void draw_halves(const struct range_minimum_view *view, unsigned level, size_t first,
                        size_t second, size_t length)
{
    const size_t places[] = {first, second};
    for (int half = 0; half < 2; half++) {
        const int64_t place = (int64_t)places[half];
        strip_restyle(view->strip, level_row(level), place, place + 1, STYLE_MATCH);
        strip_brace(view->strip, notes_row(view) + half, place, place + (int64_t)length,
                    STYLE_ACCENT);
    }
}

static void show_entry(const struct range_minimum_view *view)
{
    struct slide *slide = view->table.slide;
    const unsigned level = view->level;
    const size_t place = view->place, second = place + ((size_t)1 << (level - 1));
    const uint32_t least = sparse_table_entry(&view->minima, level, place);
    draw_halves(view, level - 1, place, second, second - place);
    strip_restyle(view->strip, level_row(level), (int64_t)place, (int64_t)place + 1, STYLE_CURRENT);
    slide_number(slide, "k", level);
    slide_number(slide, "r", (int64_t)place);
    if (level > 1)
        slide_ask_number(slide, least,
                         "What is M[%u][%zu], the least of the %u LCP values from rank %zu on?",
                         level, place, 1U << level, place);
    slide_say(slide,
              "M[%u][%zu] is the least of the %u values from rank %zu on. Its two halves are in "
              "the row above, at %zu and %zu: min(%u, %u) = %u.",
              level, place, 1U << level, place, place, second,
              sparse_table_entry(&view->minima, level - 1, place),
              sparse_table_entry(&view->minima, level - 1, second), least);
}

/* Marks two ranks, and writes their suffixes below the table with `shared` letters lit. */
static void draw_pair(const struct range_minimum_view *view, rank_t a, rank_t b, size_t shared)
{
    struct slide *slide = view->table.slide;
    const rank_t ranks[] = {a, b};
    for (int which = 0; which < 2; which++) {
        const offset_t start = view->table.suffixes[ranks[which]];
        const int row = notes_row(view) + 3 + which;
        strip_restyle(view->strip, ROW_START, ranks[which], ranks[which] + 1, STYLE_CURRENT);
        strip_string(view->strip, ROW_START + 1, ranks[which], STYLE_LIT, which ? "b" : "a");
        canvas_print(slide->canvas, row, 0, STYLE_DIM, "suffix %u", start);
        draw_shaded(slide, row, strip_column(view->strip, 0), suffix_at(slide->input->text, start),
                    (struct shading){0, shared, STYLE_PLAIN, STYLE_MATCH, STYLE_PLAIN});
    }
    slide_number(slide, "a", a);
    slide_number(slide, "b", b);
}

static void show_query(const struct range_minimum_view *view, const struct step *step)
{
    struct slide *slide = view->table.slide;
    const unsigned level = (unsigned)step->value[0], least = (unsigned)step->value[3];
    const rank_t first = (rank_t)step->value[1], second = (rank_t)step->value[2],
                 last = second + (1U << level) - 1;
    draw_pair(view, first - 1, last, least);
    draw_halves(view, level, first, second, last + 1 - second);
    slide_number(slide, "k", level);
    slide_ask_numbers(slide, (const uint32_t[]){level, first, second}, 3,
                      "Which two entries cover the LCP values of ranks %u to %u? Give their row k, "
                      "and then the two ranks where they stand.",
                      first, last);
    slide_say(slide,
              "The largest power of 2 that fits in %u is %u, so take row k = %u at both ends of "
              "the range%s: min(M[%u][%u], M[%u][%u]) = %u. The two suffixes share %u letter%s.",
              last + 1 - first, 1U << level, level,
              first == second ? ", which is the same entry" : ". The overlap does no harm", level,
              first, level, second, least, least, plural(least));
    if (least > 0 && first != second)
        slide_notable(slide);
}

static void see(void *context, const struct step *step)
{
    struct range_minimum_view *view = context;
    if (step->kind == SPARSE_TABLE_QUERY) {
        if (draw(view, "answer"))
            show_query(view, step);
        return;
    }
    view->level = (unsigned)step->value[0];
    view->place = (size_t)step->value[1];
    view->entries++;
    if (draw(view, "fill"))
        show_entry(view);
}

/* Of the suffixes that are `distance` ranks apart, asks about two that share the most. */
static void ask(struct range_minimum_view *view, rank_t distance)
{
    const struct sparse_table *minima = &view->minima;
    rank_t a = 0;
    for (rank_t rank = 1; rank + distance < minima->count; rank++)
        if (sparse_table_query(minima, rank + 1, rank + distance + 1, NULL) >=
            sparse_table_query(minima, a + 1, a + distance + 1, NULL))
            a = rank;
    const rank_t b = a + distance;
    if (draw(view, "ask")) {
        draw_pair(view, a, b, 0);
        strip_restyle(view->strip, ROW_LEVELS, a + 1, b + 1, STYLE_LIT);
        slide_say(view->table.slide,
                  "How many letters do suffixes %u and %u share? Their ranks are %u and %u. A "
                  "letter is shared by both just if each pair of neighbours between them shares "
                  "it, so the answer is the least of LCP[%u .. %u].",
                  view->table.suffixes[a], view->table.suffixes[b], a, b, a + 1, b);
    }
    sparse_table_query(minima, a + 1, b + 1, &(struct observer){see, view});
}

sufex_status range_minimum_lesson(struct slide *slide)
{
    static const rank_t DISTANCES[] = {3, 2, 6};
    const size_t n = slide->input->text.length;
    struct range_minimum_view view = {.level = 0};
    const sufex_status status = suffix_table_open(&view.table, slide, slide->input->text);
    if (status != SUFEX_OK)
        return status;
    if (draw(&view, "first"))
        slide_say(slide, "Row 0 of the table M is the LCP array. Row k will hold, at each rank, "
                         "the least of the 2^k values from there on.");
    struct scratch scratch = {0};
    const bool prepared = sparse_table_prepare(&view.minima, view.table.lcp, n, &scratch,
                                               &(struct observer){see, &view});
    for (size_t i = 0; prepared && i < COUNT_OF(DISTANCES); i++)
        if (DISTANCES[i] < n)
            ask(&view, DISTANCES[i]);
    scratch_free(&scratch);
    return prepared ? SUFEX_OK : SUFEX_NO_MEMORY;
}
