/* The panels, drawn on a canvas and walked as the viewer would. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "support/shell.h"
#include "tui/panels/model.h"
#include "unit/structure_support.h"

#define VERSE                                                                                      \
    "the land of Egypt, the land of Egypt; the land of Edom, the land of Egypt, the lamb of God. " \
    "Out of the land of Egypt, and out of the house of bondage."

static const struct panel *const PANELS[] = {&TREE_PANEL, &AUTOMATON_PANEL, &ARRAY_PANEL,
                                             &REPEATS_PANEL};

/* A panel with all that the viewer would give it. */
struct rig {
    const struct panel *panel;
    void *state;
    struct sample sample;
    struct panel_input input;
    struct buffer pattern, screen;
    int rows, columns;
};

static struct rig rig_open(const struct panel *panel, struct sample sample, int rows, int columns)
{
    const struct panel_input input = {.document = sample.document,
                                      .segments = sample.segments,
                                      .pattern = bytes_of(""),
                                      .jobs = jobs_create(1),
                                      .focused = true};
    return (struct rig){
        panel, calloc(1, panel->state_size), sample, input, .rows = rows, .columns = columns};
}

static void rig_close(struct rig *rig)
{
    rig->panel->close(rig->state);
    jobs_free(rig->input.jobs);
    free(rig->state);
    sample_free(&rig->sample);
    buffer_free(&rig->pattern);
    buffer_free(&rig->screen);
}

/* The caption and the canvas, with each run of spaces as one. */
static const char *look(struct rig *rig)
{
    struct canvas canvas = canvas_create(rig->rows, rig->columns);
    struct panel_caption caption = {.keys = NULL};
    rig->panel->draw(rig->state, &rig->input, canvas, &caption);
    buffer_clear(&rig->screen);
    buffer_printf(&rig->screen, "%s\n", caption.detail);
    canvas_export(canvas, &rig->screen);
    canvas_free(&canvas);
    char *text = (char *)rig->screen.data, *kept = text;
    for (const char *next = text; *next; next++)
        if (next[0] != ' ' || next[1] != ' ')
            *kept++ = *next;
    *kept = '\0';
    return text;
}

/* Waits for jobs until the panel shows `words`. */
static void expect_shown(struct rig *rig, const char *words)
{
    for (const char *screen; !strstr(screen = look(rig), words); usleep(2000))
        EXPECT(strstr(screen, "working") || strstr(screen, "looking"), "no '%s' in\n%s", words,
               screen);
}

static void set_pattern(struct rig *rig, struct bytes pattern)
{
    buffer_clear(&rig->pattern);
    buffer_append(&rig->pattern, pattern.data, pattern.length);
    rig->input.pattern = buffer_bytes(&rig->pattern);
    rig->input.version++;
}

static struct panel_request send(struct rig *rig, struct panel_event event)
{
    struct panel_request request = {0};
    look(rig);
    rig->panel->act(rig->state, &rig->input, event, &request);
    EXPECT(request.span.start <= request.span.end && request.span.end <= rig->sample.text.length,
           "a request leaves the document");
    if (request.kind == REQUEST_PATTERN)
        set_pattern(rig, (struct bytes){rig->sample.text.data + request.span.start,
                                        span_length(request.span)});
    return request;
}

static struct panel_request press(struct rig *rig, enum panel_action action)
{
    return send(rig, (struct panel_event){.action = action});
}

static void expect_chosen(struct rig *rig, enum panel_action action, const char *pattern)
{
    EXPECT_EQUAL(press(rig, action).kind, REQUEST_PATTERN);
    ck_assert_str_eq(buffer_string(&rig->pattern), pattern);
}

static sufex_status save(struct rig *rig, const char *format)
{
    FILE *file = fopen("saved", "w");
    const sufex_status status = rig->panel->save(rig->state, &rig->input, format, file, NULL);
    fclose(file);
    return status;
}

TEST(the_tree_panel_shows_the_path_the_edge_and_the_branches)
{
    struct rig rig = rig_open(&TREE_PANEL, sample_of_string(VERSE, 0), 21, 40);
    set_pattern(&rig, bytes_of("the land"));
    expect_shown(&rig, "depth 8 · on an edge");
    expect_shown(&rig, "○ the la 6\n ● the land▏␣of E 5\n ├─┬ gypt ");
    press(&rig, PANEL_CYCLE);
    expect_shown(&rig, "5\n ├── dom, the");
    press(&rig, PANEL_DOWN);
    const struct panel_request request = press(&rig, PANEL_CHOOSE);
    EXPECT_EQUAL(request.kind, REQUEST_PLACE);
    EXPECT_EQUAL(request.span.start, strstr(VERSE, "the land of Edom") - VERSE);
    press(&rig, PANEL_DOWN);
    press(&rig, PANEL_LEFT);
    expect_shown(&rig, "╰─▸ gypt ");
    press(&rig, PANEL_RIGHT);
    expect_shown(&rig, "╰─┬ gypt ");
    expect_chosen(&rig, PANEL_CHOOSE, "the land of Egypt");
    expect_chosen(&rig, PANEL_LINK, "he land of Egypt");
    set_pattern(&rig, bytes_of("the land of Egipt"));
    expect_shown(&rig, "of Eg▏ypt 4\n ├─✗ ipt falls off here");
    EXPECT_OK(save(&rig, "json"));
    expect_output("grep -c '\"label\": \"gypt\"' saved", "1\n");
    rig_close(&rig);
}

