//! The kinds of operand that can be read modulo a 50-bit prime.

use crate::arithmetic::Wide;
use crate::load::{Format, load_half};
use crate::plan::{BLOCK, Profile};
use crate::transform::Transform;

#[derive(Clone, Copy)]
pub(crate) enum Source<'a> {
    /// Words, cut into coefficients as the profile says.
    Limbs(&'a [u64]),
    /// Words of at most [`SMALL_BITS`](crate::arithmetic::SMALL_BITS) bits.
    Small(&'a [u64]),
    HalfWords(&'a [u32]),
    Signed(&'a [i64]),
}

impl Source<'_> {
    /// Whether [`Wide::read_words`] reads it.
    pub(crate) fn is_whole_words(self, profile: Profile) -> bool {
        match self {
            Self::Limbs(_) => profile != Profile::Wide,
            Self::Small(_) | Self::HalfWords(_) => false,
            Self::Signed(_) => true,
        }
    }

    /// See [`load_half`].
    pub(crate) fn load_half<A: Wide<LANES>, const LANES: usize>(
        self,
        transform: &Transform<A, LANES>,
        profile: Profile,
        rows: &mut [[u64; LANES]],
        half: usize,
    ) {
        match self {
            Self::Limbs(items) if profile == Profile::Wide => {
                load_half::<EightyBits, A, LANES>(transform, rows, items, half)
            }
            Self::Limbs(items) => load_half::<Words, A, LANES>(transform, rows, items, half),
            Self::Small(items) => load_half::<Small, A, LANES>(transform, rows, items, half),
            Self::HalfWords(items) => {
                load_half::<HalfWords, A, LANES>(transform, rows, items, half)
            }
            Self::Signed(items) => load_half::<Signed, A, LANES>(transform, rows, items, half),
        }
    }
}

#[derive(Clone, Copy)]
struct Words;

impl<A: Wide<LANES>, const LANES: usize> Format<A, LANES> for Words {
    type Item = u64;
    const FUSED: bool = true;

    #[inline(always)]
    fn residues(arithmetic: A, block: &[u64], _: usize) -> A::Vector {
        arithmetic.read_words(&block.as_chunks().0[0])
    }
}

#[derive(Clone, Copy)]
struct Small;

impl<A: Wide<LANES>, const LANES: usize> Format<A, LANES> for Small {
    type Item = u64;
    const FUSED: bool = true;

    #[inline(always)]
    fn residues(arithmetic: A, block: &[u64], _: usize) -> A::Vector {
        arithmetic.read_small(&block.as_chunks().0[0])
    }
}

#[derive(Clone, Copy)]
struct HalfWords;

impl<A: Wide<LANES>, const LANES: usize> Format<A, LANES> for HalfWords {
    type Item = u32;

    #[inline(always)]
    fn residues(arithmetic: A, block: &[u32], _: usize) -> A::Vector {
        arithmetic.read_small(&std::array::from_fn(|lane| block[lane].into()))
    }
}

#[derive(Clone, Copy)]
struct Signed;

impl<A: Wide<LANES>, const LANES: usize> Format<A, LANES> for Signed {
    type Item = i64;

    /// Flipping the sign bit adds 2⁶³, which makes the value a word.
    #[inline(always)]
    fn residues(arithmetic: A, block: &[i64], _: usize) -> A::Vector {
        let raised =
            arithmetic.read_words(&std::array::from_fn(|lane| (block[lane] ^ i64::MIN) as u64));
        arithmetic.reduce(arithmetic.sub(raised, arithmetic.read_words(&[1 << 63; LANES])))
    }
}

#[derive(Clone, Copy)]
struct EightyBits;

impl EightyBits {
    const HALF_BITS: u32 = 40;

    /// The `index`-th run of `HALF_BITS` bits.
    #[inline(always)]
    fn half(limbs: &[u64], index: usize) -> u64 {
        let bit = index * Self::HALF_BITS as usize;
        let (limb, shift) = (bit / 64, bit as u32 % 64);
        let spill = if shift + Self::HALF_BITS > 64 { limbs[limb + 1] << (64 - shift) } else { 0 };
        (limbs[limb] >> shift | spill) & ((1 << Self::HALF_BITS) - 1)
    }
}

impl<A: Wide<LANES>, const LANES: usize> Format<A, LANES> for EightyBits {
    type Item = u64;
    const ITEMS: usize = Profile::Wide.block_limbs();
    const ROWS: usize = BLOCK / LANES;

    #[inline(always)]
    fn residues(arithmetic: A, block: &[u64], row: usize) -> A::Vector {
        let (mut low, mut high) = ([0; LANES], [0; LANES]);
        for lane in 0..LANES {
            low[lane] = Self::half(block, 2 * (row * LANES + lane));
            high[lane] = Self::half(block, 2 * (row * LANES + lane) + 1);
        }
        arithmetic.join_halves(&low, &high, Self::HALF_BITS)
    }
}
