/* A program for the first release of libsufex, whose header lies beside it and is never to change.
 * It calls every function of that header. tests/installed builds it with each header in turn, and
 * runs it with the present library. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <sufex.h>

#define REQUIRE(condition) require(condition, #condition)

static const char TEXT[] = "abracadabra";

static void require(int holds, const char *condition)
{
    if (!holds) {
        fprintf(stderr, "first: not so: %s\n", condition);
        exit(EXIT_FAILURE);
    }
}

/* Whether the pattern has the length and the occurrences of `wanted`. */
static int is(const sufex_pattern *pattern, const char *wanted)
{
    uint64_t places = 0, count = 0, position;
    for (const char *at = TEXT; (at = strstr(at, wanted)); at++, count++)
        places |= (uint64_t)1 << (at - TEXT);
    for (uint64_t i = 0; sufex_pattern_occurrence(pattern, i, &position) == SUFEX_OK; i++)
        places ^= (uint64_t)1 << position;
    return !places && sufex_pattern_count(pattern) == count &&
           sufex_pattern_length(pattern) == strlen(wanted);
}

int main(void)
{
    sufex_index *index;
    sufex_pattern *pattern;
    REQUIRE(sufex_index_create(NULL, 1, &index) == SUFEX_INVALID && !index);
    REQUIRE(sufex_index_create(TEXT, strlen(TEXT), &index) == SUFEX_OK);
    REQUIRE(sufex_pattern_create(index, &pattern) == SUFEX_OK);
    REQUIRE(sufex_pattern_undo(pattern) == SUFEX_INVALID);
    REQUIRE(sufex_pattern_replace(pattern, 0, 0, "abr", 3) == SUFEX_OK && is(pattern, "abr"));
    REQUIRE(sufex_pattern_copy(pattern, 0, 1, 3) == SUFEX_OK && is(pattern, "abra"));
    REQUIRE(sufex_pattern_move(pattern, 0, 1, 3) == SUFEX_OK && is(pattern, "braa"));
    REQUIRE(sufex_pattern_replace(pattern, 0, 3, "d", 1) == SUFEX_OK && is(pattern, "da"));
    REQUIRE(sufex_pattern_reverse(pattern, 0, 2) == SUFEX_OK && is(pattern, "ad"));
    REQUIRE(sufex_pattern_repeat(pattern, 2) == SUFEX_OK && is(pattern, "adad"));
    REQUIRE(sufex_pattern_undo(pattern) == SUFEX_OK && is(pattern, "ad"));
    REQUIRE(sufex_pattern_reverse(pattern, 1, 2) == SUFEX_INVALID && is(pattern, "ad"));
    REQUIRE(strcmp(sufex_status_text(SUFEX_NO_MEMORY), "out of memory") == 0);
    sufex_pattern_free(pattern);
    sufex_index_free(index);
    return EXIT_SUCCESS;
}