TEST(the_root_follows_a_growing_text_and_comes_back_after_a_pattern)
{
    struct rig rig = rig_open(&TREE_PANEL, sample_of_string(VERSE, 0), 21, 40);
    struct segments *part = NULL;
    EXPECT_OK(segments_extend(&part, rig.sample.text.data, 100, INDEX_FULL, 100, NULL));
    rig.input.segments = part;
    for (int visit = 0; visit < 2; visit++) {
        expect_shown(&rig, "indexed part");
        expect_shown(&rig, "● root 100\n");
        set_pattern(&rig, bytes_of("Edo"));
        expect_shown(&rig, "● Edo▏m");
        set_pattern(&rig, bytes_of(""));
    }
    rig.input.segments = rig.sample.segments;
    expect_shown(&rig, "● root 150\n");
    rig_close(&rig);
    segments_release(part);
}

TEST(labels_hold_whole_characters)
{
    struct rig rig =
        rig_open(&TREE_PANEL, sample_of_string("a中a丰a中a估a中a丰a中a估a中a丰", 5), 21, 40);
    set_pattern(&rig, bytes_of("a"));
    expect_shown(&rig, "─┬ 中a ");
    ck_assert_ptr_null(strstr(look(&rig), "\\x"));
    set_pattern(&rig, bytes_of("a串"));
    expect_shown(&rig, "✗ 串 falls");
    rig_close(&rig);
}

TEST(a_classroom_text_is_drawn_whole_and_can_be_walked)
{
    struct rig rig = rig_open(&TREE_PANEL, sample_of_string("mississippi", 0), 21, 40);
    set_pattern(&rig, bytes_of("iss"));
    expect_shown(&rig, "17 nodes");
    expect_shown(&rig, "mississippi─");
    expect_shown(&rig, "iss▏i · 2 times · on an edge");
    press(&rig, PANEL_LABELS);
    expect_shown(&rig, "(0,11)─");
    press(&rig, PANEL_LABELS);
    expect_chosen(&rig, PANEL_LINK, "ssi");
    press(&rig, PANEL_LEFT);
    expect_chosen(&rig, PANEL_CHOOSE, "s");
    press(&rig, PANEL_DRAWING);
    expect_shown(&rig, "● s 4");
    rig_close(&rig);

    rig = rig_open(&AUTOMATON_PANEL, sample_of_string("mississippi", 3), 9, 80);
    expect_shown(&rig, "18 states, 24 arcs");
    set_pattern(&rig, bytes_of("ssi"));
    expect_shown(&rig, "(17) issi down to si · ends at 4 7 · link ⇢ (12)");
    expect_shown(&rig, "━i▶(17)─s");
    press(&rig, PANEL_LINKS);
    expect_shown(&rig, "5 ⇢ 17 6 ⇢ 15");
    press(&rig, PANEL_LINKS);
    press(&rig, PANEL_CYCLE);
    expect_shown(&rig, "6 states, 12 arcs");
    EXPECT_OK(save(&rig, "dot"));
    expect_output("grep -c label saved", "12\n");
    rig_close(&rig);
}

TEST(a_large_drawing_is_laid_out_in_the_background)
{
    struct rig rig =
        rig_open(&AUTOMATON_PANEL, sample_of_string("abacabadabacabaeabacabadabacabaf", 0), 9, 80);
    ck_assert_ptr_nonnull(strstr(look(&rig), "working…"));
    expect_shown(&rig, "33 states");
    rig_close(&rig);
}

