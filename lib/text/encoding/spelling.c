/* A small model of written words: each language's letters, and what may stand beside what. */
#include "text/encoding/spelling.h"

#include <math.h>
#include <string.h>

#include "base/utf8.h"

/* The letters beyond ASCII that each language uses, roughly from the most to the least frequent. */
static const char *const ALPHABETS[] = {
    "éèàêçôîâûùïëœü",    /* French */
    "üäöß",              /* German */
    "óíáéñúüºª",         /* Spanish */
    "ãçéáíóõêúàâôºª",    /* Portuguese */
    "àèòùìé",            /* Italian */
    "óéàíèòçúïü",        /* Catalan */
    "ëéïèóöü",           /* Dutch */
    "äöåé",              /* Swedish, Finnish */
    "åøæé",              /* Danish, Norwegian */
    "ðáíþóæöúéýø",       /* Icelandic, Faroese */
    "áíéúó",             /* Irish */
    "äõüöšž",            /* Estonian */
    "ëç",                /* Albanian */
    "íáěéřýčžšůúňťďó",   /* Czech */
    "áíčýéžšúľťôňäďóĺŕ", /* Slovak */
    "łęążóśćńź",         /* Polish */
    "áéöóőíüúű",         /* Hungarian */
    "čšžćđ",             /* Slovene, Croatian */
    "ăîşţâ",             /* Romanian, with cedillas */
    "ăîșțâ",             /* and with commas */
    "ıüşçğöİâî",         /* Turkish */
    "ėšųįžąūčę",         /* Lithuanian */
    "āēīšūņļžķģč",       /* Latvian */
    "ĉŭĝŝĵĥ",            /* Esperanto */
    "ħżġċà",             /* Maltese */
    "đưàáôêạếộóảâệớốơấờủợểịềìăậữãầởíúựọắụòứồặổùừửỏýẫẽằũỉễéẻẩỗỹẳĩẹỡỳèõỷẵỵ", /* Vietnamese */
    "\u0323\u0301ê\u0300ôư\u0309đâơàá\u0303óăíúùé",         /* and with separate tones */
    "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфъё",                    /* Russian */
    "оаніивтерсклудмпязьбгчхцйюжїєшщфґ",                    /* Ukrainian */
    "аоеитнрсвлкдпмзяъугбчцжйщхшфюь",                       /* Bulgarian */
    "аиоенрстјвдукмлпзгбшчцћњжхљђфќџѓѕ",                    /* Serbian, Macedonian */
    "аніыерткслоудвмяпзўцбчгьйхшэжюёф",                     /* Belarusian */
    "αοτιενρσκπμυςηλάίέόδγήωύχθφώβξζψϊΐϋ",                  /* Greek */
    "יוהלארתמבשנעםדקחכפסןטגצזךףץ",                          /* Hebrew */
    "اليمونرتبةعدسفهكقأحجشطصىخإزثضذغئءظآؤ",                 /* Arabic */
    "ايردنهومتبسلکشزفگعخقجآپحطصچكغضظثذژئ",                  /* Persian */
    "านรอก่เง้มัยวีดลทิตสะบปคหแไืพขจใช์ู็ุโำึถผซศณธญษภฟฐ๊ฝฉๆฤฮฏฎฑฒฆฬ๋ฯ", /* Thai */
};

/* Costs in bits. */
enum {
    WESTERN_LETTER = 7, /* from another language, as names and borrowed words have */
    OTHER_LETTER = 12,
    PUNCTUATION = 5,
    SYMBOL = 10,
    UNLIKELY = 3,
    WRONG = 9,
    IMPOSSIBLE = 30,
};

#define MARKS "’“”‘–—…«»„\u00A0°£€©®§·•¿¡™½¼¾×№،؟؛"
#define JOINING_MARKS "’´–—…·\u00A0\u00AD"      /* which may stand between two letters */
#define EDGE_MARKS "’“”‘–—…«»„\u00A0¿¡®™،؟؛´²³" /* which may touch a word */
#define UNUSED_SYMBOLS "¤¦¨¸¯"                  /* which code pages have and texts do not */
#define CURRENCIES "£€"

