/* Walks the virtual suffix tree a character at a time. While errors are left to spend, a node
 * carries a column of distances and all its children are tried. After that it carries only its
 * next atom, and the children that fit are found by binary search. */
#include "search/indexed/backtrack.h"

#include <stdlib.h>

#include "base/buffer.h"
#include "search/scan/align.h"

/* More edits than this branch too much for any index. */
#define DRIFT_MAX 3

/* Aligning this many suffixes is cheaper than telling them apart. */
#define FEW_SUFFIXES 4

/* A step misses the cache a few times. In that time a scan passes about this many bytes. */
#define STEP_BYTES_PROBED 4096
#define STEP_BYTES_SHIFTED 256
#define STEPS_FREE 2048

/* Sorting the candidates cannot be cancelled, so it must be brief. */
#define DOUBTFUL_MAX ((uint64_t)1 << 21)

#define RUN_BYTES 64

/* The suffixes of `range` share `depth` bytes, which make `read` characters. */
struct node {
    struct range range;
    offset_t depth;
    uint32_t read; /* without errors to spare, the number of the next atom */
    bool spare;
    bool in_space; /* the last atom is a run of white space, which may go on */
    uint8_t column[2 * DRIFT_MAX + 1];
};

struct walk {
    const struct atoms *atoms;
    const struct strand *strand;
    const struct full_index *index;
    struct candidates *result;
    bool certain; /* reaching the last atom proves a match */
    struct node *stack;
    size_t height, capacity;
    uint64_t steps;
    bool failed;
};

static void push(struct walk *walk, struct node node)
{
    if (ARRAY_RESERVE(walk->stack, walk->capacity, walk->height + 1))
        walk->stack[walk->height++] = node;
    else
        walk->failed = true;
}

/* The child that spells `text` and so matches the atoms before number `read`. */
static void push_spelled(struct walk *walk, const struct node *node, struct bytes text,
                         uint32_t read, bool in_space)
{
    walk->steps++;
    const struct prefix found = full_search(walk->index, node->range, node->depth, text);
    const struct range range = {MAX(found.range.first, node->range.first),
                                MIN(found.range.end, node->range.end)};
    if (found.length == text.length && range.first < range.end)
        push(walk, (struct node){range, node->depth + found.length, read, .in_space = in_space});
}

static void push_character(struct walk *walk, const struct node *node, uint32_t code, uint32_t read,
                           bool in_space)
{
    uint8_t bytes[UTF8_MAX];
    push_spelled(walk, node, (struct bytes){bytes, utf8_encode(code, bytes)}, read, in_space);
}

/* What follows the node in the suffix at `rank`. */
static struct bytes rest_at(const struct walk *walk, const struct node *node, rank_t rank)
{
    const struct full_index *index = walk->index;
    const size_t start = MIN((size_t)full_suffix(index, rank) + node->depth, index->length);
    return (struct bytes){index->text + start, index->length - start};
}

/* Moves `child` on to the next child of `node`, starting from an empty range at its first rank. */
static bool next_child(struct walk *walk, const struct node *node, struct node *child,
                       uint32_t *code)
{
    for (rank_t rank = child->range.end; rank < node->range.end; rank++) {
        walk->steps++;
        const struct bytes rest = rest_at(walk, node, rank);
        if (!rest.length)
            continue;
        const struct character character = utf8_first(rest.data, rest.length);
        /* Whether a lead byte is a stray depends on the bytes after it. */
        const bool unsure = character.code >= UTF8_STRAY && !utf8_continues(rest.data[0]);
        const offset_t telling = unsure ? UTF8_MAX : character.length;
        const rank_t end = telling > rest.length
                               ? rank + 1
                               : full_range_end(walk->index, rank, node->depth + telling);
        child->range = (struct range){rank, MIN(end, node->range.end)};
        child->depth = node->depth + character.length;
        *code = character.code;
        return true;
    }
    return false;
}

static struct node before_children(const struct node *node, uint32_t read)
{
    return (struct node){.range = {node->range.first, node->range.first}, .read = read};
}

static void push_spaces(struct walk *walk, const struct node *node, uint32_t read)
{
    struct node child = before_children(node, read);
    child.in_space = true;
    for (uint32_t code; next_child(walk, node, &child, &code) && code <= ' ';)
        if (character_is_space(code))
            push(walk, child);
    const struct bytes last = rest_at(walk, node, node->range.end - 1);
    for (size_t i = 0; last.length && last.data[0] >= 0x80 && i < WIDE_SPACE_COUNT; i++)
        push_character(walk, node, WIDE_SPACES[i], read, true);
}

