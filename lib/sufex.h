/* libsufex: indexed search in files, and a pattern whose count follows each edit.
 *
 * An index is made from bytes in memory, and serves patterns that are edited. A corpus is made from
 * files, which are read and searched as the sufex command does it.
 *
 * Positions count bytes from 0. A call that fails changes nothing. Any number of threads may share
 * an index, a corpus or a task; a pattern or a set of matches serves one thread at a time. */
#ifndef SUFEX_H
#define SUFEX_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

typedef enum sufex_status {
    SUFEX_OK = 0,
    SUFEX_NO_MEMORY = 1,
    SUFEX_CANCELLED = 2,
    SUFEX_INVALID = 3,   /* an argument or the input makes no sense */
    SUFEX_TOO_LARGE = 4, /* past a documented limit */
    SUFEX_IO = 5,        /* the system could not read or write */
} sufex_status;

/* A constant string, such as "out of memory". */
const char *sufex_status_text(sufex_status status);

/* Bytes in memory */

typedef struct sufex_index sufex_index;
typedef struct sufex_pattern sufex_pattern;

/* Indexes `text`, which is not copied and must stay as it is until the index is freed. O(n).
 * `*index` is NULL after a failure. */
sufex_status sufex_index_create(const void *text, size_t length, sufex_index **index);

/* Free its patterns first. NULL is ignored. */
void sufex_index_free(sufex_index *index);

/* An empty pattern. `*pattern` is NULL after a failure. */
sufex_status sufex_pattern_create(const sufex_index *index, sufex_pattern **pattern);

/* NULL is ignored. */
void sufex_pattern_free(sufex_pattern *pattern);

/* Each edit takes O(log n), however long its span, and gives SUFEX_INVALID for a place outside the
 * pattern. */

/* Replaces `length` bytes at `position` by `text`: so also insert, delete and set. The search for
 * `text` is extra. */
sufex_status sufex_pattern_replace(sufex_pattern *pattern, uint64_t position, uint64_t length,
                                   const void *text, size_t text_length);

/* `to` counts in the pattern with the span taken out. */
sufex_status sufex_pattern_move(sufex_pattern *pattern, uint64_t position, uint64_t length,
                                uint64_t to);

/* `to` counts in the pattern as it was. */
sufex_status sufex_pattern_copy(sufex_pattern *pattern, uint64_t position, uint64_t length,
                                uint64_t to);

/* The first reversal also searches for the whole pattern backwards. */
sufex_status sufex_pattern_reverse(sufex_pattern *pattern, uint64_t position, uint64_t length);

/* Makes the pattern `times` copies of itself, in O(log times) edits' time. */
sufex_status sufex_pattern_repeat(sufex_pattern *pattern, uint64_t times);

/* Takes back the last edit; SUFEX_INVALID when the history holds no more. */
sufex_status sufex_pattern_undo(sufex_pattern *pattern);

uint64_t sufex_pattern_length(const sufex_pattern *pattern);

/* How often the pattern occurs, overlaps included; the empty pattern never does. O(1). */
uint64_t sufex_pattern_count(const sufex_pattern *pattern);

/* Where occurrence `number` starts; SUFEX_INVALID unless it is below the count. Occurrences are
 * numbered in the sorted order of their suffixes, not by position. O(1). */
sufex_status sufex_pattern_occurrence(const sufex_pattern *pattern, uint64_t number,
                                      uint64_t *position);

/* Progress, cancellation and errors */

/* Each long call below takes a task, which may be NULL. */
typedef struct sufex_task sufex_task;

/* Within one call `done` rises, and is 1 only when the call has succeeded. It is called from any of
 * the working threads, one at a time, and may call nothing here but sufex_task_cancel(). */
typedef void (*sufex_progress)(void *context, double done);

/* `progress` may be NULL. `*task` is NULL after a failure. */
sufex_status sufex_task_create(sufex_progress progress, void *context, sufex_task **task);

