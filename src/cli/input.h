/* The document that a subcommand reads, with its saved index if it has a fresh one. */
#ifndef CLI_INPUT_H
#define CLI_INPUT_H

#include "cli/options.h"
#include "cli/report.h"

struct input {
    struct corpus *corpus;
    struct corpus *real;       /* if `corpus` is its folded text; or NULL */
    struct document *document; /* the corpus's */
    struct segments *segments; /* NULL, or those of the saved index, until input_index() */
    struct task task;          /* honours --threads */
    bool damaged;              /* the saved index was, and has been given up */
};

/* Loads the remaining operands, or standard input if there are none, as one document. Guesses, an
 * index that cannot be used, and errors are reported on standard error. Set
 * options->document.lines first if places are needed. Close the input whatever this returns. */
enum outcome input_open(struct input *input, const struct options *options);

/* The same, but with -i, -s or --loose the input is then the folded text. */
enum outcome input_open_folded(struct input *input, const struct options *options);

/* Where a position of such an input is in the real text. */
position_t input_real_position(const struct input *input, position_t position);

/* The steps of input_open(): opening the document; loading it; and the part of that which says
 * what was guessed. */
enum outcome input_start(struct input *input, const struct options *options);
enum outcome input_load(struct input *input);
void input_tell_notices(const struct input *input);

/* Ask after working out an answer from the segments, and before printing it. True if the saved
 * index has turned out damaged: it is named and given up, and the work must be done again. */
bool input_retry(struct input *input);

/* Reads all of the saved index, if there is one and that has not been done. A damaged one is named
 * and its segments are given up. input_open() does this for one that is small. */
enum outcome input_check(struct input *input);

/* Indexes in memory whatever the segments do not cover. With `whole`, makes one segment of it all
 * (none for an empty document), or refuses by naming the limit; a saved index is checked first,
 * since all of it is going to be read. */
enum outcome input_index(struct input *input, bool whole);

/* The same without `whole`, but what does not fit is left to be scanned. A notice says so if the
 * user `asked` for the index. */
enum outcome input_index_what_fits(struct input *input, bool asked);

/* Frees the input. Returns `outcome`, or an error if the file changed while it was being read or
 * input_retry() has not been asked about damage. */
enum outcome input_close(struct input *input, enum outcome outcome);

#endif
