/*
 * For research and evaluation only. These parameter sets are broken: a public key gives away an
 * equivalent secret key in under a second. Protect no real data with them; use ML-KEM for that.
 */

// Parameter sets as types. Include lgs.hpp, not this file.

#ifndef LGS_CPP_SETS_HPP
#define LGS_CPP_SETS_HPP

#include "../../lgs.h"
#include "bytes.hpp"

namespace lgs {

/// The set (q, delta, m, k, k'). If the tuple is invalid, its first use fails and names the rule.
template <std::size_t Q, std::size_t Delta, std::size_t M, std::size_t K, std::size_t KPrime>
class Set {
    static_assert(Q == 2 || Q == 4 || Q == 8 || Q == 16, "q must be 2, 4, 8 or 16");
    static_assert(K < M && KPrime < K * M, "a set needs k < m and k' < k*m");

    static constexpr std::size_t symbol_bits = Q == 2 ? 1 : Q == 4 ? 2 : Q == 8 ? 3 : 4;
    static constexpr std::size_t redundancy = M * M - KPrime;

  public:
    static constexpr std::size_t public_key_bytes = (redundancy * KPrime * symbol_bits + 7) / 8;
    static constexpr std::size_t syndrome_bytes = (redundancy * symbol_bits + 7) / 8;
    static constexpr std::size_t message_bytes = (KPrime * symbol_bits + 7) / 8;
    static constexpr std::size_t word_bytes = (M * M * symbol_bits + 7) / 8;

    /// Whether `set`, of the C functions, has this tuple.
    [[nodiscard]] static bool matches(const lgs_params *set) noexcept {
        return lgs_params_q(set) == Q && lgs_params_delta(set) == Delta && lgs_params_m(set) == M &&
               lgs_params_k(set) == K && lgs_params_k_prime(set) == KPrime;
    }

    /// The set, for the C functions. It is made once, and kept to the end of the program.
    [[nodiscard]] static const lgs_params *params() {
        static const lgs_params *const kept = [] {
            lgs_params *made = nullptr;
            detail::check(lgs_params_new(&made, Q, Delta, M, K, KPrime));
            return made;
        }();
        return kept;
    }
};

using q2m38k30 = Set<2, 1, 38, 30, 1125>;
using q8m20k14 = Set<8, 1, 20, 14, 270>;
using q2m34k24 = Set<2, 1, 34, 24, 800>;
using q16m17k11 = Set<16, 1, 17, 11, 183>;
using q2m32k18 = Set<2, 1, 32, 18, 564>;
using q2m46k30 = Set<2, 2, 46, 30, 1360>;
using q8m30k18 = Set<8, 2, 30, 18, 528>;
using q8m27k21 = Set<8, 1, 27, 21, 557>;
using q16m23k17 = Set<16, 1, 23, 17, 381>;
using q2m39k23 = Set<2, 1, 39, 23, 880>;
using q16m21k11 = Set<16, 1, 21, 11, 221>;
using q2m62k46 = Set<2, 2, 62, 46, 2822>;
using q8m37k25 = Set<8, 2, 37, 25, 910>;
using q2m59k49 = Set<2, 1, 59, 49, 2881>;
using q2m47k31 = Set<2, 1, 47, 31, 1434>;
using q2m49k35 = Set<2, 1, 49, 35, 1695>;
using q8m27k17 = Set<8, 1, 27, 17, 447>;
using q16m24k14 = Set<16, 1, 24, 14, 324>;
using q8m44k32 = Set<8, 2, 44, 32, 1388>;

namespace detail {

template <class... Sets>
struct SetList {};

using NamedSets =
    SetList<q2m38k30, q8m20k14, q2m34k24, q16m17k11, q2m32k18, q2m46k30, q8m30k18, q8m27k21,
            q16m23k17, q2m39k23, q16m21k11, q2m62k46, q8m37k25, q2m59k49, q2m47k31, q2m49k35,
            q8m27k17, q16m24k14, q8m44k32>;

}  // namespace detail

}  // namespace lgs

#endif
