//! Discarding, in vectors, the points that are certainly inside a convex polygon.
//!
//! Let (u, v) be a point's offset from the first vertex. It is strictly left of an edge if
//! A·u + B·v + C > 0, where (A, B) is the edge's inward normal. Only points with |u| ≤ W and
//! |v| ≤ H are judged, the box of the polygon's own offsets, so no term exceeds M = |A|·W + |B|·H.
//!
//! With ε = 2⁻⁵³: rounding A, B and the offsets moves the sum by at most 4εM, computing C by 3εM,
//! and the sum itself, fused or not, by 6εM. C is lowered by 16εM, and by the smallest normal number
//! for underflow. So a computed sum above 0 proves the point inside; any other point survives.

use dc_simd::Token;
#[cfg(target_arch = "x86_64")]
use dc_simd::fearless_simd::{Simd, prelude::*};

use super::polygon;
use crate::point::finite;
use crate::predicates::signs::{ROUNDOFF, vector};
use crate::site::Site;
use crate::thresholds::{CHUNK, SIEVE_POINTS, SIEVE_YIELD};
use crate::{Coordinate, Point, sample, threads};

/// Points are judged in blocks, with a bit for each.
const BLOCK: usize = u64::BITS as usize;

/// This many vectors share each load of an edge, and hide one another's latency.
#[cfg(target_arch = "x86_64")]
const VECTORS: usize = 4;

type Offsets = [f64; BLOCK];

pub(super) struct Sieve<T> {
    origin: [T; 2],
    /// W and H.
    reach: [f64; 2],
    /// A, B and the lowered C.
    edges: Vec<[f64; 3]>,
}

impl<T: Coordinate> Sieve<T> {
    /// A sieve of at most this many `edges`, if a sample of `points` says that it will pay.
    pub(super) fn from_sample(points: &[impl Point<Coordinate = T>], edges: usize) -> Option<Self> {
        if points.len() < SIEVE_POINTS {
            return None;
        }
        let site = |i: usize| Some(Site::new(&finite(&points[i], i).ok()?, i));
        let sample: Vec<Site<T>> =
            sample::positions(points.len()).map(site).collect::<Option<_>>()?;
        let sieve = Self::within(&polygon::inscribed(&sample, edges)?)?;
        let discarded = sample.len() - sieve.survivors(Token::current(), &sample, |_, _| ()).len();
        (discarded >= sample.len() / SIEVE_YIELD).then_some(sieve)
    }

    /// The sieve for a counter-clockwise `polygon`, unless its sums could overflow.
    fn within(polygon: &[[T; 2]]) -> Option<Self> {
        let origin = polygon[0];
        let offsets = || polygon.iter().map(|&vertex| vector([origin, vertex]));
        let reach =
            [0, 1].map(|axis| offsets().map(|offset| offset[axis].abs()).fold(0.0, f64::max));
        let edge = |(&from, &to): (&[T; 2], &[T; 2])| {
            let ([dx, dy], [u, v]) = (vector([from, to]), vector([origin, from]));
            let (a, b) = (-dy, dx);
            let largest = a.abs() * reach[0] + b.abs() * reach[1];
            let margin = 16.0 * ROUNDOFF * largest + f64::MIN_POSITIVE;
            (4.0 * largest).is_finite().then(|| [a, b, -(a * u + b * v) - margin])
        };
        let edges = polygon.iter().zip(polygon.iter().cycle().skip(1)).map(edge);
        Some(Self { origin, reach, edges: edges.collect::<Option<_>>()? })
    }

