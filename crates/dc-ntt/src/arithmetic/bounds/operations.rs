//! The real operations against 128-bit integers, up to the limits that the proof allows them and
//! within the bounds that it assumes.

use rand::{RngExt, SeedableRng, rngs::SmallRng};

use super::magnitudes::{Kind, Magnitudes};
use crate::arithmetic::{Arithmetic, Backend, Wide};
use crate::primes::{PRIMES, Prime};
use crate::testing::at_every_level;
use crate::transform::leaf::MAX_LEAF_LEN;

const TRIALS: usize = 20_000;

struct Trial<A, const LANES: usize> {
    real: A,
    model: Magnitudes,
    kind: Kind,
    rng: SmallRng,
}

impl<A: Wide<LANES>, const LANES: usize> Trial<A, LANES> {
    /// A value of magnitude at most `limit`, and half the time very near it.
    fn draw(&mut self, limit: f64) -> (i128, A::Vector) {
        let spread = if self.rng.random() { 1000 } else { limit as i64 };
        let x = (limit as i64 - self.rng.random_range(0..=spread))
            * if self.rng.random() { 1 } else { -1 };
        let word = if self.kind == Kind::Float { (x as f64).to_bits() } else { x as u64 };
        (x.into(), self.real.load(&[word; LANES]))
    }

    #[track_caller]
    fn expect(&self, result: A::Vector, exact: i128, bound: f64) {
        let mut row = [0; LANES];
        self.real.store(result, &mut row);
        let value =
            if self.kind == Kind::Float { f64::from_bits(row[0]) as i64 } else { row[0] as i64 };
        assert_eq!((exact - i128::from(value)) % i128::from(self.real.prime().modulus), 0);
        assert!(value.abs() as f64 <= bound, "{value} is past {bound}");
    }

    fn run(&mut self) {
        let (real, [reduce_limit, mul_limit]) = (self.real, self.model.limits());
        let (model, balanced) = (self.model, self.model.balanced());
        let ((w, w_real), w_model) =
            (self.draw(balanced), Arithmetic::<LANES>::factor(model, balanced));

        let (x, x_real) = self.draw(reduce_limit);
        self.expect(real.reduce(x_real), x, Arithmetic::<LANES>::reduce(model, reduce_limit));
        let (x, x_real) = self.draw(mul_limit);
        let bound = Arithmetic::<LANES>::mul(model, mul_limit, w_model);
        self.expect(real.mul(x_real, real.factor(w_real)), x * w, bound);
        let (x, x_real) = self.draw(balanced);
        self.expect(real.mul_balanced(x_real, real.factor(w_real)), x * w, balanced);

        // Equal terms make the largest sum.
        let (y, y_real) = self.draw(balanced * 1.1);
        let (mut sum, mut sum_model) = (real.empty_sum(), (0.0, 0.0));
        for _ in 0..MAX_LEAF_LEN {
            sum = real.add_product(sum, x_real, y_real);
            sum_model =
                Arithmetic::<LANES>::add_product(model, sum_model, balanced, balanced * 1.1);
        }
        let bound = Arithmetic::<LANES>::reduce_sum(model, sum_model);
        self.expect(real.reduce_sum(sum), MAX_LEAF_LEN as i128 * x * y, bound);

        let words =
            [self.rng.random::<u64>() | if self.rng.random() { u64::MAX << 8 } else { 0 }; LANES];
        self.expect(real.read_words(&words), words[0].into(), model.read_words(&words));
        let half = [words[0] >> 24; LANES];
        let exact = i128::from(half[0]) * ((1 << 40) + 1);
        self.expect(real.join_halves(&half, &half, 40), exact, model.join_halves(&half, &half, 40));
    }
}

fn check<B: Backend<LANES>, const LANES: usize>(backend: B, prime: &'static Prime) {
    let kind = if LANES == crate::arithmetic::integer::LANES { Kind::Integer } else { Kind::Float };
    let (model, rng) = (Magnitudes::new(kind, prime), SmallRng::seed_from_u64(prime.modulus));
    let mut trial = Trial { real: backend.modulo(prime), model, kind, rng };
    for _ in 0..TRIALS {
        trial.run();
    }
}

#[test]
fn each_operation_is_exact_and_within_its_bound_at_its_limit() {
    for prime in &PRIMES {
        at_every_level(
            || crate::arithmetic::with_backend!(dc_simd::Token::current(), backend => check(backend, prime)),
        );
    }
}
