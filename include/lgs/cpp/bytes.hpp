/*
 * For research and evaluation only. These parameter sets are broken: a public key gives away an
 * equivalent secret key in seconds. Protect no real data with them; use ML-KEM for that.
 */

// Errors, and byte strings of a fixed size. Include lgs.hpp, not this file.

#ifndef LGS_CPP_BYTES_HPP
#define LGS_CPP_BYTES_HPP

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <memory>

#include "../../lgs.h"

namespace lgs {

/// A failed call.
class Error : public std::exception {
  public:
    explicit Error(int status) noexcept : status_(status) {}

    /// One of the LGS_ERR_ codes.
    [[nodiscard]] int status() const noexcept { return status_; }
    [[nodiscard]] const char *what() const noexcept override { return lgs_status_message(status_); }

  private:
    int status_;
};

namespace detail {

inline void check(int status) {
    if (status != LGS_OK) {
#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
        throw Error(status);
#else
        std::fprintf(stderr, "lgs: %s\n", lgs_status_message(status));
        std::abort();
#endif
    }
}

/// N bytes on the heap. So a move leaves no copy of a secret, and no key strains a small stack.
template <std::size_t N, class Free>
class Buffer {
  public:
    /// All zeros.
    Buffer() : bytes_(new std::uint8_t[N]()) {}

    /// A copy of `length` bytes. Any length but N is an error.
    Buffer(const std::uint8_t *bytes, std::size_t length) : Buffer() {
        check(length != N ? LGS_ERR_LENGTH : bytes ? LGS_OK : LGS_ERR_NULL);
        std::copy_n(bytes, N, data());
    }

    [[nodiscard]] static constexpr std::size_t size() noexcept { return N; }

    /// Null after a move, so that lgs refuses the buffer.
    [[nodiscard]] std::uint8_t *data() noexcept { return bytes_.get(); }
    [[nodiscard]] const std::uint8_t *data() const noexcept { return bytes_.get(); }

    [[nodiscard]] std::uint8_t *begin() noexcept { return data(); }
    [[nodiscard]] const std::uint8_t *begin() const noexcept { return data(); }
    [[nodiscard]] std::uint8_t *end() noexcept { return data() + (bytes_ ? N : 0); }
    [[nodiscard]] const std::uint8_t *end() const noexcept { return data() + (bytes_ ? N : 0); }

  protected:
    /// Compares in constant time.
    [[nodiscard]] bool equals(const Buffer &other) const {
        check(bytes_ && other.bytes_ ? LGS_OK : LGS_ERR_NULL);
        volatile int difference = 0;
        for (std::size_t i = 0; i < N; i++) {
            difference = difference | (bytes_[i] ^ other.bytes_[i]);
        }
        return difference == 0;
    }

  private:
    std::unique_ptr<std::uint8_t[], Free> bytes_;
};

template <std::size_t N>
struct WipeAndFree {
    void operator()(std::uint8_t *bytes) const noexcept {
        volatile std::uint8_t *kept = bytes;
        for (std::size_t i = 0; i < N; i++) {
            kept[i] = 0;
        }
        delete[] bytes;
    }
};

}  // namespace detail

/// A public value. `Tag` keeps values of different meanings apart.
template <std::size_t N, class Tag>
class Bytes : public detail::Buffer<N, std::default_delete<std::uint8_t[]>> {
    using Base = detail::Buffer<N, std::default_delete<std::uint8_t[]>>;

  public:
    Bytes() = default;
    Bytes(const std::uint8_t *bytes, std::size_t length) : Base(bytes, length) {}
    Bytes(const Bytes &other) : Base(other.data(), N) {}
    Bytes(Bytes &&) noexcept = default;
    Bytes &operator=(const Bytes &other) { return *this = Bytes(other); }
    Bytes &operator=(Bytes &&) noexcept = default;

    [[nodiscard]] bool operator==(const Bytes &other) const { return this->equals(other); }
    [[nodiscard]] bool operator!=(const Bytes &other) const { return !this->equals(other); }
};

/// A secret value. It moves but does not copy, and is wiped when it is destroyed or assigned to.
template <std::size_t N, class Tag>
class Secret : public detail::Buffer<N, detail::WipeAndFree<N>> {
    using Base = detail::Buffer<N, detail::WipeAndFree<N>>;

  public:
    /// All zeros, to be filled through data(). It is explicit so that `{}` is never taken for coins.
    explicit Secret() {}
    Secret(const std::uint8_t *bytes, std::size_t length) : Base(bytes, length) {}

    [[nodiscard]] bool operator==(const Secret &other) const { return this->equals(other); }
    [[nodiscard]] bool operator!=(const Secret &other) const { return !this->equals(other); }
};

}  // namespace lgs

#endif
