/* The job behind the repeats panel, and its results as a file. */
#include "tui/panels/repeats_model.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "draw/export.h"
#include "draw/quote.h"
#include "tui/panels/parts.h"

static const uint32_t COUNTS[CENSUS_THRESHOLDS] = {2, 3, 4, 5, 10, 100, 1000, 10000};
static const uint32_t LENGTHS[CENSUS_THRESHOLDS] = {1, 2, 4, 8, 12, 20, 50, 100};

static sufex_status work(void *data, struct task *task, struct failure *failure)
{
    (void)failure;
    struct census *census = data;
    return survey_run(&census->survey, census->document, census->segment, task);
}

static void dispose(void *data)
{
    struct census *census = data;
    survey_free(&census->survey);
    segments_release(census->segments);
    free(census);
}

struct job *census_start(const struct scene *scene, const struct segment *segment)
{
    struct census *census = calloc(1, sizeof *census);
    if (!census)
        return NULL;
    census->document = scene->document;
    census->segments = segments_retain(scene->segments);
    census->segment = segment;
    for (size_t i = 0; i < CENSUS_THRESHOLDS; i++) {
        census->lists[i] = (struct repeat_list){.min_count = COUNTS[i], .top = CENSUS_LIST_MAX};
        census->lists[CENSUS_THRESHOLDS + i] = (struct repeat_list){
            .min_length = LENGTHS[i], .top = CENSUS_LIST_MAX, .by_count = true};
    }
    const bool two = document_info(scene->document).files == 2;
    census->survey = (struct survey){
        .characters = forest_of(scene->document, scene->segments).characters,
        .split = two ? survey_second_file(scene->document) : 0,
        .lists = census->lists,
        .list_count = COUNT_OF(census->lists),
    };
    return job_start(scene->jobs, work, census, dispose);
}

sufex_status census_save(const struct census *census, const struct repeat_list *list,
                         const struct scene *scene, const char *format, FILE *file)
{
    const struct survey *survey = &census->survey;
    const bool json = strcmp(format, "json") == 0;
    struct buffer text = {0};
    buffer_printf(&text,
                  json ? "{\"start\": %" PRIu64 ", \"end\": %" PRIu64
                         ", \"distinct-substrings\": %" PRIu64
                         ", \"shortest-unique-length\": %" PRIu64 ", \"repeats\": ["
                       : "# bytes [%" PRIu64 ", %" PRIu64 "): %" PRIu64
                         " distinct substrings, the shortest unique of length %" PRIu64,
                  census->segment->span.start, census->segment->span.end, survey->distinct,
                  span_length(survey->shortest_unique));
    for (size_t i = 0; i < list->count; i++) {
        const struct repeat *repeat = &list->items[i];
        buffer_printf(&text,
                      json ? "%s\n  {\"length\": %" PRIu64 ", \"count\": %" PRIu64 ", \"text\": "
                           : "%s\n%" PRIu64 "\t%" PRIu64 "\t",
                      json && i > 0 ? "," : "", span_length(repeat->span), repeat->count);
        (json ? quote_json : quote_field)(&text, part_bytes(scene, part_clip(scene, repeat->span)));
        buffer_printf(&text, "%s", json ? "}" : "");
    }
    buffer_printf(&text, json ? "\n]}\n" : "\n");
    return export_finish(&text, file);
}
