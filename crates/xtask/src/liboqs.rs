//! `cargo xtask liboqs`: the shared build of liboqs, for scripts.

use testkit::{Result, liboqs};

pub fn run() -> Result<()> {
    println!("{}", liboqs()?.build.display());
    Ok(())
}
