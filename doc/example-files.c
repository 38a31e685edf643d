/* Searches files with libsufex: the lines that hold a word in any case, and the letters that follow
 * it.
 *
 *     cc example-files.c $(pkg-config --cflags --libs sufex) -o example-files
 *     ./example-files WORD FILE...
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <sufex.h>

static void check(sufex_status status)
{
    if (status != SUFEX_OK) {
        fprintf(stderr, "example-files: %s\n", sufex_last_error());
        exit(EXIT_FAILURE);
    }
}

int main(int count, char **words)
{
    if (count < 3) {
        fputs("usage: example-files WORD FILE...\n", stderr);
        return EXIT_FAILURE;
    }
    const char *word = words[1];
    sufex_corpus *corpus;
    check(
        sufex_corpus_open((const char *const *)words + 2, (size_t)count - 2, NULL, NULL, &corpus));
    for (size_t i = 0; sufex_corpus_notice(corpus, i); i++)
        fprintf(stderr, "example-files: %s\n", sufex_corpus_notice(corpus, i));

    const sufex_match_options options = {.size = sizeof options, .flags = SUFEX_MATCH_IGNORE_CASE};
    sufex_matches *matches;
    check(sufex_find(corpus, word, strlen(word), &options, NULL, &matches));
    for (uint64_t i = 0; i < sufex_matches_count(matches); i++) {
        const sufex_match *match;
        check(sufex_matches_get(matches, i, &match));
        printf("%s:%" PRIu64 ": ", match->file, match->line);
        fwrite(sufex_corpus_text(corpus) + match->line_start, 1, match->line_length, stdout);
        putchar('\n');
    }
    sufex_matches_free(matches);

    sufex_continuation next[3];
    size_t found;
    check(sufex_continuations(corpus, word, strlen(word), NULL, next, 3, &found));
    for (size_t i = 0; i < found && i < 3; i++)
        printf("%s%.*s: %" PRIu64 "\n", word, (int)next[i].length, next[i].letter, next[i].count);

    sufex_corpus_close(corpus);
    return EXIT_SUCCESS;
}
