/* The structures that are read off the index, held against their definitions. */
#include <string.h>

#include "analysis/complete.h"
#include "analysis/pattern_automaton.h"
#include "analysis/walk.h"
#include "analysis/whole_graph.h"
#include "base/utf8.h"
#include "support/starve.h"
#include "unit/structure_support.h"

static struct substrings all;

static struct bytes without_first(struct bytes string)
{
    const size_t first = utf8_first(string.data, string.length).length;
    return (struct bytes){string.data + first, string.length - first};
}

/* The node that `string` leads to; GRAPH_NONE if it ends on an edge or leaves the graph. */
static uint32_t spell(const struct graph *graph, struct bytes string)
{
    uint32_t node = 0;
    for (size_t i = 0; i < graph->edge_count; i++) {
        const struct bytes label = graph->edges[i].label;
        if (graph->edges[i].from == node && label.length <= string.length &&
            memcmp(label.data, string.data, label.length) == 0) {
            node = graph->edges[i].to;
            string = (struct bytes){string.data + label.length, string.length - label.length};
        }
    }
    return string.length ? GRAPH_NONE : node;
}

static bool is_node(const struct substring *item, enum structure structure)
{
    return structure == STRUCTURE_TRIE || structure == STRUCTURE_AUTOMATON || item->terminal ||
           item->followers > 1;
}

/* Whether two strings share a node. */
static bool equivalent(const struct substring *a, const struct substring *b,
                       enum structure structure)
{
    return structure_is_tree(structure) ? a == b : a->ends == b->ends;
}

static void expect_definition(const struct sample *sample, enum structure structure)
{
    struct forest forest = forest_of(sample->document, sample->segments);
    struct unfolded unfolded = {0};
    EXPECT_OK(unfold(&forest, structure, NULL, &unfolded, NULL));
    const struct graph *graph = &unfolded.graph;
    size_t nodes = 0, edges = 0;
    for (const struct substring *item = all.items; item < all.items + all.count; item++) {
        const uint32_t node = spell(graph, item->string);
        EXPECT((node != GRAPH_NONE) == is_node(item, structure), "%s of '%.*s': '%.*s'",
               structure_name(structure), (int)sample->text.length, sample->text.data,
               (int)item->string.length, item->string.data);
        if (node == GRAPH_NONE)
            continue;
        const struct locus longest = unfolded.nodes[node].longest;
        const struct substring *head = find_substring(&all, forest_bytes(&forest, longest));
        EXPECT(head && equivalent(item, head, structure), "a string is in the wrong node");
        EXPECT(longest.length >= item->string.length, "a node has a longer string");
        nodes += item == head;
        edges += item == head ? item->followers : 0;
        EXPECT_EQUAL(graph->nodes[node].terminal, item->terminal);
        EXPECT_EQUAL(walk_terminal(&forest, longest), item->terminal);
        const struct substring *link = item;
        while (link->string.length > 0 && equivalent(link, item, structure))
            link = find_substring(&all, without_first(link->string));
        EXPECT_EQUAL(graph->nodes[node].link, node ? spell(graph, link->string) : GRAPH_NONE);
        if (node != 0)
            EXPECT_EQUAL(longest.count, item->count);
    }
    EXPECT_EQUAL(graph->node_count, nodes);
    EXPECT_EQUAL(graph->edge_count, edges);
    unfolded_free(&unfolded);
}

static void expect_definitions(struct sample sample)
{
    list_substrings(&sample, &all);
    for (enum structure structure = 0; structure < STRUCTURES; structure++)
        expect_definition(&sample, structure);
    sample_free(&sample);
}

TEST(structures_equal_their_definitions_over_any_segments_and_records)
{
    uint64_t seed = 1;
    for (int i = 0; i < 3000; i++)
        expect_definitions(sample_random(&seed, i % 3));
}

TEST(texts_with_awkward_suffix_links_equal_their_definitions)
{
    static const char *const TEXTS[] = {"abacabadabacabae$", "aabaaabb$", "aabbaabb", "", "a"};
    for (size_t i = 0; i < COUNT_OF(TEXTS); i++)
        for (offset_t segment = 0; segment < 5; segment++)
            expect_definitions(sample_of_string(TEXTS[i], segment));
}

