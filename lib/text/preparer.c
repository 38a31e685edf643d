/* Prepares again only the text between the checkpoints around an edit. */
#include "text/preparer.h"

#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"
#include "text/decode/compose.h"

#define CHECKPOINT_BYTES 1024

void preparer_free(struct preparer *preparer)
{
    free(preparer->checkpoints);
    buffer_free(&preparer->part);
    buffer_free(&preparer->inserted);
}

/* Preparing joins only CR with LF, and a character with its marks. So this reads no more than the
 * byte before `at` and the character there. */
static bool can_cut(struct bytes text, size_t at)
{
    return text.data[at - 1] != '\r' && !utf8_continues(text.data[at]) &&
           !compose_joins((struct bytes){text.data + at, text.length - at});
}

/* Prepares `typed` from checkpoint `first` up to `end` into `inserted`, and writes the checkpoints
 * after `first`, for which there is room. Returns the number of the last, or 0 without memory. */
static size_t prepare_from(struct preparer *preparer, const struct document *document,
                           struct bytes typed, size_t first, size_t end)
{
    struct checkpoint at = preparer->checkpoints[first];
    size_t last = first;
    buffer_clear(&preparer->inserted);
    do {
        size_t cut =
            end - at.typed < 2 * (size_t)CHECKPOINT_BYTES ? end : at.typed + CHECKPOINT_BYTES;
        while (cut < end && !can_cut(typed, cut))
            cut++;
        if (document_prepare(document, (struct bytes){typed.data + at.typed, cut - at.typed},
                             preparer->regex, &preparer->part) != SUFEX_OK ||
            !buffer_append(&preparer->inserted, preparer->part.data, preparer->part.length))
            return 0;
        at = (struct checkpoint){cut, at.prepared + preparer->part.length};
        preparer->checkpoints[++last] = at;
    } while (at.typed < end);
    return last;
}

static bool translate(struct preparer *preparer, const struct document *document,
                      struct bytes typed, struct bytes prepared, struct edit *edit)
{
    const size_t room = edit->inserted.length / CHECKPOINT_BYTES + 1;
    size_t first = 0;
    while (first + 2 < preparer->count &&
           preparer->checkpoints[first + 1].typed + UTF8_MAX <= edit->position)
        first++;
    size_t last = first + 1;
    while (last + 1 < preparer->count &&
           preparer->checkpoints[last].typed <= edit->position + edit->removed)
        last++;
    const struct checkpoint from = preparer->checkpoints[first], to = preparer->checkpoints[last];
    const size_t end = to.typed - edit->removed + edit->inserted.length;

    /* The later checkpoints wait past the room that the new ones may need. */
    const size_t later = preparer->count - last - 1;
    const size_t waiting = first + 1 + room + (to.typed - from.typed) / CHECKPOINT_BYTES + 1;
    if (!ARRAY_RESERVE(preparer->checkpoints, preparer->capacity, waiting + later))
        return false;
    struct checkpoint *checkpoints = preparer->checkpoints;
    memmove(checkpoints + waiting, checkpoints + last + 1, later * sizeof *checkpoints);
    last = prepare_from(preparer, document, typed, first, end);
    if (!last)
        return false;
    for (size_t i = 0; i < later; i++)
        checkpoints[last + 1 + i] = (struct checkpoint){
            checkpoints[waiting + i].typed - to.typed + end,
            checkpoints[waiting + i].prepared - to.prepared + checkpoints[last].prepared};
    preparer->count = last + 1 + later;

    /* Only the text around the edit is trimmed away, so that a kill stays the text that was cut. */
    const struct bytes before = {prepared.data + from.prepared, to.prepared - from.prepared};
    const struct bytes after = buffer_bytes(&preparer->inserted);
    const struct edit trimmed = bytes_equal(before, after)
                                    ? (struct edit){.inserted = bytes_of("")}
                                    : edit_between(before, after, edit->position - from.typed,
                                                   to.typed - edit->position - edit->removed);
    edit->position = from.prepared + trimmed.position;
    edit->removed = trimmed.removed;
    edit->inserted = trimmed.inserted;
    return true;
}

sufex_status preparer_edit(struct preparer *preparer, const struct document *document, bool regex,
                           struct bytes typed, struct bytes prepared, struct edit *edit)
{
    /* A document that is still arriving may turn out to be sequences, or to hold U as well as T. */
    const bool kind_known = document_length(document) > 0;
    const struct document_info info = document_info(document);
    preparer->renewed = !preparer->count || regex != preparer->regex ||
                        kind_known != preparer->kind_known || info.alphabet != preparer->alphabet ||
                        info.spelling != preparer->spelling;
    if (preparer->renewed) {
        if (!ARRAY_RESERVE(preparer->checkpoints, preparer->capacity, 2))
            return SUFEX_NO_MEMORY;
        preparer->checkpoints[0] = (struct checkpoint){0, 0};
        preparer->checkpoints[1] = (struct checkpoint){0, prepared.length};
        preparer->count = 2;
        preparer->regex = regex;
        preparer->kind_known = kind_known;
        preparer->alphabet = info.alphabet;
        preparer->spelling = info.spelling;
        edit->position = edit->removed = 0;
        edit->inserted = typed;
    } else if (edit_is_empty(*edit)) {
        edit->position = 0;
        return SUFEX_OK;
    }
    if (translate(preparer, document, typed, prepared, edit))
        return SUFEX_OK;
    preparer_forget(preparer);
    return SUFEX_NO_MEMORY;
}
