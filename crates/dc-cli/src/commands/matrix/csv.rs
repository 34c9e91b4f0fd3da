//! Matrices as tables: a line for each row.

use std::io::{self, Cursor, Write};

use nalgebra::DMatrix;
use num_complex::Complex64;

use super::value::{Entry, Matrix, from_rows, parse_integer, parse_real};
use crate::diagnostics::{Result, note};
use crate::input::Text;
use crate::input::table::{Grid, LayoutOptions, comment_marker};

/// Other tables can drop a bad row, but that would change a matrix's shape.
const SHAPE_HINT: &str = "every row of a matrix needs equally many numbers; \
    --header, --separator and --decimal say how they are written";

/// Integers if every cell is written as one, complex numbers if the first row has one, and
/// otherwise doubles.
pub(super) fn read(name: &str, text: Text, options: &LayoutOptions) -> Result<Matrix> {
    let is_imaginary = |cell: &str| cell.ends_with(['j', 'i', ')']) && parse_complex(cell).is_ok();
    if rows_of(&text).find(|row| !is_blank(row)).is_some_and(|row| cells_of(row).any(is_imaginary))
    {
        return read_complex(&text).map(Matrix::Complex);
    }
    let bytes = Cursor::new(text.as_str().to_owned());
    drop(text);
    let mut grid = Grid::open(name.to_owned(), Box::new(bytes), options)?;
    let (mut integers, mut reals, mut rows) = (Some(Vec::new()), Vec::new(), 0);
    // A number past the range of doubles is an error only once the table turns out to need them.
    let mut too_large = None;
    while let Some(cells) = grid.next_row().map_err(|failure| failure.with_hint(SHAPE_HINT))? {
        let mut refused = None;
        for (index, cell) in cells.iter().enumerate() {
            if let Some(so_far) = &mut integers {
                match parse_integer(cell) {
                    Some(integer) => so_far.push(integer),
                    None => integers = None,
                }
            }
            reals.push(parse_real(cell).unwrap_or_else(|expected| {
                refused.get_or_insert((index, expected));
                f64::NAN
            }));
        }
        rows += 1;
        too_large = too_large.or_else(|| refused.map(|(index, why)| grid.refusal(index, why)));
    }
    if reals.is_empty() {
        return Err(grid.failure("expected a matrix, but there is no row of numbers"));
    }
    let shape = (rows, reals.len() / rows);
    match (integers, too_large) {
        (Some(integers), _) => Ok(Matrix::Integer(from_rows(shape, integers))),
        (None, None) => Ok(Matrix::Real(from_rows(shape, reals))),
        (None, Some(failure)) => Err(failure.with_hint(SHAPE_HINT)),
    }
}

fn rows_of(text: &Text) -> impl Iterator<Item = &str> {
    let lines = text.as_str().split(['\n', '\r']).map(str::trim);
    lines.filter(|line| !line.is_empty() && comment_marker(line.as_bytes()) == 0)
}

fn is_blank(row: &str) -> bool {
    row.trim_matches([';', ',']).is_empty()
}

fn cells_of(row: &str) -> impl Iterator<Item = &str> {
    let separator = [';', ','].into_iter().find(|&separator| row.contains(separator));
    let row = row.trim_end_matches([';', ',']);
    let cells = row.split(move |x: char| separator.map_or(x.is_whitespace(), |mark| x == mark));
    cells
        .map(|cell| cell.trim().trim_matches('"'))
        .filter(move |cell| separator.is_some() || !cell.is_empty())
}

/// The table reader knows only real numbers. Complex ones come from programs, in a plain layout.
fn read_complex(text: &Text) -> Result<DMatrix<Complex64>> {
    let fault = |at: &str, message: String| {
        text.failure_at(at.as_ptr().addr() - text.as_str().as_ptr().addr(), message)
    };
    let (mut entries, mut rows, mut width) = (Vec::new(), 0, None);
    if rows_of(text).any(is_blank) {
        note("skipped the rows whose cells are all empty");
    }
    for row in rows_of(text).filter(|row| !is_blank(row)) {
        let before = entries.len();
        for cell in cells_of(row) {
            let refusal = |expected| fault(cell, format!("expected {expected}"));
            entries.push(parse_complex(cell).map_err(refusal)?);
        }
        let found = entries.len() - before;
        let expected = *width.get_or_insert(found);
        if found != expected {
            let message = format!("expected {expected} cells, as the first row has, found {found}");
            return Err(fault(row, message));
        }
        rows += 1;
    }
    Ok(from_rows((rows, width.unwrap_or(0)), entries))
}

/// `1+2j`, `(1+2j)`, `1+2i`, `2j` or `1`.
fn parse_complex(cell: &str) -> std::result::Result<Complex64, &'static str> {
    let cell = cell.strip_prefix('(').and_then(|cell| cell.strip_suffix(')')).unwrap_or(cell);
    let Some(parts) = cell.strip_suffix(['j', 'i']) else {
        return parse_real(cell).map(Into::into);
    };
    let signs = parts.rmatch_indices(['+', '-']).map(|(at, _)| at);
    match signs.take_while(|&at| at > 0).find(|&at| !parts[..at].ends_with(['e', 'E'])) {
        Some(at) => Ok(Complex64::new(parse_real(&parts[..at])?, parse_real(&parts[at..])?)),
        None => Ok(Complex64::new(0.0, parse_real(parts)?)),
    }
}

/// Writes each row with `separator` between its entries, which are padded to `widths`, if given.
pub(super) fn write<T: Entry>(
    matrix: &DMatrix<T>,
    separator: &str,
    widths: Option<&[usize]>,
    out: &mut dyn Write,
) -> io::Result<()> {
    for row in matrix.row_iter().filter(|row| !row.is_empty()) {
        for (column, entry) in row.iter().enumerate() {
            let separator = if column == 0 { "" } else { separator };
            match widths {
                Some(widths) => {
                    write!(out, "{separator}{:>1$}", entry.text(None).to_string(), widths[column])?;
                }
                None => write!(out, "{separator}{}", entry.text(None))?,
            }
        }
        writeln!(out)?;
    }
    Ok(())
}

/// Writes the entries in columns, for people.
pub(super) fn write_aligned<T: Entry>(matrix: &DMatrix<T>, out: &mut dyn Write) -> io::Result<()> {
    /// No screen shows more entries, or longer ones, in columns.
    const MAX_ENTRIES: usize = 100_000;
    const MAX_WIDTH: usize = 60;
    let width = |entry: &T| entry.text(None).to_string().len().min(MAX_WIDTH);
    let widths = (1..=MAX_ENTRIES).contains(&matrix.len()).then(|| {
        let columns = matrix.as_slice().chunks(matrix.nrows());
        columns.map(|column| column.iter().map(width).max().unwrap_or(0)).collect::<Vec<_>>()
    });
    write(matrix, "  ", widths.as_deref(), out)
}
