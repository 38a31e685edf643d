src_libprogram_a_SOURCES += \
	src/app/clock.h \
	src/app/history.c src/app/history.h \
	src/app/indexer.c src/app/indexer.h \
	src/app/isearch.c src/app/isearch.h \
	src/app/job.c src/app/job.h \
	src/app/ordering.c src/app/ordering.h \
	src/app/priority.c src/app/priority.h \
	src/app/reading.c src/app/reading.h \
	src/app/sidelines.c src/app/sidelines.h \
	src/app/tour.c src/app/tour.h \
	src/app/viewport.c src/app/viewport.h
