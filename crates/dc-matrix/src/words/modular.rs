//! Products modulo any word.
//!
//! Residues are taken between −m/2 and m/2, which saves a bit of each. The digits' products are
//! exact integers, and are added up with their weights modulo m, so m need not be prime.

use dc_traits::{Modular, Ring};
use nalgebra::DMatrix;

use super::plan::{InOneWord, faster_scheme};
use super::reduction::MediumModulus;
use super::scheme::{Partial, Purpose, Scheme};
use super::{Integers, SmallModulus, add_product, direct, in_strips, largest};
use crate::Result;
use crate::gemm::{Engine, Sides};
use crate::storage::{Block, BlockMut, assemble, with_scratch, zeros};
use crate::threads::{self, Cuts};
use crate::thresholds::{REDUCTION, TINY_TERMS};

/// a·b in `ring`. The factors need not be reduced.
pub(crate) fn mul(
    engine: &Engine,
    ring: Modular,
    a: Block<u64>,
    b: Block<u64>,
) -> Result<DMatrix<u64>> {
    let (shape, sides) = ((a.rows(), b.columns()), [a.rows(), a.columns(), b.columns()]);
    let mut entries = zeros::<u64>(shape)?;
    let out = BlockMut::new(&mut entries, shape, shape.0).cast();
    if sides.contains(&0) {
    } else if (shape.0 * shape.1).saturating_mul(sides[1]) <= TINY_TERMS {
        by_wide_sums(ring, out, a.cast(), b.cast());
    } else if is_too_thin_to_measure(engine, ring, sides) {
        let threads = threads::count_for(direct::wide_nanoseconds(sides));
        threads::share(out, threads, Cuts::Any, &|out, rows, columns| {
            let (a, b) = (a.part(rows, 0..sides[1]), b.part(0..sides[1], columns));
            by_wide_sums(ring, out, a.cast(), b.cast());
        });
    } else {
        let (mut a_copy, mut b_copy) = (Vec::new(), Vec::new());
        let a = centred(engine, ring, a, &mut a_copy);
        let b = centred(engine, ring, b, &mut b_copy);
        fill(engine, ring, out, (a, b));
    }
    Ok(assemble(shape, entries))
}

/// Whether the product is so thin that sums of three words, which take any entries, are the way.
fn is_too_thin_to_measure(engine: &Engine, ring: Modular, [m, _, n]: Sides) -> bool {
    m.min(n) <= 2 && (ring.modulus() > 1 << 31 || engine.half_word_kernel().is_none())
}

/// `entries` as residues of least magnitude. If any is unreduced, they are reduced into `spare`.
fn centred<'a>(
    engine: &Engine,
    ring: Modular,
    mut entries: Block<'a, u64>,
    spare: &'a mut Vec<u64>,
) -> Integers<'a, i64> {
    let (modulus, greatest) = (ring.modulus(), largest(engine, entries, |word| word));
    if greatest >= modulus {
        spare.reserve_exact(entries.rows() * entries.columns());
        for run in entries.runs() {
            spare.extend(run.iter().map(|&word| ring.reduce_wide(word.into())));
        }
        entries = Block::new(spare, entries.shape(), entries.rows());
    }
    let half = modulus / 2;
    Integers { entries: entries.cast(), half, modulus, bound: greatest.min(half).max(1) }
}

fn fill(
    engine: &Engine,
    ring: Modular,
    out: BlockMut<i64>,
    (a, b): (Integers<i64>, Integers<i64>),
) {
    let (sides, bounds) = ([out.rows(), a.entries.columns(), out.columns()], [a.bound, b.bound]);
    let in_one_word = |way: InOneWord, out| {
        in_strips(out, (a, b), way.nanoseconds(), 0, &|mut out, a, b, _| {
            way.fill(engine, out.all(), a, b);
            reduce_in_place(engine, ring, out);
        });
    };
    let way = match InOneWord::best(engine, &a, &b) {
        Some(way) if a.product_fits(&b) => return in_one_word(way, out),
        way => way,
    };
    let direct = direct::wide_nanoseconds(sides) + REDUCTION * (sides[0] * sides[2]) as f64;
    let way = way.filter(|way| way.nanoseconds() < direct);
    let rival = way.map_or(direct, |way| way.nanoseconds());
    match (faster_scheme(engine, sides, bounds, Purpose::Weighted, rival), way) {
        (Some(scheme), _) => in_strips(out, (a, b), scheme.nanoseconds, 8, &|out, a, b, _| {
            by_digits(engine, ring, &scheme, out, (a, b));
        }),
        (None, Some(way)) => in_one_word(way, out),
        (None, None) => in_strips(out, (a, b), direct, 0, &|out, a, b, _| {
            by_wide_sums(ring, out, a.entries, b.entries);
        }),
    }
}

