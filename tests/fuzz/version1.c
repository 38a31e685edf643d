/* The kept index of version 1, with any bytes changed, is refused or is read within bounds. The
 * input is a list of changes, as in store.c. The header's checksum is then made right again. Files
 * are written in the working folder. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

#include "corpus/corpus.h"
#include "fuzz/require.h"
#include "fuzz/targets.h"
#include "search/searcher.h"

#define HEADER_CHECKSUM_AT 352

static void write_source(void)
{
    FILE *file = fopen("file", "we");
    require(file != NULL);
    fputs(">first one\n", file);
    for (int line = 0; line < 40; line++)
        fputs("gattacaGC\n", file);
    fputs(">second\r\nTTGAATTCAA\r\n", file);
    require(fclose(file) == 0);
}

static void write_index(const uint8_t *changes, size_t size)
{
    char path[4096];
    snprintf(path, sizeof path, "%s/tests/data/version1.sufex", getenv("SUFEX_SOURCE"));
    FILE *file = fopen(path, "re");
    require(file != NULL);
    uint8_t saved[8192];
    const size_t length = fread(saved, 1, sizeof saved, file);
    require(fclose(file) == 0 && length > HEADER_CHECKSUM_AT);
    for (size_t at = 0; at + 3 <= size; at += 3)
        saved[(size_t)(changes[at] << 8 | changes[at + 1]) % length] += changes[at + 2];
    const uint64_t checksum = XXH3_64bits(saved, HEADER_CHECKSUM_AT);
    memcpy(saved + HEADER_CHECKSUM_AT, &checksum, sizeof checksum);
    file = fopen("file.sufex", "we");
    require(file && fwrite(saved, 1, length, file) == length && fclose(file) == 0);
}

/* The tables keep their own checksums, so the count is right whether the index is used or not. */
int fuzz_version1(const uint8_t *data, size_t size)
{
    write_source();
    write_index(data, size);
    struct corpus *corpus;
    require(!corpus_open(&(struct source){.path = "file"}, 1,
                         &(struct corpus_options){.document.lines = true}, &corpus, NULL));
    require(!corpus_load(corpus, NULL, NULL) && !corpus_check(corpus, NULL));
    require(size >= 3 || corpus_saved_length(corpus));
    struct segments *segments = corpus_segments(corpus);
    struct matches *matches;
    require(!search_once(corpus_document(corpus), segments, bytes_of("GATTACA"),
                         &(struct match_options){0}, NULL, &matches, NULL));
    require(matches_count(matches) == 40);
    matches_release(matches);
    segments_release(segments);
    corpus_close(corpus);
    return 0;
}
