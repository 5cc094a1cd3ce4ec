//! The library reproduces every file in `kat/`.

use std::{collections::BTreeMap, fs, path::PathBuf};

use base16ct::upper::{decode_vec, encode_string as hex};
use lgs::{
    Ciphertext, Kem, McEliece, Niederreiter, Params, PublicKey, Scheme, SecretKey,
    internals::{self, Element, FieldSpec, ops::SchemeId},
};
use lgs_kat::{Digests, Drbg, clear_message_padding, seeds};
use sha2::{Digest, Sha256};

type Record = BTreeMap<String, String>;

const CUSTOM_SET: &str = "4,2,9,5,33";

fn all_sets() -> impl Iterator<Item = Params> {
    Params::all().iter().copied().chain([CUSTOM_SET.parse().unwrap()])
}

fn folder(params: &Params) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "../../kat", params.name().unwrap_or("custom")].iter().collect()
}

fn records(params: &Params, file: &str) -> Vec<Record> {
    let text = fs::read_to_string(folder(params).join(file)).unwrap();
    let field = |line: &str| line.split_once(" = ").map(|(a, b)| (a.into(), b.into())).unwrap();
    text.split("\n\n").map(|record| record.lines().map(field).collect()).collect()
}

/// Checks that `file` is one record, of `set` and exactly these fields.
fn assert_file<'a>(
    params: &Params,
    file: &str,
    fields: impl IntoIterator<Item = (&'a str, String)>,
) {
    let fields = fields.into_iter().chain([("set", params.to_string())]);
    let computed: Record = fields.map(|(name, value)| (name.into(), value)).collect();
    assert_eq!(records(params, file), [computed], "{params}: {file}");
}

/// The generator of record 0, and the key that its first request gives.
fn first_key<S: Scheme>(params: &Params) -> (Drbg, SecretKey<S>) {
    let mut drbg = Drbg::new(&seeds().next().unwrap());
    let secret = SecretKey::from_bytes(params, &drbg.array::<32>()).unwrap();
    (drbg, secret)
}

fn key_fields<S: Scheme>(secret: &SecretKey<S>) -> (PublicKey<S>, Vec<(&'static str, String)>) {
    let public = secret.public_key().unwrap();
    let fields = vec![
        ("sk", hex(secret.as_bytes())),
        ("pk_sha256", hex(&Sha256::digest(public.as_bytes()))),
        ("pk_start", hex(&public.as_bytes()[..32])),
    ];
    (public, fields)
}

fn seed_field() -> (&'static str, String) {
    ("seed", hex(&seeds().next().unwrap()))
}

#[test]
fn kem() {
    for params in all_sets() {
        let (mut drbg, secret) = first_key::<Kem>(&params);
        let ((public, mut fields), coins) = (key_fields(&secret), drbg.array());
        let (ciphertext, shared) = public.encapsulate_derand(&coins).unwrap();
        fields.extend([seed_field(), ("coins", hex(&coins))]);
        fields.extend([("ct", hex(ciphertext.as_bytes())), ("ss", hex(shared.as_bytes()))]);
        assert_file(&params, "kem.txt", fields);
        assert_eq!(secret.decapsulate(&ciphertext), Ok(shared));
    }
}

#[test]
fn mceliece() {
    for params in all_sets() {
        let (mut drbg, secret) = first_key::<McEliece>(&params);
        let mut message = vec![0; params.message_bytes()];
        drbg.fill(&mut message);
        clear_message_padding(&params, &mut message);
        let ((public, mut fields), coins) = (key_fields(&secret), drbg.array());
        let ciphertext = public.encrypt_derand(&message, &coins).unwrap();
        fields.extend([seed_field(), ("coins", hex(&coins))]);
        fields.extend([("msg", hex(&message)), ("ct", hex(ciphertext.as_bytes()))]);
        assert_file(&params, "mceliece.txt", fields);
        assert_eq!(secret.decrypt(&ciphertext).unwrap().as_bytes(), message);
    }
}

#[test]
fn niederreiter() {
    let params = CUSTOM_SET.parse().unwrap();
    let (_, secret) = first_key::<Niederreiter>(&params);
    assert_file(&params, "niederreiter.txt", key_fields(&secret).1);
}

#[test]
fn rejections() {
    for params in all_sets() {
        let cases = records(&params, "rejections.txt");
        let has_padding = !(params.r() * params.q().ilog2() as usize).is_multiple_of(8);
        assert_eq!(cases.len(), 7 + usize::from(has_padding), "{params}");
        for case in cases {
            let bytes = |name: &str| decode_vec(&case[name]).unwrap();
            let secret = SecretKey::<Kem>::from_bytes(&params, &bytes("sk")).unwrap();
            let ciphertext = Ciphertext::from_bytes(&params, &bytes("ct")).unwrap();
            let plain = secret.decapsulate(&ciphertext).unwrap();
            assert_eq!(hex(plain.as_bytes()), case["ss"], "{params}: {}", case["case"]);
            assert_eq!(secret.prepare().unwrap().decapsulate(&ciphertext), Ok(plain));
        }
    }
}

fn integers(elements: &[Element]) -> String {
    let integer = |&Element([a, b, c, d]): &Element| {
        format!("{d:016X}{c:016X}{b:016X}{a:016X}").trim_start_matches('0').to_owned()
    };
    elements.iter().map(integer).collect::<Vec<_>>().join(" ")
}

fn modulus(field: &FieldSpec) -> Element {
    let mut modulus = Element(field.tail());
    modulus.0[field.degree() / 64] |= 1 << (field.degree() % 64);
    modulus
}

#[test]
fn steps() {
    for params in all_sets() {
        let (mut drbg, secret) = first_key::<Kem>(&params);
        let (field, coins) = (FieldSpec::of(&params), drbg.array());
        let parts = internals::secret_parts(&params, SchemeId::Kem, secret.as_bytes()).unwrap();
        let fields = [
            ("sk", hex(secret.as_bytes())),
            ("coins", hex(&coins)),
            ("modulus", integers(&[modulus(&field)])),
            ("omega", integers(&[Element(field.omega())])),
            ("z", hex(&parts.z)),
            ("B", integers(&parts.basis)),
            ("h", integers(&parts.h)),
            ("mu", integers(&parts.mu)),
            ("error", hex(&internals::error_word(&params, &coins).unwrap())),
        ];
        assert_file(&params, "steps.txt", fields);
    }
}

#[test]
fn digests() {
    for params in all_sets() {
        let digests = Digests::of(&params).unwrap();
        let fields = digests.named().map(|(name, digest)| (name, hex(digest)));
        assert_file(&params, "digests.txt", fields);
    }
}

#[test]
fn no_file_goes_unchecked_and_all_stay_small() {
    let entries = |path: PathBuf| fs::read_dir(path).unwrap().map(Result::unwrap);
    assert_eq!(entries(folder(&Params::all()[0]).join("..")).count(), all_sets().count());
    let mut bytes = 0;
    for params in all_sets() {
        let files = 5 + usize::from(params.name().is_none());
        assert_eq!(entries(folder(&params)).count(), files, "{params}");
        bytes += entries(folder(&params)).map(|file| file.metadata().unwrap().len()).sum::<u64>();
    }
    assert!(bytes < 3_000_000);
}
