//! The bottom of the tree, where a node is too short to fill vectors by itself.
//!
//! A group is a node of `LANES`² leaves. Its first pass splits it `LANES` ways and transposes the
//! result while that is still in registers, so that each child lies in a lane of its own, one
//! coefficient to a row. The second pass and the leaf products then work on all the children at
//! once, with a different root in each lane.
//!
//! The first pass reads rows that lie apart and writes them side by side, so it writes to a
//! buffer, and the second pass writes back.

use super::leaf::{self, MAX_LEAF_LEN};
use super::{Second, Terms, butterfly, roots};
use crate::arithmetic::{Arithmetic, Factor, Row};

/// Room for one group, aligned as the rows are.
#[repr(align(64))]
struct Buffer<W, const LANES: usize>([[[W; LANES]; LANES]; MAX_LEAF_LEN]);

/// A run of sibling groups, each of `leaf_len`·`LANES` rows.
#[derive(Clone, Copy)]
pub(super) struct Groups<A, const LANES: usize> {
    pub(super) arithmetic: A,
    pub(super) leaf_len: usize,
    pub(super) first_node: usize,
}

impl<A: Arithmetic<LANES>, const LANES: usize> Groups<A, LANES> {
    /// Splits each group into its leaves.
    pub(super) fn forward(self, rows: &mut [Row<A, LANES>]) {
        self.arithmetic.enter(
            #[inline(always)]
            move || {
                let buffer = &mut Buffer([[[A::Word::default(); LANES]; LANES]; MAX_LEAF_LEN]);
                let groups = rows.chunks_exact_mut(self.leaf_len * LANES);
                for (node, rows) in (self.first_node..).zip(groups) {
                    let table = &self.arithmetic.roots().forward;
                    let lane_roots = roots::of_lanes(self.arithmetic, table, node);
                    let node_roots = roots::of_node(self.arithmetic, table, node);
                    self.split(rows, buffer, &node_roots, &lane_roots);
                }
            },
        );
    }

    /// Multiplies each group of `a` by that of `b`, and by `LANES`².
    pub(super) fn convolve(self, a: &mut [Row<A, LANES>], mut b: Second<'_, Row<A, LANES>>) {
        self.arithmetic.enter(
            #[inline(always)]
            move || {
                let buffer = &mut Buffer([[[A::Word::default(); LANES]; LANES]; MAX_LEAF_LEN]);
                let len = self.leaf_len * LANES;
                for (node, a) in (self.first_node..).zip(a.chunks_exact_mut(len)) {
                    let this;
                    (this, b) = b.split_at(len);
                    self.convolve_one(a, this, buffer, node);
                }
            },
        );
    }

    /// Writes the sum of two products of groups that are split already, times `LANES`², to `out`.
    pub(super) fn dot(self, out: &mut [Row<A, LANES>], terms: Terms<'_, Row<A, LANES>>) {
        self.arithmetic.enter(
            #[inline(always)]
            move || {
                let (arithmetic, tables) = (self.arithmetic, self.arithmetic.roots());
                let buffer = &mut Buffer([[[A::Word::default(); LANES]; LANES]; MAX_LEAF_LEN]);
                let len = self.leaf_len * LANES;
                for (i, out) in out.chunks_exact_mut(len).enumerate() {
                    let (node, second) =
                        (self.first_node + i, &mut buffer.0.as_flattened_mut()[..len]);
                    let lane_roots = roots::of_lanes(arithmetic, &tables.forward, node);
                    for (product, [a, b]) in [&mut *out, &mut *second].into_iter().zip(terms) {
                        product.copy_from_slice(&a[i * len..][..len]);
                        let b = Some(&b[i * len..][..len]);
                        leaf::multiply_all(arithmetic, product, b, &lane_roots);
                    }
                    leaf::add_all(arithmetic, out, second);
                    let lane_roots = roots::of_lanes(arithmetic, &tables.inverse, node);
                    let node_roots = roots::of_node(arithmetic, &tables.inverse, node);
                    self.join(out, buffer, &node_roots, &lane_roots);
                }
            },
        );
    }

    #[inline(always)]
    fn convolve_one(
        self,
        a: &mut [Row<A, LANES>],
        b: Second<'_, Row<A, LANES>>,
        buffer: &mut Buffer<A::Word, LANES>,
        node: usize,
    ) {
        let (arithmetic, tables) = (self.arithmetic, self.arithmetic.roots());
        let lane_roots = roots::of_lanes(arithmetic, &tables.forward, node);
        let node_roots = roots::of_node(arithmetic, &tables.forward, node);
        self.split(a, buffer, &node_roots, &lane_roots);
        let b = match b {
            Second::Same => None,
            Second::Transformed(b) => Some(b),
            Second::Coefficients(b) => {
                self.split(b, buffer, &node_roots, &lane_roots);
                Some(&*b)
            }
        };
        let inverse_lane_roots = roots::of_lanes(arithmetic, &tables.inverse, node);
        let inverse_node_roots = roots::of_node(arithmetic, &tables.inverse, node);
        leaf::multiply_all(arithmetic, a, b, &lane_roots);
        self.join(a, buffer, &inverse_node_roots, &inverse_lane_roots);
    }

    #[inline(always)]
    fn split(
        self,
        rows: &mut [Row<A, LANES>],
        buffer: &mut Buffer<A::Word, LANES>,
        node_roots: &[Factor<A::Vector>; LANES],
        lane_roots: &[Factor<A::Vector>; LANES],
    ) {
        let (arithmetic, m) = (self.arithmetic, self.leaf_len);
        let (rows, tiles) = (&mut rows[..m * LANES], &mut buffer.0[..m]);
        for (i, tile) in tiles.iter_mut().enumerate() {
            let x = butterfly::split(arithmetic, self.gather(rows, i, m), node_roots);
            self.scatter(arithmetic.transpose(x), tile, 0, 1);
        }
        for i in 0..m {
            let x = self.gather(tiles.as_flattened(), i, m);
            self.scatter(butterfly::split(arithmetic, x, lane_roots), rows, i, m);
        }
    }

    #[inline(always)]
    fn join(
        self,
        rows: &mut [Row<A, LANES>],
        buffer: &mut Buffer<A::Word, LANES>,
        node_roots: &[Factor<A::Vector>; LANES],
        lane_roots: &[Factor<A::Vector>; LANES],
    ) {
        let (arithmetic, m) = (self.arithmetic, self.leaf_len);
        let (rows, tiles) = (&mut rows[..m * LANES], &mut buffer.0[..m]);
        for i in 0..m {
            let x = butterfly::join(arithmetic, self.gather(rows, i, m), lane_roots);
            self.scatter(x, tiles.as_flattened_mut(), i, m);
        }
        for (i, tile) in tiles.iter().enumerate() {
            let x = arithmetic.transpose(self.gather(tile, 0, 1));
            self.scatter(butterfly::join(arithmetic, x, node_roots), rows, i, m);
        }
    }

    #[inline(always)]
    fn gather(self, rows: &[Row<A, LANES>], first: usize, stride: usize) -> [A::Vector; LANES] {
        let mut x = [self.arithmetic.load(&rows[first]); LANES];
        for (k, x) in x.iter_mut().enumerate() {
            *x = self.arithmetic.load(&rows[first + k * stride]);
        }
        x
    }

    #[inline(always)]
    fn scatter(
        self,
        x: [A::Vector; LANES],
        rows: &mut [Row<A, LANES>],
        first: usize,
        stride: usize,
    ) {
        for (k, &x) in x.iter().enumerate() {
            self.arithmetic.store(x, &mut rows[first + k * stride]);
        }
    }
}
