/* The table of options, and the parser that reads it. */
#include "cli/options.h"

#include <ctype.h>
#include <errno.h>
#include <getopt.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define SEARCHING (FOR_VIEW | FOR_COUNT | FOR_FIND)
#define ANALYSING (FOR_DUMP | FOR_STATS | FOR_REPEATS)
#define READING (SEARCHING | ANALYSING | FOR_COMMON | FOR_EDIT | FOR_INDEX | FOR_WORDS)
#define ALL (READING | FOR_LESSON)

/* getopt's codes: a letter, an operand, or LONG_CODE and the row's number. */
#define OPERAND_CODE 1
#define LONG_CODE 256

enum value {
    FLAG,
    STRING,
    CHOICE,   /* one of the words in the row's `argument` */
    WHEN,     /* a CHOICE that is "auto" when it is left out */
    NUMBER,   /* uint32_t */
    POSITIVE, /* uint32_t, not 0 */
    SIZE,     /* uint64_t, with a unit */
    TEXT,     /* an operand */
    LIST,     /* an operand that names files */
    GLOB,     /* a rule for choosing files; the row's `field` is its role */
    TERM,     /* a term of the filter; the row's `field` is its role */
    GIVEN,    /* a NUMBER in a struct given_number */
};

struct option_row {
    const char *name;
    const char *argument;
    char letter;
    enum value value;
    size_t field;
    unsigned subcommands;
    const char *help;
};

#define AT(member) offsetof(struct options, member)

