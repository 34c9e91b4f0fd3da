//! Arithmetic as an object, so that a modulus chosen at run time has somewhere to live.

mod counting;
mod modular;
mod numbers;

use std::fmt::Debug;

pub use counting::{Counting, OperationCounts};
pub use modular::Modular;
pub use numbers::Numbers;

/// An associative product with an identity. It need not commute.
///
/// ```
/// use dc_traits::{Monoid, pow};
///
/// struct Concatenation;
///
/// impl Monoid for Concatenation {
///     type Element = String;
///     fn one(&self) -> String {
///         String::new()
///     }
///     fn mul(&self, a: &String, b: &String) -> String {
///         format!("{a}{b}")
///     }
/// }
///
/// assert_eq!(pow(&Concatenation, &"ab".to_owned(), 3), "ababab");
/// ```
pub trait Monoid: Sync {
    /// The values that are multiplied.
    type Element: Clone + Debug + Send + Sync;

    /// The identity of [`mul`](Self::mul).
    fn one(&self) -> Self::Element;

    /// a·b.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// `a` in the form that results take, where a value has several: a reduced residue, say.
    fn normalize(&self, a: &Self::Element) -> Self::Element {
        a.clone()
    }
}

/// A [`Monoid`] with a commutative, invertible sum over which the product distributes.
///
/// ```
/// use dc_traits::{Modular, Numbers, Ring};
///
/// fn difference_of_squares<R: Ring>(ring: &R, a: &R::Element, b: &R::Element) -> R::Element {
///     ring.mul(&ring.add(a, b), &ring.sub(a, b))
/// }
///
/// assert_eq!(difference_of_squares(&Numbers::new(), &2, &5), -21);
/// assert_eq!(difference_of_squares(&Modular::new(10)?, &2, &5), 9);
/// # Ok::<(), dc_traits::Error>(())
/// ```
pub trait Ring: Monoid {
    /// The identity of [`add`](Self::add).
    fn zero(&self) -> Self::Element;

    /// Whether `a` is the ring's zero.
    fn is_zero(&self, a: &Self::Element) -> bool;

    /// a + b.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// a − b.
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// −a.
    fn neg(&self, a: &Self::Element) -> Self::Element;
}
