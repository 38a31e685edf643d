/* Picks the rows of the repeats panel. */
#include "tui/panels/repeats_table.h"

#include <string.h>

#include "base/utf8.h"
#include "tui/panels/parts.h"

/* Rows are compared by this much of their beginnings. */
#define COMPARED_BYTES 128

#define TEXT_COLUMNS 26

static struct bytes text_of(const struct document *document, struct span span, size_t most)
{
    const uint8_t *text = document_bytes(document) + span.start;
    return (struct bytes){text, utf8_start(text, span_length(span), most)};
}

static void read_row(const void *source, size_t row, union table_value values[TABLE_COLUMNS_MAX])
{
    const struct repeats_table *rows = source;
    const struct repeat *repeat = &rows->items[row];
    values[REPEATS_LENGTH].count = span_length(repeat->span);
    values[REPEATS_COUNT].count = repeat->count;
    values[REPEATS_TEXT].text = text_of(rows->document, repeat->span, CHOICE_BYTES_MAX);
}

/* Only scripts of one or two bytes a letter are taken to put spaces between their words. */
static bool is_spaced_letter(const uint8_t *text, position_t length, position_t at)
{
    at = utf8_start(text, length, at);
    const struct character letter = utf8_first(text + at, length - at);
    return letter.length <= 2 && match_in_word(&(struct match_options){0}, letter.code);
}

static bool cuts_word(const struct document *document, position_t at)
{
    const uint8_t *text = document_bytes(document);
    const position_t length = document_length(document);
    return at > 0 && at < length && is_spaced_letter(text, length, at - 1) &&
           is_spaced_letter(text, length, at);
}

/* From the first letter to the last. */
static struct bytes trimmed(struct bytes text)
{
    size_t start = text.length, end = text.length;
    for (size_t at = 0; at < text.length;) {
        const struct character next = utf8_first(text.data + at, text.length - at);
        if (match_in_word(&(struct match_options){0}, next.code)) {
            start = MIN(start, at);
            end = at + next.length;
        }
        at += next.length;
    }
    return (struct bytes){text.data + start, end - start};
}

static bool holds(struct bytes whole, struct bytes part)
{
    return memmem(whole.data, whole.length, part.data, part.length) != NULL;
}

static void pick_whole(struct repeats_table *rows, const struct repeat_list *list)
{
    struct bytes kept[REPEATS_LIST_MAX];
    size_t count = 0;
    for (size_t i = 0; i < rows->list.count; i++) {
        const struct span span = list->items[i].span;
        const struct bytes text = trimmed(text_of(rows->document, span, COMPARED_BYTES));
        bool fragment = text.length == 0 || cuts_word(rows->document, span.start) ||
                        cuts_word(rows->document, span.end);
        for (size_t above = 0; above < count && !fragment; above++)
            fragment = holds(kept[above], text) || holds(text, kept[above]);
        if (!fragment) {
            kept[count] = text;
            rows->items[count++] = list->items[i];
        }
    }
    rows->list.count = count;
}

void repeats_table_fill(struct repeats_table *rows, const struct document *document,
                        const struct repeat_list *list, bool hide_fragments)
{
    rows->document = document;
    rows->list = *list;
    rows->list.items = rows->items;
    rows->list.count = MIN(list->count, REPEATS_LIST_MAX);
    for (size_t i = 0; i < rows->list.count; i++)
        rows->items[i] = list->items[i];
    if (hide_fragments)
        pick_whole(rows, list);
    rows->table = (struct table){
        {{"length", "bytes", COLUMN_COUNT, .sortable = true, .excess = 1},
         {"count", "times", COLUMN_COUNT, .sortable = true},
         {"text", "maximal repeat", .kind = COLUMN_TEXT}},
        .column_count = REPEATS_TEXT + 1,
        .row_count = rows->list.count,
        .read = read_row,
        .source = rows,
        .text_columns = TEXT_COLUMNS,
        .sorted_by = list->by_count ? REPEATS_COUNT : REPEATS_LENGTH,
    };
}
