/* count and find, as a script sees them. */
#include "support/oracle.h"
#include "support/shell.h"

static void write_prose(const char *path)
{
    static uint8_t text[60000];
    uint64_t seed = 1;
    make_text(text, sizeof text, TEXT_PROSE, &seed);
    write_file(path, (struct bytes){text, sizeof text});
}

TEST(overlapping_matches_count_and_none_exits_with_1)
{
    expect_output("sufex count aa --text=aaaa", "3\n");
    expect_output("sufex count -E aa --text=aaaa", "2\n");
    expect_output("echo a-b | sufex count -e -b", "1\n");
    expect_run("sufex count '' --text=aaaa", 1, "0\n");
    expect_run("sufex count -E 'x*' --text=aaaa", 1, "0\n");
    expect_run("sufex count --engine=index a --text=", 1, "0\n");
    expect_run("sufex find b --text=aaaa", 1, "");
    expect_error("sufex count", "needs a pattern");
    expect_error("sufex find a missing", "missing: No such file");
}

TEST(every_engine_finds_the_textbook_example)
{
    expect_output("for e in auto index scan naive morris-pratt kmp automaton boyer-moore galil "
                  "turbo-bm apostolico-giancarlo shift-and agrep aho-corasick fft-mismatches "
                  "fft-wildcards; do sufex find --offsets --engine=$e tata "
                  "--text=cacgtatatatgcgttataat | xargs; done | uniq -c | xargs",
                  "16 4 6 15\n");
    expect_error("sufex count --engine=quick a --text=a", "auto, index, scan, naive");
    expect_error("sufex count --engine=kmp --edits=1 ab --text=a",
                 "kmp cannot be combined with --edits");
}

TEST(the_manuals_examples_hold)
{
    expect_output("sufex count -i привет --text='ПРИВЕТ, Привет'", "2\n");
    expect_output("printf 'of \\n  Egypt' | sufex count -s 'of Egypt'", "1\n");
    expect_output("sufex find --offsets -w cat --text='cat écat cat_ cat9'", "0\n10\n");
    expect_output("sufex count --wildcard 'a?c' --text='abc aéc a\nc'", "2\n");
    expect_output("sufex count --wildcard 'a\\?' --text='a? ab'", "1\n");
    expect_output("sufex count --edits=2 wilderness --text='wilderness wildernes wlderrness'",
                  "3\n");
    expect_output("printf 'e\\314\\201' | sufex count é", "1\n");
    expect_output("printf 'a\\377b' | sufex count --raw -E \"$(printf '\\377.')\"", "1\n");
}

TEST(what_has_no_meaning_is_refused_by_name)
{
    expect_error("sufex count -E -s a", "--regex cannot be combined with --any-space");
    expect_error("sufex count --edits=1 --mismatches=1 a",
                 "--mismatches cannot be combined with --edits");
    expect_error("sufex count --edits=2 ab --text=a", "3 characters or more");
    expect_error("sufex count --mismatches=65 a", "at most 64");
    expect_error("sufex count --both-strands ACXT --text=a", "'X' is not a base");
    expect_error("sufex count -E 'a(' --text=a", "missing closing parenthesis");
    expect_error("sufex count -Ew 'a)(b' --text=a", "unmatched closing parenthesis");
    expect_error("sufex count -i $(printf %065537d 0) --text=a", "65536 bytes");
    expect_error("sufex count -E $(printf %04097d 0) --text=a", "4096 bytes");
    expect_error("sufex find --json --kwic a", "choose one");
    expect_error("sufex find --bed a --text=a", "FASTA");
    expect_error("sufex count -f -", "both come from standard input");
}

TEST(a_runaway_expression_is_an_error_and_gives_no_count)
{
    expect_error("printf '0b\\n%060d!\\n' 0 | sufex count -E '^(0+)+[b-z]' >out", "runaway");
    expect_output("cat out", "");
}

TEST(expressions_count_as_grep_does)
{
    write_prose("prose");
    expect_output("tr -d '\\n' <prose >line; for f in prose line; do "
                  "for e in '[a-e]+ t' '^.' 'h*' 'the|a' 'e [a-z]+$'; do "
                  "sufex find --offsets -E \"$e\" $f >ours; grep -obE \"$e\" $f | cut -d: -f1 | "
                  "cmp - ours; done; done",
                  "");
}

TEST(find_names_file_line_and_column)
{
    write_file("a", bytes_of("één twee\n\ntwee twee"));
    write_file("b", bytes_of("twee\n"));
    expect_output("sufex find twee a b",
                  "a:1:5:één twee\na:3:1:twee twee\na:3:6:twee twee\nb:1:1:twee\n");
    expect_output("sufex find -s 'ee tw' a", "a:1:7:één twee\na:3:3:twee twee\n");
    expect_output("sufex find --color=always we b",
                  "\033[35mb\033[m:\033[32m1:2\033[m:t\033[1;31mwe\033[me\n");
    expect_output(": >c; sufex count --per-file twee a c b", "a:3\nc:0\nb:1\n");
    expect_run("sufex count -s 'ee twee' b b", 1, "0\n");
}

