/*
 * Times calls on two classes of input, in random order, as dudect does.
 *
 *     timing SET EXPERIMENT COUNT
 *
 * Each measurement is written as a 32-bit word: nanoseconds, doubled, plus the class.
 */

#include <string.h>
#include <time.h>

#include "fixture.h"

enum { BATCH = 512 };

typedef enum { FIXED, FRESH, LOW_RANK, NOISE } input_class;

static const struct {
    const char *name;
    operation operation;
    input_class classes[2];
} experiments[] = {
    {"valid-invalid", DECAPSULATE, {FRESH, NOISE}},
    {"low-full-rank", DECAPSULATE, {LOW_RANK, FRESH}},
    {"fixed-random-error", DECAPSULATE, {FIXED, FRESH}},
    {"fixed-random-coins", ENCAPSULATE, {FIXED, FRESH}},
};

static const lgs_params *params;
static lgs_prepared_public *public_key;
static lgs_prepared_secret *secret_key;
static size_t ct_length, word_length;
static uint8_t *scratch, ss[SEED_BYTES];
static uint64_t state = 1;

static int encapsulate(uint8_t *ct, const uint8_t *coins) {
    return lgs_kem_encapsulate_prepared_derand(public_key, ct, ct_length, ss, sizeof ss, coins,
                                               SEED_BYTES);
}

/* The syndrome of a word whose only non-zero column is its last. `pk` is the KEM's. */
static int encrypt_rank_one(uint8_t *ct, buffer pk) {
    size_t m = lgs_params_m(params), start = (symbol_bits(params, m * (m - 1)) + 7) / 8;
    memset(scratch, 0, word_length);
    fill_bits(&state, scratch + start, symbol_bits(params, m * m) - 8 * start);
    return lgs_niederreiter_encrypt(params, ct, ct_length, scratch, word_length, pk.bytes, pk.length);
}

static void make_input(uint8_t *input, const call *sent, operation op, input_class kind) {
    size_t m = lgs_params_m(params);
    uint8_t coins[SEED_BYTES];
    memcpy(coins, sent->in[1].bytes, SEED_BYTES);
    if (kind != FIXED) fill_bits(&state, coins, 8 * SEED_BYTES);

    if (op == ENCAPSULATE) {
        memcpy(input, coins, SEED_BYTES);
    } else if (kind == NOISE) {
        fill_bits(&state, input, symbol_bits(params, m * m - lgs_params_k_prime(params)));
    } else {
        int status =
            kind == LOW_RANK ? encrypt_rank_one(input, sent->in[0]) : encapsulate(input, coins);
        EXPECT(status == LGS_OK, "cannot make a ciphertext");
    }
}

static uint32_t now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (uint32_t)time.tv_sec * 1000000000u + (uint32_t)time.tv_nsec;
}

/* All inputs are made first, so that making one leaves no mark on its measurement. */
static void measure_batch(const call *sent, operation op, const input_class classes[2]) {
    size_t stride = ct_length + SEED_BYTES;
    uint8_t *inputs = allocate(BATCH * stride), choices[BATCH];
    uint32_t results[BATCH];
    fill_bits(&state, choices, 8 * BATCH);
    for (size_t i = 0; i < BATCH; i++) {
        make_input(inputs + i * stride, sent, op, classes[choices[i] & 1]);
    }
    for (size_t i = 0; i < BATCH; i++) {
        const uint8_t *input = inputs + i * stride;
        uint32_t start = now();
        int status = op == ENCAPSULATE
                         ? encapsulate(scratch, input)
                         : lgs_kem_decapsulate_prepared(secret_key, ss, sizeof ss, input, ct_length);
        results[i] = now() - start;
        EXPECT(status == LGS_OK, "a timed call failed");
    }
    for (size_t i = 0; i < BATCH; i++) results[i] = results[i] << 1 | (choices[i] & 1);
    EXPECT(fwrite(results, sizeof results, 1, stdout) == 1, "cannot write the measurements");
    free(inputs);
}

int main(int argc, char **argv) {
    EXPECT(argc == 4, "usage: %s SET EXPERIMENT COUNT", argv[0]);
    size_t chosen = 0;
    while (chosen < COUNT(experiments) && strcmp(experiments[chosen].name, argv[2]) != 0) chosen++;
    EXPECT(chosen < COUNT(experiments), "no experiment is called %s", argv[2]);

    secrets from;
    fill_bits(&state, (uint8_t *)&from, 8 * sizeof from);
    params = set_new(argv[1]);
    const call *sent = fixture_find(fixture_new(params, &from), ENCAPSULATE, PREPARED);
    buffer pk = sent->in[0];
    int status = lgs_prepared_public_new(&public_key, params, LGS_SCHEME_KEM, pk.bytes, pk.length) |
                 lgs_prepared_secret_new(&secret_key, params, LGS_SCHEME_KEM, from.keys[0], SEED_BYTES);
    EXPECT(status == LGS_OK, "cannot prepare the keys");
    ct_length = sent->out[0].length;
    word_length = lgs_ciphertext_bytes(params, LGS_SCHEME_MCELIECE);
    scratch = allocate(word_length);

    for (long left = atol(argv[3]); left > 0; left -= BATCH) {
        measure_batch(sent, experiments[chosen].operation, experiments[chosen].classes);
    }
    return 0;
}
