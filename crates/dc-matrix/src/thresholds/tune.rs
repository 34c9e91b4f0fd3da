//! The races behind the table, for `cargo xtask tune`.

use dc_simd::Level;
use dc_traits::Modular;
use dc_tuning::{Side, at_each_level, choice, crossover, fastest, rate};
use nalgebra::{DMatrix, Scalar};
use rand::rngs::Xoshiro256PlusPlus as Rng;
use rand::{RngExt, SeedableRng};

use super::*;
use crate::floats;
use crate::gemm::{Engine, Route, Sides};
use crate::storage::BlockMut;
use crate::words::{modular, signed, thin, tiny};

/// The entries of a product.
#[derive(Clone, Copy, Debug)]
enum Entries {
    Doubles,
    SignedBits(u32),
    Modulo(u64),
}

const PRIME_61: u64 = (1 << 61) - 1;

fn factors<T: Scalar>([m, k, n]: Sides, entry: impl Fn(&mut Rng) -> T) -> [DMatrix<T>; 2] {
    let mut rng = Rng::seed_from_u64(1);
    [(m, k), (k, n)].map(|(rows, columns)| DMatrix::from_fn(rows, columns, |_, _| entry(&mut rng)))
}

/// What multiplies two random factors on any engine, and returns the last entry.
fn product(entries: Entries, sides: Sides) -> Box<dyn Fn(&Engine) -> u64> {
    let last = sides[0] * sides[2] - 1;
    match entries {
        Entries::Doubles => {
            let [a, b] = factors(sides, |rng| f64::from(rng.random_range(0..100)));
            Box::new(move |engine| {
                floats::mul(engine, (&a).into(), (&b).into()).unwrap()[last] as u64
            })
        }
        Entries::SignedBits(bits) => {
            let [a, b] = factors(sides, |rng| rng.random::<i64>() % (1 << bits));
            Box::new(move |engine| {
                signed::mul_on(engine, (&a).into(), (&b).into()).unwrap()[last] as u64
            })
        }
        Entries::Modulo(modulus) => {
            let ([a, b], ring) = (
                factors(sides, |rng| rng.random_range(0..modulus)),
                Modular::new(modulus).unwrap(),
            );
            Box::new(move |engine| {
                modular::mul_on(engine, ring, (&a).into(), (&b).into()).unwrap()[last]
            })
        }
    }
}

fn favouring(favourite: Option<Route>) -> Engine {
    Engine::current().favouring(favourite)
}

/// Races the shipped value of a field of [`Tuning`] against `others`, on square products.
fn field(
    name: &str,
    of: fn(&mut Tuning) -> &mut usize,
    others: &[usize],
    entries: Entries,
    orders: &[usize],
) {
    let mut engine = Engine::current();
    fastest(name, *of(&mut engine.tuning), others, orders, |order| {
        let run = product(entries, [order; 3]);
        move |value| {
            *of(&mut engine.tuning) = value;
            run(&engine)
        }
    });
}

#[test]
#[ignore = "a measurement"]
fn table() {
    at_each_level(|| {
        let (doubles, words) = (Entries::Doubles, Entries::SignedBits(20));
        field("depth", |x| &mut x.depth, &[256, 512], doubles, &[500, 700]);
        field(
            "block_bytes",
            |x| &mut x.block_bytes,
            &[192 << 10, 256 << 10, 480 << 10],
            doubles,
            &[700],
        );
        field("packing_rows", |x| &mut x.packing_rows, &[0, 1 << 20], doubles, &[600, 900]);
        let leaf = Engine::current().tuning.strassen_leaf;
        let orders = [3 * leaf / 2, 9 * leaf / 4, 3 * leaf];
        field(
            "strassen_leaf",
            |x| &mut x.strassen_leaf,
            &[2 * leaf / 3, 4 * leaf / 3],
            words,
            &orders,
        );

        let mut engine = Engine::current();
        crossover("thin_columns + 1", engine.tuning.thin_columns + 1, 6..=48, |columns| {
            let run = product(doubles, [600, 600, columns]);
            move |side| {
                engine.tuning.thin_columns = if side == Side::Below { columns } else { 0 };
                run(&engine)
            }
        });
        small_crossovers();
    });
}

