/* What a drawing gives in words below its picture. */
#include "tui/panels/drawing_notes.h"

#include <stdlib.h>

#include "base/utf8.h"

#define ENDS_SHOWN 6
#define LINKS_INDENT 7
#define WORD_COLUMNS 12

static struct bytes longest_of(const struct drawing_model *model, const struct panel_input *input,
                               uint32_t node)
{
    return part_bytes(input, locus_span(model->unfolded.nodes[node].longest));
}

/* The number that a state shows. */
static uint32_t number_of(const struct drawing_model *model, uint32_t state)
{
    const char *name = model->shown.nodes[state].name;
    return name[0] ? (uint32_t)strtoul(name, NULL, 10) : state;
}

void drawing_note_state(const struct drawing_model *model, const struct panel_input *input,
                        uint32_t state, struct canvas canvas, int row)
{
    const uint32_t link = model->shown.nodes[state].link;
    const struct bytes longest = longest_of(model, input, state);
    const size_t shorter = link == GRAPH_NONE ? 0 : model->unfolded.nodes[link].longest.length;
    size_t dropped = longest.length - MIN(shorter + 1, longest.length);
    dropped = model->characters ? utf8_start(longest.data, longest.length, dropped) : dropped;
    const int widest = canvas.columns / 5;
    int column = canvas_print(canvas, row, 1, STYLE_DIM, "(%u) ", number_of(model, state));
    column = part_ending(canvas, row, column, STYLE_STRONG, longest, widest);
    if (dropped > 0) {
        column = canvas_print(canvas, row, column, STYLE_DIM, " down to ");
        column =
            part_ending(canvas, row, column, STYLE_STRONG,
                        (struct bytes){longest.data + dropped, longest.length - dropped}, widest);
    }
    column = canvas_print(canvas, row, column, STYLE_DIM, " · ends at");
    const position_t length = segments_covered(input->segments);
    unsigned count = 0;
    for (position_t end = longest.length; end <= length && count <= ENDS_SHOWN; end++)
        if (bytes_equal(longest, part_bytes(input, (struct span){end - longest.length, end})))
            column = ++count > ENDS_SHOWN
                         ? canvas_print(canvas, row, column, STYLE_DIM, " …")
                         : canvas_print(canvas, row, column, STYLE_PLAIN, " %u", (unsigned)end - 1);
    /* The end of the row may go to the arrows that show where the drawing goes on. */
    if (link != GRAPH_NONE &&
        column + canvas_measure(bytes_of(" · link ⇢ (0) ←→")) <= canvas.columns)
        canvas_print(canvas, row, column, STYLE_DIM, " · link ⇢ (%u)", number_of(model, link));
}

/* A state is named by its number, and a tree's node by its string. Returns the next column. */
static int draw_name(const struct drawing_model *model, const struct panel_input *input,
                     uint32_t node, enum style style, struct canvas canvas, int column)
{
    if (!structure_is_tree(model->params.structure))
        return canvas_print(canvas, 0, column, style, "%u", number_of(model, node));
    if (node == 0)
        return canvas_print(canvas, 0, column, style, "root");
    return part_string(canvas, 0, column, style, longest_of(model, input, node), WORD_COLUMNS);
}

static int draw_link(const struct drawing_model *model, const struct panel_input *input,
                     uint32_t node, enum style style, struct canvas canvas, int column)
{
    column = draw_name(model, input, node, style, canvas, column);
    column = canvas_print(canvas, 0, column, style, " ⇢ ");
    return draw_name(model, input, model->shown.nodes[node].link, style, canvas, column);
}

/* The node that comes at `place` in the table, or GRAPH_NONE if that has no link worth listing. */
static uint32_t listed_node(const struct drawing_model *model, uint32_t place)
{
    const struct graph *graph = &model->shown;
    const bool tree = structure_is_tree(model->params.structure);
    uint32_t node = tree ? place : 0;
    while (!tree && number_of(model, node) != place)
        node++;
    const bool leaf = tree && model->unfolded.nodes[node].longest.count == 1;
    return leaf || graph->nodes[node].link == GRAPH_NONE ? GRAPH_NONE : node;
}

void drawing_note_links(const struct drawing_model *model, const struct panel_input *input,
                        const enum style *styles, struct canvas canvas)
{
    const struct canvas ruler = {.columns = canvas.columns};
    int row = 0, column = LINKS_INDENT;
    canvas_print(canvas, 0, 1, STYLE_DIM, "links");
    for (uint32_t place = 1; place < model->shown.node_count && row < canvas.rows; place++) {
        const uint32_t node = listed_node(model, place);
        if (node == GRAPH_NONE)
            continue;
        if (column + draw_link(model, input, node, STYLE_PLAIN, ruler, 0) + 2 > canvas.columns) {
            if (++row == canvas.rows)
                canvas_print(canvas, row - 1, column - 2, STYLE_DIM, "…");
            column = LINKS_INDENT;
        }
        const struct canvas line =
            canvas_window(canvas, (struct rectangle){row, 0, 1, canvas.columns});
        column = draw_link(model, input, node, styles[node], line, column) + 3;
    }
}
