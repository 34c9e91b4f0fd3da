//! The roots that one butterfly needs, from tables of fixed size.
//!
//! T[j + i] = T[j]·T[i] when j and i share no bit, so any root is a few products away from the
//! tables. Making them as they are needed costs a few per cent. In return no table grows with the
//! input, competes for the cache, or needs a lock.

use crate::arithmetic::{Arithmetic, Factor};
use crate::root_tables::{DIGIT_BITS, RootTable};

const DIGIT_MASK: usize = (1 << DIGIT_BITS) - 1;

/// T[`index`] in every lane.
#[inline(always)]
fn root<A: Arithmetic<LANES>, const LANES: usize>(
    arithmetic: A,
    table: &RootTable<A::Entry>,
    index: usize,
) -> Factor<A::Vector> {
    let mut root = arithmetic.constants([table[0][index & DIGIT_MASK]; LANES]);
    let (middle, high) = (index >> DIGIT_BITS, index >> (2 * DIGIT_BITS));
    if middle != 0 {
        root =
            arithmetic.mul_balanced(root, arithmetic.splat_factor(table[1][middle & DIGIT_MASK]));
        if high != 0 {
            root = arithmetic.mul_balanced(root, arithmetic.splat_factor(table[2][high]));
        }
    }
    arithmetic.factor(root)
}

/// The roots of `node` and the nodes below it, in heap order, the same in every lane.
#[inline(always)]
pub(crate) fn of_node<A: Arithmetic<LANES>, const LANES: usize, const RADIX: usize>(
    arithmetic: A,
    table: &RootTable<A::Entry>,
    node: usize,
) -> [Factor<A::Vector>; RADIX] {
    let mut roots = [arithmetic.splat_factor(table[0][0]); RADIX];
    for (position, entry) in roots.iter_mut().enumerate().skip(1) {
        let width = 1 << position.ilog2();
        *entry = root(arithmetic, table, node * width + position - width);
    }
    roots
}

/// As [`of_node`], with lane i at the node `group`·`LANES` + i.
#[inline(always)]
pub(crate) fn of_lanes<A: Arithmetic<LANES>, const LANES: usize>(
    arithmetic: A,
    table: &RootTable<A::Entry>,
    group: usize,
) -> [Factor<A::Vector>; LANES] {
    let mut roots = [arithmetic.splat_factor(table[0][0]); LANES];
    for depth in 0..LANES.ilog2() {
        let width = 1 << depth;
        let shared = root(arithmetic, table, group * LANES * width);
        for offset in 0..width {
            let own = std::array::from_fn(|lane| table[0][lane * width + offset]);
            let product = arithmetic.mul_balanced(arithmetic.constants(own), shared);
            roots[width + offset] = arithmetic.factor(product);
        }
    }
    roots
}
