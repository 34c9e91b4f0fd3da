//! A job for each problem in the catalog that has a ladder, to show where its rungs cross.

use std::time::{Duration, Instant};

use anyhow::Result;
use dc_catalog::{Entry, Instance, Problem};

use super::{Entrant, Job, Role};
use crate::contender::Contender;
use crate::options::Size;

const LARGEST_SIZE: u64 = 1 << 16;

pub(super) fn jobs() -> impl Iterator<Item = Job> {
    dc_catalog::problems().iter().filter_map(job)
}

fn job(problem: &'static Problem) -> Option<Job> {
    let entries = || problem.entries.iter().filter(|entry| entry.variant().is_none());
    let reach = entries().map(Entry::check_size).max()?.saturating_mul(2).min(LARGEST_SIZE);
    entries().any(|entry| !entry.is_tuned()).then(|| Job {
        name: format!("ladder-{}", problem.name),
        title: format!("{}, rung by rung", problem.summary),
        unit: problem.unit,
        sizes: (0..=reach.ilog2()).map(|exponent| Size::from(1 << exponent)).collect(),
        entrants: entries().map(entrant).collect(),
        yardstick: None,
    })
}

fn entrant(entry: &'static Entry) -> Entrant {
    let role = if entry.is_tuned() { Role::Ours } else { Role::Rung };
    Entrant::new(entry.algorithm().name, role, |size| {
        Ok(Box::new(entry.instance(entry.families()[0], size.long, 1)?))
    })
}

impl Contender for Instance {
    fn answer(&mut self) -> Result<Option<u64>> {
        self.check()?;
        Ok(None)
    }

    fn time(&mut self, calls: u64) -> Result<Duration> {
        let start = Instant::now();
        self.repeat(calls);
        Ok(start.elapsed())
    }
}
