//! The tuned gcd, on limbs in place: [`half`] for long numbers, over the single steps of [`pair`].
//!
//! Steps are recorded in as many [`row`]s of their matrix as the caller needs: none for a gcd, one
//! for a cofactor, and both within the half-gcd.

pub(crate) mod half;
mod integers;
pub(crate) mod pair;
mod row;
mod words;

pub use integers::{Bezout, extended_gcd, gcd, mod_inverse};
use pair::Pair;
use row::Row;

use crate::natural::trimmed;
use crate::thresholds::Thresholds;

/// Takes steps until the smaller number has at most `limbs` limbs.
fn reduce(pair: &mut Pair<'_>, limbs: usize, rows: &mut [Row]) {
    reduce_with(Thresholds::current().gcd, pair, limbs, rows);
}

/// The same, by the half-gcd while the pair has `recursive` limbs.
pub(crate) fn reduce_with(recursive: usize, pair: &mut Pair<'_>, limbs: usize, rows: &mut [Row]) {
    while trimmed(pair.a).len().min(trimmed(pair.b).len()) > limbs {
        let progress = if pair.len() >= recursive {
            // A third takes about as long as a half would, in less memory.
            half::by_top(pair, 2 * pair.len() / 3).map(|steps| row::append(rows, &steps)).is_some()
        } else {
            pair.lehmer_step(0, rows)
        };
        if !progress {
            pair.division_step(None, rows);
        }
    }
}
