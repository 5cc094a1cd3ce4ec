/*
 * Preloaded in front of the library, this gives it the fault that PLANTED_FAULT names. A check that
 * still passes is worthless.
 */

#include <dlfcn.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <unistd.h>

#include <lgs.h>

#include "faults_in_assembly.h"

#define REAL(function) ((__typeof__(function) *)real_##function)
#define FIND(function) real_##function = dlsym(RTLD_NEXT, #function)

static void *real_lgs_kem_decapsulate, *real_lgs_kem_decapsulate_prepared;
static void *real_lgs_kem_encapsulate, *real_lgs_prepared_secret_new;
static void *real_lgs_prepared_secret_free, *real_lgs_backend, *real_dlclose;
static const char *planted = "";
static volatile uint8_t sink, table[256];

__attribute__((weak)) void __msan_poison(const volatile void *memory, size_t size);

__attribute__((constructor)) static void plant(void) {
    FIND(lgs_kem_decapsulate);
    FIND(lgs_kem_decapsulate_prepared);
    FIND(lgs_kem_encapsulate);
    FIND(lgs_prepared_secret_new);
    FIND(lgs_prepared_secret_free);
    FIND(lgs_backend);
    FIND(dlclose);
    if (getenv("PLANTED_FAULT") != NULL) planted = getenv("PLANTED_FAULT");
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

int lgs_kem_decapsulate(const lgs_params *params, uint8_t *ss, size_t ss_len, const uint8_t *ct,
                        size_t ct_len, const uint8_t *sk, size_t sk_len) {
    if (is("assumes-alignment")) ct -= (uintptr_t)ct % 2;
    if (is("writes-before-reading")) memset(ss, 0, ss_len);
    if (is("reads-past-the-end")) sink = ct[ct_len];
    if (is("overflows")) sink = (uint8_t)((INT_MAX - sink + (int)ct_len) / 3);
    if (is("deep-stack")) use_much_stack();
    if (is("cancellation-point")) pthread_testcancel();
    if (is("turns-cancellation-off")) pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &(int){0});
    use_processor_faults(planted);

    int status = REAL(lgs_kem_decapsulate)(params, ss, ss_len, ct, ct_len, sk, sk_len);

    if (is("secret-branch")) {
        for (int i = 0; i < 32; i++) {
            if (ss[i] & 1) sink = 0;
        }
    }
    if (is("secret-address")) sink = table[ss[0]];
    if (is("secret-on-stack")) leave_on_stack(ss, 0);
    if (is("disguised-secret-on-stack")) leave_on_stack(ss, 0xff);
    if (is("uninitialised-output")) __msan_poison(ss + ss_len - 1, 1);
    if (is("secret-on-heap")) leave_on_heap(sk);
    return status;
}

int lgs_kem_decapsulate_prepared(const lgs_prepared_secret *key, uint8_t *ss, size_t ss_len,
                                 const uint8_t *ct, size_t ct_len) {
    if (is("uses-a-freed-key")) REAL(lgs_prepared_secret_free)((lgs_prepared_secret *)key);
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
    /* Only a tail call keeps this function's own epilogue from changing the flags. */
    register_leak *leak = find_register_leak(planted);
    return leak ? leak(ss, status) : status;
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

/* Draws from the device, or does something that drawing from it would need. */
static int draw_from_device(void *context, uint8_t *out, size_t length) {
    (void)context;
    if (is("needs-dev")) return access("/dev", F_OK) || getrandom(out, length, 0) < 0;
    if (is("falls-back") && getrandom(out, length, 0) == (ssize_t)length) return 0;
    int device = open("/dev/urandom", O_RDONLY), failed = read(device, out, length) < 0;
    if (!is("keeps-a-descriptor")) close(device);
    return failed;
}

int lgs_kem_encapsulate(const lgs_params *params, uint8_t *ct, size_t ct_len, uint8_t *ss,
                        size_t ss_len, const uint8_t *pk, size_t pk_len, lgs_random_fn random,
                        void *context) {
    if (is("cancellable-callback") && random) random(context, ss, ss_len);
    if (is("pooled-randomness")) random = draw_from_pool;
    if (is("keeps-a-descriptor") || is("opens-a-file") || is("needs-dev") || is("falls-back")) {
        random = random ? random : draw_from_device;
    }
    int status =
        REAL(lgs_kem_encapsulate)(params, ct, ct_len, ss, ss_len, pk, pk_len, random, context);
    if (is("output-after-failure") && status != LGS_OK) ss[ss_len - 1] = 1;
    return status;
}

int lgs_prepared_secret_new(lgs_prepared_secret **key, const lgs_params *params, int scheme,
                            const uint8_t *sk, size_t sk_len) {
    if (is("writes-the-handle-first")) *key = NULL;
    int status = REAL(lgs_prepared_secret_new)(key, params, scheme, sk, sk_len);
    if (is("aborts-without-memory") && status == LGS_ERR_MEMORY) abort();
    return status;
}

const char *lgs_backend(void) {
    const char *cap = getenv("LGS_BACKEND");
    return is("obeys-the-environment") && cap ? cap : REAL(lgs_backend)();
}

int dlclose(void *library) {
    static void *volatile lost;
    if (is("leaks-when-unloaded") && (lost = malloc(1)) == NULL) abort();
    return REAL(dlclose)(library);
}
