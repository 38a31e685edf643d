src_libprogram_a_SOURCES += \
	src/lessons/input.c src/lessons/input.h \
	src/lessons/lesson.c src/lessons/lesson.h \
	src/lessons/print.c src/lessons/print.h \
	src/lessons/runner.c src/lessons/runner.h \
	src/lessons/slide.c src/lessons/slide.h \
	src/lessons/dynamic/chapter.c src/lessons/dynamic/chapter.h \
	src/lessons/dynamic/deque_index.c \
	src/lessons/dynamic/dynamic_pattern.c \
	src/lessons/dynamic/online_array.c \
	src/lessons/dynamic/partition.c src/lessons/dynamic/partition.h \
	src/lessons/dynamic/range_concat.c \
	src/lessons/matching/aho_corasick.c \
	src/lessons/matching/bounds.c src/lessons/matching/bounds.h \
	src/lessons/matching/boyer_moore.c \
	src/lessons/matching/chapter.c src/lessons/matching/chapter.h \
	src/lessons/matching/fft_mismatches.c \
	src/lessons/matching/fft_wildcards.c \
	src/lessons/matching/morris_pratt.c \
	src/lessons/matching/naive.c \
	src/lessons/matching/pattern_automaton.c \
	src/lessons/matching/race.c \
	src/lessons/matching/scores.c src/lessons/matching/scores.h \
	src/lessons/matching/shift_and.c \
	src/lessons/matching/shift_tables.c src/lessons/matching/shift_tables.h \
	src/lessons/matching/window.c src/lessons/matching/window.h \
	src/lessons/parts/figure.c src/lessons/parts/figure.h \
	src/lessons/parts/strip.c src/lessons/parts/strip.h \
	src/lessons/parts/suffix_rows.c src/lessons/parts/suffix_rows.h \
	src/lessons/parts/words.c src/lessons/parts/words.h \
	src/lessons/player/draw.c \
	src/lessons/player/list.c \
	src/lessons/player/picture.c \
	src/lessons/player/player.c src/lessons/player/player.h \
	src/lessons/player/state.h \
	src/lessons/searching/binary_search.c \
	src/lessons/searching/chapter.c src/lessons/searching/chapter.h \
	src/lessons/searching/lcp_search.c \
	src/lessons/searching/sorted_list.c src/lessons/searching/sorted_list.h \
	src/lessons/sorting/chapter.c src/lessons/sorting/chapter.h \
	src/lessons/sorting/dc3.c \
	src/lessons/sorting/kasai.c \
	src/lessons/sorting/manber_myers.c \
	src/lessons/sorting/sa_is.c \
	src/lessons/sorting/tree_order.c \
	src/lessons/sorting/trie_dc3.c \
	src/lessons/structures/cdawg.c \
	src/lessons/structures/chapter.c src/lessons/structures/chapter.h \
	src/lessons/structures/mccreight.c \
	src/lessons/structures/suffix_automaton.c \
	src/lessons/structures/suffix_trie.c \
	src/lessons/structures/ukkonen.c
