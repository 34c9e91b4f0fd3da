//! What the sequential driver costs: one merge sort, recursing through it and by hand.
//!
//! The recursion goes down to single keys, where a call does least and any overhead shows most.

use dc_traits::{DivideAndConquer, Driver, Meter, Recurse, Sequential};

use super::{Entrant, Job, Role};
use crate::contender::{digest, local};
use crate::options::Size;

pub(super) fn job() -> Job {
    let through_driver = |keys: &mut [u64], scratch: &mut [u64]| {
        Sequential.run(&MergeSort, (keys, scratch));
    };
    Job {
        name: "driver-merge-sort".to_owned(),
        title: "The sequential driver against hand-written recursion".to_owned(),
        unit: "keys",
        sizes: [100, 1_000, 10_000, 100_000, 1_000_000].map(Size::from).into(),
        entrants: vec![
            entrant("driver", Role::Ours, through_driver),
            entrant("by-hand", Role::Peer, by_hand),
        ],
        yardstick: None,
    }
}

fn entrant(
    name: &str,
    role: Role,
    sort: impl Fn(&mut [u64], &mut [u64]) + Copy + Send + 'static,
) -> Entrant {
    Entrant::new(name, role, move |size| {
        let input = dc_catalog::random_limbs(size.long as usize, 1);
        let call = move |[input, keys, scratch]: &mut [Vec<u64>; 3]| {
            keys.copy_from_slice(input);
            sort(keys, scratch);
        };
        Ok(local([input.clone(), input.clone(), input], call, |[_, keys, _], ()| digest(keys)))
    })
}

fn by_hand(keys: &mut [u64], scratch: &mut [u64]) {
    if keys.len() > 1 {
        let [left, right] = halves(keys, scratch);
        by_hand(left.0, left.1);
        by_hand(right.0, right.1);
        merge(keys, scratch);
    }
}

struct MergeSort;

/// Keys, and as much scratch space.
type Slices<'a> = (&'a mut [u64], &'a mut [u64]);

impl DivideAndConquer for MergeSort {
    type Problem<'a> = Slices<'a>;
    type Answer = ();

    fn size(&self, (keys, _): &Slices<'_>) -> u64 {
        keys.len() as u64
    }

    fn is_base_case(&self, (keys, _): &Slices<'_>) -> bool {
        keys.len() <= 1
    }

    fn base_case(&self, _: Slices<'_>, _: &mut impl Meter) {}

    fn step(&self, (keys, scratch): Slices<'_>, recurse: &mut impl Recurse<Self>) {
        let [left, right] = halves(keys, scratch);
        recurse.solve_both(left, right);
        recurse.count(keys.len() as u64);
        merge(keys, scratch);
    }
}

fn halves<'a>(keys: &'a mut [u64], scratch: &'a mut [u64]) -> [Slices<'a>; 2] {
    let middle = keys.len() / 2;
    let (keys, scratch) = (keys.split_at_mut(middle), scratch.split_at_mut(middle));
    [(keys.0, scratch.0), (keys.1, scratch.1)]
}

/// Merges the sorted halves of `keys`. Both sorts call this one copy, so only recursion differs.
#[inline(never)]
fn merge(keys: &mut [u64], scratch: &mut [u64]) {
    let middle = keys.len() / 2;
    let left = &mut scratch[..middle];
    left.copy_from_slice(&keys[..middle]);
    let (mut i, mut j) = (0, middle);
    while i < middle && j < keys.len() {
        let from_right = keys[j] < left[i];
        keys[i + j - middle] = if from_right { keys[j] } else { left[i] };
        i += usize::from(!from_right);
        j += usize::from(from_right);
    }
    keys[i + j - middle..j].copy_from_slice(&left[i..]);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_merge_sorts_sort() {
        for size in 1..50 {
            let mut sorted = dc_catalog::random_limbs(size, 1);
            sorted.sort_unstable();
            for entrant in job().entrants {
                let answer = entrant.prepare(Size::from(size as u64)).unwrap().answer().unwrap();
                assert_eq!(answer, Some(digest(&sorted)), "{} of {size}", entrant.name);
            }
        }
    }
}