fn small_crossovers() {
    let tiny_terms = Engine::current().tuning.tiny_terms;
    let first_planned = (1_usize..).find(|order| order.pow(3) > tiny_terms).unwrap();
    crossover("the order past tiny_terms", first_planned, 3..=32, |order| {
        let [a, b] = factors([order; 3], |rng| rng.random_range(0..65_521));
        let ring = Modular::new(65_521).unwrap();
        let planned = favouring(Some(
            Engine::current().half_word_kernel().map_or(Route::Doubles, |_| Route::HalfWords),
        ));
        move |side| match side {
            Side::Below => tiny::residues(ring, (&a).into(), (&b).into()).unwrap()[0],
            Side::From => modular::mul_on(&planned, ring, (&a).into(), (&b).into()).unwrap()[0],
        }
    });
    let (engine, ring) = (Engine::current(), Modular::new(PRIME_61).unwrap());
    if engine.half_word_kernel().is_some() {
        crossover("THIN_RESIDUE_SIDE", THIN_RESIDUE_SIDE, 16..=200, |rows| {
            let ([a, b], mut out) =
                (factors([rows, 60, 1], |rng| rng.random_range(0..PRIME_61)), vec![0; rows]);
            move |side| {
                match side {
                    Side::Below => modular::by_short_sums(
                        ring,
                        BlockMut::new(&mut out, (rows, 1), rows),
                        (&a).into(),
                        (&b).into(),
                    ),
                    Side::From => thin::fill(&engine, ring, &mut out, (&a).into(), b.as_slice()),
                }
                out[0]
            }
        });
    }
}

/// The automatic choice, which is `None`, against each route.
#[test]
#[ignore = "a measurement"]
fn routes() {
    type Shape = fn(usize) -> Sides;
    let shapes: [(&str, Shape, _); 4] = [
        ("n×n×n", |n| [n; 3], 11..=110),
        ("200×200×n", |n| [200, 200, n], 1..=32),
        ("200×n×200", |n| [200, n, 200], 1..=32),
        ("n×200×200", |n| [n, 200, 200], 1..=32),
    ];
    at_each_level(|| {
        for entries in [
            Entries::SignedBits(20),
            Entries::Modulo(65_521),
            Entries::Modulo(998_244_353),
            Entries::Modulo(PRIME_61),
        ] {
            let mut routes = vec![None, Some(Route::Direct), Some(Route::Doubles)];
            if Engine::current().half_word_kernel().is_some()
                && !matches!(entries, Entries::Modulo(PRIME_61))
            {
                routes.extend([Some(Route::HalfWords), Some(Route::Shorts)]);
            }
            for (name, shape, sizes) in shapes.clone() {
                choice(
                    &format!("{entries:?}, {name}"),
                    &routes,
                    sizes,
                    |_| None,
                    |size| {
                        let run = product(entries, shape(size));
                        move |route| run(&favouring(route))
                    },
                );
            }
        }
        #[cfg(feature = "bigint")]
        choice(
            "1,024 bits, n×n×n",
            &[None, Some(Route::Direct), Some(Route::Paired), Some(Route::Doubles)],
            2..=28,
            |_| None,
            |order| {
                let [a, b] = factors([order; 3], |rng| {
                    num_bigint::BigInt::from_signed_bytes_le(&rng.random::<[u8; 128]>())
                });
                move |route| crate::big::mul(&favouring(route), (&a).into(), (&b).into())
            },
        );
    });
}

/// Cycles for a term of a whole product that stays in cache. The limits are those of two multipliers
/// with adders of their own.
#[test]
#[ignore = "a measurement"]
fn rates() {
    at_each_level(|| {
        let (engine, sides) = (Engine::current(), [192, 512, 192]);
        let doubles = match Level::current() {
            Level::Avx512 => 1.0 / 16.0,
            Level::Avx2 => 1.0 / 8.0,
            _ => 1.0 / 4.0,
        };
        let kernels = [
            Some(("doubles", Entries::Doubles, None, doubles)),
            engine
                .half_word_kernel()
                .map(|_| ("half words", Entries::SignedBits(20), Some(Route::HalfWords), doubles)),
            engine
                .short_kernel()
                .map(|_| ("shorts", Entries::SignedBits(10), Some(Route::Shorts), doubles / 4.0)),
        ];
        for (name, entries, route, limit) in kernels.into_iter().flatten() {
            let (run, terms) = (product(entries, sides), sides.iter().product::<usize>() as f64);
            rate(&format!("a term of {name}"), terms, limit, || _ = run(&favouring(route)));
        }
    });
}
