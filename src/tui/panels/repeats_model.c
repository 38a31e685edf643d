/* The job behind the repeats panel, and its results as a file. */
#include "tui/panels/repeats_model.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "draw/export.h"
#include "draw/quote.h"
#include "tui/panels/parts.h"

static const uint32_t COUNTS[REPEATS_THRESHOLDS] = {2, 3, 4, 5, 10, 100, 1000, 10000};
static const uint32_t LENGTHS[REPEATS_THRESHOLDS] = {1, 2, 4, 8, 12, 20, 50, 100};

static sufex_status work(void *data, struct task *task, struct failure *failure)
{
    (void)failure;
    struct repeats_model *model = data;
    return survey_run(&model->survey, model->document, model->segment, task);
}

static void dispose(void *data)
{
    struct repeats_model *model = data;
    survey_free(&model->survey);
    segment_release(model->segment);
    folded_release(model->folded);
    free(model);
}

struct job *repeats_model_start(const struct panel_input *input, struct segment *segment)
{
    struct repeats_model *model = calloc(1, sizeof *model);
    if (!model)
        return NULL;
    model->document = input->document;
    model->segment = segment_retain(segment);
    model->folded = folded_retain(input->segments->folded);
    for (size_t i = 0; i < REPEATS_THRESHOLDS; i++) {
        model->lists[i] = (struct repeat_list){.min_count = COUNTS[i], .top = REPEATS_LIST_MAX};
        model->lists[REPEATS_THRESHOLDS + i] = (struct repeat_list){
            .min_length = LENGTHS[i], .top = REPEATS_LIST_MAX, .by_count = true};
    }
    const bool two = document_info(input->document).files == 2;
    model->survey = (struct survey){
        .characters = forest_of(input->document, input->segments).characters,
        .split = two ? survey_second_file(input->document) : 0,
        .lists = model->lists,
        .list_count = COUNT_OF(model->lists),
    };
    return job_start(input->jobs, work, model, dispose);
}

sufex_status repeats_model_save(const struct repeats_model *model, const struct repeat_list *list,
                                const struct panel_input *input, const char *format, FILE *file)
{
    const struct survey *survey = &model->survey;
    const bool json = strcmp(format, "json") == 0;
    struct buffer text = {0};
    buffer_printf(&text,
                  json ? "{\"start\": %" PRIu64 ", \"end\": %" PRIu64
                         ", \"distinct-substrings\": %" PRIu64
                         ", \"shortest-unique-length\": %" PRIu64 ", \"repeats\": ["
                       : "# bytes [%" PRIu64 ", %" PRIu64 "): %" PRIu64
                         " distinct substrings, the shortest unique of length %" PRIu64,
                  model->segment->span.start, model->segment->span.end, survey->distinct,
                  span_length(survey->shortest_unique));
    for (size_t i = 0; i < list->count; i++) {
        const struct repeat *repeat = &list->items[i];
        buffer_printf(&text,
                      json ? "%s\n  {\"length\": %" PRIu64 ", \"count\": %" PRIu64 ", \"text\": "
                           : "%s\n%" PRIu64 "\t%" PRIu64 "\t",
                      json && i > 0 ? "," : "", span_length(repeat->span), repeat->count);
        (json ? quote_json : quote_field)(&text, part_bytes(input, part_clip(input, repeat->span)));
        buffer_printf(&text, "%s", json ? "}" : "");
    }
    buffer_printf(&text, json ? "\n]}\n" : "\n");
    return export_finish(&text, file);
}
