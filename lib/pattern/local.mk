lib_libcore_la_SOURCES += \
	lib/pattern/children.c lib/pattern/children.h \
	lib/pattern/kills.c lib/pattern/kills.h \
	lib/pattern/lexicon.c lib/pattern/lexicon.h \
	lib/pattern/mirror.c \
	lib/pattern/pattern.c lib/pattern/pattern.h \
	lib/pattern/rope.c lib/pattern/rope.h \
	lib/pattern/search.c \
	lib/pattern/state.h \
	lib/pattern/stitch.c lib/pattern/stitch.h \
	lib/pattern/textbook_concat.c lib/pattern/textbook_concat.h
