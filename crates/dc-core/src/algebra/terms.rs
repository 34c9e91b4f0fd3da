//! Sums of products of irreducible numbers: the form in which identities cancel by themselves.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::interval::Interval;
use super::{Rational, Real, float};

/// The most bits in a rational. Far above any real use, and small enough for a fast gcd.
pub(super) const RATIONAL_BITS: u64 = 2048;

/// A number that is not broken down any further.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Atom {
    /// A prime, or a factor too large to split. Its exponent lies strictly between 0 and 1.
    Prime(BigUint),
    Pi,
    /// A positive constant of unknown value.
    Symbol(String),
    /// The solution of `equation` that lies in `range`.
    Root {
        name: char,
        equation: String,
        range: (Rational, Rational),
    },
    /// A quantity that changes with n, within `range` or else between two positive constants.
    Varying {
        id: u32,
        range: Option<(Rational, Rational)>,
    },
    Exp(Real),
    LnPrime(BigUint),
    Ln(Real),
}

/// Atoms and their exponents, none zero.
pub(super) type Monomial = BTreeMap<Atom, Rational>;

/// Monomials and their coefficients, none zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Terms(pub(super) BTreeMap<Monomial, Rational>);

pub(super) fn bits(value: &Rational) -> u64 {
    value.numer().bits().max(value.denom().bits())
}

/// Adds to a map's entry, and removes the entry if that makes it zero.
fn accumulate<K: Ord>(map: &mut BTreeMap<K, Rational>, key: K, value: Rational) {
    let total = map.remove(&key).map_or(value.clone(), |old| old + value);
    if !total.is_zero() {
        map.insert(key, total);
    }
}

impl Atom {
    pub(super) fn is_positive(&self) -> bool {
        match self {
            Self::Root { range: (low, _), .. } => low.is_positive(),
            _ => !matches!(self, Self::Ln(_) | Self::Varying { range: Some(_), .. }),
        }
    }

    pub(super) fn inner(&self) -> Option<&Real> {
        match self {
            Self::Exp(inner) | Self::Ln(inner) => Some(inner),
            _ => None,
        }
    }

    fn is_unknown(&self) -> bool {
        matches!(self, Self::Symbol(_) | Self::Varying { range: None, .. })
            || self.inner().is_some_and(|inner| inner.find_atom(&Self::is_unknown).is_some())
    }

    fn enclosure(&self) -> Option<Interval> {
        match self {
            Self::Prime(prime) => Some(Interval::exactly(&BigInt::from(prime.clone()).into())),
            Self::Pi => Some(Interval::pi()),
            Self::Root { range: (low, high), .. }
            | Self::Varying { range: Some((low, high)), .. } => Some(Interval::between(low, high)),
            Self::Symbol(_) | Self::Varying { .. } => None,
            Self::Exp(inner) => inner.enclosure()?.exp(),
            Self::LnPrime(prime) => Some(Interval::ln_of_integer(prime)),
            Self::Ln(inner) => inner.enclosure()?.ln(),
        }
    }

    fn to_f64(&self) -> f64 {
        match self {
            Self::Prime(prime) => prime.to_f64().unwrap_or(f64::NAN),
            Self::Pi => std::f64::consts::PI,
            Self::Root { range: (low, high), .. } => float(low).midpoint(float(high)),
            Self::Symbol(_) | Self::Varying { .. } => f64::NAN,
            Self::Exp(inner) => inner.to_f64().exp(),
            Self::LnPrime(prime) => prime.to_f64().unwrap_or(f64::NAN).ln(),
            Self::Ln(inner) => inner.to_f64().ln(),
        }
    }
}

impl Terms {
    pub(super) fn constant(value: Rational) -> Self {
        let mut terms = Self::default();
        accumulate(&mut terms.0, Monomial::new(), value);
        terms
    }

    /// One term, with the whole powers of primes moved into the coefficient. None if too large.
    pub(super) fn term(
        mut coefficient: Rational,
        factors: impl IntoIterator<Item = (Atom, Rational)>,
    ) -> Option<Self> {
        let mut monomial = Monomial::new();
        factors.into_iter().for_each(|(atom, power)| accumulate(&mut monomial, atom, power));
        for (atom, exponent) in &mut monomial {
            if let Atom::Prime(prime) = atom {
                let whole = exponent.floor();
                let power = (whole.to_i32()).filter(|power| {
                    u64::from(power.unsigned_abs()) * prime.bits() <= RATIONAL_BITS
                })?;
                if power != 0 {
                    coefficient *= Rational::from(BigInt::from(prime.clone())).pow(power);
                    *exponent -= whole;
                }
            }
        }
        monomial.retain(|_, exponent| !exponent.is_zero());
        Some(Self(BTreeMap::from([(monomial, coefficient)])))
    }

    pub(super) fn single(&self) -> Option<(&Monomial, &Rational)> {
        self.0.first_key_value().filter(|_| self.0.len() == 1)
    }

