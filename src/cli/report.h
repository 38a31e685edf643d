/* Exit statuses, and messages on standard error. */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include "base/failure.h"

enum outcome {
    OUTCOME_SUCCESS = 0,
    OUTCOME_NO_MATCH = 1,
    OUTCOME_ERROR = 2,
    OUTCOME_GIVEN_UP = 130, /* nothing was picked; a shell gives the same for C-c */
};

/* Prints "sufex: " and the message as one line, with control bytes made visible. */
void report(const char *format, ...) PRINTF_LIKE(1);

/* `return COMPLAIN("needs a pattern")` */
#define COMPLAIN(...) (report(__VA_ARGS__), OUTCOME_ERROR)

/* Success for SUFEX_OK; otherwise reports the cause. `failure` may be NULL. */
enum outcome report_status(sufex_status status, const struct failure *failure);

#endif
