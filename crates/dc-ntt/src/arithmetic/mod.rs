//! Arithmetic modulo one prime, several lanes at a time.
//!
//! A residue is any signed integer of its class. Sums are not reduced, so residues grow, and each
//! operation is exact only up to some magnitude. [`float`] and [`integer`] state those limits and
//! the size of their results; `bounds` runs the transform's own code on magnitudes, and so checks
//! that no input can pass them.

#[cfg(test)]
mod bounds;
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code, reason = "no level uses it there"))]
pub(crate) mod float;
pub(crate) mod integer;

use crate::primes::Prime;

/// One vector in memory. The words' meaning is the [`Arithmetic`]'s own business.
pub(crate) type Row<const LANES: usize> = [u64; LANES];

/// A multiplier w, with w/p worked out beforehand.
#[derive(Clone, Copy)]
pub(crate) struct Factor<V> {
    pub(crate) value: V,
    pub(crate) quotient: V,
}

/// A processor level's way to compute modulo any of the primes.
pub(crate) trait Backend<const LANES: usize>: Copy + Send + Sync {
    type Arithmetic: Arithmetic<LANES>;

    fn modulo(self, prime: &'static Prime) -> Self::Arithmetic;
}

/// Evaluates `$body` with `$backend` bound to the [`Backend`] of the level that `$token` proves.
macro_rules! with_backend {
    ($token:expr, $backend:ident => $body:expr) => {
        match $token {
            #[cfg(target_arch = "x86_64")]
            dc_simd::Token::Avx512(simd) => {
                let $backend = $crate::arithmetic::float::FloatBackend(simd);
                $body
            }
            #[cfg(target_arch = "x86_64")]
            dc_simd::Token::Avx2(simd) => {
                let $backend = $crate::arithmetic::float::FloatBackend(simd);
                $body
            }
            _ => {
                let $backend = $crate::arithmetic::integer::IntegerBackend;
                $body
            }
        }
    };
}
pub(crate) use with_backend;

/// The operations that the transform is written in. Every implementation inlines them all.
pub(crate) trait Arithmetic<const LANES: usize>: Copy + Send + Sync {
    /// `LANES` residues.
    type Vector: Copy;
    /// An unreduced sum of products.
    type Sum: Copy;

    fn prime(self) -> &'static Prime;

    /// Calls `kernel`, compiled with the level's instructions. All that it calls must be inlined.
    fn enter<R>(self, kernel: impl FnOnce() -> R) -> R;

    fn load(self, row: &Row<LANES>) -> Self::Vector;
    fn store(self, x: Self::Vector, row: &mut Row<LANES>);
    fn transpose(self, rows: [Self::Vector; LANES]) -> [Self::Vector; LANES];

    /// Balanced residues from the prime's tables.
    fn constants(self, values: [f64; LANES]) -> Self::Vector;

    /// The residues of low + high·2^`bits`, with both parts below 2^`bits` and `bits` ≤ 40.
    fn join_halves(self, low: &[u64; LANES], high: &[u64; LANES], bits: u32) -> Self::Vector;

    /// The residues of whole words.
    fn read_words(self, words: &[u64; LANES]) -> Self::Vector;

    /// The residues in 0..p of an `x` with |x| < p, as a vector and as plain integers.
    fn write_digits(self, x: Self::Vector, digits: &mut [u64; LANES]) -> Self::Vector;

    fn add(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn sub(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;

    /// The same residues, at about p/2 at most.
    fn reduce(self, x: Self::Vector) -> Self::Vector;

    /// Prepares balanced residues, |w| < p/2, as multipliers.
    fn factor(self, w: Self::Vector) -> Factor<Self::Vector>;

    fn mul(self, x: Self::Vector, w: Factor<Self::Vector>) -> Self::Vector;

    /// The balanced residues of x·w, fit to be [`factor`](Self::factor)s, for a balanced `x`.
    fn mul_balanced(self, x: Self::Vector, w: Factor<Self::Vector>) -> Self::Vector;

    fn empty_sum(self) -> Self::Sum;
    fn add_product(self, sum: Self::Sum, x: Self::Vector, y: Self::Vector) -> Self::Sum;
    fn reduce_sum(self, sum: Self::Sum) -> Self::Vector;

    /// The multiplier −w.
    #[inline(always)]
    fn negate_factor(self, w: Factor<Self::Vector>) -> Factor<Self::Vector> {
        self.factor(self.sub(self.constants([0.0; LANES]), w.value))
    }

    /// One table entry in every lane, as a multiplier.
    #[inline(always)]
    fn splat_factor(self, value: f64) -> Factor<Self::Vector> {
        self.factor(self.constants([value; LANES]))
    }
}
