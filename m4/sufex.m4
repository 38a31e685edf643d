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
