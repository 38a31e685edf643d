/* The lesson on a set of patterns that changes: the updates, and then one search. */
#include "classic/matching/pattern_set.h"
#include "draw/numbers.h"
#include "lessons/matching/chapter.h"
#include "lessons/parts/strip.h"

const struct guide PATTERN_SET_GUIDE = {
    .problem = "Patterns are added and removed, and at any time a text may ask for their total "
               "number of matches. One new word can change links all over an Aho-Corasick "
               "automaton, and rebuilding it each time is quadratic.",
    .idea = "Keep several automata. Level p is empty or holds 2^p words. A new word and all the "
            "levels below the first empty one are rebuilt into that one, as a carry runs through a "
            "binary counter. Removed words go into a second set, whose matches are subtracted.",
    .invariant = "The full levels are the 1 bits of the number of words on that side.",
    .bound =
        "With q updates a word is built at most 1 + log₂ q times, because it only moves up. One "
        "update may rebuild everything, but amortised it costs its length times log q. A "
        "search makes one pass a level.",
    .source = "Bentley and Saxe, 1980; Monteiro, 2024, section 2.3.2.",
    .needs = "aho-corasick",
    .code = "to add or remove the word w:                   @start\n"
            "  take the added side, or the removed one\n"
            "  p = its first empty level                    @merge\n"
            "  build level p from w and the levels below    @build\n"
            "  empty the levels below                       @build\n"
            "to search T:\n"
            "  total = 0\n"
            "  for each full level: run its automaton on T  @count\n"
            "    add its matches, or subtract if removed    @count\n",
    .exercise = {"Add the pattern's words in order. Say which level each one builds, and how many "
                 "matches each level finds in the text at the end.",
                 "ab", "..*..*..", "..,...,..,...,....,...", .notable = 1},
};

#define ROW_LEVELS 4
#define WORDS_COLUMN 26

static const char *const SIDE_NAMES[] = {"added", "removed"};

struct set_update {
    struct bytes typed, word;
    enum set_side side;
};

struct pattern_set_view {
    struct slide *slide;
    struct pattern_set set;
    struct set_update updates[SET_PATTERN_MAX];
    size_t count, done;
    size_t heights[SET_SIDES]; /* the levels that each side will reach */
    size_t built, letters;
    int64_t matches[SET_SIDES][PATTERN_SET_LEVELS], total; /* one more than a level's, or 0 */
};

static void draw_updates(const struct pattern_set_view *view)
{
    struct slide *slide = view->slide;
    int column = 9;
    canvas_print(slide->canvas, 1, 0, STYLE_DIM, "updates");
    for (size_t i = 0; i < view->count; i++) {
        const enum style style = i < view->done    ? STYLE_PLAIN
                                 : i == view->done ? STYLE_CURRENT
                                                   : STYLE_DIM;
        column = draw_word(slide, 1, column, style, view->updates[i].typed) + 1;
    }
}

static void draw_level(const struct pattern_set_view *view, int row, enum set_side side,
                       size_t level, enum style style)
{
    struct slide *slide = view->slide;
    const struct bytes *words = view->set.levels[side][level].patterns;
    struct strip strip = strip_on(slide, 7, 7);
    strip.pitch = 8;
    strip_label(strip, row, level == 0 ? SIDE_NAMES[side] : "");
    strip_number(strip, row, 0, style, (int64_t)level);
    if (view->matches[side][level] > 0)
        strip_number(strip, row, 1, style, view->matches[side][level] - 1);
    if (!words)
        canvas_print(slide->canvas, row, WORDS_COLUMN, STYLE_DIM, "empty");
    int column = WORDS_COLUMN;
    for (size_t i = 0; words && i < (size_t)1 << level; i++)
        column = draw_word(slide, row, column, style, words[i]) + 1;
}

/* Begins a slide and draws it, with one level marked and perhaps those below it lit. Returns false
 * if the slide is skipped. */
static bool show(const struct pattern_set_view *view, enum set_side marked_side, size_t marked,
                 bool below, const char *line)
{
    struct slide *slide = view->slide;
    if (!slide_begin(slide))
        return false;
    canvas_print(slide->canvas, 0, 0, STYLE_DIM, "text T");
    draw_word(slide, 0, 9, STYLE_PLAIN, slide->input->text);
    draw_updates(view);
    canvas_print(slide->canvas, ROW_LEVELS - 1, 10, STYLE_DIM, "level matches   words");
    int row = ROW_LEVELS;
    for (enum set_side side = SET_ADDED; side < SET_SIDES; side++, row++)
        for (size_t level = 0; level < view->heights[side]; level++)
            draw_level(view, row++, side, level,
                       side != marked_side       ? STYLE_PLAIN
                       : level == marked         ? STYLE_CURRENT
                       : below && level < marked ? STYLE_LIT
                                                 : STYLE_PLAIN);
    slide_line(slide, line);
    slide_bound(slide, "letters built", view->built, "≤ letters × levels",
                view->letters * view->heights[SET_ADDED]);
    return true;
}

