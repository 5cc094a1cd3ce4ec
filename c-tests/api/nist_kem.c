/*
 * A program written for NIST's KEM names. Build it with -Iinclude/lgs/kem/<set>, with and without
 * -DLGS_RANDOMBYTES. Usage: nist_kem KAT_FOLDER
 */

#include "api.h"

#include "../support/nist.h"

static uint8_t pk[CRYPTO_PUBLICKEYBYTES], sk[CRYPTO_SECRETKEYBYTES], ct[CRYPTO_CIPHERTEXTBYTES];
static uint8_t sent[CRYPTO_BYTES], received[CRYPTO_BYTES];

static void exchange(sha256 *file) {
    CHECK_OK(crypto_kem_keypair(pk, sk));
    CHECK_OK(crypto_kem_enc(ct, sent, pk));
    CHECK_OK(crypto_kem_dec(received, ct, sk));
    CHECK(memcmp(sent, received, sizeof sent) == 0);
    hash_field(file, "pk", pk, sizeof pk);
    hash_field(file, "sk", sk, sizeof sk);
    hash_field(file, "ct", ct, sizeof ct);
    hash_field(file, "ss", sent, sizeof sent);
}

static void check_derandomised(const char *kat) {
    static record vector;
    uint8_t coins[LGS_COINS_BYTES];
    only_record(kat, set_name(), "kem.txt", &vector);
    read_field(&vector, "sk", coins, sizeof coins);
    CHECK_OK(crypto_kem_keypair_derand(pk, sk, coins));
    check_public_key(&vector, pk, sizeof pk);
    read_field(&vector, "coins", coins, sizeof coins);
    CHECK_OK(crypto_kem_enc_derand(ct, sent, pk, coins));
    check_field(&vector, "ct", ct, sizeof ct);
    check_field(&vector, "ss", sent, sizeof sent);
}

int main(int argc, char **argv) {
    const char *kat = argc > 1 ? argv[1] : "kat";
    announce_back_end();
    puts(CRYPTO_ALGNAME);
    check_derandomised(kat);
    CHECK_STATUS(crypto_kem_keypair(pk, NULL), LGS_ERR_NULL);
    CHECK_STATUS(crypto_kem_enc(ct, sent, NULL), LGS_ERR_NULL);
    CHECK(!IS_ZERO(pk) && !IS_ZERO(ct) && random_requests == 0);
#ifdef LGS_RANDOMBYTES
    check_response_file(kat, "kem_rsp", exchange);
    random_status = -1;
    CHECK_STATUS(crypto_kem_enc(ct, sent, pk), LGS_ERR_RANDOM);
    CHECK_STATUS(crypto_kem_keypair(pk, sk), LGS_ERR_RANDOM);
    CHECK(IS_ZERO(pk) && IS_ZERO(sk) && IS_ZERO(ct) && IS_ZERO(sent));
#else
    sha256 unused = sha256_new();
    exchange(&unused);
    CHECK(random_requests == 0);
#endif
    return 0;
}
