AC_PREREQ([2.69])
AC_INIT([sufex], [1.0.0])
AC_CONFIG_SRCDIR([lib/sufex.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([build-aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects -Wall])
AM_SILENT_RULES([yes])

# SUFEX_REQUIRE(VARIABLE, MODULE, DEBIAN-PACKAGE)
# Finds a pkg-config module, or stops and names the package that has it.
AC_DEFUN([SUFEX_REQUIRE],
  [PKG_CHECK_MODULES([$1], [$2], [],
    [AC_MSG_ERROR([$2 is missing: install its development package ($3 on Debian)])])])

# SUFEX_LOAD_LATER(VARIABLE, MODULE, DEBIAN-PACKAGE, FUNCTION)
# For a library that is opened on first use, to keep it out of start-up time.
AC_DEFUN([SUFEX_LOAD_LATER],
  [SUFEX_REQUIRE([$1], [$2], [$3])
   SUFEX_SONAME([$1], [$2], [$3], [$4])])

# SUFEX_SONAME(VARIABLE, LIBRARY, DEBIAN-PACKAGE, FUNCTION)
# Defines VARIABLE_SONAME as the name that linking with VARIABLE_LIBS would have recorded.
AC_DEFUN([SUFEX_SONAME],
  [AC_MSG_CHECKING([the run-time name of $2])
   sufex_libs=$LIBS
   LIBS="$$1_LIBS $LIBS"
   sufex_soname=
   AC_LINK_IFELSE([AC_LANG_CALL([], [$4])],
     [sufex_soname=`$OBJDUMP -p conftest$EXEEXT | $AWK '/NEEDED.*$2/ { print $NF; exit }'`])
   LIBS=$sufex_libs
   AS_IF([test -z "$sufex_soname"],
     [AC_MSG_ERROR([$2 is needed as a shared library ($3 on Debian)])])
   AC_MSG_RESULT([$sufex_soname])
   AC_DEFINE_UNQUOTED([$1_SONAME], ["$sufex_soname"], [The name to open $2 by.])])

AC_PROG_CC
AC_PROG_AWK
AC_SYS_LARGEFILE
: "${AR_FLAGS=cr}" "${ARFLAGS=cr}"
AC_SUBST([ARFLAGS])
AM_PROG_AR
LT_INIT([disable-static])
PKG_PROG_PKG_CONFIG
AS_IF([test -z "$PKG_CONFIG"], [AC_MSG_ERROR([pkg-config is missing (pkg-config on Debian)])])

AC_SEARCH_LIBS([dlopen], [dl])
AC_SEARCH_LIBS([log2], [m])
SUFEX_REQUIRE([CURSES], [ncursesw], [libncurses-dev])
SUFEX_REQUIRE([READLINE], [readline >= 8.0], [libreadline-dev])
SUFEX_REQUIRE([UTF8PROC], [libutf8proc], [libutf8proc-dev])
# Before 10.36, PCRE2 could hang or miss matches in text that is not all UTF-8.
SUFEX_REQUIRE([PCRE2], [libpcre2-8 >= 10.36], [libpcre2-dev])
SUFEX_REQUIRE([XXHASH], [libxxhash >= 0.8], [libxxhash-dev])
SUFEX_REQUIRE([ZLIB], [zlib], [zlib1g-dev])
SUFEX_LOAD_LATER([LZMA], [liblzma], [liblzma-dev], [lzma_code])
SUFEX_LOAD_LATER([ZSTD], [libzstd], [libzstd-dev], [ZSTD_DCtx_setParameter])
SUFEX_LOAD_LATER([LZ4], [liblz4], [liblz4-dev], [LZ4F_decompress])
# libbz2 has no pkg-config module.
BZIP2_LIBS=-lbz2
SUFEX_SONAME([BZIP2], [libbz2], [libbz2-dev], [BZ2_bzDecompress])
SUFEX_LOAD_LATER([UCHARDET], [uchardet], [libuchardet-dev], [uchardet_new])
SUFEX_LOAD_LATER([FFTW], [fftw3], [libfftw3-dev], [fftw_malloc])

# Only the tests and benchmarks need these; without them `make check` stops and names them.
PKG_CHECK_MODULES([TESTING], [check >= 0.15 vterm libdivsufsort], [testing=yes], [testing=no])
AM_CONDITIONAL([TESTING], [test "$testing" = yes])

AC_CONFIG_FILES([Makefile lib/sufex.pc])
AC_OUTPUT
