/* The title, the status line, the pins and messages. */
#include "tui/screen/bars.h"

#include <stdio.h>
#include <string.h>

#include "draw/numbers.h"
#include "text/decode/scan.h"
#include "tui/other_reading.h"
#include "tui/prompt/prompt.h"
#include "tui/screen/hints.h"

#define MESSAGE_ROWS_MAX 4
#define NAME_COLUMNS_MIN 12
#define OFFER_COLUMNS 14
#define FACTS_SIZE 320

/* The format and encoding are those of the file in view; the rest is of the whole document. */
static void write_facts(const struct document *document, size_t file, char facts[FACTS_SIZE])
{
    const struct document_info info = document_info(document);
    const struct file_form form = document_file_form(document, file);
    const position_t length = document_length(document);
    char files[64] = "", left_out[64] = "";
    if (info.files > 1)
        snprintf(files, sizeof files, " · %s%s files", number_grouped(info.files).text,
                 info.complete ? "" : "+");
    if (info.left_out)
        snprintf(left_out, sizeof left_out, "%s %s left out", *files ? "," : " ·",
                 number_grouped(info.left_out).text);
    const char *alphabet = *form.format ? alphabet_name(info.alphabet) : "";
    snprintf(facts, FACTS_SIZE, "%s%s · %s%s%s%s%s%s%s%s", files, left_out,
             number_bytes(info.complete ? length : MAX(length, info.expected)).text,
             *form.format ? " · " : "", form.format, *alphabet ? " " : "", alphabet,
             *form.encoding ? " · " : "", form.encoding, form.guessed ? " (guessed)" : "");
}

static void drop_last_fact(char *facts)
{
    char *last = facts;
    for (char *next; (next = strstr(last + 1, " · "));)
        last = next;
    *last = '\0';
}

void bars_title(const struct viewer *viewer, struct canvas line)
{
    const struct reading *reading = &viewer->reading;
    const struct document *document = reading->document;
    const struct document_info info = document_info(document);
    const struct record record =
        document_record(document, document_record_at(document, viewer->viewport.top));
    const char *name = reading->request.title ? reading->request.title : record.file_name;
    const char *warning = reading->changed  ? " · changed on disk"
                          : reading->failed ? " · incomplete"
                          : info.warning    ? " · counts may be short"
                                            : "";

    char facts[FACTS_SIZE], state[128];
    write_facts(document, record.file, facts);
    snprintf(state, sizeof state, " · %s%s", viewer->state.words,
             reading->following             ? " · following"
             : reading->load && info.stream ? " · reading"
                                            : "");
    const int shared = line.columns - 1 - own_width(state) - own_width(warning);
    const int room = MAX(shared - 1 - own_width(facts), NAME_COLUMNS_MIN);
    int column = canvas_ending(line, 0, 1, STYLE_STRONG, bytes_of(name), room);
    while (*facts && column - 1 + own_width(facts) > shared)
        drop_last_fact(facts);
    column = canvas_print(line, 0, column, STYLE_DIM, "%s", facts);
    column = canvas_print(line, 0, column,
                          viewer->state.progress == PROGRESS_DONE ? STYLE_DIM : STYLE_ACCENT, "%s",
                          state);
    column = canvas_print(line, 0, column, STYLE_BAD, "%s", warning);
    hints_draw(line, column, viewer->pager.on && !viewer->pager.typing ? "h help" : "F1 help",
               STYLE_DIM);
}

static int draw_count(const struct viewer *viewer, struct canvas line, int column)
{
    const struct isearch *search = &viewer->search;
    uint64_t count;
    const bool final = matches_total(search->matches, &count) && reading_whole(&viewer->reading);
    const enum style style = isearch_failed(search) ? STYLE_DIM : STYLE_STRONG;
    if (!count && final)
        return canvas_print(line, 0, column, isearch_failed(search) ? STYLE_DIM : STYLE_BAD,
                            "no matches");
    if (search->current != NO_MATCH)
        column = canvas_print(line, 0, column, style, "%s of ",
                              number_grouped(search->current + 1).text);
    return canvas_print(line, 0, column, style, "%s%s %s", number_grouped(count).text,
                        final ? "" : "+", count == 1 && final ? "match" : "matches");
}