    pub(super) fn is_one(&self) -> bool {
        self.single().is_some_and(|(monomial, factor)| monomial.is_empty() && factor.is_one())
    }

    /// A measure of the time that arithmetic on these terms takes.
    pub(super) fn weight(&self) -> u64 {
        let atom = |(atom, power): (&Atom, &Rational)| {
            1 + bits(power) / 64 + atom.inner().map_or(0, Real::weight)
        };
        (self.0.iter())
            .map(|(atoms, factor)| 1 + bits(factor) / 64 + atoms.iter().map(atom).sum::<u64>())
            .sum()
    }

    pub(super) fn plus(mut self, other: Self) -> Self {
        other.0.into_iter().for_each(|(atoms, factor)| accumulate(&mut self.0, atoms, factor));
        self
    }

    pub(super) fn negated(&self) -> Self {
        Self(self.0.iter().map(|(atoms, factor)| (atoms.clone(), -factor)).collect())
    }

    pub(super) fn times(&self, other: &Self) -> Option<Self> {
        const MOST_PRODUCTS: usize = 100;
        if self.is_one() || other.is_one() {
            return Some(if self.is_one() { other } else { self }.clone());
        }
        if self.0.len() * other.0.len() > MOST_PRODUCTS {
            return None;
        }
        let mut product = Self::default();
        for (left, a) in &self.0 {
            for (right, b) in &other.0 {
                product =
                    product.plus(Self::term(a * b, left.clone().into_iter().chain(right.clone()))?);
            }
        }
        Some(product)
    }

    /// The reciprocal of the first term alone.
    pub(super) fn reciprocal_of_first(&self) -> Option<Self> {
        let (atoms, factor) = self.0.first_key_value()?;
        Self::term(factor.recip(), atoms.iter().map(|(atom, power)| (atom.clone(), -power)))
    }

    /// The quotient, if each of its terms accounts for a whole copy of the divisor.
    pub(super) fn divided_exactly(&self, divisor: &Self) -> Option<Self> {
        let (unit, copy) = (divisor.reciprocal_of_first()?, divisor.0.len());
        let (mut rest, mut quotient) = (self.clone(), Self::default());
        while !rest.0.is_empty() && rest.0.len() % copy == 0 {
            let (part, left) = rest.0.iter().find_map(|(atoms, factor)| {
                let part = Self::term(factor.clone(), atoms.clone())?.times(&unit)?;
                let left = rest.clone().plus(part.times(divisor)?.negated());
                (left.0.len() + copy == rest.0.len()).then_some((part, left))
            })?;
            (rest, quotient) = (left, quotient.plus(part));
        }
        rest.0.is_empty().then_some(quotient)
    }

    /// The sign, if it is the same for all values of the unknowns and can be told from zero.
    pub(super) fn sign(&self) -> Option<Ordering> {
        let mut groups = BTreeMap::<Monomial, Self>::new();
        for (atoms, factor) in &self.0 {
            let (unknown, known) =
                atoms.clone().into_iter().partition(|(atom, _)| atom.is_unknown());
            groups.entry(unknown).or_default().0.insert(known, factor.clone());
        }
        let mut signs = groups.iter().map(|(unknown, known)| {
            unknown.keys().all(Atom::is_positive).then(|| known.numeric_sign())?
        });
        let first = signs.next().unwrap_or(Some(Ordering::Equal));
        first.filter(|_| signs.all(|sign| sign == first))
    }

    fn numeric_sign(&self) -> Option<Ordering> {
        let is_plain = self.0.keys().flat_map(Monomial::keys).all(Atom::is_positive);
        if is_plain && self.0.values().all(Signed::is_positive) {
            Some(Ordering::Greater)
        } else if is_plain && self.0.values().all(Signed::is_negative) {
            Some(Ordering::Less)
        } else {
            self.enclosure()?.sign()
        }
    }

    pub(super) fn enclosure(&self) -> Option<Interval> {
        let zero = || Interval::exactly(&Rational::zero());
        self.0.iter().try_fold(zero(), |sum, (atoms, factor)| {
            // The radicals share one exponential.
            let (mut product, mut logarithm) = (Interval::exactly(factor), None);
            for (atom, power) in atoms {
                if let Atom::Prime(prime) = atom {
                    let part = Interval::ln_of_integer(prime).times(&Interval::exactly(power));
                    logarithm = Some(logarithm.unwrap_or_else(zero).plus(&part));
                } else {
                    product = product.times(&atom.enclosure()?.pow(power)?);
                }
            }
            Some(sum.plus(&match logarithm {
                Some(logarithm) => product.times(&logarithm.exp()?),
                None => product,
            }))
        })
    }

    pub(super) fn to_f64(&self) -> f64 {
        let product = |atoms: &Monomial| -> f64 {
            atoms.iter().map(|(atom, power)| atom.to_f64().powf(float(power))).product()
        };
        self.0.iter().map(|(atoms, factor)| float(factor) * product(atoms)).sum()
    }
}
