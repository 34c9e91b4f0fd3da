//! What can be wrong with a row, and how that is told.

use super::layout::{Layout, quote};
use super::number::{DecimalMark, has_two_readings, is_number};
use super::record::Record;
use super::source::Source;
use crate::diagnostics::Failure;

#[derive(Clone, Copy, Debug)]
pub(super) enum Fault {
    Missing,
    NotANumber,
    NotFinite,
    /// A number such as `1,234`, in a table that does not show its decimal mark.
    Ambiguous,
    /// A number that does not use its column's decimal mark, which is this one.
    OtherMark(DecimalMark),
    /// Too many cells or too few, so that any of them may be in the wrong column.
    Width,
    Totals,
    /// A number that the command cannot use, with what it expected.
    Unusable(&'static str),
}

/// The finite number in `cell`. The first cell to show a decimal mark sets the column's `mark`.
pub(super) fn value_of(cell: &str, mark: &mut Option<DecimalMark>) -> Result<f64, Fault> {
    if mark.is_none() && cell.contains(['.', ',']) {
        *mark = match DecimalMark::proved_by(cell) {
            None if !has_two_readings(cell) => None,
            None if cell.contains(',') => return Err(Fault::Ambiguous),
            proved => proved.or(Some(DecimalMark::Point)),
        };
    }
    let mark = mark.unwrap_or(DecimalMark::Point);
    match mark.parse(cell) {
        Some(value) if value.is_finite() => Ok(value),
        Some(_) => Err(Fault::NotFinite),
        None if cell.is_empty() => Err(Fault::Missing),
        None if is_number(cell) => Err(Fault::OtherMark(mark)),
        None => Err(Fault::NotANumber),
    }
}

impl Fault {
    /// The failure at `column` of `record`, which is row `index` and the first of `source`'s lines.
    pub(super) fn failure(
        self,
        source: &Source,
        layout: &Layout,
        record: &Record,
        (index, column): (usize, usize),
    ) -> Failure {
        let end = record.cells.last().map_or(0, |last| last.end);
        let place = record.cells.get(column).cloned().unwrap_or(end..end);
        let cell = quote(&source.lines()[place.clone()]);
        let message = match self {
            Self::Missing => "expected a number, but the cell is empty".to_owned(),
            Self::NotANumber => format!("expected a number, found {cell}"),
            Self::NotFinite => format!("expected a finite number, found {cell}"),
            Self::Ambiguous => format!("the comma in {cell} may mark decimals or thousands"),
            Self::OtherMark(mark) => {
                format!("expected a number with a decimal {}, found {cell}", mark.name())
            }
            Self::Width => {
                let model = if layout.has_header { "the header has" } else { "most rows have" };
                let (expected, found) = (layout.columns.len(), record.slots);
                format!("expected {expected} cells, as {model}, found {found}")
            }
            Self::Totals => format!("{cell} marks the sums of the rows above, which are not data"),
            Self::Unusable(expected) => format!("expected {expected}, found {cell}"),
        };
        let is_all_text = !record.cells.iter().any(|cell| is_number(&source.lines()[cell.clone()]));
        let hint = match self {
            Self::Ambiguous => "say which is the decimal mark: --decimal comma or --decimal point",
            Self::NotANumber if index == 0 && (!layout.has_header || is_all_text) => {
                "if this line is the header, give its number with --header; \
                 --skip-invalid drops it, as for a row of units"
            }
            Self::Width if record.cells.len() > layout.columns.len() => {
                "put quotes around a cell that holds the separator; --skip-invalid drops such rows"
            }
            _ => "--skip-invalid drops such rows",
        };
        source.failure_at(place.start, Some(&layout.label(column)), message).with_hint(hint)
    }
}
