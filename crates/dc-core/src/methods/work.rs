//! The order of the driving term, and which side it can bound the solution from.

use crate::algebra::{Reading, Scale, expand};
use crate::steps::{Steps, say};
use crate::syntax::{Expr, Op};
use crate::{Bound, Error, Relation, Result};

#[derive(Clone, Debug)]
pub(super) struct Work {
    pub(super) written: Expr,
    /// None if there is no work.
    pub(super) order: Option<Scale>,
    pub(super) bound: Bound,
}

impl Work {
    pub(super) fn of(written: &Expr, relation: Relation) -> Result<Self> {
        let order_when = |reading| {
            let series = expand(written, reading)?;
            if series.is_zero() {
                return Ok(None);
            }
            let (lead, sign) = series.leading().map_err(|error| match error.is_declined() {
                true => error.at(written.span()),
                false => error,
            })?;
            if sign.is_lt() {
                return Err(Error::NegativeWork {
                    work: written.to_string(),
                    span: written.span(),
                });
            }
            Ok(Some(lead.scale.clone()))
        };
        let largest = order_when(Reading::Largest)?;
        let smallest = || {
            if written.has(|op| *op == Op::BigO) {
                order_when(Reading::Smallest)
            } else {
                Ok(largest.clone())
            }
        };
        let (order, bound) = match (relation, written.has(|op| *op == Op::Omega)) {
            (Relation::AtMost, true) => {
                return Err(
                    Error::declined("≤ with Ω bounds it from neither side").at(written.span())
                );
            }
            (Relation::AtMost, false) => (largest, Bound::BigO),
            (Relation::AtLeast, _) | (_, true) => (smallest()?, Bound::Omega),
            (Relation::Equal, false) if smallest().is_ok_and(|smallest| smallest == largest) => {
                (largest, Bound::Theta)
            }
            (Relation::Equal, false) => (largest, Bound::BigO),
        };
        Ok(Self { written: written.clone(), order, bound })
    }

    /// Names the driving term f, and says what it is reduced to.
    pub(super) fn introduce(&self, steps: &mut Steps) {
        let Some(order) = &self.order else {
            return say!(steps, "The work outside the calls is $f(n) = 0$.");
        };
        let order = steps.order(order);
        match self.written.view() {
            _ if self.written == order => {
                say!(steps, "The work outside the calls is $f(n) = #$.", order)
            }
            (Op::Theta | Op::BigO | Op::Omega, [inner]) if *inner == order => {
                say!(
                    steps,
                    "The work outside the calls is $#$; take $f(n) = #$.",
                    &self.written,
                    order
                );
            }
            _ => say!(
                steps,
                "The work outside the calls is $#$. Only its order matters, so take $f(n) = #$.",
                &self.written,
                order
            ),
        }
    }

    pub(super) fn oscillates(&self) -> bool {
        self.written.has(|op| matches!(op, Op::Sin | Op::Cos | Op::Mod))
    }
}
