/* The tables of codes. */
#include "search/query/residues.h"

static const struct residue_code NUCLEOTIDES[] = {
    {'A', 'T', "A"},
    {'C', 'G', "C"},
    {'G', 'C', "G"},
    {'T', 'A', "T"},
    {'U', 'A', "T"},
    {'R', 'Y', "RAG"},
    {'Y', 'R', "YCT"},
    {'S', 'S', "SCG"},
    {'W', 'W', "WAT"},
    {'K', 'M', "KGT"},
    {'M', 'K', "MAC"},
    {'B', 'V', "BCGT"},
    {'D', 'H', "DAGT"},
    {'H', 'D', "HACT"},
    {'V', 'B', "VACG"},
    {'N', 'N', NULL},
    {0},
};

static const struct residue_code AMINO_ACIDS[] = {
    {'B', 0, "BDN"}, {'Z', 0, "ZEQ"}, {'J', 0, "JIL"}, {'X', 0, NULL}, {0},
};

const struct residue_code *residue_code(uint32_t letter, enum alphabet alphabet)
{
    if (alphabet == ALPHABET_TEXT || alphabet == ALPHABET_MIXED)
        return NULL;
    const uint32_t capital = letter >= 'a' && letter <= 'z' ? letter - ('a' - 'A') : letter;
    const struct residue_code *row = alphabet == ALPHABET_PROTEIN ? AMINO_ACIDS : NUCLEOTIDES;
    while (row->code && (uint32_t)row->code != capital)
        row++;
    return row->code ? row : NULL;
}
