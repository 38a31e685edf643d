/* Predict mode: asks the next step's question, judges the answer, and keeps the score. */
#include <string.h>

#include "base/utf8.h"
#include "lessons/player/state.h"

void player_advance(struct player *player)
{
    struct quiz *quiz = &player->quiz;
    struct runner *runner = player->runner;
    const size_t next = player->step + 1;
    const bool open =
        quiz->on && next < runner->steps && !(quiz->answered[next / 8] >> next % 8 & 1);
    if (open && !player_check(player, runner_skim(runner, next, next + 1, NULL, NULL)))
        return;
    if (open && runner->slide.question.text[0]) {
        quiz->question = runner->slide.question;
        quiz->typed[0] = '\0';
        quiz->asking = true;
        quiz->unclear = false;
        quiz->judged = JUDGED_NOTHING;
    } else {
        player_go_to(player, next);
    }
}

static void reveal(struct player *player, bool right, bool skipped)
{
    struct quiz *quiz = &player->quiz;
    player_go_to(player, player->step + 1);
    quiz->answered[player->step / 8] |= (uint8_t)(1U << player->step % 8);
    quiz->asking = false;
    quiz->asked++;
    quiz->right += right;
    quiz->judged = right ? JUDGED_RIGHT : skipped ? JUDGED_SKIPPED : JUDGED_WRONG;
}

void quiz_press(struct player *player, int key)
{
    struct quiz *quiz = &player->quiz;
    size_t length = strlen(quiz->typed);
    if (key == PRESS_ENTER) {
        const enum verdict verdict = question_check(&quiz->question, quiz->typed);
        quiz->unclear = verdict == VERDICT_UNCLEAR;
        if (!quiz->unclear)
            reveal(player, verdict == VERDICT_RIGHT, false);
    } else if (key == PRESS_TAB || key == PRESS_PAGE_DOWN) {
        reveal(player, false, true);
    } else if (key == PRESS_ESCAPE || key == PRESS_PAGE_UP) {
        quiz->asking = false;
    } else if (key == PRESS_BACKSPACE && length > 0) {
        quiz->typed[glyph_cluster_start(bytes_of(quiz->typed), length - 1)] = '\0';
    } else if (key >= ' ' && key < PRESS_ENTER && length + UTF8_MAX < sizeof quiz->typed) {
        length += utf8_encode((uint32_t)key, (uint8_t *)quiz->typed + length);
        quiz->typed[length] = '\0';
    }
}

int quiz_draw_answer(const struct quiz *quiz, struct canvas row)
{
    int column = 0;
    struct bytes choice;
    const char *choices = quiz->question.choices;
    for (unsigned number = 1; question_next_choice(&choices, &choice); number++) {
        column = canvas_print(row, 0, column, STYLE_ACCENT, "%u ", number);
        column = canvas_print(row, 0, column, STYLE_PLAIN, "%.*s   ", (int)choice.length,
                              (const char *)choice.data);
    }
    column = canvas_print(row, 0, column, STYLE_ACCENT, "> ");
    column = canvas_ending(row, 0, column, STYLE_STRONG, bytes_of(quiz->typed),
                           row.columns - column - 1);
    if (quiz->unclear || (!quiz->typed[0] && !quiz->question.choices))
        canvas_print(row, 0, column + 2, quiz->unclear ? STYLE_BAD : STYLE_DIM, "type %s",
                     question_hint(&quiz->question));
    return column;
}

bool quiz_draw_verdict(const struct quiz *quiz, struct canvas rule)
{
    const char *answer = quiz->question.answer;
    if (quiz->judged == JUDGED_NOTHING)
        return false;
    canvas_repeat(rule, 0, 0, STYLE_DIM, "─", rule.columns);
    if (quiz->judged == JUDGED_RIGHT)
        canvas_print(rule, 0, 1, STYLE_GOOD, " ✓ Right: %s ", answer);
    else if (quiz->judged == JUDGED_SKIPPED)
        canvas_print(rule, 0, 1, STYLE_STRONG, " The answer is: %s ", answer);
    else if (quiz->question.choices)
        canvas_print(rule, 0, 1, STYLE_BAD, " ✗ The answer is: %s ", answer);
    else
        canvas_print(rule, 0, 1, STYLE_BAD, " ✗ The answer is %s, not %s ", answer,
                     quiz->typed[0] ? quiz->typed : "ε");
    return true;
}
