//! Modular, word and big products, against FLINT and nalgebra.

use anyhow::Result;
use nalgebra::DMatrix;
use num_bigint::BigInt;

#[cfg(feature = "c-peers")]
use super::flint::{IntegerMatrix, ResidueMatrix};
use super::{digest_of, factors, job};
#[cfg(feature = "c-peers")]
use crate::contender::digest;
use crate::jobs::{Job, Role, entrant};
use crate::options::Size;

const SIZES: &[(u64, u64)] = &[(4, 4), (16, 16), (65, 65), (250, 250), (1_000, 1_000), (1_000, 1)];

const BIG_SIZES: &[(u64, u64)] = &[(4, 4), (16, 16), (65, 65), (200, 200), (200, 1)];

/// A big entry is a signed number of 1,024 bits.
const BIG_LIMBS: usize = 16;

/// Two of them, and a limb for the carries of a sum.
const BIG_PRODUCT_LIMBS: usize = 2 * BIG_LIMBS + 1;

pub(super) fn jobs() -> [Job; 5] {
    [
        modular("65521", "65521", 65_521),
        modular("998244353", "998244353", 998_244_353),
        modular("61-bit", "2^61 − 1", (1 << 61) - 1),
        words(),
        big(),
    ]
}

fn modular(name: &str, in_words: &str, modulus: u64) -> Job {
    let residues = move |size| factors(size, 1, |words| words[0] % modulus);
    let entrants = vec![
        entrant(
            "divconq",
            Role::Ours,
            residues,
            move |[a, b]| dc_matrix::mul_mod(a, b, modulus),
            |_, product| digest_of(product, |residue| [residue]),
        ),
        #[cfg(feature = "c-peers")]
        entrant(
            "flint",
            Role::Peer,
            move |size| {
                let [a, b] = residues(size)?;
                Ok([&b, &a, &b].map(|entries| ResidueMatrix::new(entries, modulus)))
            },
            |[product, a, b]| product.set_product(a, b),
            |[product, ..], ()| digest(&product.entries()),
        ),
    ];
    job::<8, 8>(&format!("mod-{name}"), &format!("mul_mod, modulo {in_words}"), SIZES, entrants)
}

/// Magnitudes of up to 20 bits, with either sign.
fn signed_words(size: Size) -> Result<[DMatrix<i64>; 2]> {
    factors(size, 1, |words| words[0] as i64 % (1 << 20))
}

fn words() -> Job {
    let entrants = vec![
        entrant(
            "divconq",
            Role::Ours,
            signed_words,
            |[a, b]| dc_matrix::mul(a, b),
            |_, product| digest_of(product, |word| [word as u64]),
        ),
        entrant(
            "nalgebra",
            Role::Peer,
            signed_words,
            |[a, b]| &*a * &*b,
            |_, product| digest_of(Ok(product), |word| [word as u64]),
        ),
        #[cfg(feature = "c-peers")]
        entrant(
            "flint",
            Role::Peer,
            |size| {
                let [a, b] = signed_words(size)?.map(|x| x.map(|word| [word as u64]));
                Ok([&b, &a, &b].map(IntegerMatrix::new))
            },
            |[product, a, b]| product.set_product(a, b),
            |[product, ..], ()| digest(&product.limbs(1)),
        ),
    ];
    job::<8, 8>("i64", "mul on i64, with entries of 20 bits", SIZES, entrants)
}

/// Entries as limbs in two's complement, which both libraries read and write.
fn big_limbs(size: Size) -> Result<[DMatrix<[u64; BIG_LIMBS]>; 2]> {
    factors(size, BIG_LIMBS, |words| std::array::from_fn(|limb| words[limb]))
}

fn big() -> Job {
    let from_limbs = |limbs: [u64; BIG_LIMBS]| {
        BigInt::from_signed_bytes_le(limbs.map(u64::to_le_bytes).as_flattened())
    };
    let entrants = vec![
        entrant(
            "divconq",
            Role::Ours,
            move |size| Ok(big_limbs(size)?.map(|x| x.map(from_limbs))),
            |[a, b]| dc_matrix::mul(a, b),
            |_, product| {
                // A one above the top limb keeps leading zeros, and lends to a negative entry.
                let bias = BigInt::from(2) << (64 * BIG_PRODUCT_LIMBS);
                digest_of(product, |x| {
                    (x + &bias).to_u64_digits().1.into_iter().take(BIG_PRODUCT_LIMBS)
                })
            },
        ),
        #[cfg(feature = "c-peers")]
        entrant(
            "flint",
            Role::Peer,
            |size| big_limbs(size).map(|[a, b]| [&b, &a, &b].map(IntegerMatrix::new)),
            |[product, a, b]| product.set_product(a, b),
            |[product, ..], ()| digest(&product.limbs(BIG_PRODUCT_LIMBS)),
        ),
    ];
    const fn bytes(limbs: usize) -> u64 {
        (size_of::<BigInt>() + 8 * limbs) as u64
    }
    let title = "mul on BigInt, with entries of 1,024 bits";
    job::<{ bytes(BIG_LIMBS) }, { bytes(BIG_PRODUCT_LIMBS) }>("big", title, BIG_SIZES, entrants)
}
