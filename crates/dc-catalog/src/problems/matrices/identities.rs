//! Identities with other crates: one side is the answer, and the other stands as its oracle.

use dc_core::{Recurrence, Value};
use dc_matrix::Method;
use nalgebra::{DMatrix, DVector};
use num_bigint::BigInt;

use super::families::MAX_ORDER;
use crate::{Entry, Spec, residues};

const MODULUS: u64 = u64::MAX - 58;

pub(super) fn entries() -> [(&'static str, Entry); 2] {
    [("identity-toeplitz", toeplitz().tuned(300)), ("identity-fibonacci", fibonacci().tuned(3_000))]
}

/// Multiplying by a polynomial is a linear map, whose matrix has the polynomial down each column,
/// one row lower than in the last.
fn toeplitz() -> Entry {
    let convolution = |(a, b): &(Vec<u64>, Vec<u64>)| {
        dc_poly::convolve_mod(a, b, MODULUS).expect("the modulus is not 0")
    };
    let spec = Spec::new(convolution, MAX_ORDER).with_family("random", |size, seed| {
        (residues::random(size, MODULUS, seed), residues::random(size, MODULUS, !seed))
    });
    spec.entry(Method::Auto.algorithm(), |(a, b), _| {
        let rows = (a.len() + b.len()).saturating_sub(1);
        let matrix = DMatrix::from_fn(rows, b.len(), |row, column| {
            row.checked_sub(column).and_then(|degree| a.get(degree)).copied().unwrap_or(0)
        });
        let product = dc_matrix::mul_mod(&matrix, &DVector::from_column_slice(b), MODULUS);
        product.expect("the shapes agree").data.into()
    })
}

/// The nth power of `[[1, 1], [1, 0]]` has F(n + 1) and F(n) in its first column.
fn fibonacci() -> Entry {
    let evaluated = |&n: &u64| {
        let rule = "F(n) = F(n-1) + F(n-2), F(0) = 0, F(1) = 1".parse::<Recurrence>();
        let rule = rule.expect("the recurrence is well formed");
        [n + 1, n].map(|n| match rule.value_at(n).expect("the size is within limits").value {
            Value::Exact(value) => value.to_integer(),
            other => panic!("F({n}) is not exact, but {other}"),
        })
    };
    let spec = Spec::new(evaluated, 30_000).with_family("exponent", |size, _| size);
    spec.entry(Method::Auto.algorithm(), |&n, _| {
        let step = DMatrix::from_row_slice(2, 2, &[1, 1, 1, 0].map(BigInt::from));
        let power = dc_matrix::pow(&step, n).expect("the size is within limits");
        [0, 1].map(|row| power[(row, 0)].clone())
    })
}
