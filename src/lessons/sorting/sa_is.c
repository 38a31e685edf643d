/* The lesson on SA-IS. */
#include "classic/sorting/sa_is.h"
#include "lessons/parts/suffix_rows.h"
#include "lessons/sorting/chapter.h"

const struct guide SA_IS_GUIDE = {
    .problem = "Build the suffix array in linear time. This is the method that sufex itself uses "
               "for its index.",
    .idea = "A suffix is of type S if it is smaller than the next one, and of type L if larger. An "
            "S after an L is leftmost S, or LMS. The suffixes with one first letter form a bucket, "
            "in which those of type L come first. Once the LMS suffixes are in order, two scans "
            "induce the rest: each suffix met puts the one that is a letter longer in its bucket. "
            "The same scans, begun in any order, sort the substrings from one LMS position to the "
            "next. Their names make a shorter text, which gives the order of the LMS suffixes.",
    .invariant = "Two suffixes of a bucket are in the order of what follows their first letter, "
                 "and that is the order in which a scan places them.",
    .bound = "No two LMS positions are neighbours, so t(n) = t(n/2) + O(n), which is O(n).",
    .source = "Nong, Zhang and Chan, 2009.",
    .needs = "dc3",
    .code = "find each suffix's type, from the right             @types\n"
            "put the LMS suffixes at their buckets' ends         @lms\n"
            "induce\n"
            "name the LMS substrings in their order              @names\n"
            "sort the names' suffixes, by recursion if need be   @names\n"
            "put the LMS suffixes back, in that order            @sorted\n"
            "induce, and return the array                        @done\n"
            "to induce:\n"
            "  for each suffix j in the array, from the left\n"
            "    if j-1 is L: put it next at its bucket's front  @left\n"
            "  for each suffix j, from the right\n"
            "    if j-1 is S: put it next at its bucket's back   @right\n",
    .exercise = {"Sort the suffixes by SA-IS. Give the place of each suffix as it is induced, and "
                 "count the names.",
                 "abc", ".......", NULL, .notable = 1},
};

enum sa_is_row {
    ROW_POSITION = 1,
    ROW_LETTER,
    ROW_TYPE,
    ROW_LMS,
    ROW_BUCKET = 7,
    ROW_BRACE,
    ROW_ARRAY,
    ROW_KIND,
    ROW_SCAN,
    ROW_SUFFIX
};

#define SUFFIX_ROWS 3

struct sa_is_view {
    struct slide *slide;
    size_t letters; /* of all levels so far */
    struct strip strip;
    const struct sa_is *level;
};

static struct spelling letter_at(const struct sa_is_view *view, size_t position)
{
    return level_letter(view->slide->input, view->level->level, view->level->text[position]);
}

static void draw_type(const struct sa_is_view *view, int row, int64_t cell, offset_t position)
{
    strip_string(view->strip, row, cell, sa_is_lms(view->level, position) ? STYLE_LIT : STYLE_DIM,
                 view->level->smaller[position] ? "S" : "L");
}

static void draw_text(const struct sa_is_view *view, bool named)
{
    const struct sa_is *level = view->level;
    draw_level(view->slide, level->level, "the text",
               "the names of the LMS substrings of the level above");
    strip_label(view->strip, ROW_POSITION, "position");
    strip_label(view->strip, ROW_LETTER, "letter");
    strip_label(view->strip, ROW_TYPE, "type");
    strip_label(view->strip, ROW_LMS, named ? "name" : "LMS");
    strip_ruler(view->strip, ROW_POSITION, level->length);
    for (offset_t position = 0, lms = 0; position < level->length; position++) {
        strip_entry(view->strip, ROW_LETTER, position, STYLE_STRONG,
                    letter_at(view, position).text);
        draw_type(view, ROW_TYPE, position, position);
        if (sa_is_lms(level, position) && named)
            strip_number(view->strip, ROW_LMS, position, STYLE_CURRENT, level->reduced[lms++]);
        else if (sa_is_lms(level, position))
            strip_string(view->strip, ROW_LMS, position, STYLE_LIT, "▲");
    }
}

/* Each suffix hangs below its place. */
static void draw_array(const struct sa_is_view *view)
{
    const struct sa_is *level = view->level;
    strip_label(view->strip, ROW_BUCKET - 1, "place");
    strip_ruler(view->strip, ROW_BUCKET - 1, level->length);
    strip_label(view->strip, ROW_BUCKET, "bucket");
    strip_label(view->strip, ROW_ARRAY, "array");
    strip_label(view->strip, ROW_KIND, "type");
    strip_label(view->strip, ROW_SUFFIX, "suffix");
    for (uint32_t letter = 0, start = 0; letter < level->alphabet;
         start = level->bucket_end[letter++]) {
        if (start == level->bucket_end[letter])
            continue;
        const int from = strip_column(view->strip, start),
                  to = strip_column(view->strip, level->bucket_end[letter] - 1);
        strip_string(view->strip, ROW_BUCKET, start, STYLE_STRONG,
                     level_letter(view->slide->input, level->level, letter).text);
        canvas_repeat(view->slide->canvas, ROW_BRACE, from, STYLE_ACCENT, "─", to - from);
        canvas_print(view->slide->canvas, ROW_BRACE, from - 1, STYLE_ACCENT, "┌");
        canvas_print(view->slide->canvas, ROW_BRACE, to, STYLE_ACCENT, "┐");
    }
    for (rank_t rank = 0; rank < level->length; rank++) {
        const offset_t position = level->suffixes[rank];
        if (position == SA_IS_EMPTY) {
            strip_entry(view->strip, ROW_ARRAY, rank, STYLE_DIM, "·");
            continue;
        }
        strip_number(view->strip, ROW_ARRAY, rank, STYLE_PLAIN, position);
        draw_type(view, ROW_KIND, rank, position);
        for (offset_t i = 0; i < MIN(SUFFIX_ROWS, level->length - position); i++)
            strip_string(view->strip, ROW_SUFFIX + (int)i, rank, STYLE_DIM,
                         letter_at(view, position + i).text);
    }
}

