/* Each allocation fails in turn while compressed files, archives and other encodings are read. */
#include "support/starve.h"
#include "unit/text_documents.h"

struct reading {
    const char *command; /* makes `file` */
    const char *text;
    struct document_options options;
};

static sufex_status read_to_the_end(void *context)
{
    const struct reading *reading = context;
    struct document *document;
    sufex_status status =
        document_open(&(struct source){.path = "file"}, 1, &reading->options, &document, NULL);
    if (status == SUFEX_OK)
        status = document_load(document, &(struct task){.threads = 1}, NULL);
    if (status == SUFEX_OK)
        EXPECT(bytes_equal(text_of(document), bytes_of(reading->text)), "%s gives '%.*s'",
               reading->command, (int)document_length(document), document_bytes(document));
    document_close(document);
    return status;
}

static void starve_each(const struct reading *readings, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        run(readings[i].command);
        starve(read_to_the_end, (void *)&readings[i]);
        run("rm -r file");
    }
}

TEST(unpacking_survives_failed_allocations)
{
    static const struct reading READINGS[] = {
        {"seq 3 | bzip2 >file", .text = "1\n2\n3\n"},
        {"seq 3 | zstd >file", .text = "1\n2\n3\n"},
        {"seq 3 | lz4 >file", .text = "1\n2\n3\n"},
        {"seq 3 | compress -f >file", .text = "1\n2\n3\n"},
        {"{ seq 2 | bgzip; echo 3 | bgzip; } >file", .text = "1\n2\n3\n"},
    };
    starve_each(READINGS, COUNT_OF(READINGS));
}

TEST(decoding_survives_failed_allocations)
{
    static const struct reading READINGS[] = {
        {"printf 'café\\r\\n' | iconv -f UTF-8 -t UTF-16 >file", .text = "café\n"},
        {"echo 漢字 | iconv -f UTF-8 -t GB18030 >file", "漢字\n", {.encoding = "GB18030"}},
        {"printf '\\033[38;2;1;2;3mred\\033[m b\\bb\\n' >file", .text = "red b\n"},
        {"printf '@a one\\nacgt\\n+\\nIIII\\n@b\\ngg\\n+\\nII\\n' >file", .text = "ACGT\nGG"},
        {"printf '<meta charset=koi8-r><p>\\304\\301' >file", "да\n", {.html = true}},
    };
    starve_each(READINGS, COUNT_OF(READINGS));
}

TEST(archives_and_pdfs_survive_failed_allocations)
{
    write_zip("zip", bytes_of("a\none\fb\ntwo"));
    write_pdf("pdf", (const char *[]){"one", "two"}, "");
    run("printf one >a; printf two | gzip >b");
    static const struct reading READINGS[] = {
        {"cp zip file", .text = "one\ntwo"},
        {"tar cf file a b", "one\ntwo", {.archives = true}},
        {"tar czf file a b", "one\ntwo", {.archives = true}},
        {"cp pdf file", .text = "one\n\n\ntwo\n\n"},
        {"mkdir file; cp a zip file",
         "one\none\ntwo",
         {.recursive = true, .documents = true, .keep_going = true}},
    };
    starve_each(READINGS, COUNT_OF(READINGS));
}
