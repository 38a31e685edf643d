/* The lesson on DC3. */
#include "classic/sorting/dc3.h"
#include "lessons/sorting/chapter.h"
#include "lessons/sorting/listing.h"

enum row {
    ROW_POSITION = 1,
    ROW_LETTER,
    ROW_RANK,
    ROW_SAMPLE = 5,
    ROW_TRIPLE,
    ROW_NAME = 9,
    ROW_OTHERS = 11,
    ROW_ARRAY = 15
};

struct scene {
    struct stage *stage;
    size_t letters; /* of all levels so far */
    struct strip strip;
    const struct dc3 *level;
    const struct step *step;
};

static struct spelling letter_at(const struct scene *scene, size_t position)
{
    return padded_letter(scene->stage->input, scene->level->level, scene->level->text[position]);
}

static void draw_text(const struct scene *scene)
{
    const struct dc3 *level = scene->level;
    const int kind = scene->step->kind;
    draw_level(scene->stage, level->level, "the text",
               "the names of the triples of the level above");
    strip_label(scene->strip, ROW_POSITION, "position");
    strip_label(scene->strip, ROW_LETTER, "letter");
    if (kind >= DC3_NAMES)
        strip_label(scene->strip, ROW_RANK, kind < DC3_SAMPLE_SORTED ? "name" : "rank");
    for (offset_t position = 0; position < level->length + (level->length % 3 == 1); position++) {
        strip_number(scene->strip, ROW_POSITION, position, STYLE_DIM, position);
        strip_string(scene->strip, ROW_LETTER, position, position % 3 ? STYLE_LIT : STYLE_PLAIN,
                     letter_at(scene, position).text);
        if (position % 3 && kind >= DC3_NAMES)
            strip_number(scene->strip, ROW_RANK, position,
                         kind == DC3_SAMPLE_SORTED ? STYLE_CURRENT : STYLE_PLAIN,
                         level->rank[position]);
    }
}

static void draw_sample(const struct scene *scene)
{
    const struct dc3 *level = scene->level;
    const struct step *step = scene->step;
    draw_numbers(scene->strip, ROW_SAMPLE, "sample", level->sample, level->sample_count, -1);
    strip_label(scene->strip, ROW_TRIPLE, "triple");
    if (step->kind == DC3_NAMES || step->kind == DC3_REDUCE)
        strip_label(scene->strip, ROW_NAME, "name");
    for (offset_t i = 0; i < level->sample_count; i++) {
        for (int letter = 0; letter < 3; letter++)
            strip_string(scene->strip, ROW_TRIPLE + letter, i,
                         step->kind == DC3_RADIX && step->value[0] == letter ? STYLE_CURRENT
                                                                             : STYLE_LIT,
                         letter_at(scene, level->sample[i] + (size_t)letter).text);
        if (step->kind == DC3_NAMES || step->kind == DC3_REDUCE)
            strip_number(scene->strip, ROW_NAME, i,
                         step->kind == DC3_NAMES ? STYLE_CURRENT : STYLE_PLAIN,
                         level->rank[level->sample[i]]);
    }
}

static void draw_others(const struct scene *scene)
{
    const struct dc3 *level = scene->level;
    const enum style style = scene->step->kind == DC3_OTHERS_SORTED ? STYLE_CURRENT : STYLE_PLAIN;
    draw_numbers(scene->strip, ROW_OTHERS, "others", level->others, level->other_count, -1);
    strip_label(scene->strip, ROW_OTHERS + 1, "letter");
    strip_label(scene->strip, ROW_OTHERS + 2, "next rank");
    for (offset_t i = 0; i < level->other_count; i++) {
        strip_string(scene->strip, ROW_OTHERS + 1, i, style,
                     letter_at(scene, level->others[i]).text);
        strip_number(scene->strip, ROW_OTHERS + 2, i, style, level->rank[level->others[i] + 1]);
    }
}

/* "(a, b, rank 3)" */
static void say_key(const struct scene *scene, offset_t position, offset_t letters)
{
    stage_say(scene->stage, "(");
    for (offset_t i = 0; i < letters; i++)
        stage_say(scene->stage, "%s, ", letter_at(scene, position + i).text);
    stage_say(scene->stage, "rank %u)", scene->level->rank[position + letters]);
}

