//! The discrete Fourier transform by its definition: a polynomial of n terms, evaluated at each
//! power of a root of unity ω of order n.

use dc_traits::{Algorithm, Meter};

use super::CoefficientRing;
use super::ring::roots_of_unity;
use crate::Result;

/// Describes [`dft`].
pub const DFT: Algorithm = Algorithm::new("dft", "direct")
    .with_idea("Sum every term at every root of unity.")
    .with_recurrence("T(n) = Θ(n^2)")
    .with_source("Cormen, Leiserson, Rivest and Stein, Introduction to Algorithms, §30.2");

/// The values of `terms` at 1, ω, ω², …, for any length n. The ring
/// [chooses ω](CoefficientRing::roots_of_unity); for complex numbers it is e^(2πi/n).
///
/// ```
/// use dc_poly::multiplication::dft;
/// use dc_traits::{Modular, Unmetered};
///
/// // Modulo 7, ω = 4.
/// assert_eq!(dft(&Modular::new(7)?, &[0, 1, 0], &mut Unmetered)?, [1, 4, 2]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::NoRootOfUnity`](crate::Error::NoRootOfUnity) if the ring has none of order n.
pub fn dft<R: CoefficientRing>(
    ring: &R,
    terms: &[R::Element],
    meter: &mut impl Meter,
) -> Result<Vec<R::Element>> {
    let roots = roots_of_unity(ring, terms.len())?;
    let value = |k: usize| {
        meter.count(terms.len() as u64);
        let exponents = std::iter::successors(Some(0), |power| Some((power + k) % terms.len()));
        let products = terms.iter().zip(exponents).map(|(x, power)| ring.mul(x, &roots[power]));
        products.fold(ring.zero(), |sum, product| ring.add(&sum, &product))
    };
    Ok((0..terms.len()).map(value).collect())
}
