/* Grows a word tree to the size of its panel, lays it out, and saves it. */
#include "tui/panels/word_tree_model.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "draw/export.h"
#include "draw/numbers.h"
#include "draw/quote.h"
#include "draw/table.h"

/* What a word takes on average, with its count and its joint. */
#define COLUMNS_A_WORD 10
#define WORD_COLUMNS_MAX 20

/* Places a node and all below it, and returns the last line that they take. It recurses as deep as
 * the tree, which the panel's width bounds. */
static int place_node(struct word_tree_model *model, uint32_t number, int line, int start)
{
    const struct word_node *nodes = model->tree.nodes, *node = &nodes[number];
    const int width = glyph_width(word_node_text(&model->tree, number), WORD_COLUMNS_MAX);
    struct word_place *place = &model->places[number];
    *place = (struct word_place){line, start, .word_end = start + MIN(width, WORD_COLUMNS_MAX)};

    /* Words that always come together share one count, after the last of them. 1 is left out. */
    const bool chained = node->first_child && nodes[node->first_child].count == node->count;
    const int digits = (int)strlen(number_grouped(node->count).text);
    place->end = place->word_end + (chained || node->count == 1 ? 0 : 1 + digits);
    int last = line;
    for (uint32_t child = node->first_child; child; child = nodes[child].next_sibling)
        last = place_node(model, child, child == node->first_child ? line : last + 1,
                          place->end + (chained ? 1 : WORD_JOINT_COLUMNS));
    return last;
}

static sufex_status work(void *data, struct task *task, struct failure *failure)
{
    (void)failure;
    struct word_tree_model *model = data;
    const struct word_tree_query query = {buffer_bytes(&model->pattern), model->left,
                                          (uint32_t)MAX(model->lines - 1, 1),
                                          (uint32_t)MAX(model->columns / COLUMNS_A_WORD, 1)};
    const sufex_status status = word_tree_build(model->words->index, &query, task, &model->tree);
    if (status != SUFEX_OK)
        return status;
    model->places = calloc(model->tree.count, sizeof *model->places);
    if (!model->places)
        return SUFEX_NO_MEMORY;
    const struct word_node *nodes = model->tree.nodes;
    int line = 0;
    for (uint32_t child = nodes[0].first_child; child; child = nodes[child].next_sibling)
        line = place_node(model, child, line + 1, WORD_JOINT_COLUMNS - 1);
    return SUFEX_OK;
}

static void dispose(void *data)
{
    struct word_tree_model *model = data;
    word_tree_free(&model->tree);
    free(model->places);
    buffer_free(&model->pattern);
    indexed_words_release(model->words);
    free(model);
}

struct job *word_tree_model_start(const struct panel_input *input, struct indexed_words *words,
                                  bool left, int lines, int columns)
{
    struct word_tree_model *model = calloc(1, sizeof *model);
    if (!model || !buffer_append(&model->pattern, input->pattern.data, input->pattern.length)) {
        free(model);
        return NULL;
    }
    model->words = indexed_words_retain(words);
    model->left = left;
    model->lines = lines;
    model->columns = columns;
    return job_start(input->jobs, work, model, dispose);
}

struct node_rows {
    const struct word_tree *tree;
    struct buffer *phrase;
};

static void read_row(const void *source, size_t row, union table_value values[TABLE_COLUMNS_MAX])
{
    const struct node_rows *rows = source;
    rows->phrase->length = 0;
    word_node_phrase(rows->tree, (uint32_t)row, rows->phrase);
    values[0].count = rows->tree->nodes[row].count;
    values[1].count = rows->tree->nodes[row].depth;
    values[2].text = buffer_bytes(rows->phrase);
}

static sufex_status save_rows(const struct word_tree *tree, const char *format, FILE *file)
{
    struct buffer phrase = {0};
    struct table table = {{{"count", .kind = COLUMN_COUNT},
                           {"depth", .kind = COLUMN_COUNT},
                           {"phrase", .kind = COLUMN_TEXT}},
                          .column_count = 3,
                          .row_count = tree->count,
                          .read = read_row,
                          .source = &(struct node_rows){tree, &phrase}};
    sufex_status status = table_sort(&table, 0);
    if (status == SUFEX_OK)
        status = table_print(&table, format, file);
    if (phrase.failed)
        status = SUFEX_NO_MEMORY;
    table_free(&table);
    buffer_free(&phrase);
    return status;
}

sufex_status word_tree_model_save(const struct word_tree_model *model, const char *format,
                                  FILE *file)
{
    const struct word_tree *tree = &model->tree;
    if (strcmp(format, "dot") != 0)
        return save_rows(tree, format, file);
    struct buffer out = {0};
    buffer_printf(&out, "digraph words {\n  rankdir=%s;\n  node [shape=plaintext];\n",
                  tree->left ? "RL" : "LR");
    for (uint32_t node = 0; node < tree->count; node++) {
        buffer_printf(&out, "  %" PRIu32 " [label=", node);
        quote_dot(&out, word_node_text(tree, node));
        buffer_printf(&out, "];\n");
        if (node > 0)
            buffer_printf(&out, "  %" PRIu32 " -> %" PRIu32 " [label=%" PRIu32 "];\n",
                          tree->nodes[node].parent, node, tree->nodes[node].count);
    }
    buffer_printf(&out, "}\n");
    return export_finish(&out, file);
}
