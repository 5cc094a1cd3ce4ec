/*
 * Times calls on two classes of input, in random order, as dudect does.
 *
 *     timing SET EXPERIMENT COUNT
 *
 * Each measurement is written as a 32-bit integer: nanoseconds, doubled, plus the class.
 */

#include <time.h>

#include "../support/fixture.h"

enum { BATCH = 512 };

typedef enum { ENCAPSULATE, DECAPSULATE } timed_call;
typedef enum { SAME, FRESH, LOW_RANK, NOISE } input_class;

static const struct {
    const char *name;
    timed_call timed;
    input_class classes[2];
} experiments[] = {
    {"valid-invalid", DECAPSULATE, {FRESH, NOISE}},
    {"low-full-rank", DECAPSULATE, {LOW_RANK, FRESH}},
    {"fixed-random-error", DECAPSULATE, {SAME, FRESH}},
    {"fixed-random-coins", ENCAPSULATE, {SAME, FRESH}},
};

/* An honest exchange of the KEM, with its handles. */
static arguments kem, *const a = &kem;
static bytes word;
static uint64_t state = 1;

/* The syndrome of a word whose only non-zero column is its last. */
static int encrypt_rank_one(uint8_t *ct) {
    size_t m = lgs_params_m(a->params), e = symbol_bits(a->params);
    size_t start = (m * (m - 1) * e + 7) / 8;
    fill_bits(&state, word.data + start, m * m * e - 8 * start);
    return lgs_niederreiter_encrypt(a->params, ct, a->buffer[CT].len, word.data, word.len, B(PK));
}

static int encapsulate(uint8_t *ct, const uint8_t *coins) {
    return lgs_kem_encapsulate_prepared_derand(a->public_key, ct, a->buffer[CT].len, B(PLAIN), coins,
                                               LGS_COINS_BYTES);
}

static int decapsulate(const uint8_t *ct) {
    return lgs_kem_decapsulate_prepared(a->secret_key, B(PLAIN), ct, a->buffer[CT].len);
}

static void make_input(uint8_t *input, timed_call timed, input_class kind) {
    size_t m = lgs_params_m(a->params), r = m * m - lgs_params_k_prime(a->params);
    uint8_t coins[LGS_COINS_BYTES];
    memcpy(coins, B(COINS));
    if (kind != SAME) fill_bits(&state, coins, 8 * sizeof coins);

    if (timed == ENCAPSULATE) {
        memcpy(input, coins, sizeof coins);
    } else if (kind == NOISE) {
        fill_bits(&state, input, r * symbol_bits(a->params));
    } else {
        CHECK_OK(kind == LOW_RANK ? encrypt_rank_one(input) : encapsulate(input, coins));
    }
}

static uint32_t now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (uint32_t)time.tv_sec * 1000000000u + (uint32_t)time.tv_nsec;
}

/* All inputs are made first, so that making one leaves no mark on its measurement. */
static void measure_batch(timed_call timed, const input_class classes[2]) {
    size_t stride = a->buffer[CT].len + LGS_COINS_BYTES;
    uint8_t *inputs = bytes_new(BATCH * stride, 0).data, choices[BATCH];
    uint32_t results[BATCH];
    fill_bits(&state, choices, 8 * BATCH);
    for (size_t i = 0; i < BATCH; i++) {
        make_input(inputs + i * stride, timed, classes[choices[i] & 1]);
    }
    for (size_t i = 0; i < BATCH; i++) {
        const uint8_t *input = inputs + i * stride;
        uint32_t start = now();
        int status = timed == ENCAPSULATE ? encapsulate(P(CT), input) : decapsulate(input);
        results[i] = now() - start;
        CHECK_OK(status);
    }
    for (size_t i = 0; i < BATCH; i++) results[i] = results[i] << 1 | (choices[i] & 1);
    CHECK_MSG(fwrite(results, sizeof results, 1, stdout) == 1, "cannot write the measurements");
    free(inputs);
}

int main(int argc, char **argv) {
    CHECK_MSG(argc == 4, "usage: %s SET EXPERIMENT COUNT", argv[0]);
    size_t chosen = 0;
    while (chosen < COUNT(experiments) && strcmp(experiments[chosen].name, argv[2]) != 0) chosen++;
    CHECK_MSG(chosen < COUNT(experiments), "no experiment is called %s", argv[2]);

    kem = *fixture_kem_exchange(fixture_random(open_set(argv[1]), &state));
    derive_keys(a);
    word = bytes_new(lgs_plaintext_bytes(a->params, NIEDERREITER), 0);

    for (long left = atol(argv[3]); left > 0; left -= BATCH) {
        measure_batch(experiments[chosen].timed, experiments[chosen].classes);
    }
    return 0;
}
