/* Work in a child process. */

#ifndef CHILD_H
#define CHILD_H

#include <sys/wait.h>
#include <unistd.h>

#include "expect.h"

/* Runs `work` in a child, and fails if that does. */
static inline void in_child(void (*work)(void)) {
    fflush(stdout);
    pid_t child = fork();
    EXPECT(child >= 0, "fork failed");
    if (child == 0) {
        work();
        _exit(0);
    }
    int status;
    EXPECT(waitpid(child, &status, 0) == child && status == 0, "a child process failed");
}

#endif
