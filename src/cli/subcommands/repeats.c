/* sufex repeats: the maximal repeats, as LENGTH<tab>COUNT<tab>TEXT. */
#include <inttypes.h>
#include <string.h>

#include "cli/analysis.h"
#include "cli/subcommands/subcommands.h"

#define TOP_DEFAULT 20

static enum outcome print_repeats(struct input *input, const struct segment *segment,
                                  const void *context)
{
    const struct options *options = context;
    struct repeat_list list = {
        .min_count = options->min_count,
        .min_length = options->min_length,
        .top = options->top ? options->top : TOP_DEFAULT,
        .by_count = options->order && strcmp(options->order, "count") == 0,
    };
    struct survey survey = {.characters = true, .lists = &list, .list_count = 1};
    enum outcome outcome = analyse(input, segment, &survey);
    for (size_t i = 0; i < list.count && outcome == OUTCOME_SUCCESS && !ferror(stdout); i++) {
        printf("%" PRIu64 "\t%" PRIu64 "\t", span_length(list.items[i].span), list.items[i].count);
        outcome = print_last_field(input, list.items[i].span);
    }
    survey_free(&survey);
    return outcome;
}

enum outcome run_repeats(struct options *options)
{
    return run_by_parts(options, print_repeats);
}