TEST(structures_have_the_sizes_of_the_worked_examples)
{
    static const struct {
        const char *text;
        size_t nodes[STRUCTURES], arcs[2];
    } EXAMPLES[] = {
        {"ababbb", {16, 8, 9, 5}, {11, 7}},       {"aabbabb", {21, 9, 11, 5}, {13, 7}},
        {"ccccbbccc", {33, 11, 11, 6}, {15, 10}}, {"mississippi", {54, 17, 18, 6}, {24, 12}},
        {"banana$", {23, 11, 11, 4}, {15, 8}},
    };
    for (size_t i = 0; i < COUNT_OF(EXAMPLES); i++) {
        struct sample sample = sample_of_string(EXAMPLES[i].text, 0);
        for (enum structure structure = 0; structure < STRUCTURES; structure++) {
            struct forest forest = forest_of(sample.document, sample.segments);
            struct unfolded unfolded = {0};
            EXPECT_OK(unfold(&forest, structure, NULL, &unfolded, NULL));
            EXPECT_EQUAL(unfolded.graph.node_count, EXAMPLES[i].nodes[structure]);
            if (!structure_is_tree(structure))
                EXPECT_EQUAL(unfolded.graph.edge_count,
                             EXAMPLES[i].arcs[structure - STRUCTURE_AUTOMATON]);
            unfolded_free(&unfolded);
        }
        sample_free(&sample);
    }
}

/* Any bytes of the text, separators included, cut to whole characters. */
static struct bytes random_pattern(const struct sample *sample, uint64_t *seed, struct buffer *copy)
{
    const struct bytes text = sample->text;
    const size_t start = utf8_start(text.data, text.length, random_below(seed, text.length + 1));
    const size_t end = utf8_start(text.data, text.length, start + random_below(seed, 9));
    buffer_clear(copy);
    buffer_append(copy, text.data + start, end - start);
    buffer_printf(copy, "%s", random_below(seed, 4) ? "" : random_below(seed, 2) ? "a" : "串");
    return buffer_bytes(copy);
}

static bool starts_with(struct bytes string, struct bytes prefix)
{
    return string.length >= prefix.length && memcmp(string.data, prefix.data, prefix.length) == 0;
}

/* The shortest string that starts with `prefix` and is a node of the tree. */
static const struct substring *node_below(struct bytes prefix)
{
    const struct substring *best = NULL;
    for (const struct substring *item = all.items; item < all.items + all.count; item++)
        if (is_node(item, STRUCTURE_TREE) && starts_with(item->string, prefix) &&
            (!best || item->string.length < best->string.length))
            best = item;
    return best;
}

static void expect_completion(const struct sample *sample, struct bytes pattern)
{
    struct completion completion;
    EXPECT_OK(complete_pattern(sample->document, sample->segments, pattern, &completion));
    const struct substring *node = node_below(pattern);
    EXPECT_EQUAL(completion.count + completion.more, node ? node->followers : 0);
    EXPECT_EQUAL(span_length(completion.forced), node ? node->string.length - pattern.length : 0);
    for (size_t i = 0; i < completion.count; i++) {
        const struct span offer = completion.offers[i].span;
        const size_t depth = node->string.length;
        const uint8_t *start = sample->text.data + offer.start - depth;
        const struct substring *child = node_below(
            (struct bytes){start, depth + utf8_first(start + depth, span_length(offer)).length});
        EXPECT(child && starts_with(child->string, node->string), "an offer does not follow");
        EXPECT_EQUAL(completion.offers[i].matches, child->count);
        if (child->string.length - depth <= COMPLETION_OFFER_MAX)
            EXPECT_EQUAL(span_length(offer), child->string.length - depth);
        EXPECT(i == 0 || completion.offers[i - 1].matches >= child->count, "offers out of order");
    }
}

