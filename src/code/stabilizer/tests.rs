use alloc::{vec, vec::Vec};

use super::*;
use crate::{base::error::Error, tests::model::multiply};

fn plain_product(a: &Matrix, b: &Matrix) -> Matrix {
    let term = |i, j, l| multiply(a.e, a.get(i, l), b.get(l, j));
    let entry = |i, j| (0..a.columns).fold(0, |sum, l| sum ^ term(i, j, l));
    Matrix::from_fn(a.e, a.rows, b.columns, entry).unwrap()
}

/// About one entry in `sparsity` is drawn; the others are zero.
fn random(rng: &mut ChaCha8Rng, e: usize, rows: usize, columns: usize, sparsity: u32) -> Matrix {
    let entry = |_, _| u8::from(rng.next_u32().is_multiple_of(sparsity)) * rng.next_u32() as u8;
    Matrix::from_fn(e, rows, columns, entry).unwrap()
}

/// Counts the left stabilizer by trying every matrix.
fn brute_force(code: &SystematicCode<Matrix>) -> usize {
    let SystematicCode { m, n, t, coordinate } = *code;
    let fixes = |a: &Matrix, word: usize| {
        let entry = |i, j| match coordinate(i, j) {
            index if index < t.rows => t.get(index, word),
            index => u8::from(index - t.rows == word),
        };
        let image = plain_product(a, &Matrix::from_fn(t.e, m, n, entry).unwrap());
        let mut vector = vec![0; m * n];
        (0..m * n).for_each(|x| vector[coordinate(x % m, x / m)] = image.get(x % m, x / m));
        let tail = Matrix::from_fn(t.e, t.columns, 1, |i, _| vector[t.rows + i]).unwrap();
        let head = plain_product(t, &tail);
        (0..t.rows).all(|i| head.get(i, 0) == vector[i])
    };
    (0..1u32 << (t.e * m * m))
        .map(|bits| Matrix::unpack(t.e, m, m, &bits.to_le_bytes()).unwrap())
        .filter(|a| (0..t.columns).all(|word| fixes(a, word)))
        .count()
}

#[test]
fn products_match_the_definition() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    for e in 1..=4 {
        for (rows, inner, columns) in
            [(0, 3, 3), (3, 0, 3), (3, 3, 0), (5, 7, 64), (9, 131, 70), (200, 67, 3)]
        {
            let (a, b) = (random(rng, e, rows, inner, 1), random(rng, e, inner, columns, 1));
            assert_eq!(a.mul_vartime(&b).unwrap(), plain_product(&a, &b));
        }
    }
}

#[test]
fn elimination_finds_a_planted_reduced_form_and_its_kernel() {
    let rng = &mut ChaCha8Rng::seed_from_u64(2);
    for (e, columns) in (1..=4).flat_map(|e| [0, 1, 9, 64, 150].map(|columns| (e, columns))) {
        let pivots: Vec<_> = (0..columns).filter(|_| rng.next_u32() % 3 > 0).collect();
        let planted = Matrix::from_fn(e, pivots.len(), columns, |i, j| match pivots.contains(&j) {
            true => u8::from(j == pivots[i]),
            false => u8::from(j > pivots[i]) * rng.next_u32() as u8,
        })
        .unwrap();
        let mixed = plain_product(&random(rng, e, pivots.len() + 40, pivots.len(), 2), &planted);

        let mut matrix = mixed.clone();
        assert_eq!(matrix.echelon_vartime(false, || {}).unwrap(), pivots);
        let mut kernel = matrix.kernel_vartime(|| {}).unwrap();
        assert_eq!(matrix, planted);
        let zero = Matrix::zero(e, mixed.rows, kernel.rows).unwrap();
        assert_eq!(plain_product(&mixed, &kernel.transpose().unwrap()), zero);
        assert_eq!(kernel.echelon_vartime(false, || {}).unwrap().len(), columns - pivots.len());
    }
}

#[test]
fn transposing_swaps_the_indices() {
    let rng = &mut ChaCha8Rng::seed_from_u64(6);
    for (e, rows, columns) in [(1, 0, 3), (2, 64, 64), (3, 130, 77), (4, 5, 200)] {
        let matrix = random(rng, e, rows, columns, 1);
        let mut expected = Matrix::zero(e, columns, rows).unwrap();
        for (i, j) in (0..rows * columns).map(|at| (at / columns, at % columns)) {
            expected.add_at(j, i, matrix.get(i, j));
        }
        assert_eq!(matrix.transpose().unwrap(), expected);
    }
}

