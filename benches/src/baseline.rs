//! Comparing a run with an earlier one's `results.json`.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};

use crate::jobs::Role;
use crate::machine::Machine;
use crate::options::Size;
use crate::results::{self, FORMAT_VERSION, JobResult, Results, Row, Timing};

/// Even the steadiest timings move by this share from one build or run to the next.
const LEAST_NOISE: f64 = 0.1;

/// The part of an earlier run that the comparison reads.
#[derive(Deserialize)]
pub(crate) struct Baseline {
    machine: Machine,
    jobs: Vec<EarlierJob>,
}

#[derive(Deserialize)]
struct EarlierJob {
    name: String,
    rows: Vec<EarlierRow>,
}

#[derive(Deserialize)]
struct EarlierRow {
    size: Vec<u64>,
    timings: Vec<Timing>,
}

#[derive(Serialize)]
pub(crate) struct Comparison {
    /// Whether the processor, the SIMD level and the kind of build are the same.
    pub(crate) same_machine: bool,
    /// The number of our timings that both runs have.
    pub(crate) compared: usize,
    /// The worst first.
    pub(crate) slower: Vec<Change>,
}

#[derive(Serialize)]
pub(crate) struct Change {
    pub(crate) job: String,
    pub(crate) entrant: String,
    #[serde(serialize_with = "results::lengths")]
    pub(crate) size: Size,
    pub(crate) earlier_seconds: f64,
    pub(crate) seconds: f64,
    /// How many times as long it takes, beyond what the peers in its row have slowed.
    pub(crate) factor: f64,
    /// The share by which it could move with no change to the code.
    pub(crate) noise: f64,
}

impl Baseline {
    pub(crate) fn read(path: &Path) -> Result<Self> {
        let text = fs::read_to_string(path).with_context(|| format!("cannot read {path:?}"))?;
        Self::parse(&text).with_context(|| format!("{path:?} is not a usable results.json"))
    }

    fn parse(text: &str) -> Result<Self> {
        let json: serde_json::Value = serde_json::from_str(text.trim_start_matches('\u{feff}'))?;
        let version = &json["format_version"];
        ensure!(
            *version == FORMAT_VERSION,
            "its format_version is {version}, not {FORMAT_VERSION}"
        );
        Ok(serde_json::from_value(json)?)
    }

    pub(crate) fn compare(&self, results: &Results) -> Comparison {
        let rows = results.jobs.iter().flat_map(|job| job.rows.iter().map(move |row| (job, row)));
        let mut changes = Vec::from_iter(rows.flat_map(|(job, row)| self.changes(job, row)));
        let compared = changes.len();
        changes.retain(|change| change.factor > 1.0 + change.noise);
        changes.sort_by(|a, b| b.factor.total_cmp(&a.factor));
        Comparison { same_machine: self.machine == results.machine, compared, slower: changes }
    }

    /// How each of our timings in `row` has changed, if the earlier run has it.
    fn changes(&self, job: &JobResult, row: &Row) -> Vec<Change> {
        let rows =
            self.jobs.iter().filter(|earlier| earlier.name == job.name).flat_map(|job| &job.rows);
        let timings = rows
            .filter(|earlier| earlier.size == results::as_list(row.size))
            .flat_map(|row| &row.timings);
        let both = |name: &str| {
            Some((timings.clone().find(|then| then.entrant == name)?, row.timing(name)?))
        };

        // The peers' code is the same, so if they have all slowed, the machine has.
        let peers =
            job.names(Role::Peer).filter_map(both).map(|(then, now)| now.seconds / then.seconds);
        let drift = peers.reduce(f64::min).unwrap_or(1.0).max(1.0);
        let spread = |timing: &Timing| timing.median_seconds / timing.seconds - 1.0;
        let change = |(then, now): (&Timing, &Timing)| Change {
            job: job.name.clone(),
            entrant: now.entrant.clone(),
            size: row.size,
            earlier_seconds: then.seconds,
            seconds: now.seconds,
            factor: now.seconds / then.seconds / drift,
            noise: (spread(then) + spread(now)).max(LEAST_NOISE),
        };
        job.names(Role::Ours).chain(job.names(Role::Rung)).filter_map(both).map(change).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::results::EntrantName;

    /// A run of one row, from our best and median seconds and a peer's best.
    fn run(size: Size, [best, median, peer]: [f64; 3]) -> Results {
        let timing = |name: &str, seconds, median_seconds| Timing {
            entrant: name.into(),
            seconds,
            median_seconds,
            batches: 5,
            ratio: None,
        };
        let entrant = |(name, role): (&str, Role)| EntrantName { name: name.into(), role };
        let mut results = Results::new(Machine::detect(), Vec::new());
        results.jobs.push(JobResult {
            name: "job".into(),
            title: String::new(),
            unit: "limbs",
            entrants: [("ours", Role::Ours), ("peer", Role::Peer)].map(entrant).into(),
            rows: vec![Row::new(
                size,
                vec![timing("ours", best, median), timing("peer", peer, peer)],
            )],
            crossings: Vec::new(),
        });
        results
    }

    fn compare(size: Size, now: [f64; 3]) -> (usize, Vec<f64>) {
        let earlier = serde_json::to_string(&run(Size::new(9, 4), [1.0; 3])).unwrap();
        let comparison = Baseline::parse(&earlier).unwrap().compare(&run(size, now));
        (comparison.compared, comparison.slower.iter().map(|change| change.factor).collect())
    }

    #[test]
    fn only_a_slowdown_beyond_noise_and_the_peers_drift_is_named() {
        let size = Size::new(9, 4);
        assert_eq!(compare(size, [1.25, 1.25, 1.0]), (1, vec![1.25]));
        assert_eq!(compare(size, [3.0, 3.0, 2.0]), (1, vec![1.5]));
        for unremarkable in [[1.05, 1.05, 1.0], [1.25, 2.0, 1.0], [2.0, 2.0, 2.0], [1.0, 1.0, 0.5]]
        {
            assert_eq!(compare(size, unremarkable), (1, vec![]));
        }
        assert_eq!(compare(Size::from(9), [9.0, 9.0, 1.0]), (0, vec![]));
    }

    #[test]
    fn a_file_of_another_format_is_refused() {
        let refusal = |text| Baseline::parse(text).err().unwrap().to_string();
        assert_eq!(refusal(r#"{"format_version": 2}"#), "its format_version is 2, not 1");
        assert!(refusal(r#"{"format_version": 1}"#).contains("missing field"));
    }
}
