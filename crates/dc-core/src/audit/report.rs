//! What the audit returns.

use std::fmt;

use crate::Solution;

/// The outcome of [`check`](super::check). It displays as lines of declared, solved and measured.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[must_use = "a failed audit is a report with a mismatch"]
pub struct Report {
    /// The solved bound, with the declared recurrence.
    pub solution: Solution,
    /// How the counts grew. Only a report with a mismatch can lack it.
    pub measured: Option<Measurement>,
    /// The first disagreement. `None` means that the algorithm does what it declares.
    pub mismatch: Option<Mismatch>,
}

/// How an algorithm's counts grew.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Measurement {
    /// The size of the largest run.
    pub size: u64,
    /// The number of calls that the root of that run made.
    pub calls: usize,
    /// The slope of log steps against log n, from the pivot up. No verdict rests on it.
    pub exponent: f64,
    /// The [drift](super#drift) of own work from the driving term. A loop has none.
    pub work_drift: Option<f64>,
    /// The drift of the total from the solved bound.
    pub total_drift: f64,
}

/// One of the [criteria](super#criteria).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Criterion {
    /// The number of a node's children.
    Calls,
    /// Their sizes.
    Sizes,
    /// A node's own work, against the driving term.
    OwnWork,
    /// A run's steps, against the solved bound.
    Total,
}

/// A place where an algorithm departs from its declaration.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mismatch {
    /// What differs.
    pub criterion: Criterion,
    /// Where.
    pub place: Place,
    /// How, in words.
    pub detail: String,
}

/// A run, or one node in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The size of the run's input.
    pub run: u64,
    /// The index of the tree, and of the node in its [`iter`](dc_traits::Node::iter).
    pub node: Option<(usize, usize)>,
    /// The n of the recurrence there.
    pub size: u64,
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "declared  {}\nsolved    {}", self.solution.recurrence(), self.solution)?;
        self.measured.iter().try_for_each(|measured| write!(f, "\nmeasured  {measured}"))?;
        self.mismatch.iter().try_for_each(|mismatch| write!(f, "\nmismatch  {mismatch}"))
    }
}

impl fmt::Display for Measurement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { size, calls, exponent, work_drift, total_drift } = self;
        write!(f, "n^{exponent:.2}, drift {total_drift:+.2}")?;
        match work_drift {
            Some(drift) => write!(f, ", own work {drift:+.2}; {} at {size}", count_calls(*calls)),
            None => write!(f, "; up to {size}"),
        }
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.place, self.detail)
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { run, node, size } = self;
        if let Some((tree, index)) = node {
            write!(f, "node {index} (n = {size}) of tree {tree} in ")?;
        }
        write!(f, "the run of size {run}")
    }
}

/// "1 call", "3 calls".
pub(super) fn count_calls(count: usize) -> String {
    format!("{count} call{}", if count == 1 { "" } else { "s" })
}
