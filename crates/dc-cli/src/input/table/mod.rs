//! The table reader behind every FILE: rows of finite numbers from the columns a command wants.
//!
//! The layout is judged once, on a [`Sample`] from the start. The rows then stream through, in one
//! pass and constant memory. Whatever is assumed on the way is told in a note on standard error.

mod fault;
mod layout;
mod number;
mod record;
mod sample;
mod selection;
mod source;

use std::fmt::Display;
use std::path::PathBuf;

use fault::{Fault, value_of};
use layout::Layout;
use number::{DecimalMark, is_number};
use record::{OpenQuote, Record};
use sample::Sample;
pub(crate) use selection::Wanted;
use source::Source;

use crate::diagnostics::{Failure, Result};

/// The arguments that every command with a table takes.
#[derive(Debug, clap::Args)]
pub(crate) struct TableArguments {
    /// A table separated by commas, semicolons, tabs or spaces, or - for standard input
    file: PathBuf,

    /// Drop rows with a bad or missing cell, and say how many
    #[arg(long, help_heading = "Table")]
    skip_invalid: bool,

    /// The line that names the columns, or 0 for none [default: detected]
    #[arg(long, value_name = "LINE", help_heading = "Table")]
    header: Option<usize>,

    /// The decimal mark [default: detected]
    #[arg(long, value_name = "MARK", help_heading = "Table")]
    decimal: Option<DecimalMark>,
}

#[derive(Debug)]
pub(crate) struct Row<'a> {
    /// Counts data rows from 0, dropped ones included.
    pub(crate) index: usize,
    /// One for each wanted column.
    pub(crate) values: &'a [f64],
}

/// Lines of one kind that were passed over.
#[derive(Default)]
struct Tally {
    count: usize,
    first_line: usize,
}

impl Tally {
    fn add(&mut self, line: usize) {
        if self.count == 0 {
            self.first_line = line;
        }
        self.count += 1;
    }

    fn describe(&self, kind: &str) -> Option<String> {
        let Self { count, first_line } = self;
        match count {
            0 => None,
            1 => Some(format!("1 {kind} row, on line {first_line}")),
            _ => Some(format!("{count} {kind} rows, the first on line {first_line}")),
        }
    }
}

pub(crate) struct Table {
    source: Source,
    layout: Layout,
    skips_invalid: bool,
    /// For each wanted column: its position, decimal mark, current value and sum so far.
    positions: Vec<usize>,
    marks: Vec<Option<DecimalMark>>,
    values: Vec<f64>,
    sums: Vec<f64>,
    /// The current record, which stays at the start of the source until the next is read.
    record: Record,
    rows: usize,
    dropped: Tally,
    commented: Tally,
}

impl Table {
    pub(crate) fn open(arguments: &TableArguments, wanted: &[Wanted]) -> Result<Self> {
        let mut source = Source::open(&arguments.file)?;
        Sample::prepare(&mut source)?;
        let asked: Vec<_> = wanted.iter().filter_map(|wanted| wanted.choice).collect();
        let layout = Layout::of(&source, arguments.header, &asked)?;
        let positions = match layout.columns.len() {
            0 => Vec::new(),
            _ => selection::select(&source, &layout, wanted)?,
        };
        let marks = match arguments.decimal {
            None => selection::decimal_marks(&source, &layout, &positions),
            given => vec![given; positions.len()],
        };
        Ok(Self {
            source,
            layout,
            skips_invalid: arguments.skip_invalid,
            values: vec![0.0; positions.len()],
            sums: vec![0.0; positions.len()],
            positions,
            marks,
            record: Record::default(),
            rows: 0,
            dropped: Tally::default(),
            commented: Tally::default(),
        })
    }

