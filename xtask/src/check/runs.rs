//! Traced runs of one rung at growing sizes, as far as a budget of counted steps allows.
//!
//! For calls on n/b the sizes are bᵏ − 1, whose trees are all cut off at the same point of the
//! period, and ⅔·bᵏ between them, whose digits mix the remainders. Counts decide where to stop,
//! never the clock, so every machine sees the same runs.

use anyhow::Result;
use dc_catalog::{Entry, Error, Trace};
use dc_core::audit::Run;
use dc_core::{Order, Recurrence, Solution};
use dc_traits::Node;

/// Recording a node takes about as long as this many steps.
const NODE_COST: f64 = 100.0;

/// The most that a run may be expected to cost, once the sizes are enough to judge by.
const USUAL_BUDGET: f64 = 1e7;

/// The same, until then.
const LARGEST_BUDGET: f64 = 5e8;

/// From here, lower-order terms have faded enough.
const ENOUGH: u64 = 1000;

/// Inputs take time to generate too. An entry with a larger check size goes up to that.
const LARGEST_INPUT: u64 = 1 << 18;

pub(super) struct Runs<'a> {
    entry: &'a Entry,
    family: &'a str,
    seed: u64,
    order: &'a Order,
    /// b.
    ratio: u64,
    /// The sizes still to run before the budget is looked at again, last first.
    pending: Vec<u64>,
    /// bᵏ.
    power: u64,
    /// The cost of the dearest run for the previous k, and for this one.
    costs: [f64; 2],
    /// The size of the first root that had children, and of the latest.
    roots: Option<(u64, u64)>,
    error: Option<Error>,
}

impl<'a> Runs<'a> {
    pub(super) fn new(
        entry: &'a Entry,
        solution: &'a Solution,
        family: &'a str,
        seed: u64,
    ) -> Self {
        let (ratio, pending) = (split_ratio(solution.recurrence()).unwrap_or(2), Vec::new());
        Self {
            entry,
            family,
            seed,
            order: solution.order(),
            ratio,
            pending,
            power: 1,
            costs: [1.0; 2],
            roots: None,
            error: None,
        }
    }

    /// Fails if an input could not be made, for another reason than the problem's size limit.
    pub(super) fn finish(self) -> Result<()> {
        match self.error {
            None | Some(Error::TooLarge { .. }) => Ok(()),
            Some(error) => Err(error.into()),
        }
    }

    /// Moves to the next k, if its runs can be afforded.
    fn grow(&mut self) -> Option<()> {
        let has_range =
            self.roots.is_none_or(|(first, last)| last as f64 >= (first as f64).powf(1.5));
        let budget = if self.power >= ENOUGH && has_range { USUAL_BUDGET } else { LARGEST_BUDGET };
        let [previous, latest] = self.costs;
        // The declaration may be wrong, and past growth understates an exponential.
        let growth =
            self.order.cost_of_scaling(self.power as f64, self.ratio as f64).max(latest / previous);
        let largest = self.entry.check_size().max(LARGEST_INPUT);
        self.power = self.power.checked_mul(self.ratio).filter(|&power| power <= largest)?;
        self.pending = vec![self.power - 1, self.power - self.power.div_ceil(3)];
        self.costs = [latest, 1.0];
        (latest * growth <= budget).then_some(())
    }

    fn record(&mut self, size: u64, trace: Trace) -> Run {
        let nodes = trace.trees.iter().flat_map(Node::iter).count();
        self.costs[1] = self.costs[1].max(trace.steps as f64 + NODE_COST * nodes as f64);
        let parents = trace.trees.iter().filter(|root| !root.children.is_empty());
        if let Some(root) = parents.map(|root| root.size).max() {
            self.roots = Some((self.roots.map_or(root, |(first, _)| first), root));
        }
        let in_trees: u64 = trace.trees.iter().map(Node::total_work).sum();
        Run::new(size, trace.trees, trace.steps - in_trees)
    }
}

impl Iterator for Runs<'_> {
    type Item = Run;

    fn next(&mut self) -> Option<Run> {
        if self.pending.is_empty() {
            self.grow()?;
        }
        let size = self.pending.pop()?;
        let is_moot = |trace: &Trace| size == 1 && trace.trees.is_empty() && trace.steps == 0;
        let instance = self.entry.instance(self.family, size, self.seed);
        match instance.map_err(|error| self.error = Some(error)).ok()?.trace(0) {
            // One point has no closest pair, so no recursion starts.
            trace if is_moot(&trace) => self.next(),
            trace => Some(self.record(size, trace)),
        }
    }
}

/// The whole number b, if every declared call is on about n/b.
fn split_ratio(declared: &Recurrence) -> Option<u64> {
    let ratios_at = |n: u64| {
        let calls = declared.calls_at(n).unwrap_or_default();
        calls.into_iter().map(move |call| (n as f64 / call.size).round() as u64)
    };
    let mut ratios = [1 << 12, 1 << 16].into_iter().flat_map(ratios_at);
    ratios.next().filter(|&first| first >= 2 && ratios.all(|ratio| ratio == first))
}
