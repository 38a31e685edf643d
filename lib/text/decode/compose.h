/* Unicode composition (NFC) of text that may hold stray bytes. A cluster is a character and the
 * marks that follow it; composition never reaches from one cluster into another. */
#ifndef TEXT_DECODE_COMPOSE_H
#define TEXT_DECODE_COMPOSE_H

#include "base/buffer.h"
#include "text/decode/scan.h"

/* A cluster with more marks than this is left as it is. */
#define CLUSTER_MARKS_MAX 30

/* The first place from `from` up to `to` with a byte that `also` asks for (see scan.h) or a
 * character whose cluster composition changes; `to` if there is none. `stable` may be NULL. */
size_t compose_find(struct bytes text, size_t from, size_t to, unsigned also,
                    struct stable_codes *stable);

/* Appends the composed form of `text`. */
void compose_append(struct bytes text, struct stable_codes *stable, struct buffer *composed);

/* Appends the composed form from `from` to the end of the next cluster that changes, and returns
 * that cluster; or, if there is none, to the end of the text, and returns the empty span there. */
struct span compose_append_next(struct bytes text, size_t from, struct stable_codes *stable,
                                struct buffer *composed);

/* Where the last cluster starts; the text's length if that cluster has too many marks. */
size_t compose_last_cluster(struct bytes text);

/* A place near the end of a text at which it can be cut: whatever follows, the two sides compose as
 * they would together. */
size_t compose_boundary(struct bytes text);

/* Whether the first character of a text could belong to a cluster before it. */
bool compose_joins(struct bytes text);

/* How many bytes at the end of `text` are the start of a character. */
size_t unfinished_length(struct bytes text);

#endif