/* clang-format off */
static const struct option_row OPTIONS[] = {
    {"pattern", "PATTERN", 'e', STRING, AT(pattern), SEARCHING | FOR_DUMP | FOR_LESSON, "the pattern, even if it starts with -"},
    {"file", "LIST", 'f', STRING, AT(list), FOR_COUNT | FOR_FIND, "take the patterns from LIST, one a line"},
    {"ignore-case", NULL, 'i', FLAG, AT(match.ignore_case), SEARCHING | ANALYSING | FOR_COMMON, "ignore case"},
    {"any-space", NULL, 's', FLAG, AT(match.any_space), SEARCHING | ANALYSING | FOR_COMMON, "a space matches any run of white space"},
    {"loose", NULL, 0, FLAG, AT(match.loose), SEARCHING | ANALYSING | FOR_COMMON | FOR_WORDS, "ignore case, accents, and kinds of space, quote and dash"},
    {"word", NULL, 'w', FLAG, AT(match.whole_words), SEARCHING | FOR_COMMON, "match whole words only"},
    {"word-chars", "CHARS", 0, STRING, AT(match.word_chars), SEARCHING | FOR_COMMON | FOR_WORDS, "take CHARS for letters of words too"},
    {"wildcard", NULL, 0, FLAG, AT(match.wildcard), SEARCHING, "? is any character; IUPAC codes in sequences"},
    {"mismatches", "K", 0, NUMBER, AT(match.mismatches), SEARCHING | FOR_LESSON, "allow K characters to differ"},
    {"edits", "K", 0, NUMBER, AT(match.edits), SEARCHING | FOR_LESSON, "allow K characters changed, added or left out"},
    {"regex", NULL, 'E', FLAG, AT(match.regex), SEARCHING, "the pattern is a Perl-style regular expression"},
    {"both-strands", NULL, 0, FLAG, AT(match.both_strands), SEARCHING | FOR_REPEATS | FOR_COMMON | FOR_WORDS, "also match the reverse complement"},
    {"circular", NULL, 0, FLAG, AT(match.circular), FOR_COUNT | FOR_FIND, "a match may cross a sequence's origin"},
    {"engine", "NAME", 0, STRING, AT(engine), FOR_COUNT | FOR_FIND, "auto, index, scan, or a matcher such as kmp"},
    {"engine", "NAME", 0, STRING, AT(engine), FOR_VIEW, "auto, index or scan"},
    {"lines", NULL, 0, FLAG, AT(filter.lines), SEARCHING, "choose whole lines; the next seven imply it"},
    {"or", "PATTERN", 0, TERM, LINE_OR, SEARCHING, "a line may have this in place of the pattern"},
    {"and", "PATTERN", 0, TERM, LINE_AND, SEARCHING, "a line must also have this"},
    {"not", "PATTERN", 0, TERM, LINE_NOT, SEARCHING, "a line must not have this"},
    {"invert-match", NULL, 'v', FLAG, AT(filter.invert), SEARCHING, "choose the other lines"},
    {"after-context", "N", 'A', GIVEN, AT(filter.after), SEARCHING, "show N lines after each chosen line"},
    {"before-context", "N", 'B', GIVEN, AT(filter.before), SEARCHING, "show N lines before each chosen line"},
    {"context", "N", 'C', GIVEN, AT(filter.around), SEARCHING, "show N lines before and after"},
    {"with-pattern", NULL, 0, FLAG, AT(with_pattern), FOR_COUNT, "print COUNT<tab>PATTERN for each pattern"},
    {"per-file", NULL, 0, FLAG, AT(per_file), FOR_COUNT, "print FILE:COUNT for each file"},
    {"offsets", NULL, 0, FLAG, AT(offsets), FOR_FIND, "print only byte offsets, from 0"},
    {"kwic", NULL, 0, FLAG, AT(kwic), FOR_FIND, "align the matches in their context"},
    {"json", NULL, 0, FLAG, AT(json), FOR_FIND | FOR_REPEATS | FOR_COMMON, "print JSON Lines"},
    {"csv", NULL, 0, FLAG, AT(csv), FOR_FIND, "print a concordance for a spreadsheet"},
    {"bed", NULL, 0, FLAG, AT(bed), FOR_FIND | FOR_REPEATS, "print BED, for FASTA and FASTQ"},
    {"format", "text|dot|json", 0, CHOICE, AT(format), FOR_DUMP, "the form of a tree or automaton"},
    {"algorithm", "NAME", 0, STRING, AT(algorithm), FOR_DUMP, "build it with a lesson's algorithm"},
    {"min-count", "K", 0, POSITIVE, AT(min_count), FOR_REPEATS, "only repeats that occur K times or more"},
    {"min-length", "N", 0, POSITIVE, AT(min_length), FOR_REPEATS, "only repeats of N bytes or more"},
    {"top", "N", 0, POSITIVE, AT(top), FOR_REPEATS | FOR_WORDS, "print the first N (default: 20)"},
    {"order", "length|count", 0, CHOICE, AT(order), FOR_REPEATS, "longest first, or most frequent first"},
    {"outermost", NULL, 0, FLAG, AT(outermost), FOR_REPEATS, "leave out repeats that lie only inside longer ones"},
    {"top", "N", 0, POSITIVE, AT(top), FOR_COMMON, "list the N longest matches"},
    {"all", NULL, 0, FLAG, AT(all), FOR_COMMON, "list every match, and say how much they cover"},
    {"min-length", "N", 0, POSITIVE, AT(min_length), FOR_COMMON, "matches of N bytes or more (--all, --join: 20)"},
    {"unique", NULL, 0, FLAG, AT(unique), FOR_COMMON, "only matches that occur once in each"},
    {"join", "N", 0, GIVEN, AT(join), FOR_COMMON, "chain matches that are within N letters"},
    {"places", NULL, 0, FLAG, AT(places), FOR_REPEATS | FOR_COMMON, "print places as FILE:LINE:COLUMN"},
    {"paf", NULL, 0, FLAG, AT(paf), FOR_COMMON, "print PAF, for FASTA and FASTQ"},
    {"format", "tsv|csv", 0, CHOICE, AT(format), FOR_COMMON, "the form of the table"},
    {"csv", NULL, 0, FLAG, AT(csv), FOR_COMMON, "the same as --format=csv"},
    {"all", NULL, 0, FLAG, AT(all), FOR_WORDS, "print every row"},
    {"length", "N", 0, POSITIVE, AT(length), FOR_WORDS, "count phrases of N words, or k-mers of N bases"},
    {"after", "PATTERN", 0, STRING, AT(after), FOR_WORDS, "what directly follows PATTERN"},
    {"before", "PATTERN", 0, STRING, AT(before), FOR_WORDS, "what directly precedes PATTERN"},
    {"near", "PATTERN", 0, STRING, AT(near), FOR_WORDS, "the collocates of PATTERN"},
    {"window", "N", 0, POSITIVE, AT(window), FOR_WORDS, "near is within N words (default: 5)"},
    {"against", "FILE", 0, STRING, AT(against), FOR_WORDS, "what sets this text apart from FILE"},
    {"order", "likelihood|strength|count", 0, CHOICE, AT(order), FOR_WORDS, "the order of --near and --against"},
    {"min-count", "K", 0, POSITIVE, AT(min_count), FOR_WORDS, "only rows with a count of K or more"},
    {"skip-common", "N", 0, NUMBER, AT(skip_common), FOR_WORDS, "leave out the text's N commonest words"},
    {"format", "tsv|csv|json", 0, CHOICE, AT(format), FOR_WORDS, "the form of the table"},
    {"output", "PATH", 'o', STRING, AT(output), FOR_INDEX, "write the index to PATH"},
    {"memory", "SIZE", 0, SIZE, AT(memory), SEARCHING | ANALYSING | FOR_COMMON | FOR_INDEX, "index within SIZE, such as 512M or 4G"},
    {"index-kind", "auto|full|compact", 0, CHOICE, AT(index_kind), SEARCHING | FOR_INDEX, "the kind of index to build"},
    {"check", NULL, 0, FLAG, AT(check), FOR_INDEX, "verify the saved index; write nothing"},
    {"force", NULL, 0, FLAG, AT(force), FOR_INDEX, "replace a file that is not an index"},
    {"list", NULL, 0, FLAG, AT(list_lessons), FOR_LESSON, "print NAME<tab>TITLE for each lesson"},
    {"print", NULL, 0, FLAG, AT(print), FOR_LESSON, "write every step as plain text"},
    {"quiz", NULL, 0, FLAG, AT(quiz), FOR_LESSON, "ask what comes next before each telling step"},
    {"label-positions", NULL, 0, FLAG, AT(label_positions), FOR_LESSON, "label edges by (position, length)"},
    {"exercises", "N", 0, POSITIVE, AT(exercises), FOR_LESSON, "write a worksheet of N fresh inputs"},
    {"seed", "S", 0, NUMBER, AT(seed), FOR_LESSON, "choose another worksheet (default: 0)"},
    {"answers", NULL, 0, FLAG, AT(answers), FOR_LESSON, "write the worksheet with its solutions"},
    {"format", "text|html|svg", 0, CHOICE, AT(format), FOR_LESSON, "write a handout, a web page, or one step"},
    {"step", "N", 0, POSITIVE, AT(step), FOR_LESSON, "the step for svg (default: the last)"},
    {"all", NULL, 0, FLAG, AT(all), FOR_LESSON, "write the whole course as html"},
    {"output", "PATH", 'o', STRING, AT(output), FOR_LESSON, "write to PATH; with --all, a directory"},
    {"sentinel", NULL, 0, FLAG, AT(sentinel), FOR_LESSON, "add a $ to the text"},
    {"compare", NULL, 0, FLAG, AT(compare), FOR_VIEW, "start with a dot plot of two files, or of one"},
    {"follow", NULL, 0, FLAG, AT(follow), FOR_VIEW, "keep reading as the file grows"},
    {"pager", NULL, 0, FLAG, AT(pager), FOR_VIEW, "start with less's keys, for PAGER, man and git"},
    {"quit-if-one-screen", NULL, 0, FLAG, AT(quit_if_one_screen), FOR_VIEW, "print a text that fits the screen, and leave"},
    {"pick", NULL, 0, FLAG, AT(pick), FOR_VIEW, "Enter prints the match as find would, and quits"},
    {"text", "STRING", 0, TEXT, 0, ALL, "use STRING in place of a file"},
    {"recursive", NULL, 'r', FLAG, AT(document.recursive), READING, "read the files below each directory"},
    {"documents", NULL, 0, FLAG, AT(document.documents), READING, "open the books, office files and zips there"},
    {"gitignore", NULL, 0, FLAG, AT(document.choice.gitignore), READING, "leave out what git ignores, and .git"},
    {"include", "GLOB", 0, GLOB, GLOB_INCLUDE, READING, "read only the files that match GLOB"},
    {"exclude", "GLOB", 0, GLOB, GLOB_EXCLUDE, READING, "leave out the files that match GLOB"},
    {"exclude-dir", "GLOB", 0, GLOB, GLOB_EXCLUDE_FOLDER, READING, "leave out the directories that match GLOB"},
    {"files-from", "LIST", 0, LIST, 0, READING, "read the files named in LIST, one a line"},
    {"null", NULL, 0, FLAG, AT(document.null_lists), READING, "each name in that list ends in a NUL"},
    {"raw", NULL, 0, FLAG, AT(document.raw), READING, "take the bytes as they are"},
    {"encoding", "NAME", 0, STRING, AT(document.encoding), READING, "the input's encoding, as iconv names it"},
    {"input", "text|fasta|fastq|dna|rna|protein|html|archive", 0, CHOICE, AT(input), READING, "the input's format or alphabet"},
    {"index", "PATH", 0, STRING, AT(index_path), SEARCHING | ANALYSING | FOR_INDEX, "the saved index, if not FILE.sufex"},
    {"no-index", NULL, 0, FLAG, AT(no_index), SEARCHING | ANALYSING | FOR_COMMON, "ignore a saved index"},
    {"threads", "N", 0, POSITIVE, AT(threads), READING, "use N threads (default: one a core)"},
    {"color", "auto|always|never", 0, WHEN, AT(color), ALL, "when to use colour"},
    {"help", NULL, 'h', FLAG, AT(help), ALL, "print this help"},
    {"version", NULL, 0, FLAG, AT(version), ALL, "print the version"},
};
/* clang-format on */

