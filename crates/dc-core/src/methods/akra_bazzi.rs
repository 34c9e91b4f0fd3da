//! The Akra–Bazzi theorem, for parts of unequal size.

use num_integer::Integer;
use num_traits::ToPrimitive;

use super::splits::{self, Split};
use super::work::Work;
use super::{Finding, characteristic};
use crate::algebra::{N, Real, Scale, decreasing_root, isolate};
use crate::steps::{Piece, Steps, say};
use crate::syntax::Expr;
use crate::{Method, Regime, Result};

pub(super) fn solve(splits: &[Split], work: &Work, steps: &mut Steps) -> Result<Finding> {
    let letter = Expr::constant("p");
    let term = |split: &Split| {
        split.count.to_expr().times(split.ratio.to_expr().raised_to(letter.clone()))
    };
    let weight = Expr::sum(splits.iter().map(term));
    let power = work.order.as_ref().map(|f| &f.powers[N]);
    let p = critical_exponent(splits, power, &weight)?;
    // The weight falls as p rises, so its side of 1 places an exponent exactly.
    let compare =
        |k: &Real| k.compare(&p).or_else(|_| excess(splits, k).sign().map(|sign| sign.reverse()));
    let (finding, regime) = splits::find(Method::AkraBazzi, &p, work, compare)?;

    say!(
        steps,
        "The parts are unequal, so the Master theorem does not apply. This has the form $T(n) = Σ aᵢ T(bᵢ n) + f(n)$ of the Akra–Bazzi theorem, with every $aᵢ > 0$ and $0 < bᵢ < 1$."
    );
    match p.named_root() {
        Some(_) => say!(
            steps,
            "The critical exponent solves $# = 1$, which gives $#$.",
            weight,
            Piece::valued(&p)
        ),
        None => say!(
            steps,
            "The critical exponent solves $# = 1$, which gives exactly $# = #$.",
            weight,
            letter,
            Piece::valued(&p)
        ),
    }
    match &work.order {
        None => say!(steps, "Bottom-heavy: the leaves are the whole cost."),
        Some(f) if f.is_polynomial() => integrate(f, &finding.order, &p, regime, steps),
        Some(_) if regime == Regime::TopHeavy => {
            say!(
                steps,
                "Top-heavy: $f$ grows too fast for the theorem, but $Σ aᵢ f(bᵢ n) / f(n) → 0$, so the root outweighs all other levels."
            );
        }
        Some(_) => say!(
            steps,
            "Bottom-heavy: $f$ lies between 0 and every power of $n$, so the leaves outweigh it."
        ),
    }
    Ok(finding)
}

fn integrate(f: &Scale, order: &Scale, p: &Real, regime: Regime, steps: &mut Steps) {
    say!(
        steps,
        "The work changes by a bounded factor when $n$ does, as the theorem requires. Hence $T(n) = Θ(n^p (1 + ∫₁^n f(u)/u^{p+1} du))$."
    );
    let k = &f.powers[N];
    match regime {
        Regime::TopHeavy => say!(
            steps,
            "Top-heavy: the exponent $#$ of $f$ is above $p$, so the integral is $Θ(f(n)/n^p)$.",
            k
        ),
        Regime::BottomHeavy => say!(
            steps,
            "Bottom-heavy: the exponent $#$ of $f$ is below $p$, so the integral converges.",
            k
        ),
        Regime::Steady => {
            let integral = steps.order(&order.over(&Scale::factor(N, p.clone())));
            say!(
                steps,
                "Steady: the exponent of $f$ equals $p$, and the integral is $Θ(#)$.",
                integral
            );
        }
    }
}

/// Σ aᵢ bᵢ^p − 1.
fn excess(splits: &[Split], p: &Real) -> Real {
    splits.iter().map(|split| &split.count * &split.ratio.pow(p)).chain([Real::from(-1)]).sum()
}

fn critical_exponent(
    splits: &[Split],
    work_exponent: Option<&Real>,
    weight: &Expr,
) -> Result<Real> {
    let floats: Vec<_> =
        splits.iter().map(|split| (split.count.to_f64(), split.ratio.to_f64())).collect();
    let estimate =
        decreasing_root(|p| floats.iter().map(|(a, b)| a * b.powf(p)).sum::<f64>() - 1.0);
    let is_plausible = |p: &&Real| estimate.is_nan() || (p.to_f64() - estimate).abs() < 1e-6;
    let (zero, one) = (Real::zero(), Real::one());
    let guesses = work_exponent.into_iter().chain([&one, &zero]);
    if let Some(p) = guesses.filter(is_plausible).find(|p| excess(splits, p).is_zero()) {
        return Ok(p.clone());
    }
    if estimate.is_nan() {
        splits.iter().try_for_each(|split| split.count.known().and(split.ratio.known()))?;
    }
    let equation = weight.clone().minus(Expr::integer(1));
    closed_form(splits).map_or_else(|| isolate('p', &equation, estimate, |p| excess(splits, p)), Ok)
}

/// If every bᵢ is a power of one 1/b, then b^p is the root of a polynomial, and may be a surd.
fn closed_form(splits: &[Split]) -> Option<Real> {
    let first = splits[0].ratio.recip();
    let depths: Vec<_> = (splits.iter())
        .map(|split| split.ratio.recip().log(&first).as_rational().cloned())
        .collect::<Option<_>>()?;
    let parts = depths
        .iter()
        .fold(1.into(), |lcm: num_bigint::BigInt, depth| lcm.lcm(depth.denom()))
        .to_i64()?;
    let terms: Vec<_> = (splits.iter().zip(depths))
        .map(|(split, depth)| (split.count.clone(), &Real::from(depth) * &parts.into()))
        .collect();
    let base = first.pow(&Real::from(parts).recip());
    Some(characteristic::closed_form_root(&terms)?.log(&base))
}