static bool is_spelled(const struct atom *atom)
{
    return atom->kind == ATOM_LISTED && atom->codes[0] < UTF8_STRAY;
}

static void follow_atom(struct walk *walk, const struct node *node)
{
    const struct atom *atoms = walk->strand->atoms, *atom = &atoms[node->read];
    if (node->in_space)
        push_spaces(walk, node, node->read);
    if (atom->kind == ATOM_SPACE) {
        push_spaces(walk, node, node->read + 1);
    } else if (!is_spelled(atom)) {
        struct node child = before_children(node, node->read + 1);
        for (uint32_t code; next_child(walk, node, &child, &code);)
            if (atom_accepts(atom, code) && !(node->in_space && character_is_space(code)))
                push(walk, child);
    } else {
        /* The atoms after this one that have a single spelling come along. */
        uint8_t run[RUN_BYTES + UTF8_MAX];
        for (size_t i = 0; i < atom->count; i++) {
            size_t length = utf8_encode(atom->codes[i], run);
            uint32_t read = node->read + 1;
            for (; read < walk->atoms->count && length < RUN_BYTES && is_spelled(&atoms[read]) &&
                   atoms[read].count == 1;
                 read++)
                length += utf8_encode(atoms[read].codes[0], run + length);
            push_spelled(walk, node, (struct bytes){run, length}, read, false);
        }
    }
}

static void follow_column(struct walk *walk, const struct node *node)
{
    const struct atoms *atoms = walk->atoms;
    struct node child = before_children(node, node->read + 1);
    child.spare = true;
    for (uint32_t code; next_child(walk, node, &child, &code);) {
        const unsigned least =
            column_step(atoms, walk->strand, node->read, node->column, code, child.column);
        if (least < atoms->errors ||
            column_whole(atoms, child.read, child.column) <= atoms->errors) {
            push(walk, child);
            continue;
        }
        for (uint32_t cell = 0; cell < column_cells(atoms); cell++)
            if (child.column[cell] == atoms->errors)
                push(walk, (struct node){child.range, child.depth,
                                         .read = child.read + cell - atoms->drift});
    }
}

static void visit(struct walk *walk, const struct node *node)
{
    const struct atoms *atoms = walk->atoms;
    const bool whole = node->spare ? column_whole(atoms, node->read, node->column) <= atoms->errors
                                   : node->read == atoms->count;
    /* A doubtful suffix is aligned on both strands, so it must not be certain on the other. */
    const bool few =
        range_size(node->range) <= FEW_SUFFIXES && (!walk->certain || atoms->strand_count == 1);
    if (whole || few)
        walk->failed |= !ranges_add(
            whole && walk->certain ? &walk->result->certain : &walk->result->doubtful, node->range);
    else if (node->spare)
        follow_column(walk, node);
    else
        follow_atom(walk, node);
}

/* The walk does not see what comes before a suffix, nor the rules for words and edits. */
static bool proves_matches(const struct atoms *atoms)
{
    bool proves =
        !atoms->errors && !atoms->options.whole_words && !(atoms->has_space && atoms->has_any);
    for (size_t i = 0; i < atoms->strand_count; i++)
        proves &= is_spelled(atoms->strands[i].atoms);
    return proves;
}

sufex_status backtrack_index(const struct atoms *atoms, const struct full_index *index,
                             bool doubt_all, const struct task *task, struct candidates *result)
{
    if (atoms->drift > DRIFT_MAX || atoms->options.loose)
        return SUFEX_TOO_LARGE;
    struct walk walk = {.atoms = atoms, .index = index, .result = result};
    walk.certain = !doubt_all && proves_matches(atoms);
    const size_t step_bytes =
        atoms->strands[0].probes.count ? STEP_BYTES_PROBED : STEP_BYTES_SHIFTED;
    const uint64_t budget = STEPS_FREE + atoms->strand_count * index->length / step_bytes;
    sufex_status status = SUFEX_OK;
    for (size_t i = 0; status == SUFEX_OK && i < atoms->strand_count; i++) {
        struct node node = {.range = {0, index->length}, .spare = atoms->errors > 0};
        column_start(atoms, node.column);
        walk.strand = &atoms->strands[i];
        for (push(&walk, node); status == SUFEX_OK && walk.height;) {
            node = walk.stack[--walk.height];
            visit(&walk, &node);
            if (walk.steps + result->doubtful.suffixes / FEW_SUFFIXES > budget ||
                result->doubtful.suffixes > DOUBTFUL_MAX)
                status = SUFEX_TOO_LARGE;
            else if (task_cancelled(task))
                status = SUFEX_CANCELLED;
        }
    }
    free(walk.stack);
    return walk.failed ? SUFEX_NO_MEMORY : status;
}
