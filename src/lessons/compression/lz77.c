/* The lesson on LZ77: the parse, with sources found in the suffix array, and then the decoding. */
#include "classic/compression/lz77.h"
#include "classic/sorting/sa_is.h"
#include "lessons/compression/chapter.h"
#include "lessons/parts/suffix_rows.h"

const struct guide LZ77_GUIDE = {
    .problem =
        "Write a text as few phrases. A phrase is a new letter, or a copy: go back a distance "
        "and take a length of letters. A copy may run into itself.",
    .idea = "At each position take the longest copy there is. Suffixes that share more lie closer "
            "in the suffix array. So of all that start earlier, only two can be best: the nearest "
            "on the left of this suffix, and the nearest on the right.",
    .invariant = "The phrases so far spell the first i letters, and no parse gets further with as "
                 "many.",
    .bound = "O(n). One pass with a stack finds both neighbours for all positions. A phrase then "
             "costs at most twice its length plus 2 comparisons, and the lengths add up to n. gzip "
             "looks only 32 KiB back, and uses a hash table instead.",
    .source = "Ziv and Lempel, 1977; Kärkkäinen, Kempa and Puglisi, 2013.",
    .needs = "manber-myers",
    .code = "sort the suffixes, i = 0                       @start\n"
            "while i < n\n"
            "  find the nearest entries below i, one on     @find\n"
            "    each side of i in the suffix array         @find\n"
            "  j = the one that agrees longer with T[i..]   @copy\n"
            "  len = how many letters agree                 @copy @letter\n"
            "  if len = 0: write T[i], i = i + 1            @letter\n"
            "  else: write (i-j, len), i = i + len          @copy\n"
            "to decode, for each phrase\n"
            "  append its letter, or len times append the   @decode\n"
            "    letter that is the distance back           @decode\n",
    .exercise =
        {"Cut the text into LZ77 phrases, and write each as a letter or as (distance, length).",
         "abc", "............", .notable = 1},
};

#define LABELS 10

enum {
    ROW_POSITIONS,
    ROW_LETTERS,
    ROW_PHRASE,
    ROW_SOURCES, /* two rows */
    ROW_ARRAY = ROW_SOURCES + 3,
    ROW_OUTPUT = ROW_ARRAY + 2
};

struct lz77_view {
    struct slide *slide;
    offset_t suffixes[LZ77_TEXT_MAX + 1];
    struct lz77_phrase phrases[LZ77_TEXT_MAX + 1];
    size_t count;
    bool decoding;
    uint8_t decoded[LZ77_TEXT_MAX + 1];
};

static struct strip text_strip(const struct lz77_view *view)
{
    return strip_on(view->slide, LABELS, 2);
}

static void draw_phrases(const struct lz77_view *view, size_t current)
{
    const struct strip strip = text_strip(view);
    strip_label(strip, ROW_OUTPUT, "letter");
    strip_label(strip, ROW_OUTPUT + 1, "distance");
    strip_label(strip, ROW_OUTPUT + 2, "length");
    for (size_t number = 0; number < view->count; number++) {
        const struct lz77_phrase phrase = view->phrases[number];
        const enum style style = number == current ? STYLE_CURRENT : STYLE_PLAIN;
        if (phrase.distance == 0) {
            strip_letter(strip, ROW_OUTPUT, (int64_t)number, style, phrase.letter);
        } else {
            strip_number(strip, ROW_OUTPUT + 1, (int64_t)number, style, phrase.distance);
            strip_number(strip, ROW_OUTPUT + 2, (int64_t)number, style, phrase.length);
        }
    }
}

/* Begins a slide and draws it: the text is cut up to `end`, and the phrase `current` is marked
 * unless there is no such one. Returns false if the slide is skipped. */
