//! The two signs that every algorithm here rests on, for finite points.
//!
//! Each is first computed in doubles. With ε = 2⁻⁵³, a product of two rounded differences is off by
//! at most about 3ε of itself, and a sum of two squares by 4ε. So a result that exceeds a somewhat
//! larger share of its terms has the right sign. An underflow adds less than the smallest normal
//! number to the error, and an overflow makes the bound infinite or NaN, which nothing exceeds.
//! Whatever is left in doubt goes to exact arithmetic.

use std::cmp::Ordering;

use super::dyadic::compare_sums;
use crate::Coordinate;

/// ε.
pub(crate) const ROUNDOFF: f64 = f64::EPSILON / 2.0;

/// From the first point to the second.
pub(crate) type Segment<T> = [[T; 2]; 2];

/// `Greater` if c is left of the line from a to b, and `Less` if it is right of it.
#[inline(always)]
pub(crate) fn turn<T: Coordinate>(a: [T; 2], b: [T; 2], c: [T; 2]) -> Ordering {
    cross([a, b], [a, c])
}

/// [`turn`] for hot loops: whether c is on the left, or `None` if it is on the line.
#[inline(always)]
pub(crate) fn is_left_if_apart<T: Coordinate>(a: [T; 2], b: [T; 2], c: [T; 2]) -> Option<bool> {
    // Given single numbers, the compiler need not keep the points in memory for this rare call.
    #[cold]
    #[inline(never)]
    fn exactly<T: Coordinate>(ax: T, ay: T, bx: T, by: T, cx: T, cy: T) -> Option<bool> {
        let sign = cross_exactly([[ax, ay], [bx, by]], [[ax, ay], [cx, cy]]);
        sign.is_ne().then_some(sign.is_gt())
    }
    let (value, error) = cross_with_error([a, b], [a, c]);
    if value.abs() > error {
        Some(value > 0.0)
    } else {
        exactly(a[0], a[1], b[0], b[1], c[0], c[1])
    }
}

/// The sign of u × v: `Greater` if `v` ends farther left of `u` than it starts.
#[inline(always)]
pub(crate) fn cross<T: Coordinate>(u: Segment<T>, v: Segment<T>) -> Ordering {
    let (value, error) = cross_with_error(u, v);
    sign_beyond(value, error).unwrap_or_else(|| cross_exactly(u, v))
}

/// u × v in doubles, and a bound on its error.
#[inline(always)]
pub(crate) fn cross_with_error<T: Coordinate>(u: Segment<T>, v: Segment<T>) -> (f64, f64) {
    let ([ux, uy], [vx, vy]) = (vector(u), vector(v));
    let (left, right) = (ux * vy, uy * vx);
    (left - right, 5.0 * ROUNDOFF * (left.abs() + right.abs()) + f64::MIN_POSITIVE)
}

#[inline(never)]
fn cross_exactly<T: Coordinate>(u: Segment<T>, v: Segment<T>) -> Ordering {
    let along = |[from, to]: Segment<T>, axis: usize| to[axis].minus_exactly(from[axis]);
    compare_sums([[along(u, 0), along(v, 1)]], [[along(u, 1), along(v, 0)]])
}

/// Compares the lengths of `u` and `v`.
#[inline(always)]
pub(crate) fn compare_lengths<T: Coordinate>(u: Segment<T>, v: Segment<T>) -> Ordering {
    let (left, right) = (squared_length(u), squared_length(v));
    let error = 6.0 * ROUNDOFF * (left + right) + f64::MIN_POSITIVE;
    sign_beyond(left - right, error).unwrap_or_else(|| compare_lengths_exactly(u, v))
}

#[inline(never)]
fn compare_lengths_exactly<T: Coordinate>(u: Segment<T>, v: Segment<T>) -> Ordering {
    let sides = |[from, to]: Segment<T>| {
        let side = |a: T, b: T| if a < b { b.minus_exactly(a) } else { a.minus_exactly(b) };
        [side(from[0], to[0]), side(from[1], to[1])]
    };
    let ([ux, uy], [vx, vy]) = (sides(u), sides(v));
    // On a grid, nearly every tie is between a segment and a moved or turned copy.
    if [ux, uy] == [vx, vy] || [ux, uy] == [vy, vx] {
        return Ordering::Equal;
    }
    compare_sums([[ux; 2], [uy; 2]], [[vx; 2], [vy; 2]])
}

/// The sign of a `value` that is off by at most `error`, if that settles it.
#[inline(always)]
pub(super) fn sign_beyond(value: f64, error: f64) -> Option<Ordering> {
    (value.abs() > error).then_some(if value > 0.0 { Ordering::Greater } else { Ordering::Less })
}

/// The end less the start, each coordinate rounded once.
#[inline(always)]
pub(crate) fn vector<T: Coordinate>([from, to]: Segment<T>) -> [f64; 2] {
    [to[0].minus(from[0]), to[1].minus(from[1])]
}

#[inline(always)]
pub(crate) fn squared_length<T: Coordinate>(segment: Segment<T>) -> f64 {
    let [x, y] = vector(segment);
    x * x + y * y
}

/// The length, within two units in the last place. Unlike its square, it does not overflow early.
#[inline]
pub(crate) fn length<T: Coordinate>(segment: Segment<T>) -> f64 {
    let [x, y] = vector(segment);
    x.hypot(y)
}
