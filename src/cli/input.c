/* Opens, indexes and closes the document of a subcommand. */
#include "cli/input.h"

#include <signal.h>

/* Checking a saved index of this size takes a few milliseconds. */
#define ALWAYS_CHECKED_MAX ((uint64_t)16 << 20)

/* The open inputs' documents, for the signal handler. `common` has two. */
static struct document *_Atomic guarded[4];

static void on_bus_error(int number, siginfo_t *details, void *context)
{
    (void)context;
    for (size_t i = 0; i < COUNT_OF(guarded); i++) {
        struct document *document = guarded[i];
        if (document && document_survive_fault(document, details->si_addr))
            return;
    }
    signal(number, SIG_DFL);
    raise(number);
}

static void replace_guarded(const struct document *old, struct document *new)
{
    for (size_t i = 0; i < COUNT_OF(guarded); i++) {
        if (guarded[i] == old) {
            guarded[i] = new;
            return;
        }
    }
}

enum outcome input_start(struct input *input, const struct options *options)
{
    const struct source unnamed = {.path = options->document.recursive ? "." : "-"};
    *input = (struct input){.task.threads = options->threads};
    struct failure failure = {""};
    const struct corpus_options how = options_for_corpus(options);
    const sufex_status status =
        corpus_open(options->operand_count ? options->operands : &unnamed,
                    MAX(options->operand_count, 1), &how, &input->corpus, &failure);
    if (status == SUFEX_OK) {
        input->document = corpus_document(input->corpus);
        replace_guarded(NULL, input->document);
        sigaction(SIGBUS, &(struct sigaction){.sa_sigaction = on_bus_error, .sa_flags = SA_SIGINFO},
                  NULL);
    }
    return report_status(status, &failure);
}

void input_tell_notices(const struct input *input)
{
    const size_t notices = document_info(input->document).notices;
    for (size_t i = 0; i < notices; i++)
        report("%s", document_notice(input->document, i));
}

/* Takes the corpus's present segments, and says why if they are not the saved ones. */
static void refresh(struct input *input)
{
    struct failure warning;
    input->damaged = corpus_damaged(input->corpus);
    if (corpus_take_warning(input->corpus, &warning))
        report("%s; not using it", warning.cause);
    segments_release(input->segments);
    input->segments = corpus_segments(input->corpus);
}

bool input_retry(struct input *input)
{
    if (input->damaged || !corpus_damaged(input->corpus))
        return false;
    refresh(input);
    return true;
}

enum outcome input_check(struct input *input)
{
    const sufex_status status = corpus_check(input->corpus, &input->task);
    input_retry(input);
    return report_status(status, NULL);
}

enum outcome input_open(struct input *input, const struct options *options)
{
    return input_start(input, options) == OUTCOME_SUCCESS ? input_load(input) : OUTCOME_ERROR;
}

enum outcome input_load(struct input *input)
{
    struct failure failure = {""};
    const sufex_status status = corpus_load(input->corpus, &input->task, &failure);
    refresh(input);
    input_tell_notices(input);
    atomic_store(&input->task.progress, 0);
    /* A count of 0 would be no answer. */
    const struct document_info info = document_info(input->document);
    if (status == SUFEX_OK && info.unread && document_length(input->document) < info.records)
        return OUTCOME_ERROR;
    if (status != SUFEX_OK || corpus_saved_size(input->corpus) > ALWAYS_CHECKED_MAX)
        return report_status(status, &failure);
    return input_check(input);
}

enum outcome input_index(struct input *input, bool whole)
{
    struct failure failure = {""};
    const sufex_status status = whole ? corpus_index_whole(input->corpus, &input->task, &failure)
                                      : corpus_index(input->corpus, &input->task, &failure);
    refresh(input);
    return status == SUFEX_OK ? OUTCOME_SUCCESS
                              : COMPLAIN("%s: %s", document_record(input->document, 0).file_name,
                                         failure_cause(&failure, status));
}

enum outcome input_index_what_fits(struct input *input, bool asked)
{
    struct failure failure = {""};
    const sufex_status status = corpus_index(input->corpus, &input->task, &failure);
    refresh(input);
    if (status != SUFEX_NO_MEMORY)
        return report_status(status, &failure);
    if (asked)
        report("%s: %s, so that is scanned ('sufex index' builds on disk)",
               document_record(input->document, 0).file_name, failure.cause);
    return OUTCOME_SUCCESS;
}

enum outcome input_open_folded(struct input *input, const struct options *options)
{
    struct options reading = *options;
    reading.no_index |= match_folding(&options->match) != FOLD_NONE;
    if (input_open(input, &reading) != OUTCOME_SUCCESS)
        return OUTCOME_ERROR;
    const enum folding folding = folding_for(input->document, match_folding(&options->match));
    if (folding == FOLD_NONE)
        return OUTCOME_SUCCESS;
    struct corpus *folded;
    const sufex_status status = corpus_fold(input->corpus, folding, &input->task, &folded);
    if (status != SUFEX_OK)
        return COMPLAIN("%s: there is no memory for a folded copy of the text",
                        document_record(input->document, 0).file_name);
    atomic_store(&input->task.progress, 0);
    input->real = input->corpus;
    input->corpus = folded;
    input->document = corpus_document(folded);
    return OUTCOME_SUCCESS;
}

position_t input_real_position(const struct input *input, position_t position)
{
    const struct folded_text *text = corpus_folded_text(input->corpus);
    return text ? folded_to_real(text, (struct span){position, position}).start : position;
}

enum outcome input_close(struct input *input, enum outcome outcome)
{
    if (input->real)
        input->document = corpus_document(input->real);
    if (input->document && document_changed(input->document))
        outcome = COMPLAIN("%s: changed while it was being read; the results are not reliable",
                           document_record(input->document, 0).file_name);
    /* As in grep, the answer is given, and the status says that it is not for all that was asked.
     */
    if (input->document && document_info(input->document).unread)
        outcome = OUTCOME_ERROR;
    /* Nobody has asked since the last answer was worked out. */
    if (input->corpus && input_retry(input))
        outcome = COMPLAIN("the results are not reliable: run it again with --no-index");
    replace_guarded(input->document, NULL);
    segments_release(input->segments);
    corpus_close(input->corpus);
    corpus_close(input->real);
    *input = (struct input){0};
    return outcome;
}
