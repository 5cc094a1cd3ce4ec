/* Memory that runs out at each allocation in turn: an error, zeroed outputs, no leak and no abort. */

#include "../support/fixture.h"
#include "../support/heap.h"

static long refusals;

static void fail_from(long request) {
    heap.requests = 0;
    heap.failing_from = request;
}

/* Lets the heap work again, and says whether it refused anything. */
static bool restore_heap(void) {
    bool refused = heap.requests >= heap.failing_from;
    heap.failing_from = 0;
    refusals += refused;
    return refused;
}

static void test(const call *c) {
    places at = places_new(c);
    bool refused = true;
    for (long request = 1; refused; request++) {
        long live = heap.live;
        call_load(c, at);
        fail_from(request);
        int status = call_run(c, at);
        refused = restore_heap();
        if (refused) {
            call_expect_error(c, at, status, LGS_ERR_MEMORY);
        } else {
            call_expect_answer(c, at, status);
        }
        CHECK_MSG(heap.live == live, "it leaked when request %ld failed", request);
    }
    places_free(at);
}

/* These are the process's first calls, so whatever the library sets up must cope too. */
static void start_without_memory(void) {
    static uint8_t pk[LGS_Q16M17K11_PUBLIC_KEY_BYTES], sk[LGS_SECRET_KEY_BYTES];
    lgs_params *params = (void *)pk;
    STEP("the first calls");
    fail_from(1);
    int generated = lgs_q16m17k11_crypto_kem_keypair(pk, sk);
    int made = lgs_params_new(&params, 4, 2, 9, 5, 33);
    restore_heap();
    CHECK_MSG(generated == LGS_OK || generated == LGS_ERR_MEMORY, "status %d", generated);
    CHECK_MSG(made == LGS_ERR_MEMORY && params == NULL, "a custom set gave %d", made);
}

int main(int argc, char **argv) {
    start_without_memory();
    for_each_call(argc, argv, test);
    printf("%ld allocations refused\n", refusals);
    return 0;
}
