use std::collections::{HashMap, HashSet};

use super::*;
use crate::{
    Error,
    internals::shared_secret,
    ops::{PreparedSecret, SecretRef},
};

fn decrypt(key: SecretRef, ct: &[u8]) -> Result<Vec<u8>, Error> {
    let mut word = vec![0; key.params().word_bytes()];
    ops::niederreiter_decrypt(key, ct, &mut word).map(|()| word)
}

fn matrix_t(params: &Params, scheme: SchemeId, seed: &[u8; 32]) -> Vec<u8> {
    let key = public_key(Backend::active(), params, scheme, seed);
    model::unpack(params.e(), &key, params.r() * params.k_prime())
}

#[test]
fn every_rank_up_to_t_decodes_and_only_t_is_accepted() {
    let mut random = Random::new(2);
    let custom = sets(&["4,3,21,8,120", "2,1,65,40,2500", "16,2,50,42,2090", "2,4,40,15,20"]);
    for params in Params::all().iter().chain(&custom) {
        let seed = random.seed();
        let [bare, kem] =
            [SchemeId::Niederreiter, SchemeId::Kem].map(|id| matrix_t(params, id, &seed));
        for rank in 0..=params.t() + 1 {
            let word = model::word_of_rank(params, rank, &mut random);
            let packed = model::pack(params.e(), &word);
            let [bare_ct, kem_ct] = [&bare, &kem].map(|t| model::syndrome(params, t, &word));
            for backend in Backend::available() {
                let key = |scheme| SecretRef::seed(backend, params, scheme, &seed);
                let expected =
                    if rank <= params.t() { Ok(packed.clone()) } else { Err(Error::Decryption) };
                let context = std::format!("{params}, rank {rank}, {backend:?}");
                assert_eq!(decrypt(key(SchemeId::Niederreiter), &bare_ct), expected, "{context}");

                let mut secret = [0; 32];
                ops::decapsulate(key(SchemeId::Kem), &kem_ct, &mut secret).unwrap();
                let accepted = secret == shared_secret(params, &packed, &kem_ct).unwrap();
                assert_eq!(accepted, rank == params.t(), "{context}");
            }
        }
    }
}

/// Every word of rank at most `t`.
fn ball(params: &Params) -> HashSet<Vec<u8>> {
    let (e, m) = (params.e(), params.m());
    let vectors: Vec<_> =
        (0..1u32 << (e * m)).map(|n| model::unpack(e, &n.to_le_bytes(), m)).collect();
    let mut ball = HashSet::from([vec![0; m * m]]);
    for _ in 0..params.t() {
        for centre in ball.clone() {
            for (u, v) in vectors.iter().flat_map(|u| vectors.iter().map(move |v| (u, v))) {
                let mut word = centre.clone();
                model::add_outer(params, &mut word, u, v);
                ball.insert(word);
            }
        }
    }
    ball
}

#[test]
fn decoder_equals_exhaustive_search_on_every_syndrome() {
    let mut random = Random::new(3);
    for params in sets(&["2,1,3,1,2", "2,1,4,2,5", "2,1,5,2,9", "4,1,3,1,2", "2,1,6,4,23"]) {
        let seed = random.seed();
        let t = matrix_t(&params, SchemeId::Niederreiter, &seed);
        let table: HashMap<_, _> = (ball(&params).iter())
            .map(|word| (model::syndrome(&params, &t, word), model::pack(params.e(), word)))
            .collect();
        for backend in Backend::available() {
            let key = PreparedSecret::new(backend, &params, SchemeId::Niederreiter, &seed).unwrap();
            for syndrome in 0..1u32 << (params.r() * params.e()) {
                let ct = &syndrome.to_le_bytes()[..params.syndrome_bytes()];
                let expected = table.get(ct).cloned().ok_or(Error::Decryption);
                assert_eq!(decrypt(key.view(), ct), expected, "{params}, {ct:?}, {backend:?}");
            }
        }
    }
}
