/* The lesson on Aho-Corasick: the trie, its links, then one pass over the text. */
#include "classic/matching/aho_corasick.h"

#include "lessons/matching/chapter.h"
#include "lessons/matching/machine.h"

#define NO_NODE UINT32_MAX

_Static_assert(TRIE_PATTERN_MAX < MACHINE_STATES_MAX && TRIE_PATTERN_MAX <= MACHINE_ARCS_MAX,
               "the trie must fit its picture");

struct show {
    struct window window;
    struct stage *stage;
    sufex_status status;
    const struct aho_corasick *automaton;
    struct bytes words[TRIE_PATTERN_MAX];
    size_t word_count;
    struct bytes spelled[MACHINE_STATES_MAX]; /* by each node */
    uint32_t linked;                          /* the nodes below this have their links */
    uint32_t trail[INPUT_LETTERS_MAX + 1];
    size_t read, falls;
    uint64_t counts[TRIE_PATTERN_MAX], matches;
};

/* What a step marks: a node, the edge into one, the link out of one, and a letter of the text. */
struct marks {
    uint32_t node, edge, link;
    int64_t position;
};

static const struct marks NO_MARKS = {NO_NODE, NO_NODE, NO_NODE, -1};

static struct spelling word_of(const struct show *show, uint32_t node)
{
    return spell(show->stage->input, show->spelled[node]);
}

/* How many of the words end the word of a node. */
static unsigned endings(const struct aho_corasick *automaton, uint32_t node)
{
    const struct trie_node *nodes = automaton->nodes;
    unsigned count = 0;
    for (uint32_t end = nodes[node].output; end > 0; end = nodes[nodes[end].link].output)
        for (uint32_t word = nodes[end].pattern; word != NO_PATTERN;
             word = automaton->next_equal[word])
            count++;
    return count;
}

/* Returns the column after the table. */
static int draw_table(const struct show *show, struct marks marks)
{
    struct stage *stage = show->stage;
    const struct aho_corasick *automaton = show->automaton;
    const int after_words = 3 + MAX(4, (int)automaton->longest * stage->input->letter_width);
    const struct strip strip = {stage->canvas, stage->input, 3, after_words, 5};
    strip_label(strip, MACHINE_ROW, "word");
    strip_string(strip, MACHINE_ROW, 0, STYLE_DIM, "link");
    strip_string(strip, MACHINE_ROW, 1, STYLE_DIM, "ends");
    for (uint32_t node = 1; node < automaton->node_count; node++) {
        const int row = MACHINE_ROW + (int)node;
        const bool whole = automaton->nodes[node].pattern != NO_PATTERN;
        canvas_print(stage->canvas, row, 0, STYLE_DIM, "%2u", node);
        draw_word(stage, row, strip.label,
                  node == marks.node ? STYLE_CURRENT
                  : whole            ? STYLE_STRONG
                                     : STYLE_PLAIN,
                  show->spelled[node]);
        if (node >= show->linked)
            continue;
        strip_number(strip, row, 0, node == marks.link ? STYLE_CURRENT : STYLE_PLAIN,
                     automaton->nodes[node].link);
        strip_number(strip, row, 1, STYLE_PLAIN, endings(automaton, node));
    }
    return strip_column(strip, 1) + 1;
}

static sufex_status draw_trie(const struct show *show, struct marks marks, int column)
{
    const struct aho_corasick *automaton = show->automaton;
    const struct trie_node *nodes = automaton->nodes;
    struct machine machine = {0};
    for (uint32_t node = 0; node < automaton->node_count; node++) {
        const bool drawn = node < show->linked && nodes[node].link > 0;
        graph_add_node(&machine.graph, nodes[node].pattern != NO_PATTERN,
                       drawn ? nodes[node].link : GRAPH_NONE);
        machine.states[node] = node == marks.node ? STYLE_CURRENT : STYLE_PLAIN;
        machine.links[node] = node == marks.link ? STYLE_LIT : STYLE_PLAIN;
    }
    for (uint32_t node = 0; node < automaton->node_count; node++)
        for (uint32_t child = nodes[node].first_child; child < nodes[node + 1].first_child; child++)
            machine_add_arc(&machine, show->stage->input, node, child, automaton->letters[child],
                            child == marks.edge ? STYLE_LIT : STYLE_PLAIN);
    return machine_draw(&machine, show->stage, column);
}

/* Begins a step and draws it; false if it is not the one to be shown. */
static bool show_step(struct show *show, struct marks marks)
{
    struct stage *stage = show->stage;
    if (!stage_step(stage))
        return false;
    machine_draw_trail(&show->window, show->trail, show->read, marks.position);
    if (draw_trie(show, marks, draw_table(show, marks) + 4) != SUFEX_OK)
        show->status = SUFEX_NO_MEMORY;
    size_t letters = 0;
    for (size_t word = 0; word < show->word_count; word++)
        letters += show->words[word].length;
    stage_bound(stage, "nodes", show->automaton->node_count, "≤ m + 1", letters + 1);
    stage_bound(stage, "moves", show->read + show->falls, "< 2n", 2 * stage->input->text.length);
    stage_count(stage, "matches", show->matches);
    return true;
}

