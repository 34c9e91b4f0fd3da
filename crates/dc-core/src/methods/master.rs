//! The Master theorem, with logarithmic factors of any power: T(n) = a T(n/b) + f(n).

use super::Finding;
use super::splits::{self, slow_part};
use super::work::Work;
use crate::algebra::{LOG, N, Real, Scale, ratio};
use crate::steps::{Piece, Steps, say};
use crate::syntax::{Expr, Notation, Op};
use crate::{Bound, GeometricSum, Method, Regime, Result};

pub(super) fn solve(a: &Real, b: &Real, work: &Work, steps: &mut Steps) -> Result<Finding> {
    let p = a.log(b);
    let (mut finding, regime) = splits::find(Method::Master, &p, work, |k| k.compare(&p))?;
    say!(
        steps,
        "This has the form $T(n) = a T(n/b) + f(n)$ of the Master theorem, with $a = #$ and $b = #$.",
        a,
        b
    );
    let leaves = steps.order(&Scale::factor(N, p.clone()));
    say!(
        steps,
        "The critical exponent is $log_b a = #$, so the leaves of the recursion tree cost $Θ(#)$.",
        Piece::valued(&p),
        &leaves
    );
    if a.compare(&Real::one()).is_ok_and(|order| order.is_lt()) {
        say!(
            steps,
            "The classroom theorem asks for $a ≥ 1$ and does not apply. Its proof by summing the levels holds for every $a > 0$, and is followed here."
        );
    }
    let Some(f) = &work.order else {
        say!(steps, "Bottom-heavy: the leaves are the whole cost.");
        return Ok(finding);
    };
    if f.is_polynomial() {
        finding.geometric_sum = Some(sum_levels(a, b, f, steps));
    }
    match regime {
        Regime::TopHeavy => top_heavy(a, b, f, &leaves, work, steps),
        Regime::Steady => steady(f, &leaves, steps)?,
        Regime::BottomHeavy => bottom_heavy(&p, f, &leaves, work, steps),
    }
    Ok(finding)
}

/// A level's work over that of the level above, in the limit: a/b^k.
fn level_ratio(a: &Real, b: &Real, f: &Scale) -> Real {
    let k = &f.powers[N];
    (a / &b.pow(k)).spelled(a.to_expr().over(b.to_expr().raised_to(k.to_expr())))
}

fn sum_levels(a: &Real, b: &Real, f: &Scale, steps: &mut Steps) -> GeometricSum {
    let (index, n) = (steps.letter("i"), steps.names.size());
    let raised = |base: &Real| base.to_expr().raised_to(Expr::constant(&index));
    let size = n.clone().over(raised(b));
    let ratio = level_ratio(a, b, f);
    let power = Scale::factor(N, f.powers[N].clone()).to_expr(&n);
    let level = raised(&ratio).times(power).times(slow_part(f).to_expr(&size));
    let depth = Expr::new(Op::LogBase, [b.to_expr(), n]);
    let sum = Expr::new(Op::Sum(index.clone()), [Expr::integer(0), depth.clone(), level.clone()]);
    say!(
        steps,
        "Level $i$ of the tree, for $i$ from 0 to $#$, has $#$ nodes of size $#$, whose work adds up to $#$.",
        depth,
        raised(a),
        size,
        level
    );
    GeometricSum {
        ratio: ratio.to_f64(),
        text: sum.to_string(),
        latex: Notation::Latex.print(&sum),
    }
}

fn top_heavy(a: &Real, b: &Real, f: &Scale, leaves: &Expr, work: &Work, steps: &mut Steps) {
    say!(
        steps,
        "Top-heavy (case 3): $f(n)$ exceeds $#$ by a power of $n$, so the root does a constant share of the work.",
        leaves
    );
    let limit = if f.is_polynomial() { level_ratio(a, b, f) } else { Real::zero() };
    say!(
        steps,
        "Regularity holds: $a f(n/b) / f(n) → #$, which is below 1, so the levels shrink geometrically.",
        Piece::valued(&limit)
    );
    if work.oscillates() {
        say!(
            steps,
            "The work as written oscillates and need not be regular, so the classroom theorem may not apply to it directly. It lies between two multiples of $f$, and $T$ lies between their solutions."
        );
    }
}

fn steady(f: &Scale, leaves: &Expr, steps: &mut Steps) -> Result<()> {
    let slow = slow_part(f);
    if slow.is_one() {
        say!(
            steps,
            "Steady (case 2): $f(n) = Θ(#)$, so each of the $Θ(log n)$ levels does the same work.",
            leaves
        );
        return Ok(());
    }
    say!(
        steps,
        "Steady: $f(n)$ differs from $#$ only by the factor $#$, which is no power of $n$. The classroom three-case theorem does not apply, so sum the levels.",
        leaves,
        steps.order(&slow)
    );
    let total = slow.summed_over_levels()?;
    let term = slow.at_power_of_two().to_expr(&Expr::constant(&steps.letter("j")));
    if total.is_one() {
        say!(
            steps,
            "At height $j$ the factor is $Θ(#)$. Its sum over $j$ converges, so all levels together cost no more than the leaves.",
            term
        );
    } else {
        say!(
            steps,
            "At height $j$ the factor is $Θ(#)$. Its sum over $j$ up to $log n$ is $Θ(#)$.",
            term,
            steps.order(&total)
        );
    }
    Ok(())
}

fn bottom_heavy(p: &Real, f: &Scale, leaves: &Expr, work: &Work, steps: &mut Steps) {
    say!(
        steps,
        "Bottom-heavy (case 1): $f(n)$ falls short of $#$ by a power of $n$, so the levels grow geometrically and the leaves do a constant share of the work.",
        leaves
    );
    sandwich(p, f, leaves, steps);
    if work.bound == Bound::BigO && work.written.has(|op| *op == Op::BigO) {
        say!(
            steps,
            "Less work would not lower the solution of the equation: its leaves alone cost as much."
        );
    }
}

/// Traps work with logarithmic factors between two plain powers, as is done for heap building.
fn sandwich(p: &Real, f: &Scale, leaves: &Expr, steps: &mut Steps) {
    let k = &f.powers[N];
    if !f.is_polynomial() || !f.powers[LOG].sign().is_ok_and(|sign| sign.is_gt()) {
        return;
    }
    let mut candidates = (1..8).map(|halvings| k + &ratio(1, 1 << halvings).into());
    if let Some(above) = candidates.find(|above| above.compare(p).is_ok_and(|order| order.is_lt()))
    {
        let [low, high] = [k.clone(), above].map(|power| steps.order(&Scale::factor(N, power)));
        say!(
            steps,
            "The same by a sandwich: $# ≤ # ≤ #$ for large $n$. With the driving term $#$ the solution is $Θ(#)$, and with $#$ it is $Θ(#)$ too, so the one between them is as well.",
            &low,
            steps.order(f),
            &high,
            &low,
            leaves,
            &high,
            leaves
        );
    }
}
