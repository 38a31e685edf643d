/* Reads a pattern into atoms, for one strand or both. */
#include "search/query/atoms.h"

#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"
#include "search/scan/loose.h"

#define ASCII_CASE_BIT 0x20U

static bool has_base(struct bytes text, uint8_t base)
{
    return memchr(text.data, base, text.length) ||
           memchr(text.data, base | (int)ASCII_CASE_BIT, text.length);
}

static struct atom atom_any(void)
{
    return (struct atom){{~(UINT64_C(1) << '\n'), UINT64_MAX}, .kind = ATOM_ANY};
}

static struct atom atom_space(void)
{
    struct atom atom = {.kind = ATOM_SPACE};
    for (uint32_t code = 0; code <= ' '; code++)
        atom.ascii[0] |= (uint64_t)character_is_space(code) << code;
    return atom;
}

/* Lists the letters of `accepts`, with T as the text spells it. */
static void list_residues(struct atom *atom, const char *accepts, enum spelling_of_t spelling)
{
    for (atom->count = 0; *accepts; accepts++) {
        if (*accepts != 'T' || spelling != SPELLED_U)
            atom->codes[atom->count++] = (uint8_t)*accepts;
        if (*accepts == 'T' && spelling & SPELLED_U)
            atom->codes[atom->count++] = 'U';
    }
}

static void list_ascii(struct atom *atom)
{
    for (size_t i = 0; i < atom->count; i++)
        if (atom->codes[i] < 0x80)
            atom->ascii[atom->codes[i] / 64] |= UINT64_C(1) << atom->codes[i] % 64;
}

static struct atom atom_of(uint32_t code, const struct match_options *options,
                           const struct document_info *info)
{
    const bool either = info->spelling && (code == 'T' || code == 'U');
    const struct residue_code *residue =
        options->wildcard || either ? residue_code(code, info->alphabet) : NULL;
    struct atom atom = {.codes = {code}, .count = 1, .kind = ATOM_LISTED};
    if (options->any_space && character_is_space(code))
        return atom_space();
    if (residue && !residue->accepts)
        return atom_any();
    if (residue)
        list_residues(&atom, residue->accepts, info->spelling);
    else if (options->ignore_case)
        atom.count = (uint32_t)character_cases(code, atom.codes);
    list_ascii(&atom);
    return atom;
}

/* It lists the folded character first, then its other case if both are ASCII. */
static struct atom atom_of_folded(uint32_t code)
{
    struct atom atom = code == ' ' ? atom_space() : (struct atom){.count = 1, .kind = ATOM_LISTED};
    atom.codes[0] = code;
    if (code - 'a' < 26)
        atom.codes[atom.count++] = code ^ ASCII_CASE_BIT;
    list_ascii(&atom);
    return atom;
}

static size_t read_loose_atoms(struct bytes text, struct atom *atoms)
{
    size_t count = 0;
    for (size_t at = 0; at < text.length;) {
        const struct fold_unit unit = fold_first(FOLD_LOOSE, text.data + at, text.length - at);
        at += unit.length;
        for (size_t i = 0; i < unit.count; i++)
            atoms[count++] = atom_of_folded(unit.codes[i]);
    }
    return count;
}

/* Writes the atoms of a strand and returns how many there are. */
static size_t read_atoms(struct bytes text, const struct match_options *options,
                         const struct document_info *info, struct atom *atoms)
{
    size_t count = 0;
    for (size_t at = 0; at < text.length;) {
        struct character character = utf8_first(text.data + at, text.length - at);
        at += character.length;
        if (options->wildcard && character.code == '?') {
            atoms[count++] = atom_any();
            continue;
        }
        if (options->wildcard && character.code == '\\' && at < text.length &&
            (text.data[at] == '?' || text.data[at] == '\\'))
            character.code = text.data[at++];
        atoms[count] = atom_of(character.code, options, info);
        if (!count || atoms[count].kind != ATOM_SPACE || atoms[count - 1].kind != ATOM_SPACE)
            count++;
    }
    return count;
}

