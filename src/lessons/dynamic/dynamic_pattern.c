/* The lesson on the dynamic pattern. The real engine makes each edit. The lesson gives it a
 * lexicon that wraps that of the index, and so sees each search and each concatenation. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "lessons/dynamic/partition.h"
#include "pattern/internal.h"

const struct guide DYNAMIC_PATTERN_GUIDE = {
    .problem = "Keep the number of occurrences of a pattern up to date while it is edited "
               "anywhere, without searching for all of it again.",
    .idea =
        "Keep the pattern cut into pieces, each with its range in the text's suffix array, in a "
        "balanced tree. An edit splits the pieces at its ends and searches for the new letters "
        "alone. Then ranges are concatenated across each seam that has changed. The pattern occurs "
        "just if it ends up as one piece, and the size of that piece's range is the count.",
    .invariant = "Each piece occurs in the text, or is one letter that the text lacks. No two "
                 "neighbouring pieces occur together.",
    .bound = "A piece that grows cannot come to fit a neighbour that it did not fit before, so "
             "only the seams beside an edit need a try. An edit of one letter is a fixed number of "
             "splits, searches and concatenations, of O(log n) each.",
    .source = "Monteiro, 2024.",
    .needs = "range-concat",
    .code = "for each edit of the pattern                     @edit\n"
            "  split the pieces at the edit's ends            @split\n"
            "  remove, insert or move; mark changed seams ?   @change\n"
            "  while new letters are left\n"
            "    their longest prefix that occurs is a piece  @search\n"
            "  for each seam marked ?, from the left\n"
            "    concatenate the ranges on its two sides      @join @apart\n"
            "    if that is not empty: join the two pieces    @join\n"
            "  count = the range's size if one piece, else 0  @count\n"
            "to undo: return to the tree from before          @undo\n",
    .exercise =
        {"Cut P into pieces from the left. Insert a copy of its first letter at its middle, delete "
         "that again, and move the first half to the end. Say whether each seam tried is joined.",
         "abc", ".....*...", ".....", .notable = 2},
};

#define NOTES_SHOWN 6

struct dynamic_pattern_view {
    struct slide *slide;
    struct lexicon plain; /* the index's own */
    struct pattern *pattern;
    struct partition partition;
    bool watching;
    struct pattern_work work;           /* of this edit, as are the notes */
    struct spelling notes[NOTES_SHOWN]; /* a ring */
    size_t note_count;
    sufex_status status;
};

static struct spelling spell_span(const struct dynamic_pattern_view *view,
                                  const struct partition *partition, struct span span)
{
    return spell(view->slide->input, partition_word(partition, span));
}

PRINTF_LIKE(2) static void note(struct dynamic_pattern_view *view, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(view->notes[view->note_count++ % NOTES_SHOWN].text, sizeof view->notes->text, format,
              arguments);
    va_end(arguments);
}

static bool draw(const struct dynamic_pattern_view *view, struct span focus, const char *line)
{
    struct slide *slide = view->slide;
    if (!slide_begin(slide))
        return false;
    partition_draw(slide, view->plain.index, &view->partition, focus);
    const size_t first = view->note_count - MIN(view->note_count, NOTES_SHOWN);
    canvas_print(slide->canvas, PARTITION_ROWS, 0, STYLE_DIM, view->note_count ? "work" : "");
    for (size_t number = first; number < view->note_count; number++)
        canvas_print(slide->canvas, PARTITION_ROWS + (int)(number - first), 10, STYLE_PLAIN, "%s",
                     view->notes[number % NOTES_SHOWN].text);
    slide_line(slide, line);
    slide_variable(
        slide, "pattern", "%s",
        spell_span(view, &view->partition, (struct span){0, view->partition.length}).text);
    slide_count(slide, "splits", view->work.splits);
    slide_count(slide, "searches", view->work.searches);
    slide_bound(slide, "concatenations", view->work.concatenations, "≤ 2 on each side", 4);
    return true;
}

static struct factor watch_search(const struct lexicon *lexicon, struct bytes string)
{
    struct dynamic_pattern_view *view = lexicon->watcher;
    const struct factor factor = view->plain.longest_prefix(&view->plain, string);
    if (!view->watching)
        return factor;
    struct partition *partition = &view->partition;
    const struct span found = {partition->unsearched.start,
                               partition->unsearched.start + factor.length};
    partition->unsearched.start = found.end;
    if (found.end < partition->unsearched.end)
        partition->seams[found.end] = SEAM_SETTLED;
    const struct spelling word = spell_span(view, partition, found);
    view->work.searches++;
    note(view, "search  %s", word.text);
    if (!draw(view, found, "search"))
        return factor;
    if (factor_absent(factor))
        slide_say(view->slide,
                  "The text has no %s, so that letter is a piece of its own, with no range.",
                  word.text);
    else
        slide_say(view->slide, "A search in the suffix array finds the range of %s, %s.", word.text,
                  factor.length < string.length
                      ? "the longest prefix of the new letters that occurs"
                      : "which becomes a piece");
    return factor;
}

