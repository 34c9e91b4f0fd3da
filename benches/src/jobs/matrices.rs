//! Matrix products.

use super::Job;

pub(super) fn jobs() -> Vec<Job> {
    Vec::new()
}
