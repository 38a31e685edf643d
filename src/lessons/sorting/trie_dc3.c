/* The lesson on DC3 for a trie. The text is a list of words, and the trie is theirs. */
#include "classic/sorting/trie_dc3.h"
#include "draw/diagram.h"
#include "lessons/sorting/chapter.h"
#include "lessons/sorting/listing.h"
#include "lessons/sorting/words.h"

#define NODES_MAX (SUFFIXES_MAX + 1)

/* Below the trie. */
enum row {
    ROW_SAMPLE,
    ROW_TRIPLE,
    ROW_RANK = 4,
    ROW_OTHERS = 6,
    ROW_ORDER = 8,
    ROW_LCP
};

struct scene {
    struct stage *stage;
    sufex_status status;
    size_t edges, all_edges; /* of the first level, and of all so far */
    const struct trie_dc3 *level;
    struct strip strip;
    int top; /* of the tables */
};

static struct spelling letter_of(const struct scene *scene, uint32_t node)
{
    return padded_letter(scene->stage->input, scene->level->level, scene->level->trie.letter[node]);
}

/* Draws the trie, with the sample lit, and puts the tables below it. */
static void draw_trie(struct scene *scene, uint32_t current)
{
    const struct trie trie = scene->level->trie;
    struct graph graph = {0};
    struct spelling labels[NODES_MAX];
    enum style styles[NODES_MAX];
    for (uint32_t node = 0; node < trie.count; node++) {
        graph_name(&graph, graph_add_node(&graph, false, GRAPH_NONE), "%u", node);
        styles[node] = node == current                        ? STYLE_CURRENT
                       : trie_dc3_sampled(scene->level, node) ? STYLE_LIT
                                                              : STYLE_DIM;
        labels[node] = letter_of(scene, node);
        if (node > 0)
            graph_add_edge(&graph, trie.parent[node], node, bytes_of(labels[node].text));
    }
    struct diagram *diagram = NULL;
    const sufex_status status =
        graph.failed
            ? SUFEX_NO_MEMORY
            : diagram_create(&graph, (struct diagram_options){.shape = DIAGRAM_TREE}, &diagram);
    if (status == SUFEX_OK) {
        diagram_draw(diagram, &(struct diagram_styles){.nodes = styles}, scene->stage->canvas, 1,
                     0);
        scene->top = diagram_extent(diagram).rows + 2;
    } else {
        scene->status = status;
    }
    diagram_free(diagram);
    graph_free(&graph);
}

/* Up to `most` letters of a node's word, downward. With `padded`, just that many. */
static void hang_word(const struct scene *scene, int row, int64_t cell, uint32_t node, int most,
                      bool padded)
{
    for (int i = 0; i < most && (padded || node != 0); i++, node = scene->level->trie.parent[node])
        strip_string(scene->strip, scene->top + row + i, cell, padded ? STYLE_LIT : STYLE_PLAIN,
                     letter_of(scene, node).text);
}

static void draw_sample(const struct scene *scene, int kind)
{
    const struct trie_dc3 *level = scene->level;
    draw_numbers(scene->strip, scene->top + ROW_SAMPLE, "sample", level->sample,
                 level->sample_count, -1);
    strip_label(scene->strip, scene->top + ROW_TRIPLE, "triple");
    if (kind != TRIE_DC3_SAMPLE)
        strip_label(scene->strip, scene->top + ROW_RANK, kind == TRIE_DC3_NAMES ? "name" : "lcp");
    for (uint32_t i = 0; i < level->sample_count; i++) {
        hang_word(scene, ROW_TRIPLE, i, level->sample[i], 3, true);
        if (kind != TRIE_DC3_SAMPLE)
            strip_number(scene->strip, scene->top + ROW_RANK, i,
                         kind <= TRIE_DC3_SAMPLE_SORTED ? STYLE_CURRENT : STYLE_PLAIN,
                         kind == TRIE_DC3_NAMES ? level->rank[level->sample[i]]
                                                : level->sample_lcp[i]);
    }
    if (kind >= TRIE_DC3_OTHERS_SORTED)
        draw_numbers(scene->strip, scene->top + ROW_OTHERS, "others", level->others,
                     level->other_count, -1);
}

/* "7 (sana)" */
static void say_node(const struct scene *scene, uint32_t node)
{
    stage_say(scene->stage, "%u (", node);
    for (uint32_t at = node; at != 0; at = scene->level->trie.parent[at])
        stage_say(scene->stage, "%s%s", at != node && scene->level->level ? " " : "",
                  letter_of(scene, at).text);
    stage_say(scene->stage, node ? ")" : "ε)");
}

static void show_merge(const struct scene *scene, const struct step *step)
{
    struct stage *stage = scene->stage;
    const struct trie_dc3 *level = scene->level;
    const int64_t rank = step->value[0], sampled = step->value[1], other = step->value[2];
    draw_numbers(scene->strip, scene->top + ROW_ORDER, "order", level->order, (size_t)rank + 1,
                 rank);
    draw_numbers(scene->strip, scene->top + ROW_LCP, "lcp", level->lcp, (size_t)rank + 1, rank);
    stage_focus(stage, scene->top + ROW_ORDER, strip_column(scene->strip, rank));
    for (int row = ROW_SAMPLE; row <= ROW_OTHERS; row++)
        strip_restyle(scene->strip, scene->top + row, 0, row < ROW_OTHERS ? sampled : other,
                      STYLE_DIM);
    if (sampled < level->sample_count && other < level->other_count) {
        strip_restyle(scene->strip, scene->top + ROW_SAMPLE, sampled, sampled + 1, STYLE_MATCH);
        strip_restyle(scene->strip, scene->top + ROW_OTHERS, other, other + 1, STYLE_MATCH);
        stage_say(stage, "Merge ");
        say_node(scene, level->sample[sampled]);
        stage_say(stage, " and ");
        say_node(scene, level->others[other]);
        stage_say(
            stage,
            ": within two steps up, a letter differs or both are sampled, and %u is smaller. ",
            level->order[rank]);
    } else {
        stage_say(stage, "Only one list is left, so ");
        say_node(scene, level->order[rank]);
        stage_say(stage, " comes next. ");
    }
    stage_say(stage, "It shares %u letter%s with ", level->lcp[rank], plural(level->lcp[rank]));
    say_node(scene, level->order[rank - 1]);
    stage_say(stage, ": two steps up and a range minimum of the sample's LCP tell that.");
}

