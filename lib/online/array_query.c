/* Searches in the online suffix array. Each is the binary search of a static index turned into a
 * walk down the tree. Tags take the place of ranks, and the minima of subtrees answer LCP
 * queries. */
#include "index/compare.h"
#include "online/array.h"

#define NO_TAG UINT64_MAX

/* The suffixes that start with some string: those with tags from `first` up to `end`. */
struct tag_range {
    uint64_t first, end;
};

struct online_match {
    suffix_t suffix;
    offset_t length;
};

offset_t online_lcp(const struct online_array *online, suffix_t lesser, suffix_t greater)
{
    const struct online_node *nodes = online->nodes;
    if (!lesser || nodes[lesser].letter != nodes[greater].letter)
        return 0;
    /* The least lcp of the nodes with low < tag <= high: below the first such node, two paths. */
    const uint64_t low = nodes[lesser].tag, high = nodes[greater].tag;
    const struct online_node *top = &nodes[online->root];
    while (top->tag <= low || top->tag > high)
        top = &nodes[top->tag <= low ? top->right : top->left];
    offset_t least = top->lcp;
    for (const struct online_node *node = &nodes[top->left]; node != nodes;) {
        if (node->tag > low)
            least = MIN(least, MIN(node->lcp, nodes[node->right].least));
        node = &nodes[node->tag > low ? node->left : node->right];
    }
    for (const struct online_node *node = &nodes[top->right]; node != nodes;) {
        if (node->tag <= high)
            least = MIN(least, MIN(node->lcp, nodes[node->left].least));
        node = &nodes[node->tag <= high ? node->right : node->left];
    }
    return least;
}

/* Among the nodes whose lcp is below `length`, the tag of the last one up to `tag`, or if `after`
 * of the first one past it. */
static uint64_t nearest_lower(const struct online_node *nodes, suffix_t root, uint64_t tag,
                              offset_t length, bool after)
{
    while (root && nodes[root].least < length) {
        const struct online_node *node = &nodes[root];
        const suffix_t nearer = after ? node->left : node->right;
        if ((node->tag > tag) != after) {
            root = after ? node->right : node->left;
            continue;
        }
        const uint64_t found = nearest_lower(nodes, nearer, tag, length, after);
        if (found != NO_TAG)
            return found;
        if (node->lcp < length)
            return node->tag;
        root = after ? node->right : node->left;
    }
    return NO_TAG;
}

/* The range from one occurrence (Lemma 5.2). */
static struct tag_range range_around(const struct online_array *online, struct online_match found)
{
    const uint64_t tag = online->nodes[found.suffix].tag;
    return (struct tag_range){nearest_lower(online->nodes, online->root, tag, found.length, false),
                              nearest_lower(online->nodes, online->root, tag, found.length, true)};
}

static uint64_t count_below(const struct online_array *online, uint64_t tag)
{
    const struct online_node *nodes = online->nodes;
    uint64_t count = 0;
    for (suffix_t node = online->root; node;) {
        if (nodes[node].tag < tag)
            count += nodes[nodes[node].left].size + 1;
        node = nodes[node].tag < tag ? nodes[node].right : nodes[node].left;
    }
    return count;
}

static uint64_t count_around(const struct online_array *online, struct online_match found)
{
    if (found.length == 0)
        return 0;
    const struct tag_range range = range_around(online, found);
    return count_below(online, range.end) - count_below(online, range.first);
}

/* Algorithm 3.4 on the tree. `low` and `high` are what the string shares with the nearest ancestors
 * before and after the subtree; no letter that has matched is compared again. */
static struct online_match search(const struct online_array *online, struct bytes string)
{
    const struct online_node *nodes = online->nodes;
    struct online_match best = {0};
    offset_t low = 0, high = 0;
    suffix_t after = 0;
    for (suffix_t suffix = online->root; suffix && best.length < string.length;) {
        const struct online_node *node = &nodes[suffix];
        const offset_t shared = low >= high ? MIN(node->lcp, nodes[node->left].least)
                                            : MIN(nodes[after].lcp, nodes[node->right].least);
        offset_t matched = MIN(shared, best.length);
        bool go_right = (shared > best.length) == (low >= high);
        if (shared == best.length) {
            const uint8_t *letters = online_letters(online, suffix);
            const size_t most = MIN(string.length, suffix);
            matched +=
                (offset_t)common_prefix(letters + matched, string.data + matched, most - matched);
            go_right = matched == most || letters[matched] < string.data[matched];
        }
        if (matched > best.length)
            best = (struct online_match){suffix, matched};
        *(go_right ? &low : &high) = matched;
        after = go_right ? after : suffix;
        suffix = go_right ? node->right : node->left;
    }
    return best;
}

uint64_t online_count(const struct online_array *online, struct bytes pattern)
{
    const struct online_match found = search(online, pattern);
    return found.length == pattern.length ? count_around(online, found) : 0;
}

/* Returns a match of length 0 if the factor was absent and still is. */
static struct online_match resolve(const struct online_array *online, struct factor factor)
{
    if (!factor_absent(factor))
        return (struct online_match){ONLINE_LENGTH_MAX - (offset_t)factor.start, factor.length};
    const uint8_t byte = (uint8_t)(factor.start - FACTOR_ABSENT);
    return search(online, (struct bytes){&byte, 1});
}

uint64_t online_count_factor(const struct online_array *online, struct factor factor)
{
    return count_around(online, resolve(online, factor));
}

static struct factor factor_at(suffix_t suffix, offset_t length)
{
    return (struct factor){.start = ONLINE_LENGTH_MAX - suffix, .length = length};
}

static struct factor longest_prefix(const struct lexicon *lexicon, struct bytes string)
{
    const struct online_match found = search(lexicon->index, string);
    return found.length ? factor_at(found.suffix, found.length) : factor_of_absent(string.data[0]);
}

/* A suffix that starts with `left` and then `right`, or 0 (Theorem 5.1). */
static suffix_t find_joined(const struct online_array *online, struct online_match left,
                            struct online_match right)
{
    const struct online_node *nodes = online->nodes;
    const struct tag_range outer = range_around(online, left), inner = range_around(online, right);
    suffix_t suffix = online->root;
    while (suffix) {
        const bool inside = nodes[suffix].tag >= outer.first && nodes[suffix].tag < outer.end;
        const uint64_t tag = nodes[inside ? suffix - left.length : suffix].tag;
        const struct tag_range wanted = inside ? inner : outer;
        if (tag >= wanted.first && tag < wanted.end)
            break;
        suffix = tag < wanted.first ? nodes[suffix].right : nodes[suffix].left;
    }
    return suffix;
}

static bool concat(const struct lexicon *lexicon, struct factor *left, struct factor *right)
{
    const struct online_array *online = lexicon->index;
    const struct online_match first = resolve(online, *left), second = resolve(online, *right);
    if (!first.length || !second.length)
        return false;
    const suffix_t suffix = first.suffix - first.length == second.suffix
                                ? first.suffix
                                : find_joined(online, first, second);
    if (suffix)
        *left = factor_at(suffix, first.length + second.length);
    return suffix != 0;
}

static const uint8_t *letters_from(const struct lexicon *lexicon, position_t start)
{
    return online_letters(lexicon->index, ONLINE_LENGTH_MAX - (offset_t)start);
}

struct lexicon online_lexicon(const struct online_array *online)
{
    return (struct lexicon){.longest_prefix = longest_prefix,
                            .concat = concat,
                            .letters = letters_from,
                            .index = online};
}