/* Only these may be abbreviated, so that a new option never makes a script's word ambiguous. */
#define ABBREVIABLE                                                                                \
    "pattern|file|ignore-case|any-space|word|wildcard|mismatches|edits|regex|both-strands|engine|" \
    "per-file|offsets|kwic|json|bed|format|algorithm|min-count|min-length|top|order|output|"       \
    "memory|check|list|print|sentinel|follow|text|recursive|raw|encoding|input|index|no-index|"    \
    "threads|color|help|version"

static bool is_choice(const char *choices, const char *word)
{
    for (const char *choice = choices;; choice++) {
        const size_t length = strcspn(choice, "|");
        if (length == strlen(word) && strncmp(choice, word, length) == 0)
            return true;
        choice += length;
        if (!*choice)
            return false;
    }
}

/* Digits, and with `units` one of K, M, G or T, each 1,024 of the one before. */
static bool parse_number(const char *word, bool units, uint64_t *number)
{
    static const char UNITS[] = "KMGT";
    char *end;
    errno = 0;
    *number = strtoull(word, &end, 10);
    if (!isdigit((unsigned char)word[0]) || errno)
        return false;
    const char *unit = units && *end ? strchr(UNITS, toupper((unsigned char)*end)) : NULL;
    if (!unit)
        return !*end;
    const int shift = 10 * (int)(unit - UNITS + 1);
    const bool fits = *number <= UINT64_MAX >> shift;
    *number <<= shift;
    return fits && (!end[1] || strcasecmp(end + 1, "B") == 0 || strcmp(end + 1, "iB") == 0);
}

