//! Independent subproblems on a rayon pool.

use rayon::prelude::*;

use super::{Driver, Sequential, visit};
use crate::{DivideAndConquer, Meter, Recurse};

/// The driver that solves independent subproblems on the caller's rayon pool.
///
/// ```
/// use dc_traits::{Driver, Numbers, Parallel, power::BySquaring};
///
/// let power = Parallel::with_grain(2).run(&BySquaring::new(&Numbers::new(), &2), 10);
/// assert_eq!(power, 1024);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Parallel {
    grain: u64,
}

impl Parallel {
    /// A driver that keeps each problem of size `grain` or less on one thread.
    pub fn with_grain(grain: u64) -> Self {
        Self { grain }
    }
}

impl Driver for Parallel {
    fn run<A: DivideAndConquer>(&mut self, algorithm: &A, problem: A::Problem<'_>) -> A::Answer {
        Call { algorithm, grain: self.grain }.fork(problem)
    }
}

struct Call<'a, A> {
    algorithm: &'a A,
    grain: u64,
}

impl<A: DivideAndConquer> Call<'_, A> {
    fn fork(&self, problem: A::Problem<'_>) -> A::Answer {
        if self.algorithm.size(&problem) <= self.grain {
            Sequential.run(self.algorithm, problem)
        } else {
            visit(self.algorithm, problem, &mut Call { ..*self })
        }
    }
}

impl<A> Meter for Call<'_, A> {
    #[inline(always)]
    fn count(&mut self, _steps: u64) {}
}

impl<A: DivideAndConquer> Recurse<A> for Call<'_, A> {
    fn solve(&mut self, problem: A::Problem<'_>) -> A::Answer {
        self.fork(problem)
    }

    fn solve_both<'a>(
        &mut self,
        left: A::Problem<'a>,
        right: A::Problem<'a>,
    ) -> (A::Answer, A::Answer) {
        rayon::join(|| self.fork(left), || self.fork(right))
    }

    fn solve_each<const N: usize>(&mut self, problems: [A::Problem<'_>; N]) -> [A::Answer; N] {
        let mut answers = self.solve_all(problems.into()).into_iter();
        std::array::from_fn(|_| answers.next().expect("one answer per problem"))
    }

    fn solve_all(&mut self, problems: Vec<A::Problem<'_>>) -> Vec<A::Answer> {
        problems.into_par_iter().map(|problem| self.fork(problem)).collect()
    }
}
