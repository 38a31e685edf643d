/* The lesson on DC3. */
#include "classic/sorting/dc3.h"
#include "lessons/parts/suffix_rows.h"
#include "lessons/sorting/chapter.h"

const struct guide DC3_GUIDE = {
    .problem = "Build the suffix array in linear time.",
    .idea =
        "The sample is the suffixes whose positions are 1 or 2 modulo 3. Name each by the order of "
        "its first three letters. The names make a text of two thirds the length whose suffixes "
        "are in the sample's order, so sort that by recursion. Any other suffix is one letter and "
        "then a sampled suffix, so these are easily sorted too. Then merge the two lists.",
    .invariant = "After one letter or two, any two suffixes both go on with sampled ones. So a "
                 "comparison needs at most two letters and a rank.",
    .bound = "All but the recursion is counting sorts and a merge, so t(n) = t(2n/3) + O(n), which "
             "is O(n).",
    .source = "Kärkkäinen and Sanders, 2003. Crochemore and Lecroq sample the positions 0 and 1 "
              "modulo 3 instead, so the tables of their example differ from these, though the "
              "suffix array is the same.",
    .needs = "manber-myers",
    .code = "sample = the positions that are 1 or 2 mod 3    @sample\n"
            "if length mod 3 = 1: add a dummy at the end     @dummy\n"
            "radix sort the sample by its triples            @radix\n"
            "name each triple by its place in that order     @names\n"
            "if a name repeats                               @reduce\n"
            "  write the names at 1 mod 3, then at 2 mod 3   @reduce\n"
            "  sort that text's suffixes by recursion        @reduce\n"
            "rank[i] = the place of suffix i in the sample   @ranks\n"
            "sort the others by (T[j], rank[j+1])            @others\n"
            "merge, comparing a sampled i with another j by  @merge\n"
            "  (letter, next rank) if i mod 3 = 1            @merge\n"
            "  (two letters, next rank) if i mod 3 = 2       @merge\n"
            "return the merged list                          @done\n",
    .exercise = {"Sort the suffixes by DC3. Count the names at each level, and give the suffix "
                 "that each comparison of a merge chooses.",
                 "ab", "........", NULL, .notable = 1},
};

enum dc3_row {
    ROW_POSITION = 1,
    ROW_LETTER,
    ROW_RANK,
    ROW_SAMPLE = 5,
    ROW_TRIPLE,
    ROW_NAME = 9,
    ROW_OTHERS = 10,
    ROW_ARRAY = 14
};

struct dc3_view {
    struct slide *slide;
    size_t letters; /* of all levels so far */
    struct strip strip;
    const struct dc3 *level;
    const struct step *step;
};

static struct spelling letter_at(const struct dc3_view *view, size_t position)
{
    return padded_letter(view->slide->input, view->level->level, view->level->text[position]);
}

static bool has_dummy(const struct dc3 *level)
{
    return level->length % 3 == 1;
}

static void draw_text(const struct dc3_view *view)
{
    const struct dc3 *level = view->level;
    const int kind = view->step->kind;
    draw_level(view->slide, level->level, "the text",
               "the names of the triples of the level above");
    strip_label(view->strip, ROW_POSITION, "position");
    strip_label(view->strip, ROW_LETTER, "letter");
    if (kind >= DC3_NAMES)
        strip_label(view->strip, ROW_RANK, kind < DC3_SAMPLE_SORTED ? "name" : "rank");
    for (offset_t position = 0; position < level->length + has_dummy(level); position++) {
        strip_number(view->strip, ROW_POSITION, position, STYLE_DIM, position);
        strip_entry(view->strip, ROW_LETTER, position, position % 3 ? STYLE_LIT : STYLE_PLAIN,
                    letter_at(view, position).text);
        if (position % 3 && kind >= DC3_NAMES)
            strip_number(view->strip, ROW_RANK, position,
                         kind == DC3_SAMPLE_SORTED ? STYLE_CURRENT : STYLE_PLAIN,
                         level->rank[position]);
    }
}

