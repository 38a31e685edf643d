/* The formats of common: a table with tabs or as CSV, JSON Lines and PAF. */
#include "cli/passage_listing.h"

#include <inttypes.h>
#include <string.h>

#include "cli/places.h"
#include "draw/export.h"
#include "draw/quote.h"
#include "draw/table.h"

/* In PAF, this quality of a mapping stands for none. */
#define PAF_NO_QUALITY 255

struct passage_scratch {
    struct locator at[2];
    struct buffer places[2];
    bool failed;
};

struct printed_passages {
    const struct options *options;
    const struct comparison *comparison;
    const struct passage_list *list;
    struct passage_scratch *scratch;
    bool csv;
};

static const char *strand_of(const struct passage *passage)
{
    return passage->reverse ? "-" : "+";
}

static void read_row(const void *source, size_t row, union table_value values[TABLE_COLUMNS_MAX])
{
    const struct printed_passages *printed = source;
    const struct passage *passage = &printed->list->items[row];
    struct passage_scratch *scratch = printed->scratch;
    values++->count = passage->length;
    for (size_t side = 0; side < 2; side++, values++) {
        values->count = passage->spans[side].start;
        if (!printed->options->places)
            continue;
        buffer_clear(&scratch->places[side]);
        locator_move(&scratch->at[side], passage->spans[side].start);
        locator_append(&scratch->at[side], &scratch->places[side]);
        scratch->failed |= scratch->places[side].failed;
        values->text = buffer_bytes(&scratch->places[side]);
    }
    /* A spreadsheet would take a sign for the start of a formula. */
    if (printed->options->match.both_strands)
        values++->text = bytes_of(!printed->csv      ? strand_of(passage)
                                  : passage->reverse ? "reverse"
                                                     : "forward");
    if (printed->options->join.given)
        values++->decimal = passage_identity(passage) / 100.0;
    values->text = passage_text(printed->comparison, printed->list, passage);
}

static sufex_status print_table(const struct printed_passages *printed)
{
    const struct options *options = printed->options;
    const enum column_kind place = options->places ? COLUMN_TEXT : COLUMN_COUNT;
    struct table table = {.row_count = printed->list->count, .read = read_row, .source = printed};
    table_add_column(&table, (struct table_column){.key = "length", .kind = COLUMN_COUNT});
    table_add_column(&table, (struct table_column){.key = "a", .kind = place});
    table_add_column(&table, (struct table_column){.key = "b", .kind = place});
    if (options->match.both_strands)
        table_add_column(&table, (struct table_column){.key = "strand", .kind = COLUMN_TEXT});
    if (options->join.given)
        table_add_column(&table, (struct table_column){.key = "identity", .kind = COLUMN_DECIMAL});
    table_add_column(&table, (struct table_column){.key = "text", .kind = COLUMN_TEXT});
    return table_print(&table, printed->csv ? "csv" : "tsv", stdout);
}

static void put_json(const struct printed_passages *printed, const struct passage *passage,
                     struct buffer *line)
{
    buffer_printf(line, "{\"length\":%" PRIu64 ",\"strand\":\"%s\"", passage->length,
                  strand_of(passage));
    if (printed->options->join.given)
        buffer_printf(line, ",\"identical\":%" PRIu64 ",\"identity\":%u.%02u", passage->identical,
                      passage_identity(passage) / 100, passage_identity(passage) % 100);
    for (size_t side = 0; side < 2; side++) {
        buffer_printf(line, ",\"%c\":{", "ab"[side]);
        locator_append_json(&printed->scratch->at[side], passage->spans[side], line);
        buffer_printf(line, "}");
    }
    buffer_printf(line, ",\"text\":");
    quote_json(line, passage_text(printed->comparison, printed->list, passage));
    buffer_printf(line, "}\n");
}

/* A sequence's name and length, and the span in it. */
static void put_paf_side(struct locator *at, struct span span, struct buffer *line)
{
    locator_move(at, span.start);
    quote_field(line, bytes_of(*locator_name(at) ? locator_name(at) : "*"));
    buffer_printf(line, "\t%" PRIu64 "\t%" PRIu64 "\t%" PRIu64 "\t", span_length(at->record.span),
                  at->column - 1, at->column - 1 + span_length(span));
}

/* The first operand is the target and the second the query, as with minimap2. */
static void put_paf(const struct printed_passages *printed, const struct passage *passage,
                    struct buffer *line)
{
    put_paf_side(&printed->scratch->at[1], passage->spans[1], line);
    buffer_printf(line, "%s\t", strand_of(passage));
    put_paf_side(&printed->scratch->at[0], passage->spans[0], line);
    buffer_printf(line, "%" PRIu64 "\t%" PRIu64 "\t%d\n", passage->identical, passage->length,
                  PAF_NO_QUALITY);
}

static sufex_status print_lines(const struct printed_passages *printed)
{
    struct buffer output = {0};
    for (size_t i = 0; i < printed->list->count && export_drain(&output, stdout); i++)
        (printed->options->json ? put_json : put_paf)(printed, &printed->list->items[i], &output);
    return export_finish(&output, stdout);
}

sufex_status print_passages(const struct options *options, const struct compared_text texts[2],
                            const struct comparison *comparison, const struct passage_list *list)
{
    struct passage_scratch scratch = {
        .at = {locator_of(texts[0].document), locator_of(texts[1].document)}};
    const bool csv = options->csv || (options->format && strcmp(options->format, "csv") == 0);
    const struct printed_passages printed = {options, comparison, list, &scratch, csv};
    const sufex_status status =
        options->json || options->paf ? print_lines(&printed) : print_table(&printed);
    for (size_t side = 0; side < 2; side++) {
        locator_free(&scratch.at[side]);
        buffer_free(&scratch.places[side]);
    }
    return scratch.failed ? SUFEX_NO_MEMORY : status;
}
