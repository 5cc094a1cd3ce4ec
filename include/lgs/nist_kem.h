/*
 * For research and evaluation only. These parameter sets are broken: a public key gives away an
 * equivalent secret key in under a second. Protect no real data with them; use ML-KEM for that.
 */

/*
 * The NIST names of the KEM. Include one set's lgs/kem/<set>/api.h, not this file.
 *
 * Randomness comes from the operating system, unless LGS_RANDOMBYTES is defined: see nist_random.h.
 * PQClean's harnesses define the plain names themselves, from a prefix. Give them
 * -DPQCLEAN_NAMESPACE=LGS.
 */

#ifndef LGS_NIST_KEM_H
#define LGS_NIST_KEM_H

#include "../lgs.h"

#define LGS_crypto_kem_keypair_derand LGS_NIST_FUNCTION(keypair_derand)
#define LGS_crypto_kem_enc_derand LGS_NIST_FUNCTION(enc_derand)
#define LGS_crypto_kem_dec LGS_NIST_FUNCTION(dec)

#ifndef LGS_RANDOMBYTES
#define LGS_crypto_kem_keypair LGS_NIST_FUNCTION(keypair)
#define LGS_crypto_kem_enc LGS_NIST_FUNCTION(enc)
#else
#include "detail/nist_keypair.h"

LGS_BEGIN_DECLARATIONS
#ifdef __cplusplus
extern "C" {
#endif

LGS_NODISCARD static inline int LGS_crypto_kem_keypair(uint8_t *pk, uint8_t *sk)
    LGS_NEEDS(pk, LGS_CRYPTO_PUBLICKEYBYTES) LGS_NEEDS(sk, LGS_CRYPTO_SECRETKEYBYTES) {
    return lgs_nist_keypair(pk, LGS_CRYPTO_PUBLICKEYBYTES, sk);
}

LGS_NODISCARD static inline int LGS_crypto_kem_enc(uint8_t *ct, uint8_t *ss, const uint8_t *pk)
    LGS_NEEDS(ct, LGS_CRYPTO_CIPHERTEXTBYTES) LGS_NEEDS(ss, LGS_CRYPTO_BYTES)
    LGS_NEEDS(pk, LGS_CRYPTO_PUBLICKEYBYTES) {
    uint8_t coins[LGS_COINS_BYTES];
    int status;
    if (!ct || !ss || !pk) {
        return LGS_ERR_NULL;
    }
    status = lgs_nist_draw(coins);
    if (status == LGS_OK) {
        status = LGS_crypto_kem_enc_derand(ct, ss, pk, coins);
    } else {
        lgs_nist_wipe(ct, LGS_CRYPTO_CIPHERTEXTBYTES);
        lgs_nist_wipe(ss, LGS_CRYPTO_BYTES);
    }
    lgs_nist_wipe(coins, sizeof coins);
    return status;
}

#ifdef __cplusplus
}
#endif
LGS_END_DECLARATIONS
#endif

#ifdef PQCLEAN_NAMESPACE
/* PQClean's functest.c insists on a header guard of this name. */
#define LGS_API_H
#else
#define CRYPTO_ALGNAME LGS_CRYPTO_ALGNAME
#define CRYPTO_PUBLICKEYBYTES LGS_CRYPTO_PUBLICKEYBYTES
#define CRYPTO_SECRETKEYBYTES LGS_CRYPTO_SECRETKEYBYTES
#define CRYPTO_CIPHERTEXTBYTES LGS_CRYPTO_CIPHERTEXTBYTES
#define CRYPTO_BYTES LGS_CRYPTO_BYTES

#define crypto_kem_keypair LGS_crypto_kem_keypair
#define crypto_kem_keypair_derand LGS_crypto_kem_keypair_derand
#define crypto_kem_enc LGS_crypto_kem_enc
#define crypto_kem_enc_derand LGS_crypto_kem_enc_derand
#define crypto_kem_dec LGS_crypto_kem_dec
#endif

#endif