static void see_trie(struct show *show, const struct aho_corasick *automaton)
{
    show->automaton = automaton;
    show->linked = 1;
    for (const struct bytes *word = show->words; word < show->words + show->word_count; word++) {
        uint32_t node = 0;
        for (size_t place = 0; place < word->length; place++) {
            node = aho_corasick_child(automaton, node, word->data[place]);
            show->spelled[node] = (struct bytes){word->data, place + 1};
        }
    }
    if (show_step(show, NO_MARKS))
        stage_say(
            show->stage,
            "Put the %zu word%s (commas or spaces part them) in a trie. Then, level by level, "
            "link each node to the longest proper suffix of its word that is also a node. "
            "Links to the root are not drawn.",
            show->word_count, plural(show->word_count));
}

static void see_link(struct show *show, uint32_t node, uint32_t parent)
{
    struct stage *stage = show->stage;
    const struct trie_node *nodes = show->automaton->nodes;
    const uint32_t link = nodes[node].link;
    const struct spelling letter = spell_letter(stage->input, show->automaton->letters[node]);
    show->linked = node + 1;
    if (!show_step(show, (struct marks){node, NO_NODE, node, -1}))
        return;
    if (parent == 0)
        stage_say(stage, "%s has one letter, so it links to the root", letter.text);
    else if (link == 0)
        stage_say(stage, "No node along the links of %s goes on with %s, so %s links to the root",
                  word_of(show, parent).text, letter.text, word_of(show, node).text);
    else
        stage_say(
            stage,
            "Along the links of %s, the first node to go on with %s is %s, so %s links to %s",
            word_of(show, parent).text, letter.text,
            spell_part(stage->input, show->spelled[link], 0, show->spelled[link].length - 1).text,
            word_of(show, node).text, word_of(show, link).text);
    if (nodes[link].output > 0)
        stage_say(stage, ", and inherits the match of %s", word_of(show, nodes[link].output).text);
    stage_say(stage, ".");
}

static void see_fall(struct show *show, int64_t position, uint32_t node)
{
    const uint32_t link = show->automaton->nodes[node].link;
    show->falls++;
    if (show_step(show, (struct marks){link, NO_NODE, node, position}))
        stage_say(show->stage, "%s does not go on with T[%d] = %s, so follow its link to %s.",
                  word_of(show, node).text, (int)position,
                  spell_letter(show->stage->input, show->stage->input->text.data[position]).text,
                  link ? word_of(show, link).text : "the root");
}

static void see_read(struct show *show, int64_t position, uint32_t before, uint32_t after)
{
    struct stage *stage = show->stage;
    show->trail[show->read++] = after;
    if (!show_step(show, (struct marks){after, after, NO_NODE, position}))
        return;
    const struct spelling letter = spell_letter(stage->input, stage->input->text.data[position]);
    if (after == 0)
        stage_say(stage, "No word starts with T[%d] = %s, so stay at the root.", (int)position,
                  letter.text);
    else
        stage_say(stage, "T[%d] = %s leads from %s to %s.", (int)position, letter.text,
                  before ? word_of(show, before).text : "the root", word_of(show, after).text);
}

static void see(void *context, const struct step *step)
{
    const int64_t *value = step->value;
    if (step->kind == AHO_CORASICK_TRIE_DONE)
        see_trie(context, step->state);
    else if (step->kind == AHO_CORASICK_LINKED)
        see_link(context, (uint32_t)value[0], (uint32_t)value[1]);
    else if (step->kind == AHO_CORASICK_FELL)
        see_fall(context, value[0], (uint32_t)value[1]);
    else
        see_read(context, value[0], (uint32_t)value[1], (uint32_t)value[2]);
}

static bool see_match(void *context, size_t word, size_t end)
{
    struct show *show = context;
    const size_t length = show->words[word].length, start = end - length;
    const uint32_t node = show->trail[end - 1];
    show->window.found[start] = true;
    show->counts[word]++;
    show->matches++;
    if (show_step(show, (struct marks){node, NO_NODE, NO_NODE, (int64_t)end - 1})) {
        strip_restyle(window_strip(&show->window), ROW_TEXT, (int64_t)start, (int64_t)end,
                      STYLE_MATCH);
        stage_say(show->stage, "%s%s is one of the words: a match at %zu.",
                  length < show->spelled[node].length ? "Along the links from here, " : "",
                  spell(show->stage->input, show->words[word]).text, start);
    }
    return true;
}

sufex_status aho_corasick_lesson(struct stage *stage)
{
    const struct input *input = stage->input;
    struct show show = {.stage = stage};
    show.word_count = input_words(input, input->pattern, show.words, COUNT_OF(show.words));
    if (show.word_count == 0)
        return FAIL(stage->failure, SUFEX_INVALID,
                    "aho-corasick needs a pattern with words in it, such as he,she,hers");
    window_open(&show.window, stage, see, &show);
    struct aho_corasick *automaton;
    sufex_status status = aho_corasick_create(show.words, show.word_count, &show.window.observer,
                                              NULL, &automaton, stage->failure);
    if (status == SUFEX_OK)
        status = aho_corasick_scan(automaton, input->text, 0, see_match, &show, NULL);
    if (status == SUFEX_OK && show_step(&show, NO_MARKS)) {
        stage_say(stage, "Done, in one pass: ");
        for (size_t word = 0; word < show.word_count; word++)
            stage_say(stage, "%s%s %s%d time%s", list_joint(word, show.word_count),
                      spell(input, show.words[word]).text, word == 0 ? "occurs " : "",
                      (int)show.counts[word], plural(show.counts[word]));
        stage_say(stage, ".");
    }
    aho_corasick_free(automaton);
    return status != SUFEX_OK ? status : show.status;
}
