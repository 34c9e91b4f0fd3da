//! Inputs, shapes and settings that the tests share.

use dc_simd::{Level, with_level};
use nalgebra::{DMatrix, Scalar};
use rand::SeedableRng;
pub(crate) use rand::rngs::Xoshiro256PlusPlus as Rng;

/// Rows, terms and columns: tiny, thin in each way, odd, and past the sizes at which factors are
/// packed, slabs are repeated and threads start.
pub(crate) const SHAPES: [[usize; 3]; 18] = [
    [1, 1, 1],
    [2, 2, 2],
    [3, 5, 2],
    [7, 6, 7],
    [6, 6, 6],
    [1, 31, 1],
    [1, 700, 9],
    [9, 1, 11],
    [300, 2, 290],
    [8, 40, 1],
    [1100, 37, 1],
    [230, 90, 32],
    [90, 70, 33],
    [2, 1100, 3],
    [3, 130, 170],
    [33, 35, 34],
    [25, 1030, 19],
    [217, 163, 209],
];

/// Two factors of these sides, with entries from `entry`.
pub(crate) fn factors<T: Scalar>(
    [m, k, n]: [usize; 3],
    mut entry: impl FnMut(&mut Rng) -> T,
) -> (DMatrix<T>, DMatrix<T>) {
    let mut rng = Rng::seed_from_u64((m * 10_007 + k * 101 + n) as u64);
    (DMatrix::from_fn(m, k, |_, _| entry(&mut rng)), DMatrix::from_fn(k, n, |_, _| entry(&mut rng)))
}

/// Each entry of a·b as `fold` makes it from the pairs of its terms.
pub(crate) fn by_definition<T: Scalar, S: Scalar + Default>(
    a: &DMatrix<T>,
    b: &DMatrix<T>,
    fold: impl Fn(S, &T, &T) -> S,
) -> DMatrix<S> {
    DMatrix::from_fn(a.nrows(), b.ncols(), |i, j| {
        (0..a.ncols()).fold(S::default(), |sum, p| fold(sum, &a[(i, p)], &b[(p, j)]))
    })
}

/// Runs `check` at every level, on one thread and on three, with words for the setting.
pub(crate) fn in_every_setting(check: impl Fn(&str) + Sync) {
    for threads in [1, 3] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        for level in Level::available() {
            pool.install(|| with_level(level, || check(&format!("{level}, {threads} threads"))));
        }
    }
}
