/* Rows of hints. */
#include "tui/screen/hints.h"

#include <stdio.h>
#include <string.h>

int own_width(const char *words)
{
    return canvas_measure(bytes_of(words));
}

/* Fills the gap between a bar's two ends, which sets the bar off from the text. */
static void draw_rule(struct canvas line, int first, int end)
{
    canvas_repeat(line, 0, first + 1, STYLE_DIM, "─", end - first - 2);
}

/* A hint's key is its first word, or C-x and the key that follows it. */
static int key_length(const char *hint)
{
    const size_t prefix = strncmp(hint, "C-x ", strlen("C-x ")) == 0 ? strlen("C-x ") : 0;
    const size_t second = strcspn(hint + prefix, " ");
    const bool is_key = second == 1 || memchr(hint + prefix, '-', second);
    return (int)(is_key ? prefix + second : strcspn(hint, " "));
}

void hints_draw(struct canvas line, int column, const char *hints, enum style style)
{
    char fitting[256];
    snprintf(fitting, sizeof fitting, "%s", hints);
    int width = own_width(fitting);
    while (*fitting && width > line.columns - column - 3) {
        char *last = NULL;
        for (char *dot = fitting; (dot = strstr(dot, " · ")); dot++)
            last = dot;
        last = last ? last : fitting;
        width -= own_width(last);
        *last = '\0';
    }
    draw_rule(line, column, line.columns - 1 - width);
    column = line.columns - 1 - width;
    for (const char *hint = fitting; *hint;) {
        const char *dot = strstr(hint, " · ");
        const int length = dot ? (int)(dot - hint) : (int)strlen(hint);
        const int key = MIN(key_length(hint), length);
        column = canvas_print(line, 0, column, STYLE_ACCENT, "%.*s", key, hint);
        column = canvas_print(line, 0, column, style, "%.*s%s", length - key, hint + key,
                              dot ? " · " : "");
        hint = dot ? dot + strlen(" · ") : "";
    }
}

void hints_without_focus(struct buffer *kept, const char *hints)
{
    const char *enter = NULL;
    int enter_length = 0;
    while (*hints) {
        const char *dot = strstr(hints, " · ");
        const int length = dot ? (int)(dot - hints) : (int)strlen(hints);
        if (strncmp(hints, "M-", 2) == 0 || strncmp(hints, "C-", 2) == 0) {
            buffer_printf(kept, "%.*s · ", length, hints);
        } else if (strncmp(hints, "Enter", strlen("Enter")) == 0) {
            enter = hints;
            enter_length = length;
        }
        hints = dot ? dot + strlen(" · ") : "";
    }
    if (enter)
        buffer_printf(kept, "Shift-Tab,%.*s", enter_length, enter);
    else
        buffer_printf(kept, "Shift-Tab focus");
}
