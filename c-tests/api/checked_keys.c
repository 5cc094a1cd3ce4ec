/* Checked key generation: on a set where the filter often refuses a seed, and on the named sets. */

#include "../support/exchange.h"

#define TINY_SET "2,1,4,2,1"
enum { SEEDS = 64, MAX_DRAWS = 256 };

/* A random source that gives a seed that fails the filter `refusals` times, and then a good one. */
typedef struct {
    uint8_t refused[LGS_COINS_BYTES], accepted[LGS_COINS_BYTES];
    int refusals, draws;
} script;

static int follow_script(void *context, uint8_t *out, size_t len) {
    script *source = context;
    CHECK(len == LGS_COINS_BYTES);
    memcpy(out, source->draws++ < source->refusals ? source->refused : source->accepted, len);
    return 0;
}

static void spoil_keys(arguments *a) {
    memset(P(PK), UNTOUCHED, a->buffer[PK].len);
    memset(P(SK), UNTOUCHED, a->buffer[SK].len);
}

static void check_refused(const arguments *a, int status) {
    CHECK_STATUS(status, LGS_ERR_STABILIZER);
    CHECK(bytes_all(a->buffer[PK], 0) && bytes_all(a->buffer[SK], 0));
}

/* Tries given seeds, keeps one of each verdict, and returns how many were refused. */
static int sort_seeds(arguments *a, script *source) {
    drbg generator = drbg_standard();
    int refused = 0;
    for (int i = 0; i < SEEDS; i++) {
        drbg_fill(&generator, B(COINS));
        spoil_keys(a);
        int status = call_lgs_keypair_checked_derand(a);
        memcpy(status == LGS_OK ? source->accepted : source->refused, B(COINS));
        if (status == LGS_OK) {
            CHECK(bytes_equal(a->buffer[SK], a->buffer[COINS]));
            check_operations(a, KEYGEN);
        } else {
            check_refused(a, status);
            refused++;
        }
    }
    CHECK(refused > 0 && refused < SEEDS);
    return refused;
}

static void check_tiny_set(int scheme) {
    static const int REFUSALS[] = {0, 1, MAX_DRAWS - 1, MAX_DRAWS};
    lgs_params *params = open_set(TINY_SET);
    arguments exchange = exchange_new(params, scheme), *a = &exchange;
    script source;
    printf("scheme %d: %d of %d seeds refused\n", scheme, sort_seeds(a, &source), SEEDS);

    a->random = follow_script, a->context = &source;
    for (size_t i = 0; i < COUNT(REFUSALS); i++) {
        STEP("%d refusals", REFUSALS[i]);
        source.refusals = REFUSALS[i], source.draws = 0;
        spoil_keys(a);
        int status = call_lgs_keypair_checked(a);
        if (source.refusals == MAX_DRAWS) {
            check_refused(a, status);
            CHECK(source.draws == MAX_DRAWS);
        } else {
            CHECK_OK(status);
            CHECK(source.draws == source.refusals + 1 && memcmp(source.accepted, B(SK)) == 0);
        }
    }
    exchange_free(a);
    lgs_params_free(params);
}

int main(void) {
    drbg generator = drbg_standard();
    announce_back_end();
    for (size_t i = 0; i < COUNT(SCHEMES); i++) {
        check_tiny_set(SCHEMES[i]);
    }
    /* Here the first seed passes, and gives the key that plain generation gives. */
    for (size_t i = 0; i < COUNT(NAMED_SETS); i++) {
        const lgs_params *params = open_set(NAMED_SETS[i].name);
        arguments known = exchange_random(params, SCHEMES[i % COUNT(SCHEMES)], &generator);
        check_operations(&known, CHECKED | IN(COINS));
        exchange_free(&known);
    }
    return 0;
}
