/* Builds the word index. Threads read chunks of the text, each numbering words in its own way; then
 * the vocabularies are merged and the chunks are renumbered into one array. */
#include <inttypes.h>
#include <stdlib.h>

#include "analysis/words/index.h"
#include "base/memory.h"

#define CHUNK_BYTES ((position_t)1 << 18)
#define WORDS_BETWEEN_MARKS 32
#define READING_THREADS_MAX 8 /* each has a vocabulary of its own */
#define MEMORY_CHECK_WORDS ((uint64_t)1 << 24)

struct word_chunk {
    const struct document *document;
    bool other; /* of the second text */
    struct span span;

    unsigned thread;
    token_t *tokens;
    size_t count, capacity;
    struct word_mark *marks; /* their positions count from the chunk's */
    size_t mark_count, mark_capacity;
    struct span first, last; /* words */
    word_position_t position;
};

struct word_build {
    struct word_index *index;
    const struct word_options *options;
    struct task *task;
    struct failure *failure;
    struct word_chunk *chunks;
    size_t count, capacity;
    struct word_set sets[READING_THREADS_MAX];
    _Atomic uint64_t words;
    atomic_bool refused;
};

/* A chunk ends where no word goes on. */
static bool cut_chunks(struct word_build *build, const struct document *document, position_t length,
                       bool other)
{
    const struct word_rules *rules = &build->index->rules;
    const uint8_t *text = document_bytes(document);
    for (position_t start = 0, end; start < length; start = end) {
        end = MIN(start + CHUNK_BYTES, length);
        while (end < length && !rules->sequence && rules->classes[text[end]] > WORD_CLASS_SPACE)
            end++;
        if (!ARRAY_RESERVE(build->chunks, build->capacity, build->count + 1))
            return false;
        build->chunks[build->count++] =
            (struct word_chunk){.document = document, .other = other, .span = {start, end}};
    }
    return true;
}

static sufex_status read_record(struct word_build *build, struct word_chunk *chunk,
                                struct word_reader *reader)
{
    struct word_set *set = &build->sets[chunk->thread];
    for (size_t read = 0; word_reader_next(reader); read++) {
        const word_t word = word_set_add(set, word_reader_word(reader), reader->tail);
        if (word == NO_WORD || !ARRAY_RESERVE(chunk->tokens, chunk->capacity, chunk->count + 1))
            return SUFEX_NO_MEMORY;
        if (read % WORDS_BETWEEN_MARKS == 0) {
            if (!ARRAY_RESERVE(chunk->marks, chunk->mark_capacity, chunk->mark_count + 1))
                return SUFEX_NO_MEMORY;
            if (task_cancelled(build->task))
                return SUFEX_CANCELLED;
            if (!chunk->count)
                chunk->first = reader->span;
            chunk->marks[chunk->mark_count++] =
                (struct word_mark){reader->span.start, (word_position_t)chunk->count};
        }
        if (chunk->other)
            set->words.counts[word].other++;
        else
            set->words.counts[word].count++;
        chunk->tokens[chunk->count++] =
            word | (reader->joined ? TOKEN_JOINED : 0) | (read ? 0 : TOKEN_FIRST);
    }
    chunk->last = reader->span;
    return reader->failed ? SUFEX_NO_MEMORY : SUFEX_OK;
}

/* Stops the reading as soon as the words so far are too many. Only one thread gives the cause. */
static sufex_status admit(struct word_build *build, uint64_t more)
{
    const uint64_t words = atomic_fetch_add(&build->words, more) + more;
    struct failure failure = {""};
    sufex_status status = SUFEX_OK;
    if (words > WORDS_MAX)
        status =
            FAIL(&failure, SUFEX_TOO_LARGE, "too many words: the limit is %" PRIu32, WORDS_MAX);
    else if (words / MEMORY_CHECK_WORDS != (words - more) / MEMORY_CHECK_WORDS)
        status = word_memory_check(
            words *
                (sizeof(token_t) + (build->options->one_question ? 0 : sizeof(word_position_t))),
            &failure);
    if (status != SUFEX_OK && !atomic_exchange(&build->refused, true))
        failure_set(build->failure, "%s", failure.cause);
    return status;
}

static sufex_status read_chunk(void *context, size_t item, unsigned thread)
{
    struct word_build *build = context;
    struct word_chunk chunk = build->chunks[item]; /* a copy shares no cache line */
    struct word_reader reader = {.rules = &build->index->rules,
                                 .text = document_bytes(chunk.document)};
    chunk.thread = thread;
    sufex_status status = SUFEX_OK;
    const size_t last = document_record_at(chunk.document, chunk.span.end - 1);
    for (size_t number = document_record_at(chunk.document, chunk.span.start);
         number <= last && status == SUFEX_OK; number++) {
        const struct span record = document_record(chunk.document, number).span;
        word_reader_move(&reader, (struct span){MAX(record.start, chunk.span.start),
                                                MIN(record.end, chunk.span.end)});
        status = read_record(build, &chunk, &reader);
    }
    word_reader_free(&reader);
    build->chunks[item] = chunk;
    task_report(build->task, (unsigned)(item * (PROGRESS_DONE * 3 / 4) / build->count));
    return status == SUFEX_OK ? admit(build, chunk.count) : status;
}

