/*
 * Round trips of the KEM and of McEliece in turn, under keys that change as it goes.
 *
 *     round_trips SET COUNT SEED
 */

#include <string.h>

#include "fixture.h"

enum { TRIPS_PER_KEY = 250 };

typedef struct {
    int scheme;
    buffer pk, ct, sent, received;
    uint8_t sk[SEED_BYTES];
    lgs_prepared_public *public_key;
    lgs_prepared_secret *secret_key;
} party;

static const lgs_params *params;
static uint64_t state;

#define ALL(b) (b).bytes, (b).length

static buffer zeros(size_t length) {
    return (buffer){allocate(length), length, false};
}

static party party_new(int scheme) {
    size_t plaintext = lgs_plaintext_bytes(params, scheme);
    return (party){.scheme = scheme,
                   .pk = zeros(lgs_public_key_bytes(params)),
                   .ct = zeros(lgs_ciphertext_bytes(params, scheme)),
                   .sent = zeros(plaintext),
                   .received = zeros(plaintext)};
}

static int renew_keys(party *p) {
    lgs_prepared_public_free(p->public_key);
    lgs_prepared_secret_free(p->secret_key);
    fill_bits(&state, p->sk, 8 * SEED_BYTES);
    int status = lgs_public_key_from_secret(params, p->scheme, ALL(p->pk), p->sk, SEED_BYTES);
    status |= lgs_prepared_public_new(&p->public_key, params, p->scheme, ALL(p->pk));
    return status | lgs_prepared_secret_new(&p->secret_key, params, p->scheme, p->sk, SEED_BYTES);
}

static int kem_trip(party *p, const uint8_t *coins) {
    int status = lgs_kem_encapsulate_prepared_derand(p->public_key, ALL(p->ct), ALL(p->sent), coins,
                                                     SEED_BYTES);
    return status | lgs_kem_decapsulate_prepared(p->secret_key, ALL(p->received), ALL(p->ct));
}

static int mceliece_trip(party *p, const uint8_t *coins) {
    fill_bits(&state, p->sent.bytes, symbol_bits(params, lgs_params_k_prime(params)));
    int status = lgs_mceliece_encrypt_prepared_derand(p->public_key, ALL(p->ct), ALL(p->sent), coins,
                                                      SEED_BYTES);
    return status | lgs_mceliece_decrypt_prepared(p->secret_key, ALL(p->received), ALL(p->ct));
}

int main(int argc, char **argv) {
    EXPECT(argc == 4, "usage: %s SET COUNT SEED", argv[0]);
    params = set_new(argv[1]);
    state = strtoull(argv[3], NULL, 10);
    party parties[] = {party_new(LGS_SCHEME_KEM), party_new(LGS_SCHEME_MCELIECE)};

    long trip = 0;
    for (long count = atol(argv[2]); trip < count; trip++) {
        party *p = &parties[trip % 2];
        uint8_t coins[SEED_BYTES];
        fill_bits(&state, coins, 8 * SEED_BYTES);
        int status = trip / 2 % TRIPS_PER_KEY == 0 ? renew_keys(p) : LGS_OK;
        status |= p->scheme == LGS_SCHEME_KEM ? kem_trip(p, coins) : mceliece_trip(p, coins);
        EXPECT(status == LGS_OK && memcmp(p->received.bytes, ALL(p->sent)) == 0,
               "%s: round trip %ld of seed %s failed", argv[1], trip, argv[3]);
    }
    printf("%ld\n", trip);
    return 0;
}
