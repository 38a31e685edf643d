/* The life of a line set, and how its chunks are filled. */
#include <stdlib.h>
#include <string.h>

#include "search/results/line_set.h"

/* A thread takes this many chunks at a time. */
#define CHUNKS_PER_JOB 32

/* The task hears of every so many jobs. */
#define JOBS_PER_NOTICE 16

/* A look searches twice as many chunks at each step. It scans the first few before it asks the
 * index, as that is enough for a common pattern. */
#define LOOKED_UNAIDED 4
#define LOOKED_MAX ((size_t)8 * CHUNKS_PER_JOB)

#define FOR_GOOD UINT64_MAX

/* A search of some chunks, for one length of the document. */
struct line_pass {
    struct line_set *lines;
    struct task *task;
    struct failure *failure;
    position_t length, settled;
    size_t first, end;
    bool unaided; /* by the index */
};

sufex_status lines_create(const struct document *document, struct segments *segments,
                          struct line_filter filter, struct line_set **lines,
                          struct failure *failure)
{
    struct line_set *set = calloc(1, sizeof *set);
    *lines = NULL;
    if (!set)
        return SUFEX_NO_MEMORY;
    atomic_init(&set->references, 1);
    pthread_mutex_init(&set->lock, NULL);
    const sufex_status status =
        line_choice_compile(&set->choice, document, segments, filter, failure);
    if (status == SUFEX_OK)
        *lines = set;
    else
        lines_release(set);
    return status;
}

struct line_set *lines_retain(struct line_set *lines)
{
    if (lines)
        atomic_fetch_add(&lines->references, 1);
    return lines;
}

void lines_release(struct line_set *lines)
{
    if (!lines || atomic_fetch_sub(&lines->references, 1) != 1)
        return;
    for (size_t i = 0; i < lines->count; i++)
        free(lines->chunks[i].offsets);
    free(lines->chunks);
    line_choice_free(&lines->choice);
    pthread_mutex_destroy(&lines->lock);
    free(lines);
}

bool lines_outdated(const struct line_set *lines)
{
    for (size_t i = 0; i < lines->choice.term_count; i++)
        if (finder_outdated(&lines->choice.terms[i].finder))
            return true;
    return false;
}

bool lines_final(const struct line_set *lines)
{
    return lines->finished > document_length(lines->choice.document);
}

/* Makes a pass over every chunk. The last is that of the position just after the text, where an
 * empty sequence may start. */
static sufex_status begin_pass(struct line_set *lines, struct task *task, struct failure *failure,
                               struct line_pass *pass)
{
    const position_t length = document_length(lines->choice.document);
    const size_t count = length / LINE_CHUNK + 1;
    const position_t settled = line_choice_settled(&lines->choice, length);
    *pass = (struct line_pass){lines, task, failure, length, settled, .end = count};
    pthread_mutex_lock(&lines->lock);
    const bool room = ARRAY_RESERVE(lines->chunks, lines->capacity, count);
    while (room && lines->count < count)
        lines->chunks[lines->count++] = (struct line_chunk){0};
    pthread_mutex_unlock(&lines->lock);
    return room ? SUFEX_OK : SUFEX_NO_MEMORY;
}

static bool is_current(const struct line_pass *pass, size_t number)
{
    pthread_mutex_lock(&pass->lines->lock);
    const struct line_chunk *chunk = &pass->lines->chunks[number];
    const bool current = chunk->known && chunk->good_for >= pass->length;
    pthread_mutex_unlock(&pass->lines->lock);
    return current;
}

/* Takes over `found`, unless another thread has stored as good an answer meanwhile. */
static void store(struct line_set *lines, size_t number, struct line_chunk found)
{
    pthread_mutex_lock(&lines->lock);
    struct line_chunk *chunks = lines->chunks;
    if (!chunks[number].known || chunks[number].good_for < found.good_for) {
        const struct line_chunk old = chunks[number];
        chunks[number] = found;
        lines->total = lines->total - old.count + found.count;
        found = old;
        size_t next = MIN(lines->ranked, number);
        for (; next < lines->count && chunks[next].known; next++)
            chunks[next].before = next ? chunks[next - 1].before + chunks[next - 1].count : 0;
        lines->ranked = next;
    }
    pthread_mutex_unlock(&lines->lock);
    free(found.offsets);
}

static sufex_status list_offsets(const uint64_t *bits, struct line_chunk *chunk)
{
    for (size_t word = 0; word < LINE_CHUNK_WORDS; word++)
        if (bits[word])
            chunk->count += (uint32_t)__builtin_popcountll(bits[word]);
    if (!chunk->count)
        return SUFEX_OK;
    uint16_t *offset = chunk->offsets = malloc(chunk->count * sizeof *offset);
    if (!offset)
        return SUFEX_NO_MEMORY;
    for (size_t word = 0; word < LINE_CHUNK_WORDS; word++)
        for (uint64_t left = bits[word]; left; left &= left - 1)
            *offset++ = (uint16_t)(word * 64 + (size_t)__builtin_ctzll(left));
    return SUFEX_OK;
}

