/* The lesson on DC3 for a trie. The text is a list of words, and the trie is theirs. */
#include "classic/sorting/trie_dc3.h"
#include "lessons/parts/figure.h"
#include "lessons/parts/suffix_rows.h"
#include "lessons/parts/words.h"
#include "lessons/sorting/chapter.h"

const struct guide TRIE_DC3_GUIDE = {
    .problem = "A list of words is stored as a trie of n nodes, and each node stands for the word "
               "read from it up to the root. Sort the nodes by these words, and find how many "
               "letters neighbours share.",
    .idea = "This is DC3, with depths for positions and the parent for the next position. The "
            "depth modulo 3 with the most nodes is left out, and the other nodes are the sample, "
            "which is sorted by recursion. Two sampled nodes share the least of the sample's LCP "
            "values between their ranks: a range minimum, which a later lesson finds in O(1).",
    .invariant = "Within two steps up, any two nodes differ in a letter or are both sampled.",
    .bound = "About a third of the nodes or more are left out, so t(n) = t(2n/3) + O(n), which is "
             "O(n). The words together may have of the order of n² letters.",
    .source = "Monteiro, 2024.",
    .needs = "dc3 kasai",
    .code = "leave out the commonest depth mod 3                @sample\n"
            "sort the sample by triples, and name them          @names\n"
            "if a name repeats: sort by recursion the trie      @names\n"
            "  in which a node hangs from its third ancestor    @names\n"
            "find the sample's ranks and LCP values             @ranks\n"
            "sort the others by (letter, parent's rank)         @others\n"
            "merge: climb from both candidates, a and b, until  @merge\n"
            "  a letter differs, or both nodes are sampled      @merge\n"
            "  that letter, or their ranks, decide              @merge\n"
            "  LCP: climb likewise from the last two placed     @merge\n"
            "return the order and its LCP array                 @done\n",
    .exercise = {"Draw the trie, number its nodes in preorder, and sort them by DC3. Give the node "
                 "that each comparison of a merge chooses.",
                 "ab", "....,...", NULL, .notable = 2},
};

#define NODES_MAX (SUFFIXES_MAX + 1)

/* Below the trie. */
enum trie_dc3_row {
    ROW_SAMPLE,
    ROW_TRIPLE,
    ROW_RANK = 4,
    ROW_OTHERS = 7,
    ROW_ORDER = 8,
    ROW_LCP
};

struct trie_dc3_view {
    struct slide *slide;
    size_t edges, all_edges; /* of the first level, and of all so far */
    const struct trie_dc3 *level;
    struct strip strip;
    int top; /* of the tables */
};

static struct spelling letter_of(const struct trie_dc3_view *view, uint32_t node)
{
    return padded_letter(view->slide->input, view->level->level, view->level->trie.letter[node]);
}

/* Draws the trie, with the sample lit, and puts the tables below it. */
static void draw_trie(struct trie_dc3_view *view, uint32_t current)
{
    const struct trie trie = view->level->trie;
    struct figure figure;
    figure_open_empty(&figure, view->slide, DIAGRAM_TREE);
    struct spelling labels[NODES_MAX];
    for (uint32_t node = 0; node < trie.count; node++) {
        graph_name(&figure.graph, graph_add_node(&figure.graph, false, GRAPH_NONE), "%u", node);
        figure.nodes[node] = node == current                       ? STYLE_CURRENT
                             : trie_dc3_sampled(view->level, node) ? STYLE_LIT
                                                                   : STYLE_DIM;
        labels[node] = letter_of(view, node);
        if (node > 0)
            figure_add_edge(&figure, trie.parent[node], node, labels[node].text, STYLE_PLAIN);
    }
    view->top = figure_draw_in(&figure, (struct rectangle){.row = 1}) + 1;
}

/* Up to `most` letters of a node's word, downward. With `padded`, just that many. */
static void hang_word(const struct trie_dc3_view *view, int row, int64_t cell, uint32_t node,
                      int most, bool padded)
{
    for (int i = 0; i < most && (padded || node != 0); i++, node = view->level->trie.parent[node])
        strip_entry(view->strip, view->top + row + i, cell, padded ? STYLE_LIT : STYLE_PLAIN,
                    letter_of(view, node).text);
}

