//! Estrin's scheme: p(x) = q(x²), where qₖ = c₂ₖ + c₂ₖ₊₁x.
//!
//! Where values grow, Horner's rule passes over an ever longer number once for each term. Pairing
//! multiplies numbers of like length instead, which fast products reward.

use std::borrow::Cow;

use crate::{Domain, Result};

/// The value of `p`, which has a term, at `point`.
pub(crate) fn value<D: Domain>(
    domain: D,
    p: &[D::Element],
    point: &D::Element,
) -> Result<D::Element> {
    let (mut terms, mut power) = (Cow::Borrowed(p), point.clone());
    loop {
        let join = |pair: &[D::Element]| match pair {
            [low, high] => domain.mul_add(high, &power, low),
            _ => Ok(pair[0].clone()),
        };
        let mut joined: Vec<_> = terms.chunks(2).map(join).collect::<Result<_>>()?;
        if joined.len() == 1 {
            return Ok(joined.remove(0));
        }
        (terms, power) = (Cow::Owned(joined), domain.mul(&power, &power)?);
    }
}
