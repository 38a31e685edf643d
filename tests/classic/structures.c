/* The explicit trie, tree and automata against their definitions, and against the index. */
#include <stdlib.h>
#include <string.h>

#include "analysis/whole_graph.h"
#include "classic/plain.h"
#include "classic/structures/cdawg.h"
#include "classic/structures/mccreight.h"
#include "classic/structures/suffix_automaton.h"
#include "classic/structures/suffix_trie.h"
#include "classic/structures/ukkonen.h"
#include "support/starve.h"

#define MOST 40
#define NODES_MOST (MOST * MOST)

static sufex_status by_compacting(struct bytes text, struct word_graph *graph,
                                  const struct observer *observer, struct task *task)
{
    struct word_graph automaton;
    *graph = (struct word_graph){0};
    sufex_status status = suffix_automaton_build(text, &automaton, NULL, task);
    if (status == SUFEX_OK)
        status = cdawg_compact(&automaton, graph, observer, task);
    word_graph_free(&automaton);
    return status;
}

static sufex_status by_minimising(struct bytes text, struct word_graph *graph,
                                  const struct observer *observer, struct task *task)
{
    struct word_graph tree;
    *graph = (struct word_graph){0};
    sufex_status status = ukkonen_build(text, &tree, NULL, task);
    if (status == SUFEX_OK)
        status = cdawg_minimise(&tree, graph, observer, task);
    word_graph_free(&tree);
    return status;
}

static const struct builder {
    const char *name;
    word_graph_builder *build;
    enum structure structure;
} BUILDERS[] = {
    {"trie", suffix_trie_build, STRUCTURE_TRIE},
    {"McCreight", mccreight_build, STRUCTURE_TREE},
    {"Ukkonen", ukkonen_build, STRUCTURE_TREE},
    {"automaton", suffix_automaton_build, STRUCTURE_AUTOMATON},
    {"CDAWG", cdawg_build, STRUCTURE_CDAWG},
    {"compacting", by_compacting, STRUCTURE_CDAWG},
    {"minimising", by_minimising, STRUCTURE_CDAWG},
};

/* A bit for each position where `word` ends. */
static uint64_t end_positions(struct bytes text, struct bytes word)
{
    uint64_t ends = 0;
    for (size_t end = word.length; end <= text.length; end++)
        ends |= (uint64_t)(memcmp(text.data + end - word.length, word.data, word.length) == 0)
                << end;
    return ends;
}

/* By definition: in a tree a node is a word, and in an automaton a set of end positions. A compact
 * structure keeps those that branch or are terminal. */
struct definition {
    struct bytes text;
    bool tree, compact;
    struct graph graph;
    uint64_t ends[NODES_MOST];
    struct bytes longest[NODES_MOST];
};

static bool is_kept(const struct definition *made, uint64_t ends)
{
    if (!made->compact || ends >> made->text.length)
        return true;
    for (size_t end = 0; end < made->text.length; end++)
        if ((ends >> end & 1) && made->text.data[end] != made->text.data[__builtin_ctzll(ends)])
            return true;
    return false;
}

static uint32_t node_of(struct definition *made, struct bytes word)
{
    const uint64_t ends = end_positions(made->text, word);
    if (!is_kept(made, ends))
        return GRAPH_NONE;
    uint32_t node = 0;
    while (node < made->graph.node_count &&
           (made->ends[node] != ends || (made->tree && made->longest[node].length != word.length)))
        node++;
    if (node == made->graph.node_count)
        graph_add_node(&made->graph, ends >> made->text.length, GRAPH_NONE);
    made->ends[node] = ends;
    if (word.length >= made->longest[node].length)
        made->longest[node] = word;
    return node;
}

static void define(struct bytes text, enum structure structure, struct graph *graph)
{
    struct definition made = {text, structure_is_tree(structure),
                              .compact =
                                  structure == STRUCTURE_TREE || structure == STRUCTURE_CDAWG};
    for (size_t start = 0; start <= text.length; start++)
        for (size_t end = start; end <= text.length; end++)
            node_of(&made, (struct bytes){text.data + start, end - start});
    for (uint32_t node = 0; node < made.graph.node_count; node++) {
        const struct bytes word = made.longest[node];
        uint32_t link = node;
        for (size_t cut = 1; node != 0 && link == node; cut++)
            link = node_of(&made, suffix_of(word, cut));
        made.graph.nodes[node].link = node ? link : GRAPH_NONE;
        bool taken[LETTERS_MAX] = {false};
        for (size_t end = 0; end < text.length; end++) {
            if (!(made.ends[node] >> end & 1) || taken[text.data[end]])
                continue;
            taken[text.data[end]] = true;
            uint32_t to = GRAPH_NONE;
            size_t length = 0;
            while (to == GRAPH_NONE)
                to = node_of(&made,
                             (struct bytes){text.data + end - word.length, word.length + ++length});
            graph_add_edge(&made.graph, node, to, (struct bytes){text.data + end, length});
        }
    }
    *graph = made.graph;
}

