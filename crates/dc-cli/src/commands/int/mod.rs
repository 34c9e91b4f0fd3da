//! `divconq int`

mod mul;

use std::io::{self, Write};

use num_bigint::BigInt;
use serde::Serialize;

use crate::diagnostics::Result;
use crate::output::{Output, Report};
use crate::progress;

#[derive(Debug, clap::Subcommand)]
pub(crate) enum Command {
    /// Multiply two integers
    Mul(mul::Mul),
}

impl Command {
    pub(super) fn run(self, output: Output) -> Result<()> {
        match self {
            Self::Mul(command) => output.write(&command.run()?),
        }
    }
}

/// One integer. It is a string in JSON, since many readers round a long number.
#[derive(Serialize)]
struct Decimal {
    result: String,
}

impl Decimal {
    fn of(number: &BigInt) -> Self {
        Self { result: progress::during("converting to decimal", || number.to_string()) }
    }
}

impl Report for Decimal {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}", self.result)
    }
}
