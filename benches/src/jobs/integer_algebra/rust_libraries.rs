//! Our functions and num-bigint's, both on `BigUint`. Each call allocates its results.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::{Entrant, State, Task, library};

type Big = State<BigUint>;

const VALID: &str = "the operands are valid";

pub(super) fn ours(task: Task) -> Entrant {
    const NAME: &str = "divconq";
    match task {
        Task::DivRem => {
            library(NAME, task, |Big { operands: [a, b, _], results: [q, r, _], .. }| {
                (*q, *r) = dc_bigint::div_rem(a, b).expect(VALID);
            })
        }
        Task::Sqrt => single(NAME, task, |x| dc_bigint::sqrt(&x.operands[0]).expect(VALID)),
        Task::Gcd => single(NAME, task, |x| dc_bigint::gcd(&x.operands[0], &x.operands[1])),
        Task::ExtendedGcd => library(NAME, task, |Big { operands: [a, b, _], results, .. }| {
            let bezout = dc_bigint::extended_gcd(a, b);
            *results = [bezout.gcd, bezout.x.into_parts().1, bezout.y.into_parts().1];
        }),
        Task::Print => library(NAME, task, |x: &mut Big| {
            x.printed = dc_bigint::to_str_radix(&x.operands[0], 10).expect(VALID).into();
        }),
        Task::Parse => {
            single(NAME, task, |x| dc_bigint::from_str_radix(&x.decimal.0, 10).expect(VALID))
        }
        Task::PowMod => {
            single(NAME, task, |Big { operands: [base, exponent, modulus], .. }| {
                dc_bigint::pow_mod(base, exponent, modulus).expect(VALID)
            })
        }
        Task::Factorial => single(NAME, task, |x| dc_bigint::factorial(x.n).expect(VALID)),
    }
}

pub(super) fn num_bigint(task: Task) -> Entrant {
    const NAME: &str = "num-bigint";
    match task {
        Task::DivRem => {
            library(NAME, task, |Big { operands: [a, b, _], results: [q, r, _], .. }| {
                (*q, *r) = a.div_rem(b);
            })
        }
        Task::Sqrt => single(NAME, task, |x| x.operands[0].sqrt()),
        Task::Gcd => single(NAME, task, |x| x.operands[0].gcd(&x.operands[1])),
        Task::ExtendedGcd => library(NAME, task, |Big { operands: [a, b, _], results, .. }| {
            let bezout = BigInt::from(a.clone()).extended_gcd(&b.clone().into());
            *results = [bezout.gcd, bezout.x, bezout.y].map(|x| x.into_parts().1);
        }),
        Task::Print => library(NAME, task, |x: &mut Big| {
            x.printed = x.operands[0].to_str_radix(10).into();
        }),
        Task::Parse => single(NAME, task, |x| x.decimal.0.parse().expect(VALID)),
        Task::PowMod => {
            single(NAME, task, |Big { operands: [base, exponent, modulus], .. }| {
                base.modpow(exponent, modulus)
            })
        }
        // It has no factorial, so this is what its users write.
        Task::Factorial => single(NAME, task, |x| (1..=x.n).product()),
    }
}

fn single(
    name: &str,
    task: Task,
    call: impl Fn(&Big) -> BigUint + Copy + Send + 'static,
) -> Entrant {
    library(name, task, move |state: &mut Big| state.results[0] = call(state))
}
