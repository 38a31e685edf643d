/* The lesson on the suffix automaton. */
#include "classic/structures/suffix_automaton.h"
#include "lessons/strip.h"
#include "lessons/structures/chapter.h"
#include "lessons/structures/figure.h"

#define TABLE_ROWS 3

/* One step, by name. */
struct scene {
    struct figure figure;
    const struct word_graph *automaton;
    uint32_t whole, state, other, clone;
    uint8_t letter;
};

static void draw_table(const struct scene *scene, int row)
{
    const struct strip strip = strip_on(scene->figure.stage, 6, 2);
    strip_label(strip, row, "state");
    strip_label(strip, row + 1, "length");
    strip_label(strip, row + 2, "link");
    for (uint32_t state = 0; state < scene->automaton->node_count; state++) {
        const struct word_node *node = &scene->automaton->nodes[state];
        const enum style style = scene->figure.nodes[state];
        strip_number(strip, row, state, style == STYLE_PLAIN ? STYLE_STRONG : style, state);
        strip_number(strip, row + 1, state, STYLE_PLAIN, node->depth);
        if (node->link == GRAPH_NONE)
            strip_string(strip, row + 2, state, STYLE_DIM, "·");
        else
            strip_number(strip, row + 2, state, scene->figure.links[state], node->link);
    }
}

static void show_arc(struct scene *scene)
{
    struct stage *stage = scene->figure.stage;
    const struct spelling letter = spell_letter(stage->input, scene->letter);
    figure_edge(&scene->figure, scene->state, scene->letter, STYLE_CURRENT);
    figure_link(&scene->figure, scene->other, STYLE_ACCENT);
    if (scene->other == GRAPH_NONE)
        stage_say(stage,
                  "Read %s. A new state %u stands for the text so far, %s, and the last state, %u, "
                  "gets an arc to it.",
                  letter.text, scene->whole,
                  spell(stage->input, node_word(scene->automaton, scene->whole)).text,
                  scene->state);
    else
        stage_say(stage,
                  "The suffix link of %u leads to state %u, which holds the shorter suffix %s. It "
                  "has no arc by %s either, so it gets one to %u.",
                  scene->other, scene->state,
                  spell(stage->input, node_word(scene->automaton, scene->state)).text, letter.text,
                  scene->whole);
}

static void show_meeting(struct scene *scene, bool solid)
{
    struct stage *stage = scene->figure.stage;
    const struct word_node *states = scene->automaton->nodes;
    const offset_t end = states[scene->whole].depth, length = states[scene->state].depth;
    const struct spelling suffix =
        spell_part(stage->input, scene->automaton->text, end - length - 1, end);
    figure_edge(&scene->figure, scene->state, scene->letter, solid ? STYLE_GOOD : STYLE_BAD);
    figure_node(&scene->figure, scene->other, STYLE_LIT);
    figure_link(&scene->figure, scene->whole, STYLE_ACCENT);
    stage_say(stage, "The next suffix link leads to state %u, which has an arc by %s, to %u. ",
              scene->state, spell_letter(stage->input, scene->letter).text, scene->other);
    if (solid)
        stage_say(stage,
                  "It is solid, as length %u + 1 = %u: the longest word of %u is the suffix %s, so "
                  "%u links to %u.",
                  length, length + 1, scene->other, suffix.text, scene->whole, scene->other);
    else
        stage_say(stage,
                  "It is not solid, as length %u + 1 < %u: state %u holds %s, which is a suffix "
                  "now, and also %s, which is not. It must be split.",
                  length, states[scene->other].depth, scene->other, suffix.text,
                  spell(stage->input, node_word(scene->automaton, scene->other)).text);
}

