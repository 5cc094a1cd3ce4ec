/* Child processes and file descriptors. */

#ifndef PROCESS_H
#define PROCESS_H

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"

/* Runs `work` in a child, and fails if that does. */
static inline void in_child(void (*work)(void)) {
    fflush(stdout);
    pid_t child = fork();
    CHECK(child >= 0);
    if (child == 0) {
        work();
        fflush(stdout);
        _exit(0);
    }
    int status;
    CHECK(waitpid(child, &status, 0) == child);
    CHECK_MSG(!WIFSIGNALED(status), "a child process died: %s", strsignal(WTERMSIG(status)));
    CHECK_MSG(status == 0, "a child process failed");
}

static inline int lowest_free_descriptor(void) {
    int descriptor = open("/dev/null", O_RDONLY);
    close(descriptor);
    return descriptor;
}

#endif