static void draw_sample(const struct dc3_view *view)
{
    const struct dc3 *level = view->level;
    const struct step *step = view->step;
    draw_numbers(view->strip, ROW_SAMPLE, "sample", level->sample, level->sample_count, -1);
    strip_label(view->strip, ROW_TRIPLE, "triple");
    if (step->kind == DC3_NAMES || step->kind == DC3_REDUCE)
        strip_label(view->strip, ROW_NAME, "name");
    for (offset_t i = 0; i < level->sample_count; i++) {
        for (int letter = 0; letter < 3; letter++)
            strip_entry(view->strip, ROW_TRIPLE + letter, i,
                        step->kind == DC3_RADIX && step->value[0] == letter ? STYLE_CURRENT
                                                                            : STYLE_LIT,
                        letter_at(view, level->sample[i] + (size_t)letter).text);
        if (step->kind == DC3_NAMES || step->kind == DC3_REDUCE)
            strip_number(view->strip, ROW_NAME, i,
                         step->kind == DC3_NAMES ? STYLE_CURRENT : STYLE_PLAIN,
                         level->rank[level->sample[i]]);
    }
}

static void draw_others(const struct dc3_view *view)
{
    const struct dc3 *level = view->level;
    const enum style style = view->step->kind == DC3_OTHERS_SORTED ? STYLE_CURRENT : STYLE_PLAIN;
    draw_numbers(view->strip, ROW_OTHERS, "others", level->others, level->other_count, -1);
    strip_label(view->strip, ROW_OTHERS + 1, "letter");
    strip_label(view->strip, ROW_OTHERS + 2, "next rank");
    for (offset_t i = 0; i < level->other_count; i++) {
        strip_entry(view->strip, ROW_OTHERS + 1, i, style, letter_at(view, level->others[i]).text);
        strip_number(view->strip, ROW_OTHERS + 2, i, style, level->rank[level->others[i] + 1]);
    }
}

/* "(a, b, rank 3)" */
static void say_key(const struct dc3_view *view, offset_t position, offset_t letters)
{
    slide_say(view->slide, "(");
    for (offset_t i = 0; i < letters; i++)
        slide_say(view->slide, "%s, ", letter_at(view, position + i).text);
    slide_say(view->slide, "rank %u)", view->level->rank[position + letters]);
}

static void show_merge(const struct dc3_view *view)
{
    const struct dc3 *level = view->level;
    const int64_t rank = view->step->value[0], sampled = view->step->value[1],
                  other = view->step->value[2];
    draw_numbers(view->strip, ROW_ARRAY, "array", level->suffixes, (size_t)rank + 1, rank);
    slide_focus(view->slide, ROW_ARRAY, strip_column(view->strip, rank));
    for (int row = ROW_SAMPLE; row < ROW_OTHERS + 3; row++)
        strip_restyle(view->strip, row, 0, row < ROW_OTHERS ? sampled : other, STYLE_DIM);
    if (sampled < level->sample_count)
        strip_restyle(view->strip, ROW_SAMPLE, sampled, sampled + 1, STYLE_MATCH);
    if (other < level->other_count)
        strip_restyle(view->strip, ROW_OTHERS, other, other + 1, STYLE_MATCH);
    if (sampled == level->sample_count || other == level->other_count) {
        slide_say(view->slide, "The %s used up, so suffix %u comes next.",
                  other == level->other_count ? "others are" : "sample is", level->suffixes[rank]);
        return;
    }
    const offset_t a = level->sample[sampled], b = level->others[other], letters = a % 3;
    slide_number(view->slide, "i", a);
    slide_number(view->slide, "j", b);
    slide_ask_number(view->slide, level->suffixes[rank],
                     "At level %u, the merge compares suffixes %u and %u. Which comes first?",
                     level->level, a, b);
    slide_say(
        view->slide,
        "Merge: after %u letter%s, suffixes %u and %u both go on with sampled ones, so compare ",
        letters, plural(letters), a, b);
    say_key(view, a, letters);
    slide_say(view->slide, " with ");
    say_key(view, b, letters);
    slide_say(view->slide, ". Suffix %u is smaller.%s", level->suffixes[rank],
              MAX(a, b) + letters >= level->length && level->rank[MAX(a, b) + letters] == 0
                  ? " Past the end, the rank is 0."
                  : "");
}