TEST(the_automaton_panel_describes_the_state_of_the_pattern)
{
    struct rig rig = rig_open(&AUTOMATON_PANEL, sample_of_string(VERSE, 16), 9, 80);
    set_pattern(&rig, bytes_of("of E"));
    expect_shown(&rig, "5 end positions · not terminal");
    expect_shown(&rig, "longest the land of E 13 bytes");
    expect_shown(&rig, "shortest E 1 byte");
    expect_shown(&rig, "─g─▶ 4 ");
    rig.columns = 44;
    expect_shown(&rig, "5 ends · not terminal");
    expect_shown(&rig, "longest …and of E 13 B");
    expect_shown(&rig, "▶│14│──▶│9│──▶│9│──▶┃5┃");
    rig.columns = 80;
    press(&rig, PANEL_RIGHT);
    press(&rig, PANEL_DOWN);
    expect_chosen(&rig, PANEL_CHOOSE, "of Ed");
    expect_chosen(&rig, PANEL_LINK, "d");
    set_pattern(&rig, bytes_of("of E"));
    press(&rig, PANEL_CYCLE);
    expect_shown(&rig, "─gypt─");
    press(&rig, PANEL_CYCLE);
    set_pattern(&rig, bytes_of("abacabacaba"));
    expect_shown(&rig, "periods 4, 8, 10, 11");
    expect_shown(&rig, "borders abacaba, aba, a, ε");
    press(&rig, PANEL_LINK);
    expect_shown(&rig, "periods 4, 6, 7");
    rig_close(&rig);
}

TEST(the_array_panel_marks_the_range_and_names_its_segment)
{
    struct rig rig = rig_open(&ARRAY_PANEL, sample_of_string("abacabababaaca", 0), 9, 80);
    set_pattern(&rig, bytes_of("aba"));
    expect_shown(&rig, "ranks [2, 6)");
    expect_shown(&rig, "1 10 1 aaca\n 2 8 1 ┏ abaaca\n 3 6 3 ┃ ababaaca\n");
    press(&rig, PANEL_DOWN);
    EXPECT_EQUAL(press(&rig, PANEL_CHOOSE).span.start, 6);
    expect_chosen(&rig, PANEL_RIGHT, "abab");
    EXPECT_OK(save(&rig, "text"));
    expect_output("tail -n +2 saved", "3\t6\t3\tababaaca\n4\t4\t5\tabababaaca\n");
    EXPECT_EQUAL(save(&rig, "dot"), SUFEX_INVALID);
    set_pattern(&rig, bytes_of("a"));
    expect_shown(&rig, "⋮ 2 more");
    rig_close(&rig);

    rig = rig_open(&ARRAY_PANEL, sample_of_string("abacabababaaca", 7), 9, 80);
    set_pattern(&rig, bytes_of("aa"));
    expect_shown(&rig, "segment 2 of 2 only");
    expect_shown(&rig, "1 10 1 ▶ aaca");
    rig_close(&rig);
}

TEST(the_repeats_panel_lists_facts_and_repeats)
{
    const struct bytes texts[] = {bytes_of("mississippi"), bytes_of("sipping")};
    struct rig rig = rig_open(&REPEATS_PANEL, sample_of(texts, 2, 0), 21, 34);
    set_pattern(&rig, bytes_of("ss"));
    expect_shown(&rig, "Longest common 5 bytes\n sippi\n");
    expect_shown(&rig, "Around the pattern 4 bytes\n issi\n");
    expect_shown(&rig, "5 2 sippi\n 4 2 issi\n");
    press(&rig, PANEL_RIGHT);
    expect_shown(&rig, "3+ times");
    expect_chosen(&rig, PANEL_CHOOSE, "si");
    press(&rig, PANEL_CYCLE);
    expect_chosen(&rig, PANEL_CHOOSE, "i");
    EXPECT_OK(save(&rig, "text"));
    expect_output("sed -n 2p saved", "1\t6\ti\n");
    rig_close(&rig);

    rig = rig_open(&REPEATS_PANEL, sample_of_string(VERSE, 100), 21, 34);
    expect_shown(&rig, "segment 1 of 2 only");
    rig_close(&rig);
}

TEST(every_panel_shows_the_same_over_compact_segments)
{
    const struct bytes text = bytes_of(VERSE);
    for (size_t i = 0; i < 3 * COUNT_OF(PANELS); i++) {
        struct rig full = rig_open(PANELS[i / 3], sample_of(&text, 1, 0), 21, 80);
        struct rig compact = rig_open(PANELS[i / 3], sample_compact(&text, 1, i % 3 * 9), 21, 80);
        for (size_t length = 0; length < 12; length += 3) {
            set_pattern(&full, (struct bytes){text.data + 7, length});
            set_pattern(&compact, full.input.pattern);
            while (strstr(look(&full), "working") || strstr(look(&full), "looking"))
                usleep(2000);
            expect_shown(&compact, look(&full));
        }
        rig_close(&full);
        rig_close(&compact);
    }
}

