//! A large polygon of few edges inside the hull of a sample.

use crate::Coordinate;
use crate::hull::chain;
use crate::predicates::signs::cross_with_error;
use crate::site::{self, Site};

/// At most `edges` vertices of the hull of `sample`, counter-clockwise; or `None` if that hull is
/// flat, or most of the sample is on it.
pub(super) fn inscribed<T: Coordinate>(sample: &[Site<T>], edges: usize) -> Option<Vec<[T; 2]>> {
    let sites = site::distinct(sample.to_vec());
    let hull = chain::vertices(&sites);
    if hull.len() < 3 || 4 * hull.len() > 3 * sample.len() {
        return None;
    }
    // Choosing by area is quadratic, so a long hull is thinned evenly first.
    let thinned = hull.iter().step_by(hull.len().div_ceil(4 * edges));
    let mut polygon: Vec<[T; 2]> = thinned.map(|&position| sites[position as usize].at).collect();
    let mut ears: Vec<f64> = (0..polygon.len()).map(|i| ear(&polygon, i)).collect();
    while polygon.len() > edges {
        let least = (0..ears.len()).min_by(|&i, &j| ears[i].total_cmp(&ears[j]))?;
        polygon.remove(least);
        ears.remove(least);
        for neighbour in [least + polygon.len() - 1, least].map(|i| i % polygon.len()) {
            ears[neighbour] = ear(&polygon, neighbour);
        }
    }
    Some(polygon)
}

/// About twice the area that `polygon` would lose with vertex `i`.
fn ear<T: Coordinate>(polygon: &[[T; 2]], i: usize) -> f64 {
    let [a, b, c] = [i + polygon.len() - 1, i, i + 1].map(|i| polygon[i % polygon.len()]);
    cross_with_error([a, b], [a, c]).0
}
