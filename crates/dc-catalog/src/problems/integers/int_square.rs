//! Integer squares. The size is the length in limbs.

use dc_bigint::multiplication::Base;
use dc_bigint::{limbs, square};
use dc_traits::Algorithm;
use num_bigint::BigInt;

use super::int_mul::TUNED_CHECK_SIZE;
use crate::digits::{MAX_DIGITS, Shape, seeded, written_limbs};
use crate::{Problem, Spec};

const AUTO: Algorithm = Algorithm::new("int-square", "auto")
    .with_idea("Multiply by the tuned methods, doing once what equal factors would do twice.")
    .with_recurrence("T(n) = O(n log n)")
    .with_source("Brent and Zimmermann, Modern Computer Arithmetic, §1.3");

pub(super) fn problem() -> Problem {
    let spec = spec();
    let entries = vec![
        spec.entry(AUTO, |a, _| square(a)).tuned(TUNED_CHECK_SIZE),
        spec.entry(AUTO, |a, _| on_limbs(a)).with_variant(Some("limbs")).tuned(TUNED_CHECK_SIZE),
    ];
    Problem { name: "int-square", summary: "The square of an integer", unit: "limbs", entries }
}

fn on_limbs(a: &BigInt) -> BigInt {
    let a = a.magnitude().to_u64_digits();
    written_limbs(2 * a.len(), |out| limbs::square(out, &a))
}

fn spec() -> Spec<BigInt, BigInt> {
    let integer = |shape: Shape, n, seed| shape.integer(n, Base::Limb, &mut seeded(n, seed));
    let mut spec = Spec::new(|a: &BigInt| a * a, MAX_DIGITS);
    for (name, shape) in Shape::FAMILIES {
        spec = spec.with_family(name, move |n, seed| integer(shape, n, seed));
    }
    spec.with_family("negative", move |n, seed| -integer(Shape::Sparse, n, seed))
}
