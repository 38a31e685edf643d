/* The lesson on prefix doubling: the buckets on the left, and their next order on the right. */
#include "classic/sorting/manber_myers.h"
#include "lessons/parts/suffix_rows.h"
#include "lessons/sorting/chapter.h"

const struct guide MANBER_MYERS_GUIDE = {
    .problem =
        "Sort the suffixes of a text T of n letters. Suffix i starts at position i, and the list "
        "of their starts in sorted order is the suffix array. A suffix's place in it is its rank.",
    .idea =
        "Sort by the first letter, then by 2, 4, 8… letters. Suffixes that agree in their first h "
        "letters form a bucket. Within it the next h letters decide, and those are the first h "
        "letters of suffix i+h, whose order is known already. So scan the suffixes in that order, "
        "and let each suffix j call suffix j-h to the next free place in its bucket.",
    .invariant = "After the phase for h, the suffixes are in order by their first h letters.",
    .bound = "A phase takes O(n) steps and doubles h, and no two suffixes agree in n letters. So "
             "there are at most ⌈log₂ n⌉ phases: O(n log n).",
    .source = "Manber and Myers, 1993.",
    .code = "bucket the suffixes by first letter; h = 1     @first\n"
            "while some bucket holds several suffixes\n"
            "  suffixes of at most h letters go first       @short\n"
            "  for each suffix j, in the present order\n"
            "    if j ≥ h: suffix j-h takes the first free  @place\n"
            "      place of its bucket                      @place\n"
            "  cut buckets where the second halves differ   @cut\n"
            "  h = 2h                                       @cut\n",
    .exercise = {"Sort the suffixes by doubling. In each phase give the new rank of each suffix "
                 "placed, and then the number of buckets.",
                 "ab", "......", NULL, .notable = 2},
};

#define TOP 2
#define LEFT 6 /* where a table's brackets are, after the ranks */
#define WORD 7 /* from there to its suffixes */

static const char *bracket(const struct manber_myers *sort, rank_t rank)
{
    const bool opens = sort->bucket[sort->suffixes[rank]] == rank;
    const bool closes =
        rank + 1 == sort->length || sort->bucket[sort->suffixes[rank + 1]] == rank + 1;
    return opens ? (closes ? "─" : "╭") : closes ? "╰" : "│";
}

/* `refined` is the table that is being filled. The suffix at `marked` stands out. */
static void draw_table(const struct slide *slide, const struct manber_myers *sort, bool refined,
                       int64_t marked)
{
    const struct bytes text = slide->input->text;
    const int width = MAX((int)text.length * slide->input->letter_width, 12) + WORD + 4;
    const int column = LEFT + (refined ? width : 0);
    const size_t half = sort->sorted_by, letters = refined ? 2 * half : half;
    canvas_print(slide->canvas, 0, column, STYLE_STRONG, "by %zu letter%s", letters,
                 plural(letters));
    canvas_print(slide->canvas, 1, column, STYLE_DIM, " start suffix");
    for (rank_t rank = 0; rank < sort->length; rank++) {
        const int row = TOP + (int)rank;
        const rank_t start = sort->bucket[sort->suffixes[rank]];
        canvas_print(slide->canvas, row, column, STYLE_ACCENT, "%s", bracket(sort, rank));
        if (refined && rank - start >= sort->placed[start])
            continue;
        const offset_t position = refined ? sort->refined[rank] : sort->suffixes[rank];
        const bool current = rank == marked;
        if (current)
            canvas_print(slide->canvas, row, column + 2, STYLE_LIT, "▶");
        draw_number(slide, row, column + WORD - 1, current && refined ? STYLE_CURRENT : STYLE_PLAIN,
                    position);
        draw_shaded(slide, row, column + WORD, suffix_at(text, position),
                    (struct shading){letters - half, letters, STYLE_STRONG,
                                     current   ? STYLE_CURRENT
                                     : refined ? STYLE_LIT
                                               : STYLE_STRONG,
                                     STYLE_DIM});
    }
}

