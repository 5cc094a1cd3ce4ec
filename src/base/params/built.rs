//! The sets that this build has. With `LGS_SETS` it has those alone, and only the code they need.

use super::{Params, table::NAMED_SETS};

/// From the build script: a bit for each row of the table, or zero for every set.
const CHOSEN: u32 = match u32::from_str_radix(env!("LGS_CHOSEN_SETS"), 10) {
    Ok(chosen) => chosen,
    Err(_) => panic!("the build script writes a number"),
};

/// Whether the build has all named sets, and custom ones too.
pub(crate) const HAS_EVERY_SET: bool = CHOSEN == 0;

/// Whether the build has none but the five smallest sets, the table's first. Their working memory
/// always fits on the stack.
pub(crate) const HAS_SMALL_SETS_ONLY: bool = !HAS_EVERY_SET && CHOSEN < 1 << 5;

const COUNT: usize = if HAS_EVERY_SET { NAMED_SETS.len() } else { CHOSEN.count_ones() as usize };

const SETS: [Params; COUNT] = {
    let (mut sets, mut row) = ([Params::from_table(0); COUNT], 0);
    while row < NAMED_SETS.len() {
        if HAS_EVERY_SET || CHOSEN >> row & 1 == 1 {
            sets[place_of(row)] = Params::from_table(row);
        }
        row += 1;
    }
    sets
};

pub(crate) static NAMED: [Params; COUNT] = SETS;

/// Where a row of the table is in [`NAMED`].
pub(crate) const fn place_of(row: usize) -> usize {
    if HAS_EVERY_SET { row } else { (CHOSEN % (1 << row)).count_ones() as usize }
}

/// Bit `w` tells whether a set's elements have `w` limbs, and bit `8 + e` whether its symbols have
/// `e` bits.
const NEEDS: u32 = {
    let (mut needs, mut place) = (if HAS_EVERY_SET { u32::MAX } else { 0 }, 0);
    while place < COUNT {
        needs |= 1 << SETS[place].field.limbs() | 1 << (8 + SETS[place].e());
        place += 1;
    }
    needs
};

/// Whether the build needs the code for elements of this many limbs.
pub(crate) const fn has_limbs(limbs: usize) -> bool {
    NEEDS >> limbs & 1 == 1
}

/// Whether the build needs the code for `q = 2^e`.
pub(crate) const fn has_symbol_bits(e: usize) -> bool {
    NEEDS >> (8 + e) & 1 == 1
}
