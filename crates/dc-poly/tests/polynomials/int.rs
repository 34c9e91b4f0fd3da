//! `Int` as a coefficient, and coefficients long enough for dc-bigint's fast paths.

use dc_bigint::Int;
use dc_poly::{Method, Poly, mul_with};
use dc_traits::Numbers;
use num_bigint::BigInt;
use num_rational::Ratio;

/// Terms of up to `digits` digits, with both signs and a 0 among them.
fn terms(count: u32, digits: u32) -> Vec<BigInt> {
    (0..count).map(|k| BigInt::from(-7).pow(digits - k % 5) * (k.abs_diff(2)) + k % 2).collect()
}

fn by_hand(a: &[BigInt], b: &[BigInt]) -> Vec<Int> {
    let mut product = vec![BigInt::ZERO; a.len() + b.len() - 1];
    for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
        product[i + j] += &a[i] * &b[j];
    }
    ints(&product)
}

fn ints(terms: &[BigInt]) -> Vec<Int> {
    terms.iter().cloned().map(Int::from).collect()
}

#[test]
fn polynomials_of_int_multiply_divide_and_evaluate() {
    for (count, digits) in [(2, 5), (90, 6), (70, 400), (4, 30_000)] {
        let (a, mut b) = (terms(count, digits), terms(count + 3, digits));
        b.push(1.into());
        let (p, q) = (Poly::new(ints(&a)), Poly::new(ints(&b)));
        let product = &p * &q;
        assert!(product.coefficients() == by_hand(&a, &b), "{count} terms of {digits} digits");
        assert!(product.div_rem(&q).unwrap() == (p.clone(), Poly::new([])));
        let x = Int::from(-3);
        assert!(product.eval(&x).unwrap() == p.eval(&x).unwrap() * q.eval(&x).unwrap());
        let toom = mul_with(&Numbers::new(), &ints(&a), &ints(&b), Method::Toom3).unwrap();
        assert!(toom == product.coefficients());
    }
}

#[test]
fn long_coefficients_print_as_num_bigint_does_and_read_back() {
    let [a, b] = [3, 10].map(|base| BigInt::from(base).pow(40_000));
    let text = format!("({a}/{b})x - {b}");
    let terms = [Ratio::from(-&b), Ratio::new_raw(a, b)];
    let (plain, fast): (Poly<Ratio<BigInt>>, Poly<Ratio<Int>>) =
        (text.parse().unwrap(), text.parse().unwrap());
    assert!(plain.coefficients().iter().map(Ratio::numer).eq(terms.iter().map(Ratio::numer)));
    assert!(plain.to_string() == text && fast.to_string() == text);
}

#[test]
fn ratios_of_int_interpolate() {
    let [points, values] = [[0, 1, 2], [0, 1, 3]].map(|row| row.map(|x| Ratio::from(Int::from(x))));
    assert_eq!(Poly::interpolate(&points, &values).unwrap().to_string(), "(1/2)x^2 + (1/2)x");
}
