/* The lesson on prefix doubling: the buckets on the left, and their next order on the right. */
#include "classic/sorting/manber_myers.h"
#include "lessons/parts/suffix_rows.h"
#include "lessons/sorting/chapter.h"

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
    canvas_print(slide->canvas, 1, 0, STYLE_DIM, "rank");
    for (rank_t rank = 0; rank < sort->length; rank++)
        draw_number(slide, TOP + (int)rank, LEFT - 2, STYLE_DIM, rank);
    draw_table(slide, sort, false, step->kind == MANBER_MYERS_PLACE ? step->value[0] : -1);
    if (step->kind == MANBER_MYERS_BUCKETS) {
        say_buckets(slide, sort);
    } else if (step->kind == MANBER_MYERS_SHORT) {
        draw_table(slide, sort, true, -1);
        slide_say(slide,
                  "Within a bucket, what follows the first %u letter%s decides. Nothing follows in "
                  "%s%s, so %s first.",
                  half, plural(half), spell(slide->input, suffix_at(text, text.length - half)).text,
                  half > 1 ? " and the shorter suffixes" : "", half > 1 ? "they go" : "it goes");
    } else {
        const size_t position = (size_t)step->value[1], seen = position + half;
        draw_table(slide, sort, true, step->value[2]);
        slide_say(
            slide,
            "The scan meets suffix %zu, whose start %s is the second half of suffix %zu. No "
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
