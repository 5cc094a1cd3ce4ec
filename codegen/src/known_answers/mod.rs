//! The files of `kat/`, as the library computes them. One that exists is never written again: the
//! tests hold the library to it.

use std::path::PathBuf;

use anyhow::Result;
use base16ct::upper::encode_string as hex;
use lgs::{
    Ciphertext, Kem, McEliece, Niederreiter, Params, PublicKey, Scheme, SchemeId, SecretKey,
    hazmat::{self, Element, FieldSpec},
};
use lgs_kat::{Digests, Drbg, seeds};
use model::{Code, Word, Xof, oracle::symbol_bits, rejected_secret};
use sha2::{Digest, Sha256};
use support::workspace_root;

use crate::sets::Files;

mod supercop;
#[cfg(test)]
mod tests;

/// The fields that follow `set`.
type Record = Vec<(&'static str, String)>;
type Compute = fn(&Params) -> Result<Vec<Record>>;

fn all_sets() -> impl Iterator<Item = Params> {
    Params::all().iter().copied().chain(["4,2,9,5,33".parse().expect("the tuple is valid")])
}

/// The path of each of a set's files, and what computes its records.
fn files_of(params: &Params) -> impl Iterator<Item = (PathBuf, Compute)> + use<> {
    let files: [(_, Compute, _); _] = [
        ("kem", kem, true),
        ("mceliece", mceliece, true),
        ("niederreiter", niederreiter, params.name().is_none()),
        ("sealed", sealed, params.name().is_none() || *params == Params::default()),
        ("rejections", rejections, true),
        ("steps", steps, true),
        ("digests", digests, true),
        ("supercop", supercop, params.name().is_some()),
    ];
    let folder = params.name().unwrap_or("custom");
    let files = files.into_iter().filter(|&(.., is_there)| is_there);
    files.map(move |(name, compute, _)| (format!("kat/{folder}/{name}.txt").into(), compute))
}

fn text(params: &Params, records: &[Record]) -> String {
    let line = |(name, value): &(&str, String)| format!("{name} = {value}\n");
    let record =
        |fields: &Record| format!("set = {params}\n{}", String::from_iter(fields.iter().map(line)));
    records.iter().map(record).collect::<Vec<_>>().join("\n")
}

pub fn missing() -> Result<Files> {
    let mut files = Files::new();
    for params in all_sets() {
        for (path, compute) in files_of(&params) {
            if !workspace_root().join(&path).exists() {
                files.insert(path, text(&params, &compute(&params)?));
            }
        }
    }
    Ok(files)
}

/// Record 0 of a response file, once its key is drawn.
struct FirstRecord<S: Scheme> {
    drbg: Drbg,
    secret: SecretKey<S>,
    public: PublicKey<S>,
    fields: Record,
}

impl<S: Scheme> FirstRecord<S> {
    fn of(params: &Params) -> Result<Self> {
        let seed = seeds().next().expect("there are 100");
        let mut drbg = Drbg::new(&seed);
        let secret = SecretKey::from_bytes(params, &drbg.array::<32>())?;
        let public = secret.public_key()?;
        let fields = vec![
            ("seed", hex(&seed)),
            ("sk", hex(secret.as_bytes())),
            ("pk_sha256", hex(&Sha256::digest(public.as_bytes()))),
            ("pk_start", hex(&public.as_bytes()[..params.public_key_bytes().min(32)])),
        ];
        Ok(Self { drbg, secret, public, fields })
    }
}

fn kem(params: &Params) -> Result<Vec<Record>> {
    let FirstRecord { mut drbg, public, mut fields, .. } = FirstRecord::<Kem>::of(params)?;
    let coins = drbg.array();
    let (ct, ss) = public.encapsulate_derand(&coins)?;
    fields.extend([("coins", hex(&coins)), ("ct", hex(ct.as_bytes())), ("ss", hex(ss.as_bytes()))]);
    Ok(vec![fields])
}

fn mceliece(params: &Params) -> Result<Vec<Record>> {
    let FirstRecord { mut drbg, public, mut fields, .. } = FirstRecord::<McEliece>::of(params)?;
    let mut message = vec![0; params.message_bytes()];
    drbg.fill(&mut message);
    lgs_kat::clear_message_padding(params, &mut message);
    let coins = drbg.array();
    let ct = public.encrypt_derand(&message, &coins)?;
    fields.extend([("msg", hex(&message)), ("coins", hex(&coins)), ("ct", hex(ct.as_bytes()))]);
    Ok(vec![fields])
}

fn niederreiter(params: &Params) -> Result<Vec<Record>> {
    Ok(vec![FirstRecord::<Niederreiter>::of(params)?.fields.split_off(1)])
}

fn sealed(params: &Params) -> Result<Vec<Record>> {
    let FirstRecord { mut drbg, secret, public, .. } = FirstRecord::<Kem>::of(params)?;
    let coins = drbg.array();
    let record = |length: usize| {
        let message: Vec<_> = (0..length).map(|index| (index % 251) as u8).collect();
        let sealed = public.seal_derand(&message, &coins)?;
        Ok(vec![
            ("sk", hex(secret.as_bytes())),
            ("coins", hex(&coins)),
            ("length", length.to_string()),
            ("sealed_length", sealed.len().to_string()),
            ("end", hex(&sealed[sealed.len() - 16..])),
            ("sha256", hex(&Sha256::digest(&sealed))),
        ])
    };
    [0, 1, 65535, 65536, 65537, 131072, 200000].into_iter().map(record).collect()
}

fn rejections(params: &Params) -> Result<Vec<Record>> {
    let FirstRecord { mut drbg, secret, public, .. } = FirstRecord::<Kem>::of(params)?;
    let (honest, bits) =
        (public.encapsulate_derand(&drbg.array())?.0, params.r() * symbol_bits(params));
    let flipped = |bit: usize| {
        let mut ct = honest.as_bytes().to_vec();
        *ct.get_mut(bit / 8)? ^= 1 << (bit % 8);
        Some(ct)
    };
    let (code, t, mut xof) = (Code::new(params, public.as_bytes()), params.t(), Xof::new(&honest));
    let syndrome = |word: Word| Some(code.syndrome(&word));
    let cases = [
        ("flipped bit", flipped(0)),
        ("flipped last bit", flipped(bits - 1)),
        ("padding set", flipped(bits)),
        ("all zeros", syndrome(Word::zero(params))),
        ("rank t-1", syndrome(xof.word_of_rank(params, t - 1))),
        ("rank t+1", syndrome(xof.word_of_rank(params, t + 1))),
        ("diagonal of rank t+1", syndrome(Word::from_fn(params, |i, j| (i == j && i <= t).into()))),
    ];
    let z = hazmat::secret_parts(params, SchemeId::Kem, secret.as_bytes())?.z;
    let mut records = Vec::new();
    for (case, ct) in cases.into_iter().filter_map(|(case, ct)| Some((case, ct?))) {
        let ss = rejected_secret(params, &z, &ct);
        // In a tiny set, a case may happen to be a valid ciphertext.
        if *secret.decapsulate(&Ciphertext::from_bytes(params, &ct)?)?.as_bytes() == ss {
            let sk = hex(secret.as_bytes());
            records.push(vec![
                ("case", case.into()),
                ("sk", sk),
                ("ct", hex(&ct)),
                ("ss", hex(&ss)),
            ]);
        }
    }
    Ok(records)
}

fn steps(params: &Params) -> Result<Vec<Record>> {
    let integer = |limbs: &[u64]| {
        let digits: String = limbs.iter().rev().map(|limb| format!("{limb:016X}")).collect();
        digits.trim_start_matches('0').to_owned()
    };
    let integers =
        |list: &[Element]| Vec::from_iter(list.iter().map(|it| integer(&it.0))).join(" ");
    let FirstRecord { mut drbg, secret, .. } = FirstRecord::<Kem>::of(params)?;
    let (field, coins) = (FieldSpec::of(params), drbg.array());
    let parts = hazmat::secret_parts(params, SchemeId::Kem, secret.as_bytes())?;
    let mut modulus = [&field.tail()[..], &[0]].concat();
    modulus[field.degree() / 64] |= 1 << (field.degree() % 64);
    Ok(vec![vec![
        ("sk", hex(secret.as_bytes())),
        ("coins", hex(&coins)),
        ("modulus", integer(&modulus)),
        ("omega", integer(&field.omega())),
        ("z", hex(&parts.z)),
        ("B", integers(&parts.basis)),
        ("h", integers(&parts.h)),
        ("mu", integers(&parts.mu)),
        ("error", hex(&hazmat::error_word(params, &coins)?)),
    ]])
}

fn supercop(params: &Params) -> Result<Vec<Record>> {
    Ok(vec![supercop::checksums(params)?.iter().map(|(name, sum)| (*name, hex(sum))).collect()])
}

fn digests(params: &Params) -> Result<Vec<Record>> {
    let digests = Digests::of(params)?;
    Ok(vec![digests.named().into_iter().map(|(name, digest)| (name, hex(digest))).collect()])
}
