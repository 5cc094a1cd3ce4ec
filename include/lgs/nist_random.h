/*
 * For research and evaluation only. These parameter sets are broken: a public key gives away an
 * equivalent secret key in under a second. Protect no real data with them; use ML-KEM for that.
 */

/*
 * Randomness for the NIST functions, under LGS_RANDOMBYTES: they call the program's own
 *
 *     int randombytes(unsigned char *out, unsigned long long length);
 *
 * and fail with LGS_ERR_RANDOM unless it returns 0. For another signature, declare the function
 * first, and define LGS_RANDOMBYTES_CALL(out, length) as an expression that is 0 on success.
 * One that returns nothing takes `(randombytes(out, length), 0)`.
 */

#ifndef LGS_NIST_RANDOM_H
#define LGS_NIST_RANDOM_H

#include "../lgs.h"

/* Nothing here needs these, but programs rely on getting them. */
#if __STDC_HOSTED__
LGS_BEGIN_VISIBLE
#include <limits.h>
#include <string.h>
LGS_END_VISIBLE
#endif

#ifndef LGS_RANDOMBYTES_CALL
#if defined(PQCLEAN_NAMESPACE)
/* PQClean's header renames the function. */
#include "randombytes.h"
#elif defined(__cplusplus)
extern "C" int randombytes(unsigned char *out, unsigned long long length);
#elif defined(__GNUC__) && !defined(__clang__) && __STDC_VERSION__ <= 201710L && \
    __SIZEOF_SIZE_T__ == __SIZEOF_LONG_LONG__
/* With no prototype, a program may equally give the length as a size_t. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wstrict-prototypes"
int randombytes();
#pragma GCC diagnostic pop
#else
int randombytes(unsigned char *out, unsigned long long length);
#endif
#define LGS_RANDOMBYTES_CALL(out, length) randombytes(out, length)
#endif

static inline int lgs_nist_draw(uint8_t *coins) {
    return (LGS_RANDOMBYTES_CALL(coins, sizeof(uint8_t[LGS_COINS_BYTES]))) == 0 ? LGS_OK : LGS_ERR_RANDOM;
}

static inline void lgs_nist_wipe(volatile uint8_t *bytes, size_t length) {
    for (size_t i = 0; i < length; i++) {
        bytes[i] = 0;
    }
}

#endif
