//! A recursion tree as rows of cells, for every form of output.

use dc_core::{Level, NodeGroup, Tree};

use super::numbers::brief;

pub(super) const HEADINGS: [&str; 5] = ["level", "nodes", "size", "work each", "work"];

/// A table of more levels than this leaves out the middle ones.
const MOST_ROWS: usize = 40;

/// At most `most` of the levels with their depths. None stands for those left out.
pub(super) fn abridged(tree: &Tree, most: usize) -> Vec<Option<(usize, &Level)>> {
    let mut rows: Vec<_> = tree.levels.iter().enumerate().map(Some).collect();
    if rows.len() > most {
        rows.splice(most * 2 / 3..=rows.len() - most / 3, [None]);
    }
    rows
}

/// The headings, the levels, and the total.
pub(super) fn rows(tree: &Tree) -> Vec<[String; 5]> {
    let cells = |row: Option<(usize, &Level)>| match row {
        Some((depth, level)) => [
            depth.to_string(),
            brief(&level.nodes),
            sizes(level),
            work_each(level),
            brief(&level.work),
        ],
        None => ["…"; 5].map(String::from),
    };
    let total = ["total", "", "", "", &brief(&tree.total)].map(String::from);
    let levels = abridged(tree, MOST_ROWS).into_iter().map(cells);
    [HEADINGS.map(String::from)].into_iter().chain(levels).chain([total]).collect()
}

pub(super) fn sizes(level: &Level) -> String {
    range(level.groups.iter().rev(), |group| group.size.to_string())
}

fn work_each(level: &Level) -> String {
    let mut groups: Vec<&NodeGroup> = level.groups.iter().collect();
    groups.sort_by(|a, b| a.work.to_f64().total_cmp(&b.work.to_f64()));
    range(groups.into_iter(), |group| brief(&group.work))
}

/// "3 to 8" for groups in ascending order, or just "3" if the ends agree.
fn range<'a>(
    groups: impl DoubleEndedIterator<Item = &'a NodeGroup>,
    show: impl Fn(&NodeGroup) -> String,
) -> String {
    let mut shown = groups.map(show);
    let least = shown.next().unwrap_or_default();
    match shown.next_back().filter(|most| *most != least) {
        Some(most) => format!("{least} to {most}"),
        None => least,
    }
}