static void show_merge(const struct scene *scene)
{
    const struct dc3 *level = scene->level;
    const int64_t rank = scene->step->value[0], sampled = scene->step->value[1],
                  other = scene->step->value[2];
    draw_numbers(scene->strip, ROW_ARRAY, "array", level->suffixes, (size_t)rank + 1, rank);
    stage_focus(scene->stage, ROW_ARRAY, strip_column(scene->strip, rank));
    for (int row = ROW_SAMPLE; row < ROW_OTHERS + 3; row++)
        strip_restyle(scene->strip, row, 0, row < ROW_OTHERS ? sampled : other, STYLE_DIM);
    if (sampled < level->sample_count)
        strip_restyle(scene->strip, ROW_SAMPLE, sampled, sampled + 1, STYLE_MATCH);
    if (other < level->other_count)
        strip_restyle(scene->strip, ROW_OTHERS, other, other + 1, STYLE_MATCH);
    if (sampled == level->sample_count || other == level->other_count) {
        stage_say(scene->stage, "The %s used up, so suffix %u comes next.",
                  other == level->other_count ? "others are" : "sample is", level->suffixes[rank]);
        return;
    }
    const offset_t a = level->sample[sampled], b = level->others[other], letters = a % 3;
    stage_say(
        scene->stage,
        "Merge: after %u letter%s, suffixes %u and %u both go on with sampled ones, so compare ",
        letters, plural(letters), a, b);
    say_key(scene, a, letters);
    stage_say(scene->stage, " with ");
    say_key(scene, b, letters);
    stage_say(scene->stage, ". Suffix %u is smaller.", level->suffixes[rank]);
}

static void show_step(const struct scene *scene)
{
    static const char *const ORDINALS[] = {"first", "second", "third"};
    struct stage *stage = scene->stage;
    const struct dc3 *level = scene->level;
    const unsigned value = (unsigned)scene->step->value[0];
    switch ((enum dc3_step)scene->step->kind) {
    case DC3_SAMPLE:
        stage_say(stage,
                  "The sample is the %u suffix%s whose position is 1 or 2 modulo 3. Each is shown "
                  "with its first three letters, downward; "
                  "· pads the end and is smallest.",
                  level->sample_count, level->sample_count == 1 ? "" : "es");
        break;
    case DC3_RADIX:
        stage_say(stage, "Radix sort: a counting sort orders the triples by their %s letter%s.",
                  ORDINALS[value], value < 2 ? ", and keeps the order of equals" : "");
        break;
    case DC3_NAMES:
        stage_say(
            stage,
            "Each triple is named by its place among the different ones: %u name%s for %u. %s",
            value, plural(value), level->sample_count,
            value < level->sample_count
                ? "Some are equal, so three letters do not settle the order."
                : "No two are equal.");
        break;
    case DC3_REDUCE:
        draw_numbers(scene->strip, ROW_OTHERS, "reduced", level->reduced, level->sample_count, -1);
        strip_restyle(scene->strip, ROW_OTHERS, 0, level->sample_count, STYLE_CURRENT);
        strip_brace(scene->strip, ROW_OTHERS + 1, 0, level->other_count, STYLE_DIM);
        strip_brace(scene->strip, ROW_OTHERS + 1, level->other_count, level->sample_count,
                    STYLE_DIM);
        stage_say(
            stage,
            "Write the names at 1, 4, 7…, and then those at 2, 5, 8…. Each suffix of this shorter "
            "text spells a sampled suffix, three letters a name, so sort it by recursion.");
        break;
    case DC3_SAMPLE_SORTED:
        stage_say(
            stage, "%s",
            value ? "Back from the recursion: its suffix array puts the sample in order, and each "
                    "sampled suffix has its rank."
                  : "So the sample is in order without a recursion, and the names are its ranks.");
        break;
    case DC3_OTHERS_SORTED:
        stage_say(stage, "A suffix at 0 modulo 3 is one letter and then a sampled suffix, whose "
                         "rank is known. One more counting sort orders these pairs.");
        break;
    case DC3_MERGE:
        show_merge(scene);
        break;
    case DC3_DONE:
        draw_numbers(scene->strip, ROW_ARRAY, "array", level->suffixes, level->length, -1);
        stage_say(stage, "%s",
                  level->level
                      ? "This is the suffix array of the names. It goes back up as the order of "
                        "the sample."
                      : "This is the suffix array. Each level took linear time on about two thirds "
                        "of the letters of the one above, so the whole is linear.");
        break;
    }
}

static void see(void *context, const struct step *step)
{
    struct scene *scene = context;
    scene->level = step->state;
    scene->step = step;
    scene->letters += step->kind == DC3_SAMPLE ? scene->level->length : 0;
    if (!stage_step(scene->stage))
        return;
    scene->strip = strip_on(scene->stage, 9, 2);
    draw_text(scene);
    draw_sample(scene);
    if (step->kind >= DC3_OTHERS_SORTED)
        draw_others(scene);
    show_step(scene);
    stage_bound(scene->stage, "letters at all levels", scene->letters, "≤ 3n",
                3 * scene->stage->input->text.length);
}

sufex_status dc3_lesson(struct stage *stage)
{
    offset_t suffixes[SUFFIXES_MAX];
    struct scene scene = {.stage = stage};
    return dc3_sort(stage->input->text, suffixes, &(struct observer){see, &scene}, NULL);
}
