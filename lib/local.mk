# The installed library. Only what sufex.h declares is visible, and the linker drops the parts of
# libcore that those functions do not reach.
lib_LTLIBRARIES = lib/libsufex.la
lib_libsufex_la_SOURCES =
lib_libsufex_la_LIBADD = lib/libcore.la
lib_libsufex_la_LDFLAGS = $(AM_LDFLAGS) -version-info 0:0:0 -no-undefined $(DROP_UNUSED)

include_HEADERS = lib/sufex.h
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = lib/sufex.pc
