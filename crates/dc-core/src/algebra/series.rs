//! Asymptotic expansions as n → ∞, with an honest error term.

use std::cmp::Ordering;

use super::scale::{LOG, LOG_STAR, N};
use super::{Real, Scale, ratio};
use crate::{Error, Result};

/// Terms beyond this many go into the error.
const MOST_TERMS: usize = 6;

/// Power series in a small ε stop before ε to this power.
const TAYLOR_TERMS: i64 = 3;

#[derive(Clone, Debug)]
pub(crate) struct Term {
    pub(crate) coefficient: Real,
    pub(crate) scale: Scale,
}

/// The sum of `terms`, largest first, plus O(`error`), which is smaller than all of them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Series {
    pub(crate) terms: Vec<Term>,
    pub(crate) error: Option<Scale>,
}

impl From<Real> for Series {
    fn from(value: Real) -> Self {
        Self::term(value, Scale::one())
    }
}

impl Series {
    pub(crate) fn term(coefficient: Real, scale: Scale) -> Self {
        let terms =
            if coefficient.is_zero() { Vec::new() } else { vec![Term { coefficient, scale }] };
        Self { terms, error: None }
    }

    pub(super) fn big_o(scale: Scale) -> Self {
        Self { terms: Vec::new(), error: Some(scale) }
    }

