//! Calls on roots of n: T(n) = Σ aᵢ n^(k(1 − γᵢ)) T(cᵢ n^γᵢ) + f(n).
//!
//! Dividing by n^k makes the coefficients constant, and m = log n makes the roots fractions.

use super::Finding;
use super::problem::Problem;
use super::shape::{Shape, is_negligible};
use super::splits::{self, Split};
use super::work::Work;
use crate::algebra::{N, Real, Scale, Term};
use crate::steps::{Steps, say};
use crate::syntax::{Expr, Names};
use crate::{Error, Method, Result};

pub(super) fn solve(problem: &Problem, work: &Work, steps: &mut Steps) -> Result<Finding> {
    let (mut splits, mut common) = (Vec::new(), None::<Real>);
    let mut is_inexact = false;
    for call in &problem.calls {
        let Shape::Root { factor, exponent, error } = &call.shape else {
            return Err(splits::mixed_shapes());
        };
        let Term { coefficient, scale } = call.coefficient.leading()?.0;
        let k = &scale.powers[N] / &(&Real::one() - exponent);
        let tail = call.coefficient.relative_tail()?;
        let fits = *scale == Scale::factor(N, scale.powers[N].clone())
            && !coefficient.varies()
            && (&k - common.get_or_insert(k.clone())).is_zero()
            && is_negligible(&tail, 0)?
            && (k.is_zero() || is_negligible(error, 0)?);
        if !fits {
            let reason = "no power of the size makes its coefficients constant";
            return Err(Error::declined(reason).at(call.written_coefficient.span()));
        }
        is_inexact |= !tail.is_zero() || !error.is_zero() || !factor.is_one();
        splits.push(Split { count: coefficient * &factor.pow(&k), ratio: exponent.clone() });
    }
    if work.order.as_ref().is_some_and(|f| !f.is_polynomial()) {
        return Err(Error::declined(
            "its work is exponential, which a change of variable cannot express",
        ));
    }
    let divisor = Scale::factor(N, common.unwrap_or_else(Real::zero));
    let order = work.order.as_ref().map(|f| f.over(&divisor).at_power_of_two());

    let names = Names { function: steps.letter("S"), variable: steps.letter("m") };
    let m = names.size();
    let written = order.as_ref().map_or(Expr::integer(0), |order| order.to_expr(&m));
    let call = |split: &Split| {
        split.count.to_expr().times(names.call(split.ratio.to_expr().times(m.clone()).tidied()))
    };
    let rule = Expr::sum(splits.iter().map(call)).plus(written.clone());
    let scaled = steps.names.call(steps.names.size()).over(steps.order(&divisor));
    work.introduce(steps);
    say!(
        steps,
        "Let $m = log₂ n$ and $S(m) = #$. Then $S(m) = #$, and $f$ now names the work in this recurrence.",
        scaled,
        rule
    );
    if is_inexact {
        say!(
            steps,
            "This drops bounded offsets in $m$ and vanishing errors in the coefficients, which leave the order unchanged."
        );
    }
    let outer = std::mem::replace(&mut steps.names, names);
    let inner = splits::solve_splits(splits, &Work { written, order, bound: work.bound }, steps);
    steps.names = outer;
    let inner = inner?;
    let in_n = inner.order.at_logarithm()?;
    say!(steps, "So $S(m) = Θ(#)$, which is $Θ(#)$.", inner.order.to_expr(&m), steps.order(&in_n));
    Ok(Finding {
        method: Method::ChangeOfVariable,
        order: in_n.times(&divisor),
        geometric_sum: None,
        ..inner
    })
}
