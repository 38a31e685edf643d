/* A text by its words: the commonest words and phrases, what follows, precedes and surrounds a
 * pattern, and the word tree.
 *
 * A word is what -w takes for one, folded. In scripts without spaces each character is a word, and
 * in sequences each residue. A phrase is words that only white space separates. So the count of
 * any row is that of a search for its phrase with -i and -s, and with -w if its words are spaced.
 *
 * The index is the text as word numbers, with the positions of each word: 8.5 bytes a word. It
 * never changes, and any number of threads may ask it at once. A question costs time in proportion
 * to the occurrences of its pattern's rarest word, so ask in a job. Positions here count words. */
#ifndef ANALYSIS_WORDS_WORDS_H
#define ANALYSIS_WORDS_WORDS_H

#include "search/query/options.h"
#include "text/document.h"

#define WORDS_MAX (UINT32_MAX - 1) /* in one index */
#define WORD_WINDOW_DEFAULT 5

typedef uint32_t word_position_t;

struct word_index;

struct word_options {
    struct match_options match;     /* of which only `loose` and `word_chars` count */
    const struct document *against; /* a second text, for WORDS_AGAINST only; or NULL */
    bool one_question; /* leave out the positions: half the memory, and a question reads it all */
};

/* Indexes the text that has been loaded so far. The document must outlive the index. Refuses, with
 * the cause, a text that has too many words or does not fit in memory. */
sufex_status word_index_build(const struct document *document, const struct word_options *options,
                              struct task *task, struct word_index **result,
                              struct failure *failure);
struct word_index *word_index_retain(struct word_index *index);
void word_index_release(struct word_index *index); /* NULL is ignored */

struct word_totals {
    position_t length; /* the bytes that were read */
    uint64_t words, different;
    size_t files;
    size_t memory;
};

struct word_totals word_index_totals(const struct word_index *index);

/* The words of one file. */
uint64_t word_index_file_words(const struct word_index *index, size_t file);

enum word_question {
    WORDS_LIST,    /* all words or phrases; with a pattern, the words that start with it */
    WORDS_AFTER,   /* those that directly follow the pattern */
    WORDS_BEFORE,  /* those that directly precede it */
    WORDS_NEAR,    /* the words in a window on each side of it, which may cross punctuation */
    WORDS_AGAINST, /* words or phrases, compared with the second text */
};

/* Highest first, and ties in byte order. Only WORDS_NEAR and WORDS_AGAINST have scores. */
enum word_order {
    WORDS_BY_COUNT,
    WORDS_BY_LIKELIHOOD,
    WORDS_BY_STRENGTH,
};

/* All zero asks for the whole word list. */
struct word_query {
    struct bytes pattern; /* as document_prepare() gives it; white space at its ends is ignored */
    enum word_question question;
    uint32_t length; /* the words of a row; 0 is 1 */
    uint32_t window; /* 0 is WORD_WINDOW_DEFAULT */
    enum word_order order;
    uint32_t top;         /* the most rows wanted; 0 for all */
    uint32_t min_count;   /* of a row */
    uint32_t skip_common; /* leave out rows made only of this many of the commonest words */
    bool both_strands;    /* for a list of k-mers, alone or against another */
};

struct word_row {
    uint32_t count;
    uint32_t other; /* near: its count in the whole text; against: in the second text */
    uint32_t files; /* in which `count` was counted */

    /* For the library. */
    word_position_t position;
    uint64_t key;
    double score;
};

/* It holds a reference to its index. */
struct word_table {
    struct word_row *rows;
    size_t count;
    uint64_t different;   /* the rows that there would be without `top` */
    uint64_t occurrences; /* of the pattern, for after, before and near */
    /* The sums of `count` and of `other` over all rows, shown or not. For near, they are the
     * positions in the windows and the words of the text. */
    uint64_t total, other_total;
    bool spaced; /* whether a search for the pattern, joined to a row, needs -w */

    struct word_index *index;
    struct word_query query; /* its pattern is `pattern`, and its defaults are filled in */
    struct buffer pattern;   /* folded */
    bool punctuated;         /* the pattern has punctuation on the side of the rows */
};

/* A pattern that does not occur gives no rows. One without a word, and options that do not go
 * together, are SUFEX_INVALID. Free the table whatever this returns. */
sufex_status word_table_build(struct word_index *index, const struct word_query *query,
                              struct task *task, struct word_table *table, struct failure *failure);
void word_table_free(struct word_table *table);

/* Appends a row's own words. */
void word_row_text(const struct word_table *table, const struct word_row *row, struct buffer *text);

/* Appends what to search for to find a row: after and before, it is joined to the pattern. Returns
 * whether that search needs -w. */
bool word_row_phrase(const struct word_table *table, const struct word_row *row,
                     struct buffer *phrase);

/* The four-cell log-likelihood ratio G² (Dunning, 1993), negative for a row that is rarer than
 * chance would have it. */
double word_row_likelihood(const struct word_table *table, const struct word_row *row);

/* Near: logDice (Rychlý, 2008). Against: the binary logarithm of the ratio of the two rates. */
double word_row_strength(const struct word_table *table, const struct word_row *row);

struct word_tree_query {
    struct bytes pattern; /* if it is empty, the branches of the root are all words */
    bool left;            /* branch to the left of the pattern */
    uint32_t leaves;      /* the most leaves, at least 1: one for each line of a drawing */
    uint32_t depth;       /* the most words on a branch, at least 1 */
};

/* Nodes are named by their place in the tree's array. The root is 0, which as a link means none. */
struct word_node {
    uint32_t count;    /* of the phrase from the root to here */
    uint32_t branches; /* the different words that come next, shown or not; 0 at the full depth */
    uint32_t depth;
    uint32_t parent, first_child, next_sibling; /* siblings are commonest first */
    word_position_t position;                   /* of its word, in the first occurrence */
};

/* It holds a reference to its index. */
struct word_tree {
    struct word_node *nodes;
    size_t count; /* at least 1: the root, whose count may be 0 */

    struct word_index *index;
    struct buffer pattern; /* folded */
    bool left, punctuated, spaced;
};

/* Grows the tree by the commonest branch that it lacks, until it has its leaves. A pattern without
 * a word gives only the root. Free the tree whatever this returns. */
sufex_status word_tree_build(struct word_index *index, const struct word_tree_query *query,
                             struct task *task, struct word_tree *tree);
void word_tree_free(struct word_tree *tree);

/* A node's word, which lives with the index; for the root, the pattern. */
struct bytes word_node_text(const struct word_tree *tree, uint32_t node);

/* Appends the pattern joined to the words from the root to a node. Returns whether a search for it
 * needs -w. */
bool word_node_phrase(const struct word_tree *tree, uint32_t node, struct buffer *phrase);

#endif
