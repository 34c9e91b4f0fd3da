//! Sorting, inversions and Kendall's tau.

use super::Job;

pub(super) fn jobs() -> Vec<Job> {
    Vec::new()
}