enum role {
    ROLE_NONE,
    ROLE_DIGIT,
    ROLE_SYMBOL,
    ROLE_LETTER
};

/* What a byte stands for. */
struct meaning {
    uint32_t code, lower;
    enum role role;
    bool capital, small, latin, vowel, mark, joining, drawing;
};

void contexts_collect(struct contexts *contexts, struct bytes text)
{
    uint8_t seen[1 << 13] = {0}; /* a bit for each hash of a triple */
    contexts->count = 0;
    for (size_t at = 0; at < text.length && contexts->count < CONTEXTS_MAX; at++) {
        if (text.data[at] < 0x80)
            continue;
        const uint8_t triple[3] = {at ? text.data[at - 1] : ' ', text.data[at],
                                   at + 1 < text.length ? text.data[at + 1] : ' '};
        const uint32_t key = (uint32_t)triple[0] << 16 | (uint32_t)triple[1] << 8 | triple[2];
        const uint32_t hash = key * UINT32_C(0x9E3779B1) >> 16;
        if (!(seen[hash / 8] >> hash % 8 & 1))
            memcpy(contexts->triples[contexts->count++], triple, sizeof triple);
        seen[hash / 8] |= (uint8_t)(1 << hash % 8);
    }
}

static bool is_among(uint32_t code, const char *characters)
{
    uint8_t bytes[UTF8_MAX];
    return memmem(characters, strlen(characters), bytes, utf8_encode(code, bytes));
}

static bool is_vowel(uint32_t lower)
{
    utf8proc_int32_t parts[4] = {0};
    utf8proc_decompose_char((utf8proc_int32_t)lower, parts, 4, UTF8PROC_DECOMPOSE, NULL);
    return is_among((uint32_t)parts[0], "aeiouyæøœı");
}

static struct meaning read_code(uint32_t code)
{
    const utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)code);
    struct meaning meaning = {.code = code, .lower = code};
    if ((category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_MN) &&
        !is_among(code, "µƒˆˇ")) {
        meaning.role = ROLE_LETTER;
        meaning.capital = category == UTF8PROC_CATEGORY_LU;
        meaning.small = category == UTF8PROC_CATEGORY_LL && code != 0xDF; /* ß has no capital */
        if (code != 0x130) /* İ would become ASCII */
            meaning.lower = (uint32_t)utf8proc_tolower((utf8proc_int32_t)code);
        meaning.latin = code < 0x370 || code >> 8 == 0x1E;
        meaning.vowel = meaning.latin && is_vowel(meaning.lower);
    } else if (code >= 0x80) {
        meaning.role = ROLE_SYMBOL;
        meaning.mark = is_among(code, MARKS);
        meaning.joining = is_among(code, JOINING_MARKS);
        meaning.drawing = code >= 0x2500 && code <= 0x25A0;
    } else if (category == UTF8PROC_CATEGORY_ND) {
        meaning.role = ROLE_DIGIT;
    }
    return meaning;
}

static unsigned symbol_cost(const struct meaning *before, const struct meaning *symbol,
                            const struct meaning *after)
{
    if (symbol->code == UNASSIGNED || symbol->code < 0xA0)
        return IMPOSSIBLE;
    const unsigned letters = (unsigned)(before->role == ROLE_LETTER) + (after->role == ROLE_LETTER);
    if (symbol->drawing && !letters &&
        (before->code == symbol->code || after->code == symbol->code))
        return UNLIKELY;
    unsigned bits = symbol->mark ? PUNCTUATION : SYMBOL;
    if (is_among(symbol->code, UNUSED_SYMBOLS))
        bits += UNLIKELY;
    /* An apostrophe seldom starts a word outside the Latin script. */
    if (is_among(symbol->code, "’") && letters == 1 && after->role == ROLE_LETTER && !after->latin)
        bits += UNLIKELY;
    if (letters == 2 && !symbol->joining)
        bits += WRONG;
    else if (letters == 1 && !is_among(symbol->code, EDGE_MARKS))
        bits += UNLIKELY;
    if (is_among(symbol->code, CURRENCIES) &&
        (before->role == ROLE_DIGIT || after->role == ROLE_DIGIT))
        bits -= UNLIKELY;
    return bits + (before->role == ROLE_SYMBOL && before->code != symbol->code ? UNLIKELY : 0);
}

