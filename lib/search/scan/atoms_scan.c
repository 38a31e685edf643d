/* Scanning for atoms. In each chunk a filter marks the starts worth aligning: the vector probes,
 * or with errors the row filter, where every character is as narrow as they suppose, and shift-and
 * elsewhere. */
#include <string.h>

#include "search/scan/align.h"
#include "search/scan/loose.h"
#include "text/decode/scan.h"

/* Probes are picked from the bytes of the first atoms. */
#define OFFERED_MAX ((size_t)32)

/* A probe for a space rules out the wide spaces, which then need the slower filter. With this many
 * other probes it is left out. */
#define OFFERED_ENOUGH 5

/* The most atoms to align for each byte of a chunk, if there is a linear way. */
#define ALIGNED_PER_BYTE ((size_t)8)

#define LOWEST_LEAD_BYTE 0xC2U
#define NO_BYTE 256U

/* The bits in which ASCII's white space differs from this value. */
#define SPACE_BITS 0x2F

/* Offers a probe for each byte of the atom's narrowest characters, and returns their width. */
static size_t offer_listed(const struct atom *atom, size_t offset, struct probe *offered,
                           unsigned *wide_from)
{
    uint8_t bytes[ATOM_CODES_MAX][UTF8_MAX];
    size_t widths[ATOM_CODES_MAX], width = UTF8_MAX;
    for (size_t i = 0; i < atom->count; i++) {
        widths[i] = utf8_encode(atom->codes[i], bytes[i]);
        width = MIN(width, widths[i]);
    }
    for (size_t at = 0; at < width; at++) {
        uint8_t any = 0, all = UINT8_MAX;
        for (size_t i = 0; i < atom->count; i++)
            if (widths[i] == width) {
                any |= bytes[i][at];
                all &= bytes[i][at];
            } else {
                *wide_from = MIN(*wide_from, bytes[i][0]);
            }
        offered[at] = (struct probe){offset + at, any, any ^ all};
    }
    return width;
}

static void choose_probes(const struct atoms *atoms, struct strand *strand, struct bytes document)
{
    struct probe offered[OFFERED_MAX + UTF8_MAX];
    size_t count = 0, offset = 0;
    strand->wide_from = NO_BYTE;
    for (size_t i = 0; i < atoms->count && offset < OFFERED_MAX; i++) {
        const struct atom *atom = &strand->atoms[i];
        if (atom->kind == ATOM_LISTED) {
            const size_t width = offer_listed(atom, offset, offered + count, &strand->wide_from);
            count += width;
            offset += width;
            continue;
        }
        if (atom->kind == ATOM_SPACE && (!count || count >= OFFERED_ENOUGH))
            break;
        strand->wide_from = MIN(strand->wide_from, LOWEST_LEAD_BYTE);
        if (atom->kind == ATOM_SPACE) {
            offered[count++] = (struct probe){offset, SPACE_BITS, SPACE_BITS};
            break;
        }
        offset++;
    }
    strand->probes = probes_choose(offered, count, document);
    const bool fixed = !atoms->has_space && offset < OFFERED_MAX;
    strand->word_width = atoms->options.whole_words && fixed ? offset : 0;
}

sufex_status atoms_prepare_scan(const struct atoms *atoms, struct strand *strand,
                                struct bytes document)
{
    strand->probes.count = 0;
    if (!atoms->errors)
        choose_probes(atoms, strand, document);
    if (atoms->options.loose)
        return SUFEX_OK;
    strand->rows = row_filter_of(strand->atoms, atoms->count, atoms->errors, atoms->drift > 0);
    return filter_compile(&strand->filter, strand->atoms, atoms->count, atoms->errors,
                          atoms->drift > 0);
}

static void mark_starts(const struct strand *strand, const struct scope *scope, struct span starts,
                        uint64_t marks[CHUNK_WORDS])
{
    const enum cpu_level level = cpu_best();
    const size_t size = span_length(starts);
    const struct bytes probed = {scope->text + starts.start, size + OFFERED_MAX + UTF8_MAX};
    if (strand->probes.count && starts.start + probed.length <= scope->bounds.end &&
        (strand->wide_from == NO_BYTE || highest_byte(probed, level) < strand->wide_from)) {
        probes_mark(&strand->probes, probed.data, size, marks, level);
        if (strand->word_width && starts.start > scope->bounds.start)
            marks_keep_words(probed.data, size, strand->word_width, marks, level);
        return;
    }
    memset(marks, 0, (size + 63) / 64 * sizeof marks[0]);
    const struct bytes text = {probed.data,
                               MIN(size + 64 - ROW_STARTS, scope->bounds.end - starts.start)};
    /* The longer the row filter has failed to get on, the more is left to shift-and at once. */
    for (size_t at = 0, step = ROW_STARTS; at < size;) {
        const size_t stop = row_filter_mark(&strand->rows, text, at, marks);
        step = !strand->rows.count ? size : stop > at ? ROW_STARTS : 2 * step;
        at = MIN(stop + step, size);
        if (stop < at)
            filter_mark(&strand->filter, scope,
                        (struct span){starts.start + stop, starts.start + at}, starts.start, marks);
    }
}

