check_PROGRAMS += tests/structure.test
tests_structure_test_SOURCES = \
	tests/cli/passages.c \
	tests/cli/structures.c \
	tests/unit/dot_plot.c \
	tests/unit/passages.c \
	tests/unit/structure_graphs.c \
	tests/unit/structure_panels.c \
	tests/unit/structure_repeats.c \
	tests/unit/structure_support.c tests/unit/structure_support.h \
	tests/unit/table.c
tests_structure_test_LDFLAGS = $(STARVE_LINKING)

tests_bench_bench_SOURCES += tests/bench/passages.c
