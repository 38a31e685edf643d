/* Opens, indexes and closes the document of a subcommand. */
#include "cli/input.h"

#include <inttypes.h>
#include <signal.h>

#include "base/memory.h"
#include "index/file/store.h"
#include "search/indexed/audit.h"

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
    const sufex_status status = document_open(options->operand_count ? options->operands : &unnamed,
                                              MAX(options->operand_count, 1), &options->document,
                                              &input->document, &failure);
    if (status == SUFEX_OK) {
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

enum outcome input_check(struct input *input)
{
    if (!input->store || input->checked)
        return OUTCOME_SUCCESS;
    input->checked = true;
    struct failure failure = {""};
    const sufex_status status = store_check(input->store, &input->task, &failure);
    if (status != SUFEX_INVALID)
        return report_status(status, &failure);
    segments_release(input->segments);
    input->segments = NULL;
    report("%s; not using it", failure.cause);
    /* Text that could not be mended; input_close() says so. */
    return document_changed(input->document) ? OUTCOME_ERROR : OUTCOME_SUCCESS;
}

enum outcome input_open(struct input *input, const struct options *options)
{
    if (input_start(input, options) != OUTCOME_SUCCESS)
        return OUTCOME_ERROR;
    if (!options->no_index) {
        struct failure failure = {""};
        const sufex_status status = store_open(input->document, options->index_path, FRESH_BY_STAMP,
                                               &input->store, &failure);
        if (status != SUFEX_OK)
            report("%s; not using it", failure_cause(&failure, status));
        else if (input->store)
            input->segments = segments_retain(store_segments(input->store));
    }
    struct failure failure = {""};
    const sufex_status status = document_load(input->document, &input->task, &failure);
    input_tell_notices(input);
    atomic_store(&input->task.progress, 0);
    if (status != SUFEX_OK || !input->store)
        return report_status(status, &failure);
    return store_size(input->store) > ALWAYS_CHECKED_MAX ? OUTCOME_SUCCESS : input_check(input);
}

enum outcome input_sample(struct input *input)
{
    return !input->store || input->checked || audit_segments(input->segments) ? OUTCOME_SUCCESS
                                                                              : input_check(input);
}

enum outcome input_index(struct input *input, bool whole)
{
    const position_t length = document_length(input->document);
    const char *name = document_record(input->document, 0).file_name;
    if (whole && length > INDEX_LENGTH_MAX)
        return COMPLAIN("%s: too large: this needs one index, which holds at most %" PRIu32
                        " bytes",
                        name, INDEX_LENGTH_MAX);
    if (whole && input_check(input) != OUTCOME_SUCCESS)
        return OUTCOME_ERROR;
    if (whole &&
        (segments_count(input->segments) > 1 || segments_covered(input->segments) < length)) {
        segments_release(input->segments);
        input->segments = NULL;
    }
    const struct span rest = {segments_covered(input->segments), length};
    uint64_t needed = span_length(rest);
    for (position_t start = rest.start; start < length; start += INDEX_LENGTH_MAX)
        needed += full_peak_memory(MIN(length - start, INDEX_LENGTH_MAX));
    /* Asking the system costs more than a small index. */
    if (needed > 16 * HUGE_PAGE && needed > memory_available())
        return COMPLAIN("%s: too large to index in memory: it needs %" PRIu64 " MiB and %" PRIu64
                        " MiB are available ('sufex index' builds on disk)",
                        name, needed >> 20, memory_available() >> 20);
    sufex_status status = document_pin(input->document, rest, &input->task);
    if (status == SUFEX_OK)
        status = segments_extend(&input->segments, document_bytes(input->document), length,
                                 INDEX_LENGTH_MAX, &input->task);
    return status == SUFEX_OK ? OUTCOME_SUCCESS
                              : COMPLAIN("%s: %s", name, failure_cause(NULL, status));
}

enum outcome input_close(struct input *input, enum outcome outcome)
{
    if (input->document && document_changed(input->document))
        outcome = COMPLAIN("%s: changed while it was being read; the results are not reliable",
                           document_record(input->document, 0).file_name);
    replace_guarded(input->document, NULL);
    segments_release(input->segments);
    document_close(input->document);
    store_close(input->store);
    *input = (struct input){0};
    return outcome;
}
