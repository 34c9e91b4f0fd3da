//! The shape of a product: plain data, chosen without running a transform.

use crate::primes::MODULI;
use crate::transform::leaf::LEAF_LENS;

/// The longest product, in limbs: 64 GiB.
pub const MAX_PRODUCT_LIMBS: u64 = 1 << 33;

/// Coefficients are cut from limbs, and limbs rebuilt, this many at a time.
pub(crate) const BLOCK: usize = 8;

/// How wide the coefficients are, and how many primes their products need.
///
/// A coefficient of the product is a sum of at most n terms, each at most (2^bits − 1)², where n
/// counts the coefficients of the shorter operand. The Chinese remainder theorem recovers it
/// exactly if that bound is below the product of the primes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Profile {
    /// 64 bits and three primes.
    Narrow,
    /// 80 bits and four primes, which is enough for any product up to [`MAX_PRODUCT_LIMBS`].
    Wide,
}

impl Profile {
    /// The most limbs that the shorter operand of a `Narrow` product may have: about 1.24 million.
    pub(crate) const NARROW_LIMBS: usize = {
        let top_of_two = (MODULI[0] as u128 * MODULI[1] as u128) >> 64;
        ((top_of_two * MODULI[2] as u128) >> 64) as usize
    };

    pub(crate) const fn primes(self) -> usize {
        match self {
            Self::Narrow => 3,
            Self::Wide => 4,
        }
    }

    /// The limbs that [`BLOCK`] coefficients cover.
    pub(crate) const fn block_limbs(self) -> usize {
        match self {
            Self::Narrow => 8,
            Self::Wide => 10,
        }
    }

    fn for_shorter_operand(limbs: usize) -> Self {
        if limbs <= Self::NARROW_LIMBS { Self::Narrow } else { Self::Wide }
    }
}

/// A transform of `leaf_len`·2^`levels` coefficients.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Plan {
    pub(crate) profile: Profile,
    pub(crate) leaf_len: usize,
    pub(crate) levels: u32,
}

impl Plan {
    /// The shortest plan that holds the whole product.
    pub(crate) fn whole(long: usize, short: usize, lanes: usize) -> Self {
        Self::holding(long + short, Profile::for_shorter_operand(short), lanes)
    }

    /// A plan that transforms the `short` operand once and takes the `long` one piece by piece,
    /// if that is cheaper than the plan `whole`.
    pub(crate) fn piecewise_if_cheaper(
        whole: Self,
        short: usize,
        long: usize,
        lanes: usize,
    ) -> Option<Self> {
        if long < 2 * short {
            return None;
        }
        let cost = |plan: &Self| plan.cost(1, 0) + plan.pieces_cost(short, long);
        let best = Self::for_pieces(short, long, lanes).into_iter().min_by_key(cost);
        best.filter(|plan| cost(plan) < whole.cost(3, 1))
    }

    /// The plan that makes products of `kept` limbs, already transformed, and `other` limbs cheapest.
    pub(crate) fn reused(kept: usize, other: usize, lanes: usize) -> Self {
        let plans = Self::for_pieces(kept, other, lanes);
        plans.into_iter().min_by_key(|plan| plan.pieces_cost(kept, other)).unwrap_or(plans[0])
    }

    /// Plans that cut `other` limbs into equal pieces, from the longest worth trying down. Longer
    /// pieces waste less on the overlap, and cost more for each limb.
    fn for_pieces(kept: usize, other: usize, lanes: usize) -> [Self; 5] {
        // The profile has to hold for any other operand, however long.
        let profile = Profile::for_shorter_operand(kept);
        let fewest = (other / kept.max(MIN_KEPT_LIMBS) / MAX_PIECE_RATIO).max(1);
        [fewest, fewest + 1, fewest * 3 / 2 + 2, fewest * 2 + 2, fewest * 3 + 3]
            .map(|pieces| Self::holding(kept + other.div_ceil(pieces).max(1), profile, lanes))
    }

    /// The shortest plan of at least `limbs` limbs.
    pub(crate) fn holding(limbs: usize, profile: Profile, lanes: usize) -> Self {
        // Each half of the transform must be made of whole groups and whole blocks.
        let min_leaves = 2 * (lanes * lanes).max(BLOCK);
        let coefficients = limbs.div_ceil(profile.block_limbs()) * BLOCK;
        let plans = LEAF_LENS.map(|leaf_len| {
            let leaves = coefficients.div_ceil(leaf_len).next_power_of_two().max(min_leaves);
            Self { profile, leaf_len, levels: leaves.ilog2() }
        });
        plans.into_iter().min_by_key(|plan| plan.len()).unwrap_or(plans[0])
    }

    /// The number of coefficients.
    pub(crate) fn len(self) -> usize {
        self.leaf_len << self.levels
    }

    /// The longest product that fits.
    pub(crate) fn limbs(self) -> usize {
        self.len() / BLOCK * self.profile.block_limbs()
    }

    /// The cost of multiplying `other` limbs by `kept` limbs that are already transformed.
    fn pieces_cost(self, kept: usize, other: usize) -> u64 {
        let pieces = other.div_ceil(self.limbs() - kept) as u64;
        self.cost(2 * pieces, pieces)
    }

    /// An estimate, in levels times coefficients. A leaf term costs about as much as a level, and
    /// the rest of the leaf and the remaindering about twelve.
    fn cost(self, transforms: u64, products: u64) -> u64 {
        let each = transforms * u64::from(self.levels + 1) + products * (self.leaf_len as u64 + 12);
        each * self.len() as u64 * self.profile.primes() as u64
    }
}

/// Pieces longer than this many times the kept operand save too little overlap to pay for
/// their depth and their cache.
const MAX_PIECE_RATIO: usize = 12;

/// Pieces are sized as if the kept operand were at least this long.
const MIN_KEPT_LIMBS: usize = 128;
