/*
 * All three schemes work, in every form, on the named sets and on custom sets at the limits.
 * Each line of output ends in a digest, which must be the same on every back end.
 */

#include "../support/exchange.h"
#include "../support/sha256.h"

static const char *const CUSTOM_SETS[] = {
    "2,1,3,1,1",         /* the smallest */
    "4,1,21,13,250",     /* q = 4 */
    "2,3,26,8,190",      /* delta = 3 */
    "16,5,23,3,50",      /* delta = 5 */
    "8,1,16,10,57",      /* c > 6m */
    "2,1,65,61,3950",    /* one bit past a limb */
    "2,1,128,120,15350", /* the largest m */
    "4,2,128,116,14700", /* the largest m and N, with c > m */
    "16,1,64,4,201",     /* the largest N, with t = 30 */
};

/* Bare Niederreiter takes each rank up to t, and no more. */
static void check_ranks(arguments *a, drbg *generator) {
    size_t t = lgs_params_t(a->params);
    for (size_t rank = 0; rank <= t; rank++) {
        set_word_of_rank(a, rank, generator);
        STEP("rank %zu", rank);
        CHECK_OK(call_lgs_niederreiter_encrypt_prepared(a));
        check_operations(a, DECRYPT | PREPARED);
    }
    set_word_of_rank(a, t + 1, generator);
    CHECK_STATUS(call_lgs_niederreiter_encrypt(a), LGS_ERR_RANK);
}

static void check_set(const char *name) {
    lgs_params *params = open_set(name);
    arguments known[COUNT(SCHEMES)];
    sha256 hash = sha256_new();
    uint8_t digest[32];
    for (size_t i = 0; i < COUNT(SCHEMES); i++) {
        drbg generator = drbg_standard();
        arguments *a = &known[i];
        *a = exchange_random(params, SCHEMES[i], &generator);
        check_operations(a, 0);
        for (int buffer = 0; buffer < BUFFERS; buffer++) {
            sha256_update(&hash, B(buffer));
        }
        if (a->scheme == NIEDERREITER) {
            check_ranks(a, &generator);
        }
    }

    /* A handle outlives its set. */
    lgs_params_free(params);
    for (size_t i = 0; i < COUNT(SCHEMES); i++) {
        if (known[i].scheme != NIEDERREITER) {
            check_operations(&known[i], PREPARED | IN(COINS));
            check_operations(&known[i], PREPARED | DECRYPT);
        }
        exchange_free(&known[i]);
    }
    sha256_finish(hash, digest);
    printf("%s: ", name);
    for (size_t i = 0; i < sizeof digest; i++) {
        printf("%02X", digest[i]);
    }
    putchar('\n');
}

int main(void) {
    announce_back_end();
    for (size_t i = 0; i < COUNT(NAMED_SETS); i++) {
        check_set(NAMED_SETS[i].name);
    }
    for (size_t i = 0; i < COUNT(CUSTOM_SETS); i++) {
        check_set(CUSTOM_SETS[i]);
    }
    return 0;
}
