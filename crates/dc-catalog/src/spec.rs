//! A problem's inputs and oracle, from which its entries are made.

use std::fmt;
use std::sync::Arc;

use dc_traits::Algorithm;

use crate::{Entry, Error, Instance, Runner};

type Generator<I> = Arc<dyn Fn(u64, u64) -> I + Send + Sync>;

/// The input families and the oracle of a problem with input `I` and answer `O`.
///
/// ```
/// use dc_catalog::{Error, Spec};
/// use dc_traits::{Algorithm, Meter};
///
/// let spec = Spec::new(|terms: &Vec<u64>| terms.iter().sum::<u64>(), 1000)
///     .with_family("ascending", |size, _seed| (1..=size).collect());
/// let forgetful = spec.entry(Algorithm::new("sum", "first-ten"), |terms, runner| {
///     terms.iter().take(10).inspect(|_| runner.count(1)).sum()
/// });
///
/// assert_eq!(forgetful.instance("ascending", 10, 0)?.check(), Ok(()));
/// assert_eq!(forgetful.instance("ascending", 11, 0)?.check(), Err(Error::WrongAnswer));
/// assert_eq!(forgetful.instance("ascending", 11, 0)?.trace(0).steps, 10);
/// # Ok::<(), Error>(())
/// ```
pub struct Spec<I, O> {
    oracle: fn(&I) -> O,
    size_limit: u64,
    families: Vec<(&'static str, Generator<I>)>,
}

impl<I: Send + Sync + 'static, O: PartialEq + Send + Sync + 'static> Spec<I, O> {
    /// A problem whose right answers come from `oracle`, with inputs up to size `size_limit`.
    pub fn new(oracle: fn(&I) -> O, size_limit: u64) -> Self {
        Self { oracle, size_limit, families: Vec::new() }
    }

    /// Adds a family of inputs: `generate(size, seed)` must depend on nothing else.
    /// The first family is the typical one, which benchmarks time.
    #[must_use]
    pub fn with_family(
        mut self,
        name: &'static str,
        generate: impl Fn(u64, u64) -> I + Send + Sync + 'static,
    ) -> Self {
        self.families.push((name, Arc::new(generate)));
        self
    }

    /// The entry for `algorithm`, which `solve` runs.
    pub fn entry(
        &self,
        algorithm: Algorithm,
        solve: impl Fn(&I, &mut Runner) -> O + Send + Sync + 'static,
    ) -> Entry {
        let (oracle, limit, solve) = (self.oracle, self.size_limit, Arc::new(solve));
        let generators: Vec<_> = self.families.iter().map(|family| family.1.clone()).collect();
        Entry::new(algorithm, self.family_names(), move |family, size, seed| {
            if size > limit {
                return Err(Error::TooLarge { size, limit });
            }
            Ok(Instance::new(generators[family](size, seed), oracle, solve.clone()))
        })
    }
}

impl<I, O> Spec<I, O> {
    fn family_names(&self) -> Vec<&'static str> {
        self.families.iter().map(|family| family.0).collect()
    }
}

impl<I, O> fmt::Debug for Spec<I, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Spec").field("families", &self.family_names()).finish_non_exhaustive()
    }
}
