/* The README, the manual and the completion say what the program does. */
#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include "support/shell.h"
#include "tui/commands/table.h"

#define PLAIN_MAN_PAGE "sed 's/\\\\f[BIR]//g; s/\\\\-/-/g' \"$SUFEX_SOURCE/doc/sufex.1\""
#define SUBCOMMANDS "$(sufex --help | sed -n 's/^  \\([a-z][a-z]*\\) .*/\\1/p')"

TEST(the_man_page_lists_every_option_and_no_other)
{
    shell("for name in %s; do sufex $name --help; done | grep -o -- '--[a-z][a-z-]*' | sort -u "
          ">known",
          SUBCOMMANDS);
    expect_output("grep -c -x -e --wildcard -e --sentinel known", "2\n");
    expect_output(PLAIN_MAN_PAGE " | grep -o -- '--[a-z][a-z-]*' | sort -u | diff known -", "");
}

TEST(the_man_page_lists_every_key)
{
    const char *page = buffer_string(&shell("%s", PLAIN_MAN_PAGE)->output);
    struct buffer entry = {0};
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        buffer_clear(&entry);
        buffer_printf(&entry, "\n%s (%s)\n", COMMANDS[i].keys, COMMANDS[i].name);
        EXPECT(strstr(page, buffer_string(&entry)), "the man page lacks%s", buffer_string(&entry));
    }
    buffer_free(&entry);
}

TEST(no_two_commands_have_the_same_key)
{
    struct buffer keys = {0};
    for (size_t i = 0; i < COMMAND_COUNT; i++)
        buffer_printf(&keys, "%s\n", COMMANDS[i].keys);
    write_file("keys", buffer_bytes(&keys));
    expect_output("tr , '\\n' <keys | sed 's/^ //' | sort | uniq -d", "");
    buffer_free(&keys);
}

/* In a ```console block, a line after "$ " is a command and the lines below it are its output. */
static size_t run_examples(char *page)
{
    size_t count = 0;
    struct buffer output = {0};
    const char *command = NULL;
    bool inside = false;
    for (const char *line; (line = strsep(&page, "\n"));) {
        const bool fence = strncmp(line, "```", 3) == 0, prompt = strncmp(line, "$ ", 2) == 0;
        if (command && (fence || prompt)) {
            const char *printed = buffer_string(&shell("{ %s; } 2>&1", command)->output);
            EXPECT(strcmp(printed, buffer_string(&output)) == 0, "%s printed:\n%.2000s", command,
                   printed);
            command = NULL;
            count++;
        }
        if (fence) {
            inside = strcmp(line, "```console") == 0;
        } else if (inside && prompt) {
            command = line + 2;
            buffer_clear(&output);
        } else {
            buffer_printf(&output, "%s\n", line);
        }
    }
    buffer_free(&output);
    return count;
}

TEST(the_examples_in_the_readme_and_the_manual_print_what_they_show)
{
    struct buffer path = {0}, page = {0};
    buffer_printf(&path, "%s/{README,doc/*.md}", getenv("SUFEX_SOURCE"));
    glob_t found;
    ck_assert_int_eq(glob(buffer_string(&path), GLOB_BRACE, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        shell("cp -R \"$SUFEX_SOURCE\"/doc/samples/* . && chmod -R u+w .");
        read_file(found.gl_pathv[i], &page);
        const size_t count = run_examples((char *)page.data);
        EXPECT(count || i > 0, "the README has no examples");
    }
    globfree(&found);
    buffer_free(&path);
    buffer_free(&page);
}

TEST(every_link_leads_to_a_file_and_a_heading)
{
    expect_output(
        "cd \"$SUFEX_SOURCE\" && grep -oH '[a-zA-Z`]]([a-z#][^ )]*)' README doc/*.md | "
        "sed 's/:.*(/#/; s/)$//' | while IFS='#' read -r page file heading; do "
        "target=$(dirname $page)/${file:-${page##*/}}; [ -e $target ] && { [ -z \"$heading\" ] || "
        "sed -n 's/^##* //p' $target | tr 'A-Z ' a-z- | tr -d ',`' | grep -qx -- $heading; } && "
        "echo sound || echo $page: $file $heading; done | sort -u",
        "sound\n");
}

static void expect_completion(const char *line, const char *words)
{
    const struct ran *ran =
        shell("bash -c '. \"$SUFEX_SOURCE/src/cli/completion/sufex.bash\"; COMP_LINE=$0; "
              "COMP_POINT=${#0}; COMP_WORDS=($0); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); "
              "_sufex; echo \"${COMPREPLY[@]}\"' '%s'",
              line);
    ck_assert_str_eq(buffer_string(&ran->output), words);
}

TEST(bash_completes_subcommands_options_and_names)
{
    expect_completion("sufex co", "count common\n");
    expect_completion("sufex find --b", "--both-strands --before-context= --bed\n");
    expect_completion("sufex dump --format=d", "dot\n");
    expect_completion("sufex --index-kind=c", "compact\n");
    expect_completion("sufex --pa", "--pattern= --pager\n");
    expect_completion("sufex lesson morr", "morris-pratt\n");
    expect_completion("sufex lesson --quiz uk", "ukkonen\n");
    expect_completion("sufex count --engine=k", "kmp\n");
    expect_completion("sufex -i --engine=", "auto index scan\n");
    expect_completion("sufex dump sa --algorithm=d", "dc3\n");
}
