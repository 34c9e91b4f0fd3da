use dc_matrix::{Element, Error, Method, mul, mul_with};
use nalgebra::DMatrix;
use num_bigint::BigInt;
use rand::RngExt;

use crate::support::{SHAPES, by_definition, factors, in_every_setting};

/// The product, or the first entry, row by row, that does not fit.
fn oracle<T: Element + Copy + Into<i128> + TryFrom<BigInt>>(
    a: &DMatrix<T>,
    b: &DMatrix<T>,
) -> Result<DMatrix<T>, (usize, usize)> {
    let halves = by_definition(a, b, |(high, low): (i128, i128), &x, &y| {
        let term = x.into() * y.into();
        (high + (term >> 64), low + i128::from(term as u64))
    });
    let fitted = halves.map(|(high, low)| T::try_from((BigInt::from(high) << 64) + low).ok());
    let mut places = (0..a.nrows()).flat_map(|i| (0..b.ncols()).map(move |j| (i, j)));
    places
        .find(|&place| fitted[place].is_none())
        .map_or_else(|| Ok(fitted.map(Option::unwrap)), Err)
}

#[track_caller]
fn check<T: Element + Copy + Into<i128> + TryFrom<BigInt>>(a: &DMatrix<T>, b: &DMatrix<T>) -> bool {
    let expected = oracle(a, b);
    let agrees = |method| {
        expected
            == mul_with(a, b, method).map_err(|error| match error {
                Error::Overflow { row, column, .. } => (row, column),
                other => panic!("{other}"),
            })
    };
    let shapes = (a.shape(), b.shape());
    in_every_setting(|setting| assert!(agrees(Method::Auto), "{shapes:?}, {setting}"));
    for method in Method::all().take(if a.len() * b.ncols() < 100_000 { 5 } else { 0 }) {
        assert!(agrees(method), "{shapes:?}, {method}");
    }
    expected.is_ok()
}

#[test]
fn entries_of_any_length_are_exact_or_refused() {
    for sides in SHAPES {
        for (a_bits, b_bits) in [(3, 3), (20, 20), (27, 26), (50, 2), (2, 58), (31, 30), (64, 64)] {
            let (a, b) = factors(sides, |rng| rng.random::<i64>());
            check(&a.map(|x| x >> (64 - a_bits)), &b.map(|x| x >> (64 - b_bits)));
        }
        for bits in [8, 14, 15, 32] {
            let (a, b) = factors(sides, |rng| rng.random::<i32>() >> (32 - bits));
            check(&a, &b);
        }
    }
}

#[test]
fn a_result_that_fits_is_returned_though_its_partial_sums_overflow() {
    for sides @ [m, k, n] in [[1, 2, 1], [9, 500, 2], [40, 35, 41], [150, 60, 170]] {
        // [a, a, 1]·[b; −b; c] = c, with c at the ends of the range.
        let (mut a, mut b) = factors(sides, |rng| rng.random::<i64>() | 1);
        (a[0], b[0]) = (i64::MIN, i64::MAX);
        let ends = |j: usize| [i64::MAX, i64::MIN, 0][j % 3];
        let mut a =
            DMatrix::from_fn(m, 2 * k + 1, |i, p| if p < 2 * k { a[(i, p % k)] } else { 1 });
        let b = DMatrix::from_fn(2 * k + 1, n, |p, j| match p / k {
            0 => b[(p, j)],
            1 => -b[(p - k, j)],
            _ => ends(j),
        });
        assert!(check(&a, &b));
        assert!(check(&a.map(|x| (x >> 33) as i32), &b.map(|x| (x / (1 << 33)) as i32)));
        a[(m - 1, 2 * k)] = 2;
        assert!(!check(&a, &b));
    }
}

#[test]
fn a_multiple_of_two_to_the_128_is_not_taken_for_zero() {
    for order in [4, 36] {
        let least = DMatrix::from_element(order, order, i64::MIN);
        assert!(!check(&least, &least));
    }
}

#[test]
fn the_error_names_the_entry_and_the_type() {
    let a = DMatrix::from_row_slice(2, 1, &[1, 1 << 16]);
    let error = mul(&a, &DMatrix::from_row_slice(1, 3, &[1, -(1 << 15), 1 << 15])).unwrap_err();
    assert_eq!(error.to_string(), "entry (1, 2) of the result does not fit in i32");
}

#[test]
fn the_largest_entries_are_exact_at_each_length_of_floating_run() {
    for bits in 20..=26 {
        let (top, k) = ((1_i64 << bits) - 1, 1025);
        let a = DMatrix::from_element(48, k, top);
        let expected = DMatrix::from_element(48, 48, top * top * k as i64);
        in_every_setting(|setting| {
            assert!(mul(&a, &a.transpose()).unwrap() == expected, "{setting}")
        });
    }
}
