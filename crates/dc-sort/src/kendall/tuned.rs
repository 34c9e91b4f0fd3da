//! Knight's method on radix sorts.
//!
//! The observations are sorted by x, then y, and each x gives way to its position. A stable sort by
//! y then leaves those positions inverted for exactly the discordant pairs: a tie in x was already
//! in the order of y, and a tie in y stays as it was.

use dc_traits::Unmetered;

use super::brute_force;
use super::contingency::count_if_few;
use super::pairs::{Pairs, Ties, check, check_lengths};
use crate::inversions::count_in_permutation;
use crate::thresholds::{ALL_PAIRS, CONTINGENCY_TABLE};
use crate::words::sort_with_spare;
use crate::{Number, Result, buffer, threads};

/// The keys of x, or later its position, and of y.
type Observation = [u64; 2];

/// How the pairs of the observations `(x[i], y[i])` compare.
///
/// It takes O(n log n) time on the caller's rayon pool, and 32 bytes of working memory for each
/// observation. Columns of at most 256 distinct values take one pass, and 300 KiB for each thread.
///
/// ```
/// let pairs = dc_sort::kendall::count_pairs(&[1.0, 3.0, 5.0], &[4.0, 2.0, 0.0])?;
/// assert_eq!((pairs.concordant, pairs.discordant), (0, 3));
/// # Ok::<(), dc_sort::Error>(())
/// ```
///
/// # Errors
///
/// [`LengthMismatch`](crate::Error::LengthMismatch), [`NotFinite`](crate::Error::NotFinite), or
/// [`TooMany`](crate::Error::TooMany) past [`MAX_LEN`](crate::MAX_LEN) observations.
pub fn count_pairs<X: Number, Y: Number>(x: &[X], y: &[Y]) -> Result<Pairs> {
    if x.len() <= ALL_PAIRS {
        return brute_force(x, y, &mut Unmetered);
    }
    check(x, y)?;
    Ok(count(x, y, (X::key, Y::key)))
}

/// [`count_pairs`] for values of any type, in the order of `key`.
///
/// ```
/// use dc_sort::kendall::count_pairs_by_word;
///
/// assert_eq!(count_pairs_by_word(&['a', 'b'], &['z', 'y'], |&c| c.into())?.discordant, 1);
/// # Ok::<(), dc_sort::Error>(())
/// ```
///
/// # Errors
///
/// [`LengthMismatch`](crate::Error::LengthMismatch) or [`TooMany`](crate::Error::TooMany).
pub fn count_pairs_by_word<T: Sync>(
    x: &[T],
    y: &[T],
    key: impl Fn(&T) -> u64 + Sync,
) -> Result<Pairs> {
    check_lengths(x.len(), y.len())?;
    Ok(count(x, y, (&key, &key)))
}

fn count<X: Sync, Y: Sync>(
    x: &[X],
    y: &[Y],
    keys: (impl Fn(&X) -> u64 + Sync, impl Fn(&Y) -> u64 + Sync),
) -> Pairs {
    let tabled = (x.len() >= CONTINGENCY_TABLE)
        .then(|| count_if_few(x.len(), |i| [keys.0(&x[i]), keys.1(&y[i])]));
    tabled.flatten().unwrap_or_else(|| {
        count_by_sorting(&mut buffer::collect(x.len(), |range| {
            x[range.clone()].iter().zip(&y[range]).map(|(x, y)| [keys.0(x), keys.1(y)])
        }))
    })
}

fn count_by_sorting(observations: &mut [Observation]) -> Pairs {
    let mut spare = Vec::new();
    sort_with_spare(observations, &mut spare, &x_of);
    let (mut in_x, mut in_both) = (Ties::default(), 0);
    for (ties, both) in threads::map(shares(observations), number) {
        in_x.pairs += ties.pairs;
        in_x.triples += ties.triples;
        in_both += both;
    }
    sort_with_spare(observations, &mut spare, &y_of);
    let in_y = Ties::among(observations, y_of);
    let discordant = count_in_permutation(observations, |&[position, _]| position as usize);
    Pairs::from_discordant(observations.len(), discordant, [in_x, in_y], in_both)
}

/// A share for each thread, with its first position. No run of equal x is cut.
fn shares(mut observations: &mut [Observation]) -> Vec<(u64, &mut [Observation])> {
    let share = observations.len().div_ceil(threads::available_for(observations.len()));
    let (mut shares, mut position) = (Vec::new(), 0);
    while let Some(&[last, _]) = observations[..share.min(observations.len())].last() {
        let len = observations.partition_point(|&[x, _]| x <= last);
        shares.extend(observations.split_off_mut(..len).map(|share| (position, share)));
        position += len as u64;
    }
    shares
}

/// Orders each run of equal x by y, and puts positions in the place of x. Returns the ties in x,
/// and the number of pairs that are tied in both.
fn number((first, observations): (u64, &mut [Observation])) -> (Ties, u64) {
    let (mut in_x, mut in_both, mut spare) = (Ties::default(), 0, Vec::new());
    let mut start = 0;
    for last in 0..observations.len() {
        if observations.get(last + 1).is_some_and(|next| x_of(next) == x_of(&observations[last])) {
            continue;
        }
        if start < last {
            let run = &mut observations[start..=last];
            sort_with_spare(run, &mut spare, &y_of);
            in_x.add_group(run.len());
            in_both += Ties::among(run, y_of).pairs;
            run.iter_mut().zip(first + start as u64..).for_each(|([x, _], position)| *x = position);
        }
        observations[last][0] = first + last as u64;
        start = last + 1;
    }
    (in_x, in_both)
}

#[inline]
fn x_of(&[x, _]: &Observation) -> u64 {
    x
}

#[inline]
fn y_of(&[_, y]: &Observation) -> u64 {
    y
}
