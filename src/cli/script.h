/* The language of `sufex edit`: one operation a line, on a pattern or on its text. */
#ifndef CLI_SCRIPT_H
#define CLI_SCRIPT_H

#include "base/buffer.h"
#include "base/failure.h"
#include "online/online_pattern.h"

enum verb {
    VERB_SET,
    VERB_INSERT,
    VERB_DELETE,
    VERB_MOVE,
    VERB_COPY,
    VERB_REVERSE,
    VERB_REPEAT,
    VERB_UNDO,
    VERB_APPEND,
    VERB_PREPEND,
    VERB_DROP_FRONT,
    VERB_DROP_BACK,
    VERBS,
};

/* Starts as {0}, and may be parsed into again. The caller frees `text`. */
struct operation {
    enum verb verb;
    uint64_t numbers[3]; /* in the order written */
    struct buffer text;  /* with its escapes resolved */
};

/* `line` has no line end. */
sufex_status script_parse(struct bytes line, struct operation *operation, struct failure *failure);

/* An operation that fails changes nothing. */
sufex_status script_apply(struct online_pattern *online, const struct operation *operation,
                          struct failure *failure);

#endif
