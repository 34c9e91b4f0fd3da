//! A peer in another language, which runs as a child process.
//!
//! It reads each operand as a line with its shape, followed by its doubles in row-major order.
//! Then it answers requests, a line each: a number of calls with their nanoseconds, and `answer`
//! with a line that counts the result's 64-bit integers, followed by them. Bytes are in native order.

use std::process::Command;
use std::time::Duration;

use anyhow::Result;

use crate::contender::{Contender, digest};
use crate::worker::{ANSWER, Worker};

/// Values in row-major order, and their shape.
pub(crate) type Array<'a> = (&'a [f64], &'a [usize]);

/// What `command` prints, if it succeeds.
pub(super) fn version(command: &mut Command) -> Option<String> {
    let output = command.output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

pub(super) fn start(command: &mut Command, operands: &[Array<'_>]) -> Result<Box<dyn Contender>> {
    let mut worker = Worker::start(command)?;
    for (values, shape) in operands {
        worker.tell(&shape.iter().map(usize::to_string).collect::<Vec<_>>().join(" "))?;
        worker.send(bytemuck::cast_slice(values))?;
    }
    Ok(Box::new(Foreign(worker)))
}

struct Foreign(Worker);

impl Contender for Foreign {
    fn answer(&mut self) -> Result<Option<u64>> {
        let mut words = vec![0_u64; self.0.ask(ANSWER)?.parse()?];
        self.0.receive(bytemuck::cast_slice_mut(&mut words))?;
        Ok(Some(digest(&words)))
    }

    fn time(&mut self, calls: u64) -> Result<Duration> {
        self.0.time(calls)
    }
}
