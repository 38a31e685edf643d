/* Diagrams, read back from their cells as a person would read them. */
#include <stdlib.h>
#include <string.h>

#include "classic/plain.h"
#include "classic/structures/cdawg.h"
#include "classic/structures/mccreight.h"
#include "classic/structures/suffix_automaton.h"
#include "draw/diagram.h"
#include "support/starve.h"

enum way {
    RIGHT,
    DOWN,
    LEFT,
    UP,
    WAYS
};

/* The strokes with an arm, and the heads that point, each way. */
static const char *const ARMS[WAYS] = {"─╭╰├┬┴┼", "│╭╮├┤┬┼", "─╮╯┤┬┴┼", "│╰╯├┤┴┼"};
static const char *const HEADS[WAYS] = {"▶", "▼", "◀", "▲"};

struct reading {
    const struct diagram *diagram;
    struct canvas canvas;
    uint32_t source, target; /* the nodes that were reached without an arrowhead, and with one */
    unsigned sources, targets;
};

static uint32_t node_covering(const struct reading *reading, int row, int column)
{
    const uint32_t node = diagram_node_at(reading->diagram, row, column);
    const struct rectangle place = diagram_place(reading->diagram, node);
    return row == place.row && column >= place.column && column < place.column + place.columns
               ? node
               : GRAPH_NONE;
}

/* Follows every branch of a line, up to a node or to another label. */
static void follow(struct reading *reading, int row, int column, enum way way, bool headed)
{
    row += (way == DOWN) - (way == UP);
    column += (way == RIGHT) - (way == LEFT);
    const struct cell *cell = canvas_cell(reading->canvas, row, column);
    EXPECT(cell && cell->text[0] != ' ', "a loose end at %d, %d", row, column);
    const uint32_t node = node_covering(reading, row, column);
    const enum way back = (way + 2) % WAYS;
    if (node != GRAPH_NONE) {
        *(headed ? &reading->target : &reading->source) = node;
        ++*(headed ? &reading->targets : &reading->sources);
    } else if (strcmp(cell->text, HEADS[way]) == 0) {
        follow(reading, row, column, way, true);
    } else if (strstr(ARMS[back], cell->text)) {
        for (enum way on = 0; on < WAYS; on++)
            if (on != back && strstr(ARMS[on], cell->text))
                follow(reading, row, column, on, false);
    } else if (strstr("─│╌╎", cell->text)) {
        follow(reading, row, column, way, false);
    }
}

/* Each label must stand on a line from just its edge's source to just its target. */
static void expect_legible(const struct graph *graph, bool links)
{
    struct diagram *diagram;
    EXPECT_OK(diagram_create(graph, (struct diagram_options){DIAGRAM_AUTOMATON, links, 20, 80, 0},
                             &diagram));
    const struct rectangle extent = diagram_extent(diagram);
    struct canvas canvas = canvas_create(extent.rows, extent.columns);
    enum style styles[DIAGRAM_EDGES_MAX] = {STYLE_PLAIN};
    for (size_t number = 0; number < graph->edge_count; number++) {
        const struct graph_edge *edge = &graph->edges[number];
        styles[number] = STYLE_CURRENT;
        diagram_draw(diagram, &(struct diagram_styles){.edges = styles}, canvas, 0, 0);
        styles[number] = STYLE_PLAIN;
        int at = 0;
        while (at < extent.rows * extent.columns && canvas.cells[at].style != STYLE_CURRENT)
            at++;
        EXPECT(at < extent.rows * extent.columns, "edge %zu has no label", number);
        for (size_t i = 0; i < edge->label.length; i++)
            EXPECT_EQUAL((uint8_t)canvas.cells[at + (int)i].text[0], edge->label.data[i]);
        struct reading reading = {diagram, canvas, .sources = 0};
        const int row = at / extent.columns, column = at % extent.columns;
        follow(&reading, row, column, LEFT, false);
        follow(&reading, row, column + (int)edge->label.length - 1, RIGHT, false);
        if (reading.sources != 1 || reading.targets != 1 || reading.source != edge->from ||
            reading.target != edge->to) {
            struct buffer shown = {0};
            canvas_export(canvas, &shown);
            ck_abort_msg("%u to %u is misdrawn:\n%.3000s", edge->from, edge->to,
                         buffer_string(&shown));
        }
    }
    canvas_free(&canvas);
    diagram_free(diagram);
}

static struct graph graph_of(word_graph_builder *build, struct bytes text)
{
    struct word_graph built;
    struct graph graph = {0};
    EXPECT_OK(build(text, &built, NULL, NULL));
    EXPECT(word_graph_export(&built, text.length, &graph), "no memory");
    word_graph_free(&built);
    return graph;
}

