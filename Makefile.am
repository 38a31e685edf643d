# One non-recursive build. lib and src list their files in a sources.mk.
ACLOCAL_AMFLAGS = -I build-aux

AM_CPPFLAGS = -D_GNU_SOURCE -include config.h -I$(srcdir)/lib -I$(srcdir)/src -I$(srcdir)/tests \
	$(CURSES_CFLAGS) $(READLINE_CFLAGS) $(UTF8PROC_CFLAGS) $(PCRE2_CFLAGS) $(XXHASH_CFLAGS) \
	$(ZLIB_CFLAGS) $(LZMA_CFLAGS) $(ZSTD_CFLAGS) $(LZ4_CFLAGS) $(ARCHIVE_CFLAGS) $(XML_CFLAGS) \
	$(UCHARDET_CFLAGS) $(FFTW_CFLAGS) $(TESTING_CFLAGS)
AM_CFLAGS = -std=c11 -pthread -fvisibility=hidden -Wall -Wextra
AM_LDFLAGS = -pthread

EXTRA_DIST = quickstart doc .clang-format .clang-tidy
CLEANFILES =

# All of lib. The program and the tests link it whole; libsufex takes what sufex.h needs.
noinst_LTLIBRARIES = lib/libcore.la
lib_libcore_la_LIBADD = $(UTF8PROC_LIBS) $(PCRE2_LIBS) $(XXHASH_LIBS)

# All of src but main.c, so that tests can link it.
noinst_LIBRARIES = src/libprogram.a
PROGRAM_LIBS = src/libprogram.a lib/libcore.la $(READLINE_LIBS) $(CURSES_LIBS)

bin_PROGRAMS = sufex
sufex_SOURCES = src/main.c
sufex_LDADD = $(PROGRAM_LIBS)

dist_man_MANS = doc/sufex.1
zshdir = $(datadir)/zsh/site-functions
dist_zsh_DATA = src/cli/completion/_sufex
bashdir = $(datadir)/bash-completion/completions
EXTRA_DIST += src/cli/completion/sufex.bash

install-data-local:
	$(MKDIR_P) '$(DESTDIR)$(bashdir)'
	$(INSTALL_DATA) $(srcdir)/src/cli/completion/sufex.bash '$(DESTDIR)$(bashdir)/sufex'
uninstall-local:
	rm -f '$(DESTDIR)$(bashdir)/sufex'
installcheck-local:
	CC='$(CC)' $(srcdir)/tests/installed '$(DESTDIR)$(prefix)'

include lib/sources.mk
include src/sources.mk
include lib/local.mk
include tests/local.mk
