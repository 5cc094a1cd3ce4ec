// lgs.hpp against the C interface. Link it with --wrap for the two lgs_prepared_*_free functions.

#include <cstring>
#include <new>
#include <string>
#include <type_traits>
#include <vector>

#include <lgs.hpp>

#include "../support/check.h"

using Kem = lgs::Kem<lgs::q8m20k14>;
using McEliece = lgs::McEliece<lgs::q8m20k14>;

static_assert(Kem::PublicKey::size() == LGS_Q8M20K14_PUBLIC_KEY_BYTES);
static_assert(Kem::Ciphertext::size() == LGS_Q8M20K14_KEM_CIPHERTEXT_BYTES);

template <class T>
constexpr bool is_move_only = std::is_nothrow_move_constructible_v<T> &&
                              std::is_nothrow_move_assignable_v<T> &&
                              !std::is_copy_constructible_v<T> && !std::is_copy_assignable_v<T>;
static_assert(is_move_only<Kem::SecretKey> && is_move_only<Kem::SharedSecret>);
static_assert(is_move_only<McEliece::Message> && is_move_only<lgs::Coins>);
static_assert(is_move_only<Kem::PreparedPublicKey> && is_move_only<Kem::PreparedSecretKey>);

static int handles_freed;
static const void *watched;
static bool watched_was_zero;

extern "C" {
void __real_lgs_prepared_public_free(lgs_prepared_public *key);
void __real_lgs_prepared_secret_free(lgs_prepared_secret *key);

void __wrap_lgs_prepared_public_free(lgs_prepared_public *key) {
    handles_freed++;
    __real_lgs_prepared_public_free(key);
}

void __wrap_lgs_prepared_secret_free(lgs_prepared_secret *key) {
    handles_freed++;
    __real_lgs_prepared_secret_free(key);
}
}

[[gnu::noinline]] void *operator new[](std::size_t size) { return ::operator new(size); }

[[gnu::noinline]] void operator delete[](void *block) noexcept {
    static const std::uint8_t zeros[32] = {};
    if (block == watched) {
        watched_was_zero = std::memcmp(block, zeros, sizeof zeros) == 0;
        watched = nullptr;
    }
    ::operator delete(block);
}

void operator delete[](void *block, std::size_t) noexcept { operator delete[](block); }

template <class Value>
static Value filled(std::uint8_t byte) {
    Value value;
    std::fill(value.begin(), value.end(), byte);
    return value;
}

template <class Call>
static int status_of(Call call) {
    try {
        (void)call();
        return LGS_OK;
    } catch (const lgs::Error &error) {
        CHECK(std::string(error.what()) == lgs_status_message(error.status()));
        return error.status();
    }
}

template <class Set>
static void check_set(const std::string &name) {
    const lgs_params *params = Set::params();
    CHECK(lgs_params_name(params) == name);
    CHECK(Set::public_key_bytes == lgs_public_key_bytes(params));
    CHECK(Set::syndrome_bytes == lgs_ciphertext_bytes(params, LGS_SCHEME_KEM));
    CHECK(Set::message_bytes == lgs_plaintext_bytes(params, LGS_SCHEME_MCELIECE));
    CHECK(Set::word_bytes == lgs_ciphertext_bytes(params, LGS_SCHEME_MCELIECE));
}

static void the_kem_gives_the_bytes_of_c() {
    const auto seed = filled<lgs::Coins>(1), coins = filled<lgs::Coins>(2);
    Kem::KeyPair keys;
    Kem::Encapsulation expected;
    auto &[c_pk, c_sk] = keys;
    auto &[c_ct, c_ss] = expected;
    CHECK(lgs_q8m20k14_crypto_kem_keypair_derand(c_pk.data(), c_sk.data(), seed.data()) == 0);
    CHECK(lgs_q8m20k14_crypto_kem_enc_derand(c_ct.data(), c_ss.data(), c_pk.data(), coins.data()) == 0);

    auto [pk, sk] = Kem::keypair(seed);
    CHECK(pk == c_pk && sk == c_sk && Kem::public_key(sk) == pk);
    const Kem::PreparedPublicKey prepared_pk(pk);
    CHECK(Kem::encapsulate(pk, coins).ciphertext == c_ct);
    CHECK(Kem::encapsulate(prepared_pk, coins).shared_secret == c_ss);
    CHECK(Kem::decapsulate(c_ct, sk) == c_ss);

    auto [ct, ss] = Kem::encapsulate(prepared_pk);
    CHECK(ss != c_ss && Kem::decapsulate(ct, Kem::PreparedSecretKey(sk)) == ss);
    ct.data()[0] ^= 1;
    CHECK(Kem::decapsulate(ct, sk) != ss);
}