static bool show(const struct lz77_view *view, size_t end, size_t current, const char *line)
{
    struct slide *slide = view->slide;
    if (!slide_begin(slide))
        return false;
    const struct strip strip = text_strip(view);
    const struct bytes text = slide->input->text;
    slide_band(slide, ROW_OUTPUT, LABELS);
    strip_ruler(strip, ROW_POSITIONS, text.length);
    strip_label(strip, ROW_LETTERS, view->decoding ? "decoded" : "text T");
    strip_word(strip, ROW_LETTERS, 0, STYLE_PLAIN,
               view->decoding ? (struct bytes){view->decoded, end} : text);
    strip_label(strip, ROW_PHRASE, "phrases");
    for (int64_t number = 0, start = 0; start < (int64_t)end;
         start += view->phrases[number++].length) {
        const int64_t stop = start + view->phrases[number].length;
        strip_brace(strip, ROW_PHRASE, start, stop, STYLE_ACCENT);
        if ((size_t)number == current)
            strip_restyle(strip, ROW_LETTERS, start, stop, STYLE_CURRENT);
    }
    if (!view->decoding)
        draw_numbers(strip, ROW_ARRAY, "suffixes", view->suffixes, text.length, -1);
    draw_phrases(view, current);
    slide_line(slide, line);
    slide_bound(slide, "phrases", view->count, "≤ n", text.length);
    return true;
}

/* Marks the position and its two candidates in the suffix array, and dims the later suffixes. */
static void draw_neighbours(const struct lz77_view *view, const struct lz77_choice *choice,
                            size_t position)
{
    for (int64_t rank = 0; rank < (int64_t)view->slide->input->text.length; rank++) {
        const offset_t start = view->suffixes[rank];
        const bool chosen = start == choice->starts[0] || start == choice->starts[1];
        strip_restyle(text_strip(view), ROW_ARRAY, rank, rank + 1,
                      start == position  ? STYLE_CURRENT
                      : chosen           ? STYLE_MATCH
                      : start > position ? STYLE_DIM
                                         : STYLE_PLAIN);
    }
}

/* Sets the text from `source` under `position`: the letters that agree, and `more` after them. */
static void draw_source(const struct lz77_view *view, int row, size_t source, size_t position,
                        size_t length, size_t more)
{
    const struct strip strip = text_strip(view);
    const struct bytes text = view->slide->input->text;
    canvas_print(strip.canvas, row, 0, STYLE_DIM, "from %zu", source);
    for (size_t i = 0; i < MIN(length + more, text.length - position); i++)
        strip_letter(strip, row, (int64_t)(position + i), i < length ? STYLE_GOOD : STYLE_BAD,
                     text.data[source + i]);
}

static void show_candidates(const struct lz77_view *view, const struct lz77_choice *choice,
                            size_t position)
{
    static const char *const SIDES[] = {"on its left", "on its right"};
    struct slide *slide = view->slide;
    draw_neighbours(view, choice, position);
    strip_restyle(text_strip(view), ROW_LETTERS, (int64_t)position, (int64_t)position + 1,
                  STYLE_CURRENT);
    slide_number(slide, "i", (int64_t)position);
    slide_say(slide, "Find %zu in the suffix array, and pass over the suffixes that start later. ",
              position);
    for (int side = 0; side < 2; side++) {
        slide_say(slide, side ? ", and " : "The nearest earlier one ");
        if (choice->starts[side] == LZ77_NONE)
            slide_say(slide, "%s %s", SIDES[side], side ? "there is none" : "does not exist");
        else
            slide_say(slide, "%s %sis %u", SIDES[side], side ? "it " : "", choice->starts[side]);
    }
    slide_say(slide, ".");
}

