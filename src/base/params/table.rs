//! The paper's 19 sets, as plain data, so that the build script can read them too.

/// One row of the paper's tables.
pub(crate) struct NamedSet {
    pub name: &'static str,
    /// `[q, δ, m, k, k']`.
    pub tuple: [usize; 5],
    pub claimed_bits: u32,
    /// The modulus's middle exponents, and `ω`. A test derives both again, as for a custom set.
    pub field: (&'static [u8], [u64; 4]),
}

const fn set(
    name: &'static str,
    tuple: [usize; 5],
    claimed_bits: u32,
    taps: &'static [u8],
    omega: [u64; 4],
) -> NamedSet {
    NamedSet { name, tuple, claimed_bits, field: (taps, omega) }
}

#[rustfmt::skip]
pub(crate) const NAMED_SETS: [NamedSet; 19] = [
    set("q2m38k30", [2, 1, 38, 30, 1125], 131, &[6, 5, 1], [1, 0, 0, 0]),
    set("q8m20k14", [8, 1, 20, 14, 270], 135, &[1], [0x3f31b4da8dbe90b, 0, 0, 0]),
    set("q2m34k24", [2, 1, 34, 24, 800], 131, &[7], [1, 0, 0, 0]),
    set("q16m17k11", [16, 1, 17, 11, 183], 142, &[9], [0xb06352ed376ca1b6, 0xb, 0, 0]),
    set("q2m32k18", [2, 1, 32, 18, 564], 137, &[7, 3, 2], [1, 0, 0, 0]),
    set("q2m46k30", [2, 2, 46, 30, 1360], 132, &[1], [1, 0, 0, 0]),
    set("q8m30k18", [8, 2, 30, 18, 528], 145, &[27], [0x1200008041200040, 0x4820, 0, 0]),
    set("q8m27k21", [8, 1, 27, 21, 557], 199, &[4], [0x9c3f8e531e29d254, 0xf6e, 0, 0]),
    set("q16m23k17", [16, 1, 23, 17, 381], 213, &[21], [0x5842096858e93104, 0x62a0411, 0, 0]),
    set("q2m39k23", [2, 1, 39, 23, 880], 195, &[4], [1, 0, 0, 0]),
    set("q16m21k11", [16, 1, 21, 11, 221], 213, &[5], [0x9c2b0bb0311b877a, 0x24d61, 0, 0]),
    set("q2m62k46", [2, 2, 62, 46, 2822], 196, &[29], [1, 0, 0, 0]),
    set("q8m37k25", [8, 2, 37, 25, 910], 203, &[10], [0x37df45ae9dd58ba8, 0x8da4bbca9b3, 0, 0]),
    set("q2m59k49", [2, 1, 59, 49, 2881], 259, &[7, 4, 2], [1, 0, 0, 0]),
    set("q2m47k31", [2, 1, 47, 31, 1434], 260, &[5], [1, 0, 0, 0]),
    set("q2m49k35", [2, 1, 49, 35, 1695], 257, &[9], [1, 0, 0, 0]),
    set("q8m27k17", [8, 1, 27, 17, 447], 265, &[4], [0x9c3f8e531e29d254, 0xf6e, 0, 0]),
    set("q16m24k14", [16, 1, 24, 14, 324], 276, &[10, 9, 6], [0x812064c9ae0c6072, 0x8b120f44, 0, 0]),
    set("q8m44k32", [8, 2, 44, 32, 1388], 269, &[17], [0xd18ba923979dcbc9, 0xb8d5ccc5bd69bfc6, 6, 0]),
];