/* Pairs the nodes by following equal labels from the roots. */
static bool same_graph(const struct graph *a, const struct graph *b)
{
    static uint32_t twin[NODES_MOST], queue[NODES_MOST];
    if (a->node_count != b->node_count || a->edge_count != b->edge_count)
        return false;
    memset(twin, 0xFF, sizeof twin);
    size_t queued = 1;
    twin[0] = queue[0] = 0;
    for (size_t next = 0; next < queued; next++) {
        for (const struct graph_edge *edge = a->edges; edge != a->edges + a->edge_count; edge++) {
            if (edge->from != queue[next])
                continue;
            const struct graph_edge *other = b->edges, *const end = other + b->edge_count;
            while (other < end &&
                   (other->from != twin[edge->from] || !bytes_equal(other->label, edge->label)))
                other++;
            if (other == end || (twin[edge->to] != GRAPH_NONE && twin[edge->to] != other->to))
                return false;
            if (twin[edge->to] == GRAPH_NONE)
                queue[queued++] = edge->to;
            twin[edge->to] = other->to;
        }
    }
    for (size_t node = 0; queued == a->node_count && node < a->node_count; node++) {
        const struct graph_node *ours = &a->nodes[node], *theirs = &b->nodes[twin[node]];
        if (ours->terminal != theirs->terminal ||
            (ours->link == GRAPH_NONE ? GRAPH_NONE : twin[ours->link]) != theirs->link)
            return false;
    }
    return queued == a->node_count;
}

static void expect_built(struct bytes text, enum structure structure, const struct graph *wanted)
{
    for (const struct builder *builder = BUILDERS; builder < BUILDERS + COUNT_OF(BUILDERS);
         builder++) {
        if (builder->structure != structure)
            continue;
        struct word_graph built;
        struct graph got = {0};
        EXPECT_OK(builder->build(text, &built, NULL, NULL));
        EXPECT(word_graph_export(&built, text.length, &got) && same_graph(&got, wanted),
               "%s on %.*s", builder->name, (int)text.length, text.data);
        graph_free(&got);
        word_graph_free(&built);
    }
}

static void expect_defined(struct bytes text)
{
    for (enum structure structure = 0; structure < STRUCTURES; structure++) {
        struct graph wanted;
        define(text, structure, &wanted);
        expect_built(text, structure, &wanted);
        graph_free(&wanted);
    }
}

TEST(structures_equal_their_definitions)
{
    uint8_t room[MOST];
    for (unsigned turn = 0; turn < 500; turn++)
        expect_defined(seeded_text(room, turn % 10 ? 20 : MOST, turn));
    for (unsigned bits = 1; bits < 1 << 11; bits++) {
        size_t length = 0;
        for (unsigned rest = bits; rest > 1; rest /= 2)
            room[length++] = 'a' + rest % 2;
        expect_defined((struct bytes){room, length});
    }
    expect_defined(bytes_of("abacabadabacabae$"));
    expect_defined(bytes_of("aabaaabb$"));
}

TEST(structures_equal_those_read_off_the_index)
{
    uint8_t room[MOST];
    for (unsigned turn = 0; turn < 300; turn++) {
        const struct bytes text = seeded_text(room, MOST, turn);
        struct document *document;
        struct segments *segments = NULL;
        EXPECT_OK(document_open(&(struct source){.text = text}, 1,
                                &(struct document_options){.raw = true}, &document, NULL));
        EXPECT_OK(document_load(document, NULL, NULL));
        EXPECT_OK(segments_extend(&segments, document_bytes(document), text.length, INDEX_FULL,
                                  MOST, NULL));
        for (enum structure structure = 0; structure < STRUCTURES; structure++) {
            struct forest forest = forest_of(document, segments);
            struct unfolded unfolded = {0};
            EXPECT_OK(unfold(&forest, structure, NULL, &unfolded, NULL));
            expect_built(text, structure, &unfolded.graph);
            unfolded_free(&unfolded);
        }
        segments_release(segments);
        document_close(document);
    }
}

