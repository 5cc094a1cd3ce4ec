//! Section II-B: Gabidulin and λ-Gabidulin codes.

use lgs_analysis::{
    algebra::{Basis, Element, Field, Matrix, rank_weight},
    codes::{Gabidulin, MatrixCode, VectorCode},
    seeded,
};

use crate::{all_matrices, for_instances};

#[test]
fn the_minimum_distance_is_n_minus_k_plus_one() {
    let mut enumerated = 0;
    for_instances(6, |it| {
        let code = it.gabidulin().code().expand(&it.basis);
        if let Some(messages) = all_matrices(it.q, 1, code.dimension()) {
            let rank = |x: Matrix| (&x * code.generator()).reshape(it.m).rank();
            assert_eq!(messages.skip(1).map(rank).min(), Some(it.n - it.k + 1));
            enumerated += 1;
        }
    });
    assert!(enumerated > 20);
}

#[test]
fn the_generator_matrix_and_evaluation_encode_alike() {
    for_instances(7, |it| {
        let (code, message) = (it.lambda_gabidulin(), it.field.random_vector(it.k, &mut it.rng));
        let mut sum = vec![Element::ZERO; it.n];
        for (row, &x) in code.generator().iter().zip(&message) {
            it.field.add_scaled(&mut sum, row, x);
        }
        assert_eq!(code.encode(&message), sum);
        assert_eq!(code.code().expand(&it.basis).dimension(), it.k * it.m);
    });
}

#[test]
fn a_constant_lambda_changes_nothing() {
    for_instances(7, |it| {
        let (plain, lambda) = (it.gabidulin(), vec![it.subspace(1).basis()[0]; it.n]);
        assert_eq!(plain.clone().with_lambda(lambda).unwrap().code(), plain.code());
    });
}

#[test]
fn the_dual_is_of_the_same_family() {
    for_instances(8, |it| {
        for code in [it.gabidulin(), it.lambda_gabidulin()] {
            let dual = code.dual();
            assert_eq!(dual.code(), code.code().dual());
            assert_eq!(rank_weight(it.field, dual.support()), it.n);
            assert_eq!(dual.dual().code(), code.code());
        }
    });
}

#[test]
fn decoding_corrects_every_rank_up_to_the_radius() {
    for_instances(13, |it| {
        let code = it.lambda_gabidulin();
        assert_eq!(code.radius(), (it.n - it.k) / 2 / code.delta());
        for rank in 0..=code.radius() {
            let message = it.field.random_vector(it.k, &mut it.rng);
            let error = Matrix::random_of_rank(it.q, it.m, it.n, rank, &mut it.rng);
            let received = &it.basis.expand_matrix(&code.encode(&message)) + &error;
            let decoded = code.decode(&it.basis.contract_matrix(&received)).unwrap();
            assert_eq!((decoded.message, it.basis.expand_matrix(&decoded.error)), (message, error));
        }
    });
}

#[test]
fn decoding_succeeds_on_exactly_the_words_near_the_code() {
    let (field, rng) = (Field::new(2, 4).unwrap(), &mut seeded(1));
    let (code, basis) =
        (Gabidulin::random(field, 3, 1, 1, rng).unwrap(), Basis::random(field, rng));
    let word = |bits: u16| basis.contract_matrix(&Matrix::unpack(2, 4, 3, &bits.to_le_bytes()));
    let errors: Vec<_> = (0..1 << 12).filter_map(|bits| code.decode(&word(bits))).collect();
    assert!(errors.iter().all(|decoded| rank_weight(field, &decoded.error) <= 1));
    assert_eq!(errors.len(), 16 * (1 + 15 * 7));
}

#[test]
fn only_gabidulin_codes_are_recognized() {
    for_instances(8, |it| {
        let code = it.gabidulin().code();
        assert_eq!(Gabidulin::recognize(&code).is_some(), it.k < it.n);
        if it.m == 8 {
            let rows = (0..4).map(|_| it.field.random_vector(8, &mut it.rng)).collect();
            assert!(Gabidulin::recognize(&VectorCode::span(it.field, 8, rows)).is_none());
        }
    });
}

#[test]
fn what_the_definitions_forbid_is_an_error() {
    let (field, rng, one) = (Field::new(4, 3).unwrap(), &mut seeded(1), Element::ONE);
    assert!(
        [(6, 5), (257, 5), (1, 5), (0, 5), (3, 1), (3, 129)]
            .iter()
            .all(|&(q, m)| Field::new(q, m).is_err())
    );
    assert!(Basis::new(field, &[one; 3]).is_err());
    assert!(Gabidulin::new(field, vec![one, field.embed(2)], 1).is_err());
    assert!(Gabidulin::new(field, vec![one], 1).unwrap().with_lambda(vec![Element::ZERO]).is_err());
    for (n, k, delta) in [(4, 2, 1), (3, 4, 1), (3, 1, 0), (3, 1, 4), (0, 0, 1)] {
        assert!(Gabidulin::random(field, n, k, delta, rng).is_err());
    }
    assert!(MatrixCode::random(4, 2, 2, 5, rng).is_err());
    assert!(MatrixCode::random(4, 2, 2, 3, rng).unwrap().random_subcode(4, rng).is_err());
}
