/* Any bytes as what git lists, as what pdftotext writes, and as a list of files. Scripts in the
 * working folder stand in for the two programs. */
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "fuzz/require.h"
#include "fuzz/targets.h"
#include "text/document.h"
#include "text/folder/ignored.h"

static void stand_in(const char *program, const char *script)
{
    if (access(program, X_OK) == 0)
        return;
    put_file(program, bytes_of(script));
    require(chmod(program, S_IRWXU) == 0);
}

/* Each listed path is ignored, without the slash of a folder. */
static void read_ignored(struct bytes input)
{
    stand_in("git", "#!/bin/sh\nexec /bin/cat output\n");
    struct ignored ignored = {0};
    require(ignored_ask(&ignored, ".", true, NULL, NULL) == SUFEX_OK);
    for (size_t at = 0, length; at < input.length; at += length + 1) {
        length = strnlen((const char *)input.data + at, input.length - at);
        char *path = strndup((const char *)input.data + at,
                             length - (length && input.data[at + length - 1] == '/'));
        require(path && ignored_has(&ignored, path));
        free(path);
    }
    ignored_free(&ignored);
}

/* A form feed ends each page. The same bytes are also the program's complaints. */
static void read_pages(struct bytes input)
{
    stand_in("pdftotext", "#!/bin/sh\n/bin/cat output >&2\nexec /bin/cat output\n");
    struct document *document;
    require(document_open(&(struct source){.text = bytes_of("%PDF-1.4\n%%EOF\n")}, 1,
                          &(struct document_options){.documents = true, .lines = true}, &document,
                          NULL) == SUFEX_OK);
    require(document_load(document, NULL, NULL) == SUFEX_OK);
    size_t pages = 1;
    for (size_t at = 0; at + 1 < input.length; at++)
        pages += input.data[at] == '\f';
    require(document_info(document).records == pages);
    document_close(document);
}

/* No name may lead out of the working folder. */
static void read_list(struct bytes input)
{
    if (memchr(input.data, '/', input.length))
        return;
    struct document *document;
    struct failure failure = {""};
    const struct document_options options = {.null_lists = input.length & 1,
                                             .keep_going = input.length & 2};
    sufex_status status =
        document_open(&(struct source){"output", .list = true}, 1, &options, &document, &failure);
    if (status == SUFEX_OK) {
        status = document_load(document, NULL, &failure);
        document_close(document);
    }
    require(status == SUFEX_OK || failure.cause[0]);
}

int fuzz_listing(const uint8_t *data, size_t size)
{
    char folder[4096];
    require(getcwd(folder, sizeof folder) != NULL);
    setenv("PATH", folder, 1);
    const struct bytes input = {data, size};
    put_file("output", input);
    read_ignored(input);
    read_pages(input);
    read_list(input);
    return 0;
}
