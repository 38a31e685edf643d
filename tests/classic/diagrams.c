/* Diagrams, read back from their cells as a person would read them. */
#include <stdlib.h>
#include <string.h>

#include "classic/plain.h"
#include "classic/structures/cdawg.h"
#include "classic/structures/mccreight.h"
#include "classic/structures/suffix_automaton.h"
#include "classic/tracing.h"
#include "draw/diagram.h"
#include "lessons/runner.h"
#include "support/starve.h"

/* Draws a graph with the first links on the way from `start`, and traces it. Returns how many of
 * those links are left out. */
static size_t expect_legible(const struct graph *graph, enum diagram_shape shape, uint32_t start,
                             int links)
{
    struct diagram *diagram;
    EXPECT_OK(diagram_create(
        graph, (struct diagram_options){shape, links > 0, .rows = 12, .columns = 80}, &diagram));
    const struct rectangle extent = diagram_extent(diagram);
    struct canvas canvas = canvas_create(extent.rows, extent.columns);
    struct scene scene = {0};
    scene_figure(&scene, extent, shape == DIAGRAM_TREE);
    for (uint32_t node = 0; node < graph->node_count; node++)
        scene_node(&scene, &(struct scene_node){node, .place = diagram_place(diagram, node)});
    for (size_t number = 0; number < graph->edge_count; number++) {
        struct scene_arc arc = {graph->edges[number].from, graph->edges[number].to,
                                .kind = ARC_PLAIN};
        scene_label(arc.label, graph->edges[number].label);
        scene_arc(&scene, &arc);
    }
    enum style styles[DIAGRAM_NODES_MAX] = {STYLE_PLAIN};
    for (uint32_t node = start; links-- > 0 && graph->nodes[node].link != GRAPH_NONE;
         node = graph->nodes[node].link) {
        styles[node] = STYLE_ACCENT;
        scene_arc(&scene, &(struct scene_arc){node, graph->nodes[node].link, .kind = ARC_LINK});
    }
    EXPECT_OK(diagram_draw(diagram, &(struct diagram_scene){graph, .links = styles}, canvas, 0, 0));
    const size_t missing = expect_traceable(canvas, &scene, scene.figures);
    scene_free(&scene);
    canvas_free(&canvas);
    diagram_free(diagram);
    return missing;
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

static word_graph_builder *const BUILDERS[] = {mccreight_build, suffix_automaton_build,
                                               cdawg_build};

static enum diagram_shape shape_of(word_graph_builder *build)
{
    return build == mccreight_build ? DIAGRAM_TREE : DIAGRAM_AUTOMATON;
}

TEST(every_arc_and_link_can_be_followed)
{
    uint8_t text[14];
    uint64_t seed = 11;
    size_t missing = 0;
    for (unsigned turn = 0; turn < 180; turn++) {
        const size_t length = 1 + random_below(&seed, sizeof text);
        make_text(text, length, turn % 5 ? TEXT_BINARY : TEXT_DNA, &seed);
        struct graph graph = graph_of(BUILDERS[turn % 3], (struct bytes){text, length});
        missing += expect_legible(&graph, shape_of(BUILDERS[turn % 3]),
                                  (uint32_t)random_below(&seed, graph.node_count), (int)(turn % 4));
        graph_free(&graph);
    }
    ck_assert_uint_le(missing, 10); /* of some 200 */
}

TEST(each_link_of_mississippi_is_drawn_from_its_source_to_its_target)
{
    for (size_t kind = 0; kind < COUNT_OF(BUILDERS); kind++) {
        struct graph graph = graph_of(BUILDERS[kind], bytes_of("mississippi"));
        for (uint32_t node = 1; node < graph.node_count; node++)
            EXPECT(expect_legible(&graph, shape_of(BUILDERS[kind]), node, 1) == 0,
                   "structure %zu lacks the link of %u", kind, node);
        graph_free(&graph);
    }
}

/* The places of a lesson's nodes, for as long as its figure only grows. */
struct watch {
    const char *name;
    struct rectangle places[DIAGRAM_NODES_MAX];
    size_t count, missing_links;
    bool growing;
};

static void trace_step(void *context, const struct slide *slide)
{
    struct watch *watch = context;
    const struct scene *scene = slide->scene;
    for (size_t figure = 0; figure < scene->figure_count; figure++)
        watch->missing_links += expect_traceable(slide->canvas, scene, &scene->figures[figure]);
    watch->growing &= !slide->line || strcmp(slide->line, "done") != 0;
    for (size_t node = 0; watch->growing && node < scene->node_count; node++) {
        const struct rectangle place = scene->nodes[node].place;
        EXPECT(node >= watch->count || memcmp(&place, &watch->places[node], sizeof place) == 0,
               "node %zu jumps at step %zu of %s", node, slide->steps, watch->name);
        watch->places[node] = place;
    }
    watch->count = scene->node_count;
}

TEST(growing_figures_hold_still_and_every_step_can_be_traced)
{
    static const char *const TEXTS[] = {NULL, "mississippi", "aaaa", "abbabaab$"};
    struct runner *runner = runner_create();
    struct scene scene = {0};
    for (const struct lesson *lesson = STRUCTURES_CHAPTER.lessons; lesson->name; lesson++) {
        for (size_t i = 0; i < COUNT_OF(TEXTS); i++) {
            const struct lesson_options options =
                lesson_options_of(lesson, &(struct lesson_request){.text = TEXTS[i]});
            struct watch watch = {lesson->name, .growing = true};
            runner->slide.show = NULL;
            runner->slide.positions = i == 3;
            EXPECT_OK(runner_prepare(runner, lesson, &options, NULL));
            runner->slide.show = trace_step;
            runner->slide.context = &watch;
            runner->slide.scene = &scene;
            EXPECT_OK(runner_run(runner, 0, SIZE_MAX, NULL));
            EXPECT(watch.count > 0 && (i > 1 || watch.missing_links == 0),
                   "%s leaves out %zu links of text %zu", lesson->name, watch.missing_links, i);
        }
    }
    scene_free(&scene);
    runner_free(runner);
}

TEST(the_figures_of_every_example_can_be_traced)
{
    struct runner *runner = runner_create();
    struct scene scene = {0};
    runner->slide.scene = &scene;
    for (size_t number = 0; number < lesson_count(); number++) {
        const struct lesson *lesson = lesson_at(number, NULL);
        const struct lesson_options options =
            lesson_options_of(lesson, &(struct lesson_request){0});
        struct watch watch = {lesson->name, .growing = false};
        EXPECT_OK(runner_prepare(runner, lesson, &options, NULL));
        EXPECT_OK(runner_show(runner, 0, SIZE_MAX, trace_step, &watch));
        EXPECT(watch.missing_links == 0, "%s leaves out a link", lesson->name);
    }
    scene_free(&scene);
    runner_free(runner);
}

TEST(loops_and_backward_arcs_can_be_followed)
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
        expect_legible(&graph, DIAGRAM_AUTOMATON, 0, 0);
        graph_free(&graph);
    }
}

TEST(mississippi_fits_a_small_terminal)
{
    for (size_t turn = 0; turn < 2 * COUNT_OF(BUILDERS); turn++) {
        struct graph graph = graph_of(BUILDERS[turn / 2], bytes_of("mississippi"));
        struct diagram *diagram;
        EXPECT_OK(diagram_create(&graph,
                                 (struct diagram_options){shape_of(BUILDERS[turn / 2]), turn % 2,
                                                          .rows = 20, .columns = 80},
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
    EXPECT_OK(diagram_draw(diagram, &(struct diagram_scene){.graph = &graph}, canvas, 0, 0));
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
        status = diagram_create(
            context, (struct diagram_options){shape, true, .rows = 20, .columns = 80}, &diagram);
        const enum style links[DIAGRAM_NODES_MAX] = {[2] = STYLE_ACCENT};
        if (status == SUFEX_OK)
            status = diagram_draw(diagram, &(struct diagram_scene){context, .links = links},
                                  (struct canvas){0}, 0, 0);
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
