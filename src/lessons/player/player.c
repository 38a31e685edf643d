/* What each key does in the player. */
#include <stdlib.h>
#include <string.h>

#include "lessons/player/state.h"

#define LIST_PAGE 10
#define PAN_ROWS 3
#define PAN_COLUMNS 12
#define USUAL_SPEED 2

static const int DELAYS[] = {4000, 2000, 1000, 500, 250, 100, 50};

static struct bytes field_bytes(const struct player_field *field)
{
    return (struct bytes){field->data, field->length};
}

static struct lesson_options current_options(const struct player_settings *settings)
{
    return (struct lesson_options){
        .text = field_bytes(&settings->text),
        .pattern = field_bytes(&settings->pattern),
        .earlier = settings->has_earlier ? field_bytes(&settings->earlier) : (struct bytes){0},
        .errors = settings->errors,
        .edits = settings->edits,
        .sentinel = settings->sentinel,
    };
}

static struct player_field field_from(struct bytes typed)
{
    struct player_field field = {.length = typed.length};
    if (typed.length > 0)
        memcpy(field.data, typed.data, typed.length);
    return field;
}

bool player_check(struct player *player, sufex_status status)
{
    if (status != SUFEX_OK)
        failure_set(&player->notice, "%s", failure_cause(NULL, status));
    return status == SUFEX_OK;
}

void player_go_to(struct player *player, size_t step)
{
    player->step = MIN(step, player->runner->steps - 1);
    player->follow = true;
    player->quiz.judged = JUDGED_NOTHING;
}

/* Starts the chosen lesson. If the options are refused, only the notice changes. */
static sufex_status start_lesson(struct player *player, struct lesson_options options)
{
    struct failure failure = {""};
    const sufex_status status =
        runner_prepare(player->runner, lesson_at(player->chosen, NULL), &options, &failure);
    if (status != SUFEX_OK)
        return FAIL(&player->notice, status, "%s", failure_cause(&failure, status));
    player->settings = (struct player_settings){
        field_from(options.text),
        field_from(options.pattern),
        field_from(options.earlier),
        options.earlier.data != NULL,
        options.errors,
        options.edits,
        options.sentinel,
    };
    player->page = PAGE_STEPS;
    player->quiz = (struct quiz){.on = player->quiz.on};
    player->code_room.rows = 0;
    player->playing = false;
    player->pan_row = player->pan_column = 0;
    player_go_to(player, 0);
    return SUFEX_OK;
}

static sufex_status open_on(struct player *player, const struct lesson_request *request)
{
    return start_lesson(player, lesson_options_of(lesson_at(player->chosen, NULL), request));
}

static void show_opening(struct player *player)
{
    player->page = PAGE_OPENING;
    player->opening_top = 0;
    player->playing = false;
}

/* From the list, an input that does not suit the lesson gives way to its example. */
static void open_chosen(struct player *player)
{
    const struct lesson *lesson = lesson_at(player->chosen, NULL);
    struct lesson_request request = player->request;
    request.errors = lesson->errors_max > 0 ? request.errors : 0;
    request.edits = request.edits && lesson->edits;
    if (open_on(player, &request) != SUFEX_OK) {
        const struct failure refusal = player->notice;
        if (open_on(player, &(struct lesson_request){0}) != SUFEX_OK)
            return;
        failure_set(&player->notice, "%s; this is the lesson's own example", refusal.cause);
    }
    show_opening(player);
}

sufex_status player_create(const struct lesson_request *request, struct player **player,
                           struct failure *failure)
{
    struct player *made = *player = calloc(1, sizeof *made);
    if (!made)
        return SUFEX_NO_MEMORY;
    made->request = *request;
    made->request.name = NULL;
    made->request.text = request->text ? strdup(request->text) : NULL;
    made->request.pattern = request->pattern ? strdup(request->pattern) : NULL;
    made->runner = runner_create();
    made->speed = USUAL_SPEED;
    made->editing = FIELD_NONE;
    made->quiz.on = request->quiz;
    sufex_status status = SUFEX_OK;
    if (!made->runner || (request->text && !made->request.text) ||
        (request->pattern && !made->request.pattern))
        status = SUFEX_NO_MEMORY;
    if (status == SUFEX_OK)
        made->runner->slide.positions = request->positions;
    if (status == SUFEX_OK && request->name)
        status = lesson_find(request->name, &made->chosen, failure);
    if (status == SUFEX_OK && request->name && (status = open_on(made, request)) != SUFEX_OK)
        failure_set(failure, "%s", made->notice.cause);
    if (status == SUFEX_OK && request->name)
        show_opening(made);
    if (status != SUFEX_OK) {
        player_free(made);
        *player = NULL;
    }
    return status;
}

