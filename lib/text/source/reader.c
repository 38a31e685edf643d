/* Reads the files of a document into its text: as a view of the first for as long as decoding
 * changes nothing, and from there on through a window. */
#include "text/source/reader.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "text/source/plain_files.h"
#include "text/unpack/unpack.h"

/* The view grows from one window by doubling, up to this much at a time. */
#define VIEW_STEP_MAX ((size_t)32 << 20)

/* Where folders are listed late, the list stays this many files ahead of the reader at most. */
#define LISTED_AHEAD 1024

struct reader *reader_new(struct document *document)
{
    struct reader *reader = calloc(1, sizeof *reader);
    if (!reader)
        return NULL;
    reader->document = document;
    reader->raw.descriptor = -1;
    reader->total_size = document->info.expected;
    reader->window = malloc(WINDOW);
    if (reader->window)
        return reader;
    free(reader);
    return NULL;
}

static void close_file(struct reader *reader)
{
    stream_close(reader->stream);
    reader->stream = NULL;
    if (reader->raw.descriptor >= 0)
        close(reader->raw.descriptor);
    reader->raw.descriptor = -1;
    reader->opened = false;
}

void reader_free(struct reader *reader)
{
    if (!reader)
        return;
    close_file(reader);
    decoder_free(&reader->decoder);
    buffer_free(&reader->member_name);
    free(reader->window);
    free(reader);
}

static void merge_label(char label[static 48], const char *own, bool first)
{
    if (first || strcmp(label, own) != 0)
        snprintf(label, 48, "%s", first ? own : "mixed");
}

static struct sequence_summary summarise(const struct reader *reader)
{
    struct sequence_summary summary = reader->earlier_sequences;
    if (reader->decoder.decoding.kind > INPUT_TEXT)
        sequence_describe(&reader->decoder.decoding, reader->document->options.input, &summary);
    return summary;
}

static struct file_form form_of(const struct decoding *decoding)
{
    const bool sequence = decoding->kind > INPUT_TEXT;
    struct file_form form = {.guessed = decoding->guessed};
    snprintf(form.encoding, sizeof form.encoding, "%s", decoding->encoding);
    const char *outer = packing_name(decoding->packing);
    const char *inner = decoding->container             ? container_name(decoding->container)
                        : !sequence                     ? ""
                        : decoding->kind == INPUT_FASTQ ? "FASTQ"
                                                        : "FASTA";
    snprintf(form.format, sizeof form.format, "%s%s%s", outer, *outer && *inner ? " " : "", inner);
    return form;
}

/* Combines the description of this file with that of the earlier ones. Empty files are ignored. */
static struct document_info describe(const struct reader *reader)
{
    const struct decoding *decoding = &reader->decoder.decoding;
    struct document_info info = reader->earlier;
    if (decoding->charset == CHARSET_UNSEEN)
        return info;
    const bool first = !info.encoding[0];
    const struct file_form form = form_of(decoding);
    merge_label(info.encoding, form.encoding, first);
    if (decoding->kind != INPUT_AUTO || first) {
        merge_label(info.format, form.format, first);
        info.sequence = decoding->kind > INPUT_TEXT && !reader->earlier_text;
    }
    info.guessed |= decoding->guessed;
    info.returns = decoding->line_end == '\r' && (first || info.returns);
    return info;
}

sufex_status reader_publish(struct reader *reader)
{
    struct document *document = reader->document;
    const struct document_info now = describe(reader);
    const struct sequence_summary summary = summarise(reader);
    const uint64_t read = reader->read_before + reader->raw.stream.delivered;
    const uint64_t waiting = reader->decoder.decoding.packing ? 0 : reader->end - reader->start;
    const size_t length = document->tables[TABLE_TEXT].used;
    const struct file_form form = form_of(&reader->decoder.decoding);
    if (form.encoding[0])
        forms_note(document, reader->file, 1, &form);
    pthread_mutex_lock(&document->lock);
    struct document_info *info = &document->info;
    if (now.encoding[0])
        memcpy(info->encoding, now.encoding, sizeof now.encoding);
    memcpy(info->format, now.format, sizeof now.format);
    info->sequence = now.sequence;
    info->alphabet = now.sequence ? summary.alphabet : ALPHABET_TEXT;
    info->spelling = now.sequence ? summary.spelling : SPELLED_NEVER;
    info->guessed = now.guessed;
    info->returns = now.returns;
    info->files = reader->file + 1;
    /* The rest of the files will probably decode as those so far have. */
    if (!reader->viewing && length >= WINDOW && read > waiting && read < reader->total_size)
        info->expected =
            (uint64_t)((double)reader->total_size / (double)(read - waiting) * (double)length);
    pthread_mutex_unlock(&document->lock);
    if (read < reader->total_size)
        task_report(reader->raw.task, (unsigned)(read / (reader->total_size / PROGRESS_DONE + 1)));
    const sufex_status told = sequence_tell(&reader->decoder.sequences);
    return told == SUFEX_OK ? document_publish(document, reader->raw.task) : told;
}

