/* Drawing an occurrence partition. */
#include "lessons/dynamic/partition.h"

#include "lessons/parts/strip.h"

#define LABEL_COLUMNS 10
#define BOX_COLUMNS_MIN 7 /* the longest range */
#define BOX_ROW 3

struct span partition_piece(const struct partition *partition, size_t position)
{
    struct span piece = {position, position + 1};
    while (piece.start > 0 && partition->seams[piece.start] == SEAM_NONE)
        piece.start--;
    while (piece.end < partition->length && partition->seams[piece.end] == SEAM_NONE)
        piece.end++;
    return piece;
}

static void draw_text(struct strip strip, const struct full_index *index, struct bytes word)
{
    strip_label(strip, 0, "text");
    strip_word(strip, 0, 0, STYLE_PLAIN, strip.input->text);
    const struct range range = word.length ? range_of_word(index, word) : (struct range){0};
    for (rank_t rank = range.first; rank < range.end; rank++) {
        const int64_t start = full_suffix(index, rank);
        strip_restyle(strip, 0, start, start + (int64_t)word.length, STYLE_MATCH);
        strip_string(strip, 1, start, STYLE_ACCENT, "↑");
    }
}

/* Returns the column after the box. */
static int draw_box(const struct slide *slide, int left, struct bytes word, enum style style)
{
    const struct canvas canvas = slide->canvas;
    const int letters = draw_word(slide, -1, 0, style, word);
    const int inner = MAX(letters + 2, BOX_COLUMNS_MIN - 2), right = left + inner + 1;
    for (int row = 0; row < 3; row++) {
        static const char *const EDGES[3][3] = {{"┌", "─", "┐"}, {"│", " ", "│"}, {"└", "─", "┘"}};
        const enum style edge = style == STYLE_CURRENT ? STYLE_STRONG : STYLE_DIM;
        canvas_print(canvas, BOX_ROW + row, left, edge, "%s", EDGES[row][0]);
        canvas_repeat(canvas, BOX_ROW + row, left + 1, edge, EDGES[row][1], inner);
        canvas_print(canvas, BOX_ROW + row, right, edge, "%s", EDGES[row][2]);
    }
    draw_word(slide, BOX_ROW + 1, left + 1 + (inner - letters) / 2, style, word);
    return right + 1;
}

void partition_draw(struct slide *slide, const struct full_index *index,
                    const struct partition *partition, struct span focus)
{
    const struct canvas canvas = slide->canvas;
    const struct strip strip = strip_on(slide, LABEL_COLUMNS - 1, 1);
    draw_text(strip, index, partition_word(partition, focus));
    strip_label(strip, BOX_ROW + 1, "pattern");
    strip_label(strip, BOX_ROW + 3, "ranks");
    strip_label(strip, BOX_ROW + 4, "count");
    int column = LABEL_COLUMNS;
    for (size_t start = 0, number = 0; start < partition->length; number++) {
        const struct span piece = partition_piece(partition, start);
        const struct bytes word = partition_word(partition, piece);
        if (start > 0 && partition->seams[start] == SEAM_OPEN)
            canvas_print(canvas, BOX_ROW + 1, column - 1, STYLE_ACCENT, "?");
        const struct range range = range_of_word(index, word);
        if (start >= partition->unsearched.start && start < partition->unsearched.end) {
            canvas_print(canvas, BOX_ROW + 3, column, STYLE_DIM, "new");
        } else if (range_size(range) > 0) {
            canvas_print(canvas, BOX_ROW + 3, column, STYLE_PLAIN, "[%u,%u)", range.first,
                         range.end);
            canvas_print(canvas, BOX_ROW + 4, column, STYLE_PLAIN, "%u", range_size(range));
        } else {
            canvas_print(canvas, BOX_ROW + 3, column, STYLE_BAD, "none");
            canvas_print(canvas, BOX_ROW + 4, column, STYLE_BAD, "0");
        }
        const bool current = start >= focus.start && start < focus.end;
        column = 1 + draw_box(slide, column, word,
                              current      ? STYLE_CURRENT
                              : number % 2 ? STYLE_PIECE_B
                                           : STYLE_PIECE_A);
        start = piece.end;
    }
}
