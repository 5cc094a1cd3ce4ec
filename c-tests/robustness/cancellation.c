/*
 * A cancellation is pending when a call starts. The call must finish, and leave the cancellation to
 * the next cancellation point. That holds for a process's first call, for a random source that
 * fails, and for a callback that is itself a cancellation point, as one that calls `read` is.
 */

#include <pthread.h>

#include "../support/fixture.h"
#include "../support/process.h"
#include "../support/system_random.h"

static void (*work)(void);
static int cancel_state;
static bool finished;

static void *cancel_and_work(void *unused) {
    int state;
    CHECK(pthread_setcancelstate(cancel_state, &state) == 0 && pthread_cancel(pthread_self()) == 0);
    work();
    finished = true;
    CHECK(pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &state) == 0);
    CHECK_MSG(state == cancel_state, "the call changed the thread's cancellation state");
    CHECK(pthread_setcancelstate(PTHREAD_CANCEL_ENABLE, &state) == 0);
    pthread_testcancel();
    return unused;
}

static void run_cancelled(void (*function)(void), int state) {
    pthread_t thread;
    void *result;
    work = function, cancel_state = state, finished = false;
    CHECK(pthread_create(&thread, NULL, cancel_and_work, NULL) == 0);
    CHECK(pthread_join(thread, &result) == 0);
    CHECK_MSG(finished, "the thread was cancelled inside the call");
    CHECK_MSG(result == PTHREAD_CANCELED, "the cancellation was lost");
}

static const call *current;
static places at;
static int status, source_result;

static void run_current(void) {
    source.result = source_result;
    status = call_run(current, at);
}

static int cancellable_source(void *context, uint8_t *out, size_t len) {
    pthread_testcancel();
    return give_coins(context, out, len);
}

static void test(const call *c) {
    static const int STATES[] = {PTHREAD_CANCEL_ENABLE, PTHREAD_CANCEL_DISABLE};
    current = c, at = places_new(c);
    bool can_fail = c->coins == FROM_CALLBACK || (c->coins == FROM_SYSTEM && system_coins_are_known);
    for (size_t i = 0; i < COUNT(STATES); i++) {
        for (source_result = 0; source_result <= can_fail; source_result++) {
            call_load(c, at);
            run_cancelled(run_current, STATES[i]);
            if (source_result == 0) {
                call_expect_answer(c, at, status);
            } else {
                call_expect_error(c, at, status, LGS_ERR_RANDOM);
            }
        }
    }
    places_free(at);
}

static void generate(void) {
    static uint8_t pk[LGS_Q8M20K14_PUBLIC_KEY_BYTES], sk[LGS_SECRET_KEY_BYTES];
    status = lgs_q8m20k14_crypto_kem_keypair(pk, sk);
}

static void generate_first(void) {
    run_cancelled(generate, PTHREAD_CANCEL_ENABLE);
    CHECK_STATUS(status, system_coins_are_known ? LGS_ERR_RANDOM : LGS_OK);
}

/* The call has no coins for the interceptor to hand out, so the system call fails. */
static void generate_first_and_fail(void) {
    if (intercept_getrandom()) generate_first();
}

static void ask_first(void) { run_cancelled(call_other_functions, PTHREAD_CANCEL_ENABLE); }

int main(int argc, char **argv) {
    STEP("the first call");
    in_child(generate_first);
    in_child(generate_first_and_fail);
    in_child(ask_first);

    random_callback = cancellable_source;
    for_each_call(argc, argv, test);
    if (intercept_getrandom()) for_each_call(argc, argv, test);
    return 0;
}
