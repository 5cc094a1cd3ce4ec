//! The three schemes, and their place in a set's full name, such as `LGS-KEM-q2m38k30`.

/// The scheme that a key belongs to. One seed gives each scheme a different key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SchemeId {
    /// The KEM.
    Kem,
    /// LGS-McEliece.
    McEliece,
    /// Bare LGS-Niederreiter.
    Niederreiter,
}

impl SchemeId {
    pub(crate) const ALL: [Self; 3] = [Self::Kem, Self::McEliece, Self::Niederreiter];

    /// What stands before a set in its full name.
    pub const fn prefix(self) -> &'static str {
        match self {
            Self::Kem => "LGS-KEM-",
            Self::McEliece => "LGS-McEliece-",
            Self::Niederreiter => "LGS-Niederreiter-",
        }
    }
}

/// The scheme that `name` starts with, in any letter case, and the rest.
pub fn split_scheme(name: &str) -> (Option<SchemeId>, &str) {
    let split = |scheme: SchemeId| {
        let (start, rest) = name.split_at_checked(scheme.prefix().len())?;
        start.eq_ignore_ascii_case(scheme.prefix()).then_some((Some(scheme), rest))
    };
    SchemeId::ALL.into_iter().find_map(split).unwrap_or((None, name))
}
