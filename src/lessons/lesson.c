/* The table of lessons, chapter by chapter. */
#include "lessons/lesson.h"

#include <string.h>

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

sufex_status lesson_find(const char *name, size_t *number, struct failure *failure)
{
    const struct lesson *lesson;
    for (*number = 0; (lesson = lesson_at(*number, NULL)); ++*number)
        if (strcmp(lesson->name, name) == 0)
            return SUFEX_OK;
    return FAIL(failure, SUFEX_INVALID, "there is no lesson '%s'; 'sufex lesson --list' names them",
                name);
}