static void show_induced(const struct sa_is_view *view, const struct step *step)
{
    const bool larger = step->kind == SA_IS_INDUCE_L;
    const int64_t scanned = step->value[0], place = step->value[2];
    const offset_t position = (offset_t)step->value[1];
    strip_restyle(view->strip, ROW_ARRAY, place, place + 1, STYLE_CURRENT);
    strip_restyle(view->strip, ROW_POSITION, position, position + 1, STYLE_CURRENT);
    strip_label(view->strip, ROW_SCAN, larger ? "scan →" : "scan ←");
    slide_focus(view->slide, ROW_ARRAY, strip_column(view->strip, place));
    slide_line(view->slide, larger ? "left" : "right");
    slide_number(view->slide, "j", position + 1);
    slide_ask_number(view->slide, place,
                     "At level %u the scan from the %s induces suffix %u. Which place of the "
                     "array, counted from 0, does it take?",
                     view->level->level, larger ? "left" : "right", position);
    if (scanned < 0) {
        slide_say(view->slide,
                  "The empty suffix is smallest, so the scan from the left starts with it. ");
    } else {
        strip_string(view->strip, ROW_SCAN, scanned, STYLE_LIT, "▲");
        slide_say(view->slide, "The scan from the %s meets suffix %u. ", larger ? "left" : "right",
                  position + 1);
    }
    slide_say(view->slide,
              "The suffix one letter longer, %u, is of type %s, so it takes the %s of bucket %s, "
              "which is place %u.",
              position, larger ? "L" : "S",
              larger ? "next place from the front" : "next place from the back",
              letter_at(view, position).text, (unsigned)place);
}

static void say_lms_placed(const struct sa_is_view *view, bool sorted)
{
    const offset_t count = view->level->lms_count;
    slide_line(view->slide, sorted ? "sorted" : "lms");
    if (count == 0)
        slide_say(view->slide, "There is no LMS suffix, so the array starts empty%s.",
                  sorted ? " once more" : "");
    else if (sorted)
        slide_say(view->slide,
                  "The order of the LMS suffixes is now known. They go to the ends of their "
                  "buckets in that order, and the same two scans will sort everything.");
    else
        slide_say(view->slide,
                  "The LMS suffixes go to the ends of their buckets, in any order. Two scans will "
                  "sort the LMS substrings, which run from one LMS position to the next.");
}

static void see(void *context, const struct step *step)
{
    struct sa_is_view *view = context;
    struct slide *slide = view->slide;
    const struct sa_is *level = view->level = step->state;
    view->letters += step->kind == SA_IS_TYPES ? level->length : 0;
    if (!slide_begin(slide))
        return;
    view->strip = strip_on(slide, 8, 2);
    draw_text(view, step->kind == SA_IS_NAMES);
    if (step->kind != SA_IS_TYPES)
        draw_array(view);
    const unsigned value = (unsigned)step->value[0];
    slide_number(slide, "level", level->level);
    switch ((enum sa_is_step)step->kind) {
    case SA_IS_TYPES:
        slide_line(slide, "types");
        slide_say(slide,
                  "A suffix is of type S if it is smaller than the next one, and of type L if it "
                  "is larger. The last is L, as the empty suffix is smallest. "
                  "An S just after an L is leftmost S, or LMS. Here %u %s LMS.",
                  level->lms_count, level->lms_count == 1 ? "suffix is" : "suffixes are");
        break;
    case SA_IS_PLACE_LMS:
        say_lms_placed(view, value);
        break;
    case SA_IS_INDUCE_L:
    case SA_IS_INDUCE_S:
        show_induced(view, step);
        break;
    case SA_IS_NAMES:
        slide_line(slide, "names");
        if (level->lms_count > 1) {
            slide_ask_number(slide, value,
                             "How many different names do the LMS substrings of level %u get?",
                             level->level);
            slide_notable(slide);
        }
        if (level->lms_count == 0) {
            slide_say(slide,
                      "There is no LMS substring to name, and nothing to sort by recursion.");
            break;
        }
        slide_say(slide,
                  "The LMS substrings are in order, and equal ones get the same name: %u name%s "
                  "for %u substring%s. %s",
                  value, plural(value), level->lms_count, plural(level->lms_count),
                  value < level->lms_count
                      ? "A name repeats, so the text of names is sorted by recursion."
                      : "No name repeats, so the names order the LMS suffixes.");
        break;
    case SA_IS_DONE:
        slide_line(slide, "done");
        slide_say(slide, "%s",
                  level->level ? "This is the suffix array of the names. It goes back up as the "
                                 "order of the LMS suffixes."
                               : "This is the suffix array. Each level took linear time on at most "
                                 "half the letters of the one above, so the whole is linear.");
        break;
    }
    slide_bound(slide, "letters at all levels", view->letters, "< 2n",
                2 * slide->input->text.length);
}

sufex_status sa_is_lesson(struct slide *slide)
{
    offset_t suffixes[SUFFIXES_MAX];
    struct sa_is_view view = {.slide = slide};
    return sa_is_sort(slide->input->text, suffixes, &(struct observer){see, &view}, NULL);
}
