//! Matrix products. A size N is two square factors, and NxM is a square one times M columns.

mod exact;
#[cfg(feature = "c-peers")]
mod flint;
mod floating;

use anyhow::{Result, ensure};
use dc_catalog::random_limbs;
use nalgebra::{DMatrix, Scalar};

use super::{Entrant, Job, Yardstick};
use crate::contender::digest;
use crate::options::Size;

/// Two factors of words then take 4 GiB.
const MAX_ORDER: u64 = 1 << 14;

pub(super) fn jobs() -> Vec<Job> {
    floating::jobs().into_iter().chain(exact::jobs()).collect()
}

/// A job whose factors have entries of `INPUT` bytes, and whose result has entries of `OUTPUT`.
fn job<const INPUT: u64, const OUTPUT: u64>(
    name: &str,
    title: &str,
    sizes: &[(u64, u64)],
    entrants: Vec<Entrant>,
) -> Job {
    Job {
        name: format!("matrix-{name}"),
        title: title.to_owned(),
        unit: "rows",
        sizes: sizes.iter().map(|&(long, short)| Size::new(long, short)).collect(),
        entrants,
        yardstick: Some(Yardstick::Input {
            bytes: |size| INPUT * size.long * (size.long + size.short),
            output: |size| OUTPUT * size.long * size.short,
        }),
    }
}

/// The two factors, each entry of which `entry` makes from `words` random words.
fn factors<T: Scalar>(
    size: Size,
    words: usize,
    entry: impl Fn(&[u64]) -> T,
) -> Result<[DMatrix<T>; 2]> {
    ensure!(size.long.pow(2) * words as u64 <= MAX_ORDER.pow(2), "the factors would be over 4 GiB");
    let rows = size.long as usize;
    Ok([(rows, 1), (size.short as usize, 2)].map(|(columns, seed)| {
        let random = random_limbs(rows * columns * words, seed);
        DMatrix::from_iterator(rows, columns, random.chunks(words).map(&entry))
    }))
}

/// The entries row by row, as C and NumPy keep them.
fn by_rows<T: Scalar>(matrix: &DMatrix<T>) -> Vec<T> {
    matrix.transpose().data.into()
}

/// The digest of our answer, row by row. An error counts as a wrong answer.
fn digest_of<T: Scalar, W: IntoIterator<Item = u64>>(
    product: dc_matrix::Result<DMatrix<T>>,
    words: impl Fn(T) -> W,
) -> u64 {
    let product = product.inspect_err(|error| eprintln!("error: {error}"));
    let entries = product.as_ref().map(by_rows).unwrap_or_default();
    digest(&entries.into_iter().flat_map(words).collect::<Vec<_>>())
}
