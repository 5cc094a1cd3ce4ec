//! Keys as the paper's Algorithms 1 and 4 make them: in any form, and of any length.

use itertools::iproduct;
use lgs_analysis::{
    Job, Rng, Set,
    algebra::{Basis, Matrix, unfold},
    attack::{Order, PublicMatrix, Role},
    codes::Gabidulin,
    seeded,
    study::audit::{self, Outcome, Verdict},
};

use crate::study_set as set;

/// A key's matrix, with three redundant rows, and its columns in this order.
fn matrix(params: &Set, n: usize, role: Role, order: Order, rng: &mut Rng) -> Matrix {
    let (field, m) = (params.field(), params.m());
    let parent = Gabidulin::random(field, n, params.k(), params.delta(), rng).unwrap();
    let parent = parent.code().expand(&Basis::random(field, rng));
    let code = parent.random_subcode(params.k_prime(), rng).unwrap();
    let rows = if role == Role::Generator { code.generator().clone() } else { code.parity_check() };
    let rows = &Matrix::random_full_rank(params.q(), rows.rows() + 3, rows.rows(), rng) * &rows;
    let by_rows: Vec<_> = iproduct!(0..m, 0..n).map(|(i, j)| j * m + i).collect();
    if order == Order::Rows { rows.select_columns(&by_rows) } else { rows }
}

fn error(params: &Set, n: usize, order: Order, rank: usize, rng: &mut Rng) -> Vec<u8> {
    let error = Matrix::random_of_rank(params.q(), params.m(), n, rank, rng);
    unfold(&if order == Order::Rows { error.transpose() } else { error })
}

fn encrypt(role: Role, matrix: &Matrix, error: &[u8], rng: &mut Rng) -> Vec<u8> {
    let q = matrix.q();
    match role {
        Role::ParityCheck => unfold(&(matrix * &Matrix::row_vector(q, error).transpose())),
        Role::Generator => {
            let codeword = &Matrix::random(q, 1, matrix.rows(), rng) * matrix;
            matrix.field().sum(&codeword.row(0), error)
        }
    }
}

#[test]
fn any_matrix_of_any_length_gives_its_key_and_its_plaintexts() {
    let sets = [
        "2,1,14,6,79",
        "4,2,13,5,61",
        "8,1,12,7,70",
        "16,2,12,4,45",
        "3,2,13,5,61",
        "49,1,10,4,37",
    ];
    let sets = sets.map(set);
    let (roles, orders) = ([Role::Generator, Role::ParityCheck], [Order::Columns, Order::Rows]);
    for (seed, (params, cut, role, order)) in (0..).zip(iproduct!(sets, [0, 1, 3], roles, orders)) {
        let (n, rng) = (params.m() - cut, &mut seeded(seed));
        let case = format!("{params}, n = {n}, {role}, {order:?}");
        let matrix = matrix(&params, n, role, order, rng);
        let public = PublicMatrix::new(params, role, matrix.clone()).unwrap();
        let (target, t) = (public.target(), (n - params.k()) / (2 * params.delta()));
        let added = error(&params, n, order, t, rng);
        let ciphertext = encrypt(role, &matrix, &added, rng);

        let received = public.received_word(&ciphertext).unwrap();
        let job = Job { max_seconds: 0.2, ..Job::default() };
        let findings = audit::examine_code(target, Some(&received), seed, &job).unwrap();
        assert_eq!(findings.report.verdict(), Verdict::KeyRecovered, "{case}: {findings:#?}");
        assert_eq!(findings.error.as_ref(), Some(&added), "{case}");
        let plaintext = public.plaintext(&ciphertext, &added).unwrap();
        if role == Role::Generator {
            let codeword = (&Matrix::row_vector(params.q(), &plaintext) * &matrix).row(0);
            assert_eq!(matrix.field().sum(&codeword, &added), ciphertext, "{case}");
        }

        // The transpose of a square Gabidulin code is one too.
        let key = findings.key.unwrap();
        assert!(key.order == order || (cut, params.delta()) == (0, 1), "{case}");
        let too_heavy = encrypt(role, &matrix, &error(&params, n, order, t + 1, rng), rng);
        assert_eq!(key.decode(target, &public.received_word(&too_heavy).unwrap()), None, "{case}");
    }
}

#[test]
fn no_decoding_attack_runs_on_in_vain_after_the_key_is_found() {
    for (params, n) in [(set("2,1,12,4,45"), 10), (set("2,1,14,6,79"), 11)] {
        let matrix = matrix(&params, n, Role::Generator, Order::Columns, &mut seeded(1));
        let public = PublicMatrix::new(params, Role::Generator, matrix).unwrap();
        let findings = audit::examine_code(public.target(), None, 1, &Job::default()).unwrap();
        assert_eq!(findings.report.verdict(), Verdict::KeyRecovered);
        let outcomes: Vec<_> = findings.decodings.iter().map(|attempt| attempt.outcome).collect();
        assert!(outcomes.contains(&Outcome::NotApplicable), "{:#?}", findings.decodings);
        assert!(!outcomes.contains(&Outcome::Inconclusive), "{:#?}", findings.decodings);
    }
}

#[test]
fn a_matrix_of_another_size_and_a_contradictory_syndrome_are_refused() {
    let (params, role, rng) = (set("4,1,9,5,40"), Role::ParityCheck, &mut seeded(1));
    let h = matrix(&params, 9, role, Order::Columns, rng);
    for wrong in [h.block(0..44, 0..80), h.block(0..40, 0..81), Matrix::random(4, 14, 54, rng)] {
        assert!(PublicMatrix::new(params, role, wrong).is_err());
    }
    let mut twice = h.clone();
    twice.append(&h);
    let public = PublicMatrix::new(params, role, twice).unwrap();
    assert_eq!(public.received_word(&[vec![0; 44], vec![1; 44]].concat()), None);
}
