/* The encoding and format of each file. Many files have few forms between them. */
#include <string.h>

#include "text/internal.h"

static bool are_equal(const struct file_form *a, const struct file_form *b)
{
    return strcmp(a->encoding, b->encoding) == 0 && strcmp(a->format, b->format) == 0 &&
           a->guessed == b->guessed;
}

void forms_note(struct document *document, size_t first, size_t count, const struct file_form *form)
{
    pthread_mutex_lock(&document->lock);
    size_t number = 0;
    while (number < document->form_count && !are_equal(&document->forms[number], form))
        number++;
    if (number == document->form_count && number < FORMS_MAX)
        document->forms[document->form_count++] = *form;
    for (size_t i = first; i < first + count; i++)
        document->files[i].form = (uint8_t)(number < FORMS_MAX ? number + 1 : 0);
    pthread_mutex_unlock(&document->lock);
}

struct file_form document_file_form(const struct document *document, size_t file)
{
    const struct document_info info = document_info(document);
    struct file_form form = {.guessed = false};
    if (strcmp(info.encoding, "mixed") != 0) {
        memcpy(form.encoding, info.encoding, sizeof form.encoding);
        form.guessed = info.guessed;
    }
    if (strcmp(info.format, "mixed") != 0)
        memcpy(form.format, info.format, sizeof form.format);
    pthread_mutex_t *lock = (pthread_mutex_t *)&document->lock;
    pthread_mutex_lock(lock);
    if (document_file(document, file)->form)
        form = document->forms[document_file(document, file)->form - 1];
    pthread_mutex_unlock(lock);
    return form;
}
