//! A number type's own operators as a ring.

use std::fmt::Debug;
use std::marker::PhantomData;
use std::ops::{Neg, Sub};

use num_traits::{One, Zero};

use super::{Monoid, Ring};

/// The ring of any num-traits number that can be negated: `i64`, `f64`, `BigInt`, `Complex`,
/// `Ratio`. Types that cannot, such as `BigUint`, still make a [`Monoid`].
///
/// The operators are `T`'s own, so floats round and fixed-width integers overflow as they do
/// anywhere else. Use `BigInt` or [`Modular`](crate::Modular) where values may grow.
///
/// ```
/// use dc_traits::{Monoid, Numbers, Ring};
///
/// let reals = Numbers::<f64>::new();
/// assert_eq!(reals.neg(&reals.mul(&1.5, &4.0)), -6.0);
/// ```
#[derive(Debug)]
pub struct Numbers<T>(PhantomData<fn() -> T>);

impl<T> Numbers<T> {
    /// The ring of `T`.
    pub const fn new() -> Self {
        Self(PhantomData)
    }
}

// Derived impls would demand the same trait of `T`.
impl<T> Default for Numbers<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Clone for Numbers<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Numbers<T> {}

impl<T: One + Clone + Debug + Send + Sync> Monoid for Numbers<T> {
    type Element = T;

    fn one(&self) -> T {
        T::one()
    }

    fn mul(&self, a: &T, b: &T) -> T {
        a.clone() * b.clone()
    }
}

impl<T> Ring for Numbers<T>
where
    T: Zero + One + Sub<Output = T> + Neg<Output = T> + Clone + Debug + Send + Sync,
{
    fn zero(&self) -> T {
        T::zero()
    }

    fn is_zero(&self, a: &T) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &T, b: &T) -> T {
        a.clone() + b.clone()
    }

    fn sub(&self, a: &T, b: &T) -> T {
        a.clone() - b.clone()
    }

    fn neg(&self, a: &T) -> T {
        -a.clone()
    }
}
