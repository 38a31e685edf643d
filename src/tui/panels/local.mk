src_libprogram_a_SOURCES += \
	src/tui/panels/array.c \
	src/tui/panels/automaton.c \
	src/tui/panels/census.c src/tui/panels/census.h \
	src/tui/panels/drawing.c src/tui/panels/drawing.h \
	src/tui/panels/drawing_model.c src/tui/panels/drawing_model.h \
	src/tui/panels/model.c src/tui/panels/model.h \
	src/tui/panels/outline.c src/tui/panels/outline.h \
	src/tui/panels/panel.h \
	src/tui/panels/parts.c src/tui/panels/parts.h \
	src/tui/panels/repeats.c \
	src/tui/panels/pattern_automaton.c src/tui/panels/pattern_automaton.h \
	src/tui/panels/states.c src/tui/panels/states.h \
	src/tui/panels/tree.c \
	src/tui/panels/vicinity.c src/tui/panels/vicinity.h
