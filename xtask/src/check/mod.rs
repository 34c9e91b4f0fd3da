//! `cargo xtask check`: every algorithm in the catalog against its oracle, and every textbook rung
//! against its recurrence.

mod recurrences;
mod runs;
mod search;
mod sizes;
mod trial;

use std::io::{Write, stdout};
use std::time::Instant;

use anyhow::{Result, ensure};
use dc_catalog::Entry;

use search::Finding;
use trial::Rig;

/// What to check.
#[derive(Debug, clap::Args)]
pub(crate) struct Options {
    /// Check only the algorithm with this id, or else those whose id contains this text
    filter: Option<String>,
    /// The seed of the inputs and of the sizes between powers of two
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Check this many times as many sizes, up to this many times as large (0.01 to 100)
    #[arg(long, default_value_t = 1.0, value_parser = parse_scale)]
    scale: f64,
    /// Check only this input family
    #[arg(long)]
    family: Option<String>,
    /// Check only this size
    #[arg(long, conflicts_with = "scale")]
    size: Option<u64>,
}

fn parse_scale(text: &str) -> Result<f64, &'static str> {
    let scale = text.parse().ok().filter(|scale| (0.01..=100.0).contains(scale));
    scale.ok_or("expected a number from 0.01 to 100")
}

/// Checks the catalog, and says whether everything passed.
pub(crate) fn run(options: &Options) -> Result<bool> {
    let catalog = dc_catalog::problems().iter().flat_map(|problem| &problem.entries);
    check(select(catalog.collect(), options)?, options, &mut stdout())
}

fn select<'a>(mut entries: Vec<&'a Entry>, options: &Options) -> Result<Vec<&'a Entry>> {
    if let Some(filter) = &options.filter {
        let exact = entries.iter().any(|entry| entry.id() == *filter);
        entries.retain(|entry| entry.id() == *filter || !exact && entry.id().contains(filter));
        ensure!(!entries.is_empty(), "no id contains `{filter}`; one is `int-mul/toom-3/base-10`");
    }
    if let Some(family) = &options.family {
        let mut known: Vec<_> = entries.iter().flat_map(|e| e.families()).copied().collect();
        known.sort_unstable();
        known.dedup();
        entries.retain(|entry| entry.families().contains(&family.as_str()));
        ensure!(!entries.is_empty(), "`{family}` is not an input family; use {}", known.join(", "));
    }
    Ok(entries)
}

fn check(entries: Vec<&Entry>, options: &Options, out: &mut impl Write) -> Result<bool> {
    let (rig, start) = (Rig::new(options.seed)?, Instant::now());
    writeln!(out, "Seed {}; {rig}", options.seed)?;
    let mut passed = Vec::new();
    for entry in &entries {
        // The name goes first, so that it shows even if the algorithm aborts or hangs.
        write!(out, "{:<42}", entry.id())?;
        out.flush()?;
        passed.push(check_entry(entry, &rig, options, out)?);
    }
    // A wrong algorithm may panic, and one size or family says nothing about a recurrence.
    let total = entries.len();
    let right = entries.into_iter().zip(passed).filter_map(|(entry, ok)| ok.then_some(entry));
    let right: Vec<&Entry> = right.collect();
    let mut failures = total - right.len();
    if options.size.is_none() && options.family.is_none() {
        failures += recurrences::check(&right, options.seed, out)?;
    }
    let (passes, seconds) = (total - failures, start.elapsed().as_secs_f64());
    writeln!(out, "{passes} passed, {failures} failed, in {seconds:.1} s")?;
    Ok(failures == 0)
}

fn check_entry(entry: &Entry, rig: &Rig, options: &Options, out: &mut impl Write) -> Result<bool> {
    let start = Instant::now();
    let mut families = entry.families().to_vec();
    families.retain(|family| options.family.as_ref().is_none_or(|only| only == family));
    let sizes = match options.size {
        Some(size) => vec![size],
        None => sizes::spread(entry.check_size(), options.scale, options.seed),
    };
    let attempt = |size| rig.attempt(entry, &families, size);
    let Some(finding) = search::smallest_failure(&sizes, attempt)? else {
        let (inputs, largest) = (sizes.len() * families.len(), sizes[sizes.len() - 1]);
        let seconds = start.elapsed().as_secs_f64();
        writeln!(out, "ok {seconds:5.1} s {inputs:5} inputs, up to size {largest}")?;
        return Ok(true);
    };

    let (Finding { size, failure, clear_below }, seed) = (finding, options.seed);
    writeln!(out, "FAILED\n  {}", failure.cause)?;
    if clear_below == size {
        writeln!(out, "  smallest failing size: {size}")?;
    } else {
        writeln!(out, "  smallest failing size found: {size} (all below {clear_below} pass)")?;
    }
    let (family, level, threads) = (failure.family, failure.level, failure.threads);
    writeln!(out, "  seed: {seed}, family: {family}, level: {level}, threads: {threads}")?;
    let id = entry.id();
    writeln!(
        out,
        "  repeat: cargo xtask check {id} --seed {seed} --family {family} --size {size}"
    )?;
    Ok(false)
}

#[cfg(test)]
mod tests;
