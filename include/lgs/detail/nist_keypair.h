/* Key generation from the program's `randombytes`, for either kind of api.h. */

#ifndef LGS_DETAIL_NIST_KEYPAIR_H
#define LGS_DETAIL_NIST_KEYPAIR_H

#include "../nist_random.h"

/* The call is direct, not through a pointer, so that GCC checks the sizes once it inlines this. */
static inline int lgs_nist_keypair(uint8_t *pk, size_t pk_len, uint8_t *sk) {
    uint8_t coins[LGS_COINS_BYTES];
    int status;
    if (!pk || !sk) {
        return LGS_ERR_NULL;
    }
    status = lgs_nist_draw(coins);
    if (status == LGS_OK) {
        status = LGS_NIST_FUNCTION(keypair_derand)(pk, sk, coins);
    } else {
        lgs_nist_wipe(pk, pk_len);
        lgs_nist_wipe(sk, LGS_SECRET_KEY_BYTES);
    }
    lgs_nist_wipe(coins, sizeof coins);
    return status;
}

#endif
