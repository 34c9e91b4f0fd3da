//! Tables on standard output, and progress on standard error.

use std::io::{IsTerminal, Write, stderr, stdout};
use std::path::PathBuf;

use anyhow::Result;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::table::{Table, tables};
use super::words;
use crate::options::Size;
use crate::results::{JobResult, Results};

/// Where there is no terminal to draw a bar on, progress is a line for each so many rows.
const ROWS_PER_LOG_LINE: u64 = 10;

pub(crate) struct Console {
    /// Drawn only between rows: a ticking thread would disturb the timings.
    progress: ProgressBar,
    handicapped: Vec<String>,
}

impl Console {
    /// Prints the heading of a run with this many rows.
    pub(crate) fn open(results: &Results, rows: usize) -> Result<Self> {
        let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {elapsed} {msg}")?;
        let progress = ProgressBar::new(rows as u64).with_style(style);
        let progress = progress.with_finish(ProgressFinish::AndClear);
        let console = Self { progress, handicapped: words::handicapped(&results.peers) };
        console.print(&format!("{}\n", results.machine))?;
        Ok(console)
    }

    pub(crate) fn begin_row(&self, job: &str, size: Size) {
        let bar = &self.progress;
        bar.inc(1);
        bar.set_message(format!("{job} {}", words::size(size)));
        if !stderr().is_terminal() && bar.position().is_multiple_of(ROWS_PER_LOG_LINE) {
            let (row, rows) = (bar.position(), bar.length().unwrap_or(0));
            // Nobody needs to know that progress could not be shown.
            let _ = writeln!(stderr(), "[{row}/{rows}] {}", bar.message());
        }
    }

    pub(crate) fn show_job(&self, job: &JobResult) -> Result<()> {
        let tables: Vec<String> = tables(job, &self.handicapped).iter().map(aligned).collect();
        let mut text = format!("\n{}: {}\n{}", job.name, job.title, tables.join("\n"));
        text.extend(job.crossings.iter().map(|crossing| words::crossing(crossing) + "\n"));
        self.print(&text)
    }

    /// Prints the notes on the peers, and where the `files` are.
    pub(crate) fn close(self, results: &Results, files: &[PathBuf]) -> Result<()> {
        let mut text = format!("\n{}\n\n", words::LEGEND);
        for (name, remarks) in results.peers.iter().map(words::peer) {
            text += format!("{name:24} {remarks}").trim_end();
            text += "\n";
        }
        text += "\n";
        if let Some(comparison) = &results.baseline {
            text += &(words::comparison(comparison).join("\n  ") + "\n\n");
        }
        text.extend(files.iter().map(|file| format!("Wrote {}\n", file.display())));
        self.print(&text)
    }

    fn print(&self, text: &str) -> Result<()> {
        Ok(self.progress.suspend(|| stdout().write_all(text.as_bytes()))?)
    }
}

fn aligned(table: &Table) -> String {
    let width = |column: usize| table.iter().map(|line| line[column].chars().count()).max();
    let pad = |(column, cell)| format!("{cell:>0$}", width(column).unwrap_or(0) + 2);
    table.iter().map(|line| line.iter().enumerate().map(pad).collect::<String>() + "\n").collect()
}