static void show_redirect(struct scene *scene)
{
    struct stage *stage = scene->figure.stage;
    const struct word_node *states = scene->automaton->nodes;
    const struct spelling letter = spell_letter(stage->input, scene->letter);
    figure_edge(&scene->figure, scene->state, scene->letter, STYLE_CURRENT);
    figure_node(&scene->figure, scene->whole, STYLE_PLAIN);
    figure_node(&scene->figure, scene->clone, STYLE_CURRENT);
    if (states[scene->state].depth + 1 < states[scene->clone].depth) {
        stage_say(stage,
                  "Further along the suffix path, the arc from %u by %s also led to %u, so it too "
                  "moves to the clone %u.",
                  scene->state, letter.text, scene->other, scene->clone);
        return;
    }
    figure_link(&scene->figure, scene->whole, STYLE_ACCENT);
    figure_link(&scene->figure, scene->other, STYLE_ACCENT);
    stage_say(stage,
              "State %u is cloned, with its arcs and its link. The clone %u takes %s and any "
              "shorter words: the arc from %u by %s moves to it, and both %u and %u link to it.",
              scene->other, scene->clone,
              spell(stage->input, node_word(scene->automaton, scene->clone)).text, scene->state,
              letter.text, scene->other, scene->whole);
}

static void show_terminals(struct scene *scene)
{
    struct stage *stage = scene->figure.stage;
    stage_say(stage, "The text is over. The suffix path, ");
    for (uint32_t state = scene->whole; state != GRAPH_NONE;
         state = scene->automaton->nodes[state].link) {
        figure_node(&scene->figure, state, STYLE_LIT);
        figure_link(&scene->figure, state, STYLE_ACCENT);
        stage_say(stage, state == ROOT ? "%u" : "%u → ", state);
    }
    stage_say(stage, ", holds its suffixes, so these states become terminal. Every substring "
                     "spells a path from 0.");
}

static void see(void *context, const struct step *step)
{
    struct audience *audience = context;
    struct stage *stage = audience->stage;
    if (!stage_step(stage))
        return;
    const struct word_graph *automaton = step->state;
    struct scene scene = {.automaton = automaton,
                          .whole = (uint32_t)step->value[0],
                          .state = (uint32_t)step->value[1],
                          .other = (uint32_t)step->value[2],
                          .clone = (uint32_t)step->value[3]};
    const size_t n = automaton->text.length, read = automaton->nodes[scene.whole].depth;
    scene.letter = automaton->text.data[read - 1];
    figure_open(&scene.figure, stage, &audience->status, DIAGRAM_AUTOMATON, automaton, n);
    figure_text(stage, read - 1 - automaton->nodes[scene.state].depth, read - 1, read);
    figure_node(&scene.figure, scene.state, STYLE_LIT);
    figure_node(&scene.figure, scene.whole, STYLE_CURRENT);
    if (step->kind == SUFFIX_AUTOMATON_ARC) {
        show_arc(&scene);
    } else if (step->kind == SUFFIX_AUTOMATON_NEW_LETTER) {
        figure_link(&scene.figure, scene.whole, STYLE_ACCENT);
        stage_say(stage,
                  "The suffix path ends at state 0, so %s is a new letter. The only suffix that "
                  "occurred before is the empty one: state %u links to 0.",
                  spell_letter(stage->input, scene.letter).text, scene.whole);
    } else if (step->kind == SUFFIX_AUTOMATON_REDIRECT) {
        show_redirect(&scene);
    } else if (step->kind == SUFFIX_AUTOMATON_TERMINALS) {
        figure_text(stage, 0, n, n);
        show_terminals(&scene);
    } else {
        show_meeting(&scene, step->kind == SUFFIX_AUTOMATON_SOLID);
    }
    const int end = figure_draw(&scene.figure, FIGURE_TOP, TABLE_ROWS);
    draw_table(&scene, MAX(end, MIN(stage->rows, PAGE_ROWS) - TABLE_ROWS));
    stage_bound(stage, "states", automaton->node_count, n > 2 ? "≤ 2n-1" : NULL, 2 * n - 1);
    stage_bound(stage, "arcs", automaton->arc_count, n > 2 ? "≤ 3n-4" : NULL, 3 * n - 4);
}

sufex_status suffix_automaton_lesson(struct stage *stage)
{
    if (stage_step(stage)) {
        figure_text(stage, 0, 0, 0);
        canvas_print(stage->canvas, FIGURE_TOP, 0, STYLE_STRONG, "(0)");
        stage_say(stage, "A state holds the substrings that end at the same positions, and its "
                         "length is that of the longest. Its dashed suffix link leads to the state "
                         "of the next shorter suffix. State 0 holds the empty word.");
    }
    return watch_builder(stage, suffix_automaton_build, see);
}
