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

/* Shorter pieces are in nearly every chunk, and longer ones are no rarer. */
#define PIECE_ATOMS_MIN 3
#define PIECE_ATOMS_MAX 8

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

static struct atom_probes choose_probes(const struct atom *first, size_t atoms,
                                        struct bytes document)
{
    struct atom_probes probes = {.wide_from = NO_BYTE};
    struct probe offered[OFFERED_MAX + UTF8_MAX];
    size_t count = 0, offset = 0;
    const struct atom *atom = first;
    for (; atom < first + atoms && offset < OFFERED_MAX; atom++) {
        if (atom->kind == ATOM_LISTED) {
            const size_t width = offer_listed(atom, offset, offered + count, &probes.wide_from);
            count += width;
            offset += width;
            continue;
        }
        if (atom->kind == ATOM_SPACE && (!count || count >= OFFERED_ENOUGH))
            break;
        probes.wide_from = MIN(probes.wide_from, LOWEST_LEAD_BYTE);
        if (atom->kind == ATOM_SPACE) {
            offered[count++] = (struct probe){offset, SPACE_BITS, SPACE_BITS};
            break;
        }
        offset++;
    }
    probes.chosen = probes_choose(offered, count, document);
    probes.width = atom == first + atoms ? offset : 0;
    return probes;
}

sufex_status atoms_prepare_scan(const struct atoms *atoms, struct strand *strand,
                                struct bytes document)
{
    strand->probes = choose_probes(strand->atoms, atoms->errors ? 0 : atoms->count, document);
    if (atoms->options.loose)
        return SUFEX_OK;
    const size_t pieces = atoms->errors + 1, length = MIN(atoms->count / pieces, PIECE_ATOMS_MAX);
    strand->piece_count =
        atoms->errors && pieces <= PIECES_MAX && length >= PIECE_ATOMS_MIN ? pieces : 0;
    for (size_t i = 0; i < strand->piece_count; i++)
        strand->pieces[i] = choose_probes(strand->atoms + i * length, length, document);
    strand->rows = row_filter_of(atoms, strand);
    return filter_compile(&strand->filter, strand->atoms, atoms->count, atoms->errors,
                          atoms->drift > 0);
}

/* Whether the probes can be trusted at these starts. */
static bool can_probe(const struct atom_probes *probes, const struct scope *scope,
                      struct span starts)
{
    const struct bytes probed = {scope->text + starts.start,
                                 span_length(starts) + OFFERED_MAX + UTF8_MAX};
    return probes->chosen.count && starts.start + probed.length <= scope->bounds.end &&
           (probes->wide_from == NO_BYTE || highest_byte(probed, cpu_best()) < probes->wide_from);
}

/* False if no piece is near enough to any of the starts. */
static bool may_hold_piece(const struct strand *strand, const struct scope *scope,
                           struct span starts)
{
    enum {
        REACH = UTF8_MAX * (PIECES_MAX - 1) * (PIECE_ATOMS_MAX + 1)
    };
    uint64_t marks[CHUNK_WORDS + REACH / 64 + 1];
    starts.end += (size_t)(REACH / 64 + 1) * 64;
    for (size_t i = 0; i < strand->piece_count; i++)
        if (!can_probe(&strand->pieces[i], scope, starts) ||
            probes_mark(&strand->pieces[i].chosen, scope->text + starts.start, span_length(starts),
                        marks, cpu_best()))
            return true;
    return !strand->piece_count;
}

static void mark_starts(const struct atoms *atoms, const struct strand *strand,
                        const struct scope *scope, struct span starts, struct start_marks *marks)
{
    const size_t size = span_length(starts), words = (size + 63) / 64;
    const struct bytes text = {scope->text + starts.start,
                               MIN(size + 64 - ROW_STARTS, scope->bounds.end - starts.start)};
    memset(marks->certain, 0, words * sizeof marks->certain[0]);
    if (can_probe(&strand->probes, scope, starts)) {
        probes_mark(&strand->probes.chosen, text.data, size, marks->possible, cpu_best());
        if (atoms->options.whole_words && strand->probes.width &&
            starts.start > scope->bounds.start)
            marks_keep_words(text.data, size, strand->probes.width, marks->possible, cpu_best());
        return;
    }
    memset(marks->possible, 0, words * sizeof marks->possible[0]);
    if (!may_hold_piece(strand, scope, starts))
        return;
    /* The longer the row filter has failed to get on, the more is left to shift-and at once. */
    for (size_t at = 0, step = ROW_STARTS; at < size;) {
        const size_t stop = row_filter_mark(&strand->rows, text, at, marks);
        step = !strand->rows.count ? size : stop > at ? ROW_STARTS : 2 * step;
        at = MIN(stop + step, size);
        if (stop < at)
            filter_mark(&strand->filter, scope,
                        (struct span){starts.start + stop, starts.start + at}, starts.start,
                        marks->possible);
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
    for (size_t i = 0; i < strand->probes.chosen.count; i++)
        reach = MAX(reach, strand->probes.chosen.items[i].offset);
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
    bool marked = strand->probes.chosen.count && span.start + probed.length <= scope->bounds.end;
    if (marked) {
        probes_mark(&strand->probes.chosen, probed.data, size, marks, cpu_best());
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

/* `marks` has those of each strand. */
static void report_marked(const struct atoms *atoms, const struct scope *scope, struct span starts,
                          const struct start_marks *marks, struct sink *sink)
{
    const size_t last = atoms->strand_count - 1;
    for (size_t word = 0; word * 64 < span_length(starts); word++) {
        uint64_t left = marks[0].possible[word] | marks[last].possible[word];
        for (; left && !task_cancelled(scope->task); left &= left - 1) {
            const unsigned bit = (unsigned)__builtin_ctzll(left);
            const position_t position = starts.start + word * 64 + bit;
            for (size_t strand = 0; strand <= last; strand++)
                if (marks[strand].certain[word] >> bit & 1)
                    align_report_certain(atoms, strand, scope, position, sink);
                else if (marks[strand].possible[word] >> bit & 1)
                    align_report(atoms, strand, scope, position, sink);
        }
    }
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
        struct start_marks marks[COUNT_OF(atoms->strands)];
        mark_starts(atoms, &atoms->strands[0], scope, span, &marks[0]);
        if (atoms->strand_count > 1)
            mark_starts(atoms, &atoms->strands[1], scope, span, &marks[1]);
        if (is_crowded(atoms, marks[0].possible, size)) {
            span.end = MIN(starts.end, span.end + atoms->count);
            atoms_scan_by_borders(atoms, scope, span, sink);
        } else {
            report_marked(atoms, scope, span, marks, sink);
        }
        if (task_cancelled(scope->task))
            return SUFEX_CANCELLED;
    }
    return SUFEX_OK;
}
