lib_libcore_la_SOURCES += \
	lib/online/deque.c lib/online/deque.h \
	lib/online/live.c lib/online/live.h \
	lib/online/array.c lib/online/array.h \
	lib/online/array_query.c