static sufex_status decode_window(struct reader *reader, enum input_state input_state,
                                  struct failure *failure)
{
    const uint64_t before = reader->decoder.decoding.taken;
    const struct bytes input = {reader->window + reader->start, reader->end - reader->start};
    const sufex_status status = decoder_take(&reader->decoder, input, input_state, failure);
    reader->start += reader->decoder.decoding.taken - before;
    const sufex_status published = reader_publish(reader);
    return status == SUFEX_OK ? published : status;
}

static sufex_status on_idle(void *context, bool idle, struct failure *failure)
{
    struct reader *reader = context;
    const struct task *task = reader->raw.task;
    /* Without a viewer to notify, the text should not depend on the pace of a pipe. */
    const sufex_status status =
        idle && task && task->notify ? decode_window(reader, STREAM_PAUSED, failure) : SUFEX_OK;
    pthread_mutex_lock(&reader->document->lock);
    reader->document->info.waiting = idle;
    pthread_mutex_unlock(&reader->document->lock);
    task_notify(task);
    return status;
}

sufex_status reader_attach(struct reader *reader, int descriptor, struct failure *failure)
{
    close_file(reader);
    const struct file *file = &reader->document->files[reader->file];
    reader->raw = (struct raw_stream){
        .stream.read = raw_stream_read,
        .descriptor = descriptor,
        .string = buffer_bytes(&file->string),
        .task = reader->raw.task,
        .on_idle = on_idle,
        .context = reader,
    };
    reader->status = (struct stat){0};
    reader->skipped = false;
    reader->sliced_from = 0;
    if (reader->file == 0)
        clock_gettime(CLOCK_REALTIME, &reader->opened_at);
    reader->start = reader->end = 0;
    decoder_start(&reader->decoder, reader->document, reader->file);
    if (file->origin != ORIGIN_STRING &&
        (descriptor < 0 || fstat(descriptor, &reader->status) != 0))
        return FAIL(failure, SUFEX_IO, "%s", strerror(errno));
    reader->raw.blocking = descriptor >= 0 && !S_ISREG(reader->status.st_mode);
    reader->opened = true;
    return SUFEX_OK;
}

