//! The result, in the form that was asked for.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use nalgebra::DMatrix;
use serde::ser::SerializeStruct;
use serde::{Serialize, Serializer};

use super::market::{self, Storage, Symmetry};
use super::value::{Entry, Matrix, with_entries};
use super::{csv, npy};
use crate::diagnostics::{Failure, Result};
use crate::output::Report;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// Aligned columns
    Text,
    /// Commas between entries
    Csv,
    /// Tabs between entries
    Tsv,
    /// Matrix Market, every entry
    Mtx,
    /// Matrix Market, the entries that are not 0
    MtxCoordinate,
    /// Matrix Market, only the places of those entries
    MtxPattern,
    /// NumPy's binary format
    Npy,
}

impl Format {
    fn storage(self) -> Option<Storage> {
        match self {
            Self::Mtx => Some(Storage::Array),
            Self::MtxCoordinate => Some(Storage::Coordinate),
            Self::MtxPattern => Some(Storage::Pattern),
            Self::Text | Self::Csv | Self::Tsv | Self::Npy => None,
        }
    }
}

/// What the command line says about the result's form.
#[derive(Debug, clap::Args)]
pub(super) struct Form {
    /// The form of the result [default: that of the extension of -o, or else text]
    #[arg(long, value_name = "NAME", global = true, help_heading = "Output")]
    format: Option<Format>,

    /// Write only the lower triangle of a Matrix Market result, which must have this symmetry
    #[arg(long, value_name = "NAME", global = true, help_heading = "Output")]
    symmetry: Option<Symmetry>,

    #[arg(from_global)]
    output: Option<PathBuf>,

    #[arg(from_global)]
    json: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    format: Format,
    symmetry: Symmetry,
}

impl Form {
    pub(super) fn layout(&self) -> Result<Layout> {
        let extension = self.output.as_deref().and_then(|path| path.extension()?.to_str());
        let format = match (self.format, extension.map(str::to_ascii_lowercase).as_deref()) {
            (Some(_), _) if self.json => {
                return Err(Failure::usage("give --json or --format, not both"));
            }
            (Some(format), _) => format,
            _ if self.json => Format::Text,
            (_, Some("csv")) => Format::Csv,
            (_, Some("tsv")) => Format::Tsv,
            (_, Some("mtx" | "mm")) => Format::Mtx,
            (_, Some("npy")) => Format::Npy,
            _ => Format::Text,
        };
        if self.symmetry.is_some() && format.storage().is_none() {
            return Err(Failure::usage("--symmetry is for Matrix Market results")
                .with_hint("add --format mtx, or -o FILE.mtx"));
        }
        if format == Format::Npy && self.output.is_none() && io::stdout().is_terminal() {
            return Err(Failure::usage(".npy is not text").with_hint("name a file with -o"));
        }
        Ok(Layout { format, symmetry: self.symmetry.unwrap_or(Symmetry::General) })
    }
}

pub(crate) struct Answer {
    matrix: Matrix,
    layout: Layout,
}

impl Answer {
    /// Fails if the layout cannot hold the matrix.
    pub(super) fn new(matrix: Matrix, layout: Layout) -> Result<Self> {
        if let Some(why) =
            with_entries!(&matrix, |entries| market::asymmetry(entries, layout.symmetry))
        {
            return Err(Failure::input(format!(
                "the result is not {}: {why}",
                layout.symmetry.name()
            )));
        }
        if let (Matrix::Integer(entries), Format::Npy) = (&matrix, layout.format)
            && let Err((row, column)) = npy::IntegerType::of(entries)
        {
            let place = format!("row {}, column {}", row + 1, column + 1);
            return Err(Failure::input(format!("{place} of the result is too large for .npy"))
                .with_hint("Matrix Market and CSV hold integers of any size"));
        }
        Ok(Self { matrix, layout })
    }
}

impl Report for Answer {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let Layout { format, symmetry } = self.layout;
        with_entries!(&self.matrix, |entries| match (format, format.storage()) {
            (_, Some(storage)) => market::write(entries, storage, symmetry, out),
            (Format::Csv, _) => csv::write(entries, ",", None, out),
            (Format::Tsv, _) => csv::write(entries, "\t", None, out),
            (Format::Npy, _) => npy::write(&self.matrix, out),
            _ => csv::write_aligned(entries, out),
        })
    }
}

/// Integers are strings, since many readers round a long number.
impl Serialize for Answer {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_struct("Answer", 1)?;
        match &self.matrix {
            Matrix::Integer(x) => {
                object.serialize_field("rows", &rows(x, |x| x.text(None).to_string()))
            }
            Matrix::Real(x) => object.serialize_field("rows", &rows(x, |&x| x)),
            Matrix::Complex(x) => object.serialize_field("rows", &rows(x, |z| [z.re, z.im])),
        }?;
        object.end()
    }
}

/// The rows as lists of `json` of each entry, made one at a time.
fn rows<T: Entry, J: Serialize>(matrix: &DMatrix<T>, json: fn(&T) -> J) -> impl Serialize {
    struct Rows<'a, T, J>(&'a DMatrix<T>, fn(&T) -> J);

    impl<T: Entry, J: Serialize> Serialize for Rows<'_, T, J> {
        fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
            let row = |i| (0..self.0.ncols()).map(|j| self.1(&self.0[(i, j)])).collect::<Vec<_>>();
            serializer.collect_seq((0..self.0.nrows()).map(row))
        }
    }

    Rows(matrix, json)
}
