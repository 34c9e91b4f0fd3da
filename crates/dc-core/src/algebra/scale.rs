//! The orders of growth that the solver can name.

use std::cmp::Ordering;

use super::{Real, ratio};
use crate::syntax::{Expr, Op};
use crate::{Error, Result};

/// Indices into [`Scale::powers`]. Between `LOG` and `LOG_STAR` lie log log n, log log log n, ….
pub(crate) const N: usize = 0;
pub(crate) const LOG: usize = 1;
pub(crate) const LOG_STAR: usize = 5;

/// n^(tower · n) · base^n · n^p₀ · (ln n)^p₁ · (ln ln n)^p₂ ⋯ (log* n)^p₅.
///
/// Each factor outgrows any power of the next, so scales are ordered like words in a dictionary.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Scale {
    pub(crate) tower: Real,
    pub(crate) base: Real,
    pub(crate) powers: [Real; LOG_STAR + 1],
}

impl Scale {
    pub(crate) fn one() -> Self {
        Self {
            tower: Real::zero(),
            base: Real::one(),
            powers: std::array::from_fn(|_| Real::zero()),
        }
    }

    /// The factor at `index`, raised to `power`.
    pub(crate) fn factor(index: usize, power: impl Into<Real>) -> Self {
        let mut scale = Self::one();
        scale.powers[index] = power.into();
        scale
    }

    pub(crate) fn exponential(base: Real) -> Self {
        Self { base, ..Self::one() }
    }

    /// (n!)^power, by Stirling's formula.
    pub(crate) fn factorial(power: &Real) -> Self {
        let root = Self::factor(N, ratio(1, 2));
        Self { tower: Real::one(), base: Real::from(-1).exp(), ..root }.pow(power)
    }

    pub(crate) fn is_one(&self) -> bool {
        self.is_polynomial() && self.powers.iter().all(Real::is_zero)
    }

    /// Whether it lies between two powers of n.
    pub(crate) fn is_polynomial(&self) -> bool {
        self.tower.is_zero() && self.base.is_one()
    }

    /// Whether it lies between two powers of log n.
    pub(crate) fn is_polylogarithmic(&self) -> bool {
        self.is_polynomial() && self.powers[N].is_zero()
    }

    pub(crate) fn exponents(&self) -> impl Iterator<Item = &Real> {
        [&self.tower, &self.base].into_iter().chain(&self.powers)
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        Self {
            tower: &self.tower + &other.tower,
            base: &self.base * &other.base,
            powers: std::array::from_fn(|index| &self.powers[index] + &other.powers[index]),
        }
    }

    pub(crate) fn over(&self, other: &Self) -> Self {
        self.times(&other.pow(&(-1).into()))
    }

    pub(crate) fn pow(&self, exponent: &Real) -> Self {
        Self {
            tower: &self.tower * exponent,
            base: self.base.pow(exponent),
            powers: std::array::from_fn(|index| &self.powers[index] * exponent),
        }
    }

    pub(crate) fn compare(&self, other: &Self) -> Result<Ordering> {
        for (mine, theirs) in self.exponents().zip(other.exponents()) {
            match mine.compare(theirs)? {
                Ordering::Equal => {}
                unequal => return Ok(unequal),
            }
        }
        Ok(Ordering::Equal)
    }

    /// Whether it tends to zero, stays constant or tends to infinity.
    pub(crate) fn trend(&self) -> Result<Ordering> {
        self.compare(&Self::one())
    }

    pub(crate) fn max(self, other: Self) -> Result<Self> {
        Ok(if self.compare(&other)?.is_lt() { other } else { self })
    }

