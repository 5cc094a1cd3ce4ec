//! Each study's results as rows. The command prints these, and the Python package returns them.

mod estimates;
mod studies;
mod table;

pub use estimates::{attacks, estimates, search};
pub use studies::{audit, audit_tests, experiment, reach};
pub use table::{Table, rounded};
