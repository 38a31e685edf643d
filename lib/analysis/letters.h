/* Whether a text can be analysed character by character, and whether that differs from bytes. */
#ifndef ANALYSIS_LETTERS_H
#define ANALYSIS_LETTERS_H

#include "base/task.h"
#include "base/utf8.h"

enum letters {
    LETTERS_ASCII,
    LETTERS_UTF8,  /* valid, and not all ASCII */
    LETTERS_BYTES, /* anything else; also the answer once cancelled */
};

static inline enum letters letters_of(struct bytes text, const struct task *task)
{
    enum letters letters = LETTERS_ASCII;
    for (size_t at = 0; at < text.length;) {
        const struct character next = utf8_first(text.data + at, text.length - at);
        if (next.code >= UTF8_STRAY || task_cancelled(task))
            return LETTERS_BYTES;
        if (next.length > 1)
            letters = LETTERS_UTF8;
        at += next.length;
    }
    return letters;
}

#endif
