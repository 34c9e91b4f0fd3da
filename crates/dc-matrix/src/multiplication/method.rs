//! Choosing a method by value or by name.

use std::fmt;
use std::str::FromStr;

use dc_traits::{Algorithm, Driver, Ring, Sequential};
use nalgebra::DMatrix;

use super::eight_products::EightProducts;
use super::halving::{self, Factors};
use super::strassen::Strassen;
use super::winograd::Winograd;
use crate::{Error, Result};

const AUTO: Algorithm = Algorithm::new("matrix-mul", "auto")
    .with_idea(
        "Run a packed vector kernel, under Strassen's method where that is exact and faster.",
    )
    .with_recurrence("T(n) = Θ(n^3)")
    .with_source("Goto and van de Geijn, 2008; Huang, Smith, Henry and van de Geijn, 2016");

/// A way to multiply matrices. Its name is that of its [`algorithm`](Self::algorithm).
///
/// `Auto` and `Strassen` are tuned. The others run the textbook rung, down to sides of 32.
///
/// ```
/// use dc_matrix::Method;
///
/// assert_eq!("strassen".parse(), Ok(Method::Strassen));
/// assert_eq!(Method::TripleLoop.to_string(), "triple-loop");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// What [`mul`](crate::mul) does: the classical method for floats, and the fastest for the rest.
    #[default]
    Auto,
    /// [`triple_loop`](super::triple_loop()).
    TripleLoop,
    /// [`eight_products`](super::eight_products()).
    EightProducts,
    /// [`strassen`](super::strassen())'s formulas on the tuned kernel: as many levels as pay, up to
    /// three, and at least one if every side is over 32.
    Strassen,
    /// [`winograd`](super::winograd()).
    Winograd,
}

impl Method {
    /// Every method: `Auto`, then the ladder from the bottom up.
    ///
    /// ```
    /// assert_eq!(dc_matrix::Method::all().last(), Some(dc_matrix::Method::Winograd));
    /// ```
    pub fn all() -> impl Iterator<Item = Self> {
        [Self::Auto, Self::TripleLoop, Self::EightProducts, Self::Strassen, Self::Winograd]
            .into_iter()
    }

    /// The method's name, idea, recurrence and source.
    ///
    /// ```
    /// assert_eq!(dc_matrix::Method::Strassen.algorithm().recurrence, "T(n) = 7T(n/2) + n^2");
    /// ```
    pub const fn algorithm(self) -> Algorithm {
        match self {
            Self::Auto => AUTO,
            Self::TripleLoop => super::TRIPLE_LOOP,
            Self::EightProducts => super::EIGHT_PRODUCTS,
            Self::Strassen => super::STRASSEN,
            Self::Winograd => super::WINOGRAD,
        }
    }

    /// The names, for an error message.
    pub(crate) fn summary() -> String {
        Self::all().map(|method| method.to_string()).collect::<Vec<_>>().join(", ")
    }

    /// The textbook rung of this name. `Auto` has none, and gets the baseline.
    fn run<R: Ring>(
        self,
        ring: &R,
        factors: Factors<R::Element>,
        cutoff: usize,
        driver: &mut impl Driver,
    ) -> Result<DMatrix<R::Element>> {
        match self {
            // A split that never starts is the triple loop.
            Self::Auto | Self::TripleLoop => {
                halving::mul(EightProducts, ring, factors, usize::MAX, driver)
            }
            Self::EightProducts => halving::mul(EightProducts, ring, factors, cutoff, driver),
            Self::Strassen => halving::mul(Strassen, ring, factors, cutoff, driver),
            Self::Winograd => halving::mul(Winograd, ring, factors, cutoff, driver),
        }
    }
}

/// a·b by a textbook rung. With `shared`, its top levels run on the caller's rayon pool.
pub(crate) fn on_pool<R: Ring>(
    method: Method,
    ring: &R,
    factors: Factors<R::Element>,
    cutoff: usize,
    shared: bool,
) -> Result<DMatrix<R::Element>> {
    #[cfg(feature = "parallel")]
    if shared {
        let mut driver = dc_traits::Parallel::with_grain(cutoff as u64);
        return method.run(ring, factors, cutoff, &mut driver);
    }
    let _ = shared;
    method.run(ring, factors, cutoff, &mut Sequential)
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.algorithm().name)
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::all()
            .find(|method| name.eq_ignore_ascii_case(method.algorithm().name))
            .ok_or_else(|| Error::UnknownMethod(name.into()))
    }
}
