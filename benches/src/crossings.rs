//! Where the lead passes from one rung to the next.
//!
//! Rungs below their cutoffs run the same code, and near-equal ones trade places by noise. So a
//! crossing counts only if the winner is clearly ahead at every later size at which both ran.

use crate::jobs::Role;
use crate::results::{Crossing, JobResult};

/// A rung is clearly ahead when it takes less than this share of the other's time.
const CLEAR_LEAD: f64 = 0.97;

type Curve = Vec<(f64, f64)>;

/// The chain of leaders: the baseline, the first rung to overtake it, the first to overtake that…
pub(crate) fn of(job: &JobResult) -> Vec<Crossing> {
    chain(job.names(Role::Rung).map(|name| (name, job.curve(name))).collect())
}

fn chain(mut rungs: Vec<(&str, Curve)>) -> Vec<Crossing> {
    let mut crossings: Vec<Crossing> = Vec::new();
    let mut leader = 0;
    while leader < rungs.len() {
        let (slower, curve) = rungs.remove(leader);
        let since = crossings.last().map_or(0.0, |crossing| crossing.size);
        let challengers = rungs.iter().enumerate();
        let overtakers = challengers.filter_map(|(i, rung)| Some((i, overtakes(&rung.1, &curve)?)));
        let later = overtakers.filter(|&(_, size)| size >= since);
        let Some((next, size)) = later.min_by(|a, b| a.1.total_cmp(&b.1)) else { break };
        crossings.push(Crossing { slower: slower.into(), faster: rungs[next].0.into(), size });
        leader = next;
    }
    crossings
}

/// The size from which `challenger` stays ahead of `leader`, interpolated on log-log axes.
fn overtakes(challenger: &Curve, leader: &Curve) -> Option<f64> {
    let share = |&(size, seconds): &(f64, f64)| {
        Some((size, seconds / leader.iter().find(|point| point.0 == size)?.1))
    };
    let shares: Curve = challenger.iter().filter_map(share).collect();
    let last_behind = shares.iter().rposition(|point| point.1 >= CLEAR_LEAD)?;
    let ((from, behind), &(to, ahead)) = (shares[last_behind], shares.get(last_behind + 1)?);
    // Curves that have been level so far part at a cutoff, which may lie anywhere in the gap.
    let level = shares[..=last_behind].iter().rev().take(2).all(|p| p.1 * CLEAR_LEAD < 1.0);
    let fraction = if level { 0.5 } else { (behind.ln() / (behind / ahead).ln()).max(0.0) };
    Some(from * (to / from).powf(fraction))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn curve(cost: impl Fn(f64) -> f64) -> Curve {
        (0..16).map(|exponent| 2_f64.powi(exponent)).map(|n| (n, cost(n))).collect()
    }

    #[test]
    fn power_laws_cross_where_algebra_says() {
        let crossings = chain(vec![
            ("square", curve(|n| n * n)),
            ("linear", curve(|n| 300.0 * n)),
            ("between", curve(|n| 10.0 * n.powf(1.5))),
        ]);
        let found: Vec<_> = crossings.iter().map(|c| (c.faster.as_str(), c.size.round())).collect();
        assert_eq!(found, [("between", 100.0), ("linear", 900.0)]);
    }

    #[test]
    fn a_rung_that_is_the_baseline_up_to_its_cutoff_crosses_past_the_last_tie() {
        let crossings = chain(vec![("a", curve(|n| n * n)), ("b", curve(|n| n * n.min(40.0)))]);
        assert_eq!(crossings[0].size.round(), 45.0);
    }

    #[test]
    fn noise_and_a_passing_lead_are_not_crossings() {
        let noisy = curve(|n| n * (1.0 + 0.02 * n.cos()));
        let passing = curve(|n| if n == 64.0 { 1.0 } else { 2.0 * n });
        assert!(chain(vec![("a", curve(|n| n)), ("b", noisy), ("c", passing)]).is_empty());
    }
}
