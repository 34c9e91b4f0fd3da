//! The proof that no input makes an operation inexact.
//!
//! It is an induction over the passes, so it holds for transforms of any length: there is a bound
//! that loading meets and every split keeps, and another that the leaves meet and every join
//! keeps. Each step runs the transform's own code, on [`Magnitudes`] instead of residues.

mod magnitudes;
mod operations;

use magnitudes::{Kind, Magnitudes};

use super::Arithmetic;
use crate::multi_prime::{Source, garner::Garner};
use crate::plan::Profile;
use crate::primes::{MAX_PRIMES, PRIMES};
use crate::threads::Threads;
use crate::transform::leaf::{self, LEAF_LENS};
use crate::transform::{butterfly, roots};

const LANES: usize = 8;

/// An index whose root needs all three tables.
const DEEP_NODE: usize = (1 << 24) - 1;

fn largest(bounds: impl IntoIterator<Item = f64>) -> f64 {
    bounds.into_iter().fold(0.0, f64::max)
}

/// A bound, at least `start`, that `step` does not exceed. If bounds grow without end, an
/// operation's limit stops the search.
fn invariant(start: f64, step: impl Fn(f64) -> f64) -> f64 {
    let mut bound = start;
    while step(bound) > bound {
        bound = step(bound) * 1.000_1;
    }
    bound
}

fn after_load(model: Magnitudes, profile: Profile) -> f64 {
    // The operand fills the transform, so each residue is the sum of two.
    let limbs = vec![u64::MAX; 2 * profile.block_limbs()];
    let sources = [
        Source::Limbs(&limbs),
        Source::HalfWords(&[1; 2 * LANES]),
        Source::Signed(&[-1; 2 * LANES]),
    ];
    largest(sources.map(|source| {
        let mut rows = [[0; LANES]];
        source.load_half(model, profile, Threads::One, &mut rows, 0);
        model.load(&rows[0])
    }))
}

fn after_pass<const RADIX: usize>(model: Magnitudes, split: bool, bound: f64) -> f64 {
    let roots = roots::of_node::<_, LANES, RADIX>(model, &PRIMES[0].roots.forward, DEEP_NODE);
    let pass = if split {
        butterfly::split::<_, LANES, RADIX>
    } else {
        butterfly::join::<_, LANES, RADIX>
    };
    largest(pass(model, [bound; RADIX], &roots))
}

fn after_any_pass(model: Magnitudes, split: bool, bound: f64) -> f64 {
    largest(
        [after_pass::<2>, after_pass::<4>, after_pass::<8>].map(|pass| pass(model, split, bound)),
    )
}

fn after_leaves(model: Magnitudes, leaf_len: usize, bound: f64) -> f64 {
    let mut rows = vec![[bound.to_bits(); LANES]; leaf_len * LANES];
    leaf::multiply_all(
        model,
        &mut rows,
        None,
        &roots::of_lanes(model, &PRIMES[0].roots.forward, DEEP_NODE),
    );
    let mut sums = rows.clone();
    leaf::add_all(model, &mut sums, &rows);
    largest(rows.iter().chain(&sums).map(|row| model.load(row)))
}

/// The bound on a convolution's result. Panics if any operation on the way could be inexact.
fn after_convolution(model: Magnitudes, profile: Profile) -> f64 {
    let split = invariant(after_load(model, profile), |bound| after_any_pass(model, true, bound));
    let leaves = largest(LEAF_LENS.map(|leaf_len| after_leaves(model, leaf_len, split)));
    invariant(leaves, |bound| after_any_pass(model, false, bound))
}

#[test]
fn every_operation_is_exact_for_each_prime_profile_and_backend() {
    for kind in [Kind::Float, Kind::Integer] {
        for profile in [Profile::Narrow, Profile::Wide] {
            let models = PRIMES.each_ref().map(|prime| Magnitudes::new(kind, prime));
            let sums_of_halves = models.map(|model| 2.0 * after_convolution(model, profile));
            // Fewer primes take the same first steps.
            Garner::<_, LANES, MAX_PRIMES>::new(models, 1).digits(sums_of_halves);
            assert!(sums_of_halves.iter().all(|&bound| bound > PRIMES[0].modulus as f64));
        }
    }
}

#[test]
#[should_panic(expected = "is inexact")]
fn primes_a_fifth_larger_would_not_be_exact() {
    after_convolution(Magnitudes::new(Kind::Float, &PRIMES[0]).scaled(1.2), Profile::Narrow);
}
