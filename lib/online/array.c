/* Changes to the online suffix array. Rotations would change the tags of whole subtrees, so
 * balance is kept by rebuilding a subtree when one child holds over 70% of it (Galperin and
 * Rivest, 1993). That keeps 2^31 suffixes within 62 levels, so a path fits in a tag. */
#include "online/array.h"

#include <string.h>

#include "base/memory.h"

#define DEPTH_MAX 64
#define CAPACITY_MIN 255

/* An array of more bytes than this is allocated only after checking that the memory is there. */
#define WEIGHED_SIZE ((size_t)64 << 20)

/* The ancestors of a node, from the root down. */
struct path {
    suffix_t nodes[DEPTH_MAX];
    unsigned depth;
};

static size_t block_size(offset_t capacity)
{
    return ((size_t)capacity + 1) * sizeof(struct online_node) + capacity;
}

void online_free(struct online_array *online)
{
    pages_free(online->nodes, block_size(online->capacity));
    *online = (struct online_array){0};
}

sufex_status online_reserve(struct online_array *online, size_t more)
{
    if (more > ONLINE_LENGTH_MAX - online->length)
        return SUFEX_TOO_LARGE;
    const offset_t needed = online->length + (offset_t)more;
    if (needed <= online->capacity)
        return SUFEX_OK;
    if (block_size(needed) > WEIGHED_SIZE && block_size(needed) > memory_available())
        return SUFEX_NO_MEMORY;
    struct online_array grown = *online;
    grown.capacity = MIN(MAX(needed + needed / 2, CAPACITY_MIN), ONLINE_LENGTH_MAX);
    grown.nodes = pages_allocate(block_size(grown.capacity));
    if (!grown.nodes)
        return SUFEX_NO_MEMORY;
    grown.letters = (uint8_t *)(grown.nodes + grown.capacity + 1);
    grown.nodes[0].least = UINT32_MAX;
    if (online->length > 0) {
        memcpy(grown.nodes + 1, online->nodes + 1, online->length * sizeof *grown.nodes);
        memcpy(grown.letters + grown.capacity - online->length,
               online_letters(online, online->length), online->length);
    }
    online_free(online);
    *online = grown;
    return SUFEX_OK;
}

static uint64_t child_tag(uint64_t tag, bool left)
{
    const uint64_t half = (tag & -tag) / 2;
    return left ? tag - half : tag + half;
}

static void refresh(struct online_node *nodes, suffix_t suffix)
{
    struct online_node *node = &nodes[suffix];
    node->size = nodes[node->left].size + 1 + nodes[node->right].size;
    node->least = MIN(node->lcp, MIN(nodes[node->left].least, nodes[node->right].least));
}

/* Threads a subtree in order through its right links, in front of `list`. */
static suffix_t flatten(struct online_node *nodes, suffix_t root, suffix_t list)
{
    for (; root; root = nodes[root].left) {
        nodes[root].right = flatten(nodes, nodes[root].right, list);
        list = root;
    }
    return list;
}

/* Takes `count` nodes off the list and makes a perfectly balanced tree of them. */
static suffix_t unflatten(struct online_node *nodes, suffix_t *list, uint32_t count, uint64_t tag)
{
    if (count == 0)
        return 0;
    const suffix_t left = unflatten(nodes, list, count / 2, child_tag(tag, true));
    const suffix_t root = *list;
    *list = nodes[root].right;
    nodes[root].tag = tag;
    nodes[root].left = left;
    nodes[root].right = unflatten(nodes, list, count - count / 2 - 1, child_tag(tag, false));
    refresh(nodes, root);
    return root;
}

static suffix_t rebuild(struct online_node *nodes, suffix_t root, uint64_t tag)
{
    const uint32_t count = nodes[root].size;
    suffix_t list = flatten(nodes, root, 0);
    return unflatten(nodes, &list, count, tag);
}

/* The link to the node with `tag`, whose ancestors are the first `depth` of the path. */
static suffix_t *link_to(struct online_array *online, const struct path *path, unsigned depth,
                         uint64_t tag)
{
    if (depth == 0)
        return &online->root;
    struct online_node *parent = &online->nodes[path->nodes[depth - 1]];
    return tag < parent->tag ? &parent->left : &parent->right;
}

/* Brings the path's sums up to date. Returns the depth of its highest node that is out of balance,
 * or the path's own depth. */
static unsigned refresh_path(struct online_node *nodes, const struct path *path)
{
    unsigned highest = path->depth;
    for (unsigned depth = path->depth; depth-- > 0;) {
        refresh(nodes, path->nodes[depth]);
        const struct online_node *node = &nodes[path->nodes[depth]];
        const uint64_t heavier = MAX(nodes[node->left].size, nodes[node->right].size);
        if (10 * heavier > 7 * (uint64_t)node->size)
            highest = depth;
    }
    return highest;
}

static void rebalance(struct online_array *online, const struct path *path, unsigned depth)
{
    if (depth == path->depth)
        return;
    const uint64_t tag = online->nodes[path->nodes[depth]].tag;
    suffix_t *link = link_to(online, path, depth, tag);
    *link = rebuild(online->nodes, *link, tag);
    OBSERVE(online->observer, ONLINE_REBALANCED, online, *link);
}

