//! Algorithms 1 to 6, alone and against the library.

use lgs::{Ciphertext, Kem, McEliece, Niederreiter, Params, SchemeId};
use lgs_analysis::{
    Job, Rng,
    algebra::{Matrix, fold, unfold},
    attack::PublicCode,
    codes::MatrixCode,
    schemes::{self, SecretKey, mceliece, niederreiter},
    seeded,
    study::StudyKey,
};

use crate::{set, study_set};

/// Each field, each `δ` up to 3, `c` above `m`, and three of the paper's sets.
fn sets() -> impl Iterator<Item = Params> {
    let custom = ["2,1,7,3,19", "4,2,9,5,33", "8,3,10,4,17", "16,1,6,2,5", "2,2,20,8,150"];
    custom.into_iter().chain(["q2m32k18", "q16m17k11", "q8m30k18"]).map(set)
}

fn pack(params: &Params, symbols: &[u8]) -> Vec<u8> {
    Matrix::row_vector(params.q(), symbols).pack()
}

fn low_rank_word(params: &Params, rank: usize, rng: &mut Rng) -> Vec<u8> {
    unfold(&Matrix::random_of_rank(params.q(), params.m(), params.m(), rank, rng))
}

/// The `P` that the library's `c` random checks select from the paper's `G_λ^vec`. Only those
/// checks, the last rows of `H`, are taken from the library's key.
fn selection(public: &PublicCode, secret: &SecretKey) -> Matrix {
    let (params, h) = (public.params(), public.niederreiter_key().parity_check);
    let random_checks = h.block(params.r() - params.c()..params.r(), 0..h.columns());
    (&random_checks * &secret.parent.code().expanded_generator(&secret.basis).transpose()).kernel()
}

#[test]
fn mceliece_decrypts_what_it_encrypts() {
    for params in sets() {
        let rng = &mut seeded(1);
        let (public, secret) = mceliece::generate(&params, rng);
        assert_eq!((public.words.len(), public.t), (params.k_prime(), params.t()));
        let message = Matrix::random(params.q(), 1, params.k_prime(), rng).row(0);
        let ciphertext = mceliece::encrypt(&public, &message, rng);
        assert_eq!(mceliece::decrypt(&public, &secret, &ciphertext), Some(message));
    }
}

#[test]
fn niederreiter_decrypts_what_it_encrypts() {
    for params in sets() {
        let rng = &mut seeded(2);
        let (public, secret) = niederreiter::generate(&params, rng);
        for rank in [0, params.t()] {
            let word = low_rank_word(&params, rank, rng);
            let syndrome = niederreiter::encrypt(&public, &word).unwrap();
            assert_eq!(syndrome.len(), params.r());
            assert_eq!(niederreiter::decrypt(&public, &secret, &syndrome), Some(word));
        }
        assert!(
            niederreiter::encrypt(&public, &low_rank_word(&params, params.t() + 1, rng)).is_err()
        );
    }
}

#[test]
fn both_schemes_work_over_every_field_and_at_shorter_lengths() {
    for q in (2..=256).filter(|&q| lgs_analysis::algebra::BaseField::new(q).is_ok()) {
        let (set, rng) =
            (study_set(&format!("{q},{},9,3,22,n={}", 1 + q % 2, 7 + q % 3)), &mut seeded(1));
        let (secret, p) = schemes::choose(set, rng);
        let message = Matrix::random(q, 1, 22, rng).row(0);
        let public = mceliece::PublicKey::derive(&secret, &p);
        let ciphertext = mceliece::encrypt(&public, &message, rng);
        assert_eq!(
            mceliece::decrypt(&public, &secret, &ciphertext).as_ref(),
            Some(&message),
            "{set}"
        );

        let key = StudyKey::generate(set, 1, &Job::default()).unwrap();
        let (public, error) =
            (niederreiter::PublicKey::derive(&secret, &p), key.random_error(set.t(), rng));
        let syndrome = niederreiter::encrypt(&public, &error).unwrap();
        assert_eq!(
            niederreiter::decrypt(&public, &secret, &syndrome).as_ref(),
            Some(&error),
            "{set}"
        );

        assert_eq!(
            (key.parity_check(), key.syndrome(&error)),
            (&public.parity_check, syndrome.clone())
        );
        assert_eq!(key.decode_syndrome(&syndrome).as_ref(), Some(&error), "{set}");
        assert_eq!(key.decode(&key.encode(&message, &error)), Some((message, error)), "{set}");
        assert_eq!(key.decode_syndrome(&key.syndrome(&key.random_error(set.t() + 1, rng))), None);
    }
}