#[test]
fn appending_reflows_the_entries() {
    let source = random(&mut ChaCha8Rng::seed_from_u64(3), 3, 130, 77, 1);
    let mut target = Matrix::zero(3, 1, 143).unwrap();
    target.append(&source).unwrap();
    assert_eq!(target.rows, 71);
    assert!((0..130 * 77).all(|x| target.get(1 + x / 143, x % 143) == source.get(x / 77, x % 77)));
}

#[test]
fn stabilizers_of_tiny_codes_match_brute_force() {
    let rng = &mut ChaCha8Rng::seed_from_u64(4);
    for (e, m, n) in [(1, 1, 3), (1, 3, 2), (1, 3, 4), (2, 2, 3), (3, 2, 2), (4, 2, 1)] {
        for (dimension, sparsity) in (0..=m * n).flat_map(|k| [(k, 1), (k, 4)]) {
            let t = &random(rng, e, m * n - dimension, dimension, sparsity);
            let code = SystematicCode { m, n, t, coordinate: &|i, j| j * m + i };
            let basis = code.left_stabilizer_vartime(usize::MAX).unwrap();
            assert_eq!(1 << (e * basis.rows), brute_force(&code), "{t:?}");
        }
    }
}

/// Sparse codes have large stabilizers, and shortened codes of unusual dimensions.
#[test]
fn stabilizers_match_the_kernel_of_all_the_equations() {
    let rng = &mut ChaCha8Rng::seed_from_u64(7);
    let mut larger = 0;
    for (e, m, n) in [(1, 7, 7), (1, 8, 5), (2, 5, 8), (3, 6, 6), (4, 5, 5)] {
        for (dimension, sparsity) in (1..m * n).flat_map(|k| [(k, 1), (k, 12), (k, 40)]) {
            let t = &random(rng, e, m * n - dimension, dimension, sparsity);
            let orders: [&dyn Fn(usize, usize) -> usize; 2] =
                [&|i, j| j * m + i, &|i, j| i * n + j];
            for coordinate in orders {
                let code = SystematicCode { m, n, t, coordinate };
                let all = code.equations(&t.transpose().unwrap(), 1 << 20, rng);
                let mut expected = all.unwrap().kernel_vartime(|| {}).unwrap();
                let mut basis = code.left_stabilizer_vartime(usize::MAX).unwrap();
                assert_eq!(
                    basis.echelon_vartime(true, || {}),
                    expected.echelon_vartime(true, || {})
                );
                assert_eq!(basis, expected, "{t:?}");
                larger += usize::from(basis.rows > 1);
            }
        }
    }
    assert!(larger > 100);
}

#[test]
fn the_filter_matches_brute_force_on_each_side() {
    let params = Params::new(2, 1, 3, 1, 2).unwrap();
    let mut seen = [[false; 2]; 2];
    for key in (0..1u16 << 14).step_by(37).map(u16::to_le_bytes) {
        let t = &Matrix::unpack(1, 7, 2, &key).unwrap();
        let count = |coordinate| brute_force(&SystematicCode { m: 3, n: 3, t, coordinate });
        let (left, right) = (count(&|i, j| j * 3 + i) == 2, count(&|i, j| i * 3 + j) == 2);
        assert_eq!(is_trivial_vartime(&params, &key), Ok(left && right));
        seen[usize::from(left)][usize::from(right)] = true;
    }
    assert_eq!(seen, [[true; 2]; 2]);
}

#[test]
fn the_filter_judges_full_size_keys() {
    let params = Params::by_name("q8m20k14").unwrap();
    let mut key = vec![0; params.public_key_bytes()];
    assert_eq!(is_trivial_vartime(&params, &key), Ok(false));
    ChaCha8Rng::seed_from_u64(5).fill_bytes(&mut key);
    assert_eq!(is_trivial_vartime(&params, &key), Ok(true));
    assert!(matches!(is_trivial_vartime(&params, &key[1..]), Err(Error::Length { .. })));
}

#[test]
fn an_impossible_allocation_is_an_error() {
    assert_eq!(Matrix::zero(4, usize::MAX / 8, 64), Err(Error::OutOfMemory));
    assert_eq!(Matrix::zero(4, usize::MAX, 65), Err(Error::OutOfMemory));
}