/* A chunk's first word was taken for the first of its record. */
static bool link_chunks(const struct word_rules *rules, const struct word_chunk *previous,
                        struct word_chunk *chunk)
{
    if (previous->other != chunk->other ||
        document_record_at(chunk->document, previous->last.start) !=
            document_record_at(chunk->document, chunk->first.start))
        return true;
    struct word_reader reader = {.rules = rules,
                                 .text = document_bytes(chunk->document),
                                 .rest = {previous->last.start, chunk->first.end}};
    word_reader_next(&reader);
    word_reader_next(&reader);
    chunk->tokens[0] = token_word(chunk->tokens[0]) | (reader.joined ? TOKEN_JOINED : 0);
    word_reader_free(&reader);
    return !reader.failed;
}

/* Gives each chunk its position, and gathers the marks. */
static bool place_chunks(struct word_build *build)
{
    struct word_index *index = build->index;
    size_t marks = 1;
    for (size_t i = 0; i < build->count; i++)
        marks += build->chunks[i].mark_count;
    index->marks = calloc(marks, sizeof *index->marks);
    if (!index->marks)
        return false;
    const struct word_chunk *previous = NULL;
    for (size_t i = 0; i < build->count; i++) {
        struct word_chunk *chunk = &build->chunks[i];
        if (!chunk->count)
            continue;
        if (previous && !link_chunks(&index->rules, previous, chunk))
            return false;
        previous = chunk;
        chunk->position = index->both_lengths;
        index->both_lengths += (word_position_t)chunk->count;
        if (chunk->other)
            continue;
        index->length = index->both_lengths;
        for (const struct word_mark *mark = chunk->marks; mark < chunk->marks + chunk->mark_count;
             mark++)
            index->marks[index->mark_count++] =
                (struct word_mark){mark->start, chunk->position + mark->position};
    }
    index->tokens = pages_allocate(((size_t)index->both_lengths + 1) * sizeof(token_t));
    if (index->tokens)
        index->tokens[index->both_lengths] = TOKEN_FIRST;
    return index->tokens != NULL;
}

static sufex_status renumber_chunk(void *context, size_t item, unsigned thread)
{
    (void)thread;
    struct word_build *build = context;
    struct word_chunk *chunk = &build->chunks[item];
    const word_t *renumbered = build->sets[chunk->thread].renumbered;
    token_t *tokens = build->index->tokens + chunk->position;
    for (size_t i = 0; i < chunk->count; i++) {
        const word_t word = token_word(chunk->tokens[i]);
        tokens[i] = chunk->tokens[i] - word + renumbered[word];
    }
    free(chunk->tokens);
    chunk->tokens = NULL;
    return SUFEX_OK;
}

static bool find_file_ends(struct word_index *index, size_t records)
{
    index->file_ends = calloc(index->totals.files + 1, sizeof *index->file_ends);
    if (!index->file_ends)
        return false;
    for (size_t number = 0, mark = 0; number < records; number++) {
        const struct record record = document_record(index->document, number);
        while (mark < index->mark_count && index->marks[mark].start < record.span.end)
            mark++;
        index->file_ends[record.file] =
            mark < index->mark_count ? index->marks[mark].position : index->length;
    }
    for (size_t file = 1; file < index->totals.files; file++)
        index->file_ends[file] = MAX(index->file_ends[file], index->file_ends[file - 1]);
    return true;
}

static sufex_status count_files(struct word_index *index, const struct task *task)
{
    struct word_counts *counts = index->vocabulary.counts;
    if (index->totals.files < 2) {
        for (word_t word = 0; word < index->vocabulary.size; word++)
            counts[word].files = counts[word].count > 0;
        return SUFEX_OK;
    }
    word_position_t *seen_until = calloc((size_t)index->vocabulary.size + 1, sizeof *seen_until);
    if (!seen_until)
        return SUFEX_NO_MEMORY;
    word_position_t position = 0;
    for (size_t file = 0; position < index->length; position++) {
        if (position % WORDS_BETWEEN_CHECKS == 0 && task_cancelled(task))
            break;
        while (position >= index->file_ends[file])
            file++;
        const word_t word = token_word(index->tokens[position]);
        counts[word].files += position >= seen_until[word];
        seen_until[word] = index->file_ends[file];
    }
    free(seen_until);
    return position < index->length ? SUFEX_CANCELLED : SUFEX_OK;
}

