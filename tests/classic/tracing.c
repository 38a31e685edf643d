/* Reads a drawn graph back from its characters. */
#include "classic/tracing.h"

#include <string.h>

#include "draw/diagram.h"
#include "support/harness.h"

enum way {
    RIGHT,
    DOWN,
    LEFT,
    UP,
    WAYS
};

/* The strokes and dashes with an arm, and the heads that point, each way. */
static const char *const ARMS[WAYS] = {
    "╭┍┎┏─┬┮┰┲━┭┯┱┳╰┕├┝┟┢┴┶┼┾╁╆┵┷┽┿╅╈┖┗┞┡┠┣┸┺╀╄╂╊┹┻╃╇╉╋",
    "╭┍┎┏╮┬┮┒┰┲┑┭┯┓┱┳│├┝┟┢┤┼┾┧╁╆┥┽┿┪╅╈┞┡┃┠┣┦╀╄┨╂╊┩╃╇┫╉╋",
    "─╮┬┮┒┰┲━┑┭┯┓┱┳╯┴┶┤┼┾┧╁╆┙┵┷┥┽┿┪╅╈┚┸┺┦╀╄┨╂╊┛┹┻┩╃╇┫╉╋",
    "╰┕│├┝┟┢╯┴┶┤┼┾┧╁╆┙┵┷┥┽┿┪╅╈┖┗┞┡┃┠┣┚┸┺┦╀╄┨╂╊┛┹┻┩╃╇┫╉╋",
};
static const char *const DASHES[WAYS] = {"╌┌└", "╎┌┐", "╌┐┘", "╎└┘"};
static const char *const HEADS[WAYS] = {"▶", "▼", "◀", "▲"};

struct tracing {
    struct canvas canvas;
    const struct scene_figure *figure;
    const struct scene_node *nodes;
    const struct scene_arc *arcs;
    bool found[DIAGRAM_EDGES_MAX + DIAGRAM_NODES_MAX];
};

/* A finger on the picture, and what it has passed. */
struct finger {
    uint32_t from;
    int row, column;
    enum way way;
    char label[SCENE_LABEL_BYTES];
    bool label_over, moved, heavy, light;
};

/* Moves on by a cell, and returns what that holds. */
static const char *advance(const struct tracing *tracing, struct finger *finger)
{
    finger->row += (finger->way == DOWN) - (finger->way == UP);
    finger->column += (finger->way == RIGHT) - (finger->way == LEFT);
    const struct rectangle area = tracing->figure->area;
    const struct cell *cell = canvas_cell(canvas_window(tracing->canvas, area),
                                          finger->row - area.row, finger->column - area.column);
    return cell ? cell->text : " ";
}

static uint32_t node_under(const struct tracing *tracing, const struct finger *finger)
{
    for (size_t node = 0; node < tracing->figure->node_count; node++) {
        const struct rectangle place = tracing->nodes[node].place;
        const char *shown = finger->row == place.row && finger->column >= place.column &&
                                    finger->column < place.column + place.columns
                                ? canvas_cell(tracing->canvas, finger->row, finger->column)->text
                                : "─";
        if (!strstr("─╎▼▲", shown)) /* a tree's node may be narrower than its place */
            return tracing->nodes[node].id;
    }
    return GRAPH_NONE;
}

static void misdrawn(const struct tracing *tracing, const char *fault, uint32_t from, uint32_t to)
{
    struct buffer shown = {0};
    canvas_export(canvas_window(tracing->canvas, tracing->figure->area), &shown);
    ck_abort_msg("%s, from %u to %u:\n%.3500s", fault, from, to, buffer_string(&shown));
}

static void arrive(struct tracing *tracing, const struct finger *finger, uint32_t to, bool link)
{
    for (size_t number = 0; number < tracing->figure->arc_count; number++) {
        const struct scene_arc *arc = &tracing->arcs[number];
        if (arc->from == finger->from && arc->to == to && (arc->kind == ARC_LINK) == link &&
            strcmp(arc->label, finger->label) == 0 && !(finger->light && arc->kind == ARC_SOLID) &&
            !(finger->heavy && !finger->light && arc->kind != ARC_SOLID)) {
            tracing->found[number] = true;
            return;
        }
    }
    misdrawn(tracing, "a line that is no arc", finger->from, to);
}

static bool among(const char *const signs[WAYS], const char *sign)
{
    return strstr(signs[RIGHT], sign) || strstr(signs[DOWN], sign) || strstr(signs[LEFT], sign) ||
           strstr(signs[UP], sign);
}