static bool is_crowded(const struct atoms *atoms, const uint64_t *marks, size_t size)
{
    if (!atoms->borders || atoms->count <= ALIGNED_PER_BYTE)
        return false;
    size_t marked = 0;
    for (size_t word = 0; word * 64 < size; word++)
        marked += marks[word] ? (size_t)__builtin_popcountll(marks[word]) : 0;
    return marked * atoms->count > ALIGNED_PER_BYTE * CHUNK;
}

/* Marks the starts from which a probe reaches a byte beyond ASCII, if the first atom allows them.
 * False when those bytes are so many that it is quicker to fold the whole chunk. */
static bool mark_near_wide(const struct strand *strand, struct bytes probed, size_t size,
                           uint64_t marks[CHUNK_WORDS])
{
    const enum cpu_level level = cpu_best();
    size_t reach = 0, wide = 0;
    for (size_t i = 0; i < strand->probes.count; i++)
        reach = MAX(reach, strand->probes.items[i].offset);
    for (size_t at = 0;
         (at = scan_find(level, probed, at, size + reach, SCAN_HIGH, NULL)) < size + reach; at++) {
        if (++wide * (reach + 1) > 2 * (size_t)CHUNK || wide > CHUNK / 4)
            return false;
        if (at < size)
            marks[at / 64] |= UINT64_C(1) << at % 64;
        for (size_t start = position_back(at, reach); start < MIN(at, size); start++)
            if (probed.data[start] < 0x80 && atom_accepts(strand->atoms, probed.data[start]))
                marks[start / 64] |= UINT64_C(1) << start % 64;
    }
    return true;
}

/* The probes hold for ASCII text, where a loose match is one of -i and -s. Returns how far it has
 * scanned, which is at least the chunk `span`. */
static position_t scan_loosely(const struct atoms *atoms, const struct scope *scope,
                               struct span span, position_t end, struct sink *sink)
{
    const struct strand *strand = &atoms->strands[0];
    const size_t size = span_length(span);
    const struct bytes probed = {scope->text + span.start, size + OFFERED_MAX + UTF8_MAX};
    uint64_t marks[CHUNK_WORDS];
    bool marked = strand->probes.count && span.start + probed.length <= scope->bounds.end;
    if (marked) {
        probes_mark(&strand->probes, probed.data, size, marks, cpu_best());
        marked = mark_near_wide(strand, probed, size, marks) && !is_crowded(atoms, marks, size);
    }
    if (!marked) {
        span.end = MIN(end, span.end + atoms->count);
        loose_scan(atoms, scope, span, sink);
        return span.end;
    }
    for (size_t at = marks_next(marks, 0, size); at < size; at = marks_next(marks, at + 1, size))
        loose_scan(atoms, scope, (struct span){span.start + at, span.start + at + 1}, sink);
    return span.end;
}

sufex_status atoms_scan(const struct atoms *atoms, const struct scope *scope, struct span starts,
                        struct sink *sink)
{
    for (struct span span = starts; span.start < starts.end; span.start = span.end) {
        /* The probes cannot reach the very end, which therefore gets a short chunk of its own. */
        const size_t probed = position_back(scope->bounds.end, span.start + OFFERED_MAX + UTF8_MAX);
        const size_t size = MIN(starts.end - span.start, probed && probed < CHUNK ? probed : CHUNK);
        span.end = span.start + size;
        if (atoms->options.loose) {
            span.end = scan_loosely(atoms, scope, span, starts.end, sink);
            if (task_cancelled(scope->task))
                return SUFEX_CANCELLED;
            continue;
        }
        uint64_t marks[CHUNK_WORDS], other_marks[CHUNK_WORDS];
        mark_starts(&atoms->strands[0], scope, span, marks);
        if (atoms->strand_count > 1) {
            mark_starts(&atoms->strands[1], scope, span, other_marks);
            for (size_t word = 0; word * 64 < size; word++)
                marks[word] |= other_marks[word];
        }
        if (is_crowded(atoms, marks, size)) {
            span.end = MIN(starts.end, span.end + atoms->count);
            atoms_scan_by_borders(atoms, scope, span, sink);
        } else {
            for (size_t at = marks_next(marks, 0, size); at < size && !task_cancelled(scope->task);
                 at = marks_next(marks, at + 1, size))
                for (size_t strand = 0; strand < atoms->strand_count; strand++)
                    align_report(atoms, strand, scope, span.start + at, sink);
        }
        if (task_cancelled(scope->task))
            return SUFEX_CANCELLED;
    }
    return SUFEX_OK;
}
