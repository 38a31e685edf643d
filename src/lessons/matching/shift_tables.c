/* Boyer and Moore's two tables, entry by entry. */
#include "lessons/matching/shift_tables.h"

#define TABLE_ROW (WINDOW_ROWS + 1)

static enum style entry_style(int64_t index, int64_t marked)
{
    return index == marked ? STYLE_CURRENT : STYLE_PLAIN;
}

void shift_tables_draw(const struct match_window *window, const struct shift_tables *tables,
                       struct table_marks marks)
{
    const struct strip strip = strip_on(window->slide, LABEL_COLUMNS, 2);
    const struct bytes pattern = window->matching.pattern;
    strip_label(strip, TABLE_ROW, "place i");
    strip_ruler(strip, TABLE_ROW, pattern.length);
    strip_label(strip, TABLE_ROW + 1, "P[i]");
    strip_word(strip, TABLE_ROW + 1, 0, STYLE_PLAIN, pattern);
    strip_label(strip, TABLE_ROW + 2, "good[i]");
    for (int64_t place = (int64_t)marks.first_place; place < (int64_t)pattern.length; place++) {
        strip_number(strip, TABLE_ROW + 2, place, entry_style(place, marks.place),
                     tables->good_suffix[place]);
        if (marks.suffixes)
            strip_number(strip, TABLE_ROW + 3, place, entry_style(place, marks.suffix_place),
                         tables->suffix[place]);
    }
    if (marks.suffixes)
        strip_label(strip, TABLE_ROW + 3, "suffix[i]");
    if (marks.letters == 0)
        return;
    strip_label(strip, TABLE_ROW + 4, "letter c");
    strip_label(strip, TABLE_ROW + 5, "bad[c]");
    for (unsigned letter = 0; letter < marks.letters; letter++) {
        strip_letter(strip, TABLE_ROW + 4, letter, STYLE_PLAIN, letter);
        strip_number(strip, TABLE_ROW + 5, letter, entry_style(letter, marks.letter),
                     tables->distance[letter]);
    }
}

static void explain_good_suffix(const struct match_window *window,
                                const struct shift_tables *tables, size_t place)
{
    struct slide *slide = window->slide;
    const struct bytes pattern = window->matching.pattern;
    const size_t m = pattern.length, shift = tables->good_suffix[place];
    const struct strip strip = window_strip(window);
    window_draw_pattern_alone(window);
    strip_restyle(strip, ROW_TEXT, (int64_t)place, (int64_t)place + 1, STYLE_BAD);
    strip_string(strip, ROW_MARKS, (int64_t)place, STYLE_BAD, "≠");
    for (int64_t after = (int64_t)place + 1; after < (int64_t)m; after++) {
        strip_restyle(strip, ROW_TEXT, after, after + 1, STYLE_GOOD);
        strip_string(strip, ROW_MARKS, after, STYLE_GOOD, "=");
    }
    window_draw_shift(window, ROW_PATTERN, 0,
                      (struct pattern_shift){"shifted", (int64_t)shift, place + 1, m, true});
    shift_tables_draw(window, tables,
                      (struct table_marks){place, false, 0, (int64_t)place, -1, -1});

    const struct spelling failed = spell_letter(slide->input, pattern.data[place]);
    const struct spelling good = spell_part(slide->input, pattern, place + 1, m);
    slide_line(slide, "good");
    slide_number(slide, "i", (int64_t)place);
    slide_ask_number(
        slide, (int64_t)shift,
        "What is good[%zu]: the least safe shift when %s has agreed and then P[%zu] = %s fails?",
        place, place + 1 < m ? good.text : "nothing", place, failed.text);
    if (place + 1 == m)
        slide_say(slide, "If the last letter, %s, fails, P moves by %zu: %s.", failed.text, shift,
                  shift < m ? "to its nearest different letter" : "it has no other letter");
    else if (shift <= place)
        slide_say(slide,
                  "If the suffix %s agrees and then %s fails, P moves by %zu, to the nearest %s "
                  "that comes "
                  "after a different letter, %s.",
                  good.text, failed.text, shift, good.text,
                  spell_letter(slide->input, pattern.data[place - shift]).text);
    else
        slide_say(slide,
                  "If the suffix %s agrees and then %s fails: no other %s in P comes after a "
                  "different letter, so "
                  "it moves "
                  "by %zu. Only P's prefix %s can stay under the letters that agreed.",
                  good.text, failed.text, good.text, shift,
                  spell_part(slide->input, pattern, 0, m - shift).text);
}

static void explain_distance(const struct match_window *window, const struct shift_tables *tables,
                             unsigned letter)
{
    struct slide *slide = window->slide;
    const int64_t m = (int64_t)window->matching.pattern.length, distance = tables->distance[letter];
    const struct strip strip = window_strip(window);
    window_draw_pattern_alone(window);
    shift_tables_draw(window, tables,
                      (struct table_marks){0, false, letter + 1, -1, -1, (int)letter});
    slide_line(slide, "bad");
    slide_variable(slide, "c", "%s", spell_letter(slide->input, letter).text);
    slide_ask_number(slide, distance,
                     "What is bad[%s]: how far P's last %s is from its end, not counting P[m-1]? "
                     "It is m if there is none.",
                     spell_letter(slide->input, letter).text,
                     spell_letter(slide->input, letter).text);
    if (distance == m) {
        slide_say(slide,
                  "P has no %s before its last place, so the entry is m = %d: P may move wholly "
                  "past a bad %s.",
                  spell_letter(slide->input, letter).text, (int)m,
                  spell_letter(slide->input, letter).text);
        return;
    }
    strip_restyle(strip, ROW_TEXT, m - 1 - distance, m - distance, STYLE_CURRENT);
    strip_brace(strip, ROW_MARKS, m - 1 - distance, m, STYLE_ACCENT);
    slide_say(
        slide,
        "Not counting its last place, P's last %s is %d from the end. If the text's letter that "
        "fails is %s, the bad-character shift brings this one under it.",
        spell_letter(slide->input, letter).text, (int)distance,
        spell_letter(slide->input, letter).text);
}

void shift_tables_explain(const struct match_window *window, const struct shift_tables *tables)
{
    struct slide *slide = window->slide;
    const size_t m = window->matching.pattern.length, entries = m + slide->input->alphabet;
    for (size_t entry = 0; entry < entries; entry++) {
        if (!slide_begin(slide))
            continue;
        if (entry < m)
            explain_good_suffix(window, tables, m - 1 - entry);
        else
            explain_distance(window, tables, (unsigned)(entry - m));
        slide_bound(slide, "entries", entry + 1, "≤ m + letters", entries);
    }
}
