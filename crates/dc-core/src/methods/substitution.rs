//! The last resort: if the calls together do at most a fraction ρ < 1 of their caller's work, then
//! f ≤ T ≤ f/(1 − ρ) up to constants, by induction, however the sizes shrink.

use super::Finding;
use super::full_history::Range;
use super::problem::{Call, Problem};
use super::shape::Shape;
use crate::algebra::{N, Reading, Real, Scale, Series, expand};
use crate::steps::{Piece, Steps, say};
use crate::syntax::Expr;
use crate::{Error, Method, Regime, Result};

pub(super) fn solve(problem: &Problem, steps: &mut Steps) -> Result<Finding> {
    let work = problem.positive_work()?;
    let f = work.order.as_ref().ok_or_else(not_top_heavy)?;
    let n = steps.names.size();
    let mut total = Real::zero();
    for call in &problem.calls {
        total = &total + &limit(&share(call, f, &n)?)?;
    }
    for sum in &problem.form.sums {
        total = &total + &share_of_range(&Range::of(sum, &n)?, f)?;
    }
    if total.compare(&Real::one())?.is_ge() {
        return Err(not_top_heavy());
    }
    work.introduce(steps);
    say!(
        steps,
        "Guess that $T(n) ≤ C f(n)$, and substitute. With $f$ in place of $T$, the calls add up to a share of $f(n)$ that tends to $#$.",
        Piece::valued(&total)
    );
    say!(
        steps,
        "That is below some $ρ < 1$ for large $n$, so $T(n) ≤ ρ C f(n) + f(n) ≤ C f(n)$ once $C ≥ 1/(1 − ρ)$. And the root alone does $f(n)$."
    );
    Ok(Finding {
        regime: Some(Regime::TopHeavy),
        ..Finding::new(Method::Substitution, f.clone(), false)
    })
}

fn not_top_heavy() -> Error {
    Error::declined("the root does not outweigh its calls")
}

fn limit(series: &Series) -> Result<Real> {
    if series.is_below(&Scale::one())? {
        return Ok(Real::zero());
    }
    let lead =
        series.terms.first().filter(|lead| lead.scale.is_one() && !lead.coefficient.varies());
    lead.map(|lead| lead.coefficient.clone()).ok_or_else(not_top_heavy)
}

/// coefficient · f(argument)/f(n).
pub(super) fn share(call: &Call, f: &Scale, n: &Expr) -> Result<Series> {
    let is_far = !matches!(call.shape, Shape::Minus(_) | Shape::Creep(_));
    if is_far
        && !f.is_polynomial()
        && f.trend()?.is_gt()
        && call.coefficient.leading()?.0.scale.is_polynomial()
    {
        // Exponentially small, though perhaps of an order with no name here, such as 2^(√n − n).
        return Ok(Series::default());
    }
    expand(&f.to_expr(&call.argument).over(f.to_expr(n)), Reading::Exact)?.times(&call.coefficient)
}

/// For f like n^p with p > −1, Σ f(k) from αn to βn is n f(n) (β^(p+1) − α^(p+1))/(p + 1).
fn share_of_range(range: &Range, f: &Scale) -> Result<Real> {
    let power = &f.powers[N] + &Real::one();
    if !f.is_polynomial() || power.sign()?.is_le() {
        return Err(not_top_heavy());
    }
    let end = |size: &Series| -> Result<Real> {
        let fraction = limit(&size.scaled(&Real::one(), &Scale::factor(N, -1)))?;
        Ok(if fraction.is_zero() { fraction } else { fraction.pow(&power) })
    };
    let area = &(&end(&range.greatest)? - &end(&range.least)?) / &power;
    if area.sign()?.is_lt() {
        return Err(not_top_heavy());
    }
    Ok(&area * &limit(&range.weight.scaled(&Real::one(), &Scale::factor(N, 1)))?)
}
