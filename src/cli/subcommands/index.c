/* sufex index: saves the index of some files, or checks the saved one. */
#include <signal.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "cli/input.h"
#include "cli/subcommands/subcommands.h"
#include "draw/numbers.h"
#include "text/image.h"

#define BAR_WIDTH 40
#define BAR_MARGIN 18 /* the verb, the brackets and the percentage */

struct bar {
    const struct task *task;
    const char *verb;
    int width, shown;
};

static void draw_bar(void *context)
{
    static const char FULL[BAR_WIDTH + 1] = "########################################";
    struct bar *bar = context;
    flockfile(stderr);
    const int percent = (int)(atomic_load(&bar->task->progress) * 100 / PROGRESS_DONE);
    if (percent != bar->shown)
        fprintf(stderr, "\r%-8s [%-*.*s] %3d%%", bar->verb, bar->width, percent * bar->width / 100,
                FULL, percent);
    bar->shown = percent;
    funlockfile(stderr);
}

static void start_bar(struct bar *bar, struct task *task, const char *verb)
{
    struct winsize size = {0};
    ioctl(STDERR_FILENO, TIOCGWINSZ, &size);
    const int room = size.ws_col ? MAX(size.ws_col - BAR_MARGIN, 1) : BAR_WIDTH;
    *bar = (struct bar){task, verb, MIN(room, BAR_WIDTH), -1};
    atomic_store(&task->progress, 0);
    task->notify = isatty(STDERR_FILENO) ? draw_bar : NULL;
    task->context = bar;
    task_notify(task);
}

static void end_bar(const struct bar *bar, struct task *task)
{
    if (task->notify)
        fprintf(stderr, "\r%*s\r", bar->width + BAR_MARGIN - 2, "");
    task->notify = NULL;
}

/* A signal cancels the work first, so that a temporary file is removed. */
static struct task *_Atomic interruptible;
static volatile sig_atomic_t interruption;

static void on_interrupt(int number)
{
    struct task *task = interruptible;
    interruption = number;
    if (task)
        atomic_store(&task->cancelled, true);
}

static void catch_interrupts(struct task *task)
{
    static const int SIGNALS[] = {SIGINT, SIGTERM, SIGHUP};
    interruptible = task;
    for (size_t i = 0; i < COUNT_OF(SIGNALS); i++)
        if (signal(SIGNALS[i], on_interrupt) == SIG_IGN)
            signal(SIGNALS[i], SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

static enum outcome save(struct input *input, bool force)
{
    struct bar bar;
    struct failure failure = {""};
    sufex_status status = corpus_prepare_save(input->corpus, force, &failure);
    if (status != SUFEX_OK)
        return report_status(status, &failure);
    catch_interrupts(&input->task);
    start_bar(&bar, &input->task, "reading");
    status = corpus_load(input->corpus, &input->task, &failure);
    end_bar(&bar, &input->task);
    input_tell_notices(input);
    if (status == SUFEX_OK) {
        start_bar(&bar, &input->task, "indexing");
        status = corpus_save(input->corpus, force, &input->task, &failure);
        end_bar(&bar, &input->task);
    }
    interruptible = NULL;
    if (interruption) {
        signal(interruption, SIG_DFL);
        raise(interruption);
    }
    if (status == SUFEX_OK && isatty(STDERR_FILENO))
        report("%s: saved, for %s of text", corpus_index_path(input->corpus),
               number_bytes(document_length(input->document)).text);
    return report_status(status, &failure);
}

static enum outcome check(struct input *input)
{
    struct bar bar;
    struct failure failure = {""};
    start_bar(&bar, &input->task, "checking");
    const sufex_status status = corpus_verify(input->corpus, &input->task, &failure);
    end_bar(&bar, &input->task);
    if (status == SUFEX_OK && isatty(STDERR_FILENO))
        report("%s: sound, and %s", corpus_index_path(input->corpus),
               document_info(input->document).complete ? "fresh" : "the file has grown since");
    return report_status(status, &failure);
}

enum outcome run_index(struct options *options)
{
    if (!options->operand_count && !options->document.recursive)
        return COMPLAIN("index takes one FILE, or several with -o PATH");
    if (options->output && options->index_path)
        return COMPLAIN("--output and --index both name the index: give one");
    options->document.lines = true;
    options->index_path = options->output ? options->output : options->index_path;
    struct input input;
    enum outcome outcome = input_start(&input, options);
    if (outcome == OUTCOME_SUCCESS && document_regular_files(input.document) &&
        !corpus_index_path(input.corpus))
        outcome = COMPLAIN("the index of several files needs a name: give -o PATH");
    if (outcome == OUTCOME_SUCCESS)
        outcome = options->check ? check(&input) : save(&input, options->force);
    return input_close(&input, outcome);
}
