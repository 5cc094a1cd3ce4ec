/* NIST's AES-256 CTR DRBG. Slow, and for test data only. */

#ifndef DRBG_H
#define DRBG_H

#include <stdint.h>
#include <string.h>

enum { DRBG_SEED_BYTES = 48 };

/* The AES key, then the counter. */
typedef struct {
    uint8_t state[DRBG_SEED_BYTES];
} drbg;

static inline uint8_t aes_double(uint8_t x) { return (uint8_t)(x << 1 ^ (x >> 7) * 0x1B); }

/* Inversion in the AES field, by powers of its generator 3, and then the affine map. */
static inline uint8_t aes_substitute(uint8_t x) {
    static uint8_t table[256];
    if (!table[0]) {
        uint8_t powers[256] = {1};
        for (int i = 1; i < 256; i++) {
            powers[i] = powers[i - 1] ^ aes_double(powers[i - 1]);
        }
        for (int i = 0; i < 255; i++) {
            unsigned y = powers[255 - i], spread = y ^ y << 1 ^ y << 2 ^ y << 3 ^ y << 4;
            table[powers[i]] = (uint8_t)(spread ^ spread >> 8 ^ 0x63);
        }
        table[0] = 0x63;
    }
    return table[x];
}

static inline void aes256_encrypt(uint8_t out[16], const uint8_t in[16], const uint8_t key[32]) {
    uint8_t keys[240], moved[16];
    memcpy(keys, key, 32);
    for (int i = 32; i < 240; i++) {
        int starts_key = i % 32 < 4;
        uint8_t byte = keys[starts_key ? i / 4 * 4 - 4 + (i + 1) % 4 : i - 4];
        byte = i % 16 < 4 ? aes_substitute(byte) : byte;
        keys[i] = (uint8_t)(keys[i - 32] ^ byte ^ (i % 32 ? 0 : 1 << (i / 32 - 1)));
    }
    for (int i = 0; i < 16; i++) {
        out[i] = in[i] ^ keys[i];
    }
    for (int round = 1; round <= 14; round++) {
        for (int i = 0; i < 16; i++) {
            moved[i] = aes_substitute(out[(i + 4 * (i % 4)) % 16]);
        }
        for (int i = 0; i < 16; i++) {
            const uint8_t *column = moved + i / 4 * 4;
            int sum = column[0] ^ column[1] ^ column[2] ^ column[3];
            int mix = round < 14 ? sum ^ aes_double(moved[i] ^ column[(i + 1) % 4]) : 0;
            out[i] = (uint8_t)(moved[i] ^ mix ^ keys[16 * round + i]);
        }
    }
}

static inline void drbg_blocks(drbg *generator, uint8_t *out, size_t len) {
    for (size_t done = 0; done < len; done += 16) {
        uint8_t block[16], *counter = generator->state + 32;
        for (int i = 15; i >= 0 && ++counter[i] == 0; i--) {
        }
        aes256_encrypt(block, counter, generator->state);
        memcpy(out + done, block, len - done < 16 ? len - done : 16);
    }
}

static inline void drbg_fill(drbg *generator, uint8_t *out, size_t len) {
    drbg next;
    drbg_blocks(generator, out, len);
    drbg_blocks(generator, next.state, sizeof next.state);
    *generator = next;
}

static inline drbg drbg_new(const uint8_t seed[DRBG_SEED_BYTES]) {
    drbg generator = {{0}};
    drbg_fill(&generator, NULL, 0);
    for (int i = 0; i < DRBG_SEED_BYTES; i++) {
        generator.state[i] ^= seed[i];
    }
    return generator;
}

/* The generator that gives the seeds of NIST's records. */
static inline drbg drbg_standard(void) {
    uint8_t seed[DRBG_SEED_BYTES];
    for (int i = 0; i < DRBG_SEED_BYTES; i++) {
        seed[i] = (uint8_t)i;
    }
    return drbg_new(seed);
}

#endif