/* The engine tries the open seams from left to right. */
static bool watch_concat(const struct lexicon *lexicon, struct factor *left, struct factor *right)
{
    struct dynamic_pattern_view *view = lexicon->watcher;
    const bool joined = view->plain.concat(&view->plain, left, right);
    struct partition *partition = &view->partition;
    size_t seam = 1;
    while (seam < partition->length && partition->seams[seam] != SEAM_OPEN)
        seam++;
    if (!view->watching || seam >= partition->length)
        return joined;
    const struct span before = partition_piece(partition, seam - 1),
                      after = partition_piece(partition, seam);
    const struct spelling a = spell_span(view, partition, before),
                          b = spell_span(view, partition, after);
    partition->seams[seam] = joined ? SEAM_NONE : SEAM_SETTLED;
    view->work.concatenations++;
    note(view, "%s %s + %s", joined ? "join   " : "no join", a.text, b.text);
    if (!draw(view, (struct span){before.start, after.end}, joined ? "join" : "apart"))
        return joined;
    slide_ask_choice(view->slide, "yes|no", !joined, "Do the pieces %s and %s join?", a.text,
                     b.text);
    if (!joined)
        slide_notable(view->slide);
    slide_say(view->slide, "Concatenating the ranges of %s and %s shows that %s%s %s.", a.text,
              b.text, a.text, b.text,
              joined ? "occurs, so they become one piece" : "does not occur, so they stay apart");
    return joined;
}

/* Appends a span of the old partition. Its first seam is open, and so is the far one of a piece
 * that was cut. */
static void append_slice(struct partition *next, const struct partition *old, struct span span)
{
    if (span.start >= span.end)
        return;
    const size_t base = next->length;
    memcpy(next->letters + base, old->letters + span.start, span_length(span));
    memcpy(next->seams + base, old->seams + span.start, span_length(span) * sizeof *next->seams);
    next->length += span_length(span);
    next->seams[base] = SEAM_OPEN;
    const struct span head = partition_piece(old, span.start),
                      tail = partition_piece(old, span.end - 1);
    if (head.start < span.start && head.end < span.end)
        next->seams[base + head.end - span.start] = SEAM_OPEN;
    if (tail.end > span.end && tail.start > span.start)
        next->seams[base + tail.start - span.start] = SEAM_OPEN;
}

static void begin_edit(struct dynamic_pattern_view *view)
{
    view->work = (struct pattern_work){0};
    view->note_count = 0;
}

/* Shows the split that an edit makes before `position`, if that lies inside a piece. */
static void show_split(struct dynamic_pattern_view *view, const struct partition *old,
                       size_t position)
{
    struct partition *partition = &view->partition;
    if (position == 0 || position >= old->length || partition->seams[position] != SEAM_NONE)
        return;
    const struct span piece = partition_piece(partition, position);
    const struct spelling a = spell_span(view, old, (struct span){piece.start, position});
    const struct spelling b = spell_span(view, old, (struct span){position, piece.end});
    partition->seams[position] = SEAM_SETTLED;
    view->work.splits++;
    note(view, "split   %s | %s", a.text, b.text);
    if (draw(view, piece, "split"))
        slide_say(
            view->slide,
            "Split %s%s into %s and %s. One occurrence of the whole gives a suffix that starts "
            "with each. Around each of those, the LCP array shows how far its range reaches.",
            a.text, b.text, a.text, b.text);
}

/* Shows the pieces that the engine has, in place of those that the lesson followed. */
static void show_result(struct dynamic_pattern_view *view, sufex_status status, const char *preface)
{
    if (status != SUFEX_OK)
        view->status = status;
    if (view->status != SUFEX_OK)
        return;
    struct partition *partition = &view->partition;
    *partition = (struct partition){.length = pattern_length(view->pattern)};
    rope_read(pattern_rope(view->pattern), &view->plain, partition->letters);
    for (size_t start = 0; start < partition->length;
         start = pattern_piece_at(view->pattern, start).span.end)
        partition->seams[start] = SEAM_SETTLED;
    const struct span whole = {0, partition->length};
    const uint64_t pieces = pattern_piece_count(view->pattern);
    const rank_t count = range_size(pattern_range(view->pattern));
    if (!view->watching ||
        !draw(view, count ? whole : (struct span){0}, preface[0] ? "undo" : "count"))
        return;
    slide_say(view->slide, "%s%s ", preface, spell_span(view, partition, whole).text);
    if (pieces > 1)
        slide_say(view->slide,
                  "is in %u pieces and no two neighbours occur together, so it does not occur.",
                  (unsigned)pieces);
    else if (count == 0)
        slide_say(view->slide, "is a letter that the text lacks, so it does not occur.");
    else
        slide_say(view->slide, "is one piece, and its range gives the count: %u occurrence%s.",
                  count, plural(count));
}

