/* Walks a folder with a stack of sorted listings. No descriptor stays open between two steps. */
#include "text/folder/walk.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>

#include "text/folder/ignored.h"
#include "text/folder/sniff.h"

struct folder_entry {
    char *name;
    struct stat status;
    int error; /* of asking for the status, or 0 */
};

/* A folder on the way from the top to the present entry. */
struct walk_level {
    size_t path_length; /* with the slash after it */
    dev_t device;
    ino_t inode;
    enum {
        LEVEL_UNREAD,
        LEVEL_UNASKED, /* read, but git may have a say */
        LEVEL_READY,
    } state;
    struct folder_entry *entries;
    size_t count, capacity, next;
    bool has_git;
    struct ignored ignored;
    size_t asked; /* the level, this or one above, whose `ignored` holds here */
};

struct folder_walk {
    const struct file_choice *choice;
    struct buffer path;
    struct walk_level *levels;
    size_t depth, capacity;
};

static bool push(struct folder_walk *walk, const struct stat *status)
{
    const bool slashed = walk->path.length && walk->path.data[walk->path.length - 1] == '/';
    if (!buffer_append(&walk->path, "/", !slashed) ||
        !ARRAY_RESERVE(walk->levels, walk->capacity, walk->depth + 1))
        return false;
    walk->levels[walk->depth] =
        (struct walk_level){.path_length = walk->path.length,
                            .device = status->st_dev,
                            .inode = status->st_ino,
                            .asked = walk->depth ? walk->levels[walk->depth - 1].asked : 0};
    walk->depth++;
    return true;
}

static void drop_entries(struct walk_level *level)
{
    while (level->count)
        free(level->entries[--level->count].name);
}

static void pop(struct folder_walk *walk)
{
    struct walk_level *level = &walk->levels[--walk->depth];
    drop_entries(level);
    free(level->entries);
    ignored_free(&level->ignored);
}

struct folder_walk *walk_open(const char *folder, const struct file_choice *choice)
{
    struct folder_walk *walk = calloc(1, sizeof *walk);
    if (!walk)
        return NULL;
    walk->choice = choice;
    struct stat status = {0};
    stat(folder, &status);
    if (buffer_printf(&walk->path, "%s", folder) && push(walk, &status))
        return walk;
    walk_close(walk);
    return NULL;
}

void walk_close(struct folder_walk *walk)
{
    if (!walk)
        return;
    while (walk->depth)
        pop(walk);
    free(walk->levels);
    buffer_free(&walk->path);
    free(walk);
}

static int by_name(const void *first, const void *second)
{
    const struct folder_entry *a = first, *b = second;
    return strcmp(a->name, b->name);
}

/* Returns an error number. */
static int read_level(struct walk_level *level, const char *path, const struct task *task)
{
    DIR *folder = opendir(path);
    if (!folder)
        return errno;
    int error = 0;
    while (!error) {
        errno = 0;
        const struct dirent *found = readdir(folder);
        error = task_cancelled(task) ? ECANCELED : found ? 0 : errno;
        if (!found)
            break;
        if (strcmp(found->d_name, ".") == 0 || strcmp(found->d_name, "..") == 0)
            continue;
        struct folder_entry entry = {0};
        if (fstatat(dirfd(folder), found->d_name, &entry.status, AT_SYMLINK_NOFOLLOW) != 0)
            entry.error = errno;
        level->has_git |= strcmp(found->d_name, ".git") == 0;
        if (ARRAY_RESERVE(level->entries, level->capacity, level->count + 1) &&
            (entry.name = strdup(found->d_name)))
            level->entries[level->count++] = entry;
        else
            error = ENOMEM;
    }
    closedir(folder);
    if (error)
        drop_entries(level);
    else if (level->count)
        qsort(level->entries, level->count, sizeof *level->entries, by_name);
    return error;
}

static sufex_status unreadable(const char *path, size_t length, int error, struct walk_step *step,
                               struct failure *failure)
{
    if (error == ENOMEM || error == ECANCELED)
        return error == ENOMEM ? SUFEX_NO_MEMORY : SUFEX_CANCELLED;
    step->kind = WALK_UNREADABLE;
    return FAIL(failure, SUFEX_OK, "%.*s: %s", (int)length, path, strerror(error));
}

/* If git cannot say, everything is read: to search too much misleads less than too little. */
static sufex_status ask_git(struct folder_walk *walk, const struct task *task,
                            struct walk_step *step, struct failure *failure)
{
    struct walk_level *level = &walk->levels[walk->depth - 1];
    const char *folder = buffer_string(&walk->path);
    if (!walk->choice->gitignore ||
        !(level->has_git || (walk->depth == 1 && in_repository(folder))))
        return SUFEX_OK;
    struct failure cause = {""};
    level->asked = walk->depth - 1;
    const sufex_status status = ignored_ask(&level->ignored, folder, level->has_git, task, &cause);
    if (status != SUFEX_OK)
        ignored_free(&level->ignored);
    if (status == SUFEX_OK || status == SUFEX_NO_MEMORY || status == SUFEX_CANCELLED)
        return status;
    step->kind = WALK_NOTICE;
    return FAIL(failure, SUFEX_OK, "%s: what git ignores is read too (%s)", folder, cause.cause);
}

static bool is_version_control(const char *name)
{
    static const char *const NAMES[] = {".git", ".hg",    ".svn", ".bzr",
                                        ".jj",  ".pijul", "CVS",  "_darcs"};
    for (size_t i = 0; i < COUNT_OF(NAMES); i++)
        if (strcmp(name, NAMES[i]) == 0)
            return true;
    return false;
}

