src_libprogram_a_SOURCES += \
	src/tui/bars.c src/tui/bars.h \
	src/tui/bindings.c src/tui/bindings.h \
	src/tui/lesson_screen.c src/tui/lesson_screen.h \
	src/tui/commands.c src/tui/commands.h \
	src/tui/desk.c src/tui/desk.h \
	src/tui/editing.c \
	src/tui/events.c src/tui/events.h \
	src/tui/handlers.h \
	src/tui/help.c src/tui/help.h \
	src/tui/inputrc.c src/tui/inputrc.h \
	src/tui/keynames.c src/tui/keynames.h \
	src/tui/line.c src/tui/line.h \
	src/tui/loop.c src/tui/loop.h \
	src/tui/modes.c \
	src/tui/mouse.c \
	src/tui/moving.c \
	src/tui/page.c src/tui/page.h \
	src/tui/paint.c src/tui/paint.h \
	src/tui/panels/context.c \
	src/tui/panels/engine.c \
	src/tui/panels/files.c \
	src/tui/panels/picker.c src/tui/panels/picker.h \
	src/tui/prompt.c src/tui/prompt.h \
	src/tui/screen.c src/tui/screen.h \
	src/tui/signals.c src/tui/signals.h \
	src/tui/terminal.c src/tui/terminal.h \
	src/tui/viewer.c src/tui/viewer.h \
	src/tui/windows.c
