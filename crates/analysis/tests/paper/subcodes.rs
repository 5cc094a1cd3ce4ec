//! Sections II-C, III and V-B: the families of subcodes.

use itertools::Itertools;
use lgs_analysis::{
    algebra::{Basis, Element, Field, Subspace},
    codes::{
        DimensionBounds, Gabidulin, MatrixCode, SubspaceEncoder, generalized_subspace_subcode,
        subspace_subcode,
    },
    seeded,
};

use crate::for_instances;

/// The binary polynomials with these bits.
fn elements(bits: impl IntoIterator<Item = u64>) -> Vec<Element> {
    bits.into_iter().map(|bits| lgs::hazmat::Element([bits, 0, 0, 0]).into()).collect()
}

#[test]
fn the_dual_of_an_intersection_is_the_sum_of_the_duals() {
    for_instances(5, |it| {
        let [a, b] = [(); 2].map(|()| {
            let dimension = it.pick(0, it.m * it.n);
            MatrixCode::random(it.q, it.m, it.n, dimension, &mut it.rng).unwrap()
        });
        let both = a.intersection(&b);
        assert!(a.includes(&both) && b.includes(&both));
        assert_eq!(both.dimension() + a.sum(&b).dimension(), a.dimension() + b.dimension());
        assert_eq!(both.dual(), a.dual().sum(&b.dual()));
    });
}

#[test]
fn a_subspace_below_the_distance_leaves_nothing() {
    for_instances(7, |it| {
        let (code, space) = (it.gabidulin().code(), it.some_subspace(0, it.n - it.k));
        assert_eq!(subspace_subcode(&code, &space, &it.basis).dimension(), 0);
    });
}

#[test]
fn unscaling_maps_a_subcode_onto_one_of_the_gabidulin_code() {
    for_instances(6, |it| {
        let (field, code) = (it.field, it.lambda_gabidulin());
        let mu = field.invert_each(code.lambda());
        let spaces = (0..it.n).map(|_| it.some_subspace(it.m - 2, it.m)).collect_vec();
        let unscale = |word| field.mul_each(&it.basis.contract_matrix(word), &mu);
        let words = generalized_subspace_subcode(&code.code(), &spaces, &it.basis).words();
        let images = words.iter().map(|word| it.basis.expand_matrix(&unscale(word))).collect_vec();

        let plain = Gabidulin::new(field, code.support().to_vec(), it.k).unwrap().code();
        let scaled = spaces.iter().zip(&mu).map(|(space, &mu)| space.scaled(mu)).collect_vec();
        let expected = generalized_subspace_subcode(&plain, &scaled, &it.basis);
        assert_eq!(MatrixCode::from_words(it.q, it.m, it.n, &images), expected);
        assert_eq!(words.len(), expected.dimension());
    });
}

#[test]
fn the_lower_bound_holds_for_any_subspaces() {
    for_instances(6, |it| {
        let code = it.lambda_gabidulin();
        let mut spaces = (0..it.n).map(|_| it.some_subspace(it.m - 2, it.m)).collect_vec();
        spaces[0] = it.some_subspace(it.n - it.k + 1, it.m);
        let dimension = generalized_subspace_subcode(&code.code(), &spaces, &it.basis).dimension();
        assert!(dimension >= DimensionBounds::new(&code, &spaces).unwrap().lower);
    });
}

#[test]
fn both_bounds_hold_for_one_subspace_of_a_gabidulin_code() {
    for_instances(7, |it| {
        let (code, space) = (it.gabidulin(), it.some_subspace(it.n - it.k + 1, it.m));
        let dimension = subspace_subcode(&code.code(), &space, &it.basis).dimension();
        let bounds = DimensionBounds::new(&code, &vec![space; it.n]).unwrap();
        assert!((bounds.lower..=bounds.claimed_upper).contains(&dimension));
        assert!(it.n < it.m || bounds.lower == bounds.claimed_upper);
    });
}

/// `G((1, x, x²), 2)` over `F_8 = F_2[x]/(x³ + x + 1)`.
fn smallest_code() -> (Field, Gabidulin, Basis) {
    let field = Field::new(2, 3).unwrap();
    let code = Gabidulin::new(field, elements([1, 2, 4]), 2).unwrap();
    (field, code, Basis::new(field, &elements([1, 2, 4])).unwrap())
}

/// Counts by listing the whole code, to rest on nothing but the encoder.
fn count_words(code: &Gabidulin, spaces: &[Subspace]) -> usize {
    let words = elements(0..8).into_iter().cartesian_product(elements(0..8));
    let words = words.map(|(a, b)| code.encode(&[a, b]));
    words.filter(|word| word.iter().zip(spaces).all(|(&x, space)| space.contains(x))).count()
}

