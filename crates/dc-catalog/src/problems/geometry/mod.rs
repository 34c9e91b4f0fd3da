//! dc-geometry's problems.

mod closest;
mod hull;
mod pareto;
mod points;

use crate::Problem;

pub(super) fn problems() -> Vec<Problem> {
    vec![
        hull::problem(),
        closest::problem(),
        closest::on_line(),
        pareto::problem(),
        pareto::ranks(),
    ]
}
