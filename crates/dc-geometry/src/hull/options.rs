//! How a hull is computed, and what it lists.

use dc_traits::Algorithm;

use super::{BRUTE_FORCE, MERGE_HULL, QUICKHULL, tuned};
use crate::names::named_by_algorithm;

/// A way to find a hull. Its name is that of its [`algorithm`](Self::algorithm).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// [`convex_hull`](super::convex_hull).
    #[default]
    Auto,
    /// [`brute_force`](super::brute_force()).
    BruteForce,
    /// [`merge_hull`](super::merge_hull()).
    Merge,
    /// [`quickhull`](super::quickhull()).
    Quickhull,
}

impl Method {
    /// Every method: `Auto`, then the ladder from the bottom up.
    ///
    /// ```
    /// use dc_geometry::hull::Method;
    ///
    /// assert!(Method::all().all(|method| method.to_string().parse() == Ok(method)));
    /// ```
    pub fn all() -> impl Iterator<Item = Self> {
        [Self::Auto, Self::BruteForce, Self::Merge, Self::Quickhull].into_iter()
    }

    /// The method's name, idea, recurrence and source.
    ///
    /// ```
    /// assert_eq!(dc_geometry::hull::Method::Merge.algorithm().recurrence, "T(n) = 2T(n/2) + n");
    /// ```
    pub const fn algorithm(self) -> Algorithm {
        match self {
            Self::Auto => tuned::AUTO,
            Self::BruteForce => BRUTE_FORCE,
            Self::Merge => MERGE_HULL,
            Self::Quickhull => QUICKHULL,
        }
    }
}

named_by_algorithm!(Method);

/// The choices of [`convex_hull_with`](super::convex_hull_with).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    pub(super) method: Method,
    pub(super) keeps_collinear: bool,
    pub(super) seed: Option<u64>,
}

impl Options {
    /// The tuned method, and strict vertices only.
    ///
    /// ```
    /// use dc_geometry::{convex_hull_with, hull::Options};
    ///
    /// assert_eq!(convex_hull_with(&[[1, 1], [2, 2], [0, 0]], Options::new()), Ok(vec![2, 1]));
    /// ```
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the method.
    ///
    /// ```
    /// use dc_geometry::{convex_hull_with, hull::Options};
    ///
    /// let options = Options::new().with_method("merge".parse()?);
    /// assert_eq!(convex_hull_with(&[[1, 1], [2, 2], [0, 0]], options)?, [2, 1]);
    /// # Ok::<(), dc_geometry::Error>(())
    /// ```
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Whether to list the points on the edges too. Equal points still appear once, and so do the
    /// points of a flat hull, from one end to the other.
    ///
    /// ```
    /// use dc_geometry::{convex_hull_with, hull::Options};
    ///
    /// let options = Options::new().keeping_collinear(true);
    /// assert_eq!(convex_hull_with(&[[1, 1], [2, 2], [0, 0]], options), Ok(vec![2, 0, 1]));
    /// ```
    #[must_use]
    pub fn keeping_collinear(self, keeps_collinear: bool) -> Self {
        Self { keeps_collinear, ..self }
    }

    /// Starts quickhull from the extremes in a direction drawn from `seed`, instead of along x.
    /// The answer is the same, and other methods ignore it.
    ///
    /// ```
    /// use dc_geometry::convex_hull_with;
    /// use dc_geometry::hull::{Method, Options};
    ///
    /// let options = Options::new().with_method(Method::Quickhull).with_seed(7);
    /// assert_eq!(convex_hull_with(&[[1, 3], [2, 2], [0, 0]], options), Ok(vec![2, 1, 0]));
    /// ```
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed: Some(seed), ..self }
    }
}
