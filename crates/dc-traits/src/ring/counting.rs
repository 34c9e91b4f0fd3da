//! A ring that counts its operations.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::{Monoid, Ring};

/// Wraps a ring or monoid and counts the operations asked of it, from any thread.
///
/// ```
/// use dc_traits::{Counting, Numbers, pow};
///
/// let ring = Counting::new(Numbers::<i64>::new());
/// assert_eq!(pow(&ring, &2, 32), 1 << 32);
/// assert_eq!(ring.counts().multiplications, 5);
/// ```
#[derive(Debug, Default)]
pub struct Counting<R> {
    inner: R,
    additions: AtomicU64,
    multiplications: AtomicU64,
}

/// What a [`Counting`] ring has done.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct OperationCounts {
    /// Additions, subtractions and negations.
    pub additions: u64,
    /// Multiplications.
    pub multiplications: u64,
}

impl<R> Counting<R> {
    /// Wraps `inner`, with both counts at zero.
    pub fn new(inner: R) -> Self {
        Self { inner, additions: AtomicU64::new(0), multiplications: AtomicU64::new(0) }
    }

    /// The operations so far.
    pub fn counts(&self) -> OperationCounts {
        OperationCounts {
            additions: self.additions.load(Relaxed),
            multiplications: self.multiplications.load(Relaxed),
        }
    }
}

impl<R: Monoid> Monoid for Counting<R> {
    type Element = R::Element;

    fn one(&self) -> R::Element {
        self.inner.one()
    }

    fn mul(&self, a: &R::Element, b: &R::Element) -> R::Element {
        self.multiplications.fetch_add(1, Relaxed);
        self.inner.mul(a, b)
    }

    fn normalize(&self, a: &R::Element) -> R::Element {
        self.inner.normalize(a)
    }
}

impl<R: Ring> Ring for Counting<R> {
    fn zero(&self) -> R::Element {
        self.inner.zero()
    }

    fn is_zero(&self, a: &R::Element) -> bool {
        self.inner.is_zero(a)
    }

    fn add(&self, a: &R::Element, b: &R::Element) -> R::Element {
        self.additions.fetch_add(1, Relaxed);
        self.inner.add(a, b)
    }

    fn sub(&self, a: &R::Element, b: &R::Element) -> R::Element {
        self.additions.fetch_add(1, Relaxed);
        self.inner.sub(a, b)
    }

    fn neg(&self, a: &R::Element) -> R::Element {
        self.additions.fetch_add(1, Relaxed);
        self.inner.neg(a)
    }
}
