/*
 * Preloaded in front of the library, this gives it the fault that PLANTED_FAULT names. A check that
 * still passes is worthless.
 */

#include <dlfcn.h>
#include <limits.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <unistd.h>

#include "lgs.h"

#define REAL(function) ((__typeof__(function) *)real_##function)
#define FIND(function) real_##function = dlsym(RTLD_NEXT, #function)

static void *real_lgs_kem_decapsulate, *real_lgs_kem_decapsulate_prepared;
static void *real_lgs_kem_encapsulate, *real_lgs_prepared_secret_new;
static const char *planted = "";
static volatile uint8_t sink, table[256];

__attribute__((constructor)) static void plant(void) {
    FIND(lgs_kem_decapsulate);
    FIND(lgs_kem_decapsulate_prepared);
    FIND(lgs_kem_encapsulate);
    FIND(lgs_prepared_secret_new);
    if (secure_getenv("PLANTED_FAULT") != NULL) planted = secure_getenv("PLANTED_FAULT");
}

static bool is(const char *fault) {
    return strcmp(planted, fault) == 0;
}

static void copy(volatile uint8_t *to, const uint8_t *from, uint8_t disguise) {
    for (int i = 0; i < 32; i++) to[i] = from[i] ^ disguise;
}

__attribute__((noinline)) static void leave_on_stack(const uint8_t *secret, uint8_t disguise) {
    volatile uint8_t frame[1024];
    copy(frame, secret, disguise);
}

static void leave_on_heap(const uint8_t *secret) {
    uint8_t *block = malloc(32);
    if (block != NULL) copy(block, secret, 0);
    free(block);
}

__attribute__((noinline)) static void use_much_stack(void) {
    volatile uint8_t frame[64 * 1024];
    for (size_t i = sizeof frame; i-- > 0;) frame[i] = 0;
}

static void use_newer_instructions(void) {
#ifdef __x86_64__
    if (is("assumes-avx2")) __asm__ volatile("vpaddq %%ymm0, %%ymm0, %%ymm0" ::: "xmm0");
    if (is("assumes-pclmulqdq")) __asm__ volatile("pclmulqdq $0, %%xmm0, %%xmm0" ::: "xmm0");
#endif
}

int lgs_kem_decapsulate(const lgs_params *params, uint8_t *ss, size_t ss_len, const uint8_t *ct,
                        size_t ct_len, const uint8_t *sk, size_t sk_len) {
    if (is("assumes-alignment")) ct -= (uintptr_t)ct % 2;
    if (is("writes-before-reading")) memset(ss, 0, ss_len);
    if (is("reads-past-the-end")) sink = ct[ct_len];
    if (is("overflows")) sink = (uint8_t)((INT_MAX - sink + (int)ct_len) / 3);
    if (is("deep-stack")) use_much_stack();
    use_newer_instructions();

    int status = REAL(lgs_kem_decapsulate)(params, ss, ss_len, ct, ct_len, sk, sk_len);

    if (is("secret-branch")) {
        for (int i = 0; i < 32; i++) {
            if (ss[i] & 1) sink = 0;
        }
    }
    if (is("secret-address")) sink = table[ss[0]];
    if (is("secret-on-stack")) leave_on_stack(ss, 0);
    if (is("disguised-secret-on-stack")) leave_on_stack(ss, 0xff);
    if (is("secret-on-heap")) leave_on_heap(sk);
    return status;
}

int lgs_kem_decapsulate_prepared(const lgs_prepared_secret *key, uint8_t *ss, size_t ss_len,
                                 const uint8_t *ct, size_t ct_len) {
    int status = REAL(lgs_kem_decapsulate_prepared)(key, ss, ss_len, ct, ct_len);
    if (is("shared-scratch")) {
        static uint8_t scratch[32];
        copy(scratch, ss, 0);
        usleep(100);
        copy(ss, scratch, 0);
    }
    if (is("secret-delay")) {
        for (int i = (ss[0] & 1) * 1000; i > 0; i--) sink++;
    }
    if (is("rare-failure") && ss[0] == 0) ss[1] ^= 1;
    return status;
}

/* Buffers the system's bytes, so that a child inherits them. */
static int draw_from_pool(void *context, uint8_t *out, size_t length) {
    static uint8_t pool[256];
    static size_t left;
    (void)context;
    if (left < length) left = (size_t)getrandom(pool, sizeof pool, 0);
    memcpy(out, pool + (left -= length), length);
    return 0;
}

int lgs_kem_encapsulate(const lgs_params *params, uint8_t *ct, size_t ct_len, uint8_t *ss,
                        size_t ss_len, const uint8_t *pk, size_t pk_len, lgs_random_fn random,
                        void *context) {
    if (is("pooled-randomness")) random = draw_from_pool;
    int status =
        REAL(lgs_kem_encapsulate)(params, ct, ct_len, ss, ss_len, pk, pk_len, random, context);
    if (is("output-after-failure") && status != LGS_OK) ss[ss_len - 1] = 1;
    return status;
}

int lgs_prepared_secret_new(lgs_prepared_secret **key, const lgs_params *params, int scheme,
                            const uint8_t *sk, size_t sk_len) {
    int status = REAL(lgs_prepared_secret_new)(key, params, scheme, sk, sk_len);
    if (is("aborts-without-memory") && status == LGS_ERR_MEMORY) abort();
    return status;
}

/* The library calls this once each time it is loaded. */
char *getenv(const char *name) {
    char *value = secure_getenv(name);
    return is("leaks-when-loaded") && value != NULL ? strdup(value) : value;
}
