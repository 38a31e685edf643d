/* Finds the subcommand, parses its options and runs it. */
#include "cli/program.h"

#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/defaults.h"
#include "cli/subcommands/subcommands.h"

struct subcommand {
    const char *name;
    unsigned bit;
    enum outcome (*run)(struct options *options);
    const char *operands;
    const char *help;
};

/* The first is the one that runs when none is named. */
static const struct subcommand SUBCOMMANDS[] = {
    {"view", FOR_VIEW, run_view, "[FILE]...", "search key by key; with no file, a tour"},
    {"count", FOR_COUNT, run_count, "PATTERN [FILE]...", "print the number of matches"},
    {"find", FOR_FIND, run_find, "PATTERN [FILE]...", "print FILE:LINE:COLUMN:TEXT for each match"},
    {"words", FOR_WORDS, run_words, "[FILE]...",
     "print the commonest words, phrases or collocates"},
    {"edit", FOR_EDIT, run_edit, "FILE", "read pattern edits; print a count after each"},
    {"dump", FOR_DUMP, run_dump, "WHAT FILE", "print sa, isa, lcp, trie, tree, automaton, cdawg"},
    {"stats", FOR_STATS, run_stats, "FILE", "print KEY<tab>VALUE facts about the text"},
    {"repeats", FOR_REPEATS, run_repeats, "FILE", "print the maximal repeats"},
    {"common", FOR_COMMON, run_common, "FILE FILE",
     "print the longest passages that two texts share"},
    {"index", FOR_INDEX, run_index, "FILE...", "save the index as FILE.sufex, or at -o PATH"},
    {"lesson", FOR_LESSON, run_lesson, "[NAME]", "watch an algorithm step by step"},
};

static const struct subcommand *subcommand_named(const char *name)
{
    for (size_t i = 0; name && i < COUNT_OF(SUBCOMMANDS); i++)
        if (strcmp(name, SUBCOMMANDS[i].name) == 0)
            return &SUBCOMMANDS[i];
    return NULL;
}

/* Before there was such a subcommand, `sufex words` opened the file of that name. It still does. */
static bool means_file(const struct subcommand *named, int count)
{
    struct stat file;
    return named && named->bit == FOR_WORDS && count == 2 && stat(named->name, &file) == 0 &&
           !S_ISDIR(file.st_mode);
}

static void print_help(const struct subcommand *subcommand)
{
    if (subcommand != SUBCOMMANDS) {
        printf("Usage: sufex %s [OPTION]... %s\n  %s\n\nOptions:\n", subcommand->name,
               subcommand->operands, subcommand->help);
    } else {
        puts("Usage: sufex [SUBCOMMAND] [OPTION]... [FILE]...\n"
             "Search a document as you type, and explore its suffix structures.\n\n"
             "Subcommands (view is the default; each has its own --help):");
        for (size_t i = 0; i < COUNT_OF(SUBCOMMANDS); i++)
            printf("  %-8s %-18s %s\n", SUBCOMMANDS[i].name, SUBCOMMANDS[i].operands,
                   SUBCOMMANDS[i].help);
        puts(
            "\nThe viewer starts at FILE:LINE, at line +N, at the end with +G, or with +/PATTERN.");
        puts("\nOptions of the viewer, where F1 lists the keys:");
    }
    options_describe(stdout, subcommand->bit);
    puts("\nExit status: 0 on success, 1 if count or find found nothing, 2 on an error,\n"
         "130 if --pick was given up.");
}

/* A file that is opened later must not become standard output or error. The stand-in is open the
 * wrong way round, so that using it fails as using the closed descriptor would. */
static bool hold_standard_descriptors(void)
{
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        const int mode = descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY;
        if (fcntl(descriptor, F_GETFD) < 0 && open("/dev/null", mode) != descriptor &&
            open("/", O_RDONLY) != descriptor)
            return false;
    }
    return true;
}

int program_run(int count, char **arguments)
{
    if (!hold_standard_descriptors())
        return OUTCOME_ERROR;
    setlocale(LC_CTYPE, "");
    /* Exported sizes would outlive a resize. They go before any thread can read the environment. */
    unsetenv("LINES");
    unsetenv("COLUMNS");
    const struct subcommand *named = subcommand_named(count > 1 ? arguments[1] : NULL);
    if (means_file(named, count))
        named = NULL;
    const struct subcommand *subcommand = named ? named : SUBCOMMANDS;
    const int skipped = named ? 1 : 0;

    struct options options;
    struct failure failure = {""};
    struct buffer defaults = {0};
    sufex_status status =
        options_parse(&options, subcommand->bit, count - skipped, arguments + skipped, &failure);
    if (status == SUFEX_OK && subcommand->bit == FOR_VIEW && !options.help && !options.version)
        status =
            defaults_apply(&options, count - skipped, arguments + skipped, &defaults, &failure);
    enum outcome outcome = OUTCOME_SUCCESS;
    if (status != SUFEX_OK)
        outcome = COMPLAIN("%s (see 'sufex %s%s--help')", failure_cause(&failure, status),
                           named ? named->name : "", named ? " " : "");
    else if (options.help)
        print_help(subcommand);
    else if (options.version)
        puts(PACKAGE_STRING);
    else
        outcome = subcommand->run(&options);
    options_free(&options);
    buffer_free(&defaults);

    if (fflush(stdout) != 0 || ferror(stdout))
        outcome = COMPLAIN("write error: %s", strerror(errno));
    return (int)outcome;
}
