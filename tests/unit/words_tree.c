/* The word tree, against searches and against the tables. */
#include "unit/words_support.h"

/* A node's children are the first rows of the table for its phrase. Returns the count of the
 * commonest branch that was left out. */
static uint32_t expect_children(const struct word_tree *tree, uint32_t node, struct bytes phrase)
{
    const struct word_query query = {
        .question = !phrase.length ? WORDS_LIST
                    : tree->left   ? WORDS_BEFORE
                                   : WORDS_AFTER,
        .pattern = phrase,
    };
    struct word_table table;
    EXPECT_OK(word_table_build(tree->index, &query, NULL, &table, NULL));
    EXPECT_EQUAL(tree->nodes[node].branches, table.count);
    struct buffer text = {0};
    size_t row = 0;
    for (uint32_t child = tree->nodes[node].first_child; child;
         child = tree->nodes[child].next_sibling, row++) {
        EXPECT(row < table.count, "too many children");
        EXPECT_EQUAL(tree->nodes[child].parent, node);
        buffer_clear(&text);
        word_row_text(&table, &table.rows[row], &text);
        EXPECT(bytes_equal(buffer_bytes(&text), word_node_text(tree, child)), "no '%s'",
               buffer_string(&text));
    }
    EXPECT(row || !table.count, "a branch stops short");
    const uint32_t left_out = row < table.count ? table.rows[row].count : 0;
    buffer_free(&text);
    word_table_free(&table);
    return left_out;
}

static void expect_tree(const struct document *document, struct word_index *index,
                        const struct word_tree_query *query)
{
    struct word_tree tree;
    EXPECT_OK(word_tree_build(index, query, NULL, &tree));
    struct buffer phrase = {0};
    uint32_t leaves = 0, left_out = 0, least_sibling = UINT32_MAX;
    for (uint32_t node = 0; node < tree.count; node++) {
        const struct word_node *here = &tree.nodes[node];
        buffer_clear(&phrase);
        const bool whole = word_node_phrase(&tree, node, &phrase);
        if (phrase.length)
            EXPECT_EQUAL(here->count, count_by_search(document, buffer_bytes(&phrase),
                                                      (struct match_options){0}, whole));
        EXPECT(here->depth <= query->depth, "too deep");
        const uint32_t missing =
            here->depth < query->depth ? expect_children(&tree, node, buffer_bytes(&phrase)) : 0;
        left_out = MAX(left_out, missing);
        leaves += !here->first_child;
        if (here->next_sibling)
            least_sibling = MIN(least_sibling, tree.nodes[here->next_sibling].count);
    }
    EXPECT(left_out ? leaves == query->leaves : leaves <= query->leaves, "%u leaves", leaves);
    EXPECT(left_out <= least_sibling, "a branch of %u gave way to one of %u", left_out,
           least_sibling);
    buffer_free(&phrase);
    word_tree_free(&tree);
}

TEST(a_word_tree_has_the_commonest_branches_with_true_counts)
{
    static const char *const PATTERNS[] = {"", "a", "A b", "a,", "(a", "中", "国。", "absent"};
    uint64_t seed = 9;
    for (int trial = 0; trial < 24; trial++) {
        struct document *document = awkward_document(trial % 2, &seed);
        struct word_index *index =
            word_index_of(document, (struct word_options){.one_question = trial % 3 == 0});
        for (size_t i = 0; i < 2 * COUNT_OF(PATTERNS); i++) {
            struct word_tree_query query = {.pattern = bytes_of(PATTERNS[i / 2]), .left = i % 2};
            query.leaves = 1 + (uint32_t)random_below(&seed, 12);
            query.depth = 1 + (uint32_t)random_below(&seed, 4);
            expect_tree(document, index, &query);
        }
        word_index_release(index);
        document_close(document);
    }
}