static sufex_status list_postings(struct word_index *index, const struct task *task)
{
    const struct vocabulary *vocabulary = &index->vocabulary;
    index->postings = pages_allocate(((size_t)index->length + 1) * sizeof *index->postings);
    index->posting_starts = calloc((size_t)vocabulary->size + 2, sizeof *index->posting_starts);
    if (!index->postings || !index->posting_starts)
        return SUFEX_NO_MEMORY;
    /* Each word's next place ends up as the start of the word after it. */
    word_position_t *next = index->posting_starts + 1;
    for (word_t word = 0; word < vocabulary->size; word++)
        next[word + 1] = next[word] + vocabulary->counts[word].count;
    for (word_position_t position = 0; position < index->length; position++) {
        if (position % WORDS_BETWEEN_CHECKS == 0 && task_cancelled(task))
            return SUFEX_CANCELLED;
        index->postings[next[token_word(index->tokens[position])]++] = position;
    }
    return SUFEX_OK;
}

static void sum_totals(struct word_index *index)
{
    const struct vocabulary *vocabulary = &index->vocabulary;
    struct word_totals *totals = &index->totals;
    totals->words = index->length;
    for (word_t word = 0; word < vocabulary->size; word++)
        totals->different += vocabulary->counts[word].count > 0;
    totals->memory = index->both_lengths * sizeof(token_t) + vocabulary->text.length +
                     vocabulary->size * (sizeof(size_t) + sizeof(struct word_counts)) +
                     index->mark_count * sizeof(struct word_mark);
    if (index->postings)
        totals->memory += ((size_t)index->length + vocabulary->size) * sizeof(word_position_t);
}

/* With all four bases numbered, the complement of base b is 3 - b. */
static bool add_bases(const struct word_rules *rules, struct word_set *set)
{
    for (const char *base = "ACGT"; *base; base++) {
        const uint8_t *folded = &rules->folded[(uint8_t)*base];
        if (word_set_add(set, (struct bytes){folded, 1}, *folded) == NO_WORD)
            return false;
    }
    return true;
}

static sufex_status fill(struct word_build *build)
{
    struct word_index *index = build->index;
    const struct document *against = build->options->against;
    index->totals.length = document_length(index->document);
    const struct document_info info = document_info(index->document);
    index->totals.files = MAX(info.files, 1);
    word_rules_init(&index->rules, &build->options->match, &info);
    if (against && document_length(against) && index->totals.length &&
        document_info(against).sequence != info.sequence)
        return FAIL(build->failure, SUFEX_INVALID, "sequences cannot be compared with text");
    /* Each residue is a word, so their number is known before they are read. */
    if (info.sequence && index->totals.length > (uint64_t)WORDS_MAX + info.records)
        return admit(build, index->totals.length);
    if (!cut_chunks(build, index->document, index->totals.length, false) ||
        (against && !cut_chunks(build, against, document_length(against), true)) ||
        (index->rules.nucleotides && !add_bases(&index->rules, build->sets)))
        return SUFEX_NO_MEMORY;

    struct task reading = task_part(build->task, 0, 1, 1);
    reading.threads = MIN(task_threads(build->task), READING_THREADS_MAX);
    sufex_status status = task_for_each(&reading, build->count, read_chunk, build);
    if (status == SUFEX_OK)
        status = vocabulary_merge(build->sets, reading.threads, &reading, &index->vocabulary);
    if (status == SUFEX_OK && !(place_chunks(build) && find_file_ends(index, info.records)))
        status = SUFEX_NO_MEMORY;
    if (status == SUFEX_OK)
        status = task_for_each(build->task, build->count, renumber_chunk, build);
    if (status == SUFEX_OK)
        status = count_files(index, build->task);
    if (status == SUFEX_OK && !build->options->one_question)
        status = list_postings(index, build->task);
    return status;
}

sufex_status word_index_build(const struct document *document, const struct word_options *options,
                              struct task *task, struct word_index **result,
                              struct failure *failure)
{
    *result = NULL;
    struct word_index *index = calloc(1, sizeof *index);
    if (!index)
        return SUFEX_NO_MEMORY;
    atomic_init(&index->references, 1);
    index->document = document;
    index->has_other = options->against != NULL;
    struct word_build build = {
        .index = index, .options = options, .task = task, .failure = failure};
    const sufex_status status = fill(&build);
    for (size_t i = 0; i < build.count; i++) {
        free(build.chunks[i].tokens);
        free(build.chunks[i].marks);
    }
    free(build.chunks);
    for (size_t i = 0; i < COUNT_OF(build.sets); i++)
        word_set_free(&build.sets[i]);
    if (status != SUFEX_OK) {
        word_index_release(index);
        return status;
    }
    sum_totals(index);
    task_report(task, PROGRESS_DONE);
    *result = index;
    return SUFEX_OK;
}