void player_free(struct player *player)
{
    if (!player)
        return;
    free((char *)player->request.text);
    free((char *)player->request.pattern);
    runner_free(player->runner);
    buffer_free(&player->typed);
    free(player);
}

static bool keep_typed(struct player *player, struct bytes field)
{
    const bool kept = buffer_splice(&player->typed, 0, player->typed.length, field);
    return player_check(player, kept ? SUFEX_OK : SUFEX_NO_MEMORY);
}

static void start_editing(struct player *player, enum field_name name)
{
    const struct player_field *field =
        name == FIELD_TEXT ? &player->settings.text : &player->settings.pattern;
    if (field->length == 0 || !keep_typed(player, field_bytes(field)))
        return;
    player->editing = name;
    player->point = field->length;
    player->before = player->settings;
    player->step_before = player->step;
    player->playing = false;
}

bool player_editing(const struct player *player, struct bytes *field)
{
    if (field)
        *field = buffer_bytes(&player->typed);
    return player->editing != FIELD_NONE;
}

/* The last step follows the typing, so that its effect shows at once. */
void player_retype(struct player *player, struct bytes field, size_t point)
{
    if (player->editing == FIELD_NONE)
        return;
    if (!bytes_equal(field, buffer_bytes(&player->typed))) {
        if (!keep_typed(player, field))
            return;
        struct lesson_options options = current_options(&player->settings);
        const bool live = player->runner->lesson->live && player->editing == FIELD_PATTERN;
        options.earlier = live ? options.pattern : (struct bytes){0};
        *(player->editing == FIELD_TEXT ? &options.text : &options.pattern) =
            buffer_bytes(&player->typed);
        player->notice.cause[0] = '\0';
        if (start_lesson(player, options) == SUFEX_OK)
            player_go_to(player, SIZE_MAX);
    }
    player->point = MIN(point, field.length);
}

/* Sets what the lessons that are opened next get for a field. NULL leaves them their examples. */
static sufex_status offer(const char **field, const char *typed)
{
    free((char *)*field);
    *field = typed ? strdup(typed) : NULL;
    return typed && !*field ? SUFEX_NO_MEMORY : SUFEX_OK;
}

static void press_while_editing(struct player *player, int key)
{
    if (key == PRESS_ESCAPE) {
        player->editing = FIELD_NONE;
        player->notice.cause[0] = '\0';
        start_lesson(player, current_options(&player->before));
        player_go_to(player, player->step_before);
    } else if (key == PRESS_ENTER && !player->notice.cause[0]) {
        if (!player->runner->lesson->live || player->editing == FIELD_TEXT)
            player_go_to(player, 0);
        const char **field =
            player->editing == FIELD_TEXT ? &player->request.text : &player->request.pattern;
        player_check(player, offer(field, buffer_string(&player->typed)));
        player->editing = FIELD_NONE;
    }
}

static bool press_in_list(struct player *player, int key)
{
    const size_t last = lesson_count() - 1, chosen = player->chosen;
    if (key == PRESS_UP || key == 'k' || key == PRESS_PAGE_UP)
        player->chosen -= MIN(chosen, key == PRESS_PAGE_UP ? LIST_PAGE : 1U);
    else if (key == PRESS_DOWN || key == 'j' || key == PRESS_PAGE_DOWN)
        player->chosen = MIN(last, chosen + (key == PRESS_PAGE_DOWN ? LIST_PAGE : 1));
    else if (key == PRESS_HOME || key == PRESS_END)
        player->chosen = key == PRESS_HOME ? 0 : last;
    else if (key == PRESS_ENTER || key == PRESS_RIGHT || key == ' ')
        open_chosen(player);
    return key != PRESS_ESCAPE && key != 'q';
}

/* The keys that move through the steps. Page keys are what a presenter's remote sends, and < and >
 * are how the hints read without Unicode. */
static void press_to_move(struct player *player, int key)
{
    if (key == PRESS_RIGHT || key == '>' || key == PRESS_ENTER || key == PRESS_PAGE_DOWN)
        player_advance(player);
    else if (key == PRESS_LEFT || key == '<' || key == PRESS_BACKSPACE || key == PRESS_PAGE_UP)
        player_go_to(player, player->step - (player->step > 0));
    else if (key == PRESS_HOME || key == 'g')
        player_go_to(player, 0);
    else if (key == PRESS_END || key == 'G')
        player_go_to(player, SIZE_MAX);
    else
        return;
    player->playing = false;
}

