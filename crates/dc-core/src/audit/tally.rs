//! The own work of some nodes of one size.

use std::collections::BTreeMap;

use super::Place;

/// Roots are kept apart, since they often do more, such as converting the input, or less.
#[derive(Clone, Copy)]
pub(super) struct Tally {
    pub(super) roots: Sum,
    pub(super) inner: Sum,
    pub(super) most: u64,
    pub(super) heaviest: Place,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Sum {
    pub(super) nodes: f64,
    pub(super) work: f64,
}

impl Sum {
    pub(super) fn mean(self) -> Option<f64> {
        (self.nodes > 0.0).then(|| self.work / self.nodes)
    }

    fn plus(self, other: Self) -> Self {
        Self { nodes: self.nodes + other.nodes, work: self.work + other.work }
    }
}

impl Tally {
    /// One node, or a whole run, which counts as a root.
    pub(super) fn one(place: Place, work: u64) -> Self {
        let (one, none) = (Sum { nodes: 1.0, work: work as f64 }, Sum::default());
        let is_root = place.node.is_none_or(|(_, index)| index == 0);
        let (roots, inner) = if is_root { (one, none) } else { (none, one) };
        Self { roots, inner, most: work, heaviest: place }
    }

    pub(super) fn size(&self) -> u64 {
        self.heaviest.size
    }

    pub(super) fn all(&self) -> Sum {
        self.roots.plus(self.inner)
    }

    pub(super) fn add_to(self, by_size: &mut BTreeMap<u64, Self>) {
        let merge = |sum: &mut Self| {
            let heavier = if self.most > sum.most { self } else { *sum };
            *sum = Self {
                roots: sum.roots.plus(self.roots),
                inner: sum.inner.plus(self.inner),
                ..heavier
            };
        };
        by_size.entry(self.size()).and_modify(merge).or_insert(self);
    }
}
