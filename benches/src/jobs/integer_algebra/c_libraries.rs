//! FLINT and GMP, whose wrappers have the same methods.

use super::{Entrant, Number, State, Task, library};
use crate::peers::flint::Fmpz;
use crate::peers::gmp::Mpz;

macro_rules! libraries {
    ($($name:literal: $Integer:ty),*) => {
        $(impl Number for $Integer {
            fn from_limbs(limbs: &[u64]) -> Self {
                Self::new(limbs)
            }

            fn to_limbs(&self) -> Vec<u64> {
                self.limbs()
            }
        })*

        pub(super) fn entrants(task: Task) -> Vec<Entrant> {
            vec![$(library($name, task, move |state: &mut State<$Integer>| {
                let State { operands: [a, b, c], decimal, n, results, printed } = state;
                match task {
                    Task::DivRem => <$Integer>::div_rem(results, a, b),
                    Task::Sqrt => results[0].sqrt(a),
                    Task::Gcd => results[0].gcd(a, b),
                    Task::ExtendedGcd => <$Integer>::extended_gcd(results, a, b),
                    Task::Print => a.print(printed),
                    Task::Parse => results[0].parse(&decimal.1),
                    Task::PowMod => results[0].pow_mod(a, b, c),
                    Task::Factorial => results[0].factorial(*n),
                }
            })),*]
        }
    };
}

libraries!("flint": Fmpz, "gmp": Mpz);