static void mceliece_round_trips() {
    auto [pk, sk] = McEliece::keypair_checked();
    const McEliece::PreparedPublicKey prepared_pk(pk);
    const McEliece::PreparedSecretKey prepared_sk(sk);
    const auto message = filled<McEliece::Message>(1);
    const auto coins = filled<lgs::Coins>(2);
    CHECK(McEliece::decrypt(McEliece::encrypt(message, pk), prepared_sk) == message);
    CHECK(McEliece::decrypt(McEliece::encrypt(message, prepared_pk), sk) == message);
    CHECK(McEliece::encrypt(message, pk, coins) == McEliece::encrypt(message, prepared_pk, coins));

    const auto ct = McEliece::encrypt(message, McEliece::keypair().public_key);
    CHECK(status_of([&] { return McEliece::decrypt(ct, prepared_sk); }) == LGS_ERR_DECRYPTION);
}

static void failures_throw() {
    const std::vector<std::uint8_t> bytes(33);
    CHECK(status_of([&] { return Kem::SecretKey(bytes.data(), 32); }) == LGS_OK);
    CHECK(status_of([&] { return Kem::SecretKey(bytes.data(), 33); }) == LGS_ERR_LENGTH);
    CHECK(status_of([&] { return Kem::SecretKey(nullptr, 32); }) == LGS_ERR_NULL);
    CHECK(status_of([] { return lgs::Kem<lgs::Set<2, 0, 9, 5, 33>>::keypair(); }) == LGS_ERR_SET_DELTA);

    const lgs::Random failing{[](void *, std::uint8_t *, std::size_t) { return 1; }};
    CHECK(status_of([&] { return Kem::keypair(failing); }) == LGS_ERR_RANDOM);
    CHECK(status_of([&] { return Kem::encapsulate(Kem::PublicKey(), failing); }) == LGS_ERR_RANDOM);
    const auto padded = filled<Kem::PublicKey>(0xFF);
    CHECK(status_of([&] { return Kem::PreparedPublicKey(padded); }) == LGS_ERR_KEY_PADDING);

    Kem::SecretKey moved_from = Kem::keypair().secret_key;
    const Kem::SecretKey owner = std::move(moved_from);
    CHECK(status_of([&] { return Kem::public_key(moved_from); }) == LGS_ERR_NULL);
}

template <class Value>
static bool is_wiped() {
    auto value = filled<Value>(7);
    watched = value.data();
    value = Value();
    CHECK(watched == nullptr);
    return watched_was_zero;
}

static void resources_are_released() {
    CHECK(is_wiped<Kem::SecretKey>() && is_wiped<Kem::SharedSecret>() && is_wiped<lgs::Coins>());
    CHECK(is_wiped<McEliece::Message>() && !is_wiped<Kem::Ciphertext>());

    handles_freed = 0;
    {
        auto [pk, sk] = Kem::keypair();
        Kem::PreparedPublicKey first(pk), second(std::move(first));
        const Kem::PreparedSecretKey secret(sk);
        CHECK(handles_freed == 0 && first.get() == nullptr);
    }
    CHECK(handles_freed == 2);
}

int main() {
    // The test defines NAMED_SETS as CHECK_SET of each set in the library.
#define CHECK_SET(name) check_set<lgs::name>(#name);
    NAMED_SETS
    check_set<lgs::Set<4, 2, 9, 5, 33>>("4,2,9,5,33");
    the_kem_gives_the_bytes_of_c();
    mceliece_round_trips();
    failures_throw();
    resources_are_released();
}
