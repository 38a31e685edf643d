/* What the lessons on the dynamic pattern say, against brute force. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lessons/lesson.h"
#include "pattern/textbook_concat.h"
#include "support/harness.h"
#include "support/oracle.h"

#define WORD_MAX 80

struct audience {
    char text[WORD_MAX], pattern[WORD_MAX], earlier[WORD_MAX];
    unsigned claims;
    bool open_seam; /* in the step before */
};

static void draw_letters(char *word, size_t most, uint64_t *seed)
{
    const size_t length = 1 + random_below(seed, most), letters = 1 + random_below(seed, 3);
    for (size_t place = 0; place < length; place++)
        word[place] = (char)('a' + random_below(seed, letters));
    word[length] = '\0';
}

static uint64_t occurrences(const struct audience *audience, const char *word)
{
    return naive_count(bytes_of(audience->text), bytes_of(word));
}

/* Whether `sentence` holds `cue`; if so `word` is the word before it and `rest` what follows. */
static bool claims(const char *sentence, const char *cue, char word[WORD_MAX], const char **rest)
{
    const char *end = strstr(sentence, cue), *start = end;
    if (!end)
        return false;
    while (start > sentence && start[-1] != ' ')
        start--;
    snprintf(word, WORD_MAX, "%.*s", (int)(end - start), start);
    *rest = end + strlen(cue);
    return true;
}

static void hear(void *context, const struct slide *slide)
{
    struct audience *audience = context;
    const char *sentence = slide->sentence, *rest;
    char word[WORD_MAX];
    for (size_t number = 0; number < slide->counter_count; number++) {
        const struct counter *counter = &slide->counters[number];
        EXPECT(!counter->bound || counter->value <= counter->limit, "%s passes its bound",
               counter->name);
    }
    const bool open_seam = audience->open_seam;
    audience->open_seam = false;
    for (int column = 0; column < slide->extent.columns; column++)
        audience->open_seam |= canvas_cell(slide->canvas, 4, column)->text[0] == '?';

    bool true_claim;
    if (claims(sentence, " occurs, so they become", word, &rest))
        true_claim = occurrences(audience, word) > 0;
    else if (claims(sentence, " does not occur, so", word, &rest))
        true_claim = occurrences(audience, word) == 0;
    else if (claims(sentence, " is in ", word, &rest) && strstr(rest, "pieces"))
        true_claim = occurrences(audience, word) == 0 && !open_seam;
    else if (claims(sentence, " is one piece, and its range gives the count:", word, &rest))
        true_claim = occurrences(audience, word) == strtoul(rest, NULL, 10) && !open_seam;
    else if (claims(sentence, " is [", word, &rest))
        true_claim = occurrences(audience, word) == strtoul(strchr(rest, ':') + 1, NULL, 10);
    else if (claims(sentence, " has ", word, &rest) && strchr(rest, '=') && audience->claims == 0)
        true_claim = occurrences(audience, word) == strtoul(strchr(rest, '=') + 1, NULL, 10);
    else
        return;
    EXPECT(true_claim, "in %s, from %s to %s: %s", audience->text, audience->earlier,
           audience->pattern, sentence);
    audience->claims++;
}

static void attend(const char *name, int rounds)
{
    size_t number;
    EXPECT_OK(lesson_find(name, &number, NULL));
    const struct lesson *lesson = lesson_at(number, NULL);
    struct canvas canvas = canvas_create(40, 240);
    uint64_t seed = number;
    for (int done = 0; done < rounds; done++) {
        struct audience audience = {0};
        draw_letters(audience.text, lesson->text_max, &seed);
        if (lesson->pattern)
            draw_letters(audience.pattern, lesson->pattern_max - 1, &seed);
        audience.pattern[strlen(audience.pattern)] = 'a';
        if (done % 2)
            draw_letters(audience.earlier, 12, &seed);
        struct lesson_input input = {0};
        input_read(&input, bytes_of(audience.text), bytes_of(audience.pattern),
                   bytes_of(audience.earlier), false);
        struct slide slide = {
            .input = &input, .canvas = canvas, .end = SIZE_MAX, .show = hear, .context = &audience};
        EXPECT_OK(lesson->run(&slide));
        slide_finish(&slide);
        EXPECT(audience.claims > 0 || !lesson->pattern, "%s gave no count", name);
    }
    canvas_free(&canvas);
}

TEST(the_dynamic_pattern_lesson_tries_the_seams_that_it_marks_and_tells_the_truth)
{
    attend("dynamic-pattern", 300);
}

TEST(the_other_lessons_count_right_and_keep_their_bounds)
{
    attend("range-concat", 100);
    attend("online-suffix-array", 30);
    attend("deque-index", 40);
}

TEST(the_textbook_concatenation_agrees_with_the_tuned_one)
{
    uint8_t text[200];
    uint64_t seed = 1;
    for (enum text_kind kind = 0; kind < TEXT_KINDS; kind++) {
        make_text(text, sizeof text, kind, &seed);
        struct full_index *index;
        EXPECT_OK(full_build(text, sizeof text, NULL, &index));
        for (int done = 0; done < 2000; done++) {
            struct range ranges[2];
            offset_t lengths[2];
            for (int side = 0; side < 2; side++) {
                lengths[side] = 1 + (offset_t)random_below(&seed, 5);
                const offset_t start =
                    (offset_t)random_below(&seed, sizeof text - lengths[side] + 1);
                ranges[side] = full_range_around(index, full_rank(index, start), lengths[side]);
            }
            const struct range plain =
                textbook_concat(index, ranges[0], lengths[0], ranges[1], NULL);
            const struct range tuned =
                full_range_concat(index, ranges[0], lengths[0], ranges[1], lengths[1]);
            EXPECT_EQUAL(range_size(plain), range_size(tuned));
            EXPECT(range_size(plain) == 0 || plain.first == tuned.first, "the ranges differ");
        }
        full_free(index);
    }
}
