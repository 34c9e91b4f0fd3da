//! The orders of growth that are tried.

use super::points::Point;

pub(super) const LOG2_3: f64 = 1.584_962_500_721_156;
pub(super) const LOG2_7: f64 = 2.807_354_922_057_604;

/// e^(rate · n) · n^power · (ln n)^log
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) struct Shape {
    pub(super) rate: f64,
    pub(super) power: f64,
    pub(super) log: f64,
}

pub(super) const CONSTANT: Shape = shape(0.0, 0.0);

/// Every class but the exponentials, slowest-growing first.
pub(super) const LADDER: [Shape; 14] = [
    CONSTANT,
    shape(0.0, 1.0),
    shape(0.0, 2.0),
    shape(0.5, 0.0),
    shape(1.0, 0.0),
    shape(1.0, 1.0),
    shape(1.0, 2.0),
    shape(1.5, 0.0),
    shape(LOG2_3, 0.0),
    shape(2.0, 0.0),
    shape(2.0, 1.0),
    shape(LOG2_7, 0.0),
    shape(3.0, 0.0),
    shape(4.0, 0.0),
];

/// The powers of n that an exponential may carry, as in n² · 2^n.
pub(super) const EXPONENTIAL_POWERS: [f64; 3] = [0.0, 1.0, 2.0];

const fn shape(power: f64, log: f64) -> Shape {
    Shape { rate: 0.0, power, log }
}

impl Shape {
    /// The logarithm of its value, which is −∞ for a power of ln 1.
    pub(super) fn log_at(self, point: &Point) -> f64 {
        let logs = if self.log == 0.0 { 0.0 } else { self.log * point.log_size.ln() };
        self.rate * point.size + self.power * point.log_size + logs
    }

    /// Its value over the cost at each point, scaled to be 1 at the last.
    pub(super) fn over_costs(self, points: &[Point]) -> Vec<f64> {
        let log_ratio = |point: &Point| self.log_at(point) - point.log_cost;
        let last = log_ratio(&points[points.len() - 1]);
        points.iter().map(|point| (log_ratio(point) - last).exp()).collect()
    }

    /// The terms that commonly trail it: a constant, and what lies within one power of n below.
    pub(super) fn lower_terms(self) -> impl Iterator<Item = Self> {
        let is_plain =
            |term: &Self| term.log < 2.0 && (term.power.fract() == 0.0 || term.power == 0.5);
        let is_near = move |term: &Self| self.rate == 0.0 && term.power >= self.power - 1.0;
        let trails = move |term: &Self| *term == CONSTANT || (is_plain(term) && is_near(term));
        LADDER.into_iter().filter(move |term| *term < self && trails(term))
    }
}
