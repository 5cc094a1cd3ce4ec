/*
 * Round trips of the KEM and of McEliece in turn, under keys that change as it goes.
 *
 *     round_trips SET COUNT SEED
 */

#include "../support/exchange.h"

enum { TRIPS_PER_KEY = 250 };

static uint64_t state;

static void renew_keys(arguments *a) {
    lgs_prepared_public_free(a->public_key);
    lgs_prepared_secret_free(a->secret_key);
    fill_bits(&state, P(SK), 8 * LGS_SECRET_KEY_BYTES);
    derive_keys(a);
}

/* Whether what `a` sends arrives in `received`. */
static int round_trip(arguments *a, bytes received) {
    arguments receiver = *a;
    receiver.buffer[PLAIN] = received;
    fill_bits(&state, P(COINS), 8 * LGS_COINS_BYTES);
    if (a->scheme == KEM) {
        CHECK_OK(call_lgs_kem_encapsulate_prepared_derand(a));
        CHECK_OK(call_lgs_kem_decapsulate_prepared(&receiver));
    } else {
        fill_bits(&state, P(PLAIN), lgs_params_k_prime(a->params) * symbol_bits(a->params));
        CHECK_OK(call_lgs_mceliece_encrypt_prepared_derand(a));
        if (call_lgs_mceliece_decrypt_prepared(&receiver) != LGS_OK) return 0;
    }
    return bytes_equal(a->buffer[PLAIN], received);
}

int main(int argc, char **argv) {
    CHECK_MSG(argc == 4, "usage: %s SET COUNT SEED", argv[0]);
    const lgs_params *params = open_set(argv[1]);
    state = strtoull(argv[3], NULL, 10);
    arguments parties[] = {exchange_new(params, KEM), exchange_new(params, MCELIECE)};
    bytes received[] = {bytes_new(parties[0].buffer[PLAIN].len, 0),
                        bytes_new(parties[1].buffer[PLAIN].len, 0)};

    long trip = 0;
    for (long count = atol(argv[2]); trip < count; trip++) {
        if (trip / 2 % TRIPS_PER_KEY == 0) renew_keys(&parties[trip % 2]);
        CHECK_MSG(round_trip(&parties[trip % 2], received[trip % 2]),
                  "round trip %ld of seed %s failed", trip, argv[3]);
    }
    printf("%ld\n", trip);
    return 0;
}
