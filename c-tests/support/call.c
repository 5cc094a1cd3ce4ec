#include "call.h"

#include <dlfcn.h>
#include <string.h>

#include "expect.h"
#include "source.h"

void (*after_library_call)(void);

static int returned(int status) {
    if (after_library_call != NULL) after_library_call();
    return status;
}

static bool takes_coins(operation op) {
    return op == KEYPAIR || op == CHECKED_KEYPAIR || op == ENCAPSULATE || op == ENCRYPT;
}

static bool resolve_named(call *c) {
    static const char *const verbs[DECRYPT_WORD + 1] = {
        [KEYPAIR] = "keypair", [ENCAPSULATE] = "enc", [DECAPSULATE] = "dec",
        [ENCRYPT] = "encrypt", [DECRYPT] = "decrypt",
    };
    const char *set = lgs_params_name(c->params), *verb = verbs[c->operation];
    if (set[0] != 'q' || verb == NULL || c->scheme == LGS_SCHEME_NIEDERREITER) return false;

    char symbol[96];
    snprintf(symbol, sizeof symbol, "lgs_%s_%s_%s%s", set,
             c->scheme == LGS_SCHEME_KEM ? "crypto_kem" : "mceliece", verb,
             takes_coins(c->operation) && c->coins == GIVEN ? "_derand" : "");
    c->named_function = dlsym(RTLD_DEFAULT, symbol);
    EXPECT(c->named_function != NULL, "the library lacks %s", symbol);
    return true;
}

bool call_resolve(call *c) {
    if (c->coins != GIVEN && !takes_coins(c->operation)) return false;
    if (c->form == NAMED) return c->coins != FROM_CALLBACK && resolve_named(c);
    return c->form == RUN_TIME || c->operation >= ENCAPSULATE;
}

/* A named function takes its outputs, then its inputs, and nothing else. */
static int run_named(const call *c, places at) {
    typedef uint8_t *bytes;
    bytes list[MAX_OUTPUTS + MAX_INPUTS] = {0};
    size_t count = 0;
    for (size_t i = 0; i < c->outputs; i++) list[count++] = at.out[i];
    for (size_t i = 0; i < c->inputs - (c->coins != GIVEN); i++) list[count++] = at.in[i];

    void *function = c->named_function;
    if (count == 2) return ((int (*)(bytes, bytes))function)(list[0], list[1]);
    if (count == 3) return ((int (*)(bytes, bytes, bytes))function)(list[0], list[1], list[2]);
    return ((int (*)(bytes, bytes, bytes, bytes))function)(list[0], list[1], list[2], list[3]);
}

#define IN(i) at.in[i], c->in[i].length
#define OUT(i) at.out[i], c->out[i].length
#define WITH_COINS(function, ...)                                                                  \
    (c->coins == GIVEN                                                                             \
         ? function##_derand(__VA_ARGS__, IN(c->inputs - 1))                                       \
         : function(__VA_ARGS__, c->coins == FROM_CALLBACK ? source_callback : NULL, &source))

static int run_at_run_time(const call *c, places at) {
    const lgs_params *set = c->params;
    switch (c->operation) {
    case KEYPAIR: return WITH_COINS(lgs_keypair, set, c->scheme, OUT(0), OUT(1));
    case CHECKED_KEYPAIR: return WITH_COINS(lgs_keypair_checked, set, c->scheme, OUT(0), OUT(1));
    case PUBLIC_KEY: return lgs_public_key_from_secret(set, c->scheme, OUT(0), IN(0));
    case ENCAPSULATE: return WITH_COINS(lgs_kem_encapsulate, set, OUT(0), OUT(1), IN(0));
    case DECAPSULATE: return lgs_kem_decapsulate(set, OUT(0), IN(0), IN(1));
    case ENCRYPT: return WITH_COINS(lgs_mceliece_encrypt, set, OUT(0), IN(0), IN(1));
    case DECRYPT: return lgs_mceliece_decrypt(set, OUT(0), IN(0), IN(1));
    case ENCRYPT_WORD: return lgs_niederreiter_encrypt(set, OUT(0), IN(0), IN(1));
    default: return lgs_niederreiter_decrypt(set, OUT(0), IN(0), IN(1));
    }
}

