check_PROGRAMS += tests/classic.test
tests_classic_test_SOURCES = \
	tests/classic/applications.c \
	tests/classic/diagrams.c \
	tests/classic/lessons.c \
	tests/classic/plain.c tests/classic/plain.h \
	tests/classic/searches.c \
	tests/classic/sorters.c \
	tests/classic/structures.c \
	tests/classic/tracing.c tests/classic/tracing.h
tests_classic_test_LDFLAGS = $(STARVE_LINKING)

tests_bench_bench_SOURCES += tests/bench/classic.c
