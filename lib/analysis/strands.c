/* Writes each record forwards, and then each backwards from the last. */
#include "analysis/strands.h"

#include "search/query/residues.h"
#include "text/internal.h"

/* What is written for each byte, on the + strand and on the other. A byte that is no code for a
 * base is its own complement. The text's T and U become one letter, so that the two tables agree.
 */
static void spell_strands(enum spelling_of_t spelling, uint8_t written[2][256])
{
    for (size_t byte = 0; byte < 256; byte++) {
        const struct residue_code *code = residue_code((uint32_t)byte, ALPHABET_DNA);
        const bool paired = code && (code->code != 'U' || spelling != SPELLED_NEVER);
        written[0][byte] = (uint8_t)byte;
        written[1][byte] =
            (uint8_t)(paired ? byte - (size_t)code->code + (size_t)code->complement : byte);
    }
    for (size_t strand = 0; strand < 2; strand++)
        respell(written[strand], 256, spelling == SPELLED_BOTH ? SPELLED_T : spelling);
}

static sufex_status add_record(struct document *both, const struct document *real, size_t number,
                               bool reverse, const uint8_t written[256])
{
    const struct record record = document_record(real, number);
    const position_t length = span_length(record.span);
    struct arena *arena = &both->tables[TABLE_TEXT];
    sufex_status status = records_begin(both, record.file);
    if (status == SUFEX_OK)
        status = arena_grow(arena, length);
    if (status != SUFEX_OK)
        return status;
    const uint8_t *text = document_bytes(real) + record.span.start;
    for (position_t at = 0; at < length; at++)
        arena->bytes[arena->used + at] = written[text[reverse ? length - 1 - at : at]];
    arena->used += length;
    return SUFEX_OK;
}

sufex_status strands_document(const struct document *real, struct task *task,
                              struct document **result)
{
    const struct document_info info = document_info(real);
    uint8_t written[2][256];
    spell_strands(info.spelling, written);
    sufex_status status = document_open_like(real, result);
    for (size_t i = 0; i < 2 * info.records && status == SUFEX_OK; i++) {
        const bool reverse = i >= info.records;
        status = add_record(*result, real, reverse ? 2 * info.records - 1 - i : i, reverse,
                            written[reverse]);
    }
    return status == SUFEX_OK ? document_publish(*result, task) : status;
}
