/* The job behind the word panel: one question to the word index, answered as a sorted table. */
#ifndef TUI_PANELS_WORDS_MODEL_H
#define TUI_PANELS_WORDS_MODEL_H

#include "app/word_indexer.h"
#include "draw/word_rows.h"
#include "tui/panels/panel.h"

/* The panel holds, and saves, this many rows at most. */
#define WORDS_ROWS_MAX 100000

/* The keys go this far, in words of a phrase or of a window. */
#define WORDS_LENGTH_MAX 64

/* Compared by its bytes, so it has no padding. */
struct words_params {
    enum word_question question;
    enum word_field order;
    uint32_t length, window, skip_common, both_strands;
};

struct words_model {
    /* What was asked. */
    struct indexed_words *words;
    struct buffer pattern;
    struct words_params params;
    bool sequence;

    /* A pattern that is empty, or is no whole word yet, is answered with the list. */
    struct word_table answer;
    struct word_rows rows;
};

/* A job whose data is a struct words_model; NULL on failure. */
struct job *words_model_start(const struct panel_input *input, struct indexed_words *words,
                              struct words_params params);

#endif