TEST(sizes_of_the_worked_examples_come_out)
{
    static const struct {
        const char *text;
        uint32_t nodes[STRUCTURES], arcs[STRUCTURES];
    } EXAMPLES[] = {
        {"ababbb", {16, 8, 9, 5}, {15, 7, 11, 7}},
        {"aabbabb", {21, 9, 11, 5}, {20, 8, 13, 7}},
        {"ccccbbccc", {33, 11, 11, 6}, {32, 10, 15, 10}},
        {"mississippi", {54, 17, 18, 6}, {53, 16, 24, 12}},
        {"banana$", {23, 11, 11, 4}, {22, 10, 15, 8}},
    };
    for (size_t i = 0; i < COUNT_OF(EXAMPLES); i++) {
        for (size_t number = 0; number < COUNT_OF(BUILDERS); number++) {
            struct word_graph graph;
            EXPECT_OK(BUILDERS[number].build(bytes_of(EXAMPLES[i].text), &graph, NULL, NULL));
            EXPECT_EQUAL(graph.node_count, EXAMPLES[i].nodes[BUILDERS[number].structure]);
            EXPECT_EQUAL(graph.arc_count, EXAMPLES[i].arcs[BUILDERS[number].structure]);
            word_graph_free(&graph);
        }
    }
}

static struct word_graph sizes_of(word_graph_builder *build, struct bytes text,
                                  const struct observer *observer)
{
    struct word_graph graph;
    EXPECT_OK(build(text, &graph, observer, NULL));
    const struct word_graph sizes = {.node_count = graph.node_count, .arc_count = graph.arc_count};
    word_graph_free(&graph);
    return sizes;
}

static void check_mccreight(void *context, const struct step *step)
{
    const struct mccreight *build = step->state;
    const size_t n = *(const size_t *)context;
    EXPECT(build->hops <= 2 * n && build->comparisons <= 2 * n, "McCreight's work on %zu letters",
           n);
}

static void check_ukkonen(void *context, const struct step *step)
{
    const size_t n = *(const size_t *)context;
    EXPECT(((const struct ukkonen *)step->state)->extensions <= 2 * n + 1,
           "Ukkonen's work on %zu letters", n);
}

TEST(sizes_and_work_keep_their_bounds)
{
    static uint8_t room[3000];
    for (unsigned turn = 0; turn < 700; turn++) {
        const struct bytes text = seeded_text(room, turn % 2 ? 12 : sizeof room, turn);
        size_t n = text.length;
        if (n <= 2)
            continue;
        const struct word_graph automaton = sizes_of(suffix_automaton_build, text, NULL);
        EXPECT(automaton.node_count <= 2 * n - 1 && automaton.arc_count <= 3 * n - 4, "round %u",
               turn);
        const struct word_graph cdawg = sizes_of(cdawg_build, text, NULL);
        EXPECT(cdawg.node_count <= n + 1 && cdawg.arc_count <= 2 * n - 2, "round %u", turn);
        EXPECT_EQUAL(sizes_of(by_compacting, text, NULL).arc_count, cdawg.arc_count);
        EXPECT_EQUAL(
            sizes_of(mccreight_build, text, &(struct observer){check_mccreight, &n}).node_count,
            sizes_of(ukkonen_build, text, &(struct observer){check_ukkonen, &n}).node_count);
    }
    EXPECT_EQUAL(sizes_of(suffix_automaton_build, bytes_of("abbbbbbbbb"), NULL).node_count,
                 2 * 10 - 1);
    EXPECT_EQUAL(sizes_of(suffix_automaton_build, bytes_of("abbbbbbbbc"), NULL).arc_count,
                 3 * 10 - 4);
}

TEST(a_long_run_of_one_letter_is_built_but_not_as_a_trie)
{
    static const uint8_t RUN[300000];
    const struct bytes text = {RUN, sizeof RUN};
    struct word_graph trie;
    EXPECT_EQUAL(suffix_trie_build(text, &trie, NULL, NULL), SUFEX_TOO_LARGE);
    word_graph_free(&trie);
    for (size_t number = 1; number < COUNT_OF(BUILDERS); number++)
        EXPECT_EQUAL(sizes_of(BUILDERS[number].build, text, NULL).node_count, sizeof RUN + 1);
}

static sufex_status build_all(const struct observer *observer, struct task *task)
{
    sufex_status status = SUFEX_OK;
    for (size_t number = 0; status == SUFEX_OK && number < COUNT_OF(BUILDERS); number++) {
        struct word_graph graph;
        status = BUILDERS[number].build(bytes_of("mississippi"), &graph, observer, task);
        word_graph_free(&graph);
    }
    return status;
}

static sufex_status build_unwatched(void *context)
{
    return build_all(context, NULL);
}

TEST(builders_survive_failed_allocations_and_cancellation)
{
    starve(build_unwatched, NULL);
    cancel_at_each_step(build_all);
}
