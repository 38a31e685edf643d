lib_libcore_la_SOURCES += \
	lib/base/buffer.c lib/base/buffer.h \
	lib/base/cpu.h \
	lib/base/dynamic.c lib/base/dynamic.h \
	lib/base/failure.c lib/base/failure.h \
	lib/base/graph.c lib/base/graph.h \
	lib/base/edit.c lib/base/edit.h \
	lib/base/memory.c lib/base/memory.h \
	lib/base/shared_buffer.c lib/base/shared_buffer.h \
	lib/base/task.c lib/base/task.h \
	lib/base/types.h \
	lib/base/utf8.h