static void show_done(const struct scene *scene)
{
    const struct trie_dc3 *level = scene->level;
    draw_numbers(scene->strip, scene->top, "order", level->order, level->trie.count, -1);
    draw_numbers(scene->strip, scene->top + 1, "lcp", level->lcp, level->trie.count, -1);
    strip_label(scene->strip, scene->top + 3, "word");
    for (uint32_t rank = 0; rank < level->trie.count; rank++) {
        hang_word(scene, 3, rank, level->order[rank], NODES_MAX, false);
        for (int i = 0; i < (int)level->lcp[rank]; i++)
            strip_restyle(scene->strip, scene->top + 3 + i, rank, rank + 1, STYLE_GOOD);
    }
    stage_say(scene->stage, "%s",
              level->level
                  ? "This order and its LCP array go back up, as those of the sample."
                  : "This is the trie's suffix array with its LCP array. The time is linear in the "
                    "nodes, though the words together may be quadratic in length.");
}

static void show_step(const struct scene *scene, const struct step *step)
{
    struct stage *stage = scene->stage;
    const struct trie_dc3 *level = scene->level;
    const unsigned value = (unsigned)step->value[0];
    if (step->kind != TRIE_DC3_DONE)
        draw_sample(scene, step->kind);
    switch ((enum trie_dc3_step)step->kind) {
    case TRIE_DC3_SAMPLE:
        stage_say(stage, "A node's word is read up to the root: ");
        say_node(scene, level->trie.count - 1);
        stage_say(stage,
                  ". Depths of %u modulo 3 are the most common, with %u node%s, and are left out. "
                  "The rest is the sample, shown with three letters each.",
                  level->left_out, level->other_count, plural(level->other_count));
        break;
    case TRIE_DC3_NAMES:
        stage_say(stage, "A radix sort orders the triples, and equal ones get the same name. %s",
                  value < level->sample_count
                      ? "A name repeats, so recurse: each sampled node hangs from its third "
                        "ancestor, by an edge that bears its name."
                      : "No name repeats, so no recursion is needed.");
        break;
    case TRIE_DC3_SAMPLE_SORTED:
        stage_say(stage, "%s",
                  value ? "Back from the recursion, the sample is in order. Neighbours share three "
                          "letters for each name that they shared there, and at most two more."
                        : "The sample is in order, and its triples tell how many letters "
                          "neighbours share.");
        break;
    case TRIE_DC3_OTHERS_SORTED:
        strip_restyle(scene->strip, scene->top + ROW_OTHERS, 0, level->other_count, STYLE_CURRENT);
        stage_say(stage, "A word that was left out is one letter and then its parent's word, which "
                         "is sampled. A radix sort orders these pairs.");
        break;
    case TRIE_DC3_MERGE:
        show_merge(scene, step);
        break;
    case TRIE_DC3_DONE:
        show_done(scene);
        break;
    }
}

static void see(void *context, const struct step *step)
{
    struct scene *scene = context;
    const struct trie_dc3 *level = scene->level = step->state;
    scene->all_edges += step->kind == TRIE_DC3_SAMPLE ? level->trie.count - 1 : 0;
    if (!stage_step(scene->stage))
        return;
    scene->strip = strip_on(scene->stage, 6, 2);
    draw_level(scene->stage, level->level, "the trie of the words",
               "the sample of the level above, renumbered, with names for letters");
    draw_trie(scene, step->kind == TRIE_DC3_MERGE ? level->order[step->value[0]] : GRAPH_NONE);
    show_step(scene, step);
    stage_bound(scene->stage, "edges at all levels", scene->all_edges, "< 3n", 3 * scene->edges);
}

sufex_status trie_dc3_lesson(struct stage *stage)
{
    struct words words;
    sufex_status status = words_read(stage, &words);
    if (status != SUFEX_OK)
        return status;

    /* Sorted words make their nodes in preorder. */
    uint32_t parent[NODES_MAX] = {0}, letter[NODES_MAX] = {0}, path[NODES_MAX] = {0};
    struct trie trie = {1, parent, letter, stage->input->alphabet + 1};
    for (size_t word = 0; word < words.count; word++) {
        for (size_t depth = words.shared[word]; depth < words.items[word].length; depth++) {
            parent[trie.count] = path[depth];
            letter[trie.count] = words.items[word].data[depth] + 1U;
            path[depth + 1] = trie.count++;
        }
    }
    uint32_t order[NODES_MAX], lcp[NODES_MAX];
    struct scene scene = {.stage = stage, .edges = trie.count - 1};
    status = trie_dc3_sort(trie, order, lcp, &(struct observer){see, &scene}, NULL);
    return status != SUFEX_OK ? status : scene.status;
}
