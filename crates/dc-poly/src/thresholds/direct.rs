//! The direct product against the transform.
//!
//! A long factor is transformed in blocks. So near the crossover, and in the time of one product of
//! terms, a transform of n coefficients costs c + d·n. Two measured crossovers fix c and d: one of
//! equal factors, and one of very unequal ones.

use super::at_this_level;
use crate::narrow;

/// The classes that differ in the cost of either method.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Coefficients {
    /// Modulo a number below 2³⁰ that has roots of unity of its own.
    Friendly,
    /// Residues whose transform takes one 50-bit prime.
    OnePrime,
    /// Two primes, but a modulus that the direct product has vectors for.
    Narrow,
    TwoPrimes,
    ThreePrimes,
    Integers,
    Real,
    Complex,
}

impl Coefficients {
    /// The class of the residues in a product of up to about a thousand terms.
    #[inline]
    pub(crate) fn modulo(modulus: u64) -> Self {
        match modulus {
            _ if modulus < 1 << 30 && modulus % 512 == 1 => Self::Friendly,
            _ if modulus < 1 << 20 => Self::OnePrime,
            _ if modulus <= narrow::MAX_MODULUS => Self::Narrow,
            _ if modulus < 1 << 45 => Self::TwoPrimes,
            _ => Self::ThreePrimes,
        }
    }
}

/// The longest short factors for which the direct product is the faster.
#[derive(Clone, Copy)]
pub(crate) struct Direct {
    /// Times as many terms.
    pub(super) balanced: usize,
    /// Times very many terms.
    pub(super) lopsided: usize,
}

impl Direct {
    #[inline]
    pub(crate) fn of(coefficients: Coefficients) -> Self {
        let (balanced, lopsided) = at_this_level(match coefficients {
            Coefficients::Friendly => &[(450, 325), (150, 44), (160, 44)],
            Coefficients::OnePrime => &[(200, 160), (165, 90), (160, 80)],
            Coefficients::Narrow => &[(510, 325), (310, 205), (310, 190)],
            Coefficients::TwoPrimes => &[(140, 110), (49, 17), (46, 14)],
            Coefficients::ThreePrimes => &[(220, 170), (59, 26), (54, 18)],
            Coefficients::Integers => &[(80, 62), (42, 17), (42, 16)],
            Coefficients::Real => &[(170, 72), (158, 46), (130, 40)],
            Coefficients::Complex => &[(78, 28), (50, 13), (56, 18)],
        });
        Self { balanced, lopsided }
    }

    /// Whether so many products of terms cost less than a transform of `len` coefficients.
    #[inline]
    pub(crate) fn is_faster(self, products: usize, len: usize) -> bool {
        let further = len.saturating_sub(2 * self.balanced).saturating_mul(self.lopsided);
        products <= further.saturating_add(self.balanced.pow(2))
    }
}