static int draw_line_count(const struct viewer *viewer, struct canvas line, int column)
{
    const struct filter *filter = &viewer->lines.filter;
    const struct document *document = viewer->reading.document;
    const struct line_context context = viewer->viewport.layout.context;
    const bool whole = reading_whole(&viewer->reading), final = lines_final(filter->lines) && whole;
    const uint64_t count = lines_count(filter->lines), total = MAX(filter->total, count);
    const bool totalled = whole && filter->totalled == document_length(document);
    column = canvas_print(line, 0, column,
                          filter->failed    ? STYLE_DIM
                          : count || !final ? STYLE_STRONG
                                            : STYLE_BAD,
                          "%s%s of %s%s %s%s", number_grouped(count).text, final ? "" : "+",
                          number_grouped(total).text, totalled ? "" : "+",
                          document_info(document).sequence ? "sequence" : "line",
                          total == 1 && totalled ? "" : "s");
    if (filter->invert)
        column = canvas_print(line, 0, canvas_print(line, 0, column, STYLE_DIM, " · "), STYLE_LIT,
                              "inverted");
    if (!context.before && !context.after)
        return column;
    column = canvas_print(line, 0, canvas_print(line, 0, column, STYLE_DIM, " · "), STYLE_LIT,
                          "context %s", number_grouped(context.before).text);
    return context.before == context.after ? column
                                           : canvas_print(line, 0, column, STYLE_LIT, " and %s",
                                                          number_grouped(context.after).text);
}

static int draw_modes(const struct match_options *options, struct canvas line, int column)
{
    static const char WHOLE_WORDS[] = "whole words";
    const struct {
        uint32_t amount;
        const char *name, *plural; /* a plural only for those that have a number */
    } modes[] = {
        {options->ignore_case, "ignore case", NULL},
        {options->any_space, "any space", NULL},
        {options->loose, "loose", NULL},
        {options->whole_words, WHOLE_WORDS, NULL},
        {options->wildcard, "wildcard", NULL},
        {options->regex, "regex", NULL},
        {options->mismatches, "mismatch", "mismatches"},
        {options->edits, "edit", "edits"},
        {options->both_strands, "both strands", NULL},
    };
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        if (!modes[i].amount)
            continue;
        column = canvas_print(line, 0, column, STYLE_DIM, " · ");
        if (modes[i].plural)
            column = canvas_print(line, 0, column, STYLE_LIT, "%u ", modes[i].amount);
        column = canvas_print(line, 0, column, STYLE_LIT, "%s",
                              modes[i].amount > 1 ? modes[i].plural : modes[i].name);
        if (modes[i].name == WHOLE_WORDS && options->word_chars && *options->word_chars)
            column = canvas_label(line, 0, canvas_print(line, 0, column, STYLE_LIT, " with "),
                                  STYLE_LIT, bytes_of(options->word_chars), OFFER_COLUMNS);
    }
    return column;
}

static int draw_place(const struct viewer *viewer, struct canvas line, int column)
{
    const struct document *document = viewer->reading.document;
    const struct document_info info = document_info(document);
    const struct match match = viewer->search.match;
    const struct place place = document_place(document, match.position);
    const struct record record = document_record(document, place.record);
    column = canvas_print(line, 0, column, STYLE_DIM, " · ");
    if (!info.sequence)
        column =
            canvas_print(line, 0, column, STYLE_PLAIN, "line %s", number_grouped(place.line).text);
    if (info.sequence || span_length(place.span) > SHORT_LINE)
        column =
            canvas_print(line, 0, column, STYLE_PLAIN, "%s %s", info.sequence ? "base" : ", byte",
                         number_grouped(match.position - place.span.start + 1).text);
    if (viewer->search.options.both_strands)
        column = canvas_print(line, 0, column, STYLE_PLAIN, " (%c)", match.reverse ? '-' : '+');
    const int room = line.columns - column - own_width(" of ") - 1;
    if ((record.name || record.part || info.files > 1) && room > 1)
        column = canvas_ending(line, 0, canvas_print(line, 0, column, STYLE_PLAIN, " of "),
                               STYLE_PLAIN, bytes_of(record_label(record)), room);
    return column;
}

static bool is_ascii(struct bytes text)
{
    return scan_find(cpu_best(), text, 0, text.length, SCAN_HIGH, NULL) == text.length;
}

/* Says why there is no match, or else why the count may be short. False if there is no reason. */
static bool draw_doubt(const struct viewer *viewer, struct canvas line, int column)
{
    const struct isearch *search = &viewer->search;
    const char *cause = side_searches_no_match(&viewer->side_searches, search);
    const char *warning = document_info(viewer->reading.document).warning;
    const struct bytes pattern = isearch_pattern(search);
    if (!*cause && warning && search->matches &&
        (!matches_count(search->matches) ||
         !is_ascii((struct bytes){pattern.data, MIN(pattern.length, SHORT_LINE)})))
        cause = warning;
    if (!*cause)
        return false;
    column = canvas_print(line, 0, column, STYLE_DIM, " · ");
    column = canvas_label(line, 0, column, STYLE_PLAIN, bytes_of(cause), line.columns - column - 1);
    const char *offer = other_reading_offer(viewer);
    hints_draw(line, column, offer ? offer : "", STYLE_DIM);
    return true;
}

