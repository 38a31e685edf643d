/* Any text and pattern are refused with a cause, or else the lesson can be played and exported.
 * The first byte chooses the lesson and the second its options. Then come the text, the pattern and
 * the keys for the player, each up to a NUL. */
#include <locale.h>
#include <string.h>

#include "fuzz/require.h"
#include "fuzz/targets.h"
#include "lessons/export/export.h"
#include "lessons/lesson.h"

#define KEYS_MAX 12

static void play(const struct lesson_request *request, const char *keys)
{
    struct player *player;
    require(player_create(request, &player, NULL) == SUFEX_OK);
    struct canvas canvas = canvas_create(24, 80);
    int row, column;
    for (size_t i = 0; i < KEYS_MAX && keys[i] && player_press(player, (uint8_t)keys[i]); i++) {
        struct bytes field;
        if (player_editing(player, &field))
            player_retype(player, bytes_of(keys + i + 1), 0);
        canvas_clear(canvas);
        player_draw(player, canvas, &row, &column);
    }
    canvas_free(&canvas);
    player_free(player);
}

int fuzz_lesson(const uint8_t *data, size_t size)
{
    if (size < 2)
        return 0;
    setlocale(LC_CTYPE, "C.UTF-8");
    struct buffer words = {0}, page = {0};
    require(buffer_append(&words, data + 2, size - 2) && buffer_append(&words, "\0\0", 2));
    const char *text = (const char *)words.data, *pattern = text + strlen(text) + 1;
    const struct lesson *lesson = lesson_at(data[0] % lesson_count(), NULL);
    const struct lesson_request request = {
        lesson->name,          *text ? text : NULL,      *pattern ? pattern : NULL,
        .errors = data[1] & 3, .sentinel = data[1] & 4,  .edits = data[1] & 8,
        .quiz = data[1] & 16,  .positions = data[1] & 32};
    struct failure failure = {""};
    if (lesson_export(&request, (struct lesson_export){.format = LESSON_SVG}, &page, &failure) ==
        SUFEX_OK)
        play(&request, pattern + strlen(pattern) + 1);
    else
        require(failure.cause[0]);
    require(!strstr(buffer_string(&page), "<script") &&
            !memchr(buffer_string(&page), '\033', page.length));
    buffer_free(&words);
    buffer_free(&page);
    return 0;
}
