/* Walks the virtual suffix tree a character at a time. While errors are left to spend, a node
 * carries a column of distances and all its children are tried. After that it carries only its
 * next atom, and only the children that fit are looked for. */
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

/* A string of `read` characters. */
struct node {
    struct prefix prefix;
    uint32_t read; /* without errors to spare, the number of the next atom */
    bool spare;
    bool in_space; /* the last atom is a run of white space, which may go on */
    uint8_t column[2 * DRIFT_MAX + 1];
};

struct walk {
    const struct atoms *atoms;
    const struct strand *strand;
    const struct segment *segment;
    struct candidates *result;
    bool certain; /* reaching the last atom proves a match */
    struct node *stack;
    size_t height, capacity;
    uint64_t steps;
    bool failed, gave_up;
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
    const struct prefix found = segment_extend(walk->segment, node->prefix, text);
    if (found.length == node->prefix.length + text.length)
        push(walk, (struct node){found, read, .in_space = in_space});
}

static void push_character(struct walk *walk, const struct node *node, uint32_t code, uint32_t read,
                           bool in_space)
{
    uint8_t bytes[UTF8_MAX];
    push_spelled(walk, node, (struct bytes){bytes, utf8_encode(code, bytes)}, read, in_space);
}

/* A doubtful suffix is aligned on both strands, so it must not be certain on the other. */
static bool may_doubt(const struct walk *walk)
{
    return !walk->certain || walk->atoms->strand_count == 1;
}

/* Deals with the child of `node` that is `code` longer. */
typedef void child_visitor(struct walk *walk, const struct node *node, struct prefix child,
                           uint32_t code);

/* Visits the children whose last character starts with the `length` bytes of `letter`, with which
 * `prefix` ends. It recurses at most UTF8_MAX deep. */
static void finish_letter(struct walk *walk, const struct node *node, struct prefix prefix,
                          uint8_t letter[UTF8_MAX], size_t length, child_visitor *visitor)
{
    const struct character character = utf8_first(letter, length);
    const size_t wanted = utf8_promised(letter[0]);
    if (character.length == length && length == wanted) {
        visitor(walk, node, prefix, character.code);
    } else if (length == wanted || (length > 1 && !utf8_continues(letter[length - 1]))) {
        /* The lead byte is a stray, and the walk has passed it. An alignment can tell. */
        walk->gave_up |= !may_doubt(walk);
        walk->failed |= !ranges_add(&walk->result->doubtful, prefix);
    } else {
        struct continuation next[256];
        const size_t count = segment_continuations(walk->segment, prefix, 0, UINT8_MAX, next);
        walk->steps += count;
        for (size_t i = 0; i < count; i++) {
            letter[length] = next[i].byte;
            finish_letter(walk, node, (struct prefix){next[i].range, prefix.length + 1}, letter,
                          length + 1, visitor);
        }
    }
}

static void visit_children(struct walk *walk, const struct node *node, child_visitor *visitor)
{
    struct continuation next[256];
    const size_t count = segment_continuations(walk->segment, node->prefix, 0, UINT8_MAX, next);
    walk->steps += count;
    for (size_t i = 0; i < count; i++)
        finish_letter(walk, node, (struct prefix){next[i].range, node->prefix.length + 1},
                      (uint8_t[UTF8_MAX]){next[i].byte}, 1, visitor);
}

static void push_spaces(struct walk *walk, const struct node *node, uint32_t read)
{
    struct continuation next[256];
    const size_t count = segment_continuations(walk->segment, node->prefix, 0, ' ', next);
    walk->steps += count + 1;
    for (size_t i = 0; i < count; i++)
        if (character_is_space(next[i].byte))
            push(walk,
                 (struct node){{next[i].range, node->prefix.length + 1}, read, .in_space = true});
    const bool wide = segment_continuations(walk->segment, node->prefix, 0xC2, 0xE3, next) > 0;
    for (size_t i = 0; wide && i < WIDE_SPACE_COUNT; i++)
        push_character(walk, node, WIDE_SPACES[i], read, true);
}