static void draw_sample(const struct trie_dc3_view *view, int kind)
{
    const struct trie_dc3 *level = view->level;
    draw_numbers(view->strip, view->top + ROW_SAMPLE, "sample", level->sample, level->sample_count,
                 -1);
    strip_label(view->strip, view->top + ROW_TRIPLE, "triple");
    if (kind != TRIE_DC3_SAMPLE)
        strip_label(view->strip, view->top + ROW_RANK, kind == TRIE_DC3_NAMES ? "name" : "LCP");
    for (uint32_t i = 0; i < level->sample_count; i++) {
        hang_word(view, ROW_TRIPLE, i, level->sample[i], 3, true);
        if (kind != TRIE_DC3_SAMPLE)
            strip_number(view->strip, view->top + ROW_RANK, i,
                         kind <= TRIE_DC3_SAMPLE_SORTED ? STYLE_CURRENT : STYLE_PLAIN,
                         kind == TRIE_DC3_NAMES ? level->rank[level->sample[i]]
                                                : level->sample_lcp[i]);
    }
    if (kind >= TRIE_DC3_SAMPLE_SORTED) {
        strip_label(view->strip, view->top + ROW_RANK + 1, "rank");
        strip_ruler(view->strip, view->top + ROW_RANK + 1, level->sample_count);
    }
    if (kind >= TRIE_DC3_OTHERS_SORTED)
        draw_numbers(view->strip, view->top + ROW_OTHERS, "others", level->others,
                     level->other_count, -1);
}

/* "7 (sana)" */
static void say_node(const struct trie_dc3_view *view, uint32_t node)
{
    slide_say(view->slide, "%u (", node);
    for (uint32_t at = node; at != 0; at = view->level->trie.parent[at])
        slide_say(view->slide, "%s%s", at != node && view->level->level ? " " : "",
                  letter_of(view, at).text);
    slide_say(view->slide, node ? ")" : "ε)");
}

/* Says how the merge tells two nodes apart. */
static void say_order(const struct trie_dc3_view *view, uint32_t a, uint32_t b)
{
    struct slide *slide = view->slide;
    const struct trie_dc3 *level = view->level;
    const unsigned steps = trie_dc3_climb(level, &a, &b);
    if (steps > 0) {
        slide_say(slide, "%s up, at %u and %u, ", steps == 1 ? "one step" : "two steps", a, b);
        slide_notable(slide);
    }
    if (level->trie.letter[a] != level->trie.letter[b])
        slide_say(slide, "the letters decide, %s %c %s", letter_of(view, a).text,
                  level->trie.letter[a] < level->trie.letter[b] ? '<' : '>',
                  letter_of(view, b).text);
    else
        slide_say(slide, "the ranks decide, %u %c %u", level->rank[a],
                  level->rank[a] < level->rank[b] ? '<' : '>', level->rank[b]);
}

/* Says how much the node at `rank` shares with the one before it, and how that is known. */
static void say_shared(const struct trie_dc3_view *view, rank_t rank)
{
    struct slide *slide = view->slide;
    const struct trie_dc3 *level = view->level;
    uint32_t a = level->order[rank - 1], b = level->order[rank];
    slide_say(slide, "With ");
    say_node(view, a);
    const unsigned steps = trie_dc3_climb(level, &a, &b);
    if (level->trie.letter[a] != level->trie.letter[b] || a == b) {
        slide_say(slide, " it shares %u: %s letters differ.", level->lcp[rank],
                  level->lcp[rank] ? "the next" : "the first");
        return;
    }
    slide_say(slide, " it shares %u: ", level->lcp[rank]);
    if (steps > 0)
        slide_say(slide, "%u on the way up, and ", steps);
    slide_say(slide, "the range minimum of the sample's LCP[%u .. %u].",
              MIN(level->rank[a], level->rank[b]) + 1, MAX(level->rank[a], level->rank[b]));
}

static void show_merge(const struct trie_dc3_view *view, const struct step *step)
{
    struct slide *slide = view->slide;
    const struct trie_dc3 *level = view->level;
    const int64_t rank = step->value[0], sampled = step->value[1], other = step->value[2];
    draw_numbers(view->strip, view->top + ROW_ORDER, "order", level->order, (size_t)rank + 1, rank);
    draw_numbers(view->strip, view->top + ROW_LCP, "LCP", level->lcp, (size_t)rank + 1, rank);
    slide_focus(slide, view->top + ROW_ORDER, strip_column(view->strip, rank));
    for (int row = ROW_SAMPLE; row <= ROW_OTHERS; row++)
        strip_restyle(view->strip, view->top + row, 0, row < ROW_OTHERS ? sampled : other,
                      STYLE_DIM);
    if (sampled < level->sample_count && other < level->other_count) {
        strip_restyle(view->strip, view->top + ROW_SAMPLE, sampled, sampled + 1, STYLE_MATCH);
        strip_restyle(view->strip, view->top + ROW_OTHERS, other, other + 1, STYLE_MATCH);
        const uint32_t a = level->sample[sampled], b = level->others[other];
        slide_number(slide, "a", a);
        slide_number(slide, "b", b);
        slide_ask_number(slide, level->order[rank],
                         "At level %u, the merge compares nodes %u and %u. Which comes first?",
                         level->level, a, b);
        slide_say(slide, "Compare ");
        say_node(view, a);
        slide_say(slide, " and ");
        say_node(view, b);
        slide_say(slide, ": ");
        say_order(view, a, b);
        slide_say(slide, ", so %u comes next. ", level->order[rank]);
    } else {
        slide_say(slide, "Only one list is left, so ");
        say_node(view, level->order[rank]);
        slide_say(slide, " comes next. ");
    }
    say_shared(view, (rank_t)rank);
}

