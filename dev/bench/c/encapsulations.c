/* A loop in C, so that the time of the C call holds nothing of Python's. */

#include <lgs.h>

int encapsulate(uint8_t *ct, uint8_t *ss, const uint8_t *pk, int calls) {
    int status = 0;
    while (calls-- && !status) {
        status = lgs_q4m109k61_crypto_kem_enc(ct, ss, pk);
    }
    return status;
}
