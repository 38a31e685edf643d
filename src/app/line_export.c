/* Saves filtered lines as grep prints them, and sequences as FASTA. */
#include "app/line_export.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct line_export {
    const struct document *document;
    struct line_set *lines;
    struct line_context context;
    FILE *file; /* NULL once it is closed */
    bool whole;
    uint64_t count;
    char path[];
};

static void write_line(const struct line_export *export, struct place place, bool chosen,
                       bool named)
{
    const struct record record = document_record(export->document, place.record);
    if (record.name)
        fprintf(export->file, ">%s%s%s\n", record.name, *record.description ? " " : "",
                record.description);
    if (!record.name && named)
        fprintf(export->file, "%s%c", record.file_name, chosen ? ':' : '-');
    if (!record.name && record.member)
        fprintf(export->file, "%s%c", record.member, chosen ? ':' : '-');
    fwrite(document_bytes(export->document) + place.span.start, 1, span_length(place.span),
           export->file);
    fputc('\n', export->file);
}

/* Text that comes meanwhile is left out. */
static sufex_status write_lines(void *data, struct task *task, struct failure *failure)
{
    struct line_export *export = data;
    const struct document_info info = document_info(export->document);
    const position_t length = document_length(export->document);
    const bool grouped = !info.sequence && (export->context.before || export->context.after);
    const sufex_status status = lines_run(export->lines, task, failure);
    if (status != SUFEX_OK)
        return status;
    struct shown_line line;
    for (position_t from = 0;
         !ferror(export->file) &&
         lines_next(export->lines, export->context, from, &line) == LINE_FOUND &&
         line.start < length + info.sequence;
         export->count++) {
        if (task_cancelled(task))
            return SUFEX_CANCELLED;
        const struct place place = document_place(export->document, line.start);
        if (grouped && from && from != line.start)
            fputs("--\n", export->file);
        write_line(export, place, line.chosen, info.files > 1);
        from = place.span.end + 1;
    }
    const bool lost = ferror(export->file);
    export->whole = fclose(export->file) == 0 && !lost;
    export->file = NULL;
    return export->whole ? SUFEX_OK
                         : FAIL(failure, SUFEX_IO, "%s: %s", export->path, strerror(errno));
}

static void free_export(void *data)
{
    struct line_export *export = data;
    if (export->file)
        fclose(export->file);
    if (!export->whole)
        unlink(export->path);
    lines_release(export->lines);
    free(export);
}

sufex_status line_export_start(const struct reading *reading, struct line_set *lines,
                               struct line_context context, const char *path, struct job **job,
                               struct failure *failure)
{
    const size_t size = strlen(path) + 1;
    struct line_export *export = malloc(sizeof *export + size);
    if (!export)
        return SUFEX_NO_MEMORY;
    FILE *file = fopen(path, "wxe");
    if (!file) {
        failure_set(failure, "%s: %s", path, strerror(errno));
        free(export);
        return SUFEX_IO;
    }
    *export = (struct line_export){reading->document, lines_retain(lines), context, .file = file};
    memcpy(export->path, path, size);
    *job = job_start(reading->jobs, write_lines, export, free_export);
    return *job ? SUFEX_OK : SUFEX_NO_MEMORY;
}

const char *line_export_path(const struct job *job)
{
    const struct line_export *export = job_data(job);
    return export->path;
}

uint64_t line_export_count(const struct job *job)
{
    const struct line_export *export = job_data(job);
    return export->count;
}
