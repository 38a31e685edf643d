src_libprogram_a_SOURCES += \
	src/draw/canvas.c src/draw/canvas.h \
	src/draw/diagram.c src/draw/diagram.h \
	src/draw/export.c src/draw/export.h \
	src/draw/glyph.c src/draw/glyph.h \
	src/draw/key.h \
	src/draw/numbers.c src/draw/numbers.h \
	src/draw/quote.c src/draw/quote.h \
	src/draw/style.h \
	src/draw/symbols.c src/draw/symbols.h \
	src/draw/layout/automaton.c \
	src/draw/layout/plan.c src/draw/layout/plan.h \
	src/draw/layout/route.c \
	src/draw/layout/tree.c
