//! Kendall's pairs by their definition: the baseline.

use std::cmp::Ordering::Equal;

use dc_traits::{Algorithm, Meter};

use super::pairs::{Pairs, check, pairs_of};
use crate::{Number, Result};

/// Describes [`brute_force`].
pub const BRUTE_FORCE: Algorithm = Algorithm::new("kendall", "brute-force")
    .with_idea("Compare every observation with every later one, in x and in y.")
    .with_recurrence("T(n) = Θ(n^2)")
    .with_source("Kendall, 1938 and 1945");

/// How the pairs of the observations `(x[i], y[i])` compare. Each pair counts as one step.
///
/// ```
/// let pairs = dc_sort::kendall::brute_force(&[1, 2, 3], &[5, 7, 6], &mut dc_traits::Unmetered)?;
/// assert_eq!((pairs.concordant, pairs.discordant), (2, 1));
/// # Ok::<(), dc_sort::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`count_pairs`](super::count_pairs).
pub fn brute_force<X: Number, Y: Number>(
    x: &[X],
    y: &[Y],
    meter: &mut impl Meter,
) -> Result<Pairs> {
    check(x, y)?;
    let mut pairs = Pairs { len: x.len() as u64, ..Pairs::default() };
    for i in 0..x.len() {
        let mut equals = [0, 0];
        for j in i + 1..x.len() {
            let (in_x, in_y) = (x[i].key().cmp(&x[j].key()), y[i].key().cmp(&y[j].key()));
            pairs.concordant += u64::from(in_x != Equal && in_x == in_y);
            pairs.discordant += u64::from(in_x != Equal && in_x == in_y.reverse());
            equals[0] += u64::from(in_x == Equal);
            equals[1] += u64::from(in_y == Equal);
        }
        // The p-value needs the tied triples too: this observation, and two of its later equals.
        for (ties, equals) in pairs.ties.iter_mut().zip(equals) {
            ties.pairs += equals;
            ties.triples += u128::from(pairs_of(equals));
        }
        meter.count((x.len() - i - 1) as u64);
    }
    Ok(pairs)
}
