lib_libcore_la_SOURCES += \
	lib/classic/observer.h \
	lib/classic/scratch.c lib/classic/scratch.h \
	lib/classic/matching/aho_corasick.c lib/classic/matching/aho_corasick.h \
	lib/classic/matching/aho_corasick_build.c \
	lib/classic/matching/apostolico_giancarlo.c \
	lib/classic/matching/borders.c lib/classic/matching/borders.h \
	lib/classic/matching/boyer_moore.c lib/classic/matching/boyer_moore.h \
	lib/classic/matching/correlator.c lib/classic/matching/correlator.h \
	lib/classic/matching/fft_match.c lib/classic/matching/fft_match.h \
	lib/classic/matching/letter_classes.h \
	lib/classic/matching/matchers.c lib/classic/matching/matchers.h \
	lib/classic/matching/matching.h \
	lib/classic/matching/morris_pratt.c lib/classic/matching/morris_pratt.h \
	lib/classic/matching/naive.c lib/classic/matching/naive.h \
	lib/classic/matching/pattern_automaton.c lib/classic/matching/pattern_automaton.h \
	lib/classic/matching/pattern_set.c lib/classic/matching/pattern_set.h \
	lib/classic/matching/shift_and.c lib/classic/matching/shift_and.h \
	lib/classic/matching/shift_tables.c lib/classic/matching/shift_tables.h \
	lib/classic/matching/turbo_bm.c \
	lib/classic/searching/binary_search.c lib/classic/searching/binary_search.h \
	lib/classic/searching/bisection.h \
	lib/classic/searching/lcp_search.c lib/classic/searching/lcp_search.h \
	lib/classic/searching/range_minimum.c lib/classic/searching/range_minimum.h \
	lib/classic/sorting/dc3.c lib/classic/sorting/dc3.h \
	lib/classic/sorting/kasai.c lib/classic/sorting/kasai.h \
	lib/classic/sorting/manber_myers.c lib/classic/sorting/manber_myers.h \
	lib/classic/sorting/sa_is.c lib/classic/sorting/sa_is.h \
	lib/classic/sorting/sorters.c lib/classic/sorting/sorters.h \
	lib/classic/sorting/tree_order.c lib/classic/sorting/tree_order.h \
	lib/classic/sorting/trie_dc3.c lib/classic/sorting/trie_dc3.h \
	lib/classic/structures/cdawg.c lib/classic/structures/cdawg.h \
	lib/classic/structures/cdawg_derive.c \
	lib/classic/structures/mccreight.c lib/classic/structures/mccreight.h \
	lib/classic/structures/suffix_automaton.c lib/classic/structures/suffix_automaton.h \
	lib/classic/structures/suffix_trie.c lib/classic/structures/suffix_trie.h \
	lib/classic/structures/ukkonen.c lib/classic/structures/ukkonen.h \
	lib/classic/structures/word_graph.c lib/classic/structures/word_graph.h
