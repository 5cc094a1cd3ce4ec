// The C headers from C++11: every set's KEM vector, with prepared keys that threads share.
// Usage: from_cpp KAT_FOLDER

#include <array>
#include <future>
#include <memory>
#include <vector>

#include "../support/records.h"

namespace {

using Bytes = std::vector<uint8_t>;
using Secret = std::array<uint8_t, LGS_SHARED_SECRET_BYTES>;
using PublicKey = std::unique_ptr<lgs_prepared_public, decltype(&lgs_prepared_public_free)>;
using SecretKey = std::unique_ptr<lgs_prepared_secret, decltype(&lgs_prepared_secret_free)>;

struct Exchange {
    Bytes ct;
    Secret sent, received;
};

// Serves as a random source the field of `vector` that is named.
struct Source {
    const record &vector;
    const char *field;

    static int draw(void *context, uint8_t *out, size_t len) {
        auto *source = static_cast<Source *>(context);
        read_field(&source->vector, source->field, out, len);
        return 0;
    }
};

void check_set(const char *kat, const lgs_params *set) {
    static record vector;
    only_record(kat, lgs_params_name(set), "kem.txt", &vector);

    Bytes pk(lgs_public_key_bytes(set)), sk(LGS_SECRET_KEY_BYTES), coins(LGS_COINS_BYTES);
    Source seed{vector, "sk"};
    CHECK_OK(lgs_keypair(set, LGS_SCHEME_KEM, pk.data(), pk.size(), sk.data(), sk.size(),
                         Source::draw, &seed));
    check_public_key(&vector, pk.data(), pk.size());
    read_field(&vector, "coins", coins.data(), coins.size());

    lgs_prepared_public *public_handle;
    lgs_prepared_secret *secret_handle;
    CHECK_OK(lgs_prepared_public_new(&public_handle, set, LGS_SCHEME_KEM, pk.data(), pk.size()));
    CHECK_OK(lgs_prepared_secret_new(&secret_handle, set, LGS_SCHEME_KEM, sk.data(), sk.size()));
    const PublicKey public_key(public_handle, lgs_prepared_public_free);
    const SecretKey secret_key(secret_handle, lgs_prepared_secret_free);

    auto exchange = [&] {
        Exchange e{Bytes(lgs_ciphertext_bytes(set, LGS_SCHEME_KEM)), {}, {}};
        CHECK_OK(lgs_kem_encapsulate_prepared_derand(public_key.get(), e.ct.data(), e.ct.size(),
                                                     e.sent.data(), e.sent.size(), coins.data(),
                                                     coins.size()));
        CHECK_OK(lgs_kem_decapsulate_prepared(secret_key.get(), e.received.data(),
                                              e.received.size(), e.ct.data(), e.ct.size()));
        return e;
    };
    auto elsewhere = std::async(std::launch::async, exchange);
    for (const Exchange &e : {exchange(), elsewhere.get()}) {
        check_field(&vector, "ct", e.ct.data(), e.ct.size());
        check_field(&vector, "ss", e.sent.data(), e.sent.size());
        CHECK(e.sent == e.received);
    }
}

} // namespace

int main(int argc, char **argv) {
    announce_back_end();
    for (size_t i = 0; i < lgs_params_count(); i++) {
        check_set(argc > 1 ? argv[1] : "kat", lgs_params_at(i));
        puts(lgs_params_name(lgs_params_at(i)));
    }
}
