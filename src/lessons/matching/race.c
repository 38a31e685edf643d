/* The race: at each step every matcher makes one more comparison, until it is done. */
#include <string.h>

#include "classic/matching/matchers.h"
#include "draw/numbers.h"
#include "lessons/matching/bounds.h"
#include "lessons/matching/chapter.h"
#include "lessons/matching/window.h"

#define NAME_COLUMNS 21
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
    canvas_print(strip.canvas, row, 0, done ? STYLE_GOOD : STYLE_PLAIN, "%s", lane->matcher->name);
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
    const struct spelling bound = bound_text(lane->total.bound ? lane->total.bound : "n a pass");
    canvas_print(strip.canvas, row, end + 3, STYLE_DIM, "%.*s", (int)strcspn(bound.text, ","),
                 bound.text);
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

static void say_standing(const struct race *race, size_t spent)
{
    const size_t finishers = say_lanes(race, spent);
    if (finishers > 0) {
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
    for (size_t spent = 1; spent <= most; spent++)
        if ((spent <= second_most || spent == most) && show_step(&race, spent, false))
            say_standing(&race, spent);
    if (show_step(&race, most, true)) {
        window_say_matches(&race.window);
        slide_say(slide, " The fewest comparisons, %zu, were made by ", fewest);
        say_lanes(&race, fewest);
        slide_say(slide, ".");
    }
    return SUFEX_OK;
}