static void show_step(const struct dc3_view *view)
{
    static const char *const ORDINALS[] = {"first", "second", "third"};
    struct slide *slide = view->slide;
    const struct dc3 *level = view->level;
    const unsigned value = (unsigned)view->step->value[0];
    static const char *const LINES[] = {"sample", "radix",  "names", "reduce",
                                        "ranks",  "others", "merge", "done"};
    slide_line(slide, LINES[view->step->kind]);
    switch ((enum dc3_step)view->step->kind) {
    case DC3_SAMPLE:
        slide_say(slide,
                  "The sample is the suffixes whose positions are 1 or 2 modulo 3. Each is shown "
                  "with its first three letters, downward; "
                  "· pads the end and is smallest.");
        break;
    case DC3_RADIX:
        slide_say(slide, "Radix sort: a counting sort orders the triples by their %s letter%s.",
                  ORDINALS[value], value < 2 ? ", and keeps the order of equals" : "");
        break;
    case DC3_NAMES:
        slide_ask_number(slide, value, "How many different names do the triples of level %u get?",
                         level->level);
        slide_say(slide,
                  "Each triple is named by its place among the different ones: %u name%s for %u "
                  "triple%s. %s",
                  value, plural(value), level->sample_count, plural(level->sample_count),
                  value < level->sample_count
                      ? "Some are equal, so three letters do not settle the order."
                      : "No two are equal.");
        break;
    case DC3_REDUCE:
        slide_notable(slide);
        draw_numbers(view->strip, ROW_OTHERS, "reduced", level->reduced, level->sample_count, -1);
        strip_restyle(view->strip, ROW_OTHERS, 0, level->sample_count, STYLE_CURRENT);
        strip_brace(view->strip, ROW_OTHERS + 1, 0, level->other_count, STYLE_DIM);
        strip_brace(view->strip, ROW_OTHERS + 1, level->other_count, level->sample_count,
                    STYLE_DIM);
        slide_say(
            slide,
            "Write the names at 1, 4, 7…, and then those at 2, 5, 8…. Each suffix of this shorter "
            "text spells a sampled suffix, three letters a name, so sort it by recursion.");
        break;
    case DC3_SAMPLE_SORTED:
        slide_say(
            slide, "%s",
            value ? "Back from the recursion: its suffix array puts the sample in order, and each "
                    "sampled suffix has its rank."
                  : "So the sample is in order without a recursion, and the names are its ranks.");
        break;
    case DC3_OTHERS_SORTED:
        slide_say(slide,
                  "A suffix at 0 modulo 3 is one letter and then a sampled suffix, whose "
                  "rank is known. One more counting sort orders these pairs.%s",
                  has_dummy(level) ? " The dummy has done its work, and the merge leaves it out."
                                   : "");
        break;
    case DC3_MERGE:
        show_merge(view);
        break;
    case DC3_DONE:
        draw_numbers(view->strip, ROW_ARRAY, "array", level->suffixes, level->length, -1);
        slide_say(slide, "%s",
                  level->level
                      ? "This is the suffix array of the names. It goes back up as the order of "
                        "the sample."
                      : "This is the suffix array. Each level took linear time on about two thirds "
                        "of the letters of the one above, so the whole is linear.");
        break;
    }
}

/* Begins a slide and draws it. Returns false if the slide is skipped. */
static bool draw(struct dc3_view *view)
{
    if (!slide_begin(view->slide))
        return false;
    view->strip = strip_on(view->slide, 9, 2);
    draw_text(view);
    draw_sample(view);
    if (view->step->kind >= DC3_OTHERS_SORTED)
        draw_others(view);
    slide_number(view->slide, "level", view->level->level);
    slide_number(view->slide, "length", view->level->length);
    slide_bound(view->slide, "letters at all levels", view->letters, "≤ 3n",
                3 * view->slide->input->text.length);
    return true;
}

static void see(void *context, const struct step *step)
{
    struct dc3_view *view = context;
    const struct dc3 *level = view->level = step->state;
    view->step = step;
    view->letters += step->kind == DC3_SAMPLE ? level->length : 0;
    if (draw(view))
        show_step(view);
    if (step->kind != DC3_SAMPLE || !has_dummy(level) || !draw(view))
        return;
    strip_restyle(view->strip, ROW_SAMPLE, level->sample_count - 1, level->sample_count,
                  STYLE_CURRENT);
    slide_line(view->slide, "dummy");
    slide_say(view->slide,
              "Position %u is past the end: a dummy, whose triple is all padding. Its name, the "
              "smallest, will stand between the names at 1 and those at 2 modulo 3, so that no "
              "comparison runs on from the first group into the second.",
              level->length);
}

sufex_status dc3_lesson(struct slide *slide)
{
    offset_t suffixes[SUFFIXES_MAX];
    struct dc3_view view = {.slide = slide};
    return dc3_sort(slide->input->text, suffixes, &(struct observer){see, &view}, NULL);
}
