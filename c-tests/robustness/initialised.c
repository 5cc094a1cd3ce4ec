/*
 * Under MemorySanitizer, whatever the library writes counts as initialised: outputs, the zeros that
 * follow a failure, handles and names. Nothing beside them does.
 */

#include <sanitizer/msan_interface.h>

#include "../support/fixture.h"

static void expect_initialised(const void *memory, size_t len) {
    CHECK_MSG(__msan_test_shadow(memory, len) == -1, "what it wrote counts as uninitialised");
}

static void run_on_fresh_memory(const call *c, int source_result) {
    places at = places_new(c);
    FOR_EACH_BUFFER(i, writes(c, i)) at.of[i] = realloc(at.of[i], length_of(c, i) + 1);
    FOR_EACH_BUFFER(i, writes(c, i)) __msan_poison(at.of[i], length_of(c, i) + 1);
    source.result = source_result;
    int status = call_run(c, at);
    FOR_EACH_BUFFER(i, writes(c, i)) {
        expect_initialised(at.of[i], length_of(c, i));
        CHECK(__msan_test_shadow(at.of[i] + length_of(c, i), 1) == 0);
    }
    if (source_result == 0) {
        call_expect_answer(c, at, status);
    } else {
        call_expect_error(c, at, status, LGS_ERR_RANDOM);
    }
    places_free(at);
}

static void test(const call *c) {
    run_on_fresh_memory(c, 0);
    if (c->coins == FROM_CALLBACK) run_on_fresh_memory(c, -1);
}

/* Each handle is made once with success and once without, when it becomes null. */
static void test_handles(const fixture *f) {
    const arguments *a = fixture_kem_exchange(f);
    STEP("handles");
    for (int valid = 0; valid <= 1; valid++) {
        struct {
            const lgs_params *named;
            lgs_params *custom;
            lgs_prepared_public *public_key;
            lgs_prepared_secret *secret_key;
        } made;
        int scheme = valid ? KEM : 0;
        __msan_poison(&made, sizeof made);
        CHECK(valid == !lgs_params_by_name(&made.named, valid ? "q2m38k30" : ""));
        CHECK(valid == !lgs_params_new(&made.custom, valid ? 4 : 3, 2, 9, 5, 33));
        CHECK(valid == !lgs_prepared_public_new(&made.public_key, f->params, scheme, B(PK)));
        CHECK(valid == !lgs_prepared_secret_new(&made.secret_key, f->params, scheme, B(SK)));
        expect_initialised(&made, sizeof made);
        lgs_params_free(made.custom);
        lgs_prepared_public_free(made.public_key);
        lgs_prepared_secret_free(made.secret_key);
    }
}

int main(int argc, char **argv) {
    /* The sanitizer checks the strings that this compares. */
    call_other_functions();
    for_each_set(argc, argv, test_handles);
    for_each_call(argc, argv, test);
    return 0;
}