static void see_phrase(struct lz77_view *view, const struct lz77_choice *choice, size_t number,
                       size_t position)
{
    struct slide *slide = view->slide;
    const struct bytes text = slide->input->text;
    const struct lz77_phrase phrase = view->phrases[number];
    if (phrase.distance > 0 && show(view, position, SIZE_MAX, "find"))
        show_candidates(view, choice, position);
    view->count = number + 1;
    if (!show(view, position + phrase.length, number, phrase.distance ? "copy" : "letter"))
        return;
    draw_neighbours(view, choice, position);
    for (int side = 0; side < 2; side++)
        if (choice->starts[side] != LZ77_NONE)
            draw_source(view, ROW_SOURCES + side, choice->starts[side], position,
                        choice->lengths[side], 1);
    slide_number(slide, "i", (int64_t)position);
    if (phrase.distance == 0) {
        slide_say(slide, "%s, so %s is a new letter, and a phrase of its own.",
                  position ? "No earlier neighbour in the suffix array agrees on even one letter"
                           : "Nothing comes before position 0",
                  spell_letter(slide->input, phrase.letter).text);
        return;
    }
    slide_number(slide, "j", (int64_t)(position - phrase.distance));
    slide_number(slide, "len", phrase.length);
    slide_ask_number(slide, phrase.length, "How long is the phrase that starts at %zu?", position);
    slide_say(slide,
              "The suffix at %zu agrees longest, on %s. So write (%u, %u): go back %u and copy %u.",
              position - phrase.distance,
              spell_part(slide->input, text, position, position + phrase.length).text,
              phrase.distance, phrase.length, phrase.distance, phrase.length);
    if (phrase.length > phrase.distance)
        slide_say(slide, " The copy runs into itself, which is how a repetition is written.");
    if (phrase.length > MAX(phrase.distance, 2U))
        slide_notable(slide);
}

static void see_decoding(const struct lz77_view *view, size_t number, size_t position)
{
    struct slide *slide = view->slide;
    const struct lz77_phrase phrase = view->phrases[number];
    const struct bytes word = {view->decoded + position, phrase.length};
    if (!show(view, position + phrase.length, number, "decode"))
        return;
    if (number == 0)
        slide_say(slide, "Now decode, from the phrases alone. ");
    if (phrase.distance == 0) {
        slide_say(slide, "The letter %s stands for itself.", spell(slide->input, word).text);
        return;
    }
    const size_t source = position - phrase.distance;
    strip_restyle(text_strip(view), ROW_LETTERS, (int64_t)source,
                  (int64_t)MIN(source + phrase.length, position), STYLE_MATCH);
    slide_number(slide, "distance", phrase.distance);
    slide_number(slide, "len", phrase.length);
    slide_ask_word(slide, word, "Which letters does (%u, %u) append to the first %zu?",
                   phrase.distance, phrase.length, position);
    slide_say(
        slide, "(%u, %u) copies from position %zu - %u = %zu, a letter at a time, and gives %s.%s",
        phrase.distance, phrase.length, position, phrase.distance, source,
        spell(slide->input, word).text,
        phrase.length > phrase.distance ? " Its later letters are ones that it has just written."
                                        : "");
}

static void see(void *context, const struct step *step)
{
    if (step->kind == LZ77_PARSED)
        see_phrase(context, step->state, (size_t)step->value[0], (size_t)step->value[1]);
    else
        see_decoding(context, (size_t)step->value[0], (size_t)step->value[1]);
}

sufex_status lz77_lesson(struct slide *slide)
{
    const struct bytes text = slide->input->text;
    struct lz77_view view = {.slide = slide};
    const struct observer observer = {see, &view};
    size_t count;
    sufex_status status = sa_is_sort(text, view.suffixes, NULL, NULL);
    if (status == SUFEX_OK && show(&view, 0, SIZE_MAX, "start"))
        slide_say(slide, "Cut the text into phrases from the left, each as long as it can be. The "
                         "suffix array, which lists the suffixes' starts in sorted order, will say "
                         "where to copy from.");
    if (status == SUFEX_OK)
        status = lz77_parse(text, view.suffixes, view.phrases, &count, &observer);
    if (status != SUFEX_OK)
        return status;
    view.decoding = true;
    lz77_decode(view.phrases, count, view.decoded, &observer);
    if (show(&view, text.length, SIZE_MAX, NULL))
        slide_say(slide, "Done: %zu letter%s in %zu phrase%s, which gave back %s.", text.length,
                  plural(text.length), count, plural(count),
                  spell(slide->input, (struct bytes){view.decoded, text.length}).text);
    return SUFEX_OK;
}
