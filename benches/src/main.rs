//! The program behind `cargo xtask bench`. See README.md.

mod baseline;
mod contender;
mod crossings;
mod jobs;
mod machine;
mod measure;
mod options;
mod peers;
mod report;
mod results;
mod worker;

use std::io::ErrorKind;
use std::path::PathBuf;
use std::process::ExitCode;
use std::{env, fs};

use anyhow::{Context, Result};
use clap::Parser;

use baseline::Baseline;
use machine::Machine;
use measure::Budget;
use options::Options;
use report::Console;
use results::Results;

fn main() -> ExitCode {
    let Err(error) = run() else { return ExitCode::SUCCESS };
    if error.downcast_ref().map(std::io::Error::kind) != Some(ErrorKind::BrokenPipe) {
        eprintln!("error: {error:#}");
    }
    ExitCode::FAILURE
}

fn run() -> Result<()> {
    // Our code takes its threads from the caller's pool, which this makes the main thread alone.
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    match env::var(worker::TASK_VARIABLE) {
        Ok(task) => worker::serve(&task),
        Err(_) => benchmark(&Options::parse()),
    }
}

fn benchmark(options: &Options) -> Result<()> {
    // It may be the very file that this run will replace.
    let baseline = options.baseline.as_deref().map(Baseline::read).transpose()?;
    let mut results = Results::new(Machine::detect(), peers::roster(options));
    let jobs = jobs::select(options, &results.peers)?;
    let directory = options.out.clone().map_or_else(default_directory, Ok)?;
    fs::create_dir_all(&directory).with_context(|| format!("cannot create {directory:?}"))?;

    let console = Console::open(&results, jobs.iter().map(|job| job.sizes.len()).sum())?;
    let budget = Budget::start(options);
    for job in &jobs {
        results.jobs.push(measure::job(job, &budget, options.full, &console)?);
    }
    results.baseline = baseline.map(|baseline| baseline.compare(&results));
    console.close(&results, &report::write_files(&results, &directory)?)
}

/// `target/bench`, found from this program's own place in the target directory.
fn default_directory() -> Result<PathBuf> {
    let program = env::current_exe()?;
    Ok(program.ancestors().nth(2).context("no target directory; pass --out")?.join("bench"))
}
