/* Copies sources to standard output. */
#include "cli/copy.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Copying such a file would never reach its end. */
static bool is_the_output(int descriptor)
{
    struct stat input, output;
    return fstat(descriptor, &input) == 0 && fstat(STDOUT_FILENO, &output) == 0 &&
           S_ISREG(input.st_mode) && input.st_size && input.st_dev == output.st_dev &&
           input.st_ino == output.st_ino;
}

/* Returns why the input could not be read, or NULL. Each piece is passed on as it comes. */
static const char *copy_file(int descriptor)
{
    char piece[1 << 16];
    if (is_the_output(descriptor))
        return "it is also the output";
    for (ssize_t length; !ferror(stdout) && (length = read(descriptor, piece, sizeof piece));) {
        if (length < 0 && errno != EINTR)
            return strerror(errno);
        fwrite(piece, 1, (size_t)MAX(length, 0), stdout);
        fflush(stdout);
    }
    return NULL;
}

enum outcome copy_sources(const struct source *sources, size_t count)
{
    enum outcome outcome = OUTCOME_SUCCESS;
    for (const struct source *source = sources; source < sources + count; source++) {
        if (!source->path) {
            fwrite(source->text.data, 1, source->text.length, stdout);
            continue;
        }
        if (source->list) {
            outcome = COMPLAIN("%s: a list of files needs a terminal", source->path);
            continue;
        }
        const bool standard = strcmp(source->path, "-") == 0;
        const int descriptor = standard ? STDIN_FILENO : open(source->path, O_RDONLY | O_CLOEXEC);
        const char *cause = descriptor < 0 ? strerror(errno) : copy_file(descriptor);
        if (cause)
            outcome = COMPLAIN("%s: %s", standard ? "(standard input)" : source->path, cause);
        if (!standard && descriptor >= 0)
            close(descriptor);
    }
    return outcome;
}
