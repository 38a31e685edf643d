/* Keeps a document indexed as it arrives. One job indexes the tail while another merges older
 * segments, so a long merge never lets the tail grow long. */
#ifndef APP_INDEXER_H
#define APP_INDEXER_H

#include "app/job.h"
#include "corpus/corpus.h"

struct indexer {
    struct corpus *corpus;
    struct jobs *jobs;
    struct segments *segments; /* the corpus's, as of the last update */
    struct job *tail, *merge;
    bool stopped;     /* no more is indexed: the rest is scanned */
    bool merges_fail; /* there is no memory for them */
    position_t seen;  /* the document's length when it last grew */
    double started_at, grown_at, tail_started_at;
    double seconds; /* that the jobs on the tail have taken */
};

/* Whether more text may come. */
enum growth {
    GROWTH_LOADING,
    GROWTH_FOLLOWING,
    GROWTH_ENDED,
};

void indexer_start(struct indexer *indexer, struct corpus *corpus, struct jobs *jobs);
void indexer_stop(struct indexer *indexer);

/* Collects finished work and starts more. Fails once, when indexing has to stop. Lowers `*deadline`
 * to when it wants to be called again. */
sufex_status indexer_update(struct indexer *indexer, enum growth growth, double *deadline,
                            struct failure *failure);

#endif
