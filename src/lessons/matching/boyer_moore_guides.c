/* The guides of the four lessons in boyer_moore.c. */
#include "lessons/matching/chapter.h"

const struct guide BOYER_MOORE_GUIDE = {
    .problem = "Find P in T without even looking at most of the text.",
    .idea = "Compare each window from its right end. After a mismatch two shifts are safe; take "
            "the larger. The good suffix is what agreed: move until P agrees with it again, with "
            "another letter before it. The bad character is the text's letter that failed: move "
            "until P has that letter under it, or has passed it.",
    .invariant = "No match before s was missed, because each shift that is skipped contradicts a "
                 "letter that was read.",
    .bound = "At best about n/m comparisons, when the text's letters are rare in P. At most 3n if "
             "P does not occur (Cole, 1994). But finding all of aaaa in a text of a's costs m at "
             "every window.",
    .source = "Boyer and Moore, 1977.",
    .needs = "morris-pratt",
    .code = "good[i] = the least shift that keeps P[i+1..]  @good\n"
            "  in agreement and puts another letter at i    @good\n"
            "bad[c] = how far P's last c is from its end,   @bad\n"
            "  not counting P[m-1]; m if there is none      @bad\n"
            "s = 0                                          @start\n"
            "while s + m ≤ n\n"
            "  i = m-1\n"
            "  while i ≥ 0 and T[s+i] = P[i]: i = i - 1     @compare\n"
            "  if i < 0: report a match at s                @match\n"
            "    s = s + the period of P                    @period\n"
            "  else: agreed = m-1-i                         @shift\n"
            "    s = s + max(good[i], bad[T[s+i]] - agreed) @shift\n",
    .exercise = {"Compute both tables. Then search, giving each shift.", "abcd", "......*....",
                 ".....", .notable = 1},
};

const struct guide GALIL_GUIDE = {
    .problem = "Boyer-Moore is quadratic when P overlaps itself and occurs often. Make it linear.",
    .idea = "After a match the window moves by P's period: the least shift at which P agrees with "
            "itself. So the new window's first m - period letters are known to agree. Compare only "
            "the rest.",
    .invariant = "The variable known counts letters at the window's start that agree with P. A "
                 "mismatch sets that back to 0.",
    .bound = "O(n). Along a run of overlapping matches each letter is compared once. Between the "
             "runs this is Boyer-Moore on a text without a match, which is linear.",
    .source = "Galil, 1979.",
    .needs = "boyer-moore",
    .code = "s = 0, known = 0                               @start\n"
            "while s + m ≤ n\n"
            "  i = m-1\n"
            "  while i ≥ known and T[s+i] = P[i]: i = i - 1 @compare\n"
            "  if i < known: the rest agrees unread         @jump\n"
            "    report a match at s                        @match\n"
            "    s = s + period, known = m - period         @period\n"
            "  else: agreed = m-1-i, known = 0              @shift\n"
            "    s = s + max(good[i], bad[T[s+i]] - agreed) @shift\n",
    .exercise = {"Search with Galil's rule, giving each shift. Count the comparisons.", "ab",
                 "..**..", "....", .notable = 1},
};

const struct guide TURBO_BM_GUIDE = {
    .problem = "Make Boyer-Moore linear with constant extra memory, after mismatches too.",
    .idea = "After a good-suffix shift, the letters that agreed still agree with P in its new "
            "place. Remember them, and jump over them. If fewer letters agree now than were "
            "remembered, the text has broken a period that P keeps, and the window may move by the "
            "difference: a turbo-shift.",
    .invariant = "The remembered piece is a suffix of P, and agrees with P where it now lies.",
    .bound = "At most 2n comparisons: a short shift leaves a piece to jump over, or is followed by "
             "a long one. The bad-character shift is left out. The proof does not cover it, and a "
             "commonly published version with it misses accbcacc in cccbcaccaccbcacc.",
    .source = "Crochemore and others, 1994.",
    .needs = "galil",
    .code = "s = 0, memory = 0                            @start\n"
            "while s + m ≤ n\n"
            "  i = m-1\n"
            "  while i ≥ 0 and T[s+i] = P[i]: i = i - 1,  @compare\n"
            "    and jump over the remembered piece       @jump\n"
            "  if i < 0: report a match at s              @match\n"
            "  agreed = m-1-i\n"
            "  shift = good[i], or the period if i < 0    @shift @period\n"
            "  if memory - agreed ≤ shift\n"
            "    memory = min(m - shift, agreed)          @shift @period\n"
            "  else: shift = max(memory - agreed, agreed) @turbo\n"
            "    memory = 0                               @turbo\n"
            "  s = s + shift\n",
    .exercise = {"Search with Turbo-BM, giving each shift. Mark the jumps and the turbo-shifts.",
                 "ab", "......*.....", "......", .notable = 1},
};

const struct guide APOSTOLICO_GIANCARLO_GUIDE = {
    .problem = "Make Boyer-Moore never compare a letter of T again once it has agreed.",
    .idea = "At each window's last letter, note how many letters agreed. Also compute suffix[i]: "
            "how long a suffix of P ends at P[i]. When a later window reaches a note k at place i, "
            "both the text and P end in a suffix of P there. If the lengths are equal, jump over "
            "it. If not, they part where the shorter stops.",
    .invariant =
        "A note k at a letter means that the longest suffix of P that ends there has k letters.",
    .bound = "At most 1.5n comparisons. At most n agree, as those end up under a note, and each "
             "window has at most one that differs; a finer count gives the rest. That count is for "
             "the good-suffix shift alone, so the bad-character shift is left out.",
    .source = "Apostolico and Giancarlo, 1986; Crochemore and Lecroq, 1997.",
    .needs = "turbo-bm",
    .code = "s = 0, and T has no notes                         @start\n"
            "while s + m ≤ n\n"
            "  i = m-1\n"
            "  while i ≥ 0, with k = the note at T[s+i] or 0\n"
            "    if k = 0: stop if T[s+i] ≠ P[i], else i = i-1 @compare\n"
            "    else if k = suffix[i]: i = i - k              @jump\n"
            "    else: i = i - min(k, suffix[i]), and stop     @deduce\n"
            "  if i < 0: report a match at s                   @match\n"
            "  note m-1-i at T[s+m-1]                          @shift @period\n"
            "  s = s + good[i], or the period if i < 0         @shift @period\n",
    .exercise = {"Compute suffix[i] and good[i]. Then search, giving each note and each shift.",
                 "ab", ".....*.....", ".....", .notable = 2},
};
