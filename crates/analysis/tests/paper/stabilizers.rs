//! Section IV, and what sections V-A and VI-A draw from it.

use itertools::{Itertools, iproduct};
use lgs::{Error, Kem, SecretKey};
use lgs_analysis::{
    algebra::{Basis, Field, Matrix, Subspace},
    attack::{PublicCode, overbeck_dimension, overbeck_matrix},
    codes::{
        Gabidulin, MatrixCode, Side, VectorCode, generalized_subspace_subcode, subspace_subcode,
    },
    seeded,
};

use crate::{FIELDS, for_instances, set};

fn span(q: usize, size: usize, matrices: &[Matrix]) -> MatrixCode {
    let code = MatrixCode::from_words(q, size, size, matrices);
    assert_eq!(code.dimension(), matrices.len(), "a basis is independent");
    code
}

fn transposed(words: Vec<Matrix>) -> Vec<Matrix> {
    words.iter().map(Matrix::transpose).collect()
}

/// The kernels of the paper's `M_S` and `M_S'`.
fn literal_systems(code: &MatrixCode) -> [MatrixCode; 2] {
    let (q, m, checks) = (code.q(), code.m(), code.parity_check());
    let [mut stabilizer, mut annihilator] = [(); 2].map(|()| Matrix::zero(q, 0, m * m));
    for g in code.words() {
        let entry = |i: usize, j: usize| if i % m == j % m { g.get(j / m, i / m) } else { 0 };
        let kronecker = Matrix::from_fn(q, m * code.n(), m * m, entry);
        stabilizer.append(&(&checks * &kronecker));
        annihilator.append(&kronecker);
    }
    [stabilizer, annihilator].map(|system| MatrixCode::span(m, system.kernel()))
}

#[test]
fn the_algebras_are_the_kernels_of_the_papers_systems() {
    for_instances(5, |it| {
        let (q, m, n, dimension) = (it.q, it.m, it.n, it.pick(0, it.m * it.n));
        let random = MatrixCode::random(q, m, n, dimension, &mut it.rng).unwrap();
        let space = it.some_subspace(1, m);
        for code in [random, subspace_subcode(&it.gabidulin().code(), &space, &it.basis)] {
            let left = [code.stabilizer(Side::Left), code.annihilator(Side::Left)];
            let left = left.map(|basis| span(q, m, &basis));
            assert_eq!(left, literal_systems(&code));

            let right = [code.stabilizer(Side::Right), code.annihilator(Side::Right)];
            let right = right.map(|basis| span(q, n, &transposed(basis)));
            let flipped = MatrixCode::from_words(q, n, m, &transposed(code.words()));
            assert_eq!(right, literal_systems(&flipped));
            assert!(left[0].includes(&left[1]) && right[0].includes(&right[1]));
        }
    });
}

#[test]
fn a_random_code_has_trivial_algebras() {
    for (q, side) in iproduct!(FIELDS, [Side::Left, Side::Right]) {
        let code = MatrixCode::random(q, 7, 6, 20, &mut seeded(1)).unwrap();
        assert!(code.has_trivial_stabilizer(side) && code.annihilator(side).is_empty());
    }
}

#[test]
fn linearity_over_the_extension_shows_on_the_left() {
    for q in FIELDS {
        let (field, rng) = (Field::new(q, 7).unwrap(), &mut seeded(1));
        let rows = (0..3).map(|_| field.random_vector(6, rng)).collect();
        let code = VectorCode::span(field, 6, rows).expand(&Basis::random(field, rng));
        assert_eq!([Side::Left, Side::Right].map(|side| code.stabilizer(side).len()), [7, 1]);
    }
}

#[test]
fn a_subspace_subcode_keeps_the_field_on_the_right() {
    for_instances(6, |it| {
        it.lengthen();
        let (field, parent, space) = (it.field, it.gabidulin(), it.some_subspace(1, it.m - 1));
        let code = subspace_subcode(&parent.code(), &space, &it.basis);
        let stabilizer = span(it.q, it.m, &code.stabilizer(Side::Right));
        let support = Basis::new(field, parent.support()).unwrap();
        for &alpha in it.basis.elements() {
            assert!(stabilizer.contains(&support.matrix_of(|x| field.mul(alpha, x))));
        }
        assert!(stabilizer.dimension() >= it.m);
    });
}