TEST(every_arc_of_an_automaton_can_be_followed)
{
    uint8_t text[14];
    uint64_t seed = 11;
    for (unsigned turn = 0; turn < 160; turn++) {
        const size_t length = 1 + random_below(&seed, sizeof text);
        make_text(text, length, turn % 3 ? TEXT_BINARY : TEXT_DNA, &seed);
        struct graph graph =
            graph_of(turn % 2 ? cdawg_build : suffix_automaton_build, (struct bytes){text, length});
        expect_legible(&graph, turn % 4 < 2);
        graph_free(&graph);
    }
}

TEST(so_can_loops_and_backward_arcs)
{
    uint64_t seed = 13;
    for (unsigned turn = 0; turn < 60; turn++) {
        struct graph graph = {0};
        for (uint32_t state = 0; state <= turn % 8; state++) {
            graph_add_node(&graph, state == turn % 8, GRAPH_NONE);
            if (state > 0)
                graph_add_edge(&graph, state - 1, state, graph_letter('a'));
            graph_add_edge(&graph, state, (uint32_t)random_below(&seed, state + 1),
                           graph_letter('b'));
            graph_add_edge(&graph, state, (uint32_t)random_below(&seed, state + 1),
                           graph_letter('c'));
        }
        expect_legible(&graph, false);
        graph_free(&graph);
    }
}

TEST(mississippi_fits_a_small_terminal)
{
    word_graph_builder *const builders[] = {mccreight_build, suffix_automaton_build, cdawg_build};
    for (size_t turn = 0; turn < 2 * COUNT_OF(builders); turn++) {
        struct graph graph = graph_of(builders[turn / 2], bytes_of("mississippi"));
        struct diagram *diagram;
        EXPECT_OK(
            diagram_create(&graph,
                           (struct diagram_options){turn < 2 ? DIAGRAM_TREE : DIAGRAM_AUTOMATON,
                                                    turn % 2, 20, 80, 0},
                           &diagram));
        ck_assert_int_le(diagram_extent(diagram).rows, 20);
        ck_assert_int_le(diagram_extent(diagram).columns, 80);
        diagram_free(diagram);
        graph_free(&graph);
    }
}

TEST(labels_stay_text_and_nodes_can_be_clicked)
{
    struct graph graph = {0};
    const char *const labels[] = {"漢 字", "\033[", "abcdefghij"};
    graph_add_node(&graph, false, GRAPH_NONE);
    for (size_t i = 0; i < COUNT_OF(labels); i++)
        graph_add_edge(&graph, 0, graph_add_node(&graph, true, GRAPH_NONE), bytes_of(labels[i]));
    graph_name(&graph, 3, "7");
    struct diagram *diagram;
    EXPECT_OK(diagram_create(&graph, (struct diagram_options){.label_columns = 6}, &diagram));
    struct canvas canvas = canvas_create(5, 20);
    struct buffer shown = {0};
    diagram_draw(diagram, NULL, canvas, 0, 0);
    canvas_export(canvas, &shown);
    ck_assert_str_eq(buffer_string(&shown), "  ╭─漢␣字─●\n"
                                            "○─┼─^[[─●\n"
                                            "  ╰─abcde…─[7]\n");
    EXPECT_EQUAL(diagram_node_at(diagram, 0, 10), 1);
    EXPECT_EQUAL(diagram_node_at(diagram, 2, 5), 3);
    EXPECT_EQUAL(diagram_node_at(diagram, 0, 0), GRAPH_NONE);
    EXPECT_EQUAL(diagram_view(diagram, 3, 1, 6).column, 8);
    diagram_free(diagram);

    graph_add_edge(&graph, 1, 2, graph_letter('x'));
    EXPECT_EQUAL(diagram_create(&graph, (struct diagram_options){0}, &diagram), SUFEX_INVALID);
    while (graph.node_count <= DIAGRAM_NODES_MAX)
        graph_add_node(&graph, false, GRAPH_NONE);
    EXPECT_EQUAL(diagram_create(&graph, (struct diagram_options){0}, &diagram), SUFEX_TOO_LARGE);
    buffer_free(&shown);
    canvas_free(&canvas);
    graph_free(&graph);
}

static sufex_status draw_both_ways(void *context)
{
    sufex_status status = SUFEX_OK;
    for (enum diagram_shape shape = DIAGRAM_TREE; status == SUFEX_OK && shape <= DIAGRAM_AUTOMATON;
         shape++) {
        struct diagram *diagram;
        status =
            diagram_create(context, (struct diagram_options){shape, true, 20, 80, 0}, &diagram);
        diagram_free(diagram);
    }
    return status;
}

TEST(diagrams_survive_each_failed_allocation)
{
    struct graph graph = graph_of(mccreight_build, bytes_of("abab"));
    starve(draw_both_ways, &graph);
    graph_free(&graph);
}
