/* The lesson on the online suffix array: the tree lies on its side, so that its nodes line up with
 * the rows of the suffix array that they stand for. */
#include "lessons/dynamic/chapter.h"
#include "lessons/parts/strip.h"

const struct guide ONLINE_ARRAY_GUIDE = {
    .problem = "Keep the suffix array and the LCP array of a text that gains and loses letters at "
               "its front.",
    .idea = "A letter put in front adds one suffix and changes no other. So keep the suffixes in a "
            "balanced search tree, named by their lengths. Each has a tag: a number that spells "
            "its path from the root, so that tags are in the order of the suffixes. To compare the "
            "new suffix with an old one, compare first letters. If they are equal, the rests are "
            "both in the tree already, and their tags decide.",
    .invariant = "The tree's order, and that of the tags, is the order of the suffixes. No side of "
                 "a subtree holds over 70% of it, so the depth is O(log n).",
    .bound = "An insertion makes O(log n) comparisons of O(1) each. Rebuilding a subtree of k "
             "suffixes costs O(k), but only after a number of changes in it proportional to k: "
             "O(log n) amortised.",
    .source = "Monteiro, 2024.",
    .needs = "kasai binary-search",
    .code = "to put a letter in front, making the suffix s:\n"
            "  v = the root\n"
            "  while v is a node\n"
            "    if s and v start differently: letters decide  @letters\n"
            "    else the tags of their rests decide           @tags\n"
            "    v = the child on that side                    @letters @tags\n"
            "  hang s there, and give it the tag of its place  @insert\n"
            "  set the LCP of s, and of the suffix after it    @insert\n"
            "  if a subtree is lopsided: rebuild and retag it  @rebuild\n"
            "to remove the first letter:\n"
            "  take s out; the next LCP = the lesser of two    @remove\n",
    .exercise = {"Insert the suffixes from the shortest. Say at each node of the search tree "
                 "whether the new suffix goes before or after it.",
                 "ab", "......", NULL, .notable = 3},
};

#define TABLE_ROW 4
#define LEVEL_COLUMNS 3
#define TAG_COLUMN 26
#define SUFFIX_COLUMN (TAG_COLUMN + 19)

struct online_array_view {
    struct slide *slide;
    struct online_array online;
    uint64_t comparisons, retagged;
    int rows[ONLINE_LESSON_MAX + 2]; /* by suffix, in the picture last drawn */
};

static unsigned short_tag(const struct online_array *online, suffix_t suffix)
{
    return (unsigned)(online->nodes[suffix].tag >> 56);
}

static struct spelling spell_suffix(const struct online_array_view *view, suffix_t suffix)
{
    return spell(view->slide->input, suffix_word(&view->online, suffix));
}

static void draw_subtree(const struct online_array_view *view, suffix_t suffix, int column,
                         suffix_t current)
{
    const struct canvas canvas = view->slide->canvas;
    const struct online_node *node = &view->online.nodes[suffix];
    const int row = view->rows[suffix];
    canvas_repeat(canvas, row, column + 2, STYLE_DIM, "·", TAG_COLUMN - column - 3);
    canvas_print(canvas, row, column, suffix == current ? STYLE_CURRENT : STYLE_ACCENT, "●");
    for (int side = -1; side <= 1; side += 2) {
        const suffix_t child = side < 0 ? node->left : node->right;
        if (!child)
            continue;
        for (int between = row + side; between != view->rows[child]; between += side)
            canvas_print(canvas, between, column, STYLE_PLAIN, "│");
        canvas_print(canvas, view->rows[child], column, STYLE_PLAIN, side < 0 ? "┌──" : "└──");
        draw_subtree(view, child, column + LEVEL_COLUMNS, current);
    }
}

static bool draw(struct online_array_view *view, suffix_t current)
{
    struct slide *slide = view->slide;
    if (!slide_begin(slide))
        return false;
    const struct online_array *online = &view->online;
    const struct strip strip = strip_on(slide, 7, 2);
    const int64_t start = (int64_t)(slide->input->text.length - online->length);
    strip_label(strip, 0, "length");
    strip_label(strip, 1, "text");
    strip_word(strip, 1, start, STYLE_STRONG, suffix_word(online, online->length));
    for (int64_t place = 0; place < (int64_t)slide->input->text.length; place++) {
        strip_number(strip, 0, place, STYLE_DIM, (int64_t)slide->input->text.length - place);
        if (place < start)
            strip_string(strip, 1, place, STYLE_DIM, "·");
    }

    canvas_print(slide->canvas, TABLE_ROW - 1, 0, STYLE_DIM, "%-*stag  length  LCP   suffix",
                 TAG_COLUMN, "tree");
    suffix_t order[ONLINE_LESSON_MAX + 1];
    const size_t count = suffixes_in_order(online, online->root, order);
    for (size_t rank = 0; rank < count; rank++) {
        const suffix_t suffix = order[rank];
        const int row = view->rows[suffix] = TABLE_ROW + (int)rank;
        canvas_print(slide->canvas, row, TAG_COLUMN, STYLE_PLAIN, "%3u  %6u  %3u",
                     short_tag(online, suffix), suffix, online->nodes[suffix].lcp);
        draw_word(slide, row, SUFFIX_COLUMN, suffix == current ? STYLE_CURRENT : STYLE_PLAIN,
                  suffix_word(online, suffix));
    }
    if (online->root)
        draw_subtree(view, online->root, 0, current);
    const uint64_t square = (uint64_t)online->length * online->length;
    uint64_t levels = 0;
    while (square >> levels)
        levels++;
    slide_bound(slide, "comparisons for this letter", view->comparisons,
                levels ? "≤ ⌊2 log₂ n⌋ + 1" : NULL, levels);
    slide_count(slide, "tags renewed", view->retagged);
    return true;
}

