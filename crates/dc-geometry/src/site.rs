//! Points that remember their place in the input.

use std::cmp::Ordering;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use crate::error::check_count;
use crate::point::finite;
use crate::thresholds::CHUNK;
use crate::{Coordinate, Point, Result, threads};

/// A point with its index. Without padding, a sort and its copy take 2½ times the input.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
pub(crate) struct Site<T> {
    pub(crate) at: [T; 2],
    pub(crate) index: u32,
}

impl<T: Coordinate> Point for Site<T> {
    type Coordinate = T;

    #[inline(always)]
    fn coordinates(&self) -> [T; 2] {
        self.at
    }
}

impl<T: Coordinate> Site<T> {
    #[inline(always)]
    pub(crate) fn new(point: &impl Point<Coordinate = T>, index: usize) -> Self {
        Self { at: point.coordinates(), index: index as u32 }
    }

    #[inline(always)]
    pub(crate) fn along(&self, axis: usize) -> T {
        self.at[axis]
    }

    #[inline(always)]
    pub(crate) fn coincides_with(&self, other: &Self) -> bool {
        self.coordinates() == other.coordinates()
    }

    /// The order by coordinate `axis`, then by the other one, then by index.
    #[inline]
    pub(crate) fn cmp_along(&self, other: &Self, axis: usize) -> Ordering {
        let key = |site: &Self| {
            (site.along(axis).sort_key(), site.along(1 - axis).sort_key(), site.index)
        };
        key(self).cmp(&key(other))
    }
}

/// Each point as a site, if all are finite.
pub(crate) fn sites<P: Point>(points: &[P]) -> Result<Vec<Site<P::Coordinate>>> {
    check_count(points.len())?;
    let is_sound = AtomicBool::new(true);
    let sites = threads::tabulate(points.len(), |index| {
        let site = Site::new(&points[index], index);
        if finite(&site, index).is_err() {
            is_sound.store(false, Relaxed);
        }
        site
    });
    if !is_sound.into_inner() {
        check_finite(&sites)?;
    }
    Ok(sites)
}

/// Names the first of `sites` that is not finite.
pub(crate) fn check_finite<T: Coordinate>(sites: &[Site<T>]) -> Result<()> {
    sites.iter().try_for_each(|site| finite(site, site.index as usize).map(drop))
}

/// Orders by x, then by y, and says whether any x is shared. Equal points keep their order.
pub(crate) fn sort<T: Coordinate>(sites: &mut [Site<T>]) -> bool {
    sort_along(sites, 0);
    let share_x = |a: &Site<T>, b: &Site<T>| a.along(0) == b.along(0);
    let in_chunk = |start: usize, chunk: &[Site<T>]| {
        chunk.iter().zip(&sites[start + 1..]).any(|(a, b)| share_x(a, b))
    };
    let has_ties = threads::map_chunks(sites, CHUNK, in_chunk).contains(&true);
    if has_ties {
        let columns = sites.chunk_by_mut(share_x).filter(|column| column.len() > 1);
        columns.for_each(|column| sort_along(column, 1));
    }
    has_ties
}

/// Orders by one coordinate. Sites that share it keep their order.
pub(crate) fn sort_along<T: Coordinate>(sites: &mut [Site<T>], axis: usize) {
    dc_sort::sort_by_word(sites, |site| site.along(axis & 1).sort_key());
}

/// The first of each set of equal `sites`, by x and then y.
pub(crate) fn distinct<T: Coordinate>(mut sites: Vec<Site<T>>) -> Vec<Site<T>> {
    if sort(&mut sites) {
        sites.dedup_by(|site, previous| site.coincides_with(previous));
    }
    sites
}

/// Words points for a trace.
pub(crate) fn describe<P: Point>(points: impl IntoIterator<Item = P>) -> String {
    let words = points.into_iter().map(|point| {
        let [x, y] = point.coordinates();
        format!("({x:?}, {y:?})")
    });
    words.collect::<Vec<_>>().join(" ")
}
