//! Choosing a rung by value or by name.

use dc_traits::Algorithm;

use super::{BRUTE_FORCE, KUNG, STAIRCASE, tuned};
use crate::names::named_by_algorithm;

/// A way to find the non-dominated points. Its name is that of its [`algorithm`](Self::algorithm).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// [`non_dominated`](super::non_dominated).
    #[default]
    Auto,
    /// [`brute_force`](super::brute_force()).
    BruteForce,
    /// [`staircase`](super::staircase()), for two columns only.
    Staircase,
    /// [`kung`](super::kung()).
    Kung,
}

impl Method {
    /// Every method: `Auto`, then the ladder from the bottom up.
    ///
    /// ```
    /// let names = Vec::from_iter(dc_geometry::pareto::Method::all().map(|m| m.to_string()));
    /// assert_eq!(names, ["auto", "brute-force", "staircase", "kung"]);
    /// ```
    pub fn all() -> impl Iterator<Item = Self> {
        [Self::Auto, Self::BruteForce, Self::Staircase, Self::Kung].into_iter()
    }

    /// The method's name, idea, recurrence and source.
    ///
    /// ```
    /// assert_eq!(dc_geometry::pareto::Method::BruteForce.algorithm().recurrence, "T(n) = Θ(n^2)");
    /// ```
    pub const fn algorithm(self) -> Algorithm {
        match self {
            Self::Auto => tuned::AUTO,
            Self::BruteForce => BRUTE_FORCE,
            Self::Staircase => STAIRCASE,
            Self::Kung => KUNG,
        }
    }
}

named_by_algorithm!(Method);