static void expect_location(const struct sample *sample, struct bytes pattern)
{
    struct forest forest = forest_of(sample->document, sample->segments);
    const struct locus found = walk_locate(&forest, pattern);
    struct bytes prefix = pattern;
    while (!find_substring(&all, prefix))
        prefix.length -= utf8_last(prefix.data, prefix.length).length;
    EXPECT(bytes_equal(forest_bytes(&forest, found), prefix), "not the longest prefix");
    if (prefix.length == 0)
        return;
    EXPECT_EQUAL(found.count, find_substring(&all, prefix)->count);

    /* The part around the pattern holds its node, with its count. */
    struct unfolded part = {0};
    EXPECT_OK(unfold(&forest, STRUCTURE_CDAWG, &pattern, &part, NULL));
    const uint32_t node = spell(&part.graph, node_below(prefix)->string);
    EXPECT(node != GRAPH_NONE && part.nodes[node].longest.count == found.count, "not in the part");
    unfolded_free(&part);

    do
        prefix.length -= utf8_last(prefix.data, prefix.length).length;
    while (!is_node(find_substring(&all, prefix), STRUCTURE_TREE));
    EXPECT_EQUAL(walk_parent(&forest, found).length, prefix.length);
}

TEST(patterns_are_located_and_completed_as_by_brute_force)
{
    uint64_t seed = 2;
    struct buffer copy = {0};
    for (int i = 0; i < 1000; i++) {
        struct sample sample = sample_random(&seed, true);
        list_substrings(&sample, &all);
        for (int trial = 0; trial < 6; trial++) {
            const struct bytes pattern = random_pattern(&sample, &seed, &copy);
            expect_location(&sample, pattern);
            expect_completion(&sample, pattern);
        }
        sample_free(&sample);
    }
    buffer_free(&copy);
}

TEST(the_pattern_automaton_leads_to_the_longest_prefix_that_ends_the_input)
{
    uint64_t seed = 3;
    for (int i = 0; i < 2000; i++) {
        uint8_t pattern[24], input[25];
        const size_t length = random_below(&seed, sizeof pattern);
        make_text(pattern, length, (enum text_kind)random_below(&seed, TEXT_KINDS), &seed);
        for (size_t at = 0; at < length; at++)
            pattern[at] = 'a' + pattern[at] % 3;
        struct recogniser recogniser;
        struct graph graph = {0};
        EXPECT_OK(recogniser_build(&recogniser, (struct bytes){pattern, length}));
        EXPECT_OK(recogniser_graph(&recogniser, &graph));
        uint32_t arcs[sizeof input][3] = {{0}};
        for (size_t edge = 0; edge < graph.edge_count; edge++)
            arcs[graph.edges[edge].from][graph.edges[edge].label.data[0] - 'a'] =
                graph.edges[edge].to;
        for (size_t state = 0; state <= length; state++) {
            memcpy(input, pattern, state);
            for (uint8_t letter = 0; letter < 3; letter++) {
                input[state] = 'a' + letter;
                size_t target = MIN(state + 1, length);
                while (memcmp(pattern, input + state + 1 - target, target) != 0)
                    target--;
                EXPECT_EQUAL(arcs[state][letter], target);
            }
            size_t border = state - (state > 0);
            while (memcmp(pattern, pattern + state - border, border) != 0)
                border--;
            EXPECT_EQUAL(recogniser.states[state].border, border);
        }
        graph_free(&graph);
        recogniser_free(&recogniser);
    }
}

static sufex_status build_all(void *context)
{
    const struct sample *sample = context;
    struct forest forest = forest_of(sample->document, sample->segments);
    struct unfolded unfolded = {0};
    struct recogniser recogniser = {0};
    struct completion completion;
    sufex_status status = unfold(&forest, STRUCTURE_AUTOMATON, NULL, &unfolded, NULL);
    if (status == SUFEX_OK)
        EXPECT_EQUAL(unfolded.graph.edge_count, 24);
    if (status == SUFEX_OK)
        status = recogniser_build(&recogniser, sample->text);
    if (status == SUFEX_OK)
        status = complete_pattern(sample->document, sample->segments, bytes_of("is"), &completion);
    if (status == SUFEX_OK)
        EXPECT_EQUAL(completion.count, 2);
    unfolded_free(&unfolded);
    recogniser_free(&recogniser);
    return status;
}

TEST(structures_survive_any_failed_allocation)
{
    struct sample sample = sample_of_string("mississippi", 4);
    starve(build_all, &sample);
    sample_free(&sample);
}