static sufex_status search_chunks(const struct line_pass *pass, const struct scope *scope,
                                  size_t first, size_t end)
{
    const struct line_choice *choice = &pass->lines->choice;
    struct span left = {0, MIN(end * LINE_CHUNK, pass->length)};
    for (size_t number = first; number < end; number++) {
        if (is_current(pass, number))
            continue;
        const position_t origin = number * LINE_CHUNK, limit = origin + LINE_CHUNK;
        sufex_status status = SUFEX_OK;
        if (left.start <= origin) {
            left.start = origin;
            if (!pass->unaided)
                status = line_choice_skip(choice, &left, pass->task);
        }
        struct line_chunk found = {.known = true, .good_for = FOR_GOOD};
        if (status == SUFEX_OK && (left.start < limit || choice->invert)) {
            struct chosen_lines chosen;
            status = line_choice_apply(choice, scope, origin, left.start, &chosen);
            if (status == SUFEX_OK && (!chosen.hopeless || choice->invert))
                status = list_offsets(chosen.starts, &found);
            if (MAX(chosen.end, limit) >= pass->settled)
                found.good_for = pass->length;
        }
        if (status != SUFEX_OK)
            return status;
        store(pass->lines, number, found);
    }
    return SUFEX_OK;
}

static sufex_status run_job(void *context, size_t number, unsigned thread)
{
    (void)thread;
    const struct line_pass *pass = context;
    struct failure failure = {""};
    const struct scope scope = {
        document_bytes(pass->lines->choice.document), {0, pass->length}, pass->task, &failure};
    const size_t first = pass->first + number * CHUNKS_PER_JOB;
    const sufex_status status =
        search_chunks(pass, &scope, first, MIN(pass->end, first + CHUNKS_PER_JOB));
    if (failure.cause[0]) {
        pthread_mutex_lock(&pass->lines->lock);
        failure_set(pass->failure, "%s", failure.cause);
        pthread_mutex_unlock(&pass->lines->lock);
    }
    if ((number + 1) % JOBS_PER_NOTICE == 0)
        task_notify(pass->task);
    return status;
}

static sufex_status run_pass(struct line_pass pass)
{
    while (pass.first < pass.end && is_current(&pass, pass.first))
        pass.first++;
    const size_t jobs = (pass.end - pass.first + CHUNKS_PER_JOB - 1) / CHUNKS_PER_JOB;
    return task_for_each(pass.task, jobs, run_job, &pass);
}

sufex_status lines_run(struct line_set *lines, struct task *task, struct failure *failure)
{
    struct line_pass pass;
    sufex_status status = begin_pass(lines, task, failure, &pass);
    if (status == SUFEX_OK)
        status = run_pass(pass);
    if (status != SUFEX_OK)
        return status;
    pthread_mutex_lock(&lines->lock);
    if (lines->finished <= pass.length)
        lines->finished = pass.length + 1;
    pthread_mutex_unlock(&lines->lock);
    task_notify(task);
    return SUFEX_OK;
}

/* Searches the chunks of `span`, from its start or its end, until it has `wanted` lines there. */
static sufex_status look_one_way(struct line_pass pass, struct span span, bool forward,
                                 uint64_t wanted)
{
    struct line_set *lines = pass.lines;
    for (size_t step = 1; wanted && span.start < span.end; step = MIN(2 * step, LOOKED_MAX)) {
        pass.first = span.start / LINE_CHUNK;
        pass.end = (span.end - 1) / LINE_CHUNK + 1;
        if (forward)
            pass.end = MIN(pass.end, pass.first + step);
        else
            pass.first = MAX(pass.first, position_back(pass.end, step));
        pass.unaided = step <= LOOKED_UNAIDED;
        const sufex_status status = run_pass(pass);
        if (status != SUFEX_OK)
            return status;
        const struct span searched = {MAX(span.start, pass.first * LINE_CHUNK),
                                      MIN(span.end, pass.end * LINE_CHUNK)};
        wanted = position_back(wanted, lines_count_in(lines, searched));
        if (forward)
            span.start = searched.end;
        else
            span.end = searched.start;
    }
    return SUFEX_OK;
}

sufex_status lines_look(struct line_set *lines, position_t position, uint64_t before,
                        uint64_t after, struct task *task, struct failure *failure)
{
    struct line_pass pass;
    sufex_status status = begin_pass(lines, task, failure, &pass);
    position = MIN(position, pass.length + 1);
    if (status == SUFEX_OK)
        status = look_one_way(pass, (struct span){position, pass.length + 1}, true, after);
    if (status == SUFEX_OK)
        status = look_one_way(pass, (struct span){0, position}, false, before);
    if (status == SUFEX_OK)
        task_notify(task);
    return status;
}

/* A sink that marks the bytes of one line that lie in matches. */
struct coverer {
    struct sink sink;
    struct span line;
    uint8_t *covered;
    position_t reached;
};

static void cover_match(struct sink *sink, struct match match)
{
    struct coverer *coverer = (struct coverer *)sink;
    const position_t end = MIN(match.position + match.length, coverer->line.end);
    for (position_t at = MAX(match.position, coverer->reached); at < end; at++)
        coverer->covered[at - coverer->line.start] = 1;
    coverer->reached = MAX(coverer->reached, end);
}

sufex_status lines_cover(const struct line_set *lines, struct span line, uint8_t *covered,
                         struct failure *failure)
{
    const struct line_choice *choice = &lines->choice;
    const struct scope scope = {document_bytes(choice->document),
                                {0, document_length(choice->document)},
                                .failure = failure};
    sufex_status status = SUFEX_OK;
    for (size_t i = 0; status == SUFEX_OK && span_length(line) && i < choice->term_count; i++) {
        struct coverer coverer = {{cover_match, 0}, line, NULL, line.start};
        coverer.covered = covered;
        if (choice->terms[i].term.role != LINE_NOT)
            status = finder_scan(&choice->terms[i].finder, &scope, line, &coverer.sink);
    }
    return status;
}
