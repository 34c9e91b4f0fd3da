//! The commands that answer a question about the rows of a table.

use crate::diagnostics::Result;
use crate::output::Output;

#[derive(Debug, clap::Subcommand)]
pub(crate) enum Command {}

impl Command {
    pub(super) fn run(self, _: Output) -> Result<()> {
        match self {}
    }
}
