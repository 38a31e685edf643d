/* Edit scripts. The first line is the text; each later line that parses must be taken or refused
 * as a plain string would have it, and must leave the count that brute force finds. */
#include <stdlib.h>

#include "support/oracle.h"
#include "support/plain_pattern.h"

int fuzz_script(const uint8_t *data, size_t size);

static struct bytes take_line(struct bytes *rest)
{
    struct bytes line = {rest->data, 0};
    while (line.length < rest->length && line.data[line.length] != '\n')
        line.length++;
    const size_t taken = MIN(line.length + 1, rest->length);
    *rest = (struct bytes){rest->data + taken, rest->length - taken};
    return line;
}

static void run_script(struct bytes rest, struct plain_pattern *plain, struct online_pattern *live)
{
    struct operation operation = {0};
    while (rest.length > 0) {
        struct failure failure = {""};
        if (script_parse(take_line(&rest), &operation, &failure) != SUFEX_OK)
            continue;
        const enum plain_result expected = plain_apply(plain, &operation);
        if (expected == PLAIN_FULL)
            continue;
        const struct bytes pattern = plain_bytes(&plain->versions[plain->current]);
        uint64_t count;
        if ((script_apply(live, &operation, &failure) == SUFEX_OK) != (expected == PLAIN_DONE) ||
            online_pattern_count(live, &count) != SUFEX_OK ||
            count != naive_count(plain_bytes(&plain->text), pattern) ||
            pattern_length(online_pattern_engine(live)) != pattern.length)
            abort();
    }
    buffer_free(&operation.text);
}

int fuzz_script(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    struct bytes rest = {data, size};
    const struct bytes text = take_line(&rest);
    struct plain_pattern *plain = calloc(1, sizeof *plain);
    struct full_index *index = NULL;
    struct online_pattern *live = NULL;
    if (plain && plain_splice(&plain->text, 0, 0, text) == PLAIN_DONE &&
        full_build(text.data, text.length, NULL, &index) == SUFEX_OK &&
        online_pattern_create(index, &live) == SUFEX_OK)
        run_script(rest, plain, live);
    online_pattern_free(live);
    full_free(index);
    free(plain);
    return 0;
}