static void press_to_change_input(struct player *player, int key)
{
    const struct lesson *lesson = player->runner->lesson;
    struct lesson_options options = current_options(&player->settings);
    if (key == '$' && lesson->text)
        options.sentinel = !options.sentinel;
    else if (key == 'k' && lesson->errors_max > 0)
        options.errors = (options.errors + 1) % (lesson->errors_max + 1);
    else if (key == 'e' && lesson->edits)
        options.edits = !options.edits;
    else
        return;
    start_lesson(player, options);
}

static void press_in_lesson(struct player *player, int key)
{
    switch (key) {
    case ' ':
        if (player->step + 1 == player->runner->steps)
            player_go_to(player, 0);
        player->playing = !player->playing && player->runner->steps > 1;
        break;
    case '+':
    case '=':
        player->speed = MIN(player->speed + 1, (int)COUNT_OF(DELAYS) - 1);
        break;
    case '-':
        player->speed = MAX(player->speed - 1, 0);
        break;
    case PRESS_UP:
    case PRESS_DOWN:
        player->pan_row += key == PRESS_UP ? -PAN_ROWS : PAN_ROWS;
        break;
    case '[':
    case ']':
        player->pan_column += key == '[' ? -PAN_COLUMNS : PAN_COLUMNS;
        break;
    case 't':
    case 'p':
        start_editing(player, key == 't' ? FIELD_TEXT : FIELD_PATTERN);
        break;
    case 'r':
        offer(&player->request.text, NULL);
        offer(&player->request.pattern, NULL);
        player->request = (struct lesson_request){0};
        open_on(player, &player->request);
        break;
    case '?':
        player->page = PAGE_KEYS;
        player->playing = false;
        break;
    case 'i':
        show_opening(player);
        break;
    case 'c':
        player->code_toggled = !player->code_toggled;
        player->follow = true;
        break;
    case 'l':
        player->runner->slide.positions = !player->runner->slide.positions;
        player->follow = true;
        break;
    case 'a':
        player->quiz.on = !player->quiz.on;
        break;
    case PRESS_ESCAPE:
        player->page = PAGE_LIST;
        player->playing = false;
        break;
    default:
        press_to_move(player, key);
        press_to_change_input(player, key);
    }
}

/* The keys that go forward turn the page, and the others act as they do on a step. */
static void press_on_opening(struct player *player, int key)
{
    if (key == PRESS_UP || key == PRESS_DOWN) {
        player->opening_top += key == PRESS_UP ? -PAN_ROWS : PAN_ROWS;
        return;
    }
    player->page = PAGE_STEPS;
    if (key != PRESS_RIGHT && key != '>' && key != PRESS_ENTER && key != PRESS_PAGE_DOWN &&
        key != ' ' && key != 'i')
        press_in_lesson(player, key);
}

/* Letters are the answer, so the arrows pan in all four directions. */
static void press_while_asked(struct player *player, int key)
{
    if (key == PRESS_UP || key == PRESS_DOWN)
        press_in_lesson(player, key);
    else if (key == PRESS_LEFT || key == PRESS_RIGHT)
        press_in_lesson(player, key == PRESS_LEFT ? '[' : ']');
    else
        quiz_press(player, key);
}

bool player_press(struct player *player, int key)
{
    if (player->editing != FIELD_NONE) {
        press_while_editing(player, key);
        return true;
    }
    player->notice.cause[0] = '\0';
    if (player->quiz.asking) {
        press_while_asked(player, key);
        return true;
    }
    if (player->page == PAGE_LIST)
        return press_in_list(player, key);
    if (player->page == PAGE_KEYS)
        player->page = PAGE_STEPS;
    else if (player->page == PAGE_OPENING)
        press_on_opening(player, key);
    else
        press_in_lesson(player, key);
    return key != 'q';
}

int player_step_delay(const struct player *player)
{
    return DELAYS[player->speed];
}

int player_delay(const struct player *player)
{
    return player->playing ? player_step_delay(player) : -1;
}

void player_tick(struct player *player)
{
    if (!player->playing)
        return;
    player_advance(player);
    player->playing = !player->quiz.asking && player->step + 1 < player->runner->steps;
}
