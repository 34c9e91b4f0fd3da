//! Hulls of distinct points that are already in order, by Andrew's scan. Vertices are positions in
//! that order, counter-clockwise from 0.

use crate::predicates::signs::turn;
use crate::site::{self, Site};
use crate::{Coordinate, threads};

/// The strict vertices.
pub(super) fn vertices<T: Coordinate>(sites: &[Site<T>]) -> Vec<u32> {
    if sites.len() <= 2 {
        return (0..sites.len() as u32).collect();
    }
    let (mut lower, mut upper) = sides(sites);
    upper.reverse();
    threads::join(
        sites.len(),
        || keep_left_turns(sites, &mut lower),
        || keep_left_turns(sites, &mut upper),
    );
    lower.extend(&upper[1..upper.len() - 1]);
    lower
}

/// The points below the chord from the first to the last, and those above it, each with both ends.
fn sides<T: Coordinate>(sites: &[Site<T>]) -> (Vec<u32>, Vec<u32>) {
    let last = sites.len() - 1;
    let (mut lower, mut upper) = (vec![0; sites.len()], vec![0; sites.len()]);
    let (mut below, mut above) = (1, 1);
    for (position, site) in (1..).zip(&sites[1..last]) {
        // The side is as good as random, so both lists get the point, and one of them keeps it.
        let side = turn(sites[0].at, sites[last].at, site.at);
        (lower[below], upper[above]) = (position, position);
        below += usize::from(side.is_lt());
        above += usize::from(side.is_gt());
    }
    for (list, length) in [(&mut lower, below), (&mut upper, above)] {
        list.truncate(length);
        list.push(last as u32);
    }
    (lower, upper)
}

/// Removes corners from `path` until it turns left at each. The part already scanned is a stack.
fn keep_left_turns<T: Coordinate>(sites: &[Site<T>], path: &mut Vec<u32>) {
    let at = |position: u32| sites[position as usize].at;
    let mut height = 1;
    for next in 1..path.len() {
        let next = path[next];
        while height > 1 && turn(at(path[height - 2]), at(path[height - 1]), at(next)).is_le() {
            height -= 1;
        }
        path[height] = next;
        height += 1;
    }
    path.truncate(height);
}

/// `vertices` with the points that lie on each edge. Those are between its ends in the order.
pub(super) fn with_collinear<T: Coordinate>(sites: &[Site<T>], vertices: &[u32]) -> Vec<u32> {
    if vertices.len() <= 2 {
        return (0..sites.len() as u32).collect();
    }
    let at = |position: u32| sites[position as usize].at;
    let mut boundary = Vec::with_capacity(vertices.len());
    for (&a, &b) in vertices.iter().zip(vertices.iter().cycle().skip(1)) {
        let (rightwards, leftwards) = (a + 1..b, (b + 1..a).rev());
        boundary.push(a);
        boundary.extend(rightwards.chain(leftwards).filter(|&c| turn(at(a), at(b), at(c)).is_eq()));
    }
    boundary
}

/// The vertices from `a` to `b`, without those two, of the points `beyond` the right of that edge.
pub(super) fn between<T: Coordinate>(
    a: Site<T>,
    b: Site<T>,
    mut beyond: Vec<Site<T>>,
) -> Vec<Site<T>> {
    beyond.extend([a, b]);
    let sites = site::distinct(beyond);
    let hull = vertices(&sites);
    let around = hull.iter().cycle().map(|&position| sites[position as usize]);
    around.skip_while(|site| !site.coincides_with(&a)).skip(1).take(hull.len() - 2).collect()
}

/// The places in the input of the points at these `positions`.
pub(super) fn indices<T: Coordinate>(sites: &[Site<T>], positions: &[u32]) -> Vec<usize> {
    threads::tabulate(positions.len(), |i| sites[positions[i] as usize].index as usize)
}
