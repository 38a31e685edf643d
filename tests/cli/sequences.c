/* DNA, RNA and protein through the subcommands. */
#include "support/shell.h"

/* `command` prints `output` with each engine in $e, and with a saved index of `file`. */
static void expect_everywhere(const char *command, const char *file, const char *output)
{
    struct buffer line = {0};
    static const char *const ENGINES[] = {"scan", "index", "auto"};
    for (size_t i = 0; i < COUNT_OF(ENGINES); i++) {
        if (i + 1 == COUNT_OF(ENGINES))
            EXPECT_EQUAL(shell("sufex index %s", file)->status, 0);
        buffer_clear(&line);
        buffer_printf(&line, "sufex %s --engine=%s %s", command, ENGINES[i], file);
        expect_output(buffer_string(&line), output);
    }
    buffer_free(&line);
}

TEST(base_codes_never_apply_to_protein)
{
    write_file("p.fa", bytes_of(">p\nMKNGSAAKLGSWWKAGTDEFPQUT\n"));
    expect_everywhere("count --wildcard 'N?S'", "p.fa", "1\n");
    expect_everywhere("find --wildcard KXG", "p.fa", "p.fa:p:2:KNG\np.fa:p:8:KLG\np.fa:p:14:KAG\n");
    expect_output("sufex count --wildcard BZ p.fa; sufex count T p.fa", "1\n2\n");
    expect_error("sufex count --both-strands GT p.fa", "protein");
    write_file("short.fa", bytes_of(">p\nGATTACAN\n"));
    expect_output(
        "for i in dna rna protein; do sufex count --input=$i --wildcard AN short.fa; done",
        "3\n3\n1\n");
}

TEST(t_and_u_match_each_other_and_keep_their_letter)
{
    write_file("rna.fa", bytes_of(">f\nCCGAUUACAGGCC\n>r\nCCCUGUAAUCGG\n"));
    write_file("dna.fa", bytes_of(">f\nCCGATTACAGGCC\n"));
    write_file("both.fa", bytes_of(">a\nGATTACA\n>b\nGAUUACA\n>c\nGAUTACA\n"));
    expect_everywhere("find --both-strands gattacag", "rna.fa",
                      "rna.fa:f:3:(+) GAUUACAG\nrna.fa:r:3:(-) CUGUAAUC\n");
    expect_everywhere("find GAUUACA", "dna.fa", "dna.fa:f:3:GATTACA\n");
    expect_everywhere("find ATUA", "both.fa",
                      "both.fa:a:2:ATTA\nboth.fa:b:2:AUUA\nboth.fa:c:2:AUTA\n");
    expect_output("sufex count --per-file GATTACA dna.fa rna.fa", "dna.fa:1\nrna.fa:1\n");
    expect_output("for e in kmp aho-corasick; do sufex count --engine=$e TTA both.fa; done",
                  "3\n3\n");
    expect_output("printf 'TTA\\nUUA\\nAT\\n' | sufex count --engine=aho-corasick -f - both.fa",
                  "3\n3\n3\n");
    expect_output("for f in dna rna both; do printf 'set gat\\ninsert 3 U\\ntext-append GATU\\n' | "
                  "sufex edit $f.fa | xargs; done",
                  "1 1 2\n1 1 2\n3 3 4\n");
    expect_output("sufex count T --text=TU", "1\n");
}

TEST(a_u_far_into_a_file_is_found_by_a_pattern_of_any_length)
{
    expect_output("seq 100000 | tr -d '\\n' | tr 0-9 ACGTACGTAC >bases; "
                  "{ echo '>a'; cat bases; printf '\\n>b\\n'; tr T U <bases; } >late.fa",
                  "");
    expect_everywhere("count -f bases", "late.fa", "2\n");
}

TEST(an_expression_has_t_for_u_only_where_a_letter_is_matched)
{
    write_file("dna.fa", bytes_of(">a\nGATTACA\n>b\nGATTACA\n"));
    write_file("rna.fa", bytes_of(">a\nGAUUACA\n>b\nGAUUACA\n"));
    write_file("both.fa", bytes_of(">a\nGATTACA\n>b\nGAUUACA\n"));
    write_file("list", bytes_of("AT+A\nau{2}a\n[^T]\n[^U-Z]\n[S-T]\n[-U]\n[T-]\n\\QAUT\\E\n"
                                "(?U)T+\n(?<TU>U)\\k<TU>\n(*UTF)(?#T)GAU\n\\p{Lu}T\\p{Latin}A\n"
                                "(?<=T)A(?!U)\n[[:punct:]U]\n(?'T'T)(?&T)\n"));
    expect_output("for f in dna rna both; do sufex count -E -f list $f.fa | xargs; done | uniq",
                  "2 2 10 10 4 4 4 2 4 2 2 2 2 4 2\n");
}

