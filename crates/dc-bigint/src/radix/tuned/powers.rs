//! The powers of W that split a tree's nodes in half.

use crate::natural::{bits, product, product_of_words};
use crate::radix::digits::Radix;

/// W^`words`. In an even radix it ends in zero limbs, three in ten for decimal, which no product
/// needs to see.
pub(super) struct Power {
    pub(super) words: usize,
    pub(super) zeros: usize,
    /// The other limbs.
    pub(super) limbs: Vec<u64>,
}

impl Power {
    fn new(words: usize, zeros: usize, mut limbs: Vec<u64>) -> Self {
        let more = limbs.iter().take_while(|&&limb| limb == 0).count();
        limbs.drain(..more);
        Self { words, zeros: zeros + more, limbs }
    }

    pub(super) fn bits(&self) -> u64 {
        64 * self.zeros as u64 + bits(&self.limbs)
    }
}

/// The powers, lowest first, for a tree of one level or more that holds `words` words, in leaves of
/// at most `longest_leaf`. The leaves are as short as can be, so the last power has about half of
/// the words.
pub(super) fn for_tree(radix: &Radix, words: usize, longest_leaf: usize) -> Vec<Power> {
    let levels = words.div_ceil(longest_leaf).next_power_of_two().ilog2().max(1) as usize;
    let leaf = words.div_ceil(1 << levels);
    let mut powers = Vec::with_capacity(levels);
    powers.push(Power::new(leaf, 0, product_of_words(std::iter::repeat_n(radix.word_base, leaf))));
    for level in 1..levels {
        let Power { words, zeros, limbs } = &powers[level - 1];
        powers.push(Power::new(2 * words, 2 * zeros, product(limbs, limbs)));
    }
    powers
}