static void show_done(const struct trie_dc3_view *view)
{
    const struct trie_dc3 *level = view->level;
    draw_numbers(view->strip, view->top, "order", level->order, level->trie.count, -1);
    draw_numbers(view->strip, view->top + 1, "LCP", level->lcp, level->trie.count, -1);
    strip_label(view->strip, view->top + 3, "word");
    for (uint32_t rank = 0; rank < level->trie.count; rank++) {
        hang_word(view, 3, rank, level->order[rank], NODES_MAX, false);
        for (int i = 0; i < (int)level->lcp[rank]; i++)
            strip_restyle(view->strip, view->top + 3 + i, rank, rank + 1, STYLE_GOOD);
    }
    slide_say(view->slide, "%s",
              level->level
                  ? "This order and its LCP array go back up, as those of the sample."
                  : "This is the trie's suffix array with its LCP array. The time is linear in the "
                    "nodes, though the words together may be quadratic in length.");
}

static void show_step(const struct trie_dc3_view *view, const struct step *step)
{
    struct slide *slide = view->slide;
    const struct trie_dc3 *level = view->level;
    const unsigned value = (unsigned)step->value[0];
    static const char *const LINES[] = {"sample", "names", "ranks", "others", "merge", "done"};
    slide_line(slide, LINES[step->kind]);
    slide_number(slide, "level", level->level);
    if (step->kind != TRIE_DC3_DONE)
        draw_sample(view, step->kind);
    switch ((enum trie_dc3_step)step->kind) {
    case TRIE_DC3_SAMPLE:
        slide_say(slide, "A node's word is read up to the root: ");
        say_node(view, level->trie.count - 1);
        slide_say(slide,
                  ". Depths of %u modulo 3 are left out, as no other class has more than their %u "
                  "node%s. "
                  "The rest is the sample, shown with three letters each; · is the end.",
                  level->left_out, level->other_count, plural(level->other_count));
        break;
    case TRIE_DC3_NAMES:
        slide_say(slide, "A radix sort orders the triples, and equal ones get the same name. %s",
                  value < level->sample_count
                      ? "A name repeats, so recurse: each sampled node hangs from its third "
                        "ancestor, by an edge that bears its name."
                      : "No name repeats, so no recursion is needed.");
        break;
    case TRIE_DC3_SAMPLE_SORTED:
        slide_say(slide, "%s",
                  value ? "Back from the recursion, the sample is in order. Neighbours share three "
                          "letters for each name that they shared there, and at most two more."
                        : "The sample is in order, and its triples tell how many letters "
                          "neighbours share.");
        break;
    case TRIE_DC3_OTHERS_SORTED:
        strip_restyle(view->strip, view->top + ROW_OTHERS, 0, level->other_count, STYLE_CURRENT);
        slide_say(slide, "A word that was left out is one letter and then its parent's word, which "
                         "is sampled. A radix sort orders these pairs.");
        break;
    case TRIE_DC3_MERGE:
        show_merge(view, step);
        break;
    case TRIE_DC3_DONE:
        show_done(view);
        break;
    }
}

static void see(void *context, const struct step *step)
{
    struct trie_dc3_view *view = context;
    const struct trie_dc3 *level = view->level = step->state;
    view->all_edges += step->kind == TRIE_DC3_SAMPLE ? level->trie.count - 1 : 0;
    if (!slide_begin(view->slide))
        return;
    view->strip = strip_on(view->slide, 6, 2);
    draw_level(view->slide, level->level, "the trie of the words",
               "the sample of the level above, renumbered, with names for letters");
    draw_trie(view, step->kind == TRIE_DC3_MERGE ? level->order[step->value[0]] : GRAPH_NONE);
    show_step(view, step);
    slide_bound(view->slide, "edges at all levels", view->all_edges, "< 3n", 3 * view->edges);
}

sufex_status trie_dc3_lesson(struct slide *slide)
{
    struct words words;
    const sufex_status status = words_read(slide, &words);
    if (status != SUFEX_OK)
        return status;

    /* Sorted words make their nodes in preorder. */
    uint32_t parent[NODES_MAX] = {0}, letter[NODES_MAX] = {0}, path[NODES_MAX] = {0};
    struct trie trie = {1, parent, letter, slide->input->alphabet + 1};
    for (size_t word = 0; word < words.count; word++) {
        for (size_t depth = words.shared[word]; depth < words.items[word].length; depth++) {
            parent[trie.count] = path[depth];
            letter[trie.count] = words.items[word].data[depth] + 1U;
            path[depth + 1] = trie.count++;
        }
    }
    uint32_t order[NODES_MAX], lcp[NODES_MAX];
    struct trie_dc3_view view = {.slide = slide, .edges = trie.count - 1};
    return trie_dc3_sort(trie, order, lcp, &(struct observer){see, &view}, NULL);
}
