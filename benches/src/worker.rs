//! Timing a peer that lives in another build of this program.
//!
//! Cargo gives every crate of a build the same flags. So the peers that want `target-cpu=native`
//! run in a child process from a second build, which times batches on request. That keeps them
//! interleaved with our code, and our code on its default flags.

use std::io::{BufRead, BufReader, Read, Write, stdin, stdout};
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, anyhow, bail};

use crate::contender::Contender;
use crate::jobs;
use crate::options::Size;

/// Makes this program a worker for `JOB ENTRANT SIZE`.
pub(crate) const TASK_VARIABLE: &str = "DC_BENCHES_TASK";

/// The request for a digest. Any other is a number of calls, and gets their nanoseconds.
pub(crate) const ANSWER: &str = "answer";

const STOPPED: &str = "the worker process stopped";

/// Answers requests, a line each, until standard input ends.
pub(crate) fn serve(task: &str) -> Result<()> {
    let [job, entrant, size] = task.split(' ').collect::<Vec<_>>()[..] else {
        bail!("{TASK_VARIABLE} is not JOB ENTRANT SIZE");
    };
    let entrants = jobs::all().into_iter().filter(|j| j.name == job).flat_map(|j| j.entrants);
    let entrant = { entrants }.find(|e| e.name == entrant).context("no such job or entrant")?;
    let mut contender = entrant.prepare(size.parse().map_err(|why| anyhow!("{why}"))?)?;
    for request in stdin().lines() {
        let reply = match request?.as_str() {
            ANSWER => contender.answer()?.context("the entrant has no digest")?,
            calls => contender.time(calls.parse()?)?.as_nanos().try_into()?,
        };
        writeln!(stdout(), "{reply}")?;
    }
    Ok(())
}

/// Starts `program` as a worker.
pub(crate) fn spawn(
    program: &Path,
    job: &str,
    entrant: &str,
    size: Size,
) -> Result<Box<dyn Contender>> {
    let mut command = Command::new(program);
    command.env(TASK_VARIABLE, format!("{job} {entrant} {size}"));
    Ok(Box::new(Worker::start(&mut command)?))
}

/// A child process that answers requests, a line each.
pub(crate) struct Worker {
    child: Child,
    requests: ChildStdin,
    replies: BufReader<ChildStdout>,
}

impl Worker {
    pub(crate) fn start(command: &mut Command) -> Result<Self> {
        let child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut child = child.with_context(|| format!("cannot run {:?}", command.get_program()))?;
        let (requests, replies) =
            child.stdin.take().zip(child.stdout.take()).context("no pipes")?;
        Ok(Self { child, requests, replies: BufReader::new(replies) })
    }

    /// Sends a line that gets no reply.
    pub(crate) fn tell(&mut self, line: &str) -> Result<()> {
        // A broken pipe would be taken for that of our own output, and end the run in silence.
        writeln!(self.requests, "{line}").ok().context(STOPPED)
    }

    pub(crate) fn send(&mut self, bytes: &[u8]) -> Result<()> {
        self.requests.write_all(bytes).ok().context(STOPPED)
    }

    pub(crate) fn receive(&mut self, bytes: &mut [u8]) -> Result<()> {
        self.replies.read_exact(bytes).ok().context(STOPPED)
    }

    pub(crate) fn ask(&mut self, request: &str) -> Result<String> {
        self.tell(request)?;
        (&mut self.replies).lines().next().and_then(Result::ok).context(STOPPED)
    }
}

impl Contender for Worker {
    fn answer(&mut self) -> Result<Option<u64>> {
        Ok(Some(self.ask(ANSWER)?.parse()?))
    }

    fn time(&mut self, calls: u64) -> Result<Duration> {
        Ok(Duration::from_nanos(self.ask(&calls.to_string())?.parse()?))
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        // An error means that it has ended already.
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}