static void draw_advice(const struct viewer *viewer, struct canvas line, int column)
{
    const uint64_t spaces =
        side_searches_hint(&viewer->side_searches, &viewer->search, HINT_ANY_SPACE);
    const uint64_t cases =
        side_searches_hint(&viewer->side_searches, &viewer->search, HINT_IGNORE_CASE);
    /* A wrong guess at the encoding is mended by the right one, and not by ignoring accents. */
    const uint64_t loose =
        *side_searches_no_match(&viewer->side_searches, &viewer->search)
            ? 0
            : side_searches_hint(&viewer->side_searches, &viewer->search, HINT_LOOSE);
    struct buffer hints = {0};
    enum style style = STYLE_DIM;
    if (prompt_has_prefix()) {
        buffer_printf(&hints, viewer->escape_until > 0 ? "Esc and a key is M-key"
                                                       : "C-x waits for a key · Esc cancels");
    } else if (viewer->list) {
        buffer_printf(&hints, "%s", viewer->list->keys);
    } else if (viewer->selection.active && !viewer->selection.by_mouse) {
        buffer_printf(
            &hints,
            "Arrows select · Enter searches · C-x y copies · C-Space starts here · Esc cancels");
    } else if (viewer->panels.focus != ID_DOCUMENT) {
        buffer_printf(&hints, "%s%sM-z zoom · Esc back",
                      viewer->panels.keys ? viewer->panels.keys : "",
                      viewer->panels.keys ? " · " : "");
    } else if (viewer->pick == PICK_WANTED) {
        buffer_printf(&hints, "Enter waits for a match · C-c gives up");
    } else if (spaces || cases || loose) {
        style = STYLE_PLAIN;
        if (spaces)
            buffer_printf(&hints, "M-s finds %s with any space%s", number_grouped(spaces).text,
                          cases ? " · " : "");
        if (cases)
            buffer_printf(&hints, "M-i finds %s in any case", number_grouped(cases).text);
        if (loose > MAX(spaces, cases))
            buffer_printf(&hints, "%sM-h finds %s loosely", hints.length ? " · " : "",
                          number_grouped(loose).text);
    } else if (draw_doubt(viewer, line, column)) {
        return;
    } else if (panel_set_target(&viewer->panels) != ID_DOCUMENT) {
        buffer_printf(&hints, "Shift-Tab focus · M-z zoom");
    } else if (viewer->pager.typing) {
        buffer_printf(&hints, "Enter done · C-g cancels · ↑↓ matches · M-i case · M-x regex");
    } else if (viewer->pick != PICK_OFF) {
        buffer_printf(&hints, "Enter picks · Esc gives up · %s",
                      viewer->pager.on ? "/ search" : "↑↓ choose");
    } else if (viewer->pager.on) {
        buffer_printf(&hints, "q quit · %s",
                      viewer->reading.following ? "C-c stops following · & filter"
                      : viewer->search.matches  ? "n next · N previous · '' back"
                                                : "/ search · & filter · F follow · v edit");
    } else if (viewer->lines.filter.on) {
        buffer_printf(&hints, "M-* with · M-! without · M-} context · M-& all lines · C-x s save");
    } else if (viewer->search.matches) {
        buffer_printf(&hints, "M-& lines · F2 context · F3 tree · F4 automaton · F5 array");
    } else {
        const char *offer = other_reading_offer(viewer);
        buffer_printf(&hints, "%s%s", offer ? offer : "", offer ? " · " : "");
        /* The title of many files seldom has room for the way to the help. */
        const size_t files = document_info(viewer->reading.document).files;
        if (files > 1)
            buffer_printf(&hints, files == 2 ? "C-x C compare · " : "F1 help · ");
        buffer_printf(&hints,
                      "F2 context · F3 tree · F12 words · F4 automaton · F5 array · F6 repeats · "
                      "F7 lessons");
    }
    hints_draw(line, column, buffer_string(&hints), style);
    buffer_free(&hints);
}