static sufex_status apply(struct options *options, const struct option_row *row, const char *word,
                          struct failure *failure)
{
    void *field = (char *)options + row->field;
    uint64_t number;
    switch (row->value) {
    case FLAG:
        *(bool *)field = true;
        break;
    case WHEN:
    case CHOICE:
        word = word ? word : "auto";
        if (!is_choice(row->argument, word))
            return FAIL(failure, SUFEX_INVALID, "--%s takes %s, not '%s'", row->name, row->argument,
                        word);
        *(const char **)field = word;
        break;
    case STRING:
        /* Letting the last one win would drop a pattern without a word. */
        if (row->letter && *(const char **)field)
            return FAIL(failure, SUFEX_INVALID, "-%c is given twice", row->letter);
        *(const char **)field = word;
        break;
    case GIVEN:
    case NUMBER:
    case POSITIVE:
        if (!parse_number(word, false, &number) || (row->value == POSITIVE && number == 0))
            return FAIL(failure, SUFEX_INVALID, "--%s takes a whole number from %d, not '%s'",
                        row->name, row->value == POSITIVE, word);
        if (number > UINT32_MAX)
            return FAIL(failure, SUFEX_TOO_LARGE,
                        "--%s is too large: no option takes a number above %" PRIu32, row->name,
                        UINT32_MAX);
        if (row->value == GIVEN)
            *(struct given_number *)field = (struct given_number){(uint32_t)number, true};
        else
            *(uint32_t *)field = (uint32_t)number;
        break;
    case SIZE:
        if (!parse_number(word, true, &number) || number == 0)
            return FAIL(failure, SUFEX_INVALID, "--%s takes a size such as 512M or 4G, not '%s'",
                        row->name, word);
        *(uint64_t *)field = number;
        break;
    case TERM:
        options->filter.terms[options->filter.count++] =
            (struct line_term){.role = (enum line_role)row->field, .text = bytes_of(word)};
        break;
    case GLOB:
        options->globs[options->document.choice.rule_count++] =
            (struct glob_rule){(enum glob_role)row->field, word};
        break;
    case LIST:
        options->operands[options->operand_count++] = (struct source){.path = word, .list = true};
        break;
    case TEXT:
        options->operands[options->operand_count++] = (struct source){.text = bytes_of(word)};
        break;
    }
    return SUFEX_OK;
}

