//! How the argument of a call shrinks.

use std::cmp::Ordering::{Equal, Greater, Less};

use crate::algebra::{LOG, N, Reading, Real, Scale, Series, Term, expand};
use crate::syntax::{Expr, Op};
use crate::{Error, Result};

#[derive(Clone, Debug)]
pub(super) enum Shape {
    /// n − d.
    Minus(Real),
    /// n − Θ(g), for g from 1 up to o(n).
    Creep(Scale),
    /// ratio · n · (1 + error), with 0 < ratio < 1.
    Fraction { ratio: Real, error: Series },
    /// factor · n^exponent · (1 + error), with 0 < exponent < 1. The factor may vary within bounds.
    Root { factor: Real, exponent: Real, error: Series },
    /// Any other unbounded size that is o(n), such as log n.
    Small(Scale),
}

impl Shape {
    pub(super) fn of(argument: &Expr) -> Result<Self> {
        Self::classify(argument).map_err(|error| error.at(argument.span()))
    }

    fn classify(argument: &Expr) -> Result<Self> {
        let never = |what: &str| {
            Err(Error::NotShrinking { reason: format!("{argument} {what}"), span: argument.span() })
        };
        let vague = || Err(Error::declined(format!("the size {argument} is too vague")));
        let size = expand(argument, Reading::Largest)?;
        let n = Scale::factor(N, 1);
        if size.is_below(&n)? && size.size().map_or(Ok(Equal), Scale::trend)? != Greater {
            return Err(Error::declined(format!(
                "the size {argument} does not grow with the problem"
            )));
        }
        let Some(Term { coefficient, scale }) = size.terms.first() else { return vague() };
        let is_assumed = coefficient.unknown().is_some() && *scale == n;
        let compare = |limit: i64, assumed| match coefficient.compare(&limit.into()) {
            Err(Error::UnspecifiedConstant { .. }) if is_assumed => Ok(assumed),
            order => order,
        };
        if compare(0, Greater)? == Less {
            return never("is negative");
        }
        let error = || size.tail().scaled(&coefficient.recip(), &Scale::one().over(scale));
        let is_loose = argument.has(|op| matches!(op, Op::BigO | Op::Omega));
        match scale.compare(&n)? {
            Greater => never("is larger than the problem"),
            _ if argument.has(|op| *op == Op::Omega) || (is_loose && coefficient.varies()) => {
                vague()
            }
            Less if *scale == Scale::factor(N, scale.powers[N].clone()) => Ok(Self::Root {
                factor: coefficient.clone(),
                exponent: scale.powers[N].clone(),
                error: error(),
            }),
            Less => Ok(Self::Small(scale.clone())),
            Equal if coefficient.varies() => vague(),
            Equal => match compare(1, Less)? {
                Less => Ok(Self::Fraction { ratio: coefficient.clone(), error: error() }),
                Greater => never("is larger than the problem"),
                Equal if is_loose => vague(),
                Equal if size.tail().is_zero() => never("is no smaller than the problem"),
                Equal if size.tail().leading()?.1 == Greater => never("is larger than the problem"),
                Equal => Self::subtracting(&Series::default().minus(&size.tail())?),
            },
        }
    }

    fn subtracting(amount: &Series) -> Result<Self> {
        let fractional =
            || Err(Error::declined("a call subtracts something that is not a whole number"));
        let scale = &amount.leading()?.0.scale;
        match amount.as_constant() {
            Some(step) if step.as_rational().is_some_and(|step| step.is_integer()) => {
                Ok(Self::Minus(step))
            }
            Some(step) if step.unknown().is_some() => Ok(Self::Minus(step)),
            Some(_) => fractional(),
            None if scale.trend()? == Less => fractional(),
            None => Ok(Self::Creep(scale.clone())),
        }
    }

    pub(super) fn is_same_step(&self, other: &Self) -> bool {
        matches!((self, other), (Self::Minus(a), Self::Minus(b)) if a == b)
    }

    /// Whether the size is O(n^γ) for some γ < 1.
    pub(super) fn is_below_a_root(&self) -> Result<bool> {
        Ok(match self {
            Self::Root { .. } => true,
            Self::Small(scale) => scale.powers[N].compare(&Real::one())? == Less,
            _ => false,
        })
    }
}

/// Whether a relative error is O(1/(log n)^(power + ε)) for some ε > 0.
pub(super) fn is_negligible(error: &Series, power: i64) -> Result<bool> {
    let Some(size) = error.size() else { return Ok(true) };
    let mut leading = size.clone();
    leading.powers[LOG + 1..].fill(Real::zero());
    Ok(leading.compare(&Scale::factor(LOG, -power))? == Less)
}
