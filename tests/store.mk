check_PROGRAMS += tests/store.test
tests_store_test_SOURCES = $(TEXT_SUPPORT) \
	tests/cli/index.c \
	tests/fuzz/store.c \
	tests/unit/corpus.c \
	tests/unit/library.c \
	tests/unit/store_saving.c
tests_store_test_LDFLAGS = $(STARVE_LINKING)
EXTRA_DIST += tests/data/version1.sufex tests/data/version2-compact.sufex \
	tests/data/version2-full.sufex
