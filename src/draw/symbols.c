/* The ASCII character that replaces each of our symbols on a terminal without Unicode. */
#include "draw/symbols.h"

static const struct {
    char ascii;
    const uint_least32_t *symbols;
} STAND_INS[] = {
    {'-', U"─┄┈╴╶−–—"},
    {'=', U"═━≡≈"},
    {'|', U"│┃║┆┊╵╷▏▎▍▕"},
    {'#', U"█▉▊▋▌▐▇▆▓■≠"},
    {':', U"▅▄▃▒⋮╎"},
    {'.', U"▂▁░·∙╌"},
    {'+', U"┌┐└┘├┤┬┴┼╭╮╰╯┏┓┗┛┣┫┳┻╋╔╗╚╝±✓"},
    {'+', U"┍┎┮┒┰┲┑┭┯┱┕┝┟┢┶┾┧╁╆┙┵┷┥┽┿┪╅╈┖┞┡┠┚┸┺┦╀╄┨╂╊┹┩╃╇╉"},
    {'>', U"→▶▸►⇥⇒⇢↳›»≥"},
    {'<', U"←◀◂◄⇠‹«≤"},
    {'^', U"↑▲▴⇡"},
    {'v', U"↓▼▾⇣"},
    {'*', U"●•◆◉◎★"},
    {'o', U"○◦↺↻"},
    {'x', U"×✗╳"},
    {'/', U"╱"},
    {'\\', U"╲"},
    {'~', U"…⋯"},
    {'_', U"␣"},
    {'$', U"↵"},
    {'"', U"“”"},
    {'\'', U"‘’′"},
    {'u', U"µ"},
    {'e', U"ε"},
    {'[', U"⌈⌊"},
    {']', U"⌉⌋"},
    {'2', U"²₂"},
};

#define BRAILLE_PAGE 0x28

char symbol_in_ascii(uint32_t code)
{
    for (size_t i = 0; i < COUNT_OF(STAND_INS) && code >= 0x80; i++)
        for (const uint_least32_t *symbol = STAND_INS[i].symbols; *symbol; symbol++)
            if (*symbol == code)
                return STAND_INS[i].ascii;
    return code >> 8 == BRAILLE_PAGE ? '*' : 0;
}