static void say_buckets(struct slide *slide, const struct manber_myers *sort)
{
    slide_line(slide, sort->sorted_by == 1 ? "first" : "cut");
    if (sort->sorted_by > 1) {
        slide_ask_number(slide, sort->bucket_count, "How many buckets are there by %u letters?",
                         sort->sorted_by);
        slide_notable(slide);
    }
    if (sort->sorted_by == 1)
        slide_say(slide, "A counting sort puts the suffixes in %u bucket%s by their first letter. ",
                  sort->bucket_count, plural(sort->bucket_count));
    else
        slide_say(slide,
                  "Buckets are cut wherever neighbours' second halves came from different buckets: "
                  "%u bucket%s, by %u letters. ",
                  sort->bucket_count, plural(sort->bucket_count), sort->sorted_by);
    if (sort->bucket_count == sort->length)
        slide_say(slide, "Each suffix is alone in its bucket, so the starts are the suffix array.");
    else
        slide_say(slide,
                  "The next phase orders them by %u letters, and compares no letter to do so.",
                  2 * sort->sorted_by);
}

static void see(void *context, const struct step *step)
{
    struct slide *slide = context;
    const struct manber_myers *sort = step->state;
    if (!slide_begin(slide))
        return;
    const struct bytes text = slide->input->text;
    const offset_t half = sort->sorted_by;
    slide_number(slide, "h", half);
    canvas_print(slide->canvas, 1, 0, STYLE_DIM, "rank");
    for (rank_t rank = 0; rank < sort->length; rank++)
        draw_number(slide, TOP + (int)rank, LEFT - 2, STYLE_DIM, rank);
    draw_table(slide, sort, false, step->kind == MANBER_MYERS_PLACE ? step->value[0] : -1);
    if (step->kind == MANBER_MYERS_BUCKETS) {
        say_buckets(slide, sort);
    } else if (step->kind == MANBER_MYERS_SHORT) {
        draw_table(slide, sort, true, -1);
        slide_line(slide, "short");
        slide_say(slide,
                  "Within a bucket, what follows the first %u letter%s decides. Nothing follows in "
                  "%s%s, so %s first there.",
                  half, plural(half), spell(slide->input, suffix_at(text, text.length - half)).text,
                  half > 1 ? " and the shorter suffixes" : "", half > 1 ? "they go" : "it goes");
    } else {
        const size_t position = (size_t)step->value[1], seen = position + half;
        draw_table(slide, sort, true, step->value[2]);
        slide_line(slide, "place");
        slide_number(slide, "j", (int64_t)seen);
        const rank_t bucket = sort->bucket[position];
        if (bucket + 1 < sort->length && sort->bucket[sort->suffixes[bucket + 1]] == bucket)
            slide_ask_numbers(slide,
                              (const uint32_t[]){(uint32_t)position, (uint32_t)step->value[2]}, 2,
                              "With h = %u, the scan meets suffix %zu. Which suffix is placed, and "
                              "at which rank?",
                              half, seen);
        slide_say(
            slide,
            "The scan meets suffix %zu, which begins with %s, the second half of suffix %zu. No "
            "smaller second half is still to come, so %zu takes the first free place in bucket %s.",
            seen, spell_part(slide->input, text, seen, MIN(seen + half, text.length)).text,
            position, position, spell_part(slide->input, text, position, seen).text);
    }
    slide_bound(slide, "doublings", log2_up(half), "≤ ⌈log₂ n⌉", log2_up(text.length));
    slide_bound(slide, "buckets", sort->bucket_count, "≤ n", text.length);
}

sufex_status manber_myers_lesson(struct slide *slide)
{
    offset_t suffixes[SUFFIXES_MAX];
    return manber_myers_sort(slide->input->text, suffixes, &(struct observer){see, slide}, NULL);
}