/* A pattern with U and no T gets U for the complement of A, which matters outside sequences. */
static sufex_status reverse_complement(struct bytes text, bool wildcard, struct buffer *other,
                                       struct failure *failure)
{
    if (!buffer_append(other, text.data, text.length))
        return SUFEX_NO_MEMORY;
    const bool rna = has_base(text, 'U') && !has_base(text, 'T');
    for (size_t at = 0; at < text.length; at++) {
        const uint8_t byte = text.data[at];
        const struct residue_code *base = residue_code(byte, ALPHABET_DNA);
        if (!base && !(wildcard && byte == '?'))
            return FAIL(failure, SUFEX_INVALID, "--both-strands needs DNA: '%.*s' is not a base",
                        (int)utf8_first(text.data + at, text.length - at).length, text.data + at);
        const uint8_t paired = !base                            ? byte
                               : rna && base->complement == 'T' ? 'U'
                                                                : (uint8_t)base->complement;
        other->data[text.length - 1 - at] = (uint8_t)(paired | (byte & ASCII_CASE_BIT));
    }
    return SUFEX_OK;
}

static sufex_status add_strand(struct atoms *atoms, struct bytes text,
                               const struct document_info *info, struct bytes document)
{
    const struct match_options *options = &atoms->options;
    struct strand *strand = &atoms->strands[atoms->strand_count++];
    strand->atoms = malloc(text.length * (options->loose ? FOLDED_MAX : 1) * sizeof *strand->atoms);
    if (!strand->atoms)
        return SUFEX_NO_MEMORY;
    atoms->count = options->loose ? read_loose_atoms(text, strand->atoms)
                                  : read_atoms(text, options, info, strand->atoms);
    for (size_t i = 0; i < atoms->count; i++) {
        atoms->has_space |= strand->atoms[i].kind == ATOM_SPACE;
        atoms->has_any |= strand->atoms[i].kind == ATOM_ANY;
        atoms->spans_lines |= atom_accepts(&strand->atoms[i], '\n');
    }
    return atoms_prepare_scan(atoms, strand, document);
}

sufex_status atoms_compile(struct bytes text, const struct match_options *options,
                           const struct document_info *info, struct bytes document,
                           struct atoms **atoms, struct failure *failure)
{
    if (options->both_strands && info->alphabet == ALPHABET_PROTEIN)
        return FAIL(
            failure, SUFEX_INVALID,
            "--both-strands needs DNA or RNA, and this is protein (--input=dna overrides it)");
    if (text.length > INEXACT_LENGTH_MAX && !match_options_exact(options))
        return FAIL(failure, SUFEX_TOO_LARGE,
                    "only exact search takes a pattern of more than %d bytes", INEXACT_LENGTH_MAX);
    *atoms = malloc(sizeof **atoms);
    if (!*atoms)
        return SUFEX_NO_MEMORY;
    **atoms = (struct atoms){.errors = options->mismatches + options->edits,
                             .drift = options->edits,
                             .spans_lines = options->mismatches > 0,
                             .options = *options};
    /* Sequences are plain letters, but their T must still match U. */
    if (options->loose && info->sequence)
        (*atoms)->options.loose = false;
    sufex_status status = add_strand(*atoms, text, info, document);
    if (status == SUFEX_OK && options->edits >= (*atoms)->count)
        return FAIL(failure, SUFEX_INVALID, "--edits=%u needs a pattern of %u characters or more",
                    options->edits, options->edits + 1);
    if (status != SUFEX_OK)
        return status;
    if (!options->both_strands)
        return (*atoms)->errors || options->wildcard ? SUFEX_OK : atoms_prepare_borders(*atoms);
    struct buffer other = {0};
    status = reverse_complement(text, options->wildcard, &other, failure);
    if (status == SUFEX_OK)
        status = add_strand(*atoms, buffer_bytes(&other), info, document);
    buffer_free(&other);
    return status;
}

void atoms_free(struct atoms *atoms)
{
    if (!atoms)
        return;
    for (size_t i = 0; i < atoms->strand_count; i++) {
        free(atoms->strands[i].atoms);
        filter_free(&atoms->strands[i].filter);
    }
    free(atoms->borders);
    free(atoms);
}

position_t atoms_settled(const struct atoms *atoms, const uint8_t *text, position_t position)
{
    if (atoms->options.loose)
        return loose_settled(atoms, text, position);
    /* A competing start may lie `drift` characters ahead, and its match may be that much longer.
     * One more character shows where a word or a run of spaces ends. The last character may be
     * unfinished, and then each of its bytes counts as one. */
    size_t characters = atoms->count + 2 * (size_t)atoms->drift + UTF8_MAX;
    if (!atoms->has_space)
        return position_back(position, characters * UTF8_MAX);
    for (bool in_space = false; position && characters;) {
        const struct character character = utf8_last(text, position);
        const bool space = character_is_space(character.code);
        characters -= !(space && in_space);
        in_space = space;
        position -= character.length;
    }
    return position;
}