static void push_accepted(struct walk *walk, const struct node *node, struct prefix child,
                          uint32_t code)
{
    if (atom_accepts(&walk->strand->atoms[node->read], code) &&
        !(node->in_space && character_is_space(code)))
        push(walk, (struct node){child, .read = node->read + 1});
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
        visit_children(walk, node, push_accepted);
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

static void push_column(struct walk *walk, const struct node *node, struct prefix prefix,
                        uint32_t code)
{
    const struct atoms *atoms = walk->atoms;
    struct node child = {prefix, node->read + 1, .spare = true};
    const unsigned least =
        column_step(atoms, walk->strand, node->read, node->column, code, child.column);
    if (least < atoms->errors || column_whole(atoms, child.read, child.column) <= atoms->errors) {
        push(walk, child);
        return;
    }
    for (uint32_t cell = 0; cell < column_cells(atoms); cell++)
        if (child.column[cell] == atoms->errors)
            push(walk, (struct node){prefix, .read = child.read + cell - atoms->drift});
}

static void visit(struct walk *walk, const struct node *node)
{
    const struct atoms *atoms = walk->atoms;
    const bool whole = node->spare ? column_whole(atoms, node->read, node->column) <= atoms->errors
                                   : node->read == atoms->count;
    const bool few =
        (uint64_t)range_size(node->prefix.range) * segment_position_cost(walk->segment) <=
            FEW_SUFFIXES &&
        may_doubt(walk);
    if (whole || few)
        walk->failed |=
            !ranges_add(whole && walk->certain ? &walk->result->certain : &walk->result->doubtful,
                        node->prefix);
    else if (node->spare)
        visit_children(walk, node, push_column);
    else
        follow_atom(walk, node);
}

/* The walk does not see what comes before a suffix, nor the rules for words and edits. */
bool backtrack_proves(const struct atoms *atoms)
{
    bool proves =
        !atoms->errors && !atoms->options.whole_words && !(atoms->has_space && atoms->has_any);
    for (size_t i = 0; i < atoms->strand_count; i++)
        proves &= is_spelled(atoms->strands[i].atoms);
    return proves;
}

sufex_status backtrack_index(const struct atoms *atoms, const struct segment *segment,
                             bool doubt_all, const struct task *task, struct candidates *result)
{
    if (atoms->drift > DRIFT_MAX || atoms->options.loose)
        return SUFEX_TOO_LARGE;
    struct walk walk = {.atoms = atoms, .segment = segment, .result = result};
    walk.certain = !doubt_all && backtrack_proves(atoms);
    const size_t step_bytes =
        atoms->strands[0].probes.chosen.count ? STEP_BYTES_PROBED : STEP_BYTES_SHIFTED;
    const uint64_t budget =
        STEPS_FREE + atoms->strand_count * span_length(segment->span) / step_bytes;
    const unsigned cost = segment_position_cost(segment);
    sufex_status status = SUFEX_OK;
    for (size_t i = 0; status == SUFEX_OK && i < atoms->strand_count; i++) {
        struct node node = {segment_root(segment), .spare = atoms->errors > 0};
        column_start(atoms, node.column);
        walk.strand = &atoms->strands[i];
        for (push(&walk, node); status == SUFEX_OK && walk.height;) {
            node = walk.stack[--walk.height];
            visit(&walk, &node);
            if (walk.gave_up ||
                walk.steps + result->doubtful.suffixes * cost / FEW_SUFFIXES > budget ||
                result->doubtful.suffixes > DOUBTFUL_MAX)
                status = SUFEX_TOO_LARGE;
            else if (task_cancelled(task))
                status = SUFEX_CANCELLED;
        }
    }
    free(walk.stack);
    return walk.failed ? SUFEX_NO_MEMORY : status;
}