TEST(files_of_protein_and_nucleotides_together_get_a_notice)
{
    write_file("p.fa", bytes_of(">p\nMKNGSAAKLGSWWKAGTDEFPQ\n"));
    write_file("d.fa", bytes_of(">d\nACGTNACGT\n"));
    expect_output("sufex count --wildcard N p.fa d.fa 2>err; grep -c 'are mixed' err", "2\n1\n");
    expect_output("printf '>b\\nGATTACAGATTACAGATTACA\\n' | cat p.fa - | sufex count MKN 2>err; "
                  "grep -c input=dna err",
                  "1\n1\n");
    expect_output("{ cat d.fa; yes ACGTACGTAC | head -9000; cat p.fa; } >late.fa; "
                  "sufex count MKN late.fa 2>err; grep -c input=protein err",
                  "1\n1\n");
}

TEST(a_list_of_records_gives_one_named_pattern_a_record)
{
    write_file("g.fa", bytes_of(">g\nTTAAAAGGGCCCTT\n"));
    write_file("p.fa", bytes_of("; probes\n>one first\r\naaaagg\r\nGCCC\r\n>empty\n>\nCUU\n"));
    expect_output("sufex count -f p.fa g.fa", "1\n0\n1\n");
    expect_output("gzip <p.fa | sufex find --bed -f - g.fa",
                  "g\t2\t12\tone\t0\t+\ng\t11\t14\tCUU\t0\t+\n");
    expect_output("sufex find --json -f p.fa g.fa | grep -c '\"pattern\":\"one\"'", "1\n");
    expect_output("printf '@r\\nGGGC\\n+\\nAAAA\\n' | sufex find --bed -f - g.fa",
                  "g\t6\t10\tr\t0\t+\n");
    expect_error("printf '@r\\nGGGC\\n+\\nAA' >cut; sufex count -f cut g.fa", "cut: line 4: FASTQ");
    expect_output("printf '>g\\nCC\\n' | sufex count -f - --input=text g.fa", "1\n2\n");
}

TEST(a_file_that_is_nearly_sequences_gets_a_notice)
{
    write_file("odd", bytes_of(">s\nACGTACGT,ACGTACGT\nACGT\n"));
    write_file("pir",
               bytes_of(">P1;x\nAn enzyme, 30 residues\n MRVMAPRTLI LLLSGALALT ETWACSHSMK*\n"));
    write_file(
        "gff",
        bytes_of("##gff-version 3\ns\t.\tgene\t1\t9\n##FASTA\n>s\nACGTACGTACGTACGTACGTACGTAC\n"));
    expect_output(
        "yes ACGTACGTAC | head -30000 | cat odd - >long; sufex index long >/dev/null 2>&1; "
        "for f in odd pir gff long '--no-index long'; do sufex count '>' $f 2>&1 | "
        "grep -c 'nearly FASTA'; done | xargs",
        "1 1 1 1 1\n");
    expect_output("sufex count '>' --input=text odd", "1\n");
    expect_output("printf 'My genes\\n>s\\nAAAAAAAGAA\\nTTCAAAAAAA\\n' | sufex count GAATTC 2>err; "
                  "grep -c skipped err",
                  "1\n1\n");
}

TEST(a_pattern_without_matches_gets_a_hint_about_headers_or_codes)
{
    write_file("g.fa", bytes_of(">contig7 harbour plasmid\nACGTACGTTTGA\n"));
    expect_output("sufex count 'harbour pl' g.fa 2>err; grep -c \"header of 'contig7'\" err",
                  "0\n1\n");
    expect_output("sufex find TTYGA g.fa 2>&1 | grep -c -e --wildcard", "1\n");
    expect_run("sufex count GGGG g.fa", 1, "0\n");
}

TEST(an_alphabet_option_reads_either_format_or_bare_residues)
{
    expect_output("printf '@r\\nGAUU\\n+\\nAAAA\\n' | sufex count --input=rna ATT", "1\n");
    expect_output("printf 'gaa\\nttc\\n' | sufex count --input=dna GAAUUC", "1\n");
    expect_run("sufex count --input=dna A </dev/null", 1, "0\n");
    expect_error("printf 'gaa\\nttc\\n' | sufex count --input=fasta A", "needs a '>' header");
}

TEST(bed_fields_have_at_most_255_characters)
{
    expect_output("p=$(printf '%0300d' 0 | tr 0 A); printf '>#s\\n%s\\n' $p >s.fa; "
                  "for n in 255 256; do sufex find --bed $(echo $p | cut -c-$n) s.fa | "
                  "awk 'NR == 1 { print $1, length($4), substr($4, 252) }'; done",
                  "\\x23s 255 AAAA\n\\x23s 255 A...\n");
    expect_output("printf '>%0250d\\303\\251\\nACGT\\n' 0 | sufex find --bed CG 2>err | cut -f1 | "
                  "cut -c249-; grep -c 'is cut' err",
                  "00...\n1\n");
}
