# The installed library. Only what sufex.h declares is visible, and the linker drops the parts of
# libcore that those functions do not reach. When functions or fields are added, raise both the first
# and the last number of -version-info, which keeps the name libsufex.so.0.
lib_LTLIBRARIES = lib/libsufex.la
lib_libsufex_la_SOURCES =
lib_libsufex_la_LIBADD = lib/libcore.la
lib_libsufex_la_LDFLAGS = $(AM_LDFLAGS) -version-info 1:0:1 -no-undefined $(DROP_UNUSED)

include_HEADERS = lib/sufex.h
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = lib/sufex.pc
