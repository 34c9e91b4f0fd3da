//! dc-sort's problems.

use crate::Problem;

pub(super) fn problems() -> Vec<Problem> {
    vec![]
}
