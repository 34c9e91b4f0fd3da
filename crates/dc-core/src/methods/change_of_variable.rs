//! Calls on roots of n: T(n) = Σ aᵢ n^(k(1 − γᵢ)) T(cᵢ n^γᵢ) + f(n).
//!
//! Dividing by n^k makes the coefficients constant, and m = log n makes the roots fractions.

use super::Finding;
use super::problem::{Call, Problem};
use super::shape::{Shape, is_negligible};
use super::splits::{self, Split};
use super::work::Work;
use crate::algebra::{N, Reading, Real, Scale, Term, expand};
use crate::steps::{Steps, say};
use crate::syntax::{Expr, Names, Op};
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
            && (&k - common.get_or_insert(k.clone())).is_zero()
            && is_negligible(&tail, 0)?
            && (k.is_zero() || is_negligible(error, 0)?);
        let count = Some(coefficient * &factor.pow(&k))
            .filter(|count| !count.varies() && !coefficient.varies());
        let Some(count) = count.or_else(|| count_after_rounding(call, &k)).filter(|_| fits) else {
            let reason = "no power of the size makes its coefficients constant";
            return Err(Error::declined(reason).at(call.written_coefficient.span()));
        };
        is_inexact |= !tail.is_zero() || !error.is_zero() || !factor.is_one();
        splits.push(Split { count, ratio: exponent.clone() });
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

/// a(n)·size^k / n^k, if it is constant because a rounding in a(n) undoes the same one in the size,
/// as with K calls on 2n/K for K = 2^⌈lg(n)/2⌉. Each rounding error becomes a letter, to cancel.
fn count_after_rounding(call: &Call, k: &Real) -> Option<Real> {
    let product =
        call.written_coefficient.clone().times(call.argument.clone().raised_to(k.to_expr()));
    // Within a sum, one rounding stands for many.
    if product.has(|op| matches!(op, Op::Sum(_))) {
        return None;
    }
    let unrounded = product.rewrite(&|part| match part.view() {
        (Op::Ceil, [inner]) => Some(inner.clone().plus(Expr::constant(&part.to_string()))),
        (Op::Floor, [inner]) => Some(inner.clone().minus(Expr::constant(&part.to_string()))),
        _ => None,
    });
    let series = expand(&unrounded, Reading::Exact).ok()?;
    let count = series.scaled(&Real::one(), &Scale::factor(N, -k)).as_constant()?;
    (count.unknown().is_none() && !count.varies()).then_some(count)
}
