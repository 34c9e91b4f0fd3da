//! Finding the smallest size at which a check fails.
//!
//! Failure need not be monotone in the size, so only trying every smaller size proves one the
//! smallest. That can take too long. Bisection first narrows it cheaply; the scan then goes as far
//! as time allows, and the finding says how far that was.

use std::time::{Duration, Instant};

use anyhow::Result;

const SCAN_TIME: Duration = Duration::from_secs(5);

/// A failing size.
pub(super) struct Finding<F> {
    pub(super) size: u64,
    pub(super) failure: F,
    /// Every size below this one passes.
    pub(super) clear_below: u64,
}

/// Tries the ascending `sizes`, and shrinks the first for which `attempt` returns a failure.
pub(super) fn smallest_failure<F>(
    sizes: &[u64],
    attempt: impl Fn(u64) -> Result<Option<F>>,
) -> Result<Option<Finding<F>>> {
    let mut untried_from = 0;
    for &size in sizes {
        if let Some(failure) = attempt(size)? {
            let finding = Finding { size, failure, clear_below: 0 };
            return scan(bisect(untried_from, finding, &attempt)?, &attempt, SCAN_TIME).map(Some);
        }
        untried_from = size.saturating_add(1);
    }
    Ok(None)
}

fn bisect<F>(
    mut low: u64,
    mut finding: Finding<F>,
    attempt: &impl Fn(u64) -> Result<Option<F>>,
) -> Result<Finding<F>> {
    while low < finding.size {
        let size = low.midpoint(finding.size);
        match attempt(size)? {
            Some(failure) => finding = Finding { size, failure, ..finding },
            None => low = size + 1,
        }
    }
    Ok(finding)
}

fn scan<F>(
    mut finding: Finding<F>,
    attempt: &impl Fn(u64) -> Result<Option<F>>,
    time: Duration,
) -> Result<Finding<F>> {
    let start = Instant::now();
    while finding.clear_below < finding.size && start.elapsed() < time {
        let size = finding.clear_below;
        match attempt(size)? {
            Some(failure) => finding = Finding { size, failure, ..finding },
            None => finding.clear_below += 1,
        }
    }
    Ok(finding)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bisection_finds_a_threshold_that_no_scan_would_reach() {
        let attempt = |size| Ok((size >= 987_654_321_000_u64).then_some(()));
        let finding = Finding { size: 1 << 40, failure: (), clear_below: 0 };
        let finding = bisect(1 << 39, finding, &attempt).unwrap();
        let finding = scan(finding, &attempt, Duration::from_millis(1)).unwrap();
        assert_eq!(finding.size, 987_654_321_000);
        assert!(finding.clear_below < finding.size);
    }

    #[test]
    fn the_scan_finds_a_lone_failure_between_the_sizes_tried() {
        let attempt = |size| Ok((size == 77 || size >= 500).then_some(()));
        let finding = smallest_failure(&[10, 100, 1000], attempt).unwrap().unwrap();
        assert_eq!((finding.size, finding.clear_below), (77, 77));
    }
}
