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
# Defines VARIABLE_SONAME as the name that linking with VARIABLE_LIBS would have recorded: a soname
# such as libz.so.1, or on macOS the path of a dylib.
AC_DEFUN([SUFEX_SONAME],
  [AC_MSG_CHECKING([the run-time name of $2])
   sufex_libs=$LIBS
   LIBS="$$1_LIBS $LIBS"
   sufex_soname=
   AC_LINK_IFELSE([AC_LANG_CALL([], [$4])],
     [sufex_soname=`sufex_needed conftest$EXEEXT | $AWK '/$2@<:@^\/@:>@*$/ { print; exit }'`])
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

# Prints the shared libraries that a program needs, one on a line.
sufex_needed() {
  case $host_os in
  darwin*) $OTOOL -L "$[]1" | $AWK 'NR > 1 { print $[]1 }' ;;
  *) { $OBJDUMP -p "$[]1" || readelf -d "$[]1"; } 2>/dev/null |
       $AWK '/NEEDED/ { print $NF }' | tr -d '@<:@@:>@' ;;
  esac
}

# lib/base/os has two implementations. Linux's is taken if all of its calls are there.
AC_ARG_ENABLE([posix],
  [AS_HELP_STRING([--enable-posix], [use only the calls that POSIX, macOS and FreeBSD share])])
AC_CACHE_CHECK([for the calls that only Linux has], [sufex_cv_linux],
  [AC_LINK_IFELSE([AC_LANG_PROGRAM([[#define _GNU_SOURCE
#include <fcntl.h>
#include <poll.h>
#include <sched.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/xattr.h>
#include <unistd.h>]],
    [[void *volatile calls[] = {fgetxattr, memrchr, mremap, pipe2, posix_fallocate, ppoll,
                                sched_getaffinity, sync_file_range};
      return !calls[0] + MADV_HUGEPAGE + MREMAP_FIXED + O_TMPFILE + SYS_mmap + SYS_sched_setattr;]])],
    [sufex_cv_linux=yes], [sufex_cv_linux=no])])
AS_IF([test "$sufex_cv_linux" = yes && test "$enable_posix" != yes], [os_linux=1], [os_linux=0])
AC_DEFINE_UNQUOTED([OS_LINUX], [$os_linux], [1 for lib/base/os/linux.c, and 0 for posix.c.])
AC_CHECK_MEMBERS([struct stat.st_mtim], [], [], [[#include <sys/stat.h>]])
AH_BOTTOM([/* macOS has no memrchr(), and has its own names for the times of a file. */
#if !OS_LINUX
#include <stddef.h>
#define memrchr os_memrchr
void *os_memrchr(const void *bytes, int byte, size_t length);
#endif
#if defined __APPLE__ && !defined HAVE_STRUCT_STAT_ST_MTIM
#define st_mtim st_mtimespec
#define st_ctim st_ctimespec
#endif])

AC_MSG_CHECKING([how the linker drops unused code])
sufex_ldflags=$LDFLAGS
for DROP_UNUSED in -Wl,--gc-sections -Wl,-dead_strip ''; do
  LDFLAGS="$sufex_ldflags $DROP_UNUSED"
  AC_LINK_IFELSE([AC_LANG_PROGRAM()], [break])
done
LDFLAGS=$sufex_ldflags
AC_MSG_RESULT([${DROP_UNUSED:-it does not}])
AC_SUBST([DROP_UNUSED])

AC_SEARCH_LIBS([dlopen], [dl])
AC_SEARCH_LIBS([iconv_open], [iconv])
AC_SEARCH_LIBS([log2], [m])
SUFEX_REQUIRE([CURSES], [ncursesw], [libncurses-dev])
SUFEX_REQUIRE([READLINE], [readline >= 8.0], [libreadline-dev])
# libedit installs a readline.h of its own, without the undo list and keymaps that the prompt needs.
AC_MSG_CHECKING([whether readline is GNU readline])
sufex_cppflags=$CPPFLAGS sufex_libs=$LIBS
CPPFLAGS="$CPPFLAGS $CURSES_CFLAGS $READLINE_CFLAGS" LIBS="$READLINE_LIBS $CURSES_LIBS $LIBS"
AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <stdio.h>
#include <readline/readline.h>
#if RL_READLINE_VERSION < 0x0800
#error
#endif]], [[rl_free_undo_list(); return rl_undo_list != 0;]])],
  [AC_MSG_RESULT([yes])],
  [AC_MSG_RESULT([no])
   AC_MSG_ERROR([this readline is not GNU readline 8 or later; it may be libedit under that name.
Install GNU readline and put its lib/pkgconfig folder first in PKG_CONFIG_PATH.])])
CPPFLAGS=$sufex_cppflags LIBS=$sufex_libs
SUFEX_REQUIRE([UTF8PROC], [libutf8proc], [libutf8proc-dev])
# Before 10.36, PCRE2 could hang or miss matches in text that is not all UTF-8.
SUFEX_REQUIRE([PCRE2], [libpcre2-8 >= 10.36], [libpcre2-dev])
SUFEX_REQUIRE([XXHASH], [libxxhash >= 0.8], [libxxhash-dev])
SUFEX_REQUIRE([ZLIB], [zlib], [zlib1g-dev])
SUFEX_SONAME([ZLIB], [libz], [zlib1g-dev], [inflate])
SUFEX_LOAD_LATER([LZMA], [liblzma], [liblzma-dev], [lzma_code])
SUFEX_LOAD_LATER([ZSTD], [libzstd], [libzstd-dev], [ZSTD_DCtx_setParameter])
SUFEX_LOAD_LATER([LZ4], [liblz4], [liblz4-dev], [LZ4F_decompress])
# libbz2 has no pkg-config module.
BZIP2_LIBS=-lbz2
SUFEX_SONAME([BZIP2], [libbz2], [libbz2-dev], [BZ2_bzDecompress])
SUFEX_LOAD_LATER([UCHARDET], [uchardet], [libuchardet-dev], [uchardet_new])
SUFEX_LOAD_LATER([ARCHIVE], [libarchive], [libarchive-dev], [archive_read_new])
SUFEX_REQUIRE([XML], [libxml-2.0], [libxml2-dev])
SUFEX_SONAME([XML], [libxml2], [libxml2-dev], [xmlInitParser])
SUFEX_LOAD_LATER([FFTW], [fftw3], [libfftw3-dev], [fftw_malloc])

# Only the tests and benchmarks need these; without them `make check` stops and names them.
PKG_CHECK_MODULES([TESTING], [check >= 0.15 vterm libdivsufsort], [testing=yes], [testing=no])
AM_CONDITIONAL([TESTING], [test "$testing" = yes])

AC_CONFIG_FILES([Makefile lib/sufex.pc])
AC_OUTPUT
