/* Writes a tree or an automaton as text, DOT or JSON. */
#include "draw/export.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"
#include "draw/quote.h"

struct graph_writer {
    struct export export;
    FILE *file;
    struct buffer line;
};

/* Writes what `pending` holds and empties it. Its `failed` stays. */
static void export_flush(struct buffer *pending, FILE *file)
{
    if (pending->length > 0)
        fwrite(pending->data, 1, pending->length, file);
    pending->length = 0;
}

bool export_drain(struct buffer *pending, FILE *file)
{
    const size_t much = 65536;
    if (pending->length >= much && !pending->failed)
        export_flush(pending, file);
    return !pending->failed && !ferror(file);
}

sufex_status export_finish(struct buffer *pending, FILE *file)
{
    export_flush(pending, file);
    const bool failed = pending->failed;
    buffer_free(pending);
    return failed ? SUFEX_NO_MEMORY : SUFEX_OK;
}

/* Appends an edge's label, and returns whether it goes on. */
static bool append_label(struct graph_writer *writer, const struct graph_edge *edge,
                         void (*quote)(struct buffer *, struct bytes))
{
    struct bytes label = edge->label;
    if (writer->export.cut_labels)
        label.length = utf8_start(label.data, label.length, EXPORT_LABEL_MAX);
    quote(&writer->line, label);
    return label.length < edge->label.length;
}

static void write_text_node(struct graph_writer *writer, uint32_t number)
{
    const struct graph_node *node = &writer->export.graph->nodes[number];
    const struct unfolded_node *about = writer->export.about;
    buffer_printf(&writer->line, "%" PRIu32, number);
    if (about)
        buffer_printf(&writer->line, "  count %" PRIu64, about[number].longest.count);
    if (node->link != GRAPH_NONE)
        buffer_printf(&writer->line, "  link %" PRIu32, node->link);
    buffer_printf(&writer->line, "%s%s\n", node->terminal ? "  terminal" : "",
                  about && about[number].partial ? "  partial" : "");
    export_flush(&writer->line, writer->file);
}

static void append_text_edge(struct graph_writer *writer, const struct graph_edge *edge,
                             size_t level)
{
    buffer_printf(&writer->line, "%*s", (int)(2 * level), "");
    const bool cut = append_label(writer, edge, quote_json);
    buffer_printf(&writer->line, "%s -> ", cut ? "..." : "");
}

static void write_text_automaton(struct graph_writer *writer)
{
    const struct graph *graph = writer->export.graph;
    size_t edge = 0;
    for (uint32_t node = 0; node < graph->node_count; node++) {
        write_text_node(writer, node);
        for (; edge < graph->edge_count && graph->edges[edge].from == node; edge++) {
            append_text_edge(writer, &graph->edges[edge], 1);
            buffer_printf(&writer->line, "%" PRIu32 "\n", graph->edges[edge].to);
        }
    }
}

static void write_text_tree(struct graph_writer *writer)
{
    const struct graph *graph = writer->export.graph;
    size_t *next_edge = calloc(graph->node_count, sizeof *next_edge);
    uint32_t *path = calloc(graph->node_count, sizeof *path);
    if (next_edge && path) {
        for (size_t edge = graph->edge_count; edge-- > 0;)
            next_edge[graph->edges[edge].from] = edge;
        write_text_node(writer, 0);
        for (size_t level = 1; level > 0;) {
            const size_t edge = next_edge[path[level - 1]]++;
            if (edge >= graph->edge_count || graph->edges[edge].from != path[level - 1]) {
                level--;
                continue;
            }
            append_text_edge(writer, &graph->edges[edge], level);
            write_text_node(writer, graph->edges[edge].to);
            path[level++] = graph->edges[edge].to;
        }
    } else {
        writer->line.failed = true;
    }
    free(next_edge);
    free(path);
}

