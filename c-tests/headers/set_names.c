/* The names that the headers print find their sets, and then serve their own scheme only. */

#include <lgs/kem/q8m20k14/api.h>

#include "../support/check.h"

static const struct {
    const char *prefix;
    int scheme;
} SCHEMES[] = {
    {"LGS-KEM-", LGS_SCHEME_KEM},
    {"LGS-McEliece-", LGS_SCHEME_MCELIECE},
    {"LGS-Niederreiter-", LGS_SCHEME_NIEDERREITER},
};

static const lgs_params *find(const char *prefix, const char *name) {
    const lgs_params *set;
    SUBJECT("%s%s", prefix, name);
    CHECK_OK(lgs_params_by_name(&set, check_subject));
    return set;
}

static void every_set_is_found(void) {
    for (size_t i = 0; i < lgs_params_count(); i++) {
        const lgs_params *plain = lgs_params_at(i);
        for (size_t named = 0; named < COUNT(SCHEMES); named++) {
            const lgs_params *set = find(SCHEMES[named].prefix, lgs_params_name(plain));
            CHECK(strcmp(lgs_params_name(set), lgs_params_name(plain)) == 0);
            for (size_t used = 0; used < COUNT(SCHEMES); used++) {
                size_t size = lgs_ciphertext_bytes(plain, SCHEMES[used].scheme);
                CHECK(lgs_ciphertext_bytes(set, SCHEMES[used].scheme) == (used == named ? size : 0));
            }
        }
    }
}

static void the_scheme_must_agree(void) {
    static uint8_t pk[CRYPTO_PUBLICKEYBYTES];
    uint8_t sk[CRYPTO_SECRETKEYBYTES], ct[CRYPTO_CIPHERTEXTBYTES], sent[32], received[32];
    const lgs_params *kem = find("", CRYPTO_ALGNAME), *other = find("LGS-McEliece-", "q8m20k14");
    lgs_prepared_secret *prepared;

    CHECK_STATUS(lgs_keypair(other, LGS_SCHEME_KEM, pk, sizeof pk, sk, 32, NULL, NULL), LGS_ERR_SCHEME);
    CHECK_OK(lgs_keypair(kem, LGS_SCHEME_KEM, pk, sizeof pk, sk, 32, NULL, NULL));
    CHECK_STATUS(lgs_kem_encapsulate(other, ct, sizeof ct, sent, 32, pk, sizeof pk, NULL, NULL),
                 LGS_ERR_SCHEME);
    CHECK_OK(crypto_kem_enc(ct, sent, pk));
    CHECK_STATUS(lgs_kem_decapsulate(other, received, 32, ct, sizeof ct, sk, 32), LGS_ERR_SCHEME);
    CHECK_STATUS(lgs_prepared_secret_new(&prepared, other, LGS_SCHEME_KEM, sk, 32), LGS_ERR_SCHEME);
    CHECK_OK(lgs_kem_decapsulate(kem, received, 32, ct, sizeof ct, sk, 32));
    CHECK(memcmp(sent, received, sizeof sent) == 0);
}

static void near_misses_are_unknown(void) {
    static const char *const NAMES[] = {"LGS-KEM-", "LGS-q8m20k14", "LGS-KEM-LGS-KEM-q8m20k14",
                                        "LGS-Other-q8m20k14", "LGS-KEM-q8m20k14 "};
    for (size_t i = 0; i < COUNT(NAMES); i++) {
        const lgs_params *set = lgs_params_at(0);
        SUBJECT("%s", NAMES[i]);
        CHECK_STATUS(lgs_params_by_name(&set, NAMES[i]), LGS_ERR_UNKNOWN_SET);
        CHECK(set == NULL);
    }
}

int main(void) {
    every_set_is_found();
    the_scheme_must_agree();
    near_misses_are_unknown();
    return 0;
}
