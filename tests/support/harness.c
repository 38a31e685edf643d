/* The main() of every test program. */
#include "support/harness.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define TESTS_MAX 1024

/* Only to end a hang: no test is about time. */
#define TIMEOUT_SECONDS 240

static const TTest *tests[TESTS_MAX];
static size_t test_count;
static char scratch[1024];

void harness_enrol(const TTest *test)
{
    if (test_count == TESTS_MAX)
        abort();
    tests[test_count++] = test;
}

static void enter_own_folder(void)
{
    char folder[sizeof scratch + 16];
    snprintf(folder, sizeof folder, "%s/XXXXXX", scratch);
    EXPECT(mkdtemp(folder) && chdir(folder) == 0, "no scratch folder");
    setenv("HOME", folder, 1);
}

/* Puts the program under test first in PATH, and keeps the user's own settings out. */
static void set_environment(void)
{
    char *build = realpath(getenv("SUFEX_BUILD") ? getenv("SUFEX_BUILD") : ".", NULL);
    struct buffer path = {0};
    buffer_printf(&path, "%s:%s", build ? build : ".", getenv("PATH"));
    setenv("PATH", buffer_string(&path), 1);
    buffer_free(&path);
    free(build);
    char *source = realpath(getenv("SUFEX_SOURCE") ? getenv("SUFEX_SOURCE") : "..", NULL);
    setenv("SUFEX_SOURCE", source ? source : "..", 1);
    free(source);
    setenv("LC_ALL", "C.UTF-8", 1);
    static const char *const UNSET[] = {"XDG_STATE_HOME", "INPUTRC", "NO_COLOR", "LINES",
                                        "COLUMNS"};
    for (size_t i = 0; i < COUNT_OF(UNSET); i++)
        unsetenv(UNSET[i]);
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status, (void)type, (void)walk;
    remove(path);
    return 0;
}

static bool is_wanted(const TTest *test, int count, char **words)
{
    bool picking = false, picked = false;
    for (int i = 1; i < count; i++) {
        const bool negated = words[i][0] == '-';
        const char *word = words[i] + negated;
        const bool named = strstr(test->name, word) || strstr(test->file, word);
        if (named && negated)
            return false;
        picking |= !negated;
        picked |= named;
    }
    return picked || !picking;
}

int main(int count, char **words)
{
    const char *temporary = getenv("TMPDIR");
    snprintf(scratch, sizeof scratch, "%s/sufex-XXXXXX", temporary ? temporary : "/tmp");
    if (!mkdtemp(scratch))
        return EXIT_FAILURE;
    set_environment();

    TCase *all = tcase_create("sufex");
    tcase_set_timeout(all, TIMEOUT_SECONDS);
    tcase_add_checked_fixture(all, enter_own_folder, NULL);
    for (size_t i = 0; i < test_count; i++)
        if (is_wanted(tests[i], count, words))
            tcase_add_test(all, tests[i]);
    Suite *suite = suite_create(words[0]);
    suite_add_tcase(suite, all);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    const int run = srunner_ntests_run(runner), failed = srunner_ntests_failed(runner);
    srunner_free(runner);

    nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    printf("checks: %d passed, %d failed\n", run - failed, failed);
    return failed || !run ? EXIT_FAILURE : EXIT_SUCCESS;
}
