/* dlopen, a key exchange and dlclose, in a loop: no block, mapping or descriptor is left behind. */

#include <dlfcn.h>

#include "../support/heap.h"
#include "../support/process.h"

/* The loader keeps a little from its first rounds. */
enum { WARM_UP = 5, ROUNDS = 200 };

static void *find(void *library, const char *name) {
    void *function = dlsym(library, name);
    CHECK_MSG(function != NULL, "the library lacks %s", name);
    return function;
}

#define FROM(library, function) ((__typeof__(function) *)find(library, #function))

static void exchange(void *library) {
    static uint8_t pk[LGS_Q8M20K14_PUBLIC_KEY_BYTES], ct[LGS_Q8M20K14_KEM_CIPHERTEXT_BYTES];
    uint8_t sk[32], sent[32], received[32];
    const lgs_params *params;
    lgs_prepared_secret *key;
    int status = FROM(library, lgs_q8m20k14_crypto_kem_keypair)(pk, sk);
    status |= FROM(library, lgs_q8m20k14_crypto_kem_enc)(ct, sent, pk);
    status |= FROM(library, lgs_params_by_name)(&params, "q8m20k14");
    status |= FROM(library, lgs_prepared_secret_new)(&key, params, LGS_SCHEME_KEM, sk, 32);
    status |= FROM(library, lgs_kem_decapsulate_prepared)(key, received, 32, ct, sizeof ct);
    FROM(library, lgs_prepared_secret_free)(key);
    CHECK_MSG(status == LGS_OK && memcmp(sent, received, 32) == 0, "wrong answer");
}

static void reload(const char *path, int rounds) {
    for (int i = 0; i < rounds; i++) {
        void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
        CHECK_MSG(library != NULL, "%s", dlerror());
        exchange(library);
        CHECK_MSG(dlclose(library) == 0, "%s", dlerror());
        CHECK_MSG(dlopen(path, RTLD_NOW | RTLD_NOLOAD) == NULL, "the library stayed loaded");
    }
}

/* The sanitizer maps memory of its own as it goes, so under it this counts nothing. */
static long mapped_pages(void) {
    long count = 0;
#ifndef __SANITIZE_ADDRESS__
    FILE *file = fopen("/proc/self/statm", "r");
    CHECK_MSG(file != NULL && fscanf(file, "%ld", &count) == 1, "cannot read /proc/self/statm");
    fclose(file);
#endif
    return count;
}

int main(int argc, char **argv) {
    CHECK_MSG(argc == 2, "usage: %s LIBRARY", argv[0]);
    reload(argv[1], WARM_UP);
    long mapped = mapped_pages(), live = heap.live;
    int descriptor = lowest_free_descriptor();

    reload(argv[1], ROUNDS);
    CHECK_MSG(heap.live == live, "leaked %ld blocks", heap.live - live);
    CHECK_MSG(lowest_free_descriptor() == descriptor, "leaked a descriptor");
    CHECK_MSG(mapped_pages() <= mapped, "leaked %ld pages", mapped_pages() - mapped);
    return 0;
}
