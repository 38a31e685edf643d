/* Which files are read, of those that are named or lie in a folder. */
#ifndef TEXT_FOLDER_CHOICE_H
#define TEXT_FOLDER_CHOICE_H

#include "base/types.h"

enum glob_role {
    GLOB_INCLUDE,
    GLOB_EXCLUDE,
    GLOB_EXCLUDE_FOLDER,
};

/* A glob without a slash is for the last name of a path. One with a slash is for any tail of it. */
struct glob_rule {
    enum glob_role role;
    const char *glob;
};

/* All zero chooses every file. */
struct file_choice {
    const struct glob_rule *rules; /* they outlive the document */
    size_t rule_count;
    bool gitignore; /* in a folder, leave out what git ignores, and version control's folders */
    bool text_only; /* in a folder, leave out binary files and archives, and say what is left out */
};

/* As in grep, the last rule that matches decides. If none does, the file is read unless the first
 * rule for files includes. */
bool choice_takes_file(const struct file_choice *choice, const char *path);
bool choice_takes_folder(const struct file_choice *choice, const char *path);

#endif
