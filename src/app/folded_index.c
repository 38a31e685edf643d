/* Folds and indexes the text in one job, once it is whole and its own index is done. */
#include "app/folded_index.h"

#include <stdio.h>
#include <stdlib.h>

struct folded_build {
    struct corpus *corpus;
    enum folding folding;
    struct segments *segments; /* first the last index, which is slow to free; then the new one */
};

static sufex_status build_folded(void *data, struct task *task, struct failure *failure)
{
    struct folded_build *build = data;
    segments_release(build->segments);
    build->segments = NULL;
    return corpus_index_folded(build->corpus, build->folding, task, &build->segments, failure);
}

static void free_folded_build(void *data)
{
    struct folded_build *build = data;
    segments_release(build->segments);
    free(build);
}

static bool is_about(const struct folded_index *index, const struct reading *reading,
                     enum folding folding)
{
    return index->folding == folding && index->resets == reading->resets &&
           index->length == document_length(reading->document);
}

struct segments *folded_index_get(const struct folded_index *index, const struct reading *reading,
                                  enum folding folding)
{
    return is_about(index, reading, folding) ? index->segments : NULL;
}

struct folded_absence folded_index_absence(const struct folded_index *index,
                                           const struct reading *reading, enum folding folding)
{
    const bool attempted = is_about(index, reading, folding);
    if (attempted && index->refused)
        return (struct folded_absence){"no room to fold", true};
    if (attempted && index->segments)
        return (struct folded_absence){"long pattern", true};
    if (attempted && !index->job)
        return (struct folded_absence){"it folds to nothing", true};
    if (reading->request.scan_only)
        return (struct folded_absence){"scan only", true};
    if (reading_grows(reading))
        return (struct folded_absence){"text still grows", true};
    struct folded_absence absence = {.lasting = false};
    snprintf(absence.words, sizeof absence.words, "folding %u%%",
             attempted ? MIN(job_progress(index->job) * 100 / PROGRESS_DONE, 99) : 0);
    return absence;
}

static sufex_status collect(struct folded_index *index, struct failure *failure)
{
    const sufex_status status = job_status(index->job);
    const struct folded_build *build = job_data(index->job);
    if (status == SUFEX_OK)
        index->segments = segments_retain(build->segments);
    else
        failure_set(failure, "%s", job_cause(index->job));
    index->refused = status != SUFEX_OK;
    job_drop(&index->job);
    return status;
}

static void start(struct folded_index *index, const struct reading *reading, enum folding folding)
{
    struct folded_build *build = malloc(sizeof *build);
    if (build) {
        *build = (struct folded_build){reading->corpus, folding, index->segments};
        index->segments = NULL;
    }
    folded_index_close(index);
    *index = (struct folded_index){folding, document_length(reading->document), reading->resets,
                                   .job = NULL};
    index->job = build ? job_start(reading->jobs, build_folded, build, free_folded_build) : NULL;
    index->refused = !index->job;
}

sufex_status folded_index_update(struct folded_index *index, const struct reading *reading,
                                 enum folding wanted, struct failure *failure)
{
    if (!is_about(index, reading, index->folding))
        folded_index_close(index);
    if (wanted != FOLD_NONE && wanted != index->folding && !reading_grows(reading) &&
        !reading->request.scan_only && !reading->indexer.tail && !reading->indexer.merge)
        start(index, reading, wanted);
    return index->job && job_done(index->job) ? collect(index, failure) : SUFEX_OK;
}

void folded_index_close(struct folded_index *index)
{
    job_drop(&index->job);
    segments_release(index->segments);
    *index = (struct folded_index){0};
}
