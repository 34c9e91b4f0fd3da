//! Logarithms, exponentials and powers of exact reals.
//!
//! The logarithm of a rational is written over the logarithms of its primes. That alone makes
//! log₅ 125 come out as 3, and 2^(log₂ 7) as 7.

use num_bigint::BigUint;
use num_traits::{One, Signed, Zero};

use super::real::Form;
use super::terms::{Atom, Monomial, RATIONAL_BITS, Terms, bits};
use super::{Rational, Real};

/// Trial division stops here. A factor left unsplit can hide an identity, never fake one.
const LARGEST_TRIAL_DIVISOR: u32 = 1024;

fn factorize(value: &BigUint) -> Vec<(BigUint, i64)> {
    let (mut rest, mut factors) = (value.clone(), Vec::new());
    for divisor in std::iter::once(2).chain((3..LARGEST_TRIAL_DIVISOR).step_by(2)) {
        if rest.is_one() {
            return factors;
        }
        let mut count = 0;
        while (&rest % divisor).is_zero() {
            rest /= divisor;
            count += 1;
        }
        if count > 0 {
            factors.push((divisor.into(), count));
        }
    }
    if !rest.is_one() {
        let as_power = |k: u32| Some(rest.nth_root(k)).filter(|root| root.pow(k) == rest);
        let power = (2..=8).rev().find_map(|k| Some((as_power(k)?, k.into())));
        factors.push(power.unwrap_or((rest, 1)));
    }
    factors
}

impl Real {
    /// The number as a product of powers of positive atoms, if it is one.
    fn factors(&self) -> Option<Vec<(Atom, Rational)>> {
        let terms = self.terms()?;
        let (atoms, value) = terms.single()?;
        (value.is_positive() && atoms.keys().all(Atom::is_positive)).then(|| {
            let primes =
                [(value.numer(), 1), (value.denom(), -1)].into_iter().flat_map(|(part, sign)| {
                    let power = move |count: i64| Rational::from_integer((sign * count).into());
                    factorize(part.magnitude())
                        .into_iter()
                        .map(move |(p, k)| (Atom::Prime(p), power(k)))
                });
            primes.chain(atoms.clone()).collect()
        })
    }

    /// The natural logarithm. The caller has made sure that the number is positive.
    pub(crate) fn ln(&self) -> Self {
        let Some(factors) = self.factors() else { return Atom::Ln(self.clone()).into() };
        let logarithm = |atom| match atom {
            Atom::Prime(prime) => Atom::LnPrime(prime).into(),
            Atom::Exp(inner) => inner,
            other => Atom::Ln(other.into()).into(),
        };
        factors.into_iter().map(|(atom, power)| &logarithm(atom) * &power.into()).sum()
    }

    pub(crate) fn exp(&self) -> Self {
        match self.terms() {
            Some(terms) => (terms.0.into_iter()).fold(Self::one(), |product, (atoms, factor)| {
                &product * &exp_of_term(atoms, factor)
            }),
            None => Atom::Exp(self.clone()).into(),
        }
    }

    /// The caller has made sure that the base is positive or the exponent whole.
    pub(crate) fn pow(&self, exponent: &Self) -> Self {
        const LARGEST_EXPANDED: u64 = 64;
        match (self.as_rational(), exponent.as_integer()) {
            _ if exponent.is_one() || self.is_one() => self.clone(),
            (_, Some(0)) => Self::one(),
            (Some(base), Some(whole)) => match i32::try_from(whole) {
                _ if base.is_zero() => {
                    if whole > 0 {
                        Self::zero()
                    } else {
                        Form::Lost.into()
                    }
                }
                _ if base.abs().is_one() => {
                    if whole % 2 == 0 {
                        Self::one()
                    } else {
                        self.clone()
                    }
                }
                Ok(whole) if u64::from(whole.unsigned_abs()) * bits(base) <= RATIONAL_BITS => {
                    base.pow(whole).into()
                }
                // Too long to multiply out, but still good for comparisons.
                _ if base.is_positive() => Atom::Exp(exponent * &self.ln()).into(),
                _ => Form::Lost.into(),
            },
            (None, Some(whole)) if self.factors().is_none() => {
                if whole.unsigned_abs() > LARGEST_EXPANDED {
                    return Form::Lost.into();
                }
                let power = (1..whole.unsigned_abs()).fold(self.clone(), |power, _| &power * self);
                if whole < 0 { power.recip() } else { power }
            }
            _ => (exponent * &self.ln()).exp(),
        }
    }
}

fn exp_of_term(atoms: Monomial, factor: Rational) -> Real {
    let lone = atoms.first_key_value().filter(|(_, power)| atoms.len() == 1 && power.is_one());
    let product = |factors: Vec<(Atom, Rational)>| {
        let scaled = factors.into_iter().map(|(atom, power)| (atom, power * &factor));
        Real::from(Terms::term(Rational::one(), scaled))
    };
    let base = match lone.map(|(atom, _)| atom) {
        Some(Atom::LnPrime(prime)) => Atom::Prime(prime.clone()),
        Some(Atom::Ln(inner)) => match inner.factors() {
            Some(factors) => return product(factors),
            None if factor.is_integer() && bits(&factor) < 32 => return inner.pow(&factor.into()),
            None => Atom::Exp(Atom::Ln(inner.clone()).into()),
        },
        _ => Atom::Exp(Terms::term(Rational::one(), atoms).into()),
    };
    product(vec![(base, Rational::one())])
}

#[cfg(test)]
mod tests {
    use std::cmp::Ordering::{self, Equal, Greater, Less};

    use crate::algebra::constant;
    use crate::syntax::parse_formula;

    fn sign(text: &str) -> Option<Ordering> {
        let (_, formula) = parse_formula(&format!("({text}) * n")).unwrap();
        constant(&formula.args()[0]).unwrap().sign().ok()
    }

    #[test]
    fn identities_cancel_exactly() {
        for zero in [
            "log_5 125 - 3",
            "0.7 + 0.2 + 0.1 - 1",
            "6^(log_6 49) - 49",
            "log_4 49 - lg 7",
            "log_36 49 - log_6 7",
            "sqrt(2) sqrt(6) - 2 sqrt(3)",
            "1/(1 + sqrt(2)) - sqrt(2) + 1",
            "3^(lg 5) - 5^(lg 3)",
            "log_1031(1031^3) - 3",
            "e^(ln 3) - 3",
        ] {
            assert_eq!(sign(zero), Some(Equal), "{zero}");
        }
    }

    #[test]
    fn near_ties_are_told_apart_beyond_double_precision() {
        assert_eq!(sign("lg 3 - 1.584962500721156181453738943947"), Some(Greater));
        assert_eq!(sign("lg 3 - 1.584962500721156181453738943948"), Some(Less));
    }

    #[test]
    fn an_identity_that_does_not_cancel_has_no_sign() {
        assert_eq!(sign("sqrt(3 + 2 sqrt(2)) - 1 - sqrt(2)"), None);
        assert_eq!(sign("c - d"), None);
        assert_eq!(sign("c lg 3 - c + d"), Some(Greater));
    }
}
