/* Splits a typed place into its name and its numbers. */
#include "app/address.h"

#include <ctype.h>
#include <string.h>

static struct bytes trim(struct bytes text)
{
    while (text.length && text.data[text.length - 1] == ' ')
        text.length--;
    while (text.length && text.data[0] == ' ')
        text = (struct bytes){text.data + 1, text.length - 1};
    return text;
}

/* 0 if there is no number at `*at`. A typed 0 is 1, and one that is too large is the largest. */
static uint64_t take_number(struct bytes text, size_t *at)
{
    uint64_t number = 0;
    if (*at == text.length || !isdigit(text.data[*at]))
        return 0;
    for (; *at < text.length && (isdigit(text.data[*at]) || text.data[*at] == ','); ++*at)
        if (text.data[*at] != ',')
            number = number > UINT64_MAX / 16 ? UINT64_MAX
                                              : number * 10 + (uint64_t)(text.data[*at] - '0');
    return MAX(number, 1);
}

struct address address_parse(struct bytes text)
{
    text = trim(text);
    size_t at = text.length;
    while (at > 0 && text.data[at - 1] != ':')
        at--;
    struct address address = {.name = trim((struct bytes){text.data, at - (at > 0)})};
    address.from = take_number(text, &at);
    if (address.from && at < text.length && text.data[at] == '-') {
        at++;
        address.to = take_number(text, &at);
    }
    return at == text.length ? address : (struct address){.name = text};
}
