/* A pattern as a row of atoms, each standing for one character of the text or one run of white
 * space. Every mode but exact search and regular expressions is a matter of atoms and a budget of
 * errors: align.h says what matches, and scans and walks of the index only propose where to look.
 * Loose atoms stand for folded characters, and loose.h says what matches them. */
#ifndef SEARCH_QUERY_ATOMS_H
#define SEARCH_QUERY_ATOMS_H

#include "search/query/options.h"
#include "search/query/residues.h"
#include "search/scan/probes.h"
#include "search/scan/row_filter.h"
#include "search/scan/scope.h"
#include "search/scan/shift_and_filter.h"
#include "text/characters.h"
#include "text/document.h"

#define ATOM_CODES_MAX (CASES_MAX > ACCEPTED_MAX ? CASES_MAX : ACCEPTED_MAX)

enum atom_kind {
    ATOM_LISTED, /* one of `codes` */
    ATOM_ANY,    /* any character but a line break */
    ATOM_SPACE,  /* a whole run of white space */
};

struct atom {
    uint64_t ascii[2]; /* the ASCII characters that it accepts, as bits */
    uint32_t codes[ATOM_CODES_MAX];
    uint32_t count;
    enum atom_kind kind;
};

/* Probes for a run of atoms. They assume that each matches its shortest character, which is true
 * where all bytes are below `wide_from`. */
struct atom_probes {
    struct probes chosen;
    unsigned wide_from;
    size_t width; /* of a match there; 0 if that varies or is not known */
};

#define PIECES_MAX 4

/* The pattern, or its reverse complement. */
struct strand {
    struct atom *atoms;
    struct shift_and_filter filter;
    struct row_filter rows;
    struct atom_probes probes; /* none with errors */
    /* With k errors, one of k + 1 pieces of the pattern's start has none (Wu and Manber, 1992). */
    struct atom_probes pieces[PIECES_MAX];
    size_t piece_count;
};

struct atoms {
    struct strand strands[2];
    size_t strand_count, count;
    unsigned errors;   /* mismatches or edits */
    unsigned drift;    /* how far the text may run ahead of the pattern or behind it: the edits */
    uint32_t *borders; /* of each prefix, where atoms_scan_by_borders() can be used */
    struct match_options options;
    bool has_space, has_any, spans_lines;
};

/* `text` is not empty. `info` gives the alphabet, and how T is spelled. `document` only guides
 * the choice of probes. Free the atoms even after a failure. */
sufex_status atoms_compile(struct bytes text, const struct match_options *options,
                           const struct document_info *info, struct bytes document,
                           struct atoms **atoms, struct failure *failure);
void atoms_free(struct atoms *atoms);

/* Sets up the probes and the filter of a strand. */
sufex_status atoms_prepare_scan(const struct atoms *atoms, struct strand *strand,
                                struct bytes document);

/* Every match that starts in `starts`. */
sufex_status atoms_scan(const struct atoms *atoms, const struct scope *scope, struct span starts,
                        struct sink *sink);

/* The same in time linear in text and pattern, for one strand without errors or wildcards. */
sufex_status atoms_prepare_borders(struct atoms *atoms);
void atoms_scan_by_borders(const struct atoms *atoms, const struct scope *scope, struct span starts,
                           struct sink *sink);

/* The position before which all matches are final, whatever the text from `position` on is. */
position_t atoms_settled(const struct atoms *atoms, const uint8_t *text, position_t position);

static inline bool atom_accepts(const struct atom *atom, uint32_t code)
{
    if (code < 0x80)
        return atom->ascii[code / 64] >> (code % 64) & 1;
    if (atom->kind != ATOM_LISTED)
        return atom->kind == ATOM_ANY || character_is_space(code);
    for (size_t i = 0; i < atom->count; i++)
        if (atom->codes[i] == code)
            return true;
    return false;
}

#endif
