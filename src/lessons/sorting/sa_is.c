/* The lesson on SA-IS. */
#include "classic/sorting/sa_is.h"
#include "lessons/parts/suffix_rows.h"
#include "lessons/sorting/chapter.h"

enum sa_is_row {
    ROW_POSITION = 1,
    ROW_LETTER,
    ROW_TYPE,
    ROW_LMS,
    ROW_BUCKET = 6,
    ROW_BRACE,
    ROW_ARRAY,
    ROW_KIND,
    ROW_SCAN,
    ROW_SUFFIX
};

#define SUFFIX_ROWS 5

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
        strip_string(view->strip, ROW_LETTER, position, STYLE_STRONG,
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
            strip_string(view->strip, ROW_ARRAY, rank, STYLE_DIM, "·");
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
    if (scanned < 0) {
        slide_say(view->slide,
                  "The empty suffix is smallest, so the scan from the left starts with it. ");
    } else {
        strip_string(view->strip, ROW_SCAN, scanned, STYLE_LIT, "▲");
        slide_say(view->slide, "The scan from the %s meets suffix %u. ", larger ? "left" : "right",
                  position + 1);
    }
    slide_say(view->slide,
              "The suffix one letter longer, %u, is of type %s, so it takes the %s of bucket %s.",
              position, larger ? "L" : "S",
              larger ? "next place from the front" : "next place from the back",
              letter_at(view, position).text);
}

static void say_lms_placed(const struct sa_is_view *view, bool sorted)
{
    const offset_t count = view->level->lms_count;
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
    switch ((enum sa_is_step)step->kind) {
    case SA_IS_TYPES:
        slide_say(slide,
                  "A suffix is of type S if it is smaller than the next one, and of type L if it "
                  "is larger: one scan from the right tells. "
                  "An S just after an L is leftmost S, or LMS. Here that makes %u.",
                  level->lms_count);
        break;
    case SA_IS_PLACE_LMS:
        say_lms_placed(view, value);
        break;
    case SA_IS_INDUCE_L:
    case SA_IS_INDUCE_S:
        show_induced(view, step);
        break;
    case SA_IS_NAMES:
        slide_say(slide,
                  "The LMS substrings are in order, and equal ones get the same name: %u name%s "
                  "for %u. %s",
                  value, plural(value), level->lms_count,
                  value < level->lms_count
                      ? "A name repeats, so the text of names is sorted by recursion."
                      : "No name repeats, so the names order the LMS suffixes.");
        break;
    case SA_IS_DONE:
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
