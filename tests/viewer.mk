check_PROGRAMS += tests/program.test tests/terminal.test
tests_program_test_SOURCES = tests/cli/manual.c tests/cli/options.c tests/unit/glyph.c tests/unit/history.c
EXTRA_DIST += tests/data/history

check_PROGRAMS += tests/starved.test
tests_starved_test_SOURCES = tests/cli/starved.c tests/unit/viewer_starved.c
tests_starved_test_LDFLAGS = $(STARVE_LINKING)

tests_terminal_test_SOURCES = \
	tests/terminal/colours.c \
	tests/terminal/documents.c \
	tests/terminal/comparing.c \
	tests/terminal/editing.c \
	tests/terminal/filtering.c \
	tests/terminal/folding.c \
	tests/terminal/folders.c \
	tests/terminal/following.c \
	tests/terminal/help.c \
	tests/terminal/inputrc.c \
	tests/terminal/job_control.c \
	tests/terminal/kinds.c \
	tests/terminal/learning.c \
	tests/terminal/lifetime.c \
	tests/terminal/line.c \
	tests/terminal/monkey.c \
	tests/terminal/pager.c \
	tests/terminal/panels.c \
	tests/terminal/prose.c \
	tests/terminal/pty.c tests/terminal/pty.h \
	tests/terminal/results.c \
	tests/terminal/searching.c \
	tests/terminal/user.c tests/terminal/user.h \
	tests/terminal/words.c

tests_bench_bench_SOURCES += tests/bench/viewer.c tests/terminal/pty.c

check_PROGRAMS += tests/fuzz.test
tests_fuzz_test_SOURCES = tests/fuzz/replay.c tests/fuzz/require.h tests/fuzz/targets.h \
	tests/fuzz/arguments.c tests/fuzz/container.c tests/fuzz/decode.c tests/fuzz/keys.c \
	tests/fuzz/lesson.c tests/fuzz/listing.c \
	tests/fuzz/query.c tests/fuzz/script.c tests/fuzz/sequence.c tests/fuzz/settings.c \
	tests/fuzz/store.c tests/fuzz/version1.c
