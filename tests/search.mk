check_PROGRAMS += tests/search.test
tests_search_test_SOURCES = \
	tests/cli/lines.c \
	tests/cli/search.c \
	tests/cli/sequences.c \
	tests/unit/pattern_owner.c \
	tests/unit/search_circular.c \
	tests/unit/search_folded.c \
	tests/unit/search_loose.c \
	tests/unit/search_lines.c \
	tests/unit/search_modes.c \
	tests/unit/search_oracle.c tests/unit/search_oracle.h \
	tests/unit/search_regex.c \
	tests/unit/search_sequences.c \
	tests/unit/search_sets.c \
	tests/unit/search_starved.c \
	tests/unit/text_folded.c
tests_search_test_LDFLAGS = $(STARVE_LINKING)

tests_bench_bench_SOURCES += tests/bench/search.c

tests_search_test_SOURCES += \
	tests/cli/words.c \
	tests/unit/words_support.c tests/unit/words_support.h \
	tests/unit/words_tables.c \
	tests/unit/words_tree.c
tests_bench_bench_SOURCES += tests/bench/words.c
tests_bench_bench_SOURCES += tests/bench/lines.c
