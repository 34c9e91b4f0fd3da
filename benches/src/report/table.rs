//! A job's figures as cells of text, for the console and the page alike.

use super::words;
use crate::jobs::Role;
use crate::results::{JobResult, Row, TwoThreads};

/// A ladder has too many rungs for a column each, so its sizes run across, this many to a table.
const SIZES_ACROSS: usize = 9;

const ABSENT: &str = "–";

pub(super) const RATIO_HEADING: &str = "ratio";

/// Lines of cells, the headings first.
pub(super) type Table = Vec<Vec<String>>;

pub(super) fn tables(job: &JobResult, handicapped: &[String]) -> Vec<Table> {
    if job.names(Role::Rung).next().is_some() {
        return job.rows.chunks(SIZES_ACROSS).map(|rows| times(job, rows, handicapped)).collect();
    }
    let mut tables = vec![transposed(times(job, &job.rows, handicapped))];
    if job.rows.iter().any(|row| row.memory.is_some()) {
        tables.push(transposed(memory_and_threads(job)));
    }
    tables
}

fn transposed(table: Table) -> Table {
    let column = |index: usize| table.iter().map(|line| line[index].clone()).collect();
    (0..table[0].len()).map(column).collect()
}

/// One kind of figure: its heading, then its value in each of `rows`.
fn line(heading: &str, rows: &[Row], cell: impl Fn(&Row) -> Option<String>) -> Vec<String> {
    let cells = rows.iter().map(|row| cell(row).unwrap_or_else(|| ABSENT.to_owned()));
    std::iter::once(heading.to_owned()).chain(cells).collect()
}

fn times(job: &JobResult, rows: &[Row], handicapped: &[String]) -> Table {
    let entrant =
        |name| line(&words::marked(name, handicapped), rows, |row| time_and_ratio(row, name));
    let mut table = vec![line(job.unit, rows, |row| Some(words::size(row.size)))];
    table.extend(job.names(Role::Rung).chain(job.names(Role::Ours)).map(entrant));
    if job.names(Role::Peer).next().is_some() {
        table.push(line(RATIO_HEADING, rows, |row| row.ratio.map(words::figure)));
    }
    table.extend(job.names(Role::Peer).map(entrant));
    table
}

fn memory_and_threads(job: &JobResult) -> Table {
    let rows = &job.rows;
    let by_input =
        rows.iter().flat_map(|row| &row.memory).any(|memory| memory.times_input.is_some());
    let threads = |heading, cell: fn(&TwoThreads) -> String| {
        line(heading, rows, |row| row.two_threads.as_ref().map(cell))
    };
    vec![
        line(job.unit, rows, |row| Some(words::size(row.size))),
        line("first call", rows, |row| row.first_call_seconds.map(words::time)),
        line(if by_input { "memory / input" } else { "memory / output" }, rows, |row| {
            row.memory
                .as_ref()
                .and_then(|memory| memory.times_input.or(memory.times_output))
                .map(words::figure)
        }),
        threads("two threads", |figures| words::time(figures.seconds)),
        threads("two copies at once", |figures| words::time(figures.two_copies_seconds)),
        threads("efficiency", |figures| format!("{:.0}%", 100.0 * figures.efficiency)),
    ]
}

fn time_and_ratio(row: &Row, entrant: &str) -> Option<String> {
    let timing = row.timing(entrant)?;
    let ratio = timing.ratio.map(|ratio| format!(" ({:>4})", words::figure(ratio)));
    Some(words::time(timing.seconds) + &ratio.unwrap_or_default())
}
