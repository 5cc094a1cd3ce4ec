/* One program with three static libraries: lgs, liboqs, and another made by Rust. */

#include <stdbool.h>

#include <lgs.h>
#include <oqs/oqs.h>

#include "../support/check.h"

bool neighbour_catches_a_panic(void);

int main(void) {
    static uint8_t pk[LGS_Q8M20K14_PUBLIC_KEY_BYTES], sk[OQS_KEM_ml_kem_768_length_secret_key];
    CHECK(lgs_q8m20k14_crypto_kem_keypair(pk, sk) == LGS_OK);
    CHECK(OQS_KEM_ml_kem_768_keypair(pk, sk) == OQS_SUCCESS);
    CHECK(neighbour_catches_a_panic());
    return 0;
}
