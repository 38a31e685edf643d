/* Finds the passages once for each mode, and cuts the list at each threshold. */
#include "tui/panels/compare/model.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "base/merge_sort.h"
#include "draw/dot_plot.h"
#include "draw/numbers.h"

#define THRESHOLD_MIN 2

/* Matches are joined across gaps of so many times their least length. */
#define GAP_IN_TEXT 2
#define GAP_IN_SEQUENCES 5

/* The threshold starts where at most so many passages are left. */
#define CLEAR_PICTURE 150

/* Folding takes about one part in so many of the time. */
#define FOLDING_PART 4

#define ROW_TEXT_MAX 1024

struct shared_passages *shared_passages_retain(struct shared_passages *shared)
{
    atomic_fetch_add(&shared->references, 1);
    return shared;
}

void shared_passages_release(struct shared_passages *shared)
{
    if (!shared || atomic_fetch_sub(&shared->references, 1) != 1)
        return;
    passage_list_free(&shared->list);
    comparison_release(shared->comparison);
    free(shared);
}

position_t threshold_step(position_t threshold, bool up)
{
    static const position_t TENTHS[] = {10, 15, 20, 30, 50, 70};
    position_t below = THRESHOLD_MIN;
    for (position_t scale = 1;; scale *= 10) {
        for (size_t i = 0; i < COUNT_OF(TENTHS); i++) {
            const position_t step = MAX(TENTHS[i] * scale / 10, THRESHOLD_MIN);
            if (step >= threshold + up)
                return up ? step : below;
            below = step;
        }
    }
}

static bool lies_in(const char *path, const char *folder)
{
    const size_t length = strlen(folder);
    return length && strncmp(path, folder, length) == 0 &&
           (folder[length - 1] == '/' || path[length] == '/');
}

/* Two files or two operands are compared with each other, and anything else with itself. */
static void choose_sides(struct shared_passages *shared, const struct panel_input *input)
{
    const struct document *document = shared->document;
    const size_t records = document_record_at(document, shared->length) + 1;
    const bool pair = input->source_count == 2;
    const char *folder = pair && input->sources[0].path ? input->sources[0].path : "";
    size_t low = 0, high = records;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        const struct record record = document_record(document, middle);
        if (record.file == 0 || lies_in(record.file_name, folder))
            low = middle + 1;
        else
            high = middle;
    }
    const size_t files = document_info(document).files;
    shared->self = low == records || (!pair && files != 2);
    const position_t split = document_record(document, low).span.start;
    const struct span halves[2] = {{0, split - 1}, {split, shared->length}};
    for (size_t side = 0; side < 2; side++) {
        const struct span span = shared->self ? (struct span){0, shared->length} : halves[side];
        shared->texts[side] = (struct compared_text){document, span, NULL};
        shared->names[side] =
            files > 1 && shared->self ? "all files"
            : pair && input->sources[side].path && files > 2
                ? input->sources[side].path
                : document_record(document, side && !shared->self ? low : 0).file_name;
    }
}

/* Line breaks never part a passage, and nucleotides are compared on both strands. */
static struct match_options mode_of(const struct panel_input *input)
{
    const struct document_info info = document_info(input->document);
    if (info.sequence)
        return (struct match_options){.both_strands = info.alphabet == ALPHABET_DNA ||
                                                      info.alphabet == ALPHABET_RNA};
    return (struct match_options){.ignore_case = input->options.ignore_case,
                                  .any_space = document_is_decoded(input->document),
                                  .loose = input->options.loose,
                                  .whole_words = input->options.whole_words,
                                  .word_chars = input->options.word_chars};
}

/* For a text whose matches go from too many to none: the longest, as far as the list is whole. */
static sufex_status find_longest(struct compare_model *model, struct task *task)
{
    struct shared_passages *shared = model->shared;
    struct passage_list *list = &shared->list;
    const struct passage_query query = {.min_length = shared->asked_length,
                                        .top = PLOT_DRAWN_MAX,
                                        .memory = model->memory,
                                        .frugal = true};
    passage_list_free(list);
    const sufex_status status = passages_find(shared->comparison, &query, task, list, NULL);
    if (status == SUFEX_OK && list->count)
        shared->match_length = list->items[list->count - 1].length + (list->count == query.top);
    return status == SUFEX_TOO_LARGE ? SUFEX_OK : status;
}

