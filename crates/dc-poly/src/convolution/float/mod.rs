//! Products of real and complex coefficients.

mod direct;
mod halves;
mod layout;
mod overlap_add;
mod plan;
mod sample;

use dc_simd::Token;
use num_complex::Complex64;

use crate::thresholds::FLOAT_DIRECT_TERMS;
use crate::{Error, Result};
use sample::Sample;

/// The product of `a` and `b`, lowest degree first: `a.len() + b.len() - 1` coefficients, or none
/// if either is empty. The length is limited only by memory.
///
/// ```
/// assert_eq!(dc_poly::convolve(&[1.0, 2.0, 3.0], &[0.5, 0.5])?, [0.5, 1.5, 2.5, 1.5]);
/// assert!(dc_poly::convolve(&[1.0, f64::NAN], &[1.0]).is_err());
/// # Ok::<(), dc_poly::Error>(())
/// ```
///
/// A short factor is applied directly. Otherwise the product goes through Fourier transforms:
/// whole, or by overlap-add if one factor is much the longer.
///
/// # Accuracy
///
/// With n coefficients in the product, ε = [`f64::EPSILON`] and Euclidean norms, each coefficient
/// is within
///
/// ```text
/// (10·log₂ n + 32)·ε·‖a‖·‖b‖ + 2⁻¹⁰⁶⁸
/// ```
///
/// of the exact one. The form is that of the worst case for a radix-2 transform; for RustFFT's
/// mixed radices the constants are tested, not proved. The bound is absolute, so a coefficient far
/// below ‖a‖·‖b‖ may have no correct digit: for integers, use [`convolve_int`](crate::convolve_int).
/// The last bits can differ between processors, but not with the number of threads.
///
/// The factors are scaled by powers of two, so the bound holds however large or small they are.
///
/// # Memory
///
/// At most 6 times the output. Between calls, the process keeps at most 32 plans, whose tables
/// total about 64 MiB at most.
///
/// # Errors
///
/// [`Error::NotFinite`] for a NaN or infinite coefficient, and [`Error::FloatOverflow`] if a
/// coefficient of the product, with its rounding error, is too large for `f64`.
pub fn convolve(a: &[f64], b: &[f64]) -> Result<Vec<f64>> {
    product(a, b)
}

/// [`convolve`] for complex coefficients, with the same bounds on error and memory.
///
/// ```
/// use num_complex::Complex64;
///
/// // (x + i)(x − i) = x² + 1
/// let (zero, one, i) = (Complex64::ZERO, Complex64::ONE, Complex64::I);
/// assert_eq!(dc_poly::convolve_complex(&[i, one], &[-i, one])?, [one, zero, one]);
/// # Ok::<(), dc_poly::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`convolve`].
pub fn convolve_complex(a: &[Complex64], b: &[Complex64]) -> Result<Vec<Complex64>> {
    product(a, b)
}

/// A factor whose coefficients are finite.
#[derive(Clone, Copy)]
struct Factor<'a, T> {
    terms: &'a [T],
    /// Every part of every term is below 4·2^exponent. Both 2^±exponent are normal numbers.
    exponent: i32,
}

impl<'a, T: Sample> Factor<'a, T> {
    fn new(terms: &'a [T], name: &'static str) -> Result<Self> {
        match sample::largest_exponent(terms) {
            Some(exponent) => Ok(Self { terms, exponent: exponent.clamp(-1022, 1022) }),
            None => {
                let index = terms.iter().take_while(|term| term.is_finite()).count();
                Err(Error::NotFinite { factor: name, index })
            }
        }
    }
}

fn product<T: Sample>(a: &[T], b: &[T]) -> Result<Vec<T>> {
    let (a, b) = (Factor::new(a, "first")?, Factor::new(b, "second")?);
    let (long, short) = if a.terms.len() >= b.terms.len() { (a, b) } else { (b, a) };
    // The product of any 2⁶⁴ terms is then finite, and need not be searched for infinities.
    let is_safe = a.exponent + b.exponent < 900;
    let is_finite = |product: &[T]| is_safe || sample::largest_exponent(product).is_some();
    if short.terms.len() <= FLOAT_DIRECT_TERMS {
        let product = direct::product(long.terms, short.terms);
        // A partial sum can overflow though the whole does not. The transform scales, and copes.
        if is_finite(&product) {
            return Ok(product);
        }
    }
    let product = overlap_add::product(long, short);
    if is_finite(&product) { Ok(product) } else { Err(Error::FloatOverflow) }
}

/// Exact, for an exponent from −1022 to 1023.
fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// Lets the compiler use the token's instructions for whatever is inlined into `loops`.
#[inline(always)]
fn vectorised(token: Token, loops: impl FnOnce()) {
    #[cfg(target_arch = "x86_64")]
    use dc_simd::fearless_simd::Simd;
    match token {
        #[cfg(target_arch = "x86_64")]
        Token::Avx2(simd) => simd.vectorize(loops),
        #[cfg(target_arch = "x86_64")]
        Token::Avx512(simd) => simd.vectorize(loops),
        _ => loops(),
    }
}
