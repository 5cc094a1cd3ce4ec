//! The library's public keys are those that textbook elimination gives.

use lgs::{
    Params,
    internals::{Element, Field},
};
use testkit::{
    model::{KeyDomain, SecretCode, Xof},
    oracle::Key,
};

#[test]
fn small_sets() {
    for tuple in ["2,1,13,4,45", "2,2,13,4,41", "4,3,14,2,9", "8,1,7,3,20", "16,2,11,3,25"] {
        let (params, seed): (Params, _) = (tuple.parse().unwrap(), Xof::new(tuple).seed());
        let (key, field) = (Key::new(&params, seed), Field::of(&params));
        let limbs = |elements: &[Element]| elements.iter().map(|element| element.0).collect();
        let secret = SecretCode {
            multiply: &|a, b| field.mul(Element(a), Element(b)).0,
            omega: field.embed(2 % params.q() as u8).0,
            basis: limbs(&key.parts.basis),
            h: limbs(&key.parts.h),
            mu: limbs(&key.parts.mu),
        };
        let expected = secret.public_key(&params, KeyDomain::Kem, &seed);
        assert_eq!(key.code.public_key(), expected, "{tuple}");
    }
}
