/* Matches paths against the globs of --include, --exclude and --exclude-dir. */
#include "text/folder/choice.h"

#include <fnmatch.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

static bool matches(const char *glob, const char *path)
{
    const bool whole_tails = strchr(glob, '/') != NULL;
    for (const char *tail = path;;) {
        const char *slash = strchr(tail, '/');
        if ((whole_tails || !slash) && fnmatch(glob, tail, 0) == 0)
            return true;
        if (!slash)
            return false;
        tail = slash + 1;
    }
}

bool choice_takes_file(const struct file_choice *choice, const char *path)
{
    bool taken = true;
    for (size_t i = choice->rule_count; i-- > 0;) {
        const struct glob_rule rule = choice->rules[i];
        if (rule.role == GLOB_EXCLUDE_FOLDER)
            continue;
        if (matches(rule.glob, path))
            return rule.role == GLOB_INCLUDE;
        taken = rule.role == GLOB_EXCLUDE;
    }
    return taken;
}

static void copy_without_end_slashes(char copy[static PATH_MAX], const char *path)
{
    snprintf(copy, PATH_MAX, "%s", path);
    for (size_t length = strlen(copy); length > 1 && copy[length - 1] == '/'; length--)
        copy[length - 1] = '\0';
}

bool choice_takes_folder(const struct file_choice *choice, const char *path)
{
    char folder[PATH_MAX], glob[PATH_MAX];
    copy_without_end_slashes(folder, path);
    /* Neither . nor .. is a name, and --exclude-dir='.*' does not mean them. */
    if (matches(".", folder) || matches("..", folder))
        return true;
    for (size_t i = 0; i < choice->rule_count; i++) {
        copy_without_end_slashes(glob, choice->rules[i].glob);
        if (choice->rules[i].role == GLOB_EXCLUDE_FOLDER && matches(glob, folder))
            return false;
    }
    return true;
}
