//! Forward substitution: q·b = a gives qₖ = (aₖ − Σ qᵢbₖ₋ᵢ)/b₀, summing over i < k.

use dc_traits::{Algorithm, Meter};

use super::{Unit, invert};
use crate::slices::{Terms, product_term};
use crate::{Domain, Polynomial, Result, limits};

/// Describes [`substitution`].
pub const SUBSTITUTION: Algorithm = Algorithm::new("poly-inverse", "substitution")
    .with_idea("Solve for each coefficient from those before it.")
    .with_recurrence("T(n) = Θ(n^2)")
    .with_source("Knuth, The Art of Computer Programming, vol. 2, §4.7");

/// The inverse of `series` modulo x^`len`, one coefficient at a time. A step is one product of
/// coefficients.
///
/// ```
/// use dc_poly::{Poly, series::substitution};
///
/// let inverse = substitution(&Poly::new([1, -2]), 4, &mut dc_traits::Unmetered)?;
/// assert_eq!(inverse.coefficients(), [1, 2, 4, 8]);
/// # Ok::<(), dc_poly::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`Polynomial::series_inverse`].
pub fn substitution<D: Domain>(
    series: &Polynomial<D>,
    len: usize,
    meter: &mut impl Meter,
) -> Result<Polynomial<D>> {
    invert(series, len, |series| quotient(series.one(len), series, meter))
}

/// Turns the series `terms` into its quotient by `divisor`.
pub(crate) fn quotient<D: Domain>(
    mut terms: Terms<D>,
    divisor: &Unit<D>,
    meter: &mut impl Meter,
) -> Result<Terms<D>> {
    let (domain, mut bits) = (divisor.domain, 0);
    for k in 0..terms.len() {
        let known = product_term(domain, &terms[..k], divisor.terms, k)?;
        terms[k] = divisor.divide_by_constant(&domain.sub(&terms[k], &known)?)?;
        meter.count(divisor.terms.len().min(k + 1) as u64);
        bits += domain.bits(&terms[k]);
        limits::check_bits(bits)?;
    }
    Ok(terms)
}
