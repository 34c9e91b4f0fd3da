//! A job's figures as cells of text, for the console and the page alike.

use super::words;
use crate::jobs::Role;
use crate::results::{JobResult, Row};

/// A ladder has too many rungs for a column each, so its sizes run across, this many to a table.
const SIZES_ACROSS: usize = 9;

const ABSENT: &str = "–";

pub(super) const RATIO_HEADING: &str = "ratio";

/// Lines of cells, the headings first.
pub(super) type Table = Vec<Vec<String>>;

pub(super) fn tables(job: &JobResult, handicapped: &[String]) -> Vec<Table> {
    if job.names(Role::Rung).next().is_some() {
        return job.rows.chunks(SIZES_ACROSS).map(|rows| columns(job, rows, handicapped)).collect();
    }
    let columns = columns(job, &job.rows, handicapped);
    let line = |index: usize| columns.iter().map(|column| column[index].clone()).collect();
    vec![(0..=job.rows.len()).map(line).collect()]
}

/// Each kind of figure: its heading, then its value in each of `rows`.
fn columns(job: &JobResult, rows: &[Row], handicapped: &[String]) -> Table {
    let mut columns = Vec::new();
    let mut add = |heading: &str, cell: &dyn Fn(&Row) -> Option<String>| {
        let cells = rows.iter().map(|row| cell(row).unwrap_or_else(|| ABSENT.to_owned()));
        columns.push(std::iter::once(heading.to_owned()).chain(cells).collect());
    };
    add(job.unit, &|row| Some(words::size(row.size)));
    for name in job.names(Role::Rung).chain(job.names(Role::Ours)) {
        add(name, &|row| time_and_ratio(row, name));
    }
    if job.names(Role::Peer).next().is_some() {
        add(RATIO_HEADING, &|row| row.ratio.map(words::figure));
    }
    for name in job.names(Role::Peer) {
        add(&words::marked(name, handicapped), &|row| time_and_ratio(row, name));
    }
    if rows.iter().any(|row| row.memory.is_some()) {
        add("memory / output", &|row| Some(words::figure(row.memory.as_ref()?.times_output)));
        add("2 threads (efficiency)", &|row| {
            let figures = row.two_threads.as_ref()?;
            Some(format!("{} ({:3.0}%)", words::time(figures.seconds), 100.0 * figures.efficiency))
        });
    }
    columns
}

fn time_and_ratio(row: &Row, entrant: &str) -> Option<String> {
    let timing = row.timing(entrant)?;
    let ratio = timing.ratio.map(|ratio| format!(" ({:>4})", words::figure(ratio)));
    Some(words::time(timing.seconds) + &ratio.unwrap_or_default())
}
