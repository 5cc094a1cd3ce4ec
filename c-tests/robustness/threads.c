/* Sixteen threads that race on the library's first call, then share one pair of prepared keys. */

#include <pthread.h>

#include "../support/fixture.h"
#include "../support/process.h"

enum { THREADS = 16, RACES = 20, EXCHANGES = 25 };

static pthread_barrier_t start;

static void run_threads(void *(*work)(void *)) {
    pthread_t threads[THREADS];
    CHECK_MSG(pthread_barrier_init(&start, NULL, THREADS) == 0, "cannot make a barrier");
    for (uintptr_t i = 0; i < THREADS; i++) {
        CHECK_MSG(pthread_create(&threads[i], NULL, work, (void *)i) == 0, "cannot start a thread");
    }
    for (size_t i = 0; i < THREADS; i++) pthread_join(threads[i], NULL);
    pthread_barrier_destroy(&start);
}

static struct {
    uint8_t pk[LGS_Q16M17K11_PUBLIC_KEY_BYTES], sk[LGS_SECRET_KEY_BYTES];
    const char *backend;
} racers[THREADS];

/* The first call chooses the back end. */
static void *make_first_call(void *index) {
    uintptr_t i = (uintptr_t)index;
    pthread_barrier_wait(&start);
    CHECK_OK(lgs_q16m17k11_crypto_kem_keypair(racers[i].pk, racers[i].sk));
    racers[i].backend = lgs_backend();
    return NULL;
}

static void race(void) {
    run_threads(make_first_call);
    for (size_t i = 0; i < THREADS; i++) {
        uint8_t pk[sizeof racers[i].pk], sk[LGS_SECRET_KEY_BYTES];
        CHECK_OK(lgs_q16m17k11_crypto_kem_keypair_derand(pk, sk, racers[i].sk));
        CHECK_MSG(memcmp(pk, racers[i].pk, sizeof pk) == 0, "a racer got a wrong answer");
        CHECK_MSG(strcmp(racers[i].backend, lgs_backend()) == 0, "racers chose different back ends");
        for (size_t j = 0; j < i; j++) {
            CHECK_MSG(memcmp(racers[j].sk, sk, LGS_SECRET_KEY_BYTES) != 0, "two racers drew one key");
        }
    }
}

/* Its handles are what the threads share. */
static arguments shared;

static void *exchange(void *unused) {
    uint8_t sent[LGS_SHARED_SECRET_BYTES], received[LGS_SHARED_SECRET_BYTES];
    arguments a = shared;
    a.buffer[CT] = bytes_new(a.buffer[CT].len, 0);
    pthread_barrier_wait(&start);
    for (int i = 0; i < EXCHANGES; i++) {
        a.buffer[PLAIN].data = sent;
        CHECK_OK(call_lgs_kem_encapsulate_prepared(&a));
        a.buffer[PLAIN].data = received;
        CHECK_OK(call_lgs_kem_decapsulate_prepared(&a));
        CHECK_MSG(memcmp(sent, received, sizeof sent) == 0, "a shared key gave a wrong answer");
    }
    free(a.buffer[CT].data);
    return unused;
}

static void share(const fixture *f) {
    shared = *fixture_kem_exchange(f);
    derive_keys(&shared);
    run_threads(exchange);
    lgs_prepared_public_free(shared.public_key);
    lgs_prepared_secret_free(shared.secret_key);
}

int main(int argc, char **argv) {
    /* Only a process that has not yet called the library can race. */
    for (int i = 0; i < RACES; i++) in_child(race);
    for_each_set(argc, argv, share);
    return 0;
}
