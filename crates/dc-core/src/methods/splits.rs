//! What the Master and Akra–Bazzi theorems share: T(n) = Σ aᵢ T(bᵢ n) + f(n).
//!
//! With p such that Σ aᵢ bᵢ^p = 1, the solution is n^p (1 + ∫₁ⁿ f(u)/u^(p+1) du).

use std::cmp::Ordering;

use super::problem::{Call, Problem};
use super::shape::{Shape, is_negligible};
use super::work::Work;
use super::{Finding, akra_bazzi, master};
use crate::algebra::{N, Real, Scale};
use crate::steps::{Steps, say};
use crate::syntax::Expr;
use crate::{Error, Method, Regime, Result};

/// `count` calls on `ratio` times the size.
#[derive(Clone)]
pub(super) struct Split {
    pub(super) count: Real,
    pub(super) ratio: Real,
}

pub(super) fn solve(problem: &Problem, work: &Work, steps: &mut Steps) -> Result<Finding> {
    let (mut splits, mut minor) = (Vec::new(), Vec::new());
    let (mut is_perturbed, mut is_inexact) = (false, false);
    for call in &problem.calls {
        let count = limit_of_coefficient(call)?;
        is_inexact |= call.coefficient.as_constant().is_none();
        match &call.shape {
            Shape::Fraction { ratio, error } if is_negligible(error, 1)? => {
                is_perturbed |= !error.is_zero();
                splits.push(Split { count, ratio: ratio.clone() });
            }
            Shape::Fraction { .. } => {
                let reason = "the offset is not O(n/(log n)^(1+ε)), so it can change the answer";
                return Err(Error::declined(reason).at(call.argument.span()));
            }
            shape if shape.is_below_a_root()? => {
                minor.push(problem.recurrence.names.call(call.argument.clone()))
            }
            _ => return Err(mixed_shapes().at(call.argument.span())),
        }
    }
    work.introduce(steps);
    if is_perturbed {
        say!(
            steps,
            "Rounding and offsets in the sizes are $O(n/(log n)^{1+ε})$. By Leighton's form of the Akra–Bazzi theorem they leave the order unchanged, so they are dropped."
        );
    }
    if is_inexact {
        say!(
            steps,
            "Each coefficient is replaced by its limit: the relative errors along a path of the tree have a bounded sum."
        );
    }
    let finding = solve_splits(splits, work, steps)?;
    if !minor.is_empty() {
        if finding.order.is_polynomial() && finding.order.powers[N].sign()?.is_le() {
            return Err(mixed_shapes());
        }
        say!(
            steps,
            "That left out $#$. On sizes of at most a root of $n$, this bound is smaller by a power of $n$, so by induction those calls change nothing.",
            Expr::sum(minor)
        );
    }
    Ok(finding)
}

pub(super) fn mixed_shapes() -> Error {
    Error::declined("its calls shrink in different ways, and no theorem here covers the mixture")
}

fn limit_of_coefficient(call: &Call) -> Result<Real> {
    let (lead, _) = call.coefficient.leading()?;
    if lead.scale.is_one()
        && !lead.coefficient.varies()
        && is_negligible(&call.coefficient.relative_tail()?, 1)?
    {
        return Ok(lead.coefficient.clone());
    }
    let reason =
        "the number of calls is not constant, which the Master and Akra–Bazzi theorems need";
    Err(Error::declined(reason).at(call.written_coefficient.span()))
}

pub(super) fn solve_splits(all: Vec<Split>, work: &Work, steps: &mut Steps) -> Result<Finding> {
    let mut splits: Vec<Split> = Vec::new();
    for split in all {
        match splits.iter_mut().find(|earlier| (&earlier.ratio - &split.ratio).is_zero()) {
            Some(earlier) => earlier.count = &earlier.count + &split.count,
            None => splits.push(split),
        }
    }
    match &splits[..] {
        [only] => master::solve(&only.count, &only.ratio.recip(), work, steps),
        _ => akra_bazzi::solve(&splits, work, steps),
    }
}

/// The finding for the critical exponent `p`, given a way to compare another exponent with it.
pub(super) fn find(
    method: Method,
    p: &Real,
    work: &Work,
    compare: impl Fn(&Real) -> Result<Ordering>,
) -> Result<(Finding, Regime)> {
    let leaves = Scale::factor(N, p.clone());
    let side = match &work.order {
        None => Ordering::Less,
        Some(f) if f.is_polynomial() => compare(&f.powers[N])?,
        Some(f) => f.trend()?,
    };
    let (order, regime) = match (side, &work.order) {
        (Ordering::Greater, Some(f)) => (f.clone(), Regime::TopHeavy),
        (Ordering::Equal, Some(f)) => {
            (leaves.times(&slow_part(f).summed_over_levels()?), Regime::Steady)
        }
        _ => (leaves.clone(), Regime::BottomHeavy),
    };
    let rests_on_base_cases = regime != Regime::TopHeavy && order == leaves;
    Ok((
        Finding { regime: Some(regime), ..Finding::new(method, order, rests_on_base_cases) },
        regime,
    ))
}

/// The logarithmic factors alone.
pub(super) fn slow_part(f: &Scale) -> Scale {
    let mut slow = f.clone();
    slow.powers[N] = Real::zero();
    slow
}
