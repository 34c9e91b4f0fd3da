//! Residues as coefficients.

use dc_traits::{Modular, Monoid, Ring, pow};

use super::{CoefficientRing, signs};
use crate::Result;

/// Roots are sought among the powers of the numbers up to this one. Modulo a prime at least one
/// residue in eight serves; the limit ends the search modulo a composite.
const LAST_CANDIDATE: u64 = 10_000;

impl CoefficientRing for Modular {
    fn divider(&self, divisor: u64) -> Option<impl Fn(&u64) -> u64 + Sync> {
        let inverse = inverse(*self, divisor)?;
        Some(move |x: &u64| self.mul(x, &inverse))
    }

    fn roots_of_unity(&self, order: usize) -> Option<Vec<u64>> {
        if order <= 2 {
            return signs(self, order);
        }
        if !(self.modulus() - 1).is_multiple_of(order as u64) {
            return None;
        }
        let mut roots = Vec::new();
        roots.try_reserve_exact(order).ok()?;
        let root = principal_root(*self, order as u64)?;
        let powers = std::iter::successors(Some(self.one()), |power| Some(self.mul(power, &root)));
        roots.extend(powers.take(order));
        Some(roots)
    }

    fn convolve(&self, a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
        crate::convolve_mod(a, b, self.modulus())
    }
}

/// ω is principal if ωⁿ = 1 and ω^(n/q) − 1 has an inverse for each prime q that divides n.
fn principal_root(ring: Modular, order: u64) -> Option<u64> {
    let primes = prime_factors(order);
    let is_principal = |root: &u64| {
        let gap = |prime| ring.sub(&pow(&ring, root, order / prime), &1);
        pow(&ring, root, order) == ring.one()
            && primes.iter().all(|prime| inverse(ring, gap(prime)).is_some())
    };
    let cofactor = (ring.modulus() - 1) / order;
    (2..=LAST_CANDIDATE).map(|base| pow(&ring, &base, cofactor)).find(is_principal)
}

fn prime_factors(mut n: u64) -> Vec<u64> {
    let (mut primes, mut divisor) = (Vec::new(), 2);
    while divisor <= n / divisor {
        if n.is_multiple_of(divisor) {
            primes.push(divisor);
            n /= divisor;
        } else {
            divisor += 1;
        }
    }
    primes.push(n);
    primes.dedup();
    primes
}

/// Euclid's algorithm, keeping each remainder as a multiple of `value`.
fn inverse(ring: Modular, value: u64) -> Option<u64> {
    let (mut old, mut new) = ((ring.modulus(), 0), (ring.reduce(value), ring.one()));
    while let Some(quotient) = old.0.checked_div(new.0) {
        (old, new) = (new, (old.0 % new.0, ring.sub(&old.1, &ring.mul(&quotient, &new.1))));
    }
    (old.0 == 1).then_some(old.1)
}
