//! The measurements behind the table, and the kernels' distance from the processor's limit.

use dc_simd::{Level, Token};
use dc_tuning::{Side, at_each_level, choice, crossover, rate};
use rand::{RngExt, SeedableRng, rngs::SmallRng};

use super::*;
use crate::arithmetic::{Arithmetic, Backend, Row, with_backend};
use crate::plan::{Ending, Plan};
use crate::primes::PRIMES;
use crate::product::{Transformed, lanes, multiply_by_plan, overhang};
use crate::scratch::AlignedWords;
use crate::threads::Threads;
use crate::transform::{leaf, pass};

fn factors(long: usize, short: usize, bits: u32) -> [Vec<u64>; 2] {
    let mut rng = SmallRng::seed_from_u64(long as u64);
    [long, short].map(|len| (0..len).map(|_| rng.random::<u64>() >> (64 - bits)).collect())
}

#[test]
#[ignore = "run by cargo xtask tune"]
fn plans() {
    at_each_level(|| {
        let plans = |n| {
            let whole = Plan::whole(n, n, lanes());
            [whole, whole.next_shorter(lanes()).unwrap_or(whole)]
        };
        let picks = |n| {
            usize::from(plans(n)[0].ended(Ending::MayOverhang, 2 * n, n, lanes()) != plans(n)[0])
        };
        choice("overhang", &[0, 1], 300..=30_000, picks, |n| {
            let ([a, b], mut out, plans) = (factors(n, n, 64), vec![0; 2 * n], plans(n));
            move |i: usize| multiply_by_plan(plans[i], &mut out, &a, Some(&b)).map(|()| out[n])
        });

        let (short, name) = (1000, "pieces, by 1,000 limbs");
        let whole = |long| Plan::whole(long, short, lanes());
        let picks = |long| Plan::piecewise_if_cheaper(whole(long), short, long, lanes()).is_some();
        choice(name, &[false, true], 2 * short..=30 * short, picks, |long| {
            let ([a, b], mut out, whole) =
                (factors(long, short, 64), vec![0; long + short], whole(long));
            let pieces = Plan::piecewise_if_cheaper(whole, short, long, lanes());
            let pieces = pieces.unwrap_or(Plan::reused(short, long, lanes()));
            move |in_pieces| {
                let done = match in_pieces {
                    true => Transformed::with_plan(Token::current(), pieces, &b).mul(&mut out, &a),
                    false => multiply_by_plan(whole, &mut out, &a, Some(&b)),
                };
                done.map(|()| out[long])
            }
        });

        crossover("DIRECT_OVERHANG", DIRECT_OVERHANG, 40..=600, |n| {
            let ([a, b], mut out) = (factors(n, n, 64), vec![0; 2 * n]);
            move |side| match side {
                Side::Below => overhang::schoolbook_low(&a, &b)[n - 1],
                Side::From => crate::mul(&mut out, &a, &b).map_or(0, |()| out[n - 1]),
            }
        });
    });
}

#[test]
#[ignore = "run by cargo xtask tune"]
#[cfg(target_arch = "x86_64")]
fn vector_widths() {
    use crate::polynomial::{coefficients, friendly, overhang};

    let (wide, narrow) = (Token::current(), dc_simd::with_level(Level::Avx2, Token::current));
    let (Token::Avx512(avx512), Token::Avx2(avx2)) = (wide, narrow) else { return };
    crossover("FOUR_LANE_PRODUCT", FOUR_LANE_PRODUCT, 60..=600, |len| {
        let [a, b] = factors(len / 2 + 1, len.div_ceil(2), 64);
        move |side| {
            let token = if side == Side::Below { narrow } else { wide };
            coefficients::product_on(token, &a, &b, Ending::Within, |digits| Some(digits[0]))
        }
    });
    let modulus = std::num::NonZeroU64::new(998_244_353).unwrap();
    crossover("EIGHT_LANE_PRODUCT", EIGHT_LANE_PRODUCT, 600..=2500, |len| {
        let [a, b] = factors(len / 2 + 1, len.div_ceil(2), 29);
        move |side| {
            let wrapped = match side {
                Side::Below => friendly::product_on(avx2, &a, &b, modulus.get() as u32),
                Side::From => friendly::product_on(avx512, &a, &b, modulus.get() as u32),
            };
            wrapped.map(|wrapped| overhang::complete(wrapped, &a, &b, modulus))
        }
    });
}

/// The cycles that a vector of butterflies needs on the way down and up, and a vector of a leaf's
/// terms, if each cycle starts two vector instructions, as on Intel's servers. Reductions count.
struct Limits {
    split: f64,
    join: f64,
    term: f64,
}

/// Times each kernel on rows in the first-level cache, for each residue.
fn rates<A: Arithmetic<LANES, Word: bytemuck::Pod>, const LANES: usize>(
    name: &str,
    arithmetic: A,
    limits: Limits,
) {
    const LEAF_LEN: usize = 7;
    let mut words = AlignedWords::zeroed(2048);
    let rows: &mut [Row<A, LANES>] =
        bytemuck::cast_slice_mut(words.as_mut_slice()).as_chunks_mut().0;
    let (radix, lanes) = (A::MAX_RADIX, LANES as f64);
    let butterflies = (rows.len() * LANES / 2 * radix.ilog2() as usize) as f64;
    rate(&format!("{name} butterfly, down"), butterflies, limits.split / lanes, || {
        pass::split_from(arithmetic, Threads::One, radix, rows, 1, pass::InPlace);
    });
    rate(&format!("{name} butterfly, up"), butterflies, limits.join / lanes, || {
        pass::join(arithmetic, Threads::One, radix, rows, 1);
    });
    let (a, b) = rows[..2 * LEAF_LEN * LANES].split_at_mut(LEAF_LEN * LANES);
    let roots = [arithmetic.splat_factor(arithmetic.roots().forward.digits[0][1]); LANES];
    rate(
        &format!("{name} leaf term"),
        (LEAF_LEN * LANES).pow(2) as f64,
        limits.term / lanes,
        || {
            leaf::multiply_all(arithmetic, a, Some(b), &roots);
        },
    );
}

#[test]
#[ignore = "run by cargo xtask tune"]
fn kernels() {
    at_each_level(|| {
        let limits = match Level::current() {
            // 62 and 84 instructions for 12 butterflies; 2 for a term, and 10 for each 7 of them.
            Level::Avx512 => Limits { split: 62.0 / 24.0, join: 84.0 / 24.0, term: 24.0 / 14.0 },
            // 35 instructions for 4 butterflies; 4 for a term, and 18 for each 7 of them.
            Level::Avx2 | Level::Neon => {
                Limits { split: 35.0 / 8.0, join: 35.0 / 8.0, term: 46.0 / 14.0 }
            }
            // One multiplier, for two lanes: 14 products for 4 butterflies; 1 for a term, and 9
            // for each 7 of them.
            _ => Limits { split: 7.0, join: 7.0, term: 32.0 / 7.0 },
        };
        with_backend!(Token::current(), backend => rates("50-bit", backend.modulo(&PRIMES[0]), limits));
    });
}