static bool is_saved_index(const char *name)
{
    const char *dot = strrchr(name, '.');
    return dot && strcmp(dot, ".sufex") == 0;
}

/* A mount can put a folder inside itself. */
static bool is_above(const struct folder_walk *walk, const struct stat *status)
{
    for (size_t i = 0; i < walk->depth; i++)
        if (walk->levels[i].device == status->st_dev && walk->levels[i].inode == status->st_ino)
            return true;
    return false;
}

/* Why the entry at the walk's path is left out for its name, or OMISSIONS if it is not. */
static enum omission omission_of(const struct folder_walk *walk, const struct folder_entry *entry)
{
    const struct walk_level *asked = &walk->levels[walk->levels[walk->depth - 1].asked];
    const char *path = buffer_string(&walk->path);
    const bool folder = S_ISDIR(entry->status.st_mode);
    /* In a submodule, .git is a file that stands for the folder. */
    if (walk->choice->gitignore &&
        (folder ? is_version_control(entry->name) : strcmp(entry->name, ".git") == 0))
        return OMITTED_VERSION_CONTROL;
    if (ignored_has(&asked->ignored, path + asked->path_length))
        return folder ? OMITTED_IGNORED_FOLDER : OMITTED_IGNORED_FILE;
    if (folder)
        return choice_takes_folder(walk->choice, path) ? OMISSIONS : OMITTED_EXCLUDED_FOLDER;
    return choice_takes_file(walk->choice, path) ? OMISSIONS : OMITTED_EXCLUDED_FILE;
}

/* Leaves the step alone if there is nothing to say of the entry. */
static sufex_status visit(struct folder_walk *walk, const struct folder_entry *entry,
                          struct task *task, struct walk_step *step, struct failure *failure)
{
    if (!buffer_append(&walk->path, entry->name, strlen(entry->name)))
        return SUFEX_NO_MEMORY;
    const char *path = buffer_string(&walk->path);
    if (entry->error)
        return unreadable(path, walk->path.length, entry->error, step, failure);
    const bool folder = S_ISDIR(entry->status.st_mode);
    if (folder ? is_above(walk, &entry->status)
               : !S_ISREG(entry->status.st_mode) || is_saved_index(entry->name))
        return SUFEX_OK;
    enum omission omission = omission_of(walk, entry);
    if (omission == OMISSIONS && folder)
        return push(walk, &entry->status) ? SUFEX_OK : SUFEX_NO_MEMORY;
    enum content content = CONTENT_TEXT;
    const bool sniffed = omission == OMISSIONS && walk->choice->text_only;
    const sufex_status status = sniffed ? sniff_file(path, task, &content) : SUFEX_OK;
    if (content != CONTENT_TEXT)
        omission = content == CONTENT_BINARY ? OMITTED_BINARY : OMITTED_ARCHIVE;
    *step = (struct walk_step){omission == OMISSIONS ? WALK_FILE : WALK_OMITTED, omission, path,
                               &entry->status};
    return status;
}

/* Does the next piece of work in the deepest folder. It is done again if it was cancelled. */
static sufex_status advance(struct folder_walk *walk, struct task *task, struct walk_step *step,
                            struct failure *failure)
{
    const size_t deepest = walk->depth - 1;
    struct walk_level *level = &walk->levels[deepest];
    const size_t length = level->path_length;
    buffer_splice(&walk->path, length, walk->path.length - length, (struct bytes){0});
    sufex_status status = SUFEX_OK;
    if (level->state == LEVEL_UNREAD) {
        const char *path = buffer_string(&walk->path);
        const int error = read_level(level, path, task);
        status = error ? unreadable(path, MAX(length - 1, 1), error, step, failure) : SUFEX_OK;
        level->state = status != SUFEX_OK ? LEVEL_UNREAD : error ? LEVEL_READY : LEVEL_UNASKED;
    } else if (level->state == LEVEL_UNASKED) {
        status = ask_git(walk, task, step, failure);
        level->state = status == SUFEX_OK ? LEVEL_READY : LEVEL_UNASKED;
    } else if (level->next < level->count) {
        status = visit(walk, &level->entries[level->next], task, step, failure);
        walk->levels[deepest].next += status == SUFEX_OK;
    } else {
        pop(walk);
    }
    return status;
}

sufex_status walk_next(struct folder_walk *walk, struct task *task, struct walk_step *step,
                       struct failure *failure)
{
    *step = (struct walk_step){.kind = WALK_ENDED};
    sufex_status status = SUFEX_OK;
    while (status == SUFEX_OK && walk->depth && step->kind == WALK_ENDED)
        status = task_cancelled(task) ? SUFEX_CANCELLED : advance(walk, task, step, failure);
    return status;
}

void omissions_describe(const size_t counts[OMISSIONS], struct buffer *words)
{
    static const char *const NAMES[OMISSIONS] = {
        [OMITTED_BINARY] = "binary file",
        [OMITTED_ARCHIVE] = "archive",
        [OMITTED_IGNORED_FILE] = "git-ignored file",
        [OMITTED_IGNORED_FOLDER] = "git-ignored folder",
        [OMITTED_VERSION_CONTROL] = "version-control folder",
        [OMITTED_EXCLUDED_FILE] = "excluded file",
        [OMITTED_EXCLUDED_FOLDER] = "excluded folder",
    };
    size_t left = 0;
    for (size_t i = 0; i < OMISSIONS; i++)
        left += counts[i] > 0;
    for (size_t i = 0; i < OMISSIONS; i++) {
        if (!counts[i])
            continue;
        left--;
        buffer_printf(words, "%zu %s%s%s", counts[i], NAMES[i], counts[i] > 1 ? "s" : "",
                      left > 1 ? ", "
                      : left   ? " and "
                               : "");
    }
}
