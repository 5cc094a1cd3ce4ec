/* Sixteen threads that race on the library's first call, then share one pair of prepared keys. */

#include <pthread.h>
#include <string.h>

#include "child.h"
#include "fixture.h"

enum { THREADS = 16, RACES = 20, EXCHANGES = 25 };

static pthread_barrier_t start;

static void run_threads(void *(*work)(void *)) {
    pthread_t threads[THREADS];
    EXPECT(pthread_barrier_init(&start, NULL, THREADS) == 0, "cannot make a barrier");
    for (uintptr_t i = 0; i < THREADS; i++) {
        EXPECT(pthread_create(&threads[i], NULL, work, (void *)i) == 0, "cannot start a thread");
    }
    for (size_t i = 0; i < THREADS; i++) pthread_join(threads[i], NULL);
    pthread_barrier_destroy(&start);
}

static struct {
    uint8_t pk[LGS_Q16M17K11_PUBLIC_KEY_BYTES], sk[SEED_BYTES];
    const char *backend;
} racers[THREADS];

/* This chooses the back end and finds the system's random source, both for the first time. */
static void *make_first_call(void *index) {
    uintptr_t i = (uintptr_t)index;
    pthread_barrier_wait(&start);
    EXPECT(lgs_q16m17k11_crypto_kem_keypair(racers[i].pk, racers[i].sk) == LGS_OK, "a racer failed");
    racers[i].backend = lgs_backend();
    return NULL;
}

static void race(void) {
    run_threads(make_first_call);
    for (size_t i = 0; i < THREADS; i++) {
        uint8_t pk[sizeof racers[i].pk], sk[SEED_BYTES];
        EXPECT(lgs_q16m17k11_crypto_kem_keypair_derand(pk, sk, racers[i].sk) == LGS_OK &&
                   memcmp(pk, racers[i].pk, sizeof pk) == 0,
               "a racer got a wrong answer");
        EXPECT(strcmp(racers[i].backend, lgs_backend()) == 0, "racers chose different back ends");
        for (size_t j = 0; j < i; j++) {
            EXPECT(memcmp(racers[j].sk, sk, SEED_BYTES) != 0, "two racers drew one key");
        }
    }
}

static lgs_prepared_public *public_key;
static lgs_prepared_secret *secret_key;
static size_t ct_length;

static void *exchange(void *unused) {
    uint8_t *ct = allocate(ct_length), sent[SEED_BYTES], received[SEED_BYTES];
    pthread_barrier_wait(&start);
    for (int i = 0; i < EXCHANGES; i++) {
        int status =
            lgs_kem_encapsulate_prepared(public_key, ct, ct_length, sent, SEED_BYTES, NULL, NULL) |
            lgs_kem_decapsulate_prepared(secret_key, received, SEED_BYTES, ct, ct_length);
        EXPECT(status == LGS_OK && memcmp(sent, received, SEED_BYTES) == 0,
               "a shared key gave a wrong answer");
    }
    free(ct);
    return unused;
}

static void share(const fixture *f) {
    buffer pk = fixture_find(f, ENCAPSULATE, PREPARED)->in[0];
    buffer sk = fixture_find(f, DECAPSULATE, PREPARED)->in[1];
    ct_length = lgs_ciphertext_bytes(f->params, LGS_SCHEME_KEM);
    int status =
        lgs_prepared_public_new(&public_key, f->params, LGS_SCHEME_KEM, pk.bytes, pk.length) |
        lgs_prepared_secret_new(&secret_key, f->params, LGS_SCHEME_KEM, sk.bytes, sk.length);
    EXPECT(status == LGS_OK, "cannot prepare the keys");
    run_threads(exchange);
    lgs_prepared_public_free(public_key);
    lgs_prepared_secret_free(secret_key);
}

int main(int argc, char **argv) {
    /* Only a process that has not yet called the library can race. */
    for (int i = 0; i < RACES; i++) in_child(race);
    for_each_set(argc, argv, share);
    return 0;
}
