//! T(n) = a(n) T(n − d) + f(n), by dividing through by the product of the coefficients.

use super::problem::{Call, Problem};
use super::shape::Shape;
use super::work::Work;
use super::{Finding, characteristic};
use crate::algebra::{LOG, LOG_STAR, N, Real, Scale, Series, Term, ratio};
use crate::steps::{Steps, say};
use crate::{Error, Method, Result};

pub(super) fn solve(problem: &Problem, work: &Work, steps: &mut Steps) -> Result<Finding> {
    let [call @ Call { shape: Shape::Minus(step), .. }] = &problem.calls[..] else {
        return Err(Error::declined("it has several calls, and coefficients that vary"));
    };
    let factor = product(&call.coefficient, step)
        .map_err(|error| error.at(call.written_coefficient.span()))?;
    work.introduce(steps);
    say!(
        steps,
        "The coefficient $a(n) = #$ varies. The summation factor is the product $a(n) a(#) …$ down to the base case; summing its logarithms shows that it is $Θ(#)$.",
        &call.written_coefficient,
        &call.argument,
        steps.order(&factor)
    );
    let (order, rests_on_base_cases) = characteristic::add_work(&factor, work, steps)?;
    Ok(Finding::new(Method::SummationFactor, order, rests_on_base_cases))
}

/// The order of a(n) a(n − d) a(n − 2d) ⋯, from the expansion of ln a(n) term by term.
pub(super) fn product(coefficient: &Series, step: &Real) -> Result<Scale> {
    let unnamed = || {
        Error::declined(
            "the product of its coefficients has an order that is not among those known",
        )
    };
    let logarithm = coefficient.ln()?;
    if let Some(error) = &logarithm.error
        && !error.summed()?.is_one()
    {
        return Err(unnamed());
    }
    let mut product = Scale::one();
    for Term { coefficient, scale } in &logarithm.terms {
        let (sum, share) = (scale.summed()?, coefficient / step);
        let factor = if sum.is_one() {
            continue;
        } else if coefficient.varies() {
            return Err(unnamed());
        } else if *scale == Scale::factor(LOG, 1) {
            // Stirling with a stride: Σ ln k = (n ln n − n)/d + ½ ln n + O(1).
            let root = Scale::factor(N, coefficient * &ratio(1, 2).into());
            Scale { base: (-&share).exp(), tower: share, ..root }
        } else if scale.is_one() {
            Scale::exponential(share.exp())
        } else {
            // Σ 1/k = ln n + O(1), Σ 1/(k ln k) = ln ln n + O(1), and so on.
            let index = (LOG..LOG_STAR).find(|&index| sum == Scale::factor(index, 1));
            Scale::factor(index.ok_or_else(unnamed)? - 1, share)
        };
        product = product.times(&factor);
    }
    Ok(product)
}
