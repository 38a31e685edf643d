/* Whole commands, with each of their allocations failing in turn. A command must then give its
 * usual answer, or exit with 2 and blame memory. */
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli/program.h"
#include "support/shell.h"
#include "support/starve.h"

#define WORDS_MAX 16

/* Added to the exit status of a run in which an allocation failed. */
#define STARVED 64

/* The words of `command` are separated by single spaces. Standard input is the file `input`. */
static void run_in_child(const char *command, long allocation)
{
    char line[256], *words[WORDS_MAX + 1], *rest;
    snprintf(line, sizeof line, "sufex %s", command);
    int count = 0;
    while (count < WORDS_MAX && (words[count] = strtok_r(count ? NULL : line, " ", &rest)))
        count++;
    if (!freopen("input", "r", stdin) || !freopen("output", "w", stdout) ||
        !freopen("errors", "w", stderr))
        _exit(STARVED - 1);
    unlink("written");
    starve_start(allocation);
    const int status = program_run(count, words);
    fflush(NULL);
    _exit(status + (starve_stop() ? STARVED : 0));
}

/* What the command leaves in the file `written` counts as output. */
static void run_command(const char *command, long allocation, struct ran *ran)
{
    fflush(NULL);
    const pid_t child = fork();
    if (child == 0)
        run_in_child(command, allocation);
    int status;
    EXPECT(child > 0 && waitpid(child, &status, 0) == child, "no process for '%s'", command);
    ran->status = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
    read_file(access("written", F_OK) == 0 ? "written" : "output", &ran->output);
    read_file("errors", &ran->errors);
}

static void starve_command(const char *command)
{
    static struct ran fed, starved;
    run_command(command, LONG_MAX, &fed);
    EXPECT((fed.status == 0 || fed.status == 1) && fed.output.length, "'%s' fails: %s", command,
           buffer_string(&fed.errors));
    for (long allocation = 1;; allocation++) {
        run_command(command, allocation, &starved);
        const bool usual = starved.status % STARVED == fed.status &&
                           bytes_equal(buffer_bytes(&starved.output), buffer_bytes(&fed.output));
        const bool refused =
            starved.status == STARVED + 2 && strstr(buffer_string(&starved.errors), "memory");
        EXPECT(usual || refused, "'%s' without allocation %ld: status %d, and %.300s", command,
               allocation, starved.status, buffer_string(&starved.errors));
        if (starved.status == fed.status) {
            EXPECT(allocation > 1, "'%s' allocates nothing", command);
            return;
        }
    }
}

static void starve_commands(const char *const *commands, size_t count)
{
    expect_output(
        "printf 'the cat sat on the mat\\nthe Cat ate the rat\\n\\na caf\\303\\251 by the mat\\n' "
        ">a;"
        "printf 'so the cat sat on the hat\\nthe Cat ate the rat\\n' >b;"
        "printf '>one\\nACGTTGCAAGGCTTACGTTGCA\\n>two\\nTTGCAAGGCTTAGG\\n' >c.fa;"
        "printf '>other\\nAAGCCTTGCAACGTCCTTGCAAGG\\n' >d.fa;"
        "printf 'cat\\nmat\\n' >list; printf 'a\\nb\\n' >names; mkdir -p folder/inner;"
        "cp a folder; gzip <b >folder/inner/b.gz; cp a saved; cp a packed;"
        "sufex index saved 2>/dev/null; sufex index --index-kind=compact packed 2>/dev/null;"
        "printf 'set the\\ninsert 0 x\\ndelete 0 1\\nundo\\n' >input",
        "");
    for (size_t i = 0; i < count; i++)
        starve_command(commands[i]);
}

#define STARVE_COMMANDS(...)                                                                       \
    starve_commands((const char *const[]){__VA_ARGS__},                                            \
                    COUNT_OF(((const char *const[]){__VA_ARGS__})))

TEST(count_without_memory)
{
    STARVE_COMMANDS("count the a", "count CAT a", "count --per-file cat a b",
                    "count -f list --with-pattern a", "count -r --include=* cat folder",
                    "count --files-from=names -iw cat", "count --loose cafe a",
                    "count -E c.t|m.t a", "count --edits=1 mate saved", "count -i cat packed",
                    "count the --and=cat --not=rat a", "count --lines -v cat a",
                    "count --engine=kmp the a", "count --circular --both-strands GCAAC c.fa");
}

TEST(find_without_memory)
{
    STARVE_COMMANDS("find --color=always the a b", "find --kwic the saved",
                    "find --json the packed", "find --csv -f list a",
                    "find --bed --mismatches=1 TTGC c.fa", "find -C1 rat a b",
                    "find --lines --json --or=rat mat a", "find --offsets -r cat folder");
}

TEST(words_without_memory)
{
    STARVE_COMMANDS("words a", "words --length=2 --format=json a b", "words --after=the a",
                    "words --near=cat --format=csv a", "words --against=b --min-count=1 a",
                    "words --length=4 --both-strands c.fa");
}

TEST(structures_without_memory)
{
    STARVE_COMMANDS("edit a", "stats a", "stats -i packed", "dump sa --algorithm=sa-is b",
                    "dump lcp saved", "dump tree --text=banana", "dump tree -i -e cat a",
                    "dump automaton --format=dot --text=banana",
                    "dump cdawg --format=json --text=banana", "repeats --min-length=3 --places a b",
                    "repeats --json --outermost --min-length=3 -i a",
                    "repeats --bed --both-strands --min-length=4 c.fa");
}

TEST(common_without_memory)
{
    STARVE_COMMANDS("common a b", "common -wi --places --min-length=2 a b",
                    "common --json --join=5 --min-length=5 a b",
                    "common --paf --both-strands --min-length=6 c.fa d.fa",
                    "common --unique --csv --min-length=5 saved b");
}

TEST(index_without_memory)
{
    STARVE_COMMANDS("index -o written a", "index --index-kind=compact -o written a b");
}

TEST(lessons_without_memory)
{
    STARVE_COMMANDS("lesson --list", "lesson kmp --print",
                    "lesson ukkonen --text=aba --format=svg --step=3",
                    "lesson kmp --text=abab -e ab --format=html -o written",
                    "lesson kmp --exercises=2 --answers");
}
