/*
 * A program written for NIST's encryption names. Build it with -Iinclude/lgs/mceliece/<set>, with
 * and without -DLGS_RANDOMBYTES. Usage: nist_mceliece KAT_FOLDER
 */

#include "api.h"

#include "../support/nist.h"
#include "../support/sets.h"

static uint8_t pk[CRYPTO_PUBLICKEYBYTES], sk[CRYPTO_SECRETKEYBYTES];
static uint8_t sent[CRYPTO_MESSAGEBYTES], received[CRYPTO_MESSAGEBYTES];
static uint8_t ct[CRYPTO_MESSAGEBYTES + CRYPTO_BYTES];
static unsigned long long ct_len, received_len;

static void exchange(sha256 *file) {
    const lgs_params *params = open_set(set_name());
    CHECK_OK(crypto_encrypt_keypair(pk, sk));
    drbg_fill(&nist_generator, sent, sizeof sent);
    clear_padding(sent, lgs_params_k_prime(params) * symbol_bits(params));
    CHECK_OK(crypto_encrypt(ct, &ct_len, sent, sizeof sent, pk));
    CHECK_OK(crypto_encrypt_open(received, &received_len, ct, ct_len, sk));
    CHECK(ct_len == CRYPTO_CIPHERTEXTBYTES && received_len == sizeof sent);
    CHECK(memcmp(sent, received, sizeof sent) == 0);
    hash_field(file, "pk", pk, sizeof pk);
    hash_field(file, "sk", sk, sizeof sk);
    hash_field(file, "msg", sent, sizeof sent);
    hash_field(file, "ct", ct, sizeof ct);
}

static void check_decryption(const char *kat) {
    static record vector;
    only_record(kat, set_name(), "mceliece.txt", &vector);
    read_field(&vector, "sk", sk, sizeof sk);
    read_field(&vector, "ct", ct, sizeof ct);
    CHECK_OK(crypto_encrypt_open(received, &received_len, ct, sizeof ct, sk));

    CHECK_STATUS(crypto_encrypt_open(received, NULL, ct, sizeof ct, sk), LGS_ERR_NULL);
    CHECK_STATUS(crypto_encrypt_open(received, &received_len, ct, 1, sk), LGS_ERR_LENGTH);
    CHECK_STATUS(crypto_encrypt(ct, NULL, sent, sizeof sent, pk), LGS_ERR_NULL);
    CHECK_STATUS(crypto_encrypt(ct, &ct_len, sent, sizeof sent + 1, pk), LGS_ERR_LENGTH);
    check_field(&vector, "msg", received, (size_t)received_len);
    check_field(&vector, "ct", ct, sizeof ct);

    sk[0] ^= 1;
    CHECK_STATUS(crypto_encrypt_open(received, &received_len, ct, sizeof ct, sk),
                 LGS_ERR_DECRYPTION);
    CHECK(IS_ZERO(received) && received_len == 0);
}

int main(int argc, char **argv) {
    const char *kat = argc > 1 ? argv[1] : "kat";
    announce_back_end();
    puts(CRYPTO_ALGNAME);
    check_decryption(kat);
#ifdef LGS_RANDOMBYTES
    check_response_file(kat, "mceliece_rsp", exchange);
    random_status = -1;
    CHECK_STATUS(crypto_encrypt(ct, &ct_len, sent, sizeof sent, pk), LGS_ERR_RANDOM);
    CHECK_STATUS(crypto_encrypt_keypair(pk, sk), LGS_ERR_RANDOM);
    CHECK(IS_ZERO(pk) && IS_ZERO(sk) && IS_ZERO(ct) && ct_len == 0);
#else
    sha256 unused = sha256_new();
    exchange(&unused);
    CHECK(random_requests == 0);
#endif
    return 0;
}
