//! Problems on integers.

mod int_mul;
mod int_square;
mod pow;

use crate::Problem;

pub(super) fn problems() -> Vec<Problem> {
    vec![int_mul::problem(), int_square::problem(), pow::problem()]
}