/* Of the rows that share a letter, a subcommand has its own, or else the first. */
static const struct option_row *row_of(int code, unsigned subcommand)
{
    const struct option_row *row = NULL;
    for (size_t i = 0; i < COUNT_OF(OPTIONS); i++)
        if ((code == LONG_CODE + (int)i || (code && code == OPTIONS[i].letter)) &&
            (!row || (OPTIONS[i].subcommands & subcommand)))
            row = &OPTIONS[i];
    return row;
}

/* What users of grep type from habit. */
static const struct {
    char letter;
    const char *advice;
} GREP_LETTERS[] = {
    {'c', "'sufex count --lines' counts lines"},
    {'F', "a pattern is a fixed string unless -E is given"},
    {'H', "find always prints the file's name"},
    {'l', "'sufex count --per-file' shows which files match"},
    {'n', "find always prints the line's number"},
};

/* Why getopt_long() returned '?' or ':'. */
static sufex_status refuse(int code, const char *word, struct failure *failure)
{
    const struct option_row *row = row_of(optopt, 0);
    if (row)
        return FAIL(failure, SUFEX_INVALID, "--%s %s", row->name,
                    code == ':' ? "needs a value" : "takes no value");
    for (size_t i = 0; i < COUNT_OF(GREP_LETTERS); i++)
        if (optopt == GREP_LETTERS[i].letter)
            return FAIL(failure, SUFEX_INVALID, "unknown option '-%c': %s", optopt,
                        GREP_LETTERS[i].advice);
    if (optopt)
        return FAIL(failure, SUFEX_INVALID, "unknown option '-%c'", optopt);
    return FAIL(failure, SUFEX_INVALID, "unknown or ambiguous option '%s'", word);
}

