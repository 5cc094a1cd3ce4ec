/*
 * For research and evaluation only. These parameter sets are broken: a public key gives away an
 * equivalent secret key in seconds. Protect no real data with them; use ML-KEM for that.
 */

/*
 * Randomness for the NIST functions, under LGS_RANDOMBYTES: they call the program's own
 *
 *     int randombytes(unsigned char *out, unsigned long long length);
 *
 * and fail with LGS_ERR_RANDOM unless it returns 0. For another signature, declare the function
 * first, and define LGS_RANDOMBYTES_CALL(out, length) as an expression that is 0 on success.
 * SUPERCOP's, which returns nothing, takes `(randombytes(out, length), 0)`.
 */

#ifndef LGS_NIST_RANDOM_H
#define LGS_NIST_RANDOM_H

#include <limits.h>
#include <string.h>

#include "../lgs.h"

#ifndef LGS_RANDOMBYTES_CALL
#if defined(PQCLEAN_NAMESPACE)
/* PQClean's header renames the function. */
#include "randombytes.h"
#elif defined(__cplusplus)
extern "C" int randombytes(unsigned char *out, unsigned long long length);
#elif defined(__GNUC__) && !defined(__clang__) && __STDC_VERSION__ <= 201710L && SIZE_MAX == ULLONG_MAX
/* With no prototype, a program may equally give the length as a size_t. */
int randombytes();
#else
int randombytes(unsigned char *out, unsigned long long length);
#endif
#define LGS_RANDOMBYTES_CALL(out, length) randombytes(out, length)
#endif

static inline int lgs_nist_draw(uint8_t *coins) {
    return (LGS_RANDOMBYTES_CALL(coins, (size_t)LGS_COINS_BYTES)) == 0 ? LGS_OK : LGS_ERR_RANDOM;
}

static inline void lgs_nist_wipe(uint8_t *coins) {
    volatile uint8_t *bytes = coins;
    for (size_t i = 0; i < LGS_COINS_BYTES; i++) {
        bytes[i] = 0;
    }
}

/* Generates a key pair through a set's `keypair_derand`. */
static inline int lgs_nist_keypair(int (*derand)(uint8_t *, uint8_t *, const uint8_t *),
                                   uint8_t *pk, size_t pk_len, uint8_t *sk) {
    uint8_t coins[LGS_COINS_BYTES];
    int status;
    if (!pk || !sk) {
        return LGS_ERR_NULL;
    }
    status = lgs_nist_draw(coins);
    if (status == LGS_OK) {
        status = derand(pk, sk, coins);
    } else {
        memset(pk, 0, pk_len);
        memset(sk, 0, LGS_SECRET_KEY_BYTES);
    }
    lgs_nist_wipe(coins);
    return status;
}

#endif
