TEXT_SUPPORT = tests/fuzz/pieces.h tests/unit/text_support.c tests/unit/text_support.h

check_PROGRAMS += tests/text.test
tests_text_test_SOURCES = $(TEXT_SUPPORT) \
	tests/cli/folders.c \
	tests/cli/documents.c \
	tests/cli/input.c \
	tests/fuzz/container.c tests/fuzz/zip_writer.h \
	tests/fuzz/decode.c \
	tests/fuzz/sequence.c \
	tests/unit/os.c \
	tests/unit/text_archives.c \
	tests/unit/text_attributes.c \
	tests/unit/text_cleaning.c \
	tests/unit/text_documents.c tests/unit/text_documents.h \
	tests/unit/text_encodings.c \
	tests/unit/text_files.c \
	tests/unit/text_folders.c \
	tests/unit/text_growing.c \
	tests/unit/text_sequences.c \
	tests/unit/text_starved.c
tests_text_test_LDFLAGS = $(STARVE_LINKING)

tests_bench_bench_SOURCES += tests/bench/text.c
