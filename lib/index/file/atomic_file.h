/* A file that takes its name only when it is whole and on the disk. */
#ifndef INDEX_FILE_ATOMIC_FILE_H
#define INDEX_FILE_ATOMIC_FILE_H

#include <sys/stat.h>

#include "base/buffer.h"
#include "base/failure.h"
#include "base/task.h"

struct draft {
    int descriptor;
    const char *path;
    struct buffer temporary; /* its name meanwhile; empty if it has none */
    uint64_t size;
};

/* Starts a draft beside `path` that only its owner can read. Where the file system allows it the
 * draft has no name, so that not even a kill leaves anything behind. Close it whatever this
 * returns. */
sufex_status draft_open(struct draft *draft, const char *path, struct failure *failure);

/* Lets nobody read the draft who cannot read the file `source`. */
void draft_share_like(const struct draft *draft, int source);

/* Writes at `offset`, which may lie beyond the end. */
sufex_status draft_write(struct draft *draft, uint64_t offset, struct bytes bytes,
                         struct task *task, struct failure *failure);

/* Syncs the draft and renames it to its path. */
sufex_status draft_commit(struct draft *draft, struct task *task, struct failure *failure);

/* Removes the draft unless it was committed. */
void draft_close(struct draft *draft);

#endif
