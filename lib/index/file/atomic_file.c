/* Writing a file so that a crash, a full disk or a second writer never leaves half of it. */
#include "index/file/atomic_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/os/os.h"

#define WRITE_CHUNK ((size_t)4 << 20)

static sufex_status refuse(struct failure *failure)
{
    return errno == ENOMEM ? SUFEX_NO_MEMORY : FAIL(failure, SUFEX_IO, "%s", strerror(errno));
}

static int open_folder(const char *folder)
{
    return open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
}

/* Calls `opener` on the folder that holds `path`. */
static int open_at_folder_of(const char *path, int (*opener)(const char *folder))
{
    const char *slash = strrchr(path, '/');
    struct buffer folder = {0};
    const int descriptor =
        buffer_printf(&folder, "%.*s.", slash ? (int)(slash - path + 1) : 0, path)
            ? opener(buffer_string(&folder))
            : -1;
    const int error = errno;
    buffer_free(&folder);
    errno = error;
    return descriptor;
}

/* The permission bits that a new file beside the draft gets. mkostemp() ignores the umask, and that
 * cannot be read without changing it for every thread, so an empty file is made to see. */
static mode_t default_mode(const struct draft *draft)
{
    struct buffer path = {0};
    struct stat status;
    mode_t mode = S_IRUSR | S_IWUSR;
    const int file = buffer_printf(&path, "%s~", buffer_string(&draft->temporary))
                         ? open(buffer_string(&path), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666)
                         : -1;
    if (file >= 0) {
        unlink(buffer_string(&path));
        if (fstat(file, &status) == 0)
            mode = status.st_mode;
        close(file);
    }
    buffer_free(&path);
    return mode;
}

sufex_status draft_open(struct draft *draft, const char *path, struct failure *failure)
{
    *draft = (struct draft){.descriptor = open_at_folder_of(path, os_open_unnamed), .path = path};
    if (draft->descriptor >= 0)
        return SUFEX_OK;
    if (!buffer_printf(&draft->temporary, "%s.XXXXXX", path))
        return SUFEX_NO_MEMORY;
    draft->descriptor = mkostemp((char *)draft->temporary.data, O_CLOEXEC);
    if (draft->descriptor >= 0)
        return SUFEX_OK;
    buffer_clear(&draft->temporary);
    return refuse(failure);
}

void draft_share_like(const struct draft *draft, int source)
{
    struct stat own, model;
    mode_t mode = S_IRUSR | S_IWUSR;
    if (fstat(draft->descriptor, &own) == 0 && fstat(source, &model) == 0) {
        mode = (draft->temporary.length ? default_mode(draft) : own.st_mode) & model.st_mode & 0666;
        /* The bits mean the same only for the same group, and without access lists. */
        const bool alike = (own.st_gid == model.st_gid ||
                            fchown(draft->descriptor, (uid_t)-1, model.st_gid) == 0) &&
                           !os_may_have_access_list(source) &&
                           !os_may_have_access_list(draft->descriptor);
        if (!alike && (mode & (S_IRGRP | S_IROTH)) == (S_IRGRP | S_IROTH))
            mode &= S_IRWXU | S_IRGRP | S_IROTH;
        else if (!alike)
            mode &= S_IRWXU;
    }
    fchmod(draft->descriptor, mode);
}

sufex_status draft_write(struct draft *draft, uint64_t offset, struct bytes bytes,
                         struct task *task, struct failure *failure)
{
    for (size_t done = 0; done < bytes.length;) {
        if (task_cancelled(task))
            return SUFEX_CANCELLED;
        const off_t at = (off_t)(offset + done);
        const ssize_t written =
            pwrite(draft->descriptor, bytes.data + done, MIN(bytes.length - done, WRITE_CHUNK), at);
        if (written < 0 && errno != EINTR)
            return refuse(failure);
        /* The disk can work while the next segment is sorted. */
        if (written == WRITE_CHUNK)
            os_write_back(draft->descriptor, offset + done, WRITE_CHUNK, false);
        done += written > 0 ? (size_t)written : 0;
    }
    draft->size = MAX(draft->size, offset + bytes.length);
    return SUFEX_OK;
}

/* A link cannot replace a file, so the draft first gets a name of its own. Its inode number is one
 * that no other writer has. */
static sufex_status give_name(struct draft *draft, struct failure *failure)
{
    struct stat status;
    if (fstat(draft->descriptor, &status) != 0)
        return refuse(failure);
    if (!buffer_printf(&draft->temporary, "%s.%llx", draft->path,
                       (unsigned long long)status.st_ino))
        return SUFEX_NO_MEMORY;
    if (os_name_file(draft->descriptor, buffer_string(&draft->temporary)))
        return SUFEX_OK;
    buffer_clear(&draft->temporary);
    return refuse(failure);
}

sufex_status draft_commit(struct draft *draft, struct task *task, struct failure *failure)
{
    /* A piece at a time, because one fsync() of gigabytes could not be cancelled. An error that
     * is reported here is not reported again. */
    for (uint64_t offset = 0; offset + WRITE_CHUNK < draft->size; offset += WRITE_CHUNK) {
        if (task_cancelled(task))
            return SUFEX_CANCELLED;
        if (!os_write_back(draft->descriptor, offset, WRITE_CHUNK, true))
            return refuse(failure);
    }
    if (ftruncate(draft->descriptor, (off_t)draft->size) != 0 || fsync(draft->descriptor) != 0)
        return refuse(failure);
    const sufex_status status = draft->temporary.length ? SUFEX_OK : give_name(draft, failure);
    if (status != SUFEX_OK)
        return status;
    if (rename(buffer_string(&draft->temporary), draft->path) != 0)
        return refuse(failure);
    buffer_clear(&draft->temporary);
    const int folder = open_at_folder_of(draft->path, open_folder);
    if (folder >= 0) {
        fsync(folder);
        close(folder);
    }
    return SUFEX_OK;
}

void draft_close(struct draft *draft)
{
    if (draft->temporary.length)
        unlink(buffer_string(&draft->temporary));
    if (draft->descriptor >= 0)
        close(draft->descriptor);
    buffer_free(&draft->temporary);
}