/* Lights `width` columns of a suffix's row, from `offset` columns after the start of its tag. */
static void light(const struct online_array_view *view, suffix_t suffix, int offset, int width)
{
    if (suffix)
        canvas_restyle(view->slide->canvas,
                       (struct rectangle){view->rows[suffix], TAG_COLUMN + offset, 1, width},
                       STYLE_MATCH);
}

static void tell_comparison(struct online_array_view *view, suffix_t added, suffix_t other,
                            bool less)
{
    const struct online_array *online = &view->online;
    struct slide *slide = view->slide;
    const uint8_t letter = online->nodes[added].letter, others = online->nodes[other].letter;
    slide_line(slide, letter != others ? "letters" : "tags");
    slide_variable(slide, "s", "%s", spell_suffix(view, added).text);
    slide_variable(slide, "v", "%s", spell_suffix(view, other).text);
    slide_ask_choice(slide, "before|after", !less, "Does the new suffix %s go before or after %s?",
                     spell_suffix(view, added).text, spell_suffix(view, other).text);
    slide_say(slide, "The new suffix %s goes %s %s: ", spell_suffix(view, added).text,
              less ? "before" : "after", spell_suffix(view, other).text);
    if (letter != others) {
        slide_say(slide, "their first letters decide, %s %c %s.",
                  spell_letter(slide->input, letter).text, less ? '<' : '>',
                  spell_letter(slide->input, others).text);
        return;
    }
    slide_notable(slide);
    light(view, added - 1, 0, 3);
    light(view, other - 1, 0, 3);
    slide_say(slide, "both start with %s, so the tags of the rests %s and %s decide, %u %c %u.",
              spell_letter(slide->input, letter).text, spell_suffix(view, added - 1).text,
              spell_suffix(view, other - 1).text, short_tag(online, added - 1), less ? '<' : '>',
              short_tag(online, other - 1));
}

static void tell_insertion(struct online_array_view *view, suffix_t added, suffix_t before,
                           suffix_t after)
{
    const struct online_node *nodes = view->online.nodes;
    slide_line(view->slide, "insert");
    slide_variable(view->slide, "s", "%s", spell_suffix(view, added).text);
    light(view, added, 13, 3);
    light(view, after, 13, 3);
    slide_say(view->slide, "%s becomes %s, and its place gives it the tag %u.",
              spell_suffix(view, added).text, before || after ? "a leaf" : "the root",
              short_tag(&view->online, added));
    if (before)
        slide_say(view->slide, " It shares %u letter%s with the suffix before it.",
                  nodes[added].lcp, plural(nodes[added].lcp));
    if (after)
        slide_say(view->slide, " The only old LCP value that can change is the next one: it is %u.",
                  nodes[after].lcp);
}

static void tell_removal(struct online_array_view *view, suffix_t lost, suffix_t after)
{
    light(view, after, 13, 3);
    slide_line(view->slide, "remove");
    slide_variable(view->slide, "s", "%s", spell_suffix(view, lost).text);
    slide_say(view->slide, "Now remove the first letter. That takes away one suffix, %s.",
              spell_suffix(view, lost).text);
    if (after)
        slide_say(view->slide, " The next one, %s, keeps the lesser of their two LCP values: %u.",
                  spell_suffix(view, after).text, view->online.nodes[after].lcp);
}

static void tell_rebuilding(const struct online_array_view *view, suffix_t root)
{
    slide_line(view->slide, "rebuild");
    slide_say(view->slide,
              "One side of a subtree held over 70%% of its %u suffixes, so it is rebuilt "
              "around %s, with new tags. "
              "That is rare: over any run of changes it costs O(log n) a letter, amortised.",
              view->online.nodes[root].size, spell_suffix(view, root).text);
}

static void see(void *context, const struct step *step)
{
    struct online_array_view *view = context;
    const suffix_t first = (suffix_t)step->value[0], second = (suffix_t)step->value[1];
    view->comparisons += step->kind == ONLINE_COMPARED;
    view->retagged += step->kind == ONLINE_REBALANCED ? view->online.nodes[first].size : 0;
    if (!draw(view, step->kind == ONLINE_COMPARED ? second : first))
        return;
    if (step->kind == ONLINE_COMPARED)
        tell_comparison(view, first, second, step->value[2]);
    else if (step->kind == ONLINE_INSERTED)
        tell_insertion(view, first, second, (suffix_t)step->value[2]);
    else if (step->kind == ONLINE_REMOVED)
        tell_removal(view, first, second);
    else
        tell_rebuilding(view, first);
}

sufex_status online_array_lesson(struct slide *slide)
{
    const struct bytes text = slide->input->text;
    struct online_array_view view = {.slide = slide};
    const sufex_status status = online_reserve(&view.online, text.length);
    if (status != SUFEX_OK)
        return status;
    const struct observer observer = {see, &view};
    view.online.observer = &observer;
    if (draw(&view, 0))
        slide_say(slide,
                  "Grow %s from its last letter. A letter put in front adds one suffix and leaves "
                  "the others in "
                  "order, so they can live in a search tree, named by their lengths.",
                  spell(slide->input, text).text);
    for (size_t left = text.length; left > 0; left--) {
        online_push(&view.online, text.data[left - 1]);
        view.comparisons = 0;
    }
    online_pop(&view.online);
    online_free(&view.online);
    return SUFEX_OK;
}
