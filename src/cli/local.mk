src_libprogram_a_SOURCES += \
	src/cli/analysis.c src/cli/analysis.h \
	src/cli/common.c \
	src/cli/count.c \
	src/cli/dump.c \
	src/cli/edit.c src/cli/script.c src/cli/script.h \
	src/cli/find.c \
	src/cli/hints.c src/cli/hints.h \
	src/cli/index.c \
	src/cli/input.c src/cli/input.h \
	src/cli/inquiry.c src/cli/inquiry.h \
	src/cli/lesson.c \
	src/cli/listing.c src/cli/listing.h \
	src/cli/options.c src/cli/options.h \
	src/cli/repeats.c \
	src/cli/report.c src/cli/report.h \
	src/cli/stats.c \
	src/cli/subcommands.h \
	src/cli/view.c