    /// The order of Σ_{k ≤ n} of this scale at k, which is 1 if the sum converges.
    ///
    /// An exponential sum is of the order of its last term. Otherwise the sum is like the
    /// integral, and the first exponent that is not −1 decides: ∫ (ln x)^q dx/x is
    /// (ln x)^(q+1) for q > −1, and bounded for q < −1.
    pub(crate) fn summed(&self) -> Result<Self> {
        if !self.is_polynomial() {
            return self.clone().max(Self::one());
        }
        let mut sum = self.clone();
        for index in N..LOG_STAR {
            sum.powers[index] = &self.powers[index] + &Real::one();
            match sum.powers[index].sign()? {
                Ordering::Less => return Ok(Self::one()),
                Ordering::Greater => return Ok(sum),
                Ordering::Equal => {}
            }
        }
        Err(Self::too_many_logarithms())
    }

    /// The same sum over k = n, n/b, n/b², …, which is ∫ dx/x of the scale.
    pub(crate) fn summed_over_levels(&self) -> Result<Self> {
        self.over(&Self::factor(N, 1)).summed()
    }

    pub(crate) fn too_many_logarithms() -> Error {
        Error::declined("it needs logarithms nested more than four deep, or of log* n")
    }

    /// This scale at n = 2^m, as a scale in m. It must be polynomial.
    pub(crate) fn at_power_of_two(&self) -> Self {
        let mut scale = Self::exponential(Real::from(2).pow(&self.powers[N]));
        scale.powers[N..LOG_STAR - 1].clone_from_slice(&self.powers[LOG..LOG_STAR]);
        scale.powers[LOG_STAR] = self.powers[LOG_STAR].clone();
        scale
    }

    /// This scale at m = log₂ n, as a scale in n. It must have no tower.
    pub(crate) fn at_logarithm(&self) -> Result<Self> {
        if !self.powers[LOG_STAR - 1].is_zero() {
            return Err(Self::too_many_logarithms());
        }
        let mut scale = Self::factor(N, self.base.log(&2.into()));
        scale.powers[LOG..LOG_STAR].clone_from_slice(&self.powers[N..LOG_STAR - 1]);
        scale.powers[LOG_STAR] = self.powers[LOG_STAR].clone();
        Ok(scale)
    }

    /// The power of n! and what is left, where that is shorter to write than n^n.
    pub(crate) fn split_factorial(&self) -> (Real, Self) {
        let rest = (!self.tower.is_zero()).then(|| self.over(&Self::factorial(&self.tower)));
        match rest.filter(|rest| rest.base.as_rational().is_some()) {
            Some(rest) => (self.tower.clone(), rest),
            None => (Real::zero(), self.clone()),
        }
    }

    /// Writes it with `size` for n.
    pub(crate) fn to_expr(&self, size: &Expr) -> Expr {
        let (factorials, rest) = self.split_factorial();
        let mut factors = Vec::new();
        let mut operand = size.clone();
        for (index, power) in rest.powers.iter().enumerate() {
            factors.push(match index {
                LOG_STAR => (size.clone().inside(Op::LogStar), power),
                _ => (operand.clone(), power),
            });
            operand = operand.inside(Op::Log);
        }
        let exponential = match rest.base.pow(&2.into()).as_integer() {
            Some(square) if rest.base.as_rational().is_none() => {
                Expr::integer(square).raised_to(size.clone().over(Expr::integer(2)))
            }
            _ => rest.base.to_expr().raised_to(size.clone()),
        };
        let steep = exponential
            .times(size.clone().raised_to(rest.tower.to_expr().times(size.clone())))
            .times(size.clone().inside(Op::Factorial).raised_to(factorials.to_expr()));

        let (mut top, mut bottom) = (Expr::integer(1), Expr::integer(1));
        for (index, (factor, power)) in factors.into_iter().enumerate() {
            if power.named_root().is_none() && power.sign().is_ok_and(Ordering::is_lt) {
                bottom = bottom.times(factor.raised_to((-power).to_expr()));
            } else {
                top = top.times(factor.raised_to(power.to_expr()));
            }
            if index == N {
                top = top.times(steep.clone());
            }
        }
        top.over(bottom)
    }
}
