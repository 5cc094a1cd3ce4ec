//! The main file of a crate that depends on lgs.

use lgs::{Kem, Params};

fn main() -> Result<(), lgs::Error> {
    let rng = &mut getrandom::SysRng;
    let (public, secret) = lgs::generate::<Kem, _>(&Params::by_name("q8m20k14")?, rng)?;
    let (ciphertext, sent) = public.encapsulate(rng)?;
    assert_eq!(secret.decapsulate(&ciphertext)?, sent);
    println!("the shared secrets match");
    Ok(())
}
