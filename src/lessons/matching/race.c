/* The race: at each step every matcher makes one more comparison, until it is done. */
#include <string.h>

#include "classic/matching/aho_corasick.h"
#include "classic/matching/boyer_moore.h"
#include "classic/matching/matchers.h"
#include "draw/numbers.h"
#include "lessons/matching/bounds.h"
#include "lessons/matching/chapter.h"
#include "lessons/matching/window.h"

const struct guide RACE_GUIDE = {
    .problem = "Which matcher reads the least of this text?",
    .idea = "All run side by side, one comparison a step. A digit shows how often a letter was "
            "read. Those that go by a table read each letter once, and the Boyer-Moore family "
            "skips. Try a long pattern in prose, and then a periodic one.",
    .invariant =
        "After step k, every matcher that is still running has made k comparisons or look-ups.",
    .bound = "Each lane ends in its proven bound. Counts are not times: tables and FFT arithmetic "
             "are free here. aho-corasick runs with its links followed beforehand, so it counts "
             "letters only, where its own lesson counts links too. turbo-bm and "
             "apostolico-giancarlo have no bad-character shift, so on prose they lose to "
             "boyer-moore.",
    .source = "Charras and Lecroq, 2004, describe most of these.",
    .needs = "kmp automaton apostolico-giancarlo aho-corasick agrep fft-wildcards",
    .code = "every matcher builds its tables, for free   @start\n"
            "while any matcher is still running\n"
            "  each compares or looks up one more letter @round\n"
            "  those that have reached T's end are done  @done\n",
    .exercise =
        {"Work out how many comparisons or look-ups each matcher makes. Which makes the fewest?",
         "abc", "....*...", "....", .notable = 1},
};

#define NAME_COLUMNS 22
#define FIRST_LANE 1

/* No matcher makes more comparisons than there are pairs of letters, or three a letter. */
#define LOOKS_MAX ((INPUT_LETTERS_MAX + 1) * WINDOW_PATTERN_MAX)

struct race_lane {
    const struct matcher *matcher;
    struct counter total;
    uint8_t looks[LOOKS_MAX]; /* the text's position at each comparison */
    size_t count;
};

struct race {
    struct slide *slide;
    struct match_window window; /* for the matches */
    struct race_lane lanes[MATCHER_COUNT];
    struct race_lane *running;
};

static void see(void *context, const struct step *step)
{
    struct race *race = context;
    struct race_lane *lane = race->running;
    if (step->kind == MATCHING_COMPARED)
        lane->looks[lane->count++] = (uint8_t)(step->value[0] + step->value[1]);
    else if (step->kind == MATCHING_READ)
        lane->looks[lane->count++] = (uint8_t)step->value[0];
}

static bool note_match(void *context, size_t position)
{
    struct race *race = context;
    race->window.found[position] = true;
    return true;
}

static sufex_status run_lane(struct race *race, struct race_lane *lane)
{
    struct matching matching = race->window.matching;
    matching.found = note_match;
    matching.context = race;
    race->running = lane;
    const sufex_status status = matcher_run(lane->matcher, &matching);
    /* The FFT matchers report whole passes over the text, not single letters. */
    for (; lane->count < matching.comparisons; lane->count++)
        lane->looks[lane->count] = (uint8_t)(lane->count % matching.text.length);
    lane->total = bound_of(lane->matcher->name, &matching);
    return status;
}

static const char *footnote_of(const struct matcher *matcher)
{
    if (matcher->match == turbo_bm_match || matcher->match == apostolico_giancarlo_match)
        return "*";
    return matcher->match == aho_corasick_match ? "**" : "";
}

static void draw_lane(const struct race *race, struct strip strip, size_t number, size_t spent)
{
    const struct race_lane *lane = &race->lanes[number];
    const int row = FIRST_LANE + (int)number;
    const int64_t n = (int64_t)race->slide->input->text.length;
    const size_t made = MIN(spent, lane->count);
    const bool done = spent >= lane->count;
    unsigned costs[INPUT_LETTERS_MAX + 1] = {0};
    for (size_t look = 0; look < made; look++)
        costs[lane->looks[look]]++;
    canvas_print(strip.canvas, row, 0, done ? STYLE_GOOD : STYLE_PLAIN, "%s%s", lane->matcher->name,
                 footnote_of(lane->matcher));
    for (int64_t position = 0; position < n; position++) {
        const unsigned cost = costs[position];
        const enum style style = !done && made > 0 && position == lane->looks[made - 1]
                                     ? STYLE_CURRENT
                                 : cost > 1 ? STYLE_BAD
                                 : cost > 0 ? STYLE_PLAIN
                                            : STYLE_DIM;
        if (cost == 0 || cost > 9)
            strip_string(strip, row, position, style, cost ? "+" : "·");
        else
            strip_number(strip, row, position, style, cost);
    }
    const int end = strip_column(strip, n - 1) + 6;
    canvas_right(strip.canvas, row, end, done ? STYLE_GOOD : STYLE_STRONG,
                 number_grouped(made).text);
    canvas_print(strip.canvas, row, end + 1, STYLE_GOOD, "%s", done ? "✓" : "");
    const char *bound = lane->total.bound ? lane->total.bound : "n a pass";
    canvas_print(strip.canvas, row, end + 3, STYLE_DIM, "%.*s", (int)strcspn(bound, ","), bound);
}

