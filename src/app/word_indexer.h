/* The document's word index, which is built in the background when a panel first asks for it, and
 * again when the text has grown, its words are folded otherwise, or a second text is named. */
#ifndef APP_WORD_INDEXER_H
#define APP_WORD_INDEXER_H

#include "analysis/words/words.h"
#include "app/job.h"
#include "corpus/corpus.h"

/* A word index, with the second text that must outlive it. It never changes. */
struct indexed_words {
    struct word_index *index;
    struct document *against; /* NULL if none was named, or if it could not be compared */
    struct failure refusal;   /* why not, or "" */
    uint64_t naming;          /* the indexer's, when it was built */
    atomic_size_t references;
};

struct indexed_words *indexed_words_retain(struct indexed_words *words);
void indexed_words_release(struct indexed_words *words); /* NULL is ignored */

/* Starts as {0}, with the corpus set. Others only read it. */
struct word_indexer {
    struct corpus *corpus;
    struct indexed_words *words; /* NULL until there are some; a growing text runs ahead of them */
    struct job *job;
    struct failure failure; /* why the last attempt failed, or "" */

    struct buffer against; /* the path of the second text; empty for none */
    uint64_t naming;       /* how often that has been set */

    /* Of the last attempt. */
    bool attempted, loose;
    position_t length;
};

/* Collects a finished index, and starts another if one is due and fits in the memory that the
 * corpus leaves. Returns `indexer->words`. */
struct indexed_words *word_indexer_update(struct word_indexer *indexer, struct jobs *jobs,
                                          const struct match_options *options);

/* Names the file that the next index is to be compared with. */
void word_indexer_compare(struct word_indexer *indexer, const char *path);
void word_indexer_close(struct word_indexer *indexer);

#endif
