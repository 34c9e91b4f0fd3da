//! SciPy, in a child process that times its own batches.

use std::process::Command;
use std::time::Duration;

use anyhow::Result;

use crate::contender::{Contender, digest};
use crate::worker::{ANSWER, Worker};

/// The version that `python3` imports, if any.
pub(super) fn version() -> Option<String> {
    let output = python("import scipy; print(scipy.__version__)").output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

/// The contender that calls `function` on `operands`, as arrays of floats.
pub(crate) fn start(function: &str, operands: &[Vec<u64>]) -> Result<Box<dyn Contender>> {
    let mut command = python(include_str!("python.py"));
    let mut worker = Worker::start(command.arg(function).arg(operands.len().to_string()))?;
    for operand in operands {
        worker.tell(&operand.iter().map(u64::to_string).collect::<Vec<_>>().join(" "))?;
    }
    Ok(Box::new(SciPy(worker)))
}

/// One thread, and the kernels that OpenBLAS picks for itself.
fn python(source: &str) -> Command {
    let mut python = Command::new("python3");
    python.args(["-c", source]).env("OPENBLAS_NUM_THREADS", "1").env("OMP_NUM_THREADS", "1");
    python.env_remove("OPENBLAS_CORETYPE").env_remove("OPENBLAS_L2_SIZE");
    python
}

struct SciPy(Worker);

impl Contender for SciPy {
    fn answer(&mut self) -> Result<Option<u64>> {
        let words: Result<Vec<u64>, _> = self.0.ask(ANSWER)?.split(' ').map(str::parse).collect();
        Ok(Some(digest(&words?)))
    }

    fn time(&mut self, calls: u64) -> Result<Duration> {
        self.0.time(calls)
    }
}
