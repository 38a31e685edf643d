check_PROGRAMS += tests/matchers.test
tests_matchers_test_SOURCES = \
	tests/cli/lesson.c \
	tests/unit/aho_corasick.c \
	tests/unit/guides.c \
	tests/unit/lessons.c \
	tests/unit/matchers.c \
	tests/unit/player.c \
	tests/unit/textbook.c
tests_matchers_test_LDFLAGS = $(STARVE_LINKING)

tests_bench_bench_SOURCES += tests/bench/matchers.c