    fn collect(
        parts: impl IntoIterator<Item = Term>,
        errors: impl IntoIterator<Item = Scale>,
    ) -> Result<Self> {
        let mut terms: Vec<Term> = Vec::new();
        'parts: for part in parts {
            // Parts mostly arrive in order, so look for the place from the end.
            let mut place = terms.len();
            while place > 0 {
                let above = &mut terms[place - 1];
                match part.scale.compare(&above.scale)? {
                    Ordering::Less => break,
                    Ordering::Greater => place -= 1,
                    Ordering::Equal => {
                        above.coefficient = &above.coefficient + &part.coefficient;
                        continue 'parts;
                    }
                }
            }
            terms.insert(place, part);
        }
        terms.retain(|term| !term.coefficient.is_zero());
        let mut error = terms.get(MOST_TERMS).map(|term| term.scale.clone());
        for other in errors {
            error = Some(error.map_or(Ok(other.clone()), |error| error.max(other))?);
        }
        while let Some((last, error)) = terms.last().zip(error.as_ref())
            && last.scale.compare(error)?.is_le()
        {
            terms.pop();
        }
        Ok(Self { terms, error })
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.terms.is_empty() && self.error.is_none()
    }

    /// The value, if it does not depend on n.
    pub(crate) fn as_constant(&self) -> Option<Real> {
        match &self.terms[..] {
            _ if self.error.is_some() => None,
            [] => Some(Real::zero()),
            [only] => (only.scale.is_one() && !only.coefficient.varies())
                .then(|| only.coefficient.clone()),
            _ => None,
        }
    }

    /// A scale that bounds it from above, unless it is zero.
    pub(crate) fn size(&self) -> Option<&Scale> {
        self.terms.first().map(|term| &term.scale).or(self.error.as_ref())
    }

    /// The largest term, whose coefficient is bounded away from zero, and its sign.
    pub(crate) fn leading(&self) -> Result<(&Term, Ordering)> {
        let first = self.terms.first();
        let first = first.ok_or_else(|| Error::declined("its leading terms cancel"))?;
        Ok((first, first.coefficient.sign()?))
    }

    /// All but the largest term.
    pub(crate) fn tail(&self) -> Self {
        Self { terms: self.terms.iter().skip(1).cloned().collect(), error: self.error.clone() }
    }

    /// Whether it is o(`scale`).
    pub(crate) fn is_below(&self, scale: &Scale) -> Result<bool> {
        self.size().map_or(Ok(true), |size| Ok(size.compare(scale)?.is_lt()))
    }

    pub(crate) fn plus(self, other: Self) -> Result<Self> {
        Self::collect(
            self.terms.into_iter().chain(other.terms),
            self.error.into_iter().chain(other.error),
        )
    }

    pub(crate) fn minus(self, other: &Self) -> Result<Self> {
        self.plus(other.scaled(&(-1).into(), &Scale::one()))
    }

    /// The product with one term.
    pub(crate) fn scaled(&self, factor: &Real, scale: &Scale) -> Self {
        if factor.is_zero() {
            return Self::default();
        }
        let product = |term: &Term| Term {
            coefficient: &term.coefficient * factor,
            scale: term.scale.times(scale),
        };
        Self {
            terms: self.terms.iter().map(product).collect(),
            error: self.error.as_ref().map(|e| e.times(scale)),
        }
    }

    pub(crate) fn times(&self, other: &Self) -> Result<Self> {
        let rows =
            other.terms.iter().flat_map(|term| self.scaled(&term.coefficient, &term.scale).terms);
        let errors =
            [(self, other), (other, self)].map(|(a, b)| Some(a.error.as_ref()?.times(b.size()?)));
        Self::collect(rows, errors.into_iter().flatten())
    }

    /// The ε in (largest term) · (1 + ε).
    pub(crate) fn relative_tail(&self) -> Result<Self> {
        let (lead, _) = self.leading()?;
        Ok(self.tail().scaled(&lead.coefficient.recip(), &Scale::one().over(&lead.scale)))
    }

    /// Σ_{k ≥ 1} cₖ εᵏ for this ε = o(1), where `step(k)` is cₖ/cₖ₋₁ and c₀ = 1.
    fn taylor(&self, step: impl Fn(i64) -> Real) -> Result<Self> {
        let Some(size) = self.size() else { return Ok(Self::default()) };
        let (mut sum, mut term) =
            (Self::big_o(size.pow(&TAYLOR_TERMS.into())), Self::from(Real::one()));
        for k in 1..TAYLOR_TERMS {
            term = term.times(self)?.scaled(&step(k), &Scale::one());
            sum = sum.plus(term.clone())?;
        }
        Ok(sum)
    }

    pub(crate) fn pow(&self, exponent: &Real) -> Result<Self> {
        if let Some(small @ 0..=4) = exponent.as_integer() {
            return (0..small).try_fold(Self::from(Real::one()), |power, _| power.times(self));
        }
        if self.is_zero() {
            return if exponent.sign()?.is_gt() {
                Ok(Self::default())
            } else {
                Err(Error::division_by_zero())
            };
        }
        let (lead, sign) = self.leading()?;
        if sign.is_lt() && exponent.as_integer().is_none() {
            return Err(Error::arithmetic("a negative number has no fractional power"));
        }
        let binomial = |k: i64| &(exponent - &(k - 1).into()) / &k.into();
        let correction = self.relative_tail()?.taylor(binomial)?.plus(Real::one().into())?;
        Ok(correction.scaled(&lead.coefficient.pow(exponent), &lead.scale.pow(exponent)))
    }

    pub(crate) fn over(&self, divisor: &Self) -> Result<Self> {
        self.times(&divisor.pow(&(-1).into())?)
    }

    pub(crate) fn ln(&self) -> Result<Self> {
        if self.is_zero() || self.leading()?.1.is_lt() {
            return Err(Error::arithmetic("only a positive number has a logarithm"));
        }
        let Term { coefficient, scale } = self.leading()?.0;
        if !scale.powers[LOG_STAR - 1..].iter().all(Real::is_zero) {
            return Err(Scale::too_many_logarithms());
        }
        let n = Scale::factor(N, 1);
        let steep = [(scale.tower.clone(), n.times(&Scale::factor(LOG, 1))), (scale.base.ln(), n)];
        let slow = (N..LOG_STAR - 1)
            .map(|index| (scale.powers[index].clone(), Scale::factor(index + 1, 1)));
        let terms = (steep.into_iter().chain(slow).chain([(coefficient.ln(), Scale::one())]))
            .filter(|(coefficient, _)| !coefficient.is_zero())
            .map(|(coefficient, scale)| Term { coefficient, scale });
        let mercator = |k: i64| if k == 1 { Real::one() } else { ratio(1 - k, k).into() };
        Self { terms: terms.collect(), error: None }.plus(self.relative_tail()?.taylor(mercator)?)
    }

    /// The exponential. Each term that grows must be the logarithm of one of a scale's factors.
    pub(crate) fn exp(&self) -> Result<Self> {
        let unnamed =
            || Error::declined("it has an exponential whose order is not among those known");
        if !Self::is_below(&Self { terms: Vec::new(), error: self.error.clone() }, &Scale::one())? {
            return Err(unnamed());
        }
        let (mut factor, mut growth) = (Real::one(), Scale::one());
        let mut small = Self { terms: Vec::new(), error: self.error.clone() };
        let n = Scale::factor(N, 1);
        for term @ Term { coefficient, scale } in &self.terms {
            match scale.trend()? {
                Ordering::Less => small.terms.push(term.clone()),
                Ordering::Equal => factor = coefficient.exp(),
                _ if coefficient.varies() => return Err(unnamed()),
                _ if *scale == n => growth.base = coefficient.exp(),
                _ if *scale == n.times(&Scale::factor(LOG, 1)) => {
                    growth.tower = coefficient.clone()
                }
                _ => {
                    let index = (LOG..LOG_STAR).find(|&index| *scale == Scale::factor(index, 1));
                    growth.powers[index.ok_or_else(unnamed)? - 1] = coefficient.clone();
                }
            }
        }
        Ok(small.taylor(|k| ratio(1, k).into())?.plus(Real::one().into())?.scaled(&factor, &growth))
    }
}
