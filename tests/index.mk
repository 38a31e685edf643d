check_PROGRAMS += tests/index.test
tests_index_test_SOURCES = \
	tests/unit/index_build.c \
	tests/unit/index_compact.c \
	tests/unit/index_queries.c \
	tests/unit/index_segments.c \
	tests/unit/index_stored.c
tests_index_test_LDFLAGS = $(STARVE_LINKING)

tests_bench_bench_SOURCES += tests/bench/index.c tests/bench/compact.c
EXTRA_DIST += tests/bench/sdsl_peer.cpp