static int use_public(const call *c, places at, const lgs_prepared_public *key) {
    switch (c->operation) {
    case ENCAPSULATE: return WITH_COINS(lgs_kem_encapsulate_prepared, key, OUT(0), OUT(1));
    case ENCRYPT: return WITH_COINS(lgs_mceliece_encrypt_prepared, key, OUT(0), IN(0));
    default: return lgs_niederreiter_encrypt_prepared(key, OUT(0), IN(0));
    }
}

static int use_secret(const call *c, places at, const lgs_prepared_secret *key) {
    switch (c->operation) {
    case DECAPSULATE: return lgs_kem_decapsulate_prepared(key, OUT(0), IN(0));
    case DECRYPT: return lgs_mceliece_decrypt_prepared(key, OUT(0), IN(0));
    default: return lgs_niederreiter_decrypt_prepared(key, OUT(0), IN(0));
    }
}

/* A key that cannot be prepared leaves a null handle. The outputs are then zeroed for it. */
static int not_prepared(const call *c, places at, int status, const void *handle) {
    EXPECT(handle == NULL, "%s: a failure left a handle", c->name);
    for (size_t i = 0; i < c->outputs; i++) memset(at.out[i], 0, c->out[i].length);
    return status;
}

static int run_prepared(const call *c, places at) {
    size_t index = c->operation == ENCAPSULATE ? 0 : 1;
    int status;
    /* The handles start as junk, to show whether a failure clears them. */
    if (c->in[index].secret) {
        lgs_prepared_secret *key = (void *)&status;
        status = returned(lgs_prepared_secret_new(&key, c->params, c->scheme, IN(index)));
        if (status != LGS_OK) return not_prepared(c, at, status, key);
        status = returned(use_secret(c, at, key));
        lgs_prepared_secret_free(key);
    } else {
        lgs_prepared_public *key = (void *)&status;
        status = returned(lgs_prepared_public_new(&key, c->params, c->scheme, IN(index)));
        if (status != LGS_OK) return not_prepared(c, at, status, key);
        status = returned(use_public(c, at, key));
        lgs_prepared_public_free(key);
    }
    return status;
}

int call_run(const call *c, places at) {
    source.coins = c->coins == GIVEN ? NULL : at.in[c->inputs - 1];
    int status = returned(c->form == NAMED      ? run_named(c, at)
                          : c->form == PREPARED ? run_prepared(c, at)
                                                : run_at_run_time(c, at));
    source.coins = NULL;
    return status;
}

places places_new(const call *c) {
    places at = {{0}, {0}};
    for (size_t i = 0; i < c->inputs; i++) at.in[i] = allocate(c->in[i].length);
    for (size_t i = 0; i < c->outputs; i++) at.out[i] = allocate(c->out[i].length);
    call_load(c, at);
    return at;
}

places places_for_any_call(const lgs_params *params) {
    size_t word = lgs_ciphertext_bytes(params, LGS_SCHEME_MCELIECE);
    size_t size = lgs_public_key_bytes(params) + word + SEED_BYTES;
    return (places){{allocate(size), allocate(size), allocate(size)},
                    {allocate(size), allocate(size)}};
}

void places_free(places at) {
    for (size_t i = 0; i < MAX_INPUTS; i++) free(at.in[i]);
    for (size_t i = 0; i < MAX_OUTPUTS; i++) free(at.out[i]);
}

void call_load(const call *c, places at) {
    for (size_t i = 0; i < c->outputs; i++) memset(at.out[i], 0xa5, c->out[i].length);
    for (size_t i = 0; i < c->inputs; i++) memcpy(at.in[i], c->in[i].bytes, c->in[i].length);
}

void call_expect_answer(const call *c, places at, int status) {
    EXPECT(status == c->status, "%s: wrong answer: status %d", c->name, status);
    for (size_t i = 0; i < c->outputs; i++) {
        EXPECT(memcmp(at.out[i], c->out[i].bytes, c->out[i].length) == 0,
               "%s: wrong answer in output %zu", c->name, i);
    }
}

void call_expect_error(const call *c, places at, int status, int error) {
    EXPECT(status == error, "%s: status %d, not the error %d", c->name, status, error);
    for (size_t i = 0; i < c->outputs; i++) {
        for (size_t j = 0; j < c->out[i].length; j++) {
            EXPECT(at.out[i][j] == 0, "%s: output %zu is not zeroed", c->name, i);
        }
    }
}

void call_check(const call *c, places at) {
    call_load(c, at);
    call_expect_answer(c, at, call_run(c, at));
}
