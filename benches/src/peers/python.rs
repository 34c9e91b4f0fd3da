//! SciPy, NumPy's OpenBLAS and moocore, in a child process that times its own batches.

use std::process::Command;

use anyhow::Result;

use super::foreign::{self, Array};
use crate::contender::Contender;

/// The version of `peer` that `python3` imports, if any.
pub(super) fn version(peer: &str) -> Option<String> {
    foreign::version(python().args(["version", peer]))
}

/// The contender that calls `function`, as `python.py` names it, on `operands`.
pub(crate) fn start(function: &str, operands: &[Array<'_>]) -> Result<Box<dyn Contender>> {
    foreign::start(python().arg(function).arg(operands.len().to_string()), operands)
}

/// One thread, and the kernels that OpenBLAS picks for itself.
fn python() -> Command {
    let mut python = Command::new("python3");
    python.args(["-c", include_str!("python.py")]);
    python.env("OPENBLAS_NUM_THREADS", "1").env("OMP_NUM_THREADS", "1");
    python.env_remove("OPENBLAS_CORETYPE").env_remove("OPENBLAS_L2_SIZE");
    python
}
