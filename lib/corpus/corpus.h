/* One opened text with its index. The viewer, every subcommand and the public header open a text
 * through this: it reads and decodes the sources, finds a saved index and verifies it, builds an
 * index in memory, and saves one.
 *
 * One thread loads or follows, one indexes and one merges, while any number read. */
#ifndef CORPUS_CORPUS_H
#define CORPUS_CORPUS_H

#include "index/segments.h"
#include "text/document.h"

struct corpus;

struct corpus_options {
    struct document_options document;
    const char *index_path; /* of the saved index; NULL for the file's name and ".sufex" */
    bool ignore_saved;
    enum index_kind kind; /* of what is built; a saved index is used whatever its kind */
    uint64_t memory; /* the most that indexing may take; 0 for a safe share of what is available */
};

/* Checks that the sources can be read, and returns at once. It copies what it needs. */
sufex_status corpus_open(const struct source *sources, size_t count,
                         const struct corpus_options *options, struct corpus **result,
                         struct failure *failure);

/* Release its segments first. NULL is ignored. */
void corpus_close(struct corpus *corpus);

/* The text. It grows in corpus_load(), and then in document_follow(). */
struct document *corpus_document(const struct corpus *corpus);

/* Takes up the saved index if it is fresh, and reads on to the end of the input. A saved index that
 * cannot be used is no failure: it leaves a warning. */
sufex_status corpus_load(struct corpus *corpus, struct task *task, struct failure *failure);

/* Hands over, once, why the saved index is not being used. False if there is nothing to say. */
bool corpus_take_warning(struct corpus *corpus, struct failure *warning);

/* The index as it is now, to be released; NULL if there is none. Text beyond it is to be scanned.
 */
struct segments *corpus_segments(struct corpus *corpus);

/* How much of the text the saved index answers for. */
position_t corpus_saved_length(struct corpus *corpus);

/* Building: build.c */

/* Indexes the text that is loaded and has no index, and notifies the task as segments become
 * ready. If memory runs short the segments so far stay, and SUFEX_NO_MEMORY says how much is left.
 */
sufex_status corpus_index(struct corpus *corpus, struct task *task, struct failure *failure);

/* Makes the index one suffix array of the whole text (none if it is empty), or refuses by naming
 * the limit. A saved one is checked first, since all of it is going to be read. */
sufex_status corpus_index_whole(struct corpus *corpus, struct task *task, struct failure *failure);

/* Indexes a run of segments again as one, if that is worth it. `ended` says that the text will not
 * grow and is all indexed. */
bool corpus_wants_merge(struct corpus *corpus, bool ended);
sufex_status corpus_merge(struct corpus *corpus, bool ended, struct task *task);

/* What the index leaves of the memory that was allowed, and at least 1; 0 if there is no limit. */
uint64_t corpus_memory_left(struct corpus *corpus);

/* The folded text: fold.c */

/* A loaded corpus of the text that is loaded, folded, with no index yet. It and its index share
 * the memory that `real` leaves. Close it before `real`. */
sufex_status corpus_fold(struct corpus *real, enum folding folding, struct task *task,
                         struct corpus **result);

/* The map back from such a corpus; NULL for any other. */
const struct folded_text *corpus_folded_text(const struct corpus *corpus);

/* Folds the text and indexes all of that, or fails. The segments, NULL if nothing is left of the
 * text, keep the folded text. Release them before the corpus is closed. */
sufex_status corpus_index_folded(struct corpus *real, enum folding folding, struct task *task,
                                 struct segments **segments, struct failure *failure);

/* The saved index: saved.c */

/* Whether damage has been met in the saved index. Ask after working out an answer and before
 * showing it: if so, that answer is void. The corpus has then left a warning and given up its
 * segments, so take corpus_segments() again and repeat the work. It stays true. */
bool corpus_damaged(struct corpus *corpus);

/* Reads all of the saved index that is in use, if that has not been done. Damage is no failure
 * here: see corpus_damaged(). */
sufex_status corpus_check(struct corpus *corpus, struct task *task);

/* The size of the saved index that is in use, or 0. */
uint64_t corpus_saved_size(struct corpus *corpus);

/* In place of corpus_load(): succeeds if there is a saved index, all of it is sound, and the
 * contents of the files are those that it was made from. */
sufex_status corpus_verify(struct corpus *corpus, struct task *task, struct failure *failure);

/* Where the index is saved. Only a text that is one file has such a place without being told. */
const char *corpus_index_path(const struct corpus *corpus);

/* Before corpus_load(), for a text that is read only to be saved: fails now if corpus_save() would
 * refuse, and keeps decoded text on the disk and not in memory. */
sufex_status corpus_prepare_save(struct corpus *corpus, bool force, struct failure *failure);

/* Saves the index of a text loaded with `lines`, building what is missing a segment at a time.
 * `force` lets it replace a file that is neither an index nor empty. */
sufex_status corpus_save(struct corpus *corpus, bool force, struct task *task,
                         struct failure *failure);

#endif
