/* sufex view: the viewer. */
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "app/tour.h"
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

enum outcome run_view(struct options *options)
{
    const char *engine = options->engine ? options->engine : "auto";
    const bool scan = strcmp(engine, "scan") == 0;
    if (!scan && strcmp(engine, "auto") != 0 && strcmp(engine, "index") != 0)
        return COMPLAIN("the viewer's --engine is auto, index or scan, not '%s'", engine);

    prepare_for_folders(options);
    struct viewer_request request = {
        .reading = {.sources = options->operands,
                    .source_count = options->operand_count,
                    .options = options_for_corpus(options),
                    .scan_only = scan,
                    .follow = options->follow,
                    .threads = options->threads},
        .options = options->match,
        .pattern = options->pattern,
        .lines = {options->filter.lines,
                  {options->filter.terms, options->filter.count, options->filter.invert},
                  options->filter.context},
    };
    const bool piped = !isatty(STDIN_FILENO);
    const struct source fallback = {.path = piped ? "-" : NULL, .text = bytes_of(TOUR)};
    if (!options->operand_count) {
        request.reading.sources = &fallback;
        request.reading.source_count = 1;
        request.reading.title = piped ? NULL : "A tour of sufex";
    }
    for (size_t i = 0; i < options->operand_count && !piped; i++)
        if (options->operands[i].path && strcmp(options->operands[i].path, "-") == 0)
            return COMPLAIN("standard input is the keyboard: pipe a document in, or name a file");

    struct failure failure = {""};
    return report_status(loop_run(&request, options_colour(options), &failure), &failure);
}