/* Begins a slide and draws it. Returns false if the slide is skipped. */
static bool show_step(const struct race *race, size_t spent, bool last)
{
    struct slide *slide = race->slide;
    if (!slide_begin(slide))
        return false;
    const struct lesson_input *input = slide->input;
    const struct strip strip = {slide->canvas, input, 0, NAME_COLUMNS, input->letter_width, NULL};
    slide_band(slide, FIRST_LANE + MATCHER_COUNT + 1, NAME_COLUMNS);
    strip_label(strip, 0, "text T");
    strip_word(strip, 0, 0, STYLE_STRONG, input->text);
    for (size_t number = 0; number < MATCHER_COUNT; number++)
        draw_lane(race, strip, number, spent);
    if (last)
        strip_label(strip, FIRST_LANE + MATCHER_COUNT, "matches");
    for (size_t position = 0; last && position < input->text.length; position++)
        if (race->window.found[position])
            strip_string(strip, FIRST_LANE + MATCHER_COUNT, (int64_t)position, STYLE_GOOD, "▲");
    canvas_print(slide->canvas, FIRST_LANE + MATCHER_COUNT + 1, 0, STYLE_DIM,
                 "* has no bad-character shift   ** counts letters, not links");
    slide_line(slide, spent == 0 ? "start" : last ? "done" : "round");
    slide_number(slide, "k", (int64_t)spent);
    slide_count(slide, "n =", input->text.length);
    slide_count(slide, "m =", input->pattern.length);
    return true;
}

/* Names the matchers that make just `count` comparisons, and returns how many they are. */
static size_t say_lanes(const struct race *race, size_t count)
{
    size_t tied = 0, listed = 0;
    for (size_t number = 0; number < MATCHER_COUNT; number++)
        tied += race->lanes[number].count == count;
    for (size_t number = 0; number < MATCHER_COUNT; number++)
        if (race->lanes[number].count == count)
            slide_say(race->slide, "%s%s", list_joint(listed++, tied),
                      race->lanes[number].matcher->name);
    return tied;
}

/* Before the first step: which of three that work in different ways will win. */
static void ask_winner(const struct race *race)
{
    static const char *const NAMES[] = {"kmp", "automaton", "boyer-moore"};
    size_t counts[COUNT_OF(NAMES)], best = 0, tied = 0;
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        counts[i] = race->lanes[matcher_find(NAMES[i]) - MATCHERS].count;
        best = counts[i] < counts[best] ? i : best;
    }
    for (size_t i = 0; i < COUNT_OF(NAMES); i++)
        tied += counts[i] == counts[best];
    slide_ask_choice(race->slide, "kmp|automaton|boyer-moore|a tie",
                     (unsigned)(tied > 1 ? COUNT_OF(NAMES) : best),
                     "Which of kmp, automaton and boyer-moore will read the least here?");
    slide_say(race->slide, " In the end kmp will need %zu, automaton %zu and boyer-moore %zu.",
              counts[0], counts[1], counts[2]);
    if (tied == 1 && counts[0] > counts[1])
        slide_notable(race->slide);
}

static void say_standing(const struct race *race, size_t spent)
{
    const size_t finishers = say_lanes(race, spent);
    if (finishers > 0) {
        slide_line(race->slide, "done");
        slide_say(race->slide, " %s done, after %zu comparison%s.", finishers == 1 ? "is" : "are",
                  spent, plural(spent));
        return;
    }
    const struct race_lane *leader = NULL;
    for (const struct race_lane *lane = race->lanes; lane < race->lanes + MATCHER_COUNT; lane++)
        if (lane->count > spent && (!leader || lane->looks[spent - 1] > leader->looks[spent - 1]))
            leader = lane;
    if (leader)
        slide_say(race->slide, "Of those still running, %s is furthest on, at T[%u] = %s.",
                  leader->matcher->name, leader->looks[spent - 1],
                  spell_letter(race->slide->input,
                               race->slide->input->text.data[leader->looks[spent - 1]])
                      .text);
}

sufex_status race_lesson(struct slide *slide)
{
    struct race race = {.slide = slide};
    window_open(&race.window, slide, see, &race);
    size_t fewest = SIZE_MAX, most = 0, second_most = 0;
    for (size_t number = 0; number < MATCHER_COUNT; number++) {
        struct race_lane *lane = &race.lanes[number];
        lane->matcher = &MATCHERS[number];
        const sufex_status status = run_lane(&race, lane);
        if (status != SUFEX_OK)
            return status;
        fewest = MIN(fewest, lane->count);
        second_most = MAX(second_most, MIN(most, lane->count));
        most = MAX(most, lane->count);
    }
    if (show_step(&race, 0, false))
        slide_say(slide, "At each step every matcher compares one letter of the text, or looks it "
                         "up in a table; a digit says how often. Building tables is not counted, "
                         "nor is the arithmetic of an FFT.");
    /* The last to finish is not watched running alone. */
    for (size_t spent = 1; spent <= most; spent++) {
        if ((spent > second_most && spent < most) || !show_step(&race, spent, false))
            continue;
        say_standing(&race, spent);
        if (spent == 1)
            ask_winner(&race);
    }
    if (show_step(&race, most, true)) {
        window_say_matches(&race.window);
        slide_say(slide, " The fewest comparisons, %zu, were made by ", fewest);
        say_lanes(&race, fewest);
        slide_say(slide, ".");
    }
    return SUFEX_OK;
}