static void write_dot(struct graph_writer *writer)
{
    const struct graph *graph = writer->export.graph;
    const struct unfolded_node *about = writer->export.about;
    struct buffer *line = &writer->line;
    buffer_printf(line, "digraph sufex {\n  rankdir=LR;\n  node [shape=circle];\n");
    for (uint32_t node = 0; node < graph->node_count; node++) {
        buffer_printf(line, "  %" PRIu32 "%s%s;\n", node,
                      graph->nodes[node].terminal ? " [shape=doublecircle]" : "",
                      about && about[node].partial ? " [style=dotted]" : "");
        export_flush(line, writer->file);
    }
    for (size_t i = 0; i < graph->edge_count; i++) {
        const struct graph_edge *edge = &graph->edges[i];
        buffer_printf(line, "  %" PRIu32 " -> %" PRIu32 " [label=", edge->from, edge->to);
        const bool cut = append_label(writer, edge, quote_dot);
        buffer_printf(line, "%s];\n", cut ? " + \"…\"" : "");
        export_flush(line, writer->file);
    }
    buffer_printf(line, "  edge [style=dashed, color=gray, constraint=false];\n");
    for (uint32_t node = 0; node < graph->node_count; node++)
        if (graph->nodes[node].link != GRAPH_NONE)
            buffer_printf(line, "  %" PRIu32 " -> %" PRIu32 ";\n", node, graph->nodes[node].link);
    buffer_printf(line, "}\n");
}

static void append_json_node(struct graph_writer *writer, uint32_t number)
{
    const struct graph_node *node = &writer->export.graph->nodes[number];
    struct buffer *line = &writer->line;
    buffer_printf(line, "{\"id\": %" PRIu32 ", \"terminal\": %s, \"link\": ", number,
                  node->terminal ? "true" : "false");
    if (node->link == GRAPH_NONE)
        buffer_printf(line, "null");
    else
        buffer_printf(line, "%" PRIu32, node->link);
    if (writer->export.about) {
        const struct unfolded_node *about = &writer->export.about[number];
        buffer_printf(line, ", \"count\": %" PRIu64, about->longest.count);
        if (!about->longest.cut)
            buffer_printf(line, ", \"length\": %" PRIu64, about->longest.length);
        if (about->partial)
            buffer_printf(line, ", \"partial\": true");
    }
    buffer_printf(line, "}");
}

static void write_json(struct graph_writer *writer)
{
    const struct graph *graph = writer->export.graph;
    struct buffer *line = &writer->line;
    buffer_printf(line, "{\"nodes\": [");
    for (uint32_t node = 0; node < graph->node_count; node++) {
        buffer_printf(line, "%s\n  ", node ? "," : "");
        append_json_node(writer, node);
        export_flush(line, writer->file);
    }
    buffer_printf(line, "\n], \"edges\": [");
    for (size_t i = 0; i < graph->edge_count; i++) {
        const struct graph_edge *edge = &graph->edges[i];
        buffer_printf(line, "%s\n  {\"from\": %" PRIu32 ", \"to\": %" PRIu32 ", \"label\": ",
                      i ? "," : "", edge->from, edge->to);
        const bool cut = append_label(writer, edge, quote_json);
        buffer_printf(line, "%s}", cut ? ", \"cut\": true" : "");
        export_flush(line, writer->file);
    }
    buffer_printf(line, "\n]}\n");
}

sufex_status export_graph(struct export export, const char *format, FILE *file)
{
    struct graph_writer writer = {export, file, {0}};
    if (strcmp(format, "json") == 0)
        write_json(&writer);
    else if (strcmp(format, "dot") == 0)
        write_dot(&writer);
    else if (export.tree)
        write_text_tree(&writer);
    else
        write_text_automaton(&writer);
    return export_finish(&writer.line, file);
}

sufex_status export_unfolded(const struct unfolded *unfolded, enum structure structure, bool part,
                             const char *format, FILE *file)
{
    const struct export export = {&unfolded->graph, unfolded->nodes, structure_is_tree(structure),
                                  part};
    return export_graph(export, format, file);
}

sufex_status export_structure(struct forest *forest, enum structure structure,
                              const struct bytes *pattern, const char *format, FILE *file,
                              struct failure *failure)
{
    struct unfolded unfolded = {0};
    sufex_status status = unfold(forest, structure, pattern, &unfolded, failure);
    if (status == SUFEX_OK)
        status = export_unfolded(&unfolded, structure, pattern != NULL, format, file);
    unfolded_free(&unfolded);
    return status;
}
