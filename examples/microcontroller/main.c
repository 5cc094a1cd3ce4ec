/*
 * One key exchange on a microcontroller, with no operating system, C library or heap.
 * For research only: the parameter set is broken.
 *
 * It is a self-test, so its coins and the expected secret are those of kat/q8m20k14/kem.txt. A real
 * exchange takes new coins for each call from the hardware's random generator.
 */

#include <lgs.h>

#include "board.h"

static const uint8_t KEY_COINS[LGS_COINS_BYTES] = {
    0x7C, 0x99, 0x35, 0xA0, 0xB0, 0x76, 0x94, 0xAA, 0x0C, 0x6D, 0x10, 0xE4, 0xDB, 0x6B, 0x1A, 0xDD,
    0x2F, 0xD8, 0x1A, 0x25, 0xCC, 0xB1, 0x48, 0x03, 0x2D, 0xCD, 0x73, 0x99, 0x36, 0x73, 0x7F, 0x2D};
static const uint8_t COINS[LGS_COINS_BYTES] = {
    0x86, 0x26, 0xED, 0x79, 0xD4, 0x51, 0x14, 0x08, 0x00, 0xE0, 0x3B, 0x59, 0xB9, 0x56, 0xF8, 0x21,
    0x0E, 0x55, 0x60, 0x67, 0x40, 0x7D, 0x13, 0xDC, 0x90, 0xFA, 0x9E, 0x8B, 0x87, 0x2B, 0xFB, 0x8F};
static const uint8_t EXPECTED[LGS_SHARED_SECRET_BYTES] = {
    0x76, 0x4E, 0x84, 0xE1, 0x7E, 0xEE, 0x98, 0x5C, 0x2C, 0xF0, 0xA1, 0xC2, 0xDA, 0xB5, 0x95, 0x56,
    0xA4, 0x9F, 0x23, 0xF6, 0x39, 0xE6, 0x4F, 0x4B, 0x80, 0xF7, 0xAD, 0x03, 0x91, 0xAE, 0x1A, 0x4D};

static uint8_t pk[LGS_Q8M20K14_PUBLIC_KEY_BYTES], sk[LGS_SECRET_KEY_BYTES];
static uint8_t ct[LGS_Q8M20K14_KEM_CIPHERTEXT_BYTES];
static uint8_t sent[LGS_SHARED_SECRET_BYTES], received[LGS_SHARED_SECRET_BYTES];

/* Prints the stack that a step took, and passes its status on. */
static int report(const char *step, int status) {
    size_t used = stack_used();
    print(step);
    print(": ");
    print_number(used);
    print(" bytes of stack\n");
    paint_stack();
    return status;
}

int main(void) {
    paint_stack();
    int failed = report("generate", lgs_q8m20k14_crypto_kem_keypair_derand(pk, sk, KEY_COINS));
    failed |= report("encapsulate", lgs_q8m20k14_crypto_kem_enc_derand(ct, sent, pk, COINS));
    failed |= report("decapsulate", lgs_q8m20k14_crypto_kem_dec(received, ct, sk));

    for (size_t i = 0; i < sizeof EXPECTED; i++) {
        failed |= (sent[i] ^ EXPECTED[i]) | (received[i] ^ EXPECTED[i]);
    }
    print(failed ? "FAILED\n" : "the shared secrets match\n");
    return failed;
}
