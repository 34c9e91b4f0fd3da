//! CGAL, in a child process that is compiled on first use.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use anyhow::{Result, ensure};

use super::foreign::{self, Array};
use crate::contender::Contender;

const SOURCE: &str = include_str!("cgal.cpp");

const FLAGS: [&str; 4] = ["-std=c++17", "-O3", "-march=native", "-DNDEBUG"];

/// CGAL's version, if the peer can be built.
pub(super) fn version() -> Option<String> {
    let program = program().inspect_err(|why| eprintln!("warning: going on without CGAL: {why}"));
    foreign::version(Command::new(program.ok()?).arg("version"))
}

/// The contender that finds the hull of `points`. It answers with the bits of the vertices.
pub(crate) fn hull(points: Array<'_>) -> Result<Box<dyn Contender>> {
    foreign::start(&mut Command::new(program()?), &[points])
}

/// The peer, kept beside this program under a name that changes with its source.
fn program() -> Result<PathBuf> {
    let mut hasher = DefaultHasher::new();
    (SOURCE, FLAGS).hash(&mut hasher);
    let program = env::current_exe()?.with_file_name(format!("cgal-{:016x}", hasher.finish()));
    if !program.exists() {
        let source = program.with_extension("cpp");
        fs::write(&source, SOURCE)?;
        let mut compiler = Command::new("c++");
        compiler.args(FLAGS).arg(&source).arg("-o").arg(&program).args(["-lmpfr", "-lgmp"]);
        let output = compiler.output()?;
        let complaint = String::from_utf8_lossy(&output.stderr);
        ensure!(output.status.success(), "{}", complaint.lines().next().unwrap_or_default());
    }
    Ok(program)
}