fn assert_left_bounds(code: &MatrixCode, s: usize) {
    let bound = code.m() * (code.m() - s);
    assert!(code.annihilator(Side::Left).len() >= bound);
    assert!(code.stabilizer(Side::Left).len() > bound);
}

#[test]
fn any_code_within_a_subspace_has_a_large_left_annihilator() {
    for_instances(6, |it| {
        let (space, dimension) = (it.some_subspace(1, it.m - 1), it.pick(0, it.m * it.n));
        let everything = Gabidulin::random(it.field, it.n, it.n, 1, &mut it.rng).unwrap().code();
        let any = MatrixCode::random(it.q, it.m, it.n, dimension, &mut it.rng).unwrap();
        let code = any.intersection(&subspace_subcode(&everything, &space, &it.basis));
        assert_left_bounds(&code, space.dimension());
    });
}

#[test]
fn so_has_a_code_within_subspaces_that_span_less_than_the_field() {
    for_instances(6, |it| {
        let within = it.some_subspace(1, it.m - 1);
        let mut part = || (0..3).map(|_| within.random_member(&mut it.rng)).collect_vec();
        let mut parts = (0..it.n).map(|_| part()).collect_vec();
        parts[0].push(within.basis()[0]);
        let spaces = parts.iter().map(|part| Subspace::span(it.field, part)).collect_vec();
        let code = generalized_subspace_subcode(&it.lambda_gabidulin().code(), &spaces, &it.basis);
        assert_left_bounds(&code, Subspace::span(it.field, &parts.concat()).dimension());
    });
}

#[test]
fn counterexample_to_the_corollary_when_every_subspace_is_zero() {
    let (field, rng) = (Field::new(2, 2).unwrap(), &mut seeded(1));
    let parent = Gabidulin::random(field, 1, 1, 1, rng).unwrap().code();
    let code = subspace_subcode(&parent, &Subspace::span(field, &[]), &Basis::random(field, rng));
    assert_eq!(code.stabilizer(Side::Left).len(), 4, "the corollary asks for 5");
}

#[test]
fn checked_key_generation_refuses_exactly_the_keys_with_a_stabilizer() {
    let (params, mut refused) = (set("2,1,4,2,2"), 0);
    for seed in 0..200 {
        let secret = SecretKey::<Kem>::from_bytes(&params, &[seed; 32]).unwrap();
        let public =
            PublicCode::from_key(&params, secret.public_key().unwrap().as_bytes()).unwrap();
        let sizes = [Side::Left, Side::Right].map(|side| public.code().stabilizer(side).len());
        assert_eq!(
            secret.checked_public_key().err(),
            (sizes != [1, 1]).then_some(Error::Stabilizer)
        );
        refused += usize::from(sizes != [1, 1]);
    }
    assert!((1..200).contains(&refused));
}

#[test]
fn a_gabidulin_subcode_has_the_overbeck_like_property() {
    for_instances(8, |it| {
        let dimension = it.pick(1, it.k * it.m);
        let parent = it.gabidulin().code().expand(&it.basis);
        let code = parent.random_subcode(dimension, &mut it.rng).unwrap();
        let u = overbeck_matrix(&it.basis, it.n, it.k, &mut it.rng);
        assert!(it.k == it.n || overbeck_dimension(&code, &u) <= it.m * (it.n - 1));
    });
}

#[test]
fn other_codes_lack_the_overbeck_like_property() {
    let (field, rng) = (Field::new(16, 9).unwrap(), &mut seeded(1));
    let basis = Basis::random(field, rng);
    let u = overbeck_matrix(&basis, 8, 5, rng);
    for dimension in [20, 43] {
        let code = MatrixCode::random(16, 9, 8, dimension, rng).unwrap();
        assert_eq!(overbeck_dimension(&code, &u), 72.min(2 * dimension));
    }
    let scaled = Gabidulin::random(field, 8, 5, 2, rng).unwrap().code().expand(&basis);
    assert!(overbeck_dimension(&scaled.random_subcode(43, rng).unwrap(), &u) > 63);
}
