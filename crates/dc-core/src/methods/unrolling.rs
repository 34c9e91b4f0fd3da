//! One chain of calls that shrinks in an unusual way: add up the work along it.

use super::problem::{Call, Problem};
use super::shape::Shape;
use super::work::Work;
use super::{Finding, splits, substitution};
use crate::algebra::{LOG_STAR, N, Real, Scale, Series};
use crate::steps::{Steps, say};
use crate::{Error, Method, Result};

pub(super) fn solve(problem: &Problem, work: &Work, steps: &mut Steps) -> Result<Finding> {
    let [call] = &problem.calls[..] else { return Err(splits::mixed_shapes()) };
    let is_chain = call.coefficient.as_constant().is_some_and(|count| count.is_one());
    work.introduce(steps);
    let order = match (&call.shape, &work.order) {
        (_, None) if is_chain => {
            say!(steps, "Each call only passes on the value of the next, down to a base case.");
            Scale::one()
        }
        (Shape::Small(size), Some(f)) if size.is_polylogarithmic() => {
            iterated_logarithm(call, size, f, steps)?
        }
        (Shape::Creep(step), Some(f)) if is_chain && f.is_polynomial() => {
            integrate(step, f, steps)?
        }
        (Shape::Small(size), Some(f))
            if is_chain && f.is_polylogarithmic() && size.powers[N].is_one() =>
        {
            // A call lowers ln n by ln(n/size), as a step of n ln(n/size) would to first order.
            let n = Scale::factor(N, 1);
            let drop = Series::term(Real::one(), n.over(size)).ln()?.leading()?.0.scale.clone();
            let total = f.over(&drop).summed_over_levels()?;
            say!(
                steps,
                "Each call lowers $log n$ by $Θ(#)$, and the work changes slowly. The sum along the chain is like the integral of $#$ with respect to $log n$, which is $Θ(#)$.",
                steps.order(&drop),
                steps.order(&f.over(&drop)),
                steps.order(&total)
            );
            total
        }
        _ => return Err(unknown(call)),
    };
    let rests_on_base_cases = order.is_one();
    Ok(Finding::new(Method::Unrolling, order, rests_on_base_cases))
}

fn unknown(call: &Call) -> Error {
    Error::declined(format!(
        "no method here covers these calls on {} with this work",
        call.argument
    ))
    .at(call.argument.span())
}

fn integrate(step: &Scale, f: &Scale, steps: &mut Steps) -> Result<Scale> {
    let density = f.over(step);
    let total = density.summed()?;
    say!(
        steps,
        "Near size $n$ the calls are $Θ(#)$ apart, so the work per unit of size is $Θ(#)$. The sum along the chain is like its integral, which is $Θ(#)$.",
        steps.order(step),
        steps.order(&density),
        steps.order(&total)
    );
    Ok(total)
}

/// Levels of equal work, down a chain of logarithms.
fn iterated_logarithm(call: &Call, size: &Scale, f: &Scale, steps: &mut Steps) -> Result<Scale> {
    // A constant number of levels is one logarithm, so any iterated logarithm gives log* n levels.
    let has_star = |scale: &Scale| !scale.powers[LOG_STAR].is_zero();
    let error = substitution::share(call, f, &steps.names.size())?.minus(&Real::one().into())?;
    if has_star(size)
        || has_star(f)
        || error.size().is_some_and(has_star)
        || !error.is_below(&Scale::one())?
    {
        return Err(unknown(call));
    }
    say!(
        steps,
        "The calls together do the same work as their caller, up to an error with a bounded sum. So every level does $Θ(#)$.",
        steps.order(f)
    );
    say!(
        steps,
        "Each level takes a logarithm of the size, so there are $Θ(#)$ levels.",
        steps.order(&Scale::factor(LOG_STAR, 1))
    );
    Ok(f.times(&Scale::factor(LOG_STAR, 1)))
}
