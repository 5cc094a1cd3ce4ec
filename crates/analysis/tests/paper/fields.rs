//! The fields, and the sets that name them.

use itertools::{Itertools, iproduct};
use lgs_analysis::{
    Set,
    algebra::{BaseField, Element, Field, Matrix, Numbering},
    estimate::Tuple,
    seeded,
    study::audit::Reading,
};

use crate::{estimate, for_instances};

fn base_fields() -> impl Iterator<Item = BaseField> {
    (0..300).filter_map(|q| BaseField::new(q).ok())
}

#[test]
fn each_prime_power_up_to_256_is_a_field_that_w_generates() {
    assert_eq!(base_fields().count(), 70);
    for field in base_fields() {
        for (a, b) in iproduct!(field.symbols(), field.symbols()) {
            let c = field.times(a, field.plus(b, field.w()));
            assert_eq!(c, field.plus(field.times(b, a), field.times(field.w(), a)), "{field:?}");
            assert!(b == 0 || field.times(field.times(a, b), field.invert(b)) == a, "{field:?}");
            assert_eq!(field.plus(field.plus(a, b), field.negate(b)), a, "{field:?}");
        }
        let order = field.powers(field.w()).take(field.q()).unique().count();
        assert_eq!(order, if field.e() == 1 { 1 } else { field.q() - 1 }, "{field:?}");
    }
}

#[test]
fn products_of_matrices_are_sums_of_products_of_symbols() {
    // Many rows take their multiples from a table, and few do not.
    for (field, rows) in iproduct!(base_fields().collect_vec(), [3, 520]) {
        let (q, rng) = (field.q(), &mut seeded(1));
        let (a, b) = (Matrix::random(q, rows, 3, rng), Matrix::random(q, 3, 37, rng));
        let entry =
            |i, j| (0..3).fold(0, |sum, l| field.plus(sum, field.times(a.get(i, l), b.get(l, j))));
        assert_eq!(&a * &b, Matrix::from_fn(q, rows, 37, entry), "{field:?}");
        let kernel = (&a * &b).kernel();
        assert_eq!(kernel.rank(), 37 - (&a * &b).rank(), "{field:?}");
        assert_eq!(&a * &(&b * &kernel.transpose()), Matrix::zero(q, rows, kernel.rows()));
    }
}

#[test]
fn frobenius_is_the_power_q_and_the_integers_follow_the_modulus() {
    for_instances(7, |it| {
        let (field, a) = (it.field, it.subspace(1).basis()[0]);
        let power = |a, exponent| (0..exponent).fold(Element::ONE, |power, _| field.mul(power, a));
        assert_eq!((field.frobenius(a, 1), field.div(a, a)), (power(a, it.q), Element::ONE));

        // Multiply two integers as polynomials over `F_p`, and take the remainder.
        let (numbering, p, b) =
            (Numbering::new(field), field.base().p(), field.random(&mut it.rng));
        let [x, y, expected] =
            [a, b, field.mul(a, b)].map(|it| numbering.integer(it).to_radix_le(p as u32));
        let (prime, f, mut product) =
            (BaseField::new(p).unwrap(), numbering.modulus(), vec![0; 2 * field.degree()]);
        x.iter().enumerate().for_each(|(i, &digit)| prime.add_scaled(&mut product[i..], &y, digit));
        for i in (0..field.degree()).rev() {
            let lead = prime.negate(product[i + field.degree()]);
            prime.add_scaled(&mut product[i..], &f, lead);
        }
        assert!(
            product.starts_with(&expected) && product[expected.len()..].iter().all(|&it| it == 0)
        );
    });
    // The format's `x^38 + x^6 + x^5 + x + 1`.
    let modulus = Numbering::new(Field::new(2, 38).unwrap()).modulus();
    assert_eq!(modulus.iter().positions(|&it| it == 1).collect_vec(), [0, 1, 5, 6, 38]);
}

#[test]
fn there_is_a_reading_for_each_irreducible_polynomial() {
    let all = |q| Reading::all(BaseField::new(q).unwrap());
    assert_eq!(
        [2, 4, 8, 16, 256, 3, 251, 9, 169].map(|q| all(q).len()),
        [1, 1, 2, 3, 30, 1, 1, 3, 78]
    );
    assert_eq!(all(9).iter().join(", "), "w^2 + 2*w + 2, w^2 + 1, w^2 + w + 2");
}

#[test]
fn a_set_may_end_in_its_length() {
    for text in ["3,1,12,6,65,n=10", " 3, 1, 12, 6, 65, N = 10 ", "LGS-KEM-3,1,12,6,65,10"] {
        let set: Set = text.parse().unwrap();
        assert_eq!((set.to_string(), set.t(), set.r()), ("3,1,12,6,65,n=10".into(), 2, 55));
    }
    let named = |text: &str| text.parse::<Set>().unwrap().library().is_ok();
    assert!(named("Q2M38K30,n=38") && !named("q2m38k30,n=37") && !named("16,1,65,6,66"));
    for text in ["3,1,12,6,65,n=13", "3,1,12,6,65,7", "3,1,12,6,65,", "3,1,12,6,n=10", "n=9", ""] {
        assert!(text.parse::<Tuple>().is_err(), "{text}");
    }
    assert!("257,1,12,6,65".parse::<Set>().is_err() && "3,1,129,6,65".parse::<Set>().is_err());
}

#[test]
fn the_estimator_follows_the_length() {
    // Rank 2 in place of 3, and each of the 6 columns that the plain kernel attack guesses costs it.
    let kernel =
        |tuple| estimate(tuple).cost(lgs_analysis::estimate::Attack::all()[0]).unwrap().bits;
    let saved = kernel("3,1,12,6,65") - kernel("3,1,12,6,65,n=10");
    assert!((saved - 6.0 * 3f64.log2()).abs() < 1e-9, "{saved}");
}
