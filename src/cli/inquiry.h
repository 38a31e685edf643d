/* What count and find share: the patterns, the document, and the choice of an engine. */
#ifndef CLI_INQUIRY_H
#define CLI_INQUIRY_H

#include "cli/input.h"
#include "search/matches.h"

struct inquiry {
    const struct options *options;
    struct input input;
    const struct matcher *matcher; /* the lesson's, if the engine is one */
    struct bytes *typed;           /* the one pattern, or each line of the list */
    struct bytes *patterns;        /* the same, as the document would hold them */
    size_t count;
    struct buffer list, prepared;
    struct document *records; /* the list, if it is FASTA or FASTQ: `typed` has its sequences */
    struct buffer respelled;  /* for one pass over a text that has both T and U: the text with T */
    bool text_checked;        /* that of the saved index */
};

/* Takes the pattern from the operands and loads the rest. Close it whatever this returns. */
enum outcome inquiry_open(struct inquiry *inquiry, struct options *options);
enum outcome inquiry_close(struct inquiry *inquiry, enum outcome outcome);

/* All matches of one pattern. Release them whatever this returns. */
enum outcome inquiry_run(struct inquiry *inquiry, size_t number, struct matches **matches);

/* Whether one pass of Aho-Corasick over `text` is the way to answer the whole list. */
bool inquiry_in_one_pass(struct inquiry *inquiry, struct bytes *text);

/* What a pattern is called in the output: the name of its record, or else what was typed. */
struct bytes inquiry_label(const struct inquiry *inquiry, size_t number);

/* Appends users' text: on a terminal with control characters made visible, elsewhere as it is. */
void append_shown(struct buffer *line, struct bytes text, bool terminal);

#endif