TEST(a_long_line_is_cut_around_the_match)
{
    expect_output("printf '%05000dx%05000d' 0 0 >a; sufex find x a | sed -E 's/0{80}/_/g'",
                  "a:1:5001:…_x_…\n");
}

TEST(context_is_aligned_on_the_match)
{
    expect_output("printf 'cat\\n中文 cat\\033' | sufex find --raw --kwic cat",
                  "1:1:                                        [cat]↵中文 cat^[\n"
                  "2:4:                               cat↵中文 [cat]^[\n");
}

TEST(json_stays_valid_whatever_the_bytes)
{
    expect_output("printf 'x\"\\377\\001' >a; sufex find --raw --json --wildcard '\"?''?' a",
                  "{\"file\":\"a\",\"line\":1,\"column\":2,\"offset\":1,\"length\":3,"
                  "\"text\":\"\\\"\\u00ff\\u0001\"}\n");
}

TEST(sequences_are_placed_by_record_base_and_strand)
{
    write_file("a.fa", bytes_of(">one first\nCCGAA\nttcGG\n>two\nGAAT\n>three\nTCAAC\n"));
    expect_output("sufex find gaattc a.fa", "a.fa:one:3:GAATTC\n");
    expect_output("sufex find --bed --both-strands GAATTC a.fa",
                  "one\t2\t8\tGAATTC\t0\t+\none\t2\t8\tGAATTC\t0\t-\n");
    expect_output("sufex find --both-strands GTT a.fa", "a.fa:three:3:(-) AAC\n");
    expect_output("sufex count --wildcard RAWN a.fa", "3\n");
    expect_output("sufex count --per-file AA a.fa a.fa", "a.fa:3\na.fa:3\n");
}

TEST(a_list_gives_one_count_a_pattern)
{
    write_file("list", bytes_of("an\r\n\r\nx\r\nana\r\n"));
    expect_output("sufex count -f list --text=banana", "2\n0\n0\n2\n");
    expect_output("sufex find --offsets -f list --text=banana", "1\n1\n3\n3\n");
    expect_error("printf 'a\\n(' | sufex count -E -f - --text=a >/dev/null", "-:2: bad expression");
    write_prose("prose");
    expect_output("head -c 900 prose | fold -w 4 >list; for c in count 'find --json'; do "
                  "for e in scan index kmp; do sufex $c -f list --engine=$e prose | cksum; done | "
                  "uniq | wc -l; done",
                  "1\n1\n");
}

TEST(a_long_list_with_a_mode_is_answered_alike_by_the_index_that_it_gets)
{
    write_prose("prose");
    expect_output("head -c 3000 prose | fold -w 5 >list; test $(wc -l <list) -gt 500 && "
                  "for c in 'count -i' 'count --lines' 'find --offsets -w'; do "
                  "for e in --engine=scan --engine=auto --memory=1; do "
                  "sufex $c -f list $e prose 2>&1 | cksum; done | uniq | wc -l; done",
                  "1\n1\n1\n");
}

TEST(an_expression_in_lower_case_finds_bases)
{
    expect_output("printf '>a\\nGAATTCgaattc\\n' >a; sufex count -E 'ga+ttc' a", "2\n");
    expect_output("sufex count --engine=index -E 'ga+ttc' a", "2\n");
    expect_output("sufex count -E 'ga+ttc' --text=GAATTCgaattc", "1\n");
}

TEST(in_rna_the_complement_of_a_is_u)
{
    expect_output("printf '>a\\nGUUAAC\\n' >a; sufex count --both-strands AAC a", "2\n");
    expect_output("sufex count --wildcard GYK a", "1\n");
    expect_output("sufex count --both-strands GAAUUC --text=GAAUUC", "2\n");
}

TEST(a_long_line_without_a_byte_that_the_expression_needs_is_no_runaway)
{
    expect_run("head -c 1000000 /dev/zero | tr '\\0' a >a; sufex count -E 'a+b' a", 1, "0\n");
    expect_output("echo B >>a; sufex count -E '(?i)a+b' a", "1\n");
}

TEST(color_without_a_value_is_auto)
{
    expect_output("sufex find --color b --text=ab", "(text):1:2:ab\n");
}

TEST(a_list_too_long_for_one_pass_is_refused)
{
    expect_error("yes $(printf '%0999d' 0) | sufex count -f - --text=a", "the limit is 268435456");
}
