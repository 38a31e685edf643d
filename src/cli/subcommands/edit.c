/* sufex edit: runs the edit script on standard input, and prints the count after each line. */
#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <unistd.h>

#include "cli/input.h"
#include "cli/script.h"
#include "cli/subcommands/subcommands.h"
#include "index/full/full.h"
#include "text/decode/compose.h"
#include "text/encoding/detect.h"

#define READ_SIZE 65536

struct editor {
    struct online_pattern *online;
    bool sequence;               /* the document is FASTA or FASTQ */
    bool composing;              /* its accents were composed */
    bool returned;               /* the last line end was a CR */
    enum spelling_of_t spelling; /* of the text that is indexed: one way, if it is nucleotides */
    uint64_t lines;
    struct buffer composed;
    struct operation operation;
};

/* A document holds bases in upper case, and a line end there lies between two records. */
static sufex_status spell_as_bases(struct operation *operation, enum spelling_of_t spelling,
                                   struct failure *failure)
{
    struct buffer *text = &operation->text;
    for (size_t place = 0; place < text->length; place++) {
        if (text->data[place] == '\n' && operation->verb < VERB_APPEND)
            return FAIL(failure, SUFEX_INVALID, "a pattern for sequences cannot hold a line end");
        if (text->data[place] >= 'a' && text->data[place] <= 'z')
            text->data[place] -= 'a' - 'A';
    }
    respell(text->data, text->length, spelling);
    return SUFEX_OK;
}

static sufex_status compose_text(struct editor *editor)
{
    struct buffer *text = &editor->operation.text, *composed = &editor->composed;
    buffer_clear(composed);
    compose_append(buffer_bytes(text), NULL, composed);
    const struct buffer typed = *text;
    *text = *composed;
    *composed = typed;
    return text->failed ? SUFEX_NO_MEMORY : SUFEX_OK;
}

/* A script may come from an editor that writes a byte-order mark. */
static sufex_status parse_line(struct editor *editor, struct bytes line, struct failure *failure)
{
    if (editor->lines == 1 && starts_with_mark(line))
        line = (struct bytes){line.data + 3, line.length - 3};
    if (editor->lines == 1 && line.length >= 2 &&
        (line.data[0] >= 0xFE || !line.data[0] || !line.data[1]))
        return FAIL(failure, SUFEX_INVALID, "the script is UTF-16 or UTF-32: convert it to UTF-8");
    return script_parse(line, &editor->operation, failure);
}

static enum outcome answer(struct editor *editor, struct bytes line)
{
    struct failure failure;
    failure.cause[0] = '\0';
    uint64_t count = 0;
    editor->lines++;
    sufex_status status = parse_line(editor, line, &failure);
    if (status == SUFEX_OK && editor->composing && editor->operation.text.length)
        status = compose_text(editor);
    if (status == SUFEX_OK && editor->sequence)
        status = spell_as_bases(&editor->operation, editor->spelling, &failure);
    if (status == SUFEX_OK)
        status = script_apply(editor->online, &editor->operation, &failure);
    if (status == SUFEX_OK)
        status = online_pattern_count(editor->online, &count);
    if (status != SUFEX_OK) {
        fflush(stdout);
        return COMPLAIN("line %" PRIu64 ": %s", editor->lines, failure_cause(&failure, status));
    }
    printf("%" PRIu64 "\n", count);
    return OUTCOME_SUCCESS;
}

static size_t line_length(struct bytes chunk)
{
    size_t length = 0;
    while (length < chunk.length && chunk.data[length] != '\n' && chunk.data[length] != '\r')
        length++;
    return length;
}

/* Answers each line that `chunk` completes. `line` holds the start of the next. A line ends at its
 * first CR or LF, so a co-process gets its answer without sending more. */
static enum outcome answer_chunk(struct editor *editor, struct buffer *line, struct bytes chunk)
{
    for (;;) {
        const size_t length = line_length(chunk);
        if (!buffer_append(line, chunk.data, length))
            return COMPLAIN("line %" PRIu64 ": too long for the memory left", editor->lines + 1);
        if (length == chunk.length)
            return OUTCOME_SUCCESS;
        /* The rest of CRLF, or of CR CR LF, ends no further line. */
        if ((line->length || !editor->returned) &&
            answer(editor, buffer_bytes(line)) != OUTCOME_SUCCESS)
            return OUTCOME_ERROR;
        editor->returned = chunk.data[length] == '\r';
        buffer_clear(line);
        chunk = (struct bytes){chunk.data + length + 1, chunk.length - length - 1};
    }
}

/* Counts go out before each read, so a co-process never waits for one and a long script needs few
 * writes. A failed write ends the script; main() reports it. */
static enum outcome answer_all(struct editor *editor)
{
    uint8_t chunk[READ_SIZE];
    struct buffer line = {0};
    enum outcome outcome = OUTCOME_SUCCESS;
    for (ssize_t got = 1; got != 0 && outcome == OUTCOME_SUCCESS && fflush(stdout) == 0;) {
        got = read(STDIN_FILENO, chunk, sizeof chunk);
        if (got > 0)
            outcome = answer_chunk(editor, &line, (struct bytes){chunk, (size_t)got});
        else if (got == 0 && line.length > 0)
            outcome = answer(editor, buffer_bytes(&line));
        else if (got < 0 && errno != EINTR)
            outcome = COMPLAIN("(standard input): %s", strerror(errno));
    }
    buffer_free(&line);
    return outcome;
}

static enum outcome edit_input(const struct input *input)
{
    struct editor editor = {.sequence = document_info(input->document).sequence,
                            .composing = document_is_decoded(input->document)};
    editor.spelling = document_info(input->document).spelling;
    /* A text with both T and U is counted in a copy that has only T. */
    struct buffer copy = {0};
    if (editor.spelling == SPELLED_BOTH) {
        editor.spelling = SPELLED_T;
        buffer_append(&copy, document_bytes(input->document), document_length(input->document));
        respell(copy.data, copy.length, SPELLED_T);
    }
    struct full_index *own = NULL;
    const bool indexed = segments_count(input->segments) > 0 && !copy.length;
    sufex_status status = copy.failed ? SUFEX_NO_MEMORY : SUFEX_OK;
    if (status == SUFEX_OK && !indexed)
        status = full_build(buffer_bytes(&copy).data, (offset_t)copy.length, NULL, &own);
    if (status == SUFEX_OK)
        status =
            online_pattern_create(indexed ? input->segments->items[0]->full : own, &editor.online);
    const enum outcome outcome =
        status == SUFEX_OK ? answer_all(&editor) : report_status(status, NULL);
    buffer_free(&editor.operation.text);
    buffer_free(&editor.composed);
    online_pattern_free(editor.online);
    full_free(own);
    buffer_free(&copy);
    return outcome;
}

enum outcome run_edit(struct options *options)
{
    if (options->operand_count != 1)
        return COMPLAIN("edit needs one FILE, or --text");
    if (options->operands[0].path && strcmp(options->operands[0].path, "-") == 0)
        return COMPLAIN("edit reads its operations from standard input, so the text needs a FILE");
    struct input input;
    enum outcome outcome = input_open(&input, options);
    if (outcome == OUTCOME_SUCCESS && document_info(input.document).files > 1)
        outcome = COMPLAIN("edit needs one FILE, not %zu", document_info(input.document).files);
    if (outcome == OUTCOME_SUCCESS)
        outcome = input_index(&input, true);
    if (outcome == OUTCOME_SUCCESS)
        outcome = edit_input(&input);
    return input_close(&input, outcome);
}