/* A pager has no gutter or scroll bar, so this says where the screen is. */
static int draw_progress(const struct viewer *viewer, struct canvas line, int column)
{
    const struct document *document = viewer->reading.document;
    const position_t length = document_length(document), end = viewport_end(&viewer->viewport);
    const struct place top = document_place(document, viewer->viewport.top);
    const struct span record = document_record(document, top.record).span;
    const bool whole = reading_whole(&viewer->reading);
    if (!place_unit(document) && span_length(record))
        column = canvas_print(line, 0, column, STYLE_PLAIN, "line %s of %s%s · ",
                              number_grouped(top.line).text,
                              number_grouped(document_place(document, record.end - 1).line).text,
                              whole || record.end < length ? "" : "+");
    if (end < length)
        return canvas_print(line, 0, column, STYLE_PLAIN, "%d%%", (int)(end * 100 / length));
    return canvas_print(line, 0, column, STYLE_STRONG,
                        reading_grows(&viewer->reading) ? "waiting for more" : "end");
}

void bars_status(const struct viewer *viewer, struct canvas line)
{
    const struct isearch *search = &viewer->search;
    if (viewer->list) {
        draw_advice(viewer, line, canvas_print(line, 0, 1, STYLE_DIM, "type to narrow the list"));
        return;
    }
    int column = viewer->lines.filter.lines ? draw_line_count(viewer, line, 1)
                 : search->matches          ? draw_count(viewer, line, 1)
                 : viewer->pager.on && !viewer->pager.typing
                     ? draw_progress(viewer, line, 1)
                     : canvas_print(line, 0, 1, STYLE_DIM, "type to search");
    column = draw_modes(&search->options, line, column);
    const bool has_match = search->current != NO_MATCH && !isearch_failed(search);
    if (viewer->pager.on && has_match && !viewport_shows(&viewer->viewport, search->match.position))
        column = draw_progress(viewer, line, canvas_print(line, 0, column, STYLE_DIM, " · "));
    else if (has_match)
        column = draw_place(viewer, line, column);
    draw_advice(viewer, line, column);
}

static void draw_offers(const struct viewer *viewer, struct canvas line)
{
    const struct completion *completion = &viewer->completion;
    const uint8_t *text = document_bytes(viewer->completed_in);
    int column = canvas_print(line, 0, 1, STYLE_DIM, "next");
    size_t shown = 0;
    for (; shown < completion->count; shown++) {
        const struct span span = completion->offers[shown].span;
        const struct bytes label = {text + span.start, span_length(span)};
        const struct number matches = number_grouped(completion->offers[shown].matches);
        const int width = MIN(glyph_width(label, OFFER_COLUMNS), OFFER_COLUMNS);
        if (column + width + (int)strlen(matches.text) + 3 > line.columns - 10)
            break;
        const int start = column + 2;
        column = canvas_label(line, 0, start, STYLE_LIT, label, OFFER_COLUMNS);
        for (int at = start; at < column; at++)
            if (line.cells[at].text[0] == ' ')
                canvas_print(line, 0, at, STYLE_LIT, "␣");
        column = canvas_print(line, 0, column, STYLE_PLAIN, " %s", matches.text);
    }
    if (shown < completion->count + completion->more)
        canvas_print(line, 0, column + 2, STYLE_DIM, "%zu more",
                     completion->count + completion->more - shown);
}

/* Clears the last `rows` of `body`, rules them off, and returns them. In a view that follows the
 * end they are the first, so that a message never hides the newest lines. */
static struct canvas overlay(const struct viewer *viewer, struct canvas body, int rows)
{
    const bool on_top = viewer->viewport.at_end && viewer->viewport.top;
    canvas_repeat(body, on_top ? rows : body.rows - rows - 1, 0, STYLE_DIM, "─", body.columns);
    const struct canvas area = canvas_window(
        body, (struct rectangle){on_top ? 0 : body.rows - rows, 0, rows, body.columns});
    canvas_clear(area);
    return area;
}

void bars_message(const struct viewer *viewer, struct canvas body)
{
    const struct filter *filter = &viewer->lines.filter;
    const char *cause = isearch_failed(&viewer->search) ? viewer->search.failure.cause
                        : filter->failed                ? filter->failure.cause
                                                        : NULL;
    const bool trouble = !*viewer->message && cause;
    const char *words = trouble ? cause : viewer->message;
    if (viewer->completion.count) {
        draw_offers(viewer, overlay(viewer, body, 1));
    } else if (*words) {
        const int rows =
            canvas_paragraph((struct canvas){.columns = body.columns - 2}, 0, STYLE_PLAIN, words);
        const struct canvas area = overlay(viewer, body, MIN(rows, MESSAGE_ROWS_MAX));
        canvas_paragraph(canvas_window(area, (struct rectangle){0, 1, area.rows, area.columns - 2}),
                         0, trouble ? STYLE_BAD : viewer->message_style, words);
    }
}
