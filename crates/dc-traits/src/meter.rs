//! Counting elementary steps.

/// Receives the number of elementary steps that an algorithm takes.
///
/// ```
/// use dc_traits::{Meter, StepCount, Unmetered};
///
/// fn sum(terms: &[u64], meter: &mut impl Meter) -> u64 {
///     terms.iter().inspect(|_| meter.count(1)).sum()
/// }
///
/// let mut steps = StepCount::default();
/// assert_eq!(sum(&[5, 6, 7], &mut steps), sum(&[5, 6, 7], &mut Unmetered));
/// assert_eq!(steps.total(), 3);
/// ```
pub trait Meter {
    /// Records `steps` more steps.
    fn count(&mut self, steps: u64);
}

/// The meter that discards its counts, and so compiles to nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Unmetered;

impl Meter for Unmetered {
    #[inline(always)]
    fn count(&mut self, _steps: u64) {}
}

/// The meter that adds its counts up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct StepCount(u64);

impl StepCount {
    /// The steps so far, saturating at `u64::MAX`.
    pub fn total(self) -> u64 {
        self.0
    }
}

impl Meter for StepCount {
    #[inline]
    fn count(&mut self, steps: u64) {
        self.0 = self.0.saturating_add(steps);
    }
}