static enum input_kind input_kind(const char *name)
{
    static const char *const NAMES[] = {
        [INPUT_TEXT] = "text", [INPUT_FASTA] = "fasta", [INPUT_FASTQ] = "fastq",
        [INPUT_DNA] = "dna",   [INPUT_RNA] = "rna",     [INPUT_PROTEIN] = "protein",
    };
    for (size_t kind = INPUT_TEXT; name && kind < COUNT_OF(NAMES); kind++)
        if (strcmp(name, NAMES[kind]) == 0)
            return (enum input_kind)kind;
    return INPUT_AUTO;
}

/* Of the rows that share a name, a subcommand has its own, or else the first. */
static bool yields_name(const struct option_row *row, unsigned subcommand)
{
    bool yields = false;
    for (const struct option_row *other = OPTIONS; other < OPTIONS + COUNT_OF(OPTIONS); other++)
        yields |= strcmp(other->name, row->name) == 0 &&
                  (other < row || (other->subcommands & subcommand));
    return yields && !(row->subcommands & subcommand);
}

/* Whether getopt_long() should know of a row. It would take any prefix of the row's name. */
static bool is_offered(const struct option_row *row, unsigned subcommand, int count,
                       char *const *arguments)
{
    if (yields_name(row, subcommand))
        return false;
    if (is_choice(ABBREVIABLE, row->name))
        return true;
    const size_t length = strlen(row->name);
    bool named = false, prefix = false;
    for (int i = 1; i < count; i++)
        named |= strncmp(arguments[i], "--", 2) == 0 && strcspn(arguments[i] + 2, "=") == length &&
                 strncmp(arguments[i] + 2, row->name, length) == 0;
    for (const struct option_row *other = OPTIONS; other < OPTIONS + COUNT_OF(OPTIONS); other++)
        prefix |= other != row && strncmp(other->name, row->name, length) == 0;
    return named && (!prefix || (row->subcommands & subcommand));
}

/* As in grep, -A and -B win over -C, whatever their order. */
static void settle_filter(struct filter_options *filter, const struct match_options *match)
{
    for (size_t i = 0; i < filter->count; i++)
        filter->terms[i].options = *match;
    filter->context = (struct line_context){
        .before = filter->before.given ? filter->before.value : filter->around.value,
        .after = filter->after.given ? filter->after.value : filter->around.value,
    };
    filter->grouped = filter->before.given || filter->after.given || filter->around.given;
    filter->lines |= filter->count || filter->invert || filter->grouped;
}

static bool has_list(const struct options *options)
{
    for (size_t i = 0; i < options->operand_count; i++)
        if (options->operands[i].list)
            return true;
    return false;
}