#[test]
fn the_library_has_the_same_mceliece_code_and_plaintexts() {
    for params in sets() {
        let (q, m, rng) = (params.q(), params.m(), &mut seeded(3));
        let (fast_public, fast_secret) = lgs::generate::<McEliece, _>(&params, rng).unwrap();
        let fast = PublicCode::from_key(&params, fast_public.as_bytes()).unwrap();
        let secret =
            SecretKey::from_seed(&params, SchemeId::McEliece, fast_secret.as_bytes()).unwrap();
        let mut public = mceliece::PublicKey::derive(&secret, &selection(&fast, &secret));
        assert_eq!(MatrixCode::from_words(q, m, m, &public.words), *fast.code());

        // Algorithm 1 leaves the basis open. The library's is the one whose tails are unit vectors.
        let words = Matrix::from_rows(q, m * m, public.words.iter().map(unfold));
        let words = words.block(0..words.rows(), params.r()..m * m).solve(&words).unwrap();
        public.words = (0..words.rows()).map(|i| fold(q, m, &words.row(i))).collect();

        let message = Matrix::random(q, 1, params.k_prime(), rng).row(0);
        let ours = pack(&params, &unfold(&mceliece::encrypt(&public, &message, rng)));
        let decrypted = fast_secret.decrypt(&Ciphertext::from_bytes(&params, &ours).unwrap());
        assert_eq!(decrypted.unwrap().as_bytes(), pack(&params, &message));

        let theirs = fast_public.encrypt(&pack(&params, &message), rng).unwrap();
        let theirs = Matrix::unpack(q, m, m, theirs.as_bytes()).transpose();
        assert_eq!(mceliece::decrypt(&public, &secret, &theirs), Some(message));
    }
}

#[test]
fn the_library_has_the_same_niederreiter_key_ciphertexts_and_plaintexts() {
    for params in sets() {
        let (r, rng) = (params.r(), &mut seeded(4));
        let (fast_public, fast_secret) = lgs::generate::<Niederreiter, _>(&params, rng).unwrap();
        let fast = PublicCode::from_key(&params, fast_public.as_bytes()).unwrap();
        let secret = SecretKey::from_seed(&params, SchemeId::Niederreiter, fast_secret.as_bytes());
        let secret = secret.unwrap();
        let public = niederreiter::PublicKey::derive(&secret, &selection(&fast, &secret));
        let t = public.parity_check.block(0..r, r..r + params.k_prime());
        assert_eq!(t.pack(), fast_public.as_bytes());

        let word = low_rank_word(&params, params.t(), rng);
        let ours = niederreiter::encrypt(&public, &word).unwrap();
        let theirs = fast_public.encrypt(&pack(&params, &word)).unwrap();
        assert_eq!(theirs.as_bytes(), pack(&params, &ours));
        assert_eq!(fast_secret.decrypt(&theirs).unwrap().as_bytes(), pack(&params, &word));
        assert_eq!(niederreiter::decrypt(&public, &secret, &ours), Some(word));
    }
}

#[test]
fn decapsulation_needs_the_right_key_and_ciphertext() {
    let (params, rng) = (set("q16m17k11"), &mut seeded(5));
    let (public, seed) = lgs::generate::<Kem, _>(&params, rng).unwrap();
    let code = PublicCode::from_key(&params, public.as_bytes()).unwrap();
    let secret = SecretKey::from_seed(&params, SchemeId::Kem, seed.as_bytes()).unwrap();
    let (ciphertext, sent) = public.encapsulate(rng).unwrap();
    let mut bytes = ciphertext.as_bytes().to_vec();
    assert_eq!(code.decapsulate(&secret, &bytes), Some(*sent.as_bytes()));
    assert_eq!(code.decapsulate(&SecretKey::random(params, rng), &bytes), None);
    assert_eq!(code.decapsulate(&secret, &bytes[1..]), None);
    bytes[0] ^= 1;
    assert_eq!(code.decapsulate(&secret, &bytes), None);
}
