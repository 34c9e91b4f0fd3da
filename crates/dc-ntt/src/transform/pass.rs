//! One sweep over a node: a butterfly on each row of its parts.

use super::{butterfly, roots};
use crate::arithmetic::{Arithmetic, Row};
use crate::threads::Threads;

#[derive(Clone, Copy)]
pub(super) enum Direction {
    Split,
    Join,
}

/// The rows of a node, as `RADIX` slices of equal length.
type Parts<'a, A, const LANES: usize, const RADIX: usize> = [&'a mut [Row<A, LANES>]; RADIX];

/// Replaces row i of all the parts by their `butterfly`, for each i.
#[inline(always)]
fn sweep<A: Arithmetic<LANES>, const LANES: usize, const RADIX: usize>(
    arithmetic: A,
    parts: Parts<'_, A, LANES, RADIX>,
    butterfly: impl Fn([A::Vector; RADIX]) -> [A::Vector; RADIX],
) {
    let len = parts[0].len();
    for part in &parts {
        assert_eq!(part.len(), len);
    }
    #[allow(clippy::needless_range_loop, reason = "`i` indexes each part, not `parts`")]
    for i in 0..len {
        let mut x = [arithmetic.load(&parts[0][i]); RADIX];
        for k in 1..RADIX {
            x[k] = arithmetic.load(&parts[k][i]);
        }
        let y = butterfly(x);
        for k in 0..RADIX {
            arithmetic.store(y[k], &mut parts[k][i]);
        }
    }
}

/// Splits `node` into `RADIX` children, or joins them.
pub(super) fn run<A: Arithmetic<LANES>, const LANES: usize, const RADIX: usize>(
    arithmetic: A,
    threads: Threads,
    direction: Direction,
    rows: &mut [Row<A, LANES>],
    node: usize,
) {
    let mut parts = rows.chunks_exact_mut(rows.len() / RADIX);
    let parts: Parts<'_, A, LANES, RADIX> =
        std::array::from_fn(|_| parts.next().unwrap_or_default());
    share(arithmetic, threads, direction, parts, node);
}

fn share<A: Arithmetic<LANES>, const LANES: usize, const RADIX: usize>(
    arithmetic: A,
    threads: Threads,
    direction: Direction,
    mut parts: Parts<'_, A, LANES, RADIX>,
    node: usize,
) {
    let len = parts[0].len();
    if threads.for_words(len * LANES) == Threads::Pool {
        let later = parts.each_mut().map(|part| part.split_off_mut(len / 2..).unwrap_or_default());
        threads.join(
            || share(arithmetic, threads, direction, parts, node),
            || share(arithmetic, threads, direction, later, node),
        );
        return;
    }
    match direction {
        Direction::Split => arithmetic.enter(
            #[inline(always)]
            move || {
                let roots = roots::of_node(arithmetic, &arithmetic.roots().forward, node);
                sweep(
                    arithmetic,
                    parts,
                    #[inline(always)]
                    |x| butterfly::split(arithmetic, x, &roots),
                );
            },
        ),
        Direction::Join => arithmetic.enter(
            #[inline(always)]
            move || {
                let roots = roots::of_node(arithmetic, &arithmetic.roots().inverse, node);
                sweep(
                    arithmetic,
                    parts,
                    #[inline(always)]
                    |x| butterfly::join(arithmetic, x, &roots),
                );
            },
        ),
    }
}