TEST(arrays_that_do_not_fit_are_shown_a_part_at_a_time)
{
    static uint8_t bytes[300000];
    make_text(bytes, sizeof bytes, TEXT_PROSE, &(uint64_t){1});
    const struct bytes text = {bytes, sizeof bytes};
    struct rig rig = rig_open(&ARRAY_PANEL, sample_compact(&text, 1, 0), 9, 80);
    rig.input.memory = segment_peak_memory(INDEX_FULL, 110000);
    expect_shown(&rig, "segment 1 of 3 only · ranks [0, 100000)");
    press(&rig, PANEL_CYCLE);
    expect_shown(&rig, "segment 2 of 3 only");
    rig_close(&rig);

    rig = rig_open(&REPEATS_PANEL, sample_compact(&text, 1, 0), 9, 80);
    rig.input.memory = 1000;
    expect_shown(&rig, "there is no memory");
    rig_close(&rig);
}

TEST(panels_show_progress_until_there_is_an_index)
{
    for (size_t i = 0; i < COUNT_OF(PANELS); i++) {
        struct rig rig = rig_open(PANELS[i], sample_of_string(VERSE, 0), 9, 40);
        rig.input.segments = NULL;
        rig.input.index_status = "indexing 42%";
        for (enum panel_action action = 0; action < PANEL_CYCLE; action++)
            EXPECT_EQUAL(press(&rig, action).kind, REQUEST_NOTHING);
        expect_shown(&rig, "indexing 42%");
        EXPECT_EQUAL(save(&rig, "text"), SUFEX_INVALID);
        rig.input.segments = rig.sample.segments;
        rig.input.version++;
        ck_assert_ptr_null(strstr(look(&rig), "indexing"));
        rig_close(&rig);
    }
}

TEST(every_panel_works_on_ten_million_equal_letters)
{
    static const char *const SHOWN[] = {"aaa 9,000,001", "9,000,001 end positions · terminal",
                                        "ranks [999999, 10000000)", "9,999,999 bytes"};
    const struct bytes text = {memset(malloc(10000000), 'a', 10000000), 10000000};
    for (size_t i = 0; i < COUNT_OF(PANELS); i++) {
        struct rig rig = rig_open(PANELS[i], sample_of(&text, 1, 0), 21, 80);
        set_pattern(&rig, (struct bytes){text.data, 1000000});
        if (PANELS[i] == &TREE_PANEL)
            ck_assert_ptr_nonnull(strstr(look(&rig), "working…"));
        expect_shown(&rig, SHOWN[i]);
        rig_close(&rig);
    }
    free((void *)text.data);
}

/* Presses keys at random, while the pattern and the canvas change, and then saves. */
static void play(const struct panel *panel, struct sample sample, const uint8_t *patterns,
                 uint64_t *seed)
{
    struct rig rig = rig_open(panel, sample, 9, 80);
    for (int key = 0; key < 60; key++) {
        if (key % 10 == 0) {
            rig.rows = (int)random_below(seed, 30);
            rig.columns = (int)random_below(seed, 100);
            set_pattern(&rig, (struct bytes){patterns + key, random_below(seed, 12)});
        }
        send(&rig, (struct panel_event){(enum panel_action)random_below(seed, PANEL_DRAWING + 1),
                                        (int)random_below(seed, 30), (int)random_below(seed, 100),
                                        false});
    }
    const sufex_status status = save(&rig, "text");
    EXPECT(status == SUFEX_OK || status == SUFEX_INVALID, "saving gave status %d", status);
    rig_close(&rig);
}

/* Overwrites a few bytes of each array of each index. */
static void damage(const struct sample *sample, uint64_t *seed)
{
    for (size_t i = 0; i < segments_count(sample->segments); i++) {
        struct bytes arrays[SEGMENT_ARRAYS_MAX];
        segment_arrays(sample->segments->items[i], arrays);
        for (const struct bytes *array = arrays; array < arrays + SEGMENT_ARRAYS_MAX; array++)
            for (uint64_t left = random_below(seed, 40); left > 0 && array->length > 0; left--)
                ((uint8_t *)array->data)[random_below(seed, array->length)] =
                    (uint8_t)random_below(seed, 256);
    }
}

TEST(panels_take_any_keys_at_any_size_even_on_a_damaged_index)
{
    uint64_t seed = 5;
    for (size_t i = 0; i < 400; i++) {
        uint8_t text[600];
        make_text(text, sizeof text, (enum text_kind)random_below(&seed, TEXT_KINDS), &seed);
        const struct bytes texts[] = {{text, sizeof text}, {text, 99}};
        const struct sample sample =
            i % 3 ? (i % 7 < 3 ? sample_compact : sample_of)(texts, i % 3, i % 5 * 70)
                  : sample_random(&seed, true);
        if (random_below(&seed, 2))
            damage(&sample, &seed);
        play(PANELS[i % COUNT_OF(PANELS)], sample, text, &seed);
    }
}
