/* A history file in the format of release 1.0. It must never be made again. */
#include <stdlib.h>
#include <unistd.h>

#include "app/history.h"
#include "support/shell.h"

static struct buffer entries;

static void take(struct bytes entry)
{
    buffer_append(&entries, entry.data, entry.length);
    buffer_append(&entries, "|", 1);
}

TEST(a_history_file_of_the_first_release_still_opens_and_grows)
{
    static const char WANTED[] = "plain|back\\slash\\n|two\nlines|a\0b|café|new|";
    char folder[4096];
    ck_assert_ptr_nonnull(getcwd(folder, sizeof folder));
    setenv("XDG_STATE_HOME", folder, 1);
    expect_output("mkdir sufex; cat \"$SUFEX_SOURCE/tests/data/history\" >sufex/history", "");
    history_store(bytes_of("new"));
    history_load(take);
    ck_assert(bytes_equal(buffer_bytes(&entries),
                          (struct bytes){(const uint8_t *)WANTED, sizeof WANTED - 1}));
    buffer_free(&entries);
}