sufex_status options_parse(struct options *options, unsigned subcommand, int count,
                           char **arguments, struct failure *failure)
{
    *options = (struct options){.operands = calloc((size_t)count + 1, sizeof(struct source))};
    options->filter.terms = calloc((size_t)count + 1, sizeof *options->filter.terms);
    options->globs = calloc((size_t)count + 1, sizeof *options->globs);
    options->document.choice.rules = options->globs;
    if (!options->operands || !options->filter.terms || !options->globs)
        return SUFEX_NO_MEMORY;
    struct option names[COUNT_OF(OPTIONS) + 1] = {{0}};
    char letters[2 * COUNT_OF(OPTIONS) + 3] = "-:";
    for (size_t i = 0, offered = 0, end = strlen(letters); i < COUNT_OF(OPTIONS); i++) {
        const struct option_row *row = &OPTIONS[i];
        const int takes = row->value == WHEN ? optional_argument : row->value != FLAG;
        if (is_offered(row, subcommand, count, arguments))
            names[offered++] = (struct option){row->name, takes, NULL, LONG_CODE + (int)i};
        if (row->letter)
            letters[end++] = row->letter;
        if (row->letter && row->value != FLAG)
            letters[end++] = ':';
    }
    sufex_status status = SUFEX_OK;
    optind = 0;
    while (status == SUFEX_OK) {
        const int code = getopt_long(count, arguments, letters, names, NULL);
        if (code == -1)
            break;
        const struct option_row *row = row_of(code, subcommand);
        if (code == OPERAND_CODE)
            options->operands[options->operand_count++].path = optarg;
        else if (!row)
            status = refuse(code, arguments[optind - 1], failure);
        else if (code == 'f' && subcommand == FOR_VIEW)
            status = FAIL(failure, SUFEX_INVALID,
                          "-f does not apply here; --follow keeps reading a file as it grows");
        else if (code == 'o' && (subcommand & (FOR_COUNT | FOR_FIND)))
            status = FAIL(failure, SUFEX_INVALID,
                          "-o does not apply here; count and find take each match by itself");
        else if (!(row->subcommands & subcommand))
            status = FAIL(failure, SUFEX_INVALID, "--%s does not apply here", row->name);
        else
            status = apply(options, row, optarg, failure);
    }
    for (; status == SUFEX_OK && optind < count; optind++)
        options->operands[options->operand_count++].path = arguments[optind];
    options->document.input = input_kind(options->input);
    options->document.html = options->input && strcmp(options->input, "html") == 0;
    options->document.archives = options->input && strcmp(options->input, "archive") == 0;
    options->document.keep_going = subcommand & (SEARCHING | FOR_WORDS);
    settle_filter(&options->filter, &options->match);
    if (status == SUFEX_OK && options->match.circular && options->filter.lines)
        return FAIL(failure, SUFEX_INVALID, "--circular cannot be combined with --lines");
    if (status == SUFEX_OK && options->document.null_lists && !has_list(options))
        return FAIL(failure, SUFEX_INVALID, "--null goes with --files-from");
    if (status == SUFEX_OK && options->threads > THREADS_MAX)
        return FAIL(failure, SUFEX_TOO_LARGE, "--threads is at most %d", THREADS_MAX);
    return status;
}

void options_free(struct options *options)
{
    free(options->operands);
    free(options->globs);
    free(options->filter.terms);
}

const char *options_take_word(struct options *options)
{
    for (size_t i = 0; i < options->operand_count; i++) {
        const char *word = options->operands[i].path;
        if (!word || options->operands[i].list)
            continue;
        options->operand_count--;
        memmove(&options->operands[i], &options->operands[i + 1],
                (options->operand_count - i) * sizeof(struct source));
        return word;
    }
    return NULL;
}

struct corpus_options options_for_corpus(const struct options *options)
{
    const char *kind = options->index_kind ? options->index_kind : "auto";
    return (struct corpus_options){.document = options->document,
                                   .index_path = options->index_path,
                                   .ignore_saved = options->no_index,
                                   .kind = strcmp(kind, "full") == 0      ? INDEX_FULL
                                           : strcmp(kind, "compact") == 0 ? INDEX_COMPACT
                                                                          : INDEX_AUTO,
                                   .memory = options->memory};
}

bool options_colour(const struct options *options)
{
    if (options->color && strcmp(options->color, "auto") != 0)
        return strcmp(options->color, "always") == 0;
    const char *refused = getenv("NO_COLOR"), *kind = getenv("TERM");
    return isatty(STDOUT_FILENO) && !(refused && *refused) && kind && strcmp(kind, "dumb") != 0;
}

#define NAME_COLUMNS 25

void options_describe(FILE *file, unsigned subcommand)
{
    for (size_t i = 0; i < COUNT_OF(OPTIONS); i++) {
        const struct option_row *row = &OPTIONS[i];
        if (!(row->subcommands & subcommand))
            continue;
        char letter[4] = "", name[64];
        if (row->letter)
            snprintf(letter, sizeof letter, "-%c,", row->letter);
        snprintf(name, sizeof name, "--%s%s%s", row->name, row->argument ? "=" : "",
                 row->argument ? row->argument : "");
        if (strlen(name) > NAME_COLUMNS)
            fprintf(file, "  %-3s %s\n      %*s %s\n", letter, name, NAME_COLUMNS, "", row->help);
        else
            fprintf(file, "  %-3s %-*s %s\n", letter, NAME_COLUMNS, name, row->help);
    }
}
