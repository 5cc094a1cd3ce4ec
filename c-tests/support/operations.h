/* Every function that works on keys, behind one signature, so that a test can loop over them. */

#ifndef OPERATIONS_H
#define OPERATIONS_H

#include "sets.h"

/* PLAIN is what a ciphertext carries: a shared secret, a message or a word. */
enum { PK, SK, PLAIN, CT, COINS, BUFFERS };

/* The arguments of any function. */
typedef struct {
    const lgs_params *params;
    const named_set *named;
    int scheme;
    lgs_prepared_public *public_key;
    lgs_prepared_secret *secret_key;
    bytes buffer[BUFFERS];
    lgs_random_fn random;
    void *context;
} arguments;

/* What a function reads and writes, and how else it differs. */
#define IN(buffer) (1u << (buffer))
#define OUT(buffer) (1u << (BUFFERS + (buffer)))
enum {
    DRAWS = 1 << 2 * BUFFERS, /* It asks for randomness. */
    PREPARED = DRAWS << 1,    /* It takes a handle in place of a set and a key. */
    FIXED = DRAWS << 2,       /* It belongs to a named set, and takes no lengths. */
    CHECKED = DRAWS << 3      /* It runs the stabilizer filter. */
};
enum { ANY_SCHEME = 0 };

#define P(name) a->buffer[name].data
#define B(name) P(name), a->buffer[name].len
#define RANDOM a->random, a->context
#define KEYGEN (OUT(PK) | OUT(SK))
#define ENCAPS (OUT(CT) | OUT(PLAIN))
#define ENCRYPT (OUT(CT) | IN(PLAIN))
#define DECRYPT (OUT(PLAIN) | IN(CT))
#define KEM LGS_SCHEME_KEM
#define MCELIECE LGS_SCHEME_MCELIECE
#define NIEDERREITER LGS_SCHEME_NIEDERREITER

