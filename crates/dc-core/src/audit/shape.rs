//! One node's children against the declared calls.
//!
//! Both lists are sorted, largest first, and paired off. If any pairing fits then this one does,
//! since both ends of the allowed range rise with the declared size.

use std::iter::repeat_n;

use super::report::count_calls;
use super::{Criterion, unauditable};
use crate::{Call, Error, Recurrence, Relation, Result};

/// Up to here, a float holds every size exactly.
const SIZE_BITS: u32 = f64::MANTISSA_DIGITS;

/// A declared number this near a whole one is that one: ∛1000 is 10.
const ROUNDING_ERROR: f64 = 1e-9;

/// The calls that a recurrence declares at one size.
pub(super) struct Shape {
    /// Largest first.
    calls: Vec<Allowed>,
}

/// `count` calls, each on a size from `least` to `most`.
#[derive(Clone, Copy)]
struct Allowed {
    count: usize,
    least: u64,
    most: u64,
}

impl Shape {
    pub(super) fn declared(recurrence: &Recurrence, n: u64) -> Result<Self> {
        if n > 1 << SIZE_BITS {
            return Err(Error::too_large(SIZE_BITS, "bits in the size of an audited call"));
        }
        let is_exact = recurrence.relation() == Relation::Equal;
        let allow = |Call { count, size }| {
            let (count, size) = (snapped(count), snapped(size));
            if count < 0.0 || count.fract() != 0.0 {
                let advice = "round the number, or declare a plain bound for an average";
                return Err(unauditable(format!("it declares {count} calls at n = {n}; {advice}")));
            }
            let least = if is_exact { size.floor() as u64 } else { 0 };
            Ok(Allowed { count: count as usize, least, most: size.ceil() as u64 })
        };
        let mut calls =
            recurrence.calls_at(n)?.into_iter().map(allow).collect::<Result<Vec<_>>>()?;
        calls.retain(|call| call.count > 0 && call.most > 0);
        calls.sort_by_key(|call| std::cmp::Reverse((call.most, call.least)));
        Ok(Self { calls })
    }

    /// How children of these `sizes` depart from the declared calls, if they do.
    pub(super) fn compare(&self, sizes: &mut Vec<u64>) -> Option<(Criterion, String)> {
        // An empty subproblem is as good as none: algorithms differ in whether they pose it.
        sizes.retain(|&size| size > 0);
        sizes.sort_unstable_by(|a, b| b.cmp(a));

        let count = |test: fn(&&Allowed) -> bool| {
            self.calls.iter().filter(test).map(|call| call.count).fold(0, usize::saturating_add)
        };
        let (fewest, most) = (count(|call| call.least > 0), count(|_| true));
        if !(fewest..=most).contains(&sizes.len()) {
            let (made, declared) = (count_calls(sizes.len()), range(fewest as u64, most as u64));
            return Some((Criterion::Calls, format!("makes {made}, but declares {declared}")));
        }
        let each_call = self.calls.iter().flat_map(|call| repeat_n(call, call.count));
        let (size, call) = (sizes.iter().zip(each_call))
            .find(|(size, call)| !(call.least..=call.most).contains(size))?;
        let declared = range(call.least, call.most);
        Some((Criterion::Sizes, format!("makes a call of size {size}, but declares {declared}")))
    }
}

fn snapped(value: f64) -> f64 {
    if (value - value.round()).abs() < ROUNDING_ERROR { value.round() } else { value }
}

fn range(least: u64, most: u64) -> String {
    match least {
        _ if least == most => most.to_string(),
        0 => format!("at most {most}"),
        _ => format!("{least} to {most}"),
    }
}
