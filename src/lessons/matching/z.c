/* The lesson on the Z algorithm. */
#include "classic/matching/z.h"
#include "lessons/matching/chapter.h"
#include "lessons/matching/window.h"

const struct guide Z_GUIDE = {
    .problem = "For each place k of a word S, find Z[k]: how many letters from k on agree with the "
               "start of S. To search, take S = P#T, where # is a new letter. P occurs wherever "
               "Z[k] = m.",
    .idea = "Keep the box S[l..r-1]: the copy of S's start that reaches furthest right so far. A "
            "place k in the box looks just like its mirror k-l, up to the box's end. So begin "
            "with what Z[k-l] says, and compare only letters past the box.",
    .invariant = "Z is known before k, and the box equals the first r-l letters of S.",
    .bound = "Fewer than 2|S| comparisons. One that agrees moves r to the right, and r never moves "
             "back. Each k has at most one that differs.",
    .source = "Gusfield, 1997, after Main and Lorentz, 1984.",
    .needs = "naive",
    .code = "S = P#T, l = 0, r = 0                         @start\n"
            "for k = 1 to |S|-1\n"
            "  z = 0\n"
            "  if k < r: z = min(Z[k-l], r-k)              @mirror\n"
            "  if k+z ≥ r\n"
            "    while S[k+z] exists and equals S[z]       @extend\n"
            "      z = z + 1                               @extend\n"
            "    if k+z > r: l = k, r = k+z\n"
            "  Z[k] = z\n"
            "  if z = m: report a match at k-m-1           @match\n",
    .exercise = {"Compute the Z array of P#T, and read off the matches.", "ab", "..*...", "....",
                 .notable = 1},
};

enum {
    ROW_Z = ROW_TEXT + 1,
    ROW_BOX,
    ROW_START = ROW_BOX + 2,
    ROW_SIGNS,
    ROW_HERE,
    ROW_MATCHES = ROW_HERE + 2
};

struct z_view {
    struct match_window window;
    struct slide *slide;
    struct strip strip;
    size_t end; /* |S| */
    size_t lengths[2 * INPUT_LETTERS_MAX], filled;
    size_t left, right;
};

static struct spelling letter_at(const struct z_view *view, size_t place)
{
    const unsigned letter = z_letter(&view->window.matching, place);
    if (letter != Z_SEPARATOR)
        return spell_letter(view->slide->input, letter);
    return input_letter(view->slide->input, '#') == NO_LETTER ? (struct spelling){"#"}
                                                              : (struct spelling){"■"};
}

static void draw_letter(const struct z_view *view, int row, size_t index, enum style style,
                        size_t place)
{
    strip_entry(view->strip, row, (int64_t)index, style, letter_at(view, place).text);
}

/* Begins a slide and draws it, with `current` as k unless that is 0. False if it is skipped. */
static bool show(struct z_view *view, size_t current, const char *line)
{
    struct slide *slide = view->slide;
    if (!slide_begin(slide))
        return false;
    const size_t m = slide->input->pattern.length;
    const bool roomy = m > 9 || 8 + 3 * (int)view->end <= slide->columns;
    const struct strip strip = view->strip = strip_on(slide, 8, roomy ? 2 : 1);
    slide_band(slide, ROW_MATCHES + 1, 8);
    strip_ruler(strip, ROW_RULER, view->end);
    strip_label(strip, ROW_TEXT, "S");
    strip_label(strip, ROW_Z, "Z");
    strip_label(strip, ROW_BOX, "box");
    strip_label(strip, ROW_MATCHES, "matches");
    for (size_t place = 0; place < view->end; place++) {
        const enum style style = place == current && current ? STYLE_CURRENT : STYLE_PLAIN;
        draw_letter(view, ROW_TEXT, place, style, place);
        if (place > 0 && place < view->filled)
            strip_number(strip, ROW_Z, (int64_t)place, style, (int64_t)view->lengths[place]);
        if (place > m && view->window.found[place - m - 1])
            strip_string(strip, ROW_MATCHES, (int64_t)place, STYLE_GOOD, "▲");
    }
    strip_brace(strip, ROW_BOX, (int64_t)view->left, (int64_t)view->right, STYLE_ACCENT);
    slide_line(slide, line);
    if (current) {
        slide_number(slide, "k", (int64_t)current);
        slide_number(slide, "l", (int64_t)view->left);
        slide_number(slide, "r", (int64_t)view->right);
    }
    slide_bound(slide, "comparisons", view->window.matching.comparisons, "< 2|S|", 2 * view->end);
    return true;
}

/* The start of S over the letters from k: `known` unread, then those up to `agreed`, and then a
 * pair that differs if `shown` reaches it. */
