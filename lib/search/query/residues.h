/* The IUPAC codes for nucleotides (Cornish-Bowden, 1985) and for amino acids. */
#ifndef SEARCH_QUERY_RESIDUES_H
#define SEARCH_QUERY_RESIDUES_H

#include "text/alphabet.h"

/* The most letters that a code accepts: B is itself, C, G, T or U. */
#define ACCEPTED_MAX 5

struct residue_code {
    char code, complement;
    const char *accepts; /* as a wildcard, with T for T or U; NULL for anything */
};

/* What a letter of either case stands for; NULL if it is no code of that alphabet. Of the amino
 * acids, only the ambiguous ones are codes. */
const struct residue_code *residue_code(uint32_t letter, enum alphabet alphabet);

#endif
