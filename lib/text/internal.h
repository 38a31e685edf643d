/* The inside of a document, for the files of this folder alone. */
#ifndef TEXT_INTERNAL_H
#define TEXT_INTERNAL_H

#include <pthread.h>
#include <sys/stat.h>

#include "text/arena.h"
#include "text/attributes.h"
#include "text/image.h"

#define LINE_BLOCK ((size_t)4096)
#define NAME_BITS 48
#define FORMS_MAX 32
#define FILE_BITS 32

struct record_entry {
    uint64_t start;
    /* Below FILE_BITS, its file. Above, 1 + the offset among the names of its member and its part,
     * or 0 for none. */
    _Atomic uint64_t file;
    /* Below NAME_BITS, 1 + its offset among the names, or 0 for none. Above, how much further on
     * its description is, or 0 for none. */
    _Atomic uint64_t name;
};

enum origin {
    ORIGIN_PATH,
    ORIGIN_STANDARD_INPUT,
    ORIGIN_STRING,
    ORIGIN_FOLDER, /* only until its files are listed */
};

struct file {
    enum origin origin;
    bool regular;
    uint8_t form; /* 1 + its number among the forms, or 0; under the document's lock */
    char *name;
    bool found; /* in a directory, and not named */
    struct buffer string;
    uint64_t size; /* when the document was opened */
    time_t modified;
    struct stamp stamp;
    size_t place; /* among the files as they were given */
};

/* The first file, where the text is a view of it and not a copy. */
struct view {
    int descriptor; /* -1 for none */
    struct stat status;
    uint64_t fingerprint;
    atomic_size_t start, end;    /* the text that still depends on it */
    struct bytes saved;          /* the mapping of a saved index, if there is one */
    atomic_bool *saved_lost;     /* set when that has been cut short */
    size_t saved_tables[TABLES]; /* how much of each table is mapped from it */
};

struct lister;
struct reader;

struct document {
    struct document_options options;
    struct file *_Atomic files; /* the loader may add to them while others read */
    atomic_size_t file_count;
    uint64_t listed_size; /* of those files, with a byte between two */
    struct lister *lister;
    int standard_input; /* a duplicate, or -1 */

    struct arena tables[TABLES];
    /* What readers may see of each table. The text's length is raised last. */
    atomic_size_t published[TABLES];

    pthread_mutex_t lock;        /* of `info`, `image` and `notices` */
    struct document_image image; /* as of the last time that the input ended */
    const char *unsavable;       /* why there is no such image; NULL if there is one */
    struct document_info info;
    struct earlier_files imported;     /* it holds the words of an imported warning */
    struct file_form forms[FORMS_MAX]; /* under the lock too */
    size_t form_count;
    char **notices;
    size_t notice_capacity;

    pthread_mutex_t view_lock; /* of changes to what is mapped under the text */
    struct view view;
    atomic_bool changed;

    struct reader *reader;
};

/* For threads other than the loader's. gcc 12 takes `files[number]` for a plain read. */
static inline const struct file *document_file(const struct document *document, size_t number)
{
    return atomic_load(&document->files) + number;
}

/* sources.c: checks the sources, and lists their files unless that can wait. Until one is listed,
 * and if none ever is, the document has one empty file. Close them whatever this returns. */
sufex_status sources_open(struct document *document, const struct source *sources, size_t count,
                          struct failure *failure);
void sources_close(struct document *document);

/* sources.c: lists on until there are `wanted` files, or all. The files may move. */
sufex_status sources_list(struct document *document, size_t wanted, struct task *task,
                          struct failure *failure);

/* sources.c: says what was left out. It is the last notice, so that no other takes its place. */
sufex_status sources_tell_omissions(struct document *document);

/* live.c: the number of the file that is most likely being written; and making that the last. */
size_t sources_live(const struct document *document);
void sources_put_live_last(struct document *document);

/* parts.c: whether books, office files and zips are read for their text: in any file, and in one.
 */
bool document_opens_all(const struct document_options *options);
bool file_is_opened(const struct document *document, size_t number);

/* forms.c: notes how `count` files from `first` on are read. */
void forms_note(struct document *document, size_t first, size_t count,
                const struct file_form *form);

/* document.c: a document of the same files and kind, with no records and nothing to load, for the
 * caller to fill. Close it whatever this returns. */
sufex_status document_open_like(const struct document *original, struct document **result);

/* document.c: the loader's side. */
sufex_status document_tell(struct document *document, const char *format, ...) PRINTF_LIKE(2);
/* document_tell() for a file or member that cannot be read, and so is passed over. `name` is NULL
 * if the cause has it. */
sufex_status document_skip(struct document *document, const char *name, const char *cause);
void document_warn(struct document *document, const char *reason); /* a string literal */
sufex_status document_publish(struct document *document, struct task *task);

/* records.c: starts a record after a separator, and names the last one. */
sufex_status records_begin(struct document *document, size_t file);
sufex_status records_name(struct document *document, struct bytes name, struct bytes description);

/* records.c: says where in its file the last record is. Later records of the file are there too,
 * until this is called again. `member` is empty outside an archive. */
sufex_status records_place(struct document *document, const char *member, const char *part);

/* attributes.c: the loader's side. Positions never decrease. */
void attributes_append(struct document *document, position_t position,
                       struct attributes attributes);
struct attributes attributes_last(const struct document *document);

/* lines.c: extends the table of lines over the used text. */
sufex_status lines_extend(struct document *document, struct task *task);

/* mapping.c: maps a file as the start of the text; then keeps only `length` bytes of it. */
bool view_open(struct document *document, int descriptor, const struct stat *status);
sufex_status view_cut(struct document *document, size_t length);

#endif
