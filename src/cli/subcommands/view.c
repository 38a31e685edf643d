/* sufex view: the viewer. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "app/tour.h"
#include "cli/copy.h"
#include "cli/listing.h"
#include "cli/start.h"
#include "cli/subcommands/subcommands.h"
#include "tui/loop.h"

/* Without -r, a folder is opened as a project: its text, and names such as spin_lock as words. */
static void prepare_for_folders(struct options *options)
{
    struct document_options *document = &options->document;
    struct stat status;
    for (size_t i = 0; i < options->operand_count && !document->recursive; i++) {
        const struct source *operand = &options->operands[i];
        if (!operand->path || operand->list || stat(operand->path, &status) != 0 ||
            !S_ISDIR(status.st_mode))
            continue;
        document->recursive = document->choice.gitignore = document->choice.text_only = true;
        if (!options->match.word_chars)
            options->match.word_chars = "_";
    }
}

struct picking {
    const struct options *options;
    int output; /* the true standard output, while the terminal stands in for it */
    enum outcome outcome;
};

static void print_pick(void *context, struct document *document, struct match match)
{
    struct picking *picking = context;
    struct options plain = *picking->options;
    plain.color = "never";
    const struct query query = {.options = &plain, .input.document = document};
    struct listing listing;
    fflush(stdout);
    dup2(picking->output, STDOUT_FILENO);
    listing_open(&listing, &query);
    listing_print(&listing, match, 0);
    picking->outcome = listing_close(&listing);
}

/* The viewer draws on standard output, so the terminal is put in its place. */
static enum outcome pick(const struct options *options, const struct viewer_request *request)
{
    struct picking picking = {options, fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1),
                              OUTCOME_GIVEN_UP};
    const int terminal =
        isatty(STDOUT_FILENO) ? dup(STDOUT_FILENO) : open("/dev/tty", O_RDWR | O_CLOEXEC);
    const bool ready = picking.output >= 0 && terminal >= 0 && dup2(terminal, STDOUT_FILENO) >= 0;
    struct failure failure = {""};
    sufex_status status =
        ready ? SUFEX_OK : FAIL(&failure, SUFEX_IO, "--pick needs a terminal: %s", strerror(errno));
    if (terminal >= 0)
        close(terminal);
    if (ready)
        status = loop_run(
            request, &(struct loop_options){options_colour(options), false, print_pick, &picking},
            &failure);
    if (picking.output >= 0)
        close(picking.output);
    return status == SUFEX_OK ? picking.outcome : report_status(status, &failure);
}

/* The first operand that is missing, if it is a bare word: perhaps a pattern or a subcommand. */
static const char *stray_word(const struct options *options)
{
    for (size_t i = 0; i < options->operand_count; i++) {
        const char *path = options->operands[i].path;
        if (path && !options->operands[i].list && strcmp(path, "-") != 0 && access(path, F_OK) != 0)
            return errno == ENOENT && !strpbrk(path, "./") ? path : NULL;
    }
    return NULL;
}

static enum outcome view(const struct options *options, struct viewer_request request)
{
    const bool piped = !isatty(STDIN_FILENO);
    const struct source fallback = {.path = piped                         ? "-"
                                            : options->document.recursive ? "."
                                                                          : NULL,
                                    .text = bytes_of(TOUR)};
    request.reading.source_count = options->operand_count;
    if (!options->operand_count) {
        request.reading.sources = &fallback;
        request.reading.source_count = 1;
        request.reading.title = fallback.path ? NULL : "A tour of sufex";
    }
    for (size_t i = 0; i < options->operand_count && !piped; i++)
        if (options->operands[i].path && strcmp(options->operands[i].path, "-") == 0)
            return COMPLAIN("standard input is the keyboard: pipe a document in, or name a file");

    const char *stray = options->pager ? NULL : stray_word(options);
    if (stray)
        return COMPLAIN("%s: %s (a pattern goes after -e; --help lists the subcommands)", stray,
                        strerror(ENOENT));
    if (options->compare && options->operand_count > 2)
        return COMPLAIN("--compare takes two files or one, not %zu", options->operand_count);
    if (options->pick)
        return pick(options, &request);
    if (options->pager && !isatty(STDOUT_FILENO))
        return copy_sources(request.reading.sources, request.reading.source_count);
    const struct loop_options how = {options_colour(options),
                                     .quit_if_one_screen =
                                         options->quit_if_one_screen && isatty(STDOUT_FILENO) &&
                                         !request.reading.follow && !request.lines.on};
    struct failure failure = {""};
    return report_status(loop_run(&request, &how, &failure), &failure);
}

enum outcome run_view(struct options *options)
{
    const char *engine = options->engine ? options->engine : "auto";
    const bool scan = strcmp(engine, "scan") == 0;
    if (!scan && strcmp(engine, "auto") != 0 && strcmp(engine, "index") != 0)
        return COMPLAIN("the viewer's --engine is auto, index or scan, not '%s'", engine);

    prepare_for_folders(options);
    struct viewer_request request = {
        .reading = {.sources = options->operands,
                    .options = options_for_corpus(options),
                    .scan_only = scan,
                    .follow = options->follow,
                    .threads = options->threads},
        .options = options->match,
        .pattern = options->pattern,
        .pager = options->pager,
        .picking = options->pick,
        .comparing = options->compare,
        .lines = {options->filter.lines,
                  {options->filter.terms, options->filter.count, options->filter.invert},
                  options->filter.context},
    };
    char *names = NULL;
    enum outcome outcome = start_take(options, &request, &names);
    if (outcome == OUTCOME_SUCCESS)
        outcome = view(options, request);
    free(names);
    return outcome;
}