static sufex_status open_file(struct reader *reader, struct failure *failure)
{
    const struct file *file = &reader->document->files[reader->file];
    int descriptor = -1;
    /* Without O_NONBLOCK a named pipe would not open until it had a writer. */
    if (file->origin == ORIGIN_PATH)
        descriptor = open(file->name, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY);
    else if (file->origin == ORIGIN_STANDARD_INPUT)
        descriptor = fcntl(reader->document->standard_input, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    return reader_attach(reader, descriptor, failure);
}

static sufex_status choose_stream(struct reader *reader, struct failure *failure)
{
    reader->stream = &reader->raw.stream;
    enum packing packing = PACKING_NONE;
    sufex_status status = reader->document->options.raw
                              ? SUFEX_OK
                              : stream_unpack(&reader->stream, &reader->raw, &packing, failure);
    reader->decoder.decoding.packing = (uint8_t)packing;
    if (status == SUFEX_OK)
        status = parts_detect(reader, failure);
    if (status == SUFEX_CANCELLED && !packing)
        reader->stream = NULL;
    if (status != SUFEX_OK)
        return status;
    const int descriptor = reader->raw.descriptor;
    reader->viewing = reader->file == 0 && !reader->batch && !reader->decoder.decoding.packing &&
                      S_ISREG(reader->status.st_mode) && (size_t)reader->status.st_size > WINDOW &&
                      lseek(descriptor, 0, SEEK_CUR) == (off_t)reader->stream->peeked_length &&
                      view_open(reader->document, descriptor, &reader->status);
    return SUFEX_OK;
}

static sufex_status read_view(struct reader *reader, struct failure *failure)
{
    struct arena *text = &reader->document->tables[TABLE_TEXT];
    const struct bytes file = {text->bytes, (size_t)reader->status.st_size};
    reader->stream->peeked_length = 0;
    for (bool blocked = false; !blocked;) {
        if (task_cancelled(reader->raw.task))
            return SUFEX_CANCELLED;
        const size_t to = text->used + MIN(3 * text->used + WINDOW, VIEW_STEP_MAX);
        sufex_status status = decoder_pass(&reader->decoder, file, MIN(to, file.length),
                                           reader->raw.task, &blocked, failure);
        reader->stream->delivered = text->used = reader->decoder.decoding.taken;
        if (status == SUFEX_OK)
            status = reader_publish(reader);
        if (status != SUFEX_OK)
            return status;
    }
    reader->viewing = false;
    if (lseek(reader->raw.descriptor, (off_t)text->used, SEEK_SET) < 0)
        return FAIL(failure, SUFEX_IO, "%s", strerror(errno));
    return view_cut(reader->document, text->used);
}

sufex_status reader_drain(struct reader *reader, enum input_state input_state,
                          struct failure *failure)
{
    for (;;) {
        if (task_cancelled(reader->raw.task))
            return SUFEX_CANCELLED;
        reader->end -= reader->start;
        memmove(reader->window, reader->window + reader->start, reader->end);
        reader->start = 0;
        size_t got;
        sufex_status status = stream_read(reader->stream, reader->window + reader->end,
                                          WINDOW - reader->end, &got, failure);
        reader->end += got;
        /* What came before damage is still shown, to its last character. */
        if (status == SUFEX_INVALID)
            decode_window(reader, STREAM_ENDED, NULL);
        if (status == SUFEX_OK)
            status = decode_window(reader, got ? STREAM_MORE : input_state, failure);
        if (status == SUFEX_OK && got)
            status = slices_read(reader, failure);
        if (status != SUFEX_OK || !got)
            return status;
    }
}

sufex_status reader_tell_if_unended(struct reader *reader)
{
    if (reader->decoder.decoding.packing != PACKING_UNENDED_BGZF)
        return SUFEX_OK;
    return document_tell(reader->document,
                         "%s: the BGZF end marker is missing, so the file may be truncated and "
                         "counts may be short",
                         reader->document->files[reader->file].name);
}

sufex_status reader_end_text(struct reader *reader)
{
    sufex_status status = SUFEX_OK;
    reader->earlier_text |= reader->decoder.decoding.kind == INPUT_TEXT;
    reader->earlier_sequence |= reader->decoder.decoding.kind > INPUT_TEXT;
    if (!reader->told_alphabets && summarise(reader).alphabet == ALPHABET_MIXED) {
        reader->told_alphabets = true;
        status = document_tell(reader->document,
                               "%s: protein and nucleotides are mixed, so each letter matches only "
                               "itself (--input=dna or --input=protein overrides it)",
                               reader->decoder.sequences.name);
    }
    if (status != SUFEX_OK || !reader->earlier_text || !reader->earlier_sequence ||
        reader->told_mixed)
        return status;
    reader->told_mixed = true;
    return document_tell(reader->document,
                         "%s: text and sequences are mixed, so bases match only in upper case, "
                         "and T does not match U",
                         reader->decoder.sequences.name);
}

static sufex_status read_file(struct reader *reader, struct failure *failure)
{
    sufex_status status = reader->opened ? SUFEX_OK : open_file(reader, failure);
    if (status == SUFEX_OK && !reader->stream)
        status = choose_stream(reader, failure);
    if (status == SUFEX_OK && reader->viewing)
        status = read_view(reader, failure);
    if (status == SUFEX_OK)
        status = reader->decoder.decoding.container ? parts_read(reader, failure)
                                                    : reader_drain(reader, STREAM_ENDED, failure);
    if (status == SUFEX_OK && reader->stream->unended) {
        reader->decoder.decoding.packing = PACKING_UNENDED_BGZF;
        status = reader_tell_if_unended(reader);
    }
    return status == SUFEX_OK ? reader_end_text(reader) : status;
}

void reader_keep_description(struct reader *reader)
{
    reader->earlier = describe(reader);
    reader->earlier_sequences = summarise(reader);
}

static sufex_status next_file(struct reader *reader)
{
    reader_keep_description(reader);
    reader->read_before += reader->raw.stream.delivered + 1;
    close_file(reader);
    return records_begin(reader->document, ++reader->file);
}

/* The fast path, but for the first file, which may be viewed, and the last, which may be
 * followed. Each run may be twice as long as the one before it
 * turned out to be, so little is read in vain. Sets `*passed` to how many files it took. */
static sufex_status pass_plain_files(struct reader *reader, size_t *passed)
{
    static const struct decoding PLAIN = {
        .charset = CHARSET_UTF8, .kind = INPUT_TEXT, .line_end = '\n', .encoding = "UTF-8"};
    struct document *document = reader->document;
    *passed = 0;
    /* The first text after sequences gets a notice. */
    if (reader->opened || (!reader->file && !reader->batch) || document->options.html ||
        document->options.archives || (reader->earlier_sequence && !reader->told_mixed))
        return SUFEX_OK;
    const size_t end = document->file_count - !reader->batch;
    *passed = plain_files_read(document, reader->file, end, 2 * reader->plain_bytes,
                               &reader->decoder.stable, reader->raw.task);
    reader->plain_bytes = 0;
    if (!*passed)
        return SUFEX_OK;
    const struct file_form form = form_of(&PLAIN);
    forms_note(document, reader->file, *passed, &form);
    sufex_status status = SUFEX_OK;
    for (size_t i = 0; status == SUFEX_OK && i < *passed; i++) {
        const uint64_t size = document->files[reader->file].size;
        document->tables[TABLE_TEXT].used += size;
        reader->plain_bytes += size + 1;
        if (reader->file + 1 < document->file_count)
            status = records_begin(document, ++reader->file);
        else
            document->info.complete = true;
    }
    if (reader->plain_bytes > *passed) {
        reader->decoder.decoding = PLAIN;
        reader->earlier = describe(reader);
        reader->earlier_text = true;
    }
    reader->read_before += reader->plain_bytes;
    reader->raw.stream.delivered = reader->start = reader->end = 0;
    decoder_start(&reader->decoder, document, reader->file);
    return status == SUFEX_OK ? reader_publish(reader) : status;
}

/* A failure without a cause is not the file's: there is no room for more text. */
static bool may_skip(const struct reader *reader, sufex_status status, const struct failure *cause)
{
    const struct document *document = reader->document;
    const bool many = document->file_count > 1 || document->files[0].found;
    return document->options.keep_going && many && !reader->viewing && cause->cause[0] &&
           status != SUFEX_CANCELLED && status != SUFEX_NO_MEMORY;
}

static sufex_status skip_file(struct reader *reader, struct failure *cause)
{
    struct document *document = reader->document;
    const struct failure reason = *cause;
    cause->cause[0] = '\0';
    reader->skipped = true;
    sufex_status status = document_skip(document, document->files[reader->file].name, reason.cause);
    if (status == SUFEX_OK)
        status = reader_end_text(reader);
    return status == SUFEX_OK ? reader_publish(reader) : status;
}

/* Reads one file or more, and goes on to the next or ends the document. */
static sufex_status read_on(struct reader *reader, struct failure *failure)
{
    struct document *document = reader->document;
    sufex_status status = sources_list(document, reader->file + 2 + MIN(reader->file, LISTED_AHEAD),
                                       reader->raw.task, failure);
    reader->total_size = document->info.stream ? 0 : document->listed_size;
    size_t passed = 0;
    if (status == SUFEX_OK)
        status = pass_plain_files(reader, &passed);
    if (status != SUFEX_OK || passed)
        return status;
    status = read_file(reader, failure);
    if (status != SUFEX_OK && may_skip(reader, status, failure))
        status = skip_file(reader, failure);
    if (status != SUFEX_OK)
        return status;
    if (reader->file + 1 < document->file_count)
        return next_file(reader);
    status = sources_tell_omissions(document);
    if (status != SUFEX_OK)
        return status;
    reader_keep_image(reader);
    pthread_mutex_lock(&document->lock);
    document->info.complete = true;
    pthread_mutex_unlock(&document->lock);
    return SUFEX_OK;
}

sufex_status reader_fail(const struct reader *reader, sufex_status status,
                         const struct failure *cause, struct failure *failure)
{
    const char *name = reader->document->files[reader->file].name;
    const size_t length = reader->document->tables[TABLE_TEXT].used;
    if (status == SUFEX_TOO_LARGE && !cause->cause[0])
        return FAIL(failure, status,
                    "%s: too large: after %zu MiB its text would take over half of the memory, or "
                    "all of its address space",
                    name, length >> 20);
    if (status == SUFEX_IO && !cause->cause[0])
        return FAIL(failure, status, "%s: no room on the disk for its decoded text", name);
    return FAIL(failure, status, "%s: %s", name, failure_cause(cause, status));
}

sufex_status document_load(struct document *document, struct task *task, struct failure *failure)
{
    struct reader *reader = document->reader;
    struct failure cause = {""};
    if (reader->broken)
        return FAIL(failure, reader->broken, "%s: reading it has already failed",
                    document->files[reader->file].name);
    reader->raw.task = task;
    sufex_status status = SUFEX_OK;
    while (status == SUFEX_OK && !document->info.complete)
        status = read_on(reader, &cause);
    reader->raw.task = NULL;
    task_notify(task);
    /* Loading may go on after a cancel, unless it came in the middle of unpacking. */
    if (status != SUFEX_CANCELLED || reader->decoder.decoding.packing)
        reader->broken = status;
    return status == SUFEX_OK ? status : reader_fail(reader, status, &cause, failure);
}
