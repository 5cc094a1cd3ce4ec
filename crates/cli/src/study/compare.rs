//! `lgs params --compare`.

use lgs_analysis::{
    estimate::{
        is_broken,
        published::{COMPARISONS, Comparison},
    },
    tables::{Table, rounded},
};

use crate::{failure::Result, table::Format, terminal::print_line};

pub fn run(format: Format) -> Result {
    if format.json {
        return format.print(&table(&COMPARISONS));
    }
    for comparison in COMPARISONS {
        format.print(&table(&[comparison]))?;
        print_line("")?;
    }
    print_line("The sizes are those in arXiv:2604.18282. Its sets are broken; no other is judged.")
}

fn table(comparisons: &[Comparison]) -> Table<6> {
    let mut table = Table::new(["claimed_bits", "scheme", "set", "pk_kB", "ct", "broken"]);
    for comparison in comparisons {
        for row in comparison.rows() {
            let set = row.set.and_then(|name| name.parse().ok());
            table.push([
                comparison.claimed_bits.into(),
                row.scheme.into(),
                row.set.into(),
                rounded(row.public_key_kilobytes, 2),
                row.ciphertext_bytes.into(),
                set.map(|set| is_broken(&set)).into(),
            ]);
        }
    }
    table
}