    /// The next valid row. At the end, says what was dropped.
    pub(crate) fn next_row(&mut self) -> Result<Option<Row<'_>>> {
        while self.next_record()? {
            if self.source.line() < self.layout.first_line || self.record.cells.is_empty() {
                continue;
            }
            if self.record.is_comment {
                self.tally_comment();
                continue;
            }
            if self.layout.columns.is_empty() {
                return Err(self.source.failure_at(
                    0,
                    None,
                    "the first row is too far into the file",
                ));
            }
            self.rows += 1;
            match self.read_values() {
                Ok(()) => return Ok(Some(Row { index: self.rows - 1, values: &self.values })),
                Err((column, fault)) => self.drop_or_fail(column, fault)?,
            }
        }
        if let Some(rows) = std::mem::take(&mut self.dropped).describe("invalid") {
            self.source.note(format_args!("dropped {rows}"));
        }
        if let Some(rows) = std::mem::take(&mut self.commented).describe("commented") {
            self.source.note(format_args!("skipped {rows}; quotes make a first cell data"));
        }
        Ok(None)
    }

    /// Treats the last row as invalid, since its value number `wanted` is not as `expected`.
    pub(crate) fn refuse(&mut self, wanted: usize, expected: &'static str) -> Result<()> {
        self.drop_or_fail(self.positions[wanted], Fault::Unusable(expected))
    }

    /// A fault of the table as a whole.
    pub(crate) fn failure(&self, message: impl Display) -> Failure {
        self.source.failure(message)
    }

    fn next_record(&mut self) -> Result<bool> {
        self.source.consume(self.record.bytes, self.record.lines);
        (self.record.bytes, self.record.lines) = (0, 0);
        loop {
            let text = self.source.lines();
            let read = (!text.is_empty()).then(|| self.record.read(text, self.layout.separator));
            match read {
                Some(Ok(())) => return Ok(true),
                _ if self.source.extend()? => {}
                None => return Ok(false),
                Some(Err(OpenQuote(offset))) => {
                    let column = self.layout.label(self.record.cells.len());
                    return Err(self.source.failure_at(
                        offset,
                        Some(&column),
                        "this quote is never closed",
                    ));
                }
            }
        }
    }

    fn read_values(&mut self) -> std::result::Result<(), (usize, Fault)> {
        let (text, cells) = (self.source.lines(), &self.record.cells);
        let Layout { min_cells, max_cells, .. } = self.layout;
        if self.record.slots < min_cells || cells.len() > max_cells {
            return Err((self.record.slots.min(max_cells), Fault::Width));
        }
        for ((&column, mark), value) in
            self.positions.iter().zip(&mut self.marks).zip(&mut self.values)
        {
            let cell = cells.get(column).map_or("", |cell| &text[cell.clone()]);
            *value = value_of(cell, mark).map_err(|fault| (column, fault))?;
        }
        if let Some(label) = self.totals_label() {
            return Err((label, Fault::Totals));
        }
        self.sums.iter_mut().zip(&self.values).for_each(|(sum, value)| *sum += value);
        Ok(())
    }

    /// The cell that says "Total", if the row's numbers bear that out: Total is also a name.
    fn totals_label(&self) -> Option<usize> {
        const LABELS: [&str; 6] = ["total", "totals", "grand total", "sum", "summe", "gesamt"];
        let is_sum = |(sum, value): (&f64, &f64)| (sum - value).abs() < 0.005 * sum.abs();
        if self.rows < 3 || !self.sums.iter().zip(&self.values).any(is_sum) {
            return None;
        }
        self.record.cells.iter().position(|cell| {
            let cell = self.source.lines()[cell.clone()].trim_end_matches(':');
            LABELS.iter().any(|label| cell.eq_ignore_ascii_case(label))
        })
    }

    /// Counts a comment that may be a row whose label starts with a marker, as `#ff0000` does.
    fn tally_comment(&mut self) {
        let (text, cells) = (self.source.lines(), &self.record.cells);
        let holds_number =
            |&at: &usize| cells.get(at).is_some_and(|cell| is_number(&text[cell.clone()]));
        let has_labels = self.layout.columns.first().is_some_and(|first| !first.is_numeric);
        if has_labels && self.positions.iter().all(holds_number) {
            self.commented.add(self.source.line());
        }
    }

    fn drop_or_fail(&mut self, column: usize, fault: Fault) -> Result<()> {
        // An ambiguous number is not a bad one, and dropping it would lose data.
        if !self.skips_invalid || matches!(fault, Fault::Ambiguous) {
            let place = (self.rows - 1, column);
            return Err(fault.failure(&self.source, &self.layout, &self.record, place));
        }
        self.dropped.add(self.source.line());
        Ok(())
    }
}