static void say_update(const struct pattern_set_view *view, size_t level)
{
    struct slide *slide = view->slide;
    const struct set_update *update = &view->updates[view->done];
    const struct spelling word = spell(slide->input, update->word);
    const char *verb = update->side == SET_ADDED ? "added" : "removed";
    slide_variable(slide, "w", "%s", word.text);
    slide_number(slide, "p", (int64_t)level);
    slide_ask_number(slide, (int64_t)level, "Next %s is %s. Which level is built for it?",
                     word.text, verb);
    slide_say(slide, "%s is %s. The first empty level of the %s side is %zu", word.text, verb, verb,
              level);
}

static void see_built(struct pattern_set_view *view, enum set_side side, size_t level)
{
    struct slide *slide = view->slide;
    const struct pattern_level *built = &view->set.levels[side][level];
    const size_t words = (size_t)1 << level;
    for (size_t i = 0; i < words; i++)
        view->built += built->patterns[i].length;
    if (!show(view, side, level, false, "build"))
        return;
    if (level == 0) {
        say_update(view, level);
        slide_say(slide, ", so it gets an automaton of its own.");
        return;
    }
    slide_number(slide, "p", (int64_t)level);
    slide_say(slide,
              "Level %zu is built from scratch: one automaton of %u nodes for its %zu words. The "
              "levels below are empty again.",
              level, built->automaton->node_count, words);
    if (level >= 2)
        slide_notable(slide);
}

static void see_count(struct pattern_set_view *view, enum set_side side, size_t level,
                      int64_t matches)
{
    struct slide *slide = view->slide;
    view->matches[side][level] = matches + 1;
    view->total += side == SET_ADDED ? matches : -matches;
    if (!show(view, side, level, false, "count"))
        return;
    slide_number(slide, "total", view->total);
    slide_ask_number(slide, matches,
                     "Now T is searched. How many matches does level %zu of the %s side find, "
                     "overlapping ones too?",
                     level, SIDE_NAMES[side]);
    slide_say(slide,
              "One pass over T with level %zu of the %s side finds %d match%s. %s is now %d.",
              level, SIDE_NAMES[side], (int)matches, matches == 1 ? "" : "es",
              side == SET_ADDED
                  ? "The total"
                  : "The added side counted the same ones, so they are subtracted: the total",
              (int)view->total);
}

static void see(void *context, const struct step *step)
{
    struct pattern_set_view *view = context;
    const enum set_side side = (enum set_side)step->value[0];
    const size_t level = (size_t)step->value[1];
    if (step->kind == SET_BUILT) {
        see_built(view, side, level);
    } else if (step->kind == SET_COUNTED) {
        see_count(view, side, level, step->value[2]);
    } else if (level > 0 && show(view, side, level, true, "merge")) {
        say_update(view, level);
        slide_say(view->slide, ", so the %zu word%s below it will move up with it.",
                  ((size_t)1 << level) - 1, plural(((size_t)1 << level) - 1));
    }
}

/* A word after a - is removed, and must be in the set by then. */
static sufex_status read_updates(struct pattern_set_view *view)
{
    const struct lesson_input *input = view->slide->input;
    struct bytes words[SET_PATTERN_MAX];
    size_t counts[SET_SIDES] = {0};
    view->count = input_words(input, input->pattern, words, COUNT_OF(words));
    if (view->count == 0)
        return FAIL(view->slide->failure, SUFEX_INVALID,
                    "pattern-set needs a pattern with words in it, such as he,she,-he");
    for (size_t i = 0; i < view->count; i++) {
        const bool removed = words[i].length > 1 && words[i].data[0] == input_letter(input, '-');
        const struct bytes word = {words[i].data + removed, words[i].length - removed};
        int copies = 0;
        for (const struct set_update *other = view->updates; other < view->updates + i; other++)
            copies += !bytes_equal(other->word, word) ? 0 : other->side == SET_ADDED ? 1 : -1;
        if (removed && copies == 0)
            return FAIL(view->slide->failure, SUFEX_INVALID,
                        "%s cannot be removed: it is not in the set", spell(input, word).text);
        const enum set_side side = removed ? SET_REMOVED : SET_ADDED;
        view->updates[i] = (struct set_update){words[i], word, side};
        view->letters += word.length;
        view->heights[side] += ++counts[side] >> view->heights[side];
    }
    return SUFEX_OK;
}

sufex_status pattern_set_lesson(struct slide *slide)
{
    struct pattern_set_view view = {.slide = slide};
    const struct observer observer = {see, &view};
    view.set.observer = &observer;
    sufex_status status = read_updates(&view);
    if (status == SUFEX_OK && show(&view, SET_SIDES, 0, false, "start"))
        slide_say(slide, "The pattern lists the updates: a word is added, or after a - removed. "
                         "Level p will hold 2^p words in one Aho-Corasick automaton, or none.");
    for (; status == SUFEX_OK && view.done < view.count; view.done++)
        status = pattern_set_update(&view.set, view.updates[view.done].side,
                                    view.updates[view.done].word);
    uint64_t total;
    if (status == SUFEX_OK)
        status = pattern_set_count(&view.set, slide->input->text, &total);
    if (status == SUFEX_OK && show(&view, SET_SIDES, 0, false, NULL))
        slide_say(slide,
                  "Done: the words in the set have %s match%s in all. More updates and searches "
                  "could follow in any order.",
                  number_grouped(total).text, total == 1 ? "" : "es");
    pattern_set_free(&view.set);
    return status;
}
