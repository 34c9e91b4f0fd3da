use dc_matrix::{Element, Error, Method, mul, mul_with};
use nalgebra::{Complex, DMatrix};
use rand::RngExt;

use crate::support::{SHAPES, by_definition, factors, in_every_setting};

fn exact_on_whole_numbers<T: Element>(convert: fn(Complex<i32>) -> T, imaginary: i32) {
    for sides in SHAPES {
        let (a, b) = factors(sides, |rng| {
            Complex::new(rng.random_range(-9..10), imaginary * rng.random_range(-9..10))
        });
        let expected = by_definition(&a, &b, |sum: Complex<i32>, x, y| sum + x * y).map(convert);
        let (a, b) = (a.map(convert), b.map(convert));
        in_every_setting(|setting| {
            for method in [Method::Auto, Method::Strassen] {
                let product = mul_with(&a, &b, method).unwrap();
                assert!(product == expected, "{sides:?}, {method}, {setting}");
            }
        });
    }
}

#[test]
fn every_floating_type_is_exact_on_small_whole_numbers() {
    exact_on_whole_numbers(|z| z.re as f32, 0);
    exact_on_whole_numbers(|z| f64::from(z.re), 0);
    exact_on_whole_numbers(|z| Complex::new(z.re as f32, z.im as f32), 1);
    exact_on_whole_numbers(|z| Complex::new(f64::from(z.re), f64::from(z.im)), 1);
}

/// Integers of 40 bits are exact in doubles, and their sums of products in `i128`.
fn forty_bits(sides: [usize; 3]) -> (DMatrix<i64>, DMatrix<i64>) {
    factors(sides, |rng| rng.random::<i64>() >> 24)
}

#[test]
fn each_entry_keeps_the_classical_bound_however_rows_and_columns_are_scaled() {
    for sides @ [_, k, _] in [[1, 700, 9], [60, 1030, 50], [230, 90, 3]] {
        let (a, b) = forty_bits(sides);
        let exact = by_definition(&a, &b, |sum: i128, &x, &y| sum + i128::from(x) * i128::from(y));
        let sizes = by_definition(&a, &b, |sum: f64, &x, &y| sum + (x as f64 * y as f64).abs());
        let scale = |index: usize| 2_f64.powi(index as i32 % 7 * 60 - 180);
        let a = a.map_with_location(|i, _, x| x as f64 * scale(i));
        let b = b.map_with_location(|_, j, x| x as f64 * scale(j));
        in_every_setting(|setting| {
            let product = mul(&a, &b).unwrap();
            let error = product.map_with_location(|i, j, x| {
                ((x / scale(i) / scale(j)) as i128 - exact[(i, j)]).abs() as f64 / sizes[(i, j)]
            });
            assert!(0.0 < error.max() && error.max() <= k as f64 * f64::EPSILON / 2.0, "{setting}");
        });
    }
}

#[test]
fn strassen_keeps_its_norm_wise_bound_but_not_the_classical_one() {
    let (a, b) = forty_bits([100; 3]);
    let exact = by_definition(&a, &b, |sum: i128, &x, &y| sum + i128::from(x) * i128::from(y));
    let (x, y) = (a.map(|x| x as f64), b.map(|x| x as f64));
    let product = mul_with(&x, &y, Method::Strassen).unwrap();
    let error = product.zip_map(&exact, |x, exact| (x as i128 - exact).abs() as f64).max();
    let constant = 12.0 * (50.0 * 50.0 + 5.0 * 50.0) - 5.0 * 100.0;
    assert!(error <= constant * f64::EPSILON / 2.0 * x.amax() * y.amax());

    let small_corner = DMatrix::from_fn(66, 66, |i, j| if i.min(j) < 33 { 1.0 } else { 1e-20 });
    let corner =
        |method| mul_with(&DMatrix::identity(66, 66), &small_corner, method).unwrap()[(40, 40)];
    assert_eq!([Method::Auto, Method::Strassen].map(corner), [1e-20, 0.0]);
}

#[test]
fn classical_products_follow_ieee_and_spoil_only_their_own_row() {
    for sides @ [m, k, _] in SHAPES {
        let (mut a, mut b) = factors(sides, |rng| rng.random_range(1.0..2.0));
        (a[(m - 1, k - 1)], b[(k - 1, 0)]) = (f64::INFINITY, 0.0);
        in_every_setting(|setting| {
            let right = mul(&a, &b).unwrap().map_with_location(|i, j, x| match (i == m - 1, j) {
                (true, 0) => x.is_nan(),
                (true, _) => x == f64::INFINITY,
                (false, _) => x.is_finite(),
            });
            assert!(right.iter().all(|&right| right), "{sides:?}, {setting}");
        });
    }
}

#[test]
fn strassens_methods_name_an_entry_that_is_not_finite() {
    for (method, order) in [(Method::Strassen, 3), (Method::Strassen, 41), (Method::Winograd, 41)] {
        let zeros = DMatrix::<Complex<f32>>::zeros(order, order);
        let mut bad = zeros.clone();
        bad[(order - 1, 1)].im = f32::NEG_INFINITY;
        for (a, b, name) in [(&bad, &zeros, "first"), (&zeros, &bad, "second")] {
            let Err(Error::NotFinite { factor, row, column, .. }) = mul_with(a, b, method) else {
                panic!("{method} took an infinity");
            };
            assert_eq!((factor, row, column), (name, order - 1, 1));
        }
    }
}

#[test]
fn strassens_sums_do_not_overflow_a_finite_product() {
    let (large, half) = (DMatrix::from_element(40, 40, f64::MAX), DMatrix::identity(40, 40) / 2.0);
    for method in Method::all() {
        assert_eq!(mul_with(&large, &half, method), Ok(&large / 2.0));
    }
}