/// Each entry as a sum of three words, reduced once.
fn by_wide_sums(ring: Modular, mut out: BlockMut<i64>, a: Block<i64>, b: Block<i64>) {
    let add = |(low, high): (u128, u64), x: u64, y: u64| {
        let (low, carry) = low.overflowing_add(u128::from(x) * u128::from(y));
        (low, high + u64::from(carry))
    };
    direct::each_dot(a.cast(), b.cast(), add, |(row, column), (low, high)| {
        let mut upper = (low >> 64) as u64;
        if high > 0 || upper >= ring.modulus() {
            upper = ring.reduce_wide(u128::from(high) << 64 | u128::from(upper));
        }
        let residue = ring.reduce_wide(u128::from(upper) << 64 | u128::from(low as u64));
        out.column_mut(column)[row] = residue as i64;
    });
}

fn reduce_in_place(engine: &Engine, ring: Modular, sums: BlockMut<i64>) {
    let modulus = ring.modulus();
    let positive = move |residue: i64| residue + if residue < 0 { modulus as i64 } else { 0 };
    if let Some(small) = SmallModulus::new(modulus) {
        update(
            engine,
            sums,
            #[inline(always)]
            move |sum| positive(small.centred(sum)),
        );
    } else if let Some(medium) = MediumModulus::new(modulus) {
        update(
            engine,
            sums,
            #[inline(always)]
            move |sum| positive(medium.small(sum)),
        );
    } else {
        let lift = lift(ring);
        update(engine, sums, move |sum| ring.reduce_wide(lift(sum).into()) as i64);
    }
}

#[inline(always)]
fn update(engine: &Engine, mut sums: BlockMut<i64>, change: impl Fn(i64) -> i64) {
    engine.vectorized(
        #[inline(always)]
        move || {
            for column in 0..sums.columns() {
                for sum in sums.column_mut(column) {
                    *sum = change(*sum);
                }
            }
        },
    );
}

/// Turns a signed word into an unsigned one of the same residue.
fn lift(ring: Modular) -> impl Fn(i64) -> u64 {
    // At least 2⁶³, and below 2⁶⁴.
    let multiple = (1_u64 << 63).next_multiple_of(ring.modulus());
    move |value| (value as u64).wrapping_add(multiple & (value >> 63) as u64)
}

fn by_digits(
    engine: &Engine,
    ring: Modular,
    scheme: &Scheme,
    mut out: BlockMut<i64>,
    (a, b): (Integers<i64>, Integers<i64>),
) {
    let ((rows, columns), lift) = (out.shape(), lift(ring));
    let mut partials = scheme.partials().peekable();
    // A first product of weight 1 can wait in `out`, signed, for the next one's reduction.
    let mut is_signed = false;
    if let Some(first) = partials.next_if(|first| first.repeats == 1 && scheme.count() > 1) {
        add_product(engine, out.all(), (a, first.of_a), (b, first.of_b), 0);
        is_signed = true;
    }
    with_scratch(rows * columns, |sums| {
        sums.fill(0);
        for partial in partials {
            let block = BlockMut::new(sums, (rows, columns), rows);
            add_product(engine, block, (a, partial.of_a), (b, partial.of_b), 0);
            let weight = u128::from(weight(ring, scheme, &partial));
            for (column, sums) in sums.chunks_exact_mut(rows).enumerate() {
                for (total, sum) in out.column_mut(column).iter_mut().zip(sums) {
                    let before = if is_signed { lift(*total) } else { *total as u64 };
                    let term = weight * u128::from(lift(std::mem::take(sum)));
                    *total = ring.reduce_wide(term + u128::from(before)) as i64;
                }
            }
            is_signed = false;
        }
    });
}

pub(super) fn weight(ring: Modular, scheme: &Scheme, partial: &Partial) -> u64 {
    // No digit starts past bit 63, so no shift here passes 126.
    let powers = (0..partial.repeats).map(|power| 1 << (partial.shift + power * scheme.width()));
    let weight = powers.fold(0, |sum, power| ring.add(&sum, &ring.reduce_wide(power)));
    if partial.negative { ring.neg(&weight) } else { weight }
}
