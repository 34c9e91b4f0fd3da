//! What an algorithm says about itself.

/// Describes one algorithm. It stands as a constant in the algorithm's own file.
///
/// ```
/// use dc_traits::Algorithm;
///
/// const MERGE_SORT: Algorithm = Algorithm::new("sort", "merge-sort")
///     .with_idea("Sort each half, then merge them.")
///     .with_recurrence("T(n) = 2T(n/2) + n")
///     .with_source("von Neumann, 1945");
/// assert_eq!((MERGE_SORT.problem, MERGE_SORT.name), ("sort", "merge-sort"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Algorithm {
    /// The problem solved, in kebab case, such as `int-mul`.
    pub problem: &'static str,
    /// The name, in kebab case, unique among the problem's algorithms.
    pub name: &'static str,
    /// The idea, in one line.
    pub idea: &'static str,
    /// The cost in metered steps: a recurrence, or for a loop a bound such as `T(n) = Θ(n^2)`.
    pub recurrence: &'static str,
    /// The family of inputs on which the recurrence holds, where the splits depend on the data.
    pub family: Option<&'static str>,
    /// Where the algorithm was published.
    pub source: &'static str,
}

impl Algorithm {
    /// Starts the description of the algorithm `name` for `problem`.
    pub const fn new(problem: &'static str, name: &'static str) -> Self {
        Self { problem, name, idea: "", recurrence: "", family: None, source: "" }
    }

    /// Sets [`idea`](Self::idea).
    #[must_use]
    pub const fn with_idea(self, idea: &'static str) -> Self {
        Self { idea, ..self }
    }

    /// Sets [`recurrence`](Self::recurrence).
    #[must_use]
    pub const fn with_recurrence(self, recurrence: &'static str) -> Self {
        Self { recurrence, ..self }
    }

    /// Sets [`family`](Self::family).
    ///
    /// ```
    /// let quicksort = dc_traits::Algorithm::new("sort", "quicksort")
    ///     .with_recurrence("T(n) <= 2T(n/2) + n")
    ///     .with_family("ascending");
    /// assert_eq!(quicksort.family, Some("ascending"));
    /// ```
    #[must_use]
    pub const fn with_family(self, family: &'static str) -> Self {
        Self { family: Some(family), ..self }
    }

    /// Sets [`source`](Self::source).
    #[must_use]
    pub const fn with_source(self, source: &'static str) -> Self {
        Self { source, ..self }
    }
}
