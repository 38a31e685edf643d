/* The line set: the lines of a document that a filter chooses. A line is named by the position of
 * its first byte; a match belongs to the line on which it starts. In FASTA and FASTQ a line is a
 * record, even an empty one.
 *
 * It fills in any order: lines_look() finds a screenful anywhere, and lines_run() the rest. Any
 * number of threads may call any of these at once. Only those two search; the others answer
 * from what has been found, and suit the terminal thread. */
#ifndef SEARCH_RESULTS_LINES_H
#define SEARCH_RESULTS_LINES_H

#include "index/segments.h"
#include "search/query/options.h"
#include "text/document.h"

enum line_role {
    LINE_OR,  /* a line must have one of these, if there are any */
    LINE_AND, /* and each of these */
    LINE_NOT, /* and none of these */
};

struct line_term {
    enum line_role role;
    struct bytes text; /* as document_prepare() gives it; an empty term is left out */
    struct match_options options;
};

struct line_filter {
    const struct line_term *terms;
    size_t count;
    bool invert; /* choose the other lines */
};

struct line_set;

/* Copies the filter, retains `segments` (which may be NULL), and does no work that grows with the
 * document. The document must outlive the set. Fails as searcher_matches() does. */
sufex_status lines_create(const struct document *document, struct segments *segments,
                          struct line_filter filter, struct line_set **lines,
                          struct failure *failure);
struct line_set *lines_retain(struct line_set *lines);
void lines_release(struct line_set *lines);

/* Whether the document has since turned out to have other letters: make the set again. */
bool lines_outdated(const struct line_set *lines);

/* Searches outward from `position` until the `after` chosen lines that start at or after it are
 * known, and the `before` that start before it, or as many as there are. */
sufex_status lines_look(struct line_set *lines, position_t position, uint64_t before,
                        uint64_t after, struct task *task, struct failure *failure);

/* Searches all that is left, on every core, notifying the task as it goes. When the document has
 * grown, or after cancellation, another call goes on. The last lines keep their old answer until
 * then. */
sufex_status lines_run(struct line_set *lines, struct task *task, struct failure *failure);

/* Whether lines_run() has ended for the document's present length. */
bool lines_final(const struct line_set *lines);

/* The chosen lines found so far. */
uint64_t lines_count(struct line_set *lines);

/* How many chosen lines start before `position`. False, with a lower bound, until all the text
 * before it has been searched. */
bool lines_rank(struct line_set *lines, position_t position, uint64_t *rank);

/* The chosen line with this ordinal, from 0. False if there is none, or none yet. */
bool lines_select(struct line_set *lines, uint64_t ordinal, position_t *start);

/* The lines that are shown around each chosen one. They stay within its file. Unless both are 0,
 * the document must have counted its lines. */
struct line_context {
    uint64_t before, after;
};

enum line_answer {
    LINE_FOUND,
    LINE_NONE,
    LINE_UNKNOWN, /* the text on the way has yet to be searched */
};

struct shown_line {
    position_t start;
    bool chosen; /* or else it is context */
};

/* The first line that is chosen or context and starts at or after `position`, and the last that
 * starts before it. To step, pass start + 1 to the one and start to the other. */
enum line_answer lines_next(struct line_set *lines, struct line_context context,
                            position_t position, struct shown_line *line);
enum line_answer lines_previous(struct line_set *lines, struct line_context context,
                                position_t position, struct shown_line *line);

/* Sets covered[i] to 1 for each byte line.start + i that lies in a match of a LINE_OR or LINE_AND
 * term that starts on that line. It reads the whole line. */
sufex_status lines_cover(const struct line_set *lines, struct span line, uint8_t *covered,
                         struct failure *failure);

/* How many lines the document has, as lines_count() would say of a filter without terms. The
 * document must have counted its lines. Costs a step for each file. */
uint64_t lines_total(const struct document *document);

#endif
