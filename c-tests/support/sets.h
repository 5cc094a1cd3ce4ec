/* The named sets with their fixed functions, and custom sets from text. */

#ifndef SETS_H
#define SETS_H

#include "bytes.h"

typedef struct {
    int (*keypair)(uint8_t *, uint8_t *);
    int (*keypair_derand)(uint8_t *, uint8_t *, const uint8_t *);
    int (*decrypt)(uint8_t *, const uint8_t *, const uint8_t *);
} common_functions;

typedef struct {
    const char *name;
    size_t pk_bytes, kem_ct_bytes, mceliece_msg_bytes, mceliece_ct_bytes;
    common_functions kem, mceliece;
    int (*enc)(uint8_t *, uint8_t *, const uint8_t *);
    int (*enc_derand)(uint8_t *, uint8_t *, const uint8_t *, const uint8_t *);
    int (*encrypt)(uint8_t *, const uint8_t *, const uint8_t *);
    int (*encrypt_derand)(uint8_t *, const uint8_t *, const uint8_t *, const uint8_t *);
} named_set;

#define NAMED_SET(set, SET)                                                                        \
    {#set,                                                                                         \
     LGS_##SET##_PUBLIC_KEY_BYTES, LGS_##SET##_KEM_CIPHERTEXT_BYTES,                               \
     LGS_##SET##_MCELIECE_MESSAGE_BYTES, LGS_##SET##_MCELIECE_CIPHERTEXT_BYTES,                    \
     {lgs_##set##_crypto_kem_keypair, lgs_##set##_crypto_kem_keypair_derand,                       \
      lgs_##set##_crypto_kem_dec},                                                                 \
     {lgs_##set##_mceliece_keypair, lgs_##set##_mceliece_keypair_derand,                           \
      lgs_##set##_mceliece_decrypt},                                                               \
     lgs_##set##_crypto_kem_enc, lgs_##set##_crypto_kem_enc_derand,                                \
     lgs_##set##_mceliece_encrypt, lgs_##set##_mceliece_encrypt_derand}

static const named_set NAMED_SETS[] = {
    NAMED_SET(q2m38k30, Q2M38K30), NAMED_SET(q8m20k14, Q8M20K14),
    NAMED_SET(q2m34k24, Q2M34K24), NAMED_SET(q16m17k11, Q16M17K11),
    NAMED_SET(q2m32k18, Q2M32K18), NAMED_SET(q2m46k30, Q2M46K30),
    NAMED_SET(q8m30k18, Q8M30K18), NAMED_SET(q8m27k21, Q8M27K21),
    NAMED_SET(q16m23k17, Q16M23K17), NAMED_SET(q2m39k23, Q2M39K23),
    NAMED_SET(q16m21k11, Q16M21K11), NAMED_SET(q2m62k46, Q2M62K46),
    NAMED_SET(q8m37k25, Q8M37K25), NAMED_SET(q2m59k49, Q2M59K49),
    NAMED_SET(q2m47k31, Q2M47K31), NAMED_SET(q2m49k35, Q2M49K35),
    NAMED_SET(q8m27k17, Q8M27K17), NAMED_SET(q16m24k14, Q16M24K14),
    NAMED_SET(q8m44k32, Q8M44K32),
};

/* Null for a custom set. */
static inline const named_set *find_named_set(const lgs_params *params) {
    for (size_t i = 0; i < COUNT(NAMED_SETS); i++) {
        if (strcmp(NAMED_SETS[i].name, lgs_params_name(params)) == 0) {
            return &NAMED_SETS[i];
        }
    }
    return NULL;
}

/* A name or a tuple. Give the result to `lgs_params_free`, which ignores a named set. */
static inline lgs_params *open_set(const char *text) {
    unsigned q, delta, m, k, k_prime;
    const lgs_params *named;
    lgs_params *custom;
    SUBJECT("%s", text);
    check_back_end();
    if (sscanf(text, "%u,%u,%u,%u,%u", &q, &delta, &m, &k, &k_prime) == 5) {
        CHECK_OK(lgs_params_new(&custom, q, delta, m, k, k_prime));
        return custom;
    }
    CHECK_OK(lgs_params_by_name(&named, text));
    return (lgs_params *)named;
}

static inline size_t symbol_bits(const lgs_params *params) {
    size_t bits = 1;
    while ((size_t)1 << bits < lgs_params_q(params)) {
        bits++;
    }
    return bits;
}

#endif
