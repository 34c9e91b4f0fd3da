//! Hulls, closest pairs and non-dominated points.

use super::Job;

pub(super) fn jobs() -> Vec<Job> {
    Vec::new()
}
