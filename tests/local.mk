# One Check program an area, each listed in its own .mk file here.
check_PROGRAMS =
TESTS = $(check_PROGRAMS)
EXTRA_DIST += tests/summary tests/installed tests/aarch64 tests/bench/corpus tests/fuzz/run tests/fuzz/inputs \
	tests/support/leaks tests/compatibility tests/browser

check_LIBRARIES = tests/support/libsupport.a
tests_support_libsupport_a_SOURCES = \
	tests/support/harness.c tests/support/harness.h \
	tests/support/oracle.c tests/support/oracle.h \
	tests/support/shell.c tests/support/shell.h \
	tests/support/starve.c tests/support/starve.h
LDADD = tests/support/libsupport.a $(PROGRAM_LIBS) $(TESTING_LIBS)

# The LDFLAGS of a test program that includes support/starve.h.
STARVE_LINKING = $(AM_LDFLAGS) \
	-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=aligned_alloc,--wrap=strdup,--wrap=mmap

AM_TESTS_ENVIRONMENT = export SUFEX_BUILD='$(abs_builddir)' SUFEX_SOURCE='$(abs_srcdir)' \
	LSAN_OPTIONS='suppressions=$(abs_srcdir)/tests/support/leaks:print_suppressions=0';

if !TESTING
$(tests_support_libsupport_a_OBJECTS): testing-libraries
testing-libraries:
	@echo 'The tests need check, libvterm-dev and libdivsufsort-dev: install them and configure again.' >&2
	@exit 1
endif

# make bench [CORPUS=FOLDER] [ROWS='WORD...']
EXTRA_PROGRAMS = tests/bench/bench
CLEANFILES += tests/bench/bench
tests_bench_bench_SOURCES = tests/bench/bench.c tests/bench/bench.h
tests_bench_bench_DEPENDENCIES = tests/support/libsupport.a src/libprogram.a lib/libcore.la
CORPUS = corpus

bench: sufex tests/bench/bench
	$(srcdir)/tests/bench/corpus '$(CORPUS)'
	$(AM_TESTS_ENVIRONMENT) tests/bench/bench '$(CORPUS)' $(ROWS)
.PHONY: bench testing-libraries

include tests/text.mk
include tests/store.mk
include tests/index.mk
include tests/pattern.mk
include tests/structure.mk
include tests/matchers.mk
include tests/classic.mk
include tests/search.mk
include tests/viewer.mk
