/*
 * A set-user-ID or set-group-ID program ignores LGS_BACKEND, even once it has dropped its
 * privileges. The program runs itself again with a real ID that differs from the effective one.
 * The kernel then treats it as it would such a file, and no such file is left on the disk.
 */

#include <sys/auxv.h>

#include "../support/process.h"

enum { NOBODY = 65534 };

static const char *const SITUATIONS[] = {"set-user-ID", "set-group-ID", "set-user-ID, dropped"};
static size_t situation;

static void run_again(void) {
    unsetenv("LGS_BACKEND");
    const char *fastest = lgs_backend();
    if (strcmp(fastest, "portable") == 0) {
        report_skip("LGS_BACKEND in a privileged program: the processor has only one back end");
    } else if ((situation == 1 ? setregid(NOBODY, 0) : setreuid(NOBODY, 0)) != 0) {
        report_skip("LGS_BACKEND in a privileged program: that needs root");
    } else {
        CHECK(setenv("LGS_BACKEND", "portable", 1) == 0 && setenv("FASTEST", fastest, 1) == 0);
        CHECK(execl("/proc/self/exe", SITUATIONS[situation], (char *)NULL) == 0);
    }
}

int main(int argc, char **argv) {
    const char *fastest = getenv("FASTEST");
    if (argc > 0 && fastest) {
        STEP("%s", argv[0]);
        CHECK(getauxval(AT_SECURE));
        if (strstr(argv[0], "dropped")) CHECK(setuid(getuid()) == 0);
        CHECK_MSG(strcmp(lgs_backend(), fastest) == 0, "it obeyed LGS_BACKEND in a privileged program");
        return 0;
    }
    for (situation = 0; situation < COUNT(SITUATIONS); situation++) in_child(run_again);
    return 0;
}
