//! The paper's Tables IV to VI: sizes beside other schemes. Other schemes' figures are the paper's.

use super::Tuple;

/// One scheme's sizes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sizes {
    /// The scheme.
    pub scheme: &'static str,
    /// The set, if the scheme is this one. Its sizes are then computed.
    pub set: Option<&'static str>,
    /// The public key, in thousands of bytes.
    pub public_key_kilobytes: f64,
    /// The ciphertext.
    pub ciphertext_bytes: u64,
}

/// One of the three tables.
#[derive(Clone, Copy, Debug)]
pub struct Comparison {
    /// The level that the paper claims for the table. **For its own sets the claim does not hold.**
    pub claimed_bits: u32,
    sets: [&'static str; 2],
    others: &'static [(&'static str, f64, u64)],
}

impl Comparison {
    /// The rows, in the paper's order.
    pub fn rows(&self) -> impl Iterator<Item = Sizes> {
        let own = self.sets.into_iter().map(|name| {
            let tuple: Tuple = name.parse().expect("the set is a named one");
            Sizes {
                scheme: "LGS-Niederreiter",
                set: Some(name),
                public_key_kilobytes: tuple.public_key_kilobytes(),
                ciphertext_bytes: tuple.ciphertext_bytes(),
            }
        });
        own.chain(self.others.iter().map(|&(scheme, public_key_kilobytes, ciphertext_bytes)| {
            Sizes { scheme, set: None, public_key_kilobytes, ciphertext_bytes }
        }))
    }
}

/// The tables for a claimed 128, 192 and 256 bits.
pub const COMPARISONS: [Comparison; 3] = [
    Comparison {
        claimed_bits: 128,
        sets: ["q2m38k30", "q16m17k11"],
        others: &[
            ("BESG", 11.30, 54),
            ("EGMC-Niederreiter", 97.82, 65),
            ("Classic McEliece", 261.12, 96),
            ("Loidreau, Modification I", 3.67, 105),
            ("RQC-Block-NH-MS-AG", 0.31, 1118),
            ("BIKE", 1.54, 1572),
            ("RQC-NH-MS-AG", 0.42, 2288),
            ("MinRankPKE", 14.70, 14158),
        ],
    },
    Comparison {
        claimed_bits: 192,
        sets: ["q8m27k21", "q16m23k17"],
        others: &[
            ("EGMC-Niederreiter", 267.80, 89),
            ("Classic McEliece", 524.16, 156),
            ("Loidreau, Modification I", 5.48, 457),
            ("RQC-Block-NH-MS-AG", 0.62, 2278),
            ("BIKE", 3.08, 3024),
            ("RQC-NH-MS-AG", 0.98, 3753),
            ("MinRankPKE", 35.37, 35365),
        ],
    },
    Comparison {
        claimed_bits: 256,
        sets: ["q2m59k49", "q8m27k17"],
        others: &[
            ("EGMC-Niederreiter", 274.29, 139),
            ("Classic McEliece", 1044.99, 208),
            ("BESG", 136.58, 265),
            ("Loidreau, Modification I", 8.70, 622),
            ("BIKE", 5.12, 5153),
            ("MinRankPKE", 62.89, 62700),
        ],
    },
];