static sufex_status find_passages(struct compare_model *model, struct task *task,
                                  struct failure *failure)
{
    struct shared_passages *shared = model->shared;
    struct task folding = task_part(task, 0, 1, FOLDING_PART);
    sufex_status status = comparison_open(shared->texts, &shared->match,
                                          comparison_letters(shared->texts, &shared->match),
                                          &folding, &shared->comparison, failure);
    const bool sequence = document_info(shared->document).sequence;
    position_t length = shared->asked_length;
    while (status == SUFEX_OK) {
        const struct passage_query query = {
            .min_length = length,
            .joined = true,
            .gap =
                MIN(length, PASSAGE_LENGTH_DEFAULT) * (sequence ? GAP_IN_SEQUENCES : GAP_IN_TEXT),
            .memory = model->memory,
            .frugal = true,
        };
        shared->match_length = length;
        passage_list_free(&shared->list);
        status = passages_find(shared->comparison, &query, task, &shared->list, failure);
        if (status == SUFEX_TOO_LARGE && length < shared->length &&
            length >= shared->asked_length) {
            status = SUFEX_OK;
            length = threshold_step(2 * length, true);
        } else if (!shared->list.count && !model->asked.threshold && length > THRESHOLD_MIN &&
                   length <= shared->asked_length) {
            length = threshold_step(length, false);
        } else {
            break;
        }
    }
    return status == SUFEX_OK && !shared->list.count && length > shared->asked_length
               ? find_longest(model, task)
               : status;
}

void compare_place(const struct shared_passages *shared, size_t side, position_t position,
                   struct buffer *place)
{
    const struct document *document = shared->document;
    const struct span span = shared->texts[side].span;
    if (document_record_at(document, span.start) != document_record_at(document, span.end))
        buffer_printf(
            place,
            "%s:", record_label(document_record(document, document_record_at(document, position))));
    buffer_printf(place, "%s", number_grouped(place_number(document, position)).text);
}

static void read_passage(const struct compare_model *model, size_t row,
                         union table_value values[TABLE_COLUMNS_MAX])
{
    const struct passage *passage = &model->shown.items[row];
    values[PASSAGE_LENGTH].count = passage->length;
    values[PASSAGE_IDENTITY].decimal = passage_identity(passage) / 100.0;
    values[PASSAGE_STRAND].text = bytes_of(passage->reverse ? "reverse" : "forward");
    values[PASSAGE_TEXT].text = passage_text(model->shared->comparison, &model->shown, passage);
}

static void read_shown(const void *source, size_t row, union table_value values[TABLE_COLUMNS_MAX])
{
    const struct compare_model *model = source;
    const struct passage *passage = &model->shown.items[row];
    read_passage(model, row, values);
    /* A screen shows tenths, and must not round up to the whole. */
    values[PASSAGE_IDENTITY].decimal = floor(passage_identity(passage) / 10.0) / 10;
    struct bytes *text = &values[PASSAGE_TEXT].text;
    const bool spaced = text->length > 1 && text->data[0] == ' ';
    *text = (struct bytes){text->data + spaced, MIN(text->length - spaced, ROW_TEXT_MAX)};
    for (size_t side = 0; side < 2; side++) {
        buffer_clear(&model->places[side]);
        compare_place(model->shared, side, passage->spans[side].start, &model->places[side]);
        values[PASSAGE_FIRST + side].text = buffer_bytes(&model->places[side]);
    }
}

static void read_saved(const void *source, size_t row, union table_value values[TABLE_COLUMNS_MAX])
{
    const struct compare_model *model = source;
    const struct document *document = model->shared->document;
    read_passage(model, row, values);
    for (size_t side = 0; side < 2; side++) {
        const position_t start = model->shown.items[row].spans[side].start;
        const struct record record = document_record(document, document_record_at(document, start));
        buffer_clear(&model->places[side]);
        buffer_printf(&model->places[side], "%s:%s%s%" PRIu64, record.file_name,
                      record.name ? record.name : "", record.name ? ":" : "",
                      place_number(document, start));
        values[PASSAGE_FIRST + side].text = buffer_bytes(&model->places[side]);
    }
}

sufex_status compare_model_save(const struct compare_model *model, const char *format, FILE *file)
{
    struct table table = model->table;
    table.read = read_saved;
    const sufex_status status = table_print(&table, format, file);
    return model->places[0].failed || model->places[1].failed ? SUFEX_NO_MEMORY : status;
}

static bool comes_before(const void *context, const void *first, const void *second)
{
    const struct compare_model *model = context;
    const size_t side = model->asked.order - PASSAGE_FIRST;
    return model->shown.items[*(const size_t *)first].spans[side].start <
           model->shown.items[*(const size_t *)second].spans[side].start;
}

