//! Section VI-A: generator completion.

use itertools::Itertools;
use lgs_analysis::{
    Error, Job,
    algebra::{Basis, Field},
    attack::Completion,
    codes::{Gabidulin, MatrixCode, VectorCode},
    seeded,
};

use crate::{all_matrices, for_instances};

#[test]
fn an_information_set_expands_to_an_information_set() {
    for_instances(5, |it| {
        let mut rows = (0..it.k).map(|_| it.field.random_vector(it.n, &mut it.rng)).collect_vec();
        // A repeated column, so that some sets of positions are not information sets.
        rows.iter_mut().for_each(|row| row[0] = row[it.n - 1]);
        let code = VectorCode::span(it.field, it.n, rows);
        let (k, expanded) = (code.dimension(), code.expanded_generator(&it.basis));
        for positions in (0..it.n).combinations(k) {
            let cut =
                code.generator().iter().map(|row| positions.iter().map(|&j| row[j]).collect());
            let is_information_set = VectorCode::span(it.field, k, cut.collect()).dimension() == k;
            let columns = positions.iter().flat_map(|j| j * it.m..(j + 1) * it.m).collect_vec();
            assert_eq!(expanded.select_columns(&columns).rank() == k * it.m, is_information_set);
        }
    });
}

#[test]
fn exactly_one_block_completes_a_subcode_to_its_parent() {
    let mut enumerated = 0;
    for_instances(5, |it| {
        it.lengthen();
        it.k = it.k.min(it.m - 1);
        let (c, parent) = (it.pick(1, 2), it.lambda_gabidulin().code().expand(&it.basis));
        let subcode = parent.random_subcode(it.k * it.m - c, &mut it.rng).unwrap();
        let completion = Completion::new(&subcode, it.k).unwrap();
        let (rows, columns) = completion.block_size();
        assert_eq!((rows, columns), (c, it.m * (it.n - it.k)));

        if let Some(blocks) = all_matrices(it.q, rows, columns) {
            assert_eq!(blocks.filter(|block| completion.complete(block) == parent).count(), 1);
            enumerated += 1;
        }
    });
    assert!(enumerated > 10);
}

#[test]
fn puncturing_keeps_the_dimension_and_leaves_c_times_m_unknowns() {
    for_instances(7, |it| {
        it.lengthen();
        it.k = it.k.min(it.m - 1);
        let (k, parent, dimension) = (it.k, it.lambda_gabidulin(), it.pick(1, it.k * it.m));
        let subcode = parent.code().expand(&it.basis).random_subcode(dimension, &mut it.rng);
        let punctured = subcode.unwrap().window(0..k + 1);
        assert_eq!(punctured.dimension(), dimension);

        let short = Gabidulin::new(it.field, parent.support()[..=k].to_vec(), k).unwrap();
        let short = short.with_lambda(parent.lambda()[..=k].to_vec()).unwrap();
        assert!(short.code().expand(&it.basis).includes(&punctured));
        assert_eq!(
            Completion::new(&punctured, k).unwrap().block_size(),
            (k * it.m - dimension, it.m)
        );
    });
}

#[test]
fn the_search_completes_a_key_and_not_a_random_code() {
    let (field, rng, job) = (Field::new(2, 5).unwrap(), &mut seeded(1), &Job::default());
    let parent = Gabidulin::random(field, 5, 3, 1, rng).unwrap().code();
    let key = parent.expand(&Basis::random(field, rng)).random_subcode(14, rng).unwrap();
    let basis = Completion::new(&key, 3).unwrap().search(field, 1, job).unwrap().unwrap();
    let words = key.words().iter().map(|word| basis.contract_matrix(word)).collect();
    assert_eq!(VectorCode::span(field, 5, words).dimension(), 3);

    let random = |_| Completion::new(&MatrixCode::random(2, 5, 5, 14, rng).unwrap(), 3).ok();
    let control = (0..).find_map(random).unwrap();
    assert!(control.search(field, 1, job).unwrap().is_none());

    let smaller = Completion::new(&key.random_subcode(5, rng).unwrap(), 3).unwrap();
    assert!(matches!(smaller.search(field, 1, job), Err(Error::TooLarge { .. })));
}
