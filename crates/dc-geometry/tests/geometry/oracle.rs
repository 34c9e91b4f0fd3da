//! Geometry by definition, in big integers. It shares no code with the crate.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

pub(crate) type Exact = [BigInt; 2];

pub(crate) fn rational(x: f64) -> BigRational {
    BigRational::from_float(x).unwrap()
}

/// The points times a power of two that makes them whole, and that power.
pub(crate) fn scaled(points: &[[f64; 2]]) -> (Vec<Exact>, BigInt) {
    let parts = |x: f64| {
        let (mantissa, exponent, sign) = num_traits::Float::integer_decode(x);
        let zeros = mantissa.trailing_zeros() % 64;
        let exponent = if mantissa == 0 { 0 } else { i32::from(exponent) + zeros as i32 };
        (BigInt::from(sign) * (mantissa >> zeros), exponent)
    };
    let unit = points.as_flattened().iter().fold(0, |unit, &x| unit.min(parts(x).1));
    let whole = |(mantissa, exponent): (BigInt, i32)| mantissa << (exponent - unit);
    (points.iter().map(|point| point.map(parts).map(whole)).collect(), BigInt::one() << -unit)
}

pub(crate) fn cross(a: &Exact, b: &Exact, c: &Exact) -> BigInt {
    (&b[0] - &a[0]) * (&c[1] - &a[1]) - (&b[1] - &a[1]) * (&c[0] - &a[0])
}

pub(crate) fn squared_distance(a: &Exact, b: &Exact) -> BigInt {
    (&b[0] - &a[0]).pow(2) + (&b[1] - &a[1]).pow(2)
}

/// Gift wrapping: from each vertex, go to the point that has no other to its right.
pub(crate) fn hull(points: &[Exact]) -> Vec<usize> {
    let Some(start) = (0..points.len()).min_by_key(|&i| &points[i]) else { return Vec::new() };
    let mut hull = vec![start];
    loop {
        let from = &points[*hull.last().unwrap()];
        let is_better = |to: &Exact, other: &Exact| match cross(from, to, other) {
            side if side.is_zero() => squared_distance(from, other) > squared_distance(from, to),
            side => side.is_negative(),
        };
        let next = (0..points.len())
            .reduce(|to, i| if is_better(&points[to], &points[i]) { i } else { to });
        match next.unwrap() {
            next if next == start => return hull,
            next => hull.push(next),
        }
    }
}

/// `hull` with the distinct points on its edges.
pub(crate) fn boundary(points: &[Exact], hull: &[usize]) -> Vec<usize> {
    let mut boundary = Vec::new();
    for (i, &a) in hull.iter().enumerate() {
        let (from, to) = (&points[a], &points[hull[(i + 1) % hull.len()]]);
        let is_on_edge = |&c: &usize| {
            hull.len() > 1 && &points[c] != to && cross(from, to, &points[c]).is_zero()
        };
        let mut edge = Vec::from_iter((0..points.len()).filter(is_on_edge));
        edge.sort_by_key(|&c| squared_distance(from, &points[c]));
        edge.dedup_by_key(|c| &points[*c]);
        boundary.extend(if hull.len() <= 2 && i + 1 == hull.len() { vec![a] } else { edge });
    }
    boundary
}

/// Twice the area of `hull`, as a fan of triangles.
pub(crate) fn twice_area(points: &[Exact], hull: &[usize]) -> BigInt {
    (2..hull.len()).map(|i| cross(&points[hull[0]], &points[hull[i - 1]], &points[hull[i]])).sum()
}

/// The squared distance and the indices of the closest pair.
pub(crate) fn closest(points: &[Exact]) -> Option<(BigInt, usize, usize)> {
    let pairs = (0..points.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
    pairs.map(|(i, j)| (squared_distance(&points[i], &points[j]), i, j)).min()
}
