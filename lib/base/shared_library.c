/* Libraries opened on first use. */
#include "base/shared_library.h"

#include <dlfcn.h>
#include <string.h>

sufex_status library_load(const char *soname, const struct library_symbol *symbols, size_t count,
                          void *table, struct failure *failure)
{
    void *library = dlopen(soname, RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
    if (!library)
        return FAIL(failure, SUFEX_IO, "cannot load %s", dlerror());
    sufex_status status = SUFEX_OK;
    for (size_t i = 0; i < count && status == SUFEX_OK; i++) {
        void *function = dlsym(library, symbols[i].name);
        if (!function)
            status = FAIL(failure, SUFEX_IO, "%s lacks %s", soname, symbols[i].name);
        memcpy((char *)table + symbols[i].offset, &function, sizeof function);
    }
    dlclose(library);
    return status;
}
