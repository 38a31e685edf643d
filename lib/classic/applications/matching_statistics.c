/* Matching statistics. A state's words all go on in the same ways, so when a letter fails for one
 * it fails for all, and the next to try is the longest word of the state's link. */
#include "classic/applications/matching_statistics.h"

void matching_statistics(const struct word_graph *automaton, struct bytes word, offset_t *lengths,
                         const struct observer *observer)
{
    struct matching_statistics match = {.state = ROOT};
    for (; match.position < word.length; match.position++) {
        const uint8_t letter = word.data[match.position];
        const struct word_arc *arc;
        while (!(arc = word_graph_arc(automaton, match.state, letter)) && match.state != ROOT) {
            const uint32_t failed = match.state;
            match.state = automaton->nodes[failed].link;
            match.length = automaton->nodes[match.state].depth;
            match.links++;
            OBSERVE(observer, STATISTICS_LINK, &match, failed);
        }
        const uint32_t from = match.state;
        if (arc) {
            match.state = arc->to;
            match.length++;
        }
        lengths[match.position] = match.length;
        OBSERVE(observer, arc ? STATISTICS_ARC : STATISTICS_ABSENT, &match, from);
    }
}
