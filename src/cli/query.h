/* What count and find share: the patterns, the document, and the choice of an engine. */
#ifndef CLI_QUERY_H
#define CLI_QUERY_H

#include "cli/input.h"
#include "search/matches.h"

struct query {
    const struct options *options;
    struct input input;
    const struct matcher *matcher; /* the lesson's, if the engine is one */
    struct bytes *typed;           /* the one pattern, or each line of the list */
    struct bytes *patterns;        /* the same, as the document would hold them */
    size_t count;
    struct buffer prepared;
    struct document *list;
    struct document *records; /* the list, if it is FASTA or FASTQ: `typed` has its sequences */
    struct buffer respelled;  /* for one pass over a text that has both T and U: the text with T */
};

/* Takes the pattern from the operands and loads the rest. Close it whatever this returns. */
enum outcome query_open(struct query *query, struct options *options);
enum outcome query_close(struct query *query, enum outcome outcome);

/* The two steps of query_open(). The input may be started between them. */
enum outcome query_start(struct query *query, struct options *options);
enum outcome query_load(struct query *query);

/* Sets `prepared` to a typed pattern as the document would hold it. */
sufex_status query_prepare(const struct query *query, struct bytes typed, struct buffer *prepared);

/* As report_status(), but says where in the list the pattern stands. */
enum outcome query_report(const struct query *query, size_t number, sufex_status status,
                          const struct failure *failure);

/* All matches of one pattern. Release them whatever this returns. */
enum outcome query_run(struct query *query, size_t number, struct matches **matches);

/* Their number alone, which a compact index knows sooner. */
enum outcome query_count(struct query *query, size_t number, uint64_t *count);

/* Whether one pass of Aho-Corasick over `text` is the way to answer the whole list. */
bool query_in_one_pass(struct query *query, struct bytes *text);

/* What a pattern is called in the output: the name of its record, or else what was typed. */
struct bytes query_label(const struct query *query, size_t number);

/* Appends users' text: on a terminal with control characters made visible, elsewhere as it is. */
void append_shown(struct buffer *line, struct bytes text, bool terminal);

#endif
