//! Showing results: on the console, as JSON and as one HTML page.

mod console;
mod html;
mod plot;
mod table;
mod words;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

pub(crate) use console::Console;

use crate::results::Results;

/// Writes the JSON and the page into `directory`, and returns their paths.
pub(crate) fn write_files(results: &Results, directory: &Path) -> Result<Vec<PathBuf>> {
    let json = serde_json::to_string_pretty(results)? + "\n";
    let write = |(name, text): (&str, String)| {
        let path = directory.join(name);
        fs::write(&path, text).with_context(|| format!("cannot write {path:?}"))?;
        Ok(path)
    };
    [("results.json", json), ("report.html", html::page(results))].into_iter().map(write).collect()
}