static void replace(struct dynamic_pattern_view *view, struct span span, struct bytes text)
{
    struct slide *slide = view->slide;
    struct partition old = view->partition, *next = &view->partition;
    const struct spelling gone = spell_span(view, &old, span), come = spell(slide->input, text);
    begin_edit(view);
    if (view->watching && old.length > 0 && draw(view, (struct span){0}, "edit")) {
        if (span_length(span) == 0)
            slide_say(slide, "Next, insert %s at position %u.", come.text, (unsigned)span.start);
        else
            slide_say(slide, "Next, %s %s at position %u%s%s.", text.length ? "replace" : "delete",
                      gone.text, (unsigned)span.start, text.length ? " by " : "",
                      text.length ? come.text : "");
    }
    show_split(view, &old, span.start);
    show_split(view, &old, span.end);

    *next = (struct partition){.unsearched = {span.start, span.start + text.length}};
    append_slice(next, &old, (struct span){0, span.start});
    memcpy(next->letters + next->length, text.data, text.length);
    next->seams[next->length] = SEAM_OPEN;
    next->length += text.length;
    append_slice(next, &old, (struct span){span.end, old.length});
    if (view->watching && draw(view, (struct span){0}, "change"))
        slide_say(slide, old.length == 0
                             ? "A pattern is kept in pieces that each occur in the text, while no "
                               "two neighbours do together. Retype it to watch your own edits."
                             : "Only the seams marked ? can have changed. The other pieces stay as "
                               "they are, in a balanced tree, however many they are.");
    show_result(view, pattern_replace(view->pattern, span.start, span_length(span), text), "");
}

/* Moves the first `length` letters to the end, and takes that back. */
static void rotate_and_undo(struct dynamic_pattern_view *view, size_t length)
{
    struct partition old = view->partition, *next = &view->partition;
    begin_edit(view);
    if (draw(view, (struct span){0}, "edit"))
        slide_say(view->slide, "Next, move %s to the end.",
                  spell_span(view, &old, (struct span){0, length}).text);
    show_split(view, &old, length);
    *next = (struct partition){0};
    append_slice(next, &old, (struct span){length, old.length});
    append_slice(next, &old, (struct span){0, length});
    if (draw(view, (struct span){0}, "change"))
        slide_say(view->slide, "The two parts change places in the tree, at a cost that grows only "
                               "with the logarithm of the number of pieces.");
    show_result(view, pattern_move(view->pattern, 0, length, old.length - length), "");
    begin_edit(view);
    show_result(view, pattern_undo(view->pattern),
                "Undo costs nothing, as edits leave the old tree whole. Again ");
}

/* Shows three edits: a wrong letter in the middle, its correction, and a move. */
static void demonstrate(struct dynamic_pattern_view *view, struct bytes word)
{
    const size_t middle = word.length / 2;
    view->watching = true;
    replace(view, (struct span){0}, word);
    if (view->status == SUFEX_OK)
        replace(view, (struct span){middle, middle}, (struct bytes){word.data, 1});
    if (view->status == SUFEX_OK)
        replace(view, (struct span){middle, middle + 1}, bytes_of(""));
    if (view->status == SUFEX_OK && middle > 0)
        rotate_and_undo(view, middle);
}

/* The one edit that turns `earlier` into `word`. */
static void follow_typing(struct dynamic_pattern_view *view, struct bytes earlier,
                          struct bytes word)
{
    replace(view, (struct span){0}, earlier);
    const size_t shorter = MIN(earlier.length, word.length);
    size_t head = 0, tail = 0;
    while (head < shorter && earlier.data[head] == word.data[head])
        head++;
    while (head + tail < shorter &&
           earlier.data[earlier.length - 1 - tail] == word.data[word.length - 1 - tail])
        tail++;
    view->watching = true;
    if (view->status == SUFEX_OK)
        replace(view, (struct span){head, earlier.length - tail},
                (struct bytes){word.data + head, word.length - head - tail});
}

sufex_status dynamic_pattern_lesson(struct slide *slide)
{
    const struct lesson_input *input = slide->input;
    struct full_index *index = NULL;
    struct dynamic_pattern_view view = {.slide = slide};
    view.status = full_build(input->text.data, input->text.length, NULL, &index);
    if (view.status == SUFEX_OK)
        view.status = pattern_create(index, &view.pattern);
    if (view.status == SUFEX_OK) {
        struct lexicon *lexicon = &view.pattern->lexicons[PARTITION_STATIC];
        view.plain = *lexicon;
        lexicon->longest_prefix = watch_search;
        lexicon->concat = watch_concat;
        lexicon->watcher = &view;
        if (input->earlier.length > 0 && !bytes_equal(input->earlier, input->pattern))
            follow_typing(&view, input->earlier, input->pattern);
        else
            demonstrate(&view, input->pattern);
    }
    pattern_free(view.pattern);
    full_free(index);
    return view.status;
}