    /// `keep(point, index)` for each point that is not certainly inside, in order.
    pub(super) fn survivors<P: Point<Coordinate = T>, K: Copy + Send>(
        &self,
        token: Token,
        points: &[P],
        keep: impl Fn(&P, usize) -> K + Sync,
    ) -> Vec<K> {
        let chunks = threads::map_chunks(points, CHUNK, |start, chunk| {
            let mut outside = [0; CHUNK / BLOCK];
            match token {
                #[cfg(target_arch = "x86_64")]
                Token::Avx512(simd) => self.judge_in_vectors(simd, chunk, &mut outside),
                #[cfg(target_arch = "x86_64")]
                Token::Avx2(simd) => self.judge_in_vectors(simd, chunk, &mut outside),
                _ => self.judge(chunk, &mut outside, |us, vs| self.inside_portably(us, vs)),
            }
            let outside = &outside[..chunk.len().div_ceil(BLOCK)];
            let mut kept =
                Vec::with_capacity(outside.iter().map(|bits| bits.count_ones() as usize).sum());
            for (block, mut bits) in outside.iter().copied().enumerate() {
                while bits != 0 {
                    let i = block * BLOCK + bits.trailing_zeros() as usize;
                    kept.push(keep(&chunk[i], start + i));
                    bits &= bits - 1;
                }
            }
            kept
        });
        chunks.concat()
    }

    /// Sets the bit of each point that is not certainly `inside`, which takes a block's offsets.
    #[inline(always)]
    fn judge(
        &self,
        points: &[impl Point<Coordinate = T>],
        outside: &mut [u64],
        inside: impl Fn(&Offsets, &Offsets) -> u64,
    ) {
        let (mut us, mut vs) = ([0.0; BLOCK], [0.0; BLOCK]);
        for (block, bits) in points.chunks(BLOCK).zip(outside) {
            for ((point, u), v) in block.iter().zip(&mut us).zip(&mut vs) {
                [*u, *v] = vector([self.origin, point.coordinates()]);
            }
            *bits = !inside(&us, &vs) & (u64::MAX >> (BLOCK - block.len()));
        }
    }

    fn inside_portably(&self, us: &Offsets, vs: &Offsets) -> u64 {
        let mut least = [f64::INFINITY; BLOCK];
        for &[a, b, c] in &self.edges {
            for i in 0..BLOCK {
                let sum = a * us[i] + (b * vs[i] + c);
                least[i] = if least[i] < sum { least[i] } else { sum };
            }
        }
        let in_box = |i: usize| (us[i].abs() <= self.reach[0]) & (vs[i].abs() <= self.reach[1]);
        (0..BLOCK).fold(0, |bits, i| bits | u64::from(in_box(i) & (least[i] > 0.0)) << i)
    }
}

#[cfg(target_arch = "x86_64")]
impl<T: Coordinate> Sieve<T> {
    fn judge_in_vectors<S: Simd>(
        &self,
        simd: S,
        points: &[impl Point<Coordinate = T>],
        outside: &mut [u64],
    ) {
        simd.vectorize(
            #[inline(always)]
            || {
                self.judge(
                    points,
                    outside,
                    #[inline(always)]
                    |us, vs| self.inside_in_vectors(simd, us, vs),
                )
            },
        );
    }

    #[inline(always)]
    fn inside_in_vectors<S: Simd>(&self, simd: S, us: &Offsets, vs: &Offsets) -> u64 {
        let lanes = S::f64s::LEN;
        let mut inside = 0;
        for group in (0..BLOCK).step_by(VECTORS * lanes) {
            let mut u = [S::f64s::splat(simd, 0.0); VECTORS];
            let (mut v, mut least) = (u, [S::f64s::splat(simd, f64::INFINITY); VECTORS]);
            for i in 0..VECTORS {
                u[i] = S::f64s::from_slice(simd, &us[group + i * lanes..][..lanes]);
                v[i] = S::f64s::from_slice(simd, &vs[group + i * lanes..][..lanes]);
            }
            for &[a, b, c] in &self.edges {
                for i in 0..VECTORS {
                    least[i] = least[i].min(u[i].mul_add(a, v[i].mul_add(b, c)));
                }
            }
            for i in 0..VECTORS {
                // NaN fails the test of the box, whatever `min` made of it.
                let in_box = u[i].abs().simd_le(self.reach[0]) & v[i].abs().simd_le(self.reach[1]);
                inside |= (in_box & least[i].simd_gt(0.0)).to_bitmask() << (group + i * lanes);
            }
        }
        inside
    }
}
