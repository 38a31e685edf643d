/* Runs each fuzz target on its kept inputs, and on seeded changes to them. */
#include <glob.h>
#include <stdlib.h>

#include "fuzz/targets.h"
#include "support/oracle.h"
#include "support/shell.h"

#define CHANGES 30

static void replay(const char *name, fuzz_target *target)
{
    struct buffer path = {0}, input = {0};
    buffer_printf(&path, "%s/tests/fuzz/inputs/%s/*", getenv("SUFEX_SOURCE"), name);
    glob_t found;
    EXPECT(glob(buffer_string(&path), 0, NULL, &found) == 0, "no inputs for %s", name);
    uint64_t seed = 1;
    for (size_t i = 0; i < found.gl_pathc; i++) {
        read_file(found.gl_pathv[i], &input);
        for (int change = 0; change <= CHANGES && input.length; change++) {
            EXPECT_EQUAL(target(input.data, input.length), 0);
            input.data[random_below(&seed, input.length)] ^= 1 << random_below(&seed, 8);
        }
    }
    globfree(&found);
    buffer_free(&path);
    buffer_free(&input);
}

#define REPLAY(name)                                                                               \
    TEST(name##_inputs_give_right_results)                                                         \
    {                                                                                              \
        replay(#name, fuzz_##name);                                                                \
    }

REPLAY(arguments)
REPLAY(container)
REPLAY(decode)
REPLAY(keys)
REPLAY(lesson)
REPLAY(listing)
REPLAY(query)
REPLAY(script)
REPLAY(sequence)
REPLAY(settings)
REPLAY(store)
REPLAY(version1)
