/* Builds full arrays on demand, beside a compact index. */
#include "tui/panels/suffix_arrays.h"

#include <stdlib.h>

#include "base/memory.h"
#include "tui/panels/parts.h"

/* A text that has grown by this share is sorted again. */
#define GROWTH_SHARE 8

struct part_build {
    const uint8_t *text;
    struct span span;
    struct segment *segment;
    struct folded_text *folded; /* retained, if that is the text */
};

static sufex_status build_part(void *data, struct task *task, struct failure *failure)
{
    (void)failure;
    struct part_build *build = data;
    return array_part_build(NULL, build->text, build->span, task, &build->segment);
}

static void free_build(void *data)
{
    struct part_build *build = data;
    segment_release(build->segment);
    folded_release(build->folded);
    free(data);
}

size_t suffix_arrays_count(struct suffix_arrays *arrays, const struct panel_input *input)
{
    if (!segments_compact(input->segments)) {
        suffix_arrays_close(arrays);
        return MAX(segments_count(input->segments), 1);
    }
    const position_t length = document_length(input->document), planned = arrays->parts.length;
    if (length > planned + planned / GROWTH_SHARE) {
        const uint64_t memory = memory_available() / 2;
        job_drop(&arrays->job);
        arrays->parts =
            array_parts_plan(length, input->memory ? MIN(input->memory, memory) : memory);
    }
    return MAX(arrays->parts.count, 1);
}

struct segment *suffix_arrays_get(struct suffix_arrays *arrays, const struct panel_input *input,
                                  size_t number)
{
    number %= suffix_arrays_count(arrays, input);
    if (!segments_compact(input->segments))
        return input->segments->items[number];
    if (number != arrays->number)
        job_drop(&arrays->job);
    arrays->number = number;
    struct part_build *build = !arrays->job && arrays->parts.count ? malloc(sizeof *build) : NULL;
    if (build) {
        const uint8_t *text = document_bytes(input->document);
        *build = (struct part_build){text, array_part(arrays->parts, text, number), NULL,
                                     folded_retain(input->segments->folded)};
        arrays->job = job_start(input->jobs, build_part, build, free_build);
    }
    if (!arrays->job || !job_done(arrays->job) || job_status(arrays->job) != SUFEX_OK)
        return NULL;
    return ((struct part_build *)job_data(arrays->job))->segment;
}

void suffix_arrays_explain(const struct suffix_arrays *arrays, struct canvas canvas)
{
    if (arrays->job && !job_done(arrays->job))
        part_progress(canvas, "working: sorting the suffixes", MAX(job_progress(arrays->job), 1));
    else
        canvas_paragraph(canvas, 0, STYLE_DIM,
                         "This panel needs a full suffix array, and there is no memory for one. "
                         "Close other programs or raise --memory, and open the panel again.");
}

void suffix_arrays_note(struct suffix_arrays *arrays, const struct panel_input *input,
                        size_t number, struct panel_caption *caption)
{
    const size_t count = suffix_arrays_count(arrays, input);
    if (count > 1)
        part_note(caption, "segment %zu of %zu only", number % count + 1, count);
    struct panel_input seen = *input;
    seen.segments = arrays->parts.length ? &(struct segments){.covered = arrays->parts.length}
                                         : input->segments;
    part_note_scope(caption, &seen);
}

void suffix_arrays_close(struct suffix_arrays *arrays)
{
    job_drop(&arrays->job);
    *arrays = (struct suffix_arrays){0};
}
