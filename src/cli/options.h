/* The command line, parsed. One table of options serves every subcommand and its help. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include <stdio.h>

#include "corpus/corpus.h"
#include "search/query/options.h"
#include "search/results/lines.h"

/* The subcommands, as bits, to say which of them take an option. */
enum {
    FOR_VIEW = 1 << 0,
    FOR_COUNT = 1 << 1,
    FOR_FIND = 1 << 2,
    FOR_EDIT = 1 << 3,
    FOR_DUMP = 1 << 4,
    FOR_STATS = 1 << 5,
    FOR_REPEATS = 1 << 6,
    FOR_COMMON = 1 << 7,
    FOR_INDEX = 1 << 8,
    FOR_LESSON = 1 << 9,
    FOR_WORDS = 1 << 10,
};

struct given_number {
    uint32_t value;
    bool given;
};

/* The options that choose whole lines. */
struct filter_options {
    bool lines; /* --lines, or any of the others */
    bool invert;
    struct line_term *terms; /* each --or, --and and --not, as typed, with the match options */
    size_t count;
    struct given_number after, before, around;
    struct line_context context; /* what those three come to */
    bool grouped;                /* one of them was given, even as 0 */
};

/* An option that was not given is NULL, 0 or false. */
struct options {
    /* The operands and each --text and --files-from, in the order given. */
    struct source *operands;
    size_t operand_count;

    struct document_options document;
    struct glob_rule *globs; /* those of its choice of files */
    struct match_options match;
    struct filter_options filter;
    bool with_pattern;
    bool pager, quit_if_one_screen, pick;
    const char *pattern, *list;
    const char *engine, *index_path, *index_kind, *output, *input;
    const char *color, *format, *algorithm, *order;
    const char *after, *before, *near, *against;
    uint32_t length, window, skip_common;
    bool all, csv;
    uint32_t exercises, seed, step;
    bool quiz, label_positions, answers;
    struct given_number join;
    bool compare, unique, outermost, places, paf;
    uint64_t memory;
    uint32_t threads, min_count, min_length, top;
    bool no_index, follow, per_file, offsets, kwic, json, bed;
    bool check, force, print, list_lessons, sentinel, help, version;
};

/* Parses arguments[1] onwards for one subcommand. Free the options even after a failure. */
sufex_status options_parse(struct options *options, unsigned subcommand, int count,
                           char **arguments, struct failure *failure);
void options_free(struct options *options);

/* Removes the first operand that is not a --text or a list, and returns it; NULL if there is none.
 */
const char *options_take_word(struct options *options);

/* How the text is to be read and indexed. */
struct corpus_options options_for_corpus(const struct options *options);

/* Whether to use colour on standard output, by --color, NO_COLOR and what it is. */
bool options_colour(const struct options *options);

/* Lists the options of one subcommand. */
void options_describe(FILE *file, unsigned subcommand);

#endif
