/* FASTA and FASTQ. */
#include <string.h>

#include "unit/text_support.h"

TEST(sequences_are_known_by_content)
{
    const char *const cases[][3] = {
        {">a b\nACgt\nnn\n>c\n>d\nTT", "ACGTNN\n\nTT", "FASTA"},
        {"\n; old\n> a\r\nacgt \r\n\r\nRYAC\r\nACGTACGTACGTACGT\r\n", "ACGTRYACACGTACGTACGTACGT",
         "FASTA"},
        {"\xEF\xBB\xBF>a\rAC\rGT\r", "ACGT", "FASTA"},
        {">sp|P1\nMKVLEEQPLF*\n", "MKVLEEQPLF*", "FASTA"},
        {"@r1\nACgt\n+\n@+II\n@r2 x\nGG\nCC\n+r2\n>I\n@I\n", "ACGT\nGGCC", "FASTQ"},
        {"# made\n! by\n>s\n#c\nGAA\n;c\nTTC\n!c\n", "GAATTC", "FASTA"},
        {">s\nAAAAAAAGAA TTCAAAAAAA\n\tAA\n", "AAAAAAAGAATTCAAAAAAAAA", "FASTA"},
        {">s\n   1 gaa ttc\n   7 acg t 10\n", "GAATTCACGT", "FASTA"},
        {">p\n1 MKVLEEQPLF MKVLE 15\n", "MKVLEEQPLFMKVLE", "FASTA"},
        {">s\n1234567890123456789acgtacgtacgtacgtac\n", "ACGTACGTACGTACGTAC", "FASTA"},
        {">s\nAC--G?T~~\n\x1A", "AC--G?T~~", "FASTA"},
        {"# run 1\n@a\n\n+\n\n@b\nAC\n+\n#!\n", "\nAC", "FASTQ"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_decoded(bytes_of(cases[i][0]), bytes_of(cases[i][1]), "UTF-8", cases[i][2]);
}

TEST(quotations_and_replies_are_not_sequences)
{
    const char *const texts[] = {"> A quotation\n> goes on\n\nAnd the text follows.\n",
                                 "> Can you come?\nYes\n",
                                 ">Can you come?\nThanks\nAnn\n",
                                 ">one line",
                                 "> a\n> b\n",
                                 ">a\nOK\n",
                                 "@echo off\nexit\n",
                                 "@ann\nhello\n+1\n",
                                 "@import x;\n",
                                 "# Notes\n\n> A cat\n\nat a cat\n",
                                 "Ann wrote:\n>Coming?\nAT TEN\n",
                                 ">WARNING\nDO NOT OPEN THIS DOOR\n",
                                 "@ann\n100\n+\n200\n",
                                 "; settings\nkey\n"};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        expect_decoded(bytes_of(texts[i]), bytes_of(texts[i]), "UTF-8", "");
}

TEST(dna_rna_and_protein_are_told_apart)
{
    const struct {
        const char *residues;
        enum alphabet alphabet;
        enum spelling_of_t spelling;
    } cases[] = {
        {"ACGTNNNNNNNNNNNNNNNNNNNN", ALPHABET_DNA, SPELLED_T},
        {"ACGTRYSWKMBDHVN", ALPHABET_DNA, SPELLED_T},
        {"ACGTXXXXXXXXXXXX--", ALPHABET_DNA, SPELLED_T},
        {"GGGCCC", ALPHABET_DNA, SPELLED_T},
        {"acguacguacguI", ALPHABET_RNA, SPELLED_U},
        {"ACGU\n>b\nACGT", ALPHABET_DNA, SPELLED_BOTH},
        {"GAGAGSGAAGTLU", ALPHABET_PROTEIN, SPELLED_NEVER},
        {"DYKDDDDK", ALPHABET_PROTEIN, SPELLED_NEVER},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        EXPECT_EQUAL(shell("printf '>a\\n%s\\n' >a", cases[i].residues)->status, 0);
        struct document *document = load_path("a", DEFAULTS);
        const struct document_info info = document_info(document);
        EXPECT(info.alphabet == cases[i].alphabet && info.spelling == cases[i].spelling, "%s",
               cases[i].residues);
        document_close(document);
    }
}

TEST(the_input_option_overrides_the_content)
{
    write_file("reply", bytes_of("> Can you come?\nYes\n"));
    struct document *document = load_path("reply", (struct document_options){.input = INPUT_FASTA});
    expect_text(document, bytes_of("YES"));
    document_close(document);
    write_file("bases", bytes_of(">a\nacgt\n"));
    document = load_path("bases", (struct document_options){.input = INPUT_TEXT});
    expect_text(document, bytes_of(">a\nacgt\n"));
    document_close(document);
    expect_refusal("bases", (struct document_options){.input = INPUT_FASTQ}, "line 1: FASTQ");
}

TEST(a_broken_fastq_record_is_refused_by_line)
{
    const char *const cases[][2] = {
        {"@a\nACGT\n+\nIIII\n@b\nAC\n+\nI", "middle of a record"},
        {"@a\nACGT\n+\nIIII\n@b\nAC\n+\nIII\n", "line 8: FASTQ has more"},
        {"@a\nACGT\n+\nI II\n", "middle of a record"},
        {"@a\nACGT\n+\nIIII\nAC\n", "line 5: FASTQ needs an '@'"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_file("reads", bytes_of(cases[i][0]));
        expect_refusal("reads", DEFAULTS, cases[i][1]);
    }
    run("printf '>%05000d\\nACGT\\n' 0 >long");
    expect_refusal("long", DEFAULTS, "at most 4096");
}

TEST(records_have_their_names_and_bases_wherever_the_input_is_cut)
{
    struct buffer content = {0}, text = {0};
    for (uint64_t trial = 0, seed = 1; trial < 40; trial++) {
        const bool fastq = trial % 2;
        const size_t records = trial < 4 ? 5000 : 1 + trial;
        buffer_clear(&content);
        buffer_clear(&text);
        for (size_t record = 0; record < records; record++) {
            buffer_printf(&content, "%cread%zu about it\r\n", fastq ? '@' : '>', record);
            buffer_append(&text, "\n", record > 0);
            const int length = (int)random_below(&seed, 150) + !record;
            for (int at = 0; at < length; at++) {
                const size_t letter = random_below(&seed, 8);
                buffer_printf(&content, "%c%s", "ACGTacgt"[letter],
                              at % 60 == 59                          ? "\n"
                              : !fastq && trial % 4 && at % 20 == 19 ? " 120 "
                                                                     : "");
                buffer_append(&text, &"ACGT"[letter % 4], 1);
            }
            buffer_printf(&content, fastq ? "\n+\n%.*d\n" : "\n", length, 0);
        }
        struct document *document =
            decode_in_pieces(buffer_bytes(&content), (struct document_options){.encoding = "UTF-8"},
                             1 + trial, seed);
        expect_text(document, buffer_bytes(&text));
        EXPECT_EQUAL(document_info(document).records, records);
        for (size_t number = 0; number < records; number++) {
            const struct record record = document_record(document, number);
            EXPECT_EQUAL(strtoul(record.name + 4, NULL, 10), number);
            EXPECT(strcmp(record.description, "about it") == 0, "'%s'", record.description);
        }
        write_file("content", buffer_bytes(&content));
        struct document *loaded = load_path("content", DEFAULTS);
        EXPECT(same_document(loaded, document), "the file differs in trial %d", (int)trial);
        document_close(loaded);
        document_close(document);
    }
    buffer_free(&content);
    buffer_free(&text);
}
