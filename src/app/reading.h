/* The open document and the work that goes on around it: loading, following, indexing, and saving
 * the index. */
#ifndef APP_READING_H
#define APP_READING_H

#include "app/indexer.h"

struct reading_request {
    const struct source *sources;
    size_t source_count;
    struct corpus_options options;
    const char *title; /* in place of the file's name, or NULL */
    bool scan_only, follow;
    unsigned threads;
};

struct reading {
    struct reading_request request;
    struct corpus *corpus;
    struct document *document; /* the corpus's */
    struct jobs *jobs;
    struct indexer indexer;
    struct job *load, *follow, *save;
    bool following;          /* asked for; the job starts once loading has ended */
    bool failed;             /* loading ended early: the text is incomplete */
    bool changed;            /* the file was rewritten under the text */
    uint64_t resets;         /* how often the segments were found damaged and dropped */
    struct failure shortage; /* why indexing has stopped, if it has */
    size_t notices_told;
    double checked_at;
    struct buffer news; /* for the user; whoever shows it clears it */
    bool bad_news;
};

/* Starts loading, and returns at once. Close the reading whatever this returns. */
sufex_status reading_open(struct reading *reading, const struct reading_request *request,
                          struct failure *failure);

/* Waits a moment if there is no text yet, so that the first frame is seldom empty. */
void reading_await_start(struct reading *reading);

/* Waits for all jobs to end; those of others must have been dropped. Then it may be closed. */
void reading_stop(struct reading *reading);
void reading_close(struct reading *reading);

/* Collects finished work and starts more. Lowers `*deadline` to when it wants to be called again.
 */
void reading_update(struct reading *reading, double *deadline);

/* Whether the saved index has turned out damaged since the last update. Whatever has been worked
 * out since then must not be shown. */
bool reading_misled(const struct reading *reading);

/* No more text is on its way for now. */
bool reading_rests(const struct reading *reading);

/* More text may yet come. */
bool reading_grows(const struct reading *reading);

/* The text is all there is for now, so a count of it needs no +. */
bool reading_whole(const struct reading *reading);

void reading_follow(struct reading *reading, bool wanted);
void reading_save(struct reading *reading);

struct reading_state {
    char words[64]; /* "indexing 42%", "indexed in 0.2 s" */
    unsigned progress;
};

struct reading_state reading_state(const struct reading *reading);

/* Why some of the text will get no index, and what to do about it; NULL if all of it will. */
const char *reading_why_unindexed(const struct reading *reading);

#endif
