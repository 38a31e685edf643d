/* Makes inputs from a guide's templates, and runs the lesson on them to find good ones. */
#include "lessons/worksheet.h"

#include <string.h>

/* After this many inputs without the interesting case, the best of them is taken. */
#define TRIES_MAX 400

/* SplitMix64 (Steele, Lea and Flood, 2014), so that a seed means the same on every system. */
static size_t pick_below(uint64_t *state, size_t bound)
{
    uint64_t mixed = *state += UINT64_C(0x9E3779B97F4A7C15);
    mixed = (mixed ^ mixed >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    mixed = (mixed ^ mixed >> 27) * UINT64_C(0x94D049BB133111EB);
    return (size_t)((mixed ^ mixed >> 31) % bound);
}

/* One of the words between the commas of `list`. */
static struct bytes pick_word(const char *list, uint64_t *state)
{
    size_t count = 1;
    for (const char *letter = list; *letter; letter++)
        count += *letter == ',';
    for (size_t skipped = pick_below(state, count); skipped > 0; skipped--)
        list += strcspn(list, ",") + 1;
    return (struct bytes){(const uint8_t *)list, strcspn(list, ",")};
}

static void fill_template(char field[INPUT_LETTERS_MAX + 1], const char *form, const char *letters,
                          const char *pattern, uint64_t *state)
{
    size_t length = 0;
    for (; form && *form; form++) {
        struct bytes piece = {(const uint8_t *)form, 1};
        if (*form == '.')
            piece.data = (const uint8_t *)letters + pick_below(state, strlen(letters));
        else if (*form == '*')
            piece = pick_word(pattern, state);
        piece.length = MIN(piece.length, INPUT_LETTERS_MAX - length);
        memcpy(field + length, piece.data, piece.length);
        length += piece.length;
    }
    field[length] = '\0';
}

sufex_status worksheet_load(const struct worksheet *sheet, size_t number, struct runner *runner,
                            struct failure *failure)
{
    struct lesson_request request = sheet->request;
    request.text = sheet->inputs[number].text;
    request.pattern = sheet->inputs[number].pattern;
    const struct lesson_options options = lesson_options_of(sheet->lesson, &request);
    return runner_prepare(runner, sheet->lesson, &options, failure);
}

static bool repeats_earlier(const struct worksheet *sheet, size_t number)
{
    const struct exercise_input *input = &sheet->inputs[number];
    for (const struct exercise_input *other = sheet->inputs; other < input; other++)
        if (strcmp(other->text, input->text) == 0 && strcmp(other->pattern, input->pattern) == 0)
            return true;
    return false;
}

static void count_notable(void *context, const struct slide *slide)
{
    *(unsigned *)context += slide->notable;
}

static sufex_status choose_one(struct worksheet *sheet, size_t number, struct runner *runner,
                               uint64_t *state, struct failure *failure)
{
    const struct exercise *exercise = &sheet->lesson->guide->exercise;
    struct exercise_input *input = &sheet->inputs[number], best;
    bool found = false;
    for (int tries = 0; tries < TRIES_MAX && !(found && best.notable >= exercise->notable);
         tries++) {
        fill_template(input->pattern, exercise->pattern, exercise->letters, "", state);
        fill_template(input->text, exercise->text, exercise->letters, input->pattern, state);
        input->notable = 0;
        if (repeats_earlier(sheet, number))
            continue;
        sufex_status status = worksheet_load(sheet, number, runner, NULL);
        if (status == SUFEX_OK)
            status = runner_skim(runner, 0, runner->steps, count_notable, &input->notable);
        if (status == SUFEX_NO_MEMORY)
            return status;
        if (status == SUFEX_OK && (!found || input->notable > best.notable)) {
            best = *input;
            found = true;
        }
    }
    if (!found)
        return FAIL(failure, SUFEX_TOO_LARGE, "%s has only %zu different exercises",
                    sheet->lesson->name, number);
    *input = best;
    return SUFEX_OK;
}

sufex_status worksheet_choose(struct worksheet *sheet, struct runner *runner,
                              struct failure *failure)
{
    if (sheet->count > EXERCISES_MAX)
        return FAIL(failure, SUFEX_TOO_LARGE, "%zu exercises are too many: the limit is %d",
                    sheet->count, EXERCISES_MAX);
    uint64_t state = sheet->seed;
    sufex_status status = SUFEX_OK;
    for (size_t number = 0; number < sheet->count && status == SUFEX_OK; number++)
        status = choose_one(sheet, number, runner, &state, failure);
    return status;
}
