/* Any bytes as a history file, as the conditions of an inputrc, and as the files of a control
 * group. These are written in the working folder. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <readline/readline.h>

#include "app/history.h"
#include "base/os/control_groups.h"
#include "fuzz/require.h"
#include "fuzz/targets.h"
#include "tui/prompt/inputrc.h"

static struct buffer newest;

static void keep_newest(struct bytes entry)
{
    buffer_clear(&newest);
    require(entry.length && buffer_append(&newest, entry.data, entry.length));
}

/* Any file loads, and any entry comes back as it was stored. */
static void read_history(struct bytes input)
{
    char folder[4096];
    require(getcwd(folder, sizeof folder) != NULL);
    setenv("XDG_STATE_HOME", folder, 1);
    mkdir("sufex", S_IRWXU);
    put_file("sufex/history", input);
    history_load(keep_newest);
    unlink("sufex/history");
    buffer_clear(&newest);
    input.length = MIN(input.length, HISTORY_ENTRY_BYTES_MAX);
    history_store(input);
    history_load(keep_newest);
    require(bytes_equal(buffer_bytes(&newest), input));
    buffer_free(&newest);
}

static bool inside;

static void enter(void)
{
    require(!inside);
    inside = true;
}

static void leave(void)
{
    require(inside);
    inside = false;
}

/* Only conditions are kept: the bindings are readline's to parse, and the one file that may be
 * included is the inputrc itself. */
static void read_inputrc(struct bytes input)
{
    struct buffer text = {0}, conditions = {0};
    require(buffer_append(&text, input.data, input.length));
    char *rest;
    for (char *line = strtok_r((char *)text.data, "\n", &rest); line;
         line = strtok_r(NULL, "\n", &rest))
        if (line[0] == '$')
            buffer_printf(&conditions, "%s\n",
                          strcasestr(line, "include") ? "$include inputrc" : line);
    put_file("inputrc", buffer_bytes(&conditions));
    setenv("INPUTRC", "inputrc", 1);
    rl_readline_name = "sufex";
    inputrc_read(enter, leave);
    require(!inside);
    buffer_free(&text);
    buffer_free(&conditions);
}

static void read_control_group(struct bytes input)
{
    static const char *const FOLDERS[] = {"proc", "proc/self", "sys", "sys/fs", "sys/fs/cgroup"};
    for (size_t i = 0; i < COUNT_OF(FOLDERS); i++)
        mkdir(FOLDERS[i], S_IRWXU);
    put_file("proc/self/cgroup", memmem(input.data, input.length, "..", 2) ? bytes_of("") : input);
    put_file("sys/fs/cgroup/memory.max", bytes_of("1000\n"));
    put_file("sys/fs/cgroup/memory.current", input);
    put_file("sys/fs/cgroup/memory.stat", input);
    const uint64_t room = control_group_room(".");
    require(room <= 1000 || room == FIGURE_UNKNOWN);
}

int fuzz_settings(const uint8_t *data, size_t size)
{
    const struct bytes input = {data, size};
    read_history(input);
    read_inputrc(input);
    read_control_group(input);
    return 0;
}