/* Follows every branch of a line, through one label at most. */
static void follow_edge(struct tracing *tracing, struct finger finger)
{
    const char *sign = advance(tracing, &finger);
    const enum way back = (finger.way + 2) % WAYS;
    const bool level = finger.way == LEFT || finger.way == RIGHT, first = !finger.moved;
    const uint32_t node = node_under(tracing, &finger);
    finger.moved = true;
    if (node != GRAPH_NONE) {
        if (tracing->figure->tree)
            arrive(tracing, &finger, node, false);
        else if (!first && (finger.label[0] || node != finger.from))
            misdrawn(tracing, "a line without a head", finger.from, node);
    } else if (!first && strcmp(sign, HEADS[finger.way]) == 0) {
        advance(tracing, &finger);
        arrive(tracing, &finger, node_under(tracing, &finger), false);
    } else if (sign[0] && strstr(ARMS[back], sign)) {
        finger.label_over = finger.label[0];
        finger.heavy |= strstr("━┃", sign) != NULL;
        finger.light |= strstr("─│╭╮╰╯", sign) != NULL;
        for (finger.way = 0; finger.way < WAYS; finger.way++)
            if (finger.way != back && strstr(ARMS[finger.way], sign))
                follow_edge(tracing, finger);
    } else if (sign[0] &&
               (among(ARMS, sign) || among(DASHES, sign) || among(HEADS, sign) || sign[0] == ' ')) {
        if (level && strstr("│┃╎▼▲", sign)) { /* it passes under that */
            finger.moved = !first;
            finger.label_over = finger.label[0];
            follow_edge(tracing, finger);
        } else if (!first) {
            misdrawn(tracing, "a loose end", finger.from, GRAPH_NONE);
        }
    } else if (level && !finger.label_over) {
        if (strcmp(sign, "•") != 0)
            strncat(finger.label, sign, sizeof finger.label - 1 - strlen(finger.label));
        follow_edge(tracing, finger);
    }
}

static void follow_link(struct tracing *tracing, struct finger finger)
{
    for (;;) {
        const char *sign = advance(tracing, &finger);
        const enum way back = (finger.way + 2) % WAYS;
        const bool level = finger.way == LEFT || finger.way == RIGHT;
        if (sign[0] && strstr(DASHES[back], sign)) {
            finger.moved = true;
            for (finger.way = 0; finger.way == back || !strstr(DASHES[finger.way], sign);)
                finger.way++;
        } else if (finger.moved && sign[0] && among(HEADS, sign)) {
            for (finger.way = 0; strcmp(HEADS[finger.way], sign) != 0;)
                finger.way++;
            advance(tracing, &finger);
            arrive(tracing, &finger, node_under(tracing, &finger), true);
            return;
        } else if (!level || !sign[0] || !strstr("│┃╎", sign)) {
            if (finger.moved)
                misdrawn(tracing, "a loose link", finger.from, GRAPH_NONE);
            return;
        }
    }
}

static void follow_all_from(struct tracing *tracing, const struct scene_node *node)
{
    const struct rectangle place = node->place;
    int end = place.column + place.columns;
    while (node_under(tracing, &(struct finger){.row = place.row, .column = end - 1}) != node->id ||
           canvas_cell(tracing->canvas, place.row, end - 1)->text[0] == ' ')
        end--;
    for (int column = place.column; column < end; column++) {
        for (enum way way = 0; way < WAYS; way++) {
            const struct finger finger = {node->id, place.row, column, way, .moved = false};
            if ((way == LEFT && column > place.column) || (way == RIGHT && column + 1 < end))
                continue;
            if (!tracing->figure->tree || way == RIGHT)
                follow_edge(tracing, finger);
            follow_link(tracing, finger);
        }
    }
}

size_t expect_traceable(struct canvas canvas, const struct scene *scene,
                        const struct scene_figure *figure)
{
    struct tracing tracing = {canvas,
                              figure,
                              scene->nodes + figure->first_node,
                              figure->arc_count ? scene->arcs + figure->first_arc : NULL,
                              {false}};
    for (size_t node = 0; node < figure->node_count; node++)
        follow_all_from(&tracing, &tracing.nodes[node]);
    size_t missing = 0;
    for (size_t number = 0; tracing.arcs && number < figure->arc_count; number++) {
        const struct scene_arc *arc = &tracing.arcs[number];
        if (!tracing.found[number] && arc->kind != ARC_LINK)
            misdrawn(&tracing, "an edge that cannot be followed", arc->from, arc->to);
        missing += !tracing.found[number];
    }
    return missing;
}