/* The cost of a letter's place in its word, whatever the language. */
static unsigned place_cost(const struct meaning *before, const struct meaning *letter,
                           const struct meaning *after)
{
    const bool first = before->role != ROLE_LETTER, last = after->role != ROLE_LETTER;
    unsigned bits = 0;
    if (letter->capital)
        bits += before->small || (before->capital && after->small) ? WRONG : UNLIKELY - 1;
    if (letter->small && after->capital && after->code < 0x80)
        bits += WRONG;
    if ((!first && before->latin != letter->latin) || (!last && after->latin != letter->latin))
        bits += WRONG;
    if (!last && is_among(letter->code, "ςךםןףץةى"))
        bits += WRONG;
    if (!letter->latin)
        return bits + (first && last ? UNLIKELY : 0);
    /* Accented letters seldom crowd, and vowels and consonants tend to take turns. */
    if (!first && !last && before->code >= 0x80 && after->code >= 0x80)
        bits += UNLIKELY;
    if (letter->vowel)
        return bits + (unsigned)before->vowel + after->vowel;
    return bits + (before->vowel || after->vowel ? 0 : first && last ? WRONG : UNLIKELY - 1);
}

struct letter_count {
    uint32_t lower;
    size_t count;
};

/* In a language, a letter's frequency falls with its rank by Zipf's law, flattened at the top. */
static double language_cost(const char *alphabet, const struct letter_count *letters, size_t kinds)
{
    uint32_t codes[128];
    size_t size = 0;
    const size_t length = strlen(alphabet);
    for (size_t at = 0; at < length && size < COUNT_OF(codes);) {
        const struct character letter = utf8_first((const uint8_t *)alphabet + at, length - at);
        codes[size++] = letter.code;
        at += letter.length;
    }
    const double flat = 1 + (double)size / 6,
                 total = log(((double)size + flat - 0.5) / (flat - 0.5));
    double bits = 0;
    for (const struct letter_count *letter = letters; letter < letters + kinds; letter++) {
        size_t rank = 0;
        while (rank < size && codes[rank] != letter->lower)
            rank++;
        const double foreign = letter->lower <= 0xFF ? WESTERN_LETTER : OTHER_LETTER;
        bits +=
            (double)letter->count * (rank < size ? log2(total * ((double)rank + flat)) : foreign);
    }
    return bits;
}

double spelling_cost(const struct contexts *contexts, const uint32_t codes[static 256])
{
    struct meaning meanings[256];
    for (size_t byte = 0; byte < 256; byte++)
        meanings[byte] = read_code(codes[byte]);
    size_t counts[256] = {0};
    double bits = 0;
    for (size_t i = 0; i < contexts->count; i++) {
        const uint8_t *triple = contexts->triples[i];
        const struct meaning *before = &meanings[triple[0]], *after = &meanings[triple[2]];
        const struct meaning *own = &meanings[triple[1]];
        counts[triple[1]] += own->role == ROLE_LETTER;
        bits += own->role == ROLE_LETTER ? place_cost(before, own, after)
                                         : symbol_cost(before, own, after);
    }
    struct letter_count letters[256];
    size_t kinds = 0;
    for (size_t byte = 0x80; byte < 256; byte++)
        if (counts[byte])
            letters[kinds++] = (struct letter_count){meanings[byte].lower, counts[byte]};
    double least = INFINITY;
    for (size_t i = 0; i < COUNT_OF(ALPHABETS); i++)
        least = fmin(least, language_cost(ALPHABETS[i], letters, kinds));
    return bits + least;
}
