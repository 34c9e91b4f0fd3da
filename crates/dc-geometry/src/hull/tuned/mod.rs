//! The tuned hull: sieve out the inside, then sort and scan the rest.
//!
//! The hull of a sample lies within the hull of all, so what is strictly inside it can go. One
//! vector pass against 16 of its vertices leaves about 4% of a disk, and a second, sampled from
//! those, leaves a few thousand points. Rounds go on only while they discard a fixed share, so
//! together they are linear, and the sort bounds the rest by O(n log n).

mod polygon;
mod sieve;

use dc_simd::Token;
use dc_traits::Algorithm;

use super::chain;
use crate::error::check_count;
use crate::site::{self, Site};
use crate::thresholds::{SIEVE_EDGES, SIEVE_YIELD};
use crate::{Point, Result};
use sieve::Sieve;

pub(super) const AUTO: Algorithm = Algorithm::new("hull", "auto")
    .with_idea("Sieve out what is inside a sample's hull, then sort and scan the rest.")
    .with_recurrence("T(n) = O(n log n)")
    .with_source("Akl and Toussaint, 1978; Andrew, 1979");

pub(super) fn hull<P: Point>(points: &[P], keeps_collinear: bool) -> Result<Vec<usize>> {
    let sites = site::distinct(candidates(points)?);
    let mut boundary = chain::vertices(&sites);
    if keeps_collinear {
        boundary = chain::with_collinear(&sites, &boundary);
    }
    Ok(chain::indices(&sites, &boundary))
}

/// Every point on the boundary, and some others, in the input's order.
fn candidates<P: Point>(points: &[P]) -> Result<Vec<Site<P::Coordinate>>> {
    check_count(points.len())?;
    let [first_edges, later_edges] = SIEVE_EDGES;
    let Some(sieve) = Sieve::from_sample(points, first_edges) else { return site::sites(points) };
    let token = Token::current();
    let mut sites = sieve.survivors(token, points, Site::new);
    // NaN and infinity are never inside, so only the survivors need the check.
    site::check_finite(&sites)?;

    let mut before = points.len();
    while before - sites.len() >= before / SIEVE_YIELD
        && let Some(sieve) = Sieve::from_sample(&sites, later_edges)
    {
        before = sites.len();
        sites = sieve.survivors(token, &sites, |&site, _| site);
    }
    Ok(sites)
}
