/* What git ignores below a folder, as git itself says. */
#ifndef TEXT_FOLDER_IGNORED_H
#define TEXT_FOLDER_IGNORED_H

#include "base/buffer.h"
#include "base/failure.h"
#include "base/task.h"

#define GIT_SECONDS_MAX 60
#define GIT_OUTPUT_MAX ((size_t)256 << 20)

/* Starts as {0}, which ignores nothing. */
struct ignored {
    struct buffer output;
    const char **paths; /* sorted */
    size_t count, capacity;
};

/* Whether the folder, or one above it, has a .git. It runs nothing. */
bool in_repository(const char *folder);

/* Asks git about a folder in a repository. `top` says that the folder itself has the .git. Below a
 * folder that is itself ignored nothing is, since the user has named it. Repositories further down
 * have to be asked about by themselves. Free the result whatever this returns. */
sufex_status ignored_ask(struct ignored *ignored, const char *folder, bool top,
                         const struct task *task, struct failure *failure);
void ignored_free(struct ignored *ignored);

/* `path` starts below the folder that was asked about. */
bool ignored_has(const struct ignored *ignored, const char *path);

#endif
