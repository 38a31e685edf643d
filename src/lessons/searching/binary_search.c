/* The lesson on binary search: both bounds plainly, and then both again with skipping. */
#include "classic/searching/binary_search.h"
#include "lessons/searching/chapter.h"
#include "lessons/searching/shelf.h"
#include "lessons/sorting/listing.h"

struct scene {
    struct shelf shelf;
    bool skip;
    uint64_t comparisons[2]; /* of the finished searches, without skipping and with it */
};

static void say_start(const struct scene *scene, const struct bisection *search)
{
    struct stage *stage = scene->shelf.stage;
    const struct spelling pattern = spell(stage->input, search->pattern);
    if (search->bound == BOUND_END)
        stage_say(stage,
                  "Now find the end of the range of %s. The search is the same, but after a match "
                  "it goes on down.",
                  pattern.text);
    else if (scene->skip)
        stage_say(stage,
                  "Once more, with a saving. The rows just outside the open range share l and r "
                  "letters with %s, so every row between them shares "
                  "min(l, r), and those need not be compared.",
                  pattern.text);
    else
        stage_say(stage,
                  "The %s that start with %s are neighbours. Halve the open range until their "
                  "first is found, comparing from the first letter each time.",
                  scene->shelf.list.ends ? "words" : "suffixes", pattern.text);
}

static void see(void *context, const struct step *step)
{
    struct scene *scene = context;
    struct stage *stage = scene->shelf.stage;
    const struct bisection *search = step->state;
    const uint64_t comparisons = scene->comparisons[scene->skip] + search->comparisons;
    if (step->kind == BISECTION_FOUND)
        scene->comparisons[scene->skip] = comparisons;
    if (!stage_step(stage))
        return;
    shelf_show(&scene->shelf, step);
    if (step->kind == BISECTION_START)
        say_start(scene, search);
    if (step->kind == BISECTION_FOUND && search->bound == BOUND_END && scene->skip)
        stage_say(stage,
                  " Skipping saved %u of %u comparisons. But if l or r stays small it saves "
                  "nothing: the bound is the same.",
                  (unsigned)(scene->comparisons[false] - comparisons),
                  (unsigned)scene->comparisons[false]);
    stage_bound(stage, "comparisons", comparisons, "≤ 2m⌈log₂(n+1)⌉",
                2 * search->pattern.length * log2_up(search->list->count + 1));
    if (scene->skip)
        stage_count(stage, "without skipping", scene->comparisons[false]);
}

sufex_status binary_search_lesson(struct stage *stage)
{
    struct scene scene = {.skip = false};
    struct shelf *shelf = &scene.shelf;
    const struct observer observer = {see, &scene};
    const sufex_status status = shelf_open(shelf, stage);
    for (int round = 0; status == SUFEX_OK && round < 2; round++) {
        scene.skip = round == 1;
        shelf->first =
            binary_search(&shelf->list, stage->input->pattern, BOUND_FIRST, scene.skip, &observer);
        binary_search(&shelf->list, stage->input->pattern, BOUND_END, scene.skip, &observer);
    }
    return status;
}
