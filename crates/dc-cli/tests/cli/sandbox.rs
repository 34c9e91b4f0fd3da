//! Running the binary in a directory of its own.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};

use tempfile::TempDir;

pub(crate) struct Sandbox(TempDir);

impl Sandbox {
    pub(crate) fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        fs::write(self.path(name), content).unwrap();
        self
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// `divconq` with the words of `line`, which single spaces separate, and every stream piped.
    pub(crate) fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_divconq"));
        command.args(line.split(' ')).current_dir(&self.0).env_remove("DIVCONQ_SIMD");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    /// What a successful run prints.
    pub(crate) fn answer(&self, line: &str) -> String {
        succeeded(self.command(line).output().unwrap())
    }

    /// What a successful run prints, and what it notes on standard error.
    #[track_caller]
    pub(crate) fn answer_and_notes(&self, line: &str) -> (String, String) {
        let output = self.command(line).output().unwrap();
        let [answer, notes] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert!(output.status.success(), "{line}: {notes}");
        (answer, notes)
    }

    pub(crate) fn answer_given(&self, line: &str, input: &[u8]) -> String {
        let mut child = self.command(line).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input).unwrap();
        succeeded(child.wait_with_output().unwrap())
    }

    /// The message of a run that exits with `code`.
    pub(crate) fn error(&self, code: i32, line: &str) -> String {
        failed(code, self.command(line).output().unwrap())
    }
}

#[track_caller]
pub(crate) fn succeeded(output: Output) -> String {
    assert_eq!((output.status.code(), &*String::from_utf8_lossy(&output.stderr)), (Some(0), ""));
    String::from_utf8(output.stdout).unwrap()
}

#[track_caller]
pub(crate) fn failed(code: i32, output: Output) -> String {
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!((output.status.code(), output.stdout.len()), (Some(code), 0), "{message}");
    message
}

#[track_caller]
pub(crate) fn assert_mentions(message: &str, part: &str) {
    assert!(message.contains(part), "{part:?} is not in {message:?}");
}
