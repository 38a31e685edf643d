lib_libcore_la_SOURCES += \
	lib/search/align.c lib/search/align.h \
	lib/search/atoms.c lib/search/atoms.h \
	lib/search/atoms_scan.c \
	lib/search/audit.c lib/search/audit.h \
	lib/search/characters.c lib/search/characters.h \
	lib/search/cover.c \
	lib/search/edges.h \
	lib/search/expression.c \
	lib/search/expression.h \
	lib/search/finder.c lib/search/finder.h \
	lib/search/ledger.c lib/search/ledger.h \
	lib/search/literal.c lib/search/literal.h \
	lib/search/lookup.c \
	lib/search/many.c lib/search/many.h \
	lib/search/matches.c lib/search/matches.h \
	lib/search/no_match.c lib/search/no_match.h \
	lib/search/overlaps.c \
	lib/search/pins.c lib/search/pins.h \
	lib/search/probes.c lib/search/probes.h \
	lib/search/query.c lib/search/query.h \
	lib/search/ranges.c lib/search/ranges.h \
	lib/search/regex.c lib/search/regex.h \
	lib/search/regex_bases.c lib/search/regex_bases.h \
	lib/search/required.c lib/search/required.h \
	lib/search/residues.c lib/search/residues.h \
	lib/search/scope.h \
	lib/search/searcher.c lib/search/searcher.h \
	lib/search/sequence_hint.c lib/search/sequence_hint.h \
	lib/search/set.c lib/search/set.h \
	lib/search/sieve.c lib/search/sieve.h \
	lib/search/sweep.c \
	lib/search/textbook.c lib/search/textbook.h \
	lib/search/walk.c lib/search/walk.h
