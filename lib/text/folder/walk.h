/* The chosen files below a folder, one at a time, in the order of their names. Like grep -r, it
 * follows no symbolic link below the top and takes no device. */
#ifndef TEXT_FOLDER_WALK_H
#define TEXT_FOLDER_WALK_H

#include <sys/stat.h>

#include "base/buffer.h"
#include "base/failure.h"
#include "base/task.h"
#include "text/folder/choice.h"

enum omission {
    OMITTED_BINARY,
    OMITTED_ARCHIVE,
    OMITTED_IGNORED_FILE,
    OMITTED_IGNORED_FOLDER,
    OMITTED_VERSION_CONTROL,
    OMITTED_EXCLUDED_FILE,
    OMITTED_EXCLUDED_FOLDER,
    OMISSIONS,
};

/* One step of a walk. Its strings last until the next. */
struct walk_step {
    enum {
        WALK_FILE,
        WALK_OMITTED,    /* for the reason in `omission` */
        WALK_UNREADABLE, /* the failure names it and the cause; the walk can go on */
        WALK_NOTICE,     /* the failure has something to tell the user */
        WALK_ENDED,
    } kind;
    enum omission omission;
    const char *path;
    const struct stat *status;
};

struct folder_walk;

/* Reads nothing yet. `choice` must outlive the walk. NULL if there is no memory. */
struct folder_walk *walk_open(const char *folder, const struct file_choice *choice);
void walk_close(struct folder_walk *walk);

/* Fails only for lack of memory or by cancellation. After cancellation it may be called again. */
sufex_status walk_next(struct folder_walk *walk, struct task *task, struct walk_step *step,
                       struct failure *failure);

/* Appends "12 binary files and 1 version-control folder", or nothing if all counts are 0. */
void omissions_describe(const size_t counts[OMISSIONS], struct buffer *words);

#endif
