/* The bar that lists the pins: each with its role, its modes as flags, and its count. */
#include "tui/screen/pin_bar.h"

#include "draw/numbers.h"

#define LABEL_COLUMNS_MIN 4

static void append_modes(struct buffer *words, const struct match_options *options)
{
    const struct {
        const char *name;
        uint32_t amount;
        bool counted;
    } modes[] = {
        {"-i", options->ignore_case, false},
        {"-s", options->any_space, false},
        {"loose", options->loose, false},
        {"-w", options->whole_words, false},
        {"wildcard", options->wildcard, false},
        {"-E", options->regex, false},
        {"mismatches", options->mismatches, true},
        {"edits", options->edits, true},
        {"both strands", options->both_strands, false},
    };
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        if (modes[i].amount)
            buffer_printf(words, " %s", modes[i].name);
        if (modes[i].amount && modes[i].counted)
            buffer_printf(words, "=%u", modes[i].amount);
    }
}

/* `number` is 0 unless it is to be shown. */
static int draw_pin(const struct viewer *viewer, struct canvas line, int column, int columns,
                    struct pin pin, size_t number)
{
    static const char *const ROLES[] = {[PIN_HIGHLIGHT] = "",
                                        [PIN_OR] = "or ",
                                        [PIN_REQUIRE] = "with ",
                                        [PIN_EXCLUDE] = "without "};
    const int end = column + columns;
    struct buffer modes = {0};
    append_modes(&modes, &pin.options);
    const struct number count = number_grouped(pin.count);
    const bool final = pin.final && reading_whole(&viewer->reading);
    const bool filters = viewer->lines.filter.on && !pin.off;
    column += 2;
    if (number)
        column = canvas_print(line, 0, column, STYLE_ACCENT, "%zu:", number);
    column =
        canvas_print(line, 0, column, filters ? STYLE_STRONG : STYLE_DIM, "%s", ROLES[pin.role]);
    const int room = end - column - (int)(modes.length + bytes_of(count.text).length) - 2;
    column =
        canvas_label(line, 0, column, pin.off ? STYLE_DIM : STYLE_PIN + pin.colour % PIN_STYLES,
                     pin.text, MAX(room, LABEL_COLUMNS_MIN));
    column =
        canvas_print(line, 0, column, pin.off ? STYLE_DIM : STYLE_LIT, "%s", buffer_string(&modes));
    buffer_free(&modes);
    return pin.off
               ? canvas_print(line, 0, column, STYLE_DIM, " off")
               : canvas_print(line, 0, column, STYLE_PLAIN, " %s%s", count.text, final ? "" : "+");
}

/* The pins take the room that they need if all fit; otherwise they share it. While a question is
 * open they are numbered, as it may ask for one. */
void pin_bar_draw(const struct viewer *viewer, struct canvas line)
{
    struct pins *pins = viewer->side_searches.pins;
    const size_t count = pins_count(pins), others = viewer->lines.filter.typed.count;
    int column = 0;
    for (int shared = 0; shared <= (column >= line.columns); shared++) {
        canvas_clear(line);
        column = canvas_print(line, 0, 1, STYLE_DIM, "pinned");
        if (others)
            column = canvas_print(line, 0, column, STYLE_DIM, " (and %zu more)", others);
        for (size_t i = 0; i < count; i++)
            column =
                draw_pin(viewer, line, column,
                         shared ? (line.columns - column) / (int)(count - i) : 2 * line.columns,
                         pins_get(pins, i), viewer->question ? i + 1 : 0);
    }
}
