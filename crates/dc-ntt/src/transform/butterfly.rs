//! Up to four levels of the tree, on values held in registers.
//!
//! `x[i]` is a coefficient of the node's i-th part, and `roots` is in heap order: entry 1 belongs
//! to the node, entries 2 and 3 to its children, 4 to 7 to its grandchildren, and so on.
//!
//! A product comes out small whatever went in, so only values that no product touches need a
//! reduction of their own: a few in each pass, or one in each pair where words are tight.

use crate::arithmetic::{Arithmetic, Factor};

/// Splits a node `RADIX` ways. Each level maps (u, v) to (u + w·v, u − w·v).
#[inline(always)]
pub(crate) fn split<A: Arithmetic<LANES>, const LANES: usize, const RADIX: usize>(
    arithmetic: A,
    mut x: [A::Vector; RADIX],
    roots: &[Factor<A::Vector>; RADIX],
) -> [A::Vector; RADIX] {
    if !A::TIGHT {
        x[0] = arithmetic.reduce(x[0]);
    }
    split_level(arithmetic, &mut x, roots, 8);
    split_level(arithmetic, &mut x, roots, 4);
    split_level(arithmetic, &mut x, roots, 2);
    split_level(arithmetic, &mut x, roots, 1);
    x
}

/// Undoes [`split`] but for a factor `RADIX`. Each level maps (u, v) to (u + v, (u − v)/w).
#[inline(always)]
pub(crate) fn join<A: Arithmetic<LANES>, const LANES: usize, const RADIX: usize>(
    arithmetic: A,
    mut x: [A::Vector; RADIX],
    inverse_roots: &[Factor<A::Vector>; RADIX],
) -> [A::Vector; RADIX] {
    join_level(arithmetic, &mut x, inverse_roots, 1);
    join_level(arithmetic, &mut x, inverse_roots, 2);
    if A::TIGHT {
        join_level(arithmetic, &mut x, inverse_roots, 4);
        join_level(arithmetic, &mut x, inverse_roots, 8);
        return x;
    }
    const { assert!(A::TIGHT || RADIX <= 8) };
    x[0] = arithmetic.reduce(x[0]);
    if RADIX == 8 {
        x[RADIX / 2] = arithmetic.reduce(x[RADIX / 2]);
        join_level(arithmetic, &mut x, inverse_roots, 4);
        x[1] = arithmetic.reduce(x[1]);
    }
    x
}

/// The lower partner of the i-th pair at `distance`, and the heap position of the pair's root.
#[inline(always)]
const fn pair(radix: usize, distance: usize, i: usize) -> (usize, usize) {
    (i / distance * 2 * distance + i % distance, (radix / 2 + i) / distance)
}

#[inline(always)]
fn split_level<A: Arithmetic<LANES>, const LANES: usize, const RADIX: usize>(
    arithmetic: A,
    x: &mut [A::Vector; RADIX],
    roots: &[Factor<A::Vector>; RADIX],
    distance: usize,
) {
    for i in 0..if distance < RADIX { RADIX / 2 } else { 0 } {
        let (low, root) = pair(RADIX, distance, i);
        let u = if A::TIGHT { arithmetic.reduce(x[low]) } else { x[low] };
        let v = arithmetic.mul(x[low + distance], roots[root]);
        (x[low], x[low + distance]) = (arithmetic.add(u, v), arithmetic.sub(u, v));
    }
}

#[inline(always)]
fn join_level<A: Arithmetic<LANES>, const LANES: usize, const RADIX: usize>(
    arithmetic: A,
    x: &mut [A::Vector; RADIX],
    inverse_roots: &[Factor<A::Vector>; RADIX],
    distance: usize,
) {
    for i in 0..if distance < RADIX { RADIX / 2 } else { 0 } {
        let (low, root) = pair(RADIX, distance, i);
        let (u, v) = (x[low], x[low + distance]);
        let sum = arithmetic.add(u, v);
        x[low] = if A::TIGHT { arithmetic.reduce(sum) } else { sum };
        x[low + distance] = arithmetic.mul(arithmetic.sub(u, v), inverse_roots[root]);
    }
}
