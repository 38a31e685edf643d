/* The table of lessons, chapter by chapter. */
#include "lessons/lesson.h"

#include <ctype.h>
#include <string.h>

/* A shorter name that no lesson has is in too many titles to suggest any. */
#define TOPIC_BYTES_MIN 3

static const struct chapter *const CHAPTERS[] = {
    &MATCHING_CHAPTER,     &SORTING_CHAPTER,     &SEARCHING_CHAPTER, &STRUCTURES_CHAPTER,
    &APPLICATIONS_CHAPTER, &COMPRESSION_CHAPTER, &DYNAMIC_CHAPTER,
};

const struct lesson *lesson_at(size_t number, const struct chapter **chapter)
{
    for (size_t i = 0; i < COUNT_OF(CHAPTERS); i++) {
        for (const struct lesson *lesson = CHAPTERS[i]->lessons; lesson->name; lesson++) {
            if (number-- > 0)
                continue;
            if (chapter)
                *chapter = CHAPTERS[i];
            return lesson;
        }
    }
    return NULL;
}

size_t lesson_count(void)
{
    size_t count = 0;
    while (lesson_at(count, NULL))
        count++;
    return count;
}

bool lesson_needs(const struct lesson *lesson, const struct lesson *other)
{
    if (!lesson->guide->needs)
        return false;
    for (struct bytes needs = bytes_of(lesson->guide->needs), name; next_word(&needs, &name);)
        if (bytes_equal(name, bytes_of(other->name)))
            return true;
    return false;
}

const struct chapter *chapter_at(size_t number)
{
    return number < COUNT_OF(CHAPTERS) ? CHAPTERS[number] : NULL;
}

bool chapter_needs(const struct chapter *chapter, const struct chapter *other)
{
    for (const struct lesson *lesson = chapter->lessons; chapter != other && lesson->name; lesson++)
        for (const struct lesson *earlier = other->lessons; earlier->name; earlier++)
            if (lesson_needs(lesson, earlier))
                return true;
    return false;
}

/* Whether `text` has `words`, in any case and with hyphens for spaces. */
static bool mentions(const char *text, const char *words)
{
    for (; *text; text++) {
        size_t at = 0;
        while (words[at] &&
               (tolower((unsigned char)words[at]) == tolower((unsigned char)text[at]) ||
                (words[at] == '-' && text[at] == ' ')))
            at++;
        if (!words[at])
            return true;
    }
    return false;
}

sufex_status lesson_find(const char *name, size_t *number, struct failure *failure)
{
    const struct lesson *lesson;
    for (*number = 0; (lesson = lesson_at(*number, NULL)); ++*number)
        if (strcmp(lesson->name, name) == 0)
            return SUFEX_OK;
    struct buffer related = {0};
    for (size_t i = 0; strlen(name) >= TOPIC_BYTES_MIN && (lesson = lesson_at(i, NULL)); i++)
        if (mentions(lesson->name, name) || mentions(lesson->title, name))
            buffer_printf(&related, "%s%s", related.length ? ", " : "try ", lesson->name);
    const sufex_status status =
        FAIL(failure, SUFEX_INVALID, "there is no lesson '%s'; %s", name,
             related.length && !related.failed ? buffer_string(&related)
                                               : "'sufex lesson --list' names them");
    buffer_free(&related);
    return status;
}