/* Makes every call with this task, now and later, give SUFEX_CANCELLED. It is safe in any thread
 * and in a signal handler. */
void sufex_task_cancel(sufex_task *task);

/* NULL is ignored. */
void sufex_task_free(sufex_task *task);

/* Why this thread's last failed call below failed, such as "a.txt: No such file or directory". It
 * may quote file names and patterns as they are, and holds until the next failure. */
const char *sufex_last_error(void);

/* Files */

typedef struct sufex_corpus sufex_corpus;

enum {
    SUFEX_OPEN_RAW = 1 << 0,
    SUFEX_OPEN_RECURSIVE = 1 << 1,
    SUFEX_OPEN_NO_INDEX = 1 << 2, /* ignore a saved index */
    SUFEX_OPEN_GITIGNORE = 1 << 3,
    SUFEX_OPEN_DOCUMENTS = 1 << 4,
};

typedef enum sufex_input {
    SUFEX_INPUT_AUTO = 0,
    SUFEX_INPUT_TEXT = 1,
    SUFEX_INPUT_FASTA = 2,
    SUFEX_INPUT_FASTQ = 3,
    SUFEX_INPUT_DNA = 4,
    SUFEX_INPUT_RNA = 5,
    SUFEX_INPUT_PROTEIN = 6,
    SUFEX_INPUT_HTML = 7,
    SUFEX_INPUT_ARCHIVE = 8,
} sufex_input;

typedef enum sufex_index_kind {
    SUFEX_INDEX_AUTO = 0,
    SUFEX_INDEX_FULL = 1,
    SUFEX_INDEX_COMPACT = 2,
} sufex_index_kind;

typedef enum sufex_glob_role {
    SUFEX_GLOB_INCLUDE = 0,
    SUFEX_GLOB_EXCLUDE = 1,
    SUFEX_GLOB_EXCLUDE_DIR = 2,
} sufex_glob_role;

/* One --include, --exclude or --exclude-dir. This struct never grows. */
typedef struct sufex_glob {
    sufex_glob_role role;
    const char *glob;
} sufex_glob;

/* Each field and flag is the command's option of that name, and 0 is its default. A struct of
 * options may gain fields at its end, so start it as `{.size = sizeof options}`. NULL in its place
 * stands for all defaults. */
typedef struct sufex_open_options {
    uint32_t size;
    uint32_t threads; /* for all work on the corpus */
    uint64_t flags;   /* SUFEX_OPEN_... */
    uint64_t memory;  /* bytes */
    sufex_input input;
    sufex_index_kind index_kind;
    const char *encoding;
    const char *index_path;  /* --index: where the index is looked for, and saved */
    const sufex_glob *globs; /* in the order of a command line */
    size_t glob_count;
} sufex_open_options;

/* Reads and decodes `count` files into one text, and takes up its saved index if that is fresh. The
 * path "-" is standard input. `*corpus` is set before reading begins, for
 * sufex_corpus_survive_fault(), and is NULL after a failure. */
sufex_status sufex_corpus_open(const char *const *paths, size_t count,
                               const sufex_open_options *options, sufex_task *task,
                               sufex_corpus **corpus);

/* Free its matches first. NULL is ignored. */
void sufex_corpus_close(sufex_corpus *corpus);

/* The decoded text, in which positions count. It has a line break between two records, and no NUL
 * at its end. */
const char *sufex_corpus_text(const sufex_corpus *corpus);
uint64_t sufex_corpus_length(const sufex_corpus *corpus);

/* What the command would say on standard error: a guessed encoding, a file that was passed over, a
 * stale or damaged index. They are numbered from 0, with NULL after the last. */
const char *sufex_corpus_notice(sufex_corpus *corpus, size_t number);

/* Why counts may be short, such as bytes that could not be decoded; usually NULL. */
const char *sufex_corpus_warning(const sufex_corpus *corpus);

