lib_libcore_la_SOURCES += \
	lib/store/directory.c \
	lib/store/directory.h \
	lib/store/draft.c \
	lib/store/draft.h \
	lib/store/format.c \
	lib/store/format.h \
	lib/store/open.c \
	lib/store/save.c \
	lib/store/store.h \
	lib/store/version1.c
