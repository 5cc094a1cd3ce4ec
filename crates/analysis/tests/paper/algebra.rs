//! Section II-A, and the `q`-polynomials of section III-B.

use lgs_analysis::{
    algebra::{Basis, Element, Field, Matrix, QPoly, fold, rank_weight, unfold},
    codes::MatrixCode,
    seeded,
};

use crate::for_instances;

fn trace(matrix: &Matrix) -> u8 {
    (0..matrix.rows()).fold(0, |sum, i| matrix.field().plus(sum, matrix.get(i, i)))
}

#[test]
fn expansion_gives_the_coordinates() {
    for_instances(9, |it| {
        let (field, x) = (it.field, it.field.random(&mut it.rng));
        let terms = it.basis.expand(x).into_iter().zip(it.basis.elements());
        assert_eq!(
            terms.fold(Element::ZERO, |sum, (s, &b)| field.plus(sum, field.mul(field.embed(s), b))),
            x
        );
    });
}

#[test]
fn expansion_works_in_the_largest_fields() {
    for (q, m) in [(2, 128), (4, 128), (8, 85), (16, 64), (16, 65), (3, 128), (256, 128)] {
        let (field, rng) = (Field::new(q, m).unwrap(), &mut seeded(1));
        let (basis, x) = (Basis::random(field, rng), field.random_vector(3, rng));
        assert_eq!(basis.contract_vector(&basis.expand_vector(&x)), x);
    }
}

#[test]
fn fold_and_unfold_join_the_two_expansions() {
    for_instances(7, |it| {
        let x = it.field.random_vector(it.n, &mut it.rng);
        let (vector, matrix) = (it.basis.expand_vector(&x), it.basis.expand_matrix(&x));
        assert_eq!(fold(it.q, it.m, &vector), matrix);
        assert_eq!(unfold(&matrix), vector);
        assert_eq!(it.basis.contract_matrix(&matrix), x);
    });
}

#[test]
fn rank_weight_is_the_rank_of_the_expansion() {
    for_instances(7, |it| {
        let rank = it.pick(0, it.n);
        let matrix = Matrix::random_of_rank(it.q, it.m, it.n, rank, &mut it.rng);
        assert_eq!(matrix.rank(), rank);
        assert_eq!(rank_weight(it.field, &it.basis.contract_matrix(&matrix)), rank);
    });
}

#[test]
fn the_trace_product_is_the_dot_product_of_unfoldings() {
    for_instances(6, |it| {
        let [a, b] = [(); 2].map(|()| Matrix::random(it.q, it.m, it.n, &mut it.rng));
        let [x, y] = [&a, &b].map(|matrix| Matrix::row_vector(it.q, &unfold(matrix)));
        assert_eq!((&x * &y.transpose()).get(0, 0), trace(&(&a * &b.transpose())));
    });
}

#[test]
fn the_dual_of_a_matrix_code_is_orthogonal_under_the_trace() {
    for_instances(4, |it| {
        let dimension = it.pick(0, it.m * it.n);
        let code = MatrixCode::random(it.q, it.m, it.n, dimension, &mut it.rng).unwrap();
        assert_eq!(code.dual().dimension(), it.m * it.n - dimension);
        for (a, b) in itertools::iproduct!(code.words(), code.dual().words()) {
            assert_eq!(trace(&(&a * &b.transpose())), 0);
        }
    });
}

#[test]
fn a_subspace_has_one_vanishing_polynomial_of_its_degree() {
    for_instances(8, |it| {
        let space = it.some_subspace(1, it.m - 1);
        let (p, s) = (QPoly::vanishing_on(&space), space.dimension());
        assert_eq!(p.degree(), Some(s));
        let roots = it.basis.kernel_of(|x| p.evaluate(x));
        assert_eq!(roots.dimension(), s);
        assert!(roots.basis().iter().all(|&root| space.contains(root)));

        let values = space.basis().iter().map(|&v| it.field.moore(&[v], s + 1).concat());
        assert_eq!(it.field.kernel(values.collect(), s + 1), [p.coefficients()]);
    });
}

#[test]
fn its_cofactor_commutes_with_it() {
    for_instances(8, |it| {
        let (space, scalar) = (it.some_subspace(1, it.m - 1), it.subspace(1).basis()[0]);
        let p = QPoly::monomial(it.field, scalar, 0).compose(&QPoly::vanishing_on(&space));
        let (q, rest) = QPoly::of_field(it.field).divide_right(&p);
        assert_eq!((q.degree(), rest.degree()), (Some(it.m - space.dimension()), None));
        assert_eq!(q.compose(&p), QPoly::of_field(it.field));
        assert_eq!(p.compose(&q), QPoly::of_field(it.field));
    });
}

#[test]
fn division_undoes_composition_on_each_side() {
    for_instances(6, |it| {
        let [a, rest] = [9, 2].map(|bound| QPoly::random(it.field, bound, &mut it.rng));
        let b = &QPoly::monomial(it.field, it.subspace(1).basis()[0], 2) + &rest;
        let x = it.field.random(&mut it.rng);
        assert_eq!(a.compose(&b).evaluate(x), a.evaluate(b.evaluate(x)));
        assert_eq!((&a.compose(&b) + &rest).divide_right(&b), (a.clone(), rest.clone()));
        assert_eq!((&b.compose(&a) + &rest).divide_left(&b), (a, rest));
    });
}

#[test]
fn a_multiplication_gives_a_basis_exactly_if_it_generates_the_field() {
    for_instances(6, |it| {
        let (field, alpha) = (it.field, it.field.random(&mut it.rng));
        let map = it.basis.matrix_of(|x| field.mul(alpha, x));
        let found = Basis::from_multiplication(field, &map, &mut it.rng);
        assert_eq!(found.is_some(), (1..it.m).all(|i| field.frobenius(alpha, i) != alpha));
        if let Some(basis) = found {
            let conjugate = |i| basis.matrix_of(|x| field.mul(field.frobenius(alpha, i), x));
            assert!((0..it.m).any(|i| conjugate(i) == map));
        }
        let shift = Matrix::from_fn(it.q, it.m, it.m, |i, j| u8::from(i == (j + 1) % it.m));
        assert!(Basis::from_multiplication(field, &shift, &mut it.rng).is_none());
    });
}
