//! Products of doubles, against OpenBLAS, faer and nalgebra.

use anyhow::Result;
use dc_matrix::Method;
use faer::linalg::matmul::matmul;
use faer::{Accum, Mat, Par};
use nalgebra::DMatrix;

use super::{by_rows, digest_of, factors, job};
use crate::jobs::{Entrant, Job, Role, entrant};
use crate::options::Size;
use crate::peers::python;

const SIZES: &[(u64, u64)] = &[
    (4, 4),
    (16, 16),
    (65, 65),
    (250, 250),
    (513, 513),
    (1_000, 1_000),
    (2_049, 2_049),
    (4_000, 4_000),
    (2_000, 1),
    (2_000, 20),
];

const STRASSEN_SIZES: &[(u64, u64)] = &[(1_000, 1_000), (2_049, 2_049), (4_000, 4_000)];

pub(super) fn jobs() -> [Job; 2] {
    let classical = vec![ours(Method::Auto), faer(), nalgebra(), openblas()];
    let strassen = vec![ours(Method::Strassen), faer(), openblas()];
    [
        job::<8, 8>("f64", "mul on doubles", SIZES, classical),
        job::<8, 8>("f64-strassen", "Strassen's method on doubles", STRASSEN_SIZES, strassen),
    ]
}

/// Whole numbers below 100, so that every method gives the same exact answer.
fn doubles(size: Size) -> Result<[DMatrix<f64>; 2]> {
    factors(size, 1, |words| (words[0] % 100) as f64)
}

fn rounded(product: dc_matrix::Result<DMatrix<f64>>) -> u64 {
    digest_of(product, |entry| [entry.round() as u64])
}

fn ours(method: Method) -> Entrant {
    entrant(
        "divconq",
        Role::Ours,
        doubles,
        move |[a, b]| dc_matrix::mul_with(a, b, method),
        |_, product| rounded(product),
    )
}

fn nalgebra() -> Entrant {
    entrant("nalgebra", Role::Peer, doubles, |[a, b]| &*a * &*b, |_, product| rounded(Ok(product)))
}

fn faer() -> Entrant {
    entrant(
        "faer",
        Role::Peer,
        |size| Ok(doubles(size)?.map(|x| Mat::from_fn(x.nrows(), x.ncols(), |i, j| x[(i, j)]))),
        |[a, b]| {
            let mut product = Mat::<f64>::zeros(a.nrows(), b.ncols());
            matmul(&mut product, Accum::Replace, &*a, &*b, 1.0, Par::Seq);
            product
        },
        |_, c| rounded(Ok(DMatrix::from_fn(c.nrows(), c.ncols(), |i, j| c[(i, j)]))),
    )
}

fn openblas() -> Entrant {
    Entrant::new("openblas", Role::Peer, |size| {
        let [a, b] = doubles(size)?.map(|x| (by_rows(&x), [x.nrows(), x.ncols()]));
        python::start("matmul", &[(&a.0, &a.1), (&b.0, &b.1)])
    })
}