/* X(function, scheme, traits, arguments), and FIX(label, member, scheme, traits, arguments). */
#define EVERY_OPERATION(X, FIX)                                                                    \
    X(lgs_keypair, ANY_SCHEME, KEYGEN | DRAWS, (a->params, a->scheme, B(PK), B(SK), RANDOM))       \
    X(lgs_keypair_derand, ANY_SCHEME, KEYGEN | IN(COINS),                                          \
      (a->params, a->scheme, B(PK), B(SK), B(COINS)))                                              \
    X(lgs_keypair_checked, ANY_SCHEME, KEYGEN | DRAWS | CHECKED,                                   \
      (a->params, a->scheme, B(PK), B(SK), RANDOM))                                                \
    X(lgs_keypair_checked_derand, ANY_SCHEME, KEYGEN | IN(COINS) | CHECKED,                        \
      (a->params, a->scheme, B(PK), B(SK), B(COINS)))                                              \
    X(lgs_public_key_from_secret, ANY_SCHEME, OUT(PK) | IN(SK),                                    \
      (a->params, a->scheme, B(PK), B(SK)))                                                        \
    X(lgs_kem_encapsulate, KEM, ENCAPS | IN(PK) | DRAWS,                                           \
      (a->params, B(CT), B(PLAIN), B(PK), RANDOM))                                                 \
    X(lgs_kem_encapsulate_derand, KEM, ENCAPS | IN(PK) | IN(COINS),                                \
      (a->params, B(CT), B(PLAIN), B(PK), B(COINS)))                                               \
    X(lgs_kem_encapsulate_prepared, KEM, ENCAPS | PREPARED | DRAWS,                                \
      (a->public_key, B(CT), B(PLAIN), RANDOM))                                                    \
    X(lgs_kem_encapsulate_prepared_derand, KEM, ENCAPS | PREPARED | IN(COINS),                     \
      (a->public_key, B(CT), B(PLAIN), B(COINS)))                                                  \
    X(lgs_kem_decapsulate, KEM, DECRYPT | IN(SK), (a->params, B(PLAIN), B(CT), B(SK)))             \
    X(lgs_kem_decapsulate_prepared, KEM, DECRYPT | PREPARED, (a->secret_key, B(PLAIN), B(CT)))     \
    X(lgs_mceliece_encrypt, MCELIECE, ENCRYPT | IN(PK) | DRAWS,                                    \
      (a->params, B(CT), B(PLAIN), B(PK), RANDOM))                                                 \
    X(lgs_mceliece_encrypt_derand, MCELIECE, ENCRYPT | IN(PK) | IN(COINS),                         \
      (a->params, B(CT), B(PLAIN), B(PK), B(COINS)))                                               \
    X(lgs_mceliece_encrypt_prepared, MCELIECE, ENCRYPT | PREPARED | DRAWS,                         \
      (a->public_key, B(CT), B(PLAIN), RANDOM))                                                    \
    X(lgs_mceliece_encrypt_prepared_derand, MCELIECE, ENCRYPT | PREPARED | IN(COINS),              \
      (a->public_key, B(CT), B(PLAIN), B(COINS)))                                                  \
    X(lgs_mceliece_decrypt, MCELIECE, DECRYPT | IN(SK), (a->params, B(PLAIN), B(CT), B(SK)))       \
    X(lgs_mceliece_decrypt_prepared, MCELIECE, DECRYPT | PREPARED,                                 \
      (a->secret_key, B(PLAIN), B(CT)))                                                            \
    X(lgs_niederreiter_encrypt, NIEDERREITER, ENCRYPT | IN(PK),                                    \
      (a->params, B(CT), B(PLAIN), B(PK)))                                                         \
    X(lgs_niederreiter_encrypt_prepared, NIEDERREITER, ENCRYPT | PREPARED,                         \
      (a->public_key, B(CT), B(PLAIN)))                                                            \
    X(lgs_niederreiter_decrypt, NIEDERREITER, DECRYPT | IN(SK),                                    \
      (a->params, B(PLAIN), B(CT), B(SK)))                                                         \
    X(lgs_niederreiter_decrypt_prepared, NIEDERREITER, DECRYPT | PREPARED,                         \
      (a->secret_key, B(PLAIN), B(CT)))                                                            \
    FIX(crypto_kem_keypair, kem.keypair, KEM, KEYGEN | DRAWS, (P(PK), P(SK)))                      \
    FIX(crypto_kem_keypair_derand, kem.keypair_derand, KEM, KEYGEN | IN(COINS),                    \
      (P(PK), P(SK), P(COINS)))                                                                    \
    FIX(crypto_kem_enc, enc, KEM, ENCAPS | IN(PK) | DRAWS, (P(CT), P(PLAIN), P(PK)))               \
    FIX(crypto_kem_enc_derand, enc_derand, KEM, ENCAPS | IN(PK) | IN(COINS),                       \
      (P(CT), P(PLAIN), P(PK), P(COINS)))                                                          \
    FIX(crypto_kem_dec, kem.decrypt, KEM, DECRYPT | IN(SK), (P(PLAIN), P(CT), P(SK)))              \
    FIX(mceliece_keypair, mceliece.keypair, MCELIECE, KEYGEN | DRAWS, (P(PK), P(SK)))              \
    FIX(mceliece_keypair_derand, mceliece.keypair_derand, MCELIECE, KEYGEN | IN(COINS),            \
      (P(PK), P(SK), P(COINS)))                                                                    \
    FIX(mceliece_encrypt, encrypt, MCELIECE, ENCRYPT | IN(PK) | DRAWS, (P(CT), P(PLAIN), P(PK)))   \
    FIX(mceliece_encrypt_derand, encrypt_derand, MCELIECE, ENCRYPT | IN(PK) | IN(COINS),           \
      (P(CT), P(PLAIN), P(PK), P(COINS)))                                                          \
    FIX(mceliece_decrypt, mceliece.decrypt, MCELIECE, DECRYPT | IN(SK), (P(PLAIN), P(CT), P(SK)))

/* A test may define this first, to put something between itself and each function. */
#ifndef LIBRARY
#define LIBRARY(function) function
#endif

#define WRAP_AS(label, function, scheme, traits, list)                                             \
    static inline int call_##label(const arguments *a) { return LIBRARY(function) list; }
#define WRAP(function, scheme, traits, list) WRAP_AS(function, function, scheme, traits, list)
#define WRAP_FIXED(label, member, scheme, traits, list)                                            \
    WRAP_AS(label, a->named->member, scheme, traits, list)
EVERY_OPERATION(WRAP, WRAP_FIXED)

typedef struct {
    const char *name;
    int (*call)(const arguments *);
    int scheme;
    unsigned traits;
} operation;

#define ROW(function, scheme, traits, list) {#function, call_##function, scheme, traits},
#define ROW_FIXED(label, member, scheme, traits, list) ROW(label, scheme, FIXED | traits, list)
static const operation OPERATIONS[] = {EVERY_OPERATION(ROW, ROW_FIXED)};

static inline int applies(const operation *op, const arguments *to) {
    return (op->scheme == ANY_SCHEME || op->scheme == to->scheme) &&
           (to->named || !(op->traits & FIXED));
}

#endif
