/* The KEM's three functions at one set, with the program's own randomness, for measuring size. */

#include <stdio.h>
#include <string.h>

#include <lgs.h>

int main(void) {
    static uint8_t pk[LGS_Q8M20K14_PUBLIC_KEY_BYTES], ct[LGS_Q8M20K14_KEM_CIPHERTEXT_BYTES];
    uint8_t coins[LGS_COINS_BYTES] = {1}, sk[LGS_SECRET_KEY_BYTES], sent[32], received[32];
    if (lgs_q8m20k14_crypto_kem_keypair(pk, sk) != LGS_ERR_RANDOM ||
        lgs_q8m20k14_crypto_kem_keypair_derand(pk, sk, coins) ||
        lgs_q8m20k14_crypto_kem_enc_derand(ct, sent, pk, coins) ||
        lgs_q8m20k14_crypto_kem_dec(received, ct, sk) || memcmp(sent, received, sizeof sent)) {
        return 1;
    }
    printf("back end: %s\n", lgs_backend());
    return 0;
}