#[test]
fn counterexample_to_the_upper_bound() {
    let (field, code, basis) = smallest_code();
    let spaces = [[1, 2], [1, 4], [3, 5]].map(|bits| Subspace::span(field, &elements(bits)));
    let bounds = DimensionBounds::new(&code, &spaces).unwrap();
    assert_eq!(bounds, DimensionBounds { lower: 3, claimed_upper: 3 });
    assert_eq!(count_words(&code, &spaces), 16);
    assert_eq!(generalized_subspace_subcode(&code.code(), &spaces, &basis).dimension(), 4);
}

#[test]
fn counterexample_to_the_upper_bound_with_one_subspace() {
    let (field, code, _) = smallest_code();
    let code = code.with_lambda(elements([1, 2, 6])).unwrap();
    let spaces = vec![Subspace::span(field, &elements([1, 2])); 3];
    assert_eq!(DimensionBounds::new(&code, &spaces).unwrap().claimed_upper, 3);
    assert_eq!(count_words(&code, &spaces), 16);
}

#[test]
fn no_smaller_code_breaks_the_upper_bound() {
    for (m, n) in [(2, 1), (2, 2), (3, 1), (3, 2)] {
        let (field, rng) = (Field::new(2, m).unwrap(), &mut seeded(1));
        let (basis, all) = (Basis::random(field, rng), elements(0..1 << m));
        let members = |space: &Subspace| all.iter().map(|&x| space.contains(x)).collect_vec();
        let spaces = all.iter().copied().powerset().map(|some| Subspace::span(field, &some));
        let spaces = spaces.unique_by(members).collect_vec();
        let supports = all.iter().copied().permutations(n).cartesian_product(1..=n);
        // Scaling a support changes no code, and λ only moves the subspaces.
        let supports = supports.filter(|(support, _)| support[0] == Element::ONE);
        for code in supports.filter_map(|(support, k)| Gabidulin::new(field, support, k).ok()) {
            for spaces in vec![spaces.clone(); n].into_iter().multi_cartesian_product() {
                let Ok(bounds) = DimensionBounds::new(&code, &spaces) else { continue };
                let subcode = generalized_subspace_subcode(&code.code(), &spaces, &basis);
                assert!(subcode.dimension() <= bounds.claimed_upper);
            }
        }
    }
}

#[test]
fn the_encoder_spans_the_subspace_subcode() {
    for_instances(7, |it| {
        it.lengthen();
        let code = Gabidulin::random(it.field, it.m, it.k, 1, &mut it.rng).unwrap();
        let space = it.some_subspace(0, it.m);
        let (encoder, s) = (SubspaceEncoder::new(&code, &space).unwrap(), space.dimension());
        assert_eq!(encoder.outer().degree(), Some(it.m - s));

        let length = encoder.message_length();
        let unit = |(position, &b): (usize, _)| {
            let message = (0..length).map(|i| if i == position { b } else { Element::ZERO });
            it.basis.expand_matrix(&encoder.encode(&message.collect_vec()))
        };
        let words = (0..length).cartesian_product(it.basis.elements()).map(unit).collect_vec();
        let subcode = subspace_subcode(&code.code(), &space, &it.basis);
        assert_eq!(MatrixCode::from_words(it.q, it.m, it.m, &words), subcode);
        assert_eq!(subcode.dimension(), it.m * (it.k + s).saturating_sub(it.m));
    });
}

#[test]
fn a_code_is_a_subcode_exactly_if_it_is_p_times_g() {
    for_instances(6, |it| {
        let parent = it.lambda_gabidulin().code();
        let (g, expanded) = (parent.expanded_generator(&it.basis), parent.expand(&it.basis));
        let dimension = it.pick(1, it.k * it.m);
        let inside = expanded.random_subcode(dimension, &mut it.rng).unwrap();
        let any = MatrixCode::random(it.q, it.m, it.n, dimension, &mut it.rng).unwrap();
        for code in [&inside, &any] {
            let p = g.transpose().solve(&code.generator().transpose());
            let is_subcode =
                code.words().iter().all(|w| parent.contains(&it.basis.contract_matrix(w)));
            assert_eq!(p.map(|p| p.rank()), is_subcode.then_some(dimension));
            assert_eq!(expanded.includes(code), is_subcode);
        }
        assert!(expanded.includes(&inside) && inside.dimension() == dimension);
    });
}