static void draw_pair(const struct z_view *view, size_t place, size_t known, size_t agreed,
                      size_t shown)
{
    strip_label(view->strip, ROW_START, "from 0");
    strip_label(view->strip, ROW_HERE, "from k");
    for (size_t i = 0; i < MIN(shown, view->end - place); i++) {
        const enum style style = i < known ? STYLE_LIT : i < agreed ? STYLE_GOOD : STYLE_BAD;
        draw_letter(view, ROW_START, place + i, style, i);
        draw_letter(view, ROW_HERE, place + i, style, place + i);
        strip_string(view->strip, ROW_SIGNS, (int64_t)(place + i), style,
                     i < known    ? "·"
                     : i < agreed ? "="
                                  : "≠");
    }
}

static void see_mirror(struct z_view *view, size_t place, size_t known, bool inside)
{
    struct slide *slide = view->slide;
    const size_t mirror = place - view->left, rest = view->right - place;
    view->lengths[place] = known;
    view->filled = place + inside;
    if (!show(view, place, "mirror"))
        return;
    draw_pair(view, place, known, known, known);
    strip_restyle(view->strip, ROW_Z, (int64_t)mirror, (int64_t)mirror + 1, STYLE_LIT);
    slide_number(slide, "z", (int64_t)known);
    slide_ask_number(slide, (int64_t)known,
                     "k = %zu is in the box. How many letters from there are known to agree with "
                     "the start of S, before any comparison?",
                     place);
    slide_say(slide, "k = %zu is in the box, and its mirror k-l = %zu has Z[%zu] = %zu. ", place,
              mirror, mirror, view->lengths[mirror]);
    if (inside)
        slide_say(slide, "That stops short of the box's end, so Z[%zu] = %zu with no comparison.",
                  place, known);
    else
        slide_say(
            slide,
            "The box has %zu letter%s left, so that many are known, and what lies past it has "
            "to be compared.",
            rest, plural(rest));
}

static void see_extension(struct z_view *view, size_t place, size_t known, size_t length)
{
    struct slide *slide = view->slide;
    const bool moves = place + length > view->right;
    view->lengths[place] = length;
    view->filled = place + 1;
    if (moves) {
        view->left = place;
        view->right = place + length;
    }
    if (!show(view, place, "extend"))
        return;
    draw_pair(view, place, known, length, length + 1);
    slide_number(slide, "z", (int64_t)length);
    slide_ask_number(slide, (int64_t)length, "What is Z[%zu]?", place);
    if (known > 0)
        slide_say(slide, "Compare past the %zu known letter%s: ", known, plural(known));
    else
        slide_say(slide, "k = %zu is outside the box, so compare from the start of S: ", place);
    if (length > known)
        slide_say(slide, "%zu %sagree%s, and then ", length - known, known ? "more " : "",
                  length - known == 1 ? "s" : "");
    if (place + length == view->end)
        slide_say(slide, "S ends");
    else
        slide_say(slide, "%s differs from %s", letter_at(view, place + length).text,
                  letter_at(view, length).text);
    slide_say(slide, ". So Z[%zu] = %zu%s.", place, length,
              moves && length > 0 ? ", and this is the new box" : "");
    if (known > 0 && length > known)
        slide_notable(slide);
}

static void see(void *context, const struct step *step)
{
    struct z_view *view = context;
    const struct z_array *z = step->state;
    const size_t place = (size_t)step->value[0], m = view->slide->input->pattern.length;
    window_follow(&view->window, step);
    if (step->kind == Z_MIRRORED) {
        see_mirror(view, place, (size_t)step->value[1], step->value[2]);
    } else if (step->kind == Z_EXTENDED) {
        see_extension(view, place, (size_t)step->value[1], z->lengths[place]);
    } else if (show(view, place + m + 1, "match")) {
        strip_restyle(view->strip, ROW_TEXT, (int64_t)(place + m + 1), (int64_t)(place + 2 * m + 1),
                      STYLE_MATCH);
        slide_say(view->slide, "Z[%zu] = m, so all of P is here: a match at %zu - %zu = %zu of T.",
                  place + m + 1, place + m + 1, m + 1, place);
    }
}

sufex_status z_lesson(struct slide *slide)
{
    const size_t m = slide->input->pattern.length;
    struct z_view view = {.slide = slide, .end = m + 1 + slide->input->text.length};
    window_open(&view.window, slide, see, &view);
    if (show(&view, 0, "start"))
        slide_say(
            slide,
            "S is the pattern, a new letter %s, and the text. Z[k] will count the letters from "
            "k on that agree with the start of S; it cannot pass m = %zu. The box is empty.",
            letter_at(&view, m).text, m);
    const sufex_status status = z_match(&view.window.matching);
    if (show(&view, 0, NULL))
        window_say_matches(&view.window);
    return status;
}
