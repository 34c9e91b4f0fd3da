//! Division, roots, gcds and radix conversion of integers.

use super::Job;

pub(super) fn jobs() -> Vec<Job> {
    Vec::new()
}
