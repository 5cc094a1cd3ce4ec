/* One program with two static libraries made by Rust: lgs, and another. */

#include <stdbool.h>

#include <lgs.h>

#include "../support/check.h"

bool neighbour_catches_a_panic(void);

int main(void) {
    static uint8_t pk[LGS_Q8M20K14_PUBLIC_KEY_BYTES], sk[LGS_SECRET_KEY_BYTES];
    CHECK(lgs_q8m20k14_crypto_kem_keypair(pk, sk) == LGS_OK);
    CHECK(neighbour_catches_a_panic());
    return 0;
}