/* As online_lcp(), for suffixes that may not be in the tree yet. It compares their first letters,
 * and asks the tree about the rest of them. */
static offset_t lcp_by_rest(const struct online_array *online, suffix_t lesser, suffix_t greater)
{
    if (!lesser || !greater || online->nodes[lesser].letter != online->nodes[greater].letter)
        return 0;
    return 1 + online_lcp(online, lesser - 1, greater - 1);
}

void online_push(struct online_array *online, uint8_t letter)
{
    struct online_node *nodes = online->nodes;
    const suffix_t added = ++online->length;
    online->letters[online->capacity - added] = letter;
    nodes[added] = (struct online_node){.tag = ROOT_TAG, .letter = letter};

    struct path path;
    path.depth = 0;
    suffix_t before = 0, after = 0, *link = &online->root;
    while (*link) {
        const suffix_t other = path.nodes[path.depth++] = *link;
        const bool less = letter == nodes[other].letter
                              ? nodes[added - 1].tag < nodes[other - 1].tag
                              : letter < nodes[other].letter;
        OBSERVE(online->observer, ONLINE_COMPARED, online, added, other, less);
        *(less ? &after : &before) = other;
        link = less ? &nodes[other].left : &nodes[other].right;
        nodes[added].tag = child_tag(nodes[other].tag, less);
    }

    /* The lesser of the two new values is the old one, so the other often needs no query. */
    nodes[added].lcp = lcp_by_rest(online, before, added);
    if (after && nodes[added].lcp == nodes[after].lcp)
        nodes[after].lcp = lcp_by_rest(online, added, after);
    *link = added;
    refresh(nodes, added);
    const unsigned unbalanced = refresh_path(nodes, &path);
    OBSERVE(online->observer, ONLINE_INSERTED, online, added, before, after);
    rebalance(online, &path, unbalanced);
}

void online_pop(struct online_array *online)
{
    struct online_node *nodes = online->nodes;
    const suffix_t lost = online->length--;
    const uint64_t tag = nodes[lost].tag;

    struct path path;
    path.depth = 0;
    suffix_t after = 0;
    for (suffix_t node = online->root; node != lost;) {
        path.nodes[path.depth++] = node;
        after = tag < nodes[node].tag ? node : after;
        node = node == after ? nodes[node].left : nodes[node].right;
    }

    /* If the successor is below the removed node, it moves up to that place and its own empties. */
    const unsigned depth = path.depth;
    suffix_t emptied = lost;
    for (suffix_t node = nodes[lost].right; node; node = nodes[node].left) {
        path.nodes[path.depth++] = emptied;
        after = emptied = node;
    }
    if (after)
        nodes[after].lcp = MIN(nodes[after].lcp, nodes[lost].lcp);

    /* By the balance, an only child heads at most two nodes: new tags for them cost nothing. */
    const suffix_t orphan = emptied == lost ? nodes[lost].left : nodes[emptied].right;
    *link_to(online, &path, path.depth, nodes[emptied].tag) =
        rebuild(nodes, orphan, nodes[emptied].tag);
    if (emptied != lost) {
        nodes[emptied].tag = tag;
        nodes[emptied].left = nodes[lost].left;
        nodes[emptied].right = nodes[lost].right;
        *link_to(online, &path, depth, tag) = path.nodes[depth] = emptied;
    }
    const unsigned unbalanced = refresh_path(nodes, &path);
    OBSERVE(online->observer, ONLINE_REMOVED, online, lost, after);
    rebalance(online, &path, unbalanced);
}

/* The subtree of the suffixes whose ranks in `index` are `range`. */
static suffix_t build_subtree(struct online_node *nodes, const struct full_index *index,
                              struct range range, uint64_t tag)
{
    if (range_size(range) == 0)
        return 0;
    const rank_t middle = range.first + range_size(range) / 2;
    const offset_t start = full_suffix(index, middle);
    const suffix_t root = index->length - start;
    const suffix_t left =
        build_subtree(nodes, index, (struct range){range.first, middle}, child_tag(tag, true));
    const suffix_t right =
        build_subtree(nodes, index, (struct range){middle + 1, range.end}, child_tag(tag, false));
    nodes[root] = (struct online_node){.tag = tag,
                                       .left = left,
                                       .right = right,
                                       .lcp = full_lcp(index, middle),
                                       .letter = index->text[start]};
    refresh(nodes, root);
    return root;
}

sufex_status online_build(struct online_array *online, struct bytes text)
{
    if (text.length == 0)
        return SUFEX_OK;
    struct full_index *index = NULL;
    sufex_status status = online_reserve(online, text.length);
    if (status == SUFEX_OK)
        status = full_build(text.data, text.length, NULL, &index);
    if (status != SUFEX_OK)
        return status;
    online->length = index->length;
    memcpy(online->letters + online->capacity - text.length, text.data, text.length);
    online->root = build_subtree(online->nodes, index, (struct range){0, index->length}, ROOT_TAG);
    full_free(index);
    return SUFEX_OK;
}
