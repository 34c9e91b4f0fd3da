use dc_poly::{Error, ModPoly, Poly, division, series};
use dc_traits::{Sequential, Unmetered};
use num_bigint::BigInt;
use num_rational::BigRational;

use crate::oracle::*;

/// Random, but for a −1 at degree `unit`, which every modulus can invert.
fn with_unit_at(unit: usize, len: usize, modulus: u64) -> ModPoly {
    let mut terms = words(len, 2);
    terms[unit] = modulus - 1;
    ModPoly::new(terms, modulus).unwrap()
}

#[test]
fn every_method_recovers_the_quotient_and_remainder() {
    let moduli = PRIMES.into_iter().chain(COMPOSITES).chain([2]).cycle();
    let shapes = SIZES.into_iter().flat_map(|q| SIZES[1..].iter().map(move |&b| (q, b)));
    for ((q_len, b_len), modulus) in shapes.zip(moduli) {
        let (q, r) = (random(q_len, modulus, 1), random(b_len - 1, modulus, 3));
        let b = with_unit_at(b_len - 1, b_len, modulus);
        let (a, expected) = (mul_add(&q, &b, r.coefficients()), Ok((q, r)));
        assert_eq!(a.div_rem(&b), expected, "{q_len} by {b_len} modulo {modulus}");
        assert_eq!(division::long_division(&a, &b, &mut Unmetered), expected);
        assert_eq!(division::newton(&a, &b, &mut Sequential), expected);
        assert_eq!(division::halving(&a, &b, &mut Sequential), expected);
    }
}

#[test]
fn the_largest_residues_divide_exactly() {
    for modulus in PRIMES.into_iter().chain(COMPOSITES) {
        let b = ModPoly::new(vec![modulus - 1; 300], modulus).unwrap();
        let (quotient, remainder) = mul_add(&b, &b, &[]).div_rem(&b).unwrap();
        assert_eq!((quotient, remainder.degree()), (b, None));
    }
}

#[test]
fn a_series_times_its_inverse_is_one() {
    for modulus in [PRIMES[1], PRIMES[3], COMPOSITES[0], COMPOSITES[2]] {
        for (len, terms) in SIZES.into_iter().flat_map(|n| [(n, 2), (n, n / 2 + 1), (n, n + 5)]) {
            let f = with_unit_at(0, terms, modulus);
            let inverse = f.series_inverse(len).unwrap();
            assert!(inverse.coefficients().len() <= len);
            let error = mul_add(&f, &inverse, &[modulus - 1]);
            assert!(error.coefficients().iter().take(len).all(|&c| c == 0), "{len}, {terms}");
            assert_eq!(series::substitution(&f, len, &mut Unmetered).unwrap(), inverse);
            assert_eq!(series::newton(&f, len, &mut Sequential).unwrap(), inverse);
        }
    }
}

#[test]
fn eulers_product_inverts_to_the_partition_numbers() {
    let mut pentagonal = vec![BigInt::ZERO; 201];
    for k in -11_i64..=11 {
        pentagonal[(k * (3 * k - 1) / 2) as usize] = if k % 2 == 0 { 1 } else { -1 }.into();
    }
    let f = Poly::new(pentagonal);
    let partitions = f.series_inverse(201).unwrap();
    assert_eq!(partitions.coefficients()[200], BigInt::from(3_972_999_029_388_u64));
    assert_eq!(series::newton(&f, 201, &mut Sequential), Ok(partitions));
}

#[test]
fn machine_integers_divide_though_the_divisors_inverse_overflows() {
    for len in [33, 128, 129, 300] {
        let small = |len, seed| words(len, seed).into_iter().map(|word| i64::from(word as i8));
        let b = Poly::new(small(len - 1, 1).chain([1]).collect::<Vec<_>>());
        let [q, r] = [len, len - 1].map(|len| Poly::new(small(len, 2).collect::<Vec<_>>()));
        let a = &q * &b + &r;
        assert_error!(division::newton(&a, &b, &mut Sequential), Error::OutOfRange { .. });
        assert_eq!(a.div_rem(&b), Ok((q, r)));
    }
}

#[test]
fn rational_methods_agree() {
    let rational = |len| random_integers(len, 4).into_iter().map(BigRational::from);
    let [a, b] = [75, 36].map(|len| Poly::new(Vec::from_iter(rational(len))));
    let (q, r) = a.div_rem(&b).unwrap();
    assert!(&q * &b + &r == a && r.degree() < b.degree());
    assert_eq!(division::long_division(&a, &b, &mut Unmetered), Ok((q.clone(), r.clone())));
    assert_eq!(division::newton(&a, &b, &mut Sequential), Ok((q, r)));
}

#[test]
fn floating_division_keeps_small_terms() {
    let inverse = Poly::new([1.0, -0.5]).series_inverse(1000).unwrap();
    assert_eq!(inverse.coefficients()[999], 0.5_f64.powi(999));
    assert_eq!(Poly::new([49.0, 49.0]) / Poly::new([49.0]), Poly::new([1.0, 1.0]));
    let tiny = read::<num_complex::Complex64>("1e-200i");
    assert_eq!(&tiny / &tiny, read("1"));
}

#[test]
fn a_coefficient_with_no_inverse_is_an_error() {
    let modular = |terms: &[u64]| ModPoly::new(terms, 6).unwrap();
    for a in [modular(&[1, 2, 3, 1]), modular(&[])] {
        assert_error!(a.div_rem(&modular(&[1, 2])), Error::LeadingCoefficientNotInvertible);
        assert_error!(a.div_rem(&modular(&[6])), Error::DivisionByZero);
    }
    assert_error!(
        Poly::new([0, 4]).div_rem(&Poly::new([2])),
        Error::LeadingCoefficientNotInvertible
    );
    assert_error!(modular(&[3, 1]).series_inverse(4), Error::ConstantTermNotInvertible);
    assert_error!(modular(&[]).series_inverse(0), Error::ConstantTermNotInvertible);
    assert_error!(Poly::new([0.0, 1.0]).series_inverse(4), Error::ConstantTermNotInvertible);
}
