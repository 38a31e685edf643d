/* The files panel: the count in each file, or in each sequence. */
#include "draw/numbers.h"
#include "tui/panels/picker.h"

#define BAR_COLUMNS 6

static void draw(void *state, const struct panel_input *input, struct canvas canvas,
                 struct panel_caption *caption)
{
    struct picker *picker = state;
    const struct document_info info = document_info(input->document);
    const uint64_t total = input->matches ? matches_count(input->matches) : 0;
    picker_fit(picker, info.records, canvas.rows);
    snprintf(caption->detail, sizeof caption->detail, "%s%s", number_grouped(info.records).text,
             info.sequence ? " sequences" : "");
    caption->keys = "Enter go";
    for (int row = 0; row < canvas.rows && picker->top + (unsigned)row < info.records; row++) {
        const struct record record = document_record(input->document, picker->top + (unsigned)row);
        int end = canvas.columns;
        uint64_t count = 0;
        if (input->matches) {
            char figure[40];
            count = matches_rank(input->matches, record.span.end) -
                    matches_rank(input->matches, record.span.start);
            snprintf(figure, sizeof figure, "%s%s", number_grouped(count).text,
                     input->settled && info.complete ? " " : "+");
            canvas_bar(canvas, row, end - BAR_COLUMNS, STYLE_ACCENT, BAR_COLUMNS, count, total);
            end = canvas_right(canvas, row, end - BAR_COLUMNS, count ? STYLE_STRONG : STYLE_DIM,
                               figure);
        }
        canvas_ending(canvas, row, 0, count || !input->matches ? STYLE_PLAIN : STYLE_DIM,
                      bytes_of(record.name ? record.name : record.file_name), end - 1);
        if (input->focused && picker->top + (unsigned)row == picker->cursor)
            canvas_restyle(canvas, (struct rectangle){row, 0, 1, canvas.columns}, STYLE_CHOSEN);
    }
}

/* Goes to the first match in the file, or else to its start. */
static void act(void *state, const struct panel_input *input, struct panel_event event,
                struct panel_request *request)
{
    struct picker *picker = state;
    picker_fit(picker, document_info(input->document).records, picker->rows);
    if (!picker_act(picker, event))
        return;
    const struct span span = document_record(input->document, picker->cursor).span;
    struct match match;
    const bool found =
        input->matches &&
        matches_select(input->matches, matches_rank(input->matches, span.start), &match) &&
        match.position < span.end;
    const position_t start = found ? match.position : span.start;
    *request = (struct panel_request){REQUEST_PLACE, .span = {start, start}};
}

const struct panel FILES_PANEL = {"files", "Files", false, sizeof(struct picker),
                                  draw,    act,     NULL,  NULL};