static sufex_status make_table(struct compare_model *model, const struct task *task)
{
    struct table *table = &model->table;
    *table = (struct table){
        .columns = {{"length", "length", COLUMN_COUNT, .sortable = true},
                    {"identity", "%same", COLUMN_DECIMAL, .excess = 1},
                    {"a", "first", COLUMN_PATH, .sortable = true},
                    {"b", "second", COLUMN_PATH, .sortable = true},
                    {"strand", model->shared->match.both_strands ? "strand" : NULL,
                     .kind = COLUMN_PATH},
                    {"text", "text", .kind = COLUMN_TEXT}},
        .column_count = PASSAGE_TEXT + 1,
        .row_count = model->shown.count,
        .read = read_shown,
        .source = model,
        .sorted_by = model->asked.order,
    };
    if (model->asked.order == PASSAGE_LENGTH)
        return SUFEX_OK;
    table->order = calloc(table->row_count + 1, sizeof *table->order);
    model->ranks = calloc(table->row_count + 1, sizeof *model->ranks);
    if (!table->order || !model->ranks)
        return SUFEX_NO_MEMORY;
    for (size_t row = 0; row < table->row_count; row++)
        table->order[row] = row;
    const sufex_status status =
        merge_sort(table->order, table->row_count, sizeof *table->order, comes_before, model, task);
    for (size_t rank = 0; rank < table->row_count; rank++)
        model->ranks[table->order[rank]] = rank;
    return status;
}

static sufex_status build(void *data, struct task *task, struct failure *failure)
{
    struct compare_model *model = data;
    const struct shared_passages *shared = model->shared;
    sufex_status status = model->finds ? find_passages(model, task, failure) : SUFEX_OK;
    if (status != SUFEX_OK)
        return status;
    const struct passage_list *list = &shared->list;
    model->threshold = MAX(model->asked.threshold, shared->match_length);
    while (!model->asked.threshold && list->count > CLEAR_PICTURE &&
           list->items[CLEAR_PICTURE].length >= model->threshold &&
           list->items[0].length >= threshold_step(model->threshold, true))
        model->threshold = threshold_step(model->threshold, true);
    model->shown = *list;
    while (model->shown.count && list->items[model->shown.count - 1].length < model->threshold)
        model->shown.count--;
    status = passages_cover_exactly(shared->comparison, &model->shown, task, &model->coverage);
    return status == SUFEX_OK ? make_table(model, task) : status;
}

static void dispose(void *data)
{
    struct compare_model *model = data;
    shared_passages_release(model->shared);
    free(model->coverage.spans);
    table_free(&model->table);
    free(model->ranks);
    for (size_t side = 0; model->places && side < 2; side++)
        buffer_free(&model->places[side]);
    free(model->places);
    free(model);
}

static struct shared_passages *plan_passages(const struct panel_input *input, position_t length)
{
    struct shared_passages *shared = calloc(1, sizeof *shared);
    if (!shared)
        return NULL;
    atomic_init(&shared->references, 1);
    shared->document = input->document;
    shared->length = document_length(input->document);
    shared->match = mode_of(input);
    shared->asked_length = length;
    choose_sides(shared, input);
    return shared;
}

static bool has_mode(const struct shared_passages *shared, const struct panel_input *input)
{
    const struct match_options mode = mode_of(input);
    return match_folding(&mode) == match_folding(&shared->match) &&
           mode.whole_words == shared->match.whole_words;
}

const struct compare_model *compare_model_update(struct job_cache *cache,
                                                 const struct panel_input *input,
                                                 struct compare_settings settings)
{
    const struct compare_model *newest = job_cache_newest(cache);
    const struct compare_model *shown = job_cache_get(cache);
    const position_t length = document_length(input->document);
    /* A text that grows does not stop a job, or none would ever end. */
    if (newest && has_mode(newest->shared, input) && newest->asked.order == settings.order &&
        newest->asked.threshold == settings.threshold &&
        (cache->running || newest->shared->length == length))
        return shown;
    const position_t least = settings.threshold ? MIN(settings.threshold, PASSAGE_LENGTH_DEFAULT)
                                                : PASSAGE_LENGTH_DEFAULT;
    struct compare_model *model = calloc(1, sizeof *model);
    if (model) {
        model->asked = settings;
        model->memory = input->memory;
        model->finds = !shown || !has_mode(shown->shared, input) ||
                       shown->shared->length != length || shown->shared->asked_length != least;
        model->shared =
            model->finds ? plan_passages(input, least) : shared_passages_retain(shown->shared);
        model->places = calloc(2, sizeof *model->places);
    }
    if (model && (!model->shared || !model->places)) {
        dispose(model);
        model = NULL;
    }
    job_cache_start(cache, model ? job_start(input->jobs, build, model, dispose) : NULL);
    return job_cache_get(cache);
}