/* How much of the text has an index. Searches scan the rest, and give the same answers. */
uint64_t sufex_corpus_indexed(const sufex_corpus *corpus);

/* Indexes the rest in memory. What it has indexed stays, even if it fails. */
sufex_status sufex_corpus_index(sufex_corpus *corpus, sufex_task *task);

/* Writes the index to `index_path`, or for one file beside it, as `sufex index` does. What it has
 * to build for that is not kept in memory. */
sufex_status sufex_corpus_save(sufex_corpus *corpus, sufex_task *task);

/* Files are mapped, so reading one that has been cut short raises SIGBUS. A handler may pass the
 * fault's address here, and return if this gives 1: the corpus then gives up its saved index, or
 * fails with SUFEX_IO if the text itself is lost. */
int sufex_corpus_survive_fault(sufex_corpus *corpus, const void *address);

/* Searching a corpus */

enum {
    SUFEX_MATCH_IGNORE_CASE = 1 << 0,
    SUFEX_MATCH_ANY_SPACE = 1 << 1,
    SUFEX_MATCH_LOOSE = 1 << 2,
    SUFEX_MATCH_WORD = 1 << 3,
    SUFEX_MATCH_WILDCARD = 1 << 4,
    SUFEX_MATCH_REGEX = 1 << 5,
    SUFEX_MATCH_BOTH_STRANDS = 1 << 6,
    SUFEX_MATCH_CIRCULAR = 1 << 7,
};

/* As for sufex_open_options. All defaults make an exact search. */
typedef struct sufex_match_options {
    uint32_t size;
    uint32_t flags; /* SUFEX_MATCH_... */
    uint32_t mismatches;
    uint32_t edits;
    const char *word_chars;
} sufex_match_options;

/* The number that `sufex count` prints. The pattern is UTF-8, unless the text is raw or binary. */
sufex_status sufex_count(sufex_corpus *corpus, const void *pattern, size_t length,
                         const sufex_match_options *options, sufex_task *task, uint64_t *count);

typedef struct sufex_matches sufex_matches;

/* The matches that `sufex find` prints. `*matches` is NULL after a failure. */
sufex_status sufex_find(sufex_corpus *corpus, const void *pattern, size_t length,
                        const sufex_match_options *options, sufex_task *task,
                        sufex_matches **matches);

/* NULL is ignored. */
void sufex_matches_free(sufex_matches *matches);

uint64_t sufex_matches_count(const sufex_matches *matches);

/* Only the library makes one, so it may gain fields at its end. */
typedef struct sufex_match {
    uint64_t position, length; /* a circular match may go on from `record_start` */
    const char *file;
    const char *record;    /* a sequence's name, or a chapter, page or member; otherwise NULL */
    uint64_t record_start; /* where that starts, or else the file */
    uint64_t line;         /* in which the match starts, from 1 at `record_start` */
    uint64_t line_start, line_length;
    int reverse; /* 1 on the other strand */
} sufex_match;

/* Match `number` in the order of the text; SUFEX_INVALID unless it is below the count. `*match`
 * holds until the next call, and its strings until the corpus is closed. A neighbour of the last
 * match is quickest. */
sufex_status sufex_matches_get(sufex_matches *matches, uint64_t number, const sufex_match **match);

/* This one never grows. */
typedef struct sufex_continuation {
    uint64_t count; /* of the string with this letter after it */
    uint32_t length;
    char letter[4]; /* a UTF-8 character, or one byte if the text is raw or binary; without a NUL */
} sufex_continuation;

/* The letters that follow the exact occurrences of a string. Sets `*count` to their number, and
 * writes at most `capacity` of them, the most frequent first. It needs the index, and so starts
 * with sufex_corpus_index(). */
sufex_status sufex_continuations(sufex_corpus *corpus, const void *string, size_t length,
                                 sufex_task *task, sufex_continuation *continuations,
                                 size_t capacity, size_t *count);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
